package envelope

import (
	"slices"

	"github.com/unround/unround/exact"
)

// gapBetween returns |n|² for the normal n of l, and the polynomial in t that is left of m's
// equation when its part along n is taken out. On both lines, gap + (n × m.normal)·(n × p) = 0.
func gapBetween(l, m movingLine) (square number, gap [3]number) {
	square, ratio := l.normal.dot(l.normal), l.normal.dot(m.normal)
	for i := range gap {
		gap[i] = l.c[i].Mul(ratio).Sub(m.c[i].Mul(square))
	}
	return square, gap
}

// meetParallel finds when two parallel lines coincide, and cuts the cone's circle with them then.
func meetParallel(cone *site, origin vector, l, m movingLine) (events []event, isolated bool) {
	if l.normal.isZero() {
		if l, m = m, l; l.normal.isZero() {
			return nil, false
		}
	}
	square, gap := gapBetween(l, m)
	times, isolated := exact.RealRoots(gap[:]...)
	for _, t := range times {
		r, c := cone.radius(t), l.at(t)
		chord, cuts := square.Mul(r.Mul(r)).Sub(c.Mul(c)).Sqrt()
		if !cuts {
			continue
		}
		foot, aside, scale := l.normal.times(c), l.normal.left().times(chord), inverse(square)
		if events = append(events, event{foot.add(aside).times(scale).add(origin), t}); chord.Sign() != 0 {
			events = append(events, event{foot.sub(aside).times(scale).add(origin), t})
		}
	}
	return events, isolated
}

// meetNearlyParallel is for lines at steady speeds that are parallel but for a rounding. Their common
// point sweeps past in an instant, so its time tells little of its place. The unknown is therefore
// s = n × p, the way along l, from which the time follows. It reports false for other lines.
func meetNearlyParallel(cone *site, origin vector, l, m movingLine, det number) (events []event, ok bool) {
	if !(det.Interval().Abs().Hi() < l.normal.interval().dot(m.normal.interval()).Abs().Lo()*0x1p-20) || l.c[2].Sign() != 0 || m.c[2].Sign() != 0 {
		return nil, false
	}
	square, gap := gapBetween(l, m)
	if closing := gap[1].Interval(); !(closing.Radius() < closing.Abs().Mid()*0x1p-30) {
		return nil, false
	}
	// Each of t, n·p and the radius is a constant and a multiple of s, and |n|²·|p|² is (n·p)² + s².
	perGap := inverse(gap[1]).Neg()
	t0, t1 := gap[0].Mul(perGap), det.Mul(perGap)
	c0, c1, r0, r1 := l.at(t0), l.c[1].Mul(t1), cone.radius(t0), cone.w.Mul(t1)
	odd := c0.Mul(c1).Sub(square.Mul(r0.Mul(r1)))
	ways, isolated := exact.RealRoots(c0.Mul(c0).Sub(square.Mul(r0.Mul(r0))), odd.Add(odd), c1.Mul(c1).Add(one).Sub(square.Mul(r1.Mul(r1))))
	scale := inverse(square)
	for _, s := range ways {
		p := l.normal.times(c1.Mul(s).Add(c0)).add(l.normal.left().times(s))
		events = append(events, event{p.times(scale).add(origin), t1.Mul(s).Add(t0)})
	}
	if t1.Sign() < 0 {
		slices.Reverse(events) // into order of time
	}
	return events, isolated
}

// meetTouching is for a cone and a side that touch for ever, as those of equal segments on one line
// do. It cuts their ray with the third surface, as the quartic is then a square, and its double
// roots are costly to prove. It reports false if there are no such two.
func meetTouching(on [3]sitePart) (events []event, isolated, ok bool) {
	for i, cone := range on {
		for k, side := range on {
			if !cone.part.isCone() || !side.segment || side.part.isCone() || !side.part.isFront() || cone.w.Cmp(side.w) != 0 {
				continue
			}
			apex, n := cone.anchor(cone.part), side.normal(side.part)
			if n.dot(side.ends[0].sub(apex)).Cmp(cone.a.Sub(side.a).Mul(side.length)) != 0 {
				continue
			}
			way, l := n.times(inverse(side.length)), lineOn(cone, on[3-i-k])
			rate := l.normal.dot(way)
			times, isolated := exact.RealRoots(l.c[0].Sub(rate.Mul(cone.a)), l.c[1].Sub(rate.Mul(cone.w)), l.c[2])
			for _, t := range times {
				events = append(events, event{way.times(cone.radius(t)).add(apex), t})
			}
			return events, isolated, true
		}
	}
	return nil, false, false
}
