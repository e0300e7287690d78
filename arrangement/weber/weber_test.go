package weber

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// parse reads rows written as "x y r w; x y r w".
func parse(text string) (circles []predicates.Circle, weights []exact.Rat) {
	for row := range strings.SplitSeq(text, ";") {
		f := strings.Fields(row)
		c, _ := predicates.NewCircle(predicates.Point{X: exact.MustParse(f[0]), Y: exact.MustParse(f[1])}, exact.MustParse(f[2]))
		circles, weights = append(circles, c), append(weights, exact.MustParse(f[3]))
	}
	return circles, weights
}

func solve(t *testing.T, text string, opts Options) *Solution {
	t.Helper()
	circles, weights := parse(text)
	result, err := NewProblem(circles).Solve(t.Context(), weights, opts)
	require.NoError(t, err, text)
	require.NoError(t, result.Validate(t.Context()), text)
	return result
}

func TestKnownOptima(t *testing.T) {
	for _, c := range []struct {
		rows, power, value string
		sites              []int // any of which is right
	}{
		{"2 3 5 1; 2 3 5 1; 2 3 4 7", "1", "0", []int{0}},
		{"0 0 99 1; 0 0 99 1; 0 0 99 1; 10 0 99 1; 20 0 99 1", "1", "30", []int{0}},
		{"0 0 99 1; 1 1 99 1; 5 5 99 1; 9 9 99 1", "1", "13*sqrt(2)", []int{1, 2}},
		{"0 0 99 5; 10 0 99 3; 0 10 99 4", "1", "70", []int{0}},
		{"0 0 99 5; 10 0 99 3; 0 10 99 4.000000000000000000000000000001", "1", "70+1e-29", []int{-1}},
		{"0 0 99 1; 1 0 99 1; 0 1 99 1", "1", "sqrt(2+sqrt(3))", []int{-1}},
		{"0 0 99 1; 1e-25 0 99 9; 3 4 99 1", "1", "1e-25+sqrt((3-1e-25)^2+16)", []int{1}},
		{"0 0 1 1; 9 0 1 1", "1", "1", []int{0, 1}},
		{"0 0 0 9; 4 0 3 0; 9 9 2 1; -9 9 2 2", "1", "2", []int{3}},
		{"0 0 0 9; 4 0 3 0", "1", "0", []int{-1, 0, 1}},
		{"0 0 1e300 1; 1e-300 0 1e300 2", "1", "1e-300", []int{1}},
		{"0 0 99 1; 1 0 99 1; 0 1 99 1", "2", "4/3", []int{-1}},
		{"-1 0 99 1; 0 0 99 1; 1 0 99 1", "3/2", "2", []int{1}},
		{"0 0 99 1; 4 0 99 1", "7/3", "2*2^(7/3)", []int{-1}},
		{"0 0 99 1; 3 0 99 1", "1000", "2*1.5^1000", []int{-1}},
		{"0 0 99 1; 3 0 99 2", "1.001", "3^1.001", []int{-1}},
	} {
		for _, gap := range []string{"1e-12", "1e-50"} {
			best := solve(t, c.rows, Options{Power: exact.MustParse(c.power), Gap: exact.MustParse(gap)}).Best()
			want, err := exact.ParseReal(c.value)
			require.NoError(t, err)
			// Each value above is right to at least 55 digits.
			for bound, side := range map[*exact.Rat]int64{&best.Lower: 1, &best.Upper: -1} {
				sign, err := want.Mul(exact.MustParse("1e-55").Mul(exact.Int(side)).Add(exact.Int(1)).Real()).Sub(bound.Real()).Sign(t.Context())
				require.NoError(t, err)
				require.NotEqual(t, int(-side), sign, c.rows)
			}
			require.Contains(t, c.sites, best.site, c.rows)
		}
	}
}

// The optimum is at (w/10)^1000 from the heavy site. A search by halving would need thousands of samples.
func TestOptimumVeryNearASiteTakesFewSamples(t *testing.T) {
	for _, w := range []string{"1", "9", "9.5", "9.9"} {
		circles, weights := parse("0 0 0 " + w + "; 0.6 0.8 0 10")
		in, err := NewProblem(circles).newInstance(weights, Options{Power: exact.MustParse("1.001"), Unlimited: true})
		require.NoError(t, err)
		solver, samples := convexSolver[exact.BigInterval]{model: newModel(in, 512, func(x exact.Rat) exact.BigInterval { return x.BigInterval(512) }), rows: in.counted}, 0
		best, err := solver.minimize(t.Context(), nil, 1000, func(s sample[exact.BigInterval]) bool {
			samples++
			return positive(solver.enclose(exact.MustParse("1e-60")).Sub(s.slack))
		})
		require.NoError(t, err)
		require.Less(t, samples, 20, w)
		// The slack at the site itself must reach down to the optimum.
		site := solver.sampleAt(solver.sites[1].at, exact.BigInterval{})
		require.False(t, positive(site.cost.Sub(site.slack).Sub(best.cost)), w)
	}
}

