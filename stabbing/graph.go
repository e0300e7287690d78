package stabbing

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/distinct"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// A graph is the nodes and edges of a diagram. Whichever method finds them, the edges are in the order
// of their poles, then their other places, then their first headings, and the nodes as those name them.
type graph struct {
	nodes []diagramNode
	edges []diagramEdge
	room  []int32 // for lists of ends
}

type diagramNode struct {
	circle triple  // of owning places
	ends   []int32 // ascending
}

// A diagramEdge runs along the bisector of its pole and another place, with the pole on its left.
// The pole is the lesser place of those that own a face beside it.
type diagramEdge struct {
	places, nodes [2]int32
	ends          []int32 // ascending
}

// keep copies a list, with one allocation for many.
func (g *graph) keep(ends []int32) []int32 {
	if len(ends) > len(g.room) {
		g.room = make([]int32, max(len(ends), min(16*len(g.edges), 1<<14)))
	}
	n := copy(g.room, ends)
	kept := g.room[:n:n]
	g.room = g.room[n:]
	return kept
}

// groupBy returns the numbers below n in the order of their keys, and where each key's start.
func groupBy(n, keys int, key func(i int32) int32) (order, starts []int32) {
	order, starts = make([]int32, n), make([]int32, keys+2)
	for i := range int32(n) {
		starts[key(i)+2]++
	}
	for k := range keys {
		starts[k+2] += starts[k+1]
	}
	for i := range int32(n) {
		at := &starts[key(i)+1]
		order[*at] = i
		*at++
	}
	return order, starts[:keys+1]
}

// sortGraph puts a graph that was found in any order into the proper one.
func (o *ownership) sortGraph(j *job.Job, g *graph) error {
	if err := j.For(len(g.edges), 4096, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To; i++ {
			if e := &g.edges[i]; !o.isPole(e.ends, e.places[0], e.places[1]) {
				slices.Reverse(e.places[:])
				slices.Reverse(e.nodes[:])
			}
		}
		return nil
	}); err != nil {
		return err
	}
	order, starts := groupBy(len(g.edges), len(o.exact), func(i int32) int32 { return g.edges[i].places[0] })
	edges := make([]diagramEdge, len(order))
	if err := j.For(len(o.exact), 1024, func(chunk job.Chunk) error {
		for pole := chunk.From; pole < chunk.To; pole++ {
			p, from, to := inversion{endSet: o.endSet, kernel: chunk.Kernel, pole: int32(pole)}, starts[pole], starts[pole+1]
			for i := from; i < to; i++ {
				edges[i] = g.edges[order[i]]
			}
			slices.SortFunc(edges[from:to], func(a, b diagramEdge) int {
				if a.places[1] != b.places[1] {
					return cmp.Compare(a.places[1], b.places[1])
				}
				return p.compare(new(g.firstHeading(&p, &a)), new(g.firstHeading(&p, &b)))
			})
		}
		return nil
	}); err != nil {
		return err
	}
	g.edges = edges
	g.numberNodes(func(node int32) int32 { return node })
	return nil
}

// firstHeading returns the heading from an edge's pole to its start.
func (g *graph) firstHeading(p *inversion, e *diagramEdge) heading {
	other := e.places[1]
	if e.nodes[0] == none {
		rises, _ := p.crossings(other, zeroLevel)
		return rises
	}
	circle := g.nodes[e.nodes[0]].circle
	third := circle[slices.IndexFunc(circle[:], func(place int32) bool { return place != p.pole && place != other })]
	rises, falls := p.crossings(third, other)
	if p.turn(p.kernel, p.pole, other, p.pole, third) > 0 {
		return rises
	}
	return falls
}

// numberNodes keeps the nodes that stand for themselves, in the order that the edges name them.
func (g *graph) numberNodes(standIn func(node int32) int32) {
	number, nodes := slices.Repeat([]int32{none}, len(g.nodes)), make([]diagramNode, 0, min(len(g.nodes), len(g.edges)))
	for i := range g.edges {
		for k, node := range g.edges[i].nodes {
			if node == none {
				continue
			}
			if node = standIn(node); number[node] == none {
				number[node], nodes = int32(len(nodes)), append(nodes, g.nodes[node])
			}
			g.edges[i].nodes[k] = number[node]
		}
	}
	g.nodes = nodes
}

// mergeNodes makes one node of all that are at a point.
func (o *ownership) mergeNodes(j *job.Job, g *graph) error {
	hashes := make([]uint64, len(g.nodes))
	if err := j.For(len(hashes), 256, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To; i++ {
			x, y := o.roundCenter(new(frame.Frame), g.nodes[i].circle)
			hashes[i] = distinct.Hash(exact.Int(int64(math.Float64bits(x+0)>>32)), exact.Int(int64(uint32(math.Float64bits(x)))),
				exact.Int(int64(math.Float64bits(y+0)>>32)), exact.Int(int64(uint32(math.Float64bits(y)))))
		}
		return nil
	}); err != nil {
		return err
	}
	first := distinct.First(len(hashes), func(i int) uint64 { return hashes[i] }, func(a, b int) bool {
		return j.Err() != nil || o.sameCenter(j.Kernel(), g.nodes[a].circle, g.nodes[b].circle)
	})
	g.numberNodes(func(node int32) int32 { return first[node] })
	return j.Err()
}

func (s *endSet) sameCenter(k predicates.Kernel, a, b triple) bool {
	return s.centerNearer(k, a, b[0], b[1]) == 0 && s.centerNearer(k, a, b[0], b[2]) == 0
}
