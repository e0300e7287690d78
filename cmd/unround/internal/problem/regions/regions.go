// Package regions is the command regions.
package regions

import (
	"context"
	_ "embed"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/circleset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

//go:embed example.csv
var example []byte

// Problem is the command.
var Problem = problem.Problem{
	Name:  "regions",
	Short: "List the regions that circles cut the plane into",
	Long: `Lists every vertex and bounded region of a set of circles, exactly.

FILE has the columns x, y and r (or r2, the squared radius). Equal circles count
once, and a circle of radius 0 is left out. Each region comes with its cover (the
rows of the circles that hold it), a rational point inside it, and its boundary.`,
	Examples: `  unround regions --example
  unround regions masts.csv -o masts.svg -o masts.json
  unround regions pcb3038.tsp --radius 95 --summary
  printf '0.1,0,0.1\n0.4,0,0.2\n' | unround regions - --json --exact`,
	Schema:  circleset.Schema,
	Limited: "edges",
	Example: example,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		radius, areas := circleset.BindRadius(flags), report.BindAreas(flags, "each region, the union and the intersection")
		return func(t *table.Table, s problem.Settings) (task problem.Task, err error) {
			circles, err := circleset.Read(t, *radius, s.Reading)
			return problem.Task{Input: t, Question: oracle.Regions{Circles: circles}, Solve: func(ctx context.Context) (problem.Answer, error) {
				built, err := arrangement.Build(ctx, circles, arrangement.Options(s.Solving))
				if err != nil {
					return nil, err
				}
				answer := &answer{Arrangement: built, input: t, circles: circles, summary: s.Summary}
				for _, cover := range built.Regions() {
					answer.depth = max(answer.depth, cover.Depth())
				}
				if *areas {
					answer.areas, err = measure(ctx, built, s)
				}
				return answer, err
			}}, err
		}
	},
}

type answer struct {
	*arrangement.Arrangement
	input   *table.Table
	circles []predicates.Circle
	depth   int // the most distinct circles over one region
	summary bool
	areas   *areas // or nil
}

// A coveredRegion outlives the step of the walk that met it.
type coveredRegion struct {
	arrangement.Region
	cover []int
	depth int
}

func (a *answer) covered(yield func(coveredRegion) bool) {
	for region, cover := range a.Regions() {
		if !yield(coveredRegion{region, cover.Rows(), cover.Depth()}) {
			return
		}
	}
}

func (a *answer) WriteText(t *report.Text) {
	n := a.Counts()
	t.Line("%s, %s, %s, %s", report.Count(n.Circles, "circle", "circles"), report.Count(n.Vertices, "vertex", "vertices"),
		report.Count(n.Edges, "edge", "edges"), report.Count(n.Regions, "region", "regions"))
	if n.Regions == 0 {
		return
	}
	t.Line("The deepest region lies in %s.", report.Count(a.depth, "circle", "circles"))
	if a.areas.writeText(t); a.summary {
		return
	}
	if n.Vertices > 0 {
		t.Line("\nVertices, and the rows through each:")
	}
	for i := range min(n.Vertices, report.Listed) {
		vertex, _ := a.Vertex(i)
		t.Line("  %s  %s", t.Point(vertex.Point()), report.RowSet(a.input, vertex.Rows()))
	}
	t.More(n.Vertices)
	t.Line("\nRegions: a point inside each, and the rows that cover it:")
	for region := range a.covered {
		if region.Index() == report.Listed {
			break
		}
		witness := region.Witness()
		t.Line("  (%s, %s)  %s", witness.X, witness.Y, report.RowSet(a.input, region.cover)+a.areas.spell(t, region.Index()))
	}
	t.More(n.Regions)
}

func (a *answer) WriteJSON(w *jsonout.Writer) {
	n := a.Counts()
	w.Object("counts", func() {
		w.Int("circles", n.Circles)
		w.Int("vertices", n.Vertices)
		w.Int("edges", n.Edges)
		w.Int("regions", n.Regions)
	})
	w.Int("depth", a.depth)
	if a.areas.writeJSON(w); a.summary {
		return
	}
	report.WriteNames(w, a.input)
	jsonout.Each(w, "vertices", a.Vertices(), func(w *jsonout.Writer, v arrangement.Vertex) {
		w.Object("", func() {
			jsonout.RoundedPoint(w, v.Float64, v.Point)
			w.Ints("circles", v.Rows())
		})
	})
	jsonout.Each(w, "regions", a.covered, func(w *jsonout.Writer, region coveredRegion) {
		w.Object("", func() {
			witness := region.Witness()
			w.Ints("cover", region.cover)
			a.areas.writeRegion(w, region.Index())
			w.Array("witness", func() {
				w.Fraction("", witness.X)
				w.Fraction("", witness.Y)
			})
			writeArcs(w, "boundary", region.Boundary())
			w.Array("holes", func() {
				for _, hole := range region.Holes() {
					writeArcs(w, "", hole)
				}
			})
		})
	})
}

func writeArcs(w *jsonout.Writer, key string, arcs []arrangement.Arc) {
	w.Array(key, func() {
		for _, arc := range arcs {
			w.Spelt("", func(buf []byte) []byte {
				buf = jsonout.AppendInt(append(buf, `{"circle":`...), arc.Row())
				buf = jsonout.AppendIndex(append(buf, `,"from":`...), report.IndexOf(arc.From()))
				buf = jsonout.AppendIndex(append(buf, `,"to":`...), report.IndexOf(arc.To()))
				return append(strconv.AppendBool(append(buf, `,"clockwise":`...), arc.Clockwise()), '}')
			})
		}
	})
}

func (a *answer) vertexRecords() report.RecordList {
	return report.Records("vertex", a.Vertices(), func(v arrangement.Vertex) report.Record {
		return report.Record{Numbers: report.Numbers(v.Point()), Members: v.Rows()}
	})
}

func (a *answer) Sheet() report.Sheet {
	s := report.Sheet{Numbers: []string{"x", "y"}, Members: "rows", Name: report.NamesOf(a.input), Records: report.Chain(a.vertexRecords(),
		report.Records("region", a.covered, func(region coveredRegion) report.Record {
			witness := region.Witness()
			return report.Record{Numbers: report.Numbers(witness.X, witness.Y, a.areas.number(region.Index())), Members: region.cover}
		}),
	)}
	if a.areas != nil {
		s.Numbers, s.Records = append(s.Numbers, "area"), report.Chain(s.Records, a.areas.records())
	}
	return s
}
