package enclose

import (
	"iter"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem/circleset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/predicates"
)

type drawing struct {
	circleset.Picture
	circles []predicates.Circle
	outline picture.Path
	center  picture.Point
}

func (a *answer) draw() (d drawing) {
	for _, disk := range a.disks {
		circle, _ := predicates.NewCircle(disk.Center(), disk.Radius()) // a disk's is not negative
		d.circles = append(d.circles, circle)
	}
	d.Picture = circleset.Draw(d.circles)
	radius := d.View.Length(a.Radius().Algebraic())
	d.center = d.View.Quads(a.Center())
	d.outline, d.Box = picture.Circle(d.center, radius), d.Box.With(d.center, 1.05*radius)
	return d
}

func (a *answer) Scene() picture.Scene {
	d, thin := a.draw(), report.Crowding(len(a.disks))
	var support []picture.Shape
	for _, row := range a.Support() {
		support = append(support, picture.Shape{At: d.Centers[row]})
	}
	one := func(shape picture.Shape) iter.Seq[picture.Shape] { return slices.Values([]picture.Shape{shape}) }
	return picture.Scene{Title: "Smallest circle round " + a.input.Source, View: d.View, Box: d.Box, Layers: []picture.Layer{
		{Name: "smallest circle", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 2}, Shapes: one(picture.Shape{Paths: []picture.Path{d.outline}})},
		{Name: "disk", Style: picture.Style{Kind: picture.Lines, Color: picture.Orange, Size: 1.3 * thin}, Shapes: d.Outlines},
		{Name: "row", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * thin}, Shapes: report.RowMarks(a.input, d.Centers)},
		{Name: "row that touches it", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7}, Shapes: slices.Values(support)},
		{Name: "centre", Style: picture.Style{Kind: picture.Dots, Color: picture.Blue, Size: 4}, Shapes: one(picture.Shape{At: d.center})},
	}}
}

func (a *answer) Facts(scene picture.Scene) report.Facts {
	s := a.Sheet()
	return report.Chain(s.PlanarFacts(scene.View, s.Records), report.RowFacts(scene.View, a.input, "x", "y", "r"))
}

func (a *answer) Chart(opts picture.MapOptions) (report.Features, error) {
	d, s := a.draw(), a.Sheet()
	c, err := picture.NewChart(d.View, d.Box, opts)
	disk := picture.Deferred(func() (picture.Feature, bool) {
		return c.Area([]picture.Path{d.outline}, s.Properties(a.record("circle")))
	})
	return report.Chain(slices.Values([]picture.Feature{disk}), s.Points(c, s.Records), circleset.CenterFeatures(c, a.input, d.circles)), err
}
