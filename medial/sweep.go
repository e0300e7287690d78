package medial

import (
	"container/heap"
	"errors"

	"github.com/unround/unround/exact"
)

// A diagram is the Voronoi diagram of the inside of one polygon.
type diagram struct {
	*shape
	vertices []vertex
	// halves are the half-edges, and h^1 is the twin of h. Where a vertex has more than three sites, some start and end there.
	halves []half
}

// A vertex is a point of the outline, or the circle of a triple.
type vertex struct {
	point int32 // or none
	triple
	radius exact.Interval
}

// A half has the cell of a site on its left. Those of one cell are a chain from the outline back to the outline.
type half struct{ site, origin, next int32 }

// An arc is a stretch of a beach line.
type arc struct {
	site  int32
	trace int32 // the half-edge that its lower end draws, which has this site and no destination yet
	event *event
}

type sweep struct {
	*kernel
	d      *diagram
	beach  forest[arc]
	queue  queue
	tips   []int32 // by side: its arc that reaches the sweep line
	last   *event  // that has happened, at the vertex lastAt
	lastAt int32
	end    float64 // no corner comes later
}

var errBroken = errors.New("the medial axis is inconsistent, which is a bug in unround")

func (k *kernel) sweep(corners []corner, report func(done, total int)) (*diagram, error) {
	d := &diagram{shape: k.shape, vertices: make([]vertex, 0, len(corners)+len(k.sites)), halves: make([]half, 0, 4*len(k.sites))}
	s := sweep{kernel: k, d: d, queue: queue{compare: k.compare}, tips: make([]int32, len(k.sites))}
	s.end = k.coarse.pointTime(corners[len(corners)-1].point).Hi()
	for i, c := range corners {
		for s.queue.Len() > 0 && k.err() == nil && k.isBefore(s.queue.events[0], c.point) {
			s.vanish(heap.Pop(&s.queue).(*event))
		}
		if err := k.err(); err != nil {
			return nil, err
		}
		if i == 0 || corners[i-1].point != c.point {
			d.vertices = append(d.vertices, vertex{point: c.point})
		}
		if !s.pass(c, int32(len(d.vertices)-1)) {
			return nil, errBroken
		}
		if i%4096 == 4095 {
			report(i, len(corners))
		}
	}
	return d, k.err()
}

// newEdge returns the half-edge that the breakpoint between two sites draws from a vertex.
func (s *sweep) newEdge(lower, upper, origin int32) int32 {
	s.d.halves = append(s.d.halves, half{upper, origin, none}, half{lower, none, none})
	return int32(len(s.d.halves) - 2)
}

// pass moves the sweep line over a corner at a vertex. It is false if the invariant is broken.
func (s *sweep) pass(c corner, at int32) bool {
	switch opensIn, opensOut := c.opens[0], c.opens[1]; {
	case opensIn && opensOut && c.site == none:
		s.tips[c.out] = s.beach.add(arc{site: c.out})
		s.tips[c.in] = s.extend(s.tips[c.out], above, c.in, at)
	case opensIn && opensOut:
		s.split(c, at)
	case opensOut:
		s.tips[c.out] = s.extend(s.extend(s.tips[c.in], below, c.site, at), below, c.out, at)
	case opensIn:
		s.tips[c.in] = s.extend(s.extend(s.tips[c.out], above, c.site, at), above, c.in, at)
	case c.site == none:
		lower, upper := s.tips[c.in], s.tips[c.out]
		if s.beach.beside(lower, above) != upper {
			return false
		}
		s.d.halves[s.beach.at(upper).trace^1].origin = at
		s.beach.remove(lower)
		s.beach.remove(upper)
	default:
		lower, upper := s.tips[c.out], s.tips[c.in]
		s.beach.join(lower, arc{site: c.site, trace: s.newEdge(c.out, c.site, at)}, upper)
		s.beach.at(upper).trace = s.newEdge(c.site, c.in, at)
		s.schedule(lower)
		s.schedule(upper)
	}
	return true
}

// extend adds the arc of a site, if there is one, to an end of a beach line. It returns the new end.
func (s *sweep) extend(end int32, way int, site, origin int32) int32 {
	if site == none {
		return end
	}
	added := s.beach.insert(end, way, arc{site: site})
	lower, upper := s.beach.at(end), s.beach.at(added)
	if way == below {
		lower, upper = upper, lower
	}
	upper.trace = s.newEdge(lower.site, upper.site, origin)
	s.schedule(end)
	return added
}

// split cuts an interval of the sweep line at a reflex corner, and its beach line in the arc behind that.
func (s *sweep) split(c corner, at int32) {
	lower := s.beach.search(s.tips[c.floor], func(i int32) bool {
		return s.isPastBreakpoint(c.point, s.beach.at(s.beach.beside(i, below)).site, s.beach.at(i).site)
	})
	behind := s.beach.at(lower).site
	upper := s.beach.insert(lower, above, arc{site: behind})
	if s.beach.beside(upper, above) == none {
		s.tips[behind] = upper
	}
	s.beach.cutAbove(lower)
	// One edge grows both ways from here.
	h := s.newEdge(behind, c.site, none)
	s.beach.at(upper).trace = h ^ 1
	s.tips[c.in] = s.extend(s.beach.insert(lower, above, arc{site: c.site, trace: h}), above, c.in, at)
	s.tips[c.out] = s.extend(s.beach.insert(upper, below, arc{site: c.site}), below, c.out, at)
	s.schedule(lower)
	s.schedule(upper)
}

// schedule renews the event of an arc whose neighbours have changed.
func (s *sweep) schedule(i int32) {
	a, lower, upper := s.beach.at(i), s.beach.beside(i, below), s.beach.beside(i, above)
	if a.event != nil {
		heap.Remove(&s.queue, int(a.event.slot))
	}
	if a.event = nil; lower == none || upper == none {
		return
	}
	// A circle that outlasts the last corner is no vertex. Nearly straight runs give many, which are costly to put in order.
	if e := s.predict(triple{s.beach.at(lower).site, a.site, s.beach.at(upper).site}); e != nil && e.time.Lo() <= s.end {
		a.event, e.arc = e, i
		heap.Push(&s.queue, e)
	}
}

// vanish ends two edges at the circle of an event, and starts one. The events of one circle come in a row, and share a vertex.
func (s *sweep) vanish(e *event) {
	if s.last == nil || s.compare(s.last, e) != 0 {
		s.last, s.lastAt = e, int32(len(s.d.vertices))
		s.d.vertices = append(s.d.vertices, vertex{none, e.triple, e.radius})
	}
	lower, upper := s.beach.beside(e.arc, below), s.beach.beside(e.arc, above)
	first, second, onward := s.beach.at(e.arc).trace, s.beach.at(upper).trace, s.newEdge(e.triple[0], e.triple[2], s.lastAt)
	h := s.d.halves
	h[first^1].origin, h[second^1].origin = s.lastAt, s.lastAt
	h[first].next, h[second].next, h[onward^1].next = second^1, onward, first^1
	s.beach.remove(e.arc)
	s.beach.at(upper).trace = onward
	s.schedule(lower)
	s.schedule(upper)
}
