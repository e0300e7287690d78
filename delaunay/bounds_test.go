package delaunay

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage/stagetest"
)

// A product underflows to zero, and a huge factor then magnifies what was lost.
func TestDDAllowsForUnderflowWithinAFormula(t *testing.T) {
	var zero dd.Interval
	small, huge := dd.Float(0x1p-600), dd.Float(0x1p900)
	got := withinDD(zero, zero, huge, small, zero, zero, zero, small, zero)
	require.True(t, stagetest.Holds(got, new(big.Rat).SetFloat64(0x1p-300)))
}

// Mirrored sites are on one circle, though their differences round. At these scales a static filter would underflow.
func TestTiesHoldAtATinyScale(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for trial := range 400 {
		exp := -275 + trial%20
		x, y := math.Ldexp(1+random.Float64(), exp), math.Ldexp(2+random.Float64(), exp)
		built, err := BuildFromFloat64(t.Context(), [][2]float64{{x, y}, {y, x}, {-x, y}, {-y, -x}}, Options{})
		require.NoError(t, err)
		require.Equal(t, 1, built.Counts().Nodes, exp)
	}
}

// The weights of opposite corners of a square have equal sums, so the sites tie unless one
// is a little heavier. Outside the static range, that sign would not fit in machine words.
func TestWeightsOfAnySizeDecide(t *testing.T) {
	for _, c := range []struct{ lo, hi, large, small float64 }{
		{0x1p-150, 0x1p150, 0, 0x1p-1074},
		{0x1p-150, 0x1p150, 0x1p1022, 0x1p-404},
		{0, 0x1p1000, 1, 0x1p-404},
	} {
		for nodes, extra := range map[int]float64{1: 0, 2: c.small} {
			sites := []Site{
				{at: [2]float64{c.lo, c.lo}, weight: [2]float64{c.large}},
				{at: [2]float64{c.hi, c.lo}, weight: [2]float64{c.large}},
				{at: [2]float64{c.hi, c.hi}, weight: [2]float64{extra}},
				{at: [2]float64{c.lo, c.hi}},
			}
			require.Equal(t, nodes, mustBuild(t, sites).Counts().Nodes, c)
		}
	}
}
