package measure

import (
	"math"
	"sync"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/stage"
)

// tableSteps is the number of tangents from 0 to 1 whose angles are kept.
const tableSteps = 64

var arctangents = sync.OnceValue(func() *[tableSteps + 1]dd.Interval {
	var angles [tableSteps + 1]dd.Interval
	const bits = precision(128)
	for step := 1; step <= tableSteps; step++ {
		t := bits.Rat(exact.Int(int64(step)).MustQuo(exact.Int(tableSteps)))
		lo, hi, _ := t.Sub(bits.arctanDeficit(t)).Bounds()
		angles[step] = stage.DD(lo).Add(dd.Interval{Err: hi.Sub(lo).Interval().Hi()})
	}
	return &angles
})

// arctanDeficit subtracts the nearest angle of the table, and sums a series for the small angle that is left.
func (p doubleDouble) arctanDeficit(t dd.Interval) dd.Interval {
	if t.Hi < 0 {
		return p.arctanDeficit(t.Neg()).Neg()
	}
	step := math.Round(min(t.Hi, 1) * tableSteps)
	if !(step > 0) {
		return smallDeficit(t)
	}
	tangent := dd.Float(step / tableSteps)
	rest := t.Sub(tangent).Quo(t.Mul(tangent).Add(dd.Float(1)))
	return t.Sub(arctangents()[int(step)]).Sub(rest.Sub(smallDeficit(rest)))
}

// The coefficients of the series. The first stands for the whole tail, which is from 0 to 1/15
// times its power of t, however large that is.
var (
	laterTerms   = [...]exact.Interval{exact.Around(0x1p-4, 0x1p-4), oneOver(13), oneOver(11), oneOver(9), oneOver(7)}
	fifth, third = dd.Fraction(1, 5), dd.Fraction(1, 3)
)

func oneOver(n float64) exact.Interval { return exact.Exactly(1).Quo(exact.Exactly(n)) }

// smallDeficit sums t³/3 − t⁵/5 + …, to 80 bits for a t of half a step. The terms from the
// third on are then below 2⁻²⁸ of the first, so single floats will do.
func smallDeficit(t dd.Interval) dd.Interval {
	square := t.Mul(t)
	coarse, later := stage.Coarse(square), exact.Interval{}
	for _, term := range &laterTerms {
		later = term.Sub(later).Mul(coarse)
	}
	return third.Sub(square.Mul(fifth.Sub(dd.Interval{Hi: later.Mid(), Err: later.Radius()}))).Mul(square).Mul(t)
}

// arctanDeficit halves the angle until the series is short. The first term that is left out bounds the rest.
func (p precision) arctanDeficit(t exact.BigInterval) exact.BigInterval {
	lo, hi, ok := t.Bounds()
	size := frame.Log2(exact.Max(lo.Abs(), hi.Abs())) + 1
	if !ok || size > 2 {
		return p.Whole()
	}
	halvings, small, one := max(size+2+int(math.Sqrt(float64(p))/8), 0), t, p.Rat(exact.Int(1))
	for range halvings {
		small = small.Quo(one.Add(p.Sqrt(one.Add(small.Mul(small)))))
	}
	var sum exact.BigInterval
	square := small.Mul(small)
	power := small.Mul(square)
	for k := range int64(int(p)/(2*(halvings-size)) + 1) {
		sum, power = sum.Add(power.Quo(exact.Int((2*k+3)*(1-k%2*2)).BigInterval(0))), power.Mul(square)
	}
	if sum = sum.Widen(power); halvings == 0 {
		return sum
	}
	return t.Sub(small.Sub(sum).Mul(exact.Int(1).Shift(halvings).BigInterval(0)))
}
