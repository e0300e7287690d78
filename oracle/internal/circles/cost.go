package circles

import (
	"slices"

	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

const costBits = 128

func lowerPower(x, exponent exact.Rat) exact.Rat {
	lo, _, _ := x.BigInterval(costBits).Pow(exponent).Bounds()
	return lo
}

// reach returns close lower bounds on a row's distance from a point and on its radius.
func (t Weber) reach(row int, p predicates.Point) (distance, radius exact.Rat) {
	half := exact.Int(1).Shift(-1)
	return lowerPower(judge.SquaredDistance(t.center(row), p), half), lowerPower(t.Sites[row].Circle().SquaredRadius(), half)
}

// cost returns a close lower bound on the cost at a point, with each distance changed by some amount.
// If cover is not nil, just its rows pay for their distances.
func (w weberJudge) cost(p predicates.Point, cover []int, change func(row int) exact.Rat) (sum exact.Rat) {
	for row := 0; row < len(w.Sites) && w.Context.Err() == nil; row++ {
		distance, radius := w.reach(row, p)
		distance = distance.Add(change(row))
		if _, listed := slices.BinarySearch(cover, row); cover != nil && !listed {
			distance = radius
		} else if cover == nil && !w.Options.Unlimited {
			distance = exact.Min(distance, radius)
		}
		if distance.Sign() > 0 {
			sum = sum.Add(lowerPower(distance, w.Options.Power).Mul(w.Sites[row].Weight()))
		}
	}
	return sum
}

// bestOf solves the convex problem of one cover.
func (w weberJudge) bestOf(cover []int) weber.Optimum {
	circle, _ := predicates.NewCircle(w.Top[0].Point, exact.Rat{})
	anchor, _ := weber.NewSite(circle, exact.Rat{}) // for a cover that costs nothing
	sites := []weber.Site{anchor}
	for _, row := range cover {
		sites = append(sites, w.Sites[row])
	}
	solution, err := weber.Solve(w.Context, sites, weber.Options{Power: w.Options.Power, Gap: exact.MustParse("1e-30"), Unlimited: true, Jobs: w.Options.Jobs})
	if err != nil {
		w.Err = err
		return w.Top[0]
	}
	return solution.Best()
}

// ranking returns the k best covers, or as many as there are.
func (w weberJudge) ranking(k int) []weber.Optimum {
	opts := w.Options
	opts.Top = k
	solution, err := weber.Solve(w.Context, w.Sites, opts)
	if err != nil {
		w.Err = err
		return w.Top
	}
	return slices.Collect(solution.Top())
}
