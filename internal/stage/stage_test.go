package stage_test

import (
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/stage/stagetest"
)

func TestCoarseHoldsItsDoubleDouble(t *testing.T) {
	for _, x := range []dd.Interval{dd.Fraction(1, 3), {Hi: 0.25, Err: 0.125}} {
		coarse := stage.Coarse(x)
		require.True(t, stagetest.Holds(dd.Interval{Hi: coarse.Mid(), Err: coarse.Radius()}, big.NewRat(1, 3)), x)
	}
}

func TestAreasPastTheFixedWidthAreRefused(t *testing.T) {
	limit := exact.Int(1).Shift(2 * stage.LengthBits)
	largest := limit.Sub(exact.Int(1))
	_, fits := stage.Area(&largest)
	require.True(t, fits)
	_, fits = stage.Area(&limit)
	require.False(t, fits)
}
