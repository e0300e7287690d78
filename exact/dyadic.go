package exact

import (
	"math/big"
	"math/bits"
	"sync"

	"github.com/unround/unround/internal/words"
)

// Integers and floats have denominators that are powers of two, and so do their sums and
// products. Those need no greatest common divisor, and are worked out on the stack.

// isDyadic reports whether the denominator is a power of two.
func (x Rat) isDyadic() bool {
	if x.long == nil {
		return x.den1&(x.den1+1) == 0
	}
	return x.long.den == nil || int(x.long.den.TrailingZeroBits())+1 == x.long.den.BitLen()
}

func (x Rat) into(z *words.Dyadic) *words.Dyadic {
	if x.long == nil {
		return z.SetFraction(x.num, x.den1+1)
	}
	return z.SetBigFraction(&x.long.num, x.long.den)
}

type operation uint8

const (
	adding operation = iota
	subtracting
	multiplying
)

// inWords fails if the numbers are too long. Both must be dyadic.
func inWords(x Rat, op operation, y Rat) (_ Rat, ok bool) {
	var a, b, z words.Dyadic
	x.into(&a)
	y.into(&b)
	switch op {
	case adding:
		z.Add(&a, &b)
	case subtracting:
		z.Sub(&a, &b)
	default:
		z.Mul(&a, &b)
	}
	return fromWords(&z, 0)
}

// fromWords returns z·2ⁿ, in one allocation if it is of the usual length.
func fromWords(z *words.Dyadic, n int) (_ Rat, ok bool) {
	sign, ok := z.Sign()
	if sign == 0 {
		return Rat{}, ok
	}
	low, high := z.Span()
	twos := max(-low-n, 0)
	from := -twos - n
	if high-from < 64 && twos < 63 {
		return Rat{num: int64(sign) * int64(z.Bits(from)), den1: 1<<twos - 1}, true
	}
	room := new(struct {
		longRat
		limbs [3]big.Word
	})
	limbs := room.limbs[:0]
	if count := (high - from + bits.UintSize - 1) / bits.UintSize; count > len(room.limbs) {
		limbs = make([]big.Word, 0, count)
	}
	for ; from < high; from += bits.UintSize {
		limbs = append(limbs, big.Word(z.Bits(from)))
	}
	if room.num.SetBits(limbs); sign < 0 {
		room.num.Neg(&room.num)
	}
	if twos >= sharedPowers {
		room.den = new(big.Int).Lsh(bigOne, uint(twos))
	} else if twos > 0 {
		room.den = &powersOfTwo()[twos]
	}
	return Rat{den1: -1, long: &room.longRat}, true
}

const sharedPowers = 256

var powersOfTwo = sync.OnceValue(func() *[sharedPowers]big.Int {
	powers := new([sharedPowers]big.Int)
	for n := range powers {
		powers[n].SetBit(&powers[n], n, 1)
	}
	return powers
})
