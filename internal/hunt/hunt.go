// Package hunt holds another solver against the exact one, and shrinks what it gets wrong.
package hunt

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/judge"
	"github.com/unround/unround/internal/problem"
	"github.com/unround/unround/internal/table"
)

// A Fault is a way to fail.
type Fault string

// The faults.
const (
	Wrong      Fault = "wrong answer"
	Crash      Fault = "crash"
	Hang       Fault = "hang"
	Unreadable Fault = "unreadable output"
)

// A Failure is an instance on which a solver fails. It is an error.
type Failure struct {
	Fault    Fault
	Why      []string
	Instance family.Instance
}

func (f *Failure) Error() string { return string(f.Fault) + ": " + strings.Join(f.Why, "; ") }

// A Solver returns the JSON of its answer. An error that is a *Failure is a finding, and any other ends the hunt.
type Solver func(context.Context, family.Instance) ([]byte, error)

// An Oracle is the exact solver with its flags, and the rules of judging.
type Oracle struct {
	Solve    problem.Solver
	Settings problem.Settings
	Rules    judge.Judge
	// Strict makes a field that the true answer lacks a failure, for it is likely mistyped.
	Strict bool
	// NotJudged, if not nil, is told the keys that were passed over in each answer.
	NotJudged func(keys []string)
}

// Ready solves a plain instance, so that a bad flag shows before any trial does.
func (o Oracle) Ready(ctx context.Context, families family.Set) error {
	_, _, err := o.solve(ctx, families.Usual()[0].Make(2, 1))
	return err
}

func (o Oracle) solve(ctx context.Context, in family.Instance) (*table.Table, problem.Answer, error) {
	t, err := table.FromFloats("the instance", in.Columns, in.Rows)
	if err != nil {
		return nil, nil, err
	}
	truth, err := o.Solve(ctx, t, o.Settings)
	return t, truth, err
}

// ErrInvalid marks an instance that the exact solver refuses, or that the other declines.
var ErrInvalid = errors.New("the instance cannot be used")

// Try runs a solver on one instance. It returns nil if that is right.
func (o Oracle) Try(ctx context.Context, solver Solver, in family.Instance) error {
	t, truth, err := o.solve(ctx, in)
	if err != nil {
		return cmp.Or(ctx.Err(), fmt.Errorf("%w: %w", ErrInvalid, err))
	}
	text, err := solver(ctx, in)
	if failure, ok := errors.AsType[*Failure](err); ok {
		failure.Instance = in
	}
	if err != nil {
		return err
	}
	claim, err := judge.Parse(text)
	if err != nil {
		return &Failure{Unreadable, []string{err.Error(), fmt.Sprintf("it starts %.80q", text)}, in}
	}
	if claim["declined"] == true {
		return fmt.Errorf("%w: the solver declines it", ErrInvalid)
	}
	verdict, err := problem.Check(ctx, t, truth, claim, o.Rules, o.Settings)
	if errors.Is(err, judge.ErrNothing) {
		return &Failure{Unreadable, []string{err.Error()}, in}
	}
	if err != nil {
		return err
	}
	if o.NotJudged != nil {
		o.NotJudged(verdict.Skipped)
	}
	if o.Strict && verdict.Unknown != nil && !verdict.Found() {
		return &Failure{Unreadable, []string{fmt.Sprintf("the true answer has no fields %q", verdict.Unknown)}, in}
	}
	if !verdict.Found() {
		return nil
	}
	failure := &Failure{Fault: Wrong, Instance: in}
	for _, d := range verdict.Differences[:min(len(verdict.Differences), 5)] {
		failure.Why = append(failure.Why, d.Text)
	}
	return failure
}

// A Campaign is a numbered run of trials, of which one machine may take a share.
type Campaign struct {
	Families      []family.Family
	Seed          uint64
	MaxRows       int
	Shard, Shards int // this takes the rounds whose number is Shard modulo Shards
}

// A Trial names an instance as gen does.
type Trial struct {
	Family family.Family
	Rows   int
	Seed   uint64
}

// Patience is how many unusable trials in a row, from the first, show that there will be no other.
func (c Campaign) Patience() int { return max(100, 10*len(c.Families)) }

// Trials yields trials without end. Each round has one of every family, so that every shard has all families.
func (c Campaign) Trials(yield func(Trial) bool) {
	for round := c.Shard; ; round += c.Shards {
		for i, f := range c.Families {
			seed := c.Seed*1_000_000_007 + uint64(round)
			least := min(4, c.MaxRows)
			if !yield(Trial{f, least + (3*round+i+round/7)%(c.MaxRows-least+1), seed}) {
				return
			}
		}
	}
}

// Settings suit small instances that come from no file.
func Settings() problem.Settings {
	return problem.Settings{
		Solving: job.Options{Jobs: 1},
		Read: func(path string, _ table.Schema) (*table.Table, error) {
			return nil, fmt.Errorf("%s: a hunt reads no further files", path)
		},
	}
}
