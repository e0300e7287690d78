package points

import (
	"math"
	"slices"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/diagram"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
)

// powers is the field of a power diagram.
type powers struct {
	at     []grade.Vec
	weight []float64
}

// excess returns the power of a point from one site, less that from another.
func (f powers) excess(p grade.Vec, a, b int) float64 {
	return f.at[b].Sub(f.at[a]).Dot(p.Sub(f.at[a]).Plus(1, p.Sub(f.at[b]))) - (f.weight[a] - f.weight[b])
}

func (f powers) Owner(p grade.Vec) (owner int) {
	for site := range f.at {
		if f.excess(p, site, owner) < 0 {
			owner = site
		}
	}
	return owner
}

func (f powers) radius(site int) float64 { return math.Sqrt(math.Abs(f.weight[site])) }

func (f powers) Gap(p grade.Vec, site, owner int) float64 {
	return grade.ToWall(f.excess(p, site, owner), 2*(p.To(f.at[site])+p.To(f.at[owner])+f.radius(site)+f.radius(owner)), 4)
}

func (f powers) between(a, b int) grade.Vec {
	way := f.at[b].Sub(f.at[a])
	return f.at[a].Plus(0.5+(f.weight[a]-f.weight[b])/max(2*way.Dot(way), 1/grade.Far), way)
}

// A delaunayGrader solves the nearby instances only for the fields that need them, which triangles and polygons do not.
type delaunayGrader struct {
	*grade.Grader
	powers
	truth   Delaunay
	twins   grade.Twins
	diagram func() *grade.Diagram
}

func (t Delaunay) grader(g *grade.Grader) *delaunayGrader {
	d := &delaunayGrader{Grader: g, truth: t}
	for _, site := range t.Sites {
		d.at, d.weight = append(d.at, grade.Flat(g.Point(site.Point()))), append(d.weight, g.Square(site.Weight()))
	}
	d.twins = g.Twins(len(t.Sites), func(row int) []float64 {
		return []float64{d.at[row][0], d.at[row][1], math.Copysign(d.radius(row), d.weight[row])}
	})
	d.diagram = judge.Lazy(func() *grade.Diagram {
		return &grade.Diagram{Grader: g, Field: d.powers, Twins: d.twins, Key: "sites", Degree: 3, Convex: true, Between: d.between, Places: d.at, Frail: d.frail(),
			Sketches: append([]grade.Sketch{t.sketch(g)}, grade.Nearby(g, t.moved)...)}
	})
	return d
}

// frail marks the sites that are hidden if they are moved onto a heavier one.
func (d *delaunayGrader) frail() []bool {
	together := d.Twins(len(d.at), func(row int) []float64 { return d.at[row][:] })
	heaviest, frail := slices.Clone(together.First), make([]bool, len(d.at))
	for row, first := range together.First {
		if d.weight[row] > d.weight[heaviest[first]] {
			heaviest[first] = row
		}
	}
	for row, first := range together.First {
		frail[row] = d.twins.First[row] != d.twins.First[heaviest[first]]
	}
	return frail
}

func (t Delaunay) moved(m grade.Mover) (_ grade.Sketch, err error) {
	t.Sites = slices.Clone(t.Sites)
	for row, site := range t.Sites {
		weight := site.Weight()
		if weight.Sign() != 0 {
			radius := m.Radius(weight.Abs())
			weight = radius.Mul(radius).Mul(exact.Int(int64(weight.Sign())))
		}
		t.Sites[row] = delaunay.NewSite(m.Move(site.Point()), weight)
	}
	if t.Triangulation, err = delaunay.Build(m.Context, t.Sites, delaunay.Options(m.Solving)); err != nil {
		return grade.Sketch{}, err
	}
	return t.sketch(m.Grader), nil
}

