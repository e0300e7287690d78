package delaunay_test

import (
	"context"
	"fmt"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/predicates"
)

func ExampleTriangulate() {
	corners, err := delaunay.Triangulate([][2]float64{{0, 0}, {4, 0}, {2, 1}, {2, -1}})
	if err != nil {
		panic(err)
	}
	fmt.Println(corners)
	// Output: [0 3 2 2 3 1]
}

func ExampleCell_Clip() {
	t, err := delaunay.BuildFromFloat64(context.Background(), [][2]float64{{0, 0}, {3, 1}}, delaunay.Options{})
	if err != nil {
		panic(err)
	}
	box, _ := delaunay.BoxFromFloat64(-1, 0, 5, 2)
	for cell := range t.Cells() {
		polygon := cell.Clip(box)
		fmt.Println(cell.Row(), polygon.Area(), polygon.Float64())
	}
	// Output:
	// 0 14/3 [[-1 0] [1.6666666666666667 0] [1 2] [-1 2]]
	// 1 22/3 [[1.6666666666666667 0] [5 0] [5 2] [1 2]]
}

// Four large disks leave the small one between them no cell.
func ExampleBuild() {
	var sites []delaunay.Site
	for _, d := range [][3]float64{{0, 0, 2}, {2, 0, 2}, {2, 2, 2}, {0, 2, 2}, {1, 1, 0.5}} {
		site, _ := delaunay.DiskFromFloat64(d[0], d[1], d[2])
		sites = append(sites, site)
	}
	t, err := delaunay.Build(context.Background(), sites, delaunay.Options{})
	if err != nil {
		panic(err)
	}
	edge, _ := predicates.PointFromFloat64(1, -5)
	fmt.Println(t.Hull(), t.Hidden(), t.Unique(), t.Locate(edge))
	for node := range t.Nodes() {
		x, y := node.Float64()
		fmt.Println(node.Rows(), "meet at", x, y)
	}
	// Output:
	// [0 1 2 3] [4] false [0 1]
	// [0 1 2 3] meet at 1 1
}
