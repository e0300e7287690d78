package wavefront

// This file is the float filter for new events. It encloses an event's time in an interval, and for three
// sites finds on which side of each line through two of them the point lies. What the intervals leave in
// doubt goes to a meetingPoint.

import "github.com/unround/unround/exact"

// A tripleEvent is what is known of one of the two points that three sites may reach together.
type tripleEvent struct {
	event
	asked int8 // the turn; the event's own is 0 if the two points prove to be one
	// Until sure is set, exists means only that the point may exist, a side of 0 is unknown, and so is the time.
	exists, sure bool
}

// recentEvents keeps the last few that were worked out, because the arcs that one event changes often lead to one point.
type recentEvents struct {
	triples [8]tripleEvent
	count   uint
	pair    event
}

// tripleEventOf returns the tripleEvent for the point at which the sites' gradients turn one way.
func (s *simulation) tripleEventOf(a, b, c int32, turn int8) *tripleEvent {
	turn *= parityOf(a, b, c)
	first, last := min(a, b, c), max(a, b, c)
	middle, kept := a^b^c^first^last, &s.recent
	for i := range min(kept.count, uint(len(kept.triples))) {
		if f := &kept.triples[i]; (f.a^first)|(f.b^middle)|(f.c^last)|int32(f.asked^turn) == 0 {
			return f
		}
	}
	f := &kept.triples[kept.count%uint(len(kept.triples))]
	kept.count++
	f.a, f.b, f.c, f.kind, f.turn, f.asked = first, middle, last, ArcEvent, turn, turn
	if f.exists, f.sure = s.filterTriple(&f.event); f.sure {
		s.signs.Filter++
	}
	return f
}

// filterTriple fills in the time and sides of a triple's point. The formulas are at triple and
// tripleFilter in formulas.go.
func (s *simulation) filterTriple(e *event) (exists, sure bool) {
	a, b, c := &s.circles[e.a], &s.circles[e.b], &s.circles[e.c]
	var disc, cross, ab, abRoot, ca, caRoot, bb, cc, mid, uu, vv exact.Interval
	if s.smallIntegers {
		disc, cross, ab, abRoot, ca, caRoot, bb, cc, mid, uu, vv = tripleFilterStatic(
			a.x.Mid(), a.y.Mid(), a.w.Mid(), b.x.Mid(), b.y.Mid(), b.w.Mid(), c.x.Mid(), c.y.Mid(), c.w.Mid())
	} else {
		disc, cross, ab, abRoot, ca, caRoot, bb, cc, mid, uu, vv = tripleFilterInterval(a.x, a.y, a.w, b.x, b.y, b.w, c.x, c.y, c.w)
	}
	if sign, _ := disc.Sign(); sign <= 0 {
		e.sides = sidesOf(0, 0, 0)
		return sign == 0, sign < 0
	}
	root := timesSign(disc.Sqrt(), int(e.turn))
	spread := cross.Mul(root)
	nearer := signOf(spread)
	if a.class == b.class && b.class == c.class && nearer < 0 {
		return false, true
	}
	ab, ca = ab.Add(root.Mul(abRoot)), ca.Add(root.Mul(caRoot))
	// Of the two forms of the time, take the one in which nothing cancels.
	var time exact.Interval
	if nearer < 0 {
		time = mid.Sub(spread).Quo(vv)
	} else {
		time = uu.Quo(mid.Add(spread))
	}
	// The triangles that the point makes with the three sides add up to the whole.
	bc := cross.Mul(uu.Add(uu)).Sub(time.Mul(bb.Mul(ab).Add(cc.Mul(ca))))
	sideAB, sideBC, sideCA := signOf(ab), signOf(bc), signOf(ca)
	e.setTime(time.Lo(), time.Hi())
	e.sides = sidesOf(sideAB, sideBC, sideCA)
	return true, sideAB*sideBC*sideCA != 0 && isTight(time)
}

// settle makes a tripleEvent sure where the filter could not.
func (s *simulation) settle(f *tripleEvent) {
	at := s.timeline.first.move(f.meeting())
	if f.exists, f.sure = at.confirm(), true; f.exists {
		side := func(from, to int32) int {
			if known := f.side(from, to); known != 0 {
				return known
			}
			return at.side(&s.exact[from], &s.exact[to])
		}
		f.turn, f.sides = at.turn, sidesOf(side(f.a, f.b), side(f.b, f.c), side(f.c, f.a))
		f.setTime(at.timeBounds())
	}
}

// timeDD sets the time of a collision or domination.
func (s *simulation) timeDD(e *event) {
	if time := s.circles[e.a].squaredTime(e.kind, &s.circles[e.b]); isTight(time) {
		e.setTime(time.Lo(), time.Hi())
	} else {
		e.setTime(s.meetingPointOf(e.meeting()).timeBounds())
	}
}
