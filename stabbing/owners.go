package stabbing

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/distinct"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// A kind is one of the two diagrams. Each segment is as far from a point as one of its
// ends, and the ends that own the point belong to the segments that stand out.
type kind int

// The values are the signs that turn each diagram into a maximum of minima.
const (
	// hausdorff measures a segment by its farther end, and the nearest segments own.
	hausdorff kind = -1
	// farthestColor measures a segment by its nearer end, and the farthest segments own.
	farthestColor kind = 1
)

// An ownership is the ends under the rule of one diagram.
type ownership struct {
	*endSet
	kind    kind
	placeOf []int32 // by end: the first end at the same point
}

func newOwnership(set *endSet, kind kind) *ownership {
	return &ownership{set, kind, distinct.First(len(set.exact),
		func(end int) uint64 { return distinct.Hash(set.exact[end].X, set.exact[end].Y) },
		func(p, q int) bool { return samePoint(set.exact[p], set.exact[q]) })}
}

// appendBeside adds the ends that own just off an edge, on the side of one of its two places.
func (o *ownership) appendBeside(to, ends []int32, side int32) []int32 {
	// A segment with both ends on the edge is measured by one that does not stand out.
	// An end that does stand out owns only if its segment has no end at the other place.
	standsOut := func(end int32) bool { return (o.placeOf[end] == side) != (o.kind == farthestColor) }
	before := len(to)
	for _, end := range ends {
		if _, paired := slices.BinarySearch(ends, end^1); standsOut(end) && (!paired || o.placeOf[end^1] == o.placeOf[end]) {
			to = append(to, end)
		}
	}
	if len(to) > before {
		return to
	}
	for _, end := range ends {
		if !standsOut(end) {
			to = append(to, end)
		}
	}
	return to
}

// isPole reports whether the first of the two places of an edge with these owners is its pole.
func (o *ownership) isPole(ends []int32, first, second int32) bool {
	var room [4]int32
	left := o.placeOf[o.appendBeside(room[:0], ends, first)[0]]
	return first == min(left, o.placeOf[o.appendBeside(room[:0], ends, second)[0]])
}

// A segmentIndex has, for each node of a tree over the segments, a box round their
// lower ends and one round their upper ends.
type segmentIndex struct {
	tree  *kdtree.Tree
	boxes [][2]kdtree.Box
}

func (p intervalPoint) box() kdtree.Box { return kdtree.BoxOf(p.x, p.y, exact.Interval{}) }

func (s *endSet) endBoxes(segment int32) [2]kdtree.Box {
	a, b := s.intervals[2*segment], s.intervals[2*segment+1]
	if a.y.Mid() > b.y.Mid() {
		a, b = b, a
	}
	return [2]kdtree.Box{a.box(), b.box()}
}

func (s *endSet) newIndex() *segmentIndex {
	keys := make([]kdtree.Box, len(s.rows))
	for segment := range keys {
		ends := s.endBoxes(int32(segment))
		keys[segment].Lo = [3]float64{(ends[0].Lo[kdtree.X] + ends[1].Lo[kdtree.X]) / 2, ends[0].Lo[kdtree.Y], ends[1].Lo[kdtree.Y]}
	}
	tree := kdtree.New(keys, 3, 1)
	tree.Items = nil
	return &segmentIndex{tree, kdtree.Fold(tree,
		func(i int) [2]kdtree.Box { return s.endBoxes(tree.Order[i]) },
		func(a, b [2]kdtree.Box) [2]kdtree.Box {
			a[0].Include(&b[0])
			a[1].Include(&b[1])
			return a
		})}
}

// owners returns the ends that own a point of the frame, ascending.
func (s *endSet) owners(k predicates.Kernel, kind kind, p predicates.Point) []int32 {
	return s.ownersWithin(kind, intervalsOf(p).box(), func(a, b int32) int { return s.pointNearer(k, &p, a, b) })
}

// centerOwners is owners for the centre of a circle.
func (s *endSet) centerOwners(k predicates.Kernel, kind kind, t triple) []int32 {
	return s.ownersWithin(kind, s.centerInterval(t).box(), func(a, b int32) int { return s.centerNearer(k, t, a, b) })
}

// squaredRadius returns the squared distance from a point to its owners.
func (s *endSet) squaredRadius(kind kind, p predicates.Point) exact.Rat {
	return squaredDistance(p, s.exact[s.owners(predicates.Kernel{}, kind, p)[0]])
}

// ownersWithin is owners for a point in a box, given which of two ends it is nearer to.
// It is a branch-and-bound search of the index in floats, and then exact tests of what is left.
func (s *endSet) ownersWithin(kind kind, at kdtree.Box, nearer func(a, b int32) int) (ends []int32) {
	index := s.index()
	// Bounds on how far the segments in a pair of boxes stand out.
	reach := func(boxes *[2]kdtree.Box) (best, worst float64) {
		near := [2]float64{kdtree.Nearest(&at, &boxes[0]), kdtree.Nearest(&at, &boxes[1])}
		far := [2]float64{kdtree.Farthest(&at, &boxes[0]), kdtree.Farthest(&at, &boxes[1])}
		if kind == hausdorff {
			return max(near[0], near[1]), max(far[0], far[1])
		}
		return min(far[0], far[1]), min(near[0], near[1])
	}
	assured := math.Inf(1) // some segment does at least this well
	if kind == farthestColor {
		assured = 0
	}
	beaten := func(boxes *[2]kdtree.Box) bool {
		best, _ := reach(boxes)
		return kind == hausdorff && kdtree.SurelyGreater(best, assured) || kind == farthestColor && kdtree.SurelyGreater(assured, best)
	}
	var candidates []int32
	var visit func(node int)
	visit = func(node int) {
		switch first := 2 * node; {
		case beaten(&index.boxes[node]):
		case !index.tree.IsLeaf(node):
			left, _ := reach(&index.boxes[first])
			if right, _ := reach(&index.boxes[first+1]); cmp.Compare(right, left) == int(kind) {
				first++
			}
			visit(first)
			visit(first ^ 1)
		default:
			from, to := index.tree.Range(node)
			for _, segment := range index.tree.Order[from:to] {
				if boxes := s.endBoxes(segment); !beaten(&boxes) {
					if _, worst := reach(&boxes); cmp.Compare(worst, assured) == int(kind) {
						assured = worst
					}
					candidates = append(candidates, segment)
				}
			}
		}
	}
	visit(1)
	for _, segment := range candidates {
		if boxes := s.endBoxes(segment); beaten(&boxes) {
			continue
		}
		first := int(kind) * nearer(2*segment, 2*segment+1) // positive if that end alone measures the segment
		end, order := 2*segment+int32(bit(first < 0)), 1
		if ends != nil {
			order = int(kind) * nearer(ends[0], end)
		}
		if order > 0 {
			ends = ends[:0]
		}
		if order >= 0 {
			ends = append(ends, end)
		}
		if order >= 0 && first == 0 {
			ends = append(ends, end+1)
		}
	}
	slices.Sort(ends)
	return ends
}
