// Package arrangement enumerates the regions that circles cut the plane into.
//
// A vertex is a point on two or more circles. An edge is an arc between
// neighbouring vertices, or a whole circle without one. A region is a connected
// piece of what the circles leave, and its cover is the set of circles that hold
// it. Two regions can have the same cover, and a hole ringed by circles has an
// empty one.
//
// Circles are named by their rows, which are their indexes in the input. Equal
// circles count once, under their first row, but covers and vertices list all
// their rows. A circle of radius 0 is left out. No position is too degenerate.
//
// An Arrangement never changes, and any number of goroutines may use it. Its
// vertices and regions come in the same order on every run and platform.
//
// # Method
//
// The method is Righini's ("A new algorithm for the single source Weber problem
// with limited distances", Transportation Science, 2021): sort the crossings
// along each circle and the arcs round each vertex, then step from face to face.
//
// The result is a half-edge structure (arrangement.go), in which each half-edge knows the next
// one round the face on its left. No vertex has coordinates: it is named by two circles
// through it, and every decision is a predicate on circles. Build has five phases:
//
//  1. index.go merges equal circles, and puts the rest in a k-d tree.
//  2. crossings.go sorts the crossings along each circle, and crossings_runs.go those that
//     are too close for floats.
//  3. stars.go links the edges round each vertex, in the order that stars_order.go gives.
//  4. nesting.go finds the face round each connected component, by the rays of horizontal.go.
//  5. faces.go traces and numbers the faces.
//
// The other files answer questions about the result. walk.go visits the regions with their
// covers, witness.go and witness_dd.go find a point in a region, position.go rounds a vertex,
// and area.go and area_levels.go measure areas.
package arrangement

//go:generate go run ../internal/stagegen formulas.go stages_gen.go
