package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func ratOf(x float64) Rat {
	r, _ := FromFloat64(x)
	return r
}

func endsOf(x Interval) [2]Rat {
	return [2]Rat{ratOf(x.mid).Sub(ratOf(x.rad)), ratOf(x.mid).Add(ratOf(x.rad))}
}

func isBetween(x Rat, ends [2]Rat) bool { return ends[0].Cmp(x) <= 0 && x.Cmp(ends[1]) <= 0 }

func powerOf(x Rat, n int64) Rat {
	result := Int(1)
	for range n {
		result = result.Mul(x)
	}
	return result
}

// holdsPower reports whether x^(n/k) is between two ends.
func holdsPower(ends [2]Rat, x Rat, n, k int64) bool {
	return isBetween(powerOf(x, n), [2]Rat{powerOf(Max(ends[0], Rat{}), k), powerOf(ends[1], k)})
}

// The extremes of each operation are at the ends of its operands, so there a radius has
// nothing to spare. Some operands are points, and some results underflow.
func TestIntervalsHoldTheirExtremes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	operand := func() Interval {
		mid := math.Ldexp(1+random.Float64(), [...]int{0, 0, 0, -530, -1050, 400}[random.IntN(6)])
		return Around(mid, mid*random.Float64()*[...]float64{0, 0x1p-50, 0.9}[random.IntN(3)])
	}
	for range 1500 {
		x, y := operand(), operand()
		for _, a := range endsOf(x) {
			require.True(t, isBetween(a, [2]Rat{ratOf(x.Lo()), ratOf(x.Hi())}), "the ends of %v", x)
			require.True(t, holdsPower(endsOf(x.Sqrt()), a, 1, 2), "the root of %v", x)
			for _, b := range endsOf(y) {
				for i, result := range [...]Interval{x.Add(y), x.Sub(y), x.Mul(y), x.Quo(y)} {
					want := [...]func(Rat) Rat{a.Add, a.Sub, a.Mul, a.MustQuo}[i](b)
					require.True(t, !(result.rad < math.Inf(1)) || isBetween(want, endsOf(result)), "%v %c %v", x, "+-*/"[i], y)
				}
			}
		}
	}
}

func TestPowersAndBigIntervalsHoldTheirValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		x, y := Int(1+random.Int64N(1e9)).MustQuo(Int(7e8)), Int(random.Int64N(1e9)-5e8).MustQuo(Int(3e8))
		n, k := 1+random.Int64N(2), 3+2*random.Int64N(3)
		exponent := Int(n).MustQuo(Int(k))
		require.True(t, isBetween(x, endsOf(x.Interval())), x)
		wide := Around(x.Float64(), x.Float64()/1000)
		require.True(t, holdsPower(endsOf(wide.Pow(exponent)), endsOf(wide)[0], n, k), x)

		bounds := func(box BigInterval) [2]Rat {
			lo, hi, ok := box.Bounds()
			require.True(t, ok)
			return [2]Rat{lo, hi}
		}
		a, b := x.BigInterval(32), y.BigInterval(32)
		require.True(t, isBetween(x.Add(y), bounds(a.Add(b))))
		require.True(t, isBetween(x.Mul(y), bounds(a.Mul(b))))
		require.True(t, isBetween(y.MustQuo(x), bounds(b.Quo(a))))
		require.True(t, holdsPower(bounds(a.Pow(exponent)), x, n, k))
	}
}

// The ends have every pattern of signs, and more bits than the results.
func TestEnclosuresHoldTheirExtremes(t *testing.T) {
	ends := []Rat{Int(-1e15 - 1), Int(-3e14 - 7), {}, Int(2e14 + 3), Int(9e14 + 1)}
	var all []enclosure
	for i, lo := range ends {
		for _, hi := range ends[i:] {
			all = append(all, enclosure{encloseRat(lo, 64).lo, encloseRat(hi, 64).hi})
		}
	}
	for _, op := range []struct {
		enclosed func(x, y enclosure, precision uint) enclosure
		exact    func(x, y Rat) Rat
	}{{enclosure.add, Rat.Add}, {enclosure.sub, Rat.Sub}, {enclosure.mul, Rat.Mul}} {
		for _, x := range all {
			for _, y := range all {
				got := op.enclosed(x, y, 20)
				for _, pair := range [][2]*big.Float{{x.lo, y.lo}, {x.lo, y.hi}, {x.hi, y.lo}, {x.hi, y.hi}} {
					want := op.exact(floatToRat(pair[0]), floatToRat(pair[1]))
					require.True(t, isBetween(want, [2]Rat{floatToRat(got.lo), floatToRat(got.hi)}), "%v, %v", x, y)
				}
			}
		}
	}
}

// The proposed root of a number this near to a cube is the cube's own.
func TestRootBoundsAreProved(t *testing.T) {
	for side, mode := range map[int]big.RoundingMode{-1: big.ToNegativeInf, 1: big.ToPositiveInf} {
		x := encloseRat(Int(27).Add(Int(int64(side)).Shift(-300)), 400).lo
		require.Equal(t, side, rootBound(x, 3, 64, mode).Cmp(big.NewFloat(3)))
	}
}

// Where a product underflows, so does the FMA that would show its error.
func TestUnderflowIsNotTakenForExactness(t *testing.T) {
	const small = (1 + 0x1p-52) * 0x1p-530
	require.Zero(t, exactly(small).Mul(exactly(small)).Cmp(ratOf(small).Mul(ratOf(small)).Algebraic()))
	root, _ := exactly(0x3p-1060).Sqrt()
	require.Zero(t, root.Mul(root).Cmp(exactly(0x3p-1060)))
}
