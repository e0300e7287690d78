package wavefront

import (
	"context"
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// sampledCircle returns the sides of a polygon that is regular but for roundings.
func sampledCircle(t *testing.T, n int) (sides []Site) {
	for i := range n {
		y, x := math.Sincos(2*math.Pi*float64(i)/float64(n) + 0.1)
		y2, x2 := math.Sincos(2*math.Pi*float64((i+1)%n)/float64(n) + 0.1)
		side, err := SegmentFromFloat64(x, y, x2, y2, 1)
		require.NoError(t, err)
		sides = append(sides, side)
	}
	return sides
}

// All the sides nearly tie at the centre, which must not cost a test of each against each.
func TestSampledCircleTakesFewSigns(t *testing.T) {
	const n = 3001
	var stats predicates.Stats
	d, err := Build(t.Context(), sampledCircle(t, n), Options{Stats: &stats})
	require.NoError(t, err)
	// Inside is a tree with a leaf at each corner, and outside each corner has two rays and a face.
	require.Equal(t, Counts{Sites: n, Nodes: n - 2, Edges: 2*n - 3 + 2*n, Faces: 2 * n}, d.Counts())
	require.Less(t, stats.Filter+stats.DD+stats.Words+stats.Big, int64(n*n/4))

	d, err = Build(t.Context(), sampledCircle(t, 41), Options{})
	require.NoError(t, err)
	require.NoError(t, d.Validate(t.Context()))
}

func TestOutlineHeedsItsLimits(t *testing.T) {
	sides := sampledCircle(t, 50)
	for _, phase := range []string{"ends", "segments", "edges"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Build(ctx, sides, Options{Progress: func(now string, _, _ int) {
			if now == phase {
				cancel()
			}
		}})
		cancel()
		require.ErrorIs(t, err, context.Canceled, phase)
	}
	_, err := Build(t.Context(), sides, Options{MaxSize: 150})
	require.ErrorIs(t, err, exact.ErrTooLarge)
}

func TestSpokesOfTwoWeightsTakeFewCandidates(t *testing.T) {
	const n = 40
	var spokes []Site
	for i, side := range sampledCircle(t, n) {
		spoke, err := NewSegment(predicates.Point{}, side.Point(), exact.Int(int64(1+i%2)))
		require.NoError(t, err)
		spokes = append(spokes, spoke)
	}
	d, err := Build(t.Context(), spokes, Options{MaxSize: 20 * n * n})
	require.NoError(t, err)
	require.NoError(t, d.Validate(t.Context()))
	require.Equal(t, n, d.Counts().Faces)
}

func TestWavefrontOfASquare(t *testing.T) {
	d, err := Build(t.Context(), parseGeneral("0,0,1,0,4,0 4,0,1,0,4,4 4,4,1,0,0,4 0,4,1,0,0,0"), Options{})
	require.NoError(t, err)
	require.Equal(t, []int{0, 3}, d.Locate(predicates.Point{X: exact.Int(-1), Y: exact.Int(-2)}))
	// Each side has an arc at both ends and one outside. Those inside vanish at the centre.
	for time, want := range map[int64]int{1: 16, 3: 12} {
		arcs, err := d.At(t.Context(), exact.Int(time))
		require.NoError(t, err)
		require.Len(t, arcs, want)
	}
	counts := d.EventCounts()
	require.Equal(t, [...]int{4, 1, 0}, [...]int{counts.Births, counts.Arcs, counts.Collisions})
}
