package problem

import (
	"context"
	"iter"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
)

type clusterBuilder func(context.Context, []stabbing.Segment, stabbing.Options) (*stabbing.Diagram, error)

var clusterBuilders = map[string]clusterBuilder{"hausdorff": stabbing.BuildHausdorff, "farthest-color": stabbing.BuildFarthestColor}

var (
	hausdorff = clusterProblem("hausdorff", "Hausdorff",
		"A segment is as far from a point as its farther end, and the nearest segment owns it.")
	farthestColor = clusterProblem("farthest-color", "farthest-colour",
		"A segment is as far from a point as its nearer end, and the farthest segment owns it.")
)

func clusterProblem(name, title, definition string) Problem {
	return Problem{
		Name:     name,
		Short:    "Build the " + title + " Voronoi diagram of segments",
		Long:     "Builds the " + title + " Voronoi diagram, exactly.\n" + definition + "\n\n" + segmentsHelp,
		Examples: "  unround " + name + " --example -o diagram.svg\n  unround " + name + " segments.csv --locate points.csv --json",
		Schema:   segmentSchema,
		Families: family.Segments,
		Limited:  "segments or pieces of edges",
		Bind: func(flags *pflag.FlagSet) Solver {
			locate := flags.String("locate", "", "add the sites that own each point in `FILE`")
			return func(ctx context.Context, t *table.Table, s Settings) (Answer, error) {
				a := &clusterAnswer{segmentInput: readSegments(t, s), title: strings.ToUpper(title[:1]) + title[1:] + " Voronoi diagram"}
				queries, err := readPoints(*locate, s)
				if err != nil {
					return nil, err
				}
				if a.Diagram, err = clusterBuilders[name](ctx, a.segments, stabbing.Options(s.Solving)); err != nil {
					return nil, solverError(t, err)
				}
				a.located, err = locateAll(ctx, s.Solving, queries, a.Locate)
				return a, err
			}
		},
	}
}

// readPoints reads the file that a flag names, if it names one.
func readPoints(path string, s Settings) (points []predicates.Point, err error) {
	if path == "" {
		return nil, nil
	}
	t, err := s.Read(path, table.Schema{Fields: []table.Field{{Name: "x"}, {Name: "y"}}, Needs: [][]string{{"x", "y"}}, Layouts: [][]string{{"x", "y"}}})
	if err != nil {
		return nil, err
	}
	for row := range t.Len() {
		points = append(points, predicates.Point{X: t.Column("x").Value(row), Y: t.Column("y").Value(row)})
	}
	return points, nil
}

type clusterAnswer struct {
	segmentInput
	*stabbing.Diagram
	title   string
	located [][]int
}

var (
	nodeKinds = map[bool]string{false: "pure", true: "mixed"}
	edgeKinds = map[bool]string{false: "pure", true: "internal"}
)

func (a *clusterAnswer) WriteText(t *Text) {
	n := a.Counts()
	t.line("%s, %s, %s", count(n.Nodes, "node", "nodes"), count(n.Edges, "edge", "edges"), count(n.Faces, "face", "faces"))
	if !a.summary && n.Nodes > 0 {
		t.line("\nNodes, and their sites (end e of row i is site 2i + e):")
		shown := 0
		for node := range a.Nodes() {
			if shown++; shown > listed {
				break
			}
			t.line("  %s  %s  %s", t.point(node.Point().X, node.Point().Y), siteSet(node.Sites()), nodeKinds[node.Mixed()])
		}
		t.more(n.Nodes)
	}
	t.located("The sites that own each point:", a.located, siteSet)
}

func (a *clusterAnswer) WriteJSON(w *jsonout.Writer) {
	n := a.Counts()
	w.Object("counts", func() {
		w.Int("nodes", n.Nodes)
		w.Int("edges", n.Edges)
		w.Int("faces", n.Faces)
	})
	if writeLocated(w, a.located); a.summary {
		return
	}
	writeNames(w, a.input)
	jsonout.Each(w, "nodes", a.Nodes(), func(w *jsonout.Writer, node stabbing.Node) {
		w.Object("", func() {
			w.Point(node.Point().X, node.Point().Y)
			w.Ints("sites", node.Sites())
			w.String("kind", nodeKinds[node.Mixed()])
		})
	})
	jsonout.Each(w, "edges", a.Edges(), func(w *jsonout.Writer, e stabbing.HalfEdge) {
		w.Object("", func() {
			w.Ints("sites", e.Sites())
			w.Index("from", indexOf(e.From()))
			w.Index("to", indexOf(e.To()))
			w.String("kind", edgeKinds[e.Internal()])
			w.Object("line", func() { writeLine(w, e.Line()) })
		})
	})
	jsonout.Each(w, "faces", a.Faces(), func(w *jsonout.Writer, face stabbing.Face) {
		w.Object("", func() {
			w.Ints("sites", face.Sites())
			w.Array("boundary", func() {
				for _, h := range face.Boundary() {
					w.Object("", func() {
						w.Int("edge", h.Edge())
						w.Bool("reversed", h.Reversed())
					})
				}
			})
		})
	})
}

func (a *clusterAnswer) Scene() picture.Scene {
	p := a.draw()
	return p.scene(a.title, p.diagramLayers(a.Diagram)...)
}

func (p segmentPicture) diagramLayers(d *stabbing.Diagram) []picture.Layer {
	var plain, crowded []picture.Shape
	for node := range d.Nodes() {
		mark := picture.Shape{At: p.view.Point(node.Point()), Note: nodeKinds[node.Mixed()] + " node of sites " + siteSet(node.Sites())}
		if len(node.Sites()) > 3 {
			crowded = append(crowded, mark)
		} else {
			plain = append(plain, mark)
		}
	}
	edges := func(internal bool) iter.Seq[picture.Shape] {
		return func(yield func(picture.Shape) bool) {
			pen := picture.NewPen(p.box)
			for e := range d.Edges() {
				if e.Internal() != internal {
					continue
				}
				p.follow(pen, edgeLeg(e))
				if !yield(picture.Shape{Paths: []picture.Path{pen.Lift()}, Note: "between sites " + siteSet(e.Sites())}) {
					return
				}
			}
		}
	}
	thin := crowding(len(p.ends))
	return []picture.Layer{
		{Name: "pure edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Ink, Size: 1.3 * thin}, Shapes: edges(false)},
		{Name: "internal edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.3 * thin, Dashed: true}, Shapes: edges(true)},
		{Name: "node", Style: picture.Style{Kind: picture.Dots, Color: picture.Ink, Size: 2.5 * thin}, Shapes: slices.Values(plain)},
		{Name: "node of four or more sites", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7 * thin}, Shapes: slices.Values(crowded)},
	}
}
