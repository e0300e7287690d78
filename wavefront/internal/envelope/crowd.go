package envelope

// The sites along a straight stretch of the convex hull send out nearly parallel edges, which no
// subdivision parts. They make up a crowd, whose candidates are added once for all the squares there.
//
// A crowd of k sites has k³/6 triples, but few are needed. Look at it from a point e out in front.
// If a point h lies on the chord from f to g, or in front of it, then by convexity h is nearer to e
// than the mean of the two. So if its site is also as fast as theirs, and has as great an offset,
// it comes sooner wherever they tie: it screens the pair. Only triples of unscreened pairs remain.

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A crowd is many sites, each with some parts, all of whose candidates are added already.
type crowd struct {
	members map[int32]parts
	screen  *screen // if not nil, that holds only in front of this
}

// isInCrowd reports whether a square can add nothing. Without this, parallel rays would be
// told apart all the way out.
func (g *gathering) isInCrowd(q *square) bool {
	return slices.ContainsFunc(g.crowds[q.sites[0]], func(c *crowd) bool {
		return len(c.members) >= len(q.sites) && (c.screen == nil || q.lens == nil && c.screen.faces(q)) &&
			!slices.ContainsFunc(q.sites, func(i int32) bool { return c.members[i] == 0 || q.partsOf(&g.sites[i])&^c.members[i] != 0 })
	})
}

// addCrowd adds the candidates of a sector, all of whose points are in a prospect.
func (g *gathering) addCrowd(c *sector, p prospect) error {
	made := &crowd{members: map[int32]parts{}}
	g.surfaces = g.surfaces[:0]
	for _, i := range c.sites {
		g.latest.raise(i, math.Inf(1))
		made.members[i] = g.sites[i].partsToward(p.u, p.blur)
		if g.surfaces = made.members[i].appendTo(g.surfaces, i); len(c.sites) > 3 {
			g.crowds[i] = append(g.crowds[i], made)
		}
	}
	if len(c.sites) > g.fewForScreen {
		if r := g.rankAmong(g.surfaces); r.cones == nil || len(r.others) > g.fewForScreen {
			made.screen = g.newScreen(c.sites, made.members, p)
		}
	}
	if made.screen == nil {
		return g.add(g.surfaces)
	}
	return g.addUnscreened(made.screen)
}

// fewForScreen is the most sites of a crowd whose triples are all added.
const fewForScreen = 5

// A screen is a crowd in axes of its own: ahead is along a vector of about length 1, and aside is to the left of that.
type screen struct {
	axis    roughVector
	members []member // by aside
	// These bound the ends of the members, and their offsets.
	ahead, offset float64
	aside         [2]float64
}

type member struct {
	*site
	surfaces []surface
	tips     []tip      // the ends that its nearest point lies between
	aside    [2]float64 // bounds on those
}

// A tip is an end of a site, with its place in a screen's axes.
type tip struct {
	predicates.Point
	ahead, aside exact.Interval
}

// A chord is level if it goes ahead by less than this share of its way aside. In front of a
// screen is what lies steeper than that from every end, and so on the line of no level chord.
const levelSlope = 0x1p-10

// newScreen returns nil unless the prospect is in front of the sites.
func (g *gathering) newScreen(sites []int32, holding map[int32]parts, p prospect) *screen {
	// The axis is square to the line through the outermost sites. Nothing rests on that choice.
	x, y := p.u.x.Mid(), p.u.y.Mid()
	across := func(a, b int32) int {
		return cmp.Compare(dot(x, -y, g.doubles[a].y-g.doubles[b].y, g.doubles[a].x-g.doubles[b].x), 0)
	}
	right, left := &g.doubles[slices.MinFunc(sites, across)], &g.doubles[slices.MaxFunc(sites, across)]
	dx, dy := left.x-right.x, left.y-right.y
	if length := math.Sqrt(dot(dx, dy, dx, dy)); dot(x, -y, dy, dx) > 0.9*length {
		x, y = dy/length, -dx/length
	}
	s := &screen{axis: roughVector{exact.Exactly(x), exact.Exactly(y)}, ahead: math.Inf(-1), aside: [2]float64{math.Inf(1), math.Inf(-1)}}
	for _, i := range sites {
		m := s.newMember(&g.sites[i], holding[i])
		m.surfaces = holding[i].appendTo(nil, i)
		s.members = append(s.members, m)
	}
	slices.SortStableFunc(s.members, func(a, b member) int { return cmp.Compare(a.aside[0], b.aside[0]) })
	// Then the way from any site to the prospect goes ahead by over half of its length.
	if s.axis.length().Hi() < 1.01 && s.axis.dot(p.u).Sub(p.blur.Add(p.blur)).Lo() > 0.51 && p.nearest.Lo() > s.offset {
		return s
	}
	return nil
}

