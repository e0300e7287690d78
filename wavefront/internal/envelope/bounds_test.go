package envelope

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

func pointSite(x, y, weight exact.Rat) Site {
	return Site{From: predicates.Point{X: x, Y: y}, To: predicates.Point{X: x, Y: y}, Weight: weight}
}

func searchOf(sites ...Site) (g *search, all []int32) {
	g = &search{Diagram: new(Diagram)}
	for row, s := range sites {
		g.sites = append(g.sites, newSite(s, row))
		g.floatSites, all = append(g.floatSites, g.sites[row].floatSite()), append(all, int32(row))
	}
	return g, all
}

func requireKept(t *testing.T, q square, sites ...Site) {
	t.Helper()
	g, all := searchOf(sites...)
	q.sites = all
	g.prune(&q)
	require.Equal(t, all, q.sites, "%v in %v", sites, q)
}

// Two sites tie at a corner of the square. Far from the origin float64 does not hold their
// positions, and at the smallest scale their squared distances underflow.
func TestSitesThatTieInASquareAreKept(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 600 {
		corner, exp := [...]int64{0, 1 << 40, 0}[i%3], [...]int{0, 0, -560}[i%3]
		m, n, w, v := 100+random.Int64N(100), random.Int64N(100), 1+random.Int64N(1000), 1+random.Int64N(1000)
		site := func(x, y, weight int64) Site {
			place := func(k int64) exact.Rat {
				if corner == 0 {
					return exact.Int(k * weight).Shift(exp)
				}
				return exact.Int(k * weight).MustQuo(exact.Int(3)).Add(exact.Int(corner))
			}
			return pointSite(place(x), place(y), exact.Int(weight))
		}
		half := math.Ldexp(1, exp-[...]int{0, 10, 40}[i/3%3])
		if at := float64(corner) + half; at != float64(corner) {
			requireKept(t, square{x: at, y: at, half: half}, site(m*m-n*n, 2*m*n, w), site(-2*m*n, m*m-n*n, v))
		}
	}
}

// With exact positions and weights, little but the margin allows for rounding.
func TestEstimatesHoldTheirTimes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		part := func() exact.Rat { return exact.Int(1 + random.Int64N(1<<50)) }
		g, _ := searchOf(pointSite(part(), part(), part()))
		var p timeEstimate
		g.floatSites[0].estimate(&square{}, &p)
		value, _ := exact.FromFloat64(p.time)
		require.LessOrEqual(t, math.Abs(g.sites[0].time(vector{}).Sub(value.Algebraic()).Float64()), p.err)
	}
}

// The gap in time closes fastest along the diagonal, and the sites tie at its end.
func TestRadiusReachesTheCorners(t *testing.T) {
	far := exact.Int(1000)
	requireKept(t, square{x: 1, y: 1, half: 1}, pointSite(far, far, exact.Int(1)), pointSite(far.Neg(), far.Neg(), exact.Int(1)))
}

// The slow site is first at its own position, though its time at the centre overflows.
func TestOverflowRulesNothingOut(t *testing.T) {
	const half = 1 << 50
	slow := pointSite(exact.Int(half), exact.Int(half), exact.Int(5).Shift(-976))
	requireKept(t, square{half: half}, pointSite(exact.Int(1), exact.Int(0), exact.Int(1)), slow)
}

// Along the sector's middle the first site is ahead, but towards one side the second is.
func TestSectorsAllowForTheirWidth(t *testing.T) {
	g, all := searchOf(pointSite(exact.Int(1), exact.Int(0), exact.Int(1)), pointSite(exact.Int(0), exact.Int(10), exact.Int(1)))
	// At these distances the first tie is by the spread alone, and the second by parallax alone.
	for far, spread := range map[float64]float64{1e9: 0.125, 40: 0x1p-30} {
		c := sector{spread: spread}
		require.Equal(t, all, g.pruneToward(c.farField(10.1, far), all), far)
	}
}

// The top site is ahead towards the centre, but each has a strip of the square.
func TestClustersAllowForTheSquaresWidth(t *testing.T) {
	at := func(y int64) Site { return pointSite(exact.Int(0), exact.Int(y), exact.Int(1)) }
	requireKept(t, square{x: 1 << 60, y: 1 << 39, half: 1 << 40}, at(0), at(1), at(2), at(3))
}
