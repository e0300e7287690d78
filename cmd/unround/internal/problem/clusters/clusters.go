// Package clusters is the commands hausdorff and farthest-color.
package clusters

import (
	"context"
	_ "embed"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/segmentset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/stabbing"
)

//go:embed farthest-color.csv
var farthestColorExample []byte

//go:embed hausdorff.csv
var hausdorffExample []byte

// Hausdorff and FarthestColor are the commands.
var (
	Hausdorff = clusterProblem("hausdorff", "Hausdorff", hausdorffExample,
		"A segment is as far from a point as its farther end, and the nearest segment owns it.")
	FarthestColor = clusterProblem("farthest-color", "farthest-colour", farthestColorExample,
		"A segment is as far from a point as its nearer end, and the farthest segment owns it.")
)

func clusterProblem(name, title string, example []byte, definition string) problem.Problem {
	return problem.Problem{
		Name:     name,
		Short:    "Build the " + title + " Voronoi diagram of segments",
		Long:     "Builds the " + title + " Voronoi diagram, exactly.\n" + definition + "\n\n" + segmentset.Help,
		Examples: "  unround " + name + " --example -o diagram.svg\n  unround " + name + " segments.csv --locate points.csv --json",
		Schema:   segmentset.Schema,
		Limited:  "segments or pieces of edges",
		Example:  example,
		Bind: func(flags *pflag.FlagSet) problem.Reader {
			locate := flags.String("locate", "", "add the sites that own each point in `FILE`")
			return func(t *table.Table, s problem.Settings) (task problem.Task, err error) {
				a := &answer{Instance: segmentset.Read(t, s), title: strings.ToUpper(title[:1]) + title[1:] + " Voronoi diagram"}
				queries, err := problem.ReadQueries(*locate, true, s)
				task = problem.Task{Input: t, Question: oracle.Hausdorff{Segments: a.Segments, Locate: queries}}
				if name != "hausdorff" {
					task.Question = oracle.FarthestColor{Segments: a.Segments, Locate: queries}
				}
				task.Solve = func(ctx context.Context) (_ problem.Answer, err error) {
					if a.Diagram, err = segmentset.Builders[name](ctx, a.Segments, stabbing.Options(s.Solving)); err == nil {
						a.located, err = problem.LocateAll(ctx, s.Solving, queries, a.Locate)
					}
					return a, err
				}
				return task, err
			}
		},
	}
}

type answer struct {
	segmentset.Instance
	*stabbing.Diagram
	title   string
	located [][]int
}

func (a *answer) WriteText(t *report.Text) {
	n := a.Counts()
	t.Line("%s, %s, %s", report.Count(n.Nodes, "node", "nodes"), report.Count(n.Edges, "edge", "edges"), report.Count(n.Faces, "face", "faces"))
	if !a.Summary && n.Nodes > 0 {
		t.Line("\nNodes, and their sites (end e of row i is site 2i + e):")
		shown := 0
		for node := range a.Nodes() {
			if shown++; shown > report.Listed {
				break
			}
			t.Line("  %s  %s  %s", t.Point(node.Point().X, node.Point().Y), segmentset.SiteSet(node.Sites()), segmentset.NodeKinds[node.Mixed()])
		}
		t.More(n.Nodes)
	}
	t.Located("The sites that own each point:", a.located, segmentset.SiteSet)
}

func (a *answer) WriteJSON(w *jsonout.Writer) {
	n := a.Counts()
	w.Object("counts", func() {
		w.Int("nodes", n.Nodes)
		w.Int("edges", n.Edges)
		w.Int("faces", n.Faces)
	})
	if report.WriteLocated(w, a.located); a.Summary {
		return
	}
	report.WriteNames(w, a.Input)
	jsonout.Each(w, "nodes", a.Nodes(), func(w *jsonout.Writer, node stabbing.Node) {
		w.Object("", func() {
			jsonout.RoundedPoint(w, node.Float64, func() (x, y jsonout.Number) { at := node.Point(); return at.X, at.Y })
			w.Ints("sites", node.Sites())
			w.String("kind", segmentset.NodeKinds[node.Mixed()])
		})
	})
	jsonout.Each(w, "edges", a.Edges(), func(w *jsonout.Writer, e stabbing.HalfEdge) {
		w.Object("", func() {
			w.Ints("sites", e.Sites())
			w.Index("from", report.IndexOf(e.From()))
			w.Index("to", report.IndexOf(e.To()))
			w.String("kind", segmentset.EdgeKinds[e.Internal()])
			w.Object("line", func() { segmentset.WriteLine(w, e.Line()) })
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

func (a *answer) Scene() picture.Scene {
	p := a.Draw()
	return p.SceneOf(a.title, p.Diagram(a.Diagram).Layers()...)
}

func (a *answer) Facts(scene picture.Scene) report.Facts {
	return report.Chain(a.Sheet().PlanarFacts(scene.View, segmentset.NodeRecords(a.Diagram)), a.EndFacts(scene.View))
}

func (a *answer) Chart(opts picture.MapOptions) (report.Features, error) {
	p, s := a.Draw(), a.Sheet()
	c, segments, err := p.Chart(opts)
	drawn := p.Diagram(a.Diagram)
	return report.Chain(
		report.Deferred(picture.Deferred, a.Faces(), func(index int, face stabbing.Face) (picture.Feature, bool) {
			return c.Area([]picture.Path{drawn.FaceOutline(face)}, s.Properties(report.Record{Kind: "face", Index: index, Members: face.Sites()}))
		}),
		s.Points(c, segmentset.NodeRecords(a.Diagram)),
		segments,
	), err
}

func (a *answer) Sheet() report.Sheet {
	s := a.DiagramSheet()
	s.Records = report.Chain(segmentset.NodeRecords(a.Diagram),
		report.Records("edge", a.Edges(), func(e stabbing.HalfEdge) report.Record {
			return report.Record{Texts: []string{segmentset.EdgeKinds[e.Internal()], report.IndexText(report.IndexOf(e.From())), report.IndexText(report.IndexOf(e.To()))}, Members: e.Sites()}
		}),
		report.Records("face", a.Faces(), func(face stabbing.Face) report.Record { return report.Record{Members: face.Sites()} }),
		report.LocatedRecords(a.located),
	)
	return s
}
