//go:build ignore

// Public Go solvers behind hunt's --stream protocol. Copy this to a module of its own, and run it with a solver's name.
package main

import (
	"encoding/json"
	"os"
	"slices"

	"github.com/peterstace/simplefeatures/geom"
	"github.com/twpayne/go-geom/bigxy"
)

var adapters = map[string]func(rows [][]float64) map[string]any{
	"go-geom": func(rows [][]float64) map[string]any {
		var signs []int
		for _, p := range rows {
			signs = append(signs, int(bigxy.OrientationIndex(p[0:2], p[2:4], p[4:6])))
		}
		return map[string]any{"signs": signs}
	},
	"simplefeatures": func(rows [][]float64) map[string]any {
		var hull []int
		var points []geom.Point
		for _, row := range rows {
			points = append(points, geom.XY{X: row[0], Y: row[1]}.AsPoint())
		}
		corners := geom.NewMultiPoint(points).ConvexHull().DumpCoordinates()
		for i := range corners.Length() {
			p := corners.GetXY(i)
			hull = append(hull, slices.IndexFunc(rows, func(row []float64) bool { return row[0] == p.X && row[1] == p.Y }))
		}
		return map[string]any{"hull": hull}
	},
}

func main() {
	for in, out := json.NewDecoder(os.Stdin), json.NewEncoder(os.Stdout); ; {
		var instance struct{ Rows [][]float64 }
		if in.Decode(&instance) != nil || out.Encode(adapters[os.Args[1]](instance.Rows)) != nil {
			return
		}
	}
}
