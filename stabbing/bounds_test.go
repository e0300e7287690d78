package stabbing

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// unframed returns a set with just these ends, in this order.
func unframed(ends ...predicates.Point) *endSet {
	s := &endSet{rows: make([]int32, len(ends)/2), exact: ends}
	for _, end := range ends {
		s.intervals = append(s.intervals, intervalsOf(end))
	}
	return s
}

// awkwardEnds returns four ends. Some sets are far from the origin, some are nearly on a line, and
// some are not floats.
func awkwardEnds(rng *rand.Rand) *endSet {
	offset, slope, unit := rng.Int64N(2)<<52, rng.Int64N(2)<<30, exact.Int(1).MustQuo(exact.Int(1+2*rng.Int64N(2)))
	ends := make([]predicates.Point, 4)
	for i := range ends {
		x := 1000*int64(i) + rng.Int64N(1000)
		ends[i] = scaled(predicates.Point{X: exact.Int(offset + x), Y: exact.Int(offset + slope*x + rng.Int64N(1000))}, unit)
	}
	return unframed(ends...)
}

func requireInBox(t *testing.T, box kdtree.Box, p predicates.Point) {
	t.Helper()
	for axis, x := range [...]exact.Rat{kdtree.X: p.X, kdtree.Y: p.Y} {
		if lo, err := exact.FromFloat64(box.Lo[axis]); err == nil {
			require.LessOrEqual(t, lo.Cmp(x), 0)
		}
		if hi, err := exact.FromFloat64(box.Hi[axis]); err == nil {
			require.GreaterOrEqual(t, hi.Cmp(x), 0)
		}
	}
}

func TestEnclosuresHoldTheirPoints(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 11))
	for range 200 {
		set := awkwardEnds(rng)
		center := set.centerOf(triple{0, 1, 2})
		requireInBox(t, set.centerInterval(triple{0, 1, 2}).box(), center)

		s := sweep{ownership: &ownership{endSet: set}, left: 0, right: 1}
		s.setDisk(&s.last, new(s.crossingOf(2)), 1)
		requireInBox(t, s.last.center, center)
		if radius, err := exact.FromFloat64(s.last.radius); err == nil {
			require.GreaterOrEqual(t, radius.Mul(radius).Cmp(squaredDistance(center, set.exact[0])), 0)
		}

		index := newMidpointIndex(set, 1)
		for item, segment := range index.Order {
			requireInBox(t, index.Items[item], midpoint(set.exact[2*segment], set.exact[2*segment+1]))
		}

		c := newCutter(set, predicates.Kernel{})
		for _, wall := range []plane{west, east, south, north} {
			v := &vertex{planes: [3]plane{wall, 0, 3}}
			c.place(v)
			requireInBox(t, v.box(), c.center(v))
		}
	}
}

// The eight denominators are different primes, and the two segments are as nearly parallel as those
// allow. Their bisectors cross farther out than any three such ends have their circumcentre.
func TestWallsAreBeyondEveryCrossingOfBisectors(t *testing.T) {
	at := func(x, y string) predicates.Point {
		return predicates.Point{X: exact.MustParse(x), Y: exact.MustParse(y)}
	}
	set := unframed(at("2030/4093", "1884/4079"), at("20/4091", "929/4073"), at("960/4057", "491/4049"), at("-6611/4051", "-3094/4027"))
	c := newCutter(set, predicates.Kernel{})
	for _, wall := range []plane{west, east, south, north} {
		v := &vertex{planes: [3]plane{wall, 0, 3}}
		c.place(v)
		border := set.bisector(2, 3)
		require.Equal(t, dot(border.normal, c.center(v)).Cmp(border.offset), c.nearer(v, 2, 3), wall)
	}
}

// However wide the enclosures of two angles are, and wherever their midpoints, the order is the same.
func TestHeadingsWithWideAnglesKeepTheirOrder(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 12))
	for range 50 {
		p := inversion{endSet: awkwardEnds(rng)}
		g, _ := p.crossings(1, 2)
		rises, falls := p.crossings(3, zeroLevel)
		for _, h := range []heading{rises, falls, {}} {
			wideG, wideH := g, h
			wideG.angle, wideH.angle = exact.Around(2, 2), exact.Around(2, 2)
			require.Equal(t, p.compare(&g, &h), p.compare(&wideG, &wideH))
		}
	}
}
