package envelope

// Most triples of nearly equal weights also meet very far away, where roots are costly to isolate,
// and most stretches of a bisector lead there. The search has already bounded the time of the
// envelope over each square, so it records for each site the greatest bound among the squares that
// gave it a candidate. All the site's vertices and edges come before that time, and later roots
// and pieces are skipped. The bound is infinite for a site that may reach infinity.

import (
	"math"
	"sync/atomic"

	"github.com/unround/unround/exact"
)

// timeBounds holds the bits of each site's bound. A bound is never negative, so the bits of two
// compare as the floats do.
type timeBounds []atomic.Uint64

// raise may be called by any number of goroutines.
func (h timeBounds) raise(site int32, latest float64) {
	bits := math.Float64bits(math.Inf(1))
	if latest < math.MaxFloat64 {
		bits = math.Float64bits(exact.Around(max(latest, 0), 1).Hi())
	}
	for old := h[site].Load(); old < bits && !h[site].CompareAndSwap(old, bits); {
		old = h[site].Load()
	}
}

// of returns a time before which some surfaces come first together, if they ever do.
func (h timeBounds) of(surfaces ...surface) float64 {
	timeBound := math.Inf(1)
	for i := 0; i < len(surfaces) && h != nil; i++ {
		timeBound = min(timeBound, math.Float64frombits(h[surfaces[i].site()].Load()))
	}
	return timeBound
}

func isPast(t number, timeBound float64) bool { return t.Interval().Lo() > timeBound }
