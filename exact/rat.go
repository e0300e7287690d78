package exact

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// A Rat is a rational number in lowest terms.
type Rat struct {
	// With long nil the value is num/(den1+1), and num is not math.MinInt64.
	// A value that fits that form always has it. Any other has num 0 and den1 −1.
	num, den1 int64
	long      *longRat
}

// longRat is a fraction too long for machine words. It is never changed.
type longRat struct {
	num big.Int
	den *big.Int // nil for an integer
}

var bigOne = big.NewInt(1)

// Int returns n as a Rat.
func Int(n int64) Rat {
	if n == math.MinInt64 {
		return reduced(big.NewInt(n), nil)
	}
	return Rat{num: n}
}

// FromBig returns the value of x, which it does not keep. A nil x is 0.
func FromBig(x *big.Rat) Rat {
	if x == nil {
		return Rat{}
	}
	return reduced(new(big.Int).Set(x.Num()), new(big.Int).Set(x.Denom()))
}

// FromBigInt returns the value of n, which it does not keep. A nil n is 0.
func FromBigInt(n *big.Int) Rat {
	if n == nil {
		return Rat{}
	}
	return reduced(new(big.Int).Set(n), nil)
}

// FromFloat64 returns the exact value of x, or ErrNotFinite.
func FromFloat64(x float64) (Rat, error) {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return Rat{}, ErrNotFinite
	}
	frac, exp := math.Frexp(x)
	return Int(int64(frac * (1 << 53))).Shift(exp - 53), nil
}

// reduced takes over a fraction that is already in lowest terms. A nil den is 1.
func reduced(num, den *big.Int) Rat {
	if den != nil && den.BitLen() == 1 {
		den = nil
	}
	if num.BitLen() < 64 {
		if den == nil {
			return Rat{num: num.Int64()}
		}
		if den.BitLen() < 64 {
			return Rat{num: num.Int64(), den1: den.Int64() - 1}
		}
	}
	return Rat{den1: -1, long: &longRat{num: *num, den: den}}
}

// reduce takes over any fraction with a positive denominator.
func reduce(num, den *big.Int) Rat {
	if num.Sign() == 0 {
		return Rat{}
	}
	if int(den.TrailingZeroBits())+1 == den.BitLen() {
		return withoutTwos(num, den)
	}
	if g := new(big.Int).GCD(nil, nil, num, den); g.BitLen() > 1 {
		num.Quo(num, g)
		den.Quo(den, g)
	}
	return reduced(num, den)
}

// withoutTwos takes over a fraction that is not 0 and has no odd common factor.
func withoutTwos(num, den *big.Int) Rat {
	twos := min(num.TrailingZeroBits(), den.TrailingZeroBits())
	return reduced(num.Rsh(num, twos), den.Rsh(den, twos))
}

// reduceWords returns num/den for a positive den.
func reduceWords(num, den int64) Rat {
	g := gcdWords(num, den)
	return Rat{num: num / g, den1: den/g - 1}
}

// gcdWords returns the greatest common divisor of a and a positive b.
func gcdWords(a, b int64) int64 {
	x, y := absWord(a), uint64(b)
	if y&(y-1) == 0 {
		return int64((x | y) & -(x | y))
	}
	if x %= y; x == 0 {
		return b
	}
	twos := bits.TrailingZeros64(x | y)
	y >>= bits.TrailingZeros64(y)
	for x != 0 {
		x >>= bits.TrailingZeros64(x)
		x, y = max(x, y)-min(x, y), min(x, y)
	}
	return int64(y << twos)
}

func absWord(a int64) uint64 { return uint64(max(a, -a)) }

// parts returns the numerator and denominator, which the caller must not change.
func (x Rat) parts() (num, den *big.Int) {
	switch {
	case x.den1 == 0:
		return big.NewInt(x.num), bigOne
	case x.long == nil:
		return big.NewInt(x.num), big.NewInt(x.den1 + 1)
	case x.long.den == nil:
		return &x.long.num, bigOne
	}
	return &x.long.num, x.long.den
}

// Fraction sets num and den to x in lowest terms, with den positive. Neither may be nil.
func (x Rat) Fraction(num, den *big.Int) {
	if x.long == nil {
		num.SetInt64(x.num)
		den.SetInt64(x.den1 + 1)
		return
	}
	n, d := x.parts()
	num.Set(n)
	den.Set(d)
}

