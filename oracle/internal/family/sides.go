package family

import "math/rand/v2"

var sideColumns = []string{"x", "y", "w", "a", "x2", "y2"}

// sides are families of segments that share their ends.
var sides = []Family{
	{Name: "outline", Columns: sideColumns, rows: sidesOf(1, blocks, cross, latticeOutline)},
	{Name: "rounded-outline", Columns: sideColumns, rows: sidesOf(1, placed(blocks), placed(cross), placed(coast))},
	{Name: "weighted-outline", Columns: sideColumns, rows: sidesOf(3, blocks, cross, latticeOutline)},
	{Name: "star", Columns: sideColumns, rows: star},
}

var latticeOutline = monotone(func(rng *rand.Rand, n, _ int) (x, y float64) { return onLattice(rng, 2*n) })

// sidesOf takes those of one of some outlines, with whole weights up to a greatest.
func sidesOf(greatest int, outlines ...maker) maker {
	return func(rng *rand.Rand, n int) (rows [][]float64) {
		corners := oneOf(rng, outlines...)(rng, n)
		for i, p := range corners[:n] {
			q := corners[(i+1)%len(corners)]
			rows = append(rows, []float64{p[0], p[1], from(rng, 1, greatest), 0, q[0], q[1]})
		}
		return rows
	}
}

// star has spokes from the origin to the integer points round a square.
func star(rng *rand.Rand, n int) (rows [][]float64) {
	half := n/4 + 1
	for _, k := range rng.Perm(8 * half)[:n] {
		x, y := float64(half), float64(k/4-half)
		for range k % 4 {
			x, y = 0-y, x
		}
		rows = append(rows, []float64{0, 0, max(from(rng, -2, 2), 1), 0, x, y})
	}
	return rows
}
