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
// Each sign climbs only as far as it must: a float64 filter with a proved bound,
// then pairs of floats and exact arithmetic in machine words, and last math/big. Only that
// last stage allocates, and float64 inputs reach it only if their exponents are far apart.
package predicates

//go:generate go run ../internal/stagegen formulas.go stages_gen.go
