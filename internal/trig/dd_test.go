package trig

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/stage/stagetest"
)

// requireDDHolds takes a truth that is known far more closely than any double-double.
func requireDDHolds(t *testing.T, near dd.Interval, truth exact.BigInterval, about any) {
	t.Helper()
	lo, hi, ok := truth.Bounds()
	require.True(t, ok, about)
	if whole := exact.Int(int64(near.Hi)); near == stage.DD(whole) {
		require.True(t, lo.Cmp(whole) <= 0 && whole.Cmp(hi) <= 0, about)
	} else {
		require.True(t, stagetest.Holds(near, lo.Big()) && stagetest.Holds(near, hi.Big()), "%v misses at %v", near, about)
	}
}

// someDegrees is anywhere, or at an angle of the table, or midway between two; perhaps nudged.
func someDegrees(random *rand.Rand) exact.Rat {
	angle := [...]exact.Rat{
		exact.Int(random.Int64N(36e15) - 18e15).MustQuo(exact.Int(1e14)),
		exact.Int(random.Int64N(8*rightAngle) - 4*rightAngle).MustQuo(exact.Int(2 * stepsPerDegree)),
		exact.Int(45 * (random.Int64N(8) - 3)),
	}[random.IntN(3)]
	nudge := exact.Int(random.Int64N(3) - 1).Shift(-random.IntN(90))
	return Wrap(angle.Add(nudge.MustQuo(exact.Int(1 + 2*random.Int64N(2)))))
}

func checkDD(t *testing.T, seed uint64) {
	const bits = 320
	random := rand.New(rand.NewPCG(seed, 4))
	degrees := someDegrees(random)
	sin, cos := SinCosDD(degrees)
	requireDDHolds(t, sin, bigCosDegrees(Wrap(quarterTurn.Sub(degrees)), bits), degrees)
	requireDDHolds(t, cos, bigCosDegrees(degrees, bits), degrees)
	require.Less(t, max(sin.Err, cos.Err), 0x1p-98, degrees)

	// Exact arguments leave the whole error to the arctangent.
	scale := random.IntN(200) - 100
	y, _ := exact.FromFloat64(math.Ldexp(sin.Hi, scale))
	x, _ := exact.FromFloat64(math.Ldexp(cos.Hi, scale))
	angle := AngleDD(stage.DD(y), stage.DD(x))
	if y.Sign() == 0 {
		require.Equal(t, dd.Whole(), angle)
		return
	}
	requireDDHolds(t, angle, bigAngle(y.BigInterval(bits), x.BigInterval(bits), bits), degrees)
	require.Less(t, angle.Err, math.Abs(angle.Hi)*0x1p-66, degrees)
}

func TestDDHoldsItsValues(t *testing.T) {
	for seed := range uint64(1500) {
		checkDD(t, seed)
	}
	perDegree := Pi(200).Quo(exact.Int(180).BigInterval(200))
	requireDDHolds(t, radiansPerDegree, perDegree, "π/180")
	requireDDHolds(t, degreesPerRadian, exact.Int(1).BigInterval(200).Quo(perDegree), "180/π")
}

func FuzzDD(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(checkDD)
}

// With few terms the tail is most of the bound.
func TestSeriesAllowsForItsTail(t *testing.T) {
	for terms := 1; terms <= restTerms; terms++ {
		sin, _ := table().series(dd.Float(30), terms)
		require.True(t, stagetest.Holds(sin, big.NewRat(1, 2)), terms)
	}
}

func TestCoarseHoldsItsDoubleDouble(t *testing.T) {
	for _, x := range []dd.Interval{dd.Fraction(1, 3), {Hi: 0.25, Err: 0.125}} {
		coarse := Coarse(x)
		require.True(t, stagetest.Holds(dd.Interval{Hi: coarse.Mid(), Err: coarse.Radius()}, big.NewRat(1, 3)), x)
	}
}

// Near a right angle the cosine is so small that the error of its series outweighs that of a double-double.
func TestCosRadiansHoldsASmallValue(t *testing.T) {
	nearPi, _, _ := Pi(120).Bounds()
	cos := CosRadians(nearPi.Shift(-1))
	requireDDHolds(t, cos.DD(), bigCosRadians(nearPi.Shift(-1), 400), "π/2")
}

func TestAnglesInDoubtAreNotRounded(t *testing.T) {
	for _, v := range [][2]dd.Interval{
		{{Hi: 1e-40, Err: 1e-30}, {Hi: -1}}, // either side of the date line
		{{Hi: 1}, dd.Whole()},
		{{Hi: 1}, {Hi: math.NaN()}},
		{{Hi: 1}, {Hi: 1, Err: 1e-14}},
	} {
		_, sure := AngleDD(v[0], v[1]).Round()
		require.False(t, sure, v)
	}
}

func BenchmarkDD(b *testing.B) {
	degrees := exact.MustParse("48.1371079")
	sin, cos := SinCosDD(degrees)
	b.Run("SinCos", func(b *testing.B) {
		for b.Loop() {
			SinCosDD(degrees)
		}
	})
	b.Run("Angle", func(b *testing.B) {
		for b.Loop() {
			AngleDD(sin, cos)
		}
	})
}
