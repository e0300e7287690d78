package oracle_test

import (
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/oracle"
)

func question(t testing.TB, name string, rows [][]float64) oracle.Question {
	t.Helper()
	kind, err := oracle.NewKind(name, nil)
	require.NoError(t, err)
	q, err := kind.Question(oracle.Instance{Rows: rows})
	require.NoError(t, err)
	return q
}

// Each instance has a tie, which must excuse no fault elsewhere, however little the claim says.
func TestPartialClaimsAreGradedInFull(t *testing.T) {
	repeat := question(t, "delaunay", [][]float64{{0, 0}, {4, 1}, {1, 3}, {0, 0}})
	square := question(t, "delaunay", [][]float64{{0, 0}, {1, 0}, {1, 1}, {0, 1}})
	weighted := question(t, "voronoi", [][]float64{{0, 0, 1}, {4, 1, 2}, {1, 3, 3}})
	circles := question(t, "regions", [][]float64{{0, 0, 1}, {1, 0, 1}, {10, 0, 1}, {12, 0, 1}})
	places := question(t, "sphere-voronoi", [][]float64{{0, 0}, {0, 10}, {10, 10}, {10, 0}})
	for answer, q := range map[string]oracle.Question{
		`{"cells": [{"area": 1e30}]}`: repeat,
		`{"cells": [{"site":3}, {"site":0}, {"site":1, "area":999}, {"site":2, "area":999}]}`: repeat,
		`{"cells": [{"site":0}, {"site":1, "polygon":[[4,1],[4.1,1],[4,1.1]]}]}`:              repeat,
		`{"nodes": [{"x":0.5,"y":0.5}, {"x":0.5,"y":0.5}, {"x":0.5,"y":0.5}]}`:                square,
		`{"counts": {"nodes": 5}}`: square,
		`{"cells": []}`:            weighted,
		`{"counts": {"edges": 0}}`: circles,
		`{"edges": [{"sites":[0,1]}, {"sites":[1,2]}, {"sites":[2,3]}, {"sites":[0,3]}, {"sites":[0,1]}]}`: places,
		`{"faces": []}`: question(t, "farthest-color", [][]float64{{0, 0, 1, 0}, {0, 0, 1, 0}}),
		`{"centers": [{"lat":0,"lon":5}, {"lat":0,"lon":5}]}`: question(t, "sphere-cap", [][]float64{{0, 0}, {0, 10}}),
	} {
		verdict, err := oracle.Check(t.Context(), q, json.RawMessage(answer), oracle.Options{})
		require.NoError(t, err, answer)
		require.Equal(t, oracle.Wrong, verdict.Grade, answer)
	}
}

func TestAnswersAsSolversGiveThem(t *testing.T) {
	// A square with a repeated corner, and a site between two others on the hull.
	house := question(t, "delaunay", [][]float64{{0, 0}, {2, 0}, {2, 2}, {0, 2}, {0, 0}, {5, 0}})
	pair := question(t, "delaunay", [][]float64{{1, 1}, {3, 1}}) // whose box is from (0, 0) to (4, 2)
	weighted := question(t, "voronoi", [][]float64{{1, 1, 1}, {3, 1, 1}})
	lens := question(t, "regions", [][]float64{{0, 0, 1}, {1, 0, 1}})
	circle := question(t, "enclose", [][]float64{{0, 0}, {6, 8}, {3, 3}})
	tetrahedron := question(t, "sphere-voronoi", [][]float64{{90, 0}, {-20, 0}, {-20, 120}, {-20, -120}})
	for _, c := range []struct {
		name   string
		q      oracle.Question
		answer string
		right  bool
	}{
		{"one diagonal", house, `{"triangles": [[0,1,2], [0,2,3], [1,5,2]]}`, true},
		{"the other, clockwise, by the repeat", house, `{"triangles": [[3,1,4], [3,2,1], [2,5,1]]}`, true},
		{"both diagonals", house, `{"triangles": [[0,1,2], [0,1,3], [1,5,2]]}`, false},
		{"a triangle twice", house, `{"triangles": [[0,1,2], [0,2,3], [1,5,2], [2,1,5]]}`, false},
		{"a site left out", house, `{"triangles": [[0,5,2], [0,2,3]]}`, false},
		{"the whole hull", house, `{"hull": [1,5,2,3,0]}`, true},
		{"its corners, closed and clockwise", house, `{"hull": [3,2,5,4,3]}`, true},
		{"a corner lost", house, `{"hull": [0,1,2,3]}`, false},
		{"corners out of order", house, `{"hull": [0,2,5,3]}`, false},
		{"closed cells", pair, `{"cells": [{"site":1, "polygon":[[2,0],[2,2],[4,2],[4,0],[2,0]]}, {"site":0, "polygon":[[2,2],[0,2],[0,0],[2,0]]}]}`, true},
		{"a cell that is the box", pair, `{"cells": [{"site":1, "polygon":[[2,0],[2,2],[4,2],[4,0]]}, {"site":0, "polygon":[[4,2],[0,2],[0,0],[4,0]]}]}`, false},
		{"a cell that crosses itself", pair, `{"cells": [{"site":1, "polygon":[[2,0],[4,2],[2,2],[4,0]]}, {"site":0, "polygon":[[2,2],[0,2],[0,0],[2,0]]}]}`, false},
		{"areas of cells", weighted, `{"cells": [{"site":0, "area":4}, {"site":1, "area":4}]}`, true},
		{"areas that only sum rightly", weighted, `{"cells": [{"site":0, "area":4.1}, {"site":1, "area":3.9}]}`, false},
		{"an intersection", lens, `{"areas": {"intersection": 1.22836969860876}}`, true},
		{"the union in its place", lens, `{"areas": {"intersection": 5.05481560857083}}`, false},
		{"a circle", circle, `{"x":3, "y":4, "radius":5}`, true},
		{"a circle too large", circle, `{"x":3, "y":4, "radius":5.001}`, false},
		{"triangles on the sphere", tetrahedron, `{"triangles": [[0,1,2], [0,2,3], [0,1,3], [1,2,3]]}`, true},
		{"an open surface", tetrahedron, `{"triangles": [[0,1,2], [0,2,3], [0,1,3]]}`, false},
	} {
		verdict, err := oracle.Check(t.Context(), c.q, json.RawMessage(c.answer), oracle.Options{})
		require.NoError(t, err, c.name)
		require.Equal(t, c.right, verdict.Right(), "%s: %v", c.name, verdict)
		require.Empty(t, verdict.NotJudged, c.name)
	}
}

func TestAnAbsentCircleIsJudged(t *testing.T) {
	// Circles that stab these can be as large as one likes, but not as small.
	q := question(t, "stab", [][]float64{{1, 0, 4, 0}, {-1, 0, -4, 0}})
	for answer, right := range map[*oracle.StabAnswer]bool{
		{Max: &oracle.Extreme{Absent: true}}:     true,
		{Min: &oracle.Extreme{Absent: true}}:     false,
		{Min: &oracle.Extreme{Radius: new(1.0)}}: true,
	} {
		verdict, err := oracle.Check(t.Context(), q, answer, oracle.Options{})
		require.NoError(t, err)
		require.Equal(t, right, verdict.Right(), verdict.String())
	}
}