func (t Delaunay) sketch(g *grade.Grader) (s grade.Sketch) {
	for node := range t.Nodes() {
		s.Nodes = append(s.Nodes, grade.Node{At: grade.Flat(g.Numbers(place(node))), Sites: node.Rows()})
	}
	for cell := range t.Cells() {
		s.Faces = append(s.Faces, []int{cell.Row()})
		for _, other := range cell.Neighbors() {
			if other > cell.Row() {
				s.Edges = append(s.Edges, []int{cell.Row(), other})
			}
		}
	}
	for _, row := range t.Hull() {
		s.Other = append(s.Other, []int{row})
	}
	s.Areas = func() ([]float64, error) {
		polygon, err := t.clipper()
		areas := make([]float64, len(t.Sites))
		for row := 0; row < len(areas) && err == nil; row++ {
			areas[row] = ringOf(polygon(row), g.Chart).Area()
		}
		return areas, err
	}
	return s
}

// Grade grades a claim.
func (t Delaunay) Grade(g *grade.Grader, answer claim.Value) {
	d, counts := t.grader(g), answer.Get("counts")
	for key, v := range answer.Fields {
		switch key {
		case "counts":
			d.counts(v, answer)
		case "hidden":
			d.diagram().Hidden(v)
		case "hull":
			d.hull(v)
		case "unique":
			if said, ok := g.Bool(v); ok && said != t.Unique() && d.diagram().Calm() {
				g.Broken("%s is %t, but no sites are near to one circle", v, said)
			}
		case "triangles":
			mesh := grade.Mesh{Grader: g, Twins: d.twins, Points: d.at, Weights: d.weight, Polygons: t.dual(nil).Polygons, Hull: t.Hull()}
			mesh.Triangles(v)
		case "cells":
			d.cells(v)
		case "located":
			d.diagram().Located(v, g.Points(t.Queries))
		}
	}
	if answer.Get("nodes").Present() || counts.Get("nodes").Present() {
		d.diagram().Nodes(answer.Get("nodes"), counts.Get("nodes"), g.At)
	}
}

func (d *delaunayGrader) ring(rows []int) (r planar.Ring) {
	for _, row := range rows {
		r = append(r, d.at[row].XY())
	}
	return r.Compact()
}

func (d *delaunayGrader) counts(v, answer claim.Value) {
	if !d.Object(v) {
		return
	}
	sites, ring := d.diagram().SiteRange(), d.ring(d.truth.Hull())
	var hull grade.Range
	for k, p := range ring {
		if p.To(p.Foot(ring[(k+len(ring)-1)%len(ring)], ring[(k+1)%len(ring)])) > d.Limit() {
			hull.Least++
		}
	}
	hull.Least = max(hull.Least, min(sites.Least, 2))
	for _, p := range d.at {
		if !d.Done() && ring.From(p.XY()) <= d.Limit() {
			hull.Most++
		}
	}
	triangles := grade.Range{Least: 2*sites.Least - 2 - min(hull.Most, sites.Least), Most: max(0, 2*sites.Most-2-hull.Least)}
	if triangles.Least < 0 || ring.Area() <= d.Limit()*ring.Perimeter() {
		triangles.Least = 0
	}
	if listed, bad := diagram.ReadTriangles(answer.Get("triangles"), d.twins.First); answer.Get("triangles").Present() && !bad.Present() {
		triangles = grade.Range{Least: len(listed), Most: len(listed)}
	}
	d.Count(v.Get("sites"), claim.Value{}, sites)
	d.Count(v.Get("hull"), claim.Value{}, hull)
	d.Count(v.Get("triangles"), claim.Value{}, triangles)
}

// hull holds a claim against the true hull as a shape.
func (d *delaunayGrader) hull(v claim.Value) {
	own := make([]int, len(d.at))
	for row := range own {
		own[row] = row
	}
	rows, ok := readHull(v, own)
	if !ok || len(rows) == 0 || len(slices.Compact(slices.Sorted(slices.Values(rows)))) < len(rows) {
		d.Broken("%s is not a ring of distinct rows", v)
		return
	}
	d.Off(d.ring(rows).Apart(d.ring(d.truth.Hull()), d.Allowance), "%s is not the shape of the hull", v)
}
