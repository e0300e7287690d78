package exact

import (
	"cmp"
	"math/big"
)

// A Quad is a number a + b√c with rational a, b and c. The coordinates of a
// point where two circles cross have this form. For sums and products of Quads,
// convert them with Real.
type Quad struct {
	// Either b and c are both 0, or b ≠ 0 and c is positive and not a square.
	a, b, c Rat
}

// NewQuad returns a + b√c, or ErrNegativeRoot.
func NewQuad(a, b, c Rat) (Quad, error) {
	if c.Sign() < 0 {
		return Quad{}, ErrNegativeRoot
	}
	if b.Sign() == 0 {
		return Quad{a: a}, nil
	}
	if root, ok := c.Sqrt(); ok {
		return Quad{a: a.Add(b.Mul(root))}, nil
	}
	return Quad{a, b, c}, nil
}

// MustQuad is NewQuad for a c that is known not to be negative. It panics if c is.
func MustQuad(a, b, c Rat) Quad {
	x, err := NewQuad(a, b, c)
	if err != nil {
		panic(err)
	}
	return x
}

// Quad returns x as a Quad.
func (x Rat) Quad() Quad { return Quad{a: x} }

// Parts returns a, b and c. Both b and c are 0 exactly when x is rational.
func (x Quad) Parts() (a, b, c Rat) { return x.a, x.b, x.c }

// Add returns x + y.
func (x Quad) Add(y Rat) Quad { return Quad{x.a.Add(y), x.b, x.c} }

// Mul returns x·y.
func (x Quad) Mul(y Rat) Quad {
	if y.Sign() == 0 {
		return Quad{}
	}
	return Quad{x.a.Mul(y), x.b.Mul(y), x.c}
}

// Sign returns −1, 0 or +1.
func (x Quad) Sign() int { return signWithRoot(x.a, x.b, x.c) }

// signWithRoot returns the sign of a + b√c, where c > 0 unless b = 0.
func signWithRoot(a, b, c Rat) int {
	signA, signB := a.Sign(), b.Sign()
	if signA*signB >= 0 {
		return cmp.Or(signA, signB)
	}
	if sign, sure := a.Interval().Add(b.Interval().Mul(c.Interval().Sqrt())).Sign(); sure {
		return sign
	}
	if sign, sure := (Quad{a, b, c}).doubleDouble().Sign(); sure {
		return sign
	}
	return signA * a.Mul(a).Cmp(b.Mul(b).Mul(c))
}

// Cmp returns the sign of x − y. Their radicands need not be the same.
func (x Quad) Cmp(y Quad) int {
	if x.b.Sign() == 0 && y.b.Sign() == 0 {
		return x.a.Cmp(y.a)
	}
	if x.c.Cmp(y.c) == 0 && x.b.Cmp(y.b) == 0 {
		return x.a.Cmp(y.a)
	}
	if sign, sure := x.Interval().Sub(y.Interval()).Sign(); sure {
		return sign
	}
	if sign, sure := x.doubleDouble().Sub(y.doubleDouble()).Sign(); sure {
		return sign
	}
	// Compare d + x.b√x.c with y.b√y.c: by their signs, else by their squares.
	d := x.a.Sub(y.a)
	left, right := signWithRoot(d, x.b, x.c), y.b.Sign()
	if left != right {
		return cmp.Compare(left, right)
	}
	rational := d.Mul(d).Add(x.b.Mul(x.b).Mul(x.c)).Sub(y.b.Mul(y.b).Mul(y.c))
	return left * signWithRoot(rational, d.Mul(x.b).Shift(1), x.c)
}

// Interval encloses x. The enclosure is wide where a and b√c nearly cancel.
func (x Quad) Interval() Interval {
	if x.b.Sign() == 0 {
		return x.a.Interval()
	}
	return x.a.Interval().Add(x.b.Interval().Mul(x.c.Interval().Sqrt()))
}

