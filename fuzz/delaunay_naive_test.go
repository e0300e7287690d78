package fuzz

import (
	"slices"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A naivePower is a power diagram made with no triangulation: each cell is a large square cut by all the other sites.
type naivePower struct {
	at     []predicates.Point
	weight []exact.Rat
	cells  [][]predicates.Point // by row, empty if hidden
	shown  []int
	hidden []int
}

func (n *naivePower) power(row int, p predicates.Point) exact.Rat {
	dx, dy := p.X.Sub(n.at[row].X), p.Y.Sub(n.at[row].Y)
	return dx.Mul(dx).Add(dy.Mul(dy)).Sub(n.weight[row])
}

func samePoint(p, q predicates.Point) bool { return p.X.Cmp(q.X) == 0 && p.Y.Cmp(q.Y) == 0 }

func twiceArea(ring ...predicates.Point) (sum exact.Rat) {
	for i, p := range ring {
		q := ring[(i+1)%len(ring)]
		sum = sum.Add(p.X.Mul(q.Y).Sub(p.Y.Mul(q.X)))
	}
	return sum
}

func rectangle(lo, hi predicates.Point) []predicates.Point {
	return []predicates.Point{lo, {X: hi.X, Y: lo.Y}, hi, {X: lo.X, Y: hi.Y}}
}

func newNaivePower(sites []delaunay.Site) *naivePower {
	n := &naivePower{}
	for _, site := range sites {
		n.at, n.weight = append(n.at, site.Point()), append(n.weight, site.Weight())
	}
	reach := n.reach()
	for row := range sites {
		cell := n.cut(row, rectangle(predicates.Point{X: reach.Neg(), Y: reach.Neg()}, predicates.Point{X: reach, Y: reach}))
		if n.cells = append(n.cells, cell); cell == nil {
			n.hidden = append(n.hidden, row)
		} else {
			n.shown = append(n.shown, row)
		}
	}
	return n
}

// reach is past every point where three sites tie, and past a point of each bisector.
func (n *naivePower) reach() exact.Rat {
	var origin predicates.Point
	reach := exact.Int(1)
	hold := func(x, y, den exact.Rat) {
		for den.Sign() != 0 && exact.Max(x.Abs(), y.Abs()).Cmp(reach.Mul(den.Abs())) >= 0 {
			reach = reach.Mul(reach).Shift(4)
		}
	}
	bisector := func(i, j int) (u, v, c exact.Rat) {
		return n.at[j].X.Sub(n.at[i].X).Shift(1), n.at[j].Y.Sub(n.at[i].Y).Shift(1), n.power(j, origin).Sub(n.power(i, origin))
	}
	for i := range n.at {
		for j := range i {
			a, b, c := bisector(i, j)
			hold(a.Mul(c), b.Mul(c), a.Mul(a).Add(b.Mul(b)))
			for k := range j {
				d, e, f := bisector(i, k)
				hold(c.Mul(e).Sub(b.Mul(f)), a.Mul(f).Sub(c.Mul(d)), a.Mul(e).Sub(b.Mul(d)))
			}
		}
	}
	return reach
}

// cut returns the part of a convex polygon that is a row's, or nil if that has no area.
func (n *naivePower) cut(row int, ring []predicates.Point) []predicates.Point {
	for other := range n.at {
		if other < row && samePoint(n.at[other], n.at[row]) && n.weight[other].Cmp(n.weight[row]) == 0 {
			return nil
		}
		var kept []predicates.Point
		for i, p := range ring {
			q := ring[(i+1)%len(ring)]
			from, to := n.power(other, p).Sub(n.power(row, p)), n.power(other, q).Sub(n.power(row, q))
			if from.Sign() >= 0 {
				kept = append(kept, p)
			}
			if from.Sign()*to.Sign() < 0 {
				share := from.MustQuo(from.Sub(to))
				kept = append(kept, predicates.Point{X: p.X.Add(q.X.Sub(p.X).Mul(share)), Y: p.Y.Add(q.Y.Sub(p.Y).Mul(share))})
			}
		}
		ring = kept
	}
	if twiceArea(ring...).Sign() == 0 {
		return nil
	}
	return ring
}

// nearest returns the rows of least power, among those that are not hidden.
func (n *naivePower) nearest(p predicates.Point) (rows []int) {
	var least exact.Rat
	for _, row := range n.shown {
		switch power := n.power(row, p); {
		case rows == nil || power.Cmp(least) < 0:
			rows, least = []int{row}, power
		case power.Cmp(least) == 0:
			rows = append(rows, row)
		}
	}
	return rows
}

func middle(p, q predicates.Point) predicates.Point {
	return predicates.Point{X: p.X.Add(q.X).Shift(-1), Y: p.Y.Add(q.Y).Shift(-1)}
}

// neighbors also reports whether the cell stays clear of the large square.
func (n *naivePower) neighbors(row int) (rows []int, bounded bool) {
	cell := n.cells[row]
	bounded = true
	for i, p := range cell {
		nearest := n.nearest(middle(p, cell[(i+1)%len(cell)]))
		rows, bounded = append(rows, nearest...), bounded && len(nearest) > 1
	}
	slices.Sort(rows)
	return slices.DeleteFunc(rows, func(other int) bool { return other == row }), bounded
}

func (n *naivePower) nodes() (nodes []predicates.Point) {
	for _, p := range slices.Concat(n.cells...) {
		if !slices.ContainsFunc(nodes, func(q predicates.Point) bool { return samePoint(p, q) }) && len(n.nearest(p)) > 2 {
			nodes = append(nodes, p)
		}
	}
	return nodes
}
