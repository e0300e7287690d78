package arrangement

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

func areasOf(t *testing.T, rows ...[3]string) (*Arrangement, Areas) {
	var circles []predicates.Circle
	for _, row := range rows {
		c, err := predicates.NewCircleSquared(predicates.Point{X: exact.MustParse(row[0]), Y: exact.MustParse(row[1])}, exact.MustParse(row[2]))
		require.NoError(t, err)
		circles = append(circles, c)
	}
	a, err := Build(t.Context(), circles, Options{})
	require.NoError(t, err)
	areas, err := a.Areas(t.Context(), Options{})
	require.NoError(t, err)
	return a, areas
}

func TestKnownAreas(t *testing.T) {
	// The lune of Hippocrates has the area of a triangle, which here is halfway between two decimals.
	a, _ := areasOf(t, [3]string{"0", "0", "1/2"}, [3]string{"0.5", "0", "1/4"})
	lune, _ := a.Locate(predicates.Point{X: exact.MustParse("0.9")})
	area, err := lune.Area(t.Context())
	require.NoError(t, err)
	require.Equal(t, 0.25, area.Float64())
	text, _ := area.Decimal(t.Context(), 1)
	require.Equal(t, "0.2", text)
	_, err = a.Outside().Area(t.Context())
	require.ErrorIs(t, err, ErrUnbounded)

	// A lens of width w between unit circles has the area 4/3·w^(3/2), but for a share w of that.
	_, areas := areasOf(t, [3]string{"1e-1000", "0", "1"}, [3]string{"2", "0", "1"})
	text, _ = areas.Intersection.Decimal(t.Context(), 10)
	require.Equal(t, "1.333333333e-1500", text)
	require.Equal(t, 2*math.Pi, areas.Union.Float64())

	_, areas = areasOf(t, [3]string{"0", "0", "1"}, [3]string{"2", "0", "1"})
	require.True(t, areas.Intersection.IsZero())
	_, areas = areasOf(t)
	require.True(t, areas.Union.IsZero() && areas.ByDepth == nil)
}

func TestDoubleDoublesRoundCommonAreas(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	circles := make([]predicates.Circle, 2000)
	for i := range circles {
		circles[i], _ = predicates.CircleFromFloat64(5e5+30*random.Float64(), 30*random.Float64(), random.Float64())
	}
	a, err := Build(t.Context(), circles, Options{})
	require.NoError(t, err)
	l, err := a.measureLevels(job.New(t.Context(), job.Options{}, DefaultMaxSize, largestSize))
	require.NoError(t, err)
	sums, slow := make([]float64, len(l.atLeast)), 0
	for region, cover := range a.Regions() {
		area, sure := a.measurerDD().region(t.Context(), region).Round()
		if sums[cover.Depth()] += area; !sure {
			slow++
		}
	}
	require.Less(t, 1000*slow, a.Counts().Regions)
	for depth := 1; depth+1 < len(sums); depth++ {
		area, sure := l.between(depth, depth+1).Near.Round()
		require.True(t, sure)
		require.InEpsilon(t, sums[depth], area, 1e-13)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = a.Areas(ctx, Options{})
	require.ErrorIs(t, err, context.Canceled)
	_, err = Region{a, 1}.Area(ctx)
	require.ErrorIs(t, err, context.Canceled)
}
