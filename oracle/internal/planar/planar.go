// Package planar measures points and polygons in float64, in a chart that brings any instance to an extent of about 1.
package planar

import (
	"math"

	"github.com/unround/unround/internal/portable"
)

// A Point is in a Chart.
type Point [2]float64

// Sub returns p − q.
func (p Point) Sub(q Point) Point { return Point{p[0] - q[0], p[1] - q[1]} }

// Plus returns p + t·d.
func (p Point) Plus(t float64, d Point) Point {
	return Point{p[0] + float64(t*d[0]), p[1] + float64(t*d[1])}
}

// Dot rounds each product, as all here do, so that no platform fuses it with a sum.
func (p Point) Dot(q Point) float64 { return float64(p[0]*q[0]) + float64(p[1]*q[1]) }

// Cross is positive if q is to the left of p.
func (p Point) Cross(q Point) float64 { return float64(p[0]*q[1]) - float64(p[1]*q[0]) }

// Length is the distance from the origin.
func (p Point) Length() float64 {
	if square := p.Dot(p); 0x1p-900 < square && square < 0x1p900 {
		return math.Sqrt(square)
	}
	return portable.Length(p[0], p[1])
}

// To returns the distance to q.
func (p Point) To(q Point) float64 { return p.Sub(q).Length() }

// Foot returns the point of a segment that is nearest to p.
func (p Point) Foot(a, b Point) Point {
	side := b.Sub(a)
	switch along, whole := p.Sub(a).Dot(side), side.Dot(side); {
	case !(along > 0):
		return a
	case along >= whole:
		return b
	default:
		return a.Plus(along/whole, side)
	}
}

// A Ring is the corners of a polygon, in either direction.
type Ring []Point

// Sides yields the ends of each side.
func (r Ring) Sides(yield func(a, b Point) bool) {
	for i := range r {
		if !yield(r[i], r[(i+1)%len(r)]) {
			return
		}
	}
}

// Area is never negative.
func (r Ring) Area() float64 {
	twice := 0.0
	for a, b := range r.Sides {
		twice += a.Sub(r[0]).Cross(b.Sub(r[0]))
	}
	return math.Abs(twice) / 2
}

// Perimeter counts a ring of two corners there and back.
func (r Ring) Perimeter() (sum float64) {
	for a, b := range r.Sides {
		sum += a.To(b)
	}
	return sum
}

// From returns the distance from a point to the boundary.
func (r Ring) From(p Point) float64 {
	least := math.Inf(1)
	for a, b := range r.Sides {
		least = min(least, p.To(p.Foot(a, b)))
	}
	return least
}

// Holds reports whether a point is inside, by the even-odd rule.
func (r Ring) Holds(p Point) (inside bool) {
	for a, b := range r.Sides {
		if (a[1] > p[1]) != (b[1] > p[1]) && (b.Sub(a).Cross(p.Sub(a)) > 0) == (b[1] > a[1]) {
			inside = !inside
		}
	}
	return inside
}

// Apart returns how far a ring is from a convex one: the most that a corner of either is from the other's
// boundary. A ring that has the right corners but crosses itself, or goes round twice, shows in its perimeter.
func (r Ring) Apart(convex Ring, enough float64) (most float64) {
	for _, pair := range [][2]Ring{{r, convex}, {convex, r}} {
		side := 0 // corners in order are near sides in order, so the last one is tried first
		for _, p := range pair[0] {
			var distance float64
			distance, side = pair[1].search(p, side, enough)
			if most = max(most, distance); most > enough && len(r)*len(convex) > 1<<16 {
				return most
			}
		}
	}
	return max(most, math.Abs(r.Perimeter()-convex.Perimeter())/float64(4*(len(r)+len(convex))+1))
}

// search works outward from one side until it finds one that is near enough, or else the nearest.
func (r Ring) search(p Point, start int, enough float64) (least float64, side int) {
	least = math.Inf(1)
	for k := 0; k < len(r) && !(least <= enough && k > 2); k++ {
		i := (start + len(r) + (k+1)/2*(1-2*(k%2))) % len(r)
		if distance := p.To(p.Foot(r[i], r[(i+1)%len(r)])); distance < least {
			least, side = distance, i
		}
	}
	return least, side
}
