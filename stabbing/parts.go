package stabbing

import (
	"iter"

	"github.com/unround/unround/predicates"
)

// counted yields what part makes of each index below n.
func counted[T any](n int, part func(index int32) T) iter.Seq[T] {
	return func(yield func(T) bool) {
		for i := 0; i < n && yield(part(int32(i))); {
			i++
		}
	}
}

// hasSegment reports whether some ascending ends include both of a segment that has length.
func (d *Diagram) hasSegment(ends []int32) bool {
	for i := 1; i < len(ends); i++ {
		if ends[i]^1 == ends[i-1] && d.placeOf[ends[i]] != d.placeOf[ends[i-1]] {
			return true
		}
	}
	return false
}

// A Node is a point whose owning ends lie at three or more places.
type Node struct {
	d     *Diagram
	index int32
}

// Nodes yields the nodes by ascending Index.
func (d *Diagram) Nodes() iter.Seq[Node] {
	return counted(len(d.nodes), func(i int32) Node { return Node{d, i} })
}

// Index returns the node's place in the order of Nodes.
func (n Node) Index() int { return int(n.index) }

// Point returns the position.
func (n Node) Point() predicates.Point { return n.d.frame.Out(n.d.centerOf(n.d.nodes[n.index].circle)) }

// Float64 returns the float64s nearest to the position, and is much quicker than Point.
func (n Node) Float64() (x, y float64) { return n.d.roundCenter(&n.d.frame, n.d.nodes[n.index].circle) }

// Sites returns the ends that own the node, ascending.
func (n Node) Sites() []int { return n.d.sitesOf(n.d.nodes[n.index].ends) }

// Mixed reports whether both ends of a segment own the node. Otherwise it is pure.
func (n Node) Mixed() bool { return n.d.hasSegment(n.d.nodes[n.index].ends) }

// A HalfEdge is one direction of an edge: a segment, ray or line where the owning ends
// lie at two places.
type HalfEdge struct {
	d    *Diagram
	half int32
}

// Edges yields one half of each edge, by ascending Edge.
func (d *Diagram) Edges() iter.Seq[HalfEdge] {
	return counted(len(d.edges), func(i int32) HalfEdge { return HalfEdge{d, 2 * i} })
}

// Edge returns the edge's place in the order of Edges.
func (h HalfEdge) Edge() int { return int(h.half / 2) }

// Reversed reports whether this is the half that Edges does not yield.
func (h HalfEdge) Reversed() bool { return h.half&1 == 1 }

// Twin returns the other half.
func (h HalfEdge) Twin() HalfEdge { return HalfEdge{h.d, h.half ^ 1} }

// From returns the node at the start, unless that is at infinity.
func (h HalfEdge) From() (node Node, ok bool) {
	if at := h.d.origin(h.half); at != none {
		return Node{h.d, at}, true
	}
	return Node{}, false
}

// To returns the node at the end, unless that is at infinity.
func (h HalfEdge) To() (node Node, ok bool) { return h.Twin().From() }

// Line returns the line that the half-edge runs along.
func (h HalfEdge) Line() Line { return h.d.lineOut(h.d.placesOf(h.half)) }

// Sites returns the ends that own the edge, ascending.
func (h HalfEdge) Sites() []int { return h.d.sitesOf(h.d.edges[h.half/2].ends) }

// Internal reports whether the edge parts the two ends of one segment. Otherwise it is pure.
func (h HalfEdge) Internal() bool { return h.d.hasSegment(h.d.edges[h.half/2].ends) }

// A Face is a connected piece of the plane that ends at one place own.
type Face struct {
	d     *Diagram
	index int32
}

// Faces yields the faces by ascending Index.
func (d *Diagram) Faces() iter.Seq[Face] {
	return counted(len(d.faces), func(i int32) Face { return Face{d, i} })
}

// Index returns the face's place in the order of Faces.
func (f Face) Index() int { return int(f.index) }

func (d *Diagram) faceEnds(h int32) []int32 {
	left, _ := d.placesOf(h)
	return d.appendBeside(nil, d.edges[h/2].ends, left)
}

// Sites returns the ends that own the face, ascending.
func (f Face) Sites() []int {
	if first := f.d.faces[f.index]; first != none {
		return f.d.sitesOf(f.d.faceEnds(first))
	}
	return f.d.Locate(predicates.Point{})
}

// Boundary returns the half-edges that have the face on their left, in order. It passes
// through infinity if the face is unbounded.
func (f Face) Boundary() (boundary []HalfEdge) {
	first := f.d.faces[f.index]
	for h := first; h != none && (boundary == nil || h != first); h = f.d.next[h] {
		boundary = append(boundary, HalfEdge{f.d, h})
	}
	return boundary
}
