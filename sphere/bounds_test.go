package sphere

import (
	"context"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/internal/job"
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
