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

// hubSites returns sites that all reach one point at time 1, before some are nudged.
func hubSites(r awkward, n int) (sites []Site) {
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
		// A segment points away, or lies across the way to the hub with its middle or an end on that.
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
func outline(t *testing.T, sites []Site, fewForLens int) (parts []string, pairs int) {
	d, faces, err := build(job.New(context.Background(), job.Options{}, 1e7, 1e7), sites, fewForLens)
	require.NoError(t, err)
	parts = append(parts, fmt.Sprint("hidden ", d.Hidden(), " faces ", len(faces)))
	for _, v := range d.vertices {
		parts = append(parts, fmt.Sprint("vertex ", v.ties))
	}
	for _, p := range d.pieces {
		parts = append(parts, fmt.Sprint("piece ", p.on, p.sites, p.owners))
	}
	slices.Sort(parts)
	return parts, d.Pairs
}

// FuzzLens holds what is seen through a lens against solving every triple of a tie.
func FuzzLens(f *testing.F) {
	for seed := range uint64(12) {
		f.Add(seed, byte(seed))
	}
	f.Fuzz(func(t *testing.T, seed uint64, size byte) {
		sites := hubSites(awkward{rand.New(rand.NewPCG(seed, 3))}, 9+int(size%6))
		want, _ := outline(t, sites, math.MaxInt)
		got, _ := outline(t, sites, 3)
		require.Equal(t, want, got)
	})
}

func TestTiesTakeFewPairs(t *testing.T) {
	const n = 40
	for seed := range uint64(6) {
		_, pairs := outline(t, hubSites(awkward{rand.New(rand.NewPCG(seed, 4))}, n), fewForLens)
		require.Less(t, pairs, n*(n-1)/2, seed)
	}
}

func TestRampsHoldTheirTimes(t *testing.T) {
	r := awkward{rand.New(rand.NewPCG(5, 6))}
	for range 300 {
		given, q := r.site(0)
		g := &gathering{Diagram: &Diagram{sites: []site{newSite(given, 0)}}}
		origin := event{at(q.x, q.y).add(vector{x: fraction(1, 3)}), fraction(int64(r.IntN(3)), 7)}
		l, core := g.newLens(origin, []int32{0}), square{half: q.half, sites: []int32{0}}
		l.focus(g.Diagram, &core)
		// A magnified lag speaks for a step that is so many times shorter.
		factor := float64(r.pick(1, 8))
		if factor > 1 {
			l.magnifyLags(core.sites, factor)
		}
		step, ramp := core.corner(r.IntN(4)), l.ramps[0]
		if r.IntN(4) == 0 {
			step = vector{}
		}
		box := ramp.lag.Add(ramp.slope.dot(step.rough()))
		lag := g.sites[0].time(origin.add(step.times(rat(1 / factor).Algebraic()))).Sub(origin.t)
		require.True(t, within(lag.Mul(rat(factor).Algebraic()), rat(box.Mid()).Algebraic(), box.Radius()), "%v %v", given, q)
	}
}

func TestNearestHoldsItsNumber(t *testing.T) {
	for _, x := range []number{fraction(1, 3), exact.Int(1).Shift(-1100).Algebraic()} {
		box := nearest(x)
		require.True(t, within(x, rat(box.Mid()).Algebraic(), box.Radius()))
	}
}
