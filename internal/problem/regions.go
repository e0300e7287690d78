package problem

import (
	"context"

	"github.com/spf13/pflag"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
)

var regions = Problem{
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
	Schema:   circleSchema,
	Families: family.Circles,
	Limited:  "edges",
	Bind: func(flags *pflag.FlagSet) Solver {
		radius := bindRadius(flags)
		return func(ctx context.Context, t *table.Table, s Settings) (Answer, error) {
			circles, err := readCircles(t, *radius, s.Reading)
			if err != nil {
				return nil, err
			}
			built, err := arrangement.Build(ctx, circles, arrangement.Options(s.Solving))
			if err != nil {
				return nil, solverError(t, err)
			}
			answer := &regionsAnswer{Arrangement: built, input: t, circles: circles, summary: s.Summary}
			for _, cover := range built.Regions() {
				answer.depth, answer.depths = max(answer.depth, cover.Depth()), answer.depths+int64(cover.Depth())
			}
			return answer, nil
		}
	},
}

type regionsAnswer struct {
	*arrangement.Arrangement
	input   *table.Table
	circles []predicates.Circle
	depth   int   // the most distinct circles over one region
	depths  int64 // the sum over all regions
	summary bool
}

// A coveredRegion outlives the step of the walk that met it.
type coveredRegion struct {
	arrangement.Region
	cover []int
	depth int
}

func (a *regionsAnswer) covered(yield func(coveredRegion) bool) {
	for region, cover := range a.Regions() {
		if !yield(coveredRegion{region, cover.Rows(), cover.Depth()}) {
			return
		}
	}
}

func (a *regionsAnswer) WriteText(t *Text) {
	n := a.Counts()
	t.line("%s, %s, %s, %s", count(n.Circles, "circle", "circles"), count(n.Vertices, "vertex", "vertices"),
		count(n.Edges, "edge", "edges"), count(n.Regions, "region", "regions"))
	if n.Regions == 0 {
		return
	}
	t.line("The deepest region lies in %s.", count(a.depth, "circle", "circles"))
	if a.summary {
		return
	}
	if n.Vertices > 0 {
		t.line("\nVertices, and the rows through each:")
	}
	for i := range min(n.Vertices, listed) {
		vertex, _ := a.Vertex(i)
		t.line("  %s  %s", t.point(vertex.Point()), rowSet(a.input, vertex.Rows()))
	}
	t.more(n.Vertices)
	t.line("\nRegions: a point inside each, and the rows that cover it:")
	for region := range a.covered {
		if region.Index() == listed {
			break
		}
		witness := region.Witness()
		t.line("  (%s, %s)  %s", witness.X, witness.Y, rowSet(a.input, region.cover))
	}
	t.more(n.Regions)
}

func (a *regionsAnswer) WriteJSON(w *jsonout.Writer) {
	n := a.Counts()
	w.Object("counts", func() {
		w.Int("circles", n.Circles)
		w.Int("vertices", n.Vertices)
		w.Int("edges", n.Edges)
		w.Int("regions", n.Regions)
	})
	w.Int("depth", a.depth)
	if a.summary {
		return
	}
	writeNames(w, a.input)
	jsonout.Each(w, "vertices", a.Vertices(), func(w *jsonout.Writer, v arrangement.Vertex) {
		w.Object("", func() {
			if x, y := v.Float64(); w.Suffice(x, y) {
				w.Float("x", x)
				w.Float("y", y)
			} else {
				w.Point(v.Point())
			}
			w.Ints("circles", v.Rows())
		})
	})
	jsonout.Each(w, "regions", a.covered, func(w *jsonout.Writer, region coveredRegion) {
		w.Object("", func() {
			witness := region.Witness()
			w.Ints("cover", region.cover)
			w.Strings("witness", witness.X.String(), witness.Y.String())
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
			w.Object("", func() {
				w.Int("circle", arc.Row())
				w.Index("from", indexOf(arc.From()))
				w.Index("to", indexOf(arc.To()))
				w.Bool("clockwise", arc.Clockwise())
			})
		}
	})
}
