package voronoi

import (
	"iter"
	"math"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// drawSites returns a view, the sites' points in it, and a box round them with their ends and offsets.
func drawSites(sites []wavefront.Site) (view picture.View, points []picture.Point, box picture.Box) {
	item := func(i int) (predicates.Point, exact.Rat) {
		s := sites[i/2]
		return [...]predicates.Point{s.Point(), s.End()}[i%2], s.Offset().Mul(s.Offset())
	}
	view, box = picture.NewView(2*len(sites), item), picture.EmptyBox()
	for _, s := range sites {
		at := view.Point(s.Point())
		if points, box = append(points, at), box.With(at, 0); !s.IsPlain() {
			radius := view.Radius(s.Offset().Mul(s.Offset()))
			box = box.With(at, radius).With(view.Point(s.End()), radius)
		}
	}
	return view, points, box
}

type planePicture struct {
	*planeAnswer
	view   picture.View
	box    picture.Box
	points []picture.Point
	nodes  report.Memo[picture.Point]
	shades []int // by row
}

const weightShades = 8

func (a *planeAnswer) picture() *planePicture {
	p := &planePicture{planeAnswer: a}
	p.view, p.points, p.box = drawSites(a.sites)
	p.box = p.box.Padded(0.25)
	p.nodes = make(report.Memo[picture.Point], a.Counts().Nodes)
	return p
}

func (p *planePicture) node(n wavefront.Node) picture.Point {
	return p.nodes.Get(n.Index(), func() picture.Point {
		if p.view.Moves() {
			return p.view.Algebraics(n.Point())
		}
		x, y, _ := n.Float64()
		return picture.Point{X: x, Y: y}
	})
}

// end returns the far end of a segment, or the point of any other site.
func (p *planePicture) end(row int) picture.Point {
	if p.sites[row].IsPlain() {
		return p.points[row]
	}
	return p.view.Point(p.sites[row].End())
}

func (a *planeAnswer) Scene() picture.Scene {
	p := a.picture()
	p.shadeByWeight()
	thin := report.Crowding(len(a.sites))
	outline, draw := p.tracers(&picture.Chart{Box: p.box})
	areas := report.Deferred(picture.DeferredShape, a.Faces(), func(_ int, face wavefront.Face) (picture.Shape, bool) {
		return picture.Shape{Paths: outline(face), Shade: p.shades[face.Row()], Note: "nearest to " + report.RowSet(a.input, face.Rows())}, true
	})
	edges := report.Deferred(picture.DeferredShape, a.Edges(), func(_ int, h wavefront.HalfEdge) (picture.Shape, bool) {
		return picture.Shape{Paths: draw(h), Note: "between " + report.RowSet(a.input, h.Rows())}, true
	})
	layers := []picture.Layer{
		{Name: "face, light to heavy", Style: picture.Style{Kind: picture.Areas, Shades: picture.Ramp(weightShades, 0xfdf8e1, picture.White.Toward(picture.SkyBlue, 0.6))}, Shapes: areas},
		{Name: "edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Ink, Size: 1.3 * thin}, Shapes: edges},
		{Name: "node", Style: picture.Style{Kind: picture.Dots, Color: picture.Ink, Size: 2.5 * thin}, Shapes: p.nodeMarks(false)},
		{Name: "node of four or more sites", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7 * thin}, Shapes: p.nodeMarks(true)},
		{Name: "site", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * thin}, Shapes: report.RowMarks(a.input, p.points)},
	}
	layers = slices.Insert(layers, 2, p.bodies(thin)...)
	if a.time != nil {
		layers = slices.Insert(layers, 2, picture.Layer{
			Name: "wavefront at time " + a.time.Decimal(4), Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 2 * thin}, Shapes: p.frontArcs,
		})
	}
	return picture.Scene{Title: "Weighted Voronoi diagram of " + a.input.Source, View: p.view, Box: p.box, Layers: layers}
}

func (p *planePicture) shadeByWeight() {
	weights := make([]exact.Rat, len(p.sites))
	for row := range weights {
		weights[row] = p.sites[row].Weight()
	}
	sorted := slices.CompactFunc(slices.SortedFunc(slices.Values(weights), exact.Rat.Cmp), func(x, y exact.Rat) bool { return x.Cmp(y) == 0 })
	for _, w := range weights {
		rank, _ := slices.BinarySearchFunc(sorted, w, exact.Rat.Cmp)
		p.shades = append(p.shades, rank*(weightShades-1)/max(len(sorted)-1, 1))
	}
}

// curve returns the circle of Apollonius of a half-edge's sites, at its point between them.
// Only their differences are taken exactly, which is all that floats would get wrong.
func (p *planePicture) curve(h wavefront.HalfEdge) picture.Curve {
	left, right := &p.sites[h.Row()], &p.sites[h.Twin().Row()]
	tangent := predicates.Point{X: left.Point().Y.Sub(right.Point().Y), Y: right.Point().X.Sub(left.Point().X)}
	c := picture.Curve{Tangent: picture.Direction(tangent)}
	if excess := right.Weight().Sub(left.Weight()); excess.Sign() != 0 {
		bend := (picture.Ratio(excess, left.Weight()) + picture.Ratio(excess, right.Weight())) / p.view.Distance(tangent)
		if c.Bend = bend; !(math.Abs(bend) < 1e100) {
			c.Bend = float64(excess.Sign()) * 1e100
		}
	}
	a, b := p.points[h.Row()], p.points[h.Twin().Row()]
	s, t := 1/(1+picture.Ratio(left.Weight(), right.Weight())), 1/(1+picture.Ratio(right.Weight(), left.Weight()))
	c.Through = picture.Point{X: s*a.X + t*b.X, Y: s*a.Y + t*b.Y}
	if size := func(v picture.Point) float64 { return math.Abs(v.X) + math.Abs(v.Y) }; 16*size(c.Through) < s*size(a) {
		whole, _ := h.Bisector() // the sum has cancelled
		c.Through = p.view.Point(whole.Through)
	}
	return c
}

