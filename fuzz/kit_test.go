package fuzz

import (
	"cmp"
	"context"
	"encoding/json"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

// exactRegions is the exact solver, with a typed answer.
func exactRegions(rows [][]float64) any {
	built := must(arrangement.Build(context.Background(), fromRows(rows, circleOf), arrangement.Options{}))
	answer := oracle.RegionsAnswer{Counts: oracle.Counts{Regions: new(built.Counts().Regions)}}
	for v := range built.Vertices() {
		x, y := v.Float64()
		answer.Vertices = append(answer.Vertices, oracle.Vertex{Point: &oracle.Point{X: x, Y: y}, Circles: v.Rows()})
	}
	for _, cover := range built.Regions() {
		answer.Regions = append(answer.Regions, oracle.Region{Cover: append([]int{}, cover.Rows()...)})
	}
	return answer
}

func FuzzOrient2DThroughTheKit(f *testing.F) {
	Run(f, "orient2d", func(rows [][]float64) any {
		var signs []predicates.Sign
		for _, r := range rows {
			signs = append(signs, predicates.Orient2D(&[2]float64{r[0], r[1]}, &[2]float64{r[2], r[3]}, &[2]float64{r[4], r[5]}))
		}
		return map[string]any{"signs": signs}
	})
}

func FuzzRegionsThroughTheKit(f *testing.F) { Run(f, "regions", exactRegions) }

func TestNaivePredicatesAreCaught(t *testing.T) {
	det := func(a, b, c, d float64) float64 { return float64(a*d) - float64(b*c) }
	for kind, value := range map[Kind]func(r []float64) float64{
		"orient2d": func(r []float64) float64 { return det(r[0]-r[4], r[1]-r[5], r[2]-r[4], r[3]-r[5]) },
		"incircle": func(r []float64) float64 {
			ax, ay, bx, by, cx, cy := r[0]-r[6], r[1]-r[7], r[2]-r[6], r[3]-r[7], r[4]-r[6], r[5]-r[7]
			return (ax*ax+ay*ay)*det(bx, by, cx, cy) + (bx*bx+by*by)*det(cx, cy, ax, ay) + (cx*cx+cy*cy)*det(ax, ay, bx, by)
		},
	} {
		var failure *Failure
		require.ErrorAs(t, Hunt(t.Context(), kind, func(rows [][]float64) any {
			return map[string]any{"signs": fromRows(rows, func(r []float64) (int, error) { return cmp.Compare(value(r), 0), nil })}
		}, 8), &failure)
		require.Len(t, failure.Rows, 1)
	}
}

func TestPanicIsAFailure(t *testing.T) {
	require.ErrorContains(t, Hunt(t.Context(), "stab", func(rows [][]float64) any { return rows[len(rows)] }, 1), "panics")
}

func TestASolverMustTakeSomethingOn(t *testing.T) {
	upTo := func(most int) Solver {
		return func(rows [][]float64) any {
			if len(rows) > most {
				return map[string]bool{"declined": true}
			}
			return exactRegions(rows)
		}
	}
	k := must(Kind("regions").kit())
	require.ErrorContains(t, k.usable(t.Context(), upTo(0)), "declines")
	require.NoError(t, k.usable(t.Context(), upTo(1)))
	require.ErrorContains(t, Hunt(t.Context(), "regions", upTo(0), 3), "declines")
}

func TestCellsAreJudgedInTheBox(t *testing.T) {
	rows := [][]float64{{1, 1}, {3, 1}}
	require.Equal(t, [4]float64{0, 0, 4, 2}, Box(rows))
	const cells = `{"cells": [{"site":0, "polygon":[[0,0],[2,0],[2,2],[0,2]]}, {"site":1, "polygon":[[2,0],[4,0],[4,2],[2,2]]}]}`
	require.NoError(t, Check(t.Context(), "delaunay", rows, json.RawMessage(cells)))
}

func TestCheck(t *testing.T) {
	lens, apart := [][]float64{{0, 0, 5}, {6, 0, 5}}, [][]float64{{0, 0, 1, 1}, {9, 0, 1, 1}}
	square, cross := [][]float64{{1, 1, 1}, {-1, 1, 1}, {-1, -1, 1}, {1, -1, 1}}, [][]float64{{1, 0, 4, 0}, {-1, 0, -4, 0}}
	octant := [][]float64{{0, 0}, {0, 90}, {90, 0}}
	const split = `{"counts":{"nodes":2,"edges":5},"nodes":[{"x":0,"y":0,"sites":[0,1,2]},{"x":1e-15,"y":0,"sites":[0,2,3]}],
		"edges":[{"from":0,"to":1},{"from":0,"to":null},{"from":0,"to":null},{"from":null,"to":1},{"from":1,"to":null}]}`
	for _, c := range []struct {
		kind         Kind
		rows         [][]float64
		answer, says string
	}{
		{"regions", lens, `{"vertices":[{"circles":[1,0]},{"y":-4.000000001}]}`, ""},
		{"regions", lens, `{"vertices":[{"y":4},{"y":4}]}`, "off by 8"},
		{"regions", lens, `{"regions":[{"witness":["3","1/2"]},{"cover":[0]},{"witness":[7,0],"cover":[1]}]}`, ""},
		{"regions", lens, `{"regions":[{"witness":["3","4"]},{},{}]}`, "is on a circle"},
		{"regions", lens, `{"regions":[{"witness":[0,0]},{"witness":[-1,0]},{}]}`, "lacks"},
		{"regions", lens, `{"regions":[{"cover":[0]},{"cover":[1]}]}`, `lacks {"cover":[0,1],"witness":`},
		{"regions", lens, `{"regions":[{"cover":[1,0]},{"cover":[1]},{"cover":[0]}]}`, ""},
		{"regions", lens, `{"regions":[{"cover":[0]},{"cover":[1]},{"cover":[0]}]}`, "should be [0,1]"},
		{"regions", lens, `{"regions":[{"cover":[0,1],"witness":[9,0]},{"cover":[1]},{"cover":[0]}]}`, "lacks"},
		{"regions", lens, `{"counts":{"regions":"3"}}`, "should be 3"},
		{"regions", lens, `{"counts":{"regions":3.0000000001}}`, "should be 3"},
		{"regions", lens, `{"colour":1}`, "no field to judge"},
		{"voronoi", square, split, "should be 1"},
		{"voronoi --split-nodes", square, split, ""},
		{"voronoi", square, `{"edges":[{"from":0,"to":0},{},{},{}]}`, "wrong ends"},
		{"weber", apart, `{"cover":[1],"value":1}`, ""},
		{"weber", apart, `{"cover":[0,1]}`, "cover is wrong"},
		{"weber", apart, `{"x":4,"y":0}`, "not optimal"},
		{"weber", apart, `{"x":9,"y":0,"cover":[0]}`, "wrong about row 0"},
		{"weber", apart, `{"lower":1.1}`, "at most 1"},
		{"stab", cross, `{"min":{"x":0,"y":0,"radius":1}}`, ""},
		{"stab", cross, `{"min":{"x":0,"y":1}}`, "comes near to stabbing"},
		{"stab", cross, `{"classes":[{"inside":"01","witness":["0","0"]}]}`, `should be "00"`},
		{"sphere-cap", octant, `{"centers":[{"x":1,"y":1,"z":1}],"support":[2,1,0]}`, ""},
		{"sphere-cap", octant, `{"centers":[{"lat":35,"lon":45}]}`, "past the radius"},
		{"sphere-cover", octant, `{"radius":45,"centers":[{"lat":90,"lon":7},{"lat":0,"lon":45}]}`, ""},
		{"sphere-cover", octant, `{"centers":[{"lat":0,"lon":0},{"lat":45,"lon":90}]}`, ""},
		{"sphere-cover", octant, `{"centers":[{"lat":0,"lon":0},{"lat":0,"lon":90}]}`, "row 2 is 90°"},
		{"voronoi --split-nodes", square, `{"nodes":[{"sites":[0,1,2]},{"sites":[0,1,3]}]}`, "lacks"},
		{"voronoi --split-nodes", square, `{"nodes":[{"sites":[0,0,1]},{"sites":[2,2,3]}]}`, "should be [0,1,2,3]"},
		{"voronoi --split-nodes", square, `{"counts":{"nodes":2,"edges":4}}`, "should be 5"},
		{"voronoi --split-nodes", square, `{"nodes":[{"x":0,"y":0},{"x":0,"y":0}]}`, ""},
		{"voronoi --split-nodes", square, `{"edges":[{"sites":[0,2]},{},{},{},{}]}`, ""},
		{"voronoi --split-nodes", square, `{"nodes":[{"sites":[0,1,2]},{"sites":[0,2,3]}],"edges":[{"sites":[7,9],"from":0,"to":1},{},{},{},{}]}`, "extra"},
		{"voronoi", square, `{"edges":[{"from":55,"to":null},{},{},{}]}`, "wrong ends"},
		{"weber --power 60", [][]float64{{1e6, 0, 1, 2}, {1e6 + 5, 0, 1, 1}}, `{"x":1000005,"y":0}`, "not optimal"},
		{"weber", [][]float64{{0, 0, 1e-20, 1}}, `{"x":1e-10,"y":0}`, "not optimal"},
		{"weber", [][]float64{{0, 0, 2, 1}}, `{"x":1e-17,"y":0,"value":1e-17}`, ""},
		{"weber", apart, `{"x":4,"y":0,"witness":["0","0"]}`, "not optimal"},
		{"weber", apart, `{"cover":[0,0]}`, "repeats"},
		{"sphere-cap", octant, `{"centers":[{"support":[0,1,2]}]}`, ""},
		{"sphere-cap", [][]float64{{0, 0}, {0, 180}}, `{"centers":[{"lat":90,"lon":0}],"support":[0]}`, "support is"},
		{"circles", lens, `{}`, "no kind"},
		{"regions", [][]float64{{1}}, `{}`, "row 0 has 1 numbers"},
		{"regions", lens, `{"counts":{"regions":3,"vertexes":7}}`, `no fields ["vertexes"]`},
		{"regions", lens, `{"regions":[{"cover":[0]},{"covers":[1]},{}]}`, `no fields ["covers"]`},
		{"regions", [][]float64{{0, 0, 1}}, `{"vertices":null}`, ""},
		{"regions", lens, `{"vertices":null}`, "lacks"},
		{"regions", lens, `{"regions":[{"cover":null},{},{}]}`, "should be [0]"},
		{"regions --radius 3/2", [][]float64{{0, 0}, {3, 0}, {3, 3}, {0, 3}}, `{"regions":[{"cover":null},{},{},{},{}]}`, ""},
		{"voronoi", square, `{"hidden":null}`, ""},
		{"voronoi", [][]float64{{0, 0, 1, 5}, {1, 0, 1, 0}}, `{"hidden":[1]}`, ""},
		{"sphere-cap", [][]float64{{1, 0, 0}, {0, 1, 0}}, `{"radius":45}`, ""},
		{"weber --power 0", apart, `{"value":1}`, `"weber --power 0": --power: it must be positive`},
		{"weber --tolerance 2", apart, `{"value":1}`, "from 0 to 1"},
		{"weber --family none", apart, `{"value":1}`, "no family"},
	} {
		if err := Check(t.Context(), c.kind, c.rows, json.RawMessage(c.answer)); c.says == "" {
			assert.NoError(t, err, c.answer)
		} else {
			assert.ErrorContains(t, err, c.says, c.answer)
		}
	}
}

// BenchmarkCheck checks ten circles of each plain family in turn, against counts alone or every cover.
func BenchmarkCheck(b *testing.B) {
	type region struct {
		Cover []int `json:"cover"`
	}
	var instances [][][]float64
	answers := map[string][]any{}
	for seed := range uint64(100) {
		rows := instanceOf("regions", familiesOf("regions")[seed%5], 10, seed).Rows
		built := must(arrangement.Build(b.Context(), fromRows(rows, circleOf), arrangement.Options{}))
		var regions []region
		for _, cover := range built.Regions() {
			regions = append(regions, region{append([]int{}, cover.Rows()...)})
		}
		instances = append(instances, rows)
		answers["counts"] = append(answers["counts"], map[string]any{"counts": map[string]int{"vertices": built.Counts().Vertices, "regions": len(regions)}})
		answers["covers"] = append(answers["covers"], map[string]any{"regions": regions})
	}
	for _, name := range []string{"counts", "covers"} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				if err := Check(b.Context(), "regions", instances[i%100], answers[name][i%100]); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "instances/s")
		})
	}
}
