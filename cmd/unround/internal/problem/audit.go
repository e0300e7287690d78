package problem

import (
	"context"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
)

// An Audit is the Answer of audit.
type Audit struct {
	*oracle.Report
	input          *table.Table
	roundingAlters bool
}

// NewAudit lists the degeneracies of an instance, and solves it again with its numbers rounded.
func NewAudit(ctx context.Context, t *table.Table, read Reader, s Settings) (*Audit, error) {
	s.ForOracle = true
	task, err := read(t, s)
	if err != nil {
		return nil, err
	}
	a := &Audit{input: t}
	if a.Report, err = oracle.Audit(ctx, task.Question, task.options(oracle.Options{}, s)); err != nil {
		return nil, task.explain(err)
	}
	s.Reading.Float64 = true
	rounded, err := t.Rounded()
	if err == nil {
		task, err = read(rounded, s)
	}
	if err == nil {
		a.roundingAlters, err = a.Differs(ctx, task.Question)
	}
	// An instance that float64 cannot hold, or that is then invalid, has changed too.
	a.roundingAlters = a.roundingAlters || err != nil
	return a, ctx.Err()
}

// WriteText lists the first findings.
func (a *Audit) WriteText(t *report.Text) {
	if a.Degenerate() {
		t.Line("The instance is degenerate, with %s:", report.Count(len(a.Findings), "finding", "findings"))
	} else {
		t.Line("No degeneracy was found.")
	}
	for _, f := range a.Findings[:min(len(a.Findings), report.Listed)] {
		t.Line("  %s  %s", f.Kind, report.RowSet(a.input, f.Rows))
	}
	if t.More(len(a.Findings)); a.Near != nil {
		t.Line("Nearly degenerate, with margins as a share of the instance's size:")
	}
	for _, f := range a.Near[:min(len(a.Near), report.Listed)] {
		t.Line("  %.3g  %s  %s", f.Margin, f.Kind, report.RowSet(a.input, f.Rows))
	}
	if t.More(len(a.Near)); a.roundingAlters {
		t.Line("Rounding the input to float64 changes the combinatorial answer.")
	}
	for _, note := range a.Notes {
		t.Line("%s", note)
	}
}

// WriteJSON lists them all.
func (a *Audit) WriteJSON(w *jsonout.Writer) {
	w.Bool("degenerate", a.Degenerate())
	for i, list := range [][]oracle.Finding{a.Findings, a.Near} {
		jsonout.Each(w, [...]string{"findings", "near"}[i], slices.Values(list), func(w *jsonout.Writer, f oracle.Finding) {
			w.Object("", func() {
				w.String("kind", f.Kind)
				if w.Ints("rows", f.Rows); i == 1 {
					w.Float("margin", f.Margin)
				}
			})
		})
	}
	w.Bool("float64_changes_answer", a.roundingAlters)
	w.Strings("notes", a.Notes...)
}
