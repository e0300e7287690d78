package exact

import (
	"cmp"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// highestSpeltDegree keeps a polynomial shorter, and quicker to find, than the expression it replaces.
const highestSpeltDegree = 8

// closedForm spells x as a fraction, as a + b√c, or as a root of an integer polynomial. It returns
// false if the degree might be too high.
func (x Algebraic) closedForm(r *refinement) (string, bool) {
	degree := 1
	w, value := r.inTower(r.firstPrecision())
	for _, f := range w.floors[:value.level] {
		degree *= len(f.monic) - 1
	}
	if degree > highestSpeltDegree {
		return "", false
	}
	p := w.polynomialOf(value, degree)
	coefficients, texts := make([]Algebraic, len(p)), make([]string, len(p))
	for i, c := range p {
		coefficients[i], texts[i] = c.Algebraic(), c.String()
	}
	roots, _ := RealRoots(coefficients...)
	// A separator is no root, so these comparisons are not ties.
	at := 0
	for ; at+1 < len(roots); at++ {
		if between, _ := roots[at].Between(roots[at+1]); x.Cmp(between.Algebraic()) < 0 {
			break
		}
	}
	if q, ok := quadAmong(p, roots, at); ok {
		return q.String(), true
	}
	for scale := Int(10); ; scale = scale.Mul(scale) {
		middle := nearestMultiple(roots[at].within(Int(1).MustQuo(scale.Shift(2))), scale)
		lo, hi := middle.Sub(Int(1).MustQuo(scale)), middle.Add(Int(1).MustQuo(scale))
		if (at == 0 || roots[at-1].Cmp(lo.Algebraic()) < 0) && (at+1 == len(roots) || roots[at+1].Cmp(hi.Algebraic()) > 0) {
			return fmt.Sprintf("root(%s; %v, %v)", strings.Join(texts, ", "), lo, hi), true
		}
	}
}

func (r *refinement) firstPrecision() uint {
	for precision := uint(firstBits); ; precision *= 2 {
		if _, ok := r.enclose(precision); ok {
			return precision
		}
	}
}

// within returns a rational less than a positive distance from x.
func (x Algebraic) within(distance Rat) Rat {
	near := x.doubleDouble()
	if off, err := FromFloat64(near.Err + (near.Hi - near.Hi)); err == nil && off.Cmp(distance) < 0 {
		return middleOf(near)
	}
	between, _ := x.Between(x.Add(distance.Algebraic()))
	return between
}

func nearestMultiple(x, scale Rat) Rat {
	return x.Mul(scale).Add(Int(1).Shift(-1)).Floor().MustQuo(scale)
}

// quadAmong returns a root of an integer polynomial if it is a + b√c. By Gauss's lemma, a factor's
// coefficients are then multiples of 1/lead, so rounding finds the only candidates.
func quadAmong(p []Rat, roots []Algebraic, at int) (Quad, bool) {
	lead := p[len(p)-1]
	largest := Max(roots[0].within(Int(1)).Abs(), roots[len(roots)-1].within(Int(1)).Abs()).Floor().Add(Int(2))
	near := make([]Rat, len(roots))
	for i, root := range roots {
		near[i] = root.within(Int(1).MustQuo(lead.Mul(largest).Shift(3)))
	}
	for i := range roots {
		sum, product := nearestMultiple(near[at].Add(near[i]), lead), nearestMultiple(near[at].Mul(near[i]), lead)
		if i == at {
			value := nearestMultiple(near[at], lead)
			sum, product = value.Shift(1), value.Mul(value)
		}
		// This is p modulo z² − sum·z + product, which at the candidate is p itself.
		var slope, constant Rat
		for _, c := range slices.Backward(p) {
			slope, constant = slope.Mul(sum).Add(constant), c.Sub(slope.Mul(product))
		}
		half := sum.Shift(-1)
		q, err := NewQuad(half, Int(int64(cmp.Compare(at, i))), half.Mul(half).Sub(product))
		if err == nil && q.Mul(slope).Add(constant).Sign() == 0 && q.Algebraic().Cmp(roots[at]) == 0 {
			return q, true
		}
	}
	return Quad{}, false
}

// flatten adds the rational coefficients of x to a vector, whose length is the degree of a level.
func (w *tower) flatten(x towerElement, level int, vector []Rat) {
	if level == 0 {
		vector[0] = x.value
		return
	}
	monic := w.floors[level-1].monic
	_, terms := w.divide(x.at(level), monic)
	stride := len(vector) / (len(monic) - 1)
	for i, term := range terms {
		w.flatten(term, level-1, vector[i*stride:][:stride])
	}
}

// polynomialOf returns the first linear relation among the powers of x, in coprime integers.
func (w *tower) polynomialOf(x towerElement, degree int) []Rat {
	// Each row is a vector and then the combination of powers that it is, with 1 at its pivot.
	var rows [][]Rat
	var pivots []int
	for power := towerOne; ; power = w.mul(power, x) {
		row := make([]Rat, 2*degree+1)
		w.flatten(power, x.level, row[:degree])
		row[degree+len(rows)] = Int(1)
		for k, earlier := range rows {
			factor := row[pivots[k]]
			for i := range row {
				row[i] = row[i].Sub(factor.Mul(earlier[i]))
			}
		}
		pivot := slices.IndexFunc(row[:degree], func(c Rat) bool { return c.Sign() != 0 })
		if pivot < 0 {
			return cleared(row[degree : degree+len(rows)+1])
		}
		lead := row[pivot]
		for i := range row {
			row[i] = row[i].MustQuo(lead)
		}
		rows, pivots = append(rows, row), append(pivots, pivot)
	}
}

// cleared multiplies a monic polynomial by the least common denominator.
func cleared(p []Rat) []Rat {
	for i := range p {
		_, den := p[i].parts()
		factor := FromBigInt(new(big.Int).Set(den))
		for k := range p {
			p[k] = p[k].Mul(factor)
		}
	}
	return p
}
