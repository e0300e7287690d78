package medial

// A queue is the events, as a heap for container/heap.
type queue struct {
	events  []*event
	compare func(a, b *event) int
}

func (q *queue) Len() int           { return len(q.events) }
func (q *queue) Less(i, j int) bool { return q.compare(q.events[i], q.events[j]) < 0 }

func (q *queue) Swap(i, j int) {
	q.events[i], q.events[j] = q.events[j], q.events[i]
	q.events[i].slot, q.events[j].slot = int32(i), int32(j)
}

func (q *queue) Push(x any) {
	e := x.(*event)
	e.slot, q.events = int32(len(q.events)), append(q.events, e)
}

func (q *queue) Pop() any {
	last := q.events[len(q.events)-1]
	q.events = q.events[:len(q.events)-1]
	return last
}
