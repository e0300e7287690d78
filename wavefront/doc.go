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
// # Methods
//
// A plain site is a point with no offset. Build chooses one of three methods by its input, and
// each fills in the same half-edge structure (diagram.go and parts.go).
//
// Plain sites of several weights take Held and de Lorenzo's wavefront algorithm, which is a kinetic
// data structure. Picture every site's growing disk, with heavier disks painted over lighter ones.
// The visible parts of the circles are the active arcs, and they change only at events: two
// circles collide, one swallows another, or an arc shrinks to a point. The ends of the outermost
// arcs trace the edges of the diagram. plain.go starts this method, and simulation.go opens with an
// overview of its event loop and of the files that serve it.
//
// Plain sites of one weight have the ordinary Voronoi diagram, which is the dual of package
// delaunay's triangulation (ordinary.go and dual.go). The event loop runs for them only when a
// caller asks about events or the wavefront.
//
// The fronts of segments and of sites with offsets can meet along a whole stretch at once, or stay in
// touch for ever, and no moving vertex traces that. Their diagram is built as the lower envelope of
// the arrival times, and the events are read off it. Package internal/envelope does that work, and
// general.go adapts it. For outlines of one weight it inserts the sides into a Delaunay triangulation.
//
// The other files answer questions about a finished diagram: locate.go finds the nearest sites, front.go
// the wavefront at a time, events.go the events, curve.go the curves of edges, rounded.go the nearest
// floats, and area.go, clipped.go and clip.go the areas within a box. validate.go checks a diagram.
// Sites on a line need none of this, and have line.go, offsetline.go and lineparts.go.
package wavefront

//go:generate go run ../internal/stagegen formulas.go stages_gen.go
