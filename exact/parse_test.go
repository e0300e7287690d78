package exact

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestParse(t *testing.T) {
	for text, want := range map[string]string{
		"0.1": "1/10", "010": "10", "010/3": "10/3", "-.5": "-1/2", "+5.": "5", "-0": "0", "1E3": "1000", "25e-3": "1/40",
		"0x1.8p-3": "3/16", "-0X10": "-16", "0x.8": "1/2", "1/-3": "-1/3", "0.5/0.25": "2",
		"9223372036854775807": "9223372036854775807", "-9223372036854775808": "-9223372036854775808",
		"0.0000000000000000000001": "1/10000000000000000000000", "1e2000": "1" + strings.Repeat("0", 2000),
		strings.Repeat("7", MaxDigits): strings.Repeat("7", MaxDigits),
	} {
		x, err := Parse(text)
		require.NoError(t, err, text)
		require.Equal(t, want, x.String())
	}
}

func TestShortDecimalsAreReadAsLongOnesAre(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 20_000 {
		figures := fmt.Sprint(strings.Repeat("0", random.IntN(12)), random.Uint64()>>random.IntN(64)*[...]uint64{1, 1024, 3125}[random.IntN(3)])
		point := random.IntN(len(figures) + 1)
		text := [...]string{"", "-"}[random.IntN(2)] + figures[:point] + "." + figures[point:]
		if random.IntN(2) == 0 {
			text += fmt.Sprint("e", random.IntN(70)-35)
		}
		want, _ := new(big.Rat).SetString(text)
		got := MustParse(text)
		require.Equal(t, want.RatString(), got.String(), text)
		require.Equal(t, FromBig(want).long == nil, got.long == nil, text)
	}
}

func TestParseRefuses(t *testing.T) {
	for want, texts := range map[error][]string{
		ErrSyntax:       {"", ".", "-", "1e", "e5", "1.2.3", "1 ", "1_000", "0b1", "0x", "1/2/3", "--1", "1e+-2", "1,5", "٣", "1a1"},
		ErrNotFinite:    {"NaN", "-inf", "Infinity"},
		ErrDivideByZero: {"1/0", "1/0.0"},
		ErrTooLarge:     {"1e2001", "1e-2001", "0x1p2001", "1e99999999999999999999", strings.Repeat("1", MaxDigits+1)},
	} {
		for _, text := range texts {
			_, err := Parse(text)
			require.ErrorIs(t, err, want, text)
		}
	}
}

func TestRatInJSON(t *testing.T) {
	var x []Rat
	require.NoError(t, json.Unmarshal([]byte(`["-0.75", "1e20"]`), &x))
	text, err := json.Marshal(x)
	require.NoError(t, err)
	require.JSONEq(t, `["-3/4", "100000000000000000000"]`, string(text))
	require.ErrorIs(t, json.Unmarshal([]byte(`["x"]`), &x), ErrSyntax)
	require.ErrorIs(t, json.Unmarshal([]byte(`["1e9999"]`), &x), ErrTooLarge)

	long := []Rat{MustParse("-3e-2000"), MustParse("7e2000")}
	text, err = json.Marshal(long)
	require.NoError(t, errors.Join(err, json.Unmarshal(text, &x)))
	require.Equal(t, fmt.Sprint(long), fmt.Sprint(x))
}

func TestDecimalsHaveALimit(t *testing.T) {
	require.Len(t, MustParse("1/3").Decimal(math.MaxInt), len("0.")+MaxDecimalDigits)
}

func TestFromFloat64(t *testing.T) {
	for _, f := range []float64{0, 0.1, -3, 0x1p63, -0x1p63, 0x1p-62, 0x1p-63, math.MaxFloat64, math.SmallestNonzeroFloat64} {
		x, err := FromFloat64(f)
		require.NoError(t, err)
		require.Equal(t, new(big.Rat).SetFloat64(f).RatString(), x.String())
		require.Equal(t, f, x.Float64())
	}
	_, err := FromFloat64(math.NaN())
	require.ErrorIs(t, err, ErrNotFinite)
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"0.1", "-1/3", "0x1.8p-3", "12e-400", "123456789012345678", "sqrt(2)^-(1/3)"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		x, err := Parse(text)
		if err != nil || strings.Contains(text, "/") {
			return
		}
		want, ok := new(big.Rat).SetString(text)
		require.True(t, ok)
		require.Equal(t, want.RatString(), x.String())
	})
}
