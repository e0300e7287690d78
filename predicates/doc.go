// Package predicates decides geometric signs exactly.
//
// [Orient2D], [Orient3D], [InCircle] and [InSphere] take float64 coordinates and
// can stand in for the naive formulas in any float solver. The methods of [Kernel]
// take rationals, and add the predicates on circles.
//
// Every predicate obeys these laws:
//
//  1. It returns the sign that real arithmetic gives. Zero means exactly zero.
//  2. It gives the same answer on every platform.
//  3. It does not panic on any numbers. A question with no answer, such as one about a NaN or
//     about the crossing of circles that do not meet, gets [Undefined].
//
// # Method
//
// Each predicate is the sign of one or more polynomials in its input. As in Shewchuk's adaptive
// predicates, a polynomial is evaluated only as precisely as its sign needs. The stages are a float
// filter, double-double, exact arithmetic in machine words, and big numbers. A stage answers only if it is
// exact or its error bound proves the sign. Only the last allocates, and float64 inputs reach it only if their
// exponents are far apart.
//
// In reading order: formulas.go has each polynomial once, and internal/stagegen writes its stages
// and their bounds into stages_gen.go. kernel.go has the types that all predicates share. float.go,
// point.go and circle.go are thin wrappers, and crossing.go combines signs to place the crossings of circles.
package predicates

//go:generate go run ../internal/stagegen formulas.go stages_gen.go
