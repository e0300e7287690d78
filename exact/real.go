package exact

import "context"

// A Real is a real algebraic number, held as the expression that made it.
//
// Building an expression never fails. A division by zero, an even root of a
// negative number or a size past the limits is reported when the value is asked
// for, by Sign, Float64 or Decimal.
type Real struct{ expr *expr }

// Limits of a Real.
const (
	maxRealBits  = 1 << 22 // bits in the numbers that an expression would make if multiplied out
	maxRootIndex = 1 << 20 // denominator of an exponent
)

type operator uint8

const (
	opConstant operator = iota
	opAdd
	opNeg
	opMul
	opInverse
	opPower // to a positive exponent
)

// expr is a node of an expression. Nodes are shared and never changed.
type expr struct {
	op          operator
	left, right *expr
	value       Rat   // the constant, or the exponent
	size        int64 // estimate of the bits in the value; over maxRealBits if refused
}

var zeroExpr = &expr{}

func newExpr(e expr, size int64) Real {
	e.size = min(size, maxRealBits+1)
	return Real{&e}
}

func (x Real) node() *expr {
	if x.expr == nil {
		return zeroExpr
	}
	return x.expr
}

// Real returns x as a Real.
func (x Rat) Real() Real { return newExpr(expr{value: x}, int64(x.bitLen())) }

// constant returns the value of x if it is a plain rational within the limits.
func (x Real) constant() (Rat, bool) {
	e := x.node()
	return e.value, e.op == opConstant && e.size <= maxRealBits
}

func constants(x, y Real) (a, b Rat, ok bool) {
	a, okA := x.constant()
	b, okB := y.constant()
	return a, b, okA && okB
}

// Neg returns −x.
func (x Real) Neg() Real {
	if a, ok := x.constant(); ok {
		return a.Neg().Real()
	}
	return newExpr(expr{op: opNeg, left: x.node()}, x.node().size)
}

// Add returns x + y.
func (x Real) Add(y Real) Real {
	if a, b, ok := constants(x, y); ok {
		return a.Add(b).Real()
	}
	return newExpr(expr{op: opAdd, left: x.node(), right: y.node()}, max(x.node().size, y.node().size)+1)
}

// Sub returns x − y.
func (x Real) Sub(y Real) Real { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Real) Mul(y Real) Real {
	if a, b, ok := constants(x, y); ok {
		return a.Mul(b).Real()
	}
	return newExpr(expr{op: opMul, left: x.node(), right: y.node()}, x.node().size+y.node().size)
}

// Quo returns x / y.
func (x Real) Quo(y Real) Real { return x.Mul(y.inverse()) }

func (x Real) inverse() Real {
	if a, ok := x.constant(); ok && a.Sign() != 0 {
		return Int(1).MustQuo(a).Real()
	}
	return newExpr(expr{op: opInverse, left: x.node()}, x.node().size)
}

// Sqrt returns the square root of x.
func (x Real) Sqrt() Real { return x.Pow(oneHalf) }

// Pow returns x to a rational power. An odd root of a negative number is the real
// one, so (−8)^(1/3) is −2. Any number to the power 0 is 1.
func (x Real) Pow(exponent Rat) Real {
	switch exponent.Sign() {
	case -1:
		return x.Pow(exponent.Neg()).inverse()
	case 0:
		// The product keeps any error in x.
		return x.Mul(Real{}).Add(Int(1).Real())
	}
	size := int64(maxRealBits + 1)
	if n, k := exponent.num, exponent.den1+1; exponent.long == nil && n <= maxRealBits && k <= maxRootIndex {
		size = max(x.node().size, 1) * ((n + k - 1) / k)
	}
	if a, ok := x.constant(); ok && size <= maxRealBits {
		if exponent.IsInt() {
			return a.power(exponent.num).Real()
		}
		if exponent.den1 == 1 {
			if root, ok := a.Sqrt(); ok {
				return root.power(exponent.num).Real()
			}
		}
	}
	return newExpr(expr{op: opPower, left: x.node(), value: exponent}, size)
}

// Sign returns −1, 0 or +1. It returns 0 only with a proof that x is zero, which
// can take time exponential in the number of nested roots; ctx ends the wait.
func (x Real) Sign(ctx context.Context) (int, error) {
	return newEvaluator(ctx).sign(x.node())
}

// Float64 returns the float64 nearest to x, the even one in a tie, and ±Inf past
// the range of float64.
func (x Real) Float64(ctx context.Context) (float64, error) {
	near, err := x.standIn(ctx, 53, roundToFloat64)
	return near.Float64(), err
}

// Decimal returns x rounded to the given number of significant digits (at least
// one), to the even digit in a tie.
func (x Real) Decimal(ctx context.Context, digits int) (string, error) {
	digits = clampDigits(digits)
	near, err := x.standIn(ctx, uint(4*digits), func(r Rat) Rat {
		mantissa, exp := r.roundDigits(digits)
		return reduced(mantissa, nil).Mul(Int(10).power(int64(exp)))
	})
	if err != nil {
		return "", err
	}
	return near.Decimal(digits), nil
}

// roundToFloat64 rounds r, with ±2¹⁰²⁴ for infinity: the tie between that and the
// largest float64 is then halfway, like any other.
func roundToFloat64(r Rat) Rat {
	rounded, err := FromFloat64(r.Float64())
	if err != nil {
		return Int(int64(r.Sign())).Shift(1024)
	}
	return rounded
}

// standIn returns a rational that the monotone function round treats as it would x.
func (x Real) standIn(ctx context.Context, bits uint, round func(Rat) Rat) (Rat, error) {
	if a, ok := x.constant(); ok {
		return a, nil
	}
	ev := newEvaluator(ctx)
	if sign, err := ev.sign(x.node()); sign == 0 {
		return Rat{}, err
	}
	for precision := bits + 32; ; precision *= 2 {
		box, err := ev.enclose(x.node(), precision)
		if err != nil {
			return Rat{}, err
		}
		lo := floatToRat(box.lo)
		below, above := round(lo), round(floatToRat(box.hi))
		if below.Cmp(above) == 0 {
			return lo, nil
		}
		// No precision separates a number from a tie that it sits on.
		tie := below.Add(above).Shift(-1)
		if side, err := ev.sign(x.Sub(tie.Real()).node()); side == 0 {
			return tie, err
		}
	}
}
