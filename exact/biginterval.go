package exact

import "math/big"

// A BigInterval is an Interval of any precision. An operation works at the greater
// precision of its operands. Where a result is unbounded it is the whole line,
// which every later operation keeps.
type BigInterval struct {
	box       enclosure
	precision uint
	whole     bool
}

// BigInterval encloses x with a number of bits, at least 32.
func (x Rat) BigInterval(bits int) BigInterval {
	precision := uint(min(max(bits, 32), maxRealBits))
	return BigInterval{box: encloseRat(x, precision), precision: precision}
}

// apply runs an operation, unless an operand is the whole line or the result would be
// too large or small for a big.Float to be sure to hold the next one.
func (x BigInterval) apply(y BigInterval, op func(a, b enclosure, precision uint) enclosure) BigInterval {
	if x.whole || y.whole {
		return BigInterval{whole: true}
	}
	precision := max(x.precision, y.precision, 32)
	box := op(x.enclosure(), y.enclosure(), precision)
	for _, end := range [...]*big.Float{box.lo, box.hi} {
		if end == nil || end.IsInf() || max(end.MantExp(nil), -end.MantExp(nil)) > 16*maxRealBits {
			return BigInterval{whole: true}
		}
	}
	return BigInterval{box: box, precision: precision}
}

func (x BigInterval) enclosure() enclosure {
	if x.box.lo == nil {
		return enclosure{new(big.Float), new(big.Float)}
	}
	return x.box
}

// Add encloses x + y.
func (x BigInterval) Add(y BigInterval) BigInterval { return x.apply(y, enclosure.add) }

// Sub encloses x − y.
func (x BigInterval) Sub(y BigInterval) BigInterval { return x.apply(y, enclosure.sub) }

// Mul encloses x·y.
func (x BigInterval) Mul(y BigInterval) BigInterval { return x.apply(y, enclosure.mul) }

// Quo encloses x / y. It is the whole line if y holds zero.
func (x BigInterval) Quo(y BigInterval) BigInterval {
	if _, sure := y.Sign(); !sure {
		return BigInterval{whole: true}
	}
	return x.apply(y, func(a, b enclosure, precision uint) enclosure { return a.mul(b.inverse(precision), precision) })
}

// Max encloses the greater of x and y.
func (x BigInterval) Max(y BigInterval) BigInterval {
	return x.apply(y, func(a, b enclosure, _ uint) enclosure {
		if b.lo.Cmp(a.lo) > 0 {
			a.lo = b.lo
		}
		if b.hi.Cmp(a.hi) > 0 {
			a.hi = b.hi
		}
		return a
	})
}

// Widen encloses every number that is no further from x than some number of y is from 0.
func (x BigInterval) Widen(y BigInterval) BigInterval {
	y = y.Max(BigInterval{}.Sub(y))
	return x.apply(y, func(a, b enclosure, precision uint) enclosure {
		return a.add(enclosure{new(big.Float).Neg(b.hi), b.hi}, precision)
	})
}

// Pow encloses the part of x that is not negative, to a positive power whose
// numerator and denominator are at most 2²⁰. For any other it is the whole line.
func (x BigInterval) Pow(exponent Rat) BigInterval {
	n, k, ok := smallExponent(exponent)
	return x.apply(x, func(a, _ enclosure, precision uint) enclosure {
		size := max(a.hi.MantExp(nil), -a.hi.MantExp(nil), -a.lo.MantExp(nil))
		switch {
		case !ok || int64(size)*n/k > 16*maxRealBits:
			return enclosure{}
		case a.hi.Sign() <= 0:
			return encloseRat(Rat{}, precision)
		case a.lo.Sign() <= 0:
			return enclosure{new(big.Float), enclosure{a.hi, a.hi}.power(n, k, precision).hi}
		}
		return a.power(n, k, precision)
	})
}

func smallExponent(exponent Rat) (n, k int64, ok bool) {
	n, k = exponent.num, exponent.den1+1
	return n, k, 0 < n && n <= maxRootIndex && k <= maxRootIndex
}

// Sign returns the sign that all of x shares. Where x holds zero, sure is false.
func (x BigInterval) Sign() (sign int, sure bool) {
	if sign, sure = x.enclosure().sign(); !sure || x.whole {
		return 0, false
	}
	return sign, sign != 0
}

// Center returns the interval of just the midpoint, rounded to the precision.
func (x BigInterval) Center() BigInterval {
	return x.apply(x, func(a, _ enclosure, precision uint) enclosure {
		mid := new(big.Float).SetPrec(precision).Add(a.lo, a.hi)
		mid.SetMantExp(mid, -1)
		return enclosure{mid, mid}
	})
}

// Bounds returns the ends, and false for the whole line.
func (x BigInterval) Bounds() (lo, hi Rat, ok bool) {
	return floatToRat(x.enclosure().lo), floatToRat(x.enclosure().hi), !x.whole
}
