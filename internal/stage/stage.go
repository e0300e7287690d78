// Package stage is what the generated stages of a formula stand on: it turns rationals
// and floats into each stage's numbers, and counts the decisions of each stage.
// Command stagegen describes the stages.
// stage.go serves double-double and machine words, big.go big numbers, units.go
// the formulas of unit vectors, and algebraic.go those with roots.
package stage

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/words"
)

// Stats has the fields of predicates.Stats, so that a pointer to one converts to this.
// A nil pointer counts nothing.
type Stats struct{ Filter, Words, Big, DD int64 }

// ByFilter counts a decision of the float filter.
func (s *Stats) ByFilter() {
	if s != nil {
		s.Filter++
	}
}

// ByDD counts a decision in double-double.
func (s *Stats) ByDD() {
	if s != nil {
		s.DD++
	}
}

// ByWords counts a decision in machine words.
func (s *Stats) ByWords() {
	if s != nil {
		s.Words++
	}
}

// ByBig counts a decision in big numbers.
func (s *Stats) ByBig() {
	if s != nil {
		s.Big++
	}
}

var partsOf = bridge.RatParts.(func(exact.Rat) (num, den int64, longNum, longDen *big.Int))

// DD encloses x in a double-double, exactly if it has at most 106 bits over a power of two.
func DD(x exact.Rat) dd.Interval {
	if n, whole := x.Int64(); whole {
		return dd.Int(n)
	}
	num, den, longNum, longDen := partsOf(x)
	if longNum == nil {
		return dd.Fraction(num, den)
	}
	return dd.BigFraction(longNum, longDen)
}

// QuadDD encloses x in a double-double.
func QuadDD(x exact.Quad) dd.Interval {
	a, b, c := x.Parts()
	if b.Sign() == 0 {
		return DD(a)
	}
	return DD(a).Add(DD(b).Mul(DD(c).Sqrt()))
}

// Dyadic sets and returns z. The value is lost unless the denominator of x is a power of two.
func Dyadic(z *words.Dyadic, x exact.Rat) *words.Dyadic {
	if n, whole := x.Int64(); whole {
		return z.SetInt(n)
	}
	num, den, longNum, longDen := partsOf(x)
	if longNum == nil {
		return z.SetFraction(num, den)
	}
	return z.SetBigFraction(longNum, longDen)
}

// LengthBits bounds the inputs of the stage of fixed width: a length is below
// 2^LengthBits, and an area below its square. That leaves room for sums, so
// that a value of degree k nearly always takes k words.
const LengthBits = 61

// An Int128 is an integer in two's complement.
type Int128 struct{ Lo, Hi uint64 }

// Length returns x if the stage of fixed width can take it as a length.
func Length(x *exact.Rat) (n int64, ok bool) {
	n, ok = x.Int64()
	return n, ok && -1<<LengthBits < n && n < 1<<LengthBits
}

// Area returns x if the stage of fixed width can take it as an area.
func Area(x *exact.Rat) (n Int128, ok bool) {
	if small, whole := x.Int64(); whole {
		return Int128{uint64(small), uint64(small >> 63)}, true
	}
	_, _, num, den := partsOf(*x)
	if num == nil || den != nil || num.BitLen() > 2*LengthBits {
		return n, false
	}
	for i, limb := range num.Bits() {
		if at := i * bits.UintSize; at < 64 {
			n.Lo |= uint64(limb) << at
		} else {
			n.Hi |= uint64(limb) << (at - 64)
		}
	}
	if num.Sign() < 0 {
		lo, borrow := bits.Sub64(0, n.Lo, 0)
		n = Int128{lo, -n.Hi - borrow}
	}
	return n, true
}

// WordsSign returns the sign of an integer in two's complement, from its top word
// and the bitwise or of all its words.
func WordsSign(top, all uint64) int { return int(int64(top)>>63) | int((all|-all)>>63) }

// Size orders floats by magnitude, with infinities and NaNs last.
func Size(x float64) uint64 { return math.Float64bits(x) << 1 }

// Scale returns the power of two that takes a float of some Size to just below 2^LengthBits. It is NaN
// if that is below 1, since only scaling up loses nothing to underflow.
func Scale(size uint64) float64 {
	if exp := size >> 53; 100 <= exp && exp < 1023+LengthBits {
		return math.Float64frombits((2045 + LengthBits - exp) << 52)
	}
	return math.NaN()
}

// Span takes the bitwise or of some integers, and that of their sizes in ones' complement. It returns
// how many trailing zeros they share. Without those, none exceeds 2^length in size.
func Span(all, sizes int64) (zeros, length int) {
	zeros = bits.TrailingZeros64(uint64(all)) & 63
	return zeros, bits.Len64(uint64(sizes)) - zeros
}

// Differences sets out to the differences in[2i] − in[2i+1], times the power of two that
// takes the largest to just below 2^(LengthBits+1), and reports whether they are then
// integers. Differences of near floats are short, so that is usual.
func Differences(out []int64, in []float64) bool {
	in = in[:2*len(out)]
	var largest uint64
	for i := range out {
		largest = max(largest, Size(in[2*i]-in[2*i+1]))
	}
	exp := largest >> 53
	if largest == 0 {
		exp = 1023
	}
	if exp < 100 || exp > 2000 {
		return false
	}
	scale := math.Float64frombits((2046 + LengthBits - exp) << 52)
	unit := math.Float64frombits((exp - LengthBits) << 52)
	var missed float64
	for i := range out {
		hi, lo := dd.TwoSum(in[2*i], -in[2*i+1])
		wholeHi, wholeLo := int64(hi*scale), int64(lo*scale)
		// Scaling back is exact, and so sees what underflow took too.
		missed += math.Abs(float64(float64(wholeHi)*unit)-hi) + math.Abs(float64(float64(wholeLo)*unit)-lo)
		out[i] = wholeHi + wholeLo
	}
	return missed == 0
}

// Coarse encloses a double-double in a float interval.
func Coarse(x dd.Interval) exact.Interval { return exact.Around(x.Hi, x.Radius()) }
