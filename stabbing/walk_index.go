package stabbing

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
)

// A midpointIndex is a tree over the midpoints of the segments, with their half lengths as Z.
//
// If a disk holds a segment, then the squares of its half length and of its midpoint's distance
// from the centre add up to at most the squared radius. So a long segment widens no box.
type midpointIndex struct {
	*kdtree.Tree
	leafOf []int32 // by segment
}

var oneHalf = exact.Exactly(0.5)

func newMidpointIndex(s *endSet, workers int) *midpointIndex {
	boxes := make([]kdtree.Box, len(s.rows))
	for segment := range boxes {
		a, b := s.intervals[2*segment], s.intervals[2*segment+1]
		d := a.minus(b)
		boxes[segment] = kdtree.BoxOf(a.x.Add(b.x).Mul(oneHalf), a.y.Add(b.y).Mul(oneHalf), d.dot(d).Sqrt().Mul(oneHalf))
		boxes[segment].Lo[kdtree.Z] = max(boxes[segment].Lo[kdtree.Z], 0)
	}
	index := &midpointIndex{kdtree.New(boxes, 3, workers), make([]int32, len(boxes))}
	for item, segment := range index.Order {
		index.leafOf[segment] = int32(index.LeafOf(item))
	}
	return index
}

// A disk encloses one disk of a sweep.
type disk struct {
	center kdtree.Box
	radius float64 // at least the true one
	// Floats lose the rim of a large disk, so the half-plane that touches it at the left is tested too.
	large  bool
	inward intervalPoint
}

// setDisk encloses the disk at a crossing, or else at the first (−1) or last (+1) limit.
func (s *sweep) setDisk(d *disk, at *crossing, limit int) {
	left := s.intervals[s.left]
	signed := func(p intervalPoint, sign int) intervalPoint {
		if sign < 0 {
			return intervalPoint{p.x.Neg(), p.y.Neg()}
		}
		return p
	}
	switch {
	case s.right == infinity && at.sign == 0:
		d.inward = intervalPoint{x: exact.Exactly(float64(-limit * s.half))}
	case s.right == infinity:
		d.inward = signed(s.intervals[at.place].minus(left).left(), -at.sign)
	case at.sign == 0:
		d.inward = signed(s.intervals[s.right].minus(left).left(), limit)
	default:
		chord := s.intervals[s.right].minus(left)
		d.inward = intervalPoint{chord.x.Sub(chord.y.Mul(at.time)).Mul(oneHalf), chord.y.Add(chord.x.Mul(at.time)).Mul(oneHalf)}
		d.center, d.radius = intervalPoint{left.x.Add(d.inward.x), left.y.Add(d.inward.y)}.box(), d.inward.dot(d.inward).Sqrt().Hi()
		d.large = !(math.Abs(at.time.Mid()) < 0x1p16)
		return
	}
	d.radius, d.large = math.Inf(1), true
}

// span encloses the numbers from lo to hi.
func span(lo, hi float64) exact.Interval {
	a, b := exact.Exactly(lo), exact.Exactly(hi)
	return a.Add(b).Add(exact.Around(0, b.Sub(a).Hi())).Mul(oneHalf)
}

// facesAway reports whether all of a box is surely outside the half-plane of a disk.
func (s *sweep) facesAway(d *disk, box *kdtree.Box) bool {
	s.steps += 4
	at := intervalPoint{span(box.Lo[kdtree.X], box.Hi[kdtree.X]), span(box.Lo[kdtree.Y], box.Hi[kdtree.Y])}
	return isPositive(s.intervals[s.left].minus(at).dot(d.inward))
}

// excludes reports whether no segment of a box comes to fit between the first disk and the last.
// One that does has an end in the last. And the test on its midpoint is linear in time, so it
// passes at the first or at the last.
func (s *sweep) excludes(box *kdtree.Box) bool {
	s.steps++
	first, last := &s.first, &s.last
	toLast, reach, shortest := kdtree.Nearest(&last.center, box), last.radius+box.Hi[kdtree.Z], float64(box.Lo[kdtree.Z]*box.Lo[kdtree.Z])
	if kdtree.SurelyGreater(toLast, reach*reach) {
		return true
	}
	return (kdtree.SurelyGreater(toLast+shortest, last.radius*last.radius) || last.large && s.facesAway(last, box)) &&
		(kdtree.SurelyGreater(kdtree.Nearest(&first.center, box)+shortest, first.radius*first.radius) || first.large && s.facesAway(first, box))
}

// search considers every segment that may stop the sweep. It works outward from an owner,
// so that the last disk is small early.
func (s *sweep) search() {
	node, left := int(s.index.leafOf[s.along[0]/2]), s.intervals[s.left].box()
	for s.searchUnder(node, &left); node > 1; node /= 2 {
		if !s.excludes(&s.index.Nodes[node^1]) {
			s.searchUnder(node^1, &left)
		}
	}
}

func (s *sweep) searchUnder(node int, left *kdtree.Box) {
	t := s.index
	if t.IsLeaf(node) {
		for item, to := t.Range(node); item < to; item++ {
			if !s.excludes(&t.Items[item]) {
				s.consider(t.Order[item])
			}
		}
		return
	}
	near := 2*node + bit(kdtree.Nearest(left, &t.Nodes[2*node+1]) < kdtree.Nearest(left, &t.Nodes[2*node]))
	for _, child := range [...]int{near, near ^ 1} {
		if !s.excludes(&t.Nodes[child]) {
			s.searchUnder(child, left)
		}
	}
}
