// Package snap turns rings that may cross, touch or overlap into valid polygons.
//
// Chords in place of arcs can cross where a region is thin, and a region may touch
// itself; GIS programs accept neither. Snap rounding on an integer grid mends both:
// each segment is bent through every cell that it passes and that holds an end or a
// crossing, after which no two segments cross. Rings that need no mending are only put in order.
package snap

import (
	"cmp"
	"math"
	"math/big"
	"slices"
)

// Bits bounds the coordinates: none is larger than 2^Bits.
const Bits = 50

// A Point is the centre of a cell of the grid.
type Point struct{ X, Y int64 }

// compare orders points from left to right, as if the plane were sheared by a hair.
func compare(p, q Point) int {
	if p.X != q.X {
		return cmp.Compare(p.X, q.X)
	}
	return cmp.Compare(p.Y, q.Y)
}

func less(p, q Point) bool { return p.X < q.X || p.X == q.X && p.Y < q.Y }

// cross returns (b − a) × (c − a), or ±2^60 if it is about that large or larger.
func cross(a, b, c Point) int64 {
	ux, uy, vx, vy := b.X-a.X, b.Y-a.Y, c.X-a.X, c.Y-a.Y
	// The estimate is off by under 2^52. If it is small, the products' overflows cancel.
	if estimate := float64(ux)*float64(vy) - float64(uy)*float64(vx); math.Abs(estimate) > 1<<60 {
		return int64(math.Copysign(1<<60, estimate))
	}
	return ux*vy - uy*vx
}

// A segment has its lesser end first.
type segment struct{ lo, hi Point }

func between(p, q Point) segment {
	if compare(p, q) > 0 {
		return segment{q, p}
	}
	return segment{p, q}
}

func compareSegments(s, t segment) int { return cmp.Or(compare(s.lo, t.lo), compare(s.hi, t.hi)) }

func sides(ring []Point) (segments []segment) {
	for i, p := range ring {
		if q := ring[(i+1)%len(ring)]; p != q {
			segments = append(segments, between(p, q))
		}
	}
	return segments
}

// Polygons returns what lies within an odd number of the rings. Each polygon is a
// counter-clockwise outline and then its clockwise holes; no ring repeats a point.
func Polygons(rings [][]Point) [][][]Point {
	if directed, ok := untangled(rings); ok {
		return nest(directed)
	}
	return mend(rings)
}

// mend is Polygons by snap rounding.
func mend(rings [][]Point) [][][]Point {
	var segments []segment
	for _, ring := range rings {
		segments = append(segments, sides(ring)...)
	}
	slices.SortFunc(segments, compareSegments)
	return nest(trace(orient(bend(segments, hotCells(segments)))))
}

// hotCells returns the ends and crossings of sorted segments, in order.
func hotCells(segments []segment) (hot []Point) {
	for i, s := range segments {
		hot = append(hot, s.lo, s.hi)
		for _, t := range segments[i+1:] {
			if t.lo.X > s.hi.X {
				break
			}
			if s.parts(t) && t.parts(s) {
				hot = append(hot, crossing(s, t))
			}
		}
	}
	slices.SortFunc(hot, compare)
	return slices.Compact(hot)
}

// parts tells whether the ends of t are strictly on either side of the line of s.
func (s segment) parts(t segment) bool {
	return cmp.Compare(cross(s.lo, s.hi, t.lo), 0)*cmp.Compare(cross(s.lo, s.hi, t.hi), 0) < 0
}

// crossing returns the cell in which two segments cross. A cell holds its left and lower sides.
func crossing(s, t segment) Point {
	product := func(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
	height := func(p Point) *big.Int {
		h := product(t.hi.X-t.lo.X, p.Y-t.lo.Y)
		return h.Abs(h.Sub(h, product(t.hi.Y-t.lo.Y, p.X-t.lo.X)))
	}
	part := height(s.lo)
	whole := new(big.Int).Add(part, height(s.hi))
	round := func(from, to int64) int64 {
		x := big.NewInt(2 * (to - from))
		return from + x.Div(x.Add(x.Mul(x, part), whole), new(big.Int).Lsh(whole, 1)).Int64()
	}
	return Point{round(s.lo.X, s.hi.X), round(s.lo.Y, s.hi.Y)}
}

// passes tells whether a segment meets a cell that is within its span of x.
func (s segment) passes(cell Point) bool {
	if cell.Y < min(s.lo.Y, s.hi.Y) || cell.Y > max(s.lo.Y, s.hi.Y) {
		return false
	}
	rise, offset := s.hi.Y-s.lo.Y, 2*cross(s.lo, s.hi, cell)
	distance, reach := max(offset, -offset), s.hi.X-s.lo.X+max(rise, -rise)
	// A segment through a corner counts as a hair to the right of it.
	return distance < reach || distance == reach && offset < 0 != (rise < 0)
}

// bend cuts segments at the hot cells, and returns the pieces that come an odd number of times, sorted.
func bend(segments []segment, hot []Point) (odd []segment) {
	var pieces []segment
	var stops []Point
	for _, s := range segments {
		first, _ := slices.BinarySearchFunc(hot, Point{s.lo.X, math.MinInt64}, compare)
		stops = stops[:0]
		for i := first; i < len(hot) && hot[i].X <= s.hi.X; i++ {
			if s.passes(hot[i]) {
				stops = append(stops, hot[i])
			}
		}
		if s.hi.Y < s.lo.Y {
			slices.SortFunc(stops, func(p, q Point) int { return compare(Point{p.X, -p.Y}, Point{q.X, -q.Y}) })
		}
		for i := 1; i < len(stops); i++ {
			pieces = append(pieces, between(stops[i-1], stops[i]))
		}
	}
	slices.SortFunc(pieces, compareSegments)
	for _, piece := range pieces {
		if last := len(odd) - 1; last >= 0 && odd[last] == piece {
			odd = odd[:last]
		} else {
			odd = append(odd, piece)
		}
	}
	return odd
}
