package sphere

import (
	"iter"
	"slices"
)

// A Node is a point that three or more places are nearest to, or farthest from.
type Node struct {
	d     *Diagram
	index int32
}

// Nodes yields the nodes by ascending Index.
func (d *Diagram) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for i := 0; i < len(d.nodes) && yield(Node{d, int32(i)}); {
			i++
		}
	}
}

// Index returns the node's place in the order of Nodes.
func (n Node) Index() int { return int(n.index) }

// face returns a disk whose rim passes through a node's places.
func (d *Diagram) face(node int32) disk {
	a, b, c := d.corners(d.nodes[node] / 3)
	return disk{a, b, c}
}

// Point returns the position.
func (n Node) Point() Point {
	if n.d.farthest {
		return n.d.normal(n.d.face(n.index)).Antipode()
	}
	return n.d.normal(n.d.face(n.index))
}

// normal returns the centre of a disk of three places.
func (s *placeSet) normal(d disk) (p Point) {
	p.places = [3]*Place{s.place(d.a), s.place(d.b), s.place(d.c)}
	p.near[0], p.near[1], p.near[2] = normalDD(s.unitDD(d.a), s.unitDD(d.b), s.unitDD(d.c))
	return p
}

// Polygon returns the node's rows, counter-clockwise as seen from above the node. That is
// its face of the Delaunay dual.
func (n Node) Polygon() (rows []int) {
	d, first := n.d, n.d.nodes[n.index]
	rows = make([]int, 0, 4)
	for e := first; len(rows) == 0 || e != first; {
		rows = append(rows, int(d.rows[d.edges[e].from]))
		for e = nextEdge(e); d.isDiagonal(e); {
			e = nextEdge(d.edges[e].twin)
		}
	}
	if d.farthest {
		slices.Reverse(rows)
	}
	return rows
}

// Rows returns the node's rows, ascending.
func (n Node) Rows() []int {
	rows := n.Polygon()
	slices.Sort(rows)
	return rows
}

// An Edge is a directed arc of a great circle between two cells, at most half a turn long.
// With just two places, it is the whole circle and has no nodes.
type Edge struct {
	d    *Diagram
	half int32 // of the hull; with two places, the one on the left
}

// Edges yields each edge once, with the lower row's cell on its left.
func (d *Diagram) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		if len(d.rows) == 2 {
			yield(Edge{d, int32(slices.Index(d.rows, slices.Min(d.rows)))})
		}
		for i := 0; i < len(d.dual) && yield(Edge{d, d.dual[i]}); {
			i++
		}
	}
}

func (e Edge) places() (left, right int32) {
	if e.d.edges == nil {
		return e.half, 1 - e.half
	}
	return e.d.edges[e.half].from, e.d.edges[nextEdge(e.half)].from
}

// Sides returns the rows whose cells are on the left and the right, seen from outside.
func (e Edge) Sides() (left, right int) {
	a, b := e.places()
	return int(e.d.rows[a]), int(e.d.rows[b])
}

// From returns the node at the start, unless the edge is a whole circle.
func (e Edge) From() (node Node, ok bool) { return e.end(e.d.farthest) }

// To returns the node at the end, unless the edge is a whole circle.
func (e Edge) To() (node Node, ok bool) { return e.end(!e.d.farthest) }

// end returns the node of the hull's face to the left or right of the half-edge.
func (e Edge) end(left bool) (Node, bool) {
	switch d := e.d; {
	case d.edges == nil:
		return Node{}, false
	case left:
		return Node{d, d.nodeOf[e.half/3]}, true
	default:
		return Node{d, d.nodeOf[d.edges[e.half].twin/3]}, true
	}
}

// Pole returns the point that the edge runs counter-clockwise round, a quarter turn away.
func (e Edge) Pole() Point {
	left, right := e.places()
	if e.d.farthest {
		left, right = right, left
	}
	a, b := e.d.unitDD(left), e.d.unitDD(right)
	return Point{ddVector{a[0].Sub(b[0]), a[1].Sub(b[1]), a[2].Sub(b[2])}, construction{places: [3]*Place{e.d.place(left), e.d.place(right)}}}
}

// A Cell is the points that one place is nearest to, or farthest from.
type Cell struct {
	d     *Diagram
	place int32
}

// Cells yields the cells by ascending row.
func (d *Diagram) Cells() iter.Seq[Cell] {
	return func(yield func(Cell) bool) {
		byRow := slices.Repeat([]int32{none}, len(d.input))
		for place, row := range d.rows {
			byRow[row] = int32(place)
		}
		for _, place := range byRow {
			if place != none && !yield(Cell{d, place}) {
				return
			}
		}
	}
}

// Row returns the cell's place.
func (c Cell) Row() int { return int(c.d.rows[c.place]) }

// Edges returns the cell's edges in order, counter-clockwise with the cell on their left.
func (c Cell) Edges() (edges []Edge) {
	d := c.d
	if d.edges == nil {
		return slices.Repeat([]Edge{{d, c.place}}, len(d.rows)-1)
	}
	first := d.cells[c.place]
	edges = make([]Edge, 0, 8)
	for e := first; len(edges) == 0 || e != first; e = d.edges[nextEdge(nextEdge(e))].twin {
		if !d.isDiagonal(e) {
			edges = append(edges, Edge{d, e})
		}
	}
	if d.farthest {
		slices.Reverse(edges)
	}
	return edges
}
