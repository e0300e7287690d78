package envelope

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
)

// tiedSites returns sites that all reach one point at time 1, before some are nudged.
func tiedSites(r awkward, n int) (sites []Site) {
	whole := func(n int) exact.Rat { return exact.Int(int64(n)) }
	x0, y0 := r.number(r.pick(-2000, 0, 8)), r.number(r.pick(-2000, 0))
	x0, y0 = x0.Shift(40).Floor().Shift(-40), y0.Shift(40).Floor().Shift(-40).MustQuo(whole(3))
	nudges, scale := r.pick(0, 0, 1, n), r.pick(-25, -40, -52, -60, -110)
	weights, segments, arc := r.pick(1, 1, 3), r.pick(0, 0, 1, 2), math.Pi/float64(r.pick(1, 1, 3))
	for i := range n {
		t := rat(math.Round(math.Tan(arc*(float64(i)+0.3)/float64(n))*64) / 64)
		norm := whole(1).Add(t.Mul(t))
		cos, sin := whole(1).Sub(t.Mul(t)).MustQuo(norm), t.Shift(1).MustQuo(norm)
		distance, weight := whole(8+r.IntN(3)), whole(2+r.IntN(weights))
		s := point(x0.Add(cos.Mul(distance)), y0.Add(sin.Mul(distance)), "1", "0")
		s.Weight, s.Offset = weight, distance.Sub(weight)
		// A segment points away, or lies across the way to the tie with its middle or an end on that.
		dx, dy := sin.Shift(-5).Neg(), cos.Shift(-5)
		switch kind := r.IntN(3); {
		case r.IntN(2) >= segments:
		case kind == 0:
			s = s.to(s.From.X.Add(cos), s.From.Y.Add(sin))
		default:
			if s = s.to(s.From.X.Add(dx), s.From.Y.Add(dy)); kind == 1 {
				s.From.X, s.From.Y = s.From.X.Sub(dx), s.From.Y.Sub(dy)
			}
		}
		if i < nudges {
			s.Offset = s.Offset.Add(whole(r.IntN(5) - 2).Shift(scale))
		}
		sites = append(sites, s)
	}
	return sites
}

// outline spells a diagram's combinatorics, in no order of its own.
func outline(t *testing.T, sites []Site, few thresholds) (parts []string, pairs int) {
	d, faces, err := build(job.New(context.Background(), job.Options{}, 1e7, 1e7), sites, few)
	require.NoError(t, err)
	parts = append(parts, fmt.Sprint("hidden ", d.Hidden(), " faces ", len(faces)))
	for _, v := range d.vertices {
		parts = append(parts, fmt.Sprint("vertex ", v.ties))
	}
	for _, p := range d.pieces {
		parts = append(parts, fmt.Sprint("piece ", p.on, p.sites, p.regions))
	}
	slices.Sort(parts)
	return parts, d.Pairs
}

// FuzzLinearization holds what is found by linearization against solving every triple of a tie.
func FuzzLinearization(f *testing.F) {
	for seed := range uint64(12) {
		f.Add(seed, byte(seed))
	}
	f.Add(uint64(138), byte(5)) // a tie of thirteen, with one more site sooner by a hair
	f.Fuzz(func(t *testing.T, seed uint64, size byte) {
		sites := tiedSites(awkward{rand.New(rand.NewPCG(seed, 3))}, 9+int(size%6))
		want, _ := outline(t, sites, thresholds{math.MaxInt, fewForDominance, 0})
		got, _ := outline(t, sites, thresholds{3, fewForDominance, 0})
		require.Equal(t, want, got)
	})
}

func TestTiesTakeFewPairs(t *testing.T) {
	const n = 40
	for seed := range uint64(6) {
		_, pairs := outline(t, tiedSites(awkward{rand.New(rand.NewPCG(seed, 4))}, n), thresholds{fewToLinearize, fewForDominance, 0})
		require.Less(t, pairs, n*(n-1)/2, seed)
	}
}

