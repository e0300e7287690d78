package envelope

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// The event is on a front of the first site, near or very far, and the second is about as soon.
func TestReferenceAgreesWithDirectTimes(t *testing.T) {
	r := awkward{rand.New(rand.NewPCG(7, 8))}
	var filtered, outrun int
	for range 1500 {
		small := func() exact.Rat { return exact.Int(r.Int64N(9) - 4) }
		var given [2]Site
		for i := range given {
			from := predicates.Point{X: small(), Y: small()}
			given[i] = Site{from, from, exact.Int(1).Add(small().Shift(-54)), small().Shift(r.pick(0, -60))}
			if r.IntN(3) > 0 {
				given[i].To = predicates.Point{X: small(), Y: small()}
			}
		}
		g, _ := searchOf(given[:]...)
		first, rival := &g.sites[0], &g.sites[1]
		// Across the middle of a segment, its side holds at any distance.
		way, from := vector{small().Algebraic(), one}, &g.sites[r.IntN(2)]
		if from.segment {
			way = from.along.left()
		}
		place := from.ends[0].add(from.along.times(half)).add(way.times(exact.Int(1).Shift(r.pick(-2, 0, 26, 52, 56)).Algebraic()))
		e := event{place, first.time(place)}
		want := rival.time(place).Cmp(e.t)
		holding, _ := first.compare(e)
		ref := g.referenceAmong([]surface{surfaceOf(0, holding.first())}, e.tightInterval())

		if sign := ref.latenessFilter(rival); sign != 0 {
			filtered++
			require.Equal(t, want, sign, given)
		}
		box, end := kdtree.BoxOf(rival.start.x, rival.start.y, rival.slowness), kdtree.BoxOf(rival.ends[1].x.Interval(), rival.ends[1].y.Interval(), rival.slowness)
		if box.Include(&end); ref.outruns(&box, rival, rival.a.Interval().Hi()) {
			outrun++
			require.Equal(t, 1, want, given)
		}
		if holding, _ = rival.compare(e); rival.radius(e.t).Sign() >= 0 {
			require.Equal(t, want, ref.lateness(sitePart{rival, holding.first()}, e), given)
		}
	}
	require.Greater(t, filtered, 800)
	require.Greater(t, outrun, 200)
}

func TestSquaresBoundTheirTimes(t *testing.T) {
	r := awkward{rand.New(rand.NewPCG(9, 10))}
	for range 300 {
		given, q := r.site(0)
		g, all := searchOf(given)
		q.sites = all
		g.prune(&q)
		h := make(timeBounds, 1)
		h.raise(0, q.latest)
		h.raise(0, q.latest-1)
		timeBound := h.of(surfaceOf(0, startCone))
		for c := 0; c < 4 && !math.IsInf(timeBound, 1); c++ {
			require.LessOrEqual(t, g.sites[0].time(q.corner(c)).Cmp(rat(q.latest).Algebraic()), 0, "%v %v", given, q)
			require.Greater(t, timeBound, q.latest)
		}
	}
}

// Before time 0 the fastest site of a box has come the least far, so it does not speak for the others.
func TestFastestSiteBoundsNothingBeforeTimeZero(t *testing.T) {
	g, _ := searchOf(point(rat(0), rat(0), "1", "10"), point(rat(9), rat(0), "2", "10"), point(rat(9), rat(0), "1", "10"))
	e, slow := event{at(5, 0), rat(-5).Algebraic()}, &g.sites[2]
	require.Negative(t, slow.time(e.vector).Cmp(e.t))
	box := kdtree.BoxOf(slow.start.x, slow.start.y, slow.slowness)
	require.False(t, g.referenceAmong([]surface{surfaceOf(0, startCone)}, e.interval()).outruns(&box, &g.sites[1], 10))
}

// The double-double of such a weight is the whole line, whose Hi of 0 says nothing.
func TestWeightBeyondFloat64IsNotRuledOut(t *testing.T) {
	for _, exp := range []int{1010, 1100} {
		g, _ := searchOf(point(rat(0), rat(0), "1", "0"), pointSite(rat(99), rat(0), exact.Int(1).Shift(exp)))
		fast := &g.sites[1]
		ref := g.referenceAmong([]surface{surfaceOf(0, startCone)}, event{at(1, 0), one}.interval())
		box := kdtree.BoxOf(fast.start.x, fast.start.y, exact.Interval{})
		require.LessOrEqual(t, ref.latenessFilter(fast), 0, exp)
		require.False(t, ref.outruns(&box, fast, 0), exp)
	}
}
