package medial

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/predicates"
)

func axisOf(t *testing.T, rings ...[][2]float64) *Axis {
	a, err := Build(t.Context(), []Polygon{polygonOf(t, rings...)}, Options{})
	require.NoError(t, err)
	require.NoError(t, a.Validate(t.Context()))
	return a
}

func nodesOf(a *Axis) (nodes [][3]float64) {
	for node := range a.Nodes() {
		x, y, radius := node.Float64()
		nodes = append(nodes, [...]float64{x, y, radius})
	}
	return nodes
}

func sorted(nodes [][3]float64) [][3]float64 {
	slices.SortFunc(nodes, func(a, b [3]float64) int { return slices.Compare(a[:], b[:]) })
	return nodes
}

func TestOutlinesAreValidInAnyDirection(t *testing.T) {
	for name, rings := range outlines {
		t.Run(name, func(t *testing.T) {
			want := axisOf(t, rings(200)...)
			got, err := build(t.Context(), []Polygon{polygonOf(t, rings(200)...)}, Options{}, func(attempt int) heading { return headingFor(attempt + 7) })
			require.NoError(t, err)
			require.Equal(t, want.Counts(), got.Counts())
			require.Equal(t, sorted(nodesOf(want)), sorted(nodesOf(got)))
		})
	}
}

func TestAnUnluckyDirectionIsGivenUp(t *testing.T) {
	for name, rings := range map[string][][][2]float64{
		"two corners at once":             {box(0, 0, 4, 2)},
		"a corner as a circle is left":    {{{-7, -24}, {30, -40}, {25, 0}, {41, 30}, {-8, 70}, {-15, 20}, {-60, 1}, {-24, -7}, {-50, -50}}},
		"a corner and a circle far apart": {{{-20, 1}, {-4, -3}, {-1, -30}, {3, -4}, {30, -2}, {4, 3}, {5, 40}, {-3, 4}}},
	} {
		attempts := 0
		got, err := build(t.Context(), []Polygon{polygonOf(t, rings...)}, Options{}, func(attempt int) heading {
			if attempts++; attempt == 0 {
				return heading{1, 0, 1}
			}
			return headingFor(0)
		})
		require.NoError(t, err, name)
		require.Equal(t, 2, attempts, name)
		require.Equal(t, nodesOf(axisOf(t, rings...)), nodesOf(got), name)
	}
}

// The count of decisions stands for time, which a test cannot measure.
func TestWorkIsNearLinear(t *testing.T) {
	for name, rings := range outlines {
		work := func(n int) float64 {
			var stats predicates.Stats
			polygon := polygonOf(t, rings(n)...)
			_, err := Build(t.Context(), []Polygon{polygon}, Options{Stats: &stats})
			require.NoError(t, err)
			require.Less(t, stats.Big, int64(n/10), name)
			return float64(stats.Filter+stats.DD+stats.Words) / float64(polygon.size())
		}
		require.Less(t, work(4000), 2*work(500), name)
	}
}

// The circles of a finely sampled ring all but tie. With a loose bound, each is put in order by exact arithmetic, many times over.
func TestBoundsStayTightOnAFineArc(t *testing.T) {
	var ring [][2]float64
	for i := range 4 {
		sin, cos := math.Sincos(1 + 2*math.Pi*float64(i)/1e6)
		ring = append(ring, [2]float64{cos, sin})
	}
	s := *axisOf(t, ring).graphs[0].shape
	s.sites = []site{{from: 2, to: 3}, {from: 1, to: 2}, {from: 0, to: 1}}
	g := geometry[dd.Interval]{arithmetic: &inDD, shape: &s}
	c := g.circleOf(triple{0, 1, 2})
	require.True(t, g.wasSure())
	require.InDelta(t, 1, c.r.Hi, 1e-3)
	require.Less(t, c.r.Err, 1e-19)
}

func TestFaultsSayWhere(t *testing.T) {
	for _, c := range []struct {
		rings [][][2]float64
		err   error
		text  string
	}{
		{[][][2]float64{{{0, 0}, {4, 4}, {4, 0}, {0, 3}}}, ErrCrossing, "row 0: the outline crosses itself, at (12/7, 12/7), on the sides from rows 0 and 2"},
		{[][][2]float64{{{0, 0}, {2, 2}, {4, 4}, {4, 0}, {2, 2}, {0, 4}}}, ErrCrossing, "at (2, 2)"},
		{[][][2]float64{box(0, 0, 4, 4), {{1, 1}, {5, 1}, {4, 2}}}, ErrCrossing, "at (4, 1), on the sides from rows 1 and 4"},
		{[][][2]float64{{{0, 0}, {4, 0}, {6, 0}, {4, 0}, {4, 4}}}, ErrOverlap, "at (4, 0), on the sides from rows 1 and 2"},
		{[][][2]float64{box(0, 0, 4, 4), box(5, 5, 1, 1)}, ErrHole, "row 4: "},
		{[][][2]float64{box(0, 0, 9, 9), box(1, 1, 7, 7), box(2, 2, 1, 1)}, ErrHole, "at (2, 2)"},
		{[][][2]float64{box(0, 0, 4, 4), {{1, 1}, {2, 2}, {2, 2}, {1, 1}}}, ErrFlat, "row 4: "},
		{nil, ErrEmpty, "polygon 0"},
	} {
		_, err := Build(t.Context(), []Polygon{polygonOf(t, c.rings...)}, Options{})
		require.ErrorIs(t, err, c.err)
		require.ErrorContains(t, err, c.text)
	}
	_, err := PolygonFromFloat64(box(0, 0, 1, 1), [][2]float64{{0, math.NaN()}})
	require.ErrorIs(t, err, exact.ErrNotFinite)
	require.ErrorContains(t, err, "row 4")
}

