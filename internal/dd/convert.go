package dd

import (
	"math"
	"math/big"
	"math/bits"
)

// Int returns exactly n.
func Int(n int64) Interval {
	top, bottom := float64(n>>32)*(1<<32), float64(uint32(n))
	hi := top + bottom
	return Interval{Hi: hi, Lo: bottom - (hi - top)}
}

// Mantissa encloses the binary fraction whose first 128 bits are hi and lo, the
// very first of them set. More says whether any later bit is.
func Mantissa(hi, lo uint64, more bool) Interval {
	x := Sum(float64(int64(hi>>11))*0x1p-53, float64(int64(hi&0x7ff<<42|lo>>22))*0x1p-106, 0)
	if more || lo&(1<<22-1) != 0 {
		x.Err = 0x1p-106
	}
	return x
}

// Fraction encloses num/den, for a positive den.
func Fraction(num, den int64) Interval {
	if den&(den-1) == 0 {
		return Int(num).Ldexp(-bits.TrailingZeros64(uint64(den)))
	}
	return Int(num).Quo(Int(den))
}

// BigFraction encloses num/den, for a num that is not 0 and a positive den. A nil den is 1.
func BigFraction(num, den *big.Int) Interval {
	x, exp := frexp(num)
	if num.Sign() < 0 {
		x = x.Neg()
	}
	if den == nil {
		return x.Ldexp(exp)
	}
	y, denExp := frexp(den)
	if y == Float(0.5) {
		return x.Ldexp(exp - denExp + 1)
	}
	return x.Quo(y).Ldexp(exp - denExp)
}

// frexp writes |n| as a mantissa times 2^exp.
func frexp(n *big.Int) (mantissa Interval, exp int) {
	exp = n.BitLen()
	var hi, lo uint64
	limbs := n.Bits()
	for i := max(exp-128, 0) / bits.UintSize; i < len(limbs); i++ {
		hi |= shifted(limbs[i], i*bits.UintSize-exp+64)
		lo |= shifted(limbs[i], i*bits.UintSize-exp+128)
	}
	return Mantissa(hi, lo, exp > 128 && int(n.TrailingZeroBits()) < exp-128), exp
}

func shifted(limb big.Word, by int) uint64 {
	if by < 0 {
		return uint64(limb) >> -by
	}
	return uint64(limb) << by
}

// Ends returns floats between which the nearest float64 of every number in x lies.
// They are NaN or infinite if x says nothing.
func (x Interval) Ends() (lo, hi float64) {
	if x.Err == 0 {
		return x.Hi + x.Lo, x.Hi + x.Lo
	}
	// The margin pays for rounding the inner sums. The outer ones are the rounding itself, which is monotone.
	margin := float64((x.Err + float64(math.Abs(x.Lo)*u)) * grow)
	return x.Hi + (x.Lo - margin), x.Hi + (x.Lo + margin)
}

// Round returns the float64 that is nearest to all of x, if there is one.
func (x Interval) Round() (nearest float64, sure bool) {
	lo, hi := x.Ends()
	return hi + 0, hi-lo == 0
}

// RoundBy is Round with an exact test, for the values that no enclosure can round: zero, and
// those halfway between two floats. Compare returns the sign of the number less an exact point.
func (x Interval) RoundBy(compare func(point Interval) (sign int, sure bool)) (nearest float64, sure bool) {
	lo, hi := x.Ends()
	switch half := (hi - lo) / 2; {
	case hi-lo == 0:
		return hi + 0, true
	case lo <= 0 && 0 <= hi:
		sign, sure := compare(Interval{})
		return 0, sure && sign == 0
	case tiny < half && half < math.MaxFloat64 && math.Nextafter(lo, hi) == hi:
		tie := Sum(lo, float64(half), 0)
		sign, sure := compare(tie)
		return [...]float64{lo, tie.Hi, hi}[sign+1], sure
	}
	return 0, false
}
