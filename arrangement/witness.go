package arrangement

import (
	"cmp"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// Witness returns a rational point strictly inside the region, however thin that
// is. Its cost is linear in the number of the region's arcs.
func (r Region) Witness() predicates.Point {
	var room [16]halfEdge
	a, boundary := r.a, r.appendHalfEdges(room[:0])
	if len(boundary) == 0 {
		return predicates.Point{}
	}
	chosen := a.tallest(boundary)
	witness, ok := a.witnessDD(boundary, chosen)
	if !ok {
		witness = a.exactWitness(boundary, chosen)
	}
	return a.frame.Out(witness)
}

// exactWitness crosses one of a region's edges with a horizontal line. The region goes on
// from there at least until the line next meets a circle that bounds it.
func (a *Arrangement) exactWitness(boundary []halfEdge, chosen halfEdge) predicates.Point {
	start := a.hitWithin(chosen.edge())
	direction := -start.side
	if chosen.isClockwise() {
		direction = start.side
	}
	var end hit
	for _, h := range boundary {
		circle := &a.circles[a.circleOf(h.edge())]
		if heightInside(predicates.Kernel{}, circle, start.y) < 0 {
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
	return predicates.Point{X: x, Y: start.y}
}

// tallest picks the half-edge whose ends seem to differ most in height. Any choice
// is right; this one tends to put the witness mid-region, with few digits.
func (a *Arrangement) tallest(boundary []halfEdge) halfEdge {
	best, bestHeight := boundary[0], 0.0
	vertex, endHeight := int32(none), 0.0 // where the last half-edge ended
	for _, h := range boundary {
		from := h.edge()
		if a.edges[from].start == none {
			continue
		}
		circle, to := a.circleOf(from), a.following(from)
		if h.isClockwise() {
			from, to = to, from
		}
		start := endHeight
		if a.edges[from].vertex != vertex {
			start = a.guessHeight(circle, a.edges[from].start)
		}
		vertex, endHeight = a.edges[to].vertex, a.guessHeight(circle, a.edges[to].start)
		if height := math.Abs(endHeight - start); height > bestHeight {
			best, bestHeight = h, height
		}
	}
	return best
}

// guessHeight estimates the y of a cut from the boxes of the index.
func (a *Arrangement) guessHeight(circle int32, c cut) float64 {
	on, by := &a.tree.Items[circle].Lo, &a.tree.Items[c.by()].Lo
	dx, dy, squared := by[kdtree.X]-on[kdtree.X], by[kdtree.Y]-on[kdtree.Y], float64(on[kdtree.Z]*on[kdtree.Z])
	distance := float64(dx*dx) + float64(dy*dy)
	h := distance + squared - float64(by[kdtree.Z]*by[kdtree.Z])
	root := math.Sqrt(math.Abs(float64(4*squared*distance) - float64(h*h)))
	return on[kdtree.Y] + (float64(h*dy)+float64(root*dx*float64(2*(c&leaves)-1)))/(2*distance)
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