func TestBatchesGiveOneAnswerOnAnyThreads(t *testing.T) {
	var rows []string
	for i := range 900 {
		rows = append(rows, fmt.Sprint(i%30*2+i/30%2, i/30*2, " 2 1"))
	}
	one, many := solve(t, strings.Join(rows, ";"), Options{Jobs: 1}), solve(t, strings.Join(rows, ";"), Options{Jobs: 3})
	require.Greater(t, one.counts.Boxes, 2*warmUp)
	require.Equal(t, one.counts, many.counts)
	require.Equal(t, fmt.Sprint(one.Best().Point, one.Best().Lower), fmt.Sprint(many.Best().Point, many.Best().Lower))
}

func TestWaitingForAnotherCallHeedsTheContext(t *testing.T) {
	circles, weights := parse("0 0 2 1; 9 0 2 3")
	problem := NewProblem(circles)
	waiting, cancel := context.WithCancel(t.Context())
	cancel()
	var waited error
	_, err := problem.Solve(t.Context(), weights, Options{Progress: func(phase string, _, _ int) {
		if phase == "index" { // this call is building the arrangement
			_, waited = problem.Solve(waiting, weights, Options{})
		}
	}})
	require.NoError(t, err)
	require.ErrorIs(t, waited, context.Canceled)
}

func TestSquaresHaveARationalAnswer(t *testing.T) {
	best := solve(t, "0 0 9 1; 1 0 9 1; 0 1 9 1; 50 0 1/3 1", Options{Power: exact.Int(2)}).Best()
	require.Equal(t, "{1/3 1/3} 13/9 13/9 [0 1 2] true", fmt.Sprint(best.Point, best.Lower, best.Upper, best.Cover, best.Exact))
}

func randomInstance(n, span, radius int, seed uint64) (circles []predicates.Circle, weights []exact.Rat) {
	random := rand.New(rand.NewPCG(seed, 7))
	for range n {
		c, _ := predicates.CircleFromFloat64(float64(random.IntN(span)), float64(random.IntN(span)), float64(random.IntN(radius+1)))
		circles, weights = append(circles, c), append(weights, exact.Int(int64(random.IntN(5))))
	}
	return circles, weights
}

func TestPruningAgreesWithSolvingEveryRegion(t *testing.T) {
	for seed := range uint64(120) {
		span := []int{4, 9, 30, 1e6}[seed%4]
		circles, weights := randomInstance(12+int(seed%13), span, span*int(1+seed%3)/4+1, seed)
		problem := NewProblem(circles)
		opts := Options{Power: exact.MustParse([]string{"1", "1", "2", "3/2", "7/3"}[seed%5]), Top: []int{1, 1, 1, 1, 1, 3, 5}[seed%7]}
		pruned, err := problem.Solve(t.Context(), weights, opts)
		require.NoError(t, err)
		require.NoError(t, pruned.Validate(t.Context()))
		opts.Exhaustive = true
		all, err := problem.Solve(t.Context(), weights, opts)
		require.NoError(t, err)
		require.Len(t, pruned.top, len(all.top))
		for i, want := range all.top {
			require.LessOrEqual(t, exact.Max(want.Lower, pruned.top[i].Lower).Cmp(exact.Min(want.Upper, pruned.top[i].Upper)), 0, seed)
		}
		n := pruned.SearchCounts()
		require.Equal(t, n.Regions, n.Pruned+n.Abandoned+n.Solved)
		require.Less(t, n.Solved, all.SearchCounts().Solved)
		require.Zero(t, all.SearchCounts().Abandoned)
	}
}

func TestNewWeightsReuseTheArrangement(t *testing.T) {
	circles, weights := parse("0 0 2 1; 9 0 2 3")
	problem, builds := NewProblem(circles), 0
	opts := Options{Progress: func(phase string, _, _ int) {
		if phase == "index" {
			builds++
		}
	}}
	for want := 1; want >= 0; want-- {
		result, err := problem.Solve(t.Context(), weights, opts)
		require.NoError(t, err)
		require.Equal(t, want, result.Best().site)
		slices.Reverse(weights)
	}
	require.Equal(t, 1, builds)
}

