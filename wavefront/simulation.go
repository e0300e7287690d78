package wavefront

// This file is the event loop for plain sites, after Held and de Lorenzo's wavefront algorithm for
// multiplicatively weighted Voronoi diagrams.
//
// The idea. At time t each site has a circle of radius weight·t. An arc of it is active if no heavier
// site's disk covers it, and is on the wavefront if no disk at all does. The active arcs end at moving
// vertices, where two circles cross, and the vertices on the wavefront trace the edges of the diagram.
// Active arcs behind the wavefront are followed too, so that a site's arcs depend on heavier sites alone.
// A "vertex" here is always such a moving point. A Voronoi vertex is called a node.
//
// The invariant. Between two instants, each circle's ring lists exactly its active vertices in
// counter-clockwise order, and the queue holds every event that could next change a ring. There are two
// sources of events. All collisions that may matter are queued before the loop starts. Besides, each arc
// between neighbours in a ring has a kinetic certificate, which says that its length is positive, and the
// time at which that fails is queued. An event is never taken out of the queue when its arc changes:
// the arc gets a new stamp, and an event with an old stamp is dropped when it comes up.
//
// One turn of the loop (run) renews the certificates of the arcs that changed, takes all the events of the
// earliest time, groups them by their point, and rebuilds the rings round each point in one step. Nothing is
// perturbed, so any number of circles may meet at a point. Times are kept squared, which makes each of the
// form a + b√c.
//
// The files, in reading order:
//
//	siteset.go       the sites, scaled, indexed and ranked by weight
//	meeting.go       how an event names its point and time
//	candidates.go    the collisions that are queued at the start
//	certificates.go  when an arc will shrink to a point
//	timeline.go      the queue in exact order of time, on top of radixheap.go
//	places.go        the grouping of simultaneous events by their point
//	junction.go      the change to the rings at one point
//	ring.go          the arc on which a collision happens
//	departures.go    the vertices that leave a point
//	tracer.go        the log of their paths, which assemble.go turns into edges and faces
//
// The arithmetic lies beneath those. formulas.go has the polynomials, eventfilter.go is the float filter, and
// meetingpoint.go has the later stages. congruence.go proves times equal without any of them.
// prefetch.go and innerloop.go only make the loop faster.

