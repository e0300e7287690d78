package wavefront

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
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
		require.Equal(t, []int32{0, 1, 2}, slices.Sorted(slices.Values(s.nearest(&spot{origin: &point{}, den: exact.Int(1)}))))
	}
}

func TestStaticStagesHoldTheirValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 100 {
		var f [9]float64
		var r [9]exact.Rat
		for i := range f {
			r[i] = exact.Int(random.Int64N(1 << 50))
			f[i] = r[i].Float64()
		}
		bb, cc, bc, cross, _, _, mid, disc, ux, uy, vx, vy := tripleRat(r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], r[8])
		boxDisc, boxCross, _, abRoot, _, _, boxBB, _, boxMid, uu, vv := outlookStatic(f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], f[8])
		along, across, _, _ := bearingStatic(f[0], f[1], f[2], f[3], f[4], f[5], f[6], f[7], f[8])
		want := [...]exact.Rat{disc, cross, cc.Sub(bc), bb, mid, squaredNorm(ux, uy), squaredNorm(vx, vy), bc, cross.Neg()}
		for i, box := range [...]exact.Interval{boxDisc, boxCross, abRoot, boxBB, boxMid, uu, vv, along, across} {
			requireWithin(t, want[i], box.Lo(), box.Hi())
		}
	}
}

func TestTimesAreRoundedOutward(t *testing.T) {
	for den := int64(3); den < 40; den++ {
		// A time this small has no tight enclosure.
		at := spot{time: surd{a: exact.Int(1).Shift(-950)}, timeDen: exact.Int(den)}
		var e event
		e.setTime(at.timeBounds())
		requireWithin(t, at.time.a.MustQuo(at.timeDen), e.lo, e.hi())

		light, heavy := circle{deadline: float32(math.Inf(1))}, circle{x: exact.Exactly(1), w: exact.Exactly(float64(den))}
		light.shortenDeadline(&heavy)
		requireWithin(t, exact.Int(1).MustQuo(exact.Int(den*den)), 0, float64(light.deadline))
	}
}
