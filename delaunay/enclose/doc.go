// Package enclose finds the smallest circle round points or disks, exactly.
//
// A point is a disk of radius 0. Disks are named by their rows, which are their indexes in the
// input. No position is too degenerate: disks may repeat, nest, lie in line or all touch the circle.
//
// A Circle never changes, any number of goroutines may use it, and it is the same on every run and platform.
//
// # Method
//
// The problem is of LP type: at most three disks, a basis, fix the circle. [Solve] finds the circle
// of a random sample, adds the disks that stick out of it and repeats, which takes at most four passes
// over the input (Clarkson). Each sample is solved by the recursion of Matoušek, Sharir and Welzl,
// which unlike Welzl's is right for disks too. The expected time is linear.
//
// The invariant is that the circle is the smallest round its basis, and no smaller than any one disk. It starts
// as the largest disk and only grows. Whether a disk sticks out is the sign of polynomials in that disk and the
// basis, so no decision rests on a rounded centre.
//
// In reading order: solve.go has the sampling and the recursion; basis.go has the violation test and the change
// of basis, on the polynomials of formulas.go; disk.go holds the input; and validate.go checks a result.
package enclose

//go:generate go run ../../internal/stagegen formulas.go stages_gen.go
