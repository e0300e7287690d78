package envelope

// The sites along a straight stretch of the convex hull send out nearly parallel edges, which no
// subdivision separates. So the sites that remain in a sector form a hull group, whose candidates
// are added once. The quadtree then skips each square whose sites are all in one group.
//
// A group of k sites has k³/6 triples, but few are needed. Look at it from a point e outside the
// hull, which is called in front. If a point h lies on the chord from f to g, or in front of it, then
// by convexity h is nearer to e than a weighted mean of their distances. So if its site is also as
// fast as theirs, and has as great an offset, it comes sooner wherever they tie at a positive time.
// It is said to dominate the pair. Only the triples with no dominated pair are added.
//
// Dominance holds only in front, so a group that relies on it keeps a hullFrame, which tells
// whether a square lies there. collinear.go has a quicker rule for equal sites exactly on a line.

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A hullGroup is many sites, each with some parts, all of whose candidates are added already.
type hullGroup struct {
	members   map[int32]parts
	hullFrame *hullFrame // if not nil, the candidates are complete only in front of this
}

// isInHullGroup reports whether a square can add nothing. Without this, parallel rays would be
// told apart all the way out.
func (g *search) isInHullGroup(q *square) bool {
	return slices.ContainsFunc(g.hullGroups[q.sites[0]], func(c *hullGroup) bool {
		return len(c.members) >= len(q.sites) && (c.hullFrame == nil || q.linearization == nil && c.hullFrame.hasInFront(q)) &&
			!slices.ContainsFunc(q.sites, func(i int32) bool { return c.members[i] == 0 || q.partsOf(&g.sites[i])&^c.members[i] != 0 })
	})
}

// addHullGroup adds the candidates of a sector, all of whose points are in a far field.
func (g *search) addHullGroup(c *sector, p farField) error {
	made := &hullGroup{members: map[int32]parts{}}
	g.surfaces = g.surfaces[:0]
	for _, i := range c.sites {
		g.latest.raise(i, math.Inf(1))
		made.members[i] = g.sites[i].partsToward(p.u, p.angleErr)
		if g.surfaces = made.members[i].appendTo(g.surfaces, i); len(c.sites) > 3 {
			g.hullGroups[i] = append(g.hullGroups[i], made)
		}
	}
	if len(c.sites) > g.fewForDominance {
		if r := g.collinearAmong(g.surfaces); r.cones == nil || len(r.others) > g.fewForDominance {
			made.hullFrame = g.newHullFrame(c.sites, made.members, p)
		}
	}
	if made.hullFrame == nil {
		return g.add(g.surfaces)
	}
	return g.addUndominated(made.hullFrame)
}

// fewForDominance is the most sites of a group whose triples are all added.
const fewForDominance = 5

// A hullFrame is a group in axes of its own: ahead is along a vector of about length 1, and aside is to the left of that.
type hullFrame struct {
	axis    intervalVector
	members []member // by aside
	// These bound the ends of the members, and their offsets.
	ahead, offset float64
	aside         [2]float64
}

type member struct {
	*site
	surfaces []surface
	hullEnds []hullEnd  // the ends that its nearest point lies between
	aside    [2]float64 // bounds on those
}

// A hullEnd is an end of a site, with its place in a hullFrame's axes.
type hullEnd struct {
	predicates.Point
	ahead, aside exact.Interval
}

// A chord is level if it goes ahead by less than this share of its way aside. In front of a
// hullFrame is what lies steeper than that from every end, and so on the line of no level chord.
const levelSlope = 0x1p-10

// newHullFrame returns nil unless the far field is in front of the sites.
func (g *search) newHullFrame(sites []int32, holding map[int32]parts, p farField) *hullFrame {
	// The axis is square to the line through the outermost sites. Nothing rests on that choice.
	x, y := p.u.x.Mid(), p.u.y.Mid()
	across := func(a, b int32) int {
		return cmp.Compare(dot(x, -y, g.floatSites[a].y-g.floatSites[b].y, g.floatSites[a].x-g.floatSites[b].x), 0)
	}
	right, left := &g.floatSites[slices.MinFunc(sites, across)], &g.floatSites[slices.MaxFunc(sites, across)]
	dx, dy := left.x-right.x, left.y-right.y
	if length := math.Sqrt(dot(dx, dy, dx, dy)); dot(x, -y, dy, dx) > 0.9*length {
		x, y = dy/length, -dx/length
	}
	s := &hullFrame{axis: intervalVector{exact.Exactly(x), exact.Exactly(y)}, ahead: math.Inf(-1), aside: [2]float64{math.Inf(1), math.Inf(-1)}}
	for _, i := range sites {
		m := s.newMember(&g.sites[i], holding[i])
		m.surfaces = holding[i].appendTo(nil, i)
		s.members = append(s.members, m)
	}
	slices.SortStableFunc(s.members, func(a, b member) int { return cmp.Compare(a.aside[0], b.aside[0]) })
	// Then the way from any site to the far field goes ahead by over half of its length.
	if s.axis.length().Hi() < 1.01 && s.axis.dot(p.u).Sub(p.angleErr.Add(p.angleErr)).Lo() > 0.51 && p.nearest.Lo() > s.offset {
		return s
	}
	return nil
}

