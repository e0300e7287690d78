// Package frame moves and scales an instance to where arithmetic is quickest.
//
// Decimals become integers, so that filters start from exact floats and ties are
// settled in machine words. An instance far from the origin, or at a scale that
// float64 cannot hold, comes back into range. No sign changes.
package frame

import (
	"math/big"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A Frame maps the user's x to (x − origin)/unit. The zero value changes nothing.
type Frame struct {
	moves        bool
	origin       predicates.Point
	unit, factor exact.Rat // factor = 1/unit
	out          *outward
}

// An Item is a point with a squared length, such as a radius, or 0.
type Item func(i int) (p predicates.Point, squared exact.Rat)

// Fit returns a frame in which all coordinates and lengths of n items are below
// 2^bits, for bits ≥ 54. They are integers if they can be.
func Fit(n int, item Item, bits int) Frame {
	if allSmallIntegers(n, item) {
		return Frame{}
	}
	return fitAbout(middle(n, item), n, item, bits)
}

// FitLengths is Fit for lengths that are not negative, and have no points.
func FitLengths(n int, length func(i int) exact.Rat, bits int) Frame {
	for i := range n {
		if x, whole := length(i).Int64(); !whole || x >= 1<<31 {
			return fitAbout(predicates.Point{}, n, func(i int) (predicates.Point, exact.Rat) {
				return predicates.Point{X: length(i)}, exact.Rat{}
			}, bits)
		}
	}
	return Frame{}
}

func fitAbout(origin predicates.Point, n int, item Item, bits int) Frame {
	f := Frame{moves: true, origin: origin, unit: exact.Int(1)}
	if size, ok := log2Extent(n, item, f.origin); ok {
		finest := size - bits
		if f.unit, ok = commonUnit(n, item, f.origin, finest); !ok {
			f.unit = exact.Int(1).Shift(finest)
		}
	}
	f.factor, f.out = exact.Int(1).MustQuo(f.unit), f.outward()
	return f
}

// UnitSquare returns an origin and a power of two, in which units all coordinates are below 1.
func UnitSquare(n int, item Item) (origin predicates.Point, unit exact.Rat) {
	if n == 0 {
		return origin, exact.Int(1)
	}
	origin = middle(n, item)
	size, _ := log2Extent(n, item, origin)
	return origin, exact.Int(1).Shift(size)
}

func allSmallIntegers(n int, item Item) bool {
	small := func(x exact.Rat) bool { return x.IsInt() && x.Interval().Radius() == 0 }
	for i := range n {
		p, squared := item(i)
		if _, whole := squared.Int64(); !whole || !small(p.X) || !small(p.Y) {
			return false
		}
	}
	return true
}

// middle returns the median of a sample. Floats are finest near the origin, and a
// few distant items should not take that from the rest.
func middle(n int, item Item) predicates.Point {
	xs, ys := make([]exact.Rat, 0, 15), make([]exact.Rat, 0, 15)
	for i := 0; i < n; i += n/15 + 1 {
		p, _ := item(i)
		xs, ys = append(xs, p.X), append(ys, p.Y)
	}
	slices.SortFunc(xs, exact.Rat.Cmp)
	slices.SortFunc(ys, exact.Rat.Cmp)
	return predicates.Point{X: xs[len(xs)/2], Y: ys[len(ys)/2]}
}

// log2Extent returns a size such that all lengths are below 2^size, unless all are 0.
func log2Extent(n int, item Item, origin predicates.Point) (size int, ok bool) {
	lo, hi, largestSquare := origin, origin, exact.Rat{}
	for i := range n {
		p, squared := item(i)
		lo = predicates.Point{X: exact.Min(lo.X, p.X), Y: exact.Min(lo.Y, p.Y)}
		hi = predicates.Point{X: exact.Max(hi.X, p.X), Y: exact.Max(hi.Y, p.Y)}
		largestSquare = exact.Max(largestSquare, squared)
	}
	width := exact.Max(hi.X.Sub(lo.X), hi.Y.Sub(lo.Y))
	largestSquare = exact.Max(largestSquare, width.Mul(width))
	return (Log2(largestSquare) + 2) >> 1, largestSquare.Sign() > 0
}

// Log2 returns an e with 2^(e−1) < |x| < 2^(e+1), for x ≠ 0.
func Log2(x exact.Rat) int {
	var num, den big.Int
	x.Fraction(&num, &den)
	return num.BitLen() - den.BitLen()
}

// commonUnit returns a large unit in which all lengths and squares are integers,
// unless it would be below 2^finest.
func commonUnit(n int, item Item, origin predicates.Point, finest int) (unit exact.Rat, ok bool) {
	var inverse exact.Rat
	divide := func(by exact.Rat) {
		unit = unit.MustQuo(by)
		inverse, ok = exact.Int(1).MustQuo(unit), Log2(unit) > finest
	}
	addLength := func(length exact.Rat) {
		if unit.Sign() == 0 && length.Sign() != 0 {
			unit = length.Abs()
			divide(exact.Int(1))
		} else if q := length.Mul(inverse); !q.IsInt() {
			divide(denominator(q))
		}
	}
	ok = true
	for i := 0; i < n && ok; i++ {
		p, squared := item(i)
		addLength(p.X.Sub(origin.X))
		addLength(p.Y.Sub(origin.Y))
		if unit.Sign() != 0 && squared.Mul(inverse).Mul(inverse).IsInt() {
			continue
		}
		if root, rational := squared.Sqrt(); rational {
			addLength(root)
		} else {
			addLength(exact.Int(1).MustQuo(denominator(squared)))
		}
	}
	return unit, ok
}

func denominator(x exact.Rat) exact.Rat {
	if x.IsInt() {
		return exact.Int(1)
	}
	var num, den big.Int
	x.Fraction(&num, &den)
	return exact.FromBigInt(&den)
}

// In maps a point into the frame.
func (f Frame) In(p predicates.Point) predicates.Point {
	if !f.moves {
		return p
	}
	return predicates.Point{X: p.X.Sub(f.origin.X).Mul(f.factor), Y: p.Y.Sub(f.origin.Y).Mul(f.factor)}
}

// LengthIn maps a length into the frame.
func (f Frame) LengthIn(length exact.Rat) exact.Rat {
	if !f.moves {
		return length
	}
	return length.Mul(f.factor)
}

// CircleIn maps a circle into the frame.
func (f Frame) CircleIn(c *predicates.Circle) predicates.Circle {
	if !f.moves {
		return *c
	}
	// Scaling keeps the squared radius from being negative.
	moved, _ := predicates.NewCircleSquared(f.In(c.Center()), f.LengthIn(f.LengthIn(c.SquaredRadius())))
	return moved
}

// Unit returns the user's length that is 1 in the frame.
func (f Frame) Unit() exact.Rat {
	if !f.moves {
		return exact.Int(1)
	}
	return f.unit
}

// Out maps a point back to the user's coordinates.
func (f Frame) Out(p predicates.Point) predicates.Point {
	if !f.moves {
		return p
	}
	return predicates.Point{X: p.X.Mul(f.unit).Add(f.origin.X), Y: p.Y.Mul(f.unit).Add(f.origin.Y)}
}

// QuadsOut is Out for a point with square roots.
func (f Frame) QuadsOut(x, y exact.Quad) (exact.Quad, exact.Quad) {
	if !f.moves {
		return x, y
	}
	return x.Mul(f.unit).Add(f.origin.X), y.Mul(f.unit).Add(f.origin.Y)
}

// Moves reports whether the frame changes anything.
func (f Frame) Moves() bool { return f.moves }

// QuadsIn is In for a point with square roots.
func (f Frame) QuadsIn(x, y exact.Quad) (exact.Quad, exact.Quad) {
	if !f.moves {
		return x, y
	}
	return x.Add(f.origin.X.Neg()).Mul(f.factor), y.Add(f.origin.Y.Neg()).Mul(f.factor)
}
