package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/meter"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
)

var weberProblem = Problem{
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
	Schema:   circleSchema,
	Families: family.WeightedCircles,
	Limited:  "edges in an arrangement",
	Bind: func(flags *pflag.FlagSet) Solver {
		radius := bindRadius(flags)
		power := flags.String("power", "1", "raise each distance to the rational power `P`, from 1 to 1000, with a denominator up to 1000")
		gap := flags.String("gap", "1e-12", "the most that (upper - lower) / upper may be, as `G`")
		top := flags.Int("top", 1, "list the best `K` distinct covers")
		exhaustive := flags.Bool("exhaustive", false, "solve every region, and prune none")
		return func(ctx context.Context, t *table.Table, s Settings) (_ Answer, err error) {
			opts := weber.Options{
				Top: *top, Exhaustive: *exhaustive,
				Jobs: s.Solving.Jobs, MaxSize: s.Solving.MaxSize, Progress: s.Solving.Progress, Stats: s.Solving.Stats,
			}
			if opts.Power, err = positiveFlag("power", *power); err != nil {
				return nil, err
			}
			if opts.Gap, err = positiveFlag("gap", *gap); err != nil {
				return nil, err
			}
			if *top < 1 {
				return nil, errors.New("--top must be positive")
			}
			return solveWeber(ctx, t, *radius, opts, s, flags.Changed("top"))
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

type weberAnswer struct {
	top              []weber.Optimum
	counts           weber.SearchCounts
	input            *table.Table
	circles          []predicates.Circle
	values           []roundedReal
	digits           int // that a gap too fine for float64 needs
	options          weber.Options
	summary, listTop bool
}

// readWeber returns the circles, which have radius 0 if the instance gives none.
func readWeber(t *table.Table, radius string, opts table.Options) (circles []predicates.Circle, weights []exact.Rat, unlimited bool, err error) {
	for row := range t.Len() {
		if weights = append(weights, t.Column("w").Or(row, exact.Int(1))); weights[row].Sign() < 0 {
			return nil, nil, false, t.RowError(row, weber.ErrWeight)
		}
	}
	if unlimited = radius == "" && t.Column("r") == nil && t.Column("r2") == nil; unlimited {
		radius = "0"
	}
	circles, err = readCircles(t, radius, opts)
	return circles, weights, unlimited, err
}

func solveWeber(ctx context.Context, t *table.Table, radius string, opts weber.Options, s Settings, listTop bool) (Answer, error) {
	circles, weights, unlimited, err := readWeber(t, radius, s.Reading)
	if err != nil {
		return nil, err
	}
	opts.Unlimited = unlimited
	a := &weberAnswer{input: t, circles: circles, summary: s.Summary, listTop: listTop, options: opts}
	if needed := 2 - frame.Log2(opts.Gap)*30103/100000; needed > 16 {
		a.digits = needed + 1
	}
	if s.Numbers.Digits > 0 {
		// The digits asked for should be the optimum's, and not only the point's. The flatter the cost, the more margin that takes.
		opts.Gap = exact.Min(opts.Gap, exact.MustParse(fmt.Sprint("1e-", min(s.Numbers.Digits+40, exact.MaxExponent))))
	}
	solution, err := weber.NewProblem(circles).Solve(ctx, weights, opts)
	if errors.Is(err, weber.ErrOption) {
		return nil, err
	} else if err != nil {
		return nil, solverError(t, err)
	}
	a.top, a.counts = slices.Collect(solution.Top()), solution.SearchCounts()
	s.Numbers.Digits = cmp.Or(s.Numbers.Digits, a.digits)
	a.values = make([]roundedReal, len(a.top))
	for i, best := range a.top {
		if a.values[i], err = roundReal(ctx, best.Cost(), s.Numbers); err != nil {
			return nil, err
		}
	}
	return a, nil
}

func (a *weberAnswer) tallies() []meter.Tally {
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

func (a *weberAnswer) WriteText(t *Text) {
	t.Numbers.Digits = cmp.Or(t.Numbers.Digits, a.digits)
	best := a.top[0]
	lower, upper := boundsOf(best)
	t.line("Least cost %s at %s", t.number(a.values[0]), t.point(best.Point.X, best.Point.Y))
	if a.options.Unlimited {
		t.line("No radius is given, so distances are not limited.")
	}
	if site, ok := best.Site(); ok {
		t.line("That is exactly the site of row %s.", strings.Trim(rowSet(a.input, []int{site}), "{}"))
	}
	t.line("The minimum is proved to lie in [%s, %s].", t.number(lower), t.number(upper))
	if a.summary {
		return
	}
	t.line("It serves %s: %s", count(len(best.Cover), "row", "rows"), rowSet(a.input, best.Cover))
	if len(a.top) > 1 {
		t.line("\nThe best covers, with their costs and points:")
		for i, s := range a.top[:min(len(a.top), listed)] {
			t.line("  %s  %s  %s", t.number(a.values[i]), t.point(s.Point.X, s.Point.Y), rowSet(a.input, s.Cover))
		}
		t.more(len(a.top))
	}
}

func (a *weberAnswer) WriteJSON(w *jsonout.Writer) {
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
		writeNames(w, a.input)
	}
	if a.listTop {
		jsonout.Each(w, "top", indexes(len(a.top)), func(w *jsonout.Writer, i int) { w.Object("", func() { write(w, i) }) })
	}
}

func (a *weberAnswer) Scene() picture.Scene {
	p, best := drawCircles(a.circles), a.top[0]
	optimum := p.view.Point(best.Point)
	var links, served []picture.Shape
	for _, row := range best.Cover {
		links = append(links, picture.Shape{Paths: []picture.Path{{Start: optimum, Steps: []picture.Step{{To: p.centers[row]}}}}})
		served = append(served, picture.Shape{At: p.centers[row]})
	}
	thin := crowding(len(a.circles))
	return picture.Scene{Title: "Weber point of " + a.input.Source, View: p.view, Box: p.box, Layers: []picture.Layer{
		{Name: "limit of distance", Style: picture.Style{Kind: picture.Lines, Color: picture.Ink.Toward(picture.White, 0.6), Size: thin}, Shapes: p.outlines},
		{Name: "distance paid", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 1.5 * thin}, Shapes: slices.Values(links)},
		{Name: "site", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * thin}, Shapes: rowMarks(a.input, p.centers)},
		{Name: "site served", Style: picture.Style{Kind: picture.Dots, Color: picture.Blue, Size: 4.5 * thin}, Shapes: slices.Values(served)},
		{Name: "optimum", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 8}, Shapes: slices.Values([]picture.Shape{
			{At: optimum, Note: "cost " + string(jsonout.AppendNumber(nil, a.values[0]))},
		})},
	}}
}
