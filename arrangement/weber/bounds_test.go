package weber

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
)

// The far site pulls almost evenly, so the bound is almost attained. The near site is known only
// to lie within ε of the sampled point, and is in fact that much nearer to the optimum.
func TestSlackNearASiteReachesTheOptimum(t *testing.T) {
	circles, weights := parse("0 0 0 4000000; 1000 0 0 1")
	in, err := NewProblem(circles).newInstance(weights, Options{Power: exact.Int(3), Unlimited: true})
	require.NoError(t, err)
	solver := convexSolver[exact.Interval]{model: in.floats, rows: in.counted}
	near, far := &solver.sites[0].at, solver.sites[1].at
	unit := (far.x.Mid() - near.x.Mid()) / 1000
	optimum := solver.sampleAt(vector[exact.Interval]{exact.Exactly(near.x.Mid() + unit/2), near.y}, exact.Interval{}).cost

	at := vector[exact.Interval]{exact.Exactly(near.x.Mid() - unit/100), near.y}
	near.x = exact.Around(at.x.Mid(), unit/100)
	s := solver.sampleAt(at, exact.Interval{})
	require.True(t, s.hasNearOptimum)
	require.LessOrEqual(t, s.cost.Sub(s.slack).Lo(), optimum.Hi())
	require.InEpsilon(t, optimum.Hi(), s.cost.Sub(s.slack).Lo(), 1e-5)
}

// Either of two near sites is pulled away by the third, but together they hold. The optimum is the
// one nearer to the third, and the sample is at the other.
func TestSlackOfBlurredSitesReachesTheOptimum(t *testing.T) {
	circles, weights := parse("0 0 0 1; 1 0 0 1; 1000 0 0 1.999")
	in, err := NewProblem(circles).newInstance(weights, Options{Unlimited: true})
	require.NoError(t, err)
	solver := convexSolver[exact.Interval]{model: in.floats, rows: in.counted}
	apart := minus(solver.sites[0].at, solver.sites[1].at)
	s := solver.sampleAt(solver.sites[0].at, dot(apart, apart).Mul(exact.Exactly(2)))
	optimum := solver.sampleAt(solver.sites[1].at, exact.Interval{}).cost
	require.Greater(t, s.cost.Lo(), optimum.Hi())
	require.LessOrEqual(t, s.cost.Sub(s.slack).Lo(), optimum.Hi())
	require.InEpsilon(t, optimum.Hi(), s.cost.Sub(s.slack).Lo(), 1e-5)
}

// What a batch prunes may cost a little less than the best cover, so it limits the proved lower bound.
func TestBatchesReportWhatTheyPrune(t *testing.T) {
	circles, weights := parse("0 0 1 1")
	in, err := NewProblem(circles).newInstance(weights, Options{})
	require.NoError(t, err)
	s := newSearch(t.Context(), in)
	s.cutoff, s.batch = 4, []*box{{lower: 6}, {lower: 5}}
	require.NoError(t, s.searchBatch())
	require.Equal(t, 5.0, s.floor)
}
