package exact

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/internal/dd"
)

func exactly(f float64) Algebraic { return (*algebraicArena)(nil).float(f) }

// holds reports whether a double-double encloses x, by big numbers alone.
func holds(near dd.Interval, x Algebraic) bool {
	off, err := FromFloat64(near.Err + (near.Hi - near.Hi))
	if err != nil {
		return true
	}
	side := func(end Rat) int { return newRefinement(x.Sub(middleOf(near).Add(end).Algebraic())).sign() }
	return side(off.Neg()) >= 0 && side(off) <= 0
}

func TestAlgebraicDDHoldsItsValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	sharp := 0
	for range 200 {
		size := []int{0, 0, 0, -530, 500, -1040, 1000}[random.IntN(7)]
		leaf := func() Algebraic {
			return Int(1 + random.Int64N(1<<40)).MustQuo(Int([]int64{1, 3}[random.IntN(2)])).Shift(size - 20).Algebraic()
		}
		// Cancellation leaves an operand whose error matters as much as its value.
		operand := func() Algebraic {
			x, large := leaf(), leaf().Mul(rootOf(Int(2).Shift([]int{0, 120, 200}[random.IntN(3)]).Algebraic()))
			if random.IntN(2) == 0 {
				return x
			}
			return x.Add(large).Sub(large)
		}
		x, y := operand(), operand()
		inverse, _ := x.Inverse()
		cubic, _ := RealRoots(x.Neg(), y, Algebraic{}, leaf())
		for i, z := range []Algebraic{x, x.Add(y), x.Sub(y), x.Mul(y), inverse, rootOf(x), cubic[0], x.sharpened(loose), cubic[0].Add(x).sharpened(loose)} {
			near := z.doubleDouble()
			require.True(t, holds(near, z), "operation %d at size %d", i, size)
			require.True(t, holds(dd.Interval{Hi: z.Interval().mid, Err: z.Interval().rad}, z), "operation %d at size %d", i, size)
			if near.Err < math.Abs(near.Hi)*0x1p-90 {
				sharp++
			}
		}
	}
	require.Greater(t, sharp, 500)
}

func TestNewtonStepHoldsARootAnywhereInItsBox(t *testing.T) {
	for _, root := range []float64{3.5, 4.5} {
		x := exactly(root)
		require.True(t, holds(newtonStep([]Algebraic{x.Mul(x).Mul(x).Neg(), {}, {}, whole(1)}, dd.Interval{Hi: 4, Err: 0.5}), x))
		blurred := Algebraic{algebraicTerm: &algebraicTerm{cachedDD: dd.Interval{Hi: 1.25, Err: 0.25}, hasDD: true}}
		require.True(t, holds(newtonStep([]Algebraic{x.Neg(), blurred}, dd.Interval{Err: 5}), x))
	}
}

func TestDDOfABigEnclosureHoldsBothEnds(t *testing.T) {
	near := enclosure{big.NewFloat(1), big.NewFloat(2)}.doubleDouble()
	require.True(t, holds(near, whole(1)) && holds(near, whole(2)))
}

func TestRootsWithinAreThoseOfTheWholeLine(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		// Roots are at the ends, at 0, repeated, a hair apart or far away.
		p := []Algebraic{whole(1 - 2*random.Int64N(2))}
		for range 1 + random.IntN(4) {
			root := whole(random.Int64N(7) - 3).Add(exactly([]float64{0, 0, 0x1p-30, 0x1p-60, 0x1p55}[random.IntN(5)]))
			p = append([]Algebraic{{}}, p...)
			for i := range p[1:] {
				p[i] = p[i].Sub(p[i+1].Mul(root))
			}
		}
		lo, hi := float64(-random.IntN(4)), float64(1+random.IntN(3))
		all, _ := RealRoots(p...)
		got, ok := rootsWithin(lo, hi, p)
		require.True(t, ok)
		for _, root := range all {
			require.Zero(t, horner(p, root).Sign())
			if root.Cmp(exactly(lo)) > 0 && root.Cmp(exactly(hi)) < 0 {
				require.NotEmpty(t, got)
				require.Zero(t, root.Cmp(got[0]))
				got = got[1:]
			}
		}
		require.Empty(t, got)
	}
}

func TestNearlyLinearQuadraticKeepsItsNearRoot(t *testing.T) {
	for _, b := range []int64{3, -3} {
		p := []Algebraic{whole(7), whole(b), exactly(0x1p-70)}
		roots, _ := RealRoots(p...)
		require.Len(t, roots, 2)
		require.Equal(t, -1, roots[0].Cmp(roots[1]))
		for _, root := range roots {
			require.Zero(t, horner(p, root).Sign())
			require.True(t, root.Interval().isWithin(loose))
		}
	}
}
