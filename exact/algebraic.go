package exact

import (
	"math"

	"github.com/unround/unround/internal/dd"
)

// An Algebraic is a real number built from rationals by arithmetic, square roots and
// RealRoots. Its sign is always decided: by enclosures in float64 and in double-doubles, by exact
// arithmetic in machine words, by enclosures of many times the bits, and at last by exact
// arithmetic in the field of its roots. The degree of that field is exponential in the number of
// roots in the expression, so the type is for formulas with a handful.
//
// The zero value is 0. A value never changes, and keeps alive all that it was built from.
type Algebraic struct {
	*algebraicTerm
	arena *algebraicArena // where to make what is computed from it
}

type algebraicOp uint8

const (
	algebraicFloat algebraicOp = iota // the midpoint of the box
	algebraicRat
	algebraicQuad
	algebraicSum
	algebraicDifference
	algebraicProduct
	algebraicInverse
	algebraicSqrt
	algebraicRoot
)

type algebraicTerm struct {
	box      Interval
	cachedDD dd.Interval // if hasDD
	a, b     *algebraicTerm
	leaf     *algebraicLeaf
	op       algebraicOp
	hasDD    bool
}

// An algebraicLeaf is the rational lo, a Quad, or the one root of a polynomial between lo and hi.
type algebraicLeaf struct {
	lo, hi     Rat
	quad       *Quad
	polynomial []Algebraic
	rising     int       // the sign at hi
	fine       enclosure // of a root that floats could not bracket, so that it is sought only once
}

// Algebraic returns x as an Algebraic.
func (x Rat) Algebraic() Algebraic { return (*algebraicArena)(nil).rat(x) }

func (a *algebraicArena) rat(x Rat) Algebraic {
	box := x.Interval()
	if box.rad == 0 {
		return a.float(box.mid)
	}
	return a.term(algebraicRat, box, nil, nil, &algebraicLeaf{lo: x})
}

// Interval returns the enclosure that x carries.
func (x Algebraic) Interval() Interval {
	if x.algebraicTerm == nil {
		return Interval{}
	}
	return x.box
}

// exactSum returns a + b, and whether no rounding took place. Subtracting the larger
// term from a rounded sum is exact, so one of the two tests sees any rounding.
func exactSum(a, b float64) (float64, bool) {
	sum := a + b
	return sum, sum-a == b && sum-b == a
}

func (x Algebraic) arenaWith(y Algebraic) *algebraicArena {
	if x.arena != nil {
		return x.arena
	}
	return y.arena
}

// Add returns x + y.
func (x Algebraic) Add(y Algebraic) Algebraic {
	in := x.arenaWith(y)
	switch {
	case x.algebraicTerm == nil:
		return in.Bind(y)
	case y.algebraicTerm == nil:
		return in.Bind(x)
	case x.op == algebraicFloat && y.op == algebraicFloat:
		if sum, ok := exactSum(x.box.mid, y.box.mid); ok {
			return in.float(sum)
		}
	}
	return in.term(algebraicSum, x.box.Add(y.box), x.algebraicTerm, y.algebraicTerm, nil)
}

// Sub returns x − y.
func (x Algebraic) Sub(y Algebraic) Algebraic {
	in := x.arenaWith(y)
	switch {
	case y.algebraicTerm == nil:
		return in.Bind(x)
	case x.algebraicTerm == y.algebraicTerm:
		return Algebraic{arena: in}
	case (x.algebraicTerm == nil || x.op == algebraicFloat) && y.op == algebraicFloat:
		if sum, ok := exactSum(x.Interval().mid, -y.box.mid); ok {
			return in.float(sum)
		}
	case x.algebraicTerm != nil && x.op == algebraicRat && y.op == algebraicRat:
		return in.rat(x.leaf.lo.Sub(y.leaf.lo))
	}
	return in.term(algebraicDifference, x.Interval().Sub(y.box), x.algebraicTerm, y.algebraicTerm, nil)
}

// Neg returns −x.
func (x Algebraic) Neg() Algebraic { return Algebraic{}.Sub(x) }

