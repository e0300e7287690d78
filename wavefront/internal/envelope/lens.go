package envelope

// Where k sites tie at a point, or miss that by ulps, no square of floats parts them, and solving
// all their triples would take k³. So the quadtree starts again about an exact solution of three of
// them, in steps from that point. Over so small a square each time is linear, to within a proved
// bound. What is proved on the rim of a square then holds along the rays to its centre, as far in as
// the sites' lags allow. The search thus jumps from one scale of lags to the next, and ends
// with three sites or a true tie.

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
)

// A lens looks closely at a place where many sites tie, or nearly do. Floats cannot part their
// times there, so it measures from an exact event: at a step d from that, a site is later than
// the event by lag + slope·d. The squares seen through it have such steps as coordinates.
type lens struct {
	origin roughVector
	half   float64 // the slopes hold for steps up to this on each axis
	ramps  map[int32]*ramp
}

// A ramp is a site's time under a lens.
type ramp struct {
	lag   exact.Interval
	slope roughVector // encloses the gradient all over the lens, and so its mean along any step

	trueLag exact.Interval // lag may be wider
	tied    bool           // the lag is exactly 0
	way     roughVector    // from the site's nearest point to the origin
}

// fewForLens is the most sites whose triples are quicker solved than parted.
const fewForLens = 9

// zoom adds the candidates of a small square that many sites reach, if they meet near it. It
// reports false if it has not added them all, as when the work passes a limit.
func (g *gathering) zoom(q *square, limit float64) (done bool, err error) {
	origin, half, ok := g.meetingNear(q)
	if !ok {
		return false, nil
	}
	l := g.newLens(origin, q.sites)
	if l == nil {
		return false, g.job.Err()
	}
	// The sites are still right for the part of this that is in q.
	core := square{half: half, sites: q.sites, lens: l, latest: q.latest}
	for g.work <= limit {
		l.focus(g.Diagram, &core)
		l.prune(&core)
		if len(core.sites) <= 3 {
			return true, g.addSquare(&core)
		}
		// Within this distance the lags matter. It is only an estimate, on which nothing rests.
		lagging, tied := 0.0, true
		for _, i := range core.sites {
			r := l.ramps[i]
			lagging, tied = max(lagging, r.trueLag.Abs().Hi()/g.doubles[i].pace), tied && r.tied
		}
		if !tied && !(core.half > max(lagging*0x1p-40, 0x1p-400)) {
			return true, g.addSquare(&core)
		}
		_, exp := math.Frexp(max(4*lagging*squared(len(core.sites)), 0x1p-400))
		inner := min(math.Ldexp(1, exp), core.half/2)
		if !tied && inner < core.half/2 {
			l.magnifyLags(core.sites, core.half/2/inner)
		}
		if err := g.descendRim(&core, limit); err != nil {
			return false, err
		}
		// With no lags, what holds on the rim holds all along the rays to it, which leaves only the origin.
		if core.half = inner; tied {
			g.raise(&core)
			g.addVertexAt(origin)
			return g.work <= limit, nil
		}
	}
	return false, nil
}

func squared(n int) float64 { return float64(n) * float64(n) }

// meetingNear returns an event of three sites that come from well apart, and the half side of
// a square about it that holds q. It fails if q is too large for their times to be nearly linear.
func (g *gathering) meetingNear(q *square) (_ event, half float64, ok bool) {
	if q.lens != nil || len(q.sites) <= g.fewForLens {
		return event{}, 0, false
	}
	least := 64 * q.half * squared(len(q.sites))
	gradient := func(i int32) (x, y float64, far bool) {
		x, y, _ = g.doubles[i].offset(q.x, q.y)
		distance := math.Sqrt(dot(x, y, x, y))
		return float64(x / distance * g.doubles[i].pace), float64(y / distance * g.doubles[i].pace), distance > least
	}
	x0, y0, far := gradient(q.sites[0])
	if !far {
		return event{}, 0, false
	}
	// The second gradient is the furthest from the first, and the third from the line of the two.
	picks, size := [3]int32{q.sites[0]}, [3]float64{}
	var x1, y1 float64
	for k := 1; k < 3; k++ {
		baseX, baseY := x1, y1
		for _, i := range q.sites {
			x, y, far := gradient(i)
			x, y = x-x0, y-y0
			if apart := [...]float64{1: dot(x, y, x, y), 2: math.Abs(dot(baseX, -baseY, y, x))}[k]; far && apart > size[k] {
				picks[k], size[k], x1, y1 = i, apart, x, y
			}
		}
	}
	if g.work += float64(len(q.sites)); !(size[2] > size[1]*0x1p-12) {
		return event{}, 0, false
	}
	var on triple
	for k, i := range picks {
		on[k] = surfaceOf(i, g.sites[i].partsNear(q.centre(), 0).first())
	}
	events, _ := g.solve(on)
	g.work += probesPerTriple
	for _, e := range events {
		// Then q reaches under 3 of its half sides from the event. A power of two keeps the centres exact.
		if off := e.vector.sharp().sub(q.centre()); off.x.Abs().Hi() < 1.5*q.half && off.y.Abs().Hi() < 1.5*q.half {
			return e, 4 * q.half, true
		}
	}
	return event{}, 0, false
}

