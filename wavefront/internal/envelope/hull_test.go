package envelope

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// rowOfSites returns sites along a line, with some of their numbers a little off.
func rowOfSites(r awkward, n int) (sites []Site) {
	whole := func(n int) exact.Rat { return exact.Int(int64(n)) }
	noise := func() func() exact.Rat {
		size, often := r.pick(-52, -52, -30, -8), r.IntN(3)
		return func() exact.Rat { return whole((r.IntN(3) - 1) * min(often, r.IntN(2))).Shift(size) }
	}
	place, weight, offset := noise(), noise(), noise()
	tilt, radius, along, across := whole(r.pick(0, 0, 1, 3)).Shift(-2), whole(r.pick(0, 1, -1)), r.pick(0, 0, 1, 9), r.pick(0, 1)
	if along == 9 {
		across = 1
	}
	for i := range n {
		at := func(x, y int) predicates.Point {
			return predicates.Point{X: whole(x).Sub(tilt.Mul(whole(y))), Y: whole(y).Add(tilt.Mul(whole(x))).Add(place())}
		}
		s := Site{From: at(4*i, 0), Weight: whole(1).Add(weight()), Offset: radius.Add(offset())}
		if s.To = s.From; along+across > 0 {
			s.To = at(4*i+along, across)
		}
		sites = append(sites, s)
	}
	return sites
}

// FuzzHullDominance holds what is left by dominance against solving every triple of a hull group.
func FuzzHullDominance(f *testing.F) {
	for seed := range uint64(16) {
		f.Add(seed, byte(seed))
	}
	f.Fuzz(func(t *testing.T, seed uint64, size byte) {
		sites := rowOfSites(awkward{rand.New(rand.NewPCG(seed, 7))}, 4+int(size%6))
		want, _ := outline(t, sites, thresholds{fewToLinearize, math.MaxInt, 0})
		got, _ := outline(t, sites, thresholds{fewToLinearize, 2, 0})
		require.Equal(t, want, got)
	})
}

// hullFrameOf looks at points from above.
func hullFrameOf(t *testing.T, sites ...Site) *hullFrame {
	g, all := searchOf(sites...)
	s := g.newHullFrame(all, map[int32]parts{0: 1, 1: 1, 2: 1, 3: 1}, farField{u: at(0, 1).interval(), nearest: exact.Exactly(1e6)})
	require.NotNil(t, s)
	return s
}

func TestWhatDominatesAPair(t *testing.T) {
	const hair = "1.00000000000000000000001"
	plain := func(x, y float64) Site { return point(rat(x), rat(y), "1", "1") }
	for name, c := range map[string]struct {
		f, h Site
		want bool
	}{
		"on the chord":     {plain(2, 0), plain(1, 0), true},
		"in front":         {plain(2, 0), plain(1, 0x1p-90), true},
		"behind":           {plain(2, 0), plain(1, -0x1p-90), false},
		"slower":           {point(rat(2), rat(0), hair, "1"), plain(1, 0), false},
		"of a less offset": {point(rat(2), rat(0), "1", hair), plain(1, 0), false},
		"on a steep chord": {plain(2, 2), plain(1, 1), false},
		"not between":      {plain(2, 0), plain(2, 0.5), false},
	} {
		m := hullFrameOf(t, plain(99, 0), c.f, c.h, plain(0, 0)).members
		require.Equal(t, c.want, dominates(predicates.Kernel{}, &m[1], &m[2], &m[3]), name)
	}
}

func TestWhatIsInFrontOfAHullFrame(t *testing.T) {
	s := hullFrameOf(t, point(rat(0), rat(0), "1", "5"), point(rat(9), rat(0), "1", "5"))
	require.True(t, s.hasInFront(&square{y: 8, half: 1}))
	require.False(t, s.hasInFront(&square{y: 8, half: 4}), "within the offsets")
	require.False(t, s.hasInFront(&square{y: -8, half: 1}), "behind")
	require.False(t, s.hasInFront(&square{x: 1e4, y: 8, half: 1}), "on the line of a level chord")
}

func TestHullFrameNeedsItsFieldInFront(t *testing.T) {
	g, all := searchOf(point(rat(0), rat(0), "1", "5"), point(rat(9), rat(0), "1", "5"))
	frame := func(angleErr, nearest float64) *hullFrame {
		return g.newHullFrame(all, map[int32]parts{0: 1, 1: 1}, farField{at(0, 1).interval(), exact.Exactly(angleErr), exact.Exactly(nearest)})
	}
	require.NotNil(t, frame(0.1, 6))
	require.Nil(t, frame(0.45, 6), "too wide")
	require.Nil(t, frame(0.1, 4), "within the offsets")
}
