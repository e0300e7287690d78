package judge

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/predicates"
)

// A Size is what the tolerance is a share of, where a number itself is smaller.
type Size struct {
	exact.Rat
	near float64
}

// SizeOf returns a Size.
func SizeOf(x exact.Rat) Size { return Size{x, x.Float64()} }

// Float64 returns the nearest float64.
func (s Size) Float64() float64 { return s.near }

// A Frame says where an instance lies.
type Frame struct {
	Size   Size // the largest coordinate or radius
	Extent Size // the longer side of the box round it
	Center predicates.Point
	// Locate reads the place of a claimed item, or returns nil.
	Locate func(item claim.Value) []exact.Rat
	center [2]float64
}

// FrameOf measures n points, each with a squared radius that may be 0.
func FrameOf(n int, at func(i int) (predicates.Point, exact.Rat)) Frame {
	var lo, hi predicates.Point
	var square, radius exact.Rat
	for i := range n {
		p, r2 := at(i)
		if i == 0 {
			lo, hi = p, p
		}
		lo.X, lo.Y, hi.X, hi.Y = exact.Min(lo.X, p.X), exact.Min(lo.Y, p.Y), exact.Max(hi.X, p.X), exact.Max(hi.Y, p.Y)
		square = exact.Max(square, r2)
	}
	if square.Sign() > 0 {
		radius = Root(square).Rat(0)
	}
	f := Frame{
		Locate: inPlane,
		Size:   SizeOf(exact.Max(radius, exact.Max(exact.Max(hi.X, lo.X.Neg()), exact.Max(hi.Y, lo.Y.Neg())))),
		Extent: SizeOf(exact.Max(radius.Shift(1), exact.Max(hi.X.Sub(lo.X), hi.Y.Sub(lo.Y)))),
		Center: predicates.Point{X: lo.X.Add(hi.X).Shift(-1), Y: lo.Y.Add(hi.Y).Shift(-1)},
	}
	if f.center = [2]float64{f.Center.X.Float64(), f.Center.Y.Float64()}; f.Extent.Sign() == 0 {
		f.Extent = f.Size
	}
	return f
}

// Unit is the frame of the sphere.
var Unit = Frame{Size: SizeOf(exact.Int(1)), Extent: SizeOf(exact.Int(1)), Locate: inPlane}

// farBeyond is how many allowances a number may be off at most. Without that limit, the tolerance
// of a small instance far from the origin would take in the whole of it.
const farBeyond = 1 << 16

// limit returns the most that the tolerance is a share of, for something at a distance from the instance.
func (j *Judge) limit(distance float64) float64 {
	return farBeyond * (max(j.Extent.near, distance) + 0x1p-50*j.Size.near/max(j.Tolerance, 0x1p-50))
}

// scaleAt returns what the tolerance of a point is a share of.
func (j *Judge) scaleAt(p [2]float64) float64 {
	return min(max(j.Size.near, math.Abs(p[0]), math.Abs(p[1])), j.limit(max(math.Abs(p[0]-j.center[0]), math.Abs(p[1]-j.center[1]))))
}

// Leeway returns how far a point may be off, on the scale of itself or a size.
func (j *Judge) Leeway(p predicates.Point, size exact.Rat) exact.Rat {
	scale := exact.Max(size, exact.Max(p.X.Abs(), p.Y.Abs()))
	distance := exact.Max(p.X.Sub(j.Center.X).Abs(), p.Y.Sub(j.Center.Y).Abs())
	limit := j.Allowance(exact.Max(j.Extent.Rat, distance)).Add(j.Size.Shift(-50)).Mul(exact.Int(farBeyond))
	return exact.Min(j.Allowance(scale), limit)
}

// SquaredDistance is exact.
func SquaredDistance(p, q predicates.Point) exact.Rat {
	dx, dy := p.X.Sub(q.X), p.Y.Sub(q.Y)
	return dx.Mul(dx).Add(dy.Mul(dy))
}
