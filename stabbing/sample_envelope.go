package stabbing

// A circle through the pole is given by a heading, which is the direction from the pole to its
// centre, and a curvature. With the pole as origin and a unit heading h, the circle of radius r
// holds a place p just when 1/(2r) ≤ h·p/|p|². The left side is called the curvature here. The
// right side is the level of p: the product of the heading with the image of p under inversion.
//
// So each place has a level that is a sinusoid in the heading, and is inside the circles whose
// curvature is below that. Two levels cross twice, half a turn apart. Rules such as "both ends
// are inside" become lower and upper envelopes of levels, which are merged by divide and conquer.
//
// A heading is held exactly, as the two places whose levels cross there.

import (
	"cmp"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// An inversion is the circles through one place, the pole.
type inversion struct {
	*endSet
	kernel predicates.Kernel
	pole   int32
	steps  []step // the room of this pole's envelopes
}

// Levels that are no place's.
const (
	zeroLevel   = -1 // curvature 0: the centre is at infinity
	topLevel    = -2 // above all others: the centre is the pole
	bottomLevel = -3 // below all others
)

// A heading is where the level of a rises above that of b. It stays above for half a
// turn. The zero value is east, where turns start.
type heading struct {
	a, b  int32
	angle exact.Interval // grows from 0 to 4 with the heading
}

// imageInterval returns a place's image as a vector over a positive scale.
func (p *inversion) imageInterval(place int32) (intervalPoint, exact.Interval) {
	if place == zeroLevel {
		return intervalPoint{}, exact.Exactly(1)
	}
	d := p.intervals[place].minus(p.intervals[p.pole])
	return d, d.dot(d)
}

func (p *inversion) vectorInterval(h *heading) intervalPoint {
	if h.a == h.b {
		return intervalPoint{x: exact.Exactly(1)}
	}
	a, aa := p.imageInterval(h.a)
	b, bb := p.imageInterval(h.b)
	return intervalPoint{a.y.Mul(bb).Sub(b.y.Mul(aa)), b.x.Mul(aa).Sub(a.x.Mul(bb))}
}

func (p *inversion) vector(h *heading) predicates.Point {
	if h.a == h.b {
		return predicates.Point{X: exact.Int(1)}
	}
	a, aa := p.image(h.a)
	b, bb := p.image(h.b)
	return leftOf(minus(scaled(b, aa), scaled(a, bb)))
}

func (p *inversion) image(place int32) (predicates.Point, exact.Rat) {
	if place == zeroLevel {
		return predicates.Point{}, exact.Int(1)
	}
	d := minus(p.exact[place], p.exact[p.pole])
	return d, dot(d, d)
}

// crossings returns where the level of a rises above that of b, and where it falls again.
func (p *inversion) crossings(a, b int32) (rises, falls heading) {
	rises = heading{a: a, b: b}
	v := p.vectorInterval(&rises)
	upper, sure := v.y.Sign()
	if !sure {
		upper = p.upperHalf(&rises)
	}
	var opposite exact.Interval
	rises.angle, opposite = anglesOf(v, upper)
	return rises, heading{b, a, opposite}
}

// anglesOf returns the angles of a vector and its opposite, given +1 if it is in the upper
// half-turn and −1 if not.
func anglesOf(v intervalPoint, upper int) (angle, opposite exact.Interval) {
	// The cosine-like x/(|x|+|y|) falls through the upper half and rises through the lower.
	lean := v.x.Quo(v.x.Abs().Add(v.y.Abs()))
	if upper < 0 {
		lean = lean.Neg()
	}
	return exact.Exactly(float64(2 - upper)).Sub(lean), exact.Exactly(float64(2 + upper)).Sub(lean)
}

func (p *inversion) compare(g, h *heading) int {
	if g.a == h.a && g.b == h.b {
		return 0
	}
	if sign, sure := g.angle.Sub(h.angle).Sign(); sure {
		countFilter(p.kernel)
		return sign
	}
	// Angles within a quarter turn need no halves, except where the turn ends.
	if !(g.angle.Sub(h.angle).Abs().Hi() < 1) {
		if order := cmp.Compare(p.upperHalf(h), p.upperHalf(g)); order != 0 {
			return order
		}
	}
	sine, _ := p.turnBetween(g, h)
	return -sine
}

// The formulas take infinity as the pole with a lift of 1, and east as a flag.
var noneOrOne = [2]exact.Rat{1: exact.Int(1)}

func (p *inversion) lifted(place int32) (x, y, lift *exact.Rat) {
	if place == zeroLevel {
		return &p.exact[p.pole].X, &p.exact[p.pole].Y, &noneOrOne[1]
	}
	return &p.exact[place].X, &p.exact[place].Y, &noneOrOne[0]
}

// headingTerms is a heading as the formulas take it.
type headingTerms struct{ ax, ay, aLift, bx, by, bLift, east *exact.Rat }

func (p *inversion) termsOf(h *heading) (t headingTerms) {
	a, b := h.a, h.b
	if t.east = &noneOrOne[bit(a == b)]; a == b {
		a, b = zeroLevel, zeroLevel
	}
	t.ax, t.ay, t.aLift = p.lifted(a)
	t.bx, t.by, t.bLift = p.lifted(b)
	return t
}

// upperHalf is +1 for a heading in the first half of the turn, and else −1.
func (p *inversion) upperHalf(h *heading) int {
	pole, t := &p.exact[p.pole], p.termsOf(h)
	x, y := headingSigns(p.kernel, &pole.X, &pole.Y, t.ax, t.ay, t.aLift, t.bx, t.by, t.bLift, t.east)
	return int(cmp.Or(y, x))
}

// turnBetween returns the signs of the sine and cosine of the turn from one heading to another.
func (p *inversion) turnBetween(g, h *heading) (sine, cosine int) {
	pole, t, u := &p.exact[p.pole], p.termsOf(g), p.termsOf(h)
	s, c := twoHeadingsSigns(p.kernel, &pole.X, &pole.Y, t.ax, t.ay, t.aLift, t.bx, t.by, t.bLift, t.east, u.ax, u.ay, u.aLift, u.bx, u.by, u.bLift, u.east)
	return int(s), int(c)
}

// above is +1 where the level of a is above that of b, for each quarter turn from a heading.
func (p *inversion) above(h *heading, a, b int32) [4]int {
	pole, t := &p.exact[p.pole], p.termsOf(h)
	ax, ay, aLift := p.lifted(a)
	bx, by, bLift := p.lifted(b)
	at, later := levelsSigns(p.kernel, &pole.X, &pole.Y, t.ax, t.ay, t.aLift, t.bx, t.by, t.bLift, t.east, ax, ay, aLift, bx, by, bLift)
	return [4]int{int(at), int(later), -int(at), -int(later)}
}

// An envelope is a level for each heading, as steps from east.
type envelope []step

type step struct {
	from  heading
	level int32
}

func constant(level int32) envelope { return envelope{{level: level}} }

// overlay visits in order the stretches on which two envelopes keep their levels, with
// the sign of the first less the second.
func (p *inversion) overlay(f, g envelope, visit func(from heading, a, b int32, order int)) {
	for from := &f[0].from; from != nil; {
		a, b := f[0].level, g[0].level
		var to *heading
		switch order := p.nextStep(f, g); {
		case len(f) == 1 && len(g) == 1:
		case order < 0:
			to, f = &f[1].from, f[1:]
		case order > 0:
			to, g = &g[1].from, g[1:]
		default:
			to, f, g = &f[1].from, f[1:], g[1:]
		}
		switch {
		case a == b:
			visit(*from, a, b, 0)
		case a == topLevel || b == bottomLevel:
			visit(*from, a, b, 1)
		case b == topLevel || a == bottomLevel:
			visit(*from, a, b, -1)
		default:
			first, second := p.crossings(a, b)
			order := -1 // at the start of the turn
			if p.compare(&first, &second) > 0 {
				first, second, order = second, first, 1
			}
			cuts := [...]*heading{&first, &second}
			passed := 0
			for ; passed < 2 && p.compare(cuts[passed], from) <= 0; passed++ {
				order = -order
			}
			for visit(*from, a, b, order); passed < 2 && (to == nil || p.compare(cuts[passed], to) < 0); passed++ {
				order = -order
				visit(*cuts[passed], a, b, order)
			}
		}
		from = to
	}
}

// nextStep is negative if f is the first to step.
func (p *inversion) nextStep(f, g envelope) int {
	if len(f) == 1 || len(g) == 1 {
		return len(g) - len(f)
	}
	return p.compare(&f[1].from, &g[1].from)
}

// pick returns the higher (+1) or lower (−1) of two envelopes.
func (p *inversion) pick(which int, f, g envelope) envelope {
	first := len(p.steps)
	p.overlay(f, g, func(from heading, a, b int32, order int) {
		if order*which < 0 {
			a = b
		}
		if len(p.steps) == first || p.steps[len(p.steps)-1].level != a {
			p.steps = append(p.steps, step{from, a})
		}
	})
	return p.steps[first:]
}

// pickAll is pick for any number, by halves.
func (p *inversion) pickAll(which int, all []envelope) envelope {
	switch len(all) {
	case 0:
		return constant(never(which))
	case 1:
		return all[0]
	}
	return p.pick(which, p.pickAll(which, all[:len(all)/2]), p.pickAll(which, all[len(all)/2:]))
}

// never returns the level that pick takes last.
func never(which int) int32 {
	if which > 0 {
		return bottomLevel
	}
	return topLevel
}
