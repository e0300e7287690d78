package delaunay

import (
	"iter"
	"slices"
)

// A Cell is the convex region where a site has the least power: without weights, its Voronoi cell.
type Cell struct {
	t    *Triangulation
	site int32
}

// Cells yields the cell of each site that is not hidden, by ascending row.
func (t *Triangulation) Cells() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		for row := range t.siteOf {
			if cell, ok := t.Cell(row); ok && !yield(cell) {
				return
			}
		}
	}
}

// Cell returns the cell of a row, unless that is hidden or out of range.
func (t *Triangulation) Cell(row int) (_ Cell, ok bool) {
	if row < 0 || row >= len(t.siteOf) || t.isHidden(t.siteOf[row]) {
		return Cell{}, false
	}
	return Cell{t, t.siteOf[row]}, true
}

// Row returns the cell's site.
func (c Cell) Row() int { return int(c.t.rows[c.site]) }

// Neighbors returns the rows whose cells share an edge of positive length with this one, ascending.
func (c Cell) Neighbors() []int {
	var room [16]int32
	return c.t.ascendingRows(withoutInfinity(c.appendRing(room[:0])))
}

// Bounded reports whether the cell is bounded, which it is unless its site is on the hull.
func (c Cell) Bounded() bool {
	var room [16]int32
	ring := c.appendRing(room[:0])
	return len(ring) > 0 && !slices.Contains(ring, infinity)
}

// appendRing adds the neighbours counter-clockwise, with infinity where the cell is open.
func (c Cell) appendRing(ring []int32) []int32 {
	t, first, unique := c.t, c.t.leaving[c.site], c.t.Unique()
	for h := first; h != none; {
		if unique || !t.isDiagonal(h) {
			ring = append(ring, t.to(h))
		}
		if h = t.turn(h); h == first {
			break
		}
	}
	return ring
}

func withoutInfinity(ring []int32) []int32 {
	return slices.DeleteFunc(ring, func(site int32) bool { return site == infinity })
}
