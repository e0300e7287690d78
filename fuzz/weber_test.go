package fuzz

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/exact"
)

func FuzzWeber(f *testing.F) {
	addSeeds(f, 100, 30)
	addSeeds(f, 20, 120)
	f.Fuzz(func(t *testing.T, data []byte) {
		s := &source{data}
		opts := weber.Options{
			Power: exact.MustParse([...]string{"1", "1", "1", "1", "2", "3/2", "3", "4/3"}[s.below(8)]),
			Gap:   exact.MustParse([...]string{"1e-12", "1e-12", "1e-12", "1e-50"}[s.below(4)]),
			Top:   [...]int{1, 1, 1, 4}[s.below(4)],
		}
		var weights []exact.Rat
		for range 6 {
			weights = append(weights, exact.Int([...]int64{1, 1, 1, 2, 3, 4, 5, 0}[s.below(8)]))
		}
		circles := decodeCircles(s.data)
		// A few rows are solved in one arrangement. It takes eleven to start the search by boxes.
		for _, n := range slices.Compact([]int{min(len(circles), len(weights)), len(circles)}) {
			weights := slices.Repeat(weights, 2)[:n]
			require.NoError(t, verifyWeber(t.Context(), circles[:n], weights, opts), "%v %v %+v", circles[:n], weights, opts)
		}
	})
}
