package stabbing

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
)

// Ends on a circle through the pole are on neither side of it, however the floats round.
func TestConflictFilterLeavesTiesInDoubt(t *testing.T) {
	for _, scale := range []string{"1e7", "1e17"} {
		var chords []Segment
		for i := range int64(40) {
			chords = append(chords, Segment{scaled(onUnitCircle(2*i), exact.MustParse(scale)), scaled(onUnitCircle(2*i+1), exact.MustParse(scale))})
		}
		_, set, err := start(t.Context(), chords, Options{})
		require.NoError(t, err)
		c := &cellBuilder{sampler: &sampler{ownership: &ownership{endSet: set, kind: hausdorff}, floatEnds: set.floats()}, inversion: inversion{endSet: set}}
		g := c.filterFor([]poleCircle{c.circleAt(c.inversion.vectorInterval(&heading{a: 1, b: 2}), 1)})
		all := slices.Collect(counted(len(chords), func(segment int32) int32 { return segment }))
		hits, doubts := g.classify(slices.Clone(all), nil)
		require.Empty(t, hits)
		require.Equal(t, all, doubts)
	}
}

// The circle is exact here, so only the ends' own radii can put them in doubt.
func TestConflictFilterAllowsForInexactEnds(t *testing.T) {
	end := intervalPoint{exact.Around(1, 2), exact.Exactly(5)}
	set := &endSet{intervals: []intervalPoint{{}, end, end, end}, rows: make([]int32, 2)}
	c := &cellBuilder{sampler: &sampler{ownership: &ownership{endSet: set, kind: hausdorff}, floatEnds: set.floats()}, inversion: inversion{endSet: set}}
	g := c.filterFor([]poleCircle{{heading: intervalPoint{x: exact.Exactly(1)}}})
	_, doubts := g.classify([]int32{1}, nil)
	require.Equal(t, []int32{1}, doubts)
}
