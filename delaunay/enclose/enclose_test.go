package enclose

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

func disksOf(t *testing.T, n int, row func(i int) (x, y, r float64)) (disks []Disk) {
	for i := range n {
		d, err := DiskFromFloat64(row(i))
		require.NoError(t, err)
		disks = append(disks, d)
	}
	return disks
}

func listed(t *testing.T, rows ...[3]float64) []Disk {
	return disksOf(t, len(rows), func(i int) (x, y, r float64) { return rows[i][0], rows[i][1], rows[i][2] })
}

// Whatever the order and however near the ties, the work is linear and the answer does not depend on the threads.
func TestLargeInputs(t *testing.T) {
	const n = 10_000
	random := rand.New(rand.NewPCG(1, 1))
	for name, row := range map[string]func(i int) (x, y, r float64){
		"scattered": func(int) (x, y, r float64) { return random.Float64(), random.Float64(), random.Float64() / 100 },
		"spiral": func(i int) (x, y, r float64) {
			return float64(i) * math.Cos(float64(i)), float64(i) * math.Sin(float64(i)), 0
		},
		"ring": func(i int) (x, y, r float64) { return math.Cos(float64(i)), math.Sin(float64(i)), 0 },
		"ring of disks": func(i int) (x, y, r float64) {
			r = random.Float64()
			return (1 - r) * math.Cos(float64(i)), (1 - r) * math.Sin(float64(i)), r
		},
		"line":    func(i int) (x, y, r float64) { return float64(i), float64(2 * i), float64(i % 7) },
		"nest":    func(i int) (x, y, r float64) { return float64(i), 0, float64(i) },
		"repeats": func(i int) (x, y, r float64) { return float64(i % 2), float64(i / 2 % 2), 0.1 },
	} {
		disks := disksOf(t, n, row)
		var stats predicates.Stats
		c, err := Solve(t.Context(), disks, Options{Stats: &stats})
		require.NoError(t, err, name)
		require.NoError(t, c.Validate(t.Context()), name)
		require.Less(t, stats.Filter+stats.DD+stats.Words+stats.Big, int64(8*n), name)
		alone, err := Solve(t.Context(), disks, Options{Jobs: 1})
		require.NoError(t, err, name)
		require.Equal(t, c.basis, alone.basis, name)
	}
}

// The radius is then the root of a linear equation.
func TestThreeDisksWithOneCommonTangent(t *testing.T) {
	c, err := Solve(t.Context(), listed(t, [3]float64{-8, 1, 1}, [3]float64{8, 1, 1}, [3]float64{0, 8, 8}), Options{})
	require.NoError(t, err)
	require.NoError(t, c.Validate(t.Context()))
	require.Equal(t, []int{0, 1, 2}, c.Support())
	require.Equal(t, "72/7", c.Radius().String())
}

func TestErrors(t *testing.T) {
	disks := listed(t, [3]float64{0, 0, 0}, [3]float64{1, 0, 0})
	_, err := Solve(t.Context(), nil, Options{})
	require.ErrorIs(t, err, ErrNoDisks)
	_, err = Solve(t.Context(), disks, Options{MaxSize: 1})
	require.ErrorIs(t, err, exact.ErrTooLarge)
	_, err = DiskFromFloat64(0, 0, -1)
	require.ErrorIs(t, err, predicates.ErrNegativeRadius)
	_, err = DiskFromFloat64(0, 0, math.NaN())
	require.ErrorIs(t, err, exact.ErrNotFinite)
	ctx, cancel := context.WithCancel(t.Context())
	_, err = Solve(ctx, disks, Options{Progress: func(phase string, _, _ int) {
		if phase == "circle" {
			cancel()
		}
	}})
	require.ErrorIs(t, err, context.Canceled)
}

func TestValidateFindsFaults(t *testing.T) {
	disks := listed(t, [3]float64{-4, 0, 0}, [3]float64{4, 0, 0}, [3]float64{0, 2, 0})
	for want, spoil := range map[string]func(*Circle){
		"sticks out": func(c *Circle) { c.x = exact.Int(1).Shift(-200).Quad() },
		"support":    func(c *Circle) { c.support = c.support[1:] },
		"smaller":    func(c *Circle) { c.y, c.radius, c.support = exact.Int(3).Quad(), exact.Int(5).Quad(), []int{0, 1} },
	} {
		c, err := Solve(t.Context(), disks, Options{})
		require.NoError(t, err)
		spoil(c)
		require.ErrorContains(t, c.Validate(t.Context()), want)
	}
}
