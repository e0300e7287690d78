package stabbing

// The circles through two places form a pencil, and time is a parameter along it. Any other place
// crosses the moving circle at most once, so a segment is within the disk for one interval of time.
// An edge ends at the first time when a further segment comes to fit, or when the partner of an
// owning end leaves. The sweep keeps the earliest such time so far as its stop, and the index of
// walk_index.go rules out the segments that cannot come before that.

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A sweep follows one edge of the Hausdorff diagram. Its disk keeps the left and another place on
// its circle, and swells to the left of the way from the left to that place. If the place is
// infinity, the disk is a half-plane that turns about the left, counter-clockwise and from upright to upright.
type sweep struct {
	*ownership
	kernel predicates.Kernel
	index  *midpointIndex
	steps  int // of work, in all sweeps

	left, right int32
	half        int      // +1 if a half-plane faces north on its way, and −1 if south
	start, stop crossing // of no sign at the limits of the sweep
	first, last disk     // at those
	stopping    []int32  // the further segments that fit at stop

	along, atEnd []int32 // the owning ends, ascending
}

// A crossing is when a place enters the disk (+1) or leaves it (−1). A place of no sign does neither.
type crossing struct {
	place int32
	sign  int
	time  exact.Interval // a cotangent, or for a half-plane its slope
}

// follow sweeps from a circle with some owners, and reports whether there is a next node. A third
// place names that circle, or none if the sweep starts at its limit.
func (s *sweep) follow(left, right, third int32, ends []int32) bool {
	s.left, s.right, s.start, s.stop = left, right, crossing{}, crossing{}
	if third != none {
		s.start = s.crossingOf(third)
	}
	s.along, s.stopping, s.steps = s.along[:0], s.stopping[:0], s.steps+len(ends)
	for i, end := range ends {
		if s.isPivot(end) && s.staysOwner(end, i > 0 && ends[i-1] == end^1 || i+1 < len(ends) && ends[i+1] == end^1) {
			s.along = append(s.along, end)
		}
	}
	s.setDisk(&s.first, &s.start, -1)
	s.setDisk(&s.last, &s.stop, 1)
	if s.search(); s.stop.sign == 0 {
		return false
	}
	s.atEnd = append(s.atEnd[:0], s.along...)
	for _, segment := range s.stopping {
		for end := 2 * segment; end < 2*segment+2; end++ {
			if s.isPivot(end) || s.crossesAtStop(s.placeOf[end]) {
				s.atEnd = append(s.atEnd, end)
			}
		}
	}
	slices.Sort(s.atEnd)
	s.atEnd = slices.Compact(s.atEnd)
	return true
}

func (s *sweep) isPivot(end int32) bool { return s.placeOf[end] == s.left || s.placeOf[end] == s.right }

func (s *sweep) crossesAtStop(place int32) bool {
	if place == s.stop.place {
		return true
	}
	c := s.crossingOf(place)
	return c.sign != 0 && s.compare(&c, &s.stop) == 0
}

// staysOwner reports whether the partner of an owning end is inside once the sweep has started.
// If so, the sweep stops no later than it leaves.
func (s *sweep) staysOwner(end int32, partnerOwns bool) bool {
	if s.isPivot(end ^ 1) {
		return true
	}
	c := s.crossingOf(s.placeOf[end^1])
	if c.sign < 0 && !partnerOwns {
		s.offer(end/2, &c, s.beforeStop(&c))
	}
	return c.sign > 0 || c.sign < 0 && !partnerOwns || c.sign == 0 && s.alwaysHolds(c.place)
}

// consider stops the sweep where a segment comes to fit, if it does.
func (s *sweep) consider(segment int32) {
	s.steps += 8
	var enters, leaves crossing
	for end := 2 * segment; end < 2*segment+2; end++ {
		if s.isPivot(end) {
			continue
		}
		switch c := s.crossingOf(s.placeOf[end]); {
		case c.sign < 0:
			leaves = c
		case c.sign == 0 && !s.alwaysHolds(c.place), c.sign > 0 && s.beforeStop(&c) < 0:
			return
		case c.sign > 0 && (enters.sign == 0 || s.compare(&c, &enters) > 0):
			enters = c
		}
	}
	if enters.sign == 0 || s.start.sign != 0 && s.compare(&enters, &s.start) <= 0 || leaves.sign != 0 && s.compare(&enters, &leaves) > 0 {
		return
	}
	order := s.beforeStop(&enters)
	if s.offer(segment, &enters, order); order > 0 {
		s.setDisk(&s.last, &s.stop, 1)
	}
}

func (s *sweep) beforeStop(c *crossing) int {
	if s.stop.sign == 0 {
		return 1
	}
	return s.compare(&s.stop, c)
}

func (s *sweep) offer(segment int32, c *crossing, beforeStop int) {
	if beforeStop > 0 {
		s.stop, s.stopping = *c, s.stopping[:0]
	}
	if beforeStop >= 0 {
		s.stopping = append(s.stopping, segment)
	}
}

func (s *sweep) crossingOf(place int32) crossing {
	p, r := &s.intervals[s.left], &s.intervals[place]
	if s.right == infinity {
		return crossing{place, s.half * s.exact[s.left].X.Cmp(s.exact[place].X), r.y.Sub(p.y).Quo(r.x.Sub(p.x))}
	}
	q := &s.intervals[s.right]
	along, across := cotangentInterval(p.x, p.y, q.x, q.y, r.x, r.y)
	if isNarrow(across) {
		sign, _ := across.Sign()
		countFilter(s.kernel)
		return crossing{place, sign, along.Quo(across)}
	}
	c := crossing{place: place, sign: s.turn(s.kernel, s.left, s.right, s.left, place)}
	if c.sign != 0 {
		px, py := s.endDD(s.left)
		qx, qy := s.endDD(s.right)
		rx, ry := s.endDD(place)
		along, across := cotangentDD(px, py, qx, qy, rx, ry)
		c.time = stage.Coarse(along.Quo(across))
	}
	return c
}

// alwaysHolds reports whether a place that never crosses is inside.
func (s *sweep) alwaysHolds(place int32) bool {
	if s.right == infinity {
		return s.compareEnds(place, s.left) == s.half
	}
	return s.compareEnds(place, s.left) != s.compareEnds(place, s.right)
}

// compare orders crossings by time.
func (s *sweep) compare(a, b *crossing) int {
	if a.place == b.place {
		return 0
	}
	if sign, sure := a.time.Sub(b.time).Sign(); sure {
		countFilter(s.kernel)
		return sign
	}
	if s.steps += 8; s.right == infinity {
		return -a.sign * b.sign * s.turn(s.kernel, s.left, a.place, s.left, b.place)
	}
	return a.sign * b.sign * int(s.kernel.InCircle(s.exact[s.left], s.exact[s.right], s.exact[a.place], s.exact[b.place]))
}
