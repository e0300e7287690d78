package envelope

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
)

// A gathering collects the pairs and triples of surfaces that can come first at one point.
// A pair is a triple whose last surface is none.
type gathering struct {
	*Diagram
	job      *job.Job
	found    map[triple]struct{}
	surfaces []surface
	doubles  []double // by site
	probes   []probe
	kept     []int32
	work     float64   // the probes made so far
	added    int       // triples, with repeats
	crowds   [][]crowd // by site
}

const none = -1

func (g *gathering) add(surfaces []surface) error {
	for group := range g.groups(surfaces) {
		if err := g.addAll(group); err != nil {
			return err
		}
	}
	return nil
}

func (g *gathering) addAll(surfaces []surface) error {
	for i, f := range surfaces {
		for _, h := range surfaces[i+1:] {
			if f.isFront() && h.isFront() && f.site() != h.site() {
				g.found[triple{f, h, none}] = struct{}{}
			}
		}
	}
	for t := range triples(surfaces) {
		g.found[t] = struct{}{}
		if g.added++; g.added%(1<<12) == 0 {
			if err := cmp.Or(g.job.Err(), g.job.CheckSize(int64(len(g.found)), "the diagram has", "candidates")); err != nil {
				return err
			}
		}
	}
	return nil
}

// A square is a cell of a quadtree, with every site that may come first somewhere in it.
// Its centre and half side are exact.
type square struct {
	x, y, half float64
	sites      []int32
	lens       *lens // if not nil, what it is seen through
}

func (q *square) centre() roughVector { return roughVector{exact.Exactly(q.x), exact.Exactly(q.y)} }

// radius is above √2 half sides.
func (q *square) radius() float64 { return q.half * 1.4143 }

// partsOf returns every part of a site that may hold in the square.
func (q *square) partsOf(s *site) parts {
	if q.lens != nil {
		return s.partsNear(q.lens.origin, 1.5*q.lens.half)
	}
	return s.partsNear(q.centre(), q.radius())
}

// A crowd is many sites, each with some parts, all of whose candidates are added already.
type crowd map[int32]parts

// isInCrowd reports whether a square can add nothing. Without this, parallel rays would be
// told apart all the way out.
func (g *gathering) isInCrowd(q *square) bool {
	return slices.ContainsFunc(g.crowds[q.sites[0]], func(c crowd) bool {
		return len(c) >= len(q.sites) && !slices.ContainsFunc(q.sites, func(i int32) bool {
			return c[i] == 0 || q.partsOf(&g.sites[i])&^c[i] != 0
		})
	})
}

// surfacesIn lists the parts that may hold in a square, and counts the fronts among them.
func (g *gathering) surfacesIn(q *square) (fronts int) {
	g.surfaces = g.surfaces[:0]
	for _, i := range q.sites {
		near := q.partsOf(&g.sites[i])
		g.surfaces, fronts = near.appendTo(g.surfaces, i), fronts+near.fronts()
	}
	return fronts
}

// settle adds the candidates of a square that need not or cannot be split, and reports whether it is one.
func (g *gathering) settle(q *square) (bool, error) {
	if len(q.sites) < 2 || g.isInCrowd(q) {
		return true, nil
	}
	// Below this size the centres of the quarters would not be exact.
	least := q.half < max(math.Abs(q.x), math.Abs(q.y), 0x1p-200)*0x1p-44
	if (least || len(q.sites) <= 3) && (g.surfacesIn(q) <= 3 || least || q.lens != nil) {
		if least {
			g.work += g.cost(q) // many such squares lie round a tie, and one above them should take over
		}
		return true, g.add(g.surfaces)
	}
	return false, nil
}

func (g *gathering) quarter(q *square, i int) square {
	half := q.half / 2
	part := square{q.x + float64(half*float64(i%2*2-1)), q.y + float64(half*float64(i/2*2-1)), half, q.sites, q.lens}
	if q.lens != nil {
		q.lens.prune(&part)
	} else {
		g.prune(&part)
	}
	g.work += float64(len(q.sites))
	return part
}

const probesPerTriple = 30

