package oracle

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"time"

	"github.com/unround/unround/oracle/internal/family"
)

// A Hunt holds a solver against the exact one, on a numbered run of instances. Only Kind must be set.
type Hunt struct {
	Kind    Kind
	Options Options
	// Strict makes a field that no true answer has a failure, for it is likely mistyped.
	Strict bool

	Families []string // nil means the usual ones
	Seed     uint64
	MaxRows  int // 0 means 12
	// Each round has one instance of every family. If Shards is not 0, the hunt takes only the rounds
	// whose number is Shard modulo Shards, so that machines can share a campaign.
	Shard, Shards int

	// Run stops when it has judged Trials instances, or after Time. Either may be 0 for no limit; if both are, it judges 1,000.
	Trials int
	Time   time.Duration
	// KeepGoing makes Run go on after a failure, to count each family's.
	KeepGoing bool
}

// usualRows keeps each trial quick.
const usualRows = 12

// A Trial names an instance as Kind.Generate does.
type Trial struct {
	Family string
	Rows   int
	Seed   uint64
}

// Validate reports a fault in the hunt's fields or its kind's settings, which would spoil every trial.
func (h Hunt) Validate(ctx context.Context) error {
	if _, err := h.families(); err != nil {
		return err
	}
	if _, err := h.Options.tolerance(); err != nil {
		return err
	}
	if h.MaxRows < 0 || h.MaxRows > MaxRows || h.Shard < 0 || h.Shards < 0 || h.Trials < 0 || h.Time < 0 {
		return fmt.Errorf("no number of a hunt may be negative, nor its rows more than %d", MaxRows)
	}
	_, err := h.solve(ctx, Instance(h.Kind.families.Usual()[0].Make(2, 1)))
	return err
}

func (h Hunt) families() ([]family.Family, error) {
	if h.Kind.kind == nil {
		return nil, errNoKind
	}
	return h.Kind.families.Named(h.Families...)
}

// Instances yields the hunt's instances without end, or none if it is not valid.
func (h Hunt) Instances() iter.Seq2[Trial, Instance] {
	families, _ := h.families()
	most, shards := cmp.Or(h.MaxRows, usualRows), max(h.Shards, 1)
	return func(yield func(Trial, Instance) bool) {
		for round := h.Shard % shards; families != nil && most > 0 && round >= 0; round += shards {
			for i, f := range families {
				least := min(4, most)
				trial := Trial{f.Name, least + (3*round+i+round/7)%(most-least+1), h.Seed*1_000_000_007 + uint64(round)}
				if !yield(trial, Instance(f.Make(trial.Rows, trial.Seed))) {
					return
				}
			}
		}
	}
}

// A Result is what a hunt has found.
type Result struct {
	Tried, Failed map[string]int // the instances that were judged, by family
	NotJudged     []string       // as in a Verdict, over all answers
	Failure       *Failure       // the first, shrunk, or nil
	Origin        Trial          // which that was shrunk from
}

// Run searches, and then shrinks the first failure for as long again, or 20 seconds if that is more. The
// trial under way when time is up is finished, so that a hang shows. It is an error if none could be judged.
func (h Hunt) Run(ctx context.Context, solver Solver) (*Result, error) {
	if err := h.Validate(ctx); err != nil {
		return nil, err
	}
	if h.Trials == 0 && h.Time == 0 {
		h.Trials = 1000
	}
	r, err := h.search(ctx, solver)
	if err == nil && r.Failure != nil {
		limited, cancel := context.WithTimeout(ctx, max(h.Time, 20*time.Second))
		defer cancel()
		r.Failure = h.Shrink(limited, solver, r.Failure)
	}
	return r, err
}

func (h Hunt) search(ctx context.Context, solver Solver) (*Result, error) {
	r := &Result{Tried: map[string]int{}, Failed: map[string]int{}}
	families, _ := h.families()
	// So many unusable trials in a row, from the first, show that there will be no other.
	patience := max(100, 10*len(families))
	start, done, unusable := time.Now(), 0, 0
	for trial, in := range h.Instances() {
		verdict, err := h.try(ctx, solver, in)
		late := h.Time > 0 && time.Since(start) > h.Time
		failure, failed := errors.AsType[*Failure](err)
		switch {
		case errors.Is(err, ErrUnusable):
			if unusable++; done == 0 && (late || unusable == patience) {
				return nil, fmt.Errorf("none of %d instances could be judged; of the last, %w", unusable, err)
			}
		case err != nil && !failed:
			return nil, err
		default:
			r.count(trial, verdict, failure)
			done++
		}
		if failed && !h.KeepGoing || done > 0 && done == h.Trials || late {
			break
		}
	}
	return r, nil
}

func (r *Result) count(trial Trial, verdict *Verdict, failure *Failure) {
	// A solver may invent keys without end.
	if r.Tried[trial.Family]++; verdict != nil && len(r.NotJudged) < 100 {
		r.NotJudged = slices.Compact(slices.Sorted(slices.Values(append(r.NotJudged, verdict.NotJudged...))))
	}
	if failure == nil {
		return
	}
	if r.Failed[trial.Family]++; r.Failure == nil {
		r.Failure, r.Origin = failure, trial
	}
}
