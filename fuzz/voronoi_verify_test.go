package fuzz

import (
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// verifyVoronoi builds the diagram of some sites, validates it, and holds its nodes,
// edges, faces and holes against a naive construction, which takes cubic time.
func verifyVoronoi(ctx context.Context, sites []wavefront.Site) error {
	got, err := wavefront.Build(ctx, sites, wavefront.Options{})
	if err != nil {
		return err
	}
	if err := got.Validate(ctx); err != nil {
		return err
	}
	want, err := newNaiveDiagram(ctx, sites)
	if err != nil {
		return err
	}
	counts := wavefront.Counts{Sites: len(sites) - len(want.hidden), Nodes: len(want.nodes), Edges: len(want.edges) / 2, Faces: len(want.faces)}
	if got.Counts() != counts || !slices.Equal(got.Hidden(), want.hidden) {
		return fmt.Errorf("counts are %+v with %v hidden, want %+v with %v", got.Counts(), got.Hidden(), counts, want.hidden)
	}
	var nodes []int
	for node := range got.Nodes() {
		at := node.Place()
		x, _ := at.X.Quad() // those of plain sites are
		y, _ := at.Y.Quad()
		i := want.find(naiveVertex{x: x, y: y, rows: node.Rows()})
		if i < 0 || slices.Contains(nodes, i) {
			return fmt.Errorf("node (%v, %v) of rows %v is wrong", x, y, node.Rows())
		}
		if nearX, nearY, time := node.Float64(); nearX != x.Float64() || nearY != y.Float64() || time != at.Time.Float64() {
			return fmt.Errorf("node (%v, %v) is rounded to (%v, %v) at time %v", x, y, nearX, nearY, time)
		}
		nodes = append(nodes, i)
	}
	index := func(node wavefront.Node, ok bool) int {
		if !ok {
			return -1
		}
		return nodes[node.Index()]
	}
	var edges []naiveEdge
	var faces []string
	for face := range got.Faces() {
		var cycles [][]int
		for _, cycle := range append(face.Holes(), face.Boundary()) {
			var neighbours []int
			for _, h := range cycle {
				neighbours = append(neighbours, h.Twin().Row())
				edges = append(edges, naiveEdge{h.Row(), h.Twin().Row(), index(h.From()), index(h.To())})
				bisector, _ := h.Bisector()
				p := bisector.Through
				if rows := nearestSites(sites, want.hidden, p); !slices.Equal(got.Locate(p), rows) {
					return fmt.Errorf("%v is located at rows %v, want %v", p, got.Locate(p), rows)
				}
			}
			cycles = append(cycles, neighbours)
		}
		faces = append(faces, faceKey(face.Row(), cycles))
	}
	slices.SortFunc(edges, compareEdges)
	if slices.Sort(faces); !slices.Equal(edges, want.edges) || !slices.Equal(faces, want.faces) {
		return fmt.Errorf("edges are %v and faces %v, want %v and %v", edges, faces, want.edges, want.faces)
	}
	return nil
}

// verifyLine builds the diagram of sites on the x axis, validates it, and holds it
// against trying the points where each pair of sites ties.
func verifyLine(ctx context.Context, sites []wavefront.Site) error {
	got, err := wavefront.BuildLine(ctx, sites, wavefront.Options{})
	if err != nil {
		return err
	}
	if err := got.Validate(ctx); err != nil {
		return err
	}
	hidden := hiddenSites(sites)
	var ties []exact.Rat
	for i := range sites {
		for j := range sites[:i] {
			for _, w := range []exact.Rat{sites[j].Weight(), sites[j].Weight().Neg()} {
				x, err := sites[i].Point().X.Mul(w).Add(sites[j].Point().X.Mul(sites[i].Weight())).Quo(w.Add(sites[i].Weight()))
				rows := nearestSites(sites, hidden, predicates.Point{X: x})
				if !slices.Equal(got.Locate(x), rows) {
					return fmt.Errorf("%v is located at rows %v, want %v", x, got.Locate(x), rows)
				}
				if err == nil && len(rows) > 1 && !slices.ContainsFunc(ties, func(y exact.Rat) bool { return x.Cmp(y) == 0 }) {
					ties = append(ties, x)
				}
			}
		}
	}
	if got.Counts().Nodes != len(ties) || !slices.Equal(got.Hidden(), hidden) {
		return fmt.Errorf("there are %d nodes with %v hidden, want %d with %v", got.Counts().Nodes, got.Hidden(), len(ties), hidden)
	}
	return nil
}
