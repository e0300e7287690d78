package delaunay

const (
	none     = -1
	infinity = -1 // the vertex that is joined to every site on the hull
)

// A mesh is a closed surface of counter-clockwise triangles. One with a corner at infinity is a ghost
// triangle, as in Shewchuk's Triangle, and its base is its one finite side.
//
// Each site brings two triangles, so those of site s are 2s and 2s+1. Near sites thus
// have their triangles near in memory, and no thread needs to allocate.
type mesh struct {
	triangles []triangle
	leaving   []halfEdge // by site: one that starts there, or none if the site is not in the mesh
}

// Side i of a triangle runs from corner i to the next. The zero value is a vacant slot.
type triangle struct {
	corners [3]int32
	twins   [3]halfEdge
}

func (t *triangle) isVacant() bool { return t.corners[0] == t.corners[1] }
func (t *triangle) isGhost() bool  { return t.corners[0]|t.corners[1]|t.corners[2] < 0 }
func (t *triangle) isReal() bool   { return !t.isVacant() && !t.isGhost() }

// A halfEdge is 4t + i for side i of triangle t.
type halfEdge int32

func sideOf(triangle int32, side int) halfEdge { return halfEdge(triangle<<2 | int32(side)) }

func (h halfEdge) triangle() int32 { return int32(h >> 2) }
func (h halfEdge) side() int       { return int(h & 3) }
func (h halfEdge) next() halfEdge  { return h&^3 | 0b00_10_01>>(h&3*2)&3 }
func (h halfEdge) prev() halfEdge  { return h&^3 | 0b01_00_10>>(h&3*2)&3 }

func (m *mesh) from(h halfEdge) int32    { return m.triangles[h.triangle()].corners[h.side()] }
func (m *mesh) to(h halfEdge) int32      { return m.from(h.next()) }
func (m *mesh) apex(h halfEdge) int32    { return m.from(h.prev()) }
func (m *mesh) twin(h halfEdge) halfEdge { return m.triangles[h.triangle()].twins[h.side()] }

// turn returns the next half-edge counter-clockwise round the start of h.
func (m *mesh) turn(h halfEdge) halfEdge { return m.twin(h.prev()) }

func (m *mesh) join(g, h halfEdge) {
	m.triangles[g.triangle()].twins[g.side()], m.triangles[h.triangle()].twins[h.side()] = h, g
}

// base returns the side of a ghost that is on the hull. It runs clockwise round that.
func (m *mesh) base(ghost int32) halfEdge {
	h := sideOf(ghost, 0)
	for m.apex(h) != infinity {
		h = h.next()
	}
	return h
}

// buildChain makes the mesh of two or more sites in order along a line: a ghost on each side of each link.
func (m *mesh) buildChain(chain []int32) {
	for i, b := range chain[1:] {
		a, left, right := chain[i], 2*b, 2*b+1
		m.triangles[left].corners, m.triangles[right].corners = [3]int32{a, b, infinity}, [3]int32{b, a, infinity}
		m.leaving[a], m.leaving[b] = sideOf(left, 0), sideOf(right, 0)
		m.join(sideOf(left, 0), sideOf(right, 0))
		m.join(sideOf(left, 1), sideOf(right, 2))
		if i == 0 {
			m.join(sideOf(left, 2), sideOf(right, 1))
		} else {
			m.join(sideOf(left, 2), sideOf(2*a, 1))
			m.join(sideOf(right, 1), sideOf(2*a+1, 2))
		}
	}
}

// A run is a range of sites.
type run struct{ first, end int32 }

func (m *mesh) all() run { return run{0, int32(len(m.leaving))} }

func (r run) owns(site int32) bool {
	return uint32(site-r.first) < uint32(r.end-r.first) || site == infinity
}

// walk is the visibility walk. It returns a triangle that holds a point, or a ghost whose base it is beyond. It
// returns none rather than enter a triangle with a corner outside a run. It crosses any side that has
// the point strictly on its right, which in a regular triangulation cannot go round in a circle.
func (m *mesh) walk(t int32, within run, isRightOf func(a, b int32) bool) int32 {
	if m.triangles[t].isGhost() {
		h := m.twin(m.base(t))
		if t = h.triangle(); !within.owns(m.apex(h)) {
			return none
		}
	}
	for h, sides := sideOf(t, 0), 3; sides > 0; h, sides = h.next(), sides-1 {
		if !isRightOf(m.from(h), m.to(h)) {
			continue
		}
		h, sides = m.twin(h), 3
		if t = h.triangle(); m.apex(h) == infinity {
			break
		} else if !within.owns(m.apex(h)) {
			return none
		}
	}
	return t
}
