package exact

import (
	"math/big"

	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/dd"
)

func init() {
	bridge.RatParts = func(x Rat) (num, den int64, longNum, longDen *big.Int) {
		if x.wide == nil {
			return x.num, x.den1 + 1, nil, nil
		}
		return 0, 0, &x.wide.num, x.wide.den
	}
}

// pair encloses x in a pair of floats.
func (x Rat) pair() dd.Interval {
	if x.wide == nil {
		return dd.Fraction(x.num, x.den1+1)
	}
	return dd.BigFraction(&x.wide.num, x.wide.den)
}

// pair encloses x in a pair of floats, less tightly where a and b√c nearly cancel.
func (x Quad) pair() dd.Interval {
	if x.b.Sign() == 0 {
		return x.a.pair()
	}
	return x.a.pair().Add(x.b.pair().Mul(x.c.pair().Sqrt()))
}
