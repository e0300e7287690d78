package oracle

import (
	"context"
	"encoding/json"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/medial"
)

func TestOutlineFamiliesAreSimple(t *testing.T) {
	k := must(NewKind("medial-axis", nil))
	_, families := k.Families()
	for _, family := range families {
		for _, n := range []int{1, 3, 4, 5, 8, 9, 12, 23, 24, 150} {
			in := must(k.Generate(family, n, uint64(n)))
			require.Len(t, in.Rows, max(n, 3), family)
			axis, err := medial.Build(t.Context(), must(k.Question(in)).(MedialAxis).Polygons, medial.Options{})
			require.NoError(t, err, "%s %d", family, n)
			require.NoError(t, axis.Validate(t.Context()), "%s %d", family, n)
		}
	}
}

func TestOutlineFamiliesHaveTheirDegeneracies(t *testing.T) {
	for _, c := range [][2]string{{"blocks", "parallel-sides"}, {"cross", "crowded-node"}, {"circle", "close-nodes"}, {"lattice", "straight-corner"}, {"lattice-nudged", "near-straight-corner"}} {
		report := must(Audit(t.Context(), generated("medial-axis", c[0], 24), Options{}))
		require.True(t, slices.ContainsFunc(slices.Concat(report.Findings, report.Near), func(f Finding) bool { return f.Kind == c[1] }), c)
	}
}

func TestAnyLargestCircleIsRight(t *testing.T) {
	corridor := must(medial.PolygonFromFloat64([][2]float64{{0, 0}, {10, 0}, {10, 2}, {0, 2}}))
	frame := must(medial.PolygonFromFloat64([][2]float64{{20, 0}, {30, 0}, {30, 10}, {20, 10}}, [][2]float64{{21, 1}, {29, 1}, {29, 9}, {21, 9}}))
	for answer, want := range map[string]Grade{
		`{"largest": {"x": 6.5, "y": 1, "radius": 1}}`:                                       Exact,
		`{"largest": {"radius": 1}}`:                                                         Exact,
		`{"largest": {"x": 9, "y": 1, "polygon": 0}}`:                                        Exact,
		`{"largest": {"x": 6.5, "y": 1.00000008}}`:                                           Rounding,
		`{"largest": {"x": 6.5, "y": 1.001, "radius": 1}}`:                                   Wrong,
		`{"largest": {"x": 6.5, "y": 1, "radius": 0.999}}`:                                   Wrong,
		`{"largest": {"x": 6.5, "y": 1, "polygon": 1}}`:                                      Wrong,
		`{"largest": {"x": 25, "y": 5, "radius": 1}}`:                                        Wrong, // in the hole
		`{"largest": {"x": 5, "y": -1, "radius": 1}}`:                                        Wrong,
		`{"polygons": [{"largest": {"x": 4, "y": 1}}, {"largest": {"x": 4, "y": 1}}]}`:       Wrong,
		`{"polygons": [{}, {"largest": {"x": 29.414213562373096, "y": 9.414213562373096}}]}`: Exact,
	} {
		verdict := must(Check(t.Context(), MedialAxis{Polygons: []medial.Polygon{corridor, frame}}, json.RawMessage(answer), Options{}))
		require.Equal(t, want, verdict.Grade, "%s: %v", answer, verdict)
	}
}

// The solver takes the mean of the corners for the pole, as a label placer might.
func TestASolverOfTheLargestCircleCanBeHunted(t *testing.T) {
	mean := func(_ context.Context, in Instance) (any, error) {
		var p Point
		for _, row := range in.Rows {
			p.X, p.Y = p.X+row[0]/float64(len(in.Rows)), p.Y+row[1]/float64(len(in.Rows))
		}
		return MedialAnswer{Largest: &InscribedCircle{Point: &p}}, nil
	}
	h := Hunt{Kind: must(NewKind("medial-axis", nil))}
	require.NoError(t, h.Try(t.Context(), mean, Instance{Rows: [][]float64{{0, 0}, {9, 0}, {9, 2}, {0, 2}}}))
	var failure *Failure
	require.ErrorAs(t, h.Try(t.Context(), mean, must(h.Kind.Generate("blocks", 12, 1))), &failure)
	failure = h.Shrink(t.Context(), mean, failure)
	require.Equal(t, Wrong, failure.Grade)
	require.LessOrEqual(t, len(failure.Instance.Rows), 4)
}

