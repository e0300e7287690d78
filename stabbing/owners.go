package stabbing

import (
	"cmp"
	"math"

	"github.com/unround/unround/exact"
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

// A segmentIndex has, for each node of a tree over the segments, a box round their
// lower ends and one round their upper ends.
type segmentIndex struct {
	tree  *kdtree.Tree
	boxes [][2]kdtree.Box
}

func (p roughPoint) box() kdtree.Box { return kdtree.BoxOf(p.x, p.y, exact.Interval{}) }

func (s *endSet) endBoxes(segment int32) [2]kdtree.Box {
	a, b := s.rough[2*segment], s.rough[2*segment+1]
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

// owners returns the ends that own a point of the frame, and their squared distance.
func (s *endSet) owners(kind kind, p predicates.Point) (ends []int32, squared exact.Rat) {
	index, at := s.index(), roughOf(p).box()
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
	// The squared distance, less |p|² and times p's denominators, needs no common divisors for whole ends.
	scale := exact.FromBigInt(p.X.Big().Denom()).Mul(exact.FromBigInt(p.Y.Big().Denom()))
	twice := scaled(p, scale.Shift(1))
	measure := func(end predicates.Point) exact.Rat { return dot(end, end).Mul(scale).Sub(dot(twice, end)) }
	var best exact.Rat
	for _, segment := range candidates {
		if boxes := s.endBoxes(segment); beaten(&boxes) {
			continue
		}
		distances := [2]exact.Rat{measure(s.exact[2*segment]), measure(s.exact[2*segment+1])}
		for e, distance := range distances {
			order := int(kind) * distance.Cmp(best)
			if distance.Cmp(distances[1-e]) == int(kind) || ends != nil && order < 0 {
				continue
			}
			if order > 0 {
				ends = ends[:0]
			}
			ends, best = append(ends, 2*segment+int32(e)), distance
		}
	}
	return ends, squaredDistance(p, s.exact[ends[0]])
}
