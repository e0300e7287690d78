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
			w.Ints("sites", node.Rows())
			w.Ints("polygon", node.Polygon())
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
		var nodes, neighbours []int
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

func (a *sphereVoronoiAnswer) nodeVectors() (nodes []picture.Vector) {
	for node := range a.Nodes() {
		nodes = append(nodes, vectorOf(node.Point()))
	}
	return nodes
}

func edgeCurve(e sphere.Edge, nodes []picture.Vector) []picture.Vector {
	if from, to := sphereEnds(e); from >= 0 {
		return picture.GreatArc(nodes[from], nodes[to], vectorOf(e.Pole()))
	}
	return picture.Rim(vectorOf(e.Pole()), 90)
}

func (a *sphereVoronoiAnswer) Scene() picture.Scene {
	return a.scene("Voronoi diagram", func(atlas picture.Atlas) []picture.Layer {
		nodes, thin := a.nodeVectors(), crowding(len(a.places))
		var crowded []picture.Shape
		for node := range a.Nodes() {
			for _, at := range atlas.Marks(nodes[node.Index()]) {
				if rows := node.Rows(); len(rows) > 3 {
					crowded = append(crowded, picture.Shape{At: at, Note: "node of " + rowSet(a.input, rows)})
				}
			}
		}
		edges := func(yield func(picture.Shape) bool) {
			for e := range a.Edges() {
				left, right := e.Sides()
				if !yield(picture.Shape{Paths: atlas.Curve(edgeCurve(e, nodes)), Note: "between " + rowSet(a.input, []int{left, right})}) {
					return
				}
			}
		}
		return []picture.Layer{
			{Name: "edge", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.5 * thin}, Shapes: edges},
			{Name: "node of four or more sites", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7 * thin}, Shapes: slices.Values(crowded)},
		}
	})
}

func (a *sphereVoronoiAnswer) Features() iter.Seq[picture.Feature] {
	return func(yield func(picture.Feature) bool) {
		nodes := a.nodeVectors()
		for cell := range a.Cells() {
			var ring []picture.Vector
			for _, e := range cell.Edges() {
				ring = append(ring[:max(len(ring)-1, 0)], edgeCurve(e, nodes)...)
			}
			inside := a.places[cell.Row()].Point()
			if a.farthest {
				inside = inside.Antipode()
			}
			if !yield(picture.Feature{Polygons: picture.MapPolygons(ring, vectorOf(inside)), Properties: rowProperties(a.input, "cell", cell.Row())}) {
				return
			}
		}
		a.placeFeatures(yield)
	}
}
