package envelope

// The search for candidates subdivides the plane. Its invariant is that each cell lists every site
// that comes first, or ties for first, anywhere in the closed cell. A cell starts with its parent's
// list and drops the sites that are proved late all over it. When few remain, all their pairs and
// triples become candidates. Sites that truly tie are never separated, so a cell also stops once
// splitting it has cost as much as solving all its triples would.
//
// This file lays out the cells and shares them among threads. candidates.go descends the quadtree,
// prune.go has its bounds, and sectors.go covers the plane beyond it.

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
)

// rootSquare returns a square far larger than the sites' extent, with all of them.
func (d *Diagram) rootSquare() square {
	box := d.tree.Nodes[1]
	_, exp := math.Frexp(max(box.Hi[kdtree.X]-box.Lo[kdtree.X], box.Hi[kdtree.Y]-box.Lo[kdtree.Y], 0x1p-200,
		max(math.Abs(box.Lo[kdtree.X]), math.Abs(box.Lo[kdtree.Y]))*0x1p-40))
	// A centre at a multiple of a power of two keeps those of all the squares exact.
	span := math.Ldexp(1, exp)
	middle := func(axis int) float64 { return math.Round((box.Lo[axis]+box.Hi[axis])/span) * span / 2 }
	root := square{x: middle(kdtree.X), y: middle(kdtree.Y), half: 8 * span, sites: make([]int32, len(d.sites))}
	for i := range root.sites {
		root.sites[i] = int32(i)
	}
	return root
}

func (d *Diagram) newSearch(j *job.Job) *search {
	n := len(d.sites)
	g := search{Diagram: d, job: j, floatSites: make([]floatSite, n), hullGroups: make([][]*hullGroup, n), latest: make(timeBounds, n)}
	for i := range d.sites {
		g.floatSites[i] = d.sites[i].floatSite()
		g.floatSites[i].duplicate = [2]bool{d.isDuplicate(surfaceOf(int32(i), startCone)), d.isDuplicate(surfaceOf(int32(i), endCone))}
	}
	return g.fork()
}

// fork returns a search for another goroutine, which has found nothing.
func (g *search) fork() *search {
	return &search{Diagram: g.private(g.job), job: g.job, found: map[triple]struct{}{}, floatSites: g.floatSites, hullGroups: g.hullGroups, latest: g.latest}
}

// candidates returns, in order, every pair and triple that comes first at some point, and more.
// It sets the time bounds.
func (d *Diagram) candidates(j *job.Job) ([]triple, error) {
	if len(d.sites) < 2 {
		return nil, nil
	}
	top := d.newSearch(j)
	top.countInto(j.Kernel())
	squares, err := top.addUnbounded(d.rootSquare())
	if err != nil {
		return nil, err
	}
	// Squares with many sites are split a level at a time, and each other is a task for one thread.
	found, workers := [][]triple{top.take()}, make([]*search, j.Workers())
	for work := 0; len(squares) > 0; {
		for _, q := range squares {
			work += len(q.sites)
		}
		if err := j.CheckSize(int64(work)/100, "the diagram has", "candidates"); err != nil {
			return nil, err
		}
		lists, quarters := make([][]triple, len(squares)), make([][]square, len(squares))
		if err := j.For(len(squares), max(1, taskSize/8/len(d.sites)*len(squares)), func(chunk job.Chunk) (err error) {
			if workers[chunk.Worker] == nil {
				workers[chunk.Worker] = top.fork()
			}
			g := workers[chunk.Worker]
			g.countInto(chunk.Kernel)
			for i := chunk.From; i < chunk.To && err == nil; i++ {
				quarters[i], err = g.start(squares[i])
			}
			lists[chunk.From] = g.take()
			return err
		}); err != nil {
			return nil, err
		}
		found, squares = append(found, lists...), slices.Concat(quarters...)
	}
	d.timeBounds = top.latest
	return d.merge(j, found)
}

// taskSize is the most sites of a square that one thread sees through.
const taskSize = 2048

// start prunes a square. It adds its candidates, or else returns its quarters.
func (g *search) start(q square) (quarters []square, err error) {
	g.arena.Reset()
	g.work = 0
	if g.prune(&q); len(q.sites) <= taskSize {
		return nil, g.descend(q, math.Inf(1))
	}
	settled, err := g.settle(&q)
	for i := 0; i < 4 && !settled; i++ {
		quarters = append(quarters, q.part(i))
	}
	return quarters, err
}

// take returns the candidates found, in no order, and forgets them.
func (g *search) take() []triple {
	found := slices.AppendSeq(make([]triple, 0, len(g.found)), maps.Keys(g.found))
	g.found = map[triple]struct{}{}
	return found
}

// merge sorts candidates and drops the repeats, a run of sites at a time.
func (d *Diagram) merge(j *job.Job, lists [][]triple) ([]triple, error) {
	const sitesPerRun = 256
	runs := make([][]triple, job.Chunks(len(d.sites), sitesPerRun))
	for _, list := range lists {
		for _, c := range list {
			run := &runs[c[0].site()/sitesPerRun]
			*run = append(*run, c)
		}
		if err := j.Err(); err != nil {
			return nil, err
		}
	}
	if err := j.For(len(runs), 1, func(chunk job.Chunk) error {
		run := runs[chunk.Index]
		slices.SortFunc(run, func(a, b triple) int { return int(cmp.Or(a[0]-b[0], a[1]-b[1], a[2]-b[2])) })
		runs[chunk.Index] = slices.Compact(run)
		return nil
	}); err != nil {
		return nil, err
	}
	all := slices.Concat(runs...)
	return all, j.CheckSize(int64(len(all)), "the diagram has", "candidates")
}
