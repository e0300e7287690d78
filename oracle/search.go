package oracle

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"slices"
	"sync"
	"time"

	"github.com/unround/unround/oracle/internal/family"
)

func (h Hunt) search(ctx context.Context, solver Solver) (*Result, error) {
	r := &Result{Families: family.Names(h.huntedFamilies())}
	for _, counts := range []*map[string]int{&r.Tried, &r.Failed, &r.Rounding, &r.Wrong, &r.Declined, &r.Unusable} {
		*counts = map[string]int{}
	}
	if len(h.From) > 0 {
		r.Families = append(r.Families, FromFamily)
	}
	// So many unusable trials in a row, from the first, show that there will be no other.
	patience := max(100, 10*len(r.Families))
	done, unusable, why := 0, 0, map[string]error{}
	var last error
	for t := range h.outcomes(ctx, solver) {
		failure, failed := errors.AsType[*Failure](t.err)
		switch {
		case errors.Is(t.err, ErrDeclined):
			r.Declined[t.Family]++
		case errors.Is(t.err, ErrUnusable):
			r.Unusable[t.Family]++
		case t.err != nil && !failed:
			return nil, t.err
		default:
			r.count(t.Trial, t.verdict, failure)
			done++
		}
		if errors.Is(t.err, ErrUnusable) {
			unusable, last, why[t.Family] = unusable+1, t.err, t.err
		}
		if failed && !h.KeepGoing || h.Trials > 0 && done >= h.Trials && done+unusable >= len(h.From) || done == 0 && unusable == patience {
			break
		}
	}
	if err := ctx.Err(); err != nil && r.Failure == nil {
		return nil, err
	}
	if done == 0 {
		return nil, fmt.Errorf("none of %d instances could be judged; of the last, %w", unusable, last)
	}
	for _, name := range r.Families {
		isNamed := name == FromFamily || slices.Contains(h.Families, name)
		if n := r.Declined[name] + r.Unusable[name]; r.Failure != nil || r.Tried[name] > 0 || !isNamed {
			continue
		} else if n > 0 {
			return nil, fmt.Errorf("none of %d instances of the family %s could be judged; of the last, %w", n, name, why[name])
		}
		return nil, fmt.Errorf("the hunt ended before any instance of the family %s was judged", name)
	}
	return r, nil
}

// outcomes yields the trials in order, each when it is done, until time is up.
func (h Hunt) outcomes(ctx context.Context, solver Solver) iter.Seq[*attempt] {
	start := time.Now()
	late := func() bool { return h.Time > 0 && time.Since(start) > h.Time || ctx.Err() != nil }
	run := func(ctx context.Context, t *attempt) *attempt {
		if t.err == nil {
			t.verdict, t.err = h.try(ctx, solver, t.in)
		}
		return t
	}
	return func(yield func(*attempt) bool) {
		if h.Jobs <= 1 {
			h.trials(func(t *attempt) bool { return yield(run(ctx, t)) && !late() })
			return
		}
		var workers sync.WaitGroup
		ctx, cancel := context.WithCancel(ctx)
		defer workers.Wait()
		defer cancel()
		work := make(chan func(), 2*h.Jobs)
		defer close(work)
		for range h.Jobs {
			workers.Go(func() {
				for do := range work {
					do()
				}
			})
		}
		var pending []chan *attempt
		for t := range h.trials {
			done := make(chan *attempt, 1)
			pending = append(pending, done)
			work <- func() { done <- run(ctx, t) }
			if len(pending) == cap(work) {
				if !yield(<-pending[0]) {
					return
				}
				pending = pending[1:]
			}
			if late() {
				break
			}
		}
		for _, done := range pending {
			if !yield(<-done) {
				return
			}
		}
	}
}

func (r *Result) count(trial Trial, verdict *Verdict, failure *Failure) {
	// A solver may invent keys without end.
	if r.Tried[trial.Family]++; verdict != nil && verdict.NotJudged != nil && len(r.NotJudged) < 100 {
		r.NotJudged = slices.Compact(slices.Sorted(slices.Values(append(r.NotJudged, verdict.NotJudged...))))
	}
	if failure != nil && failure.Grade == Wrong {
		r.Wrong[trial.Family]++
	} else if verdict != nil && verdict.Grade == Rounding {
		r.Rounding[trial.Family]++
	}
	if failure == nil {
		return
	}
	if r.Failed[trial.Family]++; r.Failure == nil {
		r.Failure, r.Origin = failure, trial
	}
}
