package family

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/internal/portable"
	"github.com/unround/unround/predicates"
)

// Outlines is the set whose rows are the corners of a simple polygon, of which there are at least three.
var Outlines = Set{corpusIsUsual: true, usual: table{[]string{"x", "y"}, []base{
	{"blocks", blocks},
	{"lattice", latticeOutline},
	// Once a circle has run out of integer points, larger ones take part.
	{"cocircular", monotone(func(rng *rand.Rand, n, repeats int) (x, y float64) {
		x, y, _ = onRing(rng, n)
		k := from(rng, 1, 1+repeats/16)
		return k * x, k * y
	})},
	{"cross", cross},
	{"random", monotone(func(rng *rand.Rand, _, _ int) (x, y float64) { return fine(rng), fine(rng) })},
}}, realistic: []base{
	{"circle", placed(func(_ *rand.Rand, n int) [][]float64 { return polar(n, 360, func(float64) float64 { return 1 }) })},
	{"arc", placed(func(rng *rand.Rand, n int) [][]float64 {
		return append(polar(max(n, 3)-1, oneOf(rng, 90.0, 180, 270), func(float64) float64 { return 1 })[:max(n, 3)-1], []float64{0, -0.125})
	})},
	{"coast", placed(coast)},
	{"turned-blocks", placed(blocks)},
}}

// blocks is a rectilinear skyline. With an odd number of corners, its last roof slopes.
func blocks(rng *rand.Rand, n int) (rows [][]float64) {
	x, height := 0.0, from(rng, 1, 3)
	for i := range max(n, 3) - 2 {
		if i%2 == 1 {
			x += from(rng, 1, 2)
		} else if i > 0 {
			height = 1 + math.Mod(height+from(rng, 0, 1), 3)
		}
		rows = append(rows, []float64{x, height})
	}
	return append(rows, []float64{x + float64(len(rows)%2), 0}, []float64{0, 0})
}

// cross has arms between reflex corners that lie on one circle.
func cross(rng *rand.Rand, n int) (rows [][]float64) {
	inner := [][]float64{{5, 0}, {4, 3}, {3, 4}, {0, 5}, {-3, 4}, {-4, 3}, {-5, 0}, {-4, -3}, {-3, -4}, {0, -5}, {3, -4}, {4, -3}}
	if n < 8 || n > 2*len(inner) {
		return polar(n, 360, func(degrees float64) float64 { return 1 + math.Mod(math.Round(degrees*float64(max(n, 3))/360), 2) })
	}
	for arms := (n + 1) / 2; len(inner) > arms; {
		if i := rng.IntN(len(inner)); inner[i][0]*inner[i][1] != 0 {
			inner = slices.Delete(inner, i, i+1)
		}
	}
	for i, p := range inner {
		q := inner[(i+1)%len(inner)]
		rows = append(rows, p, []float64{2 * (p[0] + q[0]), 2 * (p[1] + q[1])})
	}
	return rows[:n]
}

// monotone joins distinct points from left to right below a line through the first and the last, and back above it.
func monotone(point func(rng *rand.Rand, n, repeats int) (x, y float64)) maker {
	return func(rng *rand.Rand, n int) [][]float64 {
		for n = max(n, 3); ; {
			var points [][]float64
			for seen, repeats := map[[2]float64]bool{}, 0; len(points) < n; {
				if x, y := point(rng, n, repeats); seen[[2]float64{x, y}] {
					repeats++
				} else {
					seen[[2]float64{x, y}], points = true, append(points, []float64{x, y})
				}
			}
			slices.SortFunc(points, slices.Compare)
			first, last := [2]float64(points[0]), [2]float64(points[n-1])
			side := func(p []float64) predicates.Sign { return predicates.Orient2D(&first, &last, (*[2]float64)(p)) }
			off := slices.IndexFunc(points, func(p []float64) bool { return side(p) != 0 })
			if off < 0 {
				continue
			}
			var there, back [][]float64
			for _, p := range points {
				if side(p) == side(points[off]) {
					back = append(back, p)
				} else {
					there = append(there, p)
				}
			}
			slices.Reverse(back)
			return append(there, back...)
		}
	}
}

// polar samples a curve at even steps of an angle, from 0 and short of a span.
func polar(n int, span float64, radius func(degrees float64) float64) (rows [][]float64) {
	for i := range max(n, 3) {
		degrees := span * float64(i) / float64(max(n, 3))
		sin, cos := portable.SinCos(degrees)
		rows = append(rows, []float64{radius(degrees) * cos, radius(degrees) * sin})
	}
	return rows
}

// coast is rough at every scale.
func coast(rng *rand.Rand, n int) [][]float64 {
	var phases []float64
	for waves := 3; waves < 4*n; waves *= 2 {
		phases = append(phases, 360*fine(rng))
	}
	return polar(n, 360, func(degrees float64) float64 {
		radius := 1.0
		for i, phase := range phases {
			sin, _ := portable.SinCos(math.Mod(float64(float64(int(3)<<i)*degrees)+phase, 360))
			radius += math.Ldexp(sin/3, -i)
		}
		return radius
	})
}

// placed turns, scales and moves an outline, in float64.
func placed(outline maker) maker {
	return func(rng *rand.Rand, n int) [][]float64 {
		rows := outline(rng, n)
		sin, cos := portable.SinCos(oneOf(rng, 0, 30, 45, 360*fine(rng)))
		scale, shift := oneOf(rng, 1, 0.1, 250), oneOf(rng, 0, 12.3, 500_000)
		for _, p := range rows {
			x, y := float64(p[0]*cos)-float64(p[1]*sin), float64(p[0]*sin)+float64(p[1]*cos)
			p[0], p[1] = float64(x*scale)+float64(shift*scale), float64(y*scale)-float64(shift*scale)
		}
		return rows
	}
}
