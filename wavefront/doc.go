// Package wavefront builds weighted Voronoi diagrams of points and segments, and follows their
// wavefronts through time.
//
// A site reaches a point at time (distance − offset)/weight. A node is a point that three or
// more sites reach first, an edge is a maximal curve that the same two or more do, and a face is
// a connected piece of the open set that exactly one does. A site can have several faces, a face
// can have holes, and an edge can be closed.
//
// Sites are named by their rows, which are their indexes in the input. One that reaches no point
// strictly first is hidden and takes no further part, except that of identical sites the first
// stays. No position is too degenerate, and segments may share ends, but no site may touch one
// elsewhere. Ground that several segments reach first through a shared end is a face of them all.
//
// A Diagram never changes, and any number of goroutines may use it. Its parts come
// in the same order on every run and platform.
//
// A plain site is a point with no offset. If all are plain, the method is Held and de Lorenzo's
// kinetic one. Picture every site's growing disk, with heavier disks painted over lighter ones.
// The visible parts of the circles are the active arcs, and they change only at events: two
// circles collide, one swallows another, or an arc shrinks to a point. Other fronts can meet
// along a whole stretch at once, or stay in touch for ever. Their diagram is built as the lower
// envelope of the arrival times, and the events are read off that. Plain sites of one weight need
// neither: their diagram is the dual of package delaunay's triangulation (ordinary.go and dual.go).
// Outlines of one weight start from that triangulation, and their sides are inserted into it.
package wavefront

//go:generate go run ../internal/stagegen formulas.go stages_gen.go
