// Package words is exact arithmetic in machine words on the stack. It settles the true
// ties that no enclosure can, without the allocations of math/big.
//
// Floats and integers are dyadic: each is an integer times a power of two, and so are their sums and
// products. A value is either exact or marked as lost, and a caller that finds it lost turns to big numbers.
//
// In reading order: dyadic.go has the schoolbook arithmetic, convert.go the ways in and
// out, and surd.go the signs and the rounding of numbers with a square root.
//
// The package imports nothing of the project but dd, so that package exact can use it.
package words

import "math/bits"

// capacity is enough for a polynomial of degree 30 in float64s of similar size.
const capacity = 32

// A Dyadic is an integer of up to 2,048 bits times a power of 2⁶⁴. The zero value is 0.
//
// As in math/big, a method sets and returns its receiver, which may be an operand.
// A result that does not fit is lost, and so is all that is computed from it.
type Dyadic struct {
	size, exp      int32 // the value is Σ limbs[i]·2^(64·(exp+i)); neither end limb is 0
	negative, lost bool
	limbs          [capacity]uint64
}

// Sign returns −1, 0 or +1, unless the value is lost.
func (x *Dyadic) Sign() (sign int, sure bool) {
	switch {
	case x.size == 0:
		return 0, !x.lost
	case x.negative:
		return -1, true
	}
	return 1, true
}

func (z *Dyadic) clear(lost bool) *Dyadic {
	z.size, z.exp, z.negative, z.lost = 0, 0, false, lost
	return z
}

// trim makes z of its first limbs, without the zeros at either end.
func (z *Dyadic) trim(size, exp int32, negative bool) *Dyadic {
	for size > 0 && z.limbs[size-1] == 0 {
		size--
	}
	if size == 0 {
		return z.clear(false)
	}
	if z.limbs[0] == 0 {
		zeros := int32(1)
		for z.limbs[zeros] == 0 {
			zeros++
		}
		size, exp = int32(copy(z.limbs[:], z.limbs[zeros:size])), exp+zeros
	}
	z.size, z.exp, z.negative, z.lost = size, exp, negative, false
	return z
}

// Set sets z to x.
func (z *Dyadic) Set(x *Dyadic) *Dyadic {
	z.size, z.exp, z.negative, z.lost = x.size, x.exp, x.negative, x.lost
	for i, limb := range x.limbs[:x.size] { //nolint:staticcheck // for so few words, copy is slower
		z.limbs[i] = limb
	}
	return z
}

// Neg sets z to −x.
func (z *Dyadic) Neg(x *Dyadic) *Dyadic {
	negative := !x.negative
	z.Set(x).negative = negative
	return z
}

// Add sets z to x + y.
func (z *Dyadic) Add(x, y *Dyadic) *Dyadic { return z.addSigned(x, y, y.negative) }

// Sub sets z to x − y.
func (z *Dyadic) Sub(x, y *Dyadic) *Dyadic { return z.addSigned(x, y, !y.negative) }

func (z *Dyadic) addSigned(x, y *Dyadic, yNegative bool) *Dyadic {
	if z == x || z == y {
		z.aside(x, y, false, yNegative)
		return z
	}
	return z.add(x, y, yNegative)
}

func (z *Dyadic) add(x, y *Dyadic, yNegative bool) *Dyadic {
	switch {
	case x.lost || y.lost:
		return z.clear(true)
	case y.size == 0:
		return z.Set(x)
	case x.size == 0:
		z.Set(y).negative = yNegative
		return z
	}
	exp := min(x.exp, y.exp)
	size := max(x.exp+x.size, y.exp+y.size) - exp
	if size >= capacity {
		return z.clear(true)
	}
	negative, subtract := x.negative, x.negative != yNegative
	if subtract && x.below(y) {
		x, y, negative = y, x, yNegative
	}
	sum := z.limbs[:size]
	var carry uint64
	if subtract {
		for i := range sum {
			sum[i], carry = bits.Sub64(x.limb(exp+int32(i)), y.limb(exp+int32(i)), carry)
		}
	} else {
		for i := range sum {
			sum[i], carry = bits.Add64(x.limb(exp+int32(i)), y.limb(exp+int32(i)), carry)
		}
	}
	z.limbs[size] = carry
	return z.trim(size+1, exp, negative)
}

// limb returns the digit of 2^(64·place).
func (x *Dyadic) limb(place int32) uint64 {
	if i := uint32(place - x.exp); i < uint32(x.size) {
		return x.limbs[i%capacity]
	}
	return 0
}

// below reports whether |x| < |y|, where neither is 0.
func (x *Dyadic) below(y *Dyadic) bool {
	for place := max(x.exp+x.size, y.exp+y.size) - 1; place >= y.exp; place-- {
		if a, b := x.limb(place), y.limb(place); a != b {
			return a < b
		}
	}
	return false
}

// Mul sets z to x·y.
func (z *Dyadic) Mul(x, y *Dyadic) *Dyadic {
	if z == x || z == y {
		z.aside(x, y, true, false)
		return z
	}
	return z.mul(x, y)
}

func (z *Dyadic) mul(x, y *Dyadic) *Dyadic {
	size, exp := x.size+y.size, x.exp+y.exp
	switch {
	case x.size == 0 || y.size == 0:
		return z.clear(x.lost || y.lost)
	case size > capacity || exp < -1<<24 || exp > 1<<24:
		return z.clear(true)
	case x.size > y.size:
		x, y = y, x
	}
	long := y.limbs[:y.size]
	var carry uint64
	for j, b := range long {
		hi, lo := bits.Mul64(x.limbs[0], b)
		lo, over := bits.Add64(lo, carry, 0)
		z.limbs[j], carry = lo, hi+over
	}
	z.limbs[len(long)] = carry
	for i := 1; i < int(x.size); i++ {
		a, row := x.limbs[i], z.limbs[i:][:len(long)]
		carry = 0
		for j, b := range long {
			hi, lo := bits.Mul64(a, b)
			lo, over := bits.Add64(lo, row[j], 0)
			hi, _ = bits.Add64(hi, 0, over)
			row[j], over = bits.Add64(lo, carry, 0)
			carry, _ = bits.Add64(hi, 0, over)
		}
		z.limbs[i+len(long)] = carry
	}
	return z.trim(size, exp, x.negative != y.negative)
}

// aside computes into a spare value. It is apart so that only its callers pay for that.
//
//go:noinline
func (z *Dyadic) aside(x, y *Dyadic, multiply, yNegative bool) {
	var spare Dyadic
	if multiply {
		spare.mul(x, y)
	} else {
		spare.add(x, y, yNegative)
	}
	z.Set(&spare)
}
