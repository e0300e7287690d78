package wavefront

import (
	"context"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront/internal/envelope"
)

// Options adjusts a run. The zero value is ready to use, and no option changes an answer.
type Options struct {
	// Jobs is the number of threads; 0 means all cores.
	Jobs int
	// MaxSize is the most sites, candidate events or pieces of edges to allow; 0 means
	// DefaultMaxSize. Past it, the run stops with an error that wraps exact.ErrTooLarge.
	MaxSize int
	// Progress, if not nil, is called on the caller's goroutine as each phase
	// starts and advances. A total of 0 means unknown.
	Progress func(phase string, done, total int)
	// Stats, if not nil, has the decisions of each arithmetic stage added to it.
	Stats *predicates.Stats
}

// DefaultMaxSize allows about two million sites of random weight.
const DefaultMaxSize = 10_000_000

// largestSize lets an int32 count the halves of traces, and the parts of segments.
const largestSize = min(1<<29-1, envelope.MostSites)

// A Diagram is a weighted Voronoi diagram, as a half-edge structure.
type Diagram struct {
	geometry
	options   job.Options // for running the wavefront again
	rows      []int32     // by the site of a half-edge or face
	hidden    []int
	sites     int
	nodeEdge  []int32 // a half-edge that leaves each node
	halfEdges []halfEdge
	faces     []face
	holes     []int32 // a half-edge of each, by ascending face
}

// Half-edges h and h^1 are twins. Each has its site and face on its left.
type halfEdge struct{ site, origin, next, face int32 }

type face struct{ site, boundary int32 }

// A geometry is all of a diagram but its links. Plain sites have one of their own, in which every
// number is a + b√c, and another if their weights are equal.
type geometry interface {
	site(index int32) Site
	nodePlace(node int32) Place
	nodeRows(node int32) []int
	edgeRows(HalfEdge) []int
	leftRows(HalfEdge) []int
	pieces(HalfEdge) []envelope.Piece
	fromInfinity(HalfEdge) bool
	locate(predicates.Point) []int
	eventCounts() EventCounts
	events(j *job.Job, yield func(Event) bool) error
	at(j *job.Job, time exact.Rat) ([]Arc, error)
	validate(context.Context, *Diagram) error
}

// Build returns the diagram of the sites, which it does not keep. With random weights it takes
// near-linear time; a diagram can have quadratic size. A segment that another site touches,
// other than at a common end, gives a *TouchError.
func Build(ctx context.Context, sites []Site, opts Options) (*Diagram, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	build := (*Diagram).buildGeneral
	if allPlain(sites) {
		if build = (*Diagram).buildPlain; len(sites) > 0 && allOfOneWeight(sites) {
			build = (*Diagram).buildOrdinary
		}
	}
	d := &Diagram{options: job.Options{Jobs: opts.Jobs, MaxSize: opts.MaxSize}}
	if err := checkSites(j, sites); err != nil {
		return nil, err
	}
	if err := build(d, j, sites); err != nil {
		return nil, err
	}
	d.sites = len(sites) - len(d.hidden)
	return d, nil
}

func (d *Diagram) newJob(ctx context.Context) *job.Job {
	return job.New(ctx, d.options, DefaultMaxSize, largestSize)
}

// Counts is the size of a diagram. Sites are those that are not hidden.
type Counts struct{ Sites, Nodes, Edges, Faces int }

// Counts returns the size of the diagram.
func (d *Diagram) Counts() Counts {
	return Counts{d.sites, len(d.nodeEdge), len(d.halfEdges) / 2, len(d.faces)}
}

// Hidden returns the rows of the hidden sites, ascending.
func (d *Diagram) Hidden() []int { return slices.Clone(d.hidden) }

// Locate returns the sites that reach p first, ascending: as a rule one within a face, two on
// an edge, and more at a node. It searches a spatial index, not all the sites.
func (d *Diagram) Locate(p predicates.Point) []int { return d.locate(p) }
