package fuzz

// The naive areas cut the figure into small convex or monotone pieces, with no vertices, edges or
// signs: in the plane into vertical slabs, and on the sphere by clipping the octants. They work in
// long floats. Areas are continuous, so a tie may fall either way.

import (
	"math/big"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A long is a float. A result has the greater precision of its operands.
type long struct{ *big.Float }

func longOf(x exact.Rat, bits uint) long { return long{new(big.Float).SetPrec(bits).SetRat(x.Big())} }

func (x long) add(y long) long  { return long{new(big.Float).Add(x.Float, y.Float)} }
func (x long) sub(y long) long  { return long{new(big.Float).Sub(x.Float, y.Float)} }
func (x long) mul(y long) long  { return long{new(big.Float).Mul(x.Float, y.Float)} }
func (x long) quo(y long) long  { return long{new(big.Float).Quo(x.Float, y.Float)} }
func (x long) shift(n int) long { return long{new(big.Float).SetMantExp(x.Float, n)} }
func (x long) cmp(y long) int   { return x.Cmp(y.Float) }
func (x long) whole(n int) long { return long{new(big.Float).SetPrec(x.Prec()).SetInt64(int64(n))} }

func (x long) rat() exact.Rat {
	r, _ := x.Rat(nil)
	return exact.FromBig(r)
}

// sqrt takes what rounding made negative for 0.
func (x long) sqrt() long {
	if x.Sign() <= 0 {
		return x.whole(0)
	}
	return long{new(big.Float).Sqrt(x.Float)}
}

// series sums terms until they no longer count.
func series(first long, next func(term long, k int) long) long {
	sum := first
	for term, k := first, 1; term.Sign() != 0 && term.MantExp(nil) > first.MantExp(nil)-int(first.Prec()); k++ {
		term = next(term, k)
		sum = sum.add(term)
	}
	return sum
}

func (x long) arctan() long {
	if x.Sign() != 0 && x.MantExp(nil) > -6 {
		return x.quo(x.mul(x).add(x.whole(1)).sqrt().add(x.whole(1))).arctan().shift(1)
	}
	square := x.mul(x)
	return series(x, func(term long, k int) long { return term.mul(square).mul(x.whole(1 - 2*k)).quo(x.whole(2*k + 1)) })
}

func sinDegrees(degrees exact.Rat, bits uint) long {
	x := longOf(degrees.MustQuo(exact.Int(45)), bits).mul(longOf(exact.Int(1), bits).arctan())
	return series(x, func(term long, k int) long { return term.mul(x).mul(x).quo(x.whole(-2 * k * (2*k + 1))) })
}

// A curve is the set where square·(x² + y²) + a·x + b·y + c is zero: a circle, or a line if square is 0.
type curve struct{ square, a, b, c exact.Rat }

func curveOf(circle predicates.Circle) curve {
	x, y := circle.Center().X, circle.Center().Y
	return curve{exact.Int(1), x.Shift(1).Neg(), y.Shift(1).Neg(), x.Mul(x).Add(y.Mul(y)).Sub(circle.SquaredRadius())}
}

// less returns p·k − q·l.
func (p curve) less(k exact.Rat, q curve, l exact.Rat) curve {
	mix := func(x, y exact.Rat) exact.Rat { return x.Mul(k).Sub(y.Mul(l)) }
	return curve{mix(p.square, q.square), mix(p.a, q.a), mix(p.b, q.b), mix(p.c, q.c)}
}

func (p curve) circle() (x, y, squaredRadius exact.Rat) {
	x, y = p.a.MustQuo(p.square.Shift(1)).Neg(), p.b.MustQuo(p.square.Shift(1)).Neg()
	return x, y, x.Mul(x).Add(y.Mul(y)).Sub(p.c.MustQuo(p.square))
}

// quadraticRoots solves a·x² + b·x + c = 0.
func quadraticRoots(a, b, c exact.Rat, bits uint) []long {
	switch disc := b.Mul(b).Sub(a.Mul(c).Shift(2)); {
	case a.Sign() == 0 && b.Sign() != 0:
		return []long{longOf(c.Neg().MustQuo(b), bits)}
	case a.Sign() != 0 && disc.Sign() >= 0:
		middle, half := longOf(b.Neg().MustQuo(a.Shift(1)), bits), longOf(disc, bits).sqrt().quo(longOf(a.Shift(1), bits))
		return []long{middle.sub(half), middle.add(half)}
	}
	return nil
}

// walls returns the x of each point where a curve turns back or meets another, ascending.
func walls(curves []curve, bits uint) (xs []long) {
	for i, p := range curves {
		if p.square.Sign() != 0 {
			x, _, squaredRadius := p.circle()
			xs = append(xs, quadraticRoots(exact.Int(1), x.Shift(1).Neg(), x.Mul(x).Sub(squaredRadius), bits)...)
		} else if p.b.Sign() == 0 {
			xs = append(xs, quadraticRoots(p.square, p.a, p.c, bits)...)
		}
		for _, line := range curves[:i] {
			q := p
			if q.square.Sign() == 0 {
				q, line = line, q
			} else {
				line = line.less(q.square, q, line.square)
			}
			if line.b.Sign() == 0 {
				xs = append(xs, quadraticRoots(line.square, line.a, line.c, bits)...)
				continue
			}
			m, k := line.a.MustQuo(line.b).Neg(), line.c.MustQuo(line.b).Neg()
			xs = append(xs, quadraticRoots(q.square.Mul(m.Mul(m).Add(exact.Int(1))), q.square.Mul(m).Mul(k).Shift(1).Add(q.a).Add(q.b.Mul(m)),
				q.square.Mul(k).Mul(k).Add(q.b.Mul(k)).Add(q.c), bits)...)
		}
	}
	slices.SortFunc(xs, long.cmp)
	return xs
}

// A strand is a curve's height in the middle of a slab, and its integral across.
type strand struct{ height, integral long }

// strands returns a function for those of a curve.
func (p curve) strands(bits uint) func(left, right long) []strand {
	if p.square.Sign() == 0 {
		return func(left, right long) []strand {
			if p.b.Sign() == 0 {
				return nil
			}
			y := left.add(right).shift(-1).mul(longOf(p.a, bits)).add(longOf(p.c, bits)).quo(longOf(p.b.Neg(), bits))
			return []strand{{y, y.mul(right.sub(left))}}
		}
	}
	exactX, exactY, exactSquare := p.circle()
	cx, cy, square := longOf(exactX, bits), longOf(exactY, bits), longOf(exactSquare, bits)
	height := func(x long) long { return square.sub(x.sub(cx).mul(x.sub(cx))).sqrt() }
	var lastX, last long
	antiderivative := func(x long) long {
		if x != lastX {
			u, h := x.sub(cx), height(x)
			lastX, last = x, u.mul(h).shift(-1).add(square.mul(u.quo(square.sqrt().add(h)).arctan()))
		}
		return last
	}
	return func(left, right long) []strand {
		h := height(left.add(right).shift(-1))
		if h.Sign() == 0 {
			return nil
		}
		base, before := cy.mul(right.sub(left)), antiderivative(left)
		bulge := antiderivative(right).sub(before)
		return []strand{{cy.sub(h), base.sub(bulge)}, {cy.add(h), base.add(bulge)}}
	}
}

// slabAreas adds up the pieces between some curves, by what classify makes of a point in each.
// It leaves out the slabs that wanted refuses, if that is not nil.
func slabAreas(curves []curve, bits uint, wanted func(x long) bool, classify func(x, y long) int) map[int]long {
	var makers []func(left, right long) []strand
	for _, p := range curves {
		makers = append(makers, p.strands(bits))
	}
	areas, xs := map[int]long{}, walls(curves, bits)
	for i := 1; i < len(xs); i++ {
		x := xs[i-1].add(xs[i]).shift(-1)
		if x.cmp(xs[i-1]) == 0 || x.cmp(xs[i]) == 0 || wanted != nil && !wanted(x) {
			continue
		}
		var strands []strand
		for _, maker := range makers {
			strands = append(strands, maker(xs[i-1], xs[i])...)
		}
		slices.SortFunc(strands, func(s, t strand) int { return s.height.cmp(t.height) })
		for k := 1; k < len(strands); k++ {
			class, area := classify(x, strands[k-1].height.add(strands[k].height).shift(-1)), strands[k].integral.sub(strands[k-1].integral)
			if sum, ok := areas[class]; ok {
				area = area.add(sum)
			}
			areas[class] = area
		}
	}
	return areas
}

type longVector [3]long

func (v longVector) dot(w longVector) long {
	return v[0].mul(w[0]).add(v[1].mul(w[1])).add(v[2].mul(w[2]))
}

// less returns v·k − w·l.
func (v longVector) less(k long, w longVector, l long) (mix longVector) {
	for axis := range mix {
		mix[axis] = v[axis].mul(k).sub(w[axis].mul(l))
	}
	return mix
}

func (v longVector) unit() longVector {
	length := v.dot(v).sqrt()
	return longVector{v[0].quo(length), v[1].quo(length), v[2].quo(length)}
}

// naiveSphereArea clips each octant to where one unit vector is nearer than the others.
func naiveSphereArea(site longVector, others []longVector) long {
	zero, one := site[0].whole(0), site[0].whole(1)
	area := zero
	for octant := range 8 {
		x, y, z := one.whole(1-octant&1*2), one.whole(1-octant&2), one.whole(1-octant&4/2)
		polygon := []longVector{{x, zero, zero}, {zero, y, zero}, {zero, zero, z}}
		for _, other := range others {
			pole := site.less(one, other, one)
			var kept []longVector
			for i, p := range polygon {
				q := polygon[(i+1)%len(polygon)]
				here, there := p.dot(pole), q.dot(pole)
				if here.Sign() >= 0 {
					kept = append(kept, p)
				}
				if here.Sign()*there.Sign() < 0 {
					kept = append(kept, q.less(here.quo(here.sub(there)), p, there.quo(here.sub(there))).unit())
				}
			}
			polygon = kept
		}
		// By Van Oosterom and Strackee's formula.
		for i := 2; i < len(polygon); i++ {
			a, b, c := polygon[0], polygon[i-1], polygon[i]
			volume := a.dot(longVector{b[1].mul(c[2]).sub(b[2].mul(c[1])), b[2].mul(c[0]).sub(b[0].mul(c[2])), b[0].mul(c[1]).sub(b[1].mul(c[0]))})
			area = area.add(volume.mul(x.mul(y).mul(z)).quo(one.add(a.dot(b)).add(b.dot(c)).add(c.dot(a))).arctan().shift(1))
		}
	}
	return area
}
