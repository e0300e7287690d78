package wavefront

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

	circles   []circle
	ends      []end   // vertex v has end 2v on a, which enters b there, and 2v+1 on b, which leaves a
	swept     []int32 // by site, while its circle is whole: a half-trace of the face it sweeps, or none
	free      []int32 // vertices to reuse
	signposts map[int32][]signpost

	now       event
	changed   []int32 // arcs whose events are out of date
	stamps    uint32
	forecasts forecasts
	here      junction
	places    placeSorter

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
	half       int32    // what it traces on this circle's side while it is on the wavefront, or none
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
	s.here.at = spot{sites: sites, stats: &s.signs}
	if len(s.circles) > cachedSites {
		s.timeline.calendar.prefetcher = &prefetcher{simulation: s}
	}
	for _, batch := range batches {
		for k := range batch {
			s.timeline.calendar.push(&batch[k], none, 0)
		}
		s.timeline.calendar.donate(batch)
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

// squaredTime encloses that of the collision with a heavier circle, or of its domination.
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
