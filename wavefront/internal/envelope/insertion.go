package envelope

// The edges of an outline run close together for a long way, and round a finely sampled arc they
// nearly meet at one point. No subdivision separates those cheaply. So an outline whose sites all
// have one weight and one offset is built by randomised incremental insertion, as in Karavelas's
// segment Delaunay graphs and Held's VRONI. The ends go in first, by their Delaunay triangulation,
// and then each open segment, in a biased randomised order.
//
// The structure is the dual of the diagram, the segment Delaunay graph. Its elements are the ends,
// the two sides of each segment, and infinity. The invariant is that each triangle stands for a
// Voronoi vertex: a disk that touches its three elements counter-clockwise, and whose inside meets
// nothing inserted so far.
//
// A new segment conflicts with the disks whose insides it cuts. Their triangles are its conflict
// region, or cavity, and form a tree that runs from one of its ends to the other. As in Bowyer and
// Watson's algorithm, the cavity is removed, and each edge of its boundary is joined to the side of
// the segment that faces it. The search starts at an end, so it needs no point location.
//
// Ties need no perturbation. A disk that the segment only touches stays, so a vertex of many sites
// is several triangles with one disk. Each end keeps a cell, if need be of no area, and has a disk
// of no radius between each two of its sides.
//
// This file has the combinatorics, conflict.go the geometry, and dual.go reads off the diagram.

import (
	"cmp"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/brio"
	"github.com/unround/unround/internal/job"
)

// infinity is an element. The others are sides and leading cones.
const infinity surface = none

// A slot is 3·triangle + i. It names the element i, and the edge from the next element to the one after.
type slot int32

func (s slot) next() slot { return s - s%3 + (s+1)%3 }

// A triangle is three elements and their disk. Its elements are none once it is free.
type triangle struct {
	elements triple
	twins    [3]slot
	box      intervalEvent
	solution int32 // of its equations; none if the disk is infinite or has no radius
	// The last segment that was tried against it, and what that found.
	tried    int32
	conflict bool
	reached  bool // it is in the cavity
}

// A graph is a segment Delaunay graph under construction.
type graph struct {
	*Diagram
	triangles []triangle
	free      []int32
	slotOf    []slot // by apex, one that names it

	// These serve one insertion.
	cavity   []int32
	boundary []slot
	stack    []slot
}

func (g *graph) element(s slot) surface { return g.triangles[s/3].elements[s%3] }

func (g *graph) edge(s slot) (from, to surface) {
	return g.element(s.next()), g.element(s.next().next())
}

func (g *graph) twin(s slot) slot { return g.triangles[s/3].twins[s%3] }

func (g *graph) link(a, b slot) { g.triangles[a/3].twins[a%3], g.triangles[b/3].twins[b%3] = b, a }

// add returns the first slot of a new triangle.
func (g *graph) add(elements triple) slot {
	index := int32(len(g.triangles))
	if n := len(g.free); n > 0 {
		index, g.free = g.free[n-1], g.free[:n-1]
	} else {
		g.triangles = append(g.triangles, triangle{})
	}
	g.triangles[index] = triangle{elements: elements, tried: none}
	for i, f := range elements {
		if f != infinity && f.isCone() {
			g.slotOf[g.endsOf(f)[0].apex] = slot(3*index) + slot(i)
		}
	}
	return slot(3 * index)
}

// haveOneWeight reports whether all the sites have the same weight and the same offset.
func haveOneWeight(sites []Site) bool {
	return !slices.ContainsFunc(sites, func(s Site) bool {
		return s.Weight.Cmp(sites[0].Weight) != 0 || s.Offset.Cmp(sites[0].Offset) != 0
	})
}

// traceByInsertion finds the vertices and pieces of sites that have one weight.
func (d *Diagram) traceByInsertion(j *job.Job) error {
	j.Phase("ends")
	g := &graph{Diagram: d.private(j)}
	g.countInto(j.Kernel())
	if err := g.triangulateEnds(j); err != nil {
		return err
	}
	j.Phase("segments")
	done, random := 0, rand.New(rand.NewPCG(uint64(len(d.sites)), 1))
	for _, round := range brio.Rounds(len(d.sites)) {
		// In order along an arc, each segment would cut the disks of all the ends up to the next one.
		for run := range slices.Chunk(round, grain) {
			random.Shuffle(len(run), func(a, b int) { run[a], run[b] = run[b], run[a] })
		}
		for _, i := range round {
			if ok := !d.sites[i].segment || g.insert(i); !ok || j.Err() != nil {
				return cmp.Or(j.Err(), fmt.Errorf("row %d cannot be inserted; this is a bug, so please report the input", d.sites[i].row))
			}
			if done++; done%grain == 0 {
				j.Report(done, len(d.sites))
			}
		}
	}
	j.Phase("edges")
	var err error
	d.vertices, d.pieces, err = g.dual(j)
	d.Pairs = len(d.pieces)
	return err
}

