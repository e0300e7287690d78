package predicates

import (
	"math"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
)

type (
	xy  = [2]float64
	xyz = [3]float64
)

func point(x, y string) Point { return Point{exact.MustParse(x), exact.MustParse(y)} }

func circle(x, y, r string) *Circle {
	c, _ := NewCircle(point(x, y), exact.MustParse(r))
	return &c
}

func TestSignsFollowShewchuk(t *testing.T) {
	for _, s := range []float64{1, 0x1p-1074, 1e300} {
		require.Equal(t, Positive, Orient2D(&xy{0, 0}, &xy{s, 0}, &xy{0, s}))
		require.Equal(t, Positive, Orient3D(&xyz{0, 0, 0}, &xyz{s, 0, 0}, &xyz{0, s, 0}, &xyz{0, 0, -s}))
		require.Equal(t, Positive, InCircle(&xy{s, 0}, &xy{0, s}, &xy{-s, 0}, &xy{0, 0}))
		require.Equal(t, Positive, InSphere(&xyz{s, 0, 0}, &xyz{0, s, 0}, &xyz{-s, 0, 0}, &xyz{0, 0, -s}, &xyz{0, 0, 0}))
		require.Equal(t, Zero, InCircle(&xy{s, 0}, &xy{0, s}, &xy{-s, 0}, &xy{0, -s}))
	}
	require.Equal(t, Negative, Orient2D(&xy{-math.MaxFloat64, 0}, &xy{math.MaxFloat64, 0}, &xy{0, -0x1p-1074}))
}

func TestQuestionsWithNoAnswerAreUndefined(t *testing.T) {
	for _, x := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
		require.Equal(t, Undefined, Orient2D(&xy{x, 0}, &xy{1, 0}, &xy{0, 1}))
		require.Equal(t, Undefined, InCircle(&xy{1, 0}, &xy{0, 1}, &xy{-1, 0}, &xy{0, x}))
	}
	require.Equal(t, Undefined, Orient2D(nil, &xy{}, &xy{}))
	var k Kernel
	unit := circle("0", "0", "1")
	for _, other := range []*Circle{unit, circle("4", "3", "1"), circle("0", "0", "2")} {
		p := Crossing{On: unit, By: other}
		require.Equal(t, Undefined, k.CrossingInside(unit, p))
		require.Equal(t, Undefined, k.CompareCrossings(p, p))
		require.False(t, k.Coincide(p, p))
		_, _, ok := p.Coordinates()
		require.False(t, ok)
	}
}

func TestEachStageDecidesItsShare(t *testing.T) {
	for want, c := range map[Stats]Point{
		{Filter: 1}: point("5", "7"),
		{Words: 1}:  point("3000000000000", "9000000000000"),
		{Big: 1}:    point("0.1", "0.3"),
	} {
		var got Stats
		Kernel{&got}.Orient2D(point("0", "0"), point("1000000000", "3000000000"), c)
		require.Equal(t, want, got)
	}
}

func TestQuickStagesDoNotAllocate(t *testing.T) {
	require.Zero(t, testing.AllocsPerRun(100, func() {
		sink += Orient2D(&xy{0.1, 0.7}, &xy{0.3, 0.2}, &xy{0.9, 0.4}) + Orient2D(&xy{0, 0}, &xy{1, 2}, &xy{2, 4}) + Orient2D(&xy{0, 0}, &xy{0.5, 1.5}, &xy{0.25, 0.75}) +
			InCircle(&xy{5, 0}, &xy{3, 4}, &xy{-4, 3}, &xy{0, -5}) + InSphere(&xyz{1, 0, 0}, &xyz{0, 1, 0}, &xyz{-1, 0, 0}, &xyz{0, 0, -1}, &xyz{0, 0, 1})
	}))
}

func TestNilIsTheZeroCircle(t *testing.T) {
	var k Kernel
	var nowhere Crossing
	through := circle("1", "0", "1")
	require.Equal(t, Zero, k.Inside(nil, Point{}))
	require.Equal(t, Equal, k.Relate(nil, &Circle{}))
	relation, _, _ := k.Meet(through, nil)
	require.Equal(t, TouchInside, relation)
	require.Equal(t, Zero, k.CrossingInside(nil, Crossing{On: through}))
	require.Equal(t, Undefined, k.CrossingInside(nil, nowhere))
	require.Equal(t, Undefined, k.OrientCrossing(Point{}, Point{}, nowhere))
	require.Equal(t, Undefined, k.CompareCrossings(nowhere, nowhere))
	require.False(t, k.Coincide(nowhere, Crossing{On: through}))
	_, _, ok := nowhere.Coordinates()
	require.False(t, ok)
	x, _ := nowhere.Enclosure()
	_, sure := x.Sign()
	require.False(t, sure)
}

func TestRelate(t *testing.T) {
	for want, other := range map[Relation]*Circle{
		Apart: circle("0.7000000000000000000000001", "0", "0.3"), TouchOutside: circle("0.7", "0", "0.3"), Cross: circle("0.4", "0", "0.3"),
		TouchInside: circle("0.3", "0", "0.1"), Nested: circle("0.1", "0", "0.2"), Equal: circle("1/10", "0", "3/10"),
	} {
		require.Equal(t, want, Kernel{}.Relate(circle("0.1", "0", "0.3"), other))
	}
}
