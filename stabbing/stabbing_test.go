package stabbing

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

func segmentOf(x1, y1, x2, y2 float64) Segment {
	s, _ := SegmentFromFloat64(x1, y1, x2, y2)
	return s
}

// quadraticFamily has about n²/2 classes. Each segment joins a point to the antipode of its
// image under inversion, so that any circle which that map fixes stabs them all.
func quadraticFamily(n int) (segments []Segment) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range n {
		x, y := rng.NormFloat64(), rng.NormFloat64()
		k := -1e12 / (x*x + y*y)
		segments = append(segments, segmentOf(math.Round(x*1e12), math.Round(y*1e12), math.Round(k*x), math.Round(k*y)))
	}
	return segments
}

// scattered returns segments on a lattice that go from within a ring to beyond it.
func scattered(rng *rand.Rand, n, reach int) (segments []Segment) {
	at := func() float64 { return float64(rng.IntN(2*reach+1) - reach) }
	for range n {
		x, y := at(), at()
		segments = append(segments, segmentOf(x, y, 3*x+float64(3*reach)*math.Copysign(1, x), at()))
	}
	return segments
}

func TestLargerInstancesValidate(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for _, segments := range [][]Segment{quadraticFamily(25), scattered(rng, 300, 4), scattered(rng, 400, 1000)} {
		solution, err := Solve(t.Context(), segments, Options{})
		require.NoError(t, err)
		require.Positive(t, solution.Counts().Classes)
		require.NoError(t, solution.Validate(t.Context()))
		for class := range solution.Classes() {
			found, ok := solution.Stabs(class.Witness())
			require.True(t, ok)
			require.Equal(t, class.Index(), found.Index())
		}
		for _, kind := range []kind{hausdorff, farthestColor} {
			d, err := build(t.Context(), kind, method{fewTies: fewTies}, segments, Options{})
			require.NoError(t, err)
			require.NoError(t, d.Validate(t.Context()))
		}
	}
}

func TestQuadraticFamilyHasQuadraticSize(t *testing.T) {
	const n = 40
	solution, err := Solve(t.Context(), quadraticFamily(n), Options{})
	require.NoError(t, err)
	require.GreaterOrEqual(t, solution.Counts().Classes, n*n/2)
	require.Less(t, len(solution.sides), 8*solution.Counts().Classes)
}

// The smallest diameter is M + 1 less the largest gap, for numbers from 1 to M.
func TestSmallestCircleFindsTheLargestGap(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 6))
	for range 20 {
		const m = 1000
		numbers := []float64{1, m}
		for range 30 {
			numbers = append(numbers, float64(1+rng.IntN(m)))
		}
		segments := []Segment{segmentOf(-0.5, 0, -m-1.5, 0), segmentOf(0.5, 0, m+1.5, 0)}
		for _, x := range numbers {
			segments = append(segments, segmentOf(x, 0, x-m-1, 0))
		}
		slices.Sort(numbers)
		gap := 0.0
		for i := range numbers[1:] {
			gap = max(gap, numbers[i+1]-numbers[i])
		}
		solution, err := Solve(t.Context(), segments, Options{})
		require.NoError(t, err)
		least, _ := solution.Min()
		require.Equal(t, (m+1-gap)*(m+1-gap)/4, least.SquaredRadius.Float64())
	}
}

func TestValidateFindsDamage(t *testing.T) {
	segments := quadraticFamily(6)
	solution, err := Solve(t.Context(), segments, Options{})
	require.NoError(t, err)
	solution.sides[0].inside, solution.sides[0].outside = solution.sides[0].inside^1, solution.sides[0].outside^1
	require.Error(t, solution.Validate(t.Context()))
	d, err := BuildHausdorff(t.Context(), segments, Options{})
	require.NoError(t, err)
	d.nodes[0].circle = d.nodes[1].circle
	require.Error(t, d.Validate(t.Context()))
}

