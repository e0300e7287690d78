package points

import (
	"math"
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
)

// GradeCells grades the field "cells".
func (t Delaunay) GradeCells(g *grade.Grader, v claim.Value) { t.grader(g).cells(v) }

func (d *delaunayGrader) cells(v claim.Value) {
	if !v.Has("polygon") || v.Has("neighbors") || v.Has("area") {
		d.diagram().Cells(v, IsClipped(v))
	}
	if v.Has("area") {
		d.diagram().Areas(v, "area", 1)
	}
	if v.Has("polygon") {
		d.polygons(v)
	}
}

// polygons grades that each keeps to its site's ground, and that together they cover the box once.
func (d *delaunayGrader) polygons(v claim.Value) {
	clip, err := d.truth.clipper()
	items, ok := d.Objects(v)
	if d.Fail(err) || !ok {
		return
	}
	truth := judge.Memo(len(d.at), func(row int) planar.Ring { return ringOf(clip(row), d.Chart) })
	lo, hi := d.Point(d.truth.Box[0]), d.Point(d.truth.Box[1])
	box := planar.Ring{lo, {hi[0], lo[1]}, hi, {lo[0], hi[1]}}
	claimed := make([][]planar.Ring, len(d.at)) // by first twin
	silent := map[int]bool{}                    // those with a cell that has no polygon, or −1 if it has no site either
	excess, perimeters := -box.Area(), box.Perimeter()
	var sites grade.Claims
	for _, item := range items {
		polygon := item.Get("polygon")
		ring, ok := d.Ring(polygon)
		site, named := d.Index(item.Get("site"), len(d.at))
		switch {
		case d.Done():
			return
		case !polygon.Present() && named:
			silent[d.twins.First[site]] = true
		case !polygon.Present():
			silent[-1] = true
		case !ok:
			d.Broken("%s is %s, which is not a list of points", polygon, polygon.Brief())
		case named && sites.Add([]int{site}) > 1:
			d.Broken("%s is a second cell of site %d", item, site)
		case len(ring) > 0:
			if !named {
				site = d.Owner(grade.Flat(middle(ring)))
			}
			d.corners(polygon, ring, site, truth(site), box)
			// Rows that a move has made equal may each claim the whole.
			if first := d.twins.First[site]; !slices.ContainsFunc(claimed[first], func(other planar.Ring) bool { return ring.Apart(other, 0) <= d.Allowance }) {
				claimed[first], excess, perimeters = append(claimed[first], ring), excess+ring.Area(), perimeters+ring.Perimeter()
			}
		}
	}
	if silent[-1] {
		d.Skip(v, "polygon")
		return
	}
	if d.probe(v, claimed, truth, silent); len(silent) == 0 {
		d.Off(math.Abs(excess)/perimeters/max(1, lo.Length(), hi.Length()), "%s do not cover the box just once", v)
	}
}

func middle(r planar.Ring) (p planar.Point) {
	for _, corner := range r {
		p = p.Plus(1/float64(len(r)), corner)
	}
	return p
}

// outside returns how far a point is from a polygon, on its own scale if it is far out.
func outside(p planar.Point, r planar.Ring) float64 {
	if r.Holds(p) {
		return 0
	}
	return r.From(p) / max(1, p.Length())
}

func (d *delaunayGrader) corners(v claim.Value, ring planar.Ring, site int, truth, box planar.Ring) {
	for _, corner := range ring {
		d.Off(outside(corner, box), "%s has a corner outside the box", v)
		if p := grade.Flat(corner); outside(corner, truth) > d.Allowance && !d.Done() {
			owner := d.Owner(p)
			d.Off(d.Gap(p, site, owner), "%s has a corner that is nearer to row %d than to its own site", v, owner)
		}
	}
}

// probe grades that some polygon holds the middle of each true cell, its corners, and the points half-way.
func (d *delaunayGrader) probe(v claim.Value, claimed [][]planar.Ring, truth func(row int) planar.Ring, silent map[int]bool) {
	all := slices.Concat(claimed...)
	for row := range d.at {
		ring := truth(row)
		for k := 0; k < 3*len(ring) && !d.Done(); k++ {
			p, least := middle(ring).Plus(float64(k%3)/2, ring[k/3].Sub(middle(ring))), d.Extent
			for _, rings := range [][]planar.Ring{claimed[d.twins.First[row]], all} {
				for i := 0; i < len(rings) && least > d.Allowance; i++ {
					least = min(least, outside(p, rings[i]))
				}
			}
			for site := range silent { // a move may have given it that point
				least = min(least, d.Gap(grade.Flat(p), site, row))
			}
			d.Off(least, "%s leave out a part of the cell of site %d", v, row)
		}
	}
}
