package sphere

// The Delaunay triangulation of places on a sphere is their convex hull: a face's plane cuts off
// an empty cap, whose centre is a Voronoi vertex. The hull is built by incremental insertion, in
// the biased randomised insertion order (BRIO) of Amenta, Choi and Rote. A walk from the last
// insertion finds a triangle that the new place is above, so no conflict lists are needed.
//
// The invariant is that the triangles are a closed convex surface with every place so far as a
// corner. Neighbours may be coplanar, and diagram.go merges those into one face afterwards. Places
// that are all on one circle have a flat hull, which is built apart.

import (
	"slices"

	"github.com/unround/unround/internal/brio"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
)

// A hull is the convex hull of the places, as triangles that are counter-clockwise
// from outside. Triangle t has the half-edges 3t, 3t+1 and 3t+2.
type hull struct {
	edges []hullEdge
	flat  bool // all the places are on one circle; the first half of the triangles are its top
}

type hullBuilder struct {
	kernel
	hull
	apex    int32 // one place, from which the rest look like a plane triangulation
	recent  int32 // a triangle whose plane misses the apex, so that it has area as seen from there
	cavity  []int32
	horizon []hullEdge
	slot    []int32 // by place: scratch for joining new triangles
}

type hullEdge struct{ from, twin int32 }

const none = -1

func nextEdge(h int32) int32 {
	if h%3 == 2 {
		return h - 2
	}
	return h + 1
}

func (h *hull) corners(t int32) (a, b, c int32) {
	return h.edges[3*t].from, h.edges[3*t+1].from, h.edges[3*t+2].from
}

// newHull takes at least three distinct places, in spatial order.
func newHull(j *job.Job, k *kernel) (hull, error) {
	h := &hullBuilder{kernel: *k, slot: make([]int32, len(k.rows))}
	order := slices.Concat(brio.Rounds(len(k.rows))...)
	side := 0
	for i := 3; i < len(order) && side == 0 && !h.stopped(); i++ {
		if side = h.above(order[0], order[1], order[2], order[i]); side != 0 {
			order[3], order[i] = order[i], order[3]
		}
	}
	if side == 0 {
		h.buildFlat(order)
		return h.hull, j.Err()
	}
	if side > 0 {
		order[0], order[1] = order[1], order[0]
	}
	a, b, c, d := order[0], order[1], order[2], order[3]
	h.apex, h.edges = d, bulk.Make[hullEdge](0, 6*len(order))
	h.addTriangles(a, b, c, b, a, d, c, b, d, a, c, d)
	for i, p := range order[4:] {
		if i%(1<<14) == 0 {
			j.Report(i, len(order))
		}
		if h.stopped() {
			break
		}
		h.insert(p)
	}
	return h.hull, j.Err()
}

// addTriangles starts the hull with a closed surface in which no edge is repeated.
func (h *hullBuilder) addTriangles(corners ...int32) {
	for e, from := range corners {
		h.edges = append(h.edges, hullEdge{from, none})
		for other := range int32(len(corners)) {
			if corners[other] == corners[nextEdge(int32(e))] && corners[nextEdge(other)] == from {
				h.edges[e].twin = other
			}
		}
	}
}

// buildFlat puts a fan of triangles on each side of the one circle.
func (h *hullBuilder) buildFlat(order []int32) {
	first, second, third, ring := order[0], order[1], order[2], order[1:]
	h.sort(ring, func(a, b int32) int { return h.sameWay(first, second, third, b, a) })
	n := int32(len(ring) - 1)
	h.flat, h.edges = true, make([]hullEdge, 6*n)
	join := func(e, f int32) { h.edges[e].twin, h.edges[f].twin = f, e }
	for t := range n {
		top, bottom := 3*t, 3*(n+t)
		h.edges[top].from, h.edges[top+1].from, h.edges[top+2].from = order[0], ring[t], ring[t+1]
		h.edges[bottom].from, h.edges[bottom+1].from, h.edges[bottom+2].from = order[0], ring[t+1], ring[t]
		if join(top+1, bottom+1); t > 0 {
			join(top, top-1)
			join(bottom+2, bottom-3)
		}
	}
	join(0, 3*n+2)
	join(3*n-1, 6*n-3)
}

// findVisible walks to a triangle that a new place is above. Seen from the apex, the
// triangles whose planes miss it are a Delaunay triangulation, in which such a walk ends. It
// leaves them only into a face through the apex, which the place is then above.
func (h *hullBuilder) findVisible(p int32) int32 {
	t, entered := h.recent, int32(none)
	for e := 3 * t; e < 3*t+3; e++ {
		from, to := h.edges[e].from, h.edges[nextEdge(e)].from
		if e == entered || h.above(to, from, h.apex, p) <= 0 {
			continue
		}
		entered = h.edges[e].twin
		t, e = entered/3, entered/3*3-1
		if a, b, c := h.corners(t); a == h.apex || b == h.apex || c == h.apex {
			break
		}
	}
	return t
}

// insert replaces the triangles that a place is above by a cone from it. A place on
// the sphere is never inside the hull, so there are always two more.
func (h *hullBuilder) insert(p int32) {
	// The triangles to go form a tree, since none of their corners goes with them.
	first := h.findVisible(p)
	h.cavity, h.horizon = append(h.cavity[:0], first), h.horizon[:0]
	var buffer [32]int32
	for pending := append(buffer[:0], 3*first, 3*first+1, 3*first+2); len(pending) > 0; {
		edge := h.edges[pending[len(pending)-1]]
		pending = pending[:len(pending)-1]
		if a, b, c := h.corners(edge.twin / 3); h.above(a, b, c, p) > 0 {
			h.cavity, pending = append(h.cavity, edge.twin/3), append(pending, nextEdge(edge.twin), nextEdge(nextEdge(edge.twin)))
		} else {
			h.horizon = append(h.horizon, edge)
		}
	}
	n := int32(len(h.edges) / 3)
	h.cavity, h.edges = append(h.cavity, n, n+1), h.edges[:len(h.edges)+6]
	for i, edge := range h.horizon {
		h.slot[edge.from] = h.cavity[i]
	}
	for i, edge := range h.horizon {
		t, to := h.cavity[i], h.edges[edge.twin].from
		h.edges[3*t], h.edges[edge.twin].twin = edge, 3*t
		h.edges[3*t+1], h.edges[3*h.slot[to]+2] = hullEdge{to, 3*h.slot[to] + 2}, hullEdge{p, 3*t + 1}
	}
	// The new place sees some edge squarely, so there is such a triangle.
	for _, h.recent = range slices.Backward(h.cavity) {
		if a, b, c := h.corners(h.recent); a != h.apex && b != h.apex && h.above(a, b, c, h.apex) != 0 {
			break
		}
	}
}
