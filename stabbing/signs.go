package stabbing

import (
	"cmp"
	"slices"

	"github.com/unround/unround/predicates"
)

//go:generate go run ../internal/stagegen formulas.go stages_gen.go

// turn is +1 if the way from end c to end d bends left of that from a to b.
func (s *endSet) turn(k predicates.Kernel, a, b, c, d int32) int {
	near := s.intervals
	if sign, sure := turnInterval(near[a].x, near[a].y, near[b].x, near[b].y, near[c].x, near[c].y, near[d].x, near[d].y).Sign(); sure {
		countFilter(k)
		return sign
	}
	p, q, r, t := &s.exact[a], &s.exact[b], &s.exact[c], &s.exact[d]
	return int(turnSigns(k, &p.X, &p.Y, &q.X, &q.Y, &r.X, &r.Y, &t.X, &t.Y))
}

func countFilter(k predicates.Kernel) {
	if k.Stats != nil {
		k.Stats.Filter++
	}
}

// compareEnds orders ends by x, and then by y.
func (s *endSet) compareEnds(a, b int32) int {
	return cmp.Or(s.exact[a].X.Cmp(s.exact[b].X), s.exact[a].Y.Cmp(s.exact[b].Y))
}

// compareBisectors orders the bisector with a on its left and b on its right, and that
// of c and d, by their directions, counter-clockwise from the east.
func (s *endSet) compareBisectors(k predicates.Kernel, a, b, c, d int32) int {
	upper := func(left, right int32) int {
		if sign, sure := s.intervals[right].x.Sub(s.intervals[left].x).Sign(); sure {
			return sign
		}
		return cmp.Or(s.exact[right].X.Cmp(s.exact[left].X), s.exact[left].Y.Cmp(s.exact[right].Y))
	}
	if order := cmp.Compare(upper(c, d), upper(a, b)); order != 0 || a == c && b == d {
		return order
	}
	return -s.turn(k, a, b, c, d)
}

// pointNearer is +1 if a point is nearer to end a than to end b.
func (s *endSet) pointNearer(k predicates.Kernel, p *predicates.Point, a, b int32) int {
	return int(nearerSigns(k, &p.X, &p.Y, &s.exact[a].X, &s.exact[a].Y, &s.exact[b].X, &s.exact[b].Y))
}

// nearerTo is pointNearer behind a float filter, for many pairs of ends.
func (s *endSet) nearerTo(p *predicates.Point) func(a, b int32) int {
	at, near := intervalsOf(*p), s.intervals
	return func(a, b int32) int {
		if sign, sure := nearerInterval(at.x, at.y, near[a].x, near[a].y, near[b].x, near[b].y).Sign(); sure {
			return sign
		}
		return s.pointNearer(predicates.Kernel{}, p, a, b)
	}
}

// centerNearer is pointNearer for the centre of a circle.
func (s *endSet) centerNearer(k predicates.Kernel, t triple, a, b int32) int {
	if slices.Contains(t[:], a) && slices.Contains(t[:], b) {
		return 0
	}
	p, q, r := &s.exact[t[0]], &s.exact[t[1]], &s.exact[t[2]]
	product, orientation := centerNearerSigns(k, &p.X, &p.Y, &q.X, &q.Y, &r.X, &r.Y, &s.exact[a].X, &s.exact[a].Y, &s.exact[b].X, &s.exact[b].Y)
	return int(product * orientation)
}
