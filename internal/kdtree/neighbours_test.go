package kdtree

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// The larger radii meet more leaves than a leaf keeps.
func TestNeighboursAreThoseThatMayMeet(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, largest := range []int{3, 20, 200} {
		circles := make([]Box, 700)
		for i := range circles {
			at := [3]float64{float64(random.IntN(100)), float64(random.IntN(100)), float64(1 + random.IntN(largest))}
			circles[i] = Box{at, at}
		}
		near := Neighbours{Tree: New(circles, 3, 1)}
		for circle, box := range near.Tree.Items {
			var want, got []int
			for other := range near.Tree.Items {
				if CirclesMayMeet(&box, &near.Tree.Items[other]) {
					want = append(want, other)
				}
			}
			near.Each(circle, func(other int) { got = append(got, other) })
			require.Equal(t, want, got)
		}
	}
}
