package stabbing

import (
	"cmp"
	"slices"
	"sync/atomic"

	"github.com/unround/unround/internal/job"
)

// A builder makes one diagram. It finds the cells of a small random sample of the
// segments, then of three times as many, and so on. Each piece of a cell lists the segments
// that may reach it, so the next round looks only at those.
type builder struct {
	*owning
	job    *job.Job
	pieces []piece // by hub, then heading
	plainEnds
	fewTies int
	thinned atomic.Bool // whether some node may have owners that no list has
}

// A piece is a stretch of headings on which a hub's cell lies between two fixed levels.
type piece struct {
	hub          int32
	from         heading
	to           *heading // nil at the end of the turn
	lower, upper int32
	segments     []int32 // ascending: all that tie with the hub or beat it here, but for thinCorners
}

// border returns the level at which other segments take over. Circles through the hub
// are nested, so a segment that reaches a piece reaches it there.
func (b *builder) border(p *piece) int32 {
	if b.kind == hausdorff {
		return p.lower
	}
	return p.upper
}

// sampleCells returns a diagram of either kind, for any segments.
func sampleCells(j *job.Job, set *owning, fewTies int) (graph, error) {
	b, err := newBuilder(j, set, fewTies)
	if err != nil {
		return graph{}, err
	}
	j.Phase("edges")
	return b.trace()
}

func newBuilder(j *job.Job, set *owning, fewTies int) (*builder, error) {
	b := &builder{owning: set, job: j, plainEnds: set.plain(), fewTies: fewTies}
	n := int32(len(set.rows))
	b.pieces = []piece{{segments: make([]int32, n), lower: flat, upper: sharp}}
	for segment := range n {
		b.pieces[0].segments[segment] = segment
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
		if err := trend.check(j, len(b.pieces), int(sample), int(n), "the diagram has", "pieces of edges"); err != nil {
			return nil, err
		}
	}
	return b, nil
}

func (p *piece) sampled(sample int32) []int32 {
	n, _ := slices.BinarySearch(p.segments, sample)
	return p.segments[:n]
}

// refine replaces the pieces by those of a larger sample.
func (b *builder) refine(sample int32) error {
	reached := make([][]int32, 2*sample) // by place: the old pieces that a segment there reaches
	for i := range b.pieces {
		for _, segment := range b.pieces[i].sampled(sample) {
			for _, place := range b.placeOf[2*segment : 2*segment+2] {
				if n := len(reached[place]); n == 0 || reached[place][n-1] != int32(i) {
					reached[place] = append(reached[place], int32(i))
				}
			}
		}
	}
	sampled := b.prefix(sample)
	grain := min(max(len(reached)/64, 16), 256)
	found := make([][]piece, job.Chunks(len(reached), grain))
	makers := make([]*cellMaker, b.job.Workers())
	var size atomic.Int64
	err := b.job.For(len(reached), grain, func(chunk job.Chunk) error {
		if makers[chunk.Worker] == nil {
			makers[chunk.Worker] = &cellMaker{builder: b, sample: sample, sampled: sampled, reached: reached, seen: make([]bool, len(b.rows))}
		}
		c := makers[chunk.Worker]
		for hub := int32(chunk.From); hub < int32(chunk.To); hub++ {
			if reached[hub] == nil {
				continue
			}
			c.pencil = pencil{b.endSet, chunk.Kernel, hub, c.pencil.steps[:0]}
			pieces, listed := c.cell(), 0
			for i := range pieces {
				listed += len(pieces[i].segments)
			}
			// A piece takes about the room of 32 entries of its list.
			found[chunk.Index] = append(found[chunk.Index], pieces...)
			if err := cmp.Or(b.job.CheckSize(size.Add(int64(len(pieces)+listed/32)), "the diagram has", "pieces of edges"), b.job.Err()); err != nil {
				return err
			}
		}
		return nil
	})
	b.pieces = slices.Concat(found...)
	return err
}

type cellMaker struct {
	*builder
	pencil  pencil
	sample  int32
	sampled *endSet
	reached [][]int32

	seen         []bool // by segment; all false between calls of gather
	pool, doubts []int32
}

// cell returns the hub's pieces.
func (c *cellMaker) cell() (pieces []piece) {
	p, which := &c.pencil, int(c.kind)
	var partners, others []envelope
	for _, segment := range c.gather(c.reached[p.hub], c.sample) {
		switch a, b := c.placeOf[2*segment], c.placeOf[2*segment+1]; {
		case a == p.hub && b == p.hub:
			partners = append(partners, constant(never(which)))
		case a == p.hub || b == p.hub:
			partners = append(partners, constant(a+b-p.hub))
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
	p.overlay(p.pick(1, lower, constant(flat)), upper, func(from heading, low, high int32, order int) {
		if open {
			pieces[len(pieces)-1].to = new(from)
		}
		if open = order < 0; open {
			pieces = append(pieces, piece{hub: p.hub, from: from, lower: low, upper: high})
		}
	})
	pieces = c.dropPhantoms(pieces)
	for i := range pieces {
		c.listSegments(&pieces[i])
	}
	return pieces
}
