package oracle

import (
	"context"
	"encoding/json"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/oracle/internal/points"
	"github.com/unround/unround/predicates"
)

func TestEveryFamilyIsMadeToFitADomain(t *testing.T) {
	for _, name := range Kinds() {
		for _, d := range []Domain{{Integers: true, Min: 1, Max: 1000, MinRows: 3}, {Min: 1e-3, Max: 10}, {Integers: true}, {Distinct: true, MinGap: 0.01}} {
			h, fitted := Hunt{Kind: must(NewKind(name, nil)), Domain: d}, map[string]int{}
			usual, _ := h.Kind.Families()
			trials := 0
			for trial, in := range h.Instances() {
				for _, x := range slices.Concat(in.Rows...) {
					require.True(t, x == 0 || math.Abs(x) >= d.Min && (d.Max == 0 || math.Abs(x) <= d.Max) && (!d.Integers || x == math.Floor(x)), "%s %v: %v", name, trial, x)
				}
				require.Empty(t, d.crowded(in))
				require.Equal(t, in, must(d.Fit(in)), "what fits must stay")
				if fitted[trial.Family]++; trials > 6*len(usual) {
					break
				}
				trials++
			}
			require.Greater(t, len(fitted), len(usual)*3/4, "%s %+v", name, d)
		}
	}
}

func TestPlacesAreToldApart(t *testing.T) {
	poles := Instance{[]string{"lat", "lon"}, [][]float64{{90, 0}, {90, 40}, {10, 180}, {10, -180}}}
	require.Equal(t, []int{1, 3}, Domain{Distinct: true}.crowded(poles))
	points := Instance{[]string{"x", "y", "r"}, [][]float64{{0, 0, 1}, {0, 0, 2}, {0.5, 0, 1}, {10, 0, 1}}}
	require.Equal(t, []int{1}, Domain{Distinct: true}.crowded(points))
	require.Equal(t, []int{1, 2}, Domain{MinGap: 0.1}.crowded(points))
}

// The solver is a hair off when two rows are equal, and far off from five rows on.
func TestShrinkingKeepsTheGradeAndTheDomain(t *testing.T) {
	solver := func(ctx context.Context, in Instance) (any, error) {
		h := Hunt{Kind: must(NewKind("delaunay", nil))}
		sites := must(h.solve(ctx, in)).(points.Delaunay).Counts().Sites
		if len(in.Rows) >= 5 {
			return DelaunayAnswer{Counts: Counts{Sites: new(100)}}, nil
		}
		return DelaunayAnswer{Counts: Counts{Sites: new(max(sites, len(in.Rows)))}}, nil
	}
	h := Hunt{Kind: must(NewKind("delaunay", nil)), Families: []string{"repeats"}, MaxRows: 4}
	failure := must(h.Run(t.Context(), solver)).Failure
	require.Equal(t, Rounding, failure.Grade)
	require.Len(t, failure.Instance.Rows, 2)

	h.FailOn, h.Trials = Wrong, 20
	result := must(h.Run(t.Context(), solver))
	require.Nil(t, result.Failure)
	require.Equal(t, 20, result.Rounding["repeats"])

	h.FailOn, h.MaxRows, h.Domain = Rounding, 0, Domain{MinRows: 6, Integers: true, Min: 3, Max: 500}
	failure = must(h.Run(t.Context(), solver)).Failure
	require.Equal(t, Wrong, failure.Grade)
	require.Len(t, failure.Instance.Rows, 6)
	require.NoError(t, h.Domain.check(failure.Instance))
}

func TestFlippedSignsAreNamed(t *testing.T) {
	h := Hunt{Kind: must(NewKind("orient2d", nil)), Families: []string{"random"}}
	result := must(h.Run(t.Context(), func(_ context.Context, in Instance) (any, error) {
		var answer SignsAnswer
		for _, p := range in.Rows {
			answer.Signs = append(answer.Signs, predicates.Orient2D((*[2]float64)(p[2:4]), (*[2]float64)(p[:2]), (*[2]float64)(p[4:])))
		}
		return answer, nil
	}))
	require.Len(t, result.Failure.Instance.Rows, 1)
	require.Contains(t, result.Failure.Hint, "every sign is flipped")
}

func TestANumberThatIsNotFiniteIsWrong(t *testing.T) {
	q := must(must(NewKind("enclose", nil)).Question(Instance{Rows: [][]float64{{0, 0}}}))
	for _, answer := range []any{EncloseAnswer{Radius: new(math.NaN())}, json.RawMessage(`{"radius":0,"other":[-Infinity]}`), json.RawMessage(`{"radius":null}`)} {
		require.Equal(t, Wrong, must(Check(t.Context(), q, answer, Options{})).Grade)
	}
}
