package words

import (
	"cmp"

	"github.com/unround/unround/internal/dd"
)

// A Surd is the number (A + B·√D)/C, where D ≥ 0 and C ≠ 0.
type Surd struct{ A, B, C, D Dyadic }

// SignWithRoot returns the sign of a + b·√d, for d ≥ 0.
func SignWithRoot(a, b, d *Dyadic) (sign int, sure bool) {
	signA, sureA := a.Sign()
	signB, sureB := b.Sign()
	signD, sureD := d.Sign()
	if signB *= signD; signA*signB >= 0 {
		return cmp.Or(signA, signB), sureA && sureB && sureD
	}
	var norm Dyadic
	sign, sure = norm.setNorm(a, b, d).Sign()
	return signA * sign, sure
}

// CompareRoots returns the sign of a + b·√d − e·√f, for d, f ≥ 0.
func CompareRoots(a, b, d, e, f *Dyadic) (sign int, sure bool) {
	left, sureLeft := SignWithRoot(a, b, d)
	var zero, square, first, second, rational Dyadic
	right, sureRight := SignWithRoot(&zero, e, f)
	if left != right || left == 0 {
		return cmp.Compare(left, right), sureLeft && sureRight
	}
	// The sides have one sign, so compare their squares.
	rational.Sub(first.Mul(square.Mul(b, b), d), second.Mul(square.Mul(e, e), f))
	first.Add(&rational, square.Mul(a, a))
	sign, sure = SignWithRoot(&first, second.Add(square.Mul(a, b), &square), d)
	return left * sign, sure && sureLeft && sureRight
}

// setNorm sets z to a² − b²·d, and must not be an operand.
func (z *Dyadic) setNorm(a, b, d *Dyadic) *Dyadic {
	var left, right Dyadic
	z.Sub(left.Mul(a, a), right.Mul(z.Mul(b, b), d))
	return z
}

// Interval encloses x to about 100 bits, however nearly its terms cancel.
func (x *Surd) Interval() dd.Interval {
	a, aExp := x.A.Frexp()
	b, bExp := x.B.Frexp()
	c, cExp := x.C.Frexp()
	d, dExp := x.D.Frexp()
	if x.A.lost || x.B.lost || x.D.lost {
		return dd.Whole()
	}
	if x.B.size == 0 || x.D.size == 0 {
		return a.Quo(c).Ldexp(aExp - cExp)
	}
	root, rootExp := b.Mul(d.Ldexp(dExp&1).Sqrt()), bExp+dExp>>1
	if x.A.size == 0 {
		return root.Quo(c).Ldexp(rootExp - cExp)
	}
	exp := max(aExp, rootExp)
	a, root = a.Ldexp(aExp-exp), root.Ldexp(rootExp-exp)
	if x.A.negative == x.B.negative {
		return a.Add(root).Quo(c).Ldexp(exp - cExp)
	}
	// The conjugate does not cancel, and its product with x is exact.
	var product Dyadic
	norm, normExp := product.setNorm(&x.A, &x.B, &x.D).Frexp()
	return norm.Quo(a.Sub(root).Mul(c)).Ldexp(normExp - exp - cExp)
}

// Compare returns the sign of x less an exact point.
func (x *Surd) Compare(point dd.Interval) (sign int, sure bool) {
	return x.compare(new(Dyadic).SetDD(point))
}

func (x *Surd) compare(point *Dyadic) (sign int, sure bool) {
	var a, product Dyadic
	sign, sure = SignWithRoot(a.Sub(&x.A, product.Mul(point, &x.C)), &x.B, &x.D)
	divisor, known := x.C.Sign()
	return sign * divisor, sure && known
}

// Scale multiplies x by a factor.
func (x *Surd) Scale(factor *Dyadic) *Surd {
	var scaled Dyadic
	x.A.Set(scaled.Mul(&x.A, factor))
	x.B.Set(scaled.Mul(&x.B, factor))
	return x
}

// Shift adds a term to x.
func (x *Surd) Shift(term *Dyadic) *Surd {
	var product, sum Dyadic
	x.A.Set(sum.Add(&x.A, product.Mul(term, &x.C)))
	return x
}

// Round returns the float64 nearest to x. It is unsure only if the words overflow, or
// near the ends of float64's range.
func (x *Surd) Round() (nearest float64, sure bool) {
	return x.Interval().RoundBy(x.Compare)
}

// RoundRoot is Round for the square root of an x that is not negative.
func (x *Surd) RoundRoot() (nearest float64, sure bool) {
	return x.Interval().Sqrt().RoundBy(func(point dd.Interval) (int, bool) {
		var root, square Dyadic
		return x.compare(square.Mul(root.SetDD(point), &root))
	})
}
