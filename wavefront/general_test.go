package wavefront

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

func generalSite(from, to predicates.Point, weight, offset exact.Rat) Site {
	return Site{point: point{from.X, from.Y, weight}}.with(extra{to, offset})
}

// parseGeneral reads sites of the form x,y,w,a or x,y,w,a,x2,y2.
func parseGeneral(text string) (sites []Site) {
	for row := range strings.FieldsSeq(text) {
		var v []exact.Rat
		for field := range strings.SplitSeq(row, ",") {
			v = append(v, exact.MustParse(field))
		}
		v = append(v, v[0], v[1])
		sites = append(sites, generalSite(predicates.Point{X: v[0], Y: v[1]}, predicates.Point{X: v[4], Y: v[5]}, v[2], v[3]))
	}
	return sites
}

func TestSmallDiagrams(t *testing.T) {
	for _, c := range []struct {
		name, sites         string
		nodes, edges, faces int
		hidden              []int
		kinds               string
	}{
		{"nothing", "", 0, 0, 0, nil, ""},
		{"one segment", "0,0,1,0,1,1", 0, 0, 1, nil, ""},
		{"two disks", "0,0,1,1 5,0,1,0", 0, 1, 2, nil, "hyperbola"},
		{"a disk touching from inside", "0,0,1,2 1,0,1,1", 0, 0, 1, []int{1}, ""},
		{"identical sites", "0,0,1,2 0,0,1,2", 0, 0, 1, []int{1}, ""},
		{"a fast site breaks out", "0,0,1,9 1,0,2,0", 0, 1, 2, nil, "oval"},
		{"a fast site born on a front", "0,0,1,3 3,0,2,0", 0, 1, 2, nil, "oval"},
		{"one centre", "0,0,1,3 0,0,2,0", 0, 1, 2, nil, "circle"},
		{"hidden by two together", "0,0,1,6 0,0,2,4 0,0,3,3", 0, 1, 2, []int{1}, "circle"},
		{"three sites on one circle", "0,0,1,6 0,0,2,4 0,0,3,2", 0, 1, 2, []int{1}, "circle"},
		{"point and segment", "0,1,1,0 -2,0,1,0,2,0", 0, 1, 2, nil, "line parabola line"},
		{"slow point and segment", "0,1,1,0 -9,0,2,0,9,0", 0, 1, 2, nil, "ellipse"},
		{"parallel segments", "0,0,1,0,4,0 0,2,1,0,4,2", 0, 1, 2, nil, "line line line"},
		{"collinear segments", "0,0,1,0,1,0 2,0,1,0,3,0 4,0,1,0,5,0", 0, 2, 3, nil, "line line"},
		{"fronts that run together", "0,0,1,1,4,0 2,1,1,0,6,1", 0, 3, 3, nil, "hyperbola parabola line line line"},
		{"fronts that touch for ever", "0,0,1,1 1,0,1,0,1,3", 0, 1, 2, nil, "line parabola hyperbola"},
		{"a border that forks", "0,0,2,1 -3,1,1,0,3,1", 0, 2, 3, nil, "hyperbola oval hyperbola hyperbola oval hyperbola"},
		{"a corner", "0,0,1,0,4,0 0,0,1,0,0,4", 0, 3, 3, nil, "line line line line"},
		{"a straight corner", "0,0,1,0,4,0 0,0,1,0,-4,0", 0, 1, 2, nil, "line line"},
		{"a needle", "0,0,1,0,4,0 0,0,1,0,4,1e-40", 0, 3, 3, nil, "line line parabola line line"},
		{"a corner of two weights", "0,0,2,0,4,0 0,0,1,0,0,4", 0, 1, 2, nil, "circle ellipse line line"},
		{"a corner of two offsets", "0,0,1,1,4,0 0,0,1,0,0,4", 0, 1, 2, nil, "hyperbola parabola line parabola hyperbola"},
		{"a point at an end", "0,0,1,0 0,0,1,0,4,0", 0, 0, 1, []int{0}, ""},
		{"a fast point at an end", "0,0,2,0 0,0,1,0,4,0", 0, 1, 2, nil, "circle line line"},
		{"a triangle", "0,0,1,0,4,0 4,0,1,0,0,3 0,3,1,0,0,0", 1, 9, 6, nil, strings.TrimSpace(strings.Repeat("line ", 9))},
		{"three sides from a point", "0,0,1,0,4,0 0,0,1,0,-4,0 0,0,1,0,0,4", 1, 3, 3, nil, "line line line line line"},
		{"a pinwheel", "1,0,1,0,2,0 0,1,1,0,0,2 -1,0,1,0,-2,0 0,-1,1,0,0,-2", 1, 4, 4, nil, strings.TrimSpace(strings.Repeat("line ", 12))},
	} {
		t.Run(c.name, func(t *testing.T) {
			sites := parseGeneral(c.sites)
			d, err := Build(t.Context(), sites, Options{})
			require.NoError(t, err)
			require.NoError(t, d.Validate(t.Context()))
			require.Equal(t, Counts{Sites: len(sites) - len(c.hidden), Nodes: c.nodes, Edges: c.edges, Faces: c.faces}, d.Counts())
			require.Equal(t, c.hidden, d.Hidden())
			var kinds []string
			for edge := range d.Edges() {
				for _, piece := range edge.Pieces() {
					kinds = append(kinds, string(piece.Kind()))
				}
			}
			require.Equal(t, c.kinds, strings.Join(kinds, " "))
		})
	}
}

