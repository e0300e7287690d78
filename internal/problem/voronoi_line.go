package problem

import (
	"cmp"
	"context"
	"iter"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/meter"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

type lineAnswer struct {
	voronoiQuestion
	*wavefront.Line
	front []exact.Rat
}

func solveLine(ctx context.Context, q voronoiQuestion, opts wavefront.Options) (Answer, error) {
	line, err := wavefront.BuildLine(ctx, q.sites, opts)
	if err != nil {
		return nil, err
	}
	a := &lineAnswer{voronoiQuestion: q, Line: line}
	if q.time != nil {
		if a.front, err = line.At(ctx, *q.time); err != nil {
			return nil, err
		}
	}
	a.located, err = locateAll(ctx, job.Options(opts), q.queries, func(p predicates.Point) []int { return line.Locate(p.X) })
	return a, err
}

func (a *lineAnswer) tallies() []meter.Tally { return eventTallies(a.EventCounts()) }

func (a *lineAnswer) WriteText(t *Text) {
	n := a.Counts()
	a.writeHead(t, n, a.Hidden())
	if a.time != nil {
		t.line("At time %s the wavefront has %s.", t.number(*a.time), count(len(a.front), "point", "points"))
	}
	if !a.summary && n.Nodes > 0 {
		t.line("\nNodes on the line, their times and their sites:")
		shown := 0
		for node := range a.Nodes() {
			if shown++; shown > listed {
				break
			}
			t.line("  %s  t = %s  %s", t.number(node.X), t.number(node.Time), rowSet(a.input, node.Rows))
		}
		t.more(n.Nodes)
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
	jsonout.Each(w, "faces", indexes(len(owners)), func(w *jsonout.Writer, i int) {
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

// indexes yields 0 to n−1.
func indexes(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); {
			i++
		}
	}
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
		nodes, box = append(nodes, picture.Shape{At: at, Note: "nearest to " + rowSet(a.input, node.Rows)}), box.With(at, 0)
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
	thin := crowding(len(sites))
	return picture.Scene{Title: "Weighted Voronoi diagram of " + a.input.Source, View: view, Box: box, Layers: []picture.Layer{
		{Name: "time of first arrival", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.5 * thin}, Shapes: slices.Values([]picture.Shape{{Paths: []picture.Path{envelope}}})},
		{Name: "node", Style: picture.Style{Kind: picture.Dots, Color: picture.Ink, Size: 2.5 * thin}, Shapes: slices.Values(nodes)},
		{Name: "site", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * thin}, Shapes: rowMarks(a.input, sites)},
	}}
}
