package wavefront

// This file carries out all the events at one point and time, in four steps. gather finds the circles
// that are active there, findDepartures works out which vertices will leave, detach finds the vertices that
// have arrived in each ring, and attach links the new ones in their place. This one procedure serves
// every kind of event, and any number of circles.

import (
	"cmp"
	"slices"
)

// A junction is the point of an event, with every circle that is active there. It
// is rebuilt as a whole: all vertices that arrive are taken out, and those that
// leave are worked out afresh, so no order among simultaneous events is needed.
type junction struct {
	events  []event // all that are due here
	event   *event  // one that takes place
	at      meetingPoint
	members []member      // heaviest first, once gathered
	index   map[int32]int // of the members by site, when there are many
	arrived []int32       // vertices
	leaving []departure
	exposed []int32 // scratch for findDepartures
	rim     []int32
	ends    []int32

	onWavefront bool
}

// A member is a circle through the junction.
type member struct {
	site, order int32
	// One of its ends at the junction; or, if it has none, the arc that passes
	// through (none for a whole circle).
	end     int32
	hasEnds bool
	// The ends that stay on either side, or none.
	before, after int32
	// Its departures: lists, lightest first, of those where it enters and leaves a disk.
	entering, leaving int32
}

// A departure is a vertex (a, b) that moves off from the junction.
type departure struct {
	a, b             int32 // members
	nextOfA, nextOfB int32
	vertex           int32
	exposed          bool // no lighter member covers it
}

func (j *junction) find(site int32) int {
	if len(j.members) <= 16 {
		for i := range j.members {
			if j.members[i].site == site {
				return i
			}
		}
		return none
	}
	if j.index == nil {
		j.index = map[int32]int{}
	}
	for i := len(j.index); i < len(j.members); i++ {
		j.index[j.members[i].site] = i
	}
	if i, found := j.index[site]; found {
		return i
	}
	return none
}

// sortMembers puts the heaviest first.
func (j *junction) sortMembers() {
	j.index = nil
	if m := j.members; len(m) <= 3 {
		for i := 1; i < len(m); i++ {
			for k := i; k > 0 && m[k].order > m[k-1].order; k-- {
				m[k], m[k-1] = m[k-1], m[k]
			}
		}
		return
	}
	slices.SortFunc(j.members, func(a, b member) int { return int(b.order - a.order) })
}

func (s *simulation) join(site, end int32, hasEnds bool) {
	m := extend(&s.here.members)
	m.site, m.order, m.end, m.hasEnds, m.entering, m.leaving = site, s.circles[site].order, end, hasEnds, none, none
}

// handlePlace carries out all the events at one point and time.
func (s *simulation) handlePlace(events []event) error {
	j := &s.here
	j.events, j.event, j.members, j.arrived, j.index, j.onWavefront = events, &events[0], j.members[:0], j.arrived[:0], nil, false
	if err := cmp.Or(s.timeline.poll(), s.gather(events)); err != nil || len(j.members) == 0 {
		return err
	}
	j.sortMembers()
	s.findDepartures()
	if err := s.detach(); err != nil {
		return err
	}
	s.replaceVertices()
	for i := range j.members {
		s.attach(i)
	}
	kind := j.event.kind
	if len(j.members) > 2 {
		kind = ArcEvent
	}
	s.counts.add(kind)
	if s.observe != nil && !s.observe(s.describe(kind)) {
		return errStopped
	}
	return s.checkLimits()
}

// gather finds the members. A circle with a vertex at the point shows in some arc
// that has shrunk to it. Any other is colliding, and is a member if it is active there.
func (s *simulation) gather(events []event) error {
	j := &s.here
	for i := range events {
		if arc := events[i].arc; arc != none {
			j.event = &events[i]
			for _, e := range [...]int32{arc, arc ^ 1, s.ends[arc].next, s.ends[arc].next ^ 1} {
				if j.onWavefront = j.onWavefront || s.ends[e].half != none; j.find(s.ends[e].site) == none {
					s.join(s.ends[e].site, e, true)
				}
			}
		}
	}
	for i := range events {
		e := &events[i]
		if e.arc != none {
			continue
		}
		// The heavier circle is active wherever the lighter is.
		for _, site := range [...]int32{e.a, e.b} {
			if j.find(site) != none {
				continue
			}
			if s.circles[site].ring == swallowed {
				break
			}
			arc, err := s.arcAt(site, e)
			if err != nil {
				return err
			}
			if arc != none && enters(arc) && s.circles[s.across(arc)].order > s.circles[site].order {
				break
			}
			if len(j.members) == 0 {
				j.event = e
			}
			j.onWavefront = j.onWavefront || arc == none || !enters(arc) && s.ends[arc].half != none
			s.join(site, arc, false)
		}
	}
	return nil
}

