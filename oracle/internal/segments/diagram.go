// Package segments judges and audits the kinds whose rows are segments: stab, hausdorff and farthest-color.
// End e of row i is site 2i + e.
package segments

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/diagram"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
)

// An Instance is segments.
type Instance []stabbing.Segment

func (in Instance) end(site int) predicates.Point { return in[site/2][site%2] }

// Frame measures the segments.
func (in Instance) Frame() judge.Frame {
	return judge.FrameOf(2*len(in), func(site int) (predicates.Point, exact.Rat) { return in.end(site), exact.Rat{} })
}

// Diagram is a solved Hausdorff or farthest-colour diagram.
type Diagram struct {
	Instance
	*stabbing.Diagram
	FarthestColor bool
	Queries       []predicates.Point
}

// rounded is a point that is worked out only if its nearest floats are not enough.
func rounded(x, y float64, point func() predicates.Point) judge.Numbers {
	return judge.Numbers{Near: [3]float64{x, y}, Exact: func(i int) judge.Real {
		p := point()
		return [...]exact.Rat{p.X, p.Y, {}}[i]
	}}
}

func placeOf(node stabbing.Node) judge.Numbers {
	x, y := node.Float64()
	return rounded(x, y, node.Point)
}

func lineOf(l stabbing.Line) judge.Line {
	return judge.Line{
		Near:  [4]float64{l.Through.X.Float64(), l.Through.Y.Float64(), l.Direction.X.Float64(), l.Direction.Y.Float64()},
		Exact: func() (through, direction predicates.Point) { return l.Through, l.Direction },
	}
}

func judgeLine(j *judge.Judge, v claim.Value, l judge.Line, reversed bool) {
	if !j.Object(v) {
		return
	}
	j.Line(v, l, reversed)
	for key, field := range v.Fields {
		if !judge.IsLineField(key) {
			j.Other(key, field)
		}
	}
}

func kind(special bool, name string) string {
	if special {
		return name
	}
	return "pure"
}

// Check judges a claim. An edge may run either way, if its line and the faces follow.
func (t Diagram) Check(j *judge.Judge, answer claim.Value) {
	n := t.Counts()
	nodes := judge.Lazy(func() []stabbing.Node { return slices.AppendSeq(make([]stabbing.Node, 0, n.Nodes), t.Nodes()) })
	edges := judge.Lazy(func() []stabbing.HalfEdge { return slices.AppendSeq(make([]stabbing.HalfEdge, 0, n.Edges), t.Edges()) })
	line := judge.Memo(n.Edges, func(edge int) judge.Line { return lineOf(edges()[edge].Line()) })
	var d *diagram.Diagram
	d = diagram.New(j, diagram.Graph{
		Nodes: n.Nodes, Edges: n.Edges,
		NodeSites: func(node int) []int { return nodes()[node].Sites() },
		Place:     func(node int) judge.Numbers { return placeOf(nodes()[node]) },
		Edge: func(edge int) diagram.Edge {
			h := edges()[edge]
			return diagram.Edge{Sites: h.Sites(), From: judge.IndexOf(h.From()), To: judge.IndexOf(h.To())}
		},
		NodeField: func(key string, v claim.Value, node int) bool {
			// A part of a mixed node may lack the segment that makes it so.
			if said, _ := v.Quoted(); key == "kind" && (said != "pure" || !d.MaySplit(node)) {
				j.Text(v, kind(nodes()[node].Mixed(), "mixed"))
			}
			return key == "kind" || j.PointField(key, v, d.Place(node))
		},
		EdgeField: func(key string, v claim.Value, edge int, reversed bool) bool {
			switch key {
			case "kind":
				j.Text(v, kind(edges()[edge].Internal(), "internal"))
			case "line":
				judgeLine(j, v, line(edge), reversed)
			}
			return key == "kind" || key == "line"
		},
	}, answer)
	for key, v := range answer.Fields {
		switch key {
		case "counts":
			d.Counts(v, judge.Count{Key: "faces", N: n.Faces})
		case "located":
			judge.Located(j, v, t.Queries, t.Locate)
		case "nodes", "edges", "faces":
		default:
			j.Other(key, v)
		}
	}
	d.MatchGraph()
	if faces := answer.Get("faces"); faces.Present() {
		j.Match(faces, t.faceList(d))
	}
}

func (t Diagram) faceList(d *diagram.Diagram) *judge.List {
	faces := slices.Collect(t.Faces())
	boundary := judge.Memo(len(faces), func(face int) (sides []diagram.Side) {
		for _, h := range faces[face].Boundary() {
			sides = append(sides, diagram.Side{Edge: h.Edge(), Reversed: h.Reversed()})
		}
		return sides
	})
	bySites := judge.NewIndex(len(faces), func(face int, add func(uint64)) { add(judge.Hash(faces[face].Sites()...)) })
	byEdge := diagram.ByEdge(len(faces), boundary)
	return &judge.List{
		Len: len(faces),
		Judge: func(item claim.Value, face int, _ bool) {
			if !d.Object(item) {
				return
			}
			for key, v := range item.Fields {
				switch key {
				case "sites":
					d.Rows(v, faces[face].Sites())
				case "boundary":
					d.Boundary(v, boundary(face))
				default:
					d.Other(key, v)
				}
			}
		},
		Narrow: func(item claim.Value) ([]int, bool) {
			if hash, ok := judge.HashOf(item.Get("sites")); ok {
				return bySites.Find(hash), true
			}
			return d.ByFirstEdge(item.Get("boundary"), byEdge)
		},
		Describe: func(face int) (string, []exact.Rat) {
			return `{"sites":` + judge.SpellRows(faces[face].Sites()) + "}", nil
		},
	}
}
