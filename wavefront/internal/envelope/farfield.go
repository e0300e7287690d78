package envelope

// Seen from far away, sites differ in time by far less than the rounding of the times themselves.
// The far-field test therefore bounds the difference directly, from the direction of view and the
// vector between the two sites. It prunes the unbounded sectors, and also tight clusters of sites
// that are far from a square.

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
)

// A farField is a set of distant points. From any site, the unit vector towards any of them is
// within angleErr of u, and the distance is at least nearest.
type farField struct {
	u                 intervalVector
	angleErr, nearest exact.Interval
}

// beats reports whether b surely comes before s at all the points.
//
// For points e and f, |p − e| − |p − f| is (f − e)·v, where v is a mean of the directions
// from the two to p. The bound that follows is concave in e and f together, so ends decide.
func (p *farField) beats(b, s *site) bool {
	faster, lead := b.w.Cmp(s.w), s.birth.Sub(b.birth)
	if faster < 0 {
		return false
	}
	if faster > 0 {
		lead = lead.Add(p.nearest.Mul(s.slowness.Sub(b.slowness)))
	}
	ahead := func(f, e vector) bool {
		gap := f.interval().sub(e.interval())
		return positive(gap.dot(p.u).Sub(gap.length().Mul(p.angleErr)).Mul(s.slowness).Add(lead))
	}
	behind := func(e vector) bool { return ahead(b.ends[0], e) || b.segment && ahead(b.ends[1], e) }
	return behind(s.ends[0]) && (!s.segment || behind(s.ends[1]))
}

// pruneToward returns, ascending, the sites that no other is proved to beat in a far field.
func (g *search) pruneToward(p farField, sites []int32) (kept []int32) {
	type ranked struct {
		site int32
		time float64
	}
	// These estimates leave out what all have in common, so that the rest is not rounded away.
	order, common := make([]ranked, len(sites)), g.floatSites[sites[0]]
	for _, i := range sites {
		common.slowness = min(common.slowness, g.floatSites[i].slowness)
	}
	for k, i := range sites {
		s, x, y := &g.floatSites[i], p.u.x.Mid(), p.u.y.Mid()
		ahead := dot(x, y, s.x-common.x, s.y-common.y) + max(dot(x, y, s.dx, s.dy), 0)
		order[k] = ranked{i, s.birth + dot(s.slowness-common.slowness, -s.slowness, 2*p.nearest.Mid(), ahead)}
	}
	// The soonest sites are the likeliest to rule out the others.
	sooner := func(a, b ranked) int { return cmp.Compare(a.time, b.time) }
	best := &g.sites[slices.MinFunc(order, sooner).site]
	order = slices.DeleteFunc(order, func(r ranked) bool { return p.beats(best, &g.sites[r.site]) })
	slices.SortStableFunc(order, sooner)
	const judges = 32
	for _, r := range order {
		if !slices.ContainsFunc(kept[:min(judges, len(kept))], func(b int32) bool { return p.beats(&g.sites[b], &g.sites[r.site]) }) {
			kept = append(kept, r.site)
		}
	}
	slices.Sort(kept)
	return kept
}

// pruneCluster thins the sites that are so close to one, as seen from a square, that float64
// cannot tell their times apart.
func (g *search) pruneCluster(q *square, about int32, distance float64) {
	origin, width := &g.floatSites[about], distance*0x1p-30
	outside := func(i int32) bool {
		s := &g.floatSites[i]
		return !(math.Abs(s.x-origin.x)+math.Abs(s.y-origin.y)+math.Abs(s.dx)+math.Abs(s.dy) < width)
	}
	if !slices.ContainsFunc(q.sites, func(i int32) bool { return i != about && !outside(i) }) || outside(about) {
		return
	}
	cluster, start, spread := slices.DeleteFunc(slices.Clone(q.sites), outside), g.sites[about].start, 0.0
	for _, i := range cluster {
		for _, end := range g.sites[i].ends {
			spread = max(spread, end.interval().sub(start).length().Hi())
		}
	}
	// Moving the ends of a vector by m turns its direction by at most 2m over its length.
	way, moved := q.centre().sub(start), exact.Exactly(spread).Add(exact.Exactly(q.radius()))
	length := way.length()
	kept := g.pruneToward(farField{intervalVector{way.x.Quo(length), way.y.Quo(length)}, moved.Add(moved).Quo(length), length.Sub(moved)}, cluster)
	q.sites = slices.DeleteFunc(slices.Clone(q.sites), func(i int32) bool {
		_, stays := slices.BinarySearch(kept, i)
		return !stays && !outside(i)
	})
	q.fronts = g.frontsIn(q)
}
