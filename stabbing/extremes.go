package stabbing

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// extremes keeps the circles that floats cannot tell from the best so far.
type extremes struct {
	circles []candidateCircle
	bound   float64 // some circle is at least this good; valid once there is one
}

// A candidateCircle passes through three ends, or has two as a diameter. Its score
// encloses its squared radius, negated if smaller is better.
type candidateCircle struct {
	a, b, c int32
	score   exact.Interval
}

func (e *extremes) wants(score exact.Interval) bool { return e.circles == nil || score.Hi() >= e.bound }

func (e *extremes) add(c candidateCircle) {
	if !e.wants(c.score) {
		return
	}
	if e.circles == nil || c.score.Lo() > e.bound {
		e.bound = c.score.Lo()
	}
	if e.circles = append(e.circles, c); len(e.circles)&(len(e.circles)-1) == 0 {
		e.circles = slices.DeleteFunc(e.circles, func(c candidateCircle) bool { return c.score.Hi() < e.bound })
	}
}

// The squared radius is convex on a polytope. So it is greatest at a vertex, and least at a
// vertex, where an edge crosses the line of its two ends, or at an end itself.

func (s *solver) considerVertex(v *vertex) {
	radius := v.minus(s.intervals[v.planes[0].end()])
	c := candidateCircle{v.planes[0].end(), v.planes[1].end(), v.planes[2].end(), radius.dot(radius)}
	if !s.unbounded {
		s.largest.add(c)
	}
	c.score = c.score.Neg()
	s.smallest.add(c)
}

func (s *solver) considerEdge(from, to *vertex, a, b int32) {
	d := s.intervals[b].minus(s.intervals[a])
	score := d.dot(d).Mul(exact.Exactly(-0.25))
	side := func(v *vertex) int {
		if sign, sure := d.cross(v.minus(s.intervals[a])).Sign(); sure {
			return sign
		}
		return int(s.kernel.Orient2D(s.exact[a], s.exact[b], s.center(v)))
	}
	if s.smallest.wants(score) && side(from)*side(to) < 0 {
		s.smallest.add(candidateCircle{a, b, none, score})
	}
}

// best returns the circles whose squared radius times a sign is greatest, each once.
func (s *solver) best(e *extremes, sign int) (best []Extreme) {
	for _, c := range e.circles {
		if !e.wants(c.score) {
			continue
		}
		center := midpoint(s.exact[c.a], s.exact[c.b])
		if c.c != none {
			center = s.centerOf(triple{c.a, c.b, c.c})
		}
		circle, order := Extreme{Center: center, SquaredRadius: squaredDistance(center, s.exact[c.a])}, 1
		if best != nil {
			order = sign * circle.SquaredRadius.Cmp(best[0].SquaredRadius)
		}
		if order > 0 {
			best = best[:0]
		}
		if order > 0 || order == 0 && !samePoint(center, best[len(best)-1].Center) {
			best = append(best, circle)
		}
	}
	slices.SortFunc(best, func(a, b Extreme) int { return cmp.Or(a.Center.X.Cmp(b.Center.X), a.Center.Y.Cmp(b.Center.Y)) })
	return slices.CompactFunc(best, func(a, b Extreme) bool { return samePoint(a.Center, b.Center) })
}

func (s *solver) settleExtremes() {
	if len(s.solution.ends) == 0 {
		return
	}
	if !s.unbounded {
		s.solution.max = s.best(&s.largest, 1)
	}
	var smallest []Extreme
	for _, shared := range slices.CompactFunc(slices.Clone(s.exact[:2]), samePoint) {
		if s.isEndOfAll(shared) {
			smallest = append(smallest, Extreme{Center: shared})
		}
	}
	if smallest == nil {
		smallest = s.best(&s.smallest, -1)
	}
	for i := 0; i < len(smallest) && s.job.Err() == nil; i++ {
		whole := s.squaredRadius(hausdorff, smallest[i].Center)
		if smallest[i].Attained = whole.Cmp(smallest[i].SquaredRadius) > 0; smallest[i].Attained && !smallest[0].Attained {
			smallest[0], smallest[i] = smallest[i], smallest[0]
		}
	}
	s.solution.min = smallest
}

func (s *endSet) isEndOfAll(p predicates.Point) bool {
	for ends := range slices.Chunk(s.exact, 2) {
		if !samePoint(ends[0], p) && !samePoint(ends[1], p) {
			return false
		}
	}
	return true
}