func (s *screen) newMember(of *site, holding parts) member {
	m := member{site: of, aside: [2]float64{math.Inf(1), math.Inf(-1)}}
	for end, at := range [...]predicates.Point{of.given.From, of.given.To} {
		if holding == 1<<surface(1-end) {
			continue // only the other end's cone holds
		}
		t := tip{at, s.axis.dot(of.ends[end].rough()), s.axis.cross(of.ends[end].rough())}
		m.tips, m.aside = append(m.tips, t), [2]float64{min(m.aside[0], t.aside.Lo()), max(m.aside[1], t.aside.Hi())}
		s.ahead = max(s.ahead, t.ahead.Hi())
	}
	s.aside, s.offset = [2]float64{min(s.aside[0], m.aside[0]), max(s.aside[1], m.aside[1])}, max(s.offset, of.a.Interval().Hi())
	return m
}

// faces reports whether all of a square is in front, and further than any offset, so that times are positive.
func (s *screen) faces(q *square) bool {
	at := roughVector{exact.Around(q.x, q.half), exact.Around(q.y, q.half)}
	ahead, aside := s.axis.dot(at).Sub(exact.Exactly(s.ahead)).Lo(), s.axis.cross(at)
	widest := max(aside.Sub(exact.Exactly(s.aside[0])).Hi(), exact.Exactly(s.aside[1]).Sub(aside).Hi())
	return ahead > 2*levelSlope*widest && ahead > 1.02*s.offset
}

// screens reports whether h comes sooner than f and g wherever they tie in front. What holds for
// the tips of f and g holds between them too, as each test is linear in either.
func screens(k predicates.Kernel, f, h, g *member) bool {
	for _, other := range [...]*Site{f.given, g.given} {
		if h.given.Weight.Cmp(other.Weight) < 0 || h.given.Offset.Cmp(other.Offset) < 0 {
			return false
		}
	}
	inFront := func(t *tip) bool {
		for _, from := range f.tips {
			for _, to := range g.tips {
				// On the chord itself, h is strictly nearer only from off its line.
				if side := k.Orient2D(from.Point, to.Point, t.Point); side > 0 || side == 0 && !isLevel(from, to) {
					return false
				}
			}
		}
		return true
	}
	for i := range h.tips {
		if t := &h.tips[i]; f.aside[1] < t.aside.Lo() && t.aside.Hi() < g.aside[0] && inFront(t) {
			return true
		}
	}
	return false
}

func isLevel(from, to tip) bool {
	return positive(to.aside.Sub(from.aside).Mul(exact.Exactly(levelSlope)).Sub(to.ahead.Sub(from.ahead).Abs()))
}

// partners returns, for each member, the later ones with which it is not screened.
func (g *gathering) partners(s *screen) (partners [][]int32, err error) {
	partners, size := make([][]int32, len(s.members)), 0
	for f := range s.members {
		// The one that screened the last pair most likely screens the next.
		last := f + 1
		for other := f + 1; other < len(s.members); other++ {
			screened := func(h int) bool { return screens(g.kernel, &s.members[f], &s.members[h], &s.members[other]) }
			if last < other && screened(last) {
				continue
			}
			for last = other - 1; last > f && !screened(last); {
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

func (g *gathering) addUnscreened(s *screen) error {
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
