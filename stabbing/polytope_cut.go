package stabbing

import "slices"

// cut keeps the circles in the half-space of a plane, given a vertex that is strictly outside
// it. It reports whether what is left has volume.
func (c *cutter) cut(p *polytope, by plane, wrong int32) bool {
	c.stamps += 2
	removedStamp, keptStamp := c.stamps-1, c.stamps
	p.vertices[wrong].stamp, c.removed = removedStamp, append(c.removed[:0], wrong)
	kept, solid := int32(none), false
	for i := 0; i < len(c.removed); i++ {
		at := c.removed[i]
		for slot, next := range p.vertices[at].neighbors {
			v := &p.vertices[next]
			if v.stamp != removedStamp && v.stamp != keptStamp {
				if side := c.side(v, by); side < 0 {
					v.stamp, c.removed = removedStamp, append(c.removed, next)
				} else {
					v.stamp, kept, solid = keptStamp, next, solid || side > 0
				}
			}
			if v.stamp == keptStamp {
				c.splitEdge(p, at, slot, by)
			}
		}
	}
	return (solid || kept != none && c.leavesPlane(p, by, kept)) && c.updateConflicts(p, by)
}

// side is +1 if a vertex is strictly within the half-space of a plane.
func (c *cutter) side(v *vertex, of plane) int { return c.holds(v, of.end()) * (1 - 2*int(of&1)) }

// leavesPlane reports whether some vertex is off a plane, by a search from one that is on it.
func (c *cutter) leavesPlane(p *polytope, by plane, from int32) bool {
	c.stamps++
	p.vertices[from].stamp, c.stack = c.stamps, append(c.stack[:0], from)
	for i := 0; i < len(c.stack); i++ {
		for _, next := range &p.vertices[c.stack[i]].neighbors {
			v := &p.vertices[next]
			if v.stamp == c.stamps {
				continue
			}
			if c.side(v, by) > 0 {
				return true
			}
			v.stamp, c.stack = c.stamps, append(c.stack, next)
		}
	}
	return false
}

// splitEdge adds the vertex where a plane crosses an edge from a removed vertex.
func (c *cutter) splitEdge(p *polytope, removed int32, slot int, by plane) {
	v := vertex{planes: p.vertices[removed].planes, firstConflict: none}
	kept := p.vertices[removed].neighbors[slot]
	v.planes[slot], v.neighbors[slot] = by, kept
	c.place(&v)
	id := int32(len(p.vertices))
	if n := len(p.free); n > 0 {
		id, p.free = p.free[n-1], p.free[:n-1]
		p.vertices[id] = v
	} else {
		p.vertices = append(p.vertices, v)
	}
	p.vertices[kept].neighbors[slices.Index(p.vertices[kept].neighbors[:], removed)] = id
	p.vertices[removed].neighbors[slot] = id
	// Each old face that the plane crosses has two new vertices, and gets an edge between them.
	for _, other := range [...]int{(slot + 1) % 3, (slot + 2) % 3} {
		waiting := &c.waiting[v.planes[3-slot-other]-gone]
		if *waiting == none {
			*waiting = 4*id + int32(other)
			continue
		}
		p.vertices[id].neighbors[other], p.vertices[*waiting/4].neighbors[*waiting%4] = *waiting/4, id
		*waiting = none
	}
}

// updateConflicts finds new conflict vertices for those that were cut off, which it then frees.
// It fails if some segment can no longer be stabbed.
//
// The vertices that pass a test are connected. So if any is left, a new one is reached
// from the old conflict vertex through removed vertices that pass.
func (c *cutter) updateConflicts(p *polytope, by plane) bool {
	search := func(from, segment, test int32) int32 {
		c.stamps++
		p.vertices[from].stamp, c.stack = c.stamps, append(c.stack[:0], from)
		for i := 0; i < len(c.stack); i++ {
			for _, next := range &p.vertices[c.stack[i]].neighbors {
				v := &p.vertices[next]
				if v.stamp == c.stamps {
					continue
				}
				if v.stamp = c.stamps; !c.passes(v, segment, test) {
					continue
				}
				if v.planes[0] == by || v.planes[1] == by || v.planes[2] == by {
					return next
				}
				c.stack = append(c.stack, next)
			}
		}
		return none
	}
	for _, at := range c.removed {
		for id := p.vertices[at].firstConflict; id != none; {
			s, test := &p.pending[id/6], id%6
			next := s.linked[test]
			if s.needs(test) {
				if p.setConflict(id, search(at, s.segment, test)); s.possible == [2]bool{} {
					return false
				}
			} else {
				s.vertex[test] = none
			}
			id = next
		}
	}
	for _, at := range c.removed {
		p.vertices[at].planes[0] = gone
	}
	p.free = append(p.free, c.removed...)
	return true
}

// needs reports whether a test still matters. Once the inside end is known, only the
// other end's first two do: they show whether there is anything to cut off.
func (s *pendingSegment) needs(test int32) bool {
	return s.possible[1-test/3] && (s.possible[test/3] || test%3 != isNearer)
}

// isSettled reports whether every circle of the polytope stabs the segment.
func (s *pendingSegment) isSettled() bool {
	for inside, possible := range s.possible {
		if wrong := 3 * (1 - inside); possible && !s.possible[1-inside] && s.vertex[wrong+holdsEnd] == none && s.vertex[wrong+missesOther] == none {
			return true
		}
	}
	return false
}
