package problem

import (
	"fmt"
	"iter"
	"math"
	"sync"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/internal/picture"
)

func (a *regionsAnswer) picture() *regionsPicture {
	p := &regionsPicture{regionsAnswer: a, circlePicture: drawCircles(a.circles), vertices: make(memo[picture.Point], a.Counts().Vertices)}
	p.spread = sync.OnceValue(p.findSpread)
	return p
}

func (a *regionsAnswer) Scene() picture.Scene {
	p := a.picture()
	thin := crowding(a.Counts().Regions / 4)
	return picture.Scene{Title: "Regions of " + a.input.Source, View: p.view, Box: p.box, Layers: []picture.Layer{
		{Name: fmt.Sprintf("region in 0 to %d circles", a.depth), Style: picture.Style{Kind: picture.Areas, Shades: picture.Ramp(a.depth+1, picture.White, picture.White.Toward(picture.Blue, 0.85))}, Shapes: p.areas()},
		{Name: "circle", Style: picture.Style{Kind: picture.Lines, Color: picture.Ink, Size: 1.3 * thin}, Shapes: p.outlines},
		{Name: "crossing", Style: picture.Style{Kind: picture.Dots, Color: picture.Ink, Size: 2.5 * thin}, Shapes: p.vertexMarks(false)},
		{Name: "tangency, or three or more circles", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7 * thin}, Shapes: p.vertexMarks(true)},
		{Name: "centre", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 3.5 * thin}, Shapes: rowMarks(a.input, p.centers)},
	}}
}

type regionsPicture struct {
	*regionsAnswer
	circlePicture
	vertices memo[picture.Point]
	spread   func() []bool
}

func (p *regionsPicture) vertex(v arrangement.Vertex) picture.Point {
	return p.vertices.get(v.Index(), func() picture.Point { return p.view.Quads(v.Point()) })
}

func (p *regionsPicture) areas() iter.Seq[picture.Shape] {
	return deferred(picture.DeferredShape, p.covered, func(_ int, region coveredRegion) (picture.Shape, bool) {
		note := fmt.Sprintf("region %d, cover %s", region.Index(), memberList(region.cover, namesOf(p.input)))
		return picture.Shape{Paths: p.paths(region.Region), Shade: region.depth, Note: note}, true
	})
}

func (p *regionsPicture) paths(region arrangement.Region) []picture.Path {
	paths := []picture.Path{p.path(region.Boundary())}
	for _, arcs := range region.Holes() {
		paths = append(paths, p.path(arcs))
	}
	return paths
}

func (p *regionsPicture) path(arcs []arrangement.Arc) picture.Path {
	start, ok := arcs[0].From()
	if !ok {
		return picture.Circle(p.centers[arcs[0].Row()], p.radii[arcs[0].Row()])
	}
	from := p.vertex(start)
	path := picture.Path{Start: from, Steps: make([]picture.Step, len(arcs))}
	for i, arc := range arcs {
		end, _ := arc.To()
		path.Steps[i] = picture.ArcStep(from, p.vertex(end), p.centers[arc.Row()], arc.Clockwise(), func() bool { return p.isLong(arc) })
		from = path.Steps[i].To
	}
	return path
}

// isLong tells whether an arc whose ends nearly coincide goes all the way round.
func (p *regionsPicture) isLong(arc arrangement.Arc) bool {
	if p.spread()[arc.Row()] {
		return false
	}
	from, _ := arc.From()
	to, _ := arc.To()
	at, center := p.vertex(from), p.centers[arc.Row()]
	heading := picture.Point{X: center.Y - at.Y, Y: at.X - center.X}
	if arc.Clockwise() {
		heading = picture.Point{X: -heading.X, Y: -heading.Y}
	}
	return goesRound(heading, from.Point, to.Point)
}

// findSpread marks the rows whose circle has vertices well apart, and so no arc that goes all the way round.
// Where ties are off by an ulp most arcs are tiny, and this spares them exact comparisons.
func (p *regionsPicture) findSpread() []bool {
	spread, seen, first := make([]bool, len(p.radii)), make([]bool, len(p.radii)), make([]arrangement.Vertex, len(p.radii))
	for v := range p.Vertices() {
		for _, row := range v.Rows() {
			if !seen[row] {
				seen[row], first[row] = true, v
			} else if !spread[row] {
				a, b := p.vertex(first[row]), p.vertex(v)
				spread[row] = math.Hypot(a.X-b.X, a.Y-b.Y) > 1e-5*p.radii[row]
			}
		}
	}
	return spread
}

func (p *regionsPicture) vertexMarks(degenerate bool) iter.Seq[picture.Shape] {
	return deferred(picture.DeferredShape, p.Vertices(), func(_ int, v arrangement.Vertex) (picture.Shape, bool) {
		if v.IsDegenerate() != degenerate {
			return picture.Shape{}, false
		}
		return picture.Shape{At: p.vertex(v), Note: "on " + rowSet(p.input, v.Rows())}, true
	})
}
