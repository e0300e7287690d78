package sites

import (
	"context"
	"errors"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// Grade grades a claim.
func (t Plane) Grade(g *grade.Grader, answer claim.Value) {
	cells := answer.Get("cells")
	if dual, ok, err := t.triangulation(g.Context); g.Fail(err) {
		return
	} else if ok && cells.Present() {
		dual.GradeCells(g, cells)
		cells = claim.Value{}
	}
	if !answer.Get("wavefront").Present() {
		t.Time = nil
	}
	f := t.times(g)
	d := f.diagram(3)
	d.Sketches = append([]grade.Sketch{t.sketch(g)}, grade.Nearby(g, t.movedSketch)...)
	f.common(d, answer, t.Queries, g.At)
	d.Edges(answer)
	d.Boundaries(answer, true)
	for edge := range answer.Get("edges").Items {
		f.curve(edge)
	}
	if cells.Present() && t.arePlain() {
		d.Cells(cells, true)
		d.Areas(cells, "area", 1)
	}
	f.front(answer.Get("wavefront"), t.Time, "arcs", f.arc)
	if !g.Done() {
		calm := d.Calm() && g.Spaced(f.from)
		g.Rest(answer, calm, []string{"from", "to", "boundary", "holes", "bounded", "left", "right", "wavefront"}, "cells", "located", "curve")
		// The centre of a large circle moves far, so what else a curve says is judged without any place.
		if answer.Has("curve") {
			g.Rest(answer, calm, []string{"kind", "clockwise"}, "cells", "located", "wavefront", "x", "y", "dx", "dy", "radius")
		}
	}
}

// common grades what the plane and the line share.
func (f *times) common(d *grade.Diagram, answer claim.Value, queries []predicates.Point, place func(claim.Value) (grade.Vec, bool)) {
	counts := answer.Get("counts")
	if d.Object(counts) {
		d.Count(counts.Get("sites"), claim.Value{}, d.SiteRange())
	}
	d.Hidden(answer.Get("hidden"))
	d.Nodes(answer.Get("nodes"), counts.Get("nodes"), func(item claim.Value) (grade.Vec, bool) {
		p, ok := place(item)
		if ok {
			f.timeAt(item, p)
		}
		return p, ok
	})
	d.Faces(answer.Get("faces"), counts.Get("faces"))
	d.Located(answer.Get("located"), d.Points(queries))
}

// curve grades that two sites tie at some points of a claimed line or circle.
func (f *times) curve(edge claim.Value) {
	v := edge.Get("curve")
	sites, _ := f.Rows(edge.Get("sites"), len(f.from))
	at, placed := f.At(v)
	if !v.Present() || !f.Object(v) {
		return
	}
	if len(sites) < 2 || !placed {
		f.Skip(edge, "curve")
		return
	}
	site, rounding := f.from[sites[0]], float64(0x1p-50*at.Length())
	var points []grade.Vec
	if radius, ok := f.Number(v.Get("radius"), 1); ok {
		points = []grade.Vec{at.Plus(radius, grade.Vec{0, 1}), at.Plus(radius, grade.Vec{1, 0})}
		if site.To(at) > f.Limit() {
			points = append(points, at.Plus(radius/site.To(at), site.Sub(at)))
		}
	} else if along, _ := f.Direction(v); along != (grade.Vec{}) {
		foot := at.Plus(site.Sub(at).Dot(along), along)
		points = []grade.Vec{foot, foot.Plus(1, along)}
	} else {
		f.Skip(edge, "curve")
	}
	for _, p := range points {
		f.Off(f.Gap(p, sites[0], sites[1])-rounding, "%s is not where its sites tie", v)
	}
}

// refusal marks an error of the moved instance itself, such as segments that have come to cross.
func refusal(ctx context.Context, err error) error {
	if ctx.Err() != nil || errors.Is(err, exact.ErrTooLarge) {
		return err
	}
	return grade.ErrRefused
}

func (t Plane) movedSketch(m grade.Mover) (_ grade.Sketch, err error) {
	t.Instance = t.moved(m, false)
	if t.Diagram, err = wavefront.Build(m.Context, t.Sites, wavefront.Options(m.Solving)); err != nil {
		return grade.Sketch{}, refusal(m.Context, err)
	}
	return t.sketch(m.Grader), nil
}

func (t Plane) sketch(g *grade.Grader) (s grade.Sketch) {
	for node := range t.Nodes() {
		s.Nodes = append(s.Nodes, grade.Node{At: grade.Flat(g.Numbers(place(node))), Sites: node.Rows()})
	}
	for h := range t.Edges() {
		s.Edges = append(s.Edges, h.Rows())
	}
	for face := range t.Faces() {
		if s.Faces = append(s.Faces, []int{face.Row()}); !face.Bounded() {
			s.Other = append(s.Other, []int{face.Row()})
		}
	}
	if t.Time != nil {
		arcs, err := t.At(g.Context, *t.Time)
		g.Fail(err)
		for _, arc := range arcs {
			if s.Other = append(s.Other, []int{arc.Row, arc.Row}); !arc.Whole {
				other, _ := arc.From.Other()
				s.Other = append(s.Other, []int{arc.Row, arc.Row, other})
			}
		}
	}
	s.Areas = func() ([]float64, error) {
		exactly, err := t.areas(g.Context)
		areas := make([]float64, len(exactly))
		for row, area := range exactly {
			areas[row] = g.Area(area)
		}
		return areas, err
	}
	return s
}

// Grade grades a claim.
func (t Line) Grade(g *grade.Grader, answer claim.Value) {
	f := t.times(g)
	d := f.diagram(2)
	d.Sketches = append([]grade.Sketch{t.sketch(g)}, grade.Nearby(g, t.movedSketch)...)
	queries := slices.Clone(t.Queries)
	for i := range queries {
		queries[i].Y = exact.Rat{}
	}
	f.common(d, answer, queries, f.onLine)
	f.front(answer.Get("wavefront"), t.Time, "points", f.frontPoint)
	g.Count(answer.Get("counts").Get("edges"), answer.Get("edges"), grade.Range{})
	chain(d, answer)
	g.Skip(answer, "wavefront")
	if !g.Done() {
		g.Rest(answer, d.Calm() && g.Spaced(f.from), []string{"from", "to"}, "located", "wavefront")
	}
}

// chain grades that the faces on a line take turns with the nodes, so each node ends one and starts one.
func chain(d *grade.Diagram, answer claim.Value) {
	list := answer.Get("nodes")
	nodes, faces := slices.Collect(list.Items), answer.Get("faces")
	if list.Present() && faces.Present() && faces.Len() != len(nodes)+1 {
		d.Broken("%s has %d items, but there are %d nodes", faces, faces.Len(), len(nodes))
	}
	for _, key := range []string{"from", "to"} {
		var taken grade.Claims
		for face := range faces.Items {
			var node, sites []int
			if site, ok := d.Index(face.Get("site"), len(d.First)); ok {
				sites = []int{site}
			}
			end := face.Get(key)
			if !end.IsNull() {
				i, _ := d.Index(end, faces.Len()-1)
				node = []int{i}
				d.Refers(end, list, nodes, sites...)
			}
			if end.Present() && taken.Add(node) > 1 {
				d.Broken("%s is that of another face too", end)
			}
		}
	}
}

func (f *times) onLine(item claim.Value) (grade.Vec, bool) {
	_, ok := f.Number(item.Get("x"), 1)
	x, _ := item.Get("x").Rat()
	return grade.Flat(f.Point(predicates.Point{X: x})), ok
}

func (t Line) movedSketch(m grade.Mover) (_ grade.Sketch, err error) {
	if t.Line, err = wavefront.BuildLine(m.Context, t.moved(m, true).Sites, wavefront.Options(m.Solving)); err != nil {
		return grade.Sketch{}, err
	}
	return t.sketch(m.Grader), nil
}

func (t Line) sketch(g *grade.Grader) (s grade.Sketch) {
	for node := range t.Nodes() {
		s.Nodes = append(s.Nodes, grade.Node{At: grade.Flat(g.Point(predicates.Point{X: node.X})), Sites: node.Rows})
	}
	for row := range t.Faces() {
		s.Faces = append(s.Faces, []int{row})
	}
	return s
}
