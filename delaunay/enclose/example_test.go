package enclose_test

import (
	"context"
	"fmt"

	"github.com/unround/unround/delaunay/enclose"
)

func ExampleSolve() {
	var disks []enclose.Disk
	for _, row := range [][3]float64{{0, 0, 1}, {2, 1, 0}, {4, 2, 1}, {2, 2, 0.5}, {4, 2, 1}} {
		disk, err := enclose.DiskFromFloat64(row[0], row[1], row[2])
		if err != nil {
			panic(err)
		}
		disks = append(disks, disk)
	}
	circle, err := enclose.Solve(context.Background(), disks, enclose.Options{})
	if err != nil {
		panic(err)
	}
	x, y := circle.Center()
	fmt.Println("centre", x, y, "radius", circle.Radius(), "=", circle.Radius().Float64())
	fmt.Println("touched by rows", circle.Support())
	// Output:
	// centre 2 1 radius 1 + sqrt(5) = 3.23606797749979
	// touched by rows [0 2 4]
}
