package arrangement

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/predicates"
)

// lowered returns the circles, with one of them moved down.
func lowered(circles []predicates.Circle, row int, by exact.Rat) []predicates.Circle {
	center := circles[row].Center()
	circles[row], _ = predicates.NewCircleSquared(predicates.Point{X: center.X, Y: center.Y.Sub(by)}, circles[row].SquaredRadius())
	return circles
}

// Double-doubles can tell on which side of the rightmost point one cut is, but not the other.
func TestCutsBesideTheRightmostPointKeepTheirOrder(t *testing.T) {
	for _, sign := range []string{"", "-"} {
		circles := lowered(lowered(parse("0 0 1; 1 1 1; 1 2 2"), 1, exact.MustParse(sign+"1e-40")), 2, exact.MustParse(sign+"1e-20"))
		require.NoError(t, build(t, circles).Validate(t.Context()), sign)
	}
}

// Double-doubles cannot tell these circles from tangent ones, but float64 tells their crossings apart.
func TestNearTangentsRoundToTwoPoints(t *testing.T) {
	var got []float64
	for v := range build(t, lowered(parse("1e-10 1 1; 1e-10 3 1"), 1, exact.MustParse("1e-40"))).Vertices() {
		x, _ := v.Float64()
		got = append(got, x)
	}
	require.ElementsMatch(t, []float64{1e-10 - 1e-20, 1e-10 + 1e-20}, got)
}

// The ends of some edges differ in height by less than floats show, and the lens grows too thin for double-doubles.
func TestWitnessesStayInThinRegions(t *testing.T) {
	for bits := 44; bits < 120; bits++ {
		nudge := exact.Int(1).Shift(-bits).MustQuo(exact.Int(3))
		for _, text := range []string{"0 0 0.7; 0 1.4 0.7", "0.1 0 0.7; 0.1 0.9 0.6; 0.1 -0.3 0.9", "0 0 1; 0 0 1; 0.3 0.1 0.9"} {
			circles := lowered(parse(text), 1, nudge)
			center := circles[0].Center()
			circles[0], _ = predicates.NewCircleSquared(predicates.Point{X: center.X.Add(nudge), Y: center.Y}, circles[0].SquaredRadius())
			require.NoError(t, build(t, circles).Validate(t.Context()), "%s, %d bits", text, bits)
		}
	}
}

func TestBetweenAllowsForTheErrorsOfItsLimits(t *testing.T) {
	for _, c := range []struct {
		loErr, hiErr float64
		ok           bool
	}{{0.1, 0.1, true}, {0.9, 0, false}, {0, 0.9, false}} {
		_, ok := between(dd.Interval{Hi: 1, Err: c.loErr}, dd.Interval{Hi: 2, Err: c.hiErr})
		require.Equal(t, c.ok, ok, c)
	}
}
