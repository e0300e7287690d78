package predicates

import (
	"cmp"
	"math"

	"github.com/unround/unround/exact"
)

// A Crossing is a common point of two circles that cross or touch: the one where
// On, followed counter-clockwise, enters the disk of By, or leaves it. So
// Crossing{a, b, false} and Crossing{b, a, true} are the same point. Where the
// circles touch, Leaves makes no difference.
type Crossing struct {
	On, By *Circle
	Leaves bool
}

func (p Crossing) circles() (on, by *Circle) { return orZero(p.On), orZero(p.By) }

// side is the side of the line from On's centre to By's on which p lies, if off it.
func (p Crossing) side() Sign {
	if p.Leaves {
		return Positive
	}
	return Negative
}

// signAt returns the sign of rational ± radical·√disc at p, from the signs of the
// parts and of norm, which compares their squares.
func (p Crossing) signAt(dd, disc, rational, radical, norm Sign) Sign {
	if dd == 0 || disc < 0 {
		return Undefined
	}
	radical *= p.side() * disc
	if rational*radical >= 0 {
		return cmp.Or(rational, radical)
	}
	return rational * norm
}

// Coordinates returns the exact position of p, and false if there is no such point.
func (p Crossing) Coordinates() (x, y exact.Quad, ok bool) {
	a, b := p.circles()
	dx, dy, dd, h, disc := chordRat(a.x, a.y, a.r2, b.x, b.y, b.r2)
	if dd.Sign() == 0 || disc.Sign() < 0 {
		return x, y, false
	}
	dx, dy = dx.MustQuo(dd.Shift(1)), dy.MustQuo(dd.Shift(1))
	root := exact.MustQuad(exact.Rat{}, exact.Int(int64(p.side())), disc)
	return root.Mul(dy.Neg()).Add(a.x.Add(h.Mul(dx))), root.Mul(dx).Add(a.y.Add(h.Mul(dy))), true
}

// Enclosure encloses the position of p, which must exist.
func (p Crossing) Enclosure() (x, y exact.Interval) {
	dx, dy, dd, h, disc := p.chord()
	root := disc.Sqrt()
	if !p.Leaves {
		root = root.Neg()
	}
	dd = dd.Add(dd)
	x, y = h.Mul(dx).Sub(root.Mul(dy)).Quo(dd), h.Mul(dy).Add(root.Mul(dx)).Quo(dd)
	on := orZero(p.On)
	return x.Add(on.x.Interval()), y.Add(on.y.Interval())
}

func (p Crossing) chord() (dx, dy, dd, h, disc exact.Interval) {
	a, b := p.circles()
	ax, ay, ar2 := a.x.Interval(), a.y.Interval(), a.r2.Interval()
	bx, by, br2 := b.x.Interval(), b.y.Interval(), b.r2.Interval()
	// Only an integer of at most 53 bits is enclosed with no radius.
	if ax.Radius()+ay.Radius()+ar2.Radius()+bx.Radius()+by.Radius()+br2.Radius() == 0 {
		return chordStatic(ax.Mid(), ay.Mid(), ar2.Mid(), bx.Mid(), by.Mid(), br2.Mid())
	}
	return chordInterval(ax, ay, ar2, bx, by, br2)
}

// CrossingInside is Positive if p is inside c, Zero if it is on c, and Negative if
// outside.
func (k Kernel) CrossingInside(c *Circle, p Crossing) Sign {
	a, b := p.circles()
	c = orZero(c)
	return p.signAt(crossingInsideSigns(k, &a.x, &a.y, &a.r2, &b.x, &b.y, &b.r2, &c.x, &c.y, &c.r2))
}

// OrientCrossing is Orient2D of from, to and p.
func (k Kernel) OrientCrossing(from, to Point, p Crossing) Sign {
	a, b := p.circles()
	return p.signAt(crossingLeftSigns(k, &a.x, &a.y, &a.r2, &b.x, &b.y, &b.r2, &from.X, &from.Y, &to.X, &to.Y))
}

// crossingLeft is OrientCrossing of the centres of two circles.
func (k Kernel) crossingLeft(from, to *Circle, p Crossing) Sign {
	a, b := p.circles()
	return p.signAt(crossingLeftSigns(k, &a.x, &a.y, &a.r2, &b.x, &b.y, &b.r2, &from.x, &from.y, &to.x, &to.y))
}

// half is Positive if the angle of p on its circle is in [0, π), else Negative.
func (k Kernel) half(p Crossing) Sign {
	a, b := p.circles()
	if above := p.signAt(crossingAboveSigns(k, &a.x, &a.y, &a.r2, &b.x, &b.y, &b.r2)); above != 0 {
		return above
	}
	// Swapping x and y is a mirror, which also swaps entering and leaving.
	p.Leaves = !p.Leaves
	return p.signAt(crossingAboveSigns(k, &a.y, &a.x, &a.r2, &b.y, &b.x, &b.r2))
}

