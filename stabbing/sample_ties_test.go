package stabbing

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// crowded returns segments whose ends are mostly on a few circles or lines.
func crowded(seed uint64, n int) (segments []Segment) {
	rng := rand.New(rand.NewPCG(seed, 9))
	within := func(reach int) float64 { return float64(rng.IntN(2*reach+1) - reach) }
	onCircle := func(scale, shift float64) (x, y float64) {
		p := [...][2]float64{{65, 0}, {63, 16}, {60, 25}, {56, 33}, {52, 39}, {39, 52}, {33, 56}, {25, 60}, {16, 63}}[rng.IntN(9)]
		for range rng.IntN(4) {
			p[0], p[1] = -p[1], p[0]
		}
		return scale*p[0] + shift, scale * p[1]
	}
	shapes := []func() (x, y float64){
		func() (x, y float64) { return onCircle(1, 0) },
		func() (x, y float64) { return onCircle(2, 0) },
		func() (x, y float64) { return onCircle(1, 50) },
		func() (x, y float64) { return within(70), 0 },
		func() (x, y float64) { return 25, within(70) },
		func() (x, y float64) { return within(2), within(2) },
		func() (x, y float64) { return within(90), within(90) },
	}
	usual := [2]int{rng.IntN(6), rng.IntN(7)}
	if rng.IntN(2) == 0 {
		usual[1] = usual[0]
	}
	for odds := 1 + rng.IntN(30); len(segments) < n; {
		shape := usual
		if rng.IntN(odds) == 0 {
			shape[rng.IntN(2)] = rng.IntN(len(shapes))
		}
		x1, y1 := shapes[shape[0]]()
		x2, y2 := shapes[shape[1]]()
		segments = append(segments, segmentOf(x1, y1, x2, y2))
	}
	// An odd scale hides the ties from floats, and one more end keeps a frame from undoing it.
	scale := exact.MustParse([...]string{"1", "1000003", "100000000000000003"}[rng.IntN(3)])
	for i, s := range segments {
		segments[i] = Segment{scaled(s[0], scale), scaled(s[1], scale)}
	}
	segments[0][0].X = segments[0][0].X.Add(exact.Int(1))
	return segments
}

func describe(d *Diagram) (lines []string) {
	for node := range d.Nodes() {
		lines = append(lines, fmt.Sprint(node.Point(), node.Sites()))
	}
	for h := range d.Edges() {
		lines = append(lines, fmt.Sprint(h.Sites()))
	}
	slices.Sort(lines)
	return lines
}

// FuzzCornerTies drops every tie that it can, and then none.
func FuzzCornerTies(f *testing.F) {
	for seed := range uint64(30) {
		f.Add(seed, uint8(seed))
	}
	f.Fuzz(func(t *testing.T, seed uint64, n uint8) {
		segments := crowded(seed, 2+int(n)%48)
		for _, kind := range []kind{hausdorff, farthestColor} {
			thin, err := build(t.Context(), kind, method{}, segments, Options{Jobs: 1})
			require.NoError(t, err)
			full, err := build(t.Context(), kind, method{fewTies: len(segments)}, segments, Options{Jobs: 1})
			require.NoError(t, err)
			require.NoError(t, thin.Validate(t.Context()))
			require.Equal(t, describe(full), describe(thin))
		}
	})
}

func onUnitCircle(i int64) predicates.Point {
	return scaled(predicates.Point{X: exact.Int(i*i - 400), Y: exact.Int(40 * i)}, exact.Int(1).MustQuo(exact.Int(i*i+400)))
}

func TestEndsOnOneCircleOrLineTakeNearLinearWork(t *testing.T) {
	for name, end := range map[string]func(i int64) predicates.Point{
		"line":   func(i int64) predicates.Point { return predicates.Point{X: exact.Int(i)} },
		"circle": onUnitCircle,
	} {
		signs := func(kind kind, n int64) int64 {
			var segments []Segment
			for i := range n {
				segments = append(segments, Segment{end(2 * i), end(2*i + 1)})
			}
			var stats predicates.Stats
			_, err := build(t.Context(), kind, method{fewTies: fewTies}, segments, Options{Stats: &stats})
			require.NoError(t, err)
			return stats.Filter + stats.Words + stats.Big
		}
		for _, kind := range []kind{hausdorff, farthestColor} {
			require.Less(t, signs(kind, 100), 9*signs(kind, 25), name)
		}
	}
}

func TestOwnersCountTowardsTheSizeLimit(t *testing.T) {
	var star []Segment
	for i := range 200 {
		star = append(star, segmentOf(0, 0, float64(i-100), float64(i*i*i%1009-500)))
	}
	_, err := BuildHausdorff(t.Context(), star, Options{MaxSize: 50_000})
	require.ErrorIs(t, err, exact.ErrTooLarge)
}

func TestPlanesThroughOneVertexTakeNearLinearWork(t *testing.T) {
	signs := func(n int64) int64 {
		var rays []Segment
		for i := range n {
			rays = append(rays, Segment{onUnitCircle(i - n/2), scaled(onUnitCircle(i-n/2), exact.Int(2))})
		}
		var stats predicates.Stats
		solution, err := Solve(t.Context(), rays, Options{Stats: &stats})
		require.NoError(t, err)
		require.NoError(t, solution.Validate(t.Context()))
		return stats.Words + stats.Big
	}
	require.Less(t, signs(240), 8*signs(60))
}
