package arrangement

import (
	"context"
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// parse reads circles written as "x y r; x y r".
func parse(text string) (circles []predicates.Circle) {
	for row := range strings.SplitSeq(text, ";") {
		f := strings.Fields(row)
		c, _ := predicates.NewCircle(predicates.Point{X: exact.MustParse(f[0]), Y: exact.MustParse(f[1])}, exact.MustParse(f[2]))
		circles = append(circles, c)
	}
	return circles
}

func generate(n int, circle func(i int, random *rand.Rand) (x, y, r int)) (circles []predicates.Circle) {
	random := rand.New(rand.NewPCG(1, 2))
	for i := range n {
		x, y, r := circle(i, random)
		c, _ := predicates.CircleFromFloat64(float64(x), float64(y), float64(r))
		circles = append(circles, c)
	}
	return circles
}

func build(t testing.TB, circles []predicates.Circle) *Arrangement {
	t.Helper()
	a, err := Build(t.Context(), circles, Options{})
	require.NoError(t, err)
	return a
}

func TestCounts(t *testing.T) {
	for text, want := range map[string]Counts{
		"0 0 0":                                   {},
		"0 0 1":                                   {1, 0, 1, 1},
		"0 0 12; 5 0 13; -9 0 15; 16 0 20":        {4, 2, 8, 7},
		"0.1 0 0.1; 0.4 0 0.2; 0.3 0 0.3":         {3, 3, 6, 4},
		"-1 0 1; -2 0 2; -3 0 3; -4 0 4; 1 0 1":   {5, 1, 5, 5},
		"0 0 1; 2 0 1; 2 2 1; 0 2 1; 1 1 1/4":     {5, 4, 9, 6},
		"0 0 1e300; 1e-300 0 1e-300; 0 0 2e-300":  {3, 1, 3, 3},
		"0 0 1e2000; 1e-2000 0 1e2000; 0 0 1e-99": {3, 2, 5, 4},
	} {
		a := build(t, parse(text))
		require.Equal(t, want, a.Counts(), text)
		require.NoError(t, a.Validate(t.Context()), text)
	}
	require.Equal(t, Counts{}, build(t, nil).Counts())
}

func TestHoleInARing(t *testing.T) {
	a := build(t, parse("0 0 1; 2 0 1; 2 2 1; 0 2 1; 1 1 1/4; 1 1 0.25"))
	gap, ok := a.Locate(predicates.Point{X: exact.Int(1), Y: exact.MustParse("0.6")})
	require.True(t, ok)
	require.Empty(t, gap.Cover())
	require.Len(t, gap.Boundary(), 4)
	island := gap.Holes()[0][0]
	require.Equal(t, [][]Arc{{island}}, gap.Holes())
	_, hasVertex := island.From()
	require.Equal(t, []any{4, true, false, gap}, []any{island.Row(), island.Clockwise(), hasVertex, island.Region()})
	require.Equal(t, []int{4, 5}, island.Twin().Region().Cover())
	require.Len(t, a.Outside().Holes(), 1)
	require.Empty(t, a.Outside().Cover())

	inside, on := a.Cover(predicates.Point{X: exact.Int(1), Y: exact.Int(1)})
	require.Equal(t, [][]int{{4, 5}, {}}, [][]int{inside, on})
	inside, on = a.Cover(predicates.Point{X: exact.Int(1)})
	require.Equal(t, [][]int{{}, {0, 1}}, [][]int{inside, on})
	_, ok = a.Locate(predicates.Point{X: exact.Int(1)})
	require.False(t, ok)
	far, ok := a.Locate(predicates.Point{X: exact.MustParse("-1e999"), Y: exact.Int(1)})
	require.True(t, ok)
	require.Equal(t, a.Outside(), far)
}

// families are large enough to use many batches and a deep index.
var families = map[string]func(n int) []predicates.Circle{
	"dense": func(n int) []predicates.Circle {
		return generate(n/10, func(_ int, r *rand.Rand) (int, int, int) { return r.IntN(1e7), r.IntN(1e7), 2e6 + r.IntN(4e6) })
	},
	"lattice": func(n int) []predicates.Circle {
		return generate(n/10, func(i int, _ *rand.Rand) (int, int, int) { return i % 10, i / 10, 5 })
	},
	"scattered": func(n int) []predicates.Circle {
		side := 12 * int(math.Sqrt(float64(n)))
		return generate(n, func(_ int, r *rand.Rand) (int, int, int) {
			return r.IntN(side), r.IntN(side), 1 + r.IntN(1+r.IntN(1+r.IntN(30)))
		})
	},
	"concentric": func(n int) []predicates.Circle {
		return generate(n, func(i int, _ *rand.Rand) (int, int, int) { return i % 2, 0, 3*i + 1 })
	},
	"islands": func(n int) []predicates.Circle {
		return generate(n, func(i int, r *rand.Rand) (int, int, int) {
			return r.IntN(1e9), r.IntN(1e9), []int{2e9, 1}[min(i, 1)]
		})
	},
}

func TestFamiliesAreValidWithAnyThreads(t *testing.T) {
	for name, family := range families {
		circles := family(800)
		a := build(t, circles)
		require.NoError(t, a.Validate(t.Context()), name)
		for _, jobs := range []int{1, 3} {
			other, err := Build(t.Context(), circles, Options{Jobs: jobs})
			require.NoError(t, err)
			require.True(t, slices.Equal(a.edges, other.edges) && slices.Equal(a.halves, other.halves) && slices.Equal(a.faces, other.faces), name)
		}
	}
}

func TestFlipsTrackTheCover(t *testing.T) {
	a := build(t, families["scattered"](300))
	held, flips := map[int]bool{}, 0
	for _, cover := range a.Regions() {
		for _, flip := range cover.Flips() {
			require.NotEqual(t, flip.Enters, held[flip.Row])
			if held[flip.Row] = true; !flip.Enters {
				delete(held, flip.Row)
			}
			flips++
		}
		require.Len(t, held, cover.Depth())
		require.Subset(t, cover.Rows(), slices.AppendSeq([]int{}, maps.Keys(held)))
	}
	require.Less(t, flips, 2*a.Counts().Regions)
}

func TestValidateFindsDamage(t *testing.T) {
	for name, damage := range map[string]func(*Arrangement){
		"link":   func(a *Arrangement) { a.halves[0].next = a.halves[1].next },
		"face":   func(a *Arrangement) { a.halves[2].label = a.halves[3].label },
		"side":   func(a *Arrangement) { a.edges[0].start ^= leaves },
		"walk":   func(a *Arrangement) { a.faces[2].from = 0 },
		"circle": func(a *Arrangement) { a.circles[0] = parse("0 0 1")[0] },
	} {
		a := build(t, parse("0 0 5; 3 1 4; 1 4 3"))
		damage(a)
		require.Error(t, a.Validate(t.Context()), name)
	}
}

func TestLimitsAndCancellation(t *testing.T) {
	circles := parse("0 0 5; 3 1 4; 1 4 3")
	_, err := Build(t.Context(), circles, Options{MaxSize: 12})
	require.NoError(t, err)
	_, err = Build(t.Context(), circles, Options{MaxSize: 11})
	require.ErrorIs(t, err, exact.ErrTooLarge)

	_, err = Build(t.Context(), families["dense"](200_000), Options{MaxSize: 100_000})
	require.ErrorIs(t, err, exact.ErrTooLarge)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Build(ctx, circles, Options{})
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkBuild(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(families)) {
		for _, n := range []int{100, 10_000, 100_000} {
			if circles := families[name](n); name != "dense" || n < 100_000 {
				b.Run(fmt.Sprint(name, "/", len(circles)), func(b *testing.B) {
					for b.Loop() {
						build(b, circles)
					}
				})
			}
		}
	}
}

func TestOutgoingArcsBreakTiesByCurvature(t *testing.T) {
	// All but the last are tangent to the x axis at the origin: two above, two below.
	c := parse("0 1 1; 0 2 2; 0 -1 1; 0 -2 2; 1 0 1")
	require.Equal(t,
		[]outgoingArc{{2, true}, {3, true}, {1, false}, {0, false}, {4, true}, {0, true}, {1, true}, {3, false}, {2, false}, {4, false}},
		sortOutgoingArcs(predicates.Kernel{}, nil, predicates.Crossing{On: &c[0], By: &c[1]}, []*predicates.Circle{&c[0], &c[1], &c[2], &c[3], &c[4]}))
}

// A lateCancel is cancelled just after the first look at it.
type lateCancel struct {
	context.Context
	cancel context.CancelFunc
}

func (c lateCancel) Err() error {
	defer c.cancel()
	return c.Context.Err()
}

func TestJoiningStopsWithinAChunk(t *testing.T) {
	a := build(t, families["dense"](2000))
	incidences, err := a.sortCrossings(job.New(t.Context(), job.Options{}, DefaultMaxSize, largestSize))
	require.NoError(t, err)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = a.joinVertices(job.New(lateCancel{ctx, cancel}, job.Options{Jobs: 1}, DefaultMaxSize, largestSize), incidences)
	require.ErrorIs(t, err, context.Canceled)
	require.Zero(t, a.edges[a.firstEdge[50]], "the first chunk has 100 circles")
}