// Coincide reports whether p and q exist and are the same point.
func (k Kernel) Coincide(p, q Crossing) bool {
	p.On, p.By = p.circles()
	q.On, q.By = q.circles()
	a, b, c := p.On, p.By, q.By
	if a != q.On {
		if relation := k.Relate(q.On, c); relation == Equal || k.CrossingInside(q.On, p) != 0 || k.CrossingInside(c, p) != 0 {
			return false
		}
		return k.crossingLeft(q.On, c, p) != -q.side()
	}
	norm, turn, aligned, alongB, alongC, discB, discC, ddB, ddC := concurrenceSigns(k,
		&a.x, &a.y, &a.r2, &b.x, &b.y, &b.r2, &c.x, &c.y, &c.r2)
	sideP, sideQ := p.side()*discB, q.side()*discC
	switch {
	case norm != 0 || discB < 0 || discC < 0 || ddB == 0 || ddC == 0:
		return false
	case turn == 0:
		return sideP*aligned == sideQ
	}
	return -alongB*turn == sideP && alongC*turn == sideQ
}

// CompareCrossings orders two points of one circle, p.On == q.On, by their angle
// counter-clockwise from its rightmost point, which comes first. It is Negative
// if p comes before q, and Zero if they coincide.
func (k Kernel) CompareCrossings(p, q Crossing) Sign {
	p.On, p.By = p.circles()
	q.On, q.By = q.circles()
	halfP, halfQ := k.half(p), k.half(q)
	if p.On != q.On || halfP == Undefined || halfQ == Undefined {
		return Undefined
	}
	if halfP != halfQ {
		return halfQ
	}
	// The points are less than π apart. Measure angles from the axis towards the
	// centre of c, mirrored so that q is at some α in [0, π]; the disk of c holds
	// the angles below α. On q's side of the axis p comes first if it is in that
	// disk. On the other side it comes first if its opposite point is not.
	a, b, c := p.On, p.By, q.By
	if k.crossingLeft(a, c, p) != -q.side() {
		return -q.side() * k.CrossingInside(c, p)
	}
	return -q.side() * p.signAt(oppositeOutsideSigns(k, &a.x, &a.y, &a.r2, &b.x, &b.y, &b.r2, &c.x, &c.y, &c.r2))
}

// Meet returns the relation of two circles and, if they cross or touch, sort keys
// for the points where on enters and leaves by. A key encloses a number in [0, 4]
// that grows with the order of CompareCrossings, so disjoint keys decide that order.
func (k Kernel) Meet(on, by *Circle) (relation Relation, enters, leaves exact.Interval) {
	p := Crossing{On: on, By: by}
	dx, dy, _, h, disc := p.chord()
	if sign, _ := disc.Sign(); sign > 0 {
		k.stats().ByFilter()
		relation = Cross
	} else if relation = k.Relate(on, by); relation == Apart || relation == Nested || relation == Equal {
		return relation, enters, leaves
	}
	first, second := directions(dx, dy, h, disc.Sqrt())
	return relation, k.angleKey(p, first), k.angleKey(Crossing{on, by, true}, second)
}

// A direction is a vector whose errors in x and y add up to at most slack.
type direction struct{ x, y, slack float64 }

// directions returns h·d ∓ root·d⊥, which point from a centre to its crossings.
func directions(dx, dy, h, root exact.Interval) (enters, leaves direction) {
	// Between them, x and y hold each product of h or root with dx or dy once. So the errors
	// that those pass on are the error of (|h|+|root|)·(|dx|+|dy|), and so is the size of what
	// is rounded, twice over: 2⁻⁵¹ pays for that. The slack is itself under 16 roundings deep.
	factor, factorError := math.Abs(h.Mid())+math.Abs(root.Mid()), h.Radius()+root.Radius()
	length, lengthError := math.Abs(dx.Mid())+math.Abs(dy.Mid()), dx.Radius()+dy.Radius()
	slack := float64(factorError*(length+lengthError)) + float64(factor*lengthError) + float64(factor*length*0x1p-51)
	slack = float64(slack*(1+0x1p-48)) + 0x1p-1000
	alongX, alongY := float64(h.Mid()*dx.Mid()), float64(h.Mid()*dy.Mid())
	acrossX, acrossY := float64(root.Mid()*dy.Mid()), float64(root.Mid()*dx.Mid())
	return direction{alongX + acrossX, alongY - acrossY, slack}, direction{alongX - acrossX, alongY + acrossY, slack}
}

// angleKey encloses 1 − c in the upper half and 3 + c in the lower, where
// c = x/(|x|+|y|) for the direction of p from the centre.
func (k Kernel) angleKey(p Crossing, to direction) exact.Interval {
	half := math.Copysign(1, to.y)
	if !(math.Abs(to.y) > to.slack) {
		half = float64(k.half(p))
	}
	// Both partial derivatives of c are at most 1/(|x|+|y|) in size. If the slack is
	// e ≤ s/4, where s is the |x|+|y| in hand, that is under 1.4/s between there
	// and the true point. So c is off by under 2e/s, which also pays
	// for rounding e and s. The sum, quotient and offset add under 2⁻⁵⁰.
	size := math.Abs(to.x) + math.Abs(to.y)
	if !(4*to.slack < size && size < math.MaxFloat64) {
		return exact.Around(2-half, 1)
	}
	return exact.Around(2-half-float64(half*(to.x/size)), (to.slack+to.slack)/size+0x1p-50)
}
