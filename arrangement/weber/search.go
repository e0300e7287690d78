package weber

import (
	"bytes"
	"context"
	"encoding/binary"
	"math"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// A search narrows the covers down, in float intervals, to those that may be among the best.
type search struct {
	*instance
	job    *job.Job
	counts SearchCounts
	solver convexSolver[exact.Interval]

	candidates []*candidate
	seen       map[string]bool // the covers that have been solved
	abandoned  [256][]byte     // by hash, covers whose solves were lately given up, as neighbouring boxes meet them again
	uppers     []float64       // the least upper bounds so far, ascending; at most Top
	// Whatever is proved to cost at least cutoff is pruned. Floor is the least such proof.
	cutoff, floor float64
	keep          float64 // cutoff as a share of the last upper bound that matters

	start      *vector[exact.Interval] // where the next solve begins, if not at the mean
	sampled    sample[exact.Interval]  // where the last one ended
	hasSampled bool

	batch  []*box  // that wait to be searched together
	parent *search // of one that has a single box of a batch
	leaf   leaf
	key    []byte
}

// A candidate is a cover that floats could not rule out.
type candidate struct {
	cover  []int
	key    string // in seen
	sample sample[exact.Interval]
	lower  float64
}

func newSearch(ctx context.Context, in *instance) *search {
	s := &search{
		instance: in, solver: convexSolver[exact.Interval]{model: in.floats}, seen: map[string]bool{},
		job:    job.New(ctx, job.Options{Jobs: in.Jobs, Progress: in.Progress, Stats: in.Stats}, 0, 0),
		cutoff: math.Inf(1), floor: math.Inf(1), keep: 1,
	}
	// A tie need not be told from the best, unless the answer is to be exact.
	if !in.isQuadratic() {
		s.keep = min(exact.Int(1).Sub(in.Gap.Shift(-2)).Interval().Hi(), 1)
	}
	return s
}

// fewCircles is how many circles are quicker to enumerate than to bound by boxes.
const fewCircles = 10

func (s *search) run() error {
	switch {
	case len(s.circles) == 0:
		return s.job.Err()
	case s.Unlimited:
		s.counts.Regions++
		return s.solve(s.coverAt(predicates.Point{}), exact.Interval{})
	case s.Top > 1 || s.Exhaustive || len(s.circles) <= fewCircles:
		return s.searchAllRegions()
	}
	s.job.Phase("search")
	return s.searchBoxes()
}

func (s *search) arrangementOptions() arrangement.Options {
	return arrangement.Options{Jobs: s.Jobs, MaxSize: s.MaxSize, Stats: s.Stats}
}

// prunes reports whether a lower bound rules something out.
func (s *search) prunes(lower float64) bool {
	if s.Exhaustive || !(lower >= s.cutoff) {
		return false
	}
	s.floor = min(s.floor, lower)
	return true
}

// visitRegion takes up a region, given a lower bound and a way to get its cover and what the
// other rows cost.
func (s *search) visitRegion(lower float64, cover func() ([]int, exact.Interval)) error {
	if s.counts.Regions++; s.prunes(lower) {
		s.counts.Pruned++
		return s.job.Err()
	}
	return s.solve(cover())
}

// floatSteps is more than the centroids need to use up the precision of float64.
const floatSteps = 200

func (s *search) solve(cover []int, outside exact.Interval) error {
	key, hash := s.key[:0], uint64(0)
	for _, row := range cover {
		key, hash = binary.AppendUvarint(key, uint64(row)), (hash+uint64(row)+1)*0x9e3779b97f4a7c15
	}
	s.key = key
	recent := &s.abandoned[hash>>56]
	if len(key) > 0 && bytes.Equal(*recent, key) || s.seen[string(key)] || s.parent != nil && s.parent.seen[string(key)] {
		s.counts.Pruned++
		return nil
	}
	c := candidate{sample: sample[exact.Interval]{cost: outside}}
	s.solver.rows, s.solver.outside = s.appendCounted(s.solver.rows[:0], cover), outside
	if len(s.solver.rows) > 0 {
		var err error
		if c.sample, err = s.solver.minimize(s.job.Context(), s.start, floatSteps, func(at sample[exact.Interval]) bool {
			return !s.Exhaustive && at.cost.Sub(at.slack).Lo() >= s.cutoff || at.slack.Hi() < 0x1p-47*at.cost.Sub(outside).Mid()
		}); err != nil {
			return err
		}
		s.sampled, s.hasSampled = c.sample, true
	}
	if c.lower = c.sample.cost.Sub(c.sample.slack).Lo(); s.prunes(c.lower) {
		s.counts.Abandoned++
		*recent = append((*recent)[:0], key...)
		return nil
	}
	s.counts.Solved++
	s.admit(&candidate{slices.Clone(cover), string(key), c.sample, c.lower})
	return nil
}

func (s *search) admit(c *candidate) {
	s.seen[c.key], s.candidates = true, append(s.candidates, c)
	s.lowerCutoff(c.sample.cost.Hi())
}

func (in *instance) countedOf(cover []int) []int { return in.appendCounted(nil, cover) }

func (in *instance) appendCounted(rows, cover []int) []int {
	for _, row := range cover {
		if in.counts(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

func (s *search) lowerCutoff(upper float64) {
	at, _ := slices.BinarySearch(s.uppers, upper)
	if s.uppers = slices.Insert(s.uppers, at, upper); len(s.uppers) < s.Top {
		return
	}
	s.uppers = s.uppers[:s.Top]
	last := s.uppers[s.Top-1]
	s.cutoff = exact.Exactly(last).Mul(exact.Exactly(s.keep)).Hi()
	if n := len(s.candidates); n&(n-1) == 0 {
		s.candidates = slices.DeleteFunc(s.candidates, func(c *candidate) bool { return c.lower > last })
	}
}
