package measure

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
)

func ratOf(f float64) exact.Rat {
	r, _ := exact.FromFloat64(f)
	return r
}

func requireHolds(t *testing.T, near dd.Interval, truth exact.BigInterval, about any) {
	lo, hi, ok := truth.Bounds()
	middle := ratOf(near.Hi).Add(ratOf(near.Lo))
	require.True(t, ok && middle.Sub(ratOf(near.Err)).Cmp(lo) <= 0 && hi.Cmp(middle.Add(ratOf(near.Err))) <= 0, "%v", about)
}

func TestDDHoldsItsValues(t *testing.T) {
	requireHolds(t, DD.Pi(), Bits(200).Pi(), "π")
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 600 {
		x := math.Ldexp(2*random.Float64()-1, -(i%3)*random.IntN(20))
		near := DD.arctanDeficit(dd.Float(x))
		requireHolds(t, near, Bits(250).arctanDeficit(ratOf(x).BigInterval(250)), x)
		require.Less(t, near.Err, math.Abs(near.Hi)*0x1p-72, x)
		// Far past half a step, only the enclosure of the tail keeps the series true.
		requireHolds(t, smallDeficit(dd.Float(x)), Bits(250).arctanDeficit(ratOf(x).BigInterval(250)), x)
	}
}

// Machin's formula gives π by other means, and (2 + i)(3 + i) = 5 + 5i.
func TestBigAnglesHoldTheirValues(t *testing.T) {
	for _, bits := range []int{40, 181, 1000, 20_000} {
		in := Bits(bits)
		angle := func(y, x int64) exact.BigInterval { return Angle(in, in.Rat(exact.Int(y)), in.Rat(exact.Int(x))) }
		quarter := Bits(2 * bits).Pi().Mul(exact.MustParse("1/4").BigInterval(0))
		for _, sum := range []exact.BigInterval{angle(1, 2).Add(angle(1, 3)), angle(1, -3).Sub(angle(2, -1)), angle(1, 1), angle(1000, 1001).Add(angle(1, 2001))} {
			lo, hi, ok := sum.Sub(quarter).Bounds()
			require.True(t, ok && lo.Sign() <= 0 && hi.Sign() >= 0 && hi.Sub(lo).Shift(bits-12).Cmp(exact.Int(1)) < 0, bits)
		}
	}
}

// The argument has more bits than the series is summed for, so rounding does not hide the tail.
func TestBigSeriesAllowsForItsTail(t *testing.T) {
	x := exact.MustParse("1/100").BigInterval(400)
	lo, hi, _ := Bits(40).arctanDeficit(x).Bounds()
	truth, _, _ := Bits(400).arctanDeficit(x).Bounds()
	require.True(t, lo.Cmp(truth) < 0 && truth.Cmp(hi) < 0)
}

// The middle of the first enclosure rounds down, and the area itself up.
func TestDecimalAllowsForTheWidthOfItsEnclosure(t *testing.T) {
	area, err := Area{dd.Interval{Hi: 1.4, Err: 0.3}, func(_ context.Context, bits int) exact.BigInterval {
		return exact.MustParse("1.6").BigInterval(bits)
	}}.In(t.Context(), exact.Int(1))
	require.NoError(t, err)
	text, err := area.Decimal(t.Context(), 1)
	require.NoError(t, err)
	require.Equal(t, "2", text)
}

func TestRounding(t *testing.T) {
	// No enclosure of this is ever a point.
	blurred := func(x exact.Rat) exact.Computable {
		area, err := Area{dd.Whole(), func(_ context.Context, bits int) exact.BigInterval {
			return x.BigInterval(bits).Mul(Bits(bits).Pi()).Quo(Bits(bits).Pi())
		}}.In(t.Context(), exact.Int(1))
		require.NoError(t, err)
		return area
	}
	halfway, hair := exact.Int(1<<53+1), exact.Int(1).Shift(-250)
	for _, x := range []exact.Rat{
		halfway, halfway.Add(exact.Int(2)), halfway.Add(hair), halfway.Sub(hair), exact.MustParse("0.125"), exact.MustParse("0.135"),
		exact.MustParse("0.125").Add(hair), exact.MustParse("0.995"), exact.MustParse("1e-400"), exact.MustParse("1e400"), exact.Int(1).Shift(-1075),
	} {
		area := blurred(x)
		require.Equal(t, x.Float64(), area.Float64(), "%v", x)
		require.False(t, area.IsZero())
		for _, digits := range []int{2, 50} {
			text, err := area.Decimal(t.Context(), digits)
			require.NoError(t, err)
			require.Equal(t, x.Decimal(digits), text)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := blurred(hair).Decimal(ctx, 50)
	require.ErrorIs(t, err, context.Canceled)
}
