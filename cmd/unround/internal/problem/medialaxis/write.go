package medialaxis

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/medial"
)

// circleNumbers returns x, y and the radius.
func circleNumbers(c medial.Circle) []jsonout.Number {
	x, y, radius := c.Float64()
	return report.Lazy([3]float64{x, y, radius}, c.Exact)
}

func pieceKind(p medial.Piece) string {
	if p.IsParabola() {
		return "parabola"
	}
	return "line"
}

func stretchKind(s medial.Stretch) string {
	if s.Site().IsCorner() {
		return "arc"
	}
	return "segment"
}

func (a *answer) WriteText(t *report.Text) {
	n, largest := a.Counts(), circleNumbers(a.Largest().Circle)
	t.Line("%s, %s, %s", report.Count(len(a.polygons), "polygon", "polygons"), report.Count(n.Nodes, "node", "nodes"), report.Count(n.Edges, "edge", "edges"))
	t.Line("The largest circle has radius %s, about %s.", t.Number(largest[2]), t.Point(largest[0], largest[1]))
	if a.distance != nil {
		kinds := map[string]int{}
		for _, loop := range a.loops {
			for _, s := range loop.Stretches {
				kinds[stretchKind(s)]++
			}
		}
		t.Line("Moved inward by %s, the outline has %s, of %s and %s.", t.Number(*a.distance), report.Count(len(a.loops), "loop", "loops"),
			report.Count(kinds["segment"], "segment", "segments"), report.Count(kinds["arc"], "arc", "arcs"))
	}
	if a.summary {
		return
	}
	spell := func(node medial.Node) string {
		c := circleNumbers(node.Circle)
		return t.Point(c[0], c[1]) + "  radius " + t.Number(c[2])
	}
	if len(a.polygons) > 1 {
		report.ListSome(t, "The largest circle of each polygon:", a.LargestOfEach(), len(a.polygons), func(node medial.Node) string {
			return a.polygonName(node.Polygon()) + "  " + spell(node)
		})
	}
	report.ListSome(t, "Nodes:", a.Nodes(), n.Nodes, func(node medial.Node) string { return fmt.Sprint(node.Index(), "  ", spell(node)) })
	report.ListSome(t, "Edges, and their pieces:", a.Edges(), n.Edges, func(e medial.Edge) string {
		pieces := e.Pieces()
		text := report.Count(len(pieces), "piece", "pieces")
		if len(pieces) <= 4 {
			text = spellPieces(pieces, ", ")
		}
		return fmt.Sprintf("%d to %d  %s", e.From().Index(), e.To().Index(), text)
	})
}

func spellPieces(pieces []medial.Piece, separator string) string {
	return report.JoinEach(slices.Collect(report.Indexes(len(pieces))), separator, func(i int) string { return pieceKind(pieces[i]) })
}

// polygonName is its number, and its name if the input has them.
func (a *answer) polygonName(polygon int) string {
	if a.input.Names == nil {
		return strconv.Itoa(polygon)
	}
	return fmt.Sprint(polygon, " ", report.RowName(a.input, a.firstRows[polygon]))
}

func writeCircle(w *jsonout.Writer, c medial.Circle) {
	if x, y, radius := c.Float64(); w.Suffice(x, y, radius) {
		w.Float("x", x)
		w.Float("y", y)
		w.Float("radius", radius)
	} else {
		x, y, radius := c.Exact()
		w.Point(x, y, jsonout.Field{Key: "radius", Value: radius})
	}
}

func (a *answer) writePolygon(w *jsonout.Writer, polygon int) {
	if len(a.polygons) > 1 {
		w.Int("polygon", polygon)
	}
}

