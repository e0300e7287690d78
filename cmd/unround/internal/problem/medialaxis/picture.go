package medialaxis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/predicates"
)

type drawing struct {
	*answer
	view   picture.View
	box    picture.Box
	points []picture.Point // by row
	// direct says that the view leaves the outline where it is, so that the nearest floats can be drawn.
	direct bool
}

func (a *answer) draw() *drawing {
	d := &drawing{answer: a, box: picture.EmptyBox()}
	d.view = picture.NewView(len(a.corners), func(row int) (predicates.Point, exact.Rat) { return a.corners[row], exact.Rat{} })
	d.direct = true
	for _, p := range a.corners {
		at := d.view.Point(p)
		d.points, d.box = append(d.points, at), d.box.With(at, 0)
		d.direct = d.direct && at == picture.View{}.Point(p)
	}
	d.box = d.box.Padded(0.05)
	return d
}

func (d *drawing) place(nearest func() (x, y float64), value func() (x, y exact.Algebraic)) picture.Point {
	if d.direct {
		x, y := nearest()
		return picture.Point{X: x, Y: y}
	}
	return d.view.Algebraics(value())
}

func (d *drawing) circle(c medial.Circle) (center picture.Point, radius float64) {
	if d.direct {
		center.X, center.Y, radius = c.Float64()
		return center, radius
	}
	x, y, r := c.Exact()
	return d.view.Algebraics(x, y), d.view.Length(r)
}

// curve returns the three points of a piece as a Bézier curve.
func (d *drawing) curve(p medial.Piece) (from, control, to picture.Point) {
	from, _ = d.circle(p.From())
	to, _ = d.circle(p.To())
	if p.IsParabola() {
		return from, d.place(p.ControlFloat64, p.Control), to
	}
	return from, between(from, to, 0.5), to
}

func between(p, q picture.Point, share float64) picture.Point {
	return picture.Point{X: p.X + float64(share*(q.X-p.X)), Y: p.Y + float64(share*(q.Y-p.Y))}
}

// edge returns chords that keep within some distance of an edge.
func (d *drawing) edge(e medial.Edge, stray float64) picture.Path {
	var points []picture.Point
	for i, p := range e.Pieces() {
		from, control, to := d.curve(p)
		if i == 0 {
			points = append(points, from)
		}
		// One chord strays by half the way to the control point at most, and n chords by an n²th of that.
		middle := between(from, to, 0.5)
		n := math.Ceil(math.Sqrt((math.Abs(control.X-middle.X) + math.Abs(control.Y-middle.Y)) / 2 / stray))
		for k := 1.0; k < min(n, 1<<16); k++ {
			share := k / min(n, 1<<16)
			points = append(points, between(between(from, control, share), between(control, to, share), share))
		}
		points = append(points, to)
	}
	return picture.Polyline(points)
}

func (d *drawing) outline(polygon int) (paths []picture.Path) {
	row := d.firstRows[polygon]
	for i, ring := range d.polygons[polygon] {
		points := append(slices.Clone(d.points[row:row+len(ring)]), d.points[row])
		var area float64
		for k, p := range points[1:] {
			area += float64((p.X + points[k].X - 2*points[0].X) * (p.Y - points[k].Y))
		}
		if area < 0 == (i == 0) {
			slices.Reverse(points)
		}
		paths, row = append(paths, picture.Polyline(points)), row+len(ring)
	}
	return paths
}

func (d *drawing) loop(loop medial.Loop) picture.Path {
	var points []picture.Point
	for _, s := range loop.Stretches {
		points = append(points, d.place(s.StartFloat64, s.Start))
	}
	path := picture.Polyline(append(points, points[0]))
	for i, s := range loop.Stretches {
		if s.Site().IsCorner() {
			path.Steps[i] = picture.ArcStep(points[i], path.Steps[i].To, d.points[s.Site().From], true, func() bool { return false })
			if math.Abs(path.Steps[i].Sweep) > 4 { // rounding has swapped the ends of a tiny arc
				path.Steps[i].Sweep = 0
			}
		}
	}
	return path
}

