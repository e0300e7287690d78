package problem

import (
	"context"
	"iter"
	"slices"

	"github.com/spf13/pflag"

	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/sphere"
)

var sphereVoronoi = Problem{
	Name:  "sphere-voronoi",
	Short: "Build the Voronoi diagram of places on the sphere",
	Long:  "Builds the nearest-site or farthest-site Voronoi diagram on the sphere, exactly.\n\n" + placesHelp,
	Examples: `  unround sphere-voronoi --example -o world.svg -o cells.geojson
  unround sphere-voronoi airports.csv --farthest --json
  unround sphere-voronoi airports.csv --locate towns.csv --summary`,
	Schema:   placeSchema,
	Families: family.Places,
	Limited:  "places",
	Bind: func(flags *pflag.FlagSet) Solver {
		farthest := flags.Bool("farthest", false, "build the farthest-site diagram")
		locate := flags.String("locate", "", "add the rows whose cells hold each place in `FILE`")
		return onSphere(func(ctx context.Context, in atlasInput, s Settings) (_ Answer, err error) {
			a, build := &sphereVoronoiAnswer{atlasInput: in, farthest: *farthest}, sphere.Build
			if *farthest {
				build = sphere.BuildFarthest
			}
			if a.Diagram, err = build(ctx, in.places, sphere.Options(s.Solving)); err != nil {
				return nil, solverError(in.input, err)
			}
			if *locate == "" {
				return a, nil
			}
			t, err := s.Read(*locate, placeSchema)
			if err != nil {
				return nil, err
			}
			queries, err := readPlaces(t)
			if err != nil {
				return nil, err
			}
			a.located, err = locateAll(ctx, s.Solving, queries, a.Locate)
			return a, err
		})
	},
}

type sphereVoronoiAnswer struct {
	atlasInput
	*sphere.Diagram
	farthest bool
	located  [][]int
}

func (a *sphereVoronoiAnswer) WriteText(t *Text) {
	n := a.Counts()
	t.line("%s, %s, %s", count(n.Sites, "site", "sites"), count(n.Nodes, "node", "nodes"), count(n.Edges, "edge", "edges"))
	if !a.summary && n.Nodes > 0 {
		t.line("\nNodes, and their sites:")
		for node := range a.Nodes() {
			if node.Index() == listed {
				break
			}
			t.line("  %s  %s", t.place(node.Point()), rowSet(a.input, node.Rows()))
		}
		t.more(n.Nodes)
	}
	t.located("The cells that hold each place:", a.located, func(rows []int) string { return rowSet(a.input, rows) })
}

func sphereEnds(e sphere.Edge) (from, to int) { return indexOf(e.From()), indexOf(e.To()) }

func (a *sphereVoronoiAnswer) WriteJSON(w *jsonout.Writer) {
	n := a.Counts()
	w.Object("counts", func() {
		w.Int("sites", n.Sites)
		w.Int("nodes", n.Nodes)
		w.Int("edges", n.Edges)
	})
	if writeLocated(w, a.located); a.summary {
		return
	}
	writeNames(w, a.input)
	jsonout.Each(w, "nodes", a.Nodes(), func(w *jsonout.Writer, node sphere.Node) {
		w.Object("", func() {
			writePlace(w, node.Point())
			polygon := node.Polygon()
			rows := append(make([]int, 0, 8), polygon...)
			slices.Sort(rows)
			w.Ints("sites", rows)
			w.Ints("polygon", polygon)
		})
	})
	jsonout.Each(w, "edges", a.Edges(), func(w *jsonout.Writer, e sphere.Edge) {
		left, right := e.Sides()
		from, to := sphereEnds(e)
		w.Object("", func() {
			w.Ints("sites", []int{left, right})
			w.Index("from", from)
			w.Index("to", to)
		})
	})
	jsonout.Each(w, "cells", a.Cells(), func(w *jsonout.Writer, cell sphere.Cell) {
		nodes, neighbours := make([]int, 0, 16), make([]int, 0, 16)
		for _, e := range cell.Edges() {
			if from, _ := sphereEnds(e); from >= 0 {
				nodes = append(nodes, from)
			}
			_, right := e.Sides()
			neighbours = append(neighbours, right)
		}
		w.Object("", func() {
			w.Int("site", cell.Row())
			w.Ints("nodes", nodes)
			w.Ints("neighbors", neighbours)
		})
	})
}

// extendAlong adds an edge to a curve, which is empty or ends where the edge starts.
func extendAlong(curve []picture.Vector, e sphere.Edge) []picture.Vector {
	start, ok := e.From()
	if !ok {
		return picture.Rim(vectorOf(e.Pole()), 90)
	}
	if len(curve) == 0 {
		curve = append(curve, vectorOf(start.Point()))
	}
	end, _ := e.To()
	from, to := curve[len(curve)-1], vectorOf(end.Point())
	if picture.OneStep(from, to) {
		return append(curve, to)
	}
	return append(curve, picture.GreatArc(from, to, vectorOf(e.Pole()))[1:]...)
}

func (a *sphereVoronoiAnswer) Scene() picture.Scene {
	return a.scene("Voronoi diagram", func(atlas picture.Atlas) []picture.Layer {
		thin := crowding(len(a.places))
		crowded := func(yield func(picture.Shape) bool) {
			for node := range a.Nodes() {
				if rows := node.Rows(); len(rows) > 3 {
					for _, at := range atlas.Marks(vectorOf(node.Point())) {
						if !yield(picture.Shape{At: at, Note: "node of " + rowSet(a.input, rows)}) {
							return
						}
					}
				}
			}
		}
		edges := func(yield func(picture.Shape) bool) {
			for e := range a.Edges() {
				left, right := e.Sides()
				if !yield(picture.Shape{Paths: atlas.Curve(extendAlong(nil, e)), Note: "between " + rowSet(a.input, []int{left, right})}) {
					return
				}
			}
		}
		return []picture.Layer{
			{Name: "edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.5 * thin}, Shapes: edges},
			{Name: "node of four or more sites", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7 * thin}, Shapes: crowded},
		}
	})
}

func (a *sphereVoronoiAnswer) Features() iter.Seq[picture.Feature] {
	return func(yield func(picture.Feature) bool) {
		for cell := range a.Cells() {
			if !yield(picture.Deferred(func() (picture.Feature, bool) { return a.cellFeature(cell), true })) {
				return
			}
		}
		a.placeFeatures(yield)
	}
}

func (a *sphereVoronoiAnswer) cellFeature(cell sphere.Cell) picture.Feature {
	ring := make([]picture.Vector, 0, 16)
	for _, e := range cell.Edges() {
		ring = extendAlong(ring, e)
	}
	inside := a.places[cell.Row()].Point()
	if a.farthest {
		inside = inside.Antipode()
	}
	return picture.Feature{Polygons: picture.MapPolygons(ring, vectorOf(inside)), Properties: rowProperties(a.input, "cell", cell.Row())}
}

func (a *sphereVoronoiAnswer) nodeVectors() (nodes []picture.Vector) {
	for node := range a.Nodes() {
		nodes = append(nodes, vectorOf(node.Point()))
	}
	return nodes
}
