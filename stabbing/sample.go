package stabbing

// Random sampling builds either diagram exactly, in rounds, after Clarkson and Shor. Each round
// finds the diagram of a prefix of the shuffled segments, three times as long as the last, and
// the final round takes them all. The prefix is called the sample.
//
// Each cell is found on its own. Inversion about its place, the pole, turns the circles through
// the pole into a heading and a curvature, and the cell into the space between a lower and an
// upper envelope. Cutting that at each step of either envelope gives trapezoids.
//
// A segment conflicts with a circle through the pole if it ties with the pole there or beats it.
// For Hausdorff, both its ends must then be inside the circle or on it, and for the farthest
// colour, outside or on it. That is the conflict side of the circle, and the other is the safe
// side: one end strictly on the safe side rules the segment out.
//
// The invariant is that the trapezoids cover the plane, and that the conflict list of each has
// every segment of the whole input that conflicts with one of its circles. It may have a few
// more, and may lack some that only tie at a corner. So the next round can find a cell from just
// the lists that name its pole.
//
// In reading order:
//
//   - sample_envelope.go has the inversion and its envelopes.
//   - This file runs the rounds, and builds one cell.
//   - sample_spurious.go drops the false parts of a cell that come of using only those lists.
//   - sample_conflicts.go makes the new conflict lists, and sample_filter.go is its float filter.
//   - sample_ties.go keeps the lists short where many ends are on one circle or line.
//   - sample_edges.go reads the edges and Voronoi vertices off the last round's trapezoids.

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/unround/unround/internal/job"
)

// A sampler makes one diagram. It holds the trapezoids of the latest round.
type sampler struct {
	*ownership
	job        *job.Job
	trapezoids []trapezoid // by pole, then heading
	floatEnds
	fewTies int
	thinned atomic.Bool // whether some node may have owners that no list has
}

// A trapezoid is a stretch of headings on which a pole's cell lies between two fixed levels.
type trapezoid struct {
	pole         int32
	from         heading
	to           *heading // nil at the end of the turn
	lower, upper int32
	conflicts    []int32 // ascending: all that tie with the pole or beat it here, but for dropCornerTies
}

// border returns the level at which other segments take over. Circles through the pole
// are nested, so a segment that reaches a trapezoid reaches it there.
func (b *sampler) border(p *trapezoid) int32 {
	if b.kind == hausdorff {
		return p.lower
	}
	return p.upper
}

// sampleCells returns a diagram of either kind, for any segments.
func sampleCells(j *job.Job, set *ownership, fewTies int) (graph, error) {
	b, err := newSampler(j, set, fewTies)
	if err != nil {
		return graph{}, err
	}
	j.Phase("edges")
	return b.trace()
}

func newSampler(j *job.Job, set *ownership, fewTies int) (*sampler, error) {
	b := &sampler{ownership: set, job: j, floatEnds: set.floats(), fewTies: fewTies}
	n := int32(len(set.rows))
	b.trapezoids = []trapezoid{{conflicts: make([]int32, n), lower: zeroLevel, upper: topLevel}}
	for segment := range n {
		b.trapezoids[0].conflicts[segment] = segment
	}
	var samples []int32
	for size := n; samples == nil || size > 3; size /= 3 {
		samples = append(samples, size)
	}
	var trend growth
	for _, sample := range slices.Backward(samples) {
		if err := b.refine(sample); err != nil {
			return nil, err
		}
		if err := trend.check(j, len(b.trapezoids), int(sample), int(n), "the diagram has", "pieces of edges"); err != nil {
			return nil, err
		}
	}
	return b, nil
}

// sampled returns the part of the conflict list that is in a sample of some size.
func (p *trapezoid) sampled(sample int32) []int32 {
	n, _ := slices.BinarySearch(p.conflicts, sample)
	return p.conflicts[:n]
}

// refine replaces the trapezoids by those of a larger sample.
func (b *sampler) refine(sample int32) error {
	conflictsOf := make([][]int32, 2*sample) // by place: the old trapezoids that a segment there reaches
	for i := range b.trapezoids {
		for _, segment := range b.trapezoids[i].sampled(sample) {
			for _, place := range b.placeOf[2*segment : 2*segment+2] {
				if n := len(conflictsOf[place]); n == 0 || conflictsOf[place][n-1] != int32(i) {
					conflictsOf[place] = append(conflictsOf[place], int32(i))
				}
			}
		}
	}
	sampled := b.prefix(sample)
	grain := min(max(len(conflictsOf)/64, 16), 256)
	found := make([][]trapezoid, job.Chunks(len(conflictsOf), grain))
	builders := make([]*cellBuilder, b.job.Workers())
	var size atomic.Int64
	err := b.job.For(len(conflictsOf), grain, func(chunk job.Chunk) error {
		if builders[chunk.Worker] == nil {
			builders[chunk.Worker] = &cellBuilder{sampler: b, sample: sample, sampled: sampled, conflictsOf: conflictsOf, seen: make([]bool, len(b.rows))}
		}
		c := builders[chunk.Worker]
		for pole := int32(chunk.From); pole < int32(chunk.To); pole++ {
			if conflictsOf[pole] == nil {
				continue
			}
			c.inversion = inversion{b.endSet, chunk.Kernel, pole, c.inversion.steps[:0]}
			trapezoids, listed := c.cell(), 0
			for i := range trapezoids {
				listed += len(trapezoids[i].conflicts)
			}
			found[chunk.Index] = append(found[chunk.Index], trapezoids...)
			// A trapezoid takes about the room of 32 entries of its list.
			if err := cmp.Or(b.job.CheckSize(size.Add(int64(len(trapezoids)+listed/32)), "the diagram has", "pieces of edges"), b.job.Err()); err != nil {
				return err
			}
		}
		return nil
	})
	b.trapezoids = slices.Concat(found...)
	return err
}

// A cellBuilder is one worker's memory for a round. It builds the cell of one pole at a time.
type cellBuilder struct {
	*sampler
	inversion   inversion
	sample      int32
	sampled     *endSet
	conflictsOf [][]int32

	seen         []bool // by segment; all false between calls of gather
	pool, doubts []int32
}

// cell returns the pole's trapezoids.
func (c *cellBuilder) cell() (trapezoids []trapezoid) {
	p, which := &c.inversion, int(c.kind)
	var partners, others []envelope
	for _, segment := range c.gather(c.conflictsOf[p.pole], c.sample) {
		switch a, b := c.placeOf[2*segment], c.placeOf[2*segment+1]; {
		case a == p.pole && b == p.pole:
			partners = append(partners, constant(never(which)))
		case a == p.pole || b == p.pole:
			partners = append(partners, constant(a+b-p.pole))
		default:
			others = append(others, p.pick(which, constant(a), constant(b)))
		}
	}
	// For the farthest colour, every other segment must have an end inside, and some
	// partner must be outside. For Hausdorff it is the other way about.
	lower, upper := p.pickAll(-which, partners), p.pickAll(-which, others)
	if c.kind == hausdorff {
		lower, upper = upper, lower
	}
	open := false
	p.overlay(p.pick(1, lower, constant(zeroLevel)), upper, func(from heading, low, high int32, order int) {
		if open {
			trapezoids[len(trapezoids)-1].to = new(from)
		}
		if open = order < 0; open {
			trapezoids = append(trapezoids, trapezoid{pole: p.pole, from: from, lower: low, upper: high})
		}
	})
	trapezoids = c.dropSpurious(trapezoids)
	for i := range trapezoids {
		c.listConflicts(&trapezoids[i])
	}
	return trapezoids
}