func TestRefusals(t *testing.T) {
	for _, text := range []string{
		"0,0,1,0,2,2 9,9,1,0 0,2,1,0,2,0", "0,0,1,0,0,2 9,9,1,0 0,1,1,0", "0,0,1,0,2,0 9,9,1,0 1,0,1,0,3,1", "0,0,1,0,2,0 9,9,1,0 1,0,1,0,3,0",
		"0,0,1,0,2,0 9,9,1,0 2,0,2,0,0,0", "0,0,1,0,0,2 0,0,1,0,1,1 0,0,1,0,0,1", "0,0,1,0,4,0 2,1,1,0,3,3 2,1,1,0,3,-1",
	} {
		_, err := Build(t.Context(), parseGeneral(text), Options{})
		require.Equal(t, &TouchError{[2]int{0, 2}}, err, text)
	}
	_, err := Build(t.Context(), parseGeneral("0,0,0,1"), Options{})
	require.ErrorIs(t, err, ErrWeight)
	_, err = Build(t.Context(), scattered(5), Options{MaxSize: 30})
	require.ErrorIs(t, err, exact.ErrTooLarge)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Build(ctx, scattered(5), Options{})
	require.ErrorIs(t, err, context.Canceled)
}

// scattered puts a point or a segment in each cell of a grid.
func scattered(side int) (sites []Site) {
	random := rand.New(rand.NewPCG(1, 2))
	for cell := range int64(side * side) {
		inside := func() predicates.Point {
			return predicates.Point{X: exact.Int(cell%int64(side)*1000 + random.Int64N(999)), Y: exact.Int(cell/int64(side)*1000 + random.Int64N(999))}
		}
		from, to := inside(), inside()
		if cell%2 == 0 {
			to = from
		}
		sites = append(sites, generalSite(from, to, exact.Int(500+random.Int64N(1000)), exact.Int(random.Int64N(600))))
	}
	return sites
}

func TestAtSizeOnAnyNumberOfThreads(t *testing.T) {
	var nodes [2][][]int
	for i := range nodes {
		d, err := Build(t.Context(), scattered(9), Options{Jobs: 1 + 2*i})
		require.NoError(t, err)
		require.NoError(t, d.Validate(t.Context()))
		for node := range d.Nodes() {
			nodes[i] = append(nodes[i], node.Rows())
		}
	}
	require.NotEmpty(t, nodes[0])
	require.Equal(t, nodes[0], nodes[1])
}