// detach finds, on each member, the ends at the junction and those on either side.
func (s *simulation) detach() error {
	j := &s.here
	ends := 0
	for i := range j.members {
		m := &j.members[i]
		if m.before, m.after = m.end, none; !m.hasEnds {
			if m.end != none {
				m.after = s.ends[m.end].next
			}
			continue
		}
		first := m.end
		for s.ends[s.ends[first].prev].stamp == pinched {
			if first = s.ends[first].prev; first == m.end {
				return errBroken
			}
		}
		last := first
		for ; ; last = s.ends[last].next {
			if ends++; enters(last) {
				j.arrived = append(j.arrived, last/2)
			}
			if s.ends[last].stamp != pinched {
				break
			}
		}
		if m.before, m.after = s.ends[first].prev, s.ends[last].next; m.after == first {
			m.before, m.after = none, none
		}
	}
	if ends != 2*len(j.arrived) {
		return errBroken
	}
	return nil
}

// replaceVertices gives each departure a vertex, and records the diagram.
func (s *simulation) replaceVertices() {
	j := &s.here
	if j.onWavefront {
		s.traceArrivals()
	}
	for i := range j.leaving {
		j.leaving[i].vertex = none
	}
	// A vertex that only passes through keeps its record, and so its other arcs keep their events.
	gone := j.arrived[:0]
	for _, v := range j.arrived {
		a, b := s.ends[2*v].site, s.ends[2*v+1].site
		i := none
		if len(j.leaving) <= 16 {
			i = slices.IndexFunc(j.leaving, func(d departure) bool { return j.members[d.a].site == a && j.members[d.b].site == b })
		}
		if i == none {
			gone = append(gone, v)
		} else {
			j.leaving[i].vertex, s.ends[2*v].half, s.ends[2*v+1].half = v, none, none
		}
	}
	for i := range j.leaving {
		if d := &j.leaving[i]; d.vertex == none {
			d.vertex = s.newVertex(j.members[d.a].site, j.members[d.b].site)
		}
	}
	// Freed last, so that no new vertex is taken for one that passed through.
	for _, v := range gone {
		s.freeVertex(v)
	}
	if j.onWavefront {
		s.traceDepartures()
	}
}

// attach puts a member's new ends into its ring. Going counter-clockwise, a circle
// leaves the heavier disks first and enters them last, except that it enters and
// then leaves one that it has just met head on.
func (s *simulation) attach(i int) {
	j := &s.here
	m, c := &j.members[i], &s.circles[j.members[i].site]
	ends := j.ends[:0]
	for d := m.leaving; d != none; d = j.leaving[d].nextOfB {
		ends = append(ends, 2*j.leaving[d].vertex+1)
	}
	slices.Reverse(ends)
	for d := m.entering; d != none; d = j.leaving[d].nextOfA {
		ends = append(ends, 2*j.leaving[d].vertex)
	}
	if len(ends) == 2 && s.across(ends[0]) == s.across(ends[1]) {
		ends[0], ends[1] = ends[1], ends[0]
	}
	j.ends = ends
	switch {
	case len(ends) == 0 && m.before == none && i == 0:
		// It goes on sweeping the face that it had at the junction.
		c.ring, s.swept[m.site] = whole, s.tracer.halfOf(m.site)
	case len(ends) == 0 && m.before == none:
		c.ring = swallowed
	case len(ends) == 0 && !m.hasEnds:
	case len(ends) == 0:
		s.link(m.before, m.after, unscheduled)
		c.ring = m.before
	default:
		for k := 1; k < len(ends); k++ {
			s.link(ends[k-1], ends[k], pinched)
		}
		first, last := ends[0], ends[len(ends)-1]
		if m.before == none {
			s.link(last, first, unscheduled)
		} else {
			s.link(m.before, first, unscheduled)
			s.link(last, m.after, unscheduled)
		}
		// A collision splits an arc, and may start a hole in the face that it sweeps.
		if !m.hasEnds && j.onWavefront {
			var swept int32
			if m.end != none {
				swept = s.ends[m.end].half
			} else {
				swept = s.swept[m.site]
			}
			s.tracer.sameFace(swept, s.ends[first].half)
		}
		c.ring = first
	}
}

// link makes an arc.
func (s *simulation) link(from, to int32, stamp uint32) {
	start := &s.ends[from]
	if start.next == to && s.ends[to].prev == from && start.stamp >= firstStamp && stamp == unscheduled {
		return // a vertex passed through, and the arc's event stands
	}
	start.next, start.stamp, s.ends[to].prev = to, stamp, from
	s.changed = append(s.changed, from)
}
