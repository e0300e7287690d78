package predicates

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
)

// Mirrored points are on one circle or sphere, and multiples of one point on one line, though
// their differences round. At some of the scales the determinants underflow.
func TestFloatFiltersLeaveTiesAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for exp := 0; exp > -600; exp-- {
		part := func() float64 { return math.Ldexp(random.Float64(), exp-random.IntN(8)) }
		x, y, z := part(), part(), part()
		require.Equal(t, Zero, Orient2D(&xy{x, y}, &xy{-4 * x, -4 * y}, &xy{x / 8, y / 8}), exp)
		require.Equal(t, Zero, Orient3D(&xyz{x, y, z}, &xyz{-4 * x, -4 * y, y}, &xyz{x / 8, y / 8, x}, &xyz{2 * x, 2 * y, -z}), exp)
		require.Equal(t, Zero, InCircle(&xy{x, y}, &xy{y, x}, &xy{-x, y}, &xy{-y, -x}), exp)
		require.Equal(t, Zero, InSphere(&xyz{x, y, z}, &xyz{y, -z, x}, &xyz{-z, x, y}, &xyz{-x, z, y}, &xyz{y, x, -z}), exp)
	}
}

// The determinant is 2⁶⁴, which the filter cannot tell from zero and int64 would take for it.
func TestWordsDecideOnlyWhatFits(t *testing.T) {
	const far = 1 << 60
	require.Equal(t, Positive, Orient2D(&xy{far, far}, &xy{-far, -far}, &xy{8, 0}))
	corner := Point{exact.Int(far), exact.Int(far)}
	require.Equal(t, Positive, Kernel{}.Orient2D(corner, Point{corner.X.Neg(), corner.Y.Neg()}, Point{X: exact.Int(8)}))
}

// Scaling the large coordinates down to machine words would flush the small one to zero.
func TestScalingLosesNoSmallCoordinate(t *testing.T) {
	const far = 0x1p900
	require.Equal(t, Positive, Orient2D(&xy{far, far}, &xy{-far, -far}, &xy{0x1p-900, 0}))
}

// Corners of a cube, and points beside them, make large determinants for each length of integer. Here
// they are tiny, so that the filter underflows and decides none.
func TestShortIntegersDoNotOverflow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 4))
	for trial := range 4000 {
		var r row
		for i := range r {
			r[i] = math.Ldexp(float64(random.Int64N(2)*(1<<(trial%40)-2)+random.Int64N(2)), -500)
		}
		c := contests[trial/40%4]
		require.Equal(t, c.inBigRat(&r), c.ours(&r), trial)
	}
}

func TestAngleKeysHoldTheirAngles(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		x, y, off := 1+random.Int64N(1e9), 1+random.Int64N(1e9), random.Int64N(2)*1000
		key := Kernel{}.angleKey(Crossing{}, direction{float64(x + off), float64(y), float64(off)})
		miss := big.NewRat(y, x+y)
		miss.Abs(miss.Sub(miss, new(big.Rat).SetFloat64(key.Mid())))
		require.LessOrEqual(t, miss.Cmp(new(big.Rat).SetFloat64(key.Radius())), 0, "%d, %d", x, y)
	}
}

// With exact factors only the rounding shows, and with inexact ones the errors that they pass on.
func TestDirectionsKeepWithinTheirSlack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for trial := range 3200 {
		var enclosed [4]exact.Interval
		var truth [4]exact.Rat
		for i := range truth {
			value, off := random.Int64N(1<<50)-1<<49, int64(trial>>i&1)*(random.Int64N(1<<50)-1<<49)
			scale := -600 * (trial >> 4 & 1)
			enclosed[i] = exact.Around(math.Ldexp(float64(value+off), scale), math.Ldexp(float64(off), scale))
			truth[i] = exact.Int(value).Shift(scale)
		}
		dx, dy, h, root := truth[0], truth[1], truth[2], truth[3]
		enters, leaves := directions(enclosed[0], enclosed[1], enclosed[2], enclosed[3])
		for _, to := range []direction{enters, leaves} {
			got, err := PointFromFloat64(to.x, to.y)
			require.NoError(t, err)
			miss := got.X.Sub(h.Mul(dx).Add(root.Mul(dy))).Abs().Add(got.Y.Sub(h.Mul(dy).Sub(root.Mul(dx))).Abs())
			require.LessOrEqual(t, miss.Big().Cmp(new(big.Rat).SetFloat64(to.slack)), 0, trial)
			root = root.Neg()
		}
	}
}
