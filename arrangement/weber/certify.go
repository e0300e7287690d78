package weber

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sort"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/predicates"
)

// A proof is bounds on a cover's value, and a point within the upper one, in local units.
type proof struct {
	cover        []int
	at           predicates.Point
	lower, upper exact.Rat
}

// certify brings the candidates to the gap, each only as far as it must, and returns the best.
func (s *search) certify() ([]Optimum, error) {
	slices.SortStableFunc(s.candidates, func(a, b *candidate) int { return cmp.Compare(a.lower, b.lower) })
	p := prover{instance: s.instance, ctx: s.job.Context(), gap: s.Gap.Shift(-2)}
	var best []proof
	var floor *exact.Rat // the least lower bound of all
	if bound, err := exact.FromFloat64(s.floor); err == nil {
		floor = &bound
	}
	for _, c := range s.candidates {
		var beaten *exact.Rat
		if len(best) == s.Top {
			beaten = &best[s.Top-1].upper
		}
		proved, err := p.prove(c, beaten)
		if err != nil {
			return nil, err
		}
		if floor == nil || proved.lower.Cmp(*floor) < 0 {
			floor = &proved.lower
		}
		if beaten == nil || proved.lower.Cmp(*beaten) < 0 {
			at := sort.Search(len(best), func(i int) bool { return best[i].upper.Cmp(proved.upper) > 0 })
			best = slices.Insert(best, at, proved)
			best = best[:min(len(best), s.Top)]
		}
	}
	if len(best) == 0 {
		return []Optimum{s.anywhere()}, nil
	}
	best[0].lower = exact.Max(*floor, exact.Rat{})
	optima := make([]Optimum, len(best))
	for i, proved := range best {
		var err error
		if optima[i], err = p.optimum(proved); err != nil {
			return nil, err
		}
	}
	return optima, nil
}

// anywhere is the answer when there is no region, so that nothing costs anything.
func (in *instance) anywhere() Optimum {
	s := Optimum{Cover: []int{}, Exact: true, site: -1, instance: in}
	if len(in.circles) > 0 {
		s.Point, s.site = in.circles[0].Center(), 0
	}
	return s
}

type prover struct {
	*instance
	ctx    context.Context
	gap    exact.Rat
	models []*model[exact.BigInterval] // at firstBits, doubling
	total  *exact.Rat                  // of the ceilings, for P = 2
}

const firstBits, lastBits = 128, 1 << 16

// prove returns bounds that meet the gap, or else a lower bound of at least beaten.
func (p *prover) prove(c *candidate, beaten *exact.Rat) (proof, error) {
	rows := p.countedOf(c.cover)
	settled := func(pr proof) bool {
		return beaten != nil && pr.lower.Cmp(*beaten) >= 0 || pr.upper.Sub(pr.lower).Cmp(pr.upper.Mul(p.gap)) <= 0
	}
	pr, ok := proofOf(c.cover, c.sample)
	switch {
	case ok && beaten != nil && pr.lower.Cmp(*beaten) >= 0:
		return pr, nil
	case p.isQuadratic():
		return p.proveQuadratic(c.cover, rows), nil
	case len(p.counted)+len(c.cover) == 0:
		return proof{cover: c.cover}, nil
	case len(rows) == len(p.counted) && p.allCoincide(rows):
		return proof{cover: c.cover, at: p.local[append(rows, c.cover...)[0]].Center()}, nil
	case ok && settled(pr):
		return pr, nil
	}
	for level := 0; firstBits<<level <= lastBits; level++ {
		bits := firstBits << level
		if level == len(p.models) {
			p.models = append(p.models, newModel(p.instance, bits, func(x exact.Rat) exact.BigInterval { return x.BigInterval(bits) }))
		}
		m := p.models[level]
		solver := convexSolver[exact.BigInterval]{model: m, rows: rows, outside: m.outside(c.cover)}
		best := sample[exact.BigInterval]{cost: solver.outside}
		if len(rows) > 0 {
			var start *vector[exact.BigInterval]
			if ok {
				start = &vector[exact.BigInterval]{m.enclose(pr.at.X).Center(), m.enclose(pr.at.Y).Center()}
			}
			var err error
			if best, err = solver.minimize(p.ctx, start, 4*bits, func(s sample[exact.BigInterval]) bool {
				trial, ok := proofOf(nil, s)
				return ok && settled(trial)
			}); err != nil {
				return pr, err
			}
		}
		if pr, ok = proofOf(c.cover, best); ok && settled(pr) {
			return pr, nil
		}
	}
	return pr, fmt.Errorf("the precision that this gap needs is %w of %d bits", exact.ErrTooLarge, lastBits)
}

