package oracle

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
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
	// These are a Verdict's Grade, Error and Hint. Any fault but a wrong answer has the grade Wrong and an error of 1.
	Grade  Grade
	Size   float64
	Hint   string
	Answer json.RawMessage // if the solver gave one that could be judged
}

func (f *Failure) Error() string { return string(f.Fault) + ": " + strings.Join(f.Why, "; ") }

// ErrUnusable marks an instance that the exact solver refuses, or that the other declines.
var ErrUnusable = errors.New("the instance cannot be used")

// ErrDeclined is how a Solver passes over an instance that it does not claim to handle. It wraps ErrUnusable.
var ErrDeclined = fmt.Errorf("%w: the solver declines it", ErrUnusable)

// Try runs a solver on one instance. It returns nil if that passes, and else a *Failure or another error.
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
		if found.Instance, err = in, &found; found.Grade == "" {
			found.Grade, found.Size = Wrong, 1
		}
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
	if verdict, ok := notFinite(err); ok {
		return verdict, failureOf(verdict, "")
	} else if err != nil {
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
	case verdict.Fails(h.FailOn):
		return verdict, failureOf(verdict, claimed.Text())
	case h.Strict && verdict.unknown != nil:
		return verdict, &Failure{Fault: Unreadable, Why: []string{fmt.Sprintf("the true answer has no fields %q", verdict.unknown)}}
	}
	return verdict, nil
}

func failureOf(v *Verdict, answer string) *Failure {
	f := &Failure{Fault: WrongAnswer, Grade: v.Grade, Size: v.Error, Hint: v.Hint}
	if answer != "" {
		f.Answer = json.RawMessage(answer)
	}
	for _, d := range v.Differences[:min(len(v.Differences), 5)] {
		f.Why = append(f.Why, d.Text)
	}
	if v.Cause != "" && !slices.Contains(f.Why, v.Cause) {
		f.Why = append(f.Why, "beyond rounding: "+v.Cause)
	}
	return f
}
