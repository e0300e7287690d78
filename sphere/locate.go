package sphere

import (
	"context"
	"math"
	"slices"

	"github.com/unround/unround/exact"
)

// Locate returns the rows whose cells hold p, ascending. It searches a spatial index.
func (d *Diagram) Locate(p Place) []int {
	if d.farthest {
		p = *p.antipode()
	}
	near := d.nearlyNearest(p.unitFloats())
	if len(near) == 1 {
		return d.rowsOf(near)
	}
	// The rest is decided in a set of their own, with p last.
	var set placeSet
	for _, i := range near {
		set.input, set.units = append(set.input, *d.place(i)), append(set.units, d.units[i])
	}
	set.input, set.rows = append(set.input, p), make([]int32, len(near)+1)
	set.arrange(set.all(), append(set.units, p.unitFloats()))
	k, target := set.kernel(context.Background(), nil), int32(len(near))
	nearest := greatest(set.all()[:target], func(a, b int32) int { return k.longer(target, b, target, a) })
	for i, at := range nearest {
		nearest[i] = near[at]
	}
	return d.rowsOf(nearest)
}

// nearlyNearest returns the places that floats cannot show to be farther than another.
func (d *Diagram) nearlyNearest(target floatVector) (near []int32) {
	// The float vectors in a box are no nearer on any axis than its nearest point. So
	// the lower bound for that point, whatever its error, is one for them all.
	reach := func(node int) exact.Interval {
		box, nearest := &d.tree.Nodes[node], target
		for axis, x := range target {
			nearest[axis] = min(max(x, box.Lo[axis]), box.Hi[axis])
		}
		return squaredChordFilter(&target, &nearest)
	}
	least := math.Inf(1)
	var visit func(node int, distance exact.Interval)
	visit = func(node int, distance exact.Interval) {
		switch {
		case distance.Lo() > least:
		case d.tree.IsLeaf(node):
			for i, to := d.tree.Range(node); i < to; i++ {
				if distance := squaredChordFilter(&target, &d.units[i]); distance.Lo() <= least {
					near, least = append(near, int32(i)), min(least, distance.Hi())
				}
			}
		default:
			first, toFirst, toSecond := 2*node, reach(2*node), reach(2*node+1)
			if toSecond.Mid() < toFirst.Mid() {
				first, toFirst, toSecond = first+1, toSecond, toFirst
			}
			visit(first, toFirst)
			visit(first^1, toSecond)
		}
	}
	visit(1, exact.Interval{})
	return slices.DeleteFunc(near, func(i int32) bool { return squaredChordFilter(&target, &d.units[i]).Lo() > least })
}

// greatest returns all the items that no other exceeds.
func greatest[T any](items []T, compare func(a, b T) int) (best []T) {
	for _, item := range items {
		order := 0
		if best != nil {
			order = compare(item, best[0])
		}
		if order > 0 {
			best = best[:0]
		}
		if order >= 0 {
			best = append(best, item)
		}
	}
	return best
}
