package weber

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// optimalSite returns the first row whose centre minimises the distances to the rows,
// or −1. It decides exactly, and tries the sites near a good local point first.
//
// A site that is not optimal shows which way is uphill, which rules out every site on
// that side of it. So few need trying.
func (p *prover) optimalSite(rows []int, near predicates.Point) (int, error) {
	from := vector[exact.Interval]{near.X.Interval(), near.Y.Interval()}
	distance := func(row int) float64 {
		d := minus(p.floats.sites[row].at, from)
		return dot(d, d).Mid()
	}
	for left := slices.Clone(rows); len(left) > 0; {
		site := slices.MinFunc(left, func(a, b int) int { return cmp.Compare(distance(a), distance(b)) })
		optimal, gradient, err := p.testSite(rows, site)
		if optimal || err != nil {
			return site, err
		}
		left = slices.DeleteFunc(left, func(row int) bool {
			offset, same := p.offset(row, site)
			return same || positive(dot(gradient, offset))
		})
	}
	return -1, nil
}

// offset encloses one centre less another. Subtracting first keeps close sites apart.
func (p *prover) offset(row, from int) (_ vector[exact.Interval], same bool) {
	dx, dy := p.local[row].Center().X.Sub(p.local[from].Center().X), p.local[row].Center().Y.Sub(p.local[from].Center().Y)
	return vector[exact.Interval]{dx.Interval(), dy.Interval()}, dx.Sign() == 0 && dy.Sign() == 0
}

// testSite compares the pull of the other rows with the hold of those at the site:
// their weight if P = 1, and nothing otherwise.
func (p *prover) testSite(rows []int, site int) (optimal bool, gradient vector[exact.Interval], err error) {
	var hold exact.Rat
	var others []int
	for _, row := range rows {
		d, same := p.offset(site, row)
		if same && p.isLinear() {
			hold = hold.Add(p.weights[row])
		} else if !same {
			d2 := dot(d, d)
			others, gradient = append(others, row), along(gradient, p.floats.sites[row].weight.Mul(d2.Pow(p.floats.halfPower)).Quo(d2), d)
		}
	}
	local := hold.MustQuo(p.weightUnit).Interval()
	if excess, sure := dot(gradient, gradient).Sub(local.Mul(local)).Sign(); sure {
		return excess < 0, gradient, p.ctx.Err()
	}
	var xs, ys []exact.Real
	for _, row := range others {
		at, other := p.circles[site].Center(), p.circles[row].Center()
		rate := p.weights[row].Real().Mul(raised(squaredDistance(at, other), p.Power.Sub(exact.Int(2))))
		xs, ys = append(xs, rate.Mul(at.X.Sub(other.X).Real())), append(ys, rate.Mul(at.Y.Sub(other.Y).Real()))
	}
	x, y := sumOf(xs), sumOf(ys)
	excess, err := x.Mul(x).Add(y.Mul(y)).Sub(hold.Mul(hold).Real()).Sign(p.ctx)
	return excess <= 0, gradient, err
}
