package envelope

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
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
