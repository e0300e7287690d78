package fuzz

import (
	"math"
	"math/big"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
)

// awkwardRat returns a number near the limits of machine words or of float64.
func awkwardRat(s *source) *big.Rat {
	integer := func() *big.Int {
		shift := [...]uint{0, 0, 3, 31, 32, 53, 62, 63, 64, 130, 1023, 1075}[s.below(12)]
		n := new(big.Int).Lsh(big.NewInt(int64(s.below(7)-3)), shift)
		return n.Add(n, big.NewInt(int64(s.below(7)-3)))
	}
	if num, den := integer(), integer(); den.Sign() != 0 && s.below(3) > 0 {
		return new(big.Rat).SetFrac(num, den)
	}
	return new(big.Rat).SetInt(integer())
}

func requireEncloses(t *testing.T, box exact.Interval, x *big.Rat) {
	t.Helper()
	if lo := box.Lo(); !math.IsInf(lo, -1) {
		require.LessOrEqual(t, new(big.Rat).SetFloat64(lo).Cmp(x), 0, "%v holds %v", box, x)
	}
	if hi := box.Hi(); !math.IsInf(hi, 1) {
		require.GreaterOrEqual(t, new(big.Rat).SetFloat64(hi).Cmp(x), 0, "%v holds %v", box, x)
	}
	if radius := new(big.Rat).SetFloat64(box.Radius()); radius != nil {
		require.LessOrEqual(t, new(big.Rat).Abs(sub(x, new(big.Rat).SetFloat64(box.Mid()))).Cmp(radius), 0, "%v holds %v", box, x)
	}
}

// FuzzArithmetic runs a short program in Rat, in Interval and in big.Rat.
func FuzzArithmetic(f *testing.F) {
	addSeeds(f, 3000, 40)
	f.Fuzz(func(t *testing.T, data []byte) {
		s := &source{data}
		want := awkwardRat(s)
		x := exact.FromBig(want)
		box := x.Interval()
		for steps := 0; !s.empty() && steps < 8; steps++ {
			operand := awkwardRat(s)
			y := exact.FromBig(operand)
			require.Equal(t, want.Cmp(operand), x.Cmp(y))
			switch op := s.below(5); {
			case op == 0:
				want, x, box = add(want, operand), x.Add(y), box.Add(y.Interval())
			case op == 1:
				want, x, box = sub(want, operand), x.Sub(y), box.Sub(y.Interval())
			case op == 2:
				want, x, box = mul(want, operand), x.Mul(y), box.Mul(y.Interval())
			case op == 3 && y.Sign() != 0:
				want, x, box = new(big.Rat).Quo(want, operand), x.MustQuo(y), box.Quo(y.Interval())
			default:
				root, ok := x.Mul(x).Sqrt()
				require.True(t, ok)
				want, x, box = new(big.Rat).Abs(want), root, box.Mul(box).Sqrt()
			}
			require.Equal(t, want.RatString(), x.String())
			nearest, _ := want.Float64()
			require.Equal(t, nearest, x.Float64())
			requireEncloses(t, box, want)
			requireEncloses(t, x.Interval(), want)
		}
	})
}

func FuzzQuads(f *testing.F) {
	addSeeds(f, 600, 48)
	f.Fuzz(func(t *testing.T, data []byte) {
		s := &source{data}
		a, b, c := awkwardRat(s), awkwardRat(s), new(big.Rat).Abs(awkwardRat(s))
		// The second number is the first under another radicand, or nearly so.
		factor := big.NewRat(int64(1+s.below(5)), 3)
		d, e, g := a, new(big.Rat).Quo(b, factor), mul(c, mul(factor, factor))
		for _, part := range []**big.Rat{&d, &e, &g} {
			if s.below(3) == 0 {
				*part = add(*part, new(big.Rat).Abs(awkwardRat(s)))
			}
		}
		x := exact.MustQuad(exact.FromBig(a), exact.FromBig(b), exact.FromBig(c))
		y := exact.MustQuad(exact.FromBig(d), exact.FromBig(e), exact.FromBig(g))
		order := compareRoots(a, b, c, d, e, g)
		require.Equal(t, order, x.Cmp(y))
		require.Equal(t, rootSign(a, b, c), x.Sign())
		if between, ok := x.Between(y); order != 0 {
			require.True(t, ok)
			require.Equal(t, order, rootSign(sub(a, between.Big()), b, c))
			require.Equal(t, -order, rootSign(sub(d, between.Big()), e, g))
		}
		// Real shares no rounding or comparing code with Quad.
		sign, err := x.Real().Sub(y.Real()).Sign(t.Context())
		require.NoError(t, err)
		require.Equal(t, order, sign)
		nearest, err := x.Real().Float64(t.Context())
		require.NoError(t, err)
		require.Equal(t, nearest, x.Float64())
		digits, err := x.Real().Decimal(t.Context(), 25)
		require.NoError(t, err)
		require.Equal(t, digits, x.Decimal(25))
	})
}

// expression returns a positive number with nested roots, and its rough value.
func expression(s *source, depth int) (exact.Real, float64) {
	op := s.below(6)
	if depth == 0 || op == 0 {
		n := s.from(1, 12)
		return n.Real(), n.Float64()
	}
	x, a := expression(s, depth-1)
	if op >= 4 {
		exponent := exact.MustParse([...]string{"1/2", "1/2", "1/2", "1/3", "3/2", "-1/2", "2/3", "1/4"}[s.below(8)])
		return x.Pow(exponent), math.Pow(a, exponent.Float64())
	}
	y, b := expression(s, depth-1)
	if op == 1 {
		return x.Mul(y), a * b
	}
	return x.Add(y), a + b
}

// FuzzReals asks for the signs of identities, and of identities off by a hair.
func FuzzReals(f *testing.F) {
	addSeeds(f, 300, 24)
	f.Fuzz(func(t *testing.T, data []byte) {
		s := &source{data}
		identity, want := s.below(4), s.within(1)
		x, rough := expression(s, 3)
		y, _ := expression(s, 2)
		sum := x.Add(y)
		zero := [...]exact.Real{
			x.Mul(x).Add(y.Mul(y)).Add(x.Mul(y)).Add(y.Mul(x)).Sqrt().Sub(sum),
			x.Mul(y).Sqrt().Sub(x.Sqrt().Mul(y.Sqrt())),
			sum.Pow(exact.Int(3)).Neg().Pow(exact.MustParse("1/3")).Add(sum),
			x.Sub(y).Quo(x.Sqrt().Add(y.Sqrt())).Sub(x.Sqrt().Sub(y.Sqrt())),
		}[identity]
		reread, err := exact.ParseReal(zero.Add(want.Shift(-700).Real()).String())
		require.NoError(t, err)
		sign, err := reread.Sign(t.Context())
		require.NoError(t, err, "%v", zero)
		require.Equal(t, want.Sign(), sign, "%v", zero)
		nearest, err := x.Float64(t.Context())
		require.NoError(t, err)
		require.InEpsilon(t, rough, nearest, 1e-12)
	})
}
