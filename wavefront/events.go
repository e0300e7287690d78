package wavefront

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
)

// An EventKind is what happens to the fronts.
type EventKind uint8

// Whatever happens at one point and time is one event. Plain sites have only the first three kinds.
const (
	Collision  EventKind = iota // two fronts first touch
	Domination                  // a front overtakes the last of an arc of a slower one
	ArcEvent                    // three or more fronts pass through a point
	Birth                       // a site starts, at time −offset/weight
	Piercing                    // a front passes through a slower one that it already crosses elsewhere
	BreakOut                    // a front leaves a slower one that held all of it
)

func (k EventKind) String() string {
	if names := [...]string{"collision", "domination", "arc", "birth", "piercing", "break-out"}; int(k) < len(names) {
		return names[k]
	}
	return fmt.Sprintf("EventKind(%d)", k)
}

// EventCounts counts the events of a run by kind.
type EventCounts struct {
	Candidates                    int // pairs that might have collided
	Collisions, Dominations, Arcs int
	Births, Piercings, BreakOuts  int
}

func (c *EventCounts) add(kind EventKind) {
	*[...]*int{&c.Collisions, &c.Dominations, &c.Arcs, &c.Births, &c.Piercings, &c.BreakOuts}[kind]++
}

func (c *EventCounts) handled() int { return c.Collisions + c.Dominations + c.Arcs }

// EventCounts returns how many of each kind Events yields. Plain sites of one weight
// are built without events, so for them the first call takes as long as Events does.
func (d *Diagram) EventCounts() EventCounts { return d.eventCounts() }

// An Event is a change in the fronts.
type Event struct {
	Kind EventKind
	// Rows are the sites whose fronts take part, ascending.
	Rows []int
	// OnWavefront is false where a lighter site has already passed, or where any has at a Birth.
	// An ArcEvent on the wavefront is a node of the diagram.
	OnWavefront bool

	place func() Place
}

// A Place is a point, with a time at which some fronts pass it.
type Place struct{ X, Y, Time exact.Algebraic }

// Place works out where and when the event is. For one along a whole stretch, such as the
// collision of parallel segments, it is a point of that. For a Birth it is the site's Point.
func (e Event) Place() Place {
	if e.place == nil {
		return Place{}
	}
	return e.place()
}

// Events yields the events in exact order of time. An error is yielded last. Plain sites have
// events behind the wavefront too, among arcs that no heavier site covers.
func (d *Diagram) Events(ctx context.Context) iter.Seq2[Event, error] {
	return func(yield func(Event, error) bool) {
		if err := d.events(d.newJob(ctx), func(e Event) bool { return yield(e, nil) }); err != nil {
			yield(Event{}, err)
		}
	}
}

// events runs the wavefront again.
func (s *siteSet) events(j *job.Job, yield func(Event) bool) error {
	fronts, err := newSimulation(j, s)
	if err != nil {
		return err
	}
	fronts.observe = yield
	if _, err = fronts.run(nil); errors.Is(err, errStopped) {
		return nil
	}
	return err
}

func (s *simulation) describe(kind EventKind) Event {
	sites, set, at := make([]int32, len(s.here.members)), s.siteSet, s.here.event.meeting()
	for i, m := range s.here.members {
		sites[i] = m.site
	}
	return Event{kind, s.rowsOf(sites), s.here.onWavefront, func() Place { return set.placeOf(at) }}
}
