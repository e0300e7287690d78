// Package weber is the command weber.
package weber

import (
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/meter"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/circleset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

//go:embed example.csv
var example []byte

// Problem is the command.
var Problem = problem.Problem{
	Name:  "weber",
	Short: "Solve the Weber problem with limited distances, with a proof",
	Long: `Finds the point that minimises the sum of w * min(distance, r)^P, and bounds that
are proved to hold the true minimum.

FILE has the columns x, y, r (or r2) and w. An absent w is 1. With no radius at
all, distances are not limited, and the answer is the geometric median.`,
	Examples: `  unround weber --example -o optimum.svg
  unround weber clients.csv --gap 1e-50 --json
  unround weber clients.csv --power 2 --top 5 --exact
  unround weber pcb3038.tsp --radius 300 --stats`,
	Schema:  circleset.Schema,
	Limited: "edges in an arrangement",
	Example: example,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		radius := circleset.BindRadius(flags)
		power := flags.String("power", "1", "raise each distance to the rational power `P`, from 1 to 1000, with a denominator up to 1000")
		gap := flags.String("gap", "1e-12", "the most that (upper - lower) / upper may be, as `G`")
		top := flags.Int("top", 1, "list the best `K` distinct covers")
		exhaustive := flags.Bool("exhaustive", false, "solve every region, and prune none")
		return func(t *table.Table, s problem.Settings) (task problem.Task, err error) {
			opts := weber.Options{
				Exhaustive: *exhaustive,
				Jobs:       s.Solving.Jobs, MaxSize: s.Solving.MaxSize, Progress: s.Solving.Progress, Stats: s.Solving.Stats,
			}
			if opts.Power, err = positiveFlag("power", *power); err != nil {
				return task, err
			}
			if opts.Gap, err = positiveFlag("gap", *gap); err != nil {
				return task, err
			}
			if *top < 1 {
				return task, errors.New("--top must be positive")
			}
			if flags.Changed("top") {
				opts.Top = *top
			}
			return readWeber(t, *radius, opts, s)
		}
	},
}

func positiveFlag(name, text string) (exact.Rat, error) {
	x, err := exact.Parse(text)
	if err == nil && x.Sign() <= 0 {
		err = errors.New("it must be positive")
	}
	if err != nil {
		return x, fmt.Errorf("--%s: %w", name, err)
	}
	return x, nil
}

type answer struct {
	top              []weber.Optimum
	counts           weber.SearchCounts
	input            *table.Table
	circles          []predicates.Circle
	values           []report.RoundedReal
	digits           int // that a gap too fine for float64 needs
	options          weber.Options
	summary, listTop bool
}

// readWeber gives the circles radius 0 if the instance has none.
func readWeber(t *table.Table, radius string, opts weber.Options, s problem.Settings) (task problem.Task, err error) {
	if opts.Unlimited = radius == "" && t.Column("r") == nil && t.Column("r2") == nil; opts.Unlimited {
		radius = "0"
	}
	circles, err := circleset.Read(t, radius, s.Reading)
	if err != nil {
		return task, err
	}
	q := oracle.Weber{Sites: bulk.Of[weber.Site](t.Len()), Options: opts}
	for row := range q.Sites {
		if q.Sites[row], err = weber.NewSite(circles[row], t.Column("w").Or(row, exact.Int(1))); err != nil {
			return task, t.RowError(row, err)
		}
	}
	return problem.Task{
		Input: t, Question: q,
		Solve: func(ctx context.Context) (problem.Answer, error) { return solveWeber(ctx, t, circles, q, s) },
		Explain: func(err error) error {
			if errors.Is(err, weber.ErrOption) {
				return err // which is no fault of the input
			}
			return nil
		},
	}, nil
}

