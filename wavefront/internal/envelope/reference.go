package envelope

// Fronts whose weights differ by an ulp meet about 2⁵² times further out than the sites lie apart.
// From there every site is at one distance, as far as float64 can tell, and double-doubles see
// little more. So a rival is measured against a reference: a front known to pass through the event.
//
// The power of a point about a circle is its squared distance from the centre, less the squared
// radius. A front that has been born is late at an event just if the event's power about its circle
// is positive. The power about the reference is zero, and subtracting it cancels the squares of the
// great distance. Between two cones what is left is linear in the event, so ties that come of
// symmetry also cancel term by term.

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/kdtree"
)

// A reference is a front through an event, against which the times of other sites are measured.
type reference struct {
	sitePart           // a cone if there is one, or else a side
	on       []surface // all that are known to pass through the event
	box      intervalEvent
}

// isFar reports whether things of some size are too far away for their own times to part them well.
func isFar(distance, size float64) bool { return distance > size*0x1p20 }

// referenceAmong returns nil for no surfaces. The first must be a front.
func (d *Diagram) referenceAmong(on []surface, box intervalEvent) *reference {
	if len(on) == 0 {
		return nil
	}
	return &reference{d.sitePart(roundest(on)), on, box}
}

// roundest returns a cone among some surfaces, or where a side meets its wall, or else the first.
func roundest(on []surface) surface {
	for _, f := range on {
		switch part := f.part(); {
		case f.isCone():
			return f
		case part == startWall || part == endWall:
			if partsAmong(on, f.site()).fronts() > 0 {
				return surfaceOf(f.site(), part-startWall)
			}
		}
	}
	return on[0]
}

func (r *reference) isRound() bool { return r.part.isCone() }

// powerAbout encloses the event's power about the circle at z of a site with some weight and
// offset, if the reference holds at the event. It also encloses the radius of that circle.
func (r *reference) powerAbout(z intervalVector, speed dd.Interval, offset exact.Interval) (power, radius exact.Interval) {
	anchor, faster := r.anchor(r.part).interval(), speed.Sub(r.weightDD)
	gain := intervalOf(faster).Mul(r.box.t).Add(offset.Sub(r.a.Interval()))
	radius = r.w.Interval().Mul(r.box.t).Add(r.a.Interval())
	p, z := r.box.sub(anchor), z.sub(anchor)
	if power = powerInterval(p.x, p.y, radius, z.x, z.y, gain); !r.isRound() {
		power = power.Add(upTo(r.extent.Mul(r.extent))) // the event is that far along the side
	}
	return power, radius.Add(gain)
}

// upTo encloses all from 0 to x.
func upTo(x exact.Interval) exact.Interval { return exact.Around(0.5, 0.5).Mul(x) }

// outruns reports whether the event surely comes before all the sites in a box, given the
// fastest and a bound on their offsets.
func (r *reference) outruns(box *kdtree.Box, fastest *site, offset float64) bool {
	across := func(axis int) exact.Interval {
		return exact.Exactly(box.Lo[axis]).Add(upTo(exact.Exactly(box.Hi[axis]).Sub(exact.Exactly(box.Lo[axis]))))
	}
	power, _ := r.powerAbout(intervalVector{across(kdtree.X), across(kdtree.Y)}, fastest.weightDD, exact.Exactly(offset))
	return positive(r.box.t) && positive(power)
}

// latenessFilter returns the sign of a site's time less the event's, or 0 if that is in doubt.
func (r *reference) latenessFilter(s *site) int {
	power, radius := r.powerAbout(s.start, s.weightDD, s.a.Interval())
	least := power
	if s.segment {
		other, _ := r.powerAbout(s.ends[1].interval(), s.weightDD, s.a.Interval())
		// Between the ends, the power sags by at most a quarter of the squared length.
		power = power.Neg().Max(other.Neg()).Neg()
		least = power.Sub(s.extent.Mul(s.extent).Mul(exact.Exactly(0.25)))
	}
	switch {
	case positive(least):
		return 1
	case positive(power.Neg()) && positive(radius):
		return -1
	}
	return 0
}

// lateness returns the sign of a front's time less the event's. The front must hold there, and be born.
func (r *reference) lateness(s sitePart, e event) int {
	anchor := r.anchor(r.part)
	p, z := e.sub(anchor), s.anchor(s.part).sub(anchor)
	gain := s.w.Sub(r.w).Mul(e.t).Add(s.a.Sub(r.a))
	return powerAlgebraic(p.x, p.y, r.radius(e.t), z.x, z.y, gain).Add(r.squareAlong(e)).Cmp(s.squareAlong(e))
}

// squareAlong returns the squared distance from a front's anchor to its point nearest to an event.
func (s sitePart) squareAlong(e event) number {
	if s.part.isCone() {
		return number{}
	}
	along := s.along.dot(e.sub(s.ends[0]))
	return along.Mul(along).Mul(inverse(s.along.dot(s.along)))
}
