package arrangement

import (
	"iter"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A Vertex is a point on two or more circles.
type Vertex struct {
	a     *Arrangement
	index int32
}

// Vertices yields the vertices by ascending Index.
func (a *Arrangement) Vertices() iter.Seq[Vertex] {
	return func(yield func(Vertex) bool) {
		for i := range a.vertices {
			if !yield(Vertex{a, int32(i)}) {
				return
			}
		}
	}
}

// Vertex returns the vertex with an index, and false if there is none.
func (a *Arrangement) Vertex(index int) (Vertex, bool) {
	if index < 0 || index >= len(a.vertices) {
		return Vertex{}, false
	}
	return Vertex{a, int32(index)}, true
}

// Index returns the vertex's place in the order of Vertices.
func (v Vertex) Index() int { return int(v.index) }

// Point returns the exact position.
func (v Vertex) Point() (x, y exact.Quad) {
	x, y, _ = v.a.startOf(v.a.vertices[v.index]).Coordinates()
	return v.a.frame.QuadsOut(x, y)
}

// star returns the half-edges that leave the vertex, counter-clockwise round it.
func (v Vertex) star() []halfEdge {
	first := counterClockwise(v.a.vertices[v.index])
	star := append(make([]halfEdge, 0, 4), first)
	for h := v.a.next(first.twin()); h != first; h = v.a.next(h.twin()) {
		star = append(star, h)
	}
	slices.Reverse(star)
	return star
}

func (v Vertex) circles() []int32 {
	circles := make([]int32, 0, 2)
	for _, h := range v.star() {
		if !h.isClockwise() {
			circles = append(circles, v.a.circleOf(h.edge()))
		}
	}
	return circles
}

// Rows returns the rows of all circles through the vertex, ascending.
func (v Vertex) Rows() []int {
	if e := v.a.vertices[v.index]; !v.IsDegenerate() {
		return v.a.rowsOf([]int32{v.a.circleOf(e), v.a.edges[e].start.by()})
	}
	return v.a.rowsOf(v.circles())
}

// Degree returns the number of edge ends at the vertex: two for each distinct circle.
func (v Vertex) Degree() int { return len(v.star()) }

// IsDegenerate reports whether the vertex is anything but a plain crossing of two circles.
func (v Vertex) IsDegenerate() bool {
	return v.a.edges[v.a.vertices[v.index]].start&degenerate != 0
}

// Regions yields the regions round the vertex counter-clockwise, each with the
// rows of its cover: Algorithm 1 of the paper. Outside is among them where it
// reaches the vertex, and a region comes once for each corner that it has there.
func (v Vertex) Regions() iter.Seq2[Region, []int] {
	return func(yield func(Region, []int) bool) {
		a, star := v.a, v.star()
		at := a.startOf(a.vertices[v.index])
		x, y := at.Enclosure()
		cover, _ := a.disksAt(x, y, func(c *predicates.Circle) predicates.Sign { return predicates.Kernel{}.CrossingInside(c, at) })
		// Passing a counter-clockwise arc enters its circle, and passing the other
		// leaves it. The first turn finds which circles hold the start of the second.
		for turn := range 2 {
			for _, h := range star {
				if circle := a.circleOf(h.edge()); h.isClockwise() {
					cover = slices.DeleteFunc(cover, func(c int32) bool { return c == circle })
				} else {
					cover = append(cover, circle)
				}
				if turn == 1 && !yield(Region{a, a.faceOf(h)}, a.rowsOf(cover)) {
					return
				}
			}
		}
	}
}
