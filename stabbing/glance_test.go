package stabbing

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
)

// Ends on the circle of a post are on neither side of it, however the floats round.
func TestGlanceLeavesTiesInDoubt(t *testing.T) {
	for _, scale := range []string{"1e7", "1e17"} {
		var chords []Segment
		for i := range int64(40) {
			chords = append(chords, Segment{scaled(onUnitCircle(2*i), exact.MustParse(scale)), scaled(onUnitCircle(2*i+1), exact.MustParse(scale))})
		}
		_, set, err := start(t.Context(), chords, Options{})
		require.NoError(t, err)
		c := &cellMaker{builder: &builder{owning: &owning{endSet: set, kind: hausdorff}, plainEnds: set.plain()}, pencil: pencil{endSet: set}}
		g := c.glanceAt([]post{c.postAt(c.pencil.roughVector(&heading{a: 1, b: 2}), 1)})
		all := slices.Collect(counted(len(chords), func(segment int32) int32 { return segment }))
		hits, doubts := g.sift(slices.Clone(all), nil)
		require.Empty(t, hits)
		require.Equal(t, all, doubts)
	}
}

// The post is exact here, so only the ends' own radii can put them in doubt.
func TestGlanceAllowsForRoughEnds(t *testing.T) {
	end := roughPoint{exact.Around(1, 2), exact.Exactly(5)}
	set := &endSet{rough: []roughPoint{{}, end, end, end}, rows: make([]int32, 2)}
	c := &cellMaker{builder: &builder{owning: &owning{endSet: set, kind: hausdorff}, plainEnds: set.plain()}, pencil: pencil{endSet: set}}
	g := c.glanceAt([]post{{heading: roughPoint{x: exact.Exactly(1)}}})
	_, doubts := g.sift([]int32{1}, nil)
	require.Equal(t, []int32{1}, doubts)
}
