package wavefront

import (
	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
)

// linkDual makes a face of each site of a triangulation, and an edge across each of its
// sides that is not within the polygon of a node. The boundary of an unbounded face starts at infinity.
func (d *Diagram) linkDual(j *job.Job, o *ordinary) error {
	siteOf := bulk.Of[int32](len(o.input))
	d.faces = bulk.Of[face](len(o.rows))
	for site, row := range o.rows {
		siteOf[row], d.faces[site] = int32(site), face{int32(site), none}
	}
	d.halfEdges = bulk.Of[halfEdge](2 * (len(o.rows) + len(o.nodes) - 1))
	if len(o.nodes) == 0 {
		d.linkStrips(o.triangulation.Hull(), siteOf)
		return nil
	}
	m, inTime := o.triangulation.Mesh(), bulk.Of[int32](len(o.nodes))
	for i, node := range o.nodes {
		inTime[node.Index()] = int32(i)
	}
	for i, node := range m.Nodes {
		m.Nodes[i] = inTime[node]
	}
	across := crossSides(&m)
	if err := j.For(len(across), 1<<14, func(chunk job.Chunk) error {
		for side := int32(chunk.From); side < int32(chunk.To); side++ {
			if across[side] == none {
				continue
			}
			before := previousSide(side)
			for across[before] == none {
				before = previousSide(m.Twins[before])
			}
			site, origin := siteOf[m.Corners[side]], int32(none)
			if twin := m.Twins[side]; twin >= 0 {
				origin = m.Nodes[twin/3]
			}
			d.halfEdges[across[side]] = halfEdge{site, origin, across[before] ^ 1, site}
		}
		return nil
	}); err != nil {
		return err
	}
	d.nodeEdge = inTime
	var hull []int32
	for side, h := range across {
		if h == none {
			continue
		}
		d.nodeEdge[m.Nodes[side/3]], d.faces[d.halfEdges[h].face].boundary = h^1, h
		if m.Twins[side] < 0 {
			hull = append(hull, int32(side))
		}
	}
	for _, side := range hull {
		d.faces[siteOf[m.Corners[side]]].boundary = across[side]
	}
	for _, side := range hull {
		site := siteOf[m.Corners[nextSide(side)]]
		d.halfEdges[across[side]^1] = halfEdge{site, m.Nodes[side/3], d.faces[site].boundary, site}
	}
	return j.Err()
}

func nextSide(side int32) int32     { return side - side%3 + (side+1)%3 }
func previousSide(side int32) int32 { return side - side%3 + (side+2)%3 }

// crossSides numbers the half-edge that crosses each side into its triangle, with the
// side's start on its left. A side within the polygon of a node has none.
func crossSides(m *delaunay.Mesh) []int32 {
	across, edges := bulk.Of[int32](len(m.Twins)), int32(0)
	for i, twin := range m.Twins {
		switch side := int32(i); {
		case twin >= 0 && m.Nodes[twin/3] == m.Nodes[side/3]:
			across[side] = none
		case 0 <= twin && twin < side:
			across[side] = across[twin] ^ 1
		default:
			// The even half has the lower row on its left.
			across[side] = 2*edges + int32(oneIf(m.Corners[side] > m.Corners[nextSide(side)]))
			edges++
		}
	}
	return across
}

// linkStrips puts a line between each two neighbours in a chain of collinear rows.
func (d *Diagram) linkStrips(chain []int, siteOf []int32) {
	for i, row := range chain[1:] {
		h := int32(2*i + oneIf(chain[i] > row))
		behind, ahead := siteOf[chain[i]], siteOf[row]
		d.halfEdges[h], d.halfEdges[h^1] = halfEdge{behind, none, h, behind}, halfEdge{ahead, none, h ^ 1, ahead}
		if other := d.faces[behind].boundary; other != none {
			d.halfEdges[h].next, d.halfEdges[other].next = other, h
		}
		d.faces[behind].boundary, d.faces[ahead].boundary = h, h^1
	}
}
