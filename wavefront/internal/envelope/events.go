package envelope

import (
	"context"
	"iter"
	"slices"

	"github.com/unround/unround/exact"
)

// A Kind is what happens to the wavefront.
type Kind uint8

// The kinds of event. The package wavefront explains them.
const (
	Collision Kind = iota
	Domination
	AtNode
	Birth
	Piercing
	BreakOut
)

// An Event is a change in the wavefront, or the birth of a site behind it.
type Event struct {
	Kind        Kind
	OnWavefront bool

	d     *Diagram
	sites []int32
	time  exact.Interval
	exact recipe
}

// A recipe works an event out again, in a diagram or a private copy of it.
type recipe func(*Diagram) event

// Rows returns the sites that take part, ascending.
func (e Event) Rows() []int { return e.d.rowsOf(e.sites) }

// Place works out where and when the event is.
func (e Event) Place() Place { return e.d.placeOf(e.exact(e.d)) }

// Events yields the events in no special order.
func (d *Diagram) Events() iter.Seq[Event] {
	return func(yield func(Event) bool) {
		own, going := d.private(nil), true
		emit := func(e Event) bool {
			e.d = d
			going = going && yield(e)
			return going
		}
		own.births(emit)
		for i := 0; i < len(d.nodes) && going; i++ {
			v := &d.vertices[d.nodes[i]]
			emit(Event{AtNode, true, d, sitesOf(v.ties), v.box.t, func(d *Diagram) event { return d.eventOf(v) }})
		}
		for i := 0; i < len(d.edges) && going; i++ {
			own.arena.Reset()
			own.turns(&d.edges[i], emit)
		}
	}
}

// Timeline returns the events in exact order of time.
func (d *Diagram) Timeline(ctx context.Context) ([]Event, error) {
	var events []Event
	for e := range d.Events() {
		if events = append(events, e); ctx.Err() != nil {
			break
		}
	}
	own := d.private(nil)
	slices.SortStableFunc(events, func(e, f Event) int {
		if ctx.Err() != nil {
			return 0
		}
		order, sure := e.time.Sub(f.time).Sign()
		if sure {
			return order
		}
		own.arena.Reset()
		return e.exact(own).t.Cmp(f.exact(own).t)
	})
	return events, ctx.Err()
}

func (d *Diagram) births(emit func(Event) bool) {
	// A segment whose ends are covered can still show in between, and a vertex bounds that part.
	shows := make([]bool, len(d.sites))
	for i := range d.vertices {
		for _, f := range d.vertices[i].ties {
			shows[f.site()] = shows[f.site()] || f.part() == spine
		}
	}
	for i := range int32(len(d.sites)) {
		if d.idle != nil && d.idle[i] {
			continue
		}
		d.arena.Reset()
		at := func(d *Diagram) event { return event{d.site(i).ends[0], d.site(i).birthTime()} }
		if !emit(Event{Birth, shows[i] || d.tiesAt(at(d), []surface{surfaceOf(i, startCone)}) != nil, d, []int32{i}, d.sites[i].birth, at}) {
			return
		}
	}
}

// A slope is a stretch of an edge along which the time only falls (−1), stays or rises.
type slope struct {
	way   int
	piece *piece
	// Where the stretch starts, or a point of it if it is level. It is nil at an end of the edge.
	at recipe
}

// appendSlopes cuts a step where its time turns, which is at the bottom and top of its bisector.
func (d *Diagram) appendSlopes(list []slope, s step) []slope {
	p := &d.pieces[s/2]
	b, from, to := d.extent(p)
	ways := make([]int, 1, 3)
	switch b.shape {
	case straight:
		ways[0] = b.line.normal.cross(b.base.normal(p.on[0].part())).Sign()
	case ray:
		ways[0] = 1
	case chords:
		ways = waysBetween(from, to)
	case ring:
	}
	if s%2 == 1 {
		slices.Reverse(ways)
	}
	for i, way := range ways {
		way *= int(1 - s%2*2)
		next := slope{way: way, piece: p}
		switch v := d.origin(s); {
		case way == 0:
			next.at = func(d *Diagram) event { return d.pointOn(s) }
		case i == 0 && v != none:
			next.at = func(d *Diagram) event { return d.eventOf(&d.vertices[v]) }
		case i > 0 || p.closed:
			next.at = func(d *Diagram) event { return d.newBisector(p.on[0], p.on[1]).turn(way) }
		}
		list = append(list, next)
	}
	return list
}

