package stabbing

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/unionfind"
	"github.com/unround/unround/predicates"
)

// A Diagram is the Hausdorff or farthest-colour Voronoi diagram of some segments. A node (Voronoi vertex)
// is a point whose owning ends lie at three or more places, an edge is a maximal curve
// where they lie at two, and a face is a connected piece of where they lie at one.
type Diagram struct {
	*ownership
	graph
	next  []int32 // by half-edge: 2e has the edge's pole on its left, and 2e+1 is its twin
	faces []int32 // a half-edge of each, or none if there is no edge
}

// BuildHausdorff returns the diagram in which a segment is as far as its farther end, and
// the nearest segments own a point. It takes expected time near linear in its size and the
// number of segments. Parallel segments give linear size, and any give at most quadratic.
func BuildHausdorff(ctx context.Context, segments []Segment, opts Options) (*Diagram, error) {
	return build(ctx, hausdorff, method{linearBudget(len(segments)), fewTies}, segments, opts)
}

// BuildFarthestColor returns the diagram in which a segment is as far as its nearer end, and
// the farthest segments own a point. Its cost is as for BuildHausdorff.
func BuildFarthestColor(ctx context.Context, segments []Segment, opts Options) (*Diagram, error) {
	return build(ctx, farthestColor, method{fewTies: fewTies}, segments, opts)
}

// A method says how to find a diagram. Every method gives the same one.
type method struct {
	budget  func(edges int) int // of the walk, or nil to sample at once
	fewTies int
}

func build(ctx context.Context, kind kind, how method, segments []Segment, opts Options) (*Diagram, error) {
	j, set, err := start(ctx, segments, opts)
	if err != nil {
		return nil, err
	}
	j.Phase("cells")
	d, walked := &Diagram{ownership: newOwnership(set, kind)}, false
	if how.budget != nil {
		d.graph, walked, err = walk(j, d.ownership, how.budget)
	}
	if err == nil && !walked {
		d.graph, err = sampleCells(j, d.ownership, how.fewTies)
	}
	if err != nil {
		return nil, err
	}
	j.Phase("faces")
	if err := d.linkFaces(j); err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Diagram) origin(h int32) int32 { return d.edges[h/2].nodes[h&1] }

// placesOf returns the places to the left and right of a half-edge.
func (d *Diagram) placesOf(h int32) (left, right int32) {
	return d.edges[h/2].places[h&1], d.edges[h/2].places[h&1^1]
}

// linkFaces sorts the half-edges round each node, infinity included. No face has a hole.
func (d *Diagram) linkFaces(j *job.Job) error {
	halves, starts := groupBy(2*len(d.edges), len(d.nodes)+1, func(h int32) int32 { return d.origin(h) + 1 })
	d.next = make([]int32, len(halves))
	if err := j.For(len(d.nodes)+1, 1024, func(chunk job.Chunk) error {
		for node := chunk.From; node < chunk.To; node++ {
			star := halves[starts[node]:starts[node+1]]
			slices.SortFunc(star, func(g, h int32) int {
				if len(star) > 1024 && j.Err() != nil {
					return 0
				}
				return d.compareHalves(chunk.Kernel, g, h)
			})
			for i, h := range star {
				d.next[star[(i+1)%len(star)]^1] = h
			}
		}
		return j.Err()
	}); err != nil {
		return err
	}
	seen := make([]bool, len(d.next))
	for first := range int32(len(seen)) {
		if !seen[first] {
			d.faces = append(d.faces, first)
		}
		for h := first; !seen[h]; h = d.next[h] {
			seen[h] = true
		}
	}
	if d.faces == nil {
		d.faces = []int32{none}
	}
	return nil
}

// compareHalves orders half-edges from one node counter-clockwise.
func (d *Diagram) compareHalves(k predicates.Kernel, g, h int32) int {
	a, b := d.placesOf(g)
	left, right := d.placesOf(h)
	if order := d.compareBisectors(k, a, b, left, right); d.origin(g) != none {
		return order
	} else if order != 0 {
		return -order
	}
	// Of lines that come from infinity side by side, the right one is first.
	return -d.pointNearer(k, new(midpoint(d.exact[left], d.exact[right])), a, b)
}

// Counts is the size of a diagram.
type Counts struct{ Nodes, Edges, Faces int }

// Counts returns the size of the diagram.
func (d *Diagram) Counts() Counts { return Counts{len(d.nodes), len(d.edges), len(d.faces)} }

// Locate returns the sites that own a point, ascending. It searches a spatial index.
func (d *Diagram) Locate(p predicates.Point) []int {
	return d.sitesOf(d.owners(predicates.Kernel{}, d.kind, d.frame.In(p)))
}

// Validate checks who owns each node and a point of each edge, that each face has one
// set of owners all round, and Euler's formula. It returns the first fault or the context's error.
func (d *Diagram) Validate(ctx context.Context) error {
	for node := range d.Nodes() {
		if err := ctx.Err(); err != nil || !slices.Equal(d.Locate(node.Point()), node.Sites()) {
			return cmp.Or(err, fmt.Errorf("validating the diagram: node %d has the wrong sites", node.index))
		}
	}
	pieces := unionfind.New(len(d.nodes) + 1)
	for h := range d.Edges() {
		line := h.Line()
		from, starts := h.From()
		to, ends := h.To()
		at := line.Through
		switch {
		case starts && ends:
			at = midpoint(from.Point(), to.Point())
		case starts:
			at = plus(from.Point(), line.Direction)
		case ends:
			at = minus(to.Point(), line.Direction)
		}
		if err := ctx.Err(); err != nil || !slices.Equal(d.Locate(at), h.Sites()) {
			return cmp.Or(err, fmt.Errorf("validating the diagram: edge %d has the wrong sites", h.Edge()))
		}
		pieces.Union(d.origin(h.half)+1, d.origin(h.half^1)+1)
	}
	for h, next := range d.next {
		if !slices.Equal(d.faceEnds(int32(h)), d.faceEnds(next)) {
			return fmt.Errorf("validating the diagram: the owners change along a face at edge %d", h/2)
		}
	}
	if n := d.Counts(); pieces.Number() != 1 || n.Nodes+1-n.Edges+n.Faces != 2 {
		return fmt.Errorf("validating the diagram: %+v break Euler's formula", n)
	}
	return nil
}
