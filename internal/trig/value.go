package trig

import (
	"math"
	"math/big"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/stage"
)

// A Value is a quotient or an angle, ready to be rounded.
type Value struct {
	near    dd.Interval
	enclose func(bits int) exact.BigInterval
	// equals decides whether the value is a rational that it is close to.
	equals func(exact.Rat) bool
	text   func() string
}

// Quotient returns x/y, for a y that is not zero.
func Quotient(x, y *Number) Value {
	return Value{
		x.box.Quo(y.box),
		func(bits int) exact.BigInterval { return x.enclose(bits).Quo(y.enclose(bits)) },
		func(r exact.Rat) bool { return x.Sub(y.Mul(Of(r))).Sign() == 0 },
		func() string { return x.String() + "/(" + y.String() + ")" },
	}
}

// Exactly returns a rational as a Value.
func Exactly(r exact.Rat) Value {
	v := Quotient(Of(r), Int(1))
	v.text = r.String
	return v
}

// Angle returns the direction of (x, y) in degrees, above −180 and up to 180. That of
// the origin is 0.
func Angle(y, x *Number) Value {
	if y.Sign() == 0 {
		return Exactly(exact.Int(int64(-180 * min(x.Sign(), 0))))
	}
	return Value{
		AngleDD(y.box, x.box),
		func(bits int) exact.BigInterval { return bigAngle(y.enclose(bits), x.enclose(bits), bits) },
		func(r exact.Rat) bool { return y.Mul(Cos(r)).Sub(x.Mul(Sin(r))).Sign() == 0 },
		func() string { return "atan2d(" + y.String() + ", " + x.String() + ")" },
	}
}

// bigAngle turns the vector back by a float guess, and sums the arctangent's series
// for what is left. It alternates, so the first term left out bounds the rest.
func bigAngle(y, x exact.BigInterval, bits int) exact.BigInterval {
	one := exact.Int(1).BigInterval(bits)
	unsure := one.Quo(exact.BigInterval{})
	yLo, _, yOK := y.Bounds()
	xLo, _, xOK := x.Bounds()
	if _, sure := y.Sign(); !sure || !xOK || !yOK {
		return unsure
	}
	scale := -frame.Log2(exact.Max(xLo.Abs(), yLo.Abs()))
	guess, _ := exact.FromFloat64(math.Atan2(yLo.Shift(scale).Float64(), xLo.Shift(scale).Float64()) * (180 / math.Pi))
	sin, cos := Sin(guess).enclose(bits), Cos(guess).enclose(bits)
	ahead := x.Mul(cos).Add(y.Mul(sin))
	t := y.Mul(cos).Sub(x.Mul(sin)).Quo(ahead)
	square := t.Mul(t)
	const smallBits = 80
	forward, _ := ahead.Sign()
	if small, _ := exact.Int(1).Shift(-smallBits).BigInterval(32).Sub(square).Sign(); small <= 0 || forward <= 0 {
		return unsure
	}
	var radians exact.BigInterval
	for k := int64(0); k <= int64(bits/smallBits); k++ {
		radians = radians.Add(t.Quo(exact.Int((2*k + 1) * (1 - k%2*2)).BigInterval(32)))
		t = t.Mul(square)
	}
	return guess.BigInterval(bits).Add(radians.Widen(t).Mul(exact.Int(180).BigInterval(32)).Quo(Pi(bits)))
}

// Arc returns the length of an arc of v degrees on a circle. An angle with algebraic
// sides is no rational number of radians but 0 (Lindemann), so only that can be a tie.
func (v Value) Arc(radius exact.Rat) Value {
	return Value{
		v.near.Mul(radiansPerDegree).Mul(stage.DD(radius)),
		func(bits int) exact.BigInterval {
			return v.enclose(bits).Mul(Pi(bits)).Mul(radius.MustQuo(exact.Int(180)).BigInterval(bits))
		},
		func(r exact.Rat) bool { return r.Sign() == 0 && v.equals(r) },
		func() string { return v.text() + "*pi/180*" + radius.String() },
	}
}

// standIn returns a rational that the monotone function round treats as it would v.
func (v Value) standIn(bits int, round func(exact.Rat) exact.Rat) exact.Rat {
	for ; ; bits *= 2 {
		lo, hi, ok := v.enclose(bits).Bounds()
		if !ok {
			continue
		}
		below, above := round(lo), round(hi)
		if below.Cmp(above) == 0 {
			return lo
		}
		// No precision separates a number from zero or a tie that it sits on.
		tie := below.Add(above).Shift(-1)
		if lo.Sign() != hi.Sign() {
			tie = exact.Rat{}
		}
		if v.equals(tie) {
			return tie
		}
	}
}

// Float64 returns the nearest float64. The values here are far from overflow.
func (v Value) Float64() float64 {
	if nearest, sure := v.near.Round(); sure {
		return nearest
	}
	return v.standIn(128, func(r exact.Rat) exact.Rat {
		rounded, _ := exact.FromFloat64(r.Float64())
		return rounded
	}).Float64()
}

// Decimal returns the value rounded to a number of significant digits.
func (v Value) Decimal(digits int) string {
	return v.standIn(4*min(max(digits, 1), exact.MaxDecimalDigits)+96, func(r exact.Rat) exact.Rat {
		rounded, _ := new(big.Rat).SetString(r.Decimal(digits))
		return exact.FromBig(rounded)
	}).Decimal(digits)
}

// String returns the exact form.
func (v Value) String() string { return v.text() }
