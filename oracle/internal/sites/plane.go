// Package sites judges and audits weighted Voronoi diagrams, in the plane and on a line.
package sites

import (
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/diagram"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// An Instance is sites, with what is asked of their diagram.
type Instance struct {
	Sites   []wavefront.Site
	Box     *[2]predicates.Point // the lower left and upper right corners, or nil
	Time    *exact.Rat
	Queries []predicates.Point
}

// Frame measures the sites.
func (in Instance) Frame() judge.Frame {
	return judge.FrameOf(2*len(in.Sites), func(i int) (predicates.Point, exact.Rat) {
		if i%2 == 0 {
			return in.Sites[i/2].Point(), exact.Rat{}
		}
		return in.Sites[i/2].End(), exact.Rat{}
	})
}

// timeSize is what the tolerance of a time is a share of, where that is smaller. With offsets, a time is a difference.
func (in Instance) timeSize() judge.Size {
	var size exact.Rat
	for _, site := range in.Sites {
		if site.Offset().Sign() != 0 {
			size = exact.Max(size, site.Offset().Abs().MustQuo(site.Weight()))
		}
	}
	return judge.SizeOf(size)
}

// Plane is a solved diagram.
type Plane struct {
	Instance
	*wavefront.Diagram
}

func place(node wavefront.Node) judge.Numbers {
	x, y, time := node.Float64()
	return judge.Numbers{Near: [3]float64{x, y, time}, Exact: func(i int) judge.Real {
		at := node.Place()
		return [...]exact.Algebraic{at.X, at.Y, at.Time}[i]
	}}
}

type planeJudge struct {
	*diagram.Diagram
	truth Plane
	edges func() []wavefront.HalfEdge
}

// Check judges a claim.
func (t Plane) Check(j *judge.Judge, answer claim.Value) {
	n, timeSize := t.Counts(), t.timeSize()
	nodes := judge.Lazy(func() []wavefront.Node { return slices.AppendSeq(make([]wavefront.Node, 0, n.Nodes), t.Nodes()) })
	p := &planeJudge{truth: t, edges: judge.Lazy(func() []wavefront.HalfEdge {
		return slices.AppendSeq(make([]wavefront.HalfEdge, 0, n.Edges), t.Edges())
	})}
	p.Diagram = diagram.New(j, diagram.Graph{
		Nodes: n.Nodes, Edges: n.Edges, EdgeField: p.edgeField, Way: p.way,
		NodeSites: func(node int) []int { return nodes()[node].Rows() },
		Place:     func(node int) judge.Numbers { return place(nodes()[node]) },
		Edge: func(edge int) diagram.Edge {
			h := p.edges()[edge]
			return diagram.Edge{Sites: h.Rows(), From: judge.IndexOf(h.From()), To: judge.IndexOf(h.To())}
		},
		NodeField: func(key string, v claim.Value, node int) bool {
			if key == "t" {
				j.Number(v, p.Place(node), 2, timeSize)
			}
			return key == "t" || j.PointField(key, v, p.Place(node))
		},
	}, answer)
	for key, v := range answer.Fields {
		switch {
		case key == "counts":
			p.Counts(v, judge.Count{Key: "sites", N: n.Sites}, judge.Count{Key: "faces", N: n.Faces})
		case key == "hidden":
			j.Rows(v, t.Hidden())
		case key == "cells":
			t.cells(j, v)
		case key == "located":
			judge.Located(j, v, t.Queries, t.Locate)
		case key == "wavefront" && t.Time != nil:
			t.front(j, v, "arcs", func(arcs claim.Value) { t.arcs(j, arcs) })
		case key != "nodes" && key != "edges" && key != "faces":
			j.Other(key, v)
		}
	}
	p.MatchGraph()
	if faces := answer.Get("faces"); faces.Present() {
		p.faces(faces)
	}
}

// way holds an edge whose rows ascend to the rule that the lower one is on the left. The fields left and right overrule that.
func (p *planeJudge) way(item claim.Value, edge int) judge.Way {
	var room [4]int
	h := p.edges()[edge]
	rows, _ := item.Get("sites").AppendInts(room[:0])
	if len(rows) != 2 || rows[0] > rows[1] || item.Get("left").Present() || item.Get("right").Present() || h.Row() != rows[0] || h.Twin().Row() != rows[1] {
		return judge.EitherWay
	}
	return judge.SameWay
}

func (p *planeJudge) edgeField(key string, v claim.Value, edge int, reversed bool) bool {
	h := p.edges()[edge]
	switch key {
	case "left", "right":
		if reversed == (key == "left") {
			h = h.Twin()
		}
		p.Int(v, h.Row())
	case "curve":
		p.curve(v, h, reversed)
	case "pieces":
		p.Skip(key)
	default:
		return false
	}
	return true
}

func (p *planeJudge) curve(v claim.Value, h wavefront.HalfEdge, reversed bool) {
	near, ok := h.RoundedBisector()
	if !ok {
		p.Skip("curve")
		return
	}
	if !p.Object(v) {
		return
	}
	ends := min(judge.IndexOf(h.From())+1, 1) + min(judge.IndexOf(h.To())+1, 1)
	kind := [...]string{"circle", "circle", "arc"}[ends]
	circle := judge.Numbers{Near: [3]float64{near.X, near.Y, near.Radius}, Exact: func(i int) judge.Real {
		b, _ := h.Bisector()
		return [...]judge.Real{b.Center.X, b.Center.Y, judge.Root(b.SquaredRadius).Exact(0)}[i]
	}}
	if near.Straight {
		kind = [...]string{"line", "ray", "segment"}[ends]
		p.Line(v, judge.Line{Near: [4]float64{near.X, near.Y, near.DX, near.DY}, Exact: func() (through, direction predicates.Point) {
			b, _ := h.Bisector()
			return b.Through, b.Direction
		}}, reversed)
	}
	for key, field := range v.Fields {
		switch {
		case key == "kind":
			p.Text(field, kind)
		case near.Straight && judge.IsLineField(key), !near.Straight && p.PointField(key, field, circle):
		case !near.Straight && key == "radius":
			p.Length(field, circle, 2)
		case !near.Straight && key == "clockwise":
			p.Bool(field, near.Clockwise != reversed)
		case judge.IsLineField(key) || key == "radius" || key == "clockwise":
			p.Differ("%s has %s, but is a %s", v, key, kind)
		default:
			p.Other(key, field)
		}
	}
}

func sides(cycle []wavefront.HalfEdge) []diagram.Side {
	sides := make([]diagram.Side, len(cycle))
	for i, h := range cycle {
		sides[i] = diagram.Side{Edge: h.Edge(), Reversed: h.Reversed()}
	}
	return sides
}

func (p *planeJudge) faces(v claim.Value) {
	faces := slices.Collect(p.truth.Faces())
	boundary := judge.Memo(len(faces), func(face int) []diagram.Side { return sides(faces[face].Boundary()) })
	bySite := judge.Lazy(func() judge.Index[int] {
		return judge.NewIndex(len(faces), func(face int, add func(int)) { add(faces[face].Row()) })
	})
	byEdge := diagram.ByEdge(len(faces), boundary)
	p.Match(v, &judge.List{
		Len: len(faces),
		Judge: func(item claim.Value, face int, _ bool) {
			if p.Object(item) {
				p.face(item, faces[face], func() []diagram.Side { return boundary(face) })
			}
		},
		Narrow: func(item claim.Value) ([]int, bool) {
			row, hasRow := item.Get("site").Int()
			if hasRow && len(bySite().Find(row)) < 4 {
				return bySite().Find(row), true
			}
			if wants, ok := p.ByFirstEdge(item.Get("boundary"), byEdge); ok {
				return wants, true
			}
			return bySite().Find(row), hasRow
		},
		Describe: func(face int) (string, []exact.Rat) {
			at := p.truth.Sites[faces[face].Row()].Point()
			return fmt.Sprintf(`{"site":%d,"bounded":%t}`, faces[face].Row(), faces[face].Bounded()), []exact.Rat{at.X, at.Y}
		},
	})
}

func (p *planeJudge) face(item claim.Value, face wavefront.Face, boundary func() []diagram.Side) {
	for key, v := range item.Fields {
		switch key {
		case "site":
			p.Int(v, face.Row())
		case "sites":
			p.Rows(v, face.Rows())
		case "bounded":
			p.Bool(v, face.Bounded())
		case "boundary":
			p.Boundary(v, boundary())
		case "holes":
			var holes [][]diagram.Side
			for _, hole := range face.Holes() {
				holes = append(holes, sides(hole))
			}
			p.Holes(v, holes)
		default:
			p.Other(key, v)
		}
	}
}
