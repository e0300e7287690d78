package envelope

import (
	"slices"

	"github.com/unround/unround/internal/job"
)

// A step is a piece with a direction: 2·piece, plus 1 if it runs against its bisector.
type step int32

func (d *Diagram) origin(s step) int32 { return d.pieces[s/2].ends[s%2] }

func (d *Diagram) regionLeftOf(s step) region { return d.pieces[s/2].regions[s%2] }

func (d *Diagram) leftOf(s step) int32 { return d.ownerOf(d.regionLeftOf(s)) }

// An edge is a chain of pieces.
type edge struct {
	steps []step
	ends  [2]int32 // nodes, or none
	loops bool     // it is closed, with no node or fork
}

func (e *edge) reversed() []step {
	steps := make([]step, len(e.steps))
	for i, s := range e.steps {
		steps[len(steps)-1-i] = s ^ 1
	}
	return steps
}

func (d *Diagram) stepsOf(half int32) []step {
	if half%2 == 1 {
		return d.edges[half/2].reversed()
	}
	return d.edges[half/2].steps
}

func (d *Diagram) firstStep(half int32) step {
	steps := d.edges[half/2].steps
	if half%2 == 1 {
		return steps[len(steps)-1] ^ 1
	}
	return steps[0]
}

func (d *Diagram) fromInfinity(s step) bool { return d.origin(s) == none && !d.pieces[s/2].closed }

// assemble tells nodes from the vertices where an edge merely changes its curve, and chains
// the pieces through the latter. Where the border of just two sites forks or stops, edges end
// without a node.
func (d *Diagram) assemble(j *job.Job) error {
	leaving, room := make([][]step, len(d.vertices)), make([]step, 3*len(d.vertices))
	for v := range leaving {
		leaving[v] = room[3*v:][:0:3] // few vertices have more
	}
	for s := range step(2 * len(d.pieces)) {
		if v := d.origin(s); v != none {
			leaving[v] = append(leaving[v], s)
		}
	}
	nodeAt, joints := slices.Repeat([]int32{none}, len(d.vertices)), make([]bool, len(d.vertices))
	for v, out := range leaving {
		if err := j.Err(); err != nil {
			return err
		}
		sites := sitesOf(d.vertices[v].ties)
		switch {
		case len(out) == 2 && slices.Equal(d.pieces[out[0]/2].sites, sites) && slices.Equal(d.pieces[out[1]/2].sites, sites) &&
			d.regionLeftOf(out[0]) == d.regionLeftOf(out[1]^1) && d.regionLeftOf(out[1]) == d.regionLeftOf(out[0]^1):
			joints[v] = true
		case len(sites) > 2 && len(out) > 0:
			nodeAt[v], d.nodes = int32(len(d.nodes)), append(d.nodes, int32(v))
		}
	}
	node := func(v int32) int32 {
		if v == none {
			return none
		}
		return nodeAt[v]
	}
	isJoint := func(v int32) bool { return v != none && joints[v] }
	used := make([]bool, len(d.pieces))
	for _, loops := range [...]bool{false, true} {
		for first := range step(2 * len(d.pieces)) {
			if used[first/2] || isJoint(d.origin(first)) != loops {
				continue
			}
			if err := j.Err(); err != nil {
				return err
			}
			e := edge{ends: [2]int32{node(d.origin(first)), none}, loops: loops || d.origin(first) == none && d.pieces[first/2].closed}
			for s := first; !used[s/2]; {
				used[s/2], e.steps = true, append(e.steps, s)
				v := d.origin(s ^ 1)
				if e.ends[1] = node(v); isJoint(v) {
					s = leaving[v][0] ^ leaving[v][1] ^ (s ^ 1)
				}
			}
			if d.sites[d.leftOf(first)].row > d.sites[d.leftOf(first^1)].row {
				e.steps, e.ends = e.reversed(), [2]int32{e.ends[1], e.ends[0]}
			}
			d.edges = append(d.edges, e)
		}
	}
	return nil
}
