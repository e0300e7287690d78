package wavefront

// This file cuts the edges between plain sites to the inside of a box, exactly.
//
// An edge can only enter or leave the box where its line or circle crosses one of the four lines of the
// sides. Those points are sorted along the edge, and the stretch after each is in the box if it sets
// out to the inner side of all four. The box is open, so an edge along a side is not in it.

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A box is its lower left and its upper right corner.
type box [2]predicates.Point

// A side bounds one axis. Inward is +1 if the box is above the bound, and −1 if below.
type side struct {
	axis, inward int
	bound        exact.Rat
}

// sides run counter-clockwise from the lower left corner.
func (b *box) sides() [4]side {
	return [...]side{{yAxis, 1, b[0].Y}, {xAxis, -1, b[1].X}, {yAxis, -1, b[1].Y}, {xAxis, 1, b[0].X}}
}

// A quadPoint is a position by axis.
type quadPoint [2]exact.Quad

// sideOf returns the index of a side that a point of the closed box is on, or none.
func (b *box) sideOf(p quadPoint) int {
	sides := b.sides()
	return slices.IndexFunc(sides[:], func(s side) bool { return p[s.axis].Cmp(s.bound.Quad()) == 0 })
}

func coordinate(p predicates.Point, axis int) exact.Rat { return [...]exact.Rat{p.X, p.Y}[axis] }

// An innerStretch is a part of an edge that is within the box, but for its ends.
type innerStretch struct {
	ends  [2]quadPoint
	sides [2]int // that each end is on, or none
	whole bool   // it is all of a circle
}

// clip takes an edge that is straight or runs counter-clockwise, and its nodes, which may be nil.
func (b *box) clip(curve *Bisector, from, to *quadPoint) (stretches []innerStretch) {
	if !curve.Straight && from == nil {
		from = &quadPoint{curve.Through.X.Quad(), curve.Through.Y.Quad()}
		to = from
	}
	compare := curve.order(from)
	closed := !curve.Straight && compare(*from, *to) == 0
	var cuts []quadPoint
	for _, s := range b.sides() {
		for _, p := range curve.crossings(s) {
			if (from == nil || compare(*from, p) < 0) && (to == nil || closed || compare(p, *to) < 0) {
				cuts = append(cuts, p)
			}
		}
	}
	slices.SortFunc(cuts, compare)
	cuts = slices.CompactFunc(cuts, func(p, q quadPoint) bool { return compare(p, q) == 0 })
	whole := closed && cuts == nil
	if from != nil {
		cuts = slices.Insert(cuts, 0, *from)
	}
	if to != nil {
		cuts = append(cuts, *to)
	}
	sides := b.sides()
	for i := 0; i+1 < len(cuts); i++ {
		if !slices.ContainsFunc(sides[:], func(s side) bool { return curve.setsOut(cuts[i], s) != s.inward }) {
			stretches = append(stretches, innerStretch{[2]quadPoint(cuts[i:]), [...]int{b.sideOf(cuts[i]), b.sideOf(cuts[i+1])}, whole})
		}
	}
	return stretches
}

// crossings returns the points at which the curve passes from one side of a bound to the other.
func (c *Bisector) crossings(s side) []quadPoint {
	other := 1 - s.axis
	at := func(along exact.Quad) (p quadPoint) {
		p[s.axis], p[other] = s.bound.Quad(), along
		return p
	}
	if c.Straight {
		steps, err := s.bound.Sub(coordinate(c.Through, s.axis)).Quo(coordinate(c.Direction, s.axis))
		if err != nil {
			return nil // they are parallel
		}
		return []quadPoint{at(coordinate(c.Direction, other).Mul(steps).Add(coordinate(c.Through, other)).Quad())}
	}
	gap := s.bound.Sub(coordinate(c.Center, s.axis))
	square := c.SquaredRadius.Sub(gap.Mul(gap))
	if square.Sign() <= 0 {
		return nil
	}
	middle := coordinate(c.Center, other)
	return []quadPoint{at(exact.MustQuad(middle, exact.Int(-1), square)), at(exact.MustQuad(middle, exact.Int(1), square))}
}

// order compares points of the curve by when it reaches them. A circle starts at first.
func (c *Bisector) order(first *quadPoint) func(p, q quadPoint) int {
	if c.Straight {
		return func(p, q quadPoint) int {
			if sign := c.Direction.X.Sign(); sign != 0 {
				return sign * p[xAxis].Cmp(q[xAxis])
			}
			return c.Direction.Y.Sign() * p[yAxis].Cmp(q[yAxis])
		}
	}
	// This is +1 on the upper half, from the rightmost point on, and −1 on the lower.
	half := func(p quadPoint) int { return cmp.Or(c.fromCenter(p, yAxis), c.fromCenter(p, xAxis)) }
	byAngle := func(p, q quadPoint) int {
		if half(p) != half(q) {
			return half(q)
		}
		return half(p) * q[xAxis].Cmp(p[xAxis])
	}
	return func(p, q quadPoint) int {
		return cmp.Or(cmp.Compare(min(byAngle(q, *first), 0), min(byAngle(p, *first), 0)), byAngle(p, q))
	}
}

func (c *Bisector) fromCenter(p quadPoint, axis int) int {
	return p[axis].Cmp(coordinate(c.Center, axis).Quad())
}

// setsOut is +1 if the curve is above a bound just after one of its points, −1 if below, and 0 if it runs along it.
func (c *Bisector) setsOut(p quadPoint, s side) int {
	if sign := p[s.axis].Cmp(s.bound.Quad()); sign != 0 {
		return sign
	}
	if c.Straight {
		return coordinate(c.Direction, s.axis).Sign()
	}
	// The tangent is the spoke turned left. Where that runs along the bound, the circle bends toward its centre.
	tangent := [...]int{-c.fromCenter(p, yAxis), c.fromCenter(p, xAxis)}
	return cmp.Or(tangent[s.axis], -c.fromCenter(p, s.axis))
}
