// Package predicate is the command predicate.
package predicate

import (
	"context"
	"embed"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/pointsign"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
)

//go:embed examples
var examples embed.FS

// Names lists what Predicate accepts.
func Names() []string { return slices.Sorted(maps.Keys(pointsign.ByName)) }

// Named returns the problem of evaluating one predicate on each row.
func Named(name string) (problem.Problem, error) {
	p, known := pointsign.ByName[name]
	if !known {
		return problem.Problem{}, fmt.Errorf("there is no predicate %q; choose from %s", name, strings.Join(Names(), ", "))
	}
	schema := table.Schema{Framed: true}
	var columns []string
	for _, point := range "abcde"[:p.Points] {
		for _, axis := range "xyz"[:p.Axes] {
			columns = append(columns, string(point)+string(axis))
			schema.Fields = append(schema.Fields, table.Field{Name: columns[len(columns)-1]})
		}
	}
	schema.Needs, schema.Layouts = [][]string{columns}, [][]string{columns}
	var read problem.Reader = func(t *table.Table, s problem.Settings) (problem.Task, error) {
		pointsOf := func(row int, points []predicates.Point3) []predicates.Point3 {
			for i, column := range columns {
				point := &points[i/p.Axes]
				*[...]*exact.Rat{&point.X, &point.Y, &point.Z}[i%p.Axes] = t.Column(column).Value(row)
			}
			return points
		}
		q := oracle.Signs{Predicate: name}
		for row := 0; s.ForOracle && row < t.Len(); row++ {
			q.Rows = append(q.Rows, pointsOf(row, make([]predicates.Point3, p.Points)))
		}
		return problem.Task{Input: t, Question: q, Solve: func(ctx context.Context) (problem.Answer, error) {
			a := answer{t, make([]int, t.Len()), s.Summary}
			j := job.New(ctx, s.Solving, 0, 0)
			j.Phase("signs")
			return a, j.For(t.Len(), 1024, func(chunk job.Chunk) error {
				points := make([]predicates.Point3, p.Points)
				for row := chunk.From; row < chunk.To; row++ {
					a.signs[row] = int(p.Sign(chunk.Kernel, pointsOf(row, points)))
				}
				return nil
			})
		}}, nil
	}
	example, _ := examples.ReadFile("examples/" + name + ".csv") // a test runs every example
	return problem.Problem{Name: name, Schema: schema, Example: example, Bind: func(*pflag.FlagSet) problem.Reader { return read }}, nil
}

type answer struct {
	input   *table.Table
	signs   []int
	summary bool
}

func (a answer) tally() (negative, zero, positive int) {
	var counts [3]int
	for _, sign := range a.signs {
		counts[sign+1]++
	}
	return counts[0], counts[1], counts[2]
}

func (a answer) WriteText(t *report.Text) {
	if a.summary {
		negative, zero, positive := a.tally()
		t.Line("%s negative, %s zero, %s positive", report.Grouped(negative), report.Grouped(zero), report.Grouped(positive))
		return
	}
	for _, sign := range a.signs {
		t.Line("%d", sign)
	}
}

func (a answer) WriteJSON(w *jsonout.Writer) {
	w.Object("counts", func() {
		negative, zero, positive := a.tally()
		w.Int("negative", negative)
		w.Int("zero", zero)
		w.Int("positive", positive)
	})
	if !a.summary {
		report.WriteNames(w, a.input)
		w.Ints("signs", a.signs)
	}
}

func (a answer) Sheet() report.Sheet {
	return report.Sheet{Texts: []string{"sign"}, Members: "row", Name: report.NamesOf(a.input), Records: report.Records("sign", report.Indexes(len(a.signs)), func(row int) report.Record {
		return report.Record{Texts: []string{strconv.Itoa(a.signs[row])}, Members: []int{row}}
	})}
}
