package envelope

import (
	"iter"

	"github.com/unround/unround/exact"
)

// A movingLine is the equation normal·p = c[0] + c[1]·t + c[2]·t², with p taken from
// some origin nearby, which keeps the filters sharp.
type movingLine struct {
	normal vector
	c      [3]number
}

func (l *movingLine) at(t number) number { return l.c[2].Mul(t).Add(l.c[1]).Mul(t).Add(l.c[0]) }

var half, one = exact.Int(1).Shift(-1).Algebraic(), exact.Int(1).Algebraic()

// A shell is a surface with its site, which need not be one of the diagram's: a circle, a line
// or a moment to cut the diagram with is a part of a made-up site.
type shell struct {
	*site
	part surface
}

func (d *Diagram) shell(f surface) shell { return shell{&d.sites[f.site()], f.part()} }

// lineOn returns the equation of s from the anchor of b. For a cone, b must be a cone too,
// and the equation is that of their radical axis.
func lineOn(b, s shell) movingLine {
	to := s.anchor(s.part).sub(b.anchor(b.part))
	if s.part.isCone() {
		return movingLine{to, [3]number{
			to.dot(to).Add(b.a.Sub(s.a).Mul(b.a.Add(s.a))).Mul(half),
			b.a.Mul(b.w).Sub(s.a.Mul(s.w)),
			b.w.Sub(s.w).Mul(b.w.Add(s.w)).Mul(half),
		}}
	}
	l := movingLine{normal: s.normal(s.part)}
	if l.c[0] = l.normal.dot(to); s.part.isFront() {
		l.c[0], l.c[1] = l.c[0].Add(s.length.Mul(s.a)), s.length.Mul(s.w)
	}
	return l
}

type triple [3]surface

// triples yields the ways in which some surfaces, ascending, can fix a vertex: fronts of
// three sites, or a front with another site's side and a border of that side.
func triples(surfaces []surface) iter.Seq[triple] {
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
					if h.isFront() && h.site() != g.site() && !yield(triple{f, g, h}) {
						return
					}
				}
			}
		}
	}
}

func (d *Diagram) solve(on triple) (events []event, isolated bool) {
	return meet([3]shell{d.shell(on[0]), d.shell(on[1]), d.shell(on[2])})
}

// meet returns the distinct points on three surfaces, each extended past where it holds.
// It returns false if they may share a whole curve. Times that are surely before the
// birth of one of the sites are left out.
func meet(on [3]shell) (events []event, isolated bool) {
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
	// By Cramer's rule det·p is quadratic in t, so the cone's equation is a quartic.
	var p [3]vector
	for i := range p {
		p[i] = vector{l.c[i].Mul(m.normal.y).Sub(m.c[i].Mul(l.normal.y)), m.c[i].Mul(l.normal.x).Sub(l.c[i].Mul(m.normal.x))}
	}
	a, w := base.a.Mul(det), base.w.Mul(det)
	twice := func(x number) number { return x.Add(x) }
	times, isolated := exact.RealRoots(
		p[0].dot(p[0]).Sub(a.Mul(a)), twice(p[0].dot(p[1]).Sub(a.Mul(w))),
		p[1].dot(p[1]).Add(twice(p[0].dot(p[2]))).Sub(w.Mul(w)), twice(p[1].dot(p[2])), p[2].dot(p[2]))
	scale := inverse(det)
	for _, t := range times {
		unborn := func(s shell) bool { return s.w.Sign() != 0 && positive(s.birth.Sub(t.Interval())) }
		if !unborn(on[0]) && !unborn(on[1]) && !unborn(on[2]) {
			events = append(events, event{p[2].times(t).add(p[1]).times(t).add(p[0]).times(scale).add(origin), t})
		}
	}
	return events, isolated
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
	// Any that is not zero will do, and the largest keeps the filters sharp.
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

// meetParallel finds when two parallel lines coincide, and cuts the cone's circle with them then.
func meetParallel(cone *site, origin vector, l, m movingLine) (events []event, isolated bool) {
	if l.normal.isZero() {
		if l, m = m, l; l.normal.isZero() {
			return nil, false
		}
	}
	square, ratio := l.normal.dot(l.normal), l.normal.dot(m.normal)
	var gap [3]number
	for i := range gap {
		gap[i] = l.c[i].Mul(ratio).Sub(m.c[i].Mul(square))
	}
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
