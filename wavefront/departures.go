package wavefront

import "slices"

// findDepartures works out which vertices move off from the junction.
//
// Near the point, each member's arrival time is nearly linear, with a gradient of
// length 1/weight. The bisectors that bound regions are the edges of the gradients'
// convex hull. Gradients that lie along a hull edge count as corners too: curvature
// gives each a thin horn. Time grows away from the point along the edges that
// face the origin.
//
// A site's active arcs depend only on heavier sites, so add the members from the
// heaviest down. Each is outside the hull so far, being the longest, and its two
// tangents are the bisectors on its own circle. Only the rim of the hull that faces
// the origin needs keeping.
func (s *simulation) findDepartures() {
	j := &s.here
	if len(j.members) == 2 {
		// Two circles either start both their vertices, or lose them.
		if j.leaving, j.exposed = j.leaving[:0], j.exposed[:0]; j.event.kind == Collision {
			j.depart(0, 1)
			j.depart(1, 0)
		}
		return
	}
	j.leaving, j.exposed, j.rim = j.leaving[:0], j.exposed[:0], append(j.rim[:0], 0)
	for i := int32(1); int(i) < len(j.members) && len(j.rim) > 0; i++ {
		before, after := s.tangent(i, 1), s.tangent(i, -1)
		j.exposed = slices.DeleteFunc(j.exposed, func(d int32) bool {
			j.leaving[d].exposed = s.turn(j.leaving[d].a, j.leaving[d].b, i) >= 0
			return !j.leaving[d].exposed
		})
		s.departIfFacing(before, i)
		s.departIfFacing(i, after)
		// Until the first departure, all gradients point one way and the first is the rim.
		if len(j.leaving) > 0 {
			j.rim = j.rim[:0]
			for _, d := range j.exposed {
				j.rim = append(j.rim, j.leaving[d].a, j.leaving[d].b)
			}
		}
	}
}

// tangent returns the member of the rim that is the hull's corner before (+1) or
// after (−1) a new one.
func (s *simulation) tangent(to int32, way int) int32 {
	j := &s.here
	best := j.rim[0]
	for _, other := range j.rim[1:] {
		if other == best {
			continue
		}
		turn := way * s.turn(best, to, other)
		if turn < 0 || turn == 0 && s.junctionPoint().sign(&gradients, s.member(to), s.member(other), s.member(best)) < 0 {
			best = other
		}
	}
	return best
}

// departIfFacing adds the vertex of the hull edge a→b if the edge faces the origin,
// or passes through it, as it does when two circles collide.
func (s *simulation) departIfFacing(a, b int32) {
	if side := s.side(a, b); side < 0 || side == 0 && s.collide(a, b) {
		s.here.depart(a, b)
	}
}

func (j *junction) depart(a, b int32) {
	d := int32(len(j.leaving))
	fresh := extend(&j.leaving)
	fresh.a, fresh.b, fresh.nextOfA, fresh.nextOfB, fresh.exposed = a, b, j.members[a].entering, j.members[b].leaving, true
	j.members[a].entering, j.members[b].leaving, j.exposed = d, d, append(j.exposed, d)
}

// The predicates on members answer from an event where it already knows. In general
// position one always does, and on a grid it spares most of the true ties.

func (s *simulation) member(i int32) *point { return &s.exact[s.here.members[i].site] }

func (s *simulation) junctionPoint() *meetingPoint { return s.here.at.move(s.here.event.meeting()) }

// eventOf returns one of the first few events here that has all three sites, or nil.
func (j *junction) eventOf(a, b, c int32) *event {
	for i := range min(len(j.events), 32) {
		if e := &j.events[i]; e.has(a) && e.has(b) && e.has(c) {
			return e
		}
	}
	return nil
}

func (s *simulation) turn(a, b, c int32) int {
	if a == b || b == c || c == a {
		return 0
	}
	j := &s.here
	p, q, r := j.members[a].site, j.members[b].site, j.members[c].site
	if e := j.eventOf(p, q, r); e != nil {
		return int(parityOf(p, q, r) * e.turn)
	}
	return s.junctionPoint().sign(&turns, s.member(a), s.member(b), s.member(c))
}

func (s *simulation) side(a, b int32) int {
	from, to := s.here.members[a].site, s.here.members[b].site
	if e := s.here.eventOf(from, to, to); e != nil {
		return e.side(from, to)
	}
	return s.junctionPoint().side(s.member(a), s.member(b))
}

// collide reports whether the point is between two members that are in line with it.
func (s *simulation) collide(a, b int32) bool {
	return s.junctionPoint().sign(&slants, s.member(a), s.member(b), s.member(b)) < 0
}
