package oracle

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// An UnreadableError says why an answer cannot be judged at all.
type UnreadableError struct{ Cause error }

func (e *UnreadableError) Error() string { return e.Cause.Error() }

// Unwrap returns the cause.
func (e *UnreadableError) Unwrap() error { return e.Cause }

// ErrNoField is the cause for an answer that has none of the kind's fields.
var ErrNoField = errors.New("it has no field to judge")

// A Verdict says how an answer differs from the truth.
type Verdict struct {
	Count       int          // of the differences
	Differences []Difference // the first 20
	NotJudged   []string     // keys, and other things that were passed over
	unknown     []string     // the keys among those that no true answer has
}

// A Difference is one way in which an answer is wrong.
type Difference struct {
	Text string
	At   []exact.Rat // a point of the plane, a vector of the sphere, or nil
}

// Right reports whether all that was judged is right.
func (v *Verdict) Right() bool { return v.Count == 0 }

// String gives the verdict in a line, and then the differences.
func (v *Verdict) String() string {
	var text strings.Builder
	switch {
	case v.Count == 1:
		text.WriteString("The answer is wrong, with 1 difference:")
	case v.Count > 1:
		fmt.Fprintf(&text, "The answer is wrong, with %d differences:", v.Count)
	case v.NotJudged != nil:
		text.WriteString("Not all of the answer was judged. The rest is right.")
	default:
		text.WriteString("The answer is right.")
	}
	for _, d := range v.Differences {
		text.WriteString("\n  " + d.Text)
	}
	if more := v.Count - len(v.Differences); more > 0 {
		fmt.Fprintf(&text, "\n  … and %d more", more)
	}
	if v.NotJudged != nil {
		fmt.Fprintf(&text, "\nNot judged: %q", v.NotJudged)
	}
	return text.String()
}

// Check judges an answer: the kind's answer type, a json.RawMessage, or anything else that marshals to the
// shape of the kind's JSON. Any field may be left out, lists may be in any order, and any optimum is right.
// A wrong answer is no error. The error is an *UnreadableError, or else the solver's.
func Check(ctx context.Context, q Question, answer any, opts Options) (*Verdict, error) {
	if _, err := opts.tolerance(); err != nil {
		return nil, err
	}
	claimed, err := parse(answer)
	if err != nil {
		return nil, err
	}
	t, err := opts.solve(ctx, q)
	if err != nil {
		return nil, err
	}
	return opts.check(ctx, t, claimed)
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
	j := &judge.Judge{Context: ctx, Tolerance: tolerance, Frame: t.Frame(), SplitNodes: o.SplitNodes, Names: o.Names}
	j.DistinctKeys(claimed)
	t.Check(j, claimed)
	j.Finish()
	if err := cmp.Or(ctx.Err(), j.Err); err != nil {
		return nil, err
	}
	if j.Judged+j.Wrong == 0 {
		return nil, &UnreadableError{ErrNoField}
	}
	v := &Verdict{Count: j.Wrong, NotJudged: j.Skipped, unknown: j.Unknown}
	for _, d := range j.Differences {
		v.Differences = append(v.Differences, Difference(d))
	}
	return v, nil
}