func (a *answer) WriteJSON(w *jsonout.Writer) {
	w.Object("counts", func() {
		w.Int("nodes", a.Counts().Nodes)
		w.Int("edges", a.Counts().Edges)
	})
	w.Object("largest", func() {
		writeCircle(w, a.Largest().Circle)
		a.writePolygon(w, a.Largest().Polygon())
	})
	if a.distance != nil {
		w.Object("offset", func() {
			w.Numbers(jsonout.Field{Key: "t", Value: *a.distance})
			jsonout.Each(w, "loops", slices.Values(a.loops), a.writeLoop)
		})
	}
	if a.summary {
		return
	}
	if len(a.polygons) > 1 {
		jsonout.Each(w, "polygons", a.LargestOfEach(), func(w *jsonout.Writer, node medial.Node) {
			w.Object("", func() {
				w.Int("row", a.firstRows[node.Polygon()])
				w.Object("largest", func() { writeCircle(w, node.Circle) })
			})
		})
	}
	report.WriteNames(w, a.input)
	jsonout.Each(w, "nodes", a.Nodes(), func(w *jsonout.Writer, node medial.Node) {
		w.Object("", func() {
			writeCircle(w, node.Circle)
			if row, ok := node.Corner(); ok {
				w.Int("row", row)
			}
			a.writePolygon(w, node.Polygon())
		})
	})
	jsonout.Each(w, "edges", a.Edges(), writeEdge)
}

func writeEdge(w *jsonout.Writer, e medial.Edge) {
	w.Object("", func() {
		w.Int("from", e.From().Index())
		w.Int("to", e.To().Index())
		w.Array("pieces", func() {
			for i, p := range e.Pieces() {
				w.Object("", func() { writePiece(w, p, i > 0) })
			}
		})
	})
}

func writePiece(w *jsonout.Writer, p medial.Piece, withStart bool) {
	left, right := p.Sites()
	w.String("kind", pieceKind(p))
	w.Ints("left", rowsOf(left))
	w.Ints("right", rowsOf(right))
	if withStart {
		w.Object("start", func() { writeCircle(w, p.From()) })
	}
	if p.IsParabola() {
		w.Object("control", func() { jsonout.RoundedPoint(w, p.ControlFloat64, p.Control) })
	}
}

func (a *answer) writeLoop(w *jsonout.Writer, loop medial.Loop) {
	w.Object("", func() {
		a.writePolygon(w, loop.Polygon)
		w.Array("stretches", func() {
			for _, s := range loop.Stretches {
				w.Object("", func() {
					w.String("kind", stretchKind(s))
					w.Ints("site", rowsOf(s.Site()))
					jsonout.RoundedPoint(w, s.StartFloat64, s.Start)
					if center := a.corners[s.Site().From]; s.Site().IsCorner() {
						w.Object("center", func() { w.Point(center.X, center.Y) })
					}
				})
			}
		})
	})
}

func nodeRecord(node medial.Node) report.Record {
	r := report.Record{Numbers: circleNumbers(node.Circle), Texts: []string{strconv.Itoa(node.Polygon())}}
	if row, ok := node.Corner(); ok {
		r.Members = []int{row}
	}
	return r
}

func edgeRecord(e medial.Edge) report.Record {
	return report.Record{Texts: []string{strconv.Itoa(e.From().Polygon()), strconv.Itoa(e.From().Index()), strconv.Itoa(e.To().Index()), spellPieces(e.Pieces(), " ")}}
}

// offsetRecords has a record for each stretch, with its start. From and to are the stretches before and after it.
func (a *answer) offsetRecords(yield func(func() report.Record) bool) {
	first := 0
	for _, loop := range a.loops {
		n := len(loop.Stretches)
		for i, s := range loop.Stretches {
			index, before, after := first+i, first+(i+n-1)%n, first+(i+1)%n
			if !yield(func() report.Record {
				x, y := s.Start()
				texts := []string{strconv.Itoa(loop.Polygon), strconv.Itoa(before), strconv.Itoa(after), stretchKind(s)}
				return report.Record{Kind: "offset", Index: index, Numbers: report.Numbers(x, y, *a.distance), Texts: texts, Members: rowsOf(s.Site())}
			}) {
				return
			}
		}
		first += n
	}
}

func (a *answer) nodeRecords() report.RecordList {
	return report.Records("node", a.Nodes(), nodeRecord)
}

func (a *answer) Sheet() report.Sheet {
	return report.Sheet{
		Numbers: []string{"x", "y", "radius"}, Texts: []string{"polygon", "from", "to", "pieces"}, Members: "rows", Name: report.NamesOf(a.input),
		Records: report.Chain(report.Records("largest", a.LargestOfEach(), nodeRecord), a.nodeRecords(), report.Records("edge", a.Edges(), edgeRecord), a.offsetRecords),
	}
}
