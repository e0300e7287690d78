package envelope

// Where k sites tie at a point, or miss that by ulps, no square with float64 corners separates them,
// and solving all their triples would take time k³. So the quadtree starts again in local
// coordinates, whose origin is an exact solution of three of the sites. At a small step d from there,
// a site is later than the origin's time by lag + slope·d. This is the mean value form of interval
// analysis: the lag is worked out exactly and then enclosed, and the slope encloses the gradient
// over the whole square. The invariant of search.go holds as before.
//
// The lags may be far smaller than the square, and halving it down to their size would be slow.
// But with no lags the model is homogeneous in d, so what is proved in the outer ring of a square
// holds all along the rays from there to the origin. With lags it holds for a stretch of those
// rays, which magnifyLags sets. Each round of descendLinearized thus searches one ring and jumps
// to the scale at which the lags matter. It ends with three sites, or with a true tie.

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
)

// A linearization models the times of some sites near an exact event, its origin. The squares that
// use it have steps from that origin as their coordinates.
type linearization struct {
	origin intervalVector
	half   float64 // the slopes hold for steps up to this on each axis
	times  map[int32]*linearTime
}

// A linearTime is a site's time in a linearization: lag + slope·d later than the origin's, at a step d.
type linearTime struct {
	lag   exact.Interval
	slope intervalVector // encloses the gradient all over the linearization, and so its mean along any step

	trueLag exact.Interval // lag may be wider
	tied    bool           // the lag is exactly 0
	way     intervalVector // from the site's nearest point to the origin
}

// fewToLinearize is the most sites whose triples are quicker solved than separated.
const fewToLinearize = 9

// descendLinearized adds the candidates of a small square that many sites reach, if they meet near it. It
// reports false if it has not added them all, as when the work passes a limit.
func (g *search) descendLinearized(q *square, limit float64) (done bool, err error) {
	origin, on, half, ok := g.meetingNear(q)
	if !ok {
		return false, nil
	}
	l := g.linearize(origin, on[:], q.sites)
	if l == nil {
		return false, g.job.Err()
	}
	// The sites are still right for the part of this that is in q.
	core := square{half: half, sites: q.sites, linearization: l, latest: q.latest}
	for g.work <= limit {
		l.fit(g.Diagram, &core)
		l.prune(&core)
		if len(core.sites) <= 3 {
			return true, g.addSquare(&core)
		}
		// Within this distance the lags matter. It is only an estimate, on which nothing rests.
		lagging, tied := 0.0, true
		for _, i := range core.sites {
			r := l.times[i]
			lagging, tied = max(lagging, r.trueLag.Abs().Hi()/g.floatSites[i].slowness), tied && r.tied
		}
		if !tied && !(core.half > max(lagging*0x1p-40, 0x1p-400)) {
			return true, g.addSquare(&core)
		}
		_, exp := math.Frexp(max(4*lagging*squared(len(core.sites)), 0x1p-400))
		inner := min(math.Ldexp(1, exp), core.half/2)
		if !tied && inner < core.half/2 {
			l.magnifyLags(core.sites, core.half/2/inner)
		}
		if err := g.descendOuter(&core, limit); err != nil {
			return false, err
		}
		// With no lags, what holds in the outer ring holds all along the rays to it, which leaves only the origin.
		if core.half = inner; tied {
			g.raise(&core)
			g.addVertexAt(origin)
			return g.work <= limit, nil
		}
	}
	return false, nil
}

func squared(n int) float64 { return float64(n) * float64(n) }

// meetingNear returns an event on the fronts of three sites that come from well apart, and the half side
// of a square about it that holds q. It fails if q is too large for their times to be nearly linear.
func (g *search) meetingNear(q *square) (_ event, on triple, half float64, ok bool) {
	if q.linearization != nil || len(q.sites) <= g.fewToLinearize {
		return event{}, on, 0, false
	}
	least := 64 * q.half * squared(len(q.sites))
	gradient := func(i int32) (x, y float64, far bool) {
		x, y, _ = g.floatSites[i].offset(q.x, q.y)
		distance := math.Sqrt(dot(x, y, x, y))
		return float64(x / distance * g.floatSites[i].slowness), float64(y / distance * g.floatSites[i].slowness), distance > least
	}
	x0, y0, far := gradient(q.sites[0])
	if !far {
		return event{}, on, 0, false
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
		return event{}, on, 0, false
	}
	for k, i := range picks {
		on[k] = surfaceOf(i, g.sites[i].partsNear(q.centre(), 0).first())
	}
	events, _ := g.solve(on)
	g.work += estimatesPerTriple
	for _, e := range events {
		// Then q reaches under 3 of its half sides from the event. A power of two keeps the centres exact.
		if off := e.vector.tightInterval().sub(q.centre()); off.x.Abs().Hi() < 1.5*q.half && off.y.Abs().Hi() < 1.5*q.half {
			return e, on, 4 * q.half, true
		}
	}
	return event{}, on, 0, false
}