func (a *answer) Scene() picture.Scene {
	d, thin := a.draw(), report.Crowding(len(a.corners))
	polygons := func(yield func(picture.Shape) bool) {
		for i := 0; i < len(a.polygons) && yield(picture.Shape{Paths: d.outline(i), Note: "polygon " + a.polygonName(i)}); {
			i++
		}
	}
	edges := report.Deferred(picture.DeferredShape, a.Edges(), func(i int, e medial.Edge) (picture.Shape, bool) {
		return picture.Shape{Paths: []picture.Path{d.edge(e, 2e-5*d.box.Diagonal())}, Note: fmt.Sprintf("edge %d, from node %d to node %d", i, e.From().Index(), e.To().Index())}, true
	})
	nodes := report.Deferred(picture.DeferredShape, a.Nodes(), func(_ int, node medial.Node) (picture.Shape, bool) {
		at, _ := d.circle(node.Circle)
		return picture.Shape{At: at}, true
	})
	circles := report.Deferred(picture.DeferredShape, a.LargestOfEach(), func(_ int, node medial.Node) (picture.Shape, bool) {
		return picture.Shape{Paths: []picture.Path{picture.Circle(d.circle(node.Circle))}}, true
	})
	layers := []picture.Layer{
		{Name: "polygon", Style: picture.Style{Kind: picture.Areas, Shades: []picture.Color{0xfdf8e1}}, Shapes: polygons},
		{Name: "outline", Style: picture.Style{Kind: picture.Lines, Color: picture.Orange, Size: 2 * thin}, Shapes: polygons},
		{Name: "edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Ink, Size: 1.3 * thin}, Shapes: edges},
		{Name: "node", Style: picture.Style{Kind: picture.Dots, Color: picture.Ink, Size: 2.5 * thin}, Shapes: nodes},
		{Name: "largest circle", Style: picture.Style{Kind: picture.Lines, Color: picture.Vermillion, Size: 1.5}, Shapes: circles},
	}
	if a.distance != nil {
		loops := report.Deferred(picture.DeferredShape, slices.Values(a.loops), func(_ int, loop medial.Loop) (picture.Shape, bool) {
			return picture.Shape{Paths: []picture.Path{d.loop(loop)}}, true
		})
		layers = slices.Insert(layers, 2, picture.Layer{Name: "offset by " + a.distance.Decimal(4), Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 2 * thin}, Shapes: loops})
	}
	return picture.Scene{Title: "Medial axis of " + a.input.Source, View: d.view, Box: d.box, Layers: layers}
}

func (a *answer) Facts(scene picture.Scene) report.Facts {
	s := a.Sheet()
	s.Rounded = len(a.corners) > report.MostWithLongForms
	nodes := report.Records("node", a.Nodes(), func(node medial.Node) report.Record {
		r := nodeRecord(node)
		r.Numbers = report.Numbers(node.Exact())
		return r
	})
	return report.Chain(s.PlanarFacts(scene.View, nodes), report.RowFacts(scene.View, a.input, "x", "y"))
}

// Timeline moves the outline inward, and stops at each node.
func (a *answer) Timeline(ctx context.Context, scene picture.Scene) (*picture.Timeline, error) {
	d := a.draw()
	t := &picture.Timeline{Unit: scene.View.UserLength(1).Float64()}
	for e := range a.Edges() {
		for _, p := range e.Pieces() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			var ridge picture.Ridge
			ridge.From, ridge.Control, ridge.To = d.curve(p)
			left, right := p.Sites()
			ridge.Sites = [2][2]picture.Point{{d.points[left.From], d.points[left.To]}, {d.points[right.From], d.points[right.To]}}
			t.Ridges = append(t.Ridges, ridge)
		}
	}
	for node := range a.Nodes() {
		if _, isCorner := node.Corner(); !isCorner && ctx.Err() == nil {
			at, radius := d.circle(node.Circle)
			text := fmt.Sprintf("node %d at t ≈ %s", node.Index(), report.Nearest(circleNumbers(node.Circle)[2]))
			t.Events = append(t.Events, picture.Event{Fact: picture.Fact{At: at, Text: text}, Time: radius})
		}
	}
	slices.SortStableFunc(t.Events, func(p, q picture.Event) int { return cmp.Compare(p.Time, q.Time) })
	return t, ctx.Err()
}

func (a *answer) Chart(opts picture.MapOptions) (report.Features, error) {
	d, s := a.draw(), a.Sheet()
	c, err := picture.NewChart(d.view, d.box, opts)
	if err != nil {
		return nil, err
	}
	// Each feature has the properties of its polygon, and the row at which that starts.
	of := func(kind string, polygon, index int, more func(*jsonout.Writer)) func(*jsonout.Writer) {
		return report.RowProperties(a.input, kind, a.firstRows[polygon], func(w *jsonout.Writer) {
			w.Int("index", index)
			w.Int("polygon", polygon)
			more(w)
		})
	}
	radius := func(node medial.Node) func(*jsonout.Writer) {
		return func(w *jsonout.Writer) { w.Numbers(jsonout.Field{Key: "radius", Value: circleNumbers(node.Circle)[2]}) }
	}
	return report.Chain(
		report.Deferred(picture.Deferred, a.LargestOfEach(), func(i int, node medial.Node) (picture.Feature, bool) {
			return c.Area([]picture.Path{picture.Circle(d.circle(node.Circle))}, of("circle", i, i, radius(node)))
		}),
		report.Deferred(picture.Deferred, a.Edges(), func(i int, e medial.Edge) (picture.Feature, bool) {
			return c.Line(d.edge(e, c.Stray), of("edge", e.From().Polygon(), i, func(w *jsonout.Writer) {
				w.Int("from", e.From().Index())
				w.Int("to", e.To().Index())
			}))
		}),
		report.Deferred(picture.Deferred, slices.Values(a.loops), func(i int, loop medial.Loop) (picture.Feature, bool) {
			return c.Line(d.loop(loop), of("offset", loop.Polygon, i, func(w *jsonout.Writer) { w.Numbers(jsonout.Field{Key: "t", Value: *a.distance}) }))
		}),
		s.Points(c, a.nodeRecords()),
		report.Deferred(picture.Deferred, a.LargestOfEach(), func(i int, node medial.Node) (picture.Feature, bool) {
			x, y, _ := node.Float64()
			return c.Point(picture.Point{X: x, Y: y}, of("largest", i, i, radius(node)))
		}),
	), nil
}
