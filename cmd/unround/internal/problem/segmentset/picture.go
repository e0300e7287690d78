package segmentset

import (
	"math"
	"slices"
	"strconv"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
)

// EndFacts tells of both ends of each row.
func (in Instance) EndFacts(view picture.View) report.Facts {
	return report.Chain(report.RowFacts(view, in.Input, "x1", "y1"), report.RowFacts(view, in.Input, "x2", "y2"))
}

// Chart also widens the picture, so that its outlines are right all over the chart.
func (p *Picture) Chart(opts picture.MapOptions) (c *picture.Chart, segments report.Features, err error) {
	c, err = picture.NewChart(p.View, p.box, opts)
	p.box = c.Around(p.box)
	return c, report.Deferred(picture.Deferred, report.Indexes(len(p.Segments)), func(_, row int) (picture.Feature, bool) {
		return c.Line(picture.Polyline(p.ends[2*row:2*row+2]), report.RowProperties(p.Input, "segment", row))
	}), err
}

// A Picture draws straight things near the segments.
type Picture struct {
	Instance
	View picture.View
	box  picture.Box
	ends []picture.Point // by site
}

// Draw fits a view to the segments.
func (in Instance) Draw() Picture {
	p := Picture{Instance: in, box: picture.EmptyBox()}
	p.View = picture.NewView(2*len(in.Segments), func(site int) (predicates.Point, exact.Rat) { return in.Segments[site/2][site%2], exact.Rat{} })
	for site := range 2 * len(in.Segments) {
		p.ends = append(p.ends, p.View.Point(in.Segments[site/2][site%2]))
		p.box = p.box.With(p.ends[site], 0)
	}
	p.box = p.box.Padded(0.35)
	return p
}

func (p Picture) curve(line stabbing.Line) picture.Curve {
	return picture.Curve{Through: p.View.Point(line.Through), Tangent: picture.Direction(line.Direction)}
}

// A leg is the stretch of a line between two of its points, where nil is infinity.
type leg struct {
	line     stabbing.Line
	from, to *picture.Point
}

// ClassOutline draws a class's polygon.
func (p Picture) ClassOutline(class stabbing.Class) picture.Path {
	sides := class.Polygon()
	legs := make([]leg, len(sides))
	for i, side := range sides {
		legs[i].line = side.Line()
		if corner, ok := side.To(); ok {
			at := p.View.Point(corner)
			legs[i].to, legs[(i+1)%len(legs)].from = &at, &at
		}
	}
	return p.outline(legs)
}

func (p Picture) follow(pen *picture.Pen, l leg) {
	c, from, to := p.curve(l.line), math.Inf(-1), math.Inf(1)
	if l.from != nil {
		from = c.Distance(*l.from)
	}
	if l.to != nil {
		to = c.Distance(*l.to)
	}
	pen.Follow(c, from, max(from, to))
}

// outline draws the region to the left of some legs.
func (p Picture) outline(legs []leg) picture.Path {
	pen := picture.NewPen(p.box)
	if len(legs) == 0 {
		return pen.Everything()
	}
	for i, l := range legs {
		if p.follow(pen, l); l.to == nil {
			pen.RoundInfinity(p.curve(l.line), p.curve(legs[(i+1)%len(legs)].line))
		}
	}
	return pen.Lift()
}

// SceneOf puts the segments on top of some layers.
func (p Picture) SceneOf(title string, layers ...picture.Layer) picture.Scene {
	thin := report.Crowding(len(p.ends))
	var lines, ends []picture.Shape
	for site, at := range p.ends {
		note := "row " + report.RowSet(p.Input, []int{site / 2})
		ends = append(ends, picture.Shape{At: at, Note: "site " + strconv.Itoa(site) + ", an end of " + note})
		if site%2 == 0 {
			ends[site].Label = report.RowName(p.Input, site/2)
			lines = append(lines, picture.Shape{Paths: []picture.Path{picture.Polyline(p.ends[site : site+2])}, Note: note})
		}
	}
	return picture.Scene{Title: title + " of " + p.Input.Source, View: p.View, Box: p.box, Layers: append(layers,
		picture.Layer{Name: "segment", Style: picture.Style{Kind: picture.Lines, Color: picture.Orange, Size: 2.5 * thin}, Shapes: slices.Values(lines)},
		picture.Layer{Name: "end", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * thin}, Shapes: slices.Values(ends)},
	)}
}
