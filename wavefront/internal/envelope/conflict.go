package envelope

// These are the predicates of insertion.go. findDisk solves for the disk of a new triangle,
// conflicts is the in-circle test of a segment against that disk, and keepsMiddle is the test for
// the inside of a Voronoi edge whose two vertices both conflict.
//
// A triangle keeps only an enclosure of its disk, and which solution of its equations that is. The
// exact centre is worked out again when the float filter is in doubt. A segment's ends are in the graph
// before it, so many disks pass exactly through one. Those ties are read from the elements, with no arithmetic.

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
)

// endAt returns which end of a side is the apex of a cone, or none.
func (g *graph) endAt(cone, side surface) surface {
	if cone == infinity || side == infinity || !cone.isCone() || side.isCone() {
		return none
	}
	return surface(slices.IndexFunc(g.endsOf(side), func(e end) bool { return e.apex == g.endsOf(cone)[0].apex }))
}

// wallIn returns an end and a side from it among some elements, and how many such pairs there are.
// With one the disk is centred on their wall, and with two it is that end.
func (g *graph) wallIn(elements triple) (cone, side surface, count int) {
	for _, f := range elements {
		for _, h := range elements {
			if g.endAt(f, h) != none {
				cone, side, count = f, h, count+1
			}
		}
	}
	return cone, side, count
}

// equations returns the surfaces that fix the disk of some elements.
func (g *graph) equations(elements triple) triple {
	if cone, side, count := g.wallIn(elements); count > 0 {
		return triple{side, surfaceOf(side.site(), startWall+g.endAt(cone, side)), elements[0] ^ elements[1] ^ elements[2] ^ cone ^ side}
	}
	return elements
}

// findDisk chooses the solution that touches a triangle's elements counter-clockwise. It reports false if there is none.
func (g *graph) findDisk(t *triangle) bool {
	t.solution = none
	if _, _, walls := g.wallIn(t.elements); walls == 2 || slices.Contains(t.elements[:], infinity) {
		return true
	}
	g.arena.Reset()
	events, _ := g.solve(g.equations(t.elements))
	for i, e := range events {
		if i < len(events)-1 && !g.isCounterClockwise(t.elements, e) {
			continue
		}
		// Amid many sides the disk's own centre says nothing of the precision that it needs.
		t.solution, t.box = int32(i), e.interval()
		if radius := t.box.t.Sub(g.sites[0].birth).Mul(g.sites[0].w.Interval()); !(t.box.x.Radius()+t.box.y.Radius()+radius.Radius() < math.Abs(radius.Mid())*0x1p-30) {
			t.box = intervalEvent{intervalVector{intervalByDD(e.x), intervalByDD(e.y)}, intervalByDD(e.t)}
		}
		return true
	}
	return false
}

func (g *graph) isCounterClockwise(elements triple, e event) bool {
	if g.site(elements[0].site()).radius(e.t).Sign() <= 0 {
		return false
	}
	a := g.contact(elements, elements[0], e)
	return g.contact(elements, elements[1], e).sub(a).cross(g.contact(elements, elements[2], e).sub(a)).Sign() > 0
}

// contact returns where the disk of some elements touches one of them.
func (g *graph) contact(elements triple, f surface, e event) vector {
	s := g.sitePart(f)
	if f.isCone() {
		return s.anchor(s.part)
	}
	for _, cone := range elements {
		if at := g.endAt(cone, f); at != none {
			return s.ends[at]
		}
	}
	return s.foot(e.vector)
}

// foot returns the nearest point of a segment's line.
func (s *site) foot(p vector) vector {
	return s.ends[0].add(s.along.times(p.sub(s.ends[0]).dot(s.along).Mul(inverse(s.along.dot(s.along)))))
}

// centre works out the disk of a triangle.
func (g *graph) centre(index int32) event {
	t := &g.triangles[index]
	events, _ := g.solve(g.equations(t.elements))
	return events[t.solution]
}