// Mul returns x·y.
func (x Algebraic) Mul(y Algebraic) Algebraic {
	in := x.arenaWith(y)
	if x.algebraicTerm == nil || y.algebraicTerm == nil {
		return Algebraic{arena: in}
	}
	if x.op == algebraicFloat && y.op == algebraicFloat {
		// Away from underflow, the rounding error of a product is itself a float64.
		if p := float64(x.box.mid * y.box.mid); math.Abs(p) > 0x1p-900 && math.FMA(x.box.mid, y.box.mid, -p) == 0 {
			return in.float(p)
		}
	}
	return in.term(algebraicProduct, x.box.Mul(y.box), x.algebraicTerm, y.algebraicTerm, nil)
}

// Inverse returns 1/x, and false if x is zero.
func (x Algebraic) Inverse() (Algebraic, bool) {
	if x.Sign() == 0 {
		return Algebraic{arena: x.arena}, false
	}
	x = x.sharpened(veryLoose)
	return x.arena.term(algebraicInverse, Exactly(1).Quo(x.box), x.algebraicTerm, nil, nil), true
}

// Sqrt returns the square root, and false if x is negative.
func (x Algebraic) Sqrt() (Algebraic, bool) {
	if sign := x.Sign(); sign <= 0 {
		return Algebraic{arena: x.arena}, sign == 0
	}
	if x.op == algebraicFloat && x.box.mid > 0x1p-900 {
		if root := math.Sqrt(x.box.mid); math.FMA(root, root, -x.box.mid) == 0 {
			return x.arena.float(root), true
		}
	}
	x = x.sharpened(veryLoose)
	return x.arena.term(algebraicSqrt, x.box.Sqrt(), x.algebraicTerm, nil, nil), true
}

// Sign returns −1, 0 or +1.
func (x Algebraic) Sign() int {
	if sign, sure := x.Interval().Sign(); sure || x.algebraicTerm == nil {
		x.arena.count(byFilter)
		return sign
	}
	if sign, sure := x.doubleDouble().Sign(); sure {
		x.arena.count(byDD)
		return sign
	}
	if value, ok := multipliedOut(x.algebraicTerm); ok {
		sign, _ := value.mantissa.Sign()
		x.arena.count(byWords)
		return sign
	}
	x.arena.count(byBig)
	return newRefinement(x).sign()
}

// Cmp returns the sign of x − y.
func (x Algebraic) Cmp(y Algebraic) int {
	in := x.arenaWith(y)
	if sign, sure := x.Interval().Sub(y.Interval()).Sign(); sure || x.Interval() == y.Interval() && x.Interval().rad == 0 {
		in.count(byFilter)
		return sign
	}
	if x.algebraicTerm != nil && y.algebraicTerm != nil && x.op == algebraicSqrt && y.op == algebraicSqrt {
		return Algebraic{x.a, in}.Cmp(Algebraic{y.a, in})
	}
	if x.is(algebraicQuad) || y.is(algebraicQuad) {
		if p, ok := x.Quad(); ok {
			if q, ok := y.Quad(); ok {
				in.count(byBig)
				return p.Cmp(q)
			}
		}
	}
	return x.Sub(y).Sign()
}

func (x *algebraicTerm) is(op algebraicOp) bool { return x != nil && x.op == op }

// Between returns a rational strictly between x and y, and false if they are equal.
func (x Algebraic) Between(y Algebraic) (Rat, bool) {
	switch x.Cmp(y) {
	case 0:
		return Rat{}, false
	case 1:
		x, y = y, x
	}
	if middle := (x.Interval().Hi() + y.Interval().Lo()) / 2; x.Interval().Hi() < middle && middle < y.Interval().Lo() {
		between, _ := FromFloat64(middle) // finite, being between two floats
		return between, true
	}
	low, high := x.doubleDouble(), y.doubleDouble()
	middle := low.Add(high).Ldexp(-1)
	middle.Err = 0
	if rise, _ := middle.Sub(low).Sign(); rise > 0 {
		if rise, _ := high.Sub(middle).Sign(); rise > 0 {
			return middleOf(middle), true
		}
	}
	below, above := newRefinement(x), newRefinement(y)
	for precision := uint(firstBits); ; precision *= 2 {
		a, okA := below.enclose(precision)
		b, okB := above.enclose(precision)
		if okA && okB && a.hi.Cmp(b.lo) < 0 {
			return floatToRat(a.hi).Add(floatToRat(b.lo)).Shift(-1), true
		}
	}
}