// waysBetween returns how the time goes from one position to the next, where nil is an end of a
// bisector with branches.
func waysBetween(from, to *position) []int {
	first, last := -1, 1
	if from != nil && (from.zone == bottom || from.zone == left) {
		first = 1
	}
	if to != nil && (to.zone == right || to.zone == bottom) {
		last = -1
	}
	switch {
	case first != last:
		return []int{first, last}
	case from != nil && to != nil && from.zone == to.zone && comparePositions(*from, *to) >= 0:
		return []int{first, -first, first}
	}
	return []int{first}
}

// turn returns the point from which the time rises (+1) or falls along both branches.
func (b *bisector) turn(way int) event {
	t := *b.lo
	if way < 0 {
		t = *b.hi
	}
	n := b.line.normal
	return event{n.times(b.line.at(t).Mul(inverse(n.dot(n)))).add(b.origin), t}
}

// turns emits an event wherever the time along an edge turns or stays. One at a node is part
// of that node's event, and one on a site itself is part of its birth.
func (d *Diagram) turns(e *edge, emit func(Event) bool) {
	var slopes []slope
	for _, s := range e.steps {
		slopes = d.appendSlopes(slopes, s)
	}
	beside := func(i int) (way int, ok bool) {
		if !e.loops && (i < 0 || i >= len(slopes)) {
			return 0, false
		}
		return slopes[(i+len(slopes))%len(slopes)].way, true
	}
	for i, s := range slopes {
		before, follows := beside(i - 1)
		after, _ := beside(i + 1)
		opens := s.way > 0
		if s.way == 0 {
			opens = before < 0 && after > 0
		} else if !follows || before != -s.way {
			continue
		}
		at := s.at(d)
		if !slices.ContainsFunc(s.piece.sites, func(i int32) bool { return d.site(i).radius(at.t).Sign() == 0 }) {
			emit(Event{d.kindOfTouch(d.owningFronts(s.piece, at), at, opens), true, d, s.piece.sites, at.t.Interval(), s.at})
		}
	}
}

// owningFronts returns the fronts on the two sides of a piece, at a point of it. Any others that
// tie there are not seen before or after.
func (d *Diagram) owningFronts(p *piece, e event) (fronts [2]surface) {
	if len(p.sites) == 2 {
		return p.on
	}
	for i, r := range p.regions {
		site := d.ownerOf(r)
		holding, _ := d.site(site).compare(e)
		fronts[i] = surfaceOf(site, holding.first())
	}
	return fronts
}

// kindOfTouch names an event at which two fronts touch. It opens if their border then grows.
func (d *Diagram) kindOfTouch(on [2]surface, e event, opens bool) Kind {
	if d.gradient(on[0], e).dot(d.gradient(on[1], e)).Sign() < 0 {
		return Collision
	}
	slow, fast := d.sitePart(on[0]), d.sitePart(on[1])
	if slow.w.Cmp(fast.w) > 0 {
		slow, fast = fast, slow
	}
	// Both fronts are convex, so the fast one is within the slow one if its ends' circles are.
	room := slow.radius(e.t).Sub(fast.radius(e.t))
	within := func(end surface) bool {
		return end == fast.part || !fast.segment || slow.distance(fast.anchor(end)).Cmp(room) <= 0
	}
	switch {
	case room.Sign() >= 0 && within(startCone) && within(endCone):
		return BreakOut
	case opens:
		return Piercing
	}
	return Domination
}
