package medial

import "math/rand/v2"

// A forest holds sequences that can be searched, cut and joined. Each is a treap (Seidel and Aragon) and also a
// linked list, and is known by any of its items.
type forest[T any] struct {
	items  []item[T]
	spare  []int32
	random rand.PCG
}

type item[T any] struct {
	value    T
	parent   int32
	child    [2]int32 // below and above
	beside   [2]int32 // likewise
	priority uint32
}

const below, above = 0, 1

// add returns a sequence of one item.
func (f *forest[T]) add(value T) int32 {
	fresh := item[T]{value, none, [2]int32{none, none}, [2]int32{none, none}, uint32(f.random.Uint64())}
	if last := len(f.spare) - 1; last >= 0 {
		i := f.spare[last]
		f.items[i], f.spare = fresh, f.spare[:last]
		return i
	}
	f.items = append(f.items, fresh)
	return int32(len(f.items) - 1)
}

func (f *forest[T]) at(i int32) *T                 { return &f.items[i].value }
func (f *forest[T]) beside(i int32, way int) int32 { return f.items[i].beside[way] }

func (f *forest[T]) root(i int32) int32 {
	for f.items[i].parent != none {
		i = f.items[i].parent
	}
	return i
}

func (f *forest[T]) adopt(parent int32, way int, child int32) {
	if parent != none {
		f.items[parent].child[way] = child
	}
	if child != none {
		f.items[child].parent = parent
	}
}

func (f *forest[T]) link(i int32, way int, other int32) {
	if i != none {
		f.items[i].beside[way] = other
	}
	if other != none {
		f.items[other].beside[1-way] = i
	}
}

func (f *forest[T]) wayTo(i int32) int {
	if parent := f.items[i].parent; parent != none && f.items[parent].child[above] == i {
		return above
	}
	return below
}

// lift rotates an item over its parent.
func (f *forest[T]) lift(i int32) {
	parent, way := f.items[i].parent, f.wayTo(i)
	f.adopt(f.items[parent].parent, f.wayTo(parent), i)
	f.adopt(parent, way, f.items[i].child[1-way])
	f.adopt(i, 1-way, parent)
}

// insert puts a new item next to another.
func (f *forest[T]) insert(next int32, way int, value T) int32 {
	i, other := f.add(value), f.beside(next, way)
	if f.items[next].child[way] == none {
		f.adopt(next, way, i)
	} else {
		f.adopt(other, 1-way, i)
	}
	f.link(next, way, i)
	f.link(i, way, other)
	for f.items[i].parent != none && f.items[f.items[i].parent].priority < f.items[i].priority {
		f.lift(i)
	}
	return i
}

// sink lowers an item below all of at least some priority.
func (f *forest[T]) sink(i int32, priority uint32) {
	for {
		top, other := f.items[i].child[below], f.items[i].child[above]
		if top == none || other != none && f.items[other].priority > f.items[top].priority {
			top = other
		}
		if top == none || f.items[top].priority < priority {
			return
		}
		f.lift(top)
	}
}

func (f *forest[T]) remove(i int32) {
	f.sink(i, 0)
	f.adopt(f.items[i].parent, f.wayTo(i), none)
	f.link(f.beside(i, below), above, f.beside(i, above))
	f.spare = append(f.spare, i)
}

// cutAbove ends a sequence at an item, and makes another of the rest.
func (f *forest[T]) cutAbove(last int32) {
	var nothing T
	i := f.insert(last, above, nothing)
	for f.items[i].parent != none {
		f.lift(i)
	}
	for way, child := range f.items[i].child {
		f.adopt(none, way, child)
		f.link(f.beside(i, way), 1-way, none)
	}
	f.spare = append(f.spare, i)
}

// join puts a new item between the last of one sequence and the first of another.
func (f *forest[T]) join(last int32, value T, first int32) int32 {
	i := f.add(value)
	for way, end := range [...]int32{last, first} {
		f.adopt(i, way, f.root(end))
		f.link(i, way, end)
	}
	f.sink(i, f.items[i].priority)
	return i
}

// search returns the last item of a sequence that passes a test, which the first does and which no item does after one fails.
func (f *forest[T]) search(member int32, passes func(i int32) bool) (last int32) {
	for i := f.root(member); i != none; {
		if f.beside(i, below) == none || passes(i) {
			last, i = i, f.items[i].child[above]
		} else {
			i = f.items[i].child[below]
		}
	}
	return last
}
