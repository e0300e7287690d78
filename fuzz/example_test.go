package fuzz_test

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/unround/unround/fuzz"
)

// countVertices is an honest float solver. It allows for tangencies and merges
// points that coincide, both to within a small epsilon.
func countVertices(circles [][]float64) any {
	const epsilon = 1e-9
	var points [][2]float64
	add := func(x, y float64) {
		for _, p := range points {
			if math.Hypot(p[0]-x, p[1]-y) < epsilon {
				return
			}
		}
		points = append(points, [2]float64{x, y})
	}
	for i, a := range circles {
		for _, b := range circles[:i] {
			dx, dy := b[0]-a[0], b[1]-a[1]
			d := math.Hypot(dx, dy)
			if d < epsilon || d > a[2]+b[2]+epsilon || d < math.Abs(a[2]-b[2])-epsilon {
				continue
			}
			along := (d*d + a[2]*a[2] - b[2]*b[2]) / (2 * d)
			across := math.Sqrt(max(a[2]*a[2]-along*along, 0))
			add(a[0]+(along*dx-across*dy)/d, a[1]+(along*dy+across*dx)/d)
			add(a[0]+(along*dx+across*dy)/d, a[1]+(along*dy-across*dx)/d)
		}
	}
	return map[string]any{"counts": map[string]int{"vertices": len(points)}}
}

// In a test file, fuzz.Run(f, "regions", countVertices) does the same under go test -fuzz.
func ExampleHunt() {
	err := fuzz.Hunt(context.Background(), "regions", countVertices, 1000)
	if failure, ok := errors.AsType[*fuzz.Failure](err); ok {
		fmt.Println("wrong on at most three circles:", len(failure.Rows) <= 3)
	}
	// Output: wrong on at most three circles: true
}

func ExampleCheck() {
	touching := [][]float64{{0, 0, 1}, {2, 0, 1}}
	fmt.Println(fuzz.Check(context.Background(), "regions", touching, map[string]any{"vertices": []any{}}))
	// Output:
	// vertices lacks {"circles":[0,1],"x":1,"y":0}
	// the grade is rounding, with an error of 0 of the extent
	// on [][]float64{[]float64{0, 0, 1}, []float64{2, 0, 1}}
}