func TestLinearTimesHoldTheirValues(t *testing.T) {
	r := awkward{rand.New(rand.NewPCG(5, 6))}
	for range 300 {
		given, q := r.site(0)
		g := &search{Diagram: &Diagram{sites: []site{newSite(given, 0)}}}
		origin := event{at(q.x, q.y).add(vector{x: fraction(1, 3)}), fraction(int64(r.IntN(3)), 7)}
		l, core := g.linearize(origin, nil, []int32{0}), square{half: q.half, sites: []int32{0}}
		l.fit(g.Diagram, &core)
		// A magnified lag speaks for a step that is so many times shorter.
		factor := float64(r.pick(1, 8))
		if factor > 1 {
			l.magnifyLags(core.sites, factor)
		}
		step, linearTime := core.corner(r.IntN(4)), l.times[0]
		if r.IntN(4) == 0 {
			step = vector{}
		}
		box := linearTime.lag.Add(linearTime.slope.dot(step.interval()))
		lag := g.sites[0].time(origin.add(step.times(rat(1 / factor).Algebraic()))).Sub(origin.t)
		require.True(t, within(lag.Mul(rat(factor).Algebraic()), rat(box.Mid()).Algebraic(), box.Radius()), "%v %v", given, q)
	}
}

// An event satisfies the equations of the parts that gave it, but need not lie where those parts hold.
func TestOnlyAPartThatHoldsIsTied(t *testing.T) {
	r, untied := rand.New(rand.NewPCG(1, 2)), 0
	below := func(n int) exact.Rat { return exact.Int(int64(r.IntN(n))) }
	for range 400 {
		var on [3]sitePart
		for i := range on {
			given := point(below(5), below(5), "1", "0")
			if given.Offset = below(3); r.IntN(2) == 0 {
				given = given.to(below(5), below(5))
			}
			if on[i].site = new(newSite(given, i)); on[i].segment {
				on[i].part = surface(r.IntN(4))
			}
		}
		events, _ := meet(on, math.Inf(1))
		for _, e := range events {
			for _, s := range on {
				box, tied := s.lag(e, 1<<s.part)
				lag := s.time(e.vector).Sub(e.t)
				require.Equal(t, lag.Sign() == 0, tied)
				require.True(t, within(lag, rat(box.Mid()).Algebraic(), box.Radius()))
				if !tied {
					untied++
				}
			}
		}
	}
	require.Positive(t, untied)
}

func TestIntervalByRoundingHoldsItsNumber(t *testing.T) {
	for _, x := range []number{fraction(1, 3), exact.Int(1).Shift(-1100).Algebraic()} {
		box := intervalByRounding(x)
		require.True(t, within(x, rat(box.Mid()).Algebraic(), box.Radius()))
	}
}

// tiedFour returns four points that reach the origin at time 29, and then the others.
func tiedFour(others ...Site) (sites []Site) {
	for _, p := range [...][2]float64{{29, 0}, {21, 20}, {21, -20}, {-29, 0}} {
		sites = append(sites, point(rat(p[0]), rat(p[1]), "1", "0"))
	}
	return append(sites, others...)
}

// nearOrigin returns a search that has found nothing, on a diagram traced without a linearization or
// frames, and a small square of all its sites.
func nearOrigin(t *testing.T, sites []Site) (*search, square) {
	j := job.New(context.Background(), job.Options{}, 1e7, 1e7)
	d, made := &Diagram{thresholds: thresholds{math.MaxInt, fewForDominance, 0}}, make([]site, len(sites))
	for row := range sites {
		made[row] = newSite(sites[row], row)
	}
	require.NoError(t, d.index(j, made))
	require.NoError(t, d.traceBySubdivision(j))
	d.fewToLinearize, d.timeBounds = 3, nil
	q := square{half: 0x1p-30, sites: d.rootSquare().sites}
	g := d.newSearch(j)
	return g, q
}

