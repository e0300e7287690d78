package spherevoronoi

import (
	"iter"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem/placeset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/sphere"
)

func (a *answer) Facts(picture.Scene) report.Facts {
	return report.Chain(a.AtlasFacts(a.Sheet(), a.nodeRecords(), a.nodeVectors()), a.PlaceFacts())
}

// extendAlong adds an edge to a curve, which is empty or ends where the edge starts.
func extendAlong(curve []picture.Vector, e sphere.Edge) []picture.Vector {
	start, ok := e.From()
	if !ok {
		return picture.Rim(placeset.VectorOf(e.Pole()), 90, picture.UnseenStray)
	}
	if len(curve) == 0 {
		curve = append(curve, placeset.VectorOf(start.Point()))
	}
	end, _ := e.To()
	from, to := curve[len(curve)-1], placeset.VectorOf(end.Point())
	if picture.OneStep(from, to) {
		return append(curve, to)
	}
	return append(curve, picture.GreatArc(from, to, placeset.VectorOf(e.Pole()))[1:]...)
}

func (a *answer) Scene() picture.Scene {
	return a.SceneOf("Voronoi diagram", func(atlas picture.Atlas) []picture.Layer {
		thin := report.Crowding(len(a.Places))
		crowded := func(yield func(picture.Shape) bool) {
			for node := range a.Nodes() {
				if rows := node.Rows(); len(rows) > 3 {
					for _, at := range atlas.Marks(placeset.VectorOf(node.Point())) {
						if !yield(picture.Shape{At: at, Note: "node of " + report.RowSet(a.Input, rows)}) {
							return
						}
					}
				}
			}
		}
		edges := func(yield func(picture.Shape) bool) {
			for e := range a.Edges() {
				left, right := e.Sides()
				if !yield(picture.Shape{Paths: atlas.Curve(extendAlong(nil, e)), Note: "between " + report.RowSet(a.Input, []int{left, right})}) {
					return
				}
			}
		}
		return []picture.Layer{
			{Name: "edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.5 * thin}, Shapes: edges},
			{Name: "node of four or more sites", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7 * thin}, Shapes: crowded},
		}
	})
}

func (a *answer) Features(opts picture.MapOptions) iter.Seq[picture.Feature] {
	return func(yield func(picture.Feature) bool) {
		for cell := range a.Cells() {
			if !yield(picture.Deferred(func() (picture.Feature, bool) { return a.cellFeature(cell, opts), true })) {
				return
			}
		}
		a.PlaceFeatures(yield)
	}
}

func (a *answer) cellFeature(cell sphere.Cell, opts picture.MapOptions) picture.Feature {
	ring := make([]picture.Vector, 0, 16)
	for _, e := range cell.Edges() {
		ring = extendAlong(ring, e)
	}
	inside := a.Places[cell.Row()].Point()
	if a.farthest {
		inside = inside.Antipode()
	}
	return picture.Feature{Polygons: picture.CellPolygons(ring, placeset.VectorOf(inside), opts.Degrees()), Properties: report.RowProperties(a.Input, "cell", cell.Row(), func(w *jsonout.Writer) { a.writeArea(w, cell.Row()) })}
}

func (a *answer) nodeVectors() (nodes []picture.Vector) {
	for node := range a.Nodes() {
		nodes = append(nodes, placeset.VectorOf(node.Point()))
	}
	return nodes
}
