package exact

import (
	"math"
	"math/big"
	"math/bits"

	"github.com/unround/unround/internal/words"
)

// Neg returns −x.
func (x Rat) Neg() Rat {
	if x.long == nil {
		return Rat{num: -x.num, den1: x.den1}
	}
	return reduced(new(big.Int).Neg(&x.long.num), x.long.den)
}

// Abs returns |x|.
func (x Rat) Abs() Rat {
	if x.Sign() < 0 {
		return x.Neg()
	}
	return x
}

// Add returns x + y.
func (x Rat) Add(y Rat) Rat {
	if x.long == nil && y.long == nil {
		if sum, ok := addWords(x.num, y.num); ok && x.den1|y.den1 == 0 {
			return Rat{num: sum}
		}
		if sum, ok := addSmall(x, y); ok {
			return sum
		}
	}
	return addLong(x, adding, y)
}

// Sub returns x − y.
func (x Rat) Sub(y Rat) Rat {
	if y.long == nil {
		return x.Add(Rat{num: -y.num, den1: y.den1})
	}
	return addLong(x, subtracting, y)
}

func addSmall(x, y Rat) (Rat, bool) {
	xDen, yDen := x.den1+1, y.den1+1
	g := gcdWords(xDen, yDen)
	left, ok1 := mulWords(x.num, yDen/g)
	right, ok2 := mulWords(y.num, xDen/g)
	den, ok3 := mulWords(xDen, yDen/g)
	num, ok4 := addWords(left, right)
	if !ok1 || !ok2 || !ok3 || !ok4 {
		return Rat{}, false
	}
	return reduceWords(num, den), true
}

func addLong(x Rat, op operation, y Rat) Rat {
	if x.isDyadic() && y.isDyadic() {
		if sum, ok := inWords(x, op, y); ok {
			return sum
		}
	}
	combine := (*big.Int).Add
	if op == subtracting {
		combine = (*big.Int).Sub
	}
	xNum, xDen := x.parts()
	yNum, yDen := y.parts()
	if x.IsInt() && y.IsInt() {
		return reduced(combine(new(big.Int), xNum, yNum), nil)
	}
	num := new(big.Int).Mul(xNum, yDen)
	combine(num, num, new(big.Int).Mul(yNum, xDen))
	den := new(big.Int).Mul(xDen, yDen)
	if x.IsInt() || y.IsInt() {
		return reduced(num, den)
	}
	return reduce(num, den)
}

// Mul returns x·y.
func (x Rat) Mul(y Rat) Rat {
	if x.long == nil && y.long == nil {
		if x.den1|y.den1 == 0 {
			if product, ok := mulWords(x.num, y.num); ok {
				return Rat{num: product}
			}
		} else if product, ok := mulSmall(x, y); ok {
			return product
		}
	}
	if x.isDyadic() && y.isDyadic() {
		if product, ok := inWords(x, multiplying, y); ok {
			return product
		}
	}
	xNum, xDen := x.parts()
	yNum, yDen := y.parts()
	num := new(big.Int).Mul(xNum, yNum)
	if x.IsInt() && y.IsInt() {
		return reduced(num, nil)
	}
	return reduce(num, new(big.Int).Mul(xDen, yDen))
}

func mulSmall(x, y Rat) (Rat, bool) {
	g, h := gcdWords(x.num, y.den1+1), gcdWords(y.num, x.den1+1)
	num, ok1 := mulWords(x.num/g, y.num/h)
	den, ok2 := mulWords((x.den1+1)/h, (y.den1+1)/g)
	return Rat{num: num, den1: den - 1}, ok1 && ok2
}

// Quo returns x / y, or ErrDivideByZero.
func (x Rat) Quo(y Rat) (Rat, error) {
	sign := y.Sign()
	if sign == 0 {
		return Rat{}, ErrDivideByZero
	}
	if y.long == nil {
		return x.Mul(Rat{num: int64(sign) * (y.den1 + 1), den1: int64(sign)*y.num - 1}), nil
	}
	num, den := y.parts()
	return x.Mul(reduced(new(big.Int).Mul(den, big.NewInt(int64(sign))), new(big.Int).Abs(num))), nil
}

// MustQuo is Quo for a y that is known not to be zero. It panics if y is.
func (x Rat) MustQuo(y Rat) Rat {
	q, err := x.Quo(y)
	if err != nil {
		panic(err)
	}
	return q
}

// Shift returns x·2ⁿ. That takes |n| bits, which must fit in memory.
func (x Rat) Shift(n int) Rat {
	if x.Sign() == 0 {
		return x
	}
	if x.long == nil && n < 0 {
		twos := min(-n, bits.TrailingZeros64(uint64(x.num)))
		x.num >>= twos
		n += twos
	}
	switch {
	case x.long == nil && 0 <= n && n < 63:
		return x.Mul(Rat{num: 1 << n})
	case x.den1 == 0 && -63 < n && n < 0:
		return Rat{num: x.num, den1: 1<<-n - 1}
	}
	if x.isDyadic() && max(n, -n) < 1<<20 {
		var z words.Dyadic
		if shifted, ok := fromWords(x.into(&z), n); ok {
			return shifted
		}
	}
	num, den := x.parts()
	return withoutTwos(new(big.Int).Lsh(num, uint(max(n, 0))), new(big.Int).Lsh(den, uint(max(-n, 0))))
}

// Sqrt returns the square root of x if that is rational.
func (x Rat) Sqrt() (root Rat, ok bool) {
	if x.Sign() < 0 {
		return Rat{}, false
	}
	if x.long == nil {
		num, ok1 := sqrtWord(x.num)
		den, ok2 := sqrtWord(x.den1 + 1)
		if !ok1 || !ok2 {
			return Rat{}, false
		}
		return Rat{num: num, den1: den - 1}, true
	}
	xNum, xDen := x.parts()
	num, ok := perfectRoot(xNum, 2)
	if !ok {
		return Rat{}, false
	}
	den, ok := perfectRoot(xDen, 2)
	if !ok {
		return Rat{}, false
	}
	return reduced(num, den), true
}

// Floor returns the greatest integer that is at most x.
func (x Rat) Floor() Rat {
	if x.IsInt() {
		return x
	}
	num, den := x.parts()
	return reduced(new(big.Int).Div(num, den), nil)
}

// power returns xⁿ. It needs x ≠ 0 if n is negative.
func (x Rat) power(n int64) Rat {
	if n < 0 {
		x, n = Int(1).MustQuo(x), -n
	}
	num, den := x.parts()
	exp := big.NewInt(n)
	return reduced(new(big.Int).Exp(num, exp, nil), new(big.Int).Exp(den, exp, nil))
}

func addWords(a, b int64) (sum int64, ok bool) {
	sum = a + b
	return sum, (a^sum)&(b^sum) >= 0 && sum != math.MinInt64
}

func mulWords(a, b int64) (product int64, ok bool) {
	hi, lo := bits.Mul64(absWord(a), absWord(b))
	return a * b, hi|lo>>63 == 0
}

// sqrtWord finds the root of a perfect square. The float root of one is within
// 2⁻²⁰ of the integer, and the check is exact.
func sqrtWord(n int64) (root int64, ok bool) {
	root = int64(math.Sqrt(float64(n)) + 0.5)
	return root, uint64(root)*uint64(root) == uint64(n)
}

// Min returns the lesser of x and y.
func Min(x, y Rat) Rat {
	if y.Cmp(x) < 0 {
		return y
	}
	return x
}

// Max returns the greater of x and y.
func Max(x, y Rat) Rat {
	if y.Cmp(x) > 0 {
		return y
	}
	return x
}
