package oracle

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"
)

// A Hunt holds a solver against the exact one, on a numbered run of instances. Only Kind must be set.
type Hunt struct {
	Kind    Kind
	Options Options
	// FailOn is the best grade that is a failure: Rounding, which is what "" means, or Wrong.
	FailOn Grade
	// Strict makes a field that no true answer has a failure, for it is likely mistyped.
	Strict bool
	// Domain is what the solver claims to handle. Instances are made to fit it.
	Domain Domain

	Families []string // nil means the usual ones, or none if there are instances in From
	// From has the user's own instances. They are tried first, and then ones near them, as the family FromFamily.
	From    []Instance
	Seed    uint64
	MaxRows int // 0 means 12, or twice the domain's least if that is more
	// Each round has one instance of every family. If Shards is not 0, the hunt takes only the rounds
	// whose number is Shard modulo Shards, so that machines can share a campaign.
	Shard, Shards int

	// Run stops when it has judged Trials instances, or after Time. Either may be 0 for no limit; if both are, it judges 1,000.
	Trials int
	Time   time.Duration
	// KeepGoing makes Run go on after a failure, to count each family's.
	KeepGoing bool
	// Jobs is how many trials Run has under way at once, and 0 means one. It changes no result, but the solver must be safe for it.
	Jobs int
	// Again, if not nil, runs the same solver with no memory of earlier trials. Run confirms and shrinks a failure with it.
	Again Solver
}

// Validate reports a fault in the hunt's fields or its kind's settings, which would spoil every trial.
func (h Hunt) Validate(ctx context.Context) error {
	_, familyErr := h.families()
	_, toleranceErr := h.Options.tolerance()
	switch err := cmp.Or(familyErr, toleranceErr, h.Domain.validate()); {
	case err != nil:
		return err
	case h.MaxRows < 0 || h.MaxRows > MaxRows || h.Shard < 0 || h.Shards < 0 || h.Trials < 0 || h.Time < 0 || h.Jobs < 0:
		return fmt.Errorf("no number of a hunt may be negative, nor its rows more than %d", MaxRows)
	case h.MaxRows > 0 && h.MaxRows < h.Domain.MinRows:
		return errors.New("the most rows are fewer than the least")
	case h.FailOn != "" && h.FailOn != Rounding && h.FailOn != Wrong:
		return fmt.Errorf("a hunt fails on %q or %q, not %q", Rounding, Wrong, h.FailOn)
	}
	for i, in := range h.From {
		_, err := h.solve(ctx, in)
		if err == nil {
			err = h.Domain.check(h.Kind.named(in))
		}
		if err != nil {
			return &StartError{i, err}
		}
	}
	_, err := h.solve(ctx, Instance(h.Kind.families.Usual()[0].Make(2, 1)))
	return err
}

// A StartError says why an instance of Hunt.From cannot be used.
type StartError struct {
	Index int
	Cause error
}

func (e *StartError) Error() string {
	return fmt.Sprintf("instance %d to start from: %v", e.Index, e.Cause)
}

// Unwrap returns the cause.
func (e *StartError) Unwrap() error { return e.Cause }

// A Result is what a hunt has found. Its counts are by family.
type Result struct {
	Families []string       // in the hunt's order
	Tried    map[string]int // the instances that were judged
	Failed   map[string]int // those of them that failed
	Rounding map[string]int // those with that grade, whether or not it fails
	Wrong    map[string]int // those with that grade, or with a fault that has none
	Declined map[string]int // the instances that the solver passed over
	Unusable map[string]int // those that do not fit the domain, or that the exact solver refuses

	NotJudged []string // as in a Verdict, over all answers
	Failure   *Failure // the first, shrunk, or nil
	Origin    Trial    // which that was shrunk from
}

// Run searches, and then shrinks the first failure for as long again, or 20 seconds if that is more. The trials under way
// when time is up are finished, so that a hang shows. With no failure, it is an error if nothing was judged, or nothing of a named family.
func (h Hunt) Run(ctx context.Context, solver Solver) (*Result, error) {
	if err := h.Validate(ctx); err != nil {
		return nil, err
	}
	if h.Trials == 0 && h.Time == 0 {
		h.Trials = 1000
	}
	r, err := h.search(ctx, solver)
	if err != nil || r.Failure == nil {
		return r, err
	}
	if h.Again != nil {
		solver = h.Again
		confirmed, ok := errors.AsType[*Failure](h.Try(ctx, solver, r.Failure.Instance))
		if !ok {
			r.Failure.Hint = "it does not fail on this instance alone, so it depends on an earlier one or on chance"
			return r, ctx.Err()
		}
		r.Failure = confirmed
	}
	limited, cancel := context.WithTimeout(ctx, max(h.Time, 20*time.Second))
	defer cancel()
	r.Failure = h.Shrink(limited, solver, r.Failure)
	return r, nil
}
