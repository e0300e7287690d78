package exact

import (
	"fmt"
	"math"
	"math/big"
	"strings"

	"github.com/unround/unround/internal/dd"
)

// roundAlgebraic narrows x until both ends round alike. Where they do not, x may be the
// very point at which rounding changes, so it is compared with the tie between the two.
func roundAlgebraic[T comparable](x Algebraic, round func(Rat) T, value func(T) Rat) T {
	if x.Sign() == 0 {
		return round(Rat{})
	}
	r := newRefinement(x)
	if r.top.op == algebraicRat {
		return round(r.top.value)
	}
	for precision := uint(firstBits); ; precision *= 2 {
		box, ok := r.enclose(precision)
		if !ok {
			continue
		}
		lo, hi := round(floatToRat(box.lo)), round(floatToRat(box.hi))
		if lo == hi {
			return lo
		}
		if tie := value(lo).Add(value(hi)).Shift(-1); x.Cmp(tie.Algebraic()) == 0 {
			return round(tie)
		}
	}
}

// Float64 returns the float64 nearest to x, the even one in a tie, and ±Inf past the
// range of float64.
func (x Algebraic) Float64() float64 {
	switch {
	case x.algebraicTerm == nil || x.op == algebraicFloat:
		return x.Interval().mid
	case x.op == algebraicQuad:
		return x.leaf.quad.Float64()
	}
	compare := func(point dd.Interval) (sign int, sure bool) {
		return x.Sub(x.arena.float(point.Hi)).Sub(x.arena.float(point.Lo)).Sign(), true
	}
	if nearest, sure := x.doubleDouble().RoundBy(compare); sure {
		return nearest
	}
	if value, ok := multipliedOut(x.algebraicTerm); ok {
		if nearest, sure := value.unscaled().RoundBy(compare); sure {
			return nearest
		}
	}
	return roundAlgebraic(x, Rat.Float64, func(f float64) Rat {
		if math.IsInf(f, 0) {
			return Int(int64(math.Copysign(1, f))).Shift(1024)
		}
		value, _ := FromFloat64(f)
		return value
	})
}

// Decimal returns x rounded as Rat.Decimal does.
func (x Algebraic) Decimal(digits int) string {
	if q, ok := x.Quad(); ok {
		return q.Decimal(digits)
	}
	return roundAlgebraic(x, func(r Rat) string { return r.Decimal(digits) }, func(text string) Rat {
		value, ok := new(big.Rat).SetString(text)
		if !ok {
			return Rat{}
		}
		return FromBig(value)
	})
}

// String spells x in closed form if its degree is low, and otherwise as it was built. In either,
// root(c0, c1, …; lo, hi) is the only root of c0 + c1·z + …
// between lo and hi.
func (x Algebraic) String() string {
	if q, ok := x.Quad(); ok {
		return q.String()
	}
	if q, ok := (Algebraic{algebraicTerm: x.a}).Quad(); ok && x.op == algebraicSqrt {
		if q.b.Sign() == 0 {
			return MustQuad(Rat{}, Int(1), q.a).String()
		}
		return "sqrt(" + q.String() + ")"
	}
	r := newRefinement(x)
	if text, ok := x.closedForm(r); ok {
		return text
	}
	return r.top.String()
}

func (t *refinedTerm) String() string {
	in := make([]string, len(t.operands))
	for i, operand := range t.operands {
		in[i] = operand.String()
	}
	switch t.op {
	case algebraicSum:
		return "(" + in[0] + " + " + in[1] + ")"
	case algebraicDifference:
		return "(" + in[0] + " - " + in[1] + ")"
	case algebraicProduct:
		return in[0] + "*" + in[1]
	case algebraicInverse:
		return "(1/(" + in[0] + "))"
	case algebraicSqrt:
		return "sqrt(" + in[0] + ")"
	case algebraicRoot:
		return fmt.Sprintf("root(%s; %v, %v)", strings.Join(in, ", "), t.root.lo, t.root.hi)
	default:
		return t.value.String()
	}
}
