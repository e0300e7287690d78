package jsonout

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func checkShortest(t *testing.T, f float64) {
	if size := math.Abs(f); size >= 1e-6 && size < 1e15 {
		if got, want := string(appendShortest([]byte{' '}, f)), " "+strconv.FormatFloat(f, 'f', -1, 64); got != want {
			t.Fatalf("%x is%s, not%s", f, want, got)
		}
	}
}

func TestShortestIsStrconvs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	around := func(f float64) {
		for _, near := range []float64{f, -f, math.Nextafter(f, 0), math.Nextafter(f, math.Inf(1))} {
			checkShortest(t, near)
		}
	}
	for exponent := -21; exponent <= 50; exponent++ {
		// Short binary fractions are the powers of two and the ties. Short decimals end in zeros.
		for length := range 53 {
			for range 8 {
				around(math.Ldexp(float64(1<<length|random.Uint64N(1<<length)), exponent-length))
			}
		}
	}
	for exponent := -23; exponent <= 15; exponent++ {
		for limit := uint64(1); limit <= 1e17; limit *= 10 {
			for range 20 {
				f, _ := strconv.ParseFloat(strconv.FormatUint(1+random.Uint64N(limit), 10)+"e"+strconv.Itoa(exponent), 64)
				around(f)
			}
		}
	}
}

func FuzzShortest(f *testing.F) {
	f.Add(math.Float64bits(0.1))
	f.Fuzz(func(t *testing.T, word uint64) { checkShortest(t, math.Float64frombits(word)) })
}

func BenchmarkShortest(b *testing.B) {
	random, floats := rand.New(rand.NewPCG(1, 2)), make([]float64, 1<<14)
	for i := range floats {
		floats[i] = 1e7 * random.Float64()
	}
	run := func(name string, spell func([]byte, float64) []byte) {
		b.Run(name, func(b *testing.B) {
			var buf []byte
			for i := 0; b.Loop(); i++ {
				buf = spell(buf[:0], floats[i&(1<<14-1)])
			}
		})
	}
	run("own", appendShortest)
	run("strconv", func(buf []byte, f float64) []byte { return strconv.AppendFloat(buf, f, 'f', -1, 64) })
}
