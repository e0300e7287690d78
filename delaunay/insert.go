package delaunay

// An inserter adds sites from one run of the spatial order, while others work on other runs.
//
// It owns the triangles whose finite corners are all in its run, and replaces no other. A triangle next to
// those has a corner in the run too, so no other inserter owns it. Its corners can be read, and the twin of the
// shared side written. Nothing else is touched, so runs cannot affect each other.
type inserter struct {
	kernel
	mesh
	run
	recent   int32  // an owned triangle near the last site, or none
	inCavity []bool // by triangle, and only if there are weights
	cavity   []int32
	boundary []boundaryEdge
	pending  []halfEdge
}

// A boundaryEdge is a side of the cavity, and the half-edge beyond it.
type boundaryEdge struct {
	from   int32
	beyond halfEdge
}

func (n *inserter) ownsTriangle(t int32) bool {
	c := &n.triangles[t].corners
	return n.owns(c[0]) && n.owns(c[1]) && n.owns(c[2])
}

// insert adds a site or finds it hidden. It reports false, and changes nothing, if that takes a triangle that it does not own.
func (n *inserter) insert(site int32) bool {
	if n.recent == none {
		if n.recent = n.startNear(site); n.recent == none {
			return false
		}
	}
	if n.recent = n.walk(n.recent, n.run, func(a, b int32) bool { return n.orient(a, b, site) < 0 }); n.recent == none {
		return false
	}
	if t := &n.triangles[n.recent]; n.weighted && !t.isGhost() && !n.conflicts(t.corners[0], t.corners[1], t.corners[2], site) {
		return true
	}
	owned := n.findCavity(n.recent, site)
	if n.weighted {
		for _, t := range n.cavity {
			if n.inCavity[t] = false; owned {
				n.vacate(t)
			}
		}
	}
	if owned {
		n.fill(site)
	}
	return owned
}

// startNear returns an owned triangle at a site that is near in the order. It tries harder if there is no other run.
func (n *inserter) startNear(site int32) int32 {
	reach := int32(32)
	if n.run == n.all() {
		reach = n.end
	}
	for step := int32(1); step <= reach; step++ {
		for _, other := range [...]int32{site - step, site + step} {
			if n.first <= other && other < n.end && n.leaving[other] != none && n.ownsTriangle(n.leaving[other].triangle()) {
				return n.leaving[other].triangle()
			}
		}
	}
	return none
}

// findCavity gathers the triangles that conflict with a site, from one that does. Going depth
// first, it meets the sides of the boundary in counter-clockwise order.
func (n *inserter) findCavity(first, site int32) (owned bool) {
	n.cavity, n.boundary = append(n.cavity[:0], first), n.boundary[:0]
	n.pending = append(n.pending[:0], sideOf(first, 2), sideOf(first, 1), sideOf(first, 0))
	// Without weights no site is within the cavity, so no triangle is reached twice.
	if n.weighted {
		n.inCavity[first] = true
	}
	for len(n.pending) > 0 {
		h := n.twin(n.pending[len(n.pending)-1])
		n.pending = n.pending[:len(n.pending)-1]
		t, next, prev := h.triangle(), h.next(), h.prev()
		if n.weighted && n.inCavity[t] {
			continue
		}
		corners := &n.triangles[t].corners
		a, b, c := corners[h.side()], corners[next.side()], corners[prev.side()]
		if ghost := a|b|c < 0; ghost && !n.conflictsWithGhost(t, site) || !ghost && !n.conflicts(a, b, c, site) {
			n.boundary = append(n.boundary, boundaryEdge{b, h})
			continue
		}
		if !n.owns(c) {
			return false
		}
		if n.cavity, n.pending = append(n.cavity, t), append(n.pending, prev, next); n.weighted {
			n.inCavity[t] = true
		}
	}
	return true
}

// conflictsWithGhost reports whether a site is beyond the ghost's hull edge. If it is in line
// with that edge, the real triangle on the other side decides.
func (n *inserter) conflictsWithGhost(ghost, site int32) bool {
	h := n.base(ghost)
	if side := n.orient(n.from(h), n.to(h), site); side != 0 {
		return side > 0
	}
	return n.conflicts(n.to(h), n.from(h), n.apex(n.twin(h)), site)
}

// vacate takes a triangle and its corners out of the mesh. Those on the boundary come back, and the others are hidden.
func (n *inserter) vacate(t int32) {
	for _, corner := range n.triangles[t].corners {
		if corner != infinity {
			n.leaving[corner] = none
		}
	}
	n.triangles[t] = triangle{}
}

// fill joins a site to the boundary of its cavity.
func (n *inserter) fill(site int32) {
	n.cavity = append(n.cavity, 2*site, 2*site+1)
	slots := n.cavity[:len(n.boundary)]
	edge, before, t := n.boundary[len(slots)-1], slots[len(slots)-2], slots[len(slots)-1]
	for i, after := range slots {
		n.triangles[t] = triangle{[3]int32{edge.from, n.boundary[i].from, site}, [3]halfEdge{edge.beyond, sideOf(after, 2), sideOf(before, 1)}}
		n.triangles[edge.beyond.triangle()].twins[edge.beyond.side()] = sideOf(t, 0)
		if edge.from != infinity {
			n.leaving[edge.from] = sideOf(t, 0)
		}
		edge, before, t = n.boundary[i], t, after
	}
	n.leaving[site], n.recent = sideOf(t, 2), t
}
