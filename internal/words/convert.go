package words

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/unround/unround/internal/dd"
)

// SetInt sets z to n.
func (z *Dyadic) SetInt(n int64) *Dyadic {
	z.limbs[0] = magnitude(n)
	z.size, z.exp, z.negative, z.lost = int32(min(z.limbs[0], 1)), 0, n < 0, false
	return z
}

func magnitude(n int64) uint64 { return uint64((n ^ n>>63) - n>>63) }

// setShifted sets z to ±m·2^shift.
func (z *Dyadic) setShifted(m uint64, shift int, negative bool) *Dyadic {
	z.limbs[0], z.limbs[1] = m<<(shift&63), m>>(64-shift&63)
	return z.trim(2, int32(shift>>6), negative)
}

// SetFloat sets z to x, which is lost if it is not finite.
func (z *Dyadic) SetFloat(x float64) *Dyadic {
	raw := math.Float64bits(x)
	m, exp := raw&(1<<52-1), int(raw>>52&0x7ff)
	switch exp {
	case 0x7ff:
		return z.clear(true)
	case 0:
		return z.setShifted(m, -1074, x < 0)
	}
	return z.setShifted(m|1<<52, exp-1075, x < 0)
}

// SetDD sets z to x, which is lost unless it is exact.
func (z *Dyadic) SetDD(x dd.Interval) *Dyadic {
	if x.Err != 0 {
		return z.clear(true)
	}
	var hi, lo Dyadic
	z.add(hi.SetFloat(x.Hi), lo.SetFloat(x.Lo), x.Lo < 0)
	return z
}

// SetFraction sets z to num/den, which is lost unless den is a power of two.
func (z *Dyadic) SetFraction(num, den int64) *Dyadic {
	if den&(den-1) != 0 {
		return z.clear(true)
	}
	return z.setShifted(magnitude(num), -bits.TrailingZeros64(uint64(den)), num < 0)
}

// SetBigFraction is SetFraction for long numbers. A nil den is 1.
func (z *Dyadic) SetBigFraction(num, den *big.Int) *Dyadic {
	shift := 0
	if den != nil {
		if shift = -int(den.TrailingZeroBits()); den.BitLen() != 1-shift || shift < -1<<24 {
			return z.clear(true)
		}
	}
	limbs := num.Bits()
	size := (len(limbs)*bits.UintSize+63)/64 + 1
	if size > capacity {
		return z.clear(true)
	}
	clear(z.limbs[:size])
	for i, limb := range limbs {
		at := i*bits.UintSize + shift&63
		z.limbs[at>>6] |= uint64(limb) << (at & 63)
		if over := uint64(limb) >> (64 - at&63); over != 0 {
			z.limbs[at>>6+1] |= over
		}
	}
	return z.trim(int32(size), int32(shift>>6), num.Sign() < 0)
}

// Frexp encloses x as mantissa·2^exp, to 105 bits and with no limit on the range.
func (x *Dyadic) Frexp() (mantissa dd.Interval, exp int) {
	switch {
	case x.lost:
		return dd.Whole(), 0
	case x.size == 0:
		return dd.Interval{}, 0
	}
	top := x.exp + x.size
	a, b, c := x.limb(top-1), x.limb(top-2), x.limb(top-3)
	zeros := bits.LeadingZeros64(a)
	mantissa = dd.Mantissa(a<<zeros|b>>(64-zeros), b<<zeros|c>>(64-zeros), x.size > 3 || c<<zeros != 0)
	if x.negative {
		mantissa = mantissa.Neg()
	}
	return mantissa, 64*int(top) - zeros
}

// Interval encloses x.
func (x *Dyadic) Interval() dd.Interval {
	mantissa, exp := x.Frexp()
	return mantissa.Ldexp(exp)
}

// Span returns the places of the lowest set bit of |x| and of the bit above its highest. X must not be 0 or lost.
func (x *Dyadic) Span() (low, high int) {
	return 64*int(x.exp) + bits.TrailingZeros64(x.limbs[0]), 64*int(x.exp+x.size) - bits.LeadingZeros64(x.limbs[x.size-1])
}

// Bits returns the 64 bits of |x| from a place upward.
func (x *Dyadic) Bits(from int) uint64 {
	place := int32(from >> 6)
	return x.limb(place)>>(from&63) | x.limb(place+1)<<(64-from&63)
}
