package outlines

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/oracle/internal/planar"
	"github.com/unround/unround/predicates"
)

const anyPolygon = -1

// A shore is the outline on a chart. Side i runs from row i to the next of its ring, and may have no length.
type shore struct {
	planar.Chart
	sides []side
	index spots
}

type side struct {
	from, to         planar.Point
	polygon          int
	previous         int
	hasInsideOnRight bool
}

// spots finds boxes by their distance from a point.
type spots struct{ *kdtree.Tree }

func boxOf(p, q planar.Point) kdtree.Box {
	return kdtree.Box{Lo: [3]float64{min(p[0], q[0]), min(p[1], q[1])}, Hi: [3]float64{max(p[0], q[0]), max(p[1], q[1])}}
}

func newSpots(n int, box func(i int) kdtree.Box) spots {
	if n == 0 {
		return spots{}
	}
	boxes := make([]kdtree.Box, n)
	for i := range boxes {
		boxes[i] = box(i)
	}
	return spots{kdtree.New(boxes, 2, 1)}
}

// within returns, ascending, the items whose boxes come that near to another.
func (s spots) within(from kdtree.Box, reach float64) (items []int) {
	if s.Tree == nil {
		return nil
	}
	meets := func(b *kdtree.Box) bool { return kdtree.Nearest(&from, b) <= reach*reach }
	s.Search(func(node int) bool { return meets(&s.Nodes[node]) }, func(first, end int) {
		for i := first; i < end; i++ {
			if meets(&s.Items[i]) {
				items = append(items, int(s.Order[i]))
			}
		}
	})
	slices.Sort(items)
	return items
}

// nearest returns the least distance of any item, none of which is nearer than its box.
func (s spots) nearest(p planar.Point, distance func(item int) float64) float64 {
	least := math.Inf(1)
	for reach := 0x1p-32; s.Tree != nil; reach = min(float64(reach*reach)+float64(8*reach), least) {
		for _, i := range s.within(boxOf(p, p), reach) {
			least = min(least, distance(i))
		}
		if least <= reach {
			break
		}
	}
	return least
}

func (t Axis) newShore(chart planar.Chart) *shore {
	s := &shore{Chart: chart}
	for polygon, rings := range t.polygons {
		for k, ring := range rings {
			first, n, reversed := len(s.sides), len(ring), isClockwise(ring) == (k == 0)
			for i, p := range ring {
				s.sides = append(s.sides, side{chart.Point(p), chart.Point(ring[(i+1)%n]), polygon, first + (i+n-1)%n, reversed})
			}
		}
	}
	s.index = newSpots(len(s.sides), func(i int) kdtree.Box { return boxOf(s.sides[i].from, s.sides[i].to) })
	return s
}

func isClockwise(ring []predicates.Point) bool {
	var area exact.Rat
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		area = area.Add(p.X.Add(q.X).Mul(q.Y.Sub(p.Y)))
	}
	return area.Sign() < 0
}

func (s *shore) distance(p planar.Point, i int) float64 {
	return p.To(p.Foot(s.sides[i].from, s.sides[i].to))
}

// holders returns the polygons that a point is in.
func (s *shore) holders(p planar.Point) (polygons []int) {
	for _, i := range s.index.within(boxOf(p, planar.Point{math.MaxFloat64, p[1]}), 0) {
		a, b := s.sides[i].from, s.sides[i].to
		if up := b[1] > p[1]; up == (a[1] > p[1]) || b.Sub(a).Cross(p.Sub(a)) > 0 != up {
			continue
		}
		if last := len(polygons) - 1; last >= 0 && polygons[last] == s.sides[i].polygon {
			polygons = polygons[:last]
		} else {
			polygons = append(polygons, s.sides[i].polygon)
		}
	}
	return polygons
}

func (s *shore) clearance(p planar.Point, polygon int) float64 {
	return s.index.nearest(p, func(i int) float64 {
		if polygon != anyPolygon && s.sides[i].polygon != polygon {
			return math.Inf(1)
		}
		return s.distance(p, i)
	})
}

// depth returns how far a point is within a polygon, or the one that it is deepest in. Outside it is negative.
func (s *shore) depth(p planar.Point, polygon int) float64 {
	if !(math.Abs(p[0])+math.Abs(p[1]) < 0x1p100) {
		return -0x1p100
	}
	depth := -s.clearance(p, polygon)
	for _, holder := range s.holders(p) {
		if polygon == anyPolygon || holder == polygon {
			depth = max(depth, s.clearance(p, holder))
		}
	}
	return depth
}

// bend returns about how far the corner at a row must move to be straight. It is positive if that is convex.
func (s *shore) bend(row int) float64 {
	out, in := s.sides[row], s.sides[s.sides[row].previous]
	u, v := in.to.Sub(in.from), out.to.Sub(out.from)
	bend := u.Cross(v) / max(u.Length()+v.Length(), 0x1p-500)
	if out.hasInsideOnRight {
		return -bend
	}
	return bend
}

// near returns the sides of a polygon that come within some distance of a point, ascending.
func (s *shore) near(p planar.Point, reach float64, polygon int) []int {
	return slices.DeleteFunc(s.index.within(boxOf(p, p), reach), func(i int) bool {
		return polygon != anyPolygon && s.sides[i].polygon != polygon || s.distance(p, i) > reach
	})
}

// runs counts some ascending sides, and takes each as one with the side before it if that is among them and their corner joins them.
func (s *shore) runs(sides []int, joins func(row int) bool) (n int) {
	for _, i := range sides {
		if _, has := slices.BinarySearch(sides, s.sides[i].previous); !has || !joins(i) {
			n++
		}
	}
	return n
}
