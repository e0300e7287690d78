package envelope

// Pruning is the float filter of the quadtree, and its inner loop, so it computes in bare float64
// with error bounds derived by hand. It estimates each site's time at the centre of a square, and
// takes the soonest as the lead. Another site is dropped only if one of two tests proves it later
// than the lead all over the square: isAbove, which rests on convexity, or staysBehind, which rests
// on the gradients being nearly equal far from both. An overflow makes the error infinite, and
// then both tests fail.

import (
	"math"

	"github.com/unround/unround/exact"
)

// A floatSite stands in for a site in float64: the segment from (x, y) along (dx, dy), reached at
// birth + slowness·distance. At a distance r the true time is within baseErr + errPerLength·r of that.
type floatSite struct {
	x, y, dx, dy          float64
	length                float64
	slowness, birth       float64
	baseErr, errPerLength float64
	duplicate             [2]bool // whether the cone at each end is one
}

// margin is 128 roundoffs. No time below is more than 20 roundings deep, each relative to a term
// that its error bound counts with this margin. Lengths below floor, whose squares might
// underflow, count as error too.
const margin, floor = 0x1p-46, 0x1p-400

func dot(x, y, u, v float64) float64 { return float64(x*u) + float64(y*v) }

func (s *site) floatSite() floatSite {
	along := s.along.interval()
	made := floatSite{x: s.start.x.Mid(), y: s.start.y.Mid(), dx: along.x.Mid(), dy: along.y.Mid(), slowness: s.slowness.Mid(), birth: s.birth.Mid()}
	// No point of the segment is further than this from its floatSite's, nor the other way round.
	moved := s.start.x.Radius() + s.start.y.Radius() + along.x.Radius() + along.y.Radius() + 4*floor
	if math.Abs(made.dx)+math.Abs(made.dy) < floor {
		made.dx, made.dy = 0, 0
	}
	made.length = math.Sqrt(dot(made.dx, made.dy, made.dx, made.dy))
	made.baseErr = 2*(float64(moved*s.slowness.Hi())+s.birth.Radius()) + float64(math.Abs(made.birth)*margin) + floor
	made.errPerLength = 2*s.slowness.Radius() + float64(made.slowness*margin)
	return made
}

// A timeEstimate is the time of a floatSite at the centre of a square.
type timeEstimate struct {
	x, y           float64 // from its nearest point to the centre
	distance, time float64
	// How far along the segment's line the centre is, in lengths of the segment.
	share float64
	// size bounds all the lengths that are computed for points of the square, and err the error of any time.
	size, err float64
}

// offset returns the way from a point of the floatSite to (x, y). That point is the nearest, to
// within 10 roundoffs of the lengths involved.
func (s *floatSite) offset(x, y float64) (dx, dy, share float64) {
	if dx, dy = x-s.x, y-s.y; s.dx == 0 && s.dy == 0 {
		return dx, dy, 0
	}
	share = dot(dx, dy, s.dx, s.dy) / dot(s.dx, s.dy, s.dx, s.dy)
	switch {
	case share <= 0:
		return dx, dy, share
	case share >= 1:
		return dx - s.dx, dy - s.dy, share
	}
	return dx - float64(share*s.dx), dy - float64(share*s.dy), share
}

func (s *floatSite) estimate(q *square, p *timeEstimate) {
	p.x, p.y, p.share = s.offset(q.x, q.y)
	p.distance = math.Sqrt(dot(p.x, p.y, p.x, p.y))
	p.time, p.size = s.birth+float64(s.slowness*p.distance), p.distance+2*(math.Abs(s.dx)+math.Abs(s.dy)+q.half)
	// A time that overflows would pass for later than any other.
	if p.err = s.baseErr + float64(s.errPerLength*p.size); !(math.Abs(s.birth) < 0x1p1000 && s.slowness*p.size < 0x1p1000) {
		p.err = math.Inf(1)
	}
}

// nearestShift bounds how far the nearest point is from where the estimate has it, for any point within
// a radius of the centre. It moves no faster than that point, and not at all past an end.
func (s *floatSite) nearestShift(p *timeEstimate, radius float64) float64 {
	noise := float64(p.size * margin)
	if float64(max(-p.share, p.share-1)*s.length) > radius+noise {
		return noise
	}
	return min(radius, s.length) + noise
}

