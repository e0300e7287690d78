package weber

import (
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem/circleset"
	"github.com/unround/unround/cmd/unround/internal/report"
)

func (a *answer) Facts(scene picture.Scene) report.Facts {
	// The exact cost has a root for every row served, so the bounds speak for it.
	best, s := a.top[0], a.Sheet()
	lower, upper := boundsOf(best)
	text := s.Note(report.Record{Kind: "optimum", Numbers: report.Numbers(best.Point.X, best.Point.Y), Members: best.Cover}) +
		"\nThe minimum is proved to lie in [" + report.Nearest(lower) + ", " + report.Nearest(upper) + "]."
	return report.Chain(slices.Values([]picture.Fact{{At: scene.View.Point(best.Point), Text: text}}), report.RowFacts(scene.View, a.input, "x", "y", "r", "r2", "w"))
}

func (a *answer) Chart(opts picture.MapOptions) (report.Features, error) {
	p, s, best := circleset.Draw(a.circles), a.Sheet(), a.top[0]
	c, err := picture.NewChart(p.View, p.Box, opts)
	return report.Chain(
		s.Points(c, s.Records),
		report.Deferred(picture.Deferred, slices.Values(best.Cover), func(_, row int) (picture.Feature, bool) {
			return c.Line(picture.Polyline([]picture.Point{p.View.Point(best.Point), p.Centers[row]}), report.RowProperties(a.input, "link", row))
		}),
		circleset.CenterFeatures(c, a.input, a.circles),
	), err
}

func (a *answer) Scene() picture.Scene {
	p, best := circleset.Draw(a.circles), a.top[0]
	optimum := p.View.Point(best.Point)
	var links, served []picture.Shape
	for _, row := range best.Cover {
		links = append(links, picture.Shape{Paths: []picture.Path{{Start: optimum, Steps: []picture.Step{{To: p.Centers[row]}}}}})
		served = append(served, picture.Shape{At: p.Centers[row]})
	}
	thin := report.Crowding(len(a.circles))
	return picture.Scene{Title: "Weber point of " + a.input.Source, View: p.View, Box: p.Box, Layers: []picture.Layer{
		{Name: "limit of distance", Style: picture.Style{Kind: picture.Lines, Color: picture.Ink.Toward(picture.White, 0.6), Size: thin}, Shapes: p.Outlines},
		{Name: "distance paid", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.5 * thin}, Shapes: slices.Values(links)},
		{Name: "site", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * thin}, Shapes: report.RowMarks(a.input, p.Centers)},
		{Name: "site served", Style: picture.Style{Kind: picture.Dots, Color: picture.Blue, Size: 4.5 * thin}, Shapes: slices.Values(served)},
		{Name: "optimum", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 8}, Shapes: slices.Values([]picture.Shape{
			{At: optimum, Note: "cost " + string(jsonout.AppendNumber(nil, a.values[0]))},
		})},
	}}
}
