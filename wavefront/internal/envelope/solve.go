package envelope

// Three surfaces meet where two moving lines cross on a base surface. At each time a plane is a
// line, and two cones are circles that meet on their radical axis. If the base is a cone, putting the
// lines' crossing into its equation gives a polynomial in t of degree at most 4. Three planes give a
// linear one. parallel.go has the cases in which that crossing is undefined or ill-conditioned.

import (
	"iter"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/stage"
)

// A movingLine is the equation normal·p = c[0] + c[1]·t + c[2]·t², with p taken from
// some origin nearby, which keeps the enclosures tight.
type movingLine struct {
	normal vector
	c      [3]number
}

func (l *movingLine) at(t number) number { return l.c[2].Mul(t).Add(l.c[1]).Mul(t).Add(l.c[0]) }

var half, one = exact.Int(1).Shift(-1).Algebraic(), exact.Int(1).Algebraic()

// A sitePart is a surface with its site, which need not be one of the diagram's: a circle, a line
// or a moment to cut the diagram with is a part of a made-up site.
type sitePart struct {
	*site
	part surface
}

func (d *Diagram) sitePart(f surface) sitePart { return sitePart{d.site(f.site()), f.part()} }

// lineOn returns the equation of s from the anchor of b. For a cone, b must be a cone too,
// and the equation is that of their radical axis.
func lineOn(b, s sitePart) movingLine {
	to := s.anchor(s.part).sub(b.anchor(b.part))
	if s.part.isCone() {
		c0, c1, c2 := radicalAxisAlgebraic(to.x, to.y, b.w, b.a, s.w, s.a)
		return movingLine{to, [3]number{c0.Mul(half), c1, c2.Mul(half)}}
	}
	l := movingLine{normal: s.normal(s.part)}
	if s.part.isFront() {
		l.c[0], l.c[1] = sideLineAlgebraic(to.x, to.y, l.normal.x, l.normal.y, s.length, s.w, s.a)
	} else {
		l.c[0] = l.normal.dot(to)
	}
	return l
}

type triple [3]surface

// triples yields the ways in which some surfaces, ascending, can fix a vertex: fronts of
// three sites, or a front with another site's side and a border of that side.
func (s *sharedEnds) triples(surfaces []surface) iter.Seq[triple] {
	if surfaces = s.distinct(surfaces); s.haveOneApex(surfaces) {
		surfaces = nil
	}
	return func(yield func(triple) bool) {
		for i, f := range surfaces {
			for j := i + 1; j < len(surfaces) && f.isFront(); j++ {
				g, thirds := surfaces[j], surfaces[j+1:]
				if g.site() == f.site() {
					if f.isCone() || g.isFront() || f.part() == rightSide && g.part() == spine {
						continue
					}
					thirds = surfaces
				} else if !g.isFront() {
					continue
				}
				for _, h := range thirds {
					if h.isFront() && h.site() != g.site() && !s.isNeedless(triple{f, g, h}) && !yield(triple{f, g, h}) {
						return
					}
				}
			}
		}
	}
}

func (d *Diagram) solve(on triple) (events []event, isolated bool) {
	return meet([3]sitePart{d.sitePart(on[0]), d.sitePart(on[1]), d.sitePart(on[2])}, d.timeBounds.of(on[:]...))
}

