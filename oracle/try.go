package oracle

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"
)

// A Solver returns its answer to an instance, in any form that Check takes. The answer {"declined": true}, or
// ErrDeclined, passes over an instance that it does not claim to handle. A panic is a Crash. An error that
// is a *Failure is a finding too, and any other ends the hunt.
type Solver func(context.Context, Instance) (answer any, err error)

// A Fault is a way to fail.
type Fault string

// The faults.
const (
	WrongAnswer Fault = "wrong answer"
	Crash       Fault = "crash"
	Hang        Fault = "hang"
	Unreadable  Fault = "unreadable output"
)

// A Failure is an instance on which a solver fails.
type Failure struct {
	Fault    Fault
	Why      []string
	Instance Instance
}

func (f *Failure) Error() string { return string(f.Fault) + ": " + strings.Join(f.Why, "; ") }

// ErrUnusable marks an instance that the exact solver refuses, or that the other declines.
var ErrUnusable = errors.New("the instance cannot be used")

// ErrDeclined is the latter, and wraps ErrUnusable.
var ErrDeclined = fmt.Errorf("%w: the solver declines it", ErrUnusable)

// Try runs a solver on one instance. It returns nil if that is right, and else a *Failure or another error.
func (h Hunt) Try(ctx context.Context, solver Solver, in Instance) error {
	_, err := h.try(ctx, solver, in)
	return err
}

// try also returns the verdict, if it came to one.
func (h Hunt) try(ctx context.Context, solver Solver, in Instance) (*Verdict, error) {
	t, err := h.solve(ctx, in)
	if err != nil {
		return nil, cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrUnusable, err))
	}
	in = h.Kind.named(in)
	answer, err := call(ctx, solver, in)
	var verdict *Verdict
	if err == nil {
		verdict, err = h.judge(ctx, t, answer)
	}
	if failure, ok := errors.AsType[*Failure](err); ok {
		found := *failure // a solver may return the same one again
		found.Instance, err = in, &found
	}
	return verdict, err
}

// solve takes one thread, since the instances are small.
func (h Hunt) solve(ctx context.Context, in Instance) (truth, error) {
	q, err := h.Kind.Question(in)
	if err != nil {
		return nil, err
	}
	h.Options.Jobs = 1
	return h.Options.solve(ctx, q)
}

func call(ctx context.Context, solver Solver, in Instance) (answer any, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = &Failure{Fault: Crash, Why: []string{fmt.Sprint("the solver panics: ", cause)}}
		}
	}()
	return solver(ctx, in.clone())
}

func (h Hunt) judge(ctx context.Context, t truth, answer any) (*Verdict, error) {
	claimed, err := parse(answer)
	if err != nil {
		failure := &Failure{Fault: Unreadable, Why: []string{err.Error()}}
		if text, ok := answer.(json.RawMessage); ok {
			failure.Why = append(failure.Why, fmt.Sprintf("it starts %.80q", []byte(text)))
		}
		return nil, failure
	}
	if declined, _ := claimed.Get("declined").Bool(); declined {
		return nil, ErrDeclined
	}
	verdict, err := h.Options.check(ctx, t, claimed)
	switch {
	case errors.Is(err, ErrNoField):
		return nil, &Failure{Fault: Unreadable, Why: []string{err.Error()}}
	case err != nil:
		return nil, err
	case !verdict.Right():
		failure := &Failure{Fault: WrongAnswer}
		for _, d := range verdict.Differences[:min(len(verdict.Differences), 5)] {
			failure.Why = append(failure.Why, d.Text)
		}
		return verdict, failure
	case h.Strict && verdict.unknown != nil:
		return verdict, &Failure{Fault: Unreadable, Why: []string{fmt.Sprintf("the true answer has no fields %q", verdict.unknown)}}
	}
	return verdict, nil
}
