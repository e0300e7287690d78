package medial

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// Options adjusts a run. The zero value is ready to use, and no option changes an answer.
type Options struct {
	// Jobs is the number of threads; 0 means all cores. A polygon takes one.
	Jobs int
	// MaxSize is the most corners to allow; 0 means DefaultMaxSize. Past it, the
	// run stops with an error that wraps exact.ErrTooLarge.
	MaxSize int
	// Progress, if not nil, is called on the caller's goroutine as each phase
	// starts and advances. A total of 0 means unknown.
	Progress func(phase string, done, total int)
	// Stats, if not nil, has the decisions of each arithmetic stage added to it.
	Stats *predicates.Stats
}

// DefaultMaxSize is five million corners, which take about 4 GB.
const DefaultMaxSize = 5_000_000

// largestSize lets an int32 name a half-edge.
const largestSize = 1 << 26

// An Axis is the medial axis of some polygons.
type Axis struct {
	graphs  []*graph
	counts  Counts
	largest Node
	jobs    int
}

// Build returns the medial axis of the polygons, which it does not keep, in expected O(n log n) time.
// The first polygon that is not valid gives an [OutlineError].
func Build(ctx context.Context, polygons []Polygon, opts Options) (*Axis, error) {
	return build(ctx, polygons, opts, headingFor)
}

func build(ctx context.Context, polygons []Polygon, opts Options, headings func(attempt int) heading) (*Axis, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	firstRows := make([]int, len(polygons)+1)
	for i, polygon := range polygons {
		if len(polygon) == 0 || len(polygon[0]) == 0 {
			return nil, fmt.Errorf("polygon %d: %w", i, ErrEmpty)
		}
		firstRows[i+1] = firstRows[i] + polygon.size()
	}
	if len(polygons) == 0 {
		return nil, ErrEmpty
	}
	if err := j.CheckSize(int64(firstRows[len(polygons)]), "the input has", "corners"); err != nil {
		return nil, err
	}
	j.Phase("sweep")
	report := func(int, int) {}
	if len(polygons) == 1 {
		report = j.Report
	}
	a, faults, arenas := &Axis{graphs: make([]*graph, len(polygons)), jobs: opts.Jobs}, make([]error, len(polygons)), make([]stage.Arena, j.Workers())
	err := j.For(len(polygons), 1, func(chunk job.Chunk) error {
		if arenas[chunk.Worker] == nil {
			arenas[chunk.Worker] = stage.NewArena()
		}
		i := chunk.From
		a.graphs[i], faults[i] = buildGraph(j, polygons[i], firstRows[i], report, func(s *shape, attempt int) *kernel {
			return newKernel(j, chunk.Kernel, arenas[chunk.Worker], s, headings(attempt))
		})
		return faults[i]
	})
	// Polygons start in order and each is finished, so the first fault is the same for any threads.
	if err := cmp.Or(j.Err(), cmp.Or(faults...), err); err != nil {
		return nil, err
	}
	if err := a.gather(j); err != nil {
		return nil, err
	}
	return a, nil
}

func buildGraph(j *job.Job, polygon Polygon, firstRow int, report func(done, total int), kernelFor func(s *shape, attempt int) *kernel) (*graph, error) {
	points, err := newPointSet(j, polygon, firstRow)
	if err != nil {
		return nil, err
	}
	strands, err := points.strands(j, polygon)
	if err != nil {
		return nil, err
	}
	for attempt := 0; ; attempt++ {
		k := kernelFor(&shape{pointSet: points}, attempt)
		var d *diagram
		corners, err := k.traceOutline(strands)
		if err == nil {
			d, err = k.sweep(corners, report)
		}
		if err == nil {
			g := newGraph(d)
			return g, g.findLargest(k)
		} else if !errors.Is(err, errUnlucky) {
			return nil, err
		}
	}
}

// gather numbers the nodes through all polygons, and finds the largest circle of all.
func (a *Axis) gather(j *job.Job) error {
	for i, g := range a.graphs {
		g.polygon, g.firstNode = i, a.counts.Nodes
		a.counts.Nodes += len(g.nodes)
		a.counts.Edges += len(g.ends)
		if node := g.largestNode(); i == 0 || node.isLarger(a.largest.Circle) {
			a.largest = node
		}
		if err := j.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (g *graph) largestNode() Node { return Node{Circle{g, g.largest}} }

func (a *Axis) newJob(ctx context.Context) *job.Job {
	return job.New(ctx, job.Options{Jobs: a.jobs}, DefaultMaxSize, largestSize)
}

// Counts is the size of an axis.
type Counts struct{ Nodes, Edges int }

// Counts returns the size of the axis.
func (a *Axis) Counts() Counts { return a.counts }

// Largest returns an inscribed circle of the greatest radius. Of several it is the first node.
func (a *Axis) Largest() Node { return a.largest }

// LargestOfEach yields such a circle for each polygon in turn.
func (a *Axis) LargestOfEach() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for _, g := range a.graphs {
			if !yield(g.largestNode()) {
				return
			}
		}
	}
}

// Nodes yields the nodes by Index. Those of each polygon come together, and start with its convex corners by row.
func (a *Axis) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for _, g := range a.graphs {
			for _, v := range g.nodes {
				if !yield(Node{Circle{g, v}}) {
					return
				}
			}
		}
	}
}

// Edges yields each edge once. One that goes round a hole may start and end at the same node.
func (a *Axis) Edges() iter.Seq[Edge] {
	return func(yield func(Edge) bool) {
		for _, g := range a.graphs {
			var start int32
			for _, end := range g.ends {
				if !yield(Edge{g, g.pieces[start:end]}) {
					return
				}
				start = end
			}
		}
	}
}
