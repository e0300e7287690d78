package delaunay

import (
	"cmp"
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// Options adjusts a run. The zero value is ready to use, and no option changes an answer.
type Options struct {
	// Jobs is the number of threads; 0 means all cores.
	Jobs int
	// MaxSize is the most sites to allow; 0 means DefaultMaxSize. Past it, the
	// run stops with an error that wraps exact.ErrTooLarge.
	MaxSize int
	// Progress, if not nil, is called on the caller's goroutine as each phase
	// starts and advances. A total of 0 means unknown.
	Progress func(phase string, done, total int)
	// Stats, if not nil, has the decisions of each arithmetic stage added to it.
	Stats *predicates.Stats
}

// DefaultMaxSize is twenty million sites, which as floats take about 3 GB.
const DefaultMaxSize = 20_000_000

// largestSize lets an int32 name a half-edge.
const largestSize = 1<<28 - 1

// A Triangulation is a Delaunay or regular triangulation, with its dual diagram.
type Triangulation struct {
	siteSet
	mesh
	rows    []int32 // by site
	siteOf  []int32 // by row
	hull    []int32
	nodeOf  []int32    // by triangle, or none unless it is real
	nodes   []halfEdge // one on the boundary of each node's polygon
	counts  Counts
	jobs    int
	nearest func() *siteIndex
}

// Triangulate returns the Delaunay triangles of finite points. Each is three
// indexes into points in a row, counter-clockwise. Of identical points it uses the first.
func Triangulate(points [][2]float64) ([]int32, error) {
	t, err := BuildFromFloat64(context.Background(), points, Options{MaxSize: largestSize})
	if err != nil {
		return nil, err
	}
	return t.flatCorners(), nil
}

// BuildFromFloat64 is Build for finite points without weights.
func BuildFromFloat64(ctx context.Context, points [][2]float64, opts Options) (*Triangulation, error) {
	return build(ctx, points, fromPoints, opts, runLength)
}

// Build returns the triangulation of the sites, which it does not keep, in expected O(n log n) time.
func Build(ctx context.Context, sites []Site, opts Options) (*Triangulation, error) {
	return build(ctx, sites, fromSites, opts, runLength)
}

func build[T any](ctx context.Context, input []T, read func(*job.Job, []T) (*siteSet, error), opts Options, runLength int) (*Triangulation, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	if err := cmp.Or(j.CheckSize(int64(len(input)), "the input has", "sites"), j.Err()); err != nil {
		return nil, err
	}
	j.Phase("index")
	byRow, err := read(j, input)
	if err != nil {
		return nil, err
	}
	rows, distinct, err := byRow.spatialOrder(j)
	if err != nil {
		return nil, err
	}
	t := &Triangulation{rows: rows, siteOf: bulk.Of[int32](len(rows)), jobs: opts.Jobs}
	if t.siteSet, err = byRow.arranged(j, rows); err != nil {
		return nil, err
	}
	j.Phase("triangles")
	if err := t.triangulate(j, distinct, runLength); err != nil {
		return nil, err
	}
	j.Phase("nodes")
	if err := t.findNodes(j); err != nil {
		return nil, err
	}
	if t.counts.Triangles > 0 {
		t.traceHull()
	}
	for site, row := range rows {
		if t.siteOf[row] = int32(site); !t.isHidden(int32(site)) {
			t.counts.Sites++
		}
	}
	t.counts.Hull, t.counts.Nodes, t.nearest = len(t.hull), len(t.nodes), sync.OnceValue(t.indexSites)
	return t, nil
}

func (t *Triangulation) newJob(ctx context.Context) *job.Job {
	return job.New(ctx, job.Options{Jobs: t.jobs}, DefaultMaxSize, largestSize)
}

// isHidden reports whether a site is out of the mesh. A lone site has no half-edge, but is not hidden.
func (t *Triangulation) isHidden(site int32) bool {
	return int(site) >= len(t.leaving) || t.leaving[site] == none && len(t.leaving) > 1
}

func (t *Triangulation) traceHull() {
	ghost := slices.IndexFunc(t.triangles, func(t triangle) bool { return t.isGhost() })
	first := t.base(int32(ghost))
	for h := first; t.hull == nil || h != first; h = t.turn(h).prev() {
		t.hull = append(t.hull, t.from(h))
	}
	least := slices.Index(t.hull, slices.MinFunc(t.hull, t.comparePlaces))
	t.hull = slices.Concat(t.hull[least:], t.hull[:least])
}

// Counts is the size of a triangulation. Sites are those that are not hidden, and Hull those of them on the hull.
type Counts struct{ Sites, Triangles, Hull, Nodes int }

// Counts returns the size of the triangulation.
func (t *Triangulation) Counts() Counts { return t.counts }

// Unique reports whether no other triangulation is right, which is so if every node has just three sites.
func (t *Triangulation) Unique() bool { return t.counts.Nodes == t.counts.Triangles }

// Hidden returns the rows of the hidden sites, ascending.
func (t *Triangulation) Hidden() (rows []int) {
	for row, site := range t.siteOf {
		if t.isHidden(site) {
			rows = append(rows, row)
		}
	}
	return rows
}

// Hull returns every site on the boundary of the convex hull, corner or not, counter-clockwise from
// the one with the least x and then y. Sites that are all on one line come once each, in order along it.
func (t *Triangulation) Hull() []int { return t.rowsOf(t.hull) }

func (t *Triangulation) rowsOf(sites []int32) []int {
	rows := make([]int, len(sites))
	for i, site := range sites {
		rows[i] = int(t.rows[site])
	}
	return rows
}

func (t *Triangulation) ascendingRows(sites []int32) []int {
	rows := t.rowsOf(sites)
	slices.Sort(rows)
	return rows
}

// Triangles yields the rows of each triangle, counter-clockwise. Sites on one line have none.
func (t *Triangulation) Triangles() iter.Seq[[3]int] {
	return func(yield func([3]int) bool) {
		for i, node := range t.nodeOf {
			if node != none && !yield(t.cornerRows(int32(i))) {
				return
			}
		}
	}
}

func (t *Triangulation) cornerRows(triangle int32) [3]int {
	c := &t.triangles[triangle].corners
	return [3]int{int(t.rows[c[0]]), int(t.rows[c[1]]), int(t.rows[c[2]])}
}

// A Mesh is the triangles in flat arrays, in the order of Triangles. Triangle i has the
// half-edges 3i, 3i+1 and 3i+2, each of which ends where the next starts.
type Mesh struct {
	Corners []int32 // by half-edge: the row at which it starts
	Twins   []int32 // by half-edge: the one that runs the other way, or −1 on the hull
	Nodes   []int32 // by triangle: the Index of its node
}

// Mesh returns new arrays, which the caller may change.
func (t *Triangulation) Mesh() Mesh {
	m := Mesh{t.flatCorners(), bulk.Make[int32](0, 3*t.counts.Triangles), bulk.Make[int32](0, t.counts.Triangles)}
	firstSide := bulk.Of[int32](len(t.triangles))
	for i, node := range t.nodeOf {
		if firstSide[i] = -4; node != none {
			firstSide[i], m.Nodes = 3*int32(len(m.Nodes)), append(m.Nodes, node)
		}
	}
	for i, node := range t.nodeOf {
		if node != none {
			for _, twin := range &t.triangles[i].twins {
				m.Twins = append(m.Twins, max(firstSide[twin.triangle()]+int32(twin.side()), none))
			}
		}
	}
	return m
}

func (t *Triangulation) flatCorners() []int32 {
	corners := bulk.Make[int32](0, 3*t.counts.Triangles)
	for rows := range t.Triangles() {
		corners = append(corners, int32(rows[0]), int32(rows[1]), int32(rows[2]))
	}
	return corners
}
