package exact

// This file is the stage of an Algebraic in machine words. It multiplies an expression out,
// with no division and no rounding.
//
// A value is a numerator over a product of divisors, which are the numbers that the expression
// inverts. Numerators and divisors are surds: polynomials, with dyadic coefficients, in the
// expression's roots. The square of a square root is replaced by its radicand, so a + b√c has the
// sign that a, b and a² − b²c tell, whether or not the roots are independent. Any other root is
// left as an unknown, which serves where it cancels: most ties come of symmetry, and hold for any
// value of it. The stage declines if it does not, or if words, roots or divisors run out.
//
// algebraicsurd.go has the arithmetic of surds.

import (
	"math"
	"sync"
)

const mostDivisors = 8

// A fraction is top over the product of the divisors, each raised to its power.
type fraction struct {
	top    *wordSurd
	powers [mostDivisors]uint8
}

type wordStage struct {
	wordSurds
	divisors []*wordSurd // positive
	// recent remembers the terms that an expression shares. Losing one costs only time.
	recent [1 << 8]struct {
		term  *algebraicTerm
		value fraction
		run   uint64
	}
	run     uint64
	visited int
}

var wordStages = sync.Pool{New: func() any { return new(wordStage) }}

// multipliedOut encloses x tightly, however nearly its terms cancel, and exactly if it is zero.
func multipliedOut(x *algebraicTerm) (_ scaledDD, ok bool) {
	w := wordStages.Get().(*wordStage)
	defer wordStages.Put(w)
	w.reset()
	w.run, w.visited, w.divisors = w.run+1, 0, w.divisors[:0]
	f := w.of(x)
	value := w.enclose(f.top)
	for i, divisor := range w.divisors {
		if f.powers[i] > 0 && value.mantissa.Hi != 0 {
			by := w.enclose(divisor)
			for range f.powers[i] {
				value = value.quo(by)
			}
		}
	}
	_, sure := value.mantissa.Sign()
	return value, !w.declined && (sure || value == scaledDD{})
}

func (w *wordStage) of(x *algebraicTerm) fraction {
	const mostVisits = 1 << 11
	if x == nil || w.declined {
		return fraction{}
	}
	slot := &w.recent[(math.Float64bits(x.box.mid)+math.Float64bits(x.box.rad)<<1)*0x9e3779b97f4a7c15>>56]
	if slot.term != x || slot.run != w.run {
		w.visited++
		w.declined = w.visited > mostVisits
		value := w.workOut(x)
		slot.term, slot.value, slot.run = x, value, w.run
	}
	return slot.value
}

func (w *wordStage) workOut(x *algebraicTerm) fraction {
	switch x.op {
	case algebraicFloat:
		return fraction{top: w.float(x.box.mid)}
	case algebraicRat:
		top, bottom := w.rat(x.leaf.lo)
		return w.over(top, bottom)
	case algebraicQuad:
		return w.of(x.leaf.quad.expanded().algebraicTerm)
	case algebraicSum, algebraicDifference:
		return w.sum(w.of(x.a), w.of(x.b), x.op == algebraicDifference)
	case algebraicProduct:
		// A factor that is zero spares the other, which may be out of reach.
		first, second := x.a, x.b
		if _, sure := first.box.Sign(); sure {
			first, second = second, first
		}
		if f := w.of(first); f.top != nil {
			return w.product(f, w.of(second))
		}
		return fraction{}
	case algebraicInverse:
		f := w.of(x.a)
		top := w.raise(w.float(1), [mostDivisors]uint8{}, f.powers)
		sign, sure := x.box.Sign()
		if !sure {
			sign, sure = w.enclose(f.top).mantissa.Sign()
			w.declined = w.declined || !sure
		}
		if sign < 0 {
			top, f.top = w.add(nil, top, true), w.add(nil, f.top, true)
		}
		return w.over(top, f.top)
	case algebraicSqrt:
		f := w.of(x.a)
		var even, half [mostDivisors]uint8
		for i, power := range f.powers {
			even[i], half[i] = power+power%2, (power+1)/2
		}
		return fraction{w.sqrt(w.raise(f.top, f.powers, even)), half}
	default:
		return fraction{top: w.unknown(x.leaf)}
	}
}

// over returns top/bottom for a positive bottom, where nil is 1.
func (w *wordStage) over(top, bottom *wordSurd) (f fraction) {
	if f.top = top; bottom == nil {
		return f
	}
	i := 0
	for i < len(w.divisors) && !w.same(w.divisors[i], bottom) {
		i++
	}
	if i == mostDivisors {
		w.declined = true
		return fraction{}
	}
	if f.powers[i] = 1; i == len(w.divisors) {
		w.divisors = append(w.divisors, bottom)
	}
	return f
}

// raise returns the numerator that top becomes over higher powers of the divisors.
func (w *wordStage) raise(top *wordSurd, from, to [mostDivisors]uint8) *wordSurd {
	for i, divisor := range w.divisors {
		for range to[i] - from[i] {
			top = w.mul(top, divisor)
		}
	}
	return top
}

func (w *wordStage) sum(f, g fraction, subtract bool) (sum fraction) {
	for i := range w.divisors {
		sum.powers[i] = max(f.powers[i], g.powers[i])
	}
	if sum.top = w.add(w.raise(f.top, f.powers, sum.powers), w.raise(g.top, g.powers, sum.powers), subtract); sum.top == nil {
		return fraction{}
	}
	return sum
}

func (w *wordStage) product(f, g fraction) fraction {
	const highest = 64
	for i := range w.divisors {
		if f.powers[i] += g.powers[i]; f.powers[i] > highest {
			w.declined = true
			return fraction{}
		}
	}
	return fraction{w.mul(f.top, g.top), f.powers}
}
