package stabbing

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/predicates"
)

// dropPhantoms removes the pieces that are not the hub's. A cell comes only from the segments
// of the old pieces that the hub reaches. It is right within those, but may have further parts
// wholly outside them, so one point of each connected part is tested.
func (c *cellMaker) dropPhantoms(pieces []piece) (kept []piece) {
	p, owned := &c.pencil, false
	for i := range pieces {
		if i == 0 || !p.touch(&pieces[i-1], &pieces[i]) {
			owned = c.owns(&pieces[i])
		}
		if owned {
			kept = append(kept, pieces[i])
		}
	}
	return kept
}

// owns reports whether a piece is truly the hub's. Where floats cannot place a point of it
// among the old pieces, the point is put to the whole sample.
func (c *cellMaker) owns(of *piece) bool {
	at := c.guessWithin(of)
	doubt := c.locate(at, of) <= 0
	for i := 0; i < len(c.reached[of.hub]) && !doubt; i++ {
		where := c.locate(at, &c.pieces[c.reached[of.hub][i]])
		if where > 0 {
			return true
		}
		doubt = where == 0
	}
	if !doubt {
		return false
	}
	ends := c.sampled.owners(c.pencil.kernel, c.kind, c.pencil.within(of))
	return slices.ContainsFunc(ends, func(end int32) bool { return c.placeOf[end] == of.hub })
}

// guessWithin returns a point that is likely to be in a piece. The odd weights keep it off
// the lines of a regular instance.
func (c *cellMaker) guessWithin(of *piece) roughPoint {
	unit := func(h *heading, length float64) (x, y float64) {
		v := c.pencil.roughVector(h)
		length /= math.Abs(v.x.Mid()) + math.Abs(v.y.Mid())
		return float64(v.x.Mid() * length), float64(v.y.Mid() * length)
	}
	x, y := unit(&of.from, 1)
	toX, toY := unit(cmp.Or(of.to, &heading{}), 0.77)
	if float64(x*toY)-float64(y*toX) < 1e-9 && (of.to == nil || of.to.angle.Mid()-of.from.angle.Mid() > 1) {
		toX, toY = -y*math.Phi, x*math.Phi
	}
	toward := roughPoint{exact.Exactly(x + float64(toX)), exact.Exactly(y + float64(toY))}
	lower := c.postAt(toward, of.lower).curvature.Mid()
	upper := lower + lower + 1
	if of.upper != sharp {
		upper = c.postAt(toward, of.upper).curvature.Mid()
	}
	hub, twice := c.rough[of.hub], float64(0.9*lower)+float64(1.1*upper)
	return roughPoint{exact.Exactly(hub.x.Mid() + toward.x.Mid()/twice), exact.Exactly(hub.y.Mid() + toward.y.Mid()/twice)}
}

// locate is +1 if a point is surely inside a piece, −1 if it is surely off its closure, and else 0.
func (c *cellMaker) locate(at roughPoint, in *piece) int {
	p := pencil{endSet: c.endSet, hub: in.hub}
	d, where := at.minus(c.rough[in.hub]), 1
	need := func(x exact.Interval) {
		sign, _ := x.Sign()
		where = min(where, sign)
	}
	// The circle about the point has the heading d and the curvature ½.
	holds := func(place int32) exact.Interval {
		image, scale := p.roughImage(place)
		return d.dot(image).Sub(scale.Mul(exact.Exactly(0.5)))
	}
	if need(holds(in.lower).Neg()); in.upper != sharp {
		need(holds(in.upper))
	}
	upper, sure := d.y.Sign()
	if where < 0 || !sure {
		return min(where, 0)
	}
	angle, _ := anglesOf(d, upper)
	if need(angle.Sub(in.from.angle)); in.to != nil {
		need(in.to.angle.Sub(angle))
	}
	return where
}

// touch reports whether two pieces surely share more than a point.
func (p *pencil) touch(before, after *piece) bool {
	if before.to.a != after.from.a || before.to.b != after.from.b {
		return false
	}
	if after.upper == sharp {
		return true
	}
	at := p.roughVector(&after.from)
	upper, upperScale := p.roughImage(after.upper)
	lower, lowerScale := p.roughImage(after.lower)
	return isPositive(at.dot(upper).Mul(lowerScale).Sub(at.dot(lower).Mul(upperScale)))
}

// nearUnit scales a vector by a power of two, so that neither term of a sum swamps the
// other. A point beside a corner would be slow to locate.
func nearUnit(v predicates.Point) predicates.Point {
	shift := -frame.Log2(exact.Max(v.X.Abs(), v.Y.Abs()))
	return predicates.Point{X: v.X.Shift(shift), Y: v.Y.Shift(shift)}
}

// within returns a point strictly inside a piece.
func (p *pencil) within(of *piece) predicates.Point {
	from, to := p.vector(&of.from), p.vector(cmp.Or(of.to, &heading{}))
	toward := leftOf(from)
	if cross(from, to).Sign() > 0 {
		toward = plus(nearUnit(from), nearUnit(to))
	}
	level := func(place int32) exact.Rat {
		image, scale := p.image(place)
		return dot(toward, image).MustQuo(scale)
	}
	lower := level(of.lower)
	upper := lower.Add(exact.Int(1))
	if of.upper != sharp {
		upper = level(of.upper)
	}
	return plus(p.exact[p.hub], scaled(toward, exact.Int(1).MustQuo(lower.Add(upper))))
}
