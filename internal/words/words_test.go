package words_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/stage/stagetest"
	"github.com/unround/unround/internal/words"
)

// number is made of words that carry and borrow a long way.
func number(random *rand.Rand) exact.Rat {
	n := new(big.Int)
	for range random.IntN(5) {
		limb := [...]uint64{0, 1, math.MaxUint64, 1 << 63, random.Uint64()}[random.IntN(5)]
		n.Or(n.Lsh(n, 64), new(big.Int).SetUint64(limb))
	}
	return exact.FromBigInt(n).Mul(exact.Int(int64(1 - 2*random.IntN(2)))).Shift(random.IntN(2) * (random.IntN(300) - 200))
}

func dyadic(x exact.Rat) *words.Dyadic { return stage.Dyadic(new(words.Dyadic), x) }

func checkArithmetic(t *testing.T, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 1))
	equal := func(want exact.Rat, got *words.Dyadic) {
		sign, sure := got.Sign()
		require.True(t, sure && sign == want.Sign() && stagetest.Holds(got.Interval(), want.Big()), "seed %d: %v", seed, want)
		sign, sure = got.Sub(got, dyadic(want)).Sign()
		require.True(t, sure && sign == 0, "seed %d: %v", seed, want)
	}
	a, b := number(random), number(random)
	x, y := dyadic(a), dyadic(b)
	var z words.Dyadic
	equal(a.Add(b), z.Add(x, y))
	equal(a.Sub(b), z.Sub(x, y))
	equal(a.Mul(b), z.Mul(x, y))
	equal(a.Mul(a), z.Mul(z.Neg(x), &z))
	equal(b.Sub(a), z.Add(y, z.Neg(z.Set(x))))
	f := math.Float64frombits(random.Uint64() &^ (1 << 52) >> (random.IntN(2) * 12))
	value, _ := exact.FromFloat64(f)
	equal(value, z.SetFloat(f))
	n := int64(random.Uint64()) >> random.IntN(64)
	equal(exact.Int(n), z.SetInt(n))
}

// checkSurd rounds numbers whose terms nearly or wholly cancel, to zero or to a half.
func checkSurd(t *testing.T, seed uint64) {
	random := rand.New(rand.NewPCG(seed, 2))
	short := func() exact.Rat { return exact.Int(random.Int64N(1<<53) - 1<<52).Shift(random.IntN(80) - 60) }
	a, b, c, root := short(), short().Mul(exact.Int(min(random.Int64N(8), 1))), short(), short().Abs()
	d := root.Mul(root).Add(exact.Int(random.Int64N(2)).Shift(-random.IntN(150)))
	if value := random.IntN(3); value < 2 {
		a = exact.Int(int64(value) * (1<<53 | random.Int64N(1<<53) | 1)).Mul(c).Sub(b.Mul(root))
	}
	x := words.Surd{A: *dyadic(a), B: *dyadic(b), C: *dyadic(c), D: *dyadic(d)}
	nearest, sure := x.Round()
	require.True(t, sure, seed)
	precise := func(x exact.Rat) *big.Float { return new(big.Float).SetPrec(2000).SetRat(x.Big()) }
	truth := precise(d)
	if whole, ok := d.Sqrt(); ok {
		truth = precise(whole)
	} else {
		truth.Sqrt(truth)
	}
	want, _ := truth.Mul(truth, precise(b)).Add(truth, precise(a)).Quo(truth, precise(c)).Float64()
	require.Equal(t, want, nearest, seed)

	factor, term := short(), short()
	nearest, sure = x.Scale(dyadic(factor)).Shift(dyadic(term)).Round()
	require.True(t, sure, seed)
	require.Equal(t, exact.MustQuad(a.Mul(factor).MustQuo(c).Add(term), b.Mul(factor).MustQuo(c), d).Float64(), nearest, seed)
}

// The root is halfway between two floats, or a hair to either side.
func TestRootsNearlyHalfwayAreRounded(t *testing.T) {
	for i := range int64(60) {
		half, hair := exact.Int(1<<53+2*i+1), exact.Int(i%3-1).Shift(-90)
		// This is (3·half² − 2 + √4 + hair)/3.
		a := half.Mul(half).Mul(exact.Int(3)).Sub(exact.Int(2)).Add(hair)
		x := words.Surd{A: *dyadic(a), B: *dyadic(exact.Int(1)), C: *dyadic(exact.Int(3)), D: *dyadic(exact.Int(4))}
		nearest, sure := x.RoundRoot()
		require.True(t, sure && nearest == half.Add(hair).Float64(), i)
	}
}

// Small numbers make the sides equal in many ways, as 1 + √4 = √9 and 2·√2 = √8.
func TestCompareRoots(t *testing.T) {
	for i := range int64(7 * 7 * 10 * 7 * 10) {
		a, b, d, e, f := exact.Int(i%7-3), exact.Int(i/7%7-3), exact.Int(i/49%10), exact.Int(i/490%7-3), exact.Int(i/3430)
		sign, sure := words.CompareRoots(dyadic(a), dyadic(b), dyadic(d), dyadic(e), dyadic(f))
		require.True(t, sure && sign == exact.MustQuad(a, b, d).Cmp(exact.MustQuad(exact.Rat{}, e, f)), i)
	}
}

func TestArithmeticAndRoundingAreExact(t *testing.T) {
	for seed := range uint64(3000) {
		checkArithmetic(t, seed)
		checkSurd(t, seed)
	}
}

func FuzzWords(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(func(t *testing.T, seed uint64) {
		checkArithmetic(t, seed)
		checkSurd(t, seed)
	})
}

func TestWhatDoesNotFitStaysLost(t *testing.T) {
	long, one := dyadic(exact.Int(1).Shift(1500).Add(exact.Int(1))), dyadic(exact.Int(1))
	var z words.Dyadic
	for _, lost := range []*words.Dyadic{
		new(words.Dyadic).Mul(long, long), new(words.Dyadic).Add(long, dyadic(exact.Int(1).Shift(-900))),
		new(words.Dyadic).SetFloat(math.NaN()), dyadic(exact.MustParse("1/3")), dyadic(exact.MustParse("1e-40")), dyadic(exact.MustParse("1e700")),
	} {
		for _, operation := range []func(x, y *words.Dyadic) *words.Dyadic{z.Add, z.Sub, z.Mul} {
			_, left := operation(lost, one).Sign()
			_, right := operation(new(words.Dyadic), lost).Sign()
			require.False(t, left || right)
		}
		_, sure := (&words.Surd{A: *one, B: *lost, C: *one, D: *one}).Round()
		require.False(t, sure)
	}
}

func TestNothingIsAllocated(t *testing.T) {
	require.Zero(t, testing.AllocsPerRun(10, func() {
		var x words.Surd
		x.A.Mul(x.A.SetFloat(-0.1), x.C.SetInt(7))
		x.D.Add(x.D.SetFloat(0.3), x.B.SetInt(1))
		x.Round()
	}))
}
