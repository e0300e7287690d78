package trig

// This file has the double-double sine, cosine and arctangent. Each turns its argument back
// by the nearest angle of a table, and sums a short Taylor series for what is left. All of it is
// interval arithmetic, and each series starts from an enclosure of its tail, so the bounds
// need no further proof.

import (
	"math"
	"sync"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
)

// The table has an angle every 1/stepsPerDegree degrees.
const (
	stepsPerDegree = 4
	rightAngle     = 90 * stepsPerDegree
)

// Terms of the sine's series that leave a tail below 2⁻¹¹⁰ of it, up to 45° and up to half a step.
const tableTerms, restTerms = 14, 5

// Go's constant arithmetic makes each low part, which is then rounded by at most the Err.
var (
	radiansPerDegree = dd.Interval{Hi: 0x1.1df46a2529d39p-6, Lo: math.Pi/180 - 0x1.1df46a2529d39p-6, Err: 0x1p-112}
	degreesPerRadian = dd.Interval{Hi: 0x1.ca5dc1a63c1f8p5, Lo: 180/math.Pi - 0x1.ca5dc1a63c1f8p5, Err: 0x1p-101}
	one              = dd.Float(1)
)

type tables struct {
	coefficients [tableTerms + 1]dd.Interval // 1/(2k+1)!
	sines        [rightAngle + 1]dd.Interval
}

var table = sync.OnceValue(func() *tables {
	t := new(tables)
	t.coefficients[0], t.sines[rightAngle] = one, one
	for k := 1; k <= tableTerms; k++ {
		t.coefficients[k] = t.coefficients[k-1].Quo(dd.Float(float64(2 * k * (2*k + 1))))
	}
	for step := 1; step <= rightAngle/2; step++ {
		t.sines[step], t.sines[rightAngle-step] = t.series(dd.Float(float64(step)/stepsPerDegree), tableTerms)
	}
	return t
})

// series takes at most 45 degrees. By Lagrange's form of the remainder, the tail is no
// larger than its first term.
func (t *tables) series(degrees dd.Interval, terms int) (sin, cos dd.Interval) {
	x := degrees.Mul(radiansPerDegree)
	square, sum := x.Mul(x), dd.Interval{Err: 2 * t.coefficients[terms].Hi}
	for k := terms - 1; k >= 0; k-- {
		sum = t.coefficients[k].Sub(square.Mul(sum))
	}
	sin = x.Mul(sum)
	return sin, one.Sub(sin.Mul(sin)).Sqrt()
}

// at takes from −180 to 180 degrees, in steps.
func (t *tables) at(step int) (sin, cos dd.Interval) {
	size := max(step, -step)
	if size <= rightAngle {
		sin, cos = t.sines[size], t.sines[rightAngle-size]
	} else {
		sin, cos = t.sines[2*rightAngle-size], t.sines[size-rightAngle].Neg()
	}
	if step < 0 {
		sin = sin.Neg()
	}
	return sin, cos
}

// SinCosDD encloses the sine and cosine of from −180 to 180 degrees, to about 100 bits.
func SinCosDD(degrees exact.Rat) (sin, cos dd.Interval) {
	t, angle := table(), stage.DD(degrees)
	step := math.Round(angle.Hi * stepsPerDegree)
	sin, cos = t.at(int(step))
	// The difference is exact: it is a multiple of the last place of Hi, and no larger than Hi.
	rest := dd.Interval{Hi: angle.Hi - step/stepsPerDegree, Err: angle.Err}
	if rest == (dd.Interval{}) && angle.Lo == 0 {
		return sin, cos
	}
	restSin, restCos := t.series(rest.Add(dd.Float(angle.Lo)), restTerms)
	return sin.Mul(restCos).Add(cos.Mul(restSin)), cos.Mul(restCos).Sub(sin.Mul(restSin))
}

// The coefficients of the arctangent's series. The last stands for the whole tail, which
// is from 0 to 1/9 times its power of the tangent, however large that is.
var (
	third      = oneOver(3)
	fifth      = oneOver(5)
	seventh    = oneOver(7)
	arctanTail = exact.Around(0x1p-4, 0x1p-4)
)

func oneOver(n float64) exact.Interval { return exact.Exactly(1).Quo(exact.Exactly(n)) }

// AngleDD encloses the direction of (x, y) in degrees, to 70 bits or more, which is
// enough for rounding. It gives the whole line unless the sign of y is sure.
func AngleDD(y, x dd.Interval) dd.Interval {
	// The guess may differ between platforms, but what the result encloses does not.
	step := math.Round(math.Atan2(y.Hi, x.Hi) * (2 * rightAngle / math.Pi))
	if _, sure := y.Sign(); !sure || math.IsNaN(step) {
		return dd.Whole()
	}
	sin, cos := table().at(int(step))
	ahead := x.Mul(cos).Add(y.Mul(sin))
	if sign, _ := ahead.Sign(); sign <= 0 {
		return dd.Whole()
	}
	tangent := y.Mul(cos).Sub(x.Mul(sin)).Quo(ahead)
	// The terms after the first are below 2⁻¹⁹ of it, so single floats will do.
	t := Coarse(tangent)
	square := t.Mul(t)
	later := t.Mul(square).Mul(third.Sub(square.Mul(fifth.Sub(square.Mul(seventh.Sub(square.Mul(arctanTail)))))))
	radians := tangent.Sub(dd.Interval{Hi: later.Mid(), Err: later.Radius()})
	return dd.Float(step / stepsPerDegree).Add(radians.Mul(degreesPerRadian))
}

// Coarse encloses a double-double in single floats.
func Coarse(x dd.Interval) exact.Interval {
	return exact.Around(x.Hi, x.Err).Add(exact.Exactly(x.Lo))
}
