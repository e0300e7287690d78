package arrangement

// A witness is a point strictly inside a region. A horizontal line is chosen that crosses one of the
// region's edges, and the witness lies on it between that edge and the next circle of the boundary.
// Here the height and the point are proposed as short exact numbers, and accepted only if double-double
// intervals prove them to be strictly between their limits. Otherwise witness.go does the same exactly.

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/predicates"
)

// witnessDD is exactWitness in double-doubles. It fails only for regions that are
// thinner than about 2⁻⁹⁰ of their circles.
func (a *Arrangement) witnessDD(boundary []halfEdge, chosen halfEdge) (_ predicates.Point, ok bool) {
	circle := a.circleOf(chosen.edge())
	on := circleDD(&a.circles[circle])
	y, side, ok := a.heightThrough(&on, circle, chosen.edge())
	if !ok {
		return predicates.Point{}, false
	}
	direction := -side
	if chosen.isClockwise() {
		direction = side
	}
	// Mirrored, if need be, so that the region is on the right.
	run := halfChordDD(on.y, on.r2, y).Sqrt()
	start := signed(on.x.Add(signed(run, side)), direction)
	room := math.Inf(1) // at most the distance from there to the next hit
	for _, h := range boundary {
		other, c, halfWidth := a.circleOf(h.edge()), on, run
		if other != circle {
			c = circleDD(&a.circles[other])
			squared := halfChordDD(c.y, c.r2, y)
			if sign, _ := squared.Sign(); sign < 0 {
				continue
			}
			halfWidth = squared.Sqrt()
		}
		center := signed(c.x, direction).Sub(start)
		for _, way := range [...]int{leftSide, rightSide} {
			if other == circle && way == side*direction {
				continue
			}
			ahead := center.Add(signed(halfWidth, way))
			if sign, sure := ahead.Sign(); !sure {
				return predicates.Point{}, false
			} else if sign > 0 {
				// The subtraction may round up, which the step towards 0 undoes.
				room = min(room, math.Nextafter(ahead.Hi-ahead.Radius(), 0))
			}
		}
	}
	x, ok := between(start, start.Add(dd.Float(room)))
	if !ok {
		return predicates.Point{}, false
	}
	return predicates.Point{X: ratOf(signed(x, direction)), Y: ratOf(y)}, true
}

// heightThrough returns an exact height at which a horizontal line crosses an edge, and on which side of its circle.
func (a *Arrangement) heightThrough(on *ddCircle, circle, e int32) (y dd.Interval, side int, ok bool) {
	if a.edges[e].start == none {
		radius := on.r2.Sqrt()
		y, ok = between(on.y.Sub(radius), on.y.Add(radius))
		return y, rightSide, ok
	}
	_, from := a.startOf(e).Enclosure()
	_, to := a.startOf(a.following(e)).Enclosure()
	if y, side, ok = heightBetween(dd.Interval{Hi: from.Mid(), Err: from.Radius()}, dd.Interval{Hi: to.Mid(), Err: to.Radius()}); ok {
		return y, side, true
	}
	fromX, fromY := a.enclose(on, circle, a.edges[e].start)
	toX, toY := a.enclose(on, circle, a.edges[a.following(e)].start)
	if y, side, ok = heightBetween(fromY, toY); side != 0 {
		return y, side, ok
	}
	// An edge from the right side to the left passes over the top, and the reverse under the bottom.
	upward, _ := fromX.Sub(on.x).Sign()
	if ends, _ := toX.Sub(on.x).Sign(); upward*ends >= 0 {
		return y, 0, false
	}
	y, ok = between(signed(fromY, upward), signed(on.y, upward).Add(on.r2.Sqrt()))
	beyond, _ := y.Sub(signed(toY, upward)).Sign()
	return signed(y, upward), rightSide, ok && beyond > 0
}

// heightBetween takes the heights of an edge's ends. An edge rises on the right side of its circle and falls on the left.
func heightBetween(from, to dd.Interval) (y dd.Interval, side int, ok bool) {
	if side, _ = to.Sub(from).Sign(); side != 0 {
		y, ok = between(signed(from, side), signed(to, side))
	}
	return signed(y, side), side, ok
}

func signed(x dd.Interval, sign int) dd.Interval {
	return dd.Interval{Hi: float64(x.Hi * float64(sign)), Lo: float64(x.Lo * float64(sign)), Err: x.Err}
}

// between proposes an exact number with few bits near the middle, and takes it if it is proved to lie above lo and below hi.
func between(lo, hi dd.Interval) (_ dd.Interval, ok bool) {
	gap := hi.Sub(lo).Hi
	step := math.Float64frombits(math.Float64bits(gap)&(0x7ff<<52)) / 2
	middle := lo.Add(dd.Float(float64(gap / 2)))
	lead := float64(math.Round(middle.Hi/step) * step)
	x := dd.Sum(lead, float64(math.Round((middle.Hi-lead+middle.Lo)/step)*step), 0)
	above, _ := x.Sub(lo).Sign()
	below, _ := hi.Sub(x).Sign()
	return x, above > 0 && below > 0
}

// ratOf needs an exact, finite x.
func ratOf(x dd.Interval) exact.Rat {
	hi, _ := exact.FromFloat64(x.Hi)
	if x.Lo == 0 {
		return hi
	}
	lo, _ := exact.FromFloat64(x.Lo)
	return hi.Add(lo)
}