// A straight corner lets a move add a branch, but excuses no fault elsewhere.
func TestGradesOfAnAxis(t *testing.T) {
	q := must(must(NewKind("medial-axis", nil)).Question(Instance{Rows: [][]float64{{0, 0}, {5, 0}, {10, 0}, {10, 2}, {0, 2}}}))
	answer := func(nodes [][3]float64, edges ...Index) (a MedialAnswer) {
		for _, n := range nodes {
			a.Nodes = append(a.Nodes, InscribedCircle{&Point{n[0], n[1]}, &n[2]})
		}
		for ends := range slices.Chunk(edges, 2) {
			a.Edges = append(a.Edges, Edge{From: &ends[0], To: &ends[1]})
		}
		return a
	}
	nodes := [][3]float64{{0, 0, 0}, {10, 0, 0}, {10, 2, 0}, {0, 2, 0}, {1, 1, 1}, {9, 1, 1}}
	with := func(more ...[3]float64) [][3]float64 { return slices.Concat(nodes, more) }
	for name, c := range map[string]struct {
		MedialAnswer
		Grade
	}{
		"as it is":            {answer(nodes, 0, 4, 4, 3, 4, 5, 1, 5, 2, 5), Exact},
		"a branch":            {answer(with([3]float64{5, 0, 0}, [3]float64{5, 1, 1}), 0, 4, 3, 4, 4, 7, 6, 7, 7, 5, 1, 5, 2, 5), Rounding},
		"a branch elsewhere":  {answer(with([3]float64{7, 0, 0}, [3]float64{7, 1, 1})), Wrong},
		"a node lost":         {answer(with([3]float64{5, 0, 0}, [3]float64{5, 1, 1})[1:]), Wrong},
		"a node twice":        {answer(with(nodes[4])), Wrong},
		"a node outside":      {answer(with([3]float64{5, -1, 1})), Wrong},
		"a radius":            {answer(append(nodes[:5:5], [3]float64{9, 1, math.Sqrt2})), Wrong},
		"an edge lost":        {answer(nodes, 0, 4, 3, 4, 1, 5, 2, 5), Wrong},
		"two edges exchanged": {answer(nodes, 0, 5, 3, 4, 4, 5, 1, 4, 2, 5), Wrong},
	} {
		verdict := must(Check(t.Context(), q, c.MedialAnswer, Options{}))
		require.Equal(t, c.Grade, verdict.Grade, "%s: %v", name, verdict)
	}
}

func TestACornerMayBecomeStraight(t *testing.T) {
	q := must(must(NewKind("medial-axis", map[string]string{"at": "1"})).Question(Instance{Rows: [][]float64{{0, 0}, {5, -1e-12}, {10, 0}, {10, 4}, {0, 4}}}))
	answer := `{"counts": {"nodes": 6}, "offset": {"loops": [{"stretches": [{"x":1,"y":1}, {"x":9,"y":1}, {"x":9,"y":3}, {"x":1,"y":3}]}]}}`
	require.Equal(t, Rounding, must(Check(t.Context(), q, json.RawMessage(answer), Options{})).Grade)
}

func TestGradesOfAnOffset(t *testing.T) {
	q := must(must(NewKind("medial-axis", map[string]string{"at": "1"})).Question(Instance{Rows: [][]float64{{0, 0}, {5, 0}, {10, 0}, {10, 4}, {0, 4}}}))
	for starts, want := range map[string]Grade{
		`{"x":9,"y":3}, {"x":1,"y":3}, {"x":1,"y":1}, {"x":9,"y":1}`:                Exact,
		`{"x":1,"y":1}, {"x":5,"y":1}, {"x":9,"y":1}, {"x":9,"y":3}, {"x":1,"y":3}`: Rounding,
		`{"x":1,"y":1}, {"x":5,"y":1}, {"x":9,"y":1}, {"x":9,"y":3}`:                Wrong,
		`{"x":1,"y":1}, {"x":5,"y":2}, {"x":9,"y":1}, {"x":9,"y":3}, {"x":1,"y":3}`: Wrong,
	} {
		verdict := must(Check(t.Context(), q, json.RawMessage(`{"offset": {"loops": [{"stretches": [`+starts+`]}]}}`), Options{}))
		require.Equal(t, want, verdict.Grade, "%s: %v", starts, verdict)
	}
}