func (p *planePicture) follow(pen *picture.Pen, h wavefront.HalfEdge) {
	c, from, to := p.curve(h), math.Inf(-1), math.Inf(1)
	start, starts := h.From()
	end, ends := h.To()
	if starts {
		from = c.Distance(p.node(start))
	}
	if ends {
		to = c.Distance(p.node(end))
	}
	switch {
	case c.Bend == 0:
	case !starts:
		from, to = -c.Length()/2, c.Length()/2
	case math.Abs(to-from) < 1e-9*min(c.Length(), math.Abs(from)+p.box.Max.X-p.box.Min.X):
		if start == end || report.GoesRound(c.Heading(from), start.Point, end.Point) {
			to += c.Length()
		}
	case to < from:
		to += c.Length()
	}
	pen.Follow(c, from, max(from, to))
}

func (p *planePicture) paths(pen *picture.Pen, face wavefront.Face) (paths []picture.Path) {
	for _, cycle := range append([][]wavefront.HalfEdge{face.Boundary()}, face.Holes()...) {
		for _, h := range cycle {
			p.follow(pen, h)
			if h.Twin().FromInfinity() {
				pen.RoundInfinity(p.curve(h), p.curve(h.Next()))
			}
		}
		path := pen.Lift()
		if cycle == nil {
			path = pen.Everything()
		}
		paths = append(paths, path)
	}
	return paths
}

func (p *planePicture) nodeMarks(degenerate bool) iter.Seq[picture.Shape] {
	return report.Deferred(picture.DeferredShape, p.Nodes(), func(_ int, node wavefront.Node) (picture.Shape, bool) {
		rows := node.Rows()
		if len(rows) > 3 != degenerate {
			return picture.Shape{}, false
		}
		return picture.Shape{At: p.node(node), Note: "nearest to " + report.RowSet(p.input, rows)}, true
	})
}

func (p *planePicture) frontArcs(yield func(picture.Shape) bool) {
	for _, arc := range p.front {
		focus, radius, round := p.circleOf(arc)
		center := p.view.Point(focus)
		if !(p.view.Radius(radius.Mul(radius)) < 1e6*p.box.Diagonal()) {
			continue // far out of sight, and perhaps past float64
		}
		path := picture.Circle(center, p.view.Radius(radius.Mul(radius)))
		if !arc.Whole {
			from, to := p.view.Algebraics(arc.From.X, arc.From.Y), p.view.Algebraics(arc.To.X, arc.To.Y)
			long := func() bool {
				return report.GoesRound(picture.Point{X: center.Y - from.Y, Y: from.X - center.X},
					func() (x, y exact.Algebraic) { return arc.From.X, arc.From.Y }, func() (x, y exact.Algebraic) { return arc.To.X, arc.To.Y })
			}
			if path = picture.Polyline([]picture.Point{from, to}); round {
				path.Steps[0] = picture.ArcStep(from, to, center, false, long)
			}
		}
		if !yield(picture.Shape{Paths: []picture.Path{path}}) {
			return
		}
	}
}

func (a *planeAnswer) Facts(scene picture.Scene) report.Facts {
	s := a.Sheet()
	s.Rounded = a.general && len(a.sites) > report.MostWithLongForms
	return report.Chain(s.PlanarFacts(scene.View, a.nodeRecords()), report.RowFacts(scene.View, a.input, "x", "y", "w", "a", "x2", "y2"))
}

// writeSharers lists the rows of a tied face, and the features that they came from.
func (a *planeAnswer) writeSharers(w *jsonout.Writer, rows []int) {
	if len(rows) < 2 {
		return
	}
	w.Ints("rows", rows)
	var features []int
	for _, row := range rows {
		if origin, ok := a.input.Origin(row); ok {
			features = append(features, int(origin.Feature))
		}
	}
	if features != nil {
		w.Ints("features", slices.Compact(features))
	}
}

func (a *planeAnswer) Chart(opts picture.MapOptions) (report.Features, error) {
	p := a.picture()
	c, err := picture.NewChart(p.view, p.box, opts)
	if err != nil {
		return nil, err
	}
	outline, _ := p.tracers(c)
	return report.Chain(
		report.Deferred(picture.Deferred, a.Faces(), func(index int, face wavefront.Face) (picture.Feature, bool) {
			return c.Area(outline(face), report.RowProperties(a.input, "face", face.Row(), func(w *jsonout.Writer) {
				w.Int("index", index)
				w.Bool("bounded", face.Bounded())
				a.writeSharers(w, face.Rows())
				a.writeArea(w, face.Row())
			}))
		}),
		a.Sheet().Points(c, a.nodeRecords()),
		report.Deferred(picture.Deferred, slices.Values(a.sites), func(row int, site wavefront.Site) (picture.Feature, bool) {
			if to := p.end(row); to != p.points[row] {
				return c.Line(picture.Polyline([]picture.Point{p.points[row], to}), report.RowProperties(a.input, "segment", row))
			}
			return c.Point(picture.View{}.Point(site.Point()), report.RowProperties(a.input, "site", row))
		}),
	), nil
}
