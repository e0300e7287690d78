// Package trig decides the signs of polynomials in sines and cosines of rational
// degrees and in square roots, zero included.
//
// A sign is tried in double-double, then with a few hundred bits. If doubt remains, the
// number is expanded into roots of unity to see whether it is zero; if it is not,
// more bits settle it.
//
// In reading order: number.go builds expressions and decides their signs; dd.go and cosine.go enclose
// sines and cosines; zero.go is the exact test; and value.go rounds quotients and angles.
package trig

import (
	"context"
	"sync/atomic"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
)

// A Number is an expression with a double-double enclosure. Its value never changes, and goroutines may share it.
type Number struct {
	op          operator
	left, right *Number
	value       exact.Rat // the constant, or the angle
	box         dd.Interval
	finest      atomic.Pointer[bigEnclosure]
}

type operator uint8

const (
	opConstant operator = iota
	opCos               // of degrees
	opCosRadians
	opAdd
	opSub
	opMul
	opSqrt
)

// Of returns a rational.
func Of(x exact.Rat) *Number { return &Number{value: x, box: stage.DD(x)} }

// Int returns an integer.
func Int(n int64) *Number { return Of(exact.Int(n)) }

var quarterTurn, fullTurn = exact.Int(90), exact.Int(360)

// Wrap returns the same angle from above −180 up to 180 degrees.
func Wrap(degrees exact.Rat) exact.Rat {
	if degrees.Interval().Abs().Hi() < 180 {
		return degrees
	}
	return degrees.Add(exact.Int(180).Sub(degrees).MustQuo(fullTurn).Floor().Mul(fullTurn))
}

// Cos returns the cosine of an angle in degrees.
func Cos(degrees exact.Rat) *Number {
	degrees = Wrap(degrees)
	if n, whole := degrees.Int64(); whole && n%90 == 0 {
		return Int(1 - max(n, -n)/90)
	}
	_, cos := SinCosDD(degrees)
	return &Number{op: opCos, value: degrees, box: cos}
}

// Sin returns the sine of an angle in degrees.
func Sin(degrees exact.Rat) *Number { return Cos(quarterTurn.Sub(degrees)) }

// CosRadians returns the cosine of a rational between −4 and 4. Unless that is 0 the
// cosine is transcendental, and Sign takes a polynomial that holds it not to be zero.
func CosRadians(radians exact.Rat) *Number {
	if radians.Sign() == 0 {
		return Int(1)
	}
	n := &Number{op: opCosRadians, value: radians}
	lo, hi, _ := n.enclose(128).Bounds()
	n.box = stage.DD(lo).Add(dd.Interval{Err: hi.Sub(lo).Interval().Hi()})
	return n
}

func (x *Number) isZeroConstant() bool { return x.op == opConstant && x.value.Sign() == 0 }

// Add returns x + y.
func (x *Number) Add(y *Number) *Number {
	switch {
	case x.op == opConstant && y.op == opConstant:
		return Of(x.value.Add(y.value))
	case x.isZeroConstant():
		return y
	case y.isZeroConstant():
		return x
	}
	return &Number{op: opAdd, left: x, right: y, box: x.box.Add(y.box)}
}

// Sub returns x − y.
func (x *Number) Sub(y *Number) *Number {
	switch {
	case x.op == opConstant && y.op == opConstant:
		return Of(x.value.Sub(y.value))
	case y.isZeroConstant():
		return x
	}
	return &Number{op: opSub, left: x, right: y, box: x.box.Sub(y.box)}
}

// Mul returns x·y.
func (x *Number) Mul(y *Number) *Number {
	if x.op == opConstant && y.op == opConstant || x.isZeroConstant() || y.isZeroConstant() {
		return Of(x.rational().Mul(y.rational()))
	}
	return &Number{op: opMul, left: x, right: y, box: x.box.Mul(y.box)}
}

// rational returns a constant's value, and 1 for anything else.
func (x *Number) rational() exact.Rat {
	if x.op != opConstant {
		return exact.Int(1)
	}
	return x.value
}

// Neg returns −x.
func (x *Number) Neg() *Number { return Int(0).Sub(x) }

// Sqrt returns the square root of an x that is not negative.
func (x *Number) Sqrt() *Number {
	if root, ok := x.rational().Sqrt(); ok && x.op == opConstant {
		return Of(root)
	}
	return &Number{op: opSqrt, left: x, box: x.box.Sqrt()}
}

// Interval encloses x.
func (x *Number) Interval() exact.Interval { return Coarse(x.box) }

// DD encloses x more closely.
func (x *Number) DD() dd.Interval { return x.box }

// Sign returns −1, 0 or +1.
func (x *Number) Sign() int { return x.SignUnless(context.Background()) }

// SignUnless is Sign for the formulas whose ties take long to prove. Once the context is
// done it returns soon, and its answer means nothing.
func (x *Number) SignUnless(ctx context.Context) int {
	if x.op == opConstant {
		return x.value.Sign()
	}
	if sign, sure := x.box.Sign(); sure {
		return sign
	}
	return refine(ctx, x.enclose, func() bool { return isZero(ctx, x) })
}

// proofBits is where more bits stop being cheaper than asking whether a number is zero.
const proofBits = 256

func refine(ctx context.Context, enclose func(bits int) exact.BigInterval, isZero func() bool) int {
	for bits := proofBits; ; bits *= 2 {
		if sign, sure := enclose(bits).Sign(); sure {
			return sign
		}
		if bits == proofBits && isZero() || ctx.Err() != nil {
			return 0
		}
	}
}

// String writes the expression, with cosd for the cosine of degrees.
func (x *Number) String() string {
	switch x.op {
	case opConstant:
		if x.value.Sign() < 0 || !x.value.IsInt() {
			return "(" + x.value.String() + ")"
		}
		return x.value.String()
	case opCos:
		return "cosd(" + x.value.String() + ")"
	case opCosRadians:
		return "cos(" + x.value.String() + ")"
	case opSqrt:
		return "sqrt(" + x.left.String() + ")"
	case opMul:
		return x.left.String() + "*" + x.right.String()
	case opAdd:
		return "(" + x.left.String() + " + " + x.right.String() + ")"
	}
	return "(" + x.left.String() + " - " + x.right.String() + ")"
}

var oneHalf = exact.MustParse("1/2")

type bigEnclosure struct {
	bits int
	box  exact.BigInterval
}

// enclose works with at least this many bits.
func (x *Number) enclose(bits int) (box exact.BigInterval) {
	if known := x.finest.Load(); known != nil && known.bits >= bits {
		return known.box
	}
	switch x.op {
	case opConstant:
		box = x.value.BigInterval(bits)
	case opCos:
		box = bigCosDegrees(x.value, bits)
	case opCosRadians:
		box = bigCosRadians(x.value, bits)
	case opAdd:
		box = x.left.enclose(bits).Add(x.right.enclose(bits))
	case opSub:
		box = x.left.enclose(bits).Sub(x.right.enclose(bits))
	case opMul:
		box = x.left.enclose(bits).Mul(x.right.enclose(bits))
	case opSqrt:
		box = x.left.enclose(bits).Pow(oneHalf)
	}
	x.finest.Store(&bigEnclosure{bits, box})
	return box
}

// BigInterval encloses x, working with at least this many bits.
func (x *Number) BigInterval(bits int) exact.BigInterval { return x.enclose(bits) }
