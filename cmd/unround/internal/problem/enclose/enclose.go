// Package enclose is the command enclose.
package enclose

import (
	"context"
	_ "embed"
	"slices"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/delaunay/enclose"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

//go:embed example.csv
var example []byte

// Problem is the command.
var Problem = problem.Problem{
	Name:  "enclose",
	Short: "Find the smallest circle round points or disks",
	Long: `Finds the smallest circle that holds all the rows, exactly, with every row that touches it.

FILE has the columns x and y. A row with a radius r is a disk.`,
	Examples: `  unround enclose --example -o circle.svg
  unround enclose points.csv --json --exact`,
	Schema: table.Schema{
		Fields:  []table.Field{{Name: "x"}, {Name: "y"}, {Name: "r", Optional: true}},
		Needs:   [][]string{{"x", "y"}},
		Layouts: [][]string{{"x", "y"}, {"x", "y", "r"}},
	},
	Limited: "rows",
	Example: example,
	Bind:    func(*pflag.FlagSet) problem.Reader { return read },
}

func read(t *table.Table, s problem.Settings) (task problem.Task, err error) {
	a, xs, ys, radii := &answer{input: t, disks: bulk.Of[enclose.Disk](t.Len()), summary: s.Summary}, t.Column("x"), t.Column("y"), t.Column("r")
	for row := range a.disks {
		if a.disks[row], err = enclose.NewDisk(predicates.Point{X: xs.Value(row), Y: ys.Value(row)}, radii.Value(row)); err != nil {
			return task, t.RowError(row, err)
		}
	}
	return problem.Task{Input: t, Question: oracle.Enclose{Disks: a.disks}, Solve: func(ctx context.Context) (_ problem.Answer, err error) {
		a.Circle, err = enclose.Solve(ctx, a.disks, enclose.Options(s.Solving))
		return a, err
	}}, nil
}

type answer struct {
	*enclose.Circle
	input   *table.Table
	disks   []enclose.Disk
	summary bool
}

func (a *answer) WriteText(t *report.Text) {
	t.Line("The smallest circle has radius %s, about %s.", t.Number(a.Radius()), t.Point(a.Center()))
	if !a.summary {
		t.Line("It touches %s: %s", report.Count(len(a.Support()), "row", "rows"), report.RowSet(a.input, a.Support()))
	}
}

func (a *answer) WriteJSON(w *jsonout.Writer) {
	x, y := a.Center()
	if w.Point(x, y, jsonout.Field{Key: "radius", Value: a.Radius()}); !a.summary {
		w.Ints("support", a.Support())
		report.WriteNames(w, a.input)
	}
}

func (a *answer) record(kind string) report.Record {
	x, y := a.Center()
	return report.Record{Kind: kind, Numbers: report.Numbers(x, y, a.Radius()), Members: a.Support()}
}

func (a *answer) Sheet() report.Sheet {
	return report.Sheet{Numbers: []string{"x", "y", "radius"}, Members: "rows", Name: report.NamesOf(a.input), Records: report.Ready(slices.Values([]report.Record{a.record("center")}))}
}
