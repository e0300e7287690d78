package fuzz

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/unionfind"
	"github.com/unround/unround/predicates"
)

// naiveArrangement finds regions without following a single edge. It cuts the
// plane into vertical slabs in which no two circles meet, stacks the arcs in each,
// and joins the cells that adjoin from one slab to the next. It uses no predicate.
type naiveArrangement struct {
	circles  []naiveCircle
	vertices []naiveVertex
	edges    int
	regions  []naiveRegion
}

type naiveCircle struct {
	x, y, r2 exact.Rat
	rows     []int
}

// A rootPoint is (x + u√c, y + v√c).
type rootPoint struct{ x, u, y, v, c exact.Rat }

func (p rootPoint) X() exact.Quad { return exact.MustQuad(p.x, p.u, p.c) }
func (p rootPoint) Y() exact.Quad { return exact.MustQuad(p.y, p.v, p.c) }

// power is the sign of |p − centre|² − r².
func (c naiveCircle) power(p rootPoint) int {
	dx, dy := p.x.Sub(c.x), p.y.Sub(c.y)
	rational := norm(dx, dy).Add(norm(p.u, p.v).Mul(p.c)).Sub(c.r2)
	return exact.MustQuad(rational, dx.Mul(p.u).Add(dy.Mul(p.v)).Shift(1), p.c).Sign()
}

func norm(x, y exact.Rat) exact.Rat { return x.Mul(x).Add(y.Mul(y)) }

type naiveVertex struct {
	x, y exact.Quad
	at   rootPoint
	rows []int
}

func compareVertices(p, q naiveVertex) int {
	if order := p.x.Cmp(q.x); order != 0 {
		return order
	}
	return p.y.Cmp(q.y)
}

type naiveRegion struct {
	cover  []int
	sample predicates.Point
}

func newNaiveArrangement(input []predicates.Circle) *naiveArrangement {
	a := &naiveArrangement{}
	for row := range input {
		c := naiveCircle{input[row].Center().X, input[row].Center().Y, input[row].SquaredRadius(), []int{row}}
		same := slices.IndexFunc(a.circles, func(d naiveCircle) bool { return cmp.Or(c.x.Cmp(d.x), c.y.Cmp(d.y), c.r2.Cmp(d.r2)) == 0 })
		if same >= 0 {
			a.circles[same].rows = append(a.circles[same].rows, row)
		} else if c.r2.Sign() > 0 {
			a.circles = append(a.circles, c)
		}
	}
	critical := a.criticalPoints()
	onCircle := make([]int, len(a.circles))
	for _, p := range critical {
		var through []int
		for i, c := range a.circles {
			if c.power(p.at) == 0 {
				through, p.rows = append(through, i), append(p.rows, c.rows...)
			}
		}
		if slices.Sort(p.rows); len(through) > 1 {
			a.vertices = append(a.vertices, p)
			for _, i := range through {
				onCircle[i]++
			}
		}
	}
	for _, n := range onCircle {
		a.edges += max(n, 1)
	}
	a.sweep(critical)
	return a
}

// criticalPoints returns the common points and the circles' left and right ends,
// each once, by x and then y.
func (a *naiveArrangement) criticalPoints() (points []naiveVertex) {
	addPair := func(p rootPoint) {
		for range 2 {
			points = append(points, naiveVertex{x: p.X(), y: p.Y(), at: p})
			p.u, p.v = p.u.Neg(), p.v.Neg()
		}
	}
	for i, c := range a.circles {
		addPair(rootPoint{x: c.x, u: exact.Int(1), y: c.y, c: c.r2})
		for _, d := range a.circles[:i] {
			dx, dy := d.x.Sub(c.x), d.y.Sub(c.y)
			if distance2 := norm(dx, dy); distance2.Sign() > 0 {
				along := c.r2.Sub(d.r2).Add(distance2).MustQuo(distance2).Shift(-1)
				if across2 := c.r2.MustQuo(distance2).Sub(along.Mul(along)); across2.Sign() >= 0 {
					addPair(rootPoint{c.x.Add(along.Mul(dx)), dy, c.y.Add(along.Mul(dy)), dx.Neg(), across2})
				}
			}
		}
	}
	slices.SortFunc(points, compareVertices)
	return slices.CompactFunc(points, func(p, q naiveVertex) bool { return compareVertices(p, q) == 0 })
}

