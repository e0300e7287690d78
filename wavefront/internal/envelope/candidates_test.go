package envelope

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/predicates"
)

// A point site has no second end, and that must not pass for an apex that all points share.
func TestPointsBesideAnOutlineTakeFewPairs(t *testing.T) {
	const n = 60
	random := rand.New(rand.NewPCG(1, 9))
	corner := point(rat(-500), rat(-500), "1", "0")
	sites := []Site{corner.to(rat(-510), rat(-500)), corner.to(rat(-500), rat(-510))}
	for range n {
		sites = append(sites, point(rat(100*random.Float64()), rat(100*random.Float64()), "1", "0"))
	}
	_, pairs := outline(t, sites, thresholds{fewToLinearize, fewForDominance, math.MaxInt})
	require.Less(t, pairs, 8*n)
}

// The sectors below the row are the last to settle, and the rings must still list the site above it.
func TestRingsKeepTheSitesOfSettledSectors(t *testing.T) {
	sites := []Site{point(rat(6), rat(9), "1", "0")}
	for x := range 12 {
		sites = append(sites, point(rat(float64(x)), rat(0), "1", "0"))
	}
	g, _ := nearOrigin(t, sites)
	squares, err := g.addUnbounded(g.rootSquare())
	require.NoError(t, err)
	require.Greater(t, len(squares), 24)
	for _, q := range squares {
		require.Subset(t, g.rowsOf(q.sites), g.Locate(predicates.Point{X: rat(q.x), Y: rat(q.y)}))
	}
}
