package voronoi

import (
	"cmp"
	"context"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/meter"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

type lineAnswer struct {
	question
	*wavefront.Line
	front []exact.Rat
}

func solveLine(ctx context.Context, q question, opts wavefront.Options) (problem.Answer, error) {
	line, err := wavefront.BuildLine(ctx, q.sites, opts)
	if err != nil {
		return nil, err
	}
	a := &lineAnswer{question: q, Line: line}
	if q.time != nil {
		if a.front, err = line.At(ctx, *q.time); err != nil {
			return nil, err
		}
	}
	a.located, err = problem.LocateAll(ctx, job.Options(opts), q.queries, func(p predicates.Point) []int { return line.Locate(p.X) })
	return a, err
}

func (a *lineAnswer) Tallies() []meter.Tally { return eventTallies(a.EventCounts()) }

func (a *lineAnswer) WriteText(t *report.Text) {
	n := a.Counts()
	a.writeHead(t, n, a.Hidden())
	if a.time != nil {
		t.Line("At time %s the wavefront has %s.", t.Number(*a.time), report.Count(len(a.front), "point", "points"))
	}
	if !a.summary && n.Nodes > 0 {
		t.Line("\nNodes on the line, their times and their sites:")
		shown := 0
		for node := range a.Nodes() {
			if shown++; shown > report.Listed {
				break
			}
			t.Line("  %s  t = %s  %s", t.Number(node.X), t.Number(node.Time), report.RowSet(a.input, node.Rows))
		}
		t.More(n.Nodes)
	}
	a.writeLocated(t)
}

func (a *lineAnswer) WriteJSON(w *jsonout.Writer) {
	n := a.Counts()
	a.writeCommonJSON(w, n, a.Hidden())
	if a.time != nil {
		w.Object("wavefront", func() {
			w.Numbers(jsonout.Field{Key: "t", Value: *a.time})
			jsonout.Each(w, "points", slices.Values(a.front), func(w *jsonout.Writer, x exact.Rat) {
				w.Object("", func() {
					w.Numbers(jsonout.Field{Key: "x", Value: x})
					w.Ints("sites", a.Locate(x))
				})
			})
		})
	}
	if a.summary {
		return
	}
	jsonout.Each(w, "nodes", a.Nodes(), func(w *jsonout.Writer, node wavefront.LineNode) {
		w.Object("", func() {
			w.Numbers(jsonout.Field{Key: "x", Value: node.X}, jsonout.Field{Key: "t", Value: node.Time})
			w.Ints("sites", node.Rows)
		})
	})
	w.Array("edges", func() {})
	owners := slices.Collect(a.Faces())
	jsonout.Each(w, "faces", report.Indexes(len(owners)), func(w *jsonout.Writer, i int) {
		w.Object("", func() {
			w.Int("site", owners[i])
			w.Index("from", i-1)
			if i == n.Nodes {
				i = -1
			}
			w.Index("to", i)
		})
	})
}

// Scene draws time against position: the diagram is the lower envelope of the sites' wedges.
func (a *lineAnswer) Scene() picture.Scene {
	view, sites, _ := drawSites(a.sites)
	box := picture.EmptyBox()
	for _, at := range sites {
		box = box.With(at, 0)
	}
	var nodes []picture.Shape
	latest, births := exact.Rat{}, make([]exact.Rat, len(a.sites))
	for node := range a.Nodes() {
		latest = exact.Max(latest, node.Time.Abs())
	}
	for row, site := range a.sites {
		births[row] = birthOf(site)
		latest = exact.Max(latest, births[row].Abs())
	}
	width := max(box.Max.X-box.Min.X, 1)
	for row, birth := range births {
		if birth.Sign() != 0 {
			sites[row].Y = width / 3 * birth.MustQuo(latest).Float64()
			box = box.With(sites[row], 0)
		}
	}
	for node := range a.Nodes() {
		at := picture.Point{X: view.Point(predicates.Point{X: node.X}).X, Y: width / 3 * node.Time.MustQuo(latest).Float64()}
		nodes, box = append(nodes, picture.Shape{At: at, Note: "nearest to " + report.RowSet(a.input, node.Rows)}), box.With(at, 0)
	}
	box = box.Padded(0.05)
	corners, hiddenRows := slices.Clone(nodes), a.Hidden()
	for row, at := range sites {
		_, hidden := slices.BinarySearch(hiddenRows, row)
		if !hidden && (!a.general || slices.Contains(a.Locate(a.sites[row].Point().X), row)) {
			corners = append(corners, picture.Shape{At: at})
		}
	}
	slices.SortStableFunc(corners, func(p, q picture.Shape) int { return cmp.Compare(p.At.X, q.At.X) })
	envelope := picture.Path{Start: corners[0].At}
	for _, corner := range corners[1:] {
		envelope.Steps = append(envelope.Steps, picture.Step{To: corner.At})
	}
	thin := report.Crowding(len(sites))
	return picture.Scene{Title: "Weighted Voronoi diagram of " + a.input.Source, View: view, Box: box, Layers: []picture.Layer{
		{Name: "time of first arrival", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.5 * thin}, Shapes: slices.Values([]picture.Shape{{Paths: []picture.Path{envelope}}})},
		{Name: "node", Style: picture.Style{Kind: picture.Dots, Color: picture.Ink, Size: 2.5 * thin}, Shapes: slices.Values(nodes)},
		{Name: "site", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * thin}, Shapes: report.RowMarks(a.input, sites)},
	}}
}

// marksOf returns a layer of the scene of a line, which has its own scale for time.
func marksOf(scene picture.Scene, name string) []picture.Shape {
	return slices.Collect(scene.Layers[slices.IndexFunc(scene.Layers, func(l picture.Layer) bool { return l.Name == name })].Shapes)
}

func (a *lineAnswer) Facts(scene picture.Scene) report.Facts {
	nodes, sites, s := marksOf(scene, "node"), marksOf(scene, "site"), a.Sheet()
	return report.Chain(
		report.Deferred(picture.DeferredFact, a.nodeRecords(), func(i int, describe func() report.Record) (picture.Fact, bool) {
			return picture.Fact{At: nodes[i].At, Text: s.Note(describe())}, true
		}),
		report.Deferred(picture.DeferredFact, report.Indexes(len(sites)), func(_, row int) (picture.Fact, bool) {
			return picture.Fact{At: sites[row].At, Text: report.RowNote(a.input, row, "x", "y", "w", "a")}, true
		}),
	)
}
