package exact

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/ALTree/bigfloat"
)

// An enclosure holds a real number between two big floats, which are never
// changed. It rests on the directed rounding of big.Float's Add, Mul and Quo.
type enclosure struct{ lo, hi *big.Float }

func roundingDown(precision uint) *big.Float {
	return new(big.Float).SetPrec(precision).SetMode(big.ToNegativeInf)
}

func roundingUp(precision uint) *big.Float {
	return new(big.Float).SetPrec(precision).SetMode(big.ToPositiveInf)
}

func encloseRat(x Rat, precision uint) enclosure {
	num, den := x.parts()
	if twos := int(den.TrailingZeroBits()); twos+1 == den.BitLen() {
		lo, hi := roundingDown(precision).SetInt(num), roundingUp(precision).SetInt(num)
		return enclosure{lo.SetMantExp(lo, -twos), hi.SetMantExp(hi, -twos)}
	}
	top, bottom := new(big.Float).SetInt(num), new(big.Float).SetInt(den)
	return enclosure{roundingDown(precision).Quo(top, bottom), roundingUp(precision).Quo(top, bottom)}
}

// sign returns the sign that all of x shares, which is 0 only if x is the point 0.
func (x enclosure) sign() (sign int, sure bool) { return x.lo.Sign(), x.lo.Sign() == x.hi.Sign() }

func (x enclosure) neg() enclosure {
	return enclosure{new(big.Float).Neg(x.hi), new(big.Float).Neg(x.lo)}
}

// outward returns two floats that round away from each other, in one allocation.
func outward(precision uint) (lo, hi *big.Float) {
	ends := new([2]big.Float)
	return ends[0].SetPrec(precision).SetMode(big.ToNegativeInf), ends[1].SetPrec(precision).SetMode(big.ToPositiveInf)
}

func (x enclosure) add(y enclosure, precision uint) enclosure {
	lo, hi := outward(precision)
	return enclosure{lo.Add(x.lo, y.lo), hi.Add(x.hi, y.hi)}
}

func (x enclosure) sub(y enclosure, precision uint) enclosure {
	// big.Float rounds y before it negates it in 0 − y, and so the wrong way.
	if x.lo.Sign() == 0 || x.hi.Sign() == 0 {
		return x.add(y.neg(), precision)
	}
	lo, hi := outward(precision)
	return enclosure{lo.Sub(x.lo, y.hi), hi.Sub(x.hi, y.lo)}
}

func (x enclosure) straddlesZero() bool { return x.lo.Sign() < 0 && x.hi.Sign() > 0 }

func (x enclosure) mul(y enclosure, precision uint) enclosure {
	lo, hi := outward(precision)
	if y.straddlesZero() {
		x, y = y, x
	}
	if y.straddlesZero() { // as x does
		lo.Mul(x.lo, y.hi)
		hi.Mul(x.hi, y.hi)
		otherLo, otherHi := outward(precision)
		if otherLo.Mul(x.hi, y.lo).Cmp(lo) < 0 {
			lo = otherLo
		}
		if otherHi.Mul(x.lo, y.lo).Cmp(hi) > 0 {
			hi = otherHi
		}
		return enclosure{lo, hi}
	}
	// The one sign of y tells which end of x gives which bound, and that end's sign tells the end of y.
	lowering, raising := x.lo, x.hi
	if y.lo.Sign() < 0 {
		lowering, raising = raising, lowering
	}
	least, most := y.lo, y.hi
	if lowering.Sign() < 0 {
		least = y.hi
	}
	if raising.Sign() < 0 {
		most = y.lo
	}
	return enclosure{lo.Mul(lowering, least), hi.Mul(raising, most)}
}

// inverse needs an x that excludes zero.
func (x enclosure) inverse(precision uint) enclosure {
	one := big.NewFloat(1)
	return enclosure{roundingDown(precision).Quo(one, x.hi), roundingUp(precision).Quo(one, x.lo)}
}

// power encloses x^(n/k), for n ≥ 0 and an x that is positive unless k is 1.
func (x enclosure) power(n, k int64, precision uint) enclosure {
	if k > 1 {
		x = enclosure{rootBound(x.lo, k, precision, big.ToNegativeInf), rootBound(x.hi, k, precision, big.ToPositiveInf)}
	}
	result := encloseRat(Int(1), precision)
	for bit := bits.Len64(uint64(n)) - 1; bit >= 0; bit-- {
		result = result.mul(result, precision)
		if n>>bit&1 == 1 {
			result = result.mul(x, precision)
		}
	}
	return result
}

// rootBound returns a bound on the k-th root of x > 0, on the side that mode names.
// Whatever is proposed, it is moved outward until its k-th power, rounded
// against it, proves it right.
func rootBound(x *big.Float, k int64, precision uint, mode big.RoundingMode) *big.Float {
	side, against := 1, big.ToNegativeInf
	if mode == big.ToNegativeInf {
		side, against = -1, big.ToPositiveInf
	}
	bound := new(big.Float).SetPrec(precision).SetMode(mode).Set(proposeRoot(x, k, precision+16))
	for step := 1 - int(precision); floatPower(bound, k, precision+32, against).Cmp(x) == -side; step++ {
		move := big.NewFloat(float64(side))
		bound.Add(bound, move.SetMantExp(move, bound.MantExp(nil)+min(step, -2)))
	}
	return bound
}

// bigfloatLock guards bigfloat, which writes to a global cache without a lock.
var bigfloatLock sync.Mutex

// proposeRoot returns a guess at the k-th root of x > 0. Nothing rests on it.
func proposeRoot(x *big.Float, k int64, precision uint) *big.Float {
	if k == 1 {
		return x
	}
	if k%2 == 0 {
		return proposeRoot(new(big.Float).SetPrec(precision).Sqrt(x), k/2, precision)
	}
	// bigfloat supplies the leading bits, from an argument scaled near 1.
	// Newton's method is far quicker at the rest.
	const leading = 64
	scale := int64(x.MantExp(nil)) / k
	scaled := new(big.Float).SetPrec(leading).Set(x)
	scaled.SetMantExp(scaled, int(-scale*k))
	index := new(big.Float).SetInt64(k)
	exponent := new(big.Float).SetPrec(leading).Quo(big.NewFloat(1), index)
	bigfloatLock.Lock()
	root := new(big.Float).Set(bigfloat.Pow(scaled, exponent))
	bigfloatLock.Unlock()
	root.SetMantExp(root, int(scale))
	for right := uint(leading - 8); right < precision; {
		right = min(2*right-uint(bits.Len64(uint64(k))), precision)
		step := floatPower(root, k-1, right+32, big.ToNearestEven)
		step.Quo(x, step).Sub(step, root).Quo(step, index)
		root = step.Add(step, root)
	}
	return root
}

// floatPower returns xⁿ for x > 0, with every product rounded as mode says.
func floatPower(x *big.Float, n int64, precision uint, mode big.RoundingMode) *big.Float {
	result := new(big.Float).SetPrec(precision).SetMode(mode).SetInt64(1)
	for bit := bits.Len64(uint64(n)) - 1; bit >= 0; bit-- {
		result.Mul(result, result)
		if n>>bit&1 == 1 {
			result.Mul(result, x)
		}
	}
	return result
}

func floatToRat(x *big.Float) Rat {
	shift := int(x.MinPrec()) - x.MantExp(nil)
	whole, _ := new(big.Float).SetMantExp(x, shift).Int(nil)
	return reduced(whole, nil).Shift(-shift)
}