func TestValidateFindsDamage(t *testing.T) {
	for name, damage := range map[string]func(*Optimum){
		"point": func(s *Optimum) { s.Point.X = exact.Int(1) },
		"gap":   func(s *Optimum) { s.Lower = exact.Int(1) },
		"local": func(s *Optimum) {
			s.Point.X, s.Cover, s.Lower, s.Upper = exact.Int(0), []int{0}, exact.Int(6), exact.Int(6)
		},
	} {
		result := solve(t, "0 0 2 1; 9 0 2 3", Options{})
		damage(&result.top[0])
		require.Error(t, result.Validate(t.Context()), name)
	}
}

func TestBadInputAndCancellation(t *testing.T) {
	circles, weights := parse("0 0 2 1; 9 0 2 -3")
	problem := NewProblem(circles)
	_, err := problem.Solve(t.Context(), weights, Options{})
	require.ErrorIs(t, err, ErrWeight)
	_, err = problem.Solve(t.Context(), weights[:1], Options{})
	require.ErrorContains(t, err, "1 weights for 2 rows")
	for _, opts := range []Options{{Power: oneHalf}, {Gap: exact.Int(-1)}, {Top: -1}} {
		_, err = problem.Solve(t.Context(), nil, opts)
		require.Error(t, err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = problem.Solve(ctx, nil, Options{})
	require.ErrorIs(t, err, context.Canceled)
	_, err = Solve(ctx, nil, Options{})
	require.ErrorIs(t, err, context.Canceled)
	_, err = SiteFromFloat64(0, 0, 1, -1)
	require.ErrorIs(t, err, ErrWeight)
	for _, unlimited := range []bool{false, true} {
		result, err := Solve(t.Context(), nil, Options{Unlimited: unlimited})
		require.NoError(t, err)
		require.Zero(t, result.Best().Upper.Sign())
	}
}

func BenchmarkSolveAgain(b *testing.B) {
	for _, n := range []int{10, 50, 1000} {
		circles, weights := randomInstance(n, 1e6, 6e5, 1)
		problem := NewProblem(circles)
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				_, err := problem.Solve(b.Context(), weights, Options{})
				require.NoError(b, err)
			}
		})
	}
}

func TestNoWeightAmongManyCircles(t *testing.T) {
	var rows []string
	for x := range 2 * fewCircles {
		rows = append(rows, fmt.Sprint(x, " 0 1 0"))
	}
	require.Zero(t, solve(t, strings.Join(rows, ";"), Options{}).Best().Upper.Sign())
}

func TestCostBeyondAnyExponentIsRefused(t *testing.T) {
	far := exact.MustParse("11/16").Shift(70000)
	circle, _ := predicates.NewCircle(predicates.Point{X: far, Y: far}, exact.Rat{})
	_, err := Solve(t.Context(), []Site{{weight: exact.Int(1)}, {circle, exact.Int(2)}}, Options{Power: exact.Int(1000), Unlimited: true})
	require.ErrorIs(t, err, exact.ErrTooLarge)
}

func TestUnlimitedIgnoresTheRadii(t *testing.T) {
	for _, power := range []string{"1", "2", "3/2"} {
		opts := Options{Power: exact.MustParse(power), Unlimited: true}
		want, got := solve(t, "0 0 0 1; 7 0 0 2; 0 9 0 2", opts).Best(), solve(t, "0 0 1e300 1; 7 0 1/3 2; 0 9 0 2", opts).Best()
		require.Equal(t, fmt.Sprint(want.Point, want.Lower, want.Upper, []int{0, 1, 2}), fmt.Sprint(got.Point, got.Lower, got.Upper, got.Cover))
	}
}

func TestTopCoversNeedFewSolves(t *testing.T) {
	for seed := range uint64(6) {
		circles, weights := randomInstance(30, 1000, 700, seed)
		problem, opts := NewProblem(circles), Options{Power: exact.MustParse([]string{"1", "2", "3/2"}[seed%3]), Top: 2 + 3*int(seed)}
		pruned, err := problem.Solve(t.Context(), weights, opts)
		require.NoError(t, err)
		opts.Exhaustive = true
		all, err := problem.Solve(t.Context(), weights, opts)
		require.NoError(t, err)
		require.Len(t, pruned.top, opts.Top)
		for i, want := range all.top {
			require.Equal(t, want.Upper.Decimal(9), pruned.top[i].Upper.Decimal(9), seed)
		}
		require.Less(t, 2*(pruned.counts.Solved+pruned.counts.Abandoned), all.counts.Solved, seed)
	}
}
