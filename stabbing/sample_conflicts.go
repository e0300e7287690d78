package stabbing

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
)

// listConflicts fills in a trapezoid's conflict list. A point of its border lies in an old trapezoid that
// both the pole and the border's place reach, so the list comes from those.
func (c *cellBuilder) listConflicts(of *trapezoid) {
	border, old := c.border(of), c.conflictsOf[c.inversion.pole]
	if border >= 0 { // at infinity, every old trapezoid that the pole reaches may matter
		old = common(old, c.conflictsOf[border])
	} else {
		old = slices.Clone(old)
	}
	var list []int32
	if border == topLevel {
		list = c.gather(old, int32(len(c.rows)))
	} else {
		circles := c.borderCircles(of, border)
		old = slices.DeleteFunc(old, func(i int32) bool {
			return len(c.trapezoids[i].conflicts) > shortList && c.passesBy(circles, &c.trapezoids[i])
		})
		conflictFilter := c.filterFor(circles)
		list, c.doubts = conflictFilter.classify(c.gather(old, int32(len(c.rows))), c.doubts[:0])
		c.doubts = slices.DeleteFunc(c.doubts, func(segment int32) bool { return c.misses(segment, circles) })
		list = append(list, c.dropCornerTies(of, c.doubts)...)
	}
	slices.Sort(list)
	of.conflicts = slices.Clone(list)
}

// shortList is the length up to which filtering a list is cheaper than ruling out its trapezoid.
const shortList = 64

// passesBy reports whether the centres between some circles are surely all beyond one side
// of an old trapezoid.
func (c *cellBuilder) passesBy(circles []poleCircle, old *trapezoid) bool {
	// Seen from the old pole, each centre is at the same curvature and another heading.
	var moved [5]poleCircle
	shift := c.intervals[c.inversion.pole].minus(c.intervals[old.pole])
	for i, p := range circles {
		twice := p.curvature.Add(p.curvature)
		moved[i] = poleCircle{intervalPoint{p.heading.x.Add(twice.Mul(shift.x)), p.heading.y.Add(twice.Mul(shift.y))}, p.curvature}
	}
	all := func(sign int, d intervalPoint, dd exact.Interval) bool {
		for i := range circles {
			if got, _ := moved[i].holds(d, dd).Sign(); got != sign {
				return false
			}
		}
		return true
	}
	p := inversion{endSet: c.endSet, pole: old.pole}
	from, to := p.vectorInterval(&old.from), p.vectorInterval(cmp.Or(old.to, &heading{}))
	if isPositive(from.cross(to)) && (all(-1, from.left(), exact.Interval{}) || all(1, to.left(), exact.Interval{})) {
		return true
	}
	if d, dd := p.imageInterval(old.lower); all(1, d, dd) {
		return true
	}
	if old.upper == topLevel {
		return false
	}
	d, dd := p.imageInterval(old.upper)
	return all(-1, d, dd)
}

// common returns what two ascending lists share.
func common(short, long []int32) []int32 {
	if len(short) > len(long) {
		short, long = long, short
	}
	shared := make([]int32, 0, len(short))
	for _, item := range short {
		at, found := slices.BinarySearch(long, item)
		if long = long[at:]; found {
			shared = append(shared, item)
		}
	}
	return shared
}

// gather returns the segments below a limit that some old trapezoids list, each once, in any
// order. The next call reuses the slice.
func (c *cellBuilder) gather(old []int32, limit int32) []int32 {
	pool, seen := c.pool[:0], c.seen
	for _, i := range old {
		list, n := c.trapezoids[i].sampled(limit), len(pool)
		pool = slices.Grow(pool, len(list))[:n+len(list)]
		for _, segment := range list {
			pool[n] = segment
			n += bit(!seen[segment])
			seen[segment] = true
		}
		pool = pool[:n]
	}
	for _, segment := range pool {
		seen[segment] = false
	}
	c.pool = pool
	return pool
}

// A poleCircle is a circle through the pole: its centre is at heading/(2·curvature) from the pole.
type poleCircle struct {
	heading   intervalPoint
	curvature exact.Interval
}

func (c *cellBuilder) circleAt(heading intervalPoint, place int32) poleCircle {
	image, scale := c.inversion.imageInterval(place)
	return poleCircle{heading, heading.dot(image).Quo(scale)}
}

// holds is positive if the circle holds the point at d from the pole, where dd is |d|².
func (p *poleCircle) holds(d intervalPoint, dd exact.Interval) exact.Interval {
	return d.dot(p.heading).Sub(dd.Mul(p.curvature))
}

// borderCircles returns circles along a trapezoid's border, each less than half a turn from the next.
func (c *cellBuilder) borderCircles(of *trapezoid, border int32) (circles []poleCircle) {
	p := &c.inversion
	from, to := p.vectorInterval(&of.from), p.vectorInterval(cmp.Or(of.to, &heading{}))
	span := exact.Exactly(4).Sub(of.from.angle)
	if of.to != nil {
		span = of.to.angle.Sub(of.from.angle)
	}
	// Go round in quarters, in doubt further than needed.
	circles = append(make([]poleCircle, 0, 2), c.circleAt(from, border))
	for at := from; !(span.Hi() < 1) && !isPositive(at.cross(to)); {
		at = at.left()
		if circles = append(circles, c.circleAt(at, border)); len(circles) == 5 {
			return circles
		}
	}
	return append(circles, c.circleAt(to, border))
}

// misses reports whether a segment surely neither ties with the pole nor beats it anywhere
// between the circles. To do so, both its ends must be on the conflict side of one circle.
func (c *cellBuilder) misses(segment int32, circles []poleCircle) bool {
	var sides [2][5]exact.Interval // positive where the end is on the safe side
	for e := range sides {
		if c.placeOf[2*segment+int32(e)] == c.inversion.pole {
			continue
		}
		d := c.intervals[2*segment+int32(e)].minus(c.intervals[c.inversion.pole])
		dd, allSafe := d.dot(d), true
		for i := range circles {
			side := circles[i].holds(d, dd)
			if c.kind == hausdorff {
				side = side.Neg()
			}
			sides[e][i], allSafe = side, allSafe && isPositive(side)
		}
		if allSafe {
			return true
		}
	}
	for i := 1; i < len(circles); i++ {
		// One end must stay safe until the other has become so.
		handsOver := func(first, second *[5]exact.Interval) bool {
			return isPositive(first[i-1]) && (isPositive(first[i]) ||
				isPositive(second[i]) && isPositive(first[i-1].Mul(second[i]).Sub(first[i].Mul(second[i-1]))))
		}
		if !handsOver(&sides[0], &sides[1]) && !handsOver(&sides[1], &sides[0]) {
			return false
		}
	}
	return true
}

func isPositive(x exact.Interval) bool {
	sign, _ := x.Sign()
	return sign > 0
}
