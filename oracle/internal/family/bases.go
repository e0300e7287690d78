package family

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// The sets of families for each shape of row.
var (
	Circles         = Set{usual: table{[]string{"x", "y", "r"}, circles}, realistic: realisticCircles}
	WeightedCircles = Set{usual: table{[]string{"x", "y", "r", "w"}, weighted(circles)}, realistic: ofWeightOne(realisticCircles)}
	Sites           = Set{usual: table{[]string{"x", "y", "w"}, sites}, realistic: realisticSites, asTheyAre: sides, onRequest: []table{
		{[]string{"x", "y", "w", "a"}, additiveSites}, {[]string{"x", "y", "w", "a", "x2", "y2"}, segmentSites},
	}}
	Segments = Set{usual: table{[]string{"x1", "y1", "x2", "y2"}, segments}, realistic: realisticTuples(2, 2)}
	Places   = Set{usual: table{[]string{"lat", "lon"}, places}, realistic: realisticPlaces}
)

// Points returns the set whose rows are the arguments of a predicate.
func Points(count, dimensions int) Set {
	var columns []string
	for _, point := range "abcde"[:count] {
		for _, axis := range "xyz"[:dimensions] {
			columns = append(columns, string(point)+string(axis))
		}
	}
	return Set{usual: table{columns, pointSets(count, dimensions)}, realistic: realisticTuples(count, dimensions)}
}

func weighted(plain []base) (bases []base) {
	for _, b := range plain {
		bases = append(bases, base{b.name, func(rng *rand.Rand, n int) [][]float64 {
			rows := b.rows(rng, n)
			for i := range rows {
				rows[i] = append(rows[i], from(rng, 1, 2))
			}
			return rows
		}})
	}
	return bases
}

// each makes a maker from a way to make row i of n.
func each(row func(rng *rand.Rand, i, n int) []float64) maker {
	return func(rng *rand.Rand, n int) (rows [][]float64) {
		for i := range n {
			rows = append(rows, row(rng, i, n))
		}
		return rows
	}
}

// from returns an integer from lo to hi.
func from(rng *rand.Rand, lo, hi int) float64 { return float64(lo + rng.IntN(hi-lo+1)) }

// fine returns a number in general position, from 0 to 1.
func fine(rng *rand.Rand) float64 { return from(rng, 1, 1<<30) / (1 << 30) }

// side returns the side of a square lattice with at least n points.
func side(n int) int { return int(math.Ceil(math.Sqrt(float64(n)))) }

func onLattice(rng *rand.Rand, n int) (x, y float64) {
	return from(rng, 0, side(n)), from(rng, 0, side(n))
}

// onRing returns an integer point of a circle about the origin, which has 12, 108 or 2,916 of them.
func onRing(rng *rand.Rand, n int) (x, y, radius float64) {
	primes := [][2]int{{2, 1}, {3, 2}, {4, 1}, {5, 2}, {6, 1}, {5, 4}}
	a, b, r := 1, 0, 1
	for _, p := range primes[:min(1+2*((n+32)/40)+n/50, 6)] {
		norm := p[0]*p[0] + p[1]*p[1]
		c, d := p[0]*p[0]-p[1]*p[1], 2*p[0]*p[1]*(rng.IntN(3)-1)
		if d == 0 {
			c = norm
		}
		a, b, r = a*c-b*d, a*d+b*c, r*norm
	}
	for range rng.IntN(4) {
		a, b = -b, a
	}
	return float64(a), float64(b), float64(r)
}

var circles = []base{
	{"lattice", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y := onLattice(rng, n)
		return []float64{x, y, from(rng, 1, 2)}
	})},
	{"concurrent", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y, r := onRing(rng, n)
		k := from(rng, 1, 3)
		return []float64{k * x, k * y, k * r}
	})},
	{"chain", func(rng *rand.Rand, n int) (rows [][]float64) {
		for at := 0.0; len(rows) < n; {
			r := from(rng, 1, 4)
			rows, at = append(rows, []float64{3 * (at + r), 4 * (at + r), 5 * r}), at+2*r
		}
		return rows
	}},
	{"nest", func(rng *rand.Rand, n int) (rows [][]float64) {
		for x, r := 0.0, 1.0; len(rows) < n; {
			step := from(rng, 1, 2)
			rows, x, r = append(rows, []float64{x, 0, r}), x+step*(2*from(rng, 0, 1)-1), r+step
		}
		return rows
	}},
	// Every pair crosses.
	{"worst", each(func(rng *rand.Rand, _, _ int) []float64 { return []float64{fine(rng), fine(rng), 1} })},
}

