package arrangement

import (
	"context"
	"iter"
	"math/bits"

	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// Options adjusts Build. The zero value is ready to use, and no option changes an answer.
type Options struct {
	// Jobs is the number of threads; 0 means all cores.
	Jobs int
	// MaxSize is the most edges to allow; 0 means DefaultMaxSize. Past it, Build
	// stops early with an error that wraps exact.ErrTooLarge.
	MaxSize int
	// Progress, if not nil, is called on the caller's goroutine as each phase
	// starts and advances. A total of 0 means unknown.
	Progress func(phase string, done, total int)
	// Stats, if not nil, has the decisions of each arithmetic stage added to it.
	Stats *predicates.Stats
}

// DefaultMaxSize keeps an arrangement near 1 GB.
const DefaultMaxSize = 25_000_000

// largestSize lets an int32 hold a half-edge, or a circle with two flags.
const largestSize = 1<<29 - 1

// An Arrangement is a set of circles with its vertices, edges and regions.
type Arrangement struct {
	// Circles are the distinct ones, moved into the frame and in the tree's order.
	frame      frame.Frame
	tree       *kdtree.Tree
	circles    []predicates.Circle
	firstRow   []int32 // by circle
	nextRow    []int32 // by row: the next row of the same circle, or none
	hasRepeats bool    // some circle has several rows

	// The edges of circle c are firstEdge[c] up to firstEdge[c+1], counter-clockwise
	// from the first vertex at or after its rightmost point.
	firstEdge []int32
	blocks    []edgeBlock
	edges     []edge
	halves    []half  // by halfEdge
	vertices  []int32 // an edge that starts at each, on the lowest circle there

	nesting
	faces       []face  // face 0 is unbounded, and face f > 0 is region f−1
	faceByLabel []int32 // labels count from 1 in the order in which the faces were found
	holes       []hole  // by ascending face
	hasHoles    []bool  // by face
}

const none = -1

// An edge runs counter-clockwise along a circle.
type edge struct {
	start  cut   // what meets the circle there, or none
	vertex int32 // at the start, or none
}

// A half is all that the search for faces needs of a half-edge.
type half struct {
	next  halfEdge // along the face on its left
	label int32    // of that face
}

// An edgeBlock gives the circles of 32 edges in a row, in so little room that it stays in the cache.
type edgeBlock struct {
	circle int32  // of the edge before the block
	firsts uint32 // a bit for each edge that is the first of its circle
}

// A halfEdge is twice an edge, plus 1 if it runs clockwise and so has the outside
// of the circle on its left.
type halfEdge int32

func counterClockwise(edge int32) halfEdge { return halfEdge(2 * edge) }
func clockwise(edge int32) halfEdge        { return halfEdge(2*edge + 1) }
func (h halfEdge) edge() int32             { return int32(h >> 1) }
func (h halfEdge) twin() halfEdge          { return h ^ 1 }
func (h halfEdge) isClockwise() bool       { return h&1 == 1 }

// A cut is a point of a circle, named by another circle through it and two flags.
type cut int32

const (
	leaves     cut = 1 // as in predicates.Crossing
	degenerate cut = 2 // the circles are tangent, or a third passes through
)

func cutBy(circle int, flags cut) cut { return cut(circle)<<2 | flags }
func (c cut) by() int32               { return int32(c >> 2) }

// A face records how the walk entered it.
type face struct {
	entry halfEdge // on its outer boundary
	from  int32    // the face across entry
}

// A hole is the outer boundary of a connected component, within a face.
type hole struct {
	face     int32
	boundary halfEdge
}

// Build returns the arrangement of the circles, which it does not keep. It takes
// O(n² log n) time at worst, and near-linear time where each circle meets few others.
func Build(ctx context.Context, circles []predicates.Circle, opts Options) (*Arrangement, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	a := &Arrangement{}
	j.Phase("index")
	if err := a.index(j, circles); err != nil {
		return nil, err
	}
	j.Phase("crossings")
	incidences, err := a.sortCrossings(j)
	if err != nil {
		return nil, err
	}
	j.Phase("vertices")
	a.findComponents(incidences)
	if err := a.joinVertices(j, incidences); err != nil {
		return nil, err
	}
	j.Phase("nesting")
	hosts, err := a.nest(j)
	if err != nil {
		return nil, err
	}
	j.Phase("regions")
	if err := a.findFaces(j, hosts); err != nil {
		return nil, err
	}
	return a, nil
}

// Counts is the size of an arrangement. Regions are the bounded ones.
type Counts struct{ Circles, Vertices, Edges, Regions int }

// Counts returns the size of the arrangement.
func (a *Arrangement) Counts() Counts {
	return Counts{len(a.circles), len(a.vertices), len(a.edges), len(a.faces) - 1}
}

// Circles yields the rows of each distinct circle, ascending.
func (a *Arrangement) Circles() iter.Seq[[]int] {
	return func(yield func([]int) bool) {
		for c := int32(0); int(c) < len(a.circles) && yield(a.appendRows(nil, c)); {
			c++
		}
	}
}

func (a *Arrangement) next(h halfEdge) halfEdge { return a.halves[h].next }
func (a *Arrangement) faceOf(h halfEdge) int32  { return a.faceByLabel[a.halves[h].label] }

func (a *Arrangement) circleOf(e int32) int32 {
	block := a.blocks[e>>5]
	return block.circle + int32(bits.OnesCount32(block.firsts<<(31-e&31)))
}

// following returns the next edge on the same circle.
func (a *Arrangement) following(e int32) int32 {
	if circle := a.circleOf(e); e+1 == a.firstEdge[circle+1] {
		return a.firstEdge[circle]
	}
	return e + 1
}

// preceding returns the previous edge on a circle.
func (a *Arrangement) preceding(circle, e int32) int32 {
	if e == a.firstEdge[circle] {
		return a.firstEdge[circle+1] - 1
	}
	return e - 1
}

func (a *Arrangement) crossing(circle int32, c cut) predicates.Crossing {
	return predicates.Crossing{On: &a.circles[circle], By: &a.circles[c.by()], Leaves: c&leaves != 0}
}

// startOf needs an edge with a vertex.
func (a *Arrangement) startOf(e int32) predicates.Crossing {
	return a.crossing(a.circleOf(e), a.edges[e].start)
}
