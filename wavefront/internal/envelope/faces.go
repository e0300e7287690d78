package envelope

// The half-edges that have one region on their left are linked into cycles, and the cycles are
// grouped into faces. A weighted region may be disconnected and have holes. The links and the
// weights settle nearly every case. Geometry is needed only where a region meets a vertex more than
// once (cuts.go), and where a hole could lie in more than one face (holes.go).

import (
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/unionfind"
)

// A Face is a connected piece of a site's region, with the cycles of half-edges that have it on
// their left. Its boundary passes through infinity if it is unbounded, and is empty if it
// surrounds all other faces.
type Face struct {
	Row      int
	Boundary []int32
	Holes    [][]int32
}

// A cycle is a closed walk along the border of one region.
type cycle struct {
	halves               []int32
	unbounded, mayBeHole bool
}

func (d *Diagram) stepsAlong(c cycle) (steps []step) {
	for _, half := range c.halves {
		steps = append(steps, d.stepsOf(half)...)
	}
	return steps
}

// islands are the connected sets of edges. Each but the one through infinity is a hole in a face.
type islands struct {
	of          []int32  // by edge
	fastest     []region // by island: one with a side there
	infinite    int32
	surrounding region // that of the face round all others, if no edge runs to infinity
}

func (d *Diagram) findIslands() islands {
	// Infinity comes first, then the vertices, and then the edges.
	joined := unionfind.New(1 + len(d.vertices) + len(d.edges))
	item := func(edge int) int32 { return int32(1 + len(d.vertices) + edge) }
	for half := range int32(2 * len(d.edges)) {
		if first := d.firstStep(half); d.origin(first) != none || d.fromInfinity(first) {
			joined.Union(item(int(half/2)), 1+d.origin(first))
		}
	}
	all := islands{surrounding: none, fastest: slices.Repeat([]int32{none}, joined.Number())}
	all.of, all.infinite = joined[item(0):], joined[0]
	speed := func(r region) exact.Rat { return d.sites[d.ownerOf(r)].given.Weight }
	for half := range int32(2 * len(d.edges)) {
		for _, best := range [...]*int32{&all.fastest[all.of[half/2]], &all.surrounding} {
			if r := d.regionLeftOf(d.firstStep(half)); *best == none || speed(r).Cmp(speed(*best)) > 0 {
				*best = r
			}
		}
	}
	if all.fastest[all.infinite] != none {
		all.surrounding = none
	}
	return all
}

func (d *Diagram) findFaces(j *job.Job) ([]Face, error) {
	if len(d.sites) == 1 {
		return []Face{{Row: d.sites[0].row}}, nil
	}
	borders, all := make([][]int32, len(d.sites)+len(d.shared)), d.findIslands()
	if err := j.Err(); err != nil {
		return nil, err
	}
	for half := range int32(2 * len(d.edges)) {
		r := d.regionLeftOf(d.firstStep(half))
		borders[r] = append(borders[r], half)
	}
	found := make([][]Face, job.Chunks(len(borders), grain))
	if err := d.forEach(j, len(borders), func(d *Diagram, chunk job.Chunk, i int) error {
		var faces []Face
		cycles, ok := d.cyclesOf(borders[i])
		if ok {
			faces, ok = d.group(region(i), cycles, all)
		}
		if !ok {
			return fmt.Errorf("the faces of row %d cannot be traced; this is a bug, so please report the input", d.sites[d.ownerOf(region(i))].row)
		}
		found[chunk.Index] = append(found[chunk.Index], faces...)
		return nil
	}); err != nil {
		return nil, err
	}
	faces := slices.Concat(found...)
	slices.SortStableFunc(faces, func(a, b Face) int { return a.Row - b.Row })
	return faces, nil
}

// group sorts a region's cycles into faces, without geometry where it can.
//
// Straight away from a site, its time grows at least as fast as that of any site as fast. So no
// such site has area in a hole of its face, and the site round an island is the fastest there.
// If that has just one cycle on the island, the cycle is the hole.
func (d *Diagram) group(r region, cycles []cycle, all islands) (faces []Face, ok bool) {
	var holes [][]int32
	row, seen, doubt := d.sites[d.ownerOf(r)].row, map[int32]bool{}, false
	for i, c := range cycles {
		island := all.of[c.halves[0]/2]
		if cycles[i].mayBeHole = island != all.infinite && all.fastest[island] == r; cycles[i].mayBeHole {
			doubt, seen[island], holes = doubt || seen[island], true, append(holes, c.halves)
		} else {
			faces = append(faces, Face{Row: row, Boundary: c.halves})
		}
	}
	if r == all.surrounding {
		faces = append(faces, Face{Row: row})
	}
	if holes == nil {
		return faces, true
	}
	if doubt || len(faces) != 1 {
		return d.groupByLines(row, cycles)
	}
	faces[0].Holes = holes
	return faces, true
}

// A corner is the start of a half-edge that has a site on its left, or of its twin.
type corner struct {
	vertex, half int32
	leaves       bool // the site is on the left
}

// following returns, by half-edge of a site's border, the next one along its face.
func (d *Diagram) following(border []int32) (next map[int32]int32, ok bool) {
	next = make(map[int32]int32, len(border))
	corners := make([]corner, 0, 2*len(border))
	for _, half := range border {
		if next[half] = half; !d.edges[half/2].loops {
			corners = append(corners, corner{d.origin(d.firstStep(half)), half, true}, corner{d.origin(d.firstStep(half ^ 1)), half ^ 1, false})
		}
	}
	slices.SortStableFunc(corners, func(a, b corner) int { return int(a.vertex - b.vertex) })
	for len(corners) > 0 {
		n := 1
		for n < len(corners) && corners[n].vertex == corners[0].vertex {
			n++
		}
		here := corners[:n]
		if corners = corners[n:]; n > 2 && !d.sortCorners(here) {
			return nil, false
		}
		for i, c := range here {
			if before := here[(i+n-1)%n]; !c.leaves {
				if next[c.half^1] = before.half; !before.leaves {
					return nil, false
				}
			}
		}
	}
	return next, true
}

// sortCorners puts the corners at one vertex in counter-clockwise order, as seen on the sphere.
// An edge with the site on both hands has two, and its right comes first.
func (d *Diagram) sortCorners(corners []corner) bool {
	steps := make([]step, len(corners))
	for i, c := range corners {
		steps[i] = d.firstStep(c.half)
	}
	order, ok := d.aroundOrigin(slices.Compact(slices.Sorted(slices.Values(steps))))
	if corners[0].vertex == none {
		slices.Reverse(order)
	}
	rank := func(c corner) int {
		at := 2 * slices.Index(order, d.firstStep(c.half))
		if c.leaves {
			at++
		}
		return at
	}
	slices.SortFunc(corners, func(a, b corner) int { return rank(a) - rank(b) })
	return ok
}

func (d *Diagram) cyclesOf(border []int32) (cycles []cycle, ok bool) {
	next, ok := d.following(border)
	for _, half := range border {
		var c cycle
		for after, open := next[half]; open; after, open = next[half] {
			delete(next, half)
			c.halves, c.unbounded = append(c.halves, half), c.unbounded || d.FromInfinity(half)
			half = after
		}
		if c.halves != nil {
			cycles = append(cycles, c)
		}
	}
	return cycles, ok
}
