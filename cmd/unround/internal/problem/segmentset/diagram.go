package segmentset

import (
	"context"
	"iter"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/stabbing"
)

type clusterBuilder func(context.Context, []stabbing.Segment, stabbing.Options) (*stabbing.Diagram, error)

// Builders has the two diagrams by their commands.
var Builders = map[string]clusterBuilder{"hausdorff": stabbing.BuildHausdorff, "farthest-color": stabbing.BuildFarthestColor}

// NodeKinds and EdgeKinds name what is mixed or internal, and what is not.
var (
	NodeKinds = map[bool]string{false: "pure", true: "mixed"}
	EdgeKinds = map[bool]string{false: "pure", true: "internal"}
)

// A DiagramPicture draws a diagram, and works out each node's place once.
type DiagramPicture struct {
	Picture
	diagram *stabbing.Diagram
	nodes   report.Memo[picture.Point]
}

// Diagram prepares to draw one.
func (p Picture) Diagram(d *stabbing.Diagram) DiagramPicture {
	return DiagramPicture{p, d, make(report.Memo[picture.Point], d.Counts().Nodes)}
}

func (p DiagramPicture) node(n stabbing.Node) picture.Point {
	return p.nodes.Get(n.Index(), func() picture.Point {
		if p.View.Moves() {
			return p.View.Point(n.Point())
		}
		x, y := n.Float64()
		return picture.Point{X: x, Y: y}
	})
}

func (p DiagramPicture) leg(h stabbing.HalfEdge) leg {
	corner := func(node stabbing.Node, ok bool) *picture.Point {
		if !ok {
			return nil
		}
		return new(p.node(node))
	}
	return leg{h.Line(), corner(h.From()), corner(h.To())}
}

// FaceOutline draws a face.
func (p DiagramPicture) FaceOutline(face stabbing.Face) picture.Path {
	var legs []leg
	for _, h := range face.Boundary() {
		legs = append(legs, p.leg(h))
	}
	return p.outline(legs)
}

// Layers draws the edges and nodes.
func (p DiagramPicture) Layers() []picture.Layer {
	var plain, crowded []picture.Shape
	for node := range p.diagram.Nodes() {
		mark := picture.Shape{At: p.node(node), Note: NodeKinds[node.Mixed()] + " node of sites " + SiteSet(node.Sites())}
		if len(node.Sites()) > 3 {
			crowded = append(crowded, mark)
		} else {
			plain = append(plain, mark)
		}
	}
	edges := func(internal bool) iter.Seq[picture.Shape] {
		return func(yield func(picture.Shape) bool) {
			pen := picture.NewPen(p.box)
			for e := range p.diagram.Edges() {
				if e.Internal() != internal {
					continue
				}
				p.follow(pen, p.leg(e))
				if !yield(picture.Shape{Paths: []picture.Path{pen.Lift()}, Note: "between sites " + SiteSet(e.Sites())}) {
					return
				}
			}
		}
	}
	thin := report.Crowding(len(p.ends))
	return []picture.Layer{
		{Name: "pure edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Ink, Size: 1.3 * thin}, Shapes: edges(false)},
		{Name: "internal edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.3 * thin, Dashed: true}, Shapes: edges(true)},
		{Name: "node", Style: picture.Style{Kind: picture.Dots, Color: picture.Ink, Size: 2.5 * thin}, Shapes: slices.Values(plain)},
		{Name: "node of four or more sites", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7 * thin}, Shapes: slices.Values(crowded)},
	}
}

// siteNames returns the name of each site's row, or nil if the input has none.
func (in Instance) siteNames() func(site int) string {
	if in.Input.Names == nil {
		return nil
	}
	return func(site int) string { return in.Input.Names[site/2] }
}

// NodeRecords lists a diagram's nodes.
func NodeRecords(d *stabbing.Diagram) report.RecordList {
	return report.Records("node", d.Nodes(), func(node stabbing.Node) report.Record {
		at := node.Point()
		return report.Record{Numbers: report.Numbers(at.X, at.Y), Texts: []string{NodeKinds[node.Mixed()]}, Members: node.Sites()}
	})
}

// DiagramSheet has the headings of a diagram's parts.
func (in Instance) DiagramSheet() report.Sheet {
	return report.Sheet{Numbers: []string{"x", "y"}, Texts: []string{"type", "from", "to"}, Members: "sites", Name: in.siteNames()}
}
