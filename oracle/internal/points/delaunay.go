// Package points judges and audits the kinds delaunay and enclose.
package points

import (
	"cmp"
	"slices"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/diagram"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// Delaunay is a solved triangulation.
type Delaunay struct {
	*delaunay.Triangulation
	Sites   []delaunay.Site
	Box     *[2]predicates.Point // the lower left and upper right corners, or nil
	Queries []predicates.Point
}

// Frame measures the sites.
func (t Delaunay) Frame() judge.Frame {
	return judge.FrameOf(len(t.Sites), func(row int) (predicates.Point, exact.Rat) {
		return t.Sites[row].Point(), t.Sites[row].Weight().Abs()
	})
}

func (t Delaunay) point(row int) predicates.Point { return t.Sites[row].Point() }

func place(node delaunay.Node) judge.Numbers {
	x, y := node.Float64()
	return judge.Numbers{Near: [3]float64{x, y}, Exact: func(axis int) judge.Real {
		p := node.Point()
		return [...]exact.Rat{p.X, p.Y}[axis]
	}}
}

// firstRows returns for each row the first that has the same place and weight.
func (t Delaunay) firstRows() []int {
	first := make([]int, len(t.Sites))
	for row := range first {
		first[row] = row
	}
	if len(t.Hidden()) == 0 {
		return first
	}
	order := slices.Clone(first)
	compare := func(a, b int) int {
		p, q := t.Sites[a], t.Sites[b]
		return cmp.Or(p.Point().X.Cmp(q.Point().X), p.Point().Y.Cmp(q.Point().Y), p.Weight().Cmp(q.Weight()))
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(compare(a, b), a-b) })
	for k := 1; k < len(order); k++ {
		if compare(order[k-1], order[k]) == 0 {
			first[order[k]] = first[order[k-1]]
		}
	}
	return first
}

// turn is positive if three rows turn counter-clockwise.
func (t Delaunay) turn(a, b, c int) int {
	p, q, r := t.point(a), t.point(b), t.point(c)
	return q.X.Sub(p.X).Mul(r.Y.Sub(p.Y)).Cmp(q.Y.Sub(p.Y).Mul(r.X.Sub(p.X)))
}

func (t Delaunay) dual(first []int) diagram.Dual {
	d := diagram.Dual{First: first, Place: func(rows [3]int) []exact.Rat {
		p, q, r := t.point(rows[0]), t.point(rows[1]), t.point(rows[2])
		return []exact.Rat{p.X.Add(q.X).Add(r.X).MustQuo(exact.Int(3)), p.Y.Add(q.Y).Add(r.Y).MustQuo(exact.Int(3))}
	}}
	for node := range t.Nodes() {
		// The sites of a node are in convex position, so they can be sorted round any one of them.
		rows := node.Rows()
		if len(rows) > 3 {
			slices.SortFunc(rows[1:], func(a, b int) int { return t.turn(rows[0], b, a) })
		}
		d.Polygons = append(d.Polygons, rows)
	}
	return d
}

// Check judges a claim.
func (t Delaunay) Check(j *judge.Judge, answer claim.Value) {
	n, first := t.Counts(), judge.Lazy(t.firstRows)
	nodes := judge.Lazy(func() []delaunay.Node { return slices.Collect(t.Nodes()) })
	var d *diagram.Diagram
	d = diagram.New(j, diagram.Graph{
		Nodes:     n.Nodes,
		NodeSites: func(node int) []int { return nodes()[node].Rows() },
		Place:     func(node int) judge.Numbers { return place(nodes()[node]) },
		NodeField: func(key string, v claim.Value, node int) bool { return j.PointField(key, v, d.Place(node)) },
	}, answer)
	for key, v := range answer.Fields {
		switch key {
		case "counts":
			d.Counts(v, judge.Count{Key: "sites", N: n.Sites}, judge.Count{Key: "triangles", N: n.Triangles}, judge.Count{Key: "hull", N: n.Hull})
		case "hidden":
			t.hidden(j, v, first())
		case "hull":
			t.hull(j, v, first())
		case "unique":
			j.Bool(v, t.Unique())
		case "triangles":
			t.dual(first()).Triangles(j, v)
		case "nodes":
			d.MatchNodes()
		case "cells":
			t.CheckCells(j, v)
		case "located":
			judge.Located(j, v, t.Queries, t.Locate)
		default:
			j.Other(key, v)
		}
	}
}

// standingFor returns the first rows at the places of some rows, unless one is out of range.
func standingFor(rows, first []int) (_ []int, ok bool) {
	rows = slices.Clone(rows)
	for i, row := range rows {
		if row < 0 || row >= len(first) {
			return nil, false
		}
		rows[i] = first[row]
	}
	return rows, true
}

// sameRows reports whether a claimed list has distinct rows that stand for the true ones.
func sameRows(v claim.Value, want, first []int) bool {
	rows, isList := v.Rows(nil)
	got, ok := standingFor(rows, first)
	want, _ = standingFor(want, first)
	slices.Sort(got)
	slices.Sort(want)
	return isList && ok && slices.Equal(got, want) && len(slices.Compact(rows)) == len(got)
}

func (t Delaunay) hidden(j *judge.Judge, v claim.Value, first []int) {
	if want := t.Hidden(); j.Fails(sameRows(v, want, first)) {
		j.Mismatch(v, judge.SpellRows(want))
	}
}