func (s *hullFrame) newMember(of *site, holding parts) member {
	m := member{site: of, aside: [2]float64{math.Inf(1), math.Inf(-1)}}
	for end, at := range [...]predicates.Point{of.given.From, of.given.To} {
		if holding == 1<<surface(1-end) {
			continue // only the other end's cone holds
		}
		t := hullEnd{at, s.axis.dot(of.ends[end].interval()), s.axis.cross(of.ends[end].interval())}
		m.hullEnds, m.aside = append(m.hullEnds, t), [2]float64{min(m.aside[0], t.aside.Lo()), max(m.aside[1], t.aside.Hi())}
		s.ahead = max(s.ahead, t.ahead.Hi())
	}
	s.aside, s.offset = [2]float64{min(s.aside[0], m.aside[0]), max(s.aside[1], m.aside[1])}, max(s.offset, of.a.Interval().Hi())
	return m
}

// hasInFront reports whether all of a square is in front, and further than any offset, so that times are positive.
func (s *hullFrame) hasInFront(q *square) bool {
	at := intervalVector{exact.Around(q.x, q.half), exact.Around(q.y, q.half)}
	ahead, aside := s.axis.dot(at).Sub(exact.Exactly(s.ahead)).Lo(), s.axis.cross(at)
	widest := max(aside.Sub(exact.Exactly(s.aside[0])).Hi(), exact.Exactly(s.aside[1]).Sub(aside).Hi())
	return ahead > 2*levelSlope*widest && ahead > 1.02*s.offset
}

// dominates reports whether h comes sooner than f and g wherever they tie in front. What holds for
// the ends of f and g holds between them too, as each test is linear in either.
func dominates(k predicates.Kernel, f, h, g *member) bool {
	for _, other := range [...]*Site{f.given, g.given} {
		if h.given.Weight.Cmp(other.Weight) < 0 || h.given.Offset.Cmp(other.Offset) < 0 {
			return false
		}
	}
	inFront := func(t *hullEnd) bool {
		for _, from := range f.hullEnds {
			for _, to := range g.hullEnds {
				// On the chord itself, h is strictly nearer only from off its line.
				if side := k.Orient2D(from.Point, to.Point, t.Point); side > 0 || side == 0 && !isLevel(from, to) {
					return false
				}
			}
		}
		return true
	}
	for i := range h.hullEnds {
		if t := &h.hullEnds[i]; f.aside[1] < t.aside.Lo() && t.aside.Hi() < g.aside[0] && inFront(t) {
			return true
		}
	}
	return false
}

func isLevel(from, to hullEnd) bool {
	return positive(to.aside.Sub(from.aside).Mul(exact.Exactly(levelSlope)).Sub(to.ahead.Sub(from.ahead).Abs()))
}

// partners returns, for each member, the later ones with which it is not dominated.
func (g *search) partners(s *hullFrame) (partners [][]int32, err error) {
	partners, size := make([][]int32, len(s.members)), 0
	for f := range s.members {
		// The one that dominated the last pair most likely dominates the next.
		last := f + 1
		for other := f + 1; other < len(s.members); other++ {
			dominated := func(h int) bool { return dominates(g.kernel, &s.members[f], &s.members[h], &s.members[other]) }
			if last < other && dominated(last) {
				continue
			}
			for last = other - 1; last > f && !dominated(last); {
				last--
			}
			if last == f {
				partners[f], last, size = append(partners[f], int32(other)), other, size+1
			}
			if err := cmp.Or(g.job.Err(), g.job.CheckSize(int64(size), "the diagram has", "candidates")); err != nil {
				return nil, err
			}
		}
	}
	return partners, nil
}

func (g *search) addUndominated(s *hullFrame) error {
	partners, err := g.partners(s)
	add := func(members ...int32) {
		g.surfaces = g.surfaces[:0]
		for _, m := range members {
			g.surfaces = append(g.surfaces, s.members[m].surfaces...)
		}
		slices.Sort(g.surfaces)
		err = g.addAll(g.surfaces)
	}
	for f, others := range partners {
		for i := 0; i < len(others) && err == nil; i++ {
			add(int32(f), others[i])
			for _, third := range others[i+1:] {
				if _, joined := slices.BinarySearch(partners[others[i]], third); joined && err == nil {
					add(int32(f), others[i], third)
				}
			}
		}
	}
	return err
}
