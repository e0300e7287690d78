package envelope

import (
	"math"
	"slices"

	"github.com/unround/unround/internal/job"
)

// A piece is a stretch of a bisector between vertices, which its fronts reach first.
type piece struct {
	on      [2]surface
	ends    [2]int32  // vertices; none at infinity, and on a loop without any
	sites   []int32   // all that tie along it
	regions [2]region // on its left and its right
	closed  bool      // whether the bisector is
	// Where the sides of segments run together over the area on a side: all the sites that come first on each.
	sharers *[2][]int32
}

// appendPieces cuts a bisector at its vertices. What comes first changes only at a vertex, so
// one point speaks for each piece. A piece of more fronts belongs to the first pair of them.
func (d *Diagram) appendPieces(list []piece, f, g surface, vertices []int32) []piece {
	b, timeBound := d.newBisector(f, g), d.timeBounds.of(f, g)
	if b == nil {
		return list
	}
	positions := make([]position, 0, 4)
	for _, v := range vertices {
		if slices.Contains(d.vertices[v].ties, g) {
			positions = append(positions, d.positionOf(b, v))
		}
	}
	slices.SortFunc(positions, comparePositions)
	for from, next := range b.gaps(positions) {
		if b.shape == ray && from == nil {
			continue // if it comes first from its start, that is a vertex
		}
		if b.hi == nil && (from == nil || next == nil) && !math.IsInf(timeBound, 1) {
			continue // it leads to infinity
		}
		p := piece{on: b.on, ends: [2]int32{none, none}, closed: b.hi != nil}
		for i, end := range [...]*position{from, next} {
			if end != nil {
				p.ends[i] = end.vertex
			}
		}
		e := b.sample(from, next)
		if isPast(e.t, timeBound) {
			continue
		}
		ties := d.tiesAt(e, b.on[:])
		if first, second := d.firstPair(ties); first != f || second != g {
			continue
		}
		p.sites = sitesOf(ties)
		d.findOwners(&p, b, e, ties)
		list = append(list, p)
	}
	return list
}

func (d *Diagram) findPieces(j *job.Job, candidates []triple) error {
	onFront := make([][]int32, partsPerSite/2*len(d.sites))
	slot := func(f surface) *[]int32 { return &onFront[partsPerSite/2*f.site()+int32(f.part())] }
	for i := range d.vertices {
		for _, f := range d.vertices[i].ties {
			if f.isFront() {
				*slot(f) = append(*slot(f), int32(i))
			}
		}
	}
	found := make([][]piece, job.Chunks(len(candidates), grain))
	err := d.forEach(j, len(candidates), func(d *Diagram, chunk job.Chunk, i int) error {
		if c := candidates[i]; c[2] == none {
			found[chunk.Index] = d.appendPieces(found[chunk.Index], c[0], c[1], *slot(c[0]))
		}
		return nil
	})
	d.pieces = slices.Concat(found...)
	return err
}
