package arrangement

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A Region is a face of an arrangement. Two are the same face if they are ==.
type Region struct {
	a    *Arrangement
	face int32
}

// An Arc is an edge, directed so that its region is on the left.
type Arc struct {
	a    *Arrangement
	half halfEdge
}

// Row returns the first row of the arc's circle.
func (c Arc) Row() int { return int(c.a.firstRow[c.a.circleOf(c.half.edge())]) }

// Clockwise reports whether the arc runs clockwise. Its region is then outside the circle.
func (c Arc) Clockwise() bool { return c.half.isClockwise() }

// From returns the vertex at the start, unless the arc is a whole circle without one.
func (c Arc) From() (vertex Vertex, ok bool) {
	e := c.half.edge()
	if c.half.isClockwise() {
		e = c.a.following(e)
	}
	return c.a.Vertex(int(c.a.edges[e].vertex))
}

// To returns the vertex at the end, unless the arc is a whole circle without one.
func (c Arc) To() (vertex Vertex, ok bool) { return c.Twin().From() }

// Twin returns the same edge in the other direction.
func (c Arc) Twin() Arc { return Arc{c.a, c.half.twin()} }

// Region returns the region on the left.
func (c Arc) Region() Region { return Region{c.a, c.a.faceOf(c.half)} }

// Outside returns the unbounded region. It has holes but no boundary.
func (a *Arrangement) Outside() Region { return Region{a, 0} }

// Index returns the region's place in the order of Regions, or −1 for Outside.
func (r Region) Index() int { return int(r.face) - 1 }

// Bounded reports whether the region is any but Outside.
func (r Region) Bounded() bool { return r.face > 0 }

// Boundary returns the arcs round the outside of the region, in order. It passes
// a vertex twice where the region touches itself.
func (r Region) Boundary() []Arc { return r.a.arcs(r.a.faces[r.face].entry) }

// Holes returns the boundary of each island in the region.
func (r Region) Holes() [][]Arc {
	var holes [][]Arc
	for _, h := range r.holes() {
		holes = append(holes, r.a.arcs(h.boundary))
	}
	return holes
}

func (r Region) holes() []hole {
	if !r.a.hasHoles[r.face] {
		return nil
	}
	byFace := func(h hole, face int32) int { return cmp.Compare(h.face, face) }
	from, _ := slices.BinarySearchFunc(r.a.holes, r.face, byFace)
	to := from
	for to < len(r.a.holes) && r.a.holes[to].face == r.face {
		to++
	}
	return r.a.holes[from:to]
}

// appendCycle appends the half-edges that follow one another from first, if it is not none.
func (a *Arrangement) appendCycle(cycle []halfEdge, first halfEdge) []halfEdge {
	for h, start := first, len(cycle); h != none && (h != first || len(cycle) == start); h = a.next(h) {
		cycle = append(cycle, h)
	}
	return cycle
}

// appendHalfEdges appends the boundary and the holes together.
func (r Region) appendHalfEdges(all []halfEdge) []halfEdge {
	all = r.a.appendCycle(all, r.a.faces[r.face].entry)
	for _, h := range r.holes() {
		all = r.a.appendCycle(all, h.boundary)
	}
	return all
}

func (a *Arrangement) arcs(first halfEdge) []Arc {
	if first == none {
		return nil
	}
	var room [16]halfEdge
	cycle := a.appendCycle(room[:0], first)
	arcs := make([]Arc, len(cycle))
	for i, h := range cycle {
		arcs[i] = Arc{a, h}
	}
	return arcs
}

// Cover returns the rows of the circles that hold the region, ascending. It asks
// the spatial index; for all regions, the covers that Regions yields are cheaper.
func (r Region) Cover() []int {
	cover, _ := r.a.Cover(r.Witness())
	return cover
}

// Cover returns the rows of the circles that hold p strictly and of those that
// pass through it, each ascending.
func (a *Arrangement) Cover(p predicates.Point) (inside, on []int) {
	holding, through := a.disksAtPoint(a.frame.In(p))
	return a.rowsOf(holding), a.rowsOf(through)
}

func (a *Arrangement) disksAtPoint(p predicates.Point) (holding, through []int32) {
	return a.disksAt(p.X.Interval(), p.Y.Interval(), func(c *predicates.Circle) predicates.Sign {
		return predicates.Kernel{}.Inside(c, p)
	})
}

// Locate returns the region that holds p. If p is on a circle there is none, and
// ok is false.
func (a *Arrangement) Locate(p predicates.Point) (region Region, ok bool) {
	p = a.frame.In(p)
	if _, through := a.disksAtPoint(p); len(through) > 0 {
		return a.Outside(), false
	}
	point, _ := predicates.NewCircle(p, exact.Rat{})
	if h := a.shootRight(predicates.Kernel{}, extreme(&point, rightSide), none); h != none {
		return Region{a, a.faceOf(h)}, true
	}
	return a.Outside(), true
}
