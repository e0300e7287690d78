package envelope

import (
	"math"
	"sync/atomic"

	"github.com/unround/unround/exact"
)

// horizons are, by site, times before which it has all its vertices and edges. Each is the
// greatest of the bounds from the squares that gave the site a candidate, and infinite for a site
// that may reach infinity. Most triples of nearly equal weights also meet very far away, where
// roots are dear to part, and most stretches of a bisector lead there. Horizons spare those.
//
// A horizon is never negative, so that the bits of two compare as they do.
type horizons []atomic.Uint64

// raise may be called by any number of goroutines.
func (h horizons) raise(site int32, latest float64) {
	bits := math.Float64bits(math.Inf(1))
	if latest < math.MaxFloat64 {
		bits = math.Float64bits(exact.Around(max(latest, 0), 1).Hi())
	}
	for old := h[site].Load(); old < bits && !h[site].CompareAndSwap(old, bits); {
		old = h[site].Load()
	}
}

// of returns a time before which some surfaces come first together, if they ever do.
func (h horizons) of(surfaces ...surface) float64 {
	horizon := math.Inf(1)
	for i := 0; i < len(surfaces) && h != nil; i++ {
		horizon = min(horizon, math.Float64frombits(h[surfaces[i].site()].Load()))
	}
	return horizon
}

func isPast(t number, horizon float64) bool { return t.Interval().Lo() > horizon }
