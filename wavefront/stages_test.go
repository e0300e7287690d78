package wavefront

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/predicates"
)

// awkwardSites returns small sets that strain the bounds of each stage. Most are a lattice, which is
// full of ties, with some numbers moved by a hair. The smallest hairs underflow when multiplied.
func awkwardSites() map[string][]Site {
	random := rand.New(rand.NewPCG(2, 7))
	sets := map[string][]Site{"tenths": families["tenths"](9), "floats": families["floats"](6)}
	lattice := func(name string, change func(exact.Rat) exact.Rat) {
		for _, i := range random.Perm(9)[:6] {
			x, y, w := exact.Int(int64(i%3)), exact.Int(int64(i/3)), exact.Int(1+random.Int64N(2))
			sets[name] = append(sets[name], Site{point: point{change(x), change(y), change(w)}})
		}
	}
	for _, bits := range []int{30, 51, 60, 104, 112, 700} {
		lattice(fmt.Sprint("hairs of 2^-", bits), func(x exact.Rat) exact.Rat { return x.Add(exact.Int(random.Int64N(3) - 1).Shift(-bits)) })
	}
	lattice("long integers", func(x exact.Rat) exact.Rat { return x.Mul(exact.Int(1<<50 - 27)).Add(exact.Int(random.Int64N(2))) })
	// The gradients of these three are in line at the origin, so their two points are one, or nearly.
	for i := range 40 {
		sites := parse("25 0 25; 16 12 20; 9 12 15")
		length, hair := exact.Int(1<<40+random.Int64N(1<<40)), exact.Int(int64(i%3-1)).Shift([...]int{12, 0, -12, -80}[i/10])
		for k, site := range sites {
			sites[k].x, sites[k].y = site.x.Mul(length), site.y.Mul(length)
		}
		sites[0].x = sites[0].x.Add(hair)
		sets[fmt.Sprint("a double root ", i)] = sites
	}
	// Weights an ulp apart have bisectors that are nearly lines, and meet again very far away.
	for i := range 6 {
		sets[fmt.Sprint("nearly equal weights ", i)] = generate(6, func(k int, _ *rand.Rand) (x, y, w float64) {
			nudge := func(x float64) float64 { return x * (1 + float64(random.IntN(5)-2)*0x1p-52) }
			return nudge(float64(1 + k%3)), nudge(float64(1 + k/3)), nudge(float64(1 + i%3))
		})
	}
	sets["a far site"] = parse("0 0 1; 1 0 2; 0 1 1; 1 1 2; 1e200 1 3")
	sets["a slow site"] = parse("0 0 1; 1 0 2; 0 1 1e-200; 1 1 2e-200; 2 1 3e-200")
	return sets
}

func simulationOf(t *testing.T, sites []Site) *simulation {
	j := new(Diagram).newJob(t.Context())
	set, err := newSiteSet(j, sites)
	require.NoError(t, err)
	s, err := newSimulation(j, set)
	require.NoError(t, err)
	return s
}

// meetingsOf returns the collisions, the dominations, and both points of each triple, which may not exist.
func meetingsOf(s *simulation) (all []event) {
	n := int32(len(s.exact))
	for i := range n * n * n {
		switch a, b, c := i%n, i/n%n, i/n/n; {
		case a < b && b < c:
			all = append(all, event{a: a, b: b, c: c, kind: ArcEvent, turn: 1}, event{a: a, b: b, c: c, kind: ArcEvent, turn: -1})
		case c == 0 && s.rank[a].order < s.rank[b].order:
			if all = append(all, event{a: a, b: b, c: none, kind: Collision}); s.rank[a].class < s.rank[b].class {
				all = append(all, event{a: a, b: b, c: none, kind: Domination})
			}
		}
	}
	return all
}

// between allows any bound that is not finite.
func between(x exact.Quad, lo, hi float64) bool {
	from, errFrom := exact.FromFloat64(lo)
	to, errTo := exact.FromFloat64(hi)
	return (errFrom != nil || x.Cmp(from.Quad()) >= 0) && (errTo != nil || x.Cmp(to.Quad()) <= 0)
}

func ddHolds(enclosure dd.Interval, x exact.Quad) bool {
	hi, errHi := exact.FromFloat64(enclosure.Hi)
	lo, errLo := exact.FromFloat64(enclosure.Lo)
	return errHi != nil || errLo != nil || between(x.Add(hi.Add(lo).Neg()), -enclosure.Err, enclosure.Err)
}