// A slabArc is the lower (−1) or upper (+1) half of a circle, within one slab.
type slabArc struct {
	circle naiveCircle
	half   int
	y      exact.Quad
}

// A slab has a cell below each arc and one on top, numbered from firstCell.
type slab struct {
	x         exact.Rat
	arcs      []slabArc
	firstCell int32
}

func (a *naiveArrangement) slabAt(x exact.Rat, cells *unionfind.Sets) slab {
	s := slab{x: x, firstCell: cells.Add()}
	for _, c := range a.circles {
		if height2 := c.r2.Sub(norm(x.Sub(c.x), exact.Rat{})); height2.Sign() > 0 {
			for _, half := range []int{-1, 1} {
				s.arcs = append(s.arcs, slabArc{c, half, exact.MustQuad(c.y, exact.Int(int64(half)), height2)})
				cells.Add()
			}
		}
	}
	slices.SortFunc(s.arcs, func(p, q slabArc) int { return p.y.Cmp(q.y) })
	return s
}

// around counts the arcs that pass below a point on the slab's border, and those
// that pass below or through it.
func (s slab) around(p naiveVertex) (below, upTo int32) {
	for _, arc := range s.arcs {
		power, level := arc.circle.power(p.at), p.y.Cmp(arc.circle.y.Quad())
		switch {
		case power == 0 && level != -arc.half:
			upTo++
		case power > 0 && level > 0, power <= 0 && arc.half < 0:
			below++
			upTo++
		}
	}
	return below, upTo
}

func (a *naiveArrangement) sweep(critical []naiveVertex) {
	var cells unionfind.Sets
	slabs := []slab{{firstCell: cells.Add()}}
	for len(critical) > 0 {
		n := 1
		for n < len(critical) && critical[n].x.Cmp(critical[0].x) == 0 {
			n++
		}
		var right slab
		if n < len(critical) {
			x, _ := critical[0].x.Between(critical[n].x)
			right = a.slabAt(x, &cells)
		} else {
			right.firstCell = cells.Add()
		}
		// Between critical points, the cells on both sides of the border match one to one.
		left := slabs[len(slabs)-1]
		leftCell, rightCell := left.firstCell, right.firstCell
		joinUpTo := func(leftArcs int32) {
			for ; leftCell <= left.firstCell+leftArcs; leftCell, rightCell = leftCell+1, rightCell+1 {
				cells.Union(leftCell, rightCell)
			}
		}
		for _, p := range critical[:n] {
			below, upTo := left.around(p)
			joinUpTo(below)
			_, rightUpTo := right.around(p)
			leftCell, rightCell = left.firstCell+upTo, right.firstCell+rightUpTo
		}
		joinUpTo(int32(len(left.arcs)))
		slabs, critical = append(slabs, right), critical[n:]
	}
	for _, s := range slabs {
		for i := 1; i < len(s.arcs); i++ {
			if cell := s.firstCell + int32(i); cells.Find(cell) == cell {
				y, _ := s.arcs[i-1].y.Between(s.arcs[i].y)
				sample := predicates.Point{X: s.x, Y: y}
				a.regions = append(a.regions, naiveRegion{a.cover(sample), sample})
			}
		}
	}
}

func (a *naiveArrangement) cover(p predicates.Point) (rows []int) {
	for _, c := range a.circles {
		if c.power(rootPoint{x: p.X, y: p.Y}) < 0 {
			rows = append(rows, c.rows...)
		}
	}
	slices.Sort(rows)
	return rows
}
