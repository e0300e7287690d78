package oracle

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
)

// An UnreadableError says why an answer cannot be judged at all.
type UnreadableError struct{ Cause error }

func (e *UnreadableError) Error() string { return e.Cause.Error() }

// Unwrap returns the cause.
func (e *UnreadableError) Unwrap() error { return e.Cause }

// ErrNoField is the cause for an answer that has none of the kind's fields.
var ErrNoField = errors.New("it has no field to judge")

// Check judges and grades an answer: the kind's answer type, a json.RawMessage, or anything else that marshals to the
// shape of the kind's JSON. Any field may be left out, lists may be in any order, and any optimum is right.
// A wrong answer is no error. The error is an *UnreadableError, or else the solver's.
func Check(ctx context.Context, q Question, answer any, opts Options) (*Verdict, error) {
	if _, err := opts.tolerance(); err != nil {
		return nil, err
	}
	claimed, err := parse(answer)
	if verdict, ok := notFinite(err); ok {
		return verdict, nil
	} else if err != nil {
		return nil, err
	}
	t, err := opts.solve(ctx, q)
	if err != nil {
		return nil, err
	}
	return opts.check(ctx, t, claimed)
}

// notFinite returns the verdict on an answer that JSON cannot spell for a NaN or an infinity in it.
func notFinite(err error) (_ *Verdict, ok bool) {
	unsupported, ok := errors.AsType[*json.UnsupportedValueError](err)
	if !ok || !unsupported.Value.CanFloat() {
		return nil, false
	}
	text := "the answer has the number " + unsupported.Str + ", which is not finite"
	return &Verdict{Count: 1, Differences: []Difference{{Text: text}}, Grade: Wrong, Error: 1, Cause: text}, true
}

func parse(answer any) (v claim.Value, err error) {
	text, isText := answer.(json.RawMessage)
	if !isText {
		text, err = json.Marshal(answer)
	}
	if err == nil {
		v, err = claim.Parse(string(text))
	}
	if err != nil {
		return v, &UnreadableError{err}
	}
	return v, nil
}

func (o Options) check(ctx context.Context, t truth, claimed claim.Value) (*Verdict, error) {
	tolerance, err := o.tolerance()
	if err != nil {
		return nil, err
	}
	j, malformed := o.judge(ctx, t, claimed, tolerance)
	if err := cmp.Or(ctx.Err(), j.Err); err != nil {
		return nil, err
	}
	if j.Judged+j.Wrong == 0 {
		return nil, &UnreadableError{ErrNoField}
	}
	v := &Verdict{Count: j.Wrong, NotJudged: j.Skipped, Hint: j.Hint, Grade: Exact, unknown: j.Unknown}
	for _, d := range j.Differences {
		v.Differences = append(v.Differences, Difference(d))
	}
	switch {
	case malformed:
		v.Grade, v.Error, v.Cause = Wrong, 1, v.Differences[0].Text
	case !v.Right():
		g := grade.New(ctx, j.Frame, tolerance)
		g.Solving = job.Options{Jobs: o.Jobs, MaxSize: o.MaxSize}
		g.Judge = func(answer claim.Value, tolerance float64) (difference string) {
			if again, _ := o.judge(ctx, t, answer, min(tolerance, 1)); !g.Fail(again.Err) && again.Wrong > 0 {
				return again.Differences[0].Text
			}
			return ""
		}
		t.Grade(g, claimed)
		if err := cmp.Or(ctx.Err(), g.Err); err != nil {
			return nil, err
		}
		v.setGrade(g)
	}
	return v, nil
}

func (o Options) judge(ctx context.Context, t truth, claimed claim.Value, tolerance float64) (j *judge.Judge, malformed bool) {
	j = &judge.Judge{Context: ctx, Tolerance: tolerance, Frame: t.Frame(), SplitNodes: o.SplitNodes, Names: o.Names}
	j.WellFormed(claimed)
	malformed = j.Wrong > 0
	t.Check(j, claimed)
	j.Finish()
	return j, malformed
}
