package fuzz

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/predicates"
)

// verifyWeber solves an instance, validates the result, and holds it against a search
// over all subsets of the rows, which uses no regions, gradients or intervals. That
// search is in float64, so it checks about nine digits, and it takes exponential time.
func verifyWeber(ctx context.Context, circles []predicates.Circle, weights []exact.Rat, opts weber.Options) error {
	result, err := weber.NewProblem(circles).Solve(ctx, weights, opts)
	if err != nil {
		return err
	}
	if err := result.Validate(ctx); err != nil {
		return err
	}
	top := slices.Collect(result.Top())
	naive := newNaiveWeber(circles, weights, exact.Max(opts.Power, exact.Int(1)))
	agree := func(s weber.Optimum, want float64) error {
		got, err := s.Cost().Quo(naive.unit.Real().Pow(naive.power)).Float64(ctx)
		if err == nil && !(math.Abs(got-want) <= 1e-9*(want+naive.scale)) {
			return fmt.Errorf("cover %v costs %g in scaled units, want %g", s.Cover, got, want)
		}
		return err
	}
	least := math.Inf(1)
	for subset := range 1 << len(circles) {
		least = min(least, naive.value(subset, least))
	}
	if err := agree(top[0], least); err != nil || opts.Top <= 1 {
		return err
	}
	var values []float64
	seen := map[int]bool{0: true}
	for _, region := range newNaiveArrangement(circles).regions {
		subset := 0
		for _, row := range region.cover {
			subset |= 1 << row
		}
		if !seen[subset] {
			seen[subset], values = true, append(values, naive.value(subset, math.Inf(1)))
		}
	}
	if slices.Sort(values); len(values) > 0 && len(top) != min(len(values), opts.Top) {
		return fmt.Errorf("%d covers are listed, want %d of %d", len(top), opts.Top, len(values))
	}
	for i, want := range values[:min(len(values), opts.Top)] {
		if err := agree(top[i], want); err != nil {
			return err
		}
	}
	return nil
}

// naiveWeber is an instance in floats, scaled so that its centres are within 1 of the origin.
type naiveWeber struct {
	rows        []struct{ x, y, w, ceiling float64 }
	power, unit exact.Rat
	scale       float64 // against which a cost of 0 is judged
}

func newNaiveWeber(circles []predicates.Circle, weights []exact.Rat, power exact.Rat) naiveWeber {
	origin, unit := frame.UnitSquare(len(circles), func(row int) (predicates.Point, exact.Rat) {
		return circles[row].Center(), circles[row].SquaredRadius()
	})
	n := naiveWeber{power: power, unit: unit}
	for row := range circles {
		c, w := &circles[row], weights[row].Float64()
		r2 := c.SquaredRadius().MustQuo(unit.Mul(unit)).Float64()
		n.rows = append(n.rows, struct{ x, y, w, ceiling float64 }{
			c.Center().X.Sub(origin.X).MustQuo(unit).Float64(), c.Center().Y.Sub(origin.Y).MustQuo(unit).Float64(),
			w, w * math.Pow(r2, power.Float64()/2),
		})
		n.scale += w / 100
	}
	return n
}

// value returns the least cost of a subset, or anything that is at least beaten.
func (n naiveWeber) value(subset int, beaten float64) float64 {
	outside, power := 0.0, n.power.Float64()
	for row, r := range n.rows {
		if subset>>row&1 == 0 {
			outside += r.ceiling
		}
	}
	// Some optimal subset is the cover of a point, so its circles meet in pairs.
	for i, p := range n.rows {
		for k, q := range n.rows[:i] {
			if !math.IsInf(beaten, 1) && subset>>i&(subset>>k)&1 == 1 && p.ceiling*q.ceiling > 0 && math.Hypot(p.x-q.x, p.y-q.y) > 1.001*(math.Pow(p.ceiling/p.w, 1/power)+math.Pow(q.ceiling/q.w, 1/power)) {
				return beaten
			}
		}
	}
	if outside >= beaten {
		return outside
	}
	return outside + goldenSection(func(x float64) float64 {
		return goldenSection(func(y float64) (cost float64) {
			for row, r := range n.rows {
				if subset>>row&1 == 1 {
					cost += r.w * math.Pow(math.Sqrt((x-r.x)*(x-r.x)+(y-r.y)*(y-r.y)), power)
				}
			}
			return cost
		})
	})
}

// goldenSection returns the least value of a convex function on [−1, 1].
func goldenSection(f func(float64) float64) float64 {
	const shrink = math.Phi - 1
	far, near := -1.0, 1.0
	best := far + shrink*(near-far)
	least := f(best)
	for range 56 {
		trial := near + shrink*(far-near)
		if value := f(trial); value < least {
			near, best, least = best, trial, value
		} else {
			far, near = near, trial
		}
	}
	return least
}
