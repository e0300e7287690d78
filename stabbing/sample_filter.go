package stabbing

import "math"

// floatEnds is the midpoints of the ends' enclosures, packed for the inner loop.
type floatEnds struct {
	segments   [][2]struct{ x, y float64 }
	inputSlack float64 // at least 2⁵⁰ times the four radii of any two ends, and 2⁻⁴⁰⁰
	extent     float64 // at least the 1-norm of any end
}

func (s *endSet) floats() floatEnds {
	p := floatEnds{segments: make([][2]struct{ x, y float64 }, len(s.rows))}
	for i, end := range s.intervals {
		to := &p.segments[i/2][i%2]
		to.x, to.y = end.x.Mid(), end.y.Mid()
		p.inputSlack = max(p.inputSlack, 0x1p51*(end.x.Radius()+end.y.Radius()), 0x1p-400)
		p.extent = max(p.extent, math.Abs(to.x)+math.Abs(to.y))
	}
	return p
}

// A conflictFilter is cellBuilder.misses as a float filter, for the clear cases.
//
// Let d be an end less the pole, from the midpoints, and s = |d.x| + |d.y| + inputSlack. The true
// d is within 2⁻⁴⁹·s of it in the 1-norm. So d·h − |d|²·k, with its six roundings, is off by
// at most s·(H + 2⁻⁴⁸·|h|) + s²·(K + 2⁻⁴⁷·|k|), times 1 + 2⁻⁴⁷, where H and K are the radii of
// h and k. The slacks have twice that, which also pays for rounding the bound. The 2⁻⁴⁰⁰ in
// s and in the slacks covers underflow. If any sum could overflow, the slack is infinite.
type conflictFilter struct {
	*floatEnds
	x, y    float64 // of the pole
	circles []floatCircle
}

type floatCircle struct{ x, y, curvature, slack, squareSlack float64 } // negated for Hausdorff

func (c *cellBuilder) filterFor(circles []poleCircle) conflictFilter {
	pole := c.intervals[c.inversion.pole]
	g, sign := conflictFilter{&c.floatEnds, pole.x.Mid(), pole.y.Mid(), make([]floatCircle, len(circles))}, float64(c.kind)
	for i, p := range circles {
		to, h := &g.circles[i], p.heading
		to.x, to.y, to.curvature = sign*h.x.Mid(), sign*h.y.Mid(), sign*p.curvature.Mid()
		size := math.Abs(to.x) + math.Abs(to.y)
		to.slack = float64(2*(h.x.Radius()+h.y.Radius())) + float64(0x1p-47*size) + 0x1p-400
		to.squareSlack = float64(2*p.curvature.Radius()) + float64(0x1p-46*math.Abs(to.curvature)) + 0x1p-400
		if !(max(g.extent, g.inputSlack) < 0x1p200 && max(size, math.Abs(to.curvature)) < 0x1p600) {
			to.slack = math.Inf(1)
		}
	}
	return g
}

// side is positive where an end is on the safe side of the circle.
func (p *floatCircle) side(dx, dy, dd, s float64) (side, bound float64) {
	return float64(dx*p.x) + float64(dy*p.y) - float64(dd*p.curvature), s * (p.slack + float64(s*p.squareSlack))
}

// classify drops the segments with an end surely on the safe side of every circle. Of the others,
// the hits have both ends surely on the conflict side of one. They overwrite the pool.
func (g *conflictFilter) classify(pool, doubts []int32) (hits, _ []int32) {
	hits = pool[:0]
	for _, segment := range pool {
		ends := &g.segments[segment]
		ax, ay, bx, by := ends[0].x-g.x, ends[0].y-g.y, ends[1].x-g.x, ends[1].y-g.y
		aa, bb := float64(ax*ax)+float64(ay*ay), float64(bx*bx)+float64(by*by)
		sa, sb := math.Abs(ax)+math.Abs(ay)+g.inputSlack, math.Abs(bx)+math.Abs(by)+g.inputSlack
		// Bits in place of branches, which would be guessed wrong half the time.
		aSafe, bSafe, hit := 1, 1, 0
		for i := range g.circles {
			a, aBound := g.circles[i].side(ax, ay, aa, sa)
			b, bBound := g.circles[i].side(bx, by, bb, sb)
			aSafe &= bit(a > aBound)
			bSafe &= bit(b > bBound)
			hit |= bit(-a > aBound) & bit(-b > bBound)
		}
		switch {
		case aSafe|bSafe == 1:
		case hit == 1:
			hits = append(hits, segment)
		default:
			doubts = append(doubts, segment)
		}
	}
	return hits, doubts
}

func bit(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
