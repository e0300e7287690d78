package problem

import (
	"iter"
	"slices"

	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
	"github.com/unround/unround/wavefront"
)

type features = iter.Seq[picture.Feature]

// A chartable is an Answer in the plane with GeoJSON features, clipped to a window
// or, if that is nil, to the frame of its picture.
type chartable interface {
	chart(*picture.Window) (features, error)
}

// properties describes a part with the same words as its line of CSV.
func (s sheet) properties(r record, more ...func(*jsonout.Writer)) func(*jsonout.Writer) {
	return func(w *jsonout.Writer) {
		w.String("kind", r.kind)
		w.Int("index", r.index)
		var fields []jsonout.Field
		for i, x := range r.numbers {
			fields = append(fields, jsonout.Field{Key: s.numbers[i], Value: x})
		}
		if fields != nil {
			w.Numbers(fields...)
		}
		if w.Ints(s.members, r.members); s.name != nil {
			w.Array("names", func() {
				for _, member := range r.members {
					w.String("", s.name(member))
				}
			})
		}
		for _, write := range more {
			write(w)
		}
	}
}

// points puts records whose first numbers are x and y on a chart.
func (s sheet) points(c *picture.Chart, located recordList) features {
	return deferred(picture.Deferred, located, func(_ int, describe func() record) (picture.Feature, bool) {
		r := describe()
		return c.Point(picture.Point{X: r.numbers[0].Float64(), Y: r.numbers[1].Float64()}, s.properties(r))
	})
}

func (a *regionsAnswer) chart(window *picture.Window) (features, error) {
	p, s := a.picture(), a.sheet()
	c, err := picture.NewChart(p.view, p.box, window)
	return chain(
		deferred(picture.Deferred, a.covered, func(index int, region coveredRegion) (picture.Feature, bool) {
			return c.Area(p.paths(region.Region), s.properties(record{kind: "region", index: index, members: region.cover},
				func(w *jsonout.Writer) { w.Int("depth", region.depth) }))
		}),
		s.points(c, a.vertexRecords()),
		centerFeatures(c, a.input, a.circles),
	), err
}

func (a *weberAnswer) chart(window *picture.Window) (features, error) {
	p, s, best := drawCircles(a.circles), a.sheet(), a.top[0]
	c, err := picture.NewChart(p.view, p.box, window)
	return chain(
		s.points(c, s.records),
		deferred(picture.Deferred, slices.Values(best.Cover), func(_, row int) (picture.Feature, bool) {
			return c.Line(picture.Polyline([]picture.Point{p.view.Point(best.Point), p.centers[row]}), rowProperties(a.input, "link", row))
		}),
		centerFeatures(c, a.input, a.circles),
	), err
}

func centerFeatures(c *picture.Chart, input *table.Table, circles []predicates.Circle) features {
	return deferred(picture.Deferred, slices.Values(circles), func(row int, circle predicates.Circle) (picture.Feature, bool) {
		return c.Point(picture.View{}.Point(circle.Center()), rowProperties(input, "site", row))
	})
}

func (a *planeAnswer) chart(window *picture.Window) (features, error) {
	p := a.picture()
	c, err := picture.NewChart(p.view, p.box, window)
	if err != nil {
		return nil, err
	}
	outline, _ := p.tracers(c)
	return chain(
		deferred(picture.Deferred, a.Faces(), func(index int, face wavefront.Face) (picture.Feature, bool) {
			return c.Area(outline(face), func(w *jsonout.Writer) {
				rowProperties(a.input, "face", face.Row())(w)
				w.Int("index", index)
				w.Bool("bounded", face.Bounded())
			})
		}),
		a.sheet().points(c, a.nodeRecords()),
		deferred(picture.Deferred, slices.Values(a.sites), func(row int, site wavefront.Site) (picture.Feature, bool) {
			if to := p.end(row); to != p.points[row] {
				return c.Line(picture.Polyline([]picture.Point{p.points[row], to}), rowProperties(a.input, "segment", row))
			}
			return c.Point(picture.View{}.Point(site.Point()), rowProperties(a.input, "site", row))
		}),
	), nil
}

// chart also widens the picture, so that its outlines are right all over the chart.
func (p *segmentPicture) chart(window *picture.Window) (c *picture.Chart, segments features, err error) {
	c, err = picture.NewChart(p.view, p.box, window)
	p.box = c.Around(p.box)
	return c, deferred(picture.Deferred, indexes(len(p.segments)), func(_, row int) (picture.Feature, bool) {
		return c.Line(picture.Polyline(p.ends[2*row:2*row+2]), rowProperties(p.input, "segment", row))
	}), err
}

func (a *stabAnswer) chart(window *picture.Window) (features, error) {
	p := a.draw()
	c, segments, err := p.chart(window)
	return chain(
		deferred(picture.Deferred, a.Classes(), func(index int, class stabbing.Class) (picture.Feature, bool) {
			return c.Area([]picture.Path{p.outline(classLegs(class))}, func(w *jsonout.Writer) {
				w.String("kind", "class")
				w.Int("index", index)
				w.String("inside", class.Inside())
				w.Bool("bounded", class.Bounded())
			})
		}),
		a.sheet().points(c, ready(a.extremeRecords)),
		segments,
	), err
}

func (a *clusterAnswer) chart(window *picture.Window) (features, error) {
	p, s := a.draw(), a.sheet()
	c, segments, err := p.chart(window)
	return chain(
		deferred(picture.Deferred, a.Faces(), func(index int, face stabbing.Face) (picture.Feature, bool) {
			var legs []leg
			for _, h := range face.Boundary() {
				legs = append(legs, edgeLeg(h))
			}
			return c.Area([]picture.Path{p.outline(legs)}, s.properties(record{kind: "face", index: index, members: face.Sites()}))
		}),
		s.points(c, clusterNodeRecords(a.Diagram)),
		segments,
	), err
}
