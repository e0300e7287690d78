package arrangement

import (
	"cmp"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// Witness returns a rational point strictly inside the region, however thin that
// is. Its cost is linear in the number of the region's arcs.
func (r Region) Witness() predicates.Point {
	// Cross one of the region's edges with a horizontal line. The region goes on
	// from there at least until the line next meets a circle that bounds it.
	a, boundary := r.a, r.halfEdges()
	if len(boundary) == 0 {
		return predicates.Point{}
	}
	chosen := a.tallest(boundary)
	start := a.hitWithin(chosen.edge())
	direction := -start.side
	if chosen.isClockwise() {
		direction = start.side
	}
	var end hit
	for _, h := range boundary {
		circle := &a.circles[a.circleOf(h.edge())]
		if levelInside(predicates.Kernel{}, circle, start.y) < 0 {
			continue
		}
		for _, side := range [...]int{leftSide, rightSide} {
			if circle == start.circle && side == start.side {
				continue
			}
			next := hitAt(circle, start.y, side)
			if compareX(next, start) == direction && (end.circle == nil || compareX(end, next) == direction) {
				end = next
			}
		}
	}
	from := start.exactX()
	to := from.Add(exact.Int(int64(direction)))
	if end.circle != nil {
		to = end.exactX()
	}
	x, _ := from.Between(to)
	return a.frame.Out(predicates.Point{X: x, Y: start.y})
}

// tallest picks the half-edge whose ends seem to differ most in height. Any choice
// is right; this one tends to put the witness mid-region, with few digits.
func (a *Arrangement) tallest(boundary []halfEdge) halfEdge {
	best, bestHeight := boundary[0], 0.0
	for _, h := range boundary {
		if e := h.edge(); a.edges[e].start != none {
			_, from := a.startOf(e).Enclosure()
			_, to := a.startOf(a.following(e)).Enclosure()
			if height := math.Abs(to.Mid() - from.Mid()); height > bestHeight {
				best, bestHeight = h, height
			}
		}
	}
	return best
}

// hitWithin returns a point of an edge, other than an end, where a horizontal line
// crosses it.
func (a *Arrangement) hitWithin(e int32) hit {
	circle := &a.circles[a.circleOf(e)]
	if a.edges[e].start == none {
		return extreme(circle, rightSide)
	}
	fromX, fromY, _ := a.startOf(e).Coordinates()
	toX, toY, _ := a.startOf(a.following(e)).Coordinates()
	// An edge rises on the right side of its circle and falls on the left.
	if y, ok := fromY.Between(toY); ok {
		return hitAt(circle, y, toY.Cmp(fromY))
	}
	// Ends of one height: the edge passes over the top if it starts on the right, and
	// under the bottom if on the left. A loop does both, so take the larger part.
	centerY := circle.Center().Y
	upward := cmp.Or(fromX.Cmp(toX), centerY.Quad().Cmp(fromY), 1)
	y, _ := fromY.Between(exact.MustQuad(centerY, exact.Int(int64(upward)), circle.SquaredRadius()))
	return hitAt(circle, y, rightSide)
}
