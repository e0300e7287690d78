package oracle

import (
	"context"
	"errors"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// A Question is an instance with what is asked of it. This package has a type for each kind.
type Question interface {
	solve(context.Context, job.Options) (truth, error)
}

// A truth is a solved instance.
type truth interface {
	judge.Truth
	audit.Subject
	grade.Subject
}

// DefaultTolerance is how far a number may be off, as a share of its own size or the instance's.
const DefaultTolerance = 1e-9

// Options adjusts a check or an audit. The zero value is ready to use.
type Options struct {
	// Tolerance is from 0 to 1, and nil means DefaultTolerance. The nearest float64 is always right.
	Tolerance *float64
	// SplitNodes accepts a node of many sites as coincident nodes of three that triangulate it.
	SplitNodes bool
	// Names, if not nil, are those of the rows, for an answer that repeats them.
	Names []string

	// The rest are passed to the solver, and are as in its own Options.
	Jobs     int
	MaxSize  int
	Progress func(phase string, done, total int)
	Stats    *predicates.Stats
}

func (o Options) tolerance() (float64, error) {
	if o.Tolerance == nil {
		return DefaultTolerance, nil
	}
	if !(*o.Tolerance >= 0 && *o.Tolerance <= 1) {
		return 0, errors.New("the tolerance must be from 0 to 1")
	}
	return *o.Tolerance, nil
}

func (o Options) solving() job.Options {
	return job.Options{Jobs: o.Jobs, MaxSize: o.MaxSize, Progress: o.Progress, Stats: o.Stats}
}

func (o Options) solve(ctx context.Context, q Question) (truth, error) {
	if q == nil {
		return nil, errors.New("there is no question")
	}
	return q.solve(ctx, o.solving())
}