import (
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A simulation is the active arcs at one time, and the events to come.
//
// A vertex (a, b) is the common point of two circles that lies to the right of the
// line from a to b. It is active while no site heavier than the lighter of the two
// covers it. Each circle keeps its active vertices in a ring, counter-clockwise.
type simulation struct {
	*siteSet
	job      *job.Job
	timeline timeline
	signs    stage.Stats

	smallIntegers bool // all coordinates and weights are, so the static filters apply

	circles []circle
	ends    []end   // vertex v has end 2v on a, which enters b there, and 2v+1 on b, which leaves a
	swept   []int32 // by site, while its circle is whole: a half-trace of the face it sweeps, or none
	free    []int32 // vertices to reuse
	fingers map[int32][]finger

	now     event
	changed []int32 // arcs whose events are out of date
	stamps  uint32
	recent  recentEvents
	here    junction
	places  placeSorter

	tracer  *tracer
	counts  EventCounts
	observe func(Event) bool // if not nil; false stops the run
}

// A circle is what events need of a site, in one cache line.
type circle struct {
	x, y, w exact.Interval
	rank
	ring int32 // any end on it, or whole, or swallowed
	// It is swallowed by this squared time, so its later events need no queueing.
	deadline float32
}

// These stand for the ring of a circle that has no vertex.
const (
	whole     = -1
	swallowed = -2
)

// An end is a vertex as one of its circles sees it. It also names the arc that
// starts there.
type end struct {
	site       int32 // none once the vertex is gone
	next, prev int32
	stamp      uint32   // of the arc's event, or unscheduled, or pinched
	half       int32    // the half of its trace on this circle's side while it is on the wavefront, or none
	_          [3]int32 // so that a vertex is one cache line
}

const (
	unscheduled = iota
	pinched     // the arc has no length at this instant
	firstStamp
)

func (e *end) reset(site int32) {
	e.site, e.next, e.prev, e.stamp, e.half = site, 0, 0, unscheduled, none
}

// enters reports whether an end's circle, going counter-clockwise, enters the other disk there.
func enters(e int32) bool { return e&1 == 0 }

// across returns the other site of an end's vertex.
func (s *simulation) across(e int32) int32 { return s.ends[e^1].site }

var (
	errStopped = errors.New("stopped by the caller")
	errBroken  = errors.New("the wavefront lost its shape; this is a bug, so please report the input")
)

func newSimulation(j *job.Job, sites *siteSet) (*simulation, error) {
	j.Phase("collisions")
	s := &simulation{siteSet: sites, job: j, swept: slices.Repeat([]int32{none}, len(sites.exact)), stamps: firstStamp}
	if err := s.makeCircles(); err != nil {
		return nil, err
	}
	batches, err := s.findCollisions()
	if err != nil {
		return nil, err
	}
	collisions := 0
	for _, batch := range batches {
		collisions += len(batch)
	}
	s.ends, s.tracer = bulk.Make[end](0, 2*collisions+16), newTracer(len(sites.exact))
	s.timeline.start(s, collisions)
	s.here.at = meetingPoint{sites: sites, stats: &s.signs}
	if len(s.circles) > cachedSites {
		s.timeline.coarse.prefetcher = &prefetcher{simulation: s}
	}
	for _, batch := range batches {
		for k := range batch {
			s.timeline.coarse.push(&batch[k], none, 0)
		}
		s.timeline.coarse.donate(batch)
	}
	s.counts.Candidates = collisions
	return s, nil
}

func (s *simulation) makeCircles() error {
	s.circles = bulk.Of[circle](len(s.exact))
	var rounded atomic.Bool
	err := s.job.For(len(s.exact), 4096, func(chunk job.Chunk) error {
		radii := 0.0
		for i := chunk.From; i < chunk.To; i++ {
			site, c := &s.exact[i], &s.circles[i]
			*c = circle{site.x.Interval(), site.y.Interval(), site.w.Interval(), s.rank[i], whole, float32(math.Inf(1))}
			radii += c.x.Radius() + c.y.Radius() + c.w.Radius()
		}
		if radii != 0 {
			rounded.Store(true)
		}
		return nil
	})
	s.smallIntegers = !rounded.Load()
	return err
}

// squaredTime encloses the squared time at which c collides with a heavier circle, or is swallowed by it.
func (c *circle) squaredTime(kind EventKind, heavy *circle) exact.Interval {
	dx, dy, speed := heavy.x.Sub(c.x), heavy.y.Sub(c.y), heavy.w.Add(c.w)
	if kind == Domination {
		speed = heavy.w.Sub(c.w)
	}
	return dx.Mul(dx).Add(dy.Mul(dy)).Quo(speed.Mul(speed))
}

func (c *circle) shortenDeadline(heavy *circle) {
	if time := c.squaredTime(Domination, heavy).Hi(); time < math.MaxFloat32 {
		c.deadline = min(c.deadline, math.Nextafter32(float32(time), float32(math.Inf(1))))
	}
}

// isDue reports whether an event still stands: its arc has not changed, or neither circle of a collision is gone.
func (s *simulation) isDue(e *event) bool {
	if e.arc == none {
		return s.circles[e.a].ring != swallowed && s.circles[e.b].ring != swallowed
	}
	return s.ends[e.arc].stamp == e.stamp
}

// run handles the instants in order, up to and including a squared time if one is
// given. It reports whether the last was at exactly that time.
func (s *simulation) run(until *exact.Rat) (onInstant bool, err error) {
	s.job.Phase("events")
	if stats := s.job.Kernel().Stats; stats != nil {
		defer func() { stats.Add(predicates.Stats(s.signs)) }()
	}
	for {
		s.scheduleChanged()
		now, err := s.timeline.next()
		if now == nil {
			return false, err
		}
		if until != nil && now.events[0].hi() >= until.Interval().Lo() {
			order := s.timeline.first.move(now.events[0].meeting()).quad(timeAxis).Cmp(until.Quad())
			if order > 0 {
				return false, nil
			}
			onInstant = order == 0
		}
		if err := s.handleInstant(now); err != nil || onInstant {
			return onInstant, err
		}
	}
}

func (s *simulation) handleInstant(now *instant) error {
	defer s.timeline.recycle(now)
	s.now = now.events[0]
	// An arc may have changed while its event waited.
	due := 0
	for i := range now.events {
		if e := &now.events[i]; s.isDue(e) {
			if e.arc != none {
				s.ends[e.arc].stamp = pinched
			}
			if due < i {
				now.events[due] = *e
			}
			due++
		}
	}
	if due == 0 {
		return nil
	}
	events := now.events[:due]
	return s.eachPlace(events)
}

// checkLimits is called at every event.
func (s *simulation) checkLimits() error {
	if s.counts.handled()%4096 == 0 {
		s.job.Report(s.counts.Collisions, s.counts.Candidates)
	}
	return s.job.CheckSize(int64(max(s.tracer.traces(), len(s.ends)/2)), "the diagram has", "pieces of edges")
}

func (s *simulation) newVertex(a, b int32) (v int32) {
	if n := len(s.free); n > 0 {
		v, s.free = s.free[n-1], s.free[:n-1]
	} else {
		v, s.ends = int32(len(s.ends)/2), bulk.Append(bulk.Append(s.ends, end{}), end{})
	}
	s.ends[2*v].reset(a)
	s.ends[2*v+1].reset(b)
	return v
}

func (s *simulation) freeVertex(v int32) {
	s.ends[2*v].reset(none)
	s.ends[2*v+1].reset(none)
	s.free = append(s.free, v)
}
