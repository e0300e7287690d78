package delaunay

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"sync"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
)

func nodeNumbers(node delaunay.Node) (x, y jsonout.Number) {
	nearX, nearY := node.Float64()
	at := sync.OnceValue(node.Point)
	return report.Lazily(nearX, func() exact.Rat { return at().X }), report.Lazily(nearY, func() exact.Rat { return at().Y })
}

func areaOf(polygon delaunay.Polygon) jsonout.Number {
	return report.Lazily(polygon.AreaFloat64(), sync.OnceValue(polygon.Area))
}

func (a *answer) WriteText(t *report.Text) {
	n := a.Counts()
	t.Line("%s, %s, %s on the hull", report.Count(n.Sites, "site", "sites"), report.Count(n.Triangles, "triangle", "triangles"), report.Grouped(n.Hull))
	if n.Sites < a.input.Len() && a.isWeighted() {
		t.Line("Hidden, with no cell of their own: %s", report.RowSet(a.input, a.Hidden()))
	} else if n.Sites < a.input.Len() {
		t.Line("Hidden by another site at the same place: %s", report.RowSet(a.input, a.Hidden()))
	}
	if n.Triangles == 0 && n.Sites > 2 {
		t.Line("The sites lie on one line.")
	} else if !a.Unique() {
		t.Line("Four or more cells meet at a node, so other triangulations are right too.")
	}
	if !a.summary {
		t.Line("Hull: %s", report.RowSet(a.input, a.Hull()))
		report.ListSome(t, "Triangles:", a.Triangles(), n.Triangles, func(rows [3]int) string { return report.RowSet(a.input, rows[:]) })
	}
	if !a.summary && a.window != nil {
		report.ListSome(t, "Cells, their areas in the box and their neighbours:", a.Cells(), n.Sites, func(cell delaunay.Cell) string {
			return report.RowName(a.input, cell.Row()) + "  " + t.Number(areaOf(cell.Clip(a.box))) + "  " + report.RowSet(a.input, cell.Neighbors())
		})
	}
	t.Located("Points, and the rows whose cells hold each:", a.located, func(rows []int) string { return report.RowSet(a.input, rows) })
}

func (a *answer) WriteJSON(w *jsonout.Writer) {
	n := a.Counts()
	w.Object("counts", func() {
		w.Int("sites", n.Sites)
		w.Int("triangles", n.Triangles)
		w.Int("hull", n.Hull)
		w.Int("nodes", n.Nodes)
	})
	w.Bool("unique", a.Unique())
	if report.WriteLocated(w, a.located); a.summary {
		return
	}
	w.Ints("hidden", a.Hidden())
	w.Ints("hull", a.Hull())
	report.WriteNames(w, a.input)
	jsonout.Each(w, "triangles", a.Triangles(), func(w *jsonout.Writer, rows [3]int) { w.Ints("", rows[:]) })
	jsonout.Each(w, "nodes", a.Nodes(), func(w *jsonout.Writer, node delaunay.Node) {
		w.Object("", func() {
			jsonout.RoundedPoint(w, node.Float64, func() (x, y jsonout.Number) { at := node.Point(); return at.X, at.Y })
			w.Ints("sites", node.Rows())
		})
	})
	jsonout.Each(w, "cells", a.Cells(), func(w *jsonout.Writer, cell delaunay.Cell) {
		w.Object("", func() {
			w.Int("site", cell.Row())
			if w.Ints("neighbors", cell.Neighbors()); a.window != nil {
				writePolygon(w, cell.Clip(a.box))
			}
		})
	})
}

func writePolygon(w *jsonout.Writer, polygon delaunay.Polygon) {
	area, corners := areaOf(polygon), sync.OnceValue(polygon.Corners)
	w.Array("polygon", func() {
		for i, at := range polygon.Float64() {
			w.Array("", func() {
				if math.IsInf(at[0], 0) || math.IsInf(at[1], 0) {
					w.Number("", corners()[i].X)
					w.Number("", corners()[i].Y)
				} else {
					w.Float("", at[0])
					w.Float("", at[1])
				}
			})
		}
	})
	w.Number("area", area)
	w.Spellings(func(spell func(jsonout.Number) string) {
		w.Array("polygon", func() {
			for _, at := range corners() {
				w.Strings("", spell(at.X), spell(at.Y))
			}
		})
		w.String("area", spell(area))
	})
}

func (a *answer) nodeRecords() report.RecordList {
	return report.Records("node", a.Nodes(), func(node delaunay.Node) report.Record {
		return report.Record{Numbers: report.Numbers(nodeNumbers(node)), Members: node.Rows()}
	})
}

// cellRecord has the site for its x and y.
func (a *answer) cellRecord(cell delaunay.Cell) report.Record {
	at := a.place(cell.Row())
	r := report.Record{Numbers: report.Numbers(at.X, at.Y), Texts: []string{report.JoinEach(cell.Neighbors(), " ", strconv.Itoa)}, Members: []int{cell.Row()}}
	if a.window != nil {
		polygon := cell.Clip(a.box)
		r.Numbers, r.Texts = append(r.Numbers, areaOf(polygon)), append(r.Texts, wellKnownText(polygon))
	}
	return r
}

func wellKnownText(polygon delaunay.Polygon) string {
	var parts []string
	corners := sync.OnceValue(polygon.Corners)
	for i, at := range polygon.Float64() {
		x, y := report.Lazily(at[0], func() exact.Rat { return corners()[i].X }), report.Lazily(at[1], func() exact.Rat { return corners()[i].Y })
		parts = append(parts, report.Nearest(x)+" "+report.Nearest(y))
	}
	if parts == nil {
		return "POLYGON EMPTY"
	}
	return "POLYGON ((" + strings.Join(append(parts, parts[0]), ", ") + "))"
}

func (a *answer) Sheet() report.Sheet {
	s := report.Sheet{Numbers: []string{"x", "y"}, Texts: []string{"neighbors"}, Members: "rows", Name: report.NamesOf(a.input)}
	if a.window != nil {
		s.Numbers, s.Texts = append(s.Numbers, "area"), append(s.Texts, "polygon")
	}
	oneRow := func(row int) report.Record { return report.Record{Members: []int{row}} }
	s.Records = report.Chain(
		report.Records("triangle", a.Triangles(), func(rows [3]int) report.Record { return report.Record{Members: rows[:]} }),
		a.nodeRecords(),
		report.Records("cell", a.Cells(), a.cellRecord),
		report.Records("hull", slices.Values(a.Hull()), oneRow),
		report.Records("hidden", slices.Values(a.Hidden()), oneRow),
		report.LocatedRecords(a.located),
	)
	return s
}
