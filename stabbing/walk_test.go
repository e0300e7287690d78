package stabbing

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/predicates"
)

// shortSegments returns segments of one of several kinds that the walk is for, in float64s of full length.
func shortSegments(seed uint64, n int) (segments []Segment) {
	rng := rand.New(rand.NewPCG(seed, 10))
	side := int(math.Sqrt(float64(n))) + 1
	step := func() float64 { return float64(rng.IntN(5) - 2) }
	for i := range n {
		x, y, dx, dy := float64(i%side), float64(i/side), rng.Float64()-0.5, rng.Float64()-0.5
		switch seed % 6 {
		case 0: // scattered, with a few long ones
			x, y = float64(side)*rng.Float64(), float64(side)*rng.Float64()
			if i%16 == 0 {
				dx, dy = dx*float64(side), dy*float64(side)
			}
		case 1: // in clusters
			x, y = 1e4*step()+rng.NormFloat64(), 1e4*step()+rng.NormFloat64()
		case 2: // all alike
			dx, dy = 0.25, 0.5
		case 3: // with shared ends
			dx, dy = step(), step()
		case 4: // on a slanted grid
			x, y, dx, dy = 0.6*x-0.8*y, 0.8*x+0.6*y, 0.3, 0.4
		default: // in two rows
			x, y, dx, dy = float64(i/2), float64(i%2), step()/4, 0
		}
		segments = append(segments, segmentOf(0.1*x, 0.1*y, 0.1*(x+dx), 0.1*(y+dy)))
	}
	return segments
}

// FuzzWalk holds the walk against the sampling, down to the order of everything.
func FuzzWalk(f *testing.F) {
	for seed := range uint64(72) {
		f.Add(seed, uint8(seed))
	}
	f.Fuzz(func(t *testing.T, seed uint64, n uint8) {
		segments := shortSegments(seed/2, 1+int(n)%64)
		if seed%2 == 0 {
			segments = crowded(seed, len(segments))
		}
		walked, err := build(t.Context(), hausdorff, method{budget: func(int) int { return math.MaxInt }}, segments, Options{Jobs: 1})
		require.NoError(t, err)
		sampled, err := build(t.Context(), hausdorff, method{fewTies: fewTies}, segments, Options{Jobs: 1})
		require.NoError(t, err)
		require.Equal(t, sampled.Counts(), walked.Counts())
		require.Equal(t, sampled.next, walked.next)
		for i, edge := range sampled.edges {
			require.Equal(t, edge, walked.edges[i])
		}
		for i, node := range sampled.nodes {
			require.Equal(t, node.ends, walked.nodes[i].ends)
			require.True(t, walked.sameCenter(predicates.Kernel{}, node.circle, walked.nodes[i].circle))
		}
	})
}

func TestShortSegmentsAreWalkedWithoutBigNumbers(t *testing.T) {
	for seed := range uint64(5) {
		var stats predicates.Stats
		j, set, err := start(t.Context(), shortSegments(seed, 2000), Options{Stats: &stats})
		require.NoError(t, err)
		_, ok, err := walk(j, newOwnership(set, hausdorff), linearBudget(len(set.rows)))
		require.NoError(t, err)
		require.True(t, ok, seed)
		require.Zero(t, stats.Big, seed)
	}
}
