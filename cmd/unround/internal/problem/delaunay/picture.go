package delaunay

import (
	"iter"
	"math"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem/circleset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

type drawing struct {
	*answer
	view     picture.View
	frame    picture.Box
	points   []picture.Point
	radii    []float64    // 0 unless the weight is positive
	cutTo    delaunay.Box // the user's box, or one whose sides are out of sight
	resolved bool         // the user's floats are fine enough to draw by
}

func (a *answer) picture() *drawing {
	p := &drawing{answer: a, frame: picture.EmptyBox(), cutTo: a.box}
	rows := a.input.Len()
	var corners []predicates.Point
	if a.window != nil {
		corners = []predicates.Point{a.window.Min, a.window.Max}
	}
	p.view = picture.NewView(rows+len(corners), func(row int) (predicates.Point, exact.Rat) {
		if row >= rows {
			return corners[row-rows], exact.Rat{}
		}
		return a.place(row), a.weight(row).Abs()
	})
	for row := range rows {
		at, radius := p.view.Point(a.place(row)), p.view.Radius(exact.Max(a.weight(row), exact.Rat{}))
		p.points, p.radii, p.frame = append(p.points, at), append(p.radii, radius), p.frame.With(at, radius)
	}
	first := a.place(0)
	if a.window != nil {
		p.frame = p.frame.With(p.view.Point(corners[0]), 0).With(p.view.Point(corners[1]), 0).Padded(0.03)
	} else {
		p.frame = p.frame.Padded(0.15)
		reach := p.view.UserLength(math.Ceil(4 * p.frame.Diagonal()))
		p.cutTo, _ = delaunay.NewBox(predicates.Point{X: first.X.Sub(reach), Y: first.Y.Sub(reach)}, predicates.Point{X: first.X.Add(reach), Y: first.Y.Add(reach)})
	}
	size := p.view.UserLength(p.frame.Diagonal()).Float64()
	p.resolved = 1e-200 < size && size < 1e200 && max(math.Abs(first.X.Float64()), math.Abs(first.Y.Float64())) < size*0x1p16
	return p
}

func (p *drawing) fromFloats(x, y float64) (_ picture.Point, ok bool) {
	at, err := predicates.PointFromFloat64(x, y)
	return p.view.Point(at), p.resolved && err == nil
}

// outline returns nothing for a cell outside the box.
func (p *drawing) outline(cell delaunay.Cell) []picture.Path {
	polygon := cell.Clip(p.cutTo)
	var ring []picture.Point
	if p.resolved {
		for _, corner := range polygon.Float64() {
			at, _ := p.fromFloats(corner[0], corner[1])
			ring = append(ring, at)
		}
	} else {
		for _, corner := range polygon.Corners() {
			ring = append(ring, p.view.Point(corner))
		}
	}
	if ring == nil {
		return nil
	}
	return []picture.Path{picture.Polyline(append(ring, ring[0]))}
}

func (p *drawing) through(rows ...int) picture.Path {
	points := make([]picture.Point, len(rows))
	for i, row := range rows {
		points[i] = p.points[row]
	}
	return picture.Polyline(points)
}

func (p *drawing) hullPath() picture.Path {
	hull := p.Hull()
	if p.Counts().Triangles > 0 {
		hull = append(hull, hull[0])
	}
	return p.through(hull...)
}

// innerSides draws the sides that two triangles share: those that every triangulation has, or the others.
func (p *drawing) innerSides(m delaunay.Mesh, forced bool) iter.Seq[picture.Shape] {
	return report.Deferred(picture.DeferredShape, slices.Values(m.Twins), func(side int, twin int32) (picture.Shape, bool) {
		if int(twin) < side || m.Nodes[side/3] != m.Nodes[twin/3] != forced {
			return picture.Shape{}, false
		}
		return picture.Shape{Paths: []picture.Path{p.through(int(m.Corners[side]), int(m.Corners[twin]))}}, true
	})
}

func (p *drawing) nodeMarks(degenerate bool) iter.Seq[picture.Shape] {
	return report.Deferred(picture.DeferredShape, p.Nodes(), func(_ int, node delaunay.Node) (picture.Shape, bool) {
		rows := node.Rows()
		if len(rows) > 3 != degenerate {
			return picture.Shape{}, false
		}
		at, ok := p.fromFloats(node.Float64())
		if !ok {
			at = p.view.Point(node.Point())
		}
		return picture.Shape{At: at, Note: "nearest to " + report.RowSet(p.input, rows)}, true
	})
}

func (p *drawing) siteMarks(hidden bool) iter.Seq[picture.Shape] {
	return report.Numbered(report.RowMarks(p.input, p.points), func(row int, mark picture.Shape) (picture.Shape, bool) {
		_, shown := p.Cell(row)
		return mark, shown != hidden
	})
}

func (a *answer) Scene() picture.Scene {
	p, mesh, thin := a.picture(), a.Mesh(), report.Crowding(a.input.Len())
	cells := func(noted bool) iter.Seq[picture.Shape] {
		return report.Deferred(picture.DeferredShape, a.Cells(), func(_ int, cell delaunay.Cell) (picture.Shape, bool) {
			shape := picture.Shape{Paths: p.outline(cell)}
			if noted {
				shape.Note = "cell of " + report.RowSet(a.input, []int{cell.Row()})
			}
			if noted && a.window != nil {
				shape.Note += ", area " + report.Nearest(areaOf(cell.Clip(a.box)))
			}
			return shape, shape.Paths != nil
		})
	}
	layer := func(name string, kind picture.Kind, color picture.Color, size float64, shapes iter.Seq[picture.Shape]) picture.Layer {
		return picture.Layer{Name: name, Style: picture.Style{Kind: kind, Color: color, Size: size * thin}, Shapes: shapes}
	}
	layers := []picture.Layer{
		{Name: "cell", Style: picture.Style{Kind: picture.Areas, Shades: []picture.Color{0xfdf8e1}}, Shapes: cells(true)},
		layer("border of a cell", picture.Lines, picture.SkyBlue, 1.3, cells(false)),
	}
	title := "Delaunay triangulation of "
	if a.isWeighted() {
		title = "Regular triangulation of "
		layers = append(layers, layer("circle", picture.Lines, picture.Orange, 1, circleset.Picture{Centers: p.points, Radii: p.radii}.Outlines))
	}
	layers = append(layers, layer("side of a triangle", picture.Lines, picture.Ink, 1.3, p.innerSides(mesh, true)))
	if !a.Unique() {
		free := layer("side that could be another", picture.Lines, picture.Vermillion, 1.3, p.innerSides(mesh, false))
		free.Style.Dashed = true
		layers = append(layers, free, layer("node of four or more sites", picture.Rings, picture.Vermillion, 7, p.nodeMarks(true)))
	}
	if a.Counts().Hull > 1 {
		layers = append(layers, layer("hull", picture.Lines, picture.Ink, 2.6, slices.Values([]picture.Shape{{Paths: []picture.Path{p.hullPath()}}})))
	}
	layers = append(layers, layer("node", picture.Dots, picture.Blue, 2.5, p.nodeMarks(false)), layer("site", picture.Dots, picture.Orange, 4, p.siteMarks(false)))
	if a.Counts().Sites < a.input.Len() {
		layers = append(layers, layer("hidden site", picture.Rings, picture.Purple, 6, p.siteMarks(true)))
	}
	return picture.Scene{Title: title + a.input.Source, View: p.view, Box: p.frame, Layers: layers}
}

func (a *answer) Facts(scene picture.Scene) report.Facts {
	nodes := report.Records("node", a.Nodes(), func(node delaunay.Node) report.Record {
		at := node.Point()
		return report.Record{Numbers: report.Numbers(at.X, at.Y), Members: node.Rows()}
	})
	return report.Chain(a.Sheet().PlanarFacts(scene.View, nodes), report.RowFacts(scene.View, a.input, "x", "y", "r", "r2"))
}

// Chart has cells or triangles, since polygons that overlap are no use in one layer.
func (a *answer) Chart(opts picture.MapOptions) (report.Features, error) {
	p, s := a.picture(), a.Sheet()
	c, err := picture.NewChart(p.view, p.frame, opts)
	sites := report.Deferred(picture.Deferred, report.Indexes(a.input.Len()), func(_, row int) (picture.Feature, bool) {
		return c.Point(picture.View{}.Point(a.place(row)), report.RowProperties(a.input, "site", row))
	})
	if a.mapsTriangles {
		return report.Chain(report.Deferred(picture.Deferred, a.Triangles(), func(index int, rows [3]int) (picture.Feature, bool) {
			return c.Area([]picture.Path{p.through(rows[0], rows[1], rows[2], rows[0])}, s.Properties(report.Record{Kind: "triangle", Index: index, Members: rows[:]}))
		}), sites), err
	}
	return report.Chain(report.Deferred(picture.Deferred, a.Cells(), func(_ int, cell delaunay.Cell) (picture.Feature, bool) {
		outline := p.outline(cell)
		feature, _ := c.Area(outline, report.RowProperties(a.input, "cell", cell.Row(), func(w *jsonout.Writer) {
			w.Ints("neighbors", cell.Neighbors())
			if w.Bool("bounded", cell.Bounded()); a.window != nil {
				w.Numbers(jsonout.Field{Key: "area", Value: areaOf(cell.Clip(a.box))})
			}
		}))
		return feature, outline != nil || a.window == nil
	}), s.Points(c, a.nodeRecords()), sites), err
}
