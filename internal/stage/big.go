package stage

import (
	"math/big"
	"sync"

	"github.com/unround/unround/exact"
)

// A Scratch lends big.Ints whose memory outlives the call, so that even the last
// stage seldom allocates.
type Scratch struct {
	Ints []*big.Int
	used int
}

var scratchPool = sync.Pool{New: func() any { return new(Scratch) }}

// Next lends one more.
func (s *Scratch) Next() *big.Int {
	if s.used == len(s.Ints) {
		s.Ints = append(s.Ints, new(big.Int))
	}
	s.used++
	return s.Ints[s.used-1]
}

// Release ends all the loans.
func (s *Scratch) Release() {
	s.used = 0
	scratchPool.Put(s)
}

// Integers returns a Scratch that starts with the arguments times L^degree, for
// an L that clears all denominators. No homogeneous formula changes its sign.
func Integers(degrees []int, args ...*exact.Rat) *Scratch {
	s := scratchPool.Get().(*Scratch)
	for range 2 * len(args) {
		s.Next()
	}
	nums, dens := s.Ints[:len(args)], s.Ints[len(args):2*len(args)]
	scale, square, work, rem := s.Next().SetInt64(1), s.Next().SetInt64(1), s.Next(), s.Next()
	powers := [...]*big.Int{1: scale, 2: square}
	for i, x := range args {
		if x.Fraction(nums[i], dens[i]); x.IsInt() {
			continue
		}
		if work.QuoRem(powers[degrees[i]], dens[i], rem); rem.Sign() != 0 {
			work.Quo(dens[i], work.GCD(nil, nil, rem, dens[i]))
			scale.Set(rem.Mul(scale, work))
			square.Mul(scale, scale)
		}
	}
	if scale.BitLen() > 1 {
		for i, num := range nums {
			work.QuoRem(powers[degrees[i]], dens[i], rem)
			num.Set(rem.Mul(num, work))
		}
	}
	return s
}
