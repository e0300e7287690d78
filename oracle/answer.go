package oracle

import (
	"strconv"
)

// The answer types have the fields of each kind's JSON. A field that is nil is left out, and is not judged. So
// an empty list must be empty and not nil, and new(3) is the way to write a number.

// An Index is the position of an item in another list of the same answer, or a row.
type Index int

// None is the Index of no item, such as the node at an edge's end at infinity.
const None Index = -1

// MarshalJSON writes None as null.
func (i Index) MarshalJSON() ([]byte, error) {
	if i == None {
		return []byte("null"), nil
	}
	return strconv.AppendInt(nil, int64(i), 10), nil
}

// Counts has the counts of every kind. Set those that the kind has.
type Counts struct {
	Circles   *int `json:"circles,omitzero"`
	Vertices  *int `json:"vertices,omitzero"`
	Regions   *int `json:"regions,omitzero"`
	Sites     *int `json:"sites,omitzero"`
	Nodes     *int `json:"nodes,omitzero"`
	Edges     *int `json:"edges,omitzero"`
	Faces     *int `json:"faces,omitzero"`
	Classes   *int `json:"classes,omitzero"`
	Triangles *int `json:"triangles,omitzero"`
	Hull      *int `json:"hull,omitzero"`
}

// A Point is in the plane. The types that embed a nil *Point have no place.
type Point struct {
	X float64 `json:"x"`
	Y float64 `json:"y"`
}

// A Node is a point that three or more sites own.
type Node struct {
	*Point
	Time  *float64 `json:"t,omitzero"` // of voronoi
	Sites []int    `json:"sites,omitzero"`
}

// An Edge runs from node to node. In voronoi and on the sphere, its first site is on its left.
type Edge struct {
	Sites []int  `json:"sites,omitzero"`
	From  *Index `json:"from,omitzero"`
	To    *Index `json:"to,omitzero"`
}

// A Side is an edge on the boundary of a face, which lies to its left.
type Side struct {
	Edge     Index `json:"edge"`
	Reversed bool  `json:"reversed"`
}

// A Face is a connected piece of what one site owns.
type Face struct {
	Site     *int     `json:"site,omitzero"` // of voronoi, as are Bounded and Holes
	Sites    []int    `json:"sites,omitzero"`
	Bounded  *bool    `json:"bounded,omitzero"`
	Boundary []Side   `json:"boundary,omitzero"`
	Holes    [][]Side `json:"holes,omitzero"`
}

// A Cell is what one site owns. Its polygon and area are those within the question's Box.
type Cell struct {
	Site      int          `json:"site"`
	Neighbors []int        `json:"neighbors,omitzero"`
	Polygon   [][2]float64 `json:"polygon,omitzero"` // either way round, from any start, closed or not
	Area      *float64     `json:"area,omitzero"`
}

// A DiagramAnswer answers Voronoi, Hausdorff or FarthestColor.
type DiagramAnswer struct {
	Counts  Counts  `json:"counts,omitzero"`
	Hidden  []int   `json:"hidden,omitzero"` // of voronoi
	Nodes   []Node  `json:"nodes,omitzero"`
	Edges   []Edge  `json:"edges,omitzero"`
	Faces   []Face  `json:"faces,omitzero"`
	Located [][]int `json:"located,omitzero"`
	Cells   []Cell  `json:"cells,omitzero"` // of voronoi
}
