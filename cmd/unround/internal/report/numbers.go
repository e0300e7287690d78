package report

import (
	"context"
	"math"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/exact"
)

// A roundedRat is a rational that is worked out only if more than its nearest float is asked for.
type roundedRat struct {
	nearest float64
	value   func() exact.Rat
}

func (x roundedRat) Float64() float64 { return x.nearest }

func (x roundedRat) Decimal(digits int) string { return x.value().Decimal(digits) }

func (x roundedRat) String() string { return x.value().String() }

// RootOf returns a square root.
func RootOf(square exact.Rat) exact.Quad { return exact.MustQuad(exact.Rat{}, exact.Int(1), square) }

// RoundReal rounds a number in each way that the options will ask for.
func RoundReal(ctx context.Context, x exact.Real, opts jsonout.Options) (r RoundedReal, err error) {
	r = RoundedReal{Real: x, decimals: map[int]string{}}
	if r.Nearest, err = x.Float64(ctx); err != nil {
		return r, err
	}
	wanted := []int{opts.Digits}
	if r.Nearest == 0 || math.IsInf(r.Nearest, 0) {
		wanted = append(wanted, jsonout.OverflowDigits)
	}
	for _, digits := range wanted {
		if digits > 0 && err == nil {
			r.decimals[digits], err = x.Decimal(ctx, digits)
		}
	}
	return r, err
}

// RoundedReal is a Real that has been rounded already, because that can fail.
type RoundedReal struct {
	exact.Real
	Nearest  float64
	decimals map[int]string
}

// Float64 returns the nearest float64.
func (r RoundedReal) Float64() float64 { return r.Nearest }

// Decimal knows only the digits that the options named.
func (r RoundedReal) Decimal(digits int) string { return r.decimals[digits] }

// Lazily returns a rational whose nearest float is known, and whose value is worked out only if it is asked for.
func Lazily(nearest float64, value func() exact.Rat) jsonout.Number {
	return roundedRat{nearest, value}
}
