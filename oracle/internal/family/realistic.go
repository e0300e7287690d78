package family

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/internal/portable"
)

// These make shapes that were meant to be regular, as a float program rounds them. Each product is
// rounded before it is added, so that the numbers are the same on every platform.

// A frame is where a shape lies, and how far apart its points are.
type frame struct{ x, y, step float64 }

func (f frame) at(u, v float64) []float64 {
	return []float64{f.x + float64(u*f.step), f.y + float64(v*f.step)}
}

func oneOf[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

// anyFrame is at the origin, on a canvas, in degrees, or in the metres of a map.
func anyFrame(rng *rand.Rand) frame {
	return oneOf(rng, frame{0, 0, 1}, frame{0, 0, 0.1}, frame{0.5, 0.5, 0.1}, frame{250, 250, 50}, frame{480, 250, 10}, frame{100, 100, 33.3},
		frame{-73.98, 40.75, 0.01}, frame{367.1, 53.583, 0.2}, frame{500123.1, 4649776.2, 0.1}, frame{500123.1, 4649776.2, 25})
}

// A shape returns n points.
type shape struct {
	name   string
	points func(rng *rand.Rand, n int, f frame) [][]float64
}

// block returns n cells of a grid that has a few more, row by row or shuffled.
func block(rng *rand.Rand, n int, at func(i, k float64) []float64) (points [][]float64) {
	width := side(n) + rng.IntN(2)
	cells := rng.Perm(width * ((n + width - 1) / width))[:n]
	if rng.IntN(2) == 0 {
		slices.Sort(cells)
	}
	for _, cell := range cells {
		points = append(points, at(float64(cell%width), float64(cell/width)))
	}
	return points
}

func scattered(rng *rand.Rand, n int, f frame) (points [][]float64) {
	for range n {
		points = append(points, f.at(rng.Float64()*float64(side(n)), rng.Float64()*float64(side(n))))
	}
	return points
}

// withCopies returns points of which about a third are earlier ones again, changed in some way.
func withCopies(change func(*rand.Rand, float64) float64) func(*rand.Rand, int, frame) [][]float64 {
	return func(rng *rand.Rand, n int, f frame) [][]float64 {
		points := scattered(rng, n, f)
		if rng.IntN(2) == 0 {
			points = block(rng, n, f.at)
		}
		for i := 1; i < n; i++ {
			if earlier := points[rng.IntN(i)]; rng.IntN(3) == 0 || i == n-1 {
				points[i] = []float64{change(rng, earlier[0]), change(rng, earlier[1])}
			}
		}
		return points
	}
}

var shapes = []shape{
	{"polygon", func(rng *rand.Rand, n int, f frame) (points [][]float64) {
		corners, start, radius := max(n-rng.IntN(3)/2, 1), oneOf(rng, 0, 0, 90, from(rng, 1, 359)), oneOf(rng, 1.0, 4)
		for i := range corners {
			// The angle is rounded in radians, as a program has it.
			sin, cos := portable.SinCos(start + float64(2*math.Pi*float64(i)/float64(corners))*180/math.Pi)
			points = append(points, f.at(radius*cos, radius*sin))
		}
		return append(points, f.at(0, 0))[:n]
	}},
	{"decimal-grid", func(rng *rand.Rand, n int, f frame) [][]float64 { return block(rng, n, f.at) }},
	{"turned-grid", func(rng *rand.Rand, n int, f frame) [][]float64 {
		sin, cos := portable.SinCos(oneOf(rng, 30, 45, from(rng, 1, 89)))
		return block(rng, n, func(i, k float64) []float64 {
			return f.at(float64(i*cos)-float64(k*sin), float64(i*sin)+float64(k*cos))
		})
	}},
	{"honeycomb", func(rng *rand.Rand, n int, f frame) [][]float64 {
		return block(rng, n, func(i, k float64) []float64 { return f.at(i+math.Mod(k, 2)/2, k*math.Sqrt(3)/2) })
	}},
	// A few points may be off the line.
	{"sloped-line", func(rng *rand.Rand, n int, f frame) (points [][]float64) {
		slope, off := oneOf(rng, 0.1, 0.7, 1.0/3, -1.3, 2, math.Sqrt2), oneOf(rng, 0, 0, 1, 2)
		for i, along := range rng.Perm(2 * n)[:n] {
			u := float64(along) / float64(side(n))
			if points = append(points, f.at(u, u*slope)); i < off {
				points[i] = scattered(rng, 1, f)[0]
			}
		}
		return points
	}},
	{"twins", withCopies(func(rng *rand.Rand, x float64) float64 { return Nudge(x, oneOf(rng, -1, 0, 1, 1, 2)) })},
	{"repeats", withCopies(func(_ *rand.Rand, x float64) float64 { return x })},
	{"random", scattered},
}

// fromShapes makes a family of each shape.
func fromShapes(rows func(rng *rand.Rand, n int, s shape) [][]float64) (bases []base) {
	for _, s := range shapes {
		bases = append(bases, base{s.name, func(rng *rand.Rand, n int) [][]float64 { return rows(rng, n, s) }})
	}
	return bases
}

var realisticPoints = fromShapes(func(rng *rand.Rand, n int, s shape) [][]float64 { return s.points(rng, n, anyFrame(rng)) })

// realisticCircles have one radius, at which neighbours touch or meet in threes and fours. Only the random ones differ.
var realisticCircles = fromShapes(func(rng *rand.Rand, n int, s shape) [][]float64 {
	f := anyFrame(rng)
	rows, radius := s.points(rng, n, f), f.step*oneOf(rng, 0.5, math.Sqrt2/2, 1, 1, 4)
	for i := range rows {
		if s.name == "random" {
			radius = f.step * (0.25 + float64(2*rng.Float64()))
		}
		rows[i] = append(rows[i], radius)
	}
	return rows
})

func withColumn(b base, value func(*rand.Rand) float64) maker {
	return func(rng *rand.Rand, n int) [][]float64 {
		rows := b.rows(rng, n)
		for i := range rows {
			rows[i] = append(rows[i], value(rng))
		}
		return rows
	}
}

func ofWeightOne(plain []base) (bases []base) {
	for _, b := range plain {
		bases = append(bases, base{b.name, withColumn(b, func(*rand.Rand) float64 { return 1 })})
	}
	return bases
}

var realisticSites = append(ofWeightOne(realisticPoints),
	base{"random-weights", withColumn(realisticPoints[len(shapes)-1], func(rng *rand.Rand) float64 { return 0.5 + rng.Float64() })})

// realisticPlaces are from ten metres to tens of degrees apart.
var realisticPlaces = fromShapes(func(rng *rand.Rand, n int, s shape) [][]float64 {
	f := oneOf(rng, frame{2.35, 48.85, 0.0001}, frame{-73.98, 40.75, 0.01}, frame{151.2, -33.9, 0.1}, frame{0, 0, 1}, frame{-60, -10, 7.5})
	f.step = min(f.step, 15/float64(side(n)))
	rows := s.points(rng, n, f)
	for _, row := range rows {
		slices.Reverse(row)
	}
	return rows
})

// realisticTuples are rows of several points of one shape. In space, they are on a sloped plane, but for the random ones.
func realisticTuples(count, axes int) []base {
	return fromShapes(func(rng *rand.Rand, n int, s shape) [][]float64 {
		points, rows := s.points(rng, n*count, anyFrame(rng)), make([][]float64, n)
		for i := range points {
			z := float64(0.3*points[i][0]) + float64(0.7*points[i][1])
			if s.name == "random" {
				z += rng.Float64()
			}
			points[i] = append(points[i], z)[:axes]
		}
		for i := range rows {
			start, stride := rng.IntN(len(points)), 1+rng.IntN(max(1, min(3, len(points)/count)))
			if s.name == "random" { // no two rows share a point
				start, stride = i*count, 1
			}
			for k := range count {
				rows[i] = append(rows[i], points[(start+k*stride)%len(points)]...)
			}
		}
		return rows
	})
}
