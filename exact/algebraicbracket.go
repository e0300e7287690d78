package exact

import (
	"math"
	"slices"

	"github.com/unround/unround/internal/dd"
)

// simpleRoot returns the root between two critical points or ends, where nil is infinity.
func simpleRoot(p []Algebraic, left, right *Algebraic, rising int) Algebraic {
	leaf := &algebraicLeaf{polynomial: p, rising: rising}
	in := arenaOf(p)
	for _, precise := range [...]bool{false, true} {
		lo, hi, ok := floatBracket(p, left, right, rising, precise)
		if !ok {
			continue
		}
		if short, ok := shortWithin(lo, hi); ok && signAt(p, in.float(short)) == 0 {
			return in.float(short)
		}
		leaf.lo, _ = FromFloat64(lo)
		leaf.hi, _ = FromFloat64(hi)
		return in.term(algebraicRoot, spanning(Exactly(lo), Exactly(hi)), nil, nil, leaf)
	}
	leaf.lo, leaf.hi = bracketEnd(p, left, right, -1, -rising), bracketEnd(p, right, left, 1, rising)
	box := Around(0, math.Inf(1))
	if fine, ok := newRefinement(Algebraic{algebraicTerm: &algebraicTerm{op: algebraicRoot, leaf: leaf}}).enclose(2 * firstBits); ok {
		leaf.fine, box = fine, spanning(floatToRat(fine.lo).Interval(), floatToRat(fine.hi).Interval())
	}
	return in.term(algebraicRoot, box, nil, nil, leaf)
}

// shortWithin returns a float64 of 32 bits or fewer between two that are close. Ties among small integers
// often have such a root, and all that is computed from it then stays rational.
func shortWithin(lo, hi float64) (short float64, ok bool) {
	fraction, exp := math.Frexp(lo/2 + hi/2)
	short = math.Ldexp(math.Round(fraction*0x1p32), exp-32)
	return short, lo < short && short < hi
}

// spanning encloses all that lies between two enclosures, as lo + [0, 1]·(hi − lo).
func spanning(lo, hi Interval) Interval { return lo.Add(Around(0.5, 0.5).Mul(hi.Sub(lo))) }

// floatBracket guesses the root by Newton's method. Nothing rests on the guess: the
// bracket stands only if it lies between the critical points and p has proved signs at its ends.
// Beside another root, those take the precision of double-doubles.
func floatBracket(p []Algebraic, left, right *Algebraic, rising int, precise bool) (lo, hi float64, ok bool) {
	at := func(x float64) Interval {
		if !precise {
			return hornerInterval(p, Exactly(x))
		}
		var value dd.Interval
		for _, c := range slices.Backward(p) {
			value = value.Mul(dd.Float(x)).Add(c.doubleDouble())
		}
		return intervalOf(value)
	}
	n, reach := len(p)-1, 0
	_, leadExp := math.Frexp(p[n].box.mid)
	for i, c := range p[:n] {
		_, exp := math.Frexp(c.Interval().mid)
		reach = max(reach, (exp-leadExp)/(n-i)+3)
	}
	least, most := -math.Ldexp(1, reach), math.Ldexp(1, reach)
	if left != nil {
		least = left.Interval().Hi()
	}
	if right != nil {
		most = right.Interval().Lo()
	}
	lo, hi = least, most
	x, slope := (lo+hi)/2, 0.0
	for range 100 {
		value := 0.0
		slope = 0
		for i := n; i >= 0; i-- {
			slope, value = float64(slope*x)+value, float64(value*x)+p[i].Interval().mid
		}
		if precise {
			value = at(x).mid
		}
		if value*float64(rising) > 0 {
			hi = x
		} else {
			lo = x
		}
		step := value / slope
		if x -= step; math.Abs(step) <= math.Abs(x)*0x1p-40 {
			break
		}
		if !(lo < x && x < hi) {
			x = (lo + hi) / 2
		}
	}
	value := at(x)
	margin := float64(1.5*(math.Abs(value.mid)+value.rad)/math.Abs(slope)) + float64(math.Abs(x)*0x1p-52)
	lo, hi = x-margin, x+margin
	below, _ := at(lo).Sign()
	above, _ := at(hi).Sign()
	return lo, hi, least < lo && hi < most && below == -rising && above == rising
}

// bracketEnd returns a dyadic number between a simple root and the critical point on one side of it.
func bracketEnd(p []Algebraic, critical, opposite *Algebraic, side, sign int) Rat {
	if critical == nil {
		for bits := 0; ; bits += 1 + bits/2 {
			end := Int(int64(side)).Shift(bits)
			if (opposite == nil || end.Algebraic().Cmp(*opposite) == side) && signAt(p, end.Algebraic()) == sign {
				return end
			}
		}
	}
	near := newRefinement(*critical)
	for precision := uint(firstBits); ; precision *= 2 {
		if box, ok := near.enclose(precision); ok {
			inner := box.hi
			if side > 0 {
				inner = box.lo
			}
			end := floatToRat(inner)
			if (opposite == nil || end.Algebraic().Cmp(*opposite) == side) && signAt(p, end.Algebraic()) == sign {
				return end
			}
		}
	}
}