// frontsNear estimates how many of the site's fronts hold within a radius of the centre.
func (s *floatSite) frontsNear(p *timeEstimate, radius float64) int {
	along := float64(p.share * s.length)
	if s.length == 0 {
		return 1
	}
	fronts, beside := 0, along >= -radius && along <= s.length+radius
	for _, near := range [...]bool{
		beside, beside && p.distance <= radius, along <= radius && !s.duplicate[0], along >= s.length-radius && !s.duplicate[1],
	} {
		if near {
			fronts++
		}
	}
	return fronts
}

// prune keeps the sites that are not proved later, all over the square, than the one that is first
// at its centre. If that rules out none of many, the square may be on its border with a cluster, and the second is tried.
func (g *search) prune(q *square) {
	if len(g.estimates) < len(q.sites) {
		g.estimates = make([]timeEstimate, len(q.sites))
	}
	first, second, soonest, next := 0, 0, math.Inf(1), math.Inf(1)
	for k, i := range q.sites {
		p := &g.estimates[k]
		g.floatSites[i].estimate(q, p)
		if latest := p.time + p.err; latest < soonest {
			first, second, soonest, next = k, first, latest, soonest
		} else if latest < next {
			second, next = k, latest
		}
	}
	const many = 7
	before := len(q.sites)
	if g.pruneBy(q, first); len(q.sites) == before && before >= many {
		g.pruneBy(q, second)
	}
}

func (g *search) pruneBy(q *square, first int) {
	best, lead, radius := &g.floatSites[q.sites[first]], &g.estimates[first], q.radius()
	var corners [4]float64
	for c := range corners {
		dx, dy, _ := best.offset(q.x+float64(q.half*float64(c%2*2-1)), q.y+float64(q.half*float64(c/2*2-1)))
		corners[c] = best.birth + float64(best.slowness*math.Sqrt(dot(dx, dy, dx, dy)))
	}
	// The times of a site are convex, so they are greatest at a corner.
	q.latest = exact.Around(max(corners[0], corners[1], corners[2], corners[3]), lead.err).Hi()
	kept := g.kept[:0]
	q.fronts, q.distance = 0, lead.distance
	for k, i := range q.sites {
		s, p := &g.floatSites[i], &g.estimates[k]
		err := p.err + lead.err
		if k == first || !s.isAbove(p, q, &corners, err) && !s.staysBehind(p, best, lead, radius, err) {
			kept, q.fronts = append(kept, i), q.fronts+s.frontsNear(p, radius)
		}
	}
	leader := q.sites[first]
	// A square that loses no site shares its parent's list.
	if g.kept = kept; len(kept) < len(q.sites) {
		q.sites = append([]int32(nil), kept...)
	}
	if len(kept) > 3 {
		g.pruneCluster(q, leader, lead.distance)
	}
}

// isAbove reports whether a plane under the floatSite's times is above some times at the corners. If
// those are another site's, which are convex, it is above them all over the square.
//
// For any u no longer than 1, a distance is at least the lesser of u·(point − end) for the two ends.
func (s *floatSite) isAbove(p *timeEstimate, q *square, corners *[4]float64, err float64) bool {
	var x, y float64
	if p.distance > floor {
		x, y = p.x/p.distance, p.y/p.distance
	}
	least := s.birth + float64(s.slowness*(dot(x, y, q.x-s.x, q.y-s.y)-max(dot(x, y, s.dx, s.dy), 0))) - err
	x, y = float64(x*s.slowness*q.half), float64(y*s.slowness*q.half)
	return least-x-y > corners[0] && least+x-y > corners[1] && least-x+y > corners[2] && least+x+y > corners[3]
}

// staysBehind is the test for a square far from both sites. The gap in time changes no faster
// than their gradients differ, and the directions of two vectors u and v are within
// 2|u − v|/(|u| + |v|) of each other (Dunkl and Williams). The lead is taken as its nearest point
// alone, which only makes it later. The radius is 2⁻¹⁵ too long, which pays for rounding its products.
func (s *floatSite) staysBehind(p *timeEstimate, best *floatSite, lead *timeEstimate, radius, err float64) bool {
	spare := p.time - lead.time - err - float64(radius*math.Abs(s.slowness-best.slowness))
	mean := (p.distance+lead.distance)/2 - radius - float64((p.size+lead.size)*margin)
	if !(spare > 0 && mean > 0) {
		return false
	}
	dx, dy := p.x-lead.x, p.y-lead.y
	turn := (math.Sqrt(dot(dx, dy, dx, dy)) + s.nearestShift(p, radius) + floor) / mean
	return spare > radius*turn*min(s.slowness, best.slowness)
}
