package sphere

import (
	"context"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/trig"
)

func setOf(text string) *kernel {
	places := parse(text)
	k, _ := newKernel(job.New(context.Background(), job.Options{}, len(places), len(places)), places)
	return k
}

// Each figure is an exact tie, whose float vectors are not.
func TestFiltersLeaveTiesAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 30 {
		x, y, z := 1+random.IntN(20), 21+random.IntN(20), 41+random.IntN(20)
		ring := fmt.Sprintf("%[1]d %[2]d %[3]d; %[2]d %[3]d %[1]d; %[3]d %[1]d %[2]d; %[2]d %[1]d %[3]d", x, y, z)
		s := setOf(ring)
		require.Zero(t, s.above(0, 1, 2, 3), ring)
		// A small trapezium magnifies the float vectors' error beyond what interval arithmetic adds.
		small := setOf(fmt.Sprintf("%[1]d %[2]d.0001; %[1]d %[2]d.0004; %[1]d.0001 %[2]d.0003; %[1]d.0001 %[2]d.0002", x, y))
		_, sure := small.sized(disk{0, 1, 2}).size.Sub(small.sized(disk{0, 1, 3}).size).Sign()
		require.False(t, sure, ring)
		require.Zero(t, setOf(fmt.Sprintf("%[3]d %[1]d; %[3]d %[2]d; %[3]d %[4]d", x, x-180, y, z)).between(0, 1, 2))
		require.Zero(t, setOf(fmt.Sprintf("%[1]d %[4]d; %[2]d %[4]d; %[3]d %[4]d", x, y, z, x+z)).turn(0, 1, 2))

		d, err := Build(t.Context(), s.input, Options{})
		require.NoError(t, err)
		require.Equal(t, []int{0, 1, 2, 3}, d.Locate(parse("1 1 1")[0]), ring)
	}
}

// The float filters take an axis to be as accurate as a unit vector, however long or small its numbers are.
func TestAxesKeepTheBoundOfUnitVectors(t *testing.T) {
	long := "33." + strings.Repeat("142857", 80) + "1"
	places := parse("1e-400 " + long + "; " + long + " -1e-320; 90 0; 1 1e-400 0; 1e400 " + long + "e398 -3e399; -1e-400 2e-400 3e-400")
	for i, p := range places {
		for _, q := range places[:i] {
			pole := p.vector().cross(q.vector())
			for _, v := range []vector{p.vector(), pole, pole.cross(p.vector().minus(q.vector())), pole.cross(p.vector()).cross(pole)} {
				a := newAxis(v)
				for part, x := range a.exact {
					require.InDelta(t, trig.Quotient(x, trig.Int(1)).Float64(), a.floats[part], unitError/2)
				}
			}
		}
	}
}

// One place of the great circle is moved by less than any float shows, which must not move the cap.
func TestCapOnACircleWithExtremeNumbers(t *testing.T) {
	for seed := range uint64(4) {
		places := scattered(12, 100, seed)
		radius := func(text string) float64 {
			ends := parse(text)
			c, err := SolveCapOn(t.Context(), places, ends[0], ends[1], Options{})
			require.NoError(t, err)
			return c.Radius.Degrees().Float64()
		}
		require.Equal(t, radius("1 0 1; 1 2 3"), radius("1 1e-400 1; 1 2 3"), seed)
		require.Equal(t, radius("40 0; -10 70"), radius("40 1e-400; -10 70"), seed)
	}
}
