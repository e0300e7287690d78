package exact

import (
	"math"

	"github.com/unround/unround/internal/dd"
)

// doubleDouble encloses a term in a double-double. It writes only to a term of an arena, or a new one.
func (x *algebraicTerm) doubleDouble() dd.Interval {
	switch {
	case x == nil:
		return dd.Interval{}
	case x.hasDD:
		return x.cachedDD
	}
	switch x.op {
	case algebraicFloat:
		x.cachedDD = dd.Float(x.box.mid)
	case algebraicRat:
		x.cachedDD = x.leaf.lo.doubleDouble()
	case algebraicQuad:
		return x.leaf.quad.doubleDouble() // most are only rounded, which a Quad does itself
	case algebraicSum:
		x.cachedDD = x.a.doubleDouble().Add(x.b.doubleDouble())
	case algebraicDifference:
		x.cachedDD = x.a.doubleDouble().Sub(x.b.doubleDouble())
	case algebraicProduct:
		x.cachedDD = x.a.doubleDouble().Mul(x.b.doubleDouble())
	case algebraicInverse:
		x.cachedDD = dd.Float(1).Quo(x.a.doubleDouble())
	case algebraicSqrt:
		x.cachedDD = x.a.doubleDouble().Sqrt()
	case algebraicRoot:
		if x.leaf.fine.lo != nil {
			x.cachedDD = x.leaf.fine.doubleDouble()
			break
		}
		x.cachedDD = newtonStep(x.leaf.polynomial, dd.Interval{Hi: x.box.mid, Err: x.box.rad})
		if x.cachedDD.Err > math.Abs(x.cachedDD.Hi)*0x1p-90 && x.cachedDD.Err < x.box.rad {
			x.cachedDD = newtonStep(x.leaf.polynomial, x.cachedDD)
		}
	}
	x.hasDD = true
	return x.cachedDD
}

// newtonStep narrows the enclosure of a root, which is m − p(m)/p′(ξ) for its middle m and some ξ in it.
func newtonStep(p []Algebraic, root dd.Interval) dd.Interval {
	middle := dd.Interval{Hi: root.Hi, Lo: root.Lo}
	value := p[len(p)-1].doubleDouble()
	over, slope := value, value
	for i := len(p) - 2; i >= 0; i-- {
		c := p[i].doubleDouble()
		if value = value.Mul(middle).Add(c); i > 0 {
			over = over.Mul(root).Add(c)
			slope = slope.Mul(root).Add(over)
		}
	}
	return middle.Sub(value.Quo(slope))
}

// intervalOf encloses a double-double in a float interval.
func intervalOf(x dd.Interval) Interval { return Exactly(x.Hi).Add(Around(x.Lo, x.Err)) }

// middleOf returns the middle of a finite double-double.
func middleOf(x dd.Interval) Rat {
	hi, _ := FromFloat64(x.Hi)
	lo, _ := FromFloat64(x.Lo)
	return hi.Add(lo)
}

// An enclosure is loose, or very loose, if its radius is above this share of its middle.
const loose, veryLoose = 0x1p-36, 0x1p-16

func (x Interval) isWithin(share float64) bool { return x.rad <= math.Abs(x.mid)*share }

// sharpened returns x with tighter enclosures, if cancellation has left its box wider than a share of it.
func (x Algebraic) sharpened(share float64) Algebraic {
	if x.Interval().isWithin(share) || x.op == algebraicRoot {
		return x
	}
	near := x.doubleDouble()
	if !intervalOf(near).isWithin(share) {
		if value, ok := multipliedOut(x.algebraicTerm); ok && value.mantissa.Hi == 0 {
			return Algebraic{arena: x.arena}
		} else if ok {
			near = value.unscaled()
		} else if fine, ok := newRefinement(x).enclose(4 * firstBits); ok {
			near = fine.doubleDouble()
		}
	}
	sharp := x.arena.term(x.op, intervalOf(near), x.a, x.b, x.leaf)
	sharp.cachedDD, sharp.hasDD = near, true
	return sharp
}

// doubleDouble is lo + [0, 1]·(hi − lo).
func (x enclosure) doubleDouble() dd.Interval {
	lo, hi := floatToRat(x.lo).doubleDouble(), floatToRat(x.hi).doubleDouble()
	return lo.Add(dd.Interval{Hi: 0.5, Err: 0.5}.Mul(hi.Sub(lo)))
}
