package exact

import (
	"math"
	"math/big"
	"strconv"
	"strings"
)

// Float64 returns the float64 nearest to x, the even one in a tie, and ±Inf past
// the range of float64.
func (x Rat) Float64() float64 {
	// Either the conversions are exact or the division is, so only one step rounds.
	if x.long == nil && (x.isDyadic() || absWord(x.num) <= 1<<53 && x.den1 < 1<<53) {
		return float64(x.num) / float64(x.den1+1)
	}
	if nearest, sure := x.doubleDouble().Round(); sure {
		return nearest
	}
	num, den := x.parts()
	return roundQuotient(num, den, 0)
}

// roundQuotient returns the float64 nearest to num/den·2^exp, for den > 0.
func roundQuotient(num, den *big.Int, exp int) float64 {
	if num.Sign() == 0 {
		return 0
	}
	// The quotient keeps over 60 bits, and its last bit records a remainder, so
	// that rounding it is the same as rounding the true value.
	shift := max(62+den.BitLen()-num.BitLen(), 0)
	var q, rem big.Int
	q.QuoRem(q.Lsh(q.Abs(num), uint(shift)), den, &rem)
	if rem.Sign() != 0 {
		q.SetBit(&q, 0, 1)
	}
	var f big.Float
	nearest, _ := f.SetMantExp(f.SetInt(&q), exp-shift).Float64()
	return math.Copysign(nearest, float64(num.Sign()))
}

// Decimal returns x rounded to the given number of significant digits (from 1 to
// MaxDecimalDigits), to the even digit in a tie.
func (x Rat) Decimal(digits int) string { return formatDecimal(x.roundDigits(clampDigits(digits))) }

// MaxDecimalDigits is the most digits that a Decimal method gives.
const MaxDecimalDigits = 100_000

func clampDigits(digits int) int { return min(max(digits, 1), MaxDecimalDigits) }

// roundDigits returns the nearest mantissa·10^exp whose mantissa has the given
// number of digits.
func (x Rat) roundDigits(digits int) (mantissa *big.Int, exp int) {
	if x.Sign() == 0 {
		return new(big.Int), 0
	}
	num, den := x.parts()
	limit := pow10(digits)
	// The estimate is at most the true exponent, so the loop only has to climb.
	exp = int(math.Floor(float64(num.BitLen()-den.BitLen()-2)*(math.Ln2/math.Ln10))) - digits + 1
	for ; ; exp++ {
		top := new(big.Int).Mul(new(big.Int).Abs(num), pow10(max(-exp, 0)))
		bottom := new(big.Int).Mul(den, pow10(max(exp, 0)))
		q, rem := top.QuoRem(top, bottom, new(big.Int))
		if half := rem.Lsh(rem, 1).Cmp(bottom); half > 0 || half == 0 && q.Bit(0) == 1 {
			q.Add(q, bigOne)
		}
		if q.Cmp(limit) < 0 {
			return q.Mul(q, big.NewInt(int64(x.Sign()))), exp
		}
	}
}

func pow10(n int) *big.Int { return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(n)), nil) }

// formatDecimal writes mantissa·10^exp with every digit of the mantissa and no
// digit that is not significant.
func formatDecimal(mantissa *big.Int, exp int) string {
	digits, negative := cutSign(mantissa.String())
	var text string
	switch point := len(digits) + exp; {
	case exp == 0:
		text = digits
	case exp < 0 && point > 0:
		text = digits[:point] + "." + digits[point:]
	case exp < 0 && point > -6:
		text = "0." + strings.Repeat("0", -point) + digits
	default:
		text = strings.TrimSuffix(digits[:1]+"."+digits[1:], ".") + "e" + strconv.Itoa(point-1)
	}
	if negative {
		return "-" + text
	}
	return text
}
