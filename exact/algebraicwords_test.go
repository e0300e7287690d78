package exact

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/internal/bridge"
)

// expressions returns some that share terms, among them ties in disguise and near misses.
func expressions(random *rand.Rand, in *algebraicArena) (made []Algebraic) {
	for range 3 {
		x := Int(random.Int64N(1<<[]int{3, 3, 62}[random.IntN(3)]) - 3).MustQuo(Int([]int64{1, 1, 3, 10}[random.IntN(4)]))
		made = append(made, in.Bind(x.Shift([]int{0, 0, 0, -70, 400}[random.IntN(5)]).Algebraic()))
	}
	for roots := 0; len(made) < 12; {
		x, y := made[random.IntN(len(made))], made[random.IntN(len(made))]
		inverse, _ := y.Inverse()
		z := []Algebraic{x.Add(y), x.Sub(y), x.Mul(inverse), x.Mul(inverse).Mul(y).Sub(x), x.Add(y).Mul(x.Sub(y)).Add(y.Mul(y)).Sub(x.Mul(x))}[random.IntN(5)]
		if kind := random.IntN(8); kind < 4 && roots < 3 {
			roots++
			if z = rootOf(x.Mul(x).Add(y.Mul(y).Mul(exactly([]float64{0, 1, 0x1p-130, 0}[kind])))); kind == 3 {
				cubic, _ := RealRoots(x, whole(1), Algebraic{}, whole(1))
				z = cubic[0]
			} else if random.IntN(2) == 0 {
				z = z.Sub(x)
			}
		}
		made = append(made, z)
	}
	return made
}

// checkWords holds each stage against big numbers, and counts the ties and other values that words settled.
func checkWords(t *testing.T, seed uint64, in *algebraicArena) (ties, others int) {
	for i, x := range expressions(rand.New(rand.NewPCG(seed, 5)), in) {
		want := newRefinement(x).sign()
		require.Equal(t, want, x.Sign(), "seed %d, expression %d", seed, i)
		value, ok := multipliedOut(x.algebraicTerm)
		if !ok || x.algebraicTerm == nil {
			continue
		}
		sign, _ := value.mantissa.Sign()
		require.Equal(t, want, sign, "seed %d, expression %d", seed, i)
		if sign == 0 {
			ties++
			continue
		}
		others++
		require.True(t, holds(value.mantissa, x.Mul(Int(1).Shift(-value.exp).Algebraic())), "seed %d, expression %d", seed, i)
		if nearest := x.Float64(); !math.IsInf(nearest, 0) {
			require.Equal(t, roundAlgebraic(x, Rat.Float64, ratOf), nearest, "seed %d, expression %d", seed, i)
		}
	}
	return ties, others
}

func TestWordsAgreeWithBigNumbers(t *testing.T) {
	var ties, others int
	reused := new(algebraicArena)
	for seed := range uint64(150) {
		reused.Reset()
		a, b := checkWords(t, seed, []*algebraicArena{nil, reused}[seed%2])
		ties, others = ties+a, others+b
	}
	require.Greater(t, ties, 100)
	require.Greater(t, others, 500)
}

func FuzzAlgebraicWords(f *testing.F) {
	f.Add(uint64(1 << 32))
	f.Fuzz(func(t *testing.T, seed uint64) { checkWords(t, seed, new(algebraicArena)) })
}

func TestEachStageCountsItsOwnDecisions(t *testing.T) {
	in := new(algebraicArena)
	two, three := rootOf(in.Bind(whole(2))), rootOf(in.Bind(whole(3)))
	cubic, _ := RealRoots(in.Bind(whole(-2)), Algebraic{}, Algebraic{}, whole(1))
	z := cubic[0]
	for name, c := range map[string]struct {
		x, y Algebraic
		want bridge.Counts
	}{
		"clear":               {two, three, bridge.Counts{Filter: 1}},
		"an ulp apart":        {two, exactly(math.Sqrt2), bridge.Counts{DD: 1}},
		"dependent roots":     {two.Mul(three), rootOf(whole(6)), bridge.Counts{Words: 1}},
		"a root that cancels": {z.Add(two).Mul(z.Sub(two)), z.Mul(z).Sub(whole(2)), bridge.Counts{Words: 1}},
		"one that does not":   {z.Mul(z).Mul(z), whole(2), bridge.Counts{Big: 1}},
		"too long":            {two.Add(Int(1).Shift(-3000).Algebraic()).Add(whole(1)), two.Add(whole(1)), bridge.Counts{Big: 1}},
	} {
		var got bridge.Counts
		in.CountInto(&got)
		c.x.Cmp(c.y)
		require.Equal(t, c.want, got, name)
	}
}

func TestZerosAndHalvesRoundInWords(t *testing.T) {
	in := new(algebraicArena)
	root := rootOf(in.Bind(MustParse("0.3").Algebraic()))
	for _, want := range []Rat{{}, Int(1<<53 + 1), Int(1<<53 + 3), Int(-1<<53 - 1).Shift(-200), Int(1<<53 + 1).Add(Int(1).Shift(-100))} {
		var counts bridge.Counts
		in.CountInto(&counts)
		require.Equal(t, want.Float64(), root.Mul(root).Add(want.Algebraic()).Sub(MustParse("0.3").Algebraic()).Float64())
		require.NotZero(t, counts.Words, want)
		require.Zero(t, counts.Big, want)
	}
}

func TestArenaReusesItsMemory(t *testing.T) {
	in := new(algebraicArena)
	x := in.Bind(whole(2))
	require.Zero(t, testing.AllocsPerRun(10, func() {
		in.Reset()
		if rootOf(x).Cmp(in.float(math.Sqrt2)) >= 0 {
			t.Fail()
		}
	}))
}
