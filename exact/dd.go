package exact

import (
	"math/big"

	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/dd"
)

func init() {
	bridge.RatParts = func(x Rat) (num, den int64, longNum, longDen *big.Int) {
		if x.long == nil {
			return x.num, x.den1 + 1, nil, nil
		}
		return 0, 0, &x.long.num, x.long.den
	}
}

// doubleDouble encloses x in a double-double.
func (x Rat) doubleDouble() dd.Interval {
	if x.long == nil {
		return dd.Fraction(x.num, x.den1+1)
	}
	return dd.BigFraction(&x.long.num, x.long.den)
}

// doubleDouble encloses x in a double-double, less tightly where a and b√c nearly cancel.
func (x Quad) doubleDouble() dd.Interval {
	if x.b.Sign() == 0 {
		return x.a.doubleDouble()
	}
	return x.a.doubleDouble().Add(x.b.doubleDouble().Mul(x.c.doubleDouble().Sqrt()))
}