func TestRepeatedAndStraightCornersChangeNothing(t *testing.T) {
	got := axisOf(t, [][2]float64{{0, 0}, {0, 0}, {0, 1}, {0, 2}, {4, 2}, {4, 2}, {4, 0}, {1, 0}, {0, 0}})
	require.Equal(t, sorted(nodesOf(axisOf(t, box(0, 0, 4, 2)))), sorted(nodesOf(got)))
	require.Equal(t, Counts{Nodes: 6, Edges: 5}, got.Counts())
}

func TestRingsMayTouch(t *testing.T) {
	// The hole cuts the square into four triangles, which share their sharp corners.
	a := axisOf(t, box(0, 0, 2, 2), [][2]float64{{1, 0}, {2, 1}, {1, 2}, {0, 1}})
	require.Equal(t, Counts{Nodes: 12, Edges: 12}, a.Counts())
	_, _, radius := a.Largest().Exact()
	require.Equal(t, "1 - 1/2*sqrt(2)", radius.String())
}

func TestSeveralPolygonsWithAnyThreads(t *testing.T) {
	var polygons []Polygon
	for i := range 40 {
		polygons = append(polygons, polygonOf(t, box(float64(i), 0, 30, float64(1+i%7))))
	}
	var first [][3]float64
	for _, jobs := range []int{1, 4} {
		a, err := Build(t.Context(), polygons, Options{Jobs: jobs})
		require.NoError(t, err)
		if first == nil {
			first = nodesOf(a)
		}
		require.Equal(t, first, nodesOf(a))
		require.Equal(t, 6, a.Largest().Polygon())
		require.Len(t, slices.Collect(a.LargestOfEach()), len(polygons))
		row, _ := slices.Collect(a.Nodes())[6*39].Corner()
		require.Equal(t, 4*39, row)

		broken := slices.Clone(polygons)
		broken[20], broken[21] = polygonOf(t, [][2]float64{{0, 0}}), polygonOf(t, [][2]float64{{0, 0}})
		_, err = Build(t.Context(), broken, Options{Jobs: jobs})
		require.ErrorContains(t, err, "row 80: ")
	}
}

func TestLimitsAndCancellation(t *testing.T) {
	polygons := []Polygon{polygonOf(t, round(10_000, 1))}
	_, err := Build(t.Context(), polygons, Options{MaxSize: 9_999})
	require.ErrorIs(t, err, exact.ErrTooLarge)
	_, err = Build(t.Context(), nil, Options{})
	require.ErrorIs(t, err, ErrEmpty)

	ctx, cancel := context.WithCancel(t.Context())
	_, err = Build(ctx, polygons, Options{Progress: func(_ string, done, _ int) {
		if done > 0 {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
	a := axisOf(t, box(0, 0, 1, 1))
	require.ErrorIs(t, a.Validate(ctx), context.Canceled)
	_, err = a.Offset(ctx, exact.Rat{})
	require.ErrorIs(t, err, context.Canceled)
	_, err = a.Offset(t.Context(), exact.Int(-1))
	require.ErrorIs(t, err, ErrNegativeOffset)
}

func TestOffsetsPartAtANeck(t *testing.T) {
	// Two rooms, with a door of width 2 between the tips of two wedges.
	a := axisOf(t, [][2]float64{{0, 0}, {9, 0}, {10, 4}, {11, 0}, {20, 0}, {20, 10}, {11, 10}, {10, 6}, {9, 10}, {0, 10}})
	for distance, want := range map[string][]int{"0": {10}, "0.999": {12}, "1": {7, 7}, "1.001": {7, 7}, "5": nil} {
		loops, err := a.Offset(t.Context(), exact.MustParse(distance))
		require.NoError(t, err)
		var got []int
		for _, loop := range loops {
			got = append(got, len(loop.Stretches))
		}
		require.Equal(t, want, got, distance)
	}
}

func TestControlPointsGiveTheCurve(t *testing.T) {
	rings := [][][2]float64{{{0, 0}, {13, 1}, {12, 9}, {6, 3}, {-1, 8}}}
	rows, parabolas := slices.Concat(rings...), 0
	for edge := range axisOf(t, rings...).Edges() {
		for _, piece := range edge.Pieces() {
			ax, ay, _ := piece.From().Float64()
			bx, by, _ := piece.To().Float64()
			cx, cy := piece.Control()
			x, y := (ax+bx+2*cx.Float64())/4, (ay+by+2*cy.Float64())/4
			distance := func(s Site) float64 {
				p, q := rows[s.From], rows[s.To]
				if s.IsCorner() {
					return math.Hypot(x-p[0], y-p[1])
				}
				return ((q[0]-p[0])*(y-p[1]) - (q[1]-p[1])*(x-p[0])) / math.Hypot(q[0]-p[0], q[1]-p[1])
			}
			left, right := piece.Sites()
			if require.InDelta(t, distance(left), distance(right), 1e-12); piece.IsParabola() {
				parabolas++
			}
		}
	}
	require.Positive(t, parabolas)
}

func TestValidateSeesDamage(t *testing.T) {
	for name, damage := range map[string]func(g *graph){
		"a torn cell":    func(g *graph) { g.halves[0].next = none },
		"a wrong circle": func(g *graph) { g.vertices[g.nodes[4]].triple = g.vertices[g.nodes[5]].triple },
	} {
		a := axisOf(t, box(0, 0, 4, 2))
		damage(a.graphs[0])
		require.ErrorIs(t, a.Validate(t.Context()), errBroken, name)
	}
}
