package medial_test

import (
	"context"
	"fmt"
	"log"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/medial"
)

func Example() {
	ell, err := medial.PolygonFromFloat64([][2]float64{{0, 0}, {6, 0}, {6, 2}, {2, 2}, {2, 6}, {0, 6}})
	if err != nil {
		log.Fatal(err)
	}
	axis, err := medial.Build(context.Background(), []medial.Polygon{ell}, medial.Options{})
	if err != nil {
		log.Fatal(err)
	}
	_, _, radius := axis.Largest().Exact()
	fmt.Println(axis.Counts(), radius)

	loops, err := axis.Offset(context.Background(), exact.Int(1))
	if err != nil {
		log.Fatal(err)
	}
	for _, stretch := range loops[0].Stretches {
		x, y := stretch.Start()
		fmt.Println(x, y, stretch.Site().IsCorner())
	}
	// Output:
	// {8 7} 4 - 2*sqrt(2)
	// 1 1 false
	// 2 1 true
	// 1 2 false
}