// newLens returns nil if the job is cancelled.
func (g *gathering) newLens(origin event, sites []int32) *lens {
	l := &lens{origin: origin.sharp(), ramps: make(map[int32]*ramp, len(sites))}
	for _, i := range sites {
		if g.isCancelled() {
			return nil
		}
		s := g.site(i)
		_, lateness := s.compare(origin)
		r := &ramp{tied: lateness == 0, way: s.wayTo(origin.vector).sharp()}
		if !r.tied {
			r.trueLag = nearest(s.time(origin.vector).Sub(origin.t))
		}
		l.ramps[i] = r
	}
	return l
}

// focus fits the ramps to a square about the origin.
//
// A gradient is the pace times the direction of the way from the nearest point. That way changes
// no faster than the place does, so by under 1.5 half sides, and moving the end of a vector by m
// turns its direction by at most 2m over its length. Where the site itself is that near, the
// bound is over 2 and holds every direction.
func (l *lens) focus(d *Diagram, core *square) {
	l.half = core.half
	for _, i := range core.sites {
		r, pace := l.ramps[i], d.sites[i].pace
		length := r.way.length()
		blur := exact.Around(0, exact.Exactly(3*core.half).Quo(length).Hi())
		r.lag, r.slope = r.trueLag, roughVector{r.way.x.Quo(length).Add(blur).Mul(pace), r.way.y.Quo(length).Add(blur).Mul(pace)}
	}
}

// magnifyLags makes what is proved of a step hold for its shares down to 1/factor too:
// lag + slope·d/f has the sign of f·lag + slope·d.
func (l *lens) magnifyLags(sites []int32, factor float64) {
	for _, i := range sites {
		r := l.ramps[i]
		r.lag = r.trueLag.Mul(exact.Around(0, factor))
	}
}

// prune keeps the sites that are not proved later, all over the square, than the one that is first at its centre.
func (l *lens) prune(q *square) {
	var lead *ramp
	soonest := math.Inf(1)
	for _, i := range q.sites {
		r := l.ramps[i]
		if time := r.lag.Add(r.slope.dot(q.centre())).Hi(); time < soonest {
			lead, soonest = r, time
		}
	}
	if lead == nil {
		return
	}
	steps := roughVector{exact.Around(q.x, q.half), exact.Around(q.y, q.half)}
	q.sites = slices.DeleteFunc(slices.Clone(q.sites), func(i int32) bool {
		r := l.ramps[i]
		return positive(r.lag.Sub(lead.lag).Add(r.slope.sub(lead.slope).dot(steps)))
	})
}

// descendRim adds the candidates of the twelve outer sixteenths of a square about the origin.
func (g *gathering) descendRim(core *square, limit float64) error {
	for i := range 4 {
		quarter := g.quarter(core, i)
		for k := 0; k < 4 && g.work <= limit; k++ {
			if k == 3-i {
				continue
			}
			if err := g.descend(g.quarter(&quarter, k), limit); err != nil {
				return err
			}
		}
	}
	return nil
}

// addVertexAt adds the one triple that findVertices would take an event from.
func (g *gathering) addVertexAt(e event) {
	for on := range g.triples(g.tiesAt(e, nil)) {
		if _, isolated := g.solve(on); isolated {
			g.found[on] = struct{}{}
			return
		}
	}
}