// cost estimates, in probes, what it takes to solve all the triples of a square.
func (g *gathering) cost(q *square) float64 {
	fronts := float64(len(q.sites))
	for _, i := range q.sites {
		if s := &g.sites[i]; s.segment && len(q.sites) <= 4 {
			fronts++
		} else if s.segment {
			// Only so is a small square round a tie seen to be cheaper than a large one.
			fronts += float64(q.partsOf(s).fronts() - 1)
		}
	}
	return float64(fronts * fronts * fronts * (probesPerTriple / 6))
}

// descend splits a square until that has cost about as much as solving all its triples would,
// and then adds those instead: sites that truly tie never part. It returns at once if the work
// passes the limit of a square above, which then does the same.
func (g *gathering) descend(q square, limit float64) error {
	if settled, err := g.settle(&q); settled {
		return err
	}
	if err := g.job.Err(); err != nil {
		return err
	}
	own := min(limit, g.work+g.cost(&q))
	if done, err := g.zoom(&q, own); done || err != nil {
		return err
	}
	for i := 0; i < 4 && g.work <= own; i++ {
		if err := g.descend(g.quarter(&q, i), own); err != nil {
			return err
		}
	}
	if g.work <= own || g.work > limit {
		return nil
	}
	g.surfacesIn(&q)
	return g.add(g.surfaces)
}

// candidates returns, in order, every pair and triple that comes first at some point, and more.
func (d *Diagram) candidates(j *job.Job) ([]triple, error) {
	if len(d.sites) < 2 {
		return nil, nil
	}
	box := d.tree.Nodes[1]
	_, exp := math.Frexp(max(box.Hi[kdtree.X]-box.Lo[kdtree.X], box.Hi[kdtree.Y]-box.Lo[kdtree.Y], 0x1p-200,
		max(math.Abs(box.Lo[kdtree.X]), math.Abs(box.Lo[kdtree.Y]))*0x1p-40))
	// A centre at a multiple of a power of two keeps those of all the squares exact.
	span := math.Ldexp(1, exp)
	middle := func(axis int) float64 { return math.Round((box.Lo[axis]+box.Hi[axis])/span) * span / 2 }
	root := square{x: middle(kdtree.X), y: middle(kdtree.Y), sites: make([]int32, len(d.sites))}
	for i := range root.sites {
		root.sites[i] = int32(i)
	}
	top := &gathering{Diagram: d, job: j, found: map[triple]struct{}{}, crowds: make([][]crowd, len(d.sites))}
	for i := range d.sites {
		top.doubles = append(top.doubles, d.sites[i].double())
	}
	var err error
	if root.half, err = top.outskirts(root, 4*span); err != nil {
		return nil, err
	}
	const taskSize = 2048
	var tasks []square
	for queue := []square{root}; len(queue) > 0; queue = queue[1:] {
		if len(queue[0].sites) <= taskSize {
			tasks = append(tasks, queue[0])
			continue
		}
		settled, err := top.settle(&queue[0])
		if err := cmp.Or(err, j.Err(), j.CheckSize(int64(top.work)/100, "the diagram has", "candidates")); err != nil {
			return nil, err
		}
		for i := 0; i < 4 && !settled; i++ {
			queue = append(queue, top.quarter(&queue[0], i))
		}
	}
	found := make([][]triple, len(tasks))
	if err := j.For(len(tasks), 1, func(chunk job.Chunk) error {
		g := &gathering{Diagram: d, job: j, found: map[triple]struct{}{}, crowds: top.crowds, doubles: top.doubles}
		err := g.descend(tasks[chunk.Index], math.Inf(1))
		found[chunk.Index] = slices.Collect(maps.Keys(g.found))
		return err
	}); err != nil {
		return nil, err
	}
	all := slices.AppendSeq(slices.Concat(found...), maps.Keys(top.found))
	slices.SortFunc(all, func(a, b triple) int { return int(cmp.Or(a[0]-b[0], a[1]-b[1], a[2]-b[2])) })
	all = slices.Compact(all)
	return all, j.CheckSize(int64(len(all)), "the diagram has", "candidates")
}
