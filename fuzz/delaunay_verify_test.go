package fuzz

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// verifyDelaunay builds a triangulation, validates it, and holds all that it tells against the naive power diagram.
func verifyDelaunay(ctx context.Context, sites []delaunay.Site, lo, hi predicates.Point) error {
	got, err := delaunay.Build(ctx, sites, delaunay.Options{})
	if err != nil {
		return err
	}
	if err := got.Validate(ctx); err != nil {
		return err
	}
	want := newNaivePower(sites)
	if !slices.Equal(got.Hidden(), want.hidden) || got.Counts().Sites != len(want.shown) {
		return fmt.Errorf("%v are hidden, want %v", got.Hidden(), want.hidden)
	}
	return cmp.Or(want.verifyNodes(ctx, got), want.verifyTriangles(got), want.verifyCells(got, lo, hi))
}

func (n *naivePower) verifyNodes(ctx context.Context, got *delaunay.Triangulation) error {
	left, unique := n.nodes(), true
	nodes, err := got.NodesByPower(ctx)
	if err != nil {
		return err
	}
	for i, node := range nodes {
		at, rows := node.Point(), node.Rows()
		found := slices.IndexFunc(left, func(p predicates.Point) bool { return samePoint(p, at) })
		if found < 0 || !slices.Equal(rows, n.nearest(at)) || !slices.Equal(rows, got.Locate(at)) || node.Power().Cmp(n.power(rows[0], at)) != 0 {
			return fmt.Errorf("the node %v of rows %v is wrong", at, rows)
		}
		if x, y := node.Float64(); x != at.X.Float64() || y != at.Y.Float64() {
			return fmt.Errorf("the node %v is rounded to (%v, %v)", at, x, y)
		}
		if i > 0 && nodes[i-1].Power().Cmp(node.Power()) > 0 {
			return fmt.Errorf("the node %v is out of order", at)
		}
		left, unique = slices.Delete(left, found, found+1), unique && len(rows) == 3
	}
	if len(left) > 0 || got.Unique() != unique || got.Counts().Nodes != len(nodes) {
		return fmt.Errorf("the nodes %v are missing, or unique is not %v", left, unique)
	}
	return nil
}

// verifyTriangles checks that each belongs to its node, and that their sides cancel but for the hull.
func (n *naivePower) verifyTriangles(got *delaunay.Triangulation) error {
	mesh, nodes, triangles := got.Mesh(), slices.Collect(got.Nodes()), slices.Collect(got.Triangles())
	var rim [][2]int
	for i, rows := range triangles {
		if twiceArea(n.at[rows[0]], n.at[rows[1]], n.at[rows[2]]).Sign() <= 0 {
			return fmt.Errorf("the triangle %v is not counter-clockwise", rows)
		}
		for side, row := range rows {
			h, to := 3*i+side, rows[(side+1)%3]
			twin := mesh.Twins[h]
			if int(mesh.Corners[h]) != row || !slices.Contains(nodes[mesh.Nodes[i]].Rows(), row) ||
				twin >= 0 && (int(mesh.Twins[twin]) != h || int(mesh.Corners[twin]) != to) {
				return fmt.Errorf("half-edge %d is wrong in %v", h, mesh)
			}
			if twin < 0 {
				rim = append(rim, [2]int{row, to})
			}
		}
	}
	hull := got.Hull()
	open := slices.DeleteFunc(slices.Clone(n.shown), func(row int) bool { _, bounded := n.neighbors(row); return bounded })
	if !slices.Equal(slices.Sorted(slices.Values(hull)), open) || len(triangles) > 0 && len(rim) != len(hull) {
		return fmt.Errorf("the hull is %v, want the rows %v and the sides %v", hull, open, rim)
	}
	for i, row := range hull {
		if len(triangles) > 0 && !slices.Contains(rim, [2]int{row, hull[(i+1)%len(hull)]}) {
			return fmt.Errorf("the hull %v does not follow the sides %v", hull, rim)
		}
	}
	return nil
}

func (n *naivePower) verifyCells(got *delaunay.Triangulation, lo, hi predicates.Point) error {
	box, err := delaunay.NewBox(lo, hi)
	if err != nil {
		return err
	}
	for _, row := range n.shown {
		cell, _ := got.Cell(row)
		if rows, bounded := n.neighbors(row); !slices.Equal(cell.Neighbors(), rows) || cell.Bounded() != bounded {
			return fmt.Errorf("row %d has the neighbours %v, want %v; bounded is %v", row, cell.Neighbors(), rows, bounded)
		}
		polygon, want := cell.Clip(box), n.cut(row, rectangle(lo, hi))
		corners, rounded, area := polygon.Corners(), polygon.Float64(), twiceArea(want...).Shift(-1)
		if len(corners) != len(want) || polygon.Area().Cmp(area) != 0 || polygon.AreaFloat64() != area.Float64() {
			return fmt.Errorf("row %d has the polygon %v of area %v, want %v of area %v", row, corners, polygon.AreaFloat64(), want, area.Float64())
		}
		start := slices.IndexFunc(want, func(p predicates.Point) bool { return samePoint(p, corners[0]) })
		for i, p := range corners {
			if start < 0 || !samePoint(p, want[(start+i)%len(want)]) || rounded[i] != [2]float64{p.X.Float64(), p.Y.Float64()} {
				return fmt.Errorf("row %d has the polygon %v, rounded to %v, want %v", row, corners, rounded, want)
			}
			side := middle(p, corners[(i+1)%len(corners)])
			if err := cmp.Or(n.verifyLocation(got, side), n.verifyLocation(got, middle(n.at[row], n.at[i%len(n.at)]))); err != nil {
				return err
			}
		}
	}
	return nil
}

func (n *naivePower) verifyLocation(got *delaunay.Triangulation, p predicates.Point) error {
	if rows := got.Locate(p); !slices.Equal(rows, n.nearest(p)) {
		return fmt.Errorf("%v is located at rows %v, want %v", p, rows, n.nearest(p))
	}
	holds := func(rows [3]int) bool {
		a, b, c := n.at[rows[0]], n.at[rows[1]], n.at[rows[2]]
		return exact.Min(twiceArea(a, b, p), exact.Min(twiceArea(b, c, p), twiceArea(c, a, p))).Sign() >= 0
	}
	triangles := slices.Collect(got.Triangles())
	if rows, ok := got.LocateTriangle(p); ok && (!holds(rows) || !slices.Contains(triangles, rows)) || !ok && slices.ContainsFunc(triangles, holds) {
		return fmt.Errorf("%v is located in the triangle %v, %v", p, rows, ok)
	}
	return nil
}
