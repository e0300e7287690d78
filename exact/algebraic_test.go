package exact

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

func whole(n int64) Algebraic { return Int(n).Algebraic() }

func rootOf(x Algebraic) Algebraic {
	root, _ := x.Sqrt()
	return root
}

func TestAlgebraicIdentities(t *testing.T) {
	cubic, _ := RealRoots(whole(-2), whole(0), whole(0), whole(1))
	sextic, _ := RealRoots(whole(-4), whole(0), whole(0), whole(0), whole(0), whole(0), whole(1))
	quartic, _ := RealRoots(whole(1), whole(0), whole(-10), whole(0), whole(1))
	sum := rootOf(whole(2)).Add(rootOf(whole(3)))
	inverse, _ := sum.Inverse()
	hair := MustParse("1e-300").Algebraic()
	for name, pair := range map[string][2]Algebraic{
		"denesting":         {rootOf(whole(5).Add(rootOf(whole(24)))), sum},
		"dependent roots":   {rootOf(whole(2)).Mul(rootOf(whole(3))), rootOf(whole(6))},
		"two polynomials":   {cubic[0], sextic[1]},
		"root and radicals": {quartic[3], sum},
		"inverse":           {quartic[2], inverse},
	} {
		require.Zero(t, pair[0].Cmp(pair[1]), name)
		require.Equal(t, -1, pair[0].Cmp(pair[1].Add(hair)), name)
		require.Equal(t, 1, pair[0].Cmp(pair[1].Sub(hair)), name)
		between, ok := pair[0].Between(pair[1].Add(hair))
		require.True(t, ok && between.Algebraic().Cmp(pair[0]) > 0 && between.Algebraic().Cmp(pair[1].Add(hair)) < 0, name)
	}
	_, invertible := cubic[0].Sub(sextic[1]).Inverse()
	_, hasRoot := hair.Neg().Sqrt()
	_, isolated := RealRoots(cubic[0].Sub(sextic[1]))
	require.False(t, invertible || hasRoot || isolated)
}

func TestRealRootsRecoverFactors(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		scale := MustParse([]string{"1", "1", "-1/3", "1e100", "1e-100"}[random.IntN(5)]).Algebraic()
		var want []Algebraic
		p := []Algebraic{scale}
		for range 1 + random.IntN(4) {
			root := whole(random.Int64N(3) - 1).Add(rootOf(whole(random.Int64N(3))))
			if random.IntN(4) == 0 {
				root = root.Add(MustParse("1e-40").Algebraic())
			}
			want, p = append(want, root.Mul(scale)), slices.Insert(p, 0, Algebraic{})
			for i := range p[1:] {
				p[i] = p[i].Sub(p[i+1].Mul(want[len(want)-1]))
			}
		}
		slices.SortFunc(want, Algebraic.Cmp)
		want = slices.CompactFunc(want, func(x, y Algebraic) bool { return x.Cmp(y) == 0 })
		got, ok := RealRoots(p...)
		require.True(t, ok)
		require.Len(t, got, len(want))
		for i := range got {
			require.Zero(t, got[i].Cmp(want[i]))
		}
	}
}

// The first root of (x − r)(x² + 1) is kept as a float only where it is that float.
func TestOnlyExactShortRootsBecomeFloats(t *testing.T) {
	for _, hair := range []string{"0", "1e-17", "-1e-40"} {
		r := MustParse("2.75").Add(MustParse(hair)).Algebraic()
		roots, _ := RealRoots(r.Neg(), whole(1), r.Neg(), whole(1))
		require.Len(t, roots, 1)
		require.Zero(t, roots[0].Cmp(r), hair)
		require.Equal(t, hair == "0", roots[0].Interval().Radius() == 0, hair)
	}
}

func TestAlgebraicRounding(t *testing.T) {
	two := rootOf(whole(2))
	require.Equal(t, math.Float64bits(math.Sqrt2), math.Float64bits(two.Float64()))
	require.Equal(t, "1.4142135623730950488", two.Decimal(20))
	require.Equal(t, "sqrt(2)", two.String())
	// These are ties, hidden behind a square root.
	require.Equal(t, "2.2", two.Mul(two).Add(MustParse("0.25").Algebraic()).Decimal(2))
	require.Equal(t, math.Float64bits(2), math.Float64bits(two.Mul(two).Add(Int(1).Shift(-52).Algebraic()).Float64()))
	require.True(t, math.IsInf(two.Mul(MustParse("1e400").Algebraic()).Float64(), 1))
}
