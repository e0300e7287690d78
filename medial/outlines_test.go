package medial

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

func polygonOf(t testing.TB, rings ...[][2]float64) Polygon {
	polygon, err := PolygonFromFloat64(rings...)
	require.NoError(t, err)
	return polygon
}

func polar(n int, radius func(i int, angle float64) float64) (ring [][2]float64) {
	for i := range n {
		angle := 2 * math.Pi * float64(i) / float64(n)
		r := radius(i, angle)
		ring = append(ring, [2]float64{r * math.Cos(angle), r * math.Sin(angle)})
	}
	return ring
}

func round(n int, radius float64) [][2]float64 {
	return polar(n, func(int, float64) float64 { return radius })
}

func box(x, y, width, height float64) [][2]float64 {
	return [][2]float64{{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}}
}

// outlines have about n corners.
var outlines = map[string]func(n int) [][][2]float64{
	"circle":  func(n int) [][][2]float64 { return [][][2]float64{round(n, 1)} },
	"annulus": func(n int) [][][2]float64 { return [][][2]float64{round(n/2, 2), round(n/2, 1)} },
	"gear": func(n int) [][][2]float64 {
		return [][][2]float64{polar(n, func(i int, _ float64) float64 { return float64(10 + i/2%2) })}
	},
	"star": func(n int) [][][2]float64 {
		random := rand.New(rand.NewPCG(1, 2))
		return [][][2]float64{polar(n, func(int, float64) float64 { return 1 + random.Float64() })}
	},
	"comb": func(n int) [][][2]float64 {
		ring := [][2]float64{{float64(n/4*2 - 1), -1}, {0, -1}}
		for i := range n / 4 {
			x, height := float64(2*i), float64(1+i%3)
			ring = append(ring, [2]float64{x, 0}, [2]float64{x, height}, [2]float64{x + 1, height}, [2]float64{x + 1, 0})
		}
		return [][][2]float64{ring}
	},
	"streets": func(n int) [][][2]float64 {
		side := int(math.Sqrt(float64(n / 4)))
		rings := [][][2]float64{box(-1, -1, float64(3*side+1), float64(3*side+1))}
		for i := range side * side {
			rings = append(rings, box(float64(i%side*3), float64(i/side*3), 2, 2))
		}
		return rings
	},
	"chessboard": func(n int) [][][2]float64 {
		side := int(math.Sqrt(float64(n / 2)))
		rings := [][][2]float64{box(-1, -1, float64(side+2), float64(side+2))}
		for i := range side * side {
			if (i%side+i/side)%2 == 0 {
				rings = append(rings, box(float64(i%side), float64(i/side), 1, 1))
			}
		}
		return rings
	},
}

func BenchmarkBuild(b *testing.B) {
	for name, rings := range outlines {
		b.Run(name, func(b *testing.B) {
			polygons := []Polygon{polygonOf(b, rings(20_000)...)}
			for b.Loop() {
				_, err := Build(b.Context(), polygons, Options{})
				require.NoError(b, err)
			}
		})
	}
}