// Just left and right of each chord, the edge's own sides must come first.
func TestFlattenFollowsTheSides(t *testing.T) {
	for _, sites := range [][]Site{scattered(4), parseGeneral("0,0,1,3000 0,0,2,0"), parseGeneral("0,0,2,0 0,0,1,3000"), parseGeneral("0,0,1,900 5000,0,1,0"),
		parse("0 0 3; 900 0 2; 400 700 2; 500 -600 4; 90 90 1"), parse("0 0 1; 0 900 1; 900 0 1")} {
		d, err := Build(t.Context(), sites, Options{})
		require.NoError(t, err)
		for edge := range d.Edges() {
			for _, piece := range edge.Pieces() {
				points := piece.Flatten(exact.MustParse("0.001"), exact.Int(20000))
				if from, ok := piece.From(); ok {
					require.InDelta(t, from.X.Float64(), points[0].X.Float64(), 1e-3)
				}
				for _, i := range slices.Compact([]int{0, len(points)/2 - 1, len(points) - 2}) {
					x, y := points[i].X.Float64(), points[i].Y.Float64()
					dx, dy := points[i+1].X.Float64()-x, points[i+1].Y.Float64()-y
					if math.Hypot(x, y) > 30000 {
						continue // out of reach
					}
					left, right := edge.Row(), edge.Twin().Row()
					for row, away := range map[int]float64{left: 0.004, right: -0.004} {
						away /= math.Hypot(dx, dy)
						p, err := predicates.PointFromFloat64(x+dx/2-dy*away, y+dy/2+dx*away)
						require.NoError(t, err)
						require.Equal(t, []int{row}, d.Locate(p))
					}
				}
			}
		}
	}
}

// The wavefront is made of closed curves, so as many arcs start at a point as end there.
func TestWavefrontCloses(t *testing.T) {
	for time, sites := range map[int64][]Site{0: scattered(5), 1: parseGeneral("0,0,1,0,4,0 0,3,2,0,3,4 9,9,1,0"), 3: parseGeneral("0,0,1,0,4,0 0,2,1,0,4,2")} {
		d, err := Build(t.Context(), sites, Options{})
		require.NoError(t, err)
		arcs, err := d.At(t.Context(), exact.Int(time))
		require.NoError(t, err)
		var starts, ends [][2]float64
		for _, arc := range arcs {
			starts = append(starts, [2]float64{arc.From.X.Float64(), arc.From.Y.Float64()})
			ends = append(ends, [2]float64{arc.To.X.Float64(), arc.To.Y.Float64()})
		}
		require.GreaterOrEqual(t, len(arcs), 6)
		require.ElementsMatch(t, starts, ends)
	}
}

func TestEventsOfEachKind(t *testing.T) {
	for text, want := range map[string]string{
		"0,0,1,1 5,0,1,0":            "birth [0] -1, birth [1] 0, collision [0 1] 2",
		"0,0,1,9 1,0,2,0":            "birth [0] -9, birth [1] 0 covered, break-out [0 1] 8, domination [0 1] 10",
		"0,0,1,3 0,0,2,0":            "birth [0] -3, birth [1] 0 covered, break-out [0 1] 3",
		"0,0,1,3 3,0,2,0":            "birth [0] -3, birth [1] 0, domination [0 1] 6",
		"0,0,1,0,4,0 0,2,1,0,4,2":    "birth [0] 0, birth [1] 0, collision [0 1] 1",
		"0,3,2,0 -12,0,1,-1/2,0,0":   "birth [0] 0, birth [1] 0.5, collision [0 1] 1.167, domination [0 1] 11.87",
		"0,0,1,0,-30,0 -15,8,3,-1/2": "birth [0] 0, birth [1] 0.1667, collision [0 1] 2.125, piercing [0 1] 4.25, domination [0 1] 8.75, domination [0 1] 8.75",
	} {
		d := build(t, parseGeneral(text))
		var got []string
		var counts EventCounts
		for event, err := range d.Events(t.Context()) {
			require.NoError(t, err)
			counts.add(event.Kind)
			got = append(got, fmt.Sprintf("%v %v %.4g%s", event.Kind, event.Rows, event.Place().Time.Float64(), map[bool]string{false: " covered"}[event.OnWavefront]))
		}
		require.Equal(t, want, strings.Join(got, ", "), text)
		counts.Candidates = d.EventCounts().Candidates
		require.Equal(t, counts, d.EventCounts(), text)
	}
}

func TestEventOfThreeSitesIsNamedByItsSides(t *testing.T) {
	for text, want := range map[string]EventKind{
		"0,1,2,-2,0,-4 -1,-1,1,-1,-1,4 -4,0,1,0,-4,-4": Collision,
		"0,0,1,3,3,0 0,-1,2,3,5,-1 0,-2,3,3,1,-2":      Domination,
	} {
		sites := parseGeneral(text)
		for turn := range 6 {
			if sites = append(sites[1:], sites[0]); turn == 3 {
				slices.Reverse(sites)
			}
			var kinds []EventKind
			for event, err := range build(t, sites).Events(t.Context()) {
				require.NoError(t, err)
				if len(event.Rows) == 3 && event.Kind != ArcEvent {
					kinds = append(kinds, event.Kind)
				}
			}
			require.Equal(t, []EventKind{want}, kinds, text)
		}
	}
}

