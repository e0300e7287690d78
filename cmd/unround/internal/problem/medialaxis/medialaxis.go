// Package medialaxis is the command medial-axis.
package medialaxis

import (
	"context"
	_ "embed"
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

//go:embed example.wkt
var example []byte

// Problem is the command.
var Problem = problem.Problem{
	Name:  "medial-axis",
	Short: "Build the medial axis of polygons, their largest circle and their offsets",
	Long: `Builds the medial axis of polygons with holes, exactly: its nodes with their radii,
its edges in lines and parabolas, and the largest inscribed circle.

FILE has polygons as WKT or GeoJSON, or the corners of one in the columns x and y.
A ring may run either way, closed or not. Each polygon has an axis of its own.`,
	Examples: `  unround medial-axis --example -o axis.svg
  unround medial-axis lakes.geojson --summary --json
  unround medial-axis pocket.wkt --at 1.5 -o path.geojson`,
	Schema: table.Schema{
		Fields:  []table.Field{{Name: "x"}, {Name: "y"}},
		Needs:   [][]string{{"x", "y"}},
		Layouts: [][]string{{"x", "y"}},
		Rings:   true,
	},
	Limited: "corners",
	Example: example,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		at := flags.String("at", "", "add the outline moved inward by `T`")
		return func(t *table.Table, s problem.Settings) (task problem.Task, err error) {
			a := &answer{input: t, summary: s.Summary}
			if *at != "" {
				distance, err := s.Reading.Number(*at)
				if err == nil && distance.Sign() < 0 {
					err = medial.ErrNegativeOffset
				}
				if a.distance = &distance; err != nil {
					return task, fmt.Errorf("--at: %w", err)
				}
			}
			a.readPolygons()
			return problem.Task{Input: t, Question: oracle.MedialAxis{Polygons: a.polygons, At: a.distance}, Explain: a.explain,
				Solve: func(ctx context.Context) (_ problem.Answer, err error) {
					if a.Axis, err = medial.Build(ctx, a.polygons, medial.Options(s.Solving)); err == nil && a.distance != nil {
						a.loops, err = a.Offset(ctx, *a.distance)
					}
					return a, err
				}}, nil
		}
	},
}

type answer struct {
	*medial.Axis
	input     *table.Table
	corners   []predicates.Point // by row
	polygons  []medial.Polygon
	firstRows []int // by polygon
	summary   bool
	distance  *exact.Rat // of --at
	loops     []medial.Loop
}

func (a *answer) readPolygons() {
	t, start := a.input, 0
	xs, ys := t.Column("x"), t.Column("y")
	a.corners = make([]predicates.Point, t.Len())
	var last table.Origin
	for row := range a.corners {
		a.corners[row] = predicates.Point{X: xs.Value(row), Y: ys.Value(row)}
		origin, _ := t.Origin(row)
		if row == 0 || origin.Polygon != last.Polygon {
			a.polygons, a.firstRows = append(a.polygons, nil), append(a.firstRows, row)
		}
		rings := &a.polygons[len(a.polygons)-1]
		if row == 0 || origin != last {
			*rings, start = append(*rings, nil), row
		}
		(*rings)[len(*rings)-1], last = a.corners[start:row+1], origin
	}
}

// explain adds the line of a fault.
func (a *answer) explain(err error) error {
	if fault, ok := errors.AsType[*medial.OutlineError](err); ok {
		return a.input.RowError(fault.Rows[0], err)
	}
	return nil
}

// rowsOf returns one row for a corner, and two for a side.
func rowsOf(s medial.Site) []int {
	if s.IsCorner() {
		return []int{s.From}
	}
	return []int{s.From, s.To}
}
