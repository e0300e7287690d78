// Package sphere solves facility location on the sphere: Voronoi diagrams, smallest
// enclosing caps, and covers by two caps.
//
// [Build] and [BuildFarthest] make the diagrams. [SolveCap], [SolveCapOn] and [SolveCover]
// find the smallest caps, and [DecideCover] tells whether two of a given radius will do.
//
// A place is a latitude and longitude, or a direction of any length. Degrees mean the
// true angles, so places that are cocircular on the ideal sphere are found to be.
// Places are named by their rows, which are their indexes in the input. Rows at one
// place, such as a pole at any longitude, count once under the first.
//
// Results never change, any number of goroutines may use them, and they are the same
// on every run and platform.
//
// # Method
//
// The problems are those of S. R. Dev, "Facility Location on Spherical Surfaces" (2015). A
// circle of the sphere is the cut of a plane, so every question is one about planes through
// the places' unit vectors. In reading order:
//
//   - place.go and set.go hold the input, and vector.go has a vector at each stage of the arithmetic.
//   - signs.go has the predicates, and formulas.go their polynomials. The ties that come of
//     symmetry are found in ties.go and ties_directions.go.
//   - hull.go builds the convex hull, whose faces are the Voronoi vertices (nodes). diagram.go,
//     parts.go, locate.go and area.go present it as a diagram.
//   - disk.go has Welzl's algorithm, and size.go compares its results. cap.go finds the smallest cap.
//   - cap_on_circle.go keeps the centre on a great circle, by the planar hull of projection.go.
//   - cover.go and cover_search.go find two caps.
//   - point.go and number.go round the results.
package sphere
