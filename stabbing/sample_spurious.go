package stabbing

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/predicates"
)

// dropSpurious removes the trapezoids that are not the pole's. A cell comes only from the segments
// of the old trapezoids that the pole reaches. It is right within those, but may have further parts
// wholly outside them, so one point of each connected part is tested.
func (c *cellBuilder) dropSpurious(trapezoids []trapezoid) (kept []trapezoid) {
	p, owned := &c.inversion, false
	for i := range trapezoids {
		if i == 0 || !p.touch(&trapezoids[i-1], &trapezoids[i]) {
			owned = c.owns(&trapezoids[i])
		}
		if owned {
			kept = append(kept, trapezoids[i])
		}
	}
	return kept
}

// owns reports whether a trapezoid is truly the pole's. Where floats cannot place a point of it
// among the old trapezoids, the point is put to the whole sample.
func (c *cellBuilder) owns(of *trapezoid) bool {
	at := c.guessWithin(of)
	doubt := c.locate(at, of) <= 0
	for i := 0; i < len(c.conflictsOf[of.pole]) && !doubt; i++ {
		where := c.locate(at, &c.trapezoids[c.conflictsOf[of.pole][i]])
		if where > 0 {
			return true
		}
		doubt = where == 0
	}
	if !doubt {
		return false
	}
	ends := c.sampled.owners(c.inversion.kernel, c.kind, c.inversion.within(of))
	return slices.ContainsFunc(ends, func(end int32) bool { return c.placeOf[end] == of.pole })
}

// guessWithin returns a point that is likely to be in a trapezoid. The odd weights keep it off
// the lines of a regular instance.
func (c *cellBuilder) guessWithin(of *trapezoid) intervalPoint {
	unit := func(h *heading, length float64) (x, y float64) {
		v := c.inversion.vectorInterval(h)
		length /= math.Abs(v.x.Mid()) + math.Abs(v.y.Mid())
		return float64(v.x.Mid() * length), float64(v.y.Mid() * length)
	}
	x, y := unit(&of.from, 1)
	toX, toY := unit(cmp.Or(of.to, &heading{}), 0.77)
	if float64(x*toY)-float64(y*toX) < 1e-9 && (of.to == nil || of.to.angle.Mid()-of.from.angle.Mid() > 1) {
		toX, toY = -y*math.Phi, x*math.Phi
	}
	toward := intervalPoint{exact.Exactly(x + float64(toX)), exact.Exactly(y + float64(toY))}
	lower := c.circleAt(toward, of.lower).curvature.Mid()
	upper := lower + lower + 1
	if of.upper != topLevel {
		upper = c.circleAt(toward, of.upper).curvature.Mid()
	}
	pole, twice := c.intervals[of.pole], float64(0.9*lower)+float64(1.1*upper)
	return intervalPoint{exact.Exactly(pole.x.Mid() + toward.x.Mid()/twice), exact.Exactly(pole.y.Mid() + toward.y.Mid()/twice)}
}

// locate is +1 if a point is surely inside a trapezoid, −1 if it is surely off its closure, and else 0.
func (c *cellBuilder) locate(at intervalPoint, in *trapezoid) int {
	p := inversion{endSet: c.endSet, pole: in.pole}
	d, where := at.minus(c.intervals[in.pole]), 1
	need := func(x exact.Interval) {
		sign, _ := x.Sign()
		where = min(where, sign)
	}
	// The circle about the point has the heading d and the curvature ½.
	holds := func(place int32) exact.Interval {
		image, scale := p.imageInterval(place)
		return d.dot(image).Sub(scale.Mul(exact.Exactly(0.5)))
	}
	if need(holds(in.lower).Neg()); in.upper != topLevel {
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

// touch reports whether two trapezoids surely share more than a point.
func (p *inversion) touch(before, after *trapezoid) bool {
	if before.to.a != after.from.a || before.to.b != after.from.b {
		return false
	}
	if after.upper == topLevel {
		return true
	}
	at := p.vectorInterval(&after.from)
	upper, upperScale := p.imageInterval(after.upper)
	lower, lowerScale := p.imageInterval(after.lower)
	return isPositive(at.dot(upper).Mul(lowerScale).Sub(at.dot(lower).Mul(upperScale)))
}

// nearUnit scales a vector by a power of two, so that neither term of a sum swamps the
// other. A point beside a corner would be slow to locate.
func nearUnit(v predicates.Point) predicates.Point {
	shift := -frame.Log2(exact.Max(v.X.Abs(), v.Y.Abs()))
	return predicates.Point{X: v.X.Shift(shift), Y: v.Y.Shift(shift)}
}

// within returns a point strictly inside a trapezoid.
func (p *inversion) within(of *trapezoid) predicates.Point {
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
	if of.upper != topLevel {
		upper = level(of.upper)
	}
	return plus(p.exact[p.pole], scaled(toward, exact.Int(1).MustQuo(lower.Add(upper))))
}
