package exact

import "math"

// An Algebraic is a real number built from rationals by arithmetic, square roots and
// RealRoots. Its sign is always decided: by a float64 enclosure that it carries, by
// enclosures of twice and then many times the bits, and at last by exact arithmetic in the field of its roots.
// The degree of that field is exponential in the number of roots in the expression, so
// the type is for formulas with a handful.
//
// The zero value is 0. A value never changes, and keeps alive all that it was built from.
type Algebraic struct{ *algebraicTerm }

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
	box  Interval
	a, b *algebraicTerm
	leaf *algebraicLeaf
	op   algebraicOp
}

// An algebraicLeaf is the rational lo, a Quad, or the one root of a polynomial between lo and hi.
type algebraicLeaf struct {
	lo, hi     Rat
	quad       *Quad
	polynomial []Algebraic
	rising     int // the sign at hi
}

func floatTerm(f float64) Algebraic {
	if f == 0 {
		return Algebraic{}
	}
	return Algebraic{&algebraicTerm{box: Interval{mid: f}}}
}

// Algebraic returns x as an Algebraic.
func (x Rat) Algebraic() Algebraic {
	box := x.Interval()
	if box.rad == 0 {
		return floatTerm(box.mid)
	}
	return Algebraic{&algebraicTerm{op: algebraicRat, box: box, leaf: &algebraicLeaf{lo: x}}}
}

// Interval returns the enclosure that x carries.
func (x Algebraic) Interval() Interval {
	if x.algebraicTerm == nil {
		return Interval{}
	}
	return x.box
}

func (x Algebraic) join(op algebraicOp, y Algebraic, box Interval) Algebraic {
	return Algebraic{&algebraicTerm{op: op, box: box, a: x.algebraicTerm, b: y.algebraicTerm}}
}

// exactSum returns a + b, and whether no rounding took place. Subtracting the larger
// term from a rounded sum is exact, so one of the two tests sees any rounding.
func exactSum(a, b float64) (float64, bool) {
	sum := a + b
	return sum, sum-a == b && sum-b == a
}

// Add returns x + y.
func (x Algebraic) Add(y Algebraic) Algebraic {
	switch {
	case x.algebraicTerm == nil:
		return y
	case y.algebraicTerm == nil:
		return x
	case x.op == algebraicFloat && y.op == algebraicFloat:
		if sum, ok := exactSum(x.box.mid, y.box.mid); ok {
			return floatTerm(sum)
		}
	}
	return x.join(algebraicSum, y, x.box.Add(y.box))
}

// Sub returns x − y.
func (x Algebraic) Sub(y Algebraic) Algebraic {
	switch {
	case y.algebraicTerm == nil:
		return x
	case x == y:
		return Algebraic{}
	case (x.algebraicTerm == nil || x.op == algebraicFloat) && y.op == algebraicFloat:
		if sum, ok := exactSum(x.Interval().mid, -y.box.mid); ok {
			return floatTerm(sum)
		}
	case x.algebraicTerm != nil && x.op == algebraicRat && y.op == algebraicRat:
		return x.leaf.lo.Sub(y.leaf.lo).Algebraic()
	}
	return x.join(algebraicDifference, y, x.Interval().Sub(y.box))
}

// Neg returns −x.
func (x Algebraic) Neg() Algebraic { return Algebraic{}.Sub(x) }

// Mul returns x·y.
func (x Algebraic) Mul(y Algebraic) Algebraic {
	if x.algebraicTerm == nil || y.algebraicTerm == nil {
		return Algebraic{}
	}
	if x.op == algebraicFloat && y.op == algebraicFloat {
		// Away from underflow, the rounding error of a product is itself a float64.
		if p := float64(x.box.mid * y.box.mid); math.Abs(p) > 0x1p-900 && math.FMA(x.box.mid, y.box.mid, -p) == 0 {
			return floatTerm(p)
		}
	}
	return x.join(algebraicProduct, y, x.box.Mul(y.box))
}

// Inverse returns 1/x, and false if x is zero.
func (x Algebraic) Inverse() (Algebraic, bool) {
	if x.Sign() == 0 {
		return Algebraic{}, false
	}
	return x.join(algebraicInverse, Algebraic{}, Exactly(1).Quo(x.box)), true
}

// Sqrt returns the square root, and false if x is negative.
func (x Algebraic) Sqrt() (Algebraic, bool) {
	if sign := x.Sign(); sign <= 0 {
		return Algebraic{}, sign == 0
	}
	if x.op == algebraicFloat && x.box.mid > 0x1p-900 {
		if root := math.Sqrt(x.box.mid); math.FMA(root, root, -x.box.mid) == 0 {
			return floatTerm(root), true
		}
	}
	return x.join(algebraicSqrt, Algebraic{}, x.box.Sqrt()), true
}

// Sign returns −1, 0 or +1.
func (x Algebraic) Sign() int {
	if x.algebraicTerm == nil {
		return 0
	}
	if sign, sure := x.box.Sign(); sure {
		return sign
	}
	if sign, sure := x.wide().interval().Sign(); sure {
		return sign
	}
	return newRefinement(x).sign()
}

// Cmp returns the sign of x − y.
func (x Algebraic) Cmp(y Algebraic) int {
	if sign, sure := x.Interval().Sub(y.Interval()).Sign(); sure {
		return sign
	}
	if x.algebraicTerm != nil && y.algebraicTerm != nil && x.op == algebraicSqrt && y.op == algebraicSqrt {
		return Algebraic{x.a}.Cmp(Algebraic{y.a})
	}
	if p, ok := x.Quad(); ok {
		if q, ok := y.Quad(); ok {
			return p.Cmp(q)
		}
	}
	return x.Sub(y).Sign()
}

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
	below, above := newRefinement(x), newRefinement(y)
	for precision := uint(firstBits); ; precision *= 2 {
		a, okA := below.enclose(precision)
		b, okB := above.enclose(precision)
		if okA && okB && a.hi.Cmp(b.lo) < 0 {
			return floatToRat(a.hi).Add(floatToRat(b.lo)).Shift(-1), true
		}
	}
}
