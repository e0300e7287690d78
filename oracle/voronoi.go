package oracle

import (
	"context"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/family"
	"github.com/unround/unround/oracle/internal/sites"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// Voronoi asks for a weighted diagram, and takes a DiagramAnswer.
type Voronoi struct {
	Sites  []wavefront.Site
	OnLine bool               // as wavefront.BuildLine has them
	Box    *Box               // that the cells are clipped to
	At     *exact.Rat         // the time of the field "wavefront"
	Locate []predicates.Point // the points of the field "located"
}

func (q Voronoi) solve(ctx context.Context, opts job.Options) (truth, error) {
	in := sites.Instance{Sites: q.Sites, Box: q.Box.corners(), Time: q.At, Queries: q.Locate}
	if q.OnLine {
		line, err := wavefront.BuildLine(ctx, q.Sites, wavefront.Options(opts))
		return sites.Line{Instance: in, Line: line}, err
	}
	d, err := wavefront.Build(ctx, q.Sites, wavefront.Options(opts))
	return sites.Plane{Instance: in, Diagram: d}, err
}

var siteLayouts = [][]string{
	{"x"}, {"x", "y"}, {"x", "y", "w"}, {"x", "y", "w", "a"}, {"x", "y", "w", "a", "x2", "y2"},
	{"x", "w"}, {"x", "w", "a"}, {"x", "y", "a"}, {"x", "y", "x2", "y2"}, {"x", "y", "w", "x2", "y2"}, {"x", "y", "a", "x2", "y2"},
}

var voronoiKind = &kind{"voronoi", family.Sites, siteLayouts, func(s *settings) func(table) (Question, error) {
	at := s.number("at")
	s.isSet("areas")
	s.noLocate()
	return func(t table) (Question, error) {
		all, err := eachRow(t, func(r row) (wavefront.Site, error) {
			from, weight := r.point("x", "y"), r.or("w", exact.Int(1))
			site, err := wavefront.NewSite(from, weight)
			if t.has("x2") {
				site, err = wavefront.NewSegment(from, r.point("x2", "y2"), weight)
			}
			if t.has("a") {
				site = site.WithOffset(r.get("a"))
			}
			return site, err
		})
		return Voronoi{Sites: all, Box: t.box(), OnLine: !t.has("y"), At: at}, err
	}
}}
