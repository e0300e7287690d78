// Package spherevoronoi is the command sphere-voronoi.
package spherevoronoi

import (
	"context"
	_ "embed"
	"slices"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/placeset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/sphere"
)

//go:embed example.csv
var example []byte

// Problem is the command.
var Problem = problem.Problem{
	Name:  "sphere-voronoi",
	Short: "Build the Voronoi diagram of places on the sphere",
	Long:  "Builds the nearest-site or farthest-site Voronoi diagram on the sphere, exactly.\n\n" + placeset.Help,
	Examples: `  unround sphere-voronoi --example -o world.svg -o cells.geojson
  unround sphere-voronoi airports.csv --farthest --json
  unround sphere-voronoi airports.csv --locate towns.csv --summary`,
	Schema:  placeset.Schema,
	Limited: "places",
	Example: example,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		farthest := flags.Bool("farthest", false, "build the farthest-site diagram")
		areas := report.BindAreas(flags, "the cells")
		locate := flags.String("locate", "", "add the rows whose cells hold each place in `FILE`")
		return placeset.Reader(func(in placeset.Instance, s problem.Settings) (task problem.Task, err error) {
			q := oracle.SphereVoronoi{Places: in.Places, Farthest: *farthest}
			if *locate != "" {
				t, err := s.Read(*locate, placeset.Schema)
				if err == nil {
					q.Locate, err = placeset.Read(t)
				}
				if err != nil {
					return task, err
				}
			}
			return problem.Task{Question: q, Solve: func(ctx context.Context) (_ problem.Answer, err error) {
				a, build := &answer{Instance: in, farthest: q.Farthest}, sphere.Build
				if q.Farthest {
					build = sphere.BuildFarthest
				}
				if a.Diagram, err = build(ctx, in.Places, sphere.Options(s.Solving)); err == nil {
					a.located, err = problem.LocateAll(ctx, s.Solving, q.Locate, a.Locate)
				}
				if err == nil && *areas {
					err = a.measure(ctx, s.Solving)
				}
				return a, err
			}}, nil
		})
	},
}

type answer struct {
	placeset.Instance
	*sphere.Diagram
	farthest bool
	located  [][]int
	ctx      context.Context
	areas    map[int]sphere.Area // by row, with --areas
}

func (a *answer) WriteText(t *report.Text) {
	n := a.Counts()
	t.Line("%s, %s, %s", report.Count(n.Sites, "site", "sites"), report.Count(n.Nodes, "node", "nodes"), report.Count(n.Edges, "edge", "edges"))
	if !a.Summary && n.Nodes > 0 {
		t.Line("\nNodes, and their sites:")
		for node := range a.Nodes() {
			if node.Index() == report.Listed {
				break
			}
			t.Line("  %s  %s", placeset.SpellPlace(t, node.Point()), report.RowSet(a.Input, node.Rows()))
		}
		t.More(n.Nodes)
	}
	if a.areas != nil && !a.Summary {
		report.ListSome(t, "Cells, and their areas:", a.Cells(), n.Sites, func(cell sphere.Cell) string {
			area := a.areas[cell.Row()]
			return report.RowName(a.Input, cell.Row()) + "  " + t.Area(a.ctx, area.Steradians()) + " sr  " + t.Area(a.ctx, area.SquareKilometers()) + " km²"
		})
	}
	t.Located("The cells that hold each place:", a.located, func(rows []int) string { return report.RowSet(a.Input, rows) })
}

func sphereEnds(e sphere.Edge) (from, to int) {
	return report.IndexOf(e.From()), report.IndexOf(e.To())
}

func (a *answer) WriteJSON(w *jsonout.Writer) {
	n := a.Counts()
	w.Object("counts", func() {
		w.Int("sites", n.Sites)
		w.Int("nodes", n.Nodes)
		w.Int("edges", n.Edges)
	})
	if report.WriteLocated(w, a.located); a.Summary {
		return
	}
	report.WriteNames(w, a.Input)
	jsonout.Each(w, "nodes", a.Nodes(), func(w *jsonout.Writer, node sphere.Node) {
		w.Object("", func() {
			placeset.WritePlace(w, node.Point())
			polygon := node.Polygon()
			rows := append(make([]int, 0, 8), polygon...)
			slices.Sort(rows)
			w.Ints("sites", rows)
			w.Ints("polygon", polygon)
		})
	})
	jsonout.Each(w, "edges", a.Edges(), func(w *jsonout.Writer, e sphere.Edge) {
		left, right := e.Sides()
		from, to := sphereEnds(e)
		w.Object("", func() {
			w.Ints("sites", []int{left, right})
			w.Index("from", from)
			w.Index("to", to)
		})
	})
	jsonout.Each(w, "cells", a.Cells(), func(w *jsonout.Writer, cell sphere.Cell) {
		nodes, neighbours := make([]int, 0, 16), make([]int, 0, 16)
		for _, e := range cell.Edges() {
			if from, _ := sphereEnds(e); from >= 0 {
				nodes = append(nodes, from)
			}
			_, right := e.Sides()
			neighbours = append(neighbours, right)
		}
		w.Object("", func() {
			w.Int("site", cell.Row())
			w.Ints("nodes", nodes)
			w.Ints("neighbors", neighbours)
			a.writeArea(w, cell.Row())
		})
	})
}

func (a *answer) nodeRecords() report.RecordList {
	return report.Records("node", a.Nodes(), func(node sphere.Node) report.Record {
		return report.Record{Numbers: report.Numbers(node.Point().LatLon()), Members: node.Rows()}
	})
}

func (a *answer) Sheet() report.Sheet {
	s := report.Sheet{Numbers: []string{"lat", "lon"}, Texts: []string{"from", "to"}, Members: "rows", Name: report.NamesOf(a.Input), Records: report.Chain(a.nodeRecords(),
		report.Records("edge", a.Edges(), func(e sphere.Edge) report.Record {
			left, right := e.Sides()
			from, to := sphereEnds(e)
			return report.Record{Texts: []string{report.IndexText(from), report.IndexText(to)}, Members: []int{left, right}}
		}),
		report.LocatedRecords(a.located),
	)}
	if a.areas != nil {
		s.Numbers, s.Records = append(s.Numbers, "area", "area_km2"), report.Chain(s.Records, report.Records("cell", a.Cells(), func(cell sphere.Cell) report.Record {
			area := a.areas[cell.Row()]
			return report.Record{Members: []int{cell.Row()}, Numbers: report.Numbers(nil, nil,
				report.Area{Computable: area.Steradians(), Context: a.ctx}, report.Area{Computable: area.SquareKilometers(), Context: a.ctx})}
		}))
	}
	return s
}

func (a *answer) measure(ctx context.Context, opts job.Options) error {
	cells := slices.Collect(a.Cells())
	areas, err := report.MeasureEach(ctx, opts, cells, sphere.Cell.Area)
	a.ctx, a.areas = ctx, make(map[int]sphere.Area, len(cells))
	for i, cell := range cells {
		a.areas[cell.Row()] = areas[i]
	}
	return err
}

func (a *answer) writeArea(w *jsonout.Writer, row int) {
	if area, ok := a.areas[row]; ok {
		report.WriteAreas(a.ctx, w, func(write func(string, exact.Computable)) {
			write("area", area.Steradians())
			write("area_km2", area.SquareKilometers())
		})
	}
}
