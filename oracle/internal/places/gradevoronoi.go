package places

import (
	"math"
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/sphere"
)

// allow sets the allowance by the span of the latitudes or longitudes. A small one counts as about a degree, since
// rounding places to unit vectors already moves their nodes by more than a share of it.
func allow(g *grade.Grader, at []grade.Vec) {
	span := 0.0
	for _, degrees := range []func(p grade.Vec) float64{
		func(p grade.Vec) float64 { return angle(p[2], p.XY().Length()) },
		func(p grade.Vec) float64 { return angle(p[1], p[0]) },
	} {
		lo, hi := 180.0, -180.0
		for _, p := range at {
			lo, hi = min(lo, degrees(p)), max(hi, degrees(p))
		}
		span = max(span, hi-lo)
	}
	g.Allowance = float64(g.Share*min(max(span, 1), 180)*radiansPerDegree) + 0x1p-46
}

func (in Instance) charted() []grade.Vec {
	at := make([]grade.Vec, len(in))
	for row, v := range in.vectors() {
		at[row] = grade.Vec(v)
	}
	return at
}

func moved(m grade.Mover, at []grade.Vec) Instance {
	in := make(Instance, len(at))
	for row, p := range at {
		// A step that is as long as the vector could make it zero, but a random one does not.
		in[row], _ = sphere.DirectionFromFloat64(p[0]+m.Step(), p[1]+m.Step(), p[2]+m.Step())
	}
	return in
}

// readPlace grades that the forms of a claimed place agree, and returns it if it is whole.
func readPlace(g *grade.Grader, item claim.Value) (grade.Vec, bool) {
	var given grade.Vec
	axes := 0
	for key, v := range item.Fields {
		if isPlaceField(key) {
			if x, ok := g.Number(v, 0); ok && len(key) == 1 {
				given[key[0]-'x'], axes = x, axes+1
			}
		}
	}
	p, ok := claimedVector(item)
	if axes == 3 {
		g.Off(math.Abs(given.Length()-1), "%s is not a unit vector", item)
	}
	if other, both := claimedDegrees(item); ok && both {
		g.Off(grade.Vec(p).To(grade.Vec(other)), "%s: lat and lon are not the place of x, y and z", item)
	}
	return grade.Vec(p), ok
}

// angles is the field in which the nearest place owns a point, or with a sign of −1 the farthest.
type angles struct {
	at   []grade.Vec
	sign float64
}

func (f angles) lead(p grade.Vec, a, b int) float64 { return f.sign * p.Dot(f.at[a].Sub(f.at[b])) }

func (f angles) Owner(p grade.Vec) (owner int) {
	for site := range f.at {
		if f.lead(p, site, owner) > 0 {
			owner = site
		}
	}
	return owner
}

func (f angles) Gap(p grade.Vec, site, owner int) float64 {
	return grade.ToWall(f.lead(p, owner, site)-0x1p-50, p.Cross(f.at[site]).Length()+p.Cross(f.at[owner]).Length(), 1)
}

func (f angles) between(a, b int) grade.Vec {
	return grade.Vec{}.Plus(f.sign, halfway(f.at[a], f.at[b]))
}

func halfway(p, q grade.Vec) grade.Vec {
	sum := p.Plus(1, q)
	return grade.Vec{}.Plus(1/max(sum.Length(), 1/grade.Far), sum)
}

// Grade grades a claim.
func (t Voronoi) Grade(g *grade.Grader, answer claim.Value) {
	f, build := angles{t.charted(), 1}, sphere.Build
	if t.Farthest {
		f.sign, build = -1, sphere.BuildFarthest
	}
	allow(g, f.at)
	twins := g.Twins(len(f.at), func(row int) []float64 { return f.at[row][:] })
	if v := answer.Get("triangles"); v.Present() {
		mesh := grade.Mesh{Grader: g, Twins: twins, Points: f.at}
		for node := range t.Nodes() {
			mesh.Polygons = append(mesh.Polygons, node.Polygon())
		}
		mesh.Triangles(v)
	}
	if answer = answer.Without("triangles"); g.Done() || !slices.ContainsFunc([]string{"counts", "nodes", "edges", "cells", "located"}, answer.Has) {
		return
	}
	d := &grade.Diagram{Grader: g, Field: f, Twins: twins, Key: "sites", Degree: 3, Convex: true, Between: f.between, Halfway: halfway}
	d.Sketches = append([]grade.Sketch{sketch(g, t.Diagram, len(f.at))}, grade.Nearby(g, func(m grade.Mover) (grade.Sketch, error) {
		other, err := build(g.Context, moved(m, f.at), sphere.Options(g.Solving))
		if err != nil {
			return grade.Sketch{}, err
		}
		return sketch(g, other, len(f.at)), nil
	})...)
	counts := answer.Get("counts")
	if g.Object(counts) {
		g.Count(counts.Get("sites"), claim.Value{}, d.SiteRange())
	}
	d.Nodes(answer.Get("nodes"), counts.Get("nodes"), func(item claim.Value) (grade.Vec, bool) { return readPlace(g, item) })
	d.Edges(answer)
	gradeCells(d, answer)
	if t.Queries != nil {
		d.Located(answer.Get("located"), Instance(t.Queries).charted())
	}
	if !g.Done() {
		calm := d.Calm() && g.Spaced(f.at)
		if g.Rest(answer, calm, []string{"from", "to", "polygon"}, "located", "area", "area_km2"); !calm {
			g.Skip(answer.Get("cells"), "nodes")
		}
	}
}

const earthRadius = 6371.0088

func gradeCells(d *grade.Diagram, answer claim.Value) {
	cells, nodes := answer.Get("cells"), slices.Collect(answer.Get("nodes").Items)
	if !cells.Present() {
		return
	}
	d.Cells(cells, false)
	if cells.Has("area") {
		d.Areas(cells, "area", 1)
	}
	if cells.Has("area_km2") {
		d.Areas(cells, "area_km2", 1/(earthRadius*earthRadius))
	}
	for cell := range cells.Items {
		if site, ok := cell.Get("site").Int(); ok {
			for corner := range cell.Get("nodes").Items {
				d.Refers(corner, answer.Get("nodes"), nodes, site)
			}
		}
	}
}

func sketch(g *grade.Grader, d *sphere.Diagram, rows int) (s grade.Sketch) {
	for node := range d.Nodes() {
		s.Nodes = append(s.Nodes, grade.Node{At: grade.Vec(vectorOf(node.Point())), Sites: node.Rows()})
	}
	for e := range d.Edges() {
		left, right := e.Sides()
		s.Edges = append(s.Edges, []int{min(left, right), max(left, right)})
	}
	for cell := range d.Cells() {
		s.Faces = append(s.Faces, []int{cell.Row()})
	}
	s.Areas = func() ([]float64, error) {
		areas := make([]float64, rows)
		for cell := range d.Cells() {
			area, err := cell.Area(g.Context)
			if err != nil {
				return nil, err
			}
			areas[cell.Row()] = area.Steradians().Float64()
		}
		return areas, nil
	}
	return s
}
