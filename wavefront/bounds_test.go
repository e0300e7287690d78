package wavefront

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

func requireWithin(t *testing.T, x exact.Rat, lo, hi float64) {
	t.Helper()
	from, errFrom := exact.FromFloat64(lo)
	to, errTo := exact.FromFloat64(hi)
	require.True(t, errFrom == nil && errTo == nil && from.Cmp(x) <= 0 && x.Cmp(to) <= 0, "%v is not from %v to %v", x, lo, hi)
}

// tiedSites returns three sites, lightest first, that reach the origin at one time. The first
// two collide there. Their boxes are exact, so only the margins allow for rounding.
func tiedSites(random *rand.Rand, exp int, spread int64) *siteSet {
	m, n := 100+random.Int64N(100), random.Int64N(100)
	x, y, w := m*m-n*n, 2*m*n, 1<<30+random.Int64N(1<<30)
	s, boxes := &siteSet{}, []kdtree.Box{}
	for i, way := range [...][2]int64{{-x, -y}, {x, y}, {y, -x}} {
		at := [3]float64{math.Ldexp(float64(w*way[0]), exp), math.Ldexp(float64(w*way[1]), exp), float64(w)}
		site, _ := SiteFromFloat64(at[0], at[1], at[2])
		s.exact, s.rank, boxes = append(s.exact, site.point), append(s.rank, rank{int32(i), int32(i)}), append(boxes, kdtree.Box{Lo: at, Hi: at})
		w += 1 + random.Int64N(spread)
	}
	s.tree = kdtree.New(boxes, 2, 1) // one leaf, which keeps the order
	return s
}

// The small spread of weights makes blockers of half-planes, and the large one of disks. At the
// smaller scale, squared distances underflow.
func TestTiesAreNotRuledOut(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 400 {
		s := tiedSites(random, -580*(i%2), [...]int64{1, 1 << 31}[i/2%2])
		search := partnerSearch{siteSet: s, heaviest: []int32{2, 2}}
		require.Contains(t, search.partners(0), int32(1))
		require.Equal(t, []int32{0, 1, 2}, slices.Sorted(slices.Values(s.nearest(queryPoint(predicates.Point{})))))
	}
}

func TestTimesAreRoundedOutward(t *testing.T) {
	for den := int64(3); den < 40; den++ {
		// A time this small has no tight enclosure.
		sites := siteSet{exact: []point{{w: exact.Int(1)}, {x: exact.Int(1).Shift(-475), w: exact.Int(den - 1)}}}
		var e event
		e.setTime(sites.meetingPointOf(meeting{b: 1, c: none}).timeBounds())
		requireWithin(t, exact.Int(1).Shift(-950).MustQuo(exact.Int(den*den)), e.lo, e.hi())

		light, heavy := circle{deadline: float32(math.Inf(1))}, circle{x: exact.Exactly(1), w: exact.Exactly(float64(den))}
		light.shortenDeadline(&heavy)
		requireWithin(t, exact.Int(1).MustQuo(exact.Int(den*den)), 0, float64(light.deadline))
	}
}
