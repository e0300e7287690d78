package delaunay

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// shapes give x, y and the radius of site i, of about side² sites.
var shapes = map[string]func(i, side int, random *rand.Rand) (x, y, r float64){
	"random": func(_, _ int, random *rand.Rand) (x, y, r float64) { return random.Float64(), random.Float64(), 0 },
	"grid": func(i, side int, _ *rand.Rand) (x, y, r float64) {
		return 3 + 0.1*float64(i/side), 50 + 0.1*float64(i%side), 0
	},
	"honeycomb": func(i, side int, _ *rand.Rand) (x, y, r float64) {
		return 3 + 0.1*(float64(i/side)+float64(i%side%2)/2), 50 + 0.1*float64(i%side)*math.Sqrt(0.75), 0
	},
	"arc": func(i, side int, _ *rand.Rand) (x, y, r float64) {
		y, x = math.Sincos(3 * float64(i) / float64(side*side))
		return x, y, 0
	},
	"repeats": func(_, side int, random *rand.Rand) (x, y, r float64) {
		return float64(random.IntN(side)), float64(random.IntN(side)), 0
	},
	"two lines": func(i, _ int, _ *rand.Rand) (x, y, r float64) { return float64(i * (i % 2)), float64(i * (1 - i%2)), 0 },
	"clusters": func(_, _ int, random *rand.Rand) (x, y, r float64) {
		return math.Ldexp(random.Float64(), -random.IntN(120)), math.Ldexp(random.Float64(), -random.IntN(120)), 0
	},
	"disks": func(_, side int, random *rand.Rand) (x, y, r float64) {
		return random.Float64(), random.Float64(), random.Float64() / float64(side)
	},
	"few large disks": func(_, _ int, random *rand.Rand) (x, y, r float64) {
		return random.Float64(), random.Float64(), math.Pow(random.Float64(), 50) / 4
	},
	"lattice of disks": func(_, side int, random *rand.Rand) (x, y, r float64) {
		return float64(random.IntN(side)), float64(random.IntN(side)), float64(random.IntN(3))
	},
	"grid of disks": func(i, side int, random *rand.Rand) (x, y, r float64) {
		return 3 + 0.1*float64(i/side), 50 + 0.1*float64(i%side), 0.1 * float64(random.IntN(2))
	},
}

func sitesOf(t testing.TB, shape string, side int) []Site {
	random, sites := rand.New(rand.NewPCG(uint64(side), 1)), make([]Site, side*side)
	for i := range sites {
		var err error
		if sites[i], err = DiskFromFloat64(shapes[shape](i, side, random)); err != nil {
			t.Fatal(err)
		}
	}
	return sites
}

func mustBuild(t testing.TB, sites []Site) *Triangulation {
	built, err := Build(t.Context(), sites, Options{})
	require.NoError(t, err)
	return built
}

// Short runs put most insertions near a border between threads.
func TestThreadsChangeNothing(t *testing.T) {
	for shape := range shapes {
		sites := sitesOf(t, shape, 70)
		whole := mustBuild(t, sites)
		for _, runLength := range []int{7, 300} {
			one, err := build(t.Context(), sites, fromSites, Options{Jobs: 1}, runLength)
			require.NoError(t, err)
			many, err := build(t.Context(), sites, fromSites, Options{Jobs: 4}, runLength)
			require.NoError(t, err)
			require.NoError(t, many.Validate(t.Context()), shape)
			require.True(t, slices.Equal(one.triangles, many.triangles), shape)
			require.Equal(t, whole.Counts(), many.Counts(), shape)
			require.Equal(t, whole.Hull(), many.Hull(), shape)
		}
	}
}

func TestCellsTileTheBoxAndNodesComeByPower(t *testing.T) {
	box, err := BoxFromFloat64(0.25, -1, 4, 51)
	require.NoError(t, err)
	for shape := range shapes {
		built := mustBuild(t, sitesOf(t, shape, 9))
		var areas []exact.Rat
		for cell := range built.Cells() {
			polygon := cell.Clip(box)
			area := polygon.Area()
			require.Equal(t, area.Float64(), polygon.AreaFloat64(), shape)
			areas = append(areas, area)
		}
		require.Equal(t, "195", sum(areas, exact.Rat.Add).String(), shape)
		nodes, err := built.NodesByPower(t.Context())
		require.NoError(t, err)
		require.Len(t, nodes, built.Counts().Nodes)
		require.True(t, slices.IsSortedFunc(nodes, func(a, b Node) int { return a.Power().Cmp(b.Power()) }), shape)
	}
}

func TestValidateFindsFaults(t *testing.T) {
	first := func(d *Triangulation) *triangle { return &d.triangles[d.nodes[0].triangle()] }
	for name, spoil := range map[string]func(*Triangulation){
		"twin":   func(d *Triangulation) { first(d).twins[0] = first(d).twins[1] },
		"place":  func(d *Triangulation) { d.at[first(d).corners[0]][0] += 3 },
		"weight": func(d *Triangulation) { d.weights[first(d).corners[0]][0] += 50 },
		"hidden": func(d *Triangulation) { d.weights[d.siteOf[d.Hidden()[0]]][0] += 50 },
		"hull":   func(d *Triangulation) { slices.Reverse(d.hull) },
		"node":   func(d *Triangulation) { d.nodes[0] = d.nodes[1] },
		"counts": func(d *Triangulation) { d.counts.Sites++ },
	} {
		built := mustBuild(t, sitesOf(t, "lattice of disks", 8))
		require.NoError(t, built.Validate(t.Context()))
		spoil(built)
		require.Error(t, built.Validate(t.Context()), name)
	}
	line, err := BuildFromFloat64(t.Context(), [][2]float64{{0, 0}, {1, 1}, {2, 2}}, Options{})
	require.NoError(t, err)
	line.at[line.siteOf[1]][0] = 1.5
	require.Error(t, line.Validate(t.Context()))
}

func TestBadInputIsAnError(t *testing.T) {
	_, err := Triangulate([][2]float64{{0, 0}, {math.NaN(), 0}})
	require.ErrorIs(t, err, exact.ErrNotFinite)
	require.ErrorContains(t, err, "row 1")
	_, err = DiskFromFloat64(0, 0, -1)
	require.ErrorIs(t, err, predicates.ErrNegativeRadius)
	_, err = DiskFromFloat64(0, 0, math.Inf(1))
	require.ErrorIs(t, err, exact.ErrNotFinite)
	_, err = BoxFromFloat64(1, 0, 0, 1)
	require.ErrorIs(t, err, ErrBox)
	_, err = Build(t.Context(), make([]Site, 3), Options{MaxSize: 2})
	require.ErrorIs(t, err, exact.ErrTooLarge)
}

func TestNoSites(t *testing.T) {
	built := mustBuild(t, nil)
	require.NoError(t, built.Validate(t.Context()))
	require.Zero(t, built.Counts())
	require.Empty(t, built.Locate(predicates.Point{}))
}

func TestEveryPhaseCanBeCancelled(t *testing.T) {
	for _, last := range []string{"index", "triangles", "nodes"} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := Build(ctx, sitesOf(t, "random", 10), Options{Progress: func(phase string, _, _ int) {
			if phase == last {
				cancel()
			}
		}})
		cancel()
		require.ErrorIs(t, err, context.Canceled, last)
	}
}

func BenchmarkBuild(b *testing.B) {
	for shape := range shapes {
		b.Run(shape, func(b *testing.B) {
			sites := sitesOf(b, shape, 1000)
			for b.Loop() {
				mustBuild(b, sites)
			}
		})
	}
}