func (p *prover) allCoincide(rows []int) bool {
	return !slices.ContainsFunc(rows, func(row int) bool {
		return squaredDistance(p.circles[row].Center(), p.circles[rows[0]].Center()).Sign() != 0
	})
}

func proofOf[T enclosure[T]](cover []int, s sample[T]) (_ proof, ok bool) {
	lower, _, lowerOK := s.cost.Sub(s.slack).Bounds()
	_, upper, upperOK := s.cost.Bounds()
	x, _, xOK := s.at.x.Bounds()
	y, _, yOK := s.at.y.Bounds()
	return proof{cover, predicates.Point{X: x, Y: y}, lower, upper}, lowerOK && upperOK && xOK && yOK
}

// proveQuadratic is exact: squared distances are least at the weighted mean.
func (p *prover) proveQuadratic(cover, rows []int) proof {
	if p.total == nil {
		p.total = new(exact.Rat)
		for _, row := range p.counted {
			*p.total = p.total.Add(p.weights[row].Mul(p.local[row].SquaredRadius()))
		}
	}
	var weight exact.Rat
	var mean predicates.Point
	value := *p.total
	for _, row := range rows {
		w, c := p.weights[row], &p.local[row]
		weight, mean = weight.Add(w), predicates.Point{X: mean.X.Add(w.Mul(c.Center().X)), Y: mean.Y.Add(w.Mul(c.Center().Y))}
		value = value.Add(w.Mul(squaredDistance(c.Center(), predicates.Point{}).Sub(c.SquaredRadius())))
	}
	if len(rows) > 0 {
		mean = predicates.Point{X: mean.X.MustQuo(weight), Y: mean.Y.MustQuo(weight)}
		value = value.Sub(weight.Mul(squaredDistance(mean, predicates.Point{})))
	}
	value = value.MustQuo(p.weightUnit)
	return proof{cover, mean, value, value}
}

// optimum returns to the user's units.
func (p *prover) optimum(pr proof) (s Optimum, err error) {
	s = Optimum{Cover: pr.cover, Lower: pr.lower, Upper: pr.upper, instance: p.instance}
	s.Point = predicates.Point{X: pr.at.X.Mul(p.unit).Add(p.origin.X), Y: pr.at.Y.Mul(p.unit).Add(p.origin.Y)}
	if s.site, err = p.optimalSite(p.countedOf(pr.cover), pr.at); err != nil {
		return s, err
	}
	if s.Exact = s.site >= 0 || p.isQuadratic(); s.site >= 0 {
		s.Point = p.circles[s.site].Center()
	}
	// The unit is a power of two, so for a whole P this loses nothing.
	lo, hi, ok := p.unit.BigInterval(128 - frame.Log2(p.gap)).Pow(p.Power).Bounds()
	if !ok {
		return s, fmt.Errorf("the exponent of the cost is %w of 2^26", exact.ErrTooLarge)
	}
	s.Lower, s.Upper = s.Lower.Mul(lo).Mul(p.weightUnit), s.Upper.Mul(hi).Mul(p.weightUnit)
	if p.Top == 1 {
		// This can only lower the cost, and only within the gap.
		s.Cover = p.coverAt(s.Point)
	}
	return s, nil
}