// Big returns x as a new big.Rat.
func (x Rat) Big() *big.Rat { return new(big.Rat).SetFrac(x.parts()) }

// IsInt reports whether x is an integer.
func (x Rat) IsInt() bool {
	if x.long == nil {
		return x.den1 == 0
	}
	return x.long.den == nil
}

// Int64 returns x if it is an integer of magnitude below 2⁶³.
func (x Rat) Int64() (n int64, ok bool) {
	if x.den1 == 0 {
		return x.num, true
	}
	return 0, false
}

// Sign returns −1, 0 or +1.
func (x Rat) Sign() int {
	if x.long != nil {
		return x.long.num.Sign()
	}
	return int(x.num>>63) | int(uint64(-x.num)>>63)
}

// Cmp returns the sign of x − y.
func (x Rat) Cmp(y Rat) int {
	if x.long == nil && y.long == nil {
		if x.den1 == y.den1 || (x.num < 0) != (y.num < 0) {
			return cmp.Compare(x.num, y.num)
		}
		xHi, xLo := bits.Mul64(absWord(x.num), uint64(y.den1+1))
		yHi, yLo := bits.Mul64(absWord(y.num), uint64(x.den1+1))
		order := cmp.Or(cmp.Compare(xHi, yHi), cmp.Compare(xLo, yLo))
		if x.num < 0 {
			return -order
		}
		return order
	}
	if sign, sure := x.Interval().Sub(y.Interval()).Sign(); sure {
		return sign
	}
	if x.long == y.long {
		return 0
	}
	xNum, xDen := x.parts()
	yNum, yDen := y.parts()
	if xDen.Cmp(yDen) == 0 {
		return xNum.Cmp(yNum)
	}
	return new(big.Int).Mul(xNum, yDen).Cmp(new(big.Int).Mul(yNum, xDen))
}

// String returns x as an integer or as "p/q".
func (x Rat) String() string {
	if n, ok := x.Int64(); ok {
		return strconv.FormatInt(n, 10)
	}
	if x.long == nil {
		var room [40]byte
		return string(strconv.AppendInt(append(strconv.AppendInt(room[:0], x.num, 10), '/'), x.den1+1, 10))
	}
	num, den := x.parts()
	if x.IsInt() {
		return num.String()
	}
	return num.String() + "/" + den.String()
}

// bitLen measures how long x is to write.
func (x Rat) bitLen() int {
	num, den := x.parts()
	return max(num.BitLen(), den.BitLen())
}

// Interval encloses x, with radius 0 just when x is an integer of at most 53 bits.
func (x Rat) Interval() Interval {
	if x.den1|(x.num+1<<53)>>54 == 0 {
		return Interval{mid: float64(x.num)}
	}
	return x.roundedInterval()
}

func (x Rat) roundedInterval() Interval {
	// Numerator and denominator are each cut to 64 bits (relative error 2⁻⁶³)
	// and rounded, and so is their quotient: under 4·roundoff in all. Ldexp
	// rounds only if it underflows.
	var m float64
	if x.long == nil {
		m = float64(x.num) / float64(x.den1+1)
	} else {
		top, exp := leadingBits(&x.long.num)
		if x.long.den != nil {
			bottom, denExp := leadingBits(x.long.den)
			top, exp = top/bottom, exp-denExp
		}
		if m = top * float64(x.long.num.Sign()); -900 < exp && exp < 900 {
			m = float64(m * math.Float64frombits(uint64(exp+1023)<<52))
		} else {
			m = math.Ldexp(m, exp)
		}
	}
	return Interval{m, float64(math.Abs(m)*(4*roundoff)) + tiny}
}

// leadingBits returns the top 64 bits of a non-zero |n|, rounded to float64, and
// the power of two that scales them back.
func leadingBits(n *big.Int) (top float64, exp int) {
	exp = max(n.BitLen()-64, 0)
	var lead uint64
	words := n.Bits()
	for i := exp / bits.UintSize; i < len(words); i++ {
		if at := i*bits.UintSize - exp; at < 0 {
			lead |= uint64(words[i]) >> -at
		} else {
			lead |= uint64(words[i]) << at
		}
	}
	return float64(lead), exp
}
