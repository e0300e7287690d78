package planar

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// A Chart moves an instance to the origin and scales it by a power of two. A float64 near the instance loses
// nothing on the way, and any other number no more than its last place.
type Chart struct {
	shift  int
	origin Point
	Extent float64 // from 1 to 2
	Size   float64 // the largest coordinate or radius, in the chart's unit
}

// ChartOf returns the chart of an instance.
func ChartOf(f judge.Frame) Chart {
	c := Chart{Extent: 1}
	if f.Extent.Sign() > 0 {
		for near := f.Extent.Float64(); ; near = f.Extent.Shift(c.shift).Float64() {
			if 1 <= near && near < 2 {
				c.Extent = near
				break
			}
			c.shift -= math.Ilogb(min(max(near, 0x1p-1000), 0x1p1000))
		}
	}
	c.origin, c.Size = Point{c.Length(f.Center.X), c.Length(f.Center.Y)}, c.Length(f.Size.Rat)
	return c
}

// InRange reports whether the float64s nearest to the instance's numbers are as good as any.
func (c Chart) InRange() bool { return -900 < c.shift && c.shift < 900 }

// Length scales a length.
func (c Chart) Length(x exact.Rat) float64 { return x.Shift(c.shift).Float64() }

// Square scales an area or a power.
func (c Chart) Square(x exact.Rat) float64 { return x.Shift(2 * c.shift).Float64() }

// Point charts a point.
func (c Chart) Point(p predicates.Point) Point {
	return Point{c.Length(p.X), c.Length(p.Y)}.Sub(c.origin)
}

// Float64 charts a point, if InRange.
func (c Chart) Float64(p [2]float64) Point {
	return Point{math.Ldexp(p[0], c.shift), math.Ldexp(p[1], c.shift)}.Sub(c.origin)
}

// Numbers charts a true point.
func (c Chart) Numbers(n judge.Numbers) Point {
	if c.InRange() {
		return c.Float64([2]float64(n.Near[:2]))
	}
	return c.Point(predicates.Point{X: n.Rat(0), Y: n.Rat(1)})
}

// Unscale returns the length that a finite one of the chart stands for.
func (c Chart) Unscale(length float64) exact.Rat {
	x, _ := exact.FromFloat64(length)
	return x.Shift(-c.shift)
}

// Unchart returns the point that a finite one of the chart stands for.
func (c Chart) Unchart(p Point) predicates.Point {
	return predicates.Point{X: c.Unscale(p[0]).Add(c.Unscale(c.origin[0])), Y: c.Unscale(p[1]).Add(c.Unscale(c.origin[1]))}
}

// Claimed reads a length, or with a power of 2 an area.
func (c Chart) Claimed(v claim.Value, power int) (_ float64, ok bool) {
	if x, ok := v.Float64(); ok {
		return math.Ldexp(x, power*c.shift), true
	}
	x, ok := v.Rat()
	return x.Shift(power * c.shift).Float64(), ok
}

// XY reads a point from its coordinates.
func (c Chart) XY(x, y claim.Value) (p Point, ok bool) {
	var hasY bool
	p[0], ok = c.Claimed(x, 1)
	p[1], hasY = c.Claimed(y, 1)
	return p.Sub(c.origin), ok && hasY
}

// Place reads an item's x and y.
func (c Chart) Place(item claim.Value) (_ Point, ok bool) { return c.XY(item.Get("x"), item.Get("y")) }

// Pair reads a list of two numbers.
func (c Chart) Pair(v claim.Value) (_ Point, ok bool) {
	var xy [2]claim.Value
	n := 0
	for item := range v.Items {
		xy[n%2], n = item, n+1
	}
	p, ok := c.XY(xy[0], xy[1])
	return p, ok && n == 2
}

// Ring reads a list of pairs, and drops each point that repeats the one before it.
func (c Chart) Ring(v claim.Value) (r Ring, ok bool) {
	for item := range v.Items {
		p, ok := c.Pair(item)
		if !ok {
			return nil, false
		}
		r = append(r, p)
	}
	return r.Compact(), v.IsList()
}

// Compact drops each corner that repeats the one before it.
func (r Ring) Compact() Ring {
	if r = slices.Compact(r); len(r) > 1 && r[0] == r[len(r)-1] {
		return r[:len(r)-1]
	}
	return r
}
