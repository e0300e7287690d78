package kdtree

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/unround/unround/internal/bulk"
)

type entry struct {
	at    [3]float64
	index int32
}

type builder struct {
	tree    *Tree
	entries []entry
	axes    int
	place   func(item int, e *entry) Box
}

func newBuilder(n, axes int) *builder {
	return &builder{tree: &Tree{Order: make([]int32, n), depth: bits.Len(uint(max(n-1, 0) / leafSize))}, entries: bulk.Of[entry](n), axes: axes}
}

// run builds the tree of the entries. It tells place where each one ends up, and gets its box.
func (b *builder) run(workers int, place func(item int, e *entry) Box) *Tree {
	if len(b.entries) > 0 {
		b.tree.Nodes, b.place = bulk.Of[Box](2<<b.tree.depth), place
		b.build(1, workers)
	}
	return b.tree
}

// build arranges the items of a node.
func (b *builder) build(node, workers int) {
	t := b.tree
	from, to := t.Range(node)
	if t.IsLeaf(node) {
		for i := from; i < to; i++ {
			t.Order[i] = b.entries[i].index
			if box := b.place(i, &b.entries[i]); i == from {
				t.Nodes[node] = box
			} else {
				t.Nodes[node].Include(&box)
			}
		}
		return
	}
	axis := b.widestAxis(b.entries[from:to])
	_, middle := t.Range(2 * node)
	selectNth(b.entries[from:to], middle-from, axis)
	if workers > 1 && to-from > 4096 {
		var left sync.WaitGroup
		left.Go(func() { b.build(2*node, workers/2) })
		b.build(2*node+1, workers-workers/2)
		left.Wait()
	} else {
		b.build(2*node, 1)
		b.build(2*node+1, 1)
	}
	t.Nodes[node] = t.Nodes[2*node]
	t.Nodes[node].Include(&t.Nodes[2*node+1])
}

// widestAxis judges by a sample, which is enough to choose a split.
func (b *builder) widestAxis(entries []entry) (widest int) {
	lo, hi := entries[0].at, entries[0].at
	for i := len(entries) - 1; i > 0; i -= len(entries)/24 + 1 {
		for axis := range b.axes {
			lo[axis], hi[axis] = min(lo[axis], entries[i].at[axis]), max(hi[axis], entries[i].at[axis])
		}
	}
	for axis := range b.axes {
		if hi[axis]-lo[axis] > hi[widest]-lo[widest] {
			widest = axis
		}
	}
	return widest
}

// selectNth moves the nth least entry on an axis into place, with none greater
// before it and none less after.
func selectNth(entries []entry, nth, axis int) {
	for tries := 4 * bits.Len(uint(len(entries))); len(entries) > 1; tries-- {
		if tries == 0 {
			// Pivots this bad would take quadratic time.
			slices.SortStableFunc(entries, func(a, b entry) int { return cmp.Compare(a.at[axis], b.at[axis]) })
			return
		}
		n := len(entries)
		p, q, r := entries[n/4].at[axis], entries[n/2].at[axis], entries[n-1-n/4].at[axis]
		pivot := max(min(p, q), min(max(p, q), r))
		split := partition(entries, axis, pivot)
		if split == 0 {
			// The pivot is the least value: set all its copies aside.
			if split = partition(entries, axis, math.Nextafter(pivot, math.Inf(1))); nth < split || split == 0 {
				return
			}
		}
		if nth < split {
			entries = entries[:split]
		} else {
			entries, nth = entries[split:], nth-split
		}
	}
}

// partition moves the entries below limit to the front and counts them. It always
// swaps, so that no branch depends on the data.
func partition(entries []entry, axis int, limit float64) (below int) {
	for i := range entries {
		step := 0
		if entries[i].at[axis] < limit {
			step = 1
		}
		entries[i], entries[below] = entries[below], entries[i]
		below += step
	}
	return below
}
