package wavefront

// This file finds where in a circle's ring a collision falls. The ring is a linked list in angular order,
// so the search walks along it and asks of each arc whether it passes the collision. That is decided
// by the float filter, then in double-doubles, and last by exact crossings of circles. A long walk leaves
// fingers behind it, and the next search of that ring starts with a binary search among them.

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/predicates"
)

// A ringSearch finds the arc of a circle on which a collision happens.
type ringSearch struct {
	*simulation
	collision    *event
	site, toward int32
}

// A bearing is the direction of an end from its circle's centre, with x towards the collision.
type bearing struct {
	end  int32
	x, y exact.Interval
	half int // +1 within a half-turn after the collision, −1 before it, 0 if unsure
}

// A finger remembers an end of a long ring, so that a search can start near its
// goal. It is only a hint, and is stale if the end now has other sites.
type finger struct{ end, across int32 }

const fingerSpacing = 16

// arcAt returns the arc of a site's circle that holds a collision point, or none
// if the circle is whole. No vertex of the circle may be at that point.
func (s *simulation) arcAt(site int32, collision *event) (int32, error) {
	c := &s.circles[site]
	if c.ring == whole {
		return none, nil
	}
	p := ringSearch{simulation: s, collision: collision, site: site, toward: collision.a + collision.b - site}
	first, slot := c.ring, 0
	var fingers []finger
	if len(s.fingers) > 0 {
		if fingers, slot = p.lastFinger(); fingers != nil {
			first = fingers[slot-1].end
		}
	}
	// Walk the shorter way round, if that is clear.
	here, next := new(bearing), new(bearing)
	p.aim(here, first)
	for steps, backward := 1, fingers == nil && here.half > 0; ; steps++ {
		there := s.ends[here.end].next
		if backward {
			there = s.ends[here.end].prev
		}
		p.aim(next, there)
		from, to := here, next
		if backward {
			from, to = to, from
		}
		if s.ends[from.end].stamp != pinched && p.passes(from, to) {
			return from.end, nil
		}
		if here, next = next, here; there == first {
			return none, errBroken
		}
		if steps%fingerSpacing == 0 {
			if s.fingers == nil {
				s.fingers = map[int32][]finger{}
			}
			fingers = slices.Insert(fingers, slot, finger{there, s.across(there)})
			if s.fingers[site] = fingers; !backward {
				slot++
			}
		}
	}
}

// lastFinger returns the site's fingers, which are in ring order, and how many
// there are up to the last one before the collision.
func (p *ringSearch) lastFinger() (fingers []finger, upTo int) {
	fingers = p.fingers[p.site]
	isLive := func(i int) bool {
		if f := fingers[i]; p.ends[f.end].site == p.site && p.across(f.end) == f.across {
			return true
		}
		fingers = slices.Delete(fingers, i, i+1)
		p.fingers[p.site] = fingers
		return false
	}
	for len(fingers) > 0 && !isLive(0) {
		continue
	}
	if len(fingers) == 0 {
		delete(p.fingers, p.site)
		return nil, 0
	}
	var first, at bearing
	p.aim(&first, fingers[0].end)
	lo, hi := 1, len(fingers)
	for lo < hi {
		middle := (lo + hi) / 2
		if !isLive(middle) {
			hi--
		} else if p.aim(&at, fingers[middle].end); p.passes(&first, &at) {
			hi = middle
		} else {
			lo = middle + 1
		}
	}
	return fingers, lo
}

// aim works out the bearing of an end.
func (p *ringSearch) aim(at *bearing, e int32) {
	a, b, c := &p.circles[p.site], &p.circles[p.across(e)], &p.circles[p.toward]
	var along, across, h, disc exact.Interval
	if p.smallIntegers {
		along, across, h, disc = bearingStatic(a.x.Mid(), a.y.Mid(), a.w.Mid(), b.x.Mid(), b.y.Mid(), b.w.Mid(), c.x.Mid(), c.y.Mid(), c.w.Mid())
	} else {
		along, across, h, disc = bearingInterval(a.x, a.y, a.w, b.x, b.y, b.w, c.x, c.y, c.w)
	}
	root := timesSign(disc.Sqrt(), 1-2*oneIf(enters(e)))
	at.end, at.x, at.y = e, h.Mul(along).Sub(root.Mul(across)), h.Mul(across).Add(root.Mul(along))
	at.half = signOf(at.y)
}

// passes reports whether the way counter-clockwise from one end to another passes
// the collision. From a point to itself is the whole way round.
func (p *ringSearch) passes(from, to *bearing) bool {
	if from.half*to.half < 0 {
		p.signs.Filter++
		return from.half < 0
	}
	if from.half*to.half > 0 {
		if turn, sure := from.x.Mul(to.y).Sub(from.y.Mul(to.x)).Sign(); sure {
			p.signs.Filter++
			return turn < 0
		}
	}
	return p.passesInDoubt(from.end, to.end)
}

// angle encloses a number in [0, 4] that grows with the angle from the collision to an end.
func (p *ringSearch) angle(e int32) dd.Interval {
	a, b, c := p.exact[p.site].inDD(), p.exact[p.across(e)].inDD(), p.exact[p.toward].inDD()
	along, across, h, disc := bearingDD(a[0], a[1], a[2], b[0], b[1], b[2], c[0], c[1], c[2])
	root := disc.Sqrt()
	if enters(e) {
		root = root.Neg()
	}
	return dd.Angle(h.Mul(along).Sub(root.Mul(across)), h.Mul(across).Add(root.Mul(along)), 0)
}

func (p *ringSearch) passesInDoubt(from, to int32) bool {
	// The only other arc has no length, as just after a collision.
	if p.ends[to].next == from && p.ends[to].stamp == pinched {
		return true
	}
	if order, sure := p.angle(from).Sub(p.angle(to)).Sign(); sure {
		p.signs.DD++
		return order > 0
	}
	// The collision's time is rational, so the circles are. Stretching the plane by
	// the closing speed keeps integers whole.
	a, b, origin := &p.exact[p.collision.a], &p.exact[p.collision.b], &p.exact[p.site]
	speed, time := a.w.Add(b.w), squaredNorm(b.x.Sub(a.x), b.y.Sub(a.y))
	var circles [4]predicates.Circle
	for i, site := range [...]int32{p.site, p.toward, p.across(from), p.across(to)} {
		at := &p.exact[site]
		center := predicates.Point{X: at.x.Sub(origin.x).Mul(speed), Y: at.y.Sub(origin.y).Mul(speed)}
		circles[i], _ = predicates.NewCircleSquared(center, time.Mul(at.w).Mul(at.w))
	}
	k, point := predicates.Kernel{Stats: (*predicates.Stats)(&p.signs)}, predicates.Crossing{On: &circles[0], By: &circles[1]}
	start := predicates.Crossing{On: &circles[0], By: &circles[2], Leaves: !enters(from)}
	stop := predicates.Crossing{On: &circles[0], By: &circles[3], Leaves: !enters(to)}
	afterStart, beforeStop := k.CompareCrossings(start, point) < 0, k.CompareCrossings(point, stop) < 0
	if afterStart == beforeStop {
		return afterStart
	}
	return k.CompareCrossings(start, stop) >= 0
}
