// Package medial builds the medial axis of polygons with holes. It gives the nodes with their radii, the edges
// in lines and parabolas, the largest inscribed circle and the inward offsets, all exactly.
//
// The axis is the closure of the inner points that have two or more nearest points on the outline. Its nodes
// are the convex corners, of radius 0, and the points that have three or more. An edge runs from node to node.
//
// A corner is named by its row, which counts the corners as given through all rings and polygons. Each polygon has
// an axis of its own, so polygons may share borders or overlap. An [Axis] never changes, and any
// number of goroutines may use it. It is the same on every run and platform, and for any number of threads.
//
// # Method
//
// The sites are the open sides and the reflex corners. The axis is their Voronoi diagram within the polygon, less the
// normals that part a corner from its own sides. Fortune's sweep builds that in O(n log n) expected time on any outline.
//
// The sweep line meets the polygon in intervals, and each has a beach line: the centres of the empty circles that touch
// the interval from behind. That is a list of arcs, one for each stretch on which the circles touch one site. The
// invariant is that the diagram behind the beach lines is final. Arcs appear only at corners, and an arc vanishes when
// the sweep leaves the circle that touches its site and those of its two neighbours. That circle is a Voronoi vertex.
//
// The sweep runs in a direction that has nothing to do with the input. So no side is parallel to the line, and two events
// tie only if they are the same circle. That is checked exactly, and the sweep starts again in another direction if it fails.
//
// In reading order: polygon.go takes the input; outline.go checks it and finds the sites; formulas.go, circle.go and
// kernel.go give circles and their order; sweep.go builds the diagram, with treap.go and queue.go; and
// graph.go, axis.go, parts.go, offset.go and validate.go read it.
package medial

//go:generate go run ../internal/stagegen formulas.go stages_gen.go
