package envelope

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
)

// A search collects the pairs and triples of surfaces that can come first at one point.
// A pair is a triple whose last surface is none.
type search struct {
	*Diagram
	job        *job.Job
	found      map[triple]struct{}
	surfaces   []surface
	floatSites []floatSite // by site
	estimates  []timeEstimate
	kept       []int32
	work       float64        // how many times of sites have been estimated so far, or the like cost
	added      int            // triples, with repeats
	hullGroups [][]*hullGroup // by site
	latest     timeBounds
}

const none = -1

func (g *search) add(surfaces []surface) error {
	for group := range g.groups(g.distinct(surfaces)) {
		if err := g.addAll(group); err != nil {
			return err
		}
	}
	return nil
}

func (g *search) addAll(surfaces []surface) error {
	surfaces = g.distinct(surfaces)
	for i, f := range surfaces {
		for _, h := range surfaces[i+1:] {
			if g.mayBorder(f, h) {
				g.found[triple{f, h, none}] = struct{}{}
			}
		}
	}
	for t := range g.triples(surfaces) {
		g.found[t] = struct{}{}
		if g.added++; g.added%(1<<12) == 0 {
			if err := cmp.Or(g.job.Err(), g.job.CheckSize(int64(len(g.found)), "the diagram has", "candidates")); err != nil {
				return err
			}
		}
	}
	return nil
}

// A square is a cell of a quadtree, with every site that may come first somewhere in it.
// Its centre and half side are exact.
type square struct {
	x, y, half    float64
	sites         []int32
	linearization *linearization // if not nil, the square is in its local coordinates
	latest        float64        // no point of it is first reached later
	// Pruning leaves these estimates: how many fronts may hold, and how far away the first site is.
	fronts   int
	distance float64
}

func (q *square) centre() intervalVector {
	return intervalVector{exact.Exactly(q.x), exact.Exactly(q.y)}
}

// radius is above √2 half sides.
func (q *square) radius() float64 { return q.half * 1.4143 }

// partsOf returns every part of a site that may hold in the square.
func (q *square) partsOf(s *site) parts {
	if q.linearization != nil {
		return s.partsNear(q.linearization.origin, 1.5*q.linearization.half)
	}
	return s.partsNear(q.centre(), q.radius())
}

// addSquare adds all the candidates of a square.
func (g *search) addSquare(q *square) error {
	g.raise(q)
	g.surfaces = g.surfaces[:0]
	for _, i := range q.sites {
		g.surfaces = q.partsOf(&g.sites[i]).appendTo(g.surfaces, i)
	}
	return g.add(g.surfaces)
}

func (g *search) raise(q *square) {
	for _, i := range q.sites {
		g.latest.raise(i, q.latest)
	}
}

func (g *search) frontsIn(q *square) (fronts int) {
	for _, i := range q.sites {
		fronts += q.partsOf(&g.sites[i]).fronts()
	}
	return fronts
}

// settle adds the candidates of a square that need not or cannot be split, and reports whether it is one.
func (g *search) settle(q *square) (bool, error) {
	if len(q.sites) < 2 || g.isInHullGroup(q) {
		return true, nil
	}
	// Below this size the centres of the quarters would not be exact.
	least := q.half < max(math.Abs(q.x), math.Abs(q.y), 0x1p-200)*0x1p-44
	// Four fronts in a square that is small beside their distance most likely tie, as on a grid.
	few := len(q.sites) <= 3 && q.linearization != nil || q.fronts <= 3 || q.fronts == 4 && q.half < q.distance/32
	if few && !least || g.isFan(q) {
		return true, g.addSquare(q)
	}
	if least {
		g.work += g.cost(q) // many such squares lie round a tie, and one above them should take over
		return true, g.addSquare(q)
	}
	return false, nil
}

// isFan reports whether all that may hold in a square has one apex. It then has no triples, and no
// square about the apex would separate its pairs.
func (g *search) isFan(q *square) bool {
	return slices.ContainsFunc(g.endsOf(surfaceOf(q.sites[0], spine)), func(e end) bool {
		return e.apex != none && !slices.ContainsFunc(q.sites, func(i int32) bool {
			at := slices.IndexFunc(g.endsOf(surfaceOf(i, spine)), func(other end) bool { return other.apex == e.apex })
			return at < 0 || g.sites[i].segment && q.partsOf(&g.sites[i]).has(surface(1-at))
		})
	})
}

// part returns a quarter with all the square's sites.
func (q *square) part(i int) square {
	half := q.half / 2
	return square{x: q.x + float64(half*float64(i%2*2-1)), y: q.y + float64(half*float64(i/2*2-1)), half: half, sites: q.sites, linearization: q.linearization, latest: q.latest}
}

func (g *search) quarter(q *square, i int) square {
	part := q.part(i)
	if q.linearization != nil {
		q.linearization.prune(&part)
		part.fronts = g.frontsIn(&part)
	} else {
		g.prune(&part)
	}
	g.work += float64(len(q.sites))
	return part
}

const estimatesPerTriple = 30

// cost predicts the work of solving all the triples of a square.
func (g *search) cost(q *square) float64 {
	fronts := float64(q.fronts)
	return float64(fronts * fronts * fronts * (estimatesPerTriple / 6))
}

// descend splits a square until that has cost about as much as solving all its triples would,
// and then adds those instead: sites that truly tie never separate. It returns at once if the work
// passes the limit of a square above, which then does the same.
func (g *search) descend(q square, limit float64) error {
	if settled, err := g.settle(&q); settled {
		return err
	}
	if err := g.job.Err(); err != nil {
		return err
	}
	own := min(limit, g.work+g.cost(&q))
	if done, err := g.descendLinearized(&q, own); done || err != nil {
		return err
	}
	for i := 0; i < 4 && g.work <= own; i++ {
		if err := g.descend(g.quarter(&q, i), own); err != nil {
			return err
		}
	}
	if g.work <= own || g.work > limit {
		return nil
	}
	return g.addSquare(&q)
}
