package dd_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage/stagetest"
)

func rat(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }

// operand returns an interval, exact or not and at any scale, and a number at one end of it.
func operand(random *rand.Rand) (dd.Interval, *big.Rat) {
	exp := [...]int{0, 0, 0, random.IntN(120) - 60, random.IntN(2080) - 1070, -520, -1000}[random.IntN(7)]
	hi := math.Ldexp(1+random.Float64()/float64(1+random.IntN(2)*999), exp) * float64(1-2*random.IntN(2))
	x := dd.Sum(hi, math.Ldexp(2*random.Float64()-1, exp-53), math.Ldexp(float64(random.IntN(2)), exp-random.IntN(110)))
	end := rat(x.Err * float64(1-2*random.IntN(2)))
	return x, end.Add(end, rat(x.Hi)).Add(end, rat(x.Lo))
}

func checkOperations(t *testing.T, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 1))
	x, a := operand(random)
	y, b := operand(random)
	require.True(t, stagetest.Holds(x.Add(y), new(big.Rat).Add(a, b)), "%v + %v", x, y)
	require.True(t, stagetest.Holds(x.Sub(y), new(big.Rat).Sub(a, b)), "%v - %v", x, y)
	require.True(t, stagetest.Holds(x.Mul(y), new(big.Rat).Mul(a, b)), "%v * %v", x, y)
	if b.Sign() != 0 {
		require.True(t, stagetest.Holds(x.Quo(y), new(big.Rat).Quo(a, b)), "%v / %v", x, y)
	}
	if a.Sign() > 0 {
		root, _ := new(big.Float).Sqrt(new(big.Float).SetPrec(400).SetRat(a)).Rat(nil)
		require.True(t, stagetest.Holds(x.Sqrt(), root), "the root of %v", x)
	}
	n := random.IntN(2000) - 1000
	require.True(t, stagetest.Holds(x.Ldexp(n), new(big.Rat).Mul(a, rat(math.Ldexp(1, n)))), "%v << %d", x, n)
	if sign, sure := x.Sign(); sure {
		require.Equal(t, a.Sign(), sign, x)
	}
	if nearest, sure := x.Round(); sure {
		want, _ := a.Float64()
		require.Equal(t, want, nearest, x)
	}

	if size := new(big.Rat).Abs(a); size.Add(size, new(big.Rat).Abs(b)).Sign() > 0 {
		angle := size.Quo(a, size)
		if b.Sign() >= 0 {
			angle.Sub(rat(1), angle)
		} else {
			angle.Add(rat(3), angle)
		}
		require.True(t, stagetest.Holds(dd.Angle(x, y, 0), angle), "the angle of %v, %v", x, y)
	}

	num, den := int64(random.Uint64())>>random.IntN(64), max(random.Int64()>>random.IntN(63), 1)
	require.True(t, stagetest.Holds(dd.Fraction(num, den), big.NewRat(num, den)), "%d/%d", num, den)
	if a.Mul(a, b).Sign() != 0 && num != 0 {
		require.True(t, stagetest.Holds(dd.BigFraction(a.Num(), nil), new(big.Rat).SetInt(a.Num())), a)
		require.True(t, stagetest.Holds(dd.BigFraction(a.Num(), a.Denom()), a), a)
		a.Quo(a, big.NewRat(num, 1))
		require.True(t, stagetest.Holds(dd.BigFraction(a.Num(), a.Denom()), a), a)
	}
}

func TestOperationsHoldTheirExtremes(t *testing.T) {
	for seed := range uint64(4000) {
		checkOperations(t, seed)
	}
}

func FuzzOperations(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(checkOperations)
}

func TestOverflowSaysNothing(t *testing.T) {
	huge := dd.Float(math.MaxFloat64)
	for _, x := range []dd.Interval{huge.Add(huge), huge.Mul(huge), huge.Quo(dd.Float(0.5)), huge.Ldexp(1), huge.Quo(dd.Interval{})} {
		for _, y := range []dd.Interval{x, x.Sqrt(), x.Ldexp(-5), x.Mul(dd.Interval{}), dd.Float(1).Quo(x), x.Sub(huge)} {
			_, signed := y.Sign()
			_, rounded := y.Round()
			require.False(t, signed || rounded, y)
		}
	}
}

func TestRoundByAsksAboutZerosAndHalves(t *testing.T) {
	for _, c := range []struct {
		x, point dd.Interval
		sign     int
		want     float64
		sure     bool
	}{
		{dd.Interval{Hi: 1e-40, Err: 1e-30}, dd.Interval{}, 0, 0, true},
		{dd.Interval{Hi: 1e-40, Err: 1e-30}, dd.Interval{}, 1, 0, false},
		{dd.Sum(1, 0x1p-53, 1e-30), dd.Sum(1, 0x1p-53, 0), -1, 1, true},
		{dd.Sum(1, 0x1p-53, 1e-30), dd.Sum(1, 0x1p-53, 0), 0, 1, true},
		{dd.Sum(1, 0x1p-53, 1e-30), dd.Sum(1, 0x1p-53, 0), 1, 1 + 0x1p-52, true},
		{dd.Sum(1, 0x3p-53, 1e-30), dd.Sum(1, 0x3p-53, 0), 0, 1 + 0x1p-51, true},
		{dd.Sum(1, 0, 1e-10), dd.Interval{}, 0, 0, false},
	} {
		got, sure := c.x.RoundBy(func(point dd.Interval) (int, bool) {
			require.Equal(t, c.point, point)
			return c.sign, true
		})
		require.Equal(t, c.sure, sure, c)
		require.Equal(t, c.want, got, c)
	}
}

func TestRadiusCoversTheLowPart(t *testing.T) {
	x := dd.Fraction(1, 3)
	require.True(t, stagetest.Holds(dd.Interval{Hi: x.Hi, Err: x.Radius()}, big.NewRat(1, 3)))
}

// The error is too small to move the low part, but the number may be on either side of halfway.
func TestNearlyHalfwayIsNotRounded(t *testing.T) {
	_, sure := dd.Sum(1, 0x1p-53, 0x1p-120).Round()
	require.False(t, sure)
}

func TestLongIntegersAllowForTheirLastBit(t *testing.T) {
	for _, bits := range []int{110, 127, 128, 200} {
		n := new(big.Int).SetBit(big.NewInt(1), bits, 1)
		require.True(t, stagetest.Holds(dd.BigFraction(n, nil), new(big.Rat).SetInt(n)), bits)
	}
}

// The low part underflows, and the error is so large that adding a tiny amount does not change it.
func TestLdexpAllowsForUnderflowBesideALargeError(t *testing.T) {
	x := dd.Interval{Hi: 1, Lo: 0x1p-600, Err: 0x1p-100}
	end := new(big.Rat).Add(rat(x.Hi), rat(x.Lo))
	end.Mul(end.Add(end, rat(x.Err)), rat(0x1p-500))
	require.True(t, stagetest.Holds(x.Ldexp(-500), end))
}
