package fuzz

import (
	"flag"
	"math/rand/v2"
	"testing"
)

var seedFactor = flag.Int("seeds", 1, "give each target so many times its usual number of seeds")

// addSeeds gives a target its starting corpus. A plain go test runs the corpus, so
// each target is also a seeded property test.
func addSeeds(f *testing.F, count, maxLength int) {
	random := rand.New(rand.NewPCG(1, uint64(maxLength)))
	if testing.Short() {
		count /= 10
	}
	for range count * *seedFactor {
		data := make([]byte, 1+random.IntN(maxLength))
		for i := range data {
			data[i] = byte(random.Uint32())
		}
		f.Add(data)
	}
}
