package sphere

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/internal/unionfind"
)

// A Diagram is the nearest-site or farthest-site Voronoi diagram of some places. Its
// dual is the Delaunay subdivision, with a polygon for each node and a side for each edge.
//
// It is held as the places' convex hull. Each flat face of that is a node.
type Diagram struct {
	placeSet
	hull
	tree     *kdtree.Tree
	farthest bool
	nodeOf   []int32 // by triangle
	nodes    []int32 // a half-edge on the rim of each node's face
	dual     []int32 // by edge: its half-edge that starts at the lower row
	cells    []int32 // by place: a half-edge that starts there
}

// Build returns the nearest-site diagram in expected O(n log n) time.
func Build(ctx context.Context, places []Place, opts Options) (*Diagram, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	j.Phase("index")
	k, err := newKernel(j, places)
	if err != nil {
		return nil, err
	}
	return newDiagram(j, k)
}

// BuildFarthest returns the farthest-site diagram, which is the nearest-site one
// turned to the antipodes.
func BuildFarthest(ctx context.Context, places []Place, opts Options) (*Diagram, error) {
	d, err := Build(ctx, places, opts)
	if err == nil {
		d.farthest = true
	}
	return d, err
}

// newDiagram takes over a kernel, whose places are in the order of their rows.
func newDiagram(j *job.Job, k *kernel) (_ *Diagram, err error) {
	if kept := k.firstOfEach(k.all()); k.stopped() {
		return nil, j.Err()
	} else if len(kept) < len(k.rows) {
		k.permute(kept)
	}
	d := &Diagram{tree: kdtree.SortPoints(k.units, j.Workers())}
	if k.stopped() {
		return nil, j.Err()
	}
	rows := make([]int32, len(k.rows))
	for i, from := range d.tree.Order {
		rows[i] = k.rows[from]
	}
	k.arrange(rows, k.units)
	if d.placeSet = k.placeSet; len(rows) < 3 {
		return d, nil
	}
	j.Phase("hull")
	if d.hull, err = newHull(j, k); err != nil {
		return nil, err
	}
	j.Phase("nodes")
	if err := d.mergeFlatFaces(j); err != nil {
		return nil, err
	}
	return d, nil
}

func (d *Diagram) mergeFlatFaces(j *job.Job) error {
	const grain = 1 << 14
	triangles := int32(len(d.edges) / 3)
	flat := make([][]int32, job.Chunks(len(d.edges), grain))
	if err := j.For(len(d.edges), grain, func(chunk job.Chunk) error {
		k := d.kernel(j.Context(), chunk.Kernel.Stats)
		for e := int32(chunk.From); e < int32(chunk.To); e++ {
			twin := d.edges[e].twin
			if a, b, c := d.corners(e / 3); twin > e && (d.flat && (e/3 < triangles/2) == (twin/3 < triangles/2) ||
				!d.flat && k.above(a, b, c, d.edges[nextEdge(nextEdge(twin))].from) == 0) {
				flat[chunk.Index] = append(flat[chunk.Index], e)
			}
		}
		return j.Err()
	}); err != nil {
		return err
	}
	faces := unionfind.New(int(triangles))
	for _, e := range slices.Concat(flat...) {
		faces.Union(e/3, d.edges[e].twin/3)
	}
	d.nodes, d.nodeOf = make([]int32, faces.Number()), faces
	d.dual, d.cells = make([]int32, 0, len(d.edges)/2), make([]int32, len(d.rows))
	for e := range int32(len(d.edges)) {
		if e%grain == 0 && j.Err() != nil {
			return j.Err()
		}
		if edge := d.edges[e]; !d.isDiagonal(e) {
			d.nodes[d.nodeOf[e/3]], d.cells[edge.from] = e, e
			if d.rows[edge.from] < d.rows[d.edges[nextEdge(e)].from] {
				d.dual = append(d.dual, e)
			}
		}
	}
	return nil
}

// isDiagonal reports whether a half-edge lies within a flat face.
func (d *Diagram) isDiagonal(e int32) bool { return d.nodeOf[e/3] == d.nodeOf[d.edges[e].twin/3] }

// Counts is the size of a diagram. Sites are the distinct places.
type Counts struct{ Sites, Nodes, Edges int }

// Counts returns the size of the diagram.
func (d *Diagram) Counts() Counts {
	if len(d.rows) == 2 {
		return Counts{2, 0, 1}
	}
	return Counts{len(d.rows), len(d.nodes), len(d.dual)}
}

// Validate checks that the diagram is the dual of a convex surface through all the
// places, and returns the first fault or the context's error.
func (d *Diagram) Validate(ctx context.Context) error {
	if n := d.Counts(); n.Sites > 2 && (n.Sites-n.Edges+n.Nodes != 2 || len(d.edges) != 6*n.Sites-12) {
		return fmt.Errorf("validating the diagram: %+v break Euler's formula", n)
	}
	k, sides := d.kernel(ctx, nil), 0
	for e, edge := range d.edges {
		if err := ctx.Err(); err != nil {
			return err
		}
		if twin := d.edges[edge.twin]; twin.twin != int32(e) || twin.from != d.edges[nextEdge(int32(e))].from {
			return fmt.Errorf("validating the diagram: half-edge %d does not match its twin", e)
		}
		want := -1
		if d.flat || d.isDiagonal(int32(e)) {
			want = 0
		}
		if a, b, c := d.corners(int32(e) / 3); k.above(a, b, c, d.edges[nextEdge(nextEdge(edge.twin))].from) != want {
			return cmp.Or(ctx.Err(), fmt.Errorf("validating the diagram: the hull is not convex at half-edge %d", e))
		}
	}
	for cell := range d.Cells() {
		if err := ctx.Err(); err != nil {
			return err
		}
		sides += len(cell.Edges())
	}
	if sides != 2*d.Counts().Edges {
		return fmt.Errorf("validating the diagram: the cells have %d sides for %d edges", sides, d.Counts().Edges)
	}
	return nil
}