func TestEachStageHoldsAMeeting(t *testing.T) {
	for name, sites := range awkwardSites() {
		s := simulationOf(t, sites)
		var previous *meetingPoint
		for _, e := range meetingsOf(s) {
			at := s.meetingPointOf(e.meeting())
			exists := at.confirm()
			if e.isTriple() {
				require.True(t, at.isCenter() || exists == (at.inRats().disc.Sign() >= 0), name)
				f := s.tripleEventOf(e.a, e.b, e.c, e.turn)
				if !f.sure {
					s.settle(f)
				}
				require.Equal(t, exists, f.exists, name)
				e = f.event
			} else {
				s.timeDD(&e)
			}
			if !exists {
				continue
			}
			require.True(t, between(at.quad(timeAxis), e.lo, e.hi()), name)
			x, y := s.pointOf(&e)
			require.True(t, between(at.quad(xAxis), x.Lo(), x.Hi()) && between(at.quad(yAxis), y.Lo(), y.Hi()), name)
			for axis := range at.enclosure {
				require.True(t, ddHolds(at.along(axis), at.quad(axis)), name)
				if previous != nil {
					require.Equal(t, at.compareInRats(previous, axis), at.compare(previous, axis), name)
				}
			}
			for _, line := range [...][2]int32{{e.a, e.b}, {e.b, e.c}, {e.c, e.a}} {
				if e.isTriple() {
					from, to := &s.exact[line[0]], &s.exact[line[1]]
					require.Equal(t, at.signInRats(&sidesOfLine, from, to, to), e.side(line[0], line[1]), name)
				}
			}
			previous = at
		}
	}
}

func TestTriplesComeBetweenTheEventsOfTheirPairs(t *testing.T) {
	decided := 0
	sets := awkwardSites()
	sets["a node in line with two sites"] = parse("1 0 1; -2 0 2; 0 3 3; 4 0 4")
	for name, sites := range sets {
		s := simulationOf(t, sites)
		all := meetingsOf(s)
		for _, e := range all {
			if !e.isTriple() {
				continue
			}
			triple := s.tripleEventOf(e.a, e.b, e.c, e.turn)
			if !triple.sure {
				s.settle(triple)
			}
			for _, pair := range all {
				if order := triple.orderToOwnPair(&pair); triple.exists && order != 0 {
					p, q := s.meetingPointOf(triple.meeting()), s.meetingPointOf(pair.meeting())
					require.True(t, p.confirm() && q.confirm(), name)
					require.Equal(t, p.compareInRats(q, timeAxis), order, name)
					decided++
				}
			}
		}
	}
	require.Greater(t, decided, 1000)
}

func TestAwkwardSitesAreValidAndRounded(t *testing.T) {
	for name, sites := range awkwardSites() {
		d := build(t, sites)
		require.NoError(t, d.Validate(t.Context()), name)
		requireQuickRounding(t, d, name)
	}
}

// A node lies a hair beside the point halfway between two floats, where an enclosure's middle cannot tell the nearer.
func TestNodesNearlyHalfwayAreRounded(t *testing.T) {
	for i := range int64(40) {
		// All three sites reach (x, x) at time x. The first few have one weight.
		x := exact.Int(1<<53 + 2*i + 1).Shift(-53).Add(exact.Int(i%2*2 - 1).Shift(-130))
		var sites []Site
		for k, way := range [...][2]int64{{3, 4}, {-5, 0}, {4, -3}} {
			w := exact.Int(5 + 5*int64(k)*(i/10))
			step := x.Mul(w).MustQuo(exact.Int(5))
			sites = append(sites, Site{point: point{x.Add(step.Mul(exact.Int(way[0]))), x.Add(step.Mul(exact.Int(way[1]))), w}})
		}
		d := build(t, sites)
		require.Positive(t, d.Counts().Nodes)
		requireQuickRounding(t, d, fmt.Sprint(i))
	}
}

// The ends of a ring are ordered from a collision, also where they are a hair from it or from each other.
func TestRingSearchAgreesWithExactCrossings(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 7))
	for i := range 120 {
		// At time 1 the first two collide. Before they are moved, the others cross the first at (3, 4).
		sites, bits := parse("0 0 5; 11 0 6; 3 11 7; 11 4 8"), [...]int{52, 110, 200}[i%3]
		if i%2 == 0 {
			sites = parse("0 0 5; 11 0 6; 5 7 7; 5 -8 8") // or at the collision
		}
		for k := 2; k < 4; k++ {
			sites[k].y = sites[k].y.Add(exact.Int(1 + random.Int64N(1000)).Shift(-bits).Mul(exact.Int(random.Int64N(2)*2 - 1)))
		}
		s := &simulation{siteSet: &siteSet{rank: make([]rank, 4)}, job: new(Diagram).newJob(t.Context())}
		var circles [4]predicates.Circle
		for k, site := range sites {
			s.exact = append(s.exact, site.point)
			circles[k], _ = predicates.NewCircle(site.position(), site.w)
		}
		require.NoError(t, s.makeCircles())
		var ends []int32
		for _, other := range [...]int32{2, 3} {
			ends = append(ends, 2*s.newVertex(0, other), 2*s.newVertex(other, 0)+1)
		}
		crossing := func(e int32) predicates.Crossing {
			return predicates.Crossing{On: &circles[0], By: &circles[s.across(e)], Leaves: !enters(e)}
		}
		search := ringSearch{simulation: s, collision: &event{a: 0, b: 1, c: none}, site: 0, toward: 1}
		for k := range 16 {
			var from, to bearing
			search.aim(&from, ends[k%4])
			search.aim(&to, ends[k/4])
			// The collision is at angle 0, where the order of crossings starts.
			want := predicates.Kernel{}.CompareCrossings(crossing(from.end), crossing(to.end)) >= 0
			require.Equal(t, want, search.passes(&from, &to), "case %d, ends %d", i, k)
		}
	}
}