func TestLinearizationHoldsItsSquare(t *testing.T) {
	g, q := nearOrigin(t, tiedFour())
	q.x = 1.25 * q.half
	origin, _, half, ok := g.meetingNear(&q)
	require.True(t, ok)
	for c := range 4 {
		require.True(t, within(q.corner(c).x, origin.x, half) && within(q.corner(c).y, origin.y, half))
	}
}

func TestLinearizationSeesAWallAtItsCorner(t *testing.T) {
	s := newSite(point(rat(0), rat(0), "1", "0").to(rat(8), rat(8)), 0)
	q := square{linearization: &linearization{origin: at(4, -6).interval(), half: 1}}
	require.True(t, q.partsOf(&s).has(startWall))
}

// A site with nearly the gradient of another makes up a small lag only far from the origin,
// between the outer ring and the next core.
func TestLinearizationFindsAVertexFarBeyondTheLags(t *testing.T) {
	late := point(rat(30), rat(0), "1", "0")
	late.Weight = rat(1 - 0x1p-14)
	late.Offset = rat(30).Sub(late.Weight.Mul(rat(29).Add(rat(0x1p-52))))
	g, q := nearOrigin(t, tiedFour(late))
	done, err := g.descendLinearized(&q, math.Inf(1))
	require.NoError(t, err)
	require.True(t, done)
	inside := slices.DeleteFunc(g.vertices, func(v vertex) bool { return v.box.length().Lo() > q.half })
	require.Len(t, inside, 3)
	for _, v := range inside {
		require.Contains(t, g.found, v.on)
	}
}

func TestLinearizationCutShortIsNotDone(t *testing.T) {
	g, q := nearOrigin(t, tiedFour())
	_, err := g.descendLinearized(&q, math.Inf(1))
	require.NoError(t, err)
	want, whole := g.found, g.work
	for limit := 0.0; limit <= whole; limit += 4 {
		g.found, g.work = map[triple]struct{}{}, 0
		done, err := g.descendLinearized(&q, limit)
		require.NoError(t, err)
		if done {
			require.Equal(t, want, g.found, limit)
		}
	}
}

func TestLinearizationKeepsASiteThatOnlyALagPutsFirst(t *testing.T) {
	linear := func(lag, slope float64) *linearTime {
		return &linearTime{lag: exact.Exactly(lag), slope: intervalVector{x: exact.Exactly(slope)}}
	}
	// The second leads at the centre, and the two tie on the left side.
	l := &linearization{times: map[int32]*linearTime{0: linear(-1, 1), 1: linear(1, 0)}}
	q := square{x: 3, half: 1, sites: []int32{0, 1}}
	l.prune(&q)
	require.Len(t, q.sites, 2)
}

func TestBeatenTieIsProvedOnce(t *testing.T) {
	const n = 14
	// Whichever row is early, so that some come after a tie has been proved.
	remembered := 0
	for early := range n {
		var sites []Site
		for i := range n {
			u := exact.Int(int64(i - n/2)).Shift(-1)
			scale := exact.Int(9).MustQuo(u.Mul(u).Add(exact.Int(1)))
			sites = append(sites, point(exact.Int(1).Sub(u.Mul(u)).Mul(scale), u.Shift(1).Mul(scale), "1", "0"))
		}
		sites[early].Offset = exact.Int(1).Shift(-110)
		g, _ := nearOrigin(t, sites)
		var cones []surface
		for i := range g.sites {
			if g.sites[i].a.Sign() == 0 {
				cones = append(cones, surfaceOf(int32(i), startCone))
			}
		}
		var knownTies []knownTie
		for on := range new(sharedEnds).triples(cones) {
			require.Empty(t, g.appendSolutions(nil, on, &knownTies))
		}
		require.LessOrEqual(t, len(knownTies), 1)
		for _, h := range knownTies {
			require.Equal(t, cones, h.ties)
			remembered++
		}
	}
	require.Greater(t, remembered, n/2)
}
