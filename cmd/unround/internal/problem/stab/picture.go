package stab

import (
	"slices"
	"strconv"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem/segmentset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/stabbing"
)

func (a *answer) Facts(scene picture.Scene) report.Facts {
	corners := func(yield func(report.Record) bool) {
		for class := range a.Classes() {
			for _, side := range class.Polygon() {
				if from, ok := side.From(); ok && !yield(report.Record{Kind: "corner of class", Index: class.Index(), Numbers: report.Numbers(from.X, from.Y)}) {
					return
				}
			}
		}
	}
	all := report.Chain(a.Sheet().PlanarFacts(scene.View, report.Ready(report.Chain(a.extremeRecords, corners))), a.EndFacts(scene.View))
	if a.drawn != nil {
		return report.Chain(all, a.DiagramSheet().PlanarFacts(scene.View, segmentset.NodeRecords(a.drawn)))
	}
	return all
}

func (a *answer) Chart(opts picture.MapOptions) (report.Features, error) {
	p := a.Draw()
	c, segments, err := p.Chart(opts)
	return report.Chain(
		report.Deferred(picture.Deferred, a.Classes(), func(index int, class stabbing.Class) (picture.Feature, bool) {
			return c.Area([]picture.Path{p.ClassOutline(class)}, func(w *jsonout.Writer) {
				w.String("kind", "class")
				w.Int("index", index)
				w.String("inside", class.Inside())
				w.Bool("bounded", class.Bounded())
			})
		}),
		a.Sheet().Points(c, report.Ready(a.extremeRecords)),
		segments,
	), err
}

func (a *answer) Scene() picture.Scene {
	p := a.Draw()
	const shades = 4
	polygons := func(yield func(picture.Shape) bool) {
		for class := range a.Classes() {
			shape := picture.Shape{Paths: []picture.Path{p.ClassOutline(class)}, Shade: class.Index() % shades, Note: "class " + strconv.Itoa(class.Index())}
			if len(a.Segments) <= 40 {
				shape.Note += ": " + class.Inside()
			}
			if !yield(shape) {
				return
			}
		}
	}
	layers := []picture.Layer{{Name: "centres of a class", Style: picture.Style{Kind: picture.Areas, Shades: picture.Ramp(shades, 0xcfe9f8, picture.SkyBlue)}, Shapes: polygons}}
	if a.drawn != nil {
		layers = append(layers, p.Diagram(a.drawn).Layers()...)
	}
	addCircle := func(name string, color picture.Color, find func() (stabbing.Extreme, bool)) {
		if e, ok := find(); ok {
			circle := picture.Circle(p.View.Point(e.Center), p.View.Radius(e.SquaredRadius))
			layers = append(layers, picture.Layer{
				Name: name, Style: picture.Style{Kind: picture.Lines, Color: color, Size: 2, Dashed: !e.Attained}, Shapes: slices.Values([]picture.Shape{{Paths: []picture.Path{circle}}}),
			})
		}
	}
	addCircle("smallest circle", picture.Green, a.Min)
	addCircle("largest circle", picture.Purple, a.Max)
	return p.SceneOf("Stabbing circles", layers...)
}
