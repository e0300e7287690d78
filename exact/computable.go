package exact

import (
	"context"
	"math/big"

	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/dd"
)

// A Computable is a number that can be enclosed as closely as is wanted, but has no exact form
// that could be compared. The solvers give areas so, since they are sums of arctangents.
//
// It rounds to the nearest value, with one exception. No enclosure tells a number that is halfway
// between two from its neighbours, so one within 2⁻²⁵⁶ of a last place of halfway rounds as if it were.
type Computable struct {
	nearest float64
	near    dd.Interval
	enclose func(ctx context.Context, bits int) BigInterval // nil for 0, and for no other number
}

func init() {
	bridge.NewComputable = func(ctx context.Context, near dd.Interval, enclose func(context.Context, int) BigInterval) (Computable, error) {
		x := Computable{near: near, enclose: enclose}
		var sure bool
		if x.nearest, sure = near.Round(); sure {
			return x, nil
		}
		standIn, err := x.standIn(ctx, 53, roundToFloat64)
		x.nearest = standIn.Float64()
		return x, err
	}
}

// IsZero reports whether x is exactly 0, and not just too small for a float64.
func (x Computable) IsZero() bool { return x.enclose == nil }

// Float64 returns the float64 nearest to x, and ±Inf past the range of float64. It is already known.
func (x Computable) Float64() float64 { return x.nearest }

// Decimal returns x rounded to the given number of significant digits (from 1 to
// MaxDecimalDigits). Past about 20 it works the number out again; ctx ends the wait.
func (x Computable) Decimal(ctx context.Context, digits int) (string, error) {
	if digits = clampDigits(digits); x.IsZero() {
		return "0", nil
	}
	if lo, hi, ok := boundsOf(x.near); ok && digits < 32 {
		if text := lo.Decimal(digits); text == hi.Decimal(digits) {
			return text, nil
		}
	}
	standIn, err := x.standIn(ctx, digits*10/3, func(r Rat) Rat {
		rounded, _ := new(big.Rat).SetString(r.Decimal(digits))
		return FromBig(rounded)
	})
	if err != nil {
		return "", err
	}
	return standIn.Decimal(digits), nil
}

func boundsOf(x dd.Interval) (lo, hi Rat, ok bool) {
	var parts [3]Rat
	for i, f := range [...]float64{x.Hi, x.Lo, x.Err} {
		part, err := FromFloat64(f)
		if err != nil {
			return lo, hi, false
		}
		parts[i] = part
	}
	middle := parts[0].Add(parts[1])
	return middle.Sub(parts[2]), middle.Add(parts[2]), true
}

// tieBits is how far past the last place a number is followed before it is taken to be halfway.
const tieBits = 260

// standIn returns a rational that the monotone function round, which keeps some bits, treats as it would x.
func (x Computable) standIn(ctx context.Context, kept int, round func(Rat) Rat) (Rat, error) {
	for bits := kept + 128; ; bits *= 2 {
		if bits > maxRealBits {
			return Rat{}, ErrTooLarge
		}
		box := x.enclose(ctx, bits)
		if err := ctx.Err(); err != nil {
			return Rat{}, err
		}
		if _, sure := box.Sign(); !sure {
			continue
		}
		lo, hi, _ := box.Bounds()
		below, above := round(lo), round(hi)
		if below.Cmp(above) == 0 {
			return lo, nil
		}
		if hi.Sub(lo).Shift(kept+tieBits).Cmp(lo.Abs()) < 0 {
			return below.Add(above).Shift(-1), nil
		}
	}
}