func solveWeber(ctx context.Context, t *table.Table, circles []predicates.Circle, q oracle.Weber, s problem.Settings) (problem.Answer, error) {
	opts := q.Options
	a := &answer{input: t, circles: circles, summary: s.Summary, listTop: opts.Top > 0, options: opts}
	if needed := 2 - frame.Log2(opts.Gap)*30103/100000; needed > 16 {
		a.digits = needed + 1
	}
	if s.Numbers.Digits > 0 {
		// The digits asked for should be the optimum's, and not only the point's. The flatter the cost, the more margin that takes.
		opts.Gap = exact.Min(opts.Gap, exact.MustParse(fmt.Sprint("1e-", min(s.Numbers.Digits+40, exact.MaxExponent))))
	}
	solution, err := weber.Solve(ctx, q.Sites, opts)
	if err != nil {
		return nil, err
	}
	a.top, a.counts = slices.Collect(solution.Top()), solution.SearchCounts()
	s.Numbers.Digits = cmp.Or(s.Numbers.Digits, a.digits)
	a.values = make([]report.RoundedReal, len(a.top))
	for i, best := range a.top {
		if a.values[i], err = report.RoundReal(ctx, best.Cost(), s.Numbers); err != nil {
			return nil, err
		}
	}
	return a, nil
}

func (a *answer) Tallies() []meter.Tally {
	n := a.counts
	return []meter.Tally{
		{Name: "boxes met", Count: n.Boxes}, {Name: "boxes pruned", Count: n.BoxesPruned},
		{Name: "regions met", Count: n.Regions}, {Name: "regions pruned", Count: n.Pruned},
		{Name: "regions abandoned in their solve", Count: n.Abandoned}, {Name: "regions solved", Count: n.Solved},
	}
}

func boundsOf(s weber.Optimum) (lower, upper jsonout.Bound) {
	return jsonout.Bound{Rat: s.Lower, Side: -1}, jsonout.Bound{Rat: s.Upper, Side: 1}
}

func (a *answer) WriteText(t *report.Text) {
	t.Numbers.Digits = cmp.Or(t.Numbers.Digits, a.digits)
	best := a.top[0]
	lower, upper := boundsOf(best)
	t.Line("Least cost %s at %s", t.Number(a.values[0]), t.Point(best.Point.X, best.Point.Y))
	if a.options.Unlimited {
		t.Line("No radius is given, so distances are not limited.")
	}
	if site, ok := best.Site(); ok {
		t.Line("That is exactly the site of row %s.", strings.Trim(report.RowSet(a.input, []int{site}), "{}"))
	}
	t.Line("The minimum is proved to lie in [%s, %s].", t.Number(lower), t.Number(upper))
	if a.summary {
		return
	}
	t.Line("It serves %s: %s", report.Count(len(best.Cover), "row", "rows"), report.RowSet(a.input, best.Cover))
	if len(a.top) > 1 {
		t.Line("\nThe best covers, with their costs and points:")
		for i, s := range a.top[:min(len(a.top), report.Listed)] {
			t.Line("  %s  %s  %s", t.Number(a.values[i]), t.Point(s.Point.X, s.Point.Y), report.RowSet(a.input, s.Cover))
		}
		t.More(len(a.top))
	}
}

func (a *answer) WriteJSON(w *jsonout.Writer) {
	w.AtLeastDigits(a.digits)
	write := func(w *jsonout.Writer, i int) {
		s := a.top[i]
		lower, upper := boundsOf(s)
		w.Point(s.Point.X, s.Point.Y,
			jsonout.Field{Key: "value", Value: a.values[i]}, jsonout.Field{Key: "lower", Value: lower}, jsonout.Field{Key: "upper", Value: upper})
		if site, ok := s.Site(); ok {
			w.Int("site", site)
		} else {
			w.Null("site")
		}
		if !a.summary {
			w.Ints("cover", s.Cover)
		}
	}
	if write(w, 0); !a.summary {
		report.WriteNames(w, a.input)
	}
	if a.listTop {
		jsonout.Each(w, "top", report.Indexes(len(a.top)), func(w *jsonout.Writer, i int) { w.Object("", func() { write(w, i) }) })
	}
}

func (a *answer) Sheet() report.Sheet {
	return report.Sheet{Numbers: []string{"x", "y", "value", "lower", "upper"}, Members: "rows", Name: report.NamesOf(a.input),
		Records: report.Records("optimum", report.Indexes(len(a.top)), func(i int) report.Record {
			lower, upper := boundsOf(a.top[i])
			return report.Record{Numbers: report.Numbers(a.top[i].Point.X, a.top[i].Point.Y, a.values[i], lower, upper), Members: a.top[i].Cover}
		}),
	}
}