func TestBadInputLimitsAndCancellation(t *testing.T) {
	_, err := Solve(t.Context(), nil, Options{})
	require.ErrorIs(t, err, ErrNoSegments)
	_, err = SegmentFromFloat64(0, 0, math.NaN(), 0)
	require.Error(t, err)
	_, err = Solve(t.Context(), quadraticFamily(30), Options{MaxSize: 100})
	require.ErrorIs(t, err, exact.ErrTooLarge)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = BuildHausdorff(ctx, quadraticFamily(30), Options{})
	require.ErrorIs(t, err, context.Canceled)
}

func BenchmarkQuadraticFamily(b *testing.B) {
	for _, n := range []int{100, 200, 500, 1000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			segments := quadraticFamily(n)
			for b.Loop() {
				solution, err := Solve(b.Context(), segments, Options{})
				require.NoError(b, err)
				b.ReportMetric(float64(solution.Counts().Classes), "classes")
				b.ReportMetric(float64(8*len(solution.sides)+4*len(solution.ends))/float64(solution.Counts().Classes), "B/class")
			}
		})
	}
}

// Dozens of segments take several rounds of sampling, which the fuzz targets' few do not.
func TestDiagramsOfDozensValidate(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	for i := range 16 {
		segments := scattered(rng, 10+rng.IntN(60), []int{3, 6, 30, 1000}[i%4])
		for row := 0; i%3 == 0 && row < len(segments); row++ {
			segments[row][1] = segments[rng.IntN(len(segments))][0]
		}
		for _, kind := range []kind{hausdorff, farthestColor} {
			d, err := build(t.Context(), kind, method{fewTies: fewTies}, segments, Options{})
			require.NoError(t, err)
			require.NoError(t, d.Validate(t.Context()), "%d %v", kind, segments)
		}
	}
}

// Small lattices have nodes at zero, and the offset of 2⁵³ puts many half-way between two floats.
func TestNodesAndCornersAreRoundedAtAnyScale(t *testing.T) {
	corners := 0
	rng := rand.New(rand.NewPCG(1, 2))
	for _, scale := range []string{"1", "0.1", "1/3", "0x1.999999999999ap-4", "1e-310", "1e-400", "1e308"} {
		for _, offset := range []string{"0", "0.7", "9007199254740992"} {
			number := func() exact.Rat {
				return exact.Int(rng.Int64N(9) - 4).Add(exact.MustParse(offset)).Mul(exact.MustParse(scale))
			}
			segments := make([]Segment, 9)
			for i := range segments {
				segments[i] = Segment{{X: number(), Y: number()}, {X: number(), Y: number()}}
			}
			d, err := BuildHausdorff(t.Context(), segments, Options{})
			require.NoError(t, err)
			require.Positive(t, d.Counts().Nodes)
			requireNearest := func(p predicates.Point, x, y float64) {
				require.Equal(t, math.Float64bits(p.X.Float64()), math.Float64bits(x), scale, offset)
				require.Equal(t, math.Float64bits(p.Y.Float64()), math.Float64bits(y), scale, offset)
			}
			for node := range d.Nodes() {
				x, y := node.Float64()
				requireNearest(node.Point(), x, y)
			}
			s, err := Solve(t.Context(), segments[:4], Options{})
			require.NoError(t, err)
			require.NoError(t, s.Validate(t.Context()))
			for class := range s.Classes() {
				for _, side := range class.Polygon() {
					from, starts := side.From()
					x, y, ok := side.FromFloat64()
					require.Equal(t, starts, ok)
					if requireNearest(from, x, y); ok {
						corners++
					}
				}
			}
		}
	}
	require.Greater(t, corners, 100)
}

func TestQuadraticInstancesAreRefusedFromASample(t *testing.T) {
	_, err := Solve(t.Context(), quadraticFamily(6000), Options{})
	require.ErrorIs(t, err, exact.ErrTooLarge)
	require.ErrorContains(t, err, "judging by a sample")
}
