package wavefront

import (
	"iter"
	"slices"

	"github.com/unround/unround/exact"
)

// each yields the parts that make returns for 0, step, 2·step, … below n.
func each[T any](n, step int, part func(int32) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := 0; i < n && yield(part(int32(i))); {
			i += step
		}
	}
}

// A Node is a point that three or more sites reach first, unless they do so all along an edge
// through it.
type Node struct {
	d     *Diagram
	index int32
}

// Nodes yields the nodes by ascending Index. With plain sites that is their order in time.
func (d *Diagram) Nodes() iter.Seq[Node] {
	return each(len(d.nodeEdge), 1, func(i int32) Node { return Node{d, i} })
}

// Index returns the node's place in the order of Nodes.
func (n Node) Index() int { return int(n.index) }

// Place works out where and when the node is.
func (n Node) Place() Place { return n.d.nodePlace(n.index) }

// Point works out the exact position.
func (n Node) Point() (x, y exact.Algebraic) {
	at := n.Place()
	return at.X, at.Y
}

// Rows returns all the sites that reach the node first, ascending. A site can tie
// there and have no face nearby.
func (n Node) Rows() []int { return n.d.nodeRows(n.index) }

// Edges returns the half-edges that leave the node, clockwise round it.
func (n Node) Edges() []HalfEdge {
	edges := []HalfEdge{{n.d, n.d.nodeEdge[n.index]}}
	for h := edges[0].Twin().Next(); h != edges[0]; h = h.Twin().Next() {
		edges = append(edges, h)
	}
	return edges
}

// A HalfEdge is an edge with a direction. Its site and face are on its left.
type HalfEdge struct {
	d     *Diagram
	index int32
}

// Edges yields one half of each edge, one with no lower row on its right, by
// ascending Edge.
func (d *Diagram) Edges() iter.Seq[HalfEdge] {
	return each(len(d.halfEdges), 2, func(i int32) HalfEdge { return HalfEdge{d, i} })
}

// Edge returns the index of the edge, which the twin shares.
func (h HalfEdge) Edge() int { return int(h.index / 2) }

// Reversed reports whether this is the twin of the half that Edges yields.
func (h HalfEdge) Reversed() bool { return h.index&1 == 1 }

// Twin returns the same edge in the other direction.
func (h HalfEdge) Twin() HalfEdge { return HalfEdge{h.d, h.index ^ 1} }

// Next returns the next half-edge along the face. After one that runs to infinity
// comes the one that returns from there.
func (h HalfEdge) Next() HalfEdge { return HalfEdge{h.d, h.d.halfEdges[h.index].next} }

// From returns the node at the start. There is none on a closed edge without one, at infinity,
// or where the border of just two sites forks or stops.
func (h HalfEdge) From() (node Node, ok bool) {
	origin := h.d.halfEdges[h.index].origin
	return Node{h.d, origin}, origin != none
}

// FromInfinity reports whether the half-edge comes from there.
func (h HalfEdge) FromInfinity() bool { return h.d.fromInfinity(h) }

// To returns the node at the end, if there is one.
func (h HalfEdge) To() (node Node, ok bool) { return h.Twin().From() }

// Row returns the site on the left.
func (h HalfEdge) Row() int { return int(h.d.rows[h.site()]) }

func (h HalfEdge) site() int32 { return h.d.halfEdges[h.index].site }

// Rows returns all the sites that reach the edge first, ascending. With plain sites those are
// just the two on its sides.
func (h HalfEdge) Rows() []int { return h.d.edgeRows(h) }

// Face returns the face on the left.
func (h HalfEdge) Face() Face { return Face{h.d, h.d.halfEdges[h.index].face} }

// A Face is a connected piece of a site's region.
type Face struct {
	d     *Diagram
	index int32
}

// Faces yields the faces by ascending Index.
func (d *Diagram) Faces() iter.Seq[Face] {
	return each(len(d.faces), 1, func(i int32) Face { return Face{d, i} })
}

// Index returns the face's place in the order of Faces.
func (f Face) Index() int { return int(f.index) }

// Row returns the face's site.
func (f Face) Row() int { return int(f.d.rows[f.d.faces[f.index].site]) }

// Rows returns all the sites that reach the face first, ascending. They are more than one only
// beyond an end that segments share, and where the fronts of parallel segments run together. Row is
// then the one born first, or at a shared end the lowest.
func (f Face) Rows() []int {
	if boundary := f.d.faces[f.index].boundary; boundary != none {
		return f.d.leftRows(HalfEdge{f.d, boundary})
	}
	return []int{f.Row()}
}

// Boundary returns the half-edges round the outside of the face, in order. It is
// empty for a face that surrounds all the others.
func (f Face) Boundary() []HalfEdge { return f.d.cycle(f.d.faces[f.index].boundary) }

// Holes returns the boundary of each island in the face.
func (f Face) Holes() (holes [][]HalfEdge) {
	d := f.d
	i, _ := slices.BinarySearchFunc(d.holes, f.index, func(h, face int32) int { return int(d.halfEdges[h].face - face) })
	for ; i < len(d.holes) && d.halfEdges[d.holes[i]].face == f.index; i++ {
		holes = append(holes, d.cycle(d.holes[i]))
	}
	return holes
}

// Bounded reports whether the face is bounded.
func (f Face) Bounded() bool {
	boundary := f.Boundary()
	return boundary != nil && !slices.ContainsFunc(boundary, f.d.fromInfinity)
}

func (d *Diagram) cycle(first int32) (edges []HalfEdge) {
	for h := first; h != none && (h != first || edges == nil); h = d.halfEdges[h].next {
		edges = append(edges, HalfEdge{d, h})
	}
	return edges
}
