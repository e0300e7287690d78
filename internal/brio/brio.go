// Package brio gives the biased randomised insertion order of Amenta, Choi and Rote, in which
// the plane's triangulation and the sphere's hull take their points.
//
// Rounds of random samples, each about eight times the last, keep the expected work of random
// insertion. Spatial order within a round keeps the walks short and the memory near.
package brio

import (
	"math/bits"
	"math/rand/v2"
)

// Rounds deals out n points that are numbered in spatial order. Each round is
// ascending, may be empty, and is the same on every run.
func Rounds(n int) [][]int32 {
	rounds := make([][]int32, 11)
	rounds[len(rounds)-1] = make([]int32, 0, n)
	random := rand.New(rand.NewPCG(uint64(n), 1))
	for i := range int32(n) {
		round := len(rounds) - 1 - min(bits.TrailingZeros64(random.Uint64())/3, len(rounds)-1)
		rounds[round] = append(rounds[round], i)
	}
	return rounds
}