var sites = []base{
	{"lattice", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y := onLattice(rng, n)
		return []float64{x, y, from(rng, 1, 3)}
	})},
	{"equal-weights", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y := onLattice(rng, n)
		return []float64{x, y, 1}
	})},
	{"one-node", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y, _ := onRing(rng, n)
		w := from(rng, 2, 4)
		return []float64{w * x, w * y, w}
	})},
	{"collinear", each(func(rng *rand.Rand, _, n int) []float64 {
		at := from(rng, 0, 3*n)
		return []float64{3 * at, 4 * at, from(rng, 1, 5)}
	})},
	// Heavy sites in a row cut the plane into thin strips, and the disk of each light one crosses them all.
	{"worst", each(func(rng *rand.Rand, i, n int) []float64 {
		if i%2 == 0 {
			return []float64{float64(i-n/2) / float64(n), 0, 1 << 20}
		}
		return []float64{fine(rng) / 64, float64(i+1) * 16, (1 << 17) / float64(i+1)}
	})},
}

// additiveSites all reach the origin at one time.
var additiveSites = []base{{"additive", each(func(rng *rand.Rand, _, n int) []float64 {
	x, y, r := onRing(rng, n)
	k, w := from(rng, 4, 6), from(rng, 2, 3)
	return []float64{k * x, k * y, w, (k - w) * r}
})}}

// segmentSites are level, upright or diagonal, each in a square of its own.
var segmentSites = []base{{"segments", each(func(rng *rand.Rand, i, n int) []float64 {
	x, y, way := float64(3*(i%side(n))), float64(3*(i/side(n))), 1+n%3
	return []float64{x, y, max(from(rng, -3, 2), 1), 0, x + float64(way&1*2), y + float64(way&2)}
})}}

var segments = []base{
	{"lattice", each(func(rng *rand.Rand, _, n int) []float64 {
		x1, y1 := onLattice(rng, n)
		x2, y2 := onLattice(rng, n)
		return []float64{x1, y1, x2, y2}
	})},
	{"cocircular", each(func(rng *rand.Rand, _, n int) []float64 {
		x1, y1, _ := onRing(rng, n)
		x2, y2, _ := onRing(rng, n)
		k := from(rng, 1, 2)
		return []float64{x1, y1, k * x2, k * y2}
	})},
	{"collinear", each(func(rng *rand.Rand, _, n int) []float64 {
		return []float64{from(rng, -n, n), 0, from(rng, n+1, 4*n), 0}
	})},
	{"parallel", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y := onLattice(rng, n)
		return []float64{x, y, x, y + float64(side(n)+1)}
	})},
	// An end's partner is the antipode of its image under inversion, which gives about n²/2 classes.
	{"worst", each(func(rng *rand.Rand, _, _ int) []float64 {
		x, y := 4*fine(rng)-2, 4*fine(rng)-2
		k := -1 / (float64(x*x) + float64(y*y) + 0x1p-60)
		return []float64{x, y, k * x, k * y}
	})},
}

var places = []base{
	// A block of a graticule, which may reach a pole or the date line.
	{"graticule", func(rng *rand.Rand, n int) (rows [][]float64) {
		width := side(n)
		steps := 1 << bits.Len(uint(width)) // from pole to pole
		step, south, west := 180/float64(steps), rng.IntN(steps-width+2), rng.IntN(2*steps-width+2)
		for i := range n {
			rows = append(rows, []float64{float64(float64(south+i/width)*step) - 90, float64(float64(west+i%width)*step) - 180})
		}
		return rows
	}},
	{"parallels", each(func(rng *rand.Rand, _, n int) []float64 {
		return []float64{[]float64{40, 40, -20}[rng.IntN(3)], math.Round(from(rng, -4*n, 4*n)*45*64/float64(n)) / 64}
	})},
	{"antipodes", func(rng *rand.Rand, n int) (rows [][]float64) {
		for len(rows) < n {
			lat, lon := from(rng, -80, 80), from(rng, 0, 179)
			rows = append(rows, []float64{lat, lon}, []float64{-lat, lon - 180})
		}
		return rows[:n]
	}},
	// A block of a graticule whose steps are about a hundred metres.
	{"town", each(func(rng *rand.Rand, _, n int) []float64 {
		x, y := onLattice(rng, n)
		return []float64{48 + x/1024, 2 + y/1024}
	})},
}

// pointSets are rows for a predicate.
func pointSets(points, axes int) []base {
	return []base{
		// All on one line, and at different scales, so that differences round.
		{"flat", each(func(rng *rand.Rand, _, _ int) (row []float64) {
			direction := []float64{from(rng, 1, 9), from(rng, 1, 9), from(rng, 1, 9)}
			for range points {
				at := math.Ldexp(fine(rng), rng.IntN(40))
				for _, d := range direction[:axes] {
					row = append(row, d*at)
				}
			}
			return row
		})},
		// All on one circle or sphere.
		{"round", each(func(rng *rand.Rand, _, _ int) (row []float64) {
			size := []float64{fine(rng), fine(rng), fine(rng)}[:axes]
			for range points {
				rng.Shuffle(axes, func(i, k int) { size[i], size[k] = size[k], size[i] })
				for _, x := range size {
					row = append(row, x*(2*from(rng, 0, 1)-1))
				}
			}
			return row
		})},
	}
}