// Real returns x as a Real.
func (x Quad) Real() Real {
	if x.b.Sign() == 0 {
		return x.a.Real()
	}
	return x.a.Real().Add(x.b.Real().Mul(x.c.Real().Sqrt()))
}

// surd is an irrational Quad in integers: (whole ± √square) / den.
type surd struct {
	whole, square, den big.Int
	negative           bool
}

func (x Quad) surd() *surd {
	aNum, aDen := x.a.parts()
	bNum, bDen := x.b.parts()
	cNum, cDen := x.c.parts()
	s := &surd{negative: bNum.Sign() < 0}
	s.den.Mul(bDen, cDen)
	s.whole.Mul(aNum, &s.den)
	s.den.Mul(&s.den, aDen)
	s.square.Mul(bNum, aDen)
	s.square.Mul(&s.square, &s.square).Mul(&s.square, cNum).Mul(&s.square, cDen)
	return s
}

// bracket returns the integers on either side of the numerator times 2^shift.
func (s *surd) bracket(shift int) (lo, hi *big.Int) {
	root := floorSqrt(new(big.Int).Lsh(&s.square, uint(2*shift)))
	if s.negative {
		root.Not(root) // −root − 1
	}
	lo = root.Add(root, new(big.Int).Lsh(&s.whole, uint(shift)))
	return lo, new(big.Int).Add(lo, bigOne)
}

// firstShift gives the root about the number of bits asked for.
func (s *surd) firstShift(bits int) int { return max(bits-s.square.BitLen()/2, 1) }

// Float64 returns the float64 nearest to x, and ±Inf past the range of float64.
func (x Quad) Float64() float64 {
	if x.b.Sign() == 0 {
		return x.a.Float64()
	}
	if nearest, sure := x.doubleDouble().Round(); sure {
		return nearest
	}
	// An irrational number is never a tie, so the loop ends.
	s := x.surd()
	for shift := s.firstShift(80); ; shift = 2*shift + 32 {
		lo, hi := s.bracket(shift)
		if f := roundQuotient(lo, &s.den, -shift); f == roundQuotient(hi, &s.den, -shift) {
			return f
		}
	}
}

// Decimal returns x rounded to the given number of significant digits (at least one).
func (x Quad) Decimal(digits int) string {
	if x.b.Sign() == 0 {
		return x.a.Decimal(digits)
	}
	for bits := 4*clampDigits(digits) + 32; ; bits *= 2 {
		lo, hi := x.bounds(bits)
		if text := lo.Decimal(digits); text == hi.Decimal(digits) {
			return text
		}
	}
}

// bounds returns rationals on either side of x, which close in as bits grows.
func (x Quad) bounds(bits int) (lo, hi Rat) {
	if x.b.Sign() == 0 {
		return x.a, x.a
	}
	s := x.surd()
	shift := s.firstShift(bits)
	loNum, hiNum := s.bracket(shift)
	den := new(big.Int).Lsh(&s.den, uint(shift))
	return reduce(loNum, new(big.Int).Set(den)), reduce(hiNum, den)
}

// String returns x in a form that ParseReal reads, such as "1/2 - 3/4*sqrt(5)".
// Squares of small primes are taken out of the radicand.
func (x Quad) String() string {
	if x.b.Sign() == 0 {
		return x.a.String()
	}
	cNum, cDen := x.c.parts()
	outside, inside := takeOutSquares(new(big.Int).Mul(cNum, cDen))
	factor := x.b.Abs().Mul(reduce(outside, new(big.Int).Set(cDen)))
	text := "sqrt(" + inside.String() + ")"
	if factor.Cmp(Int(1)) != 0 {
		text = factor.String() + "*" + text
	}
	switch negative := x.b.Sign() < 0; {
	case x.a.Sign() != 0 && negative:
		return x.a.String() + " - " + text
	case x.a.Sign() != 0:
		return x.a.String() + " + " + text
	case negative:
		return "-" + text
	}
	return text
}