func (g *graph) triangulateEnds(j *job.Job) error {
	var cones []surface
	var points []delaunay.Site
	for i := range int32(2 * len(g.sites)) {
		if f := surfaceOf(i/2, surface(i%2)); g.ends[i].apex != none && !g.isDuplicate(f) {
			cones, points = append(cones, f), append(points, delaunay.NewSite(g.apexOf(f), exact.Rat{}))
		}
	}
	opts := delaunay.Options(j.Options())
	opts.Progress = nil
	t, err := delaunay.Build(j.Context(), points, opts)
	if err != nil {
		return err
	}
	g.slotOf, g.triangles = make([]slot, len(points)), make([]triangle, 0, 2*len(points)+4*len(g.sites)+grain)
	unpaired := map[[2]surface]slot{}
	pair := func(s slot) {
		from, to := g.edge(s)
		if other, ok := unpaired[[2]surface{to, from}]; ok {
			g.link(s, other)
			delete(unpaired, [2]surface{to, from})
		} else {
			unpaired[[2]surface{from, to}] = s
		}
	}
	for rows := range t.Triangles() {
		if err := j.Err(); err != nil {
			return err
		}
		first := g.add(triple{cones[rows[0]], cones[rows[1]], cones[rows[2]]})
		g.findDisk(&g.triangles[first/3])
		for i := range slot(3) {
			pair(first + i)
		}
	}
	hull, start := t.Hull(), slot(3*len(g.triangles))
	if start == 0 { // the ends are on one line, which has two sides
		for i := len(hull) - 2; i > 0; i-- {
			hull = append(hull, hull[i])
		}
	}
	for i, row := range hull {
		first := g.add(triple{infinity, cones[hull[(i+1)%len(hull)]], cones[row]})
		g.triangles[first/3].solution = none
		pair(first)
	}
	for i := range hull {
		g.link(start+slot(3*i+2), start+slot(3*((i+1)%len(hull))+1))
	}
	return nil
}

// insert adds a segment whose ends are there already. It reports false if the graph is inconsistent.
func (g *graph) insert(segment int32) bool {
	ends := g.endsOfSegment(segment)
	if !g.findCavity(segment) {
		return false
	}
	// Counter-clockwise about the segment come its start, its right, its end and its left.
	first := slices.IndexFunc(g.boundary, func(s slot) bool { from, _ := g.edge(s); return from == ends[0] })
	if first < 0 {
		return false
	}
	side, other := surfaceOf(segment, rightSide), surfaceOf(segment, leftSide)
	spines := [...]slot{g.add(triple{ends[0], side, other}), g.add(triple{ends[1], other, side})}
	g.link(spines[0], spines[1])
	last, passed := spines[0]+2, 0
	for i := range g.boundary {
		old := g.boundary[(first+i)%len(g.boundary)]
		from, to := g.edge(old)
		made := g.add(triple{side, from, to})
		// Of an edge that the segment cuts at both ends, the second new triangle finds the first here.
		g.link(made, g.twin(old))
		if g.link(made+2, last); !g.findDisk(&g.triangles[made/3]) {
			return false
		}
		if last = made + 1; to == ends[1] {
			g.link(last, spines[1]+1)
			side, last, passed = other, spines[1]+2, passed+1
		}
	}
	g.link(last, spines[0]+1)
	for _, s := range spines {
		g.triangles[s/3].solution = none
	}
	for _, t := range g.cavity {
		g.triangles[t].elements, g.free = triple{none, none, none}, append(g.free, t)
	}
	return passed == 1
}

func (g *graph) endsOfSegment(segment int32) [2]surface {
	return [...]surface{g.leading(surfaceOf(segment, startCone)), g.leading(surfaceOf(segment, endCone))}
}

// findCavity lists the triangles that conflict with a segment, and counter-clockwise the edges round them.
func (g *graph) findCavity(segment int32) bool {
	inConflict := func(s slot) bool {
		t := &g.triangles[s/3]
		if t.tried != segment {
			t.tried, t.conflict = segment, g.conflicts(int32(s/3), segment)
		}
		return t.conflict
	}
	// Both ends have one of them. Going round the two in step costs only the lesser degree.
	var around [2]slot
	for i, e := range g.endsOf(surfaceOf(segment, spine)) {
		around[i] = g.slotOf[e.apex]
	}
	for steps := 0; !inConflict(around[0]); steps++ {
		if around[0], around[1] = around[1], g.twin(around[0].next()).next(); steps > 2*len(g.triangles) {
			return false
		}
	}
	// The cavity is a tree. So if its triangles close no cycle, every edge between two of them goes.
	return g.spread(around[0], func(s slot) bool { return inConflict(g.twin(s)) }) ||
		g.spread(around[0], func(s slot) bool { return inConflict(g.twin(s)) && !g.keepsMiddle(s, segment) })
}

// spread makes the cavity of all that a seed reaches across some edges. It reports false if they close a cycle.
func (g *graph) spread(seed slot, crosses func(edge slot) bool) bool {
	for _, t := range g.cavity {
		g.triangles[t].reached = false
	}
	g.triangles[seed/3].reached = true
	g.cavity, g.boundary, g.stack = append(g.cavity[:0], int32(seed/3)), g.boundary[:0], append(g.stack[:0], seed.next().next(), seed.next(), seed)
	for n := len(g.stack); n > 0; n = len(g.stack) {
		s := g.stack[n-1]
		beyond := g.twin(s)
		if g.stack = g.stack[:n-1]; !crosses(s) {
			g.boundary = append(g.boundary, s)
			continue
		}
		if g.triangles[beyond/3].reached || g.isCancelled() {
			return false
		}
		g.triangles[beyond/3].reached = true
		g.cavity, g.stack = append(g.cavity, int32(beyond/3)), append(g.stack, beyond.next().next(), beyond.next())
	}
	return true
}
