package frame

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/words"
)

// An outward maps a coordinate of the frame back to the user's. On an axis the map is
// x·unit + origin in double-double, and (x·times + plus)/over in integers.
type outward struct {
	unit        dd.Interval
	origin      [2]dd.Interval
	times, over exact.Rat
	plus        [2]exact.Rat
}

func (f *Frame) outward() *outward {
	over := denominator(f.unit)
	over = over.Mul(denominator(f.origin.X.Mul(over)))
	over = over.Mul(denominator(f.origin.Y.Mul(over)))
	return &outward{
		unit: stage.DD(f.unit), origin: [...]dd.Interval{stage.DD(f.origin.X), stage.DD(f.origin.Y)},
		times: f.unit.Mul(over), over: over, plus: [...]exact.Rat{f.origin.X.Mul(over), f.origin.Y.Mul(over)},
	}
}

// LengthOut maps an enclosed length back to the user's units.
func (f *Frame) LengthOut(length dd.Interval) dd.Interval {
	if !f.moves {
		return length
	}
	return length.Mul(f.out.unit)
}

// Round returns the float64 nearest to the user's coordinate on axis 0 or 1, if its enclosure in the frame tells.
func (f *Frame) Round(axis int, x dd.Interval) (nearest float64, sure bool) {
	if f.moves {
		x = x.Mul(f.out.unit).Add(f.out.origin[axis])
	}
	return x.Round()
}

// RoundSurd is Round for an exact coordinate, which it changes. It settles zeros, halves and cancellation too.
func (f *Frame) RoundSurd(axis int, x *words.Surd) (nearest float64, sure bool) {
	if f.moves {
		var plus, moved, sum words.Dyadic
		moved.Mul(&x.C, stage.Dyadic(&plus, f.out.plus[axis]))
		f.scale(x)
		x.A.Set(sum.Add(&x.A, &moved))
	}
	return x.Round()
}

// RoundLength is RoundSurd for a length.
func (f *Frame) RoundLength(x *words.Surd) (nearest float64, sure bool) {
	if f.moves {
		f.scale(x)
	}
	return x.Round()
}

// scale multiplies x by the unit, as times/over.
func (f *Frame) scale(x *words.Surd) {
	var factor, scaled words.Dyadic
	x.C.Set(scaled.Mul(&x.C, stage.Dyadic(&factor, f.out.over)))
	x.Scale(stage.Dyadic(&factor, f.out.times))
}
