package envelope

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
)

// A cut is where a piece meets a circle or a line.
type cut struct {
	event
	position
	// leftward is zero if the cut is at an end of the piece.
	leftward vector
}

// cuts returns where a step meets an upright surface, in the order passed. It returns false if
// the two may run together.
func (d *Diagram) cuts(s step, cutter sitePart) (cuts []cut, isolated bool) {
	if d.isCancelled() {
		return nil, false
	}
	p := &d.pieces[s/2]
	b, from, to := d.extent(p)
	events, isolated := meet([3]sitePart{d.sitePart(p.on[0]), d.sitePart(p.on[1]), cutter}, math.Inf(1))
	// On a closed bisector, what comes before the start is passed last.
	lap := func(m position) int {
		if from != nil && comparePositions(m, *from) < 0 {
			return 1
		}
		return 0
	}
	order := func(a, b position) int {
		if gap := lap(a) - lap(b); gap != 0 {
			return gap
		}
		return comparePositions(a, b)
	}
	for _, e := range events {
		if slices.ContainsFunc(p.on[:], func(f surface) bool { return d.site(f.site()).radius(e.t).Sign() < 0 }) {
			continue
		}
		c := cut{event: e, position: b.positionAt(e)}
		if !p.closed && lap(c.position) > 0 || to != nil && p.ends[0] != p.ends[1] && order(c.position, *to) > 0 {
			continue
		}
		if (from == nil || comparePositions(c.position, *from) != 0) && (to == nil || comparePositions(c.position, *to) != 0) {
			if c.leftward = d.leftward(b, e); s%2 == 1 {
				c.leftward = vector{}.sub(c.leftward)
			}
		}
		cuts = append(cuts, c)
	}
	if slices.SortFunc(cuts, func(a, b cut) int { return order(a.position, b.position) }); s%2 == 1 {
		slices.Reverse(cuts)
	}
	return cuts, isolated
}

// pointOn returns a point strictly between the ends of a step.
func (d *Diagram) pointOn(s step) event {
	b, from, to := d.extent(&d.pieces[s/2])
	return b.sample(from, to)
}

// rationalNear returns a rational within a distance above x.
func rationalNear(x, distance number) number {
	near, _ := x.Between(x.Add(distance))
	return near.Algebraic()
}

func fraction(n, d int64) number { return exact.Int(n).MustQuo(exact.Int(d)).Algebraic() }

// aroundOrigin returns the order, counter-clockwise, in which steps leave their common vertex or
// come in from infinity. It draws a circle that each must meet before its middle. Up to their
// first meetings they cannot cross, so those are in the same order, however the steps touch.
func (d *Diagram) aroundOrigin(steps []step) (order []step, ok bool) {
	v := d.origin(steps[0])
	centre := d.site(d.leftOf(steps[0])).ends[0]
	if v != none {
		centre = d.eventOf(&d.vertices[v]).vector
	}
	// The distances are rounded first: equal ones are common, and costly to compare.
	var radius number
	for i, s := range steps {
		if d.isCancelled() {
			return nil, false
		}
		distance := d.pointOn(s).sub(centre).length()
		if v == none {
			distance = distance.Add(one)
		}
		distance = rationalNear(distance, distance.Mul(half))
		if i == 0 || (distance.Cmp(radius) < 0) == (v != none) {
			radius = distance
		}
	}
	if v != none {
		radius = radius.Mul(fraction(16, 37))
		centre = vector{rationalNear(centre.x, radius.Mul(fraction(1, 7))), rationalNear(centre.y, radius.Mul(fraction(1, 11)))}
	}
	circle := sitePart{&site{ends: [2]vector{centre, centre}, a: radius}, startCone}
	spokes := map[step]vector{}
	for _, s := range steps {
		cuts, _ := d.cuts(s, circle)
		if len(cuts) == 0 {
			return nil, false
		}
		spokes[s] = cuts[0].sub(centre)
	}
	lower := func(u vector) bool { return u.y.Sign() < 0 || u.y.Sign() == 0 && u.x.Sign() < 0 }
	return slices.SortedFunc(slices.Values(steps), func(a, b step) int {
		switch u, v := spokes[a], spokes[b]; {
		case lower(u) == lower(v):
			return v.cross(u).Sign()
		case lower(u):
			return 1
		default:
			return -1
		}
	}), true
}