// The lighter site has a disk that ends where the two collide, and a side of the box cuts a hair off it there.
func TestEdgesThatJustCrossTheBoxAreClipped(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 7))
	for range 100 {
		far, w := 1+random.Int64N(1e6), 1e6+random.Int64N(1e6)
		d := build(t, parse(fmt.Sprint("0 0 999999; ", far, " 0 ", w)))
		cut, out := exact.Int(999999*far).MustQuo(exact.Int(w+999999)).Sub(exact.Int(1).Shift(-70)), exact.Int(1<<60)
		for _, b := range [...]box{
			{{X: out.Neg(), Y: out.Neg()}, {X: cut, Y: out}},
			{{X: cut, Y: out.Neg()}, {X: out, Y: out}},
		} {
			c := &clipped{plain: d.geometry.(*plain), d: d, box: b}
			require.NoError(t, c.clipEdges(d.newJob(t.Context())))
			require.NotEmpty(t, c.stretches[0])
			require.False(t, c.stretches[0][0].whole)
		}
	}
}

// A cell that has only a hair of one corner of the box must not be taken for one that has all the rest.
func TestAHairOfACornerIsNotTheWholeBox(t *testing.T) {
	d := build(t, parse("3 0 1; 18 0 2")) // the first has the disk of radius 10 about (−2, 0)
	for i := range int64(8) {
		// The box runs from near a point of the circle, outward or inward.
		x, y, way := 1-2*(i&1), 1-(i&2), 1-(i&4)/2
		corner := func(by exact.Rat) predicates.Point {
			return predicates.Point{X: exact.Int(6*x - 2).Add(by.Mul(exact.Int(x * way))), Y: exact.Int(8 * y).Add(by.Mul(exact.Int(y * way)))}
		}
		p, q := corner(exact.Int(-1).Shift(-90)), corner(exact.Int(1))
		lo := predicates.Point{X: exact.Min(p.X, q.X), Y: exact.Min(p.Y, q.Y)}
		hi := predicates.Point{X: exact.Max(p.X, q.X), Y: exact.Max(p.Y, q.Y)}
		areas, err := d.Areas(t.Context(), lo, hi)
		require.NoError(t, err)
		require.Less(t, areas[i/4].Area.Float64(), 0x1p-170, i)
		require.Equal(t, 1.0, areas[1-i/4].Area.Float64(), i)

		// Double-doubles cannot tell the two cells apart, so their enclosure must allow for either.
		c := &clipped{plain: d.geometry.(*plain), d: d, box: box{lo, hi}}
		require.NoError(t, c.clipEdges(d.newJob(t.Context())))
		large := c.inDD().cell(t.Context(), slices.Index(d.rows, int32(1-i/4)))
		require.False(t, large.Hi+large.Radius() < 0.5, i)
	}
}

// The double-doubles of such a box, or of its area, are the whole line or cannot be told from zero.
func TestAreasInBoxesBeyondFloats(t *testing.T) {
	d := build(t, parse("3 0 1; 18 0 2")) // the first has the disk of radius 10 about (−2, 0)
	for _, exp := range []int{-1200, -520, 520, 1200} {
		half := exact.Int(1).Shift(exp)
		lo, hi := predicates.Point{X: exact.Int(8).Sub(half), Y: half.Neg()}, predicates.Point{X: exact.Int(8).Add(half), Y: half}
		areas, err := d.Areas(t.Context(), lo, hi)
		require.NoError(t, err)
		want := [...]float64{100 * math.Pi, math.Inf(1)}
		if exp < 0 {
			want = [...]float64{math.Ldexp(2, 2*exp), math.Ldexp(2, 2*exp)}
		}
		require.Equal(t, want, [...]float64{areas[0].Area.Float64(), areas[1].Area.Float64()}, exp)
	}
}
