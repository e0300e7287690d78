package segments

import (
	"math"
	"slices"

	"github.com/unround/unround/internal/portable"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/stabbing"
)

func (in Instance) charted(g *grade.Grader) []grade.Vec {
	ends := make([]grade.Vec, 2*len(in))
	for site := range ends {
		ends[site] = grade.Flat(g.Point(in.end(site)))
	}
	return ends
}

func (in Instance) moved(m grade.Mover) Instance {
	in = slices.Clone(in)
	for row, segment := range in {
		in[row] = stabbing.Segment{m.Move(segment[0]), m.Move(segment[1])}
	}
	return in
}

// clusters is the field in which the segment with the nearest far end owns a point. With a sign of −1, near and far change places.
type clusters struct {
	ends []grade.Vec
	sign float64
}

func (f clusters) distance(p grade.Vec, site int) float64 {
	return f.sign * p.Farther(f.ends[site], f.ends[0])
}

func (f clusters) Owner(p grade.Vec) (owner int) {
	least := math.Inf(1)
	for site := range f.ends {
		if d := f.distance(p, site); d < least && d >= f.distance(p, site^1) {
			owner, least = site, d
		}
	}
	return owner
}

func (f clusters) Gap(p grade.Vec, site, owner int) float64 {
	d := f.distance(p, site)
	return max(f.distance(p, site^1)-d, math.Abs(d-f.distance(p, owner))) / 2
}

const directions = 48

// owns reports whether a site alone owns some number of the points on a small circle.
func (f clusters) owns(d *grade.Diagram, center grade.Vec, site, points int) bool {
	for k := 0; k < directions && points > 0; k++ {
		sin, cos := portable.SinCos(360 * (float64(k) + 0.3) / directions)
		p := center.Plus(64*d.Wide()*max(1, center.Dot(center)), grade.Vec{cos, sin})
		owner := f.Owner(p)
		alone := d.First[owner] == site
		for other := 0; alone && other < len(f.ends); other++ {
			alone = d.First[other] == site || f.Gap(p, other, owner) > d.Limit()
		}
		if alone {
			points--
		}
	}
	return points == 0
}

// Grade grades a claim.
func (t Diagram) Grade(g *grade.Grader, answer claim.Value) {
	f, build := clusters{t.charted(g), 1}, stabbing.BuildHausdorff
	if t.FarthestColor {
		f.sign, build = -1, stabbing.BuildFarthestColor
	}
	d := &grade.Diagram{Grader: g, Field: f, Key: "sites", Degree: 3, Places: f.ends, Twins: g.Twins(len(f.ends), func(site int) []float64 { return f.ends[site][:] })}
	d.Between = func(a, b int) grade.Vec {
		return f.ends[a].Plus(0.5, f.ends[b].Sub(f.ends[a]))
	}
	d.HasWedge = func(p grade.Vec, site int) bool { return f.owns(d, p, site, 1) }
	d.HasHalf = func(p grade.Vec, site int) bool { return f.owns(d, p, site, directions/2-1) }
	d.Sketches = append([]grade.Sketch{sketch(g, t.Diagram)}, grade.Nearby(g, func(m grade.Mover) (grade.Sketch, error) {
		moved, err := build(g.Context, t.moved(m), stabbing.Options(g.Solving))
		if err != nil {
			return grade.Sketch{}, err
		}
		return sketch(g, moved), nil
	})...)
	d.Restless = d.Doubted() // several ties at once can make a face that none alone does
	counts := answer.Get("counts")
	g.Object(counts)
	d.Nodes(answer.Get("nodes"), counts.Get("nodes"), g.At)
	d.Edges(answer)
	for edge := range answer.Get("edges").Items {
		gradeLine(g, edge, f.ends)
	}
	d.Faces(answer.Get("faces"), counts.Get("faces"))
	d.Boundaries(answer, false)
	d.Located(answer.Get("located"), g.Points(t.Queries))
	if !g.Done() {
		g.Rest(answer, d.Calm() && g.Spaced(f.ends), []string{"from", "to", "boundary", "kind", "line"}, "located")
	}
}

// gradeLine grades that the sites of an edge or a side tie along its line.
func gradeLine(g *grade.Grader, item claim.Value, ends []grade.Vec) {
	sites, _ := g.Rows(item.Get("sites"), len(ends))
	if len(sites) < 2 {
		g.Skip(item, "line")
	}
	for i := 1; i < len(sites) && g.Object(item.Get("line")); i++ {
		g.Bisector(item.Get("line"), ends[sites[0]], ends[sites[i]])
	}
}

func sketch(g *grade.Grader, d *stabbing.Diagram) (s grade.Sketch) {
	for node := range d.Nodes() {
		s.Nodes = append(s.Nodes, grade.Node{At: grade.Flat(g.Point(node.Point())), Sites: node.Sites()})
	}
	for h := range d.Edges() {
		s.Edges = append(s.Edges, h.Sites())
	}
	for face := range d.Faces() {
		s.Faces = append(s.Faces, face.Sites())
	}
	return s
}