// conflicts reports whether an open segment cuts the open disk of a triangle. Its ends are outside
// every disk or on it, so it does if the centre is beside it and nearer than the radius.
func (g *graph) conflicts(index, segment int32) bool {
	g.arena.Reset()
	t, ends := &g.triangles[index], g.endsOfSegment(segment)
	through := [...]bool{slices.Contains(t.elements[:], ends[0]), slices.Contains(t.elements[:], ends[1])}
	if through[0] && through[1] {
		return true // a chord, or an edge of the hull
	}
	if slices.Contains(t.elements[:], infinity) {
		return false
	}
	for end, cone := range ends {
		if through[end] {
			return g.entersFrom(index, segment, end, cone)
		}
	}
	if t.solution == none {
		return false
	}
	enclosed := &g.sites[segment]
	from := t.box.sub(enclosed.start)
	along, inside := from.dot(enclosed.heading), true
	for _, room := range [...]exact.Interval{along, enclosed.extent.Sub(along), t.box.t.Sub(enclosed.heading.cross(from).Abs().Mul(enclosed.slowness).Add(enclosed.birth))} {
		sign, _ := room.Sign()
		if inside = inside && sign > 0; sign < 0 {
			return false
		}
	}
	if inside {
		return true
	}
	s, e := g.site(segment), g.centre(index)
	if e.sub(s.ends[0]).dot(s.along).Sign() <= 0 || e.sub(s.ends[1]).dot(s.along).Sign() >= 0 {
		return false
	}
	across, reach := s.along.cross(e.sub(s.ends[0])), s.radius(e.t).Mul(s.length)
	return across.Cmp(reach) < 0 && across.Neg().Cmp(reach) < 0
}

// entersFrom is conflicts for a disk through one end of the segment, which must then head into it.
// A side from that end gives the way to the centre, and two give the sector that stands for a disk of no radius.
func (g *graph) entersFrom(index, segment int32, end int, cone surface) bool {
	t, s, inward, onWall := &g.triangles[index], g.site(segment), 1-2*end, false
	for _, side := range t.elements {
		if g.endAt(cone, side) == none {
			continue
		}
		if onWall = true; g.site(side.site()).normal(side.part()).dot(s.along).Sign() != inward {
			return false
		}
	}
	if onWall {
		return true
	}
	if sign, sure := t.box.sub(s.ends[end].interval()).dot(s.heading).Sign(); sure {
		return sign == inward
	}
	return g.centre(index).sub(s.ends[end]).dot(s.along).Sign() == inward
}

// keepsMiddle reports whether a segment that cuts the disks at both ends of an edge misses some between them.
//
// The chord between a disk's two contacts parts it into caps. Along the edge the cap behind only shrinks and
// the cap ahead only grows, and a segment crosses all the chords or none. So the middle stays just if the
// segment crosses none, and cuts the first disk behind its chord and the last ahead of it.
func (g *graph) keepsMiddle(edge slot, segment int32) bool {
	from, to := g.edge(edge)
	if from == infinity || to == infinity {
		return true
	}
	disks := [...]int32{int32(edge / 3), int32(g.twin(edge) / 3)}
	if g.triangles[disks[0]].solution == none || g.triangles[disks[1]].solution == none || g.endAt(from, to) != none || g.endAt(to, from) != none {
		return false
	}
	g.arena.Reset()
	s, ends := g.site(segment), g.endsOfSegment(segment)
	for i, index := range disks {
		elements, e := g.triangles[index].elements, g.centre(index)
		contacts, sides := [...]vector{g.contact(elements, from, e), g.contact(elements, to, e)}, 1
		for k, f := range [...]surface{from, to} {
			if f == ends[0] || f == ends[1] {
				sides = 0
			} else {
				sides *= s.along.cross(contacts[k].sub(s.ends[0])).Sign()
			}
		}
		if sides < 0 || slices.Contains(ends[:], from) && slices.Contains(ends[:], to) ||
			contacts[1].sub(contacts[0]).cross(s.foot(e.vector).sub(contacts[0])).Sign() != 1-2*i {
			return false
		}
	}
	return true
}
