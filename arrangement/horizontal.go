package arrangement

import (
	"cmp"
	"sort"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// The two sides of a circle, as the sign of the square root in a hit.
const (
	leftSide  = -1
	rightSide = +1
)

// A hit is a point where a horizontal line at a rational height meets a circle.
type hit struct {
	circle *predicates.Circle
	y      exact.Rat
	side   int
	x      exact.Interval
}

// hitAt needs a line that meets the circle.
func hitAt(c *predicates.Circle, y exact.Rat, side int) hit {
	center := c.Center()
	rise := y.Interval().Sub(center.Y.Interval())
	run := c.SquaredRadius().Interval().Sub(rise.Mul(rise)).Sqrt()
	if side == leftSide {
		run = run.Neg()
	}
	return hit{c, y, side, center.X.Interval().Add(run)}
}

// extreme returns the leftmost or rightmost point of a circle.
func extreme(c *predicates.Circle, side int) hit { return hitAt(c, c.Center().Y, side) }

// heightInside is Positive if the line at height y crosses the circle, and Zero if it touches.
func heightInside(k predicates.Kernel, c *predicates.Circle, y exact.Rat) predicates.Sign {
	return k.Inside(c, predicates.Point{X: c.Center().X, Y: y})
}

// offsets returns the hit's height above the centre and its squared distance to the side.
func (h hit) offsets() (rise, runSquared exact.Rat) {
	rise = h.y.Sub(h.circle.Center().Y)
	return rise, h.circle.SquaredRadius().Sub(rise.Mul(rise))
}

func (h hit) exactX() exact.Quad {
	_, runSquared := h.offsets()
	return exact.MustQuad(h.circle.Center().X, exact.Int(int64(h.side)), runSquared)
}

func compareX(g, h hit) int {
	if sign, sure := g.x.Sub(h.x).Sign(); sure {
		return sign
	}
	return g.exactX().Cmp(h.exactX())
}

// compareRaised orders two hits of one line as they lie when the line is raised
// by an infinitesimal. Neither may be the top of its circle.
func compareRaised(g, h hit) int {
	if order := compareX(g, h); order != 0 {
		return order
	}
	// x grows at the rate −side·rise/√runSquared, which is infinite at the bottom
	// of a circle. Cross-multiply, squaring but keeping the signs.
	gRise, gRun := g.offsets()
	hRise, hRun := h.offsets()
	rate := func(side int, rise, otherRun exact.Rat) exact.Rat {
		return exact.Int(int64(-side)).Mul(rise).Mul(rise.Abs()).Mul(otherRun)
	}
	order := rate(g.side, gRise, hRun).Cmp(rate(h.side, hRise, gRun))
	if order != 0 || g.circle == h.circle {
		return cmp.Or(order, cmp.Compare(g.side, h.side))
	}
	// The circles are tangent here. Both bottoms on different sides part at once;
	// otherwise each curls towards its centre, and the smaller does so sooner.
	switch {
	case g.side == h.side:
		return g.side * g.circle.SquaredRadius().Cmp(h.circle.SquaredRadius())
	case gRun.Sign() == 0:
		return g.side
	}
	return -g.side
}

// edgeAbove returns the edge of a circle that a hit lies on when its line is
// raised by an infinitesimal.
func (a *Arrangement) edgeAbove(k predicates.Kernel, circle int32, h hit) int32 {
	first, count := a.firstEdge[circle], a.firstEdge[circle+1]-a.firstEdge[circle]
	if count == 1 {
		return first
	}
	// A helper circle through both hits, centred 1 above, makes the hit a crossing.
	// Its squared radius is run² + (rise − 1)², so not negative.
	center := h.circle.Center()
	rise, _ := h.offsets()
	helper, _ := predicates.NewCircleSquared(
		predicates.Point{X: center.X, Y: center.Y.Add(exact.Int(1))},
		h.circle.SquaredRadius().Sub(rise.Shift(1)).Add(exact.Int(1)))
	at := predicates.Crossing{On: h.circle, By: &helper, Leaves: h.side == leftSide}
	// Raising moves a hit forward on the right side of a circle, and back on the left.
	passed := sort.Search(int(count), func(i int) bool {
		order := k.CompareCrossings(a.startOf(first+int32(i)), at)
		return order > 0 || order == 0 && h.side == leftSide
	})
	return first + (int32(passed)+count-1)%count
}
