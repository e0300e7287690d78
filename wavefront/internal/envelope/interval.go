package envelope

import (
	"math"
	"math/bits"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
)

// An intervalVector encloses a vector. All filters but those of prune.go compute in exact.Interval, whose
// bounds are proved, and only ever rule things out.
type intervalVector struct{ x, y exact.Interval }

func (u vector) interval() intervalVector { return intervalVector{u.x.Interval(), u.y.Interval()} }

// tightInterval is interval, but works the vector out where cancellation has left its enclosure wide.
func (u vector) tightInterval() intervalVector {
	box := u.interval()
	if box.x.Radius()+box.y.Radius() < (math.Abs(box.x.Mid())+math.Abs(box.y.Mid()))*0x1p-40 {
		return box
	}
	return intervalVector{intervalByRounding(u.x), intervalByRounding(u.y)}
}

// intervalByRounding encloses x about the nearest float, which is off by at most a roundoff or an underflow.
func intervalByRounding(x number) exact.Interval {
	mid := x.Float64()
	return exact.Around(mid, float64(math.Abs(mid)*0x1p-52)+0x1p-1000)
}

func (u intervalVector) sub(v intervalVector) intervalVector {
	return intervalVector{u.x.Sub(v.x), u.y.Sub(v.y)}
}
func (u intervalVector) dot(v intervalVector) exact.Interval   { return u.x.Mul(v.x).Add(u.y.Mul(v.y)) }
func (u intervalVector) cross(v intervalVector) exact.Interval { return u.x.Mul(v.y).Sub(u.y.Mul(v.x)) }
func (u intervalVector) length() exact.Interval                { return u.dot(u).Sqrt() }

type intervalEvent struct {
	intervalVector
	t exact.Interval
}

func (e event) interval() intervalEvent { return intervalEvent{e.vector.interval(), e.t.Interval()} }

// tightInterval is interval, but works the event out where cancellation has left little of it.
func (e event) tightInterval() intervalEvent {
	const share = 0x1p-28
	box := e.interval()
	for _, enclose := range [...]func(number) exact.Interval{intervalByDD, intervalByRounding} {
		if !(box.x.Radius()+box.y.Radius() <= (math.Abs(box.x.Mid())+math.Abs(box.y.Mid()))*share) {
			box.intervalVector = intervalVector{enclose(e.x), enclose(e.y)}
		}
		if !(box.t.Radius() <= math.Abs(box.t.Mid())*share) {
			box.t = enclose(e.t)
		}
	}
	return box
}

// intervalByDD encloses x by way of a double-double.
func intervalByDD(x number) exact.Interval { return intervalOf(stage.AlgebraicDD(x)) }

func intervalOf(x dd.Interval) exact.Interval {
	return exact.Exactly(x.Hi).Add(exact.Around(x.Lo, x.Err))
}

func (e intervalEvent) isApartFrom(f intervalEvent) bool {
	return positive(e.x.Sub(f.x).Abs()) || positive(e.y.Sub(f.y).Abs()) || positive(e.t.Sub(f.t).Abs())
}

func positive(x exact.Interval) bool {
	sign, _ := x.Sign()
	return sign > 0
}

// siteIntervals is what the filters know of a site.
type siteIntervals struct {
	start, heading  intervalVector // the heading has length 1
	extent          exact.Interval // the length
	slowness, birth exact.Interval // the time is birth + slowness·distance
	// The weight as a double-double, so that those an ulp apart still differ.
	weightDD dd.Interval
	segment  bool
}

func (s *site) enclose() {
	s.start, s.slowness = s.ends[0].interval(), exact.Exactly(1).Quo(s.w.Interval())
	s.birth = s.a.Interval().Mul(s.slowness).Neg()
	s.weightDD = stage.DD(s.given.Weight)
	if s.segment {
		s.extent = s.length.Interval()
		s.heading = intervalVector{s.along.x.Interval().Quo(s.extent), s.along.y.Interval().Quo(s.extent)}
	}
}

func (s *siteIntervals) distanceInterval(p intervalVector) exact.Interval {
	from := p.sub(s.start)
	if !s.segment {
		return from.length()
	}
	along := from.dot(s.heading)
	beyond := along.Neg().Max(along.Sub(s.extent)).Max(exact.Interval{})
	return intervalVector{beyond, s.heading.cross(from)}.length()
}

func (s *siteIntervals) timeInterval(p intervalVector) exact.Interval {
	return s.distanceInterval(p).Mul(s.slowness).Add(s.birth)
}

// A parts value is a set of the parts of one site.
type parts uint8

func (p parts) has(part surface) bool { return p>>part&1 != 0 }

func (p parts) hasSide() bool { return p.has(leftSide) || p.has(rightSide) }

func (p parts) fronts() int { return bits.OnesCount8(uint8(p) % (1 << startWall)) }

func (p parts) first() surface { return surface(bits.TrailingZeros8(uint8(p))) }

// partsAmong returns those of one site that are in a list.
func partsAmong(list []surface, site int32) (p parts) {
	for _, f := range list {
		if f.site() == site {
			p |= 1 << f.part()
		}
	}
	return p
}

func (p parts) appendTo(list []surface, site int32) []surface {
	for part := range spine + 1 {
		if p.has(part) {
			list = append(list, surfaceOf(site, part))
		}
	}
	return list
}

// partsAt returns the parts of a segment that hold at a point, given its signs against the
// two walls and the spine. Each front holds on a closed set.
func partsAt(start, end, side int) (p parts) {
	between := start >= 0 && end <= 0
	for part, holds := range [...]bool{
		startCone: start <= 0, endCone: end >= 0, leftSide: between && side >= 0, rightSide: between && side <= 0,
		startWall: start == 0, endWall: end == 0, spine: between && side == 0,
	} {
		if holds {
			p |= 1 << part
		}
	}
	return p
}

// partsNear returns every part that may hold within a distance of a point. A sign in
// doubt counts as 0, which keeps the parts on both sides.
func (s *siteIntervals) partsNear(p intervalVector, distance float64) parts {
	if !s.segment {
		return 1 << startCone
	}
	from, slack := p.sub(s.start), exact.Around(0, distance)
	along := from.dot(s.heading).Add(slack)
	start, _ := along.Sign()
	end, _ := along.Sub(s.extent).Sign()
	side, _ := s.heading.cross(from).Add(slack).Sign()
	return partsAt(start, end, side)
}