func TestFrontsThatRunTogetherShareAFace(t *testing.T) {
	d := build(t, parseGeneral("2,1,1,0,6,1 0,0,1,1,4,0"))
	var faces []string
	for face := range d.Faces() {
		faces = append(faces, fmt.Sprint(face.Row(), face.Rows()))
	}
	require.ElementsMatch(t, []string{"0 [0]", "1 [1]", "1 [0 1]"}, faces)
	require.Equal(t, []int{0, 1}, d.Locate(predicates.Point{X: exact.Int(3), Y: exact.Int(5)}))
}

// Solving all the triples of these would pass the size limit.
func TestRanksCostLinearSize(t *testing.T) {
	const n = 120
	at := func(x, y int64) predicates.Point {
		return predicates.Point{X: exact.Int(3*x - 4*y), Y: exact.Int(4*x + 3*y)}
	}
	for name, end := range map[string][2]int64{"collinear": {1, 0}, "parallel": {0, 5}, "slanted": {1, 2}} {
		var sites []Site
		for i := range int64(n) {
			sites = append(sites, generalSite(at(3*i, 0), at(3*i+end[0], end[1]), exact.Int(2), exact.Int(1)))
		}
		d, err := Build(t.Context(), sites, Options{MaxSize: 200 * n})
		require.NoError(t, err, name)
		require.Equal(t, Counts{Sites: n, Edges: n - 1, Faces: n}, d.Counts(), name)

		d = build(t, append(sites[:20], parseGeneral("-40,90,2,1 50,-20,1,9 300,0,2,-3")...))
		require.NoError(t, d.Validate(t.Context()), name)
	}
}

func TestManyDisksAtOneNode(t *testing.T) {
	sites := families["one node"](24)
	for i, s := range sites {
		sites[i] = generalSite(s.Point(), s.Point(), exact.Int(1), s.w)
	}
	d := build(t, sites)
	require.NoError(t, d.Validate(t.Context()))
	hubs := slices.DeleteFunc(slices.Collect(d.Nodes()), func(n Node) bool { return len(n.Rows()) == 3 })
	require.Len(t, hubs, 1)
	require.Len(t, hubs[0].Edges(), 24)
}

func TestFlattenFindsTheNearPartOfAVastPiece(t *testing.T) {
	for text, want := range map[string]float64{
		"-6,0,1,1 0,1e-30,1,1 6,0,1,1": 3, "-6,0,1,1 0,1e-400,1,1 6,0,1,1": 3, "-3,0,1,1 3,0,1.000000000000000000000000000001,0": 0.5,
	} {
		for edge := range build(t, parseGeneral(text)).Edges() {
			if slices.Equal(edge.Rows(), []int{0, 2}) {
				continue // it only leads away
			}
			points, crossed := edge.Pieces()[0].Flatten(exact.MustParse("0.001"), exact.Int(100)), 0
			for i, q := range points[1:] {
				if p := points[i]; p.Y.Sign() < 0 != (q.Y.Sign() < 0) && p.X.Abs().Cmp(exact.Int(10)) < 0 {
					x := p.X.Add(q.X.Sub(p.X).Mul(p.Y).MustQuo(p.Y.Sub(q.Y))).Abs().Float64()
					require.InDelta(t, want, x, 0.002, text)
					crossed++
				}
			}
			require.Equal(t, 1, crossed, text)
			require.Less(t, len(points), 2000, text)
		}
	}
}

// From the outlier's distance, float64 gives the whole cluster one time.
func TestAFarSiteLeavesAClusterLinear(t *testing.T) {
	for _, far := range []string{"1e17", "1e40"} {
		sites := parseGeneral(far + ",3" + far[1:] + ",1,0")
		for _, s := range scattered(7) {
			sites = append(sites, generalSite(s.Point(), s.End(), exact.Int(1), s.Offset()))
		}
		d, err := Build(t.Context(), sites, Options{MaxSize: 100 * len(sites)})
		require.NoError(t, err, far)
		require.NoError(t, d.Validate(t.Context()), far)
	}
}
