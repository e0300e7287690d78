package wavefront

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A gridKind is sites on a grid of step 0.1, as a float program rounds it.
type gridKind struct {
	dx, dy, offset float64
	ulps           int // the weights differ by fewer than this
}

var gridKinds = map[string]gridKind{
	"dashes": {0.05, 0.03, 0, 1}, "level dashes": {0.05, 0, 0, 1}, "disks": {0, 0, 0.03, 1}, "weights an ulp apart": {0.05, 0.03, 0, 4},
}

func (k gridKind) sites(columns, rows int) (sites []Site) {
	random := rand.New(rand.NewPCG(1, 2))
	number := func(x float64) exact.Rat {
		value, _ := exact.FromFloat64(x)
		return value
	}
	for i := range columns * rows {
		x, y := 2+float64(float64(i%columns)*0.1), 48+float64(float64(i/columns)*0.1)
		from, to := predicates.Point{X: number(x), Y: number(y)}, predicates.Point{X: number(x + k.dx), Y: number(y + k.dy)}
		sites = append(sites, generalSite(from, to, number(1+math.Ldexp(float64(random.IntN(k.ulps)), -52)), number(k.offset)))
	}
	return sites
}

func TestFloatGridsSeldomNeedBigNumbers(t *testing.T) {
	for name, kind := range gridKinds {
		var stats [2]predicates.Stats
		for i := range stats {
			d, err := Build(t.Context(), kind.sites(20, 3), Options{Jobs: 1 + 2*i, Stats: &stats[i]})
			require.NoError(t, err, name)
			require.NoError(t, d.Validate(t.Context()), name)
		}
		got := stats[0]
		require.Greater(t, got.Filter, got.DD+got.Words, name)
		require.Greater(t, got.Words, 20*got.Big, name)
		require.True(t, got.DD > 0 || kind.ulps == 1, name)
		require.Equal(t, got, stats[1], name)
	}
}

// All the triples of a row of these would pass the size limit.
func TestWeightsAnUlpApartCostLinearSize(t *testing.T) {
	const columns = 150
	d, err := Build(t.Context(), gridKinds["weights an ulp apart"].sites(columns, 2), Options{MaxSize: 200 * columns})
	require.NoError(t, err)
	require.Equal(t, 2*columns, d.Counts().Sites)
}

// A countdown is cancelled once it has been asked some times.
type countdown struct {
	context.Context
	left *atomic.Int64
}

func (c countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func TestEveryPhaseOfTheEnvelopeHeedsTheContext(t *testing.T) {
	sites := gridKinds["weights an ulp apart"].sites(12, 3)
	stopped := map[string]bool{}
	for allowed := int64(0); ; allowed += 1 + allowed/30 {
		ctx, phase := countdown{t.Context(), new(atomic.Int64)}, ""
		ctx.left.Store(allowed)
		_, err := Build(ctx, sites, Options{Jobs: 1, Progress: func(now string, _, _ int) { phase = now }})
		if !errors.Is(err, context.Canceled) {
			require.NoError(t, err)
			require.GreaterOrEqual(t, ctx.left.Load(), int64(0), "a cancellation was lost")
			break
		}
		stopped[phase] = true
	}
	require.Subset(t, stopped, map[string]bool{"index": true, "candidates": true, "vertices": true, "edges": true, "faces": true})
}

func BenchmarkFloatGrids(b *testing.B) {
	for name, kind := range gridKinds {
		sites := kind.sites(50, 50)
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				_, err := Build(b.Context(), sites, Options{})
				require.NoError(b, err)
			}
		})
	}
}
