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
// The method is Righini's ("A new algorithm for the single source Weber problem
// with limited distances", Transportation Science, 2021): sort the crossings
// along each circle and the arcs round each vertex, then step from face to face.
package arrangement

//go:generate go run ../internal/stagegen formulas.go stages_gen.go
