package family

import (
	"math/rand/v2"
	"strings"
)

// The sets for points that may have a radius.
var (
	PowerSites = Set{table{[]string{"x", "y"}, points}, []table{{[]string{"x", "y", "r"}, powerSites}}, nil, realisticPoints, true}
	Disks      = Set{table{[]string{"x", "y"}, points}, []table{{[]string{"x", "y", "r"}, disks}}, nil, realisticPoints, true}
)

var points = []base{
	{"lattice", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y := onLattice(rng, n)
		return []float64{x, y}
	})},
	{"cocircular", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y, _ := onRing(rng, n)
		return []float64{x, y}
	})},
	// One row in eight is off the line.
	{"collinear", each(func(rng *rand.Rand, _, n int) []float64 {
		at := from(rng, 0, 3*n)
		return []float64{3*at + max(from(rng, -6, 1), 0), 4 * at}
	})},
}

var latticeDisks = base{"disks", each(func(rng *rand.Rand, _, n int) []float64 {
	x, y := onLattice(rng, n)
	return []float64{x, y, from(rng, 0, 2)}
})}

var powerSites = []base{
	latticeDisks,
	// Every circle passes through the origin, which is then a node of them all.
	{"concurrent", circles[1].rows},
}

var disks = []base{
	latticeDisks,
	// Every disk touches one circle from inside.
	{"tangent", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y, r := onRing(rng, n)
		k := from(rng, 1, 4)
		return []float64{k * x, k * y, (4 - k) * r}
	})},
}

// Axis returns 0, 1 or 2 for a column that holds a coordinate, and else −1.
func Axis(column string) int {
	switch name := strings.TrimRight(column, "12"); name {
	case "lon":
		return 0
	case "lat":
		return 1
	case "":
		return -1
	default:
		return strings.IndexByte("xyz", name[len(name)-1])
	}
}
