package wavefront

// This file is the event queue, which must give exact order and yet seldom compare exactly.
//
// Each event carries float bounds on its squared time, and waits in a radix heap by its lower bound. To
// find the next instant, events move from there to a small binary heap until the next lower bound is above
// the upper bound of that heap's first. No event left in the radix heap can then be as early. Only the binary
// heap compares exactly. Events that are congruent, and so simultaneous, share one entry in it.

import (
	"container/heap"
	"math/bits"

	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/dd"
)

// A timeline is the one queue of events. It gives them out in exact order of time,
// all those of an instant together.
type timeline struct {
	sim     *simulation
	coarse  radixHeap
	waiting []*instant // a heap
	alike   []*instant // by the hash of a congruence: the last instant to have it, which may be gone
	spare   []*instant
	unused  [bits.UintSize][][]event // long lists, by the bit length of their capacity
	polls   uint

	first, second meetingPoint // for comparing
}

// An instant is events that are known to be simultaneous.
type instant struct {
	events []event

	congruence    congruence // of the first
	hasCongruence bool
	time          dd.Interval
	hasTime       bool
}

func (t *timeline) start(s *simulation, expected int) {
	t.sim, t.coarse = s, newRadixHeap(expected)
	t.first, t.second = meetingPoint{sites: s.siteSet, stats: &s.signs}, meetingPoint{sites: s.siteSet, stats: &s.signs}
}

// poll looks at the context now and then.
func (t *timeline) poll() error {
	if t.polls++; t.polls%16 != 0 {
		return nil
	}
	return t.sim.job.Err()
}

// compareBounds orders two events where that takes no arithmetic.
func (t *timeline) compareBounds(e, f *event) (order int, sure bool) {
	switch {
	case e.hi() < f.lo:
		t.sim.signs.Filter++
		return -1, true
	case f.hi() < e.lo:
		t.sim.signs.Filter++
		return 1, true
	}
	if order := e.orderToOwnPair(f) - f.orderToOwnPair(e); order != 0 {
		t.sim.signs.Filter++
		return order, true
	}
	return 0, e.sameAs(f)
}

func (t *timeline) compareTimes(e, f *event) int {
	if order, sure := t.compareBounds(e, f); sure {
		return order
	}
	var c, d congruence
	if t.sim.congruenceOf(e, &c) && t.sim.congruenceOf(f, &d) && c == d {
		t.sim.signs.Words++
		return 0
	}
	return t.first.move(e.meeting()).compare(t.second.move(f.meeting()), timeAxis)
}

// compareInstants keeps their times in double-doubles, since the heap asks again and again.
func (t *timeline) compareInstants(i, j *instant) int {
	if order, sure := t.compareBounds(&i.events[0], &j.events[0]); sure {
		return order
	}
	for _, k := range [...]*instant{i, j} {
		if !k.hasTime {
			k.time, k.hasTime = t.first.move(k.events[0].meeting()).enclosure[timeAxis], true
		}
	}
	if order, sure := i.time.Sub(j.time).Sign(); sure {
		t.sim.signs.DD++
		return order
	}
	return t.compareTimes(&i.events[0], &j.events[0])
}

// next returns the earliest instant, or nil. Give it back with recycle.
func (t *timeline) next() (*instant, error) {
	for e := t.coarse.peek(); e != nil; e = t.coarse.peek() {
		if len(t.waiting) > 0 && e.lo > t.waiting[0].events[0].hi() {
			t.sim.signs.Filter++
			break
		}
		if t.sim.isDue(e) {
			t.wait(e)
		}
		if t.coarse.pop(); len(t.waiting) > 1 {
			if err := t.poll(); err != nil {
				return nil, err
			}
		}
	}
	if len(t.waiting) == 0 {
		return nil, nil
	}
	now := t.pop()
	for len(t.waiting) > 0 && t.compareInstants(now, t.waiting[0]) == 0 {
		same := t.pop()
		if len(same.events) > len(now.events) { // the longer is likelier to have room for both
			now.events, same.events = same.events, now.events
		}
		t.makeRoom(now, len(same.events))
		now.events = append(now.events, same.events...)
		if t.recycle(same); t.poll() != nil {
			return nil, t.sim.job.Err()
		}
	}
	return now, nil
}

func (t *timeline) wait(e *event) {
	if len(t.waiting) == 0 {
		t.waiting = append(t.waiting, t.newInstant(e))
		return
	}
	// As a rule, several arcs shrink to one meeting.
	if first := t.waiting[0]; e.sameAs(&first.events[len(first.events)-1]) {
		t.add(first, e)
		return
	}
	var c congruence
	if !t.sim.congruenceOf(e, &c) {
		heap.Push(t, t.newInstant(e))
		return
	}
	if t.alike == nil {
		t.alike = make([]*instant, 1<<min(bits.Len(uint(len(t.sim.exact)))+2, 16))
	}
	slot := &t.alike[c.hash()&uint64(len(t.alike)-1)]
	if known := *slot; known != nil && known.hasCongruence && known.congruence == c {
		t.sim.signs.Words++
		t.add(known, e)
		return
	}
	fresh := t.newInstant(e)
	*slot, fresh.congruence, fresh.hasCongruence = fresh, c, true
	heap.Push(t, fresh)
}

func (t *timeline) add(to *instant, e *event) {
	if len(to.events) == cap(to.events) {
		t.makeRoom(to, 1)
	}
	to.events = append(to.events, *e)
}

// makeRoom uses the lists of past instants again. On a grid those are long, and new memory costs more than the events do.
func (t *timeline) makeRoom(in *instant, more int) {
	need := len(in.events) + more
	if need <= cap(in.events) {
		return
	}
	var longer []event
	size := 1 << bits.Len(uint(need))
	if lists := &t.unused[bits.Len(uint(size))]; len(*lists) > 0 {
		longer, *lists = (*lists)[len(*lists)-1], (*lists)[:len(*lists)-1]
	} else {
		longer = bulk.Make[event](0, size)
	}
	longer = append(longer, in.events...)
	t.release(in.events)
	in.events = longer
}

func (t *timeline) release(events []event) {
	if cap(events) > batchSize {
		lists := &t.unused[bits.Len(uint(cap(events)))]
		*lists = append(*lists, events[:0])
	}
}

func (t *timeline) newInstant(e *event) (fresh *instant) {
	if n := len(t.spare); n > 0 {
		fresh, t.spare = t.spare[n-1], t.spare[:n-1]
	} else {
		fresh = &instant{}
	}
	*extend(&fresh.events) = *e
	return fresh
}

func (t *timeline) pop() (first *instant) {
	if len(t.waiting) == 1 {
		first, t.waiting = t.waiting[0], t.waiting[:0]
	} else {
		first = heap.Pop(t).(*instant)
	}
	first.hasCongruence = false // so that no more join it
	return first
}

func (t *timeline) recycle(done *instant) {
	if done.events, done.hasTime = done.events[:0], false; cap(done.events) > batchSize {
		t.release(done.events)
		done.events = nil
	}
	t.spare = append(t.spare, done)
}

func (t *timeline) Len() int           { return len(t.waiting) }
func (t *timeline) Less(i, j int) bool { return t.compareInstants(t.waiting[i], t.waiting[j]) < 0 }
func (t *timeline) Swap(i, j int)      { t.waiting[i], t.waiting[j] = t.waiting[j], t.waiting[i] }
func (t *timeline) Push(x any)         { t.waiting = append(t.waiting, x.(*instant)) }
func (t *timeline) Pop() any {
	last := t.waiting[len(t.waiting)-1]
	t.waiting = t.waiting[:len(t.waiting)-1]
	return last
}
