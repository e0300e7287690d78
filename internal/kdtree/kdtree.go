// Package kdtree is a static spatial index over boxes in three dimensions: a
// position, and a third number such as a radius or a weight.
//
// The index only ever rules items out. Its boxes are proved enclosures, and the
// caller decides exactly among what remains.
package kdtree

import (
	"math/bits"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
)

// The axes of a Box.
const (
	X = iota
	Y
	Z
)

// A Box is a closed range on each axis.
type Box struct{ Lo, Hi [3]float64 }

// BoxOf returns the box of three enclosures.
func BoxOf(x, y, z exact.Interval) Box {
	return Box{[3]float64{x.Lo(), y.Lo(), z.Lo()}, [3]float64{x.Hi(), y.Hi(), z.Hi()}}
}

// Include grows the box to hold another.
func (b *Box) Include(other *Box) {
	for axis := range 3 {
		b.Lo[axis], b.Hi[axis] = min(b.Lo[axis], other.Lo[axis]), max(b.Hi[axis], other.Hi[axis])
	}
}

// A Tree holds items in an order that keeps neighbours together. It is a complete
// binary tree: the root is node 1, and node i has the children 2i and 2i+1.
type Tree struct {
	Items []Box   // in tree order
	Order []int32 // the index that each item had in the input
	Nodes []Box   // each the union of its items
	depth int
}

const leafSize = 8

// New indexes finite boxes, splitting along the widest of the first axes.
func New(boxes []Box, axes, workers int) *Tree {
	b := newBuilder(len(boxes), axes)
	for i := range boxes {
		b.entries[i] = entry{boxes[i].Lo, int32(i)}
	}
	b.tree.Items = bulk.Of[Box](len(boxes))
	return b.run(workers, func(i int, e *entry) Box {
		b.tree.Items[i] = boxes[e.index]
		return b.tree.Items[i]
	})
}

// SortPoints indexes finite points, and puts them in tree order. The tree has no Items.
func SortPoints[P ~[3]float64](points []P, workers int) *Tree {
	b := newBuilder(len(points), 3)
	for i := range points {
		b.entries[i] = entry{points[i], int32(i)}
	}
	return b.run(workers, func(i int, e *entry) Box {
		points[i] = e.at
		return Box{e.at, e.at}
	})
}

// IsLeaf reports whether a node has no children.
func (t *Tree) IsLeaf(node int) bool { return node >= 1<<t.depth }

// Range returns the items under a node.
func (t *Tree) Range(node int) (from, to int) {
	level := bits.Len(uint(node)) - 1
	i, n := int64(node-1<<level), int64(len(t.Order))
	return int(i * n >> level), int((i + 1) * n >> level)
}

// LeafOf returns the leaf that holds an item.
func (t *Tree) LeafOf(item int) int {
	return 1<<t.depth + int((int64(item+1)<<t.depth-1)/int64(len(t.Order)))
}

// Search visits in ascending order the leaves that enter accepts, along with all
// the nodes above them.
func (t *Tree) Search(enter func(node int) bool, visit func(from, to int)) {
	for node := min(1, len(t.Order)); node > 0; {
		if enter(node) {
			if !t.IsLeaf(node) {
				node *= 2
				continue
			}
			visit(t.Range(node))
		}
		// Climb past the right children, then step to the sibling.
		if node >>= bits.TrailingZeros(^uint(node)); node > 0 {
			node++
		}
	}
}

// Fold returns for each node the combination of the values of its items.
func Fold[T any](t *Tree, value func(item int) T, combine func(a, b T) T) []T {
	folded := make([]T, len(t.Nodes))
	for node := len(folded) - 1; node > 0; node-- {
		if !t.IsLeaf(node) {
			folded[node] = combine(folded[2*node], folded[2*node+1])
			continue
		}
		from, to := t.Range(node)
		folded[node] = value(from)
		for item := from + 1; item < to; item++ {
			folded[node] = combine(folded[node], value(item))
		}
	}
	return folded
}
