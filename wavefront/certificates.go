package wavefront

// This file keeps the kinetic certificates. That of an arc says that its two ends have not met. If both
// ends lie on one other circle, it can fail only when the heavier swallows the lighter. Otherwise it
// fails at one of the two points that the three sites reach together, if both ends are heading there.

// scheduleChanged predicts when each changed arc will shrink to a point.
func (s *simulation) scheduleChanged() {
	s.recent.count = 0
	for i, arc := range s.changed {
		// An instant on a grid changes arcs all over the plane.
		if ahead := s.timeline.coarse.prefetcher; i%blockSize == blockSize/2 && ahead != nil {
			ahead.readArcs(s.changed[i:min(i+blockSize, len(s.changed))])
		}
		start := &s.ends[arc]
		if start.site == none || start.stamp >= firstStamp {
			continue
		}
		start.stamp = s.stamps
		s.stamps = max(s.stamps+1, firstStamp)
		if e := s.predict(arc); e != nil && e.lo <= s.deadline(e) {
			s.timeline.coarse.push(e, arc, start.stamp)
		}
	}
	s.changed = s.changed[:0]
}

// deadline returns a squared time by which one of an event's circles is swallowed, so that no later event matters.
func (s *simulation) deadline(e *event) float64 {
	deadline := s.circles[e.a].deadline
	if e.isTriple() {
		deadline = min(deadline, s.circles[e.b].deadline, s.circles[e.c].deadline)
	}
	return float64(deadline)
}

// predict returns the event at which an arc shrinks to a point, or nil. It is valid until the next call.
func (s *simulation) predict(arc int32) *event {
	last := s.ends[arc].next
	site, from, to := s.ends[arc].site, s.across(arc), s.across(last)
	if from == to {
		return s.predictDomination(site, from, enters(arc))
	}
	// The ends of an arc that starts by entering one disk and ends by leaving another
	// never meet: one would first be covered.
	if enters(arc) && !enters(last) {
		return nil
	}
	// Of the triple's two points, the ends close in on the one where the gradients
	// turn this way, and move apart at the other.
	f := s.tripleEventOf(site, from, to, int8(2*((arc^last)&1)-1))
	// Both ends must get there, and not their twins across the line of centres. A point on
	// that line is where the twins meet, so it is on the wanted side.
	reached := func() bool {
		return f.exists && f.side(site, from) != int(1-2*(arc&1)) && f.side(site, to) != int(1-2*(last&1))
	}
	if !f.sure && reached() {
		s.settle(f)
	}
	if reached() && (f.lo > s.now.hi() || s.timeline.compareTimes(&f.event, &s.now) > 0) {
		return &f.event
	}
	return nil
}

// predictDomination is for an arc between the two vertices of one pair. What shrinks
// is the lighter circle outside the heavier, and the heavier inside the lighter.
func (s *simulation) predictDomination(site, other int32, inside bool) *event {
	if inside {
		site, other = other, site
	}
	if s.circles[site].class >= s.circles[other].class {
		return nil
	}
	e := &s.recent.pair
	if e.a != site || e.b != other {
		e.a, e.b, e.c, e.kind = site, other, none, Domination
		s.timeDD(e)
	}
	return e
}