// meet returns the distinct points on three surfaces, each extended past where it holds.
// It returns false if they may share a whole curve. Times that are surely before the
// birth of one of the sites may be left out, as may those from timeBound on.
func meet(on [3]sitePart, timeBound float64) (events []event, isolated bool) {
	for i := 1; i < 3 && !on[0].part.isCone(); i++ {
		on[0], on[i] = on[i], on[0]
	}
	base := on[0]
	origin := base.anchor(base.part)
	l, m := lineOn(base, on[1]), lineOn(base, on[2])
	det := l.normal.cross(m.normal)
	if !base.part.isCone() {
		return meetPlanes(origin, lineOn(base, base), l, m, det)
	}
	if det.Sign() == 0 {
		return meetParallel(base.site, origin, l, m)
	}
	unborn := func(t number) bool {
		return slices.ContainsFunc(on[:], func(s sitePart) bool { return positive(s.birth.Sub(t.Interval())) && s.w.Sign() != 0 })
	}
	if events, isolated, ok := meetTouching(on); ok {
		return slices.DeleteFunc(events, func(e event) bool { return unborn(e.t) }), isolated
	}
	if events, ok := meetNearlyParallel(base.site, origin, l, m, det); ok {
		return slices.DeleteFunc(events, func(e event) bool { return unborn(e.t) }), true
	}
	// By Cramer's rule det·p is quadratic in t, so the cone's equation is a quartic.
	var p [3]vector
	for i := range p {
		p[i].x, p[i].y = cramerAlgebraic(l.normal.x, l.normal.y, m.normal.x, m.normal.y, l.c[i], m.c[i])
	}
	var c [5]number
	c[0], c[1], c[2], c[3], c[4] = quarticAlgebraic(p[0].x, p[0].y, p[1].x, p[1].y, p[2].x, p[2].y, base.w.Mul(det), base.a.Mul(det))
	if keepsPace(base, on[1], on[2]) || keepsPace(base, on[2], on[1]) {
		c[2] = number{}
	}
	var times []number
	if since := 2*min(base.birth.Lo(), 0) - 1; isSteady(l, base) && isSteady(m, base) && timeBound-since < math.MaxFloat64 {
		times, isolated = stage.RootsWithin(since, timeBound, c[:])
	} else {
		times, isolated = exact.RealRoots(c[:]...)
	}
	scale := inverse(det)
	for _, t := range times {
		if !unborn(t) && !isPast(t, timeBound) {
			events = append(events, event{p[2].times(t).add(p[1]).times(t).add(p[0]).times(scale).add(origin), t})
		}
	}
	return events, isolated
}

// isSteady reports whether a line hardly gathers speed, as between weights that are nearly equal.
// Two such lines meet a cone very far away too, and twice at nearly one time.
func isSteady(l movingLine, cone sitePart) bool {
	w := cone.w.Interval().Mid()
	return l.c[2].Interval().Abs().Hi() < w*w*0x1p-20
}

// keepsPace reports whether a side's front runs along its wall just as fast as a cone grows. Their
// equation then has no t², which it would take the square of the side's length to work out.
func keepsPace(cone, side, wall sitePart) bool {
	return side.site == wall.site && side.part.isFront() && !side.part.isCone() && (wall.part == startWall || wall.part == endWall) &&
		cone.w.Cmp(side.w) == 0
}

func meetPlanes(origin vector, k, l, m movingLine, det number) ([]event, bool) {
	// These multiples of the three equations cancel x and y.
	lines := [3]movingLine{k, l, m}
	cofactors := [3]number{det, m.normal.cross(k.normal), k.normal.cross(l.normal)}
	var constant, rate number
	for i, factor := range cofactors {
		constant, rate = constant.Add(factor.Mul(lines[i].c[0])), rate.Add(factor.Mul(lines[i].c[1]))
	}
	perRate, ok := rate.Inverse()
	if !ok {
		return nil, false
	}
	t, i := constant.Mul(perRate).Neg(), 0
	// Any that is not zero will do, and the largest keeps the enclosures tight.
	for k := range cofactors {
		if cofactors[k].Interval().Abs().Lo() > max(cofactors[i].Interval().Abs().Lo(), 0) {
			i = k
		}
	}
	for cofactors[i].Sign() == 0 {
		i++
	}
	l, m = lines[(i+1)%3], lines[(i+2)%3]
	p := l.normal.left().times(m.at(t)).sub(m.normal.left().times(l.at(t)))
	return []event{{p.times(inverse(cofactors[i])).add(origin), t}}, true
}
