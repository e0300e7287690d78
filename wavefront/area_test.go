package wavefront

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

func areasWithin(t *testing.T, bounds [4]float64, rows ...[3]float64) (areas []float64) {
	var sites []Site
	for _, row := range rows {
		site, err := SiteFromFloat64(row[0], row[1], row[2])
		require.NoError(t, err)
		sites = append(sites, site)
	}
	d, err := Build(t.Context(), sites, Options{})
	require.NoError(t, err)
	lo, _ := predicates.PointFromFloat64(bounds[0], bounds[1])
	hi, _ := predicates.PointFromFloat64(bounds[2], bounds[3])
	cells, err := d.Areas(t.Context(), lo, hi)
	require.NoError(t, err)
	for _, cell := range cells {
		areas = append(areas, cell.Area.Float64())
	}
	return areas
}

func TestAreasInDegenerateBoxes(t *testing.T) {
	// The lighter site has the disk of radius 2 round the origin.
	for bounds, want := range map[[4]float64][]float64{
		{-2, -2, 2, 2}: {4 * math.Pi, 16 - 4*math.Pi},
		{0, 0, 2, 2}:   {math.Pi, 4 - math.Pi},
		{-9, 0, 9, 9}:  {2 * math.Pi, 162 - 2*math.Pi},
		{2, -1, 3, 1}:  {0, 2},
		{0, 0, 1, 1}:   {1, 0},
	} {
		require.Equal(t, want, areasWithin(t, bounds, [3]float64{1, 0, 1}, [3]float64{4, 0, 2}), "%v", bounds)
	}
	for bounds, want := range map[[4]float64][]float64{
		{1, 1, 4, 3}:           {0, 0, 0, 6},
		{0, 1, 4, 3}:           {0, 0, 2, 6},
		{1 - 0x1p-53, 0, 2, 2}: {0x1p-53, 1, 0x1p-53, 1},
	} {
		require.Equal(t, want, areasWithin(t, bounds, [3]float64{0, 0, 1}, [3]float64{2, 0, 1}, [3]float64{0, 2, 1}, [3]float64{2, 2, 1}), "%v", bounds)
	}
	require.Equal(t, []float64{6}, areasWithin(t, [4]float64{1, 1, 4, 3}, [3]float64{0, 0, 1}, [3]float64{0, 0, 2}))
	require.Empty(t, areasWithin(t, [4]float64{1, 1, 4, 3}))
}

func TestAreasFillTheBox(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for name, weight := range map[string]func() float64{
		"equal":      func() float64 { return 1 },
		"random":     func() float64 { return 1 + random.Float64() },
		"ulps apart": func() float64 { return 1 + float64(random.IntN(3))*0x1p-52 },
	} {
		rows := make([][3]float64, 1000)
		for i := range rows {
			rows[i] = [3]float64{random.Float64(), random.Float64(), weight()}
		}
		sum := 0.0
		for _, area := range areasWithin(t, [4]float64{0.25, -1, 0.75, 0.5}, rows...) {
			sum += area
		}
		require.InEpsilon(t, 0.75, sum, 1e-14, name)
	}
}

func TestAreaErrors(t *testing.T) {
	site, _ := SiteFromFloat64(0, 0, 1)
	lo, hi := predicates.Point{}, predicates.Point{X: exact.Int(1), Y: exact.Int(1)}
	d, _ := Build(t.Context(), []Site{site}, Options{})
	_, err := d.Areas(t.Context(), hi, lo)
	require.ErrorIs(t, err, ErrBox)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = d.Areas(ctx, lo, hi)
	require.ErrorIs(t, err, context.Canceled)
	d, _ = Build(t.Context(), []Site{site.WithOffset(exact.Int(1))}, Options{})
	_, err = d.Areas(t.Context(), lo, hi)
	require.ErrorIs(t, err, ErrNotPlain)
}
