// Package weber solves the Weber problem with limited distances: it finds the point
// that minimises the sum of weight·min(distance, radius)^P, and proves bounds on
// that minimum.
//
// A cover is a set of circles. Its cost at a point charges the distance for each
// circle in it and the radius for each other, and its value is the least such cost,
// which is a convex problem. The minimum is the least value among the covers of the
// regions of the circles' arrangement. Floats only propose points; every bound that
// prunes or certifies comes from interval or exact arithmetic.
//
// [Solve] takes sites, named by their rows, which are their indexes in the input. To solve
// for the same circles with many sets of weights, keep a [Problem].
//
// A Problem is safe for concurrent use, and gives the same answer on every run and platform.
//
// # Method
//
// That the covers of the regions suffice is the basis of Righini's "A new algorithm for the single
// source Weber problem with limited distances" (Transportation Science, 2021). Here branch and
// bound avoids most of them. The invariant is that whatever has been pruned is proved to cost at
// least the cutoff, which comes from the best covers so far. In reading order:
//
//   - weber.go and instance.go hold the input, and enclose it at any precision.
//   - search.go keeps the cutoff and the candidates, and chooses one of the next two searches.
//   - boxes.go searches a quadtree of boxes. leaves.go tries the covers in a box that is not
//     split further, and batches.go spreads a long search over threads.
//   - walk.go instead visits every region of the arrangement, with the bounds of top.go.
//   - convex.go finds the value of one cover, by Newton's method within a cutting-plane method.
//   - certify.go raises the precision until the candidates are within the gap, and
//     optimalsite.go decides exactly whether a site is the optimum.
package weber
