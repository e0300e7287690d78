package arrangement

import (
	"cmp"
	"slices"

	"github.com/unround/unround/predicates"
)

// An outgoingArc is an arc that leaves a point along one of a list of circles.
type outgoingArc struct {
	circle    int // index in the list
	clockwise bool
}

// sortOutgoingArcs appends to dst the two arcs that leave a point along each circle, in
// the order in which a tiny counter-clockwise loop round the point meets them. The
// loop may start anywhere. The circles must be distinct, have positive radii and
// pass through the point.
//
// Arcs with the same tangent are ordered by how hard they bend to the left. That
// is Righini's tie-breaks 3 and 4: clockwise before counter-clockwise, the smaller
// clockwise circle first, and the larger counter-clockwise one first.
func sortOutgoingArcs(k predicates.Kernel, dst []outgoingArc, at predicates.Crossing, circles []*predicates.Circle) []outgoingArc {
	// Of each circle, take the arc that leaves in the half-turn which starts at the
	// first circle's counter-clockwise tangent. The others repeat their order.
	start := len(dst)
	for i, c := range circles {
		clockwise := false
		if i > 0 {
			turn := k.OrientCrossing(circles[0].Center(), c.Center(), at)
			clockwise = turn < 0 || turn == 0 && k.Relate(circles[0], c) == predicates.TouchOutside
		}
		dst = append(dst, outgoingArc{i, clockwise})
	}
	// The tangents turn as the radii do: by the orientation of the centres and the point.
	byTangent := func(a, b outgoingArc) int {
		turn := int(k.OrientCrossing(circles[a.circle].Center(), circles[b.circle].Center(), at))
		return -turn * a.bend() * b.bend()
	}
	byBend := func(a, b outgoingArc) int {
		if a.clockwise != b.clockwise {
			return a.bend()
		}
		return a.bend() * circles[b.circle].SquaredRadius().Cmp(circles[a.circle].SquaredRadius())
	}
	slices.SortFunc(dst[start:], func(a, b outgoingArc) int { return cmp.Or(byTangent(a, b), byBend(a, b)) })

	// Turned about, arcs of one tangent bend the other way, so their order reverses.
	end := len(dst)
	for first := start; first < end; {
		last := first
		for last+1 < end && byTangent(dst[last], dst[last+1]) == 0 {
			last++
		}
		for i := last; i >= first; i-- {
			dst = append(dst, outgoingArc{dst[i].circle, !dst[i].clockwise})
		}
		first = last + 1
	}
	return dst
}

// bend is the sign of the arc's curvature.
func (a outgoingArc) bend() int {
	if a.clockwise {
		return -1
	}
	return 1
}
