package fuzz

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// determinant expands along the first column, in plain big.Rat.
func determinant(rows [][]*big.Rat) *big.Rat {
	if len(rows) == 0 {
		return big.NewRat(1, 1)
	}
	sum := new(big.Rat)
	for i := range rows {
		var minor [][]*big.Rat
		for j, row := range rows {
			if j != i {
				minor = append(minor, row[1:])
			}
		}
		term := new(big.Rat).Mul(rows[i][0], determinant(minor))
		if i%2 == 1 {
			term.Neg(term)
		}
		sum.Add(sum, term)
	}
	return sum
}

// bigSign is the orientation or, with one more point, the in-sphere test.
func bigSign(coordinates []*big.Rat, axes int) predicates.Sign {
	points := slices.Collect(slices.Chunk(coordinates, axes))
	last := points[len(points)-1]
	var rows [][]*big.Rat
	for _, p := range points[:len(points)-1] {
		var row []*big.Rat
		lift := new(big.Rat)
		for axis := range axes {
			d := new(big.Rat).Sub(p[axis], last[axis])
			row = append(row, d)
			lift.Add(lift, new(big.Rat).Mul(d, d))
		}
		rows = append(rows, append(row, lift)[:len(points)-1])
	}
	return predicates.Sign(determinant(rows).Sign())
}

// degenerateFloats returns points on one line, plane, circle or sphere, at any
// scale and offset, with some coordinates moved by a few units in the last place.
func degenerateFloats(s *source, points, axes int) (coordinates []float64) {
	exp := [...]int{0, 0, 0, 0, -3, 11, 40, -200, 200, -270, 250, -540, 505, -1074, -1040, 990}[s.below(16)]
	stretch := [...]float64{1, 1, 3, 257, 65537, 0.1, math.Pi, 1e9 + 7}[s.below(8)]
	offset := [...]float64{0, 0, 1, 1e6, 0.7, 1e15}[s.below(6)]
	nudged := s.below(2) == 1
	if exp > 900 {
		stretch, offset = min(stretch, 3), min(offset, 1)
	}
	for range points {
		p := []float64{float64(s.below(15) - 7), float64(s.below(15) - 7), 0}
		switch {
		case points == 3:
			p[1] = 3 * p[0]
		case points == 4 && axes == 3:
			p[2] = 2*p[0] - 3*p[1]
		case axes == 2:
			spoke := s.spoke(exact.Int(1))
			p[0], p[1] = spoke.X.Float64(), spoke.Y.Float64()
		default:
			sphere, turn := [...][3]float64{{9, 0, 0}, {1, 4, 8}, {4, 4, 7}, {3, 6, 6}}[s.below(4)], s.below(24)
			for axis := range p {
				p[axis] = sphere[(axis+turn)%3] * float64(1-turn>>axis&1*2)
			}
		}
		for _, x := range p[:axes] {
			x = math.Ldexp(float64(x*stretch)+offset, exp)
			if nudged {
				x = []float64{x, x, x, x, x, math.Nextafter(x, math.Inf(1)), math.Nextafter(x, math.Inf(-1)), x + 1}[s.below(8)]
			}
			coordinates = append(coordinates, x)
		}
	}
	return coordinates
}

// floatSign applies the predicate that takes so many coordinates.
func floatSign(c []float64) predicates.Sign {
	p, q := func(i int) *[2]float64 { return (*[2]float64)(c[2*i:]) }, func(i int) *[3]float64 { return (*[3]float64)(c[3*i:]) }
	switch len(c) {
	case 6:
		return predicates.Orient2D(p(0), p(1), p(2))
	case 8:
		return predicates.InCircle(p(0), p(1), p(2), p(3))
	case 12:
		return predicates.Orient3D(q(0), q(1), q(2), q(3))
	}
	return predicates.InSphere(q(0), q(1), q(2), q(3), q(4))
}

func FuzzPointPredicates(f *testing.F) {
	addSeeds(f, 3000, 64)
	f.Fuzz(func(t *testing.T, data []byte) {
		s := &source{data}
		shape := [...][2]int{{3, 2}, {4, 2}, {4, 3}, {5, 3}}[s.below(4)]
		divisor := exact.Int([...]int64{1, 1, 3, 10}[s.below(4)])
		c := degenerateFloats(s, shape[0], shape[1])
		var plain []*big.Rat
		var r []exact.Rat
		for _, x := range c {
			plain = append(plain, new(big.Rat).SetFloat64(x))
			r = append(r, exact.FromBig(plain[len(plain)-1]).MustQuo(divisor))
		}
		p := func(i int) predicates.Point { return predicates.Point{X: r[2*i], Y: r[2*i+1]} }
		q := func(i int) predicates.Point3 { return predicates.Point3{X: r[3*i], Y: r[3*i+1], Z: r[3*i+2]} }
		var k predicates.Kernel
		var ofRats predicates.Sign
		switch len(c) {
		case 6:
			ofRats = k.Orient2D(p(0), p(1), p(2))
		case 8:
			ofRats = k.InCircle(p(0), p(1), p(2), p(3))
		case 12:
			ofRats = k.Orient3D(q(0), q(1), q(2), q(3))
		default:
			ofRats = k.InSphere(q(0), q(1), q(2), q(3), q(4))
		}
		want := bigSign(plain, shape[1])
		require.Equal(t, want, floatSign(c), "floats %v", c)
		require.Equal(t, want, ofRats, "rationals %v", r)
	})
}