// linearize takes an origin that satisfies the equations of some fronts. It returns nil if the job is cancelled.
func (g *search) linearize(origin event, on []surface, sites []int32) *linearization {
	l := &linearization{origin: origin.vector.tightInterval(), times: make(map[int32]*linearTime, len(sites))}
	for _, i := range sites {
		if g.isCancelled() {
			return nil
		}
		s := g.site(i)
		r := &linearTime{way: s.wayTo(origin.vector).tightInterval()}
		r.trueLag, r.tied = s.lag(origin, partsAmong(on, i))
		l.times[i] = r
	}
	return l
}

// lag encloses, to many bits, how much later than an event a site reaches its place. It also reports
// whether that is exactly 0. The event satisfies the equations of the known parts, which may not hold there.
func (s *site) lag(e event, known parts) (_ exact.Interval, tied bool) {
	if known != 0 {
		if holding, lateness := s.compareBy(nil, e, known); holding&known == known && lateness == 0 {
			return exact.Interval{}, true
		}
	}
	lag := s.time(e.vector).Sub(e.t)
	if box := intervalByDD(lag); box.Radius() < math.Abs(box.Mid())*0x1p-24 {
		return box, false
	}
	if _, lateness := s.compare(e); lateness == 0 {
		return exact.Interval{}, true
	}
	return intervalByRounding(lag), false
}

// fit sets the slopes and lags for a square about the origin.
//
// A gradient is the slowness times the direction of the way from the nearest point. That way changes
// no faster than the place does, so by under 1.5 half sides, and moving the end of a vector by m
// turns its direction by at most 2m over its length. Where the site itself is that near, the
// bound is over 2 and holds every direction.
func (l *linearization) fit(d *Diagram, core *square) {
	l.half = core.half
	for _, i := range core.sites {
		r, slowness := l.times[i], d.sites[i].slowness
		length := r.way.length()
		angleErr := exact.Around(0, exact.Exactly(3*core.half).Quo(length).Hi())
		r.lag, r.slope = r.trueLag, intervalVector{r.way.x.Quo(length).Add(angleErr).Mul(slowness), r.way.y.Quo(length).Add(angleErr).Mul(slowness)}
	}
}

// magnifyLags makes what is proved of a step hold for its shares down to 1/factor too:
// lag + slope·d/f has the sign of f·lag + slope·d.
func (l *linearization) magnifyLags(sites []int32, factor float64) {
	for _, i := range sites {
		r := l.times[i]
		r.lag = r.trueLag.Mul(exact.Around(0, factor))
	}
}

// prune keeps the sites that are not proved later, all over the square, than the one that is first at its centre.
func (l *linearization) prune(q *square) {
	var lead *linearTime
	soonest := math.Inf(1)
	for _, i := range q.sites {
		r := l.times[i]
		if time := r.lag.Add(r.slope.dot(q.centre())).Hi(); time < soonest {
			lead, soonest = r, time
		}
	}
	if lead == nil {
		return
	}
	steps := intervalVector{exact.Around(q.x, q.half), exact.Around(q.y, q.half)}
	q.sites = slices.DeleteFunc(slices.Clone(q.sites), func(i int32) bool {
		r := l.times[i]
		return positive(r.lag.Sub(lead.lag).Add(r.slope.sub(lead.slope).dot(steps)))
	})
}

// descendOuter adds the candidates of the twelve outer sixteenths of a square about the origin.
func (g *search) descendOuter(core *square, limit float64) error {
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
func (g *search) addVertexAt(e event) {
	for on := range g.triples(g.tiesAt(e, nil)) {
		if _, isolated := g.solve(on); isolated {
			g.found[on] = struct{}{}
			return
		}
	}
}
