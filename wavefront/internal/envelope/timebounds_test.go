package envelope

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
)

func TestTimeInDoubtIsNotPast(t *testing.T) {
	large := at(0x1p80, 0x1p80).length()
	early := large.Sub(rat(1000).Algebraic()).Sub(large)
	require.Greater(t, early.Interval().Mid(), -500.0)
	require.False(t, isPast(early, -500))
}

// The fast site ties at the origin, and comes first nowhere near it.
func TestSiteThatOnlyTiesHasATimeBound(t *testing.T) {
	g, q := nearOrigin(t, tiedFour(point(rat(58), rat(0), "2", "0")))
	q.latest = 30
	done, err := g.descendLinearized(&q, math.Inf(1))
	require.NoError(t, err)
	require.True(t, done)
	for _, i := range q.sites {
		require.Greater(t, g.latest.of(surfaceOf(i, startCone)), 29.0)
	}
}

// Such a tie is not among a triple's solutions, so it cannot be the only one that is left.
func TestTiePastTheTimeBoundHidesNoVertex(t *testing.T) {
	g, q := nearOrigin(t, tiedFour())
	g.timeBounds = g.latest
	q.latest = 30
	g.raise(&q)
	on := triple{surfaceOf(0, startCone), surfaceOf(1, startCone), surfaceOf(2, startCone)}
	ties := []knownTie{{intervalEvent{at(1e9, 0).interval(), exact.Exactly(1e9)}, on[:], triple{none, none, none}}}
	require.Len(t, g.appendSolutions(nil, on, &ties), 1)
}
