package delaunay

import (
	"cmp"
	"errors"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A Box is a rectangle with sides along the axes. The zero value is empty.
type Box struct{ lo, hi predicates.Point }

// ErrBox is returned for a box that is inverted or has no area.
var ErrBox = errors.New("the box needs xmin < xmax and ymin < ymax")

// NewBox returns the box between a lower left and an upper right corner.
func NewBox(lo, hi predicates.Point) (Box, error) {
	if lo.X.Cmp(hi.X) >= 0 || lo.Y.Cmp(hi.Y) >= 0 {
		return Box{}, ErrBox
	}
	return Box{lo, hi}, nil
}

// BoxFromFloat64 returns the box with exactly these bounds, which must be finite.
func BoxFromFloat64(xMin, yMin, xMax, yMax float64) (Box, error) {
	lo, loErr := predicates.PointFromFloat64(xMin, yMin)
	hi, hiErr := predicates.PointFromFloat64(xMax, yMax)
	if err := cmp.Or(loErr, hiErr); err != nil {
		return Box{}, err
	}
	return NewBox(lo, hi)
}

// A Polygon is the part of a cell that is in a box. It is strictly convex, or empty if that part has no area.
//
// It is held as the lines of its sides, so a corner is always where two lines of the input meet,
// however often it was cut.
type Polygon struct {
	cell  Cell
	box   Box    // in the frame
	sides []side // counter-clockwise; each starts at the corner of its index
}

// A side is a half-plane of formulas.go, with the origin at the cell's site.
type side struct {
	beyond  int32 // a neighbour, infinity, or a wall of the box
	u, v, c dd.Interval
}

// The walls of a box, counter-clockwise.
const (
	bottomWall = -2 - iota
	rightWall
	topWall
	leftWall
)

// Clip returns the part of the cell that is in a box, in time linear in the number of neighbours.
func (c Cell) Clip(box Box) Polygon {
	p := Polygon{cell: c, box: Box{c.t.frame.In(box.lo), c.t.frame.In(box.hi)}}
	if box.lo.X.Cmp(box.hi.X) == 0 {
		return p
	}
	// The line at infinity closes an open cell, in the oriented projective plane. That needs the
	// cell to have a node, which a strip or a half-plane has not. Those are cut out of the box.
	var room [16]int32
	start, cuts := c.appendRing(room[:0]), []int32{bottomWall, rightWall, topWall, leftWall}
	if c.t.counts.Triangles == 0 {
		start, cuts = cuts, withoutInfinity(start)
	}
	p.sides = make([]side, len(start), len(start)+1)
	for i, beyond := range start {
		p.sides[i] = p.sideInDD(beyond)
	}
	for _, beyond := range cuts {
		p.cut(p.sideInDD(beyond))
	}
	return p
}

// wall returns the outward normal of a wall, and its place on the axis of that.
func (b *Box) wall(which int32) (u, v int64, at exact.Rat) {
	switch which {
	case bottomWall:
		return 0, -1, b.lo.Y
	case rightWall:
		return 1, 0, b.hi.X
	case topWall:
		return 0, 1, b.hi.Y
	}
	return -1, 0, b.lo.X
}

func (p *Polygon) sideInDD(beyond int32) side {
	s := side{beyond: beyond, c: dd.Float(1)}
	ax, ay, aw := p.cell.t.inDD(p.cell.site)
	if beyond >= 0 {
		bx, by, bw := p.cell.t.inDD(beyond)
		s.u, s.v, s.c = bisectorDD(ax, ay, aw, bx, by, bw)
	} else if beyond != infinity {
		u, v, at := p.box.wall(beyond)
		if u == 0 {
			ax = ay
		}
		if s.u, s.v, s.c = dd.Int(u), dd.Int(v), stage.DD(at).Sub(ax); u+v < 0 {
			s.c = s.c.Neg()
		}
	}
	return s
}

func (p *Polygon) sideInRats(beyond int32) (u, v, c exact.Rat) {
	a := p.cell.t.inRats(p.cell.site)
	switch {
	case beyond == infinity:
		return u, v, exact.Int(1)
	case beyond >= 0:
		b := p.cell.t.inRats(beyond)
		return bisectorRat(a.x, a.y, a.weight, b.x, b.y, b.weight)
	}
	outX, outY, at := p.box.wall(beyond)
	u, v = exact.Int(outX), exact.Int(outY)
	return u, v, u.Mul(at.Sub(a.x)).Add(v.Mul(at.Sub(a.y)))
}

// sidesAt returns the two that meet at a corner.
func (p *Polygon) sidesAt(corner int) (before, after *side) {
	if corner == 0 {
		return &p.sides[len(p.sides)-1], &p.sides[0]
	}
	return &p.sides[corner-1], &p.sides[corner]
}

func (p *Polygon) within(corner int, c *side) int {
	a, b := p.sidesAt(corner)
	near := stage.Coarse
	if sign, sure := withinInterval(near(a.u), near(a.v), near(a.c), near(b.u), near(b.v), near(b.c), near(c.u), near(c.v), near(c.c)).Sign(); sure {
		return sign
	}
	if sign, sure := withinDD(a.u, a.v, a.c, b.u, b.v, b.c, c.u, c.v, c.c).Sign(); sure {
		return sign
	}
	au, av, ac := p.sideInRats(a.beyond)
	bu, bv, bc := p.sideInRats(b.beyond)
	cu, cv, cc := p.sideInRats(c.beyond)
	return int(withinSigns(predicates.Kernel{}, &au, &av, &ac, &bu, &bv, &bc, &cu, &cv, &cc))
}

// cut is one step of Sutherland and Hodgman's clipping. It keeps the sides with an end strictly
// inside a half-plane, and closes the gap with the border of that.
func (p *Polygon) cut(by side) {
	signs := make([]int, 0, 16)
	for corner := range p.sides {
		signs = append(signs, p.within(corner, &by))
	}
	if !slices.Contains(signs, -1) {
		return
	}
	var kept []side
	for i, from := range signs {
		to := signs[(i+1)%len(signs)]
		if from > 0 || to > 0 {
			kept = append(kept, p.sides[i])
		}
		if from > 0 && to <= 0 {
			kept = append(kept, by)
		}
	}
	p.sides = kept
}
