package arrangement_test

import (
	"context"
	"fmt"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

func Example() {
	left, _ := predicates.CircleFromFloat64(0, 0, 2)
	right, _ := predicates.CircleFromFloat64(2, 0, 2)
	a, err := arrangement.Build(context.Background(), []predicates.Circle{left, right}, arrangement.Options{})
	if err != nil {
		panic(err)
	}
	for vertex := range a.Vertices() {
		fmt.Println(vertex.Point())
	}
	for region, cover := range a.Regions() {
		fmt.Println(cover.Rows(), "holds", region.Witness())
	}
	// Output:
	// 1 -sqrt(3)
	// 1 sqrt(3)
	// [1] holds {3 0}
	// [0 1] holds {1 0}
	// [0] holds {-1 0}
}

func ExampleArrangement_Locate() {
	// Decimals are exact, so these circles touch.
	outer, _ := predicates.NewCircle(predicates.Point{}, exact.MustParse("0.3"))
	inner, _ := predicates.NewCircle(predicates.Point{X: exact.MustParse("0.1")}, exact.MustParse("0.2"))
	a, err := arrangement.Build(context.Background(), []predicates.Circle{outer, inner}, arrangement.Options{})
	if err != nil {
		panic(err)
	}
	crescent, _ := a.Locate(predicates.Point{X: exact.MustParse("-0.2")})
	for _, arc := range crescent.Boundary() {
		if from, ok := arc.From(); ok {
			x, y := from.Point()
			fmt.Println("circle", arc.Row(), "from", x, y, "clockwise", arc.Clockwise())
		}
	}
	// Output:
	// circle 0 from 3/10 0 clockwise false
	// circle 1 from 3/10 0 clockwise true
}
