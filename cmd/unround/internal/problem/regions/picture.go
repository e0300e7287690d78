package regions

import (
	"fmt"
	"iter"
	"math"
	"sync"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem/circleset"
	"github.com/unround/unround/cmd/unround/internal/report"
)

func (a *answer) picture() *drawing {
	p := &drawing{answer: a, Picture: circleset.Draw(a.circles), vertices: make(report.Memo[picture.Point], a.Counts().Vertices)}
	p.spread = sync.OnceValue(p.findSpread)
	return p
}

func (a *answer) Scene() picture.Scene {
	p := a.picture()
	thin := report.Crowding(a.Counts().Regions / 4)
	return picture.Scene{Title: "Regions of " + a.input.Source, View: p.View, Box: p.Box, Layers: []picture.Layer{
		{Name: fmt.Sprintf("region in 0 to %d circles", a.depth), Style: picture.Style{Kind: picture.Areas, Shades: picture.Ramp(a.depth+1, picture.White, picture.White.Toward(picture.Blue, 0.85))}, Shapes: p.fills()},
		{Name: "circle", Style: picture.Style{Kind: picture.Lines, Color: picture.Ink, Size: 1.3 * thin}, Shapes: p.Outlines},
		{Name: "crossing", Style: picture.Style{Kind: picture.Dots, Color: picture.Ink, Size: 2.5 * thin}, Shapes: p.vertexMarks(false)},
		{Name: "tangency, or three or more circles", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7 * thin}, Shapes: p.vertexMarks(true)},
		{Name: "centre", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 3.5 * thin}, Shapes: report.RowMarks(a.input, p.Centers)},
	}}
}

type drawing struct {
	*answer
	circleset.Picture
	vertices report.Memo[picture.Point]
	spread   func() []bool
}

func (p *drawing) vertex(v arrangement.Vertex) picture.Point {
	return p.vertices.Get(v.Index(), func() picture.Point { return p.View.Quads(v.Point()) })
}

func (p *drawing) fills() iter.Seq[picture.Shape] {
	return report.Deferred(picture.DeferredShape, p.covered, func(_ int, region coveredRegion) (picture.Shape, bool) {
		note := fmt.Sprintf("region %d, cover %s", region.Index(), report.MemberList(region.cover, report.NamesOf(p.input)))
		return picture.Shape{Paths: p.paths(region.Region), Shade: region.depth, Note: note}, true
	})
}

func (p *drawing) paths(region arrangement.Region) []picture.Path {
	paths := []picture.Path{p.path(region.Boundary())}
	for _, arcs := range region.Holes() {
		paths = append(paths, p.path(arcs))
	}
	return paths
}

func (p *drawing) path(arcs []arrangement.Arc) picture.Path {
	start, ok := arcs[0].From()
	if !ok {
		return picture.Circle(p.Centers[arcs[0].Row()], p.Radii[arcs[0].Row()])
	}
	from := p.vertex(start)
	path := picture.Path{Start: from, Steps: make([]picture.Step, len(arcs))}
	for i, arc := range arcs {
		end, _ := arc.To()
		path.Steps[i] = picture.ArcStep(from, p.vertex(end), p.Centers[arc.Row()], arc.Clockwise(), func() bool { return p.isLong(arc) })
		from = path.Steps[i].To
	}
	return path
}

// isLong tells whether an arc whose ends nearly coincide goes all the way round.
func (p *drawing) isLong(arc arrangement.Arc) bool {
	if p.spread()[arc.Row()] {
		return false
	}
	from, _ := arc.From()
	to, _ := arc.To()
	at, center := p.vertex(from), p.Centers[arc.Row()]
	heading := picture.Point{X: center.Y - at.Y, Y: at.X - center.X}
	if arc.Clockwise() {
		heading = picture.Point{X: -heading.X, Y: -heading.Y}
	}
	return report.GoesRound(heading, from.Point, to.Point)
}

// findSpread marks the rows whose circle has vertices well apart, and so no arc that goes all the way round.
// Where ties are off by an ulp most arcs are tiny, and this spares them exact comparisons.
func (p *drawing) findSpread() []bool {
	spread, seen, first := make([]bool, len(p.Radii)), make([]bool, len(p.Radii)), make([]arrangement.Vertex, len(p.Radii))
	for v := range p.Vertices() {
		for _, row := range v.Rows() {
			if !seen[row] {
				seen[row], first[row] = true, v
			} else if !spread[row] {
				a, b := p.vertex(first[row]), p.vertex(v)
				spread[row] = math.Hypot(a.X-b.X, a.Y-b.Y) > 1e-5*p.Radii[row]
			}
		}
	}
	return spread
}

func (p *drawing) vertexMarks(degenerate bool) iter.Seq[picture.Shape] {
	return report.Deferred(picture.DeferredShape, p.Vertices(), func(_ int, v arrangement.Vertex) (picture.Shape, bool) {
		if v.IsDegenerate() != degenerate {
			return picture.Shape{}, false
		}
		return picture.Shape{At: p.vertex(v), Note: "on " + report.RowSet(p.input, v.Rows())}, true
	})
}

func (a *answer) Facts(scene picture.Scene) report.Facts {
	return report.Chain(a.Sheet().PlanarFacts(scene.View, a.vertexRecords()), report.RowFacts(scene.View, a.input, "x", "y", "r", "r2"))
}

func (a *answer) Chart(opts picture.MapOptions) (report.Features, error) {
	p, s := a.picture(), a.Sheet()
	c, err := picture.NewChart(p.View, p.Box, opts)
	return report.Chain(
		report.Deferred(picture.Deferred, a.covered, func(index int, region coveredRegion) (picture.Feature, bool) {
			return c.Area(p.paths(region.Region), s.Properties(report.Record{Kind: "region", Index: index, Members: region.cover},
				func(w *jsonout.Writer) {
					w.Int("depth", region.depth)
					a.areas.writeRegion(w, index)
				}))
		}),
		s.Points(c, a.vertexRecords()),
		circleset.CenterFeatures(c, a.input, a.circles),
	), err
}
