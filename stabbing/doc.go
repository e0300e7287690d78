// Package stabbing finds the circles that stab a set of segments, and builds the two
// Voronoi diagrams that bound them.
//
// A circle stabs if its closed disk holds exactly one end of every segment. A class is
// one choice of inside ends that some circle achieves, and its centres form an open
// convex polygon. A centre has a stabbing circle just when its farthest-colour radius
// (the least that holds an end of every segment) is below its Hausdorff radius (the
// least that holds both ends of one).
//
// [Solve] finds the classes, and [BuildHausdorff] and [BuildFarthestColor] the diagrams.
//
// Segments are named by their rows, which are their indexes in the input. End e of
// row i is site 2i + e. No position is too degenerate, and all results are rational.
//
// Results never change, any number of goroutines may use them, and they are the same
// on every run and platform.
//
// # Method
//
// The problem is that of Claverol, Khramtcova, Papadopoulou, Saumell and Seara, "Stabbing
// circles for sets of segments in the plane". That paper finds the classes by searching the
// two diagrams. This package does not: Solve builds no diagram, and the diagrams use no
// class. There are three separate algorithms, and none assumes general position.
//
//   - The classes come from a randomised incremental intersection of half-spaces, in the
//     space of all circles. Read polytope.go, polytope_cut.go and solve.go, and then
//     extremes.go and class.go for the results.
//   - The walk builds the Hausdorff diagram from one Voronoi vertex to the next, and is quick
//     for short segments. Read walk.go, walk_sweep.go and walk_index.go.
//   - Random sampling with conflict lists builds either diagram, for any segments. It takes
//     over when the walk is too slow. Start at sample.go, which lists its other files.
//
// Both ways to a diagram give the same graph (graph.go), whose faces diagram.go then links.
// A node is a Voronoi vertex.
//
// All three rest on segment.go, which holds the input, and on the predicates of signs.go and
// center.go, whose polynomials are in formulas.go. The file owners.go finds which ends own
// a given point, and growth.go refuses an answer that would be too large.
//
// The code shuffles the segments, so it numbers their ends in its own way: an "end" is such a
// number, and a "site" is the user's. A "place" is a point where one or more ends lie, and
// is named by the first end there. The end e^1 is the "partner" of e.
package stabbing
