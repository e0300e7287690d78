package wavefront

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// Few distinct times make ties larger than a batch, and short delays fall within the batch that is ready.
func TestRadixHeapGivesEventsInOrder(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 3))
	for _, times := range []int{3, 200, 1 << 30} {
		h := newRadixHeap(2000)
		var pushed, popped []float64
		push := func(lo float64) {
			h.push(&event{lo: lo}, none, 0)
			pushed = append(pushed, lo)
		}
		for range 2000 {
			push(float64(random.IntN(times)))
		}
		for e := h.peek(); e != nil; e = h.peek() {
			now := e.lo
			h.pop()
			if popped = append(popped, now); random.IntN(2) == 0 {
				push(now + float64(random.IntN(times)>>random.IntN(12)))
			}
		}
		slices.Sort(pushed)
		require.Equal(t, pushed, popped)
	}
}