// A bigCrossing is (x + u√c, y + v√c) in plain big.Rat.
type bigCrossing struct {
	predicates.Crossing
	x, u, y, v, c *big.Rat
	key           exact.Interval
}

func add(a, b *big.Rat) *big.Rat { return new(big.Rat).Add(a, b) }
func sub(a, b *big.Rat) *big.Rat { return new(big.Rat).Sub(a, b) }
func mul(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }

// rootSign is the sign of a + b√c: x|x| grows with x.
func rootSign(a, b, c *big.Rat) int {
	return add(mul(a, new(big.Rat).Abs(a)), mul(mul(b, new(big.Rat).Abs(b)), c)).Sign()
}

// compareRoots is the sign of (a + b√c) − (d + e√f).
func compareRoots(a, b, c, d, e, f *big.Rat) int {
	a = sub(a, d)
	left, right := rootSign(a, b, c), e.Sign()*f.Sign()
	if left != right {
		return cmp.Compare(left, right)
	}
	return left * rootSign(sub(add(mul(a, a), mul(mul(b, b), c)), mul(mul(e, e), f)), mul(add(a, a), b), c)
}

func bigParts(c *predicates.Circle) (x, y, r2 *big.Rat) {
	return c.Center().X.Big(), c.Center().Y.Big(), c.SquaredRadius().Big()
}

// bigCrossings returns where on enters and leaves by, if they meet.
func bigCrossings(on, by *predicates.Circle) []bigCrossing {
	ax, ay, ar2 := bigParts(on)
	bx, by2, br2 := bigParts(by)
	dx, dy := sub(bx, ax), sub(by2, ay)
	dd := add(mul(dx, dx), mul(dy, dy))
	if dd.Sign() == 0 {
		return nil
	}
	along := new(big.Rat).Quo(add(dd, sub(ar2, br2)), add(dd, dd))
	c := sub(new(big.Rat).Quo(ar2, dd), mul(along, along))
	if c.Sign() < 0 {
		return nil
	}
	x, y := add(ax, mul(along, dx)), add(ay, mul(along, dy))
	return []bigCrossing{
		{Crossing: predicates.Crossing{On: on, By: by}, x: x, u: dy, y: y, v: new(big.Rat).Neg(dx), c: c},
		{Crossing: predicates.Crossing{On: on, By: by, Leaves: true}, x: x, u: new(big.Rat).Neg(dy), y: y, v: dx, c: c},
	}
}

func (p bigCrossing) inside(c *predicates.Circle) int {
	x, y, r2 := bigParts(c)
	x, y = sub(p.x, x), sub(p.y, y)
	half := add(mul(x, p.u), mul(y, p.v))
	return -rootSign(sub(add(add(mul(x, x), mul(y, y)), mul(add(mul(p.u, p.u), mul(p.v, p.v)), p.c)), r2), add(half, half), p.c)
}

func (p bigCrossing) upper() int {
	x, y, _ := bigParts(p.On)
	return cmp.Or(rootSign(sub(p.y, y), p.v, p.c), rootSign(sub(p.x, x), p.u, p.c))
}

func FuzzCirclePredicates(f *testing.F) {
	addSeeds(f, 500, 26)
	f.Fuzz(func(t *testing.T, data []byte) {
		circles := slices.DeleteFunc(decodeCircles(data), func(c predicates.Circle) bool { return c.SquaredRadius().Sign() == 0 })
		circles = circles[:min(len(circles), 4)]
		var k predicates.Kernel
		var all []bigCrossing
		for i := range circles {
			for j := range circles {
				found := bigCrossings(&circles[i], &circles[j])
				relation, enters, leaves := k.Meet(&circles[i], &circles[j])
				require.Equal(t, relation, k.Relate(&circles[j], &circles[i]))
				require.Equal(t, found != nil && found[0].c.Sign() > 0, relation == predicates.Cross)
				require.Equal(t, found != nil && found[0].c.Sign() == 0, relation == predicates.TouchInside || relation == predicates.TouchOutside)
				if found != nil {
					found[0].key, found[1].key = enters, leaves
				}
				all = append(all, found...)
			}
		}
		for i, p := range all {
			for j := range circles {
				require.EqualValues(t, p.inside(&circles[j]), k.CrossingInside(&circles[j], p.Crossing))
			}
			for _, q := range all[:i+1] {
				byX := compareRoots(p.x, p.u, p.c, q.x, q.u, q.c)
				require.Equal(t, byX == 0 && compareRoots(p.y, p.v, p.c, q.y, q.v, q.c) == 0, k.Coincide(p.Crossing, q.Crossing))
				if p.On == q.On {
					order := cmp.Or(cmp.Compare(q.upper(), p.upper()), -p.upper()*byX)
					require.EqualValues(t, order, k.CompareCrossings(p.Crossing, q.Crossing))
					require.EqualValues(t, -order, k.CompareCrossings(q.Crossing, p.Crossing))
					if byKey, sure := p.key.Sub(q.key).Sign(); sure {
						require.Equal(t, order, byKey)
					}
				}
			}
		}
	})
}
