// Package measure works out areas that are bounded by arcs, to any precision.
//
// An area is a sum of products and arctangents, so no exact arithmetic decides it. Instead each
// formula is written once, over an [Arithmetic] of intervals. It runs in double-double, which rounds
// nearly every area. For a piece so thin that its terms cancel, or for more digits, it runs again in big
// intervals of twice the bits each time. That ends because the area is not zero: which areas are
// zero is for the solver's exact signs to say. All of it is interval arithmetic, and each
// series ends in an enclosure of its tail, so there is no bound to prove.
//
// In reading order: measure.go has the two arithmetics, arc.go Green's theorem along an
// arc, and arctan.go the series.
package measure

import (
	"context"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/trig"
)

// An Interval is dd.Interval or exact.BigInterval. Its zero value is exactly 0.
type Interval[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
	Quo(T) T
	Sign() (sign int, sure bool)
}

// An Arithmetic has the constants and functions of one type of interval, at one precision.
type Arithmetic[T any] interface {
	Rat(exact.Rat) T
	Pi() T
	Half(T) T
	Sqrt(T) T
	// Whole returns the interval that says nothing.
	Whole() T
	// arctanDeficit encloses t − arctan t, with no cancellation where t is small.
	arctanDeficit(t T) T
}

// DD is the Arithmetic of double-doubles.
var DD Arithmetic[dd.Interval] = doubleDouble{}

type doubleDouble struct{}

// Go's constant arithmetic makes the low part, which is then rounded by at most the Err.
var pi = dd.Interval{Hi: 0x1.921fb54442d18p1, Lo: math.Pi - 0x1.921fb54442d18p1, Err: 0x1p-106}

func (doubleDouble) Rat(x exact.Rat) dd.Interval    { return stage.DD(x) }
func (doubleDouble) Pi() dd.Interval                { return pi }
func (doubleDouble) Half(x dd.Interval) dd.Interval { return x.Ldexp(-1) }
func (doubleDouble) Sqrt(x dd.Interval) dd.Interval { return x.Sqrt() }
func (doubleDouble) Whole() dd.Interval             { return dd.Whole() }

// Bits returns the Arithmetic of big intervals with a number of bits.
func Bits(bits int) Arithmetic[exact.BigInterval] { return precision(bits) }

type precision int

var oneHalf = exact.MustParse("1/2")

func (p precision) Rat(x exact.Rat) exact.BigInterval        { return x.BigInterval(int(p)) }
func (p precision) Pi() exact.BigInterval                    { return trig.Pi(int(p)) }
func (precision) Half(x exact.BigInterval) exact.BigInterval { return x.Mul(oneHalf.BigInterval(0)) }
func (precision) Sqrt(x exact.BigInterval) exact.BigInterval { return x.Pow(oneHalf) }
func (precision) Whole() exact.BigInterval                   { return exact.BigInterval{}.Quo(exact.BigInterval{}) }

// Quad encloses a + b√c.
func Quad[T Interval[T]](in Arithmetic[T], x exact.Quad) T {
	a, b, c := x.Parts()
	if b.Sign() == 0 {
		return in.Rat(a)
	}
	return in.Rat(a).Add(in.Rat(b).Mul(in.Sqrt(in.Rat(c))))
}

// An Area is a positive number that is not yet rounded.
type Area struct {
	Near dd.Interval
	// Enclose works with a number of bits. Once the context is done it returns soon, and its result means nothing.
	Enclose func(ctx context.Context, bits int) exact.BigInterval
}

var newComputable = bridge.NewComputable.(func(context.Context, dd.Interval, func(context.Context, int) exact.BigInterval) (exact.Computable, error))

// In returns the area in other units, of which the present unit of length is this many.
func (a Area) In(ctx context.Context, unit exact.Rat) (exact.Computable, error) {
	scale := stage.DD(unit)
	return newComputable(ctx, a.Near.Mul(scale).Mul(scale), func(ctx context.Context, bits int) exact.BigInterval {
		return a.Enclose(ctx, bits).Mul(unit.Mul(unit).BigInterval(bits))
	})
}
