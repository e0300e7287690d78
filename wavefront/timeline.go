package wavefront

import (
	"cmp"
	"container/heap"
	"slices"

	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// A timeline is the one queue of events. It gives them out in exact order of time,
// all those of an instant together. The calendar orders them as far as floats can,
// and those whose bounds overlap wait in a heap that compares exactly.
type timeline struct {
	sites    *siteSet
	stats    *predicates.Stats
	isDue    func(*event) bool
	calendar calendar
	waiting  instantHeap
	spare    []*instant
}

// An instant is events that are known to be simultaneous.
type instant struct{ events []dueEvent }

func (i *instant) add(e *event) { extend(&i.events).event = *e }

// A dueEvent works out its spot when that is first needed.
type dueEvent struct {
	event
	exact *spot
}

func (t *timeline) spot(e *dueEvent) *spot {
	if e.exact == nil {
		m := e.meeting()
		at, _ := t.sites.spotOf(&m)
		e.exact = &at
	}
	return e.exact
}

// countExact records a decision that the filter left to rationals.
func (t *timeline) countExact(at *spot) {
	if _, small := at.timeDen.Int64(); small {
		t.stats.Words++
	} else {
		t.stats.Big++
	}
}

func (t *timeline) compareTimes(e, f *dueEvent) int {
	switch {
	case e.hi() < f.lo:
		t.stats.Filter++
		return -1
	case f.hi() < e.lo:
		t.stats.Filter++
		return 1
	case e.sameAs(&f.event):
		return 0
	}
	t.countExact(t.spot(e))
	return compareTimes(t.spot(e), t.spot(f))
}

// next returns the earliest instant, or nil. Give it back with recycle.
func (t *timeline) next() *instant {
	for e := t.calendar.peek(); e != nil; e = t.calendar.peek() {
		if len(t.waiting.instants) > 0 && e.lo > t.waiting.instants[0].events[0].hi() {
			t.stats.Filter++
			break
		}
		if t.isDue(e) {
			t.wait(e)
		}
		t.calendar.pop()
	}
	if len(t.waiting.instants) == 0 {
		return nil
	}
	now := t.waiting.pop()
	for len(t.waiting.instants) > 0 && t.compareTimes(&now.events[0], &t.waiting.instants[0].events[0]) == 0 {
		same := t.waiting.pop()
		now.events = append(now.events, same.events...)
		t.recycle(same)
	}
	return now
}

func (t *timeline) wait(e *event) {
	// As a rule, several arcs shrink to one meeting.
	if waiting := t.waiting.instants; len(waiting) > 0 && e.sameAs(&waiting[0].events[0].event) {
		waiting[0].add(e)
		return
	}
	var fresh *instant
	if n := len(t.spare); n > 0 {
		fresh, t.spare = t.spare[n-1], t.spare[:n-1]
	} else {
		fresh = &instant{}
	}
	fresh.events = fresh.events[:0]
	fresh.add(e)
	if len(t.waiting.instants) == 0 {
		t.waiting.instants = append(t.waiting.instants, fresh)
	} else if first := t.waiting.instants[0]; t.compareTimes(&fresh.events[0], &first.events[0]) == 0 {
		first.events = append(first.events, fresh.events[0])
		t.recycle(fresh)
	} else {
		heap.Push(&t.waiting, fresh)
	}
}

func (t *timeline) recycle(done *instant) {
	if clear(done.events); cap(done.events) <= batchSize {
		t.spare = append(t.spare, done)
	}
}

type instantHeap struct {
	instants []*instant
	compare  func(e, f *dueEvent) int
}

func (h *instantHeap) Len() int { return len(h.instants) }
func (h *instantHeap) Less(i, j int) bool {
	return h.compare(&h.instants[i].events[0], &h.instants[j].events[0]) < 0
}
func (h *instantHeap) Swap(i, j int) { h.instants[i], h.instants[j] = h.instants[j], h.instants[i] }
func (h *instantHeap) Push(x any)    { h.instants = append(h.instants, x.(*instant)) }
func (h *instantHeap) Pop() any {
	last := h.instants[len(h.instants)-1]
	h.instants = h.instants[:len(h.instants)-1]
	return last
}

func (h *instantHeap) pop() *instant {
	if len(h.instants) == 1 {
		return h.Pop().(*instant)
	}
	return heap.Pop(h).(*instant)
}

// eachPlace visits the events of an instant in groups that are at one point.
func (t *timeline) eachPlace(events []dueEvent, visit func([]dueEvent) error) error {
	same := 1
	for same < len(events) && events[same].sameAs(&events[0].event) {
		same++
	}
	if same == len(events) {
		return visit(events)
	}
	type placed struct {
		*dueEvent
		lo, hi [2]float64
	}
	all := make([]placed, len(events))
	for i := range events {
		box := t.spot(&events[i]).box()
		all[i] = placed{&events[i], [2]float64(box.Lo[:2]), [2]float64(box.Hi[:2])}
	}
	// Events whose boxes are apart on an axis are at different points.
	runs := func(items []placed, axis int, each func([]placed) error) error {
		slices.SortFunc(items, func(p, q placed) int { return cmp.Compare(p.lo[axis], q.lo[axis]) })
		for len(items) > 0 {
			n, end := 1, items[0].hi[axis]
			for ; n < len(items) && items[n].lo[axis] <= end; n++ {
				end = max(end, items[n].hi[axis])
			}
			if err := each(items[:n]); err != nil {
				return err
			}
			items = items[n:]
		}
		return nil
	}
	compare := func(p, q placed) int {
		if p.sameAs(&q.event) {
			return 0
		}
		t.countExact(p.exact)
		return comparePlaces(p.exact, q.exact)
	}
	var group []dueEvent
	takeFirstPlace := func(items []placed) {
		for group = group[:0]; len(group) < len(items) && compare(items[0], items[len(group)]) == 0; {
			group = append(group, *items[len(group)].dueEvent)
		}
	}
	return runs(all, kdtree.X, func(column []placed) error {
		return runs(column, kdtree.Y, func(near []placed) error {
			if takeFirstPlace(near); len(group) < len(near) {
				slices.SortFunc(near, compare)
				takeFirstPlace(near)
			}
			for ; len(near) > 0; takeFirstPlace(near) {
				if err := visit(group); err != nil {
					return err
				}
				near = near[len(group):]
			}
			return nil
		})
	})
}
