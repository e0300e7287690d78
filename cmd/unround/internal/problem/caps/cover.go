package caps

import (
	"context"
	_ "embed"
	"fmt"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/placeset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
)

//go:embed cover.csv
var coverExample []byte

func (a *coverAnswer) Facts(picture.Scene) report.Facts { return a.centerFacts(a.Sheet()) }

func (a *coverAnswer) Sheet() report.Sheet { return a.sheetWith(func(int) []int { return nil }) }

// Cover is the command sphere-cover.
var Cover = problem.Problem{
	Name:  "sphere-cover",
	Short: "Cover places on the sphere by two equal caps",
	Long:  "Finds the two smallest equal caps that hold all the places, or decides whether two\nof a given radius can.\n\n" + placeset.Help,
	Examples: `  unround sphere-cover --example -o cover.svg
  unround sphere-cover cities.csv --radius 60
  unround sphere-cover cities.csv --radius 2500km --json`,
	Schema:  placeset.Schema,
	Limited: "places",
	Example: coverExample,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		radius := flags.String("radius", "", "decide whether caps of radius `R` are enough, in degrees or as 500km")
		return placeset.Reader(func(in placeset.Instance, s problem.Settings) (problem.Task, error) {
			q := oracle.SphereCover{Places: in.Places}
			if *radius != "" {
				limit, err := readLimit(*radius, s.Reading)
				if err != nil {
					return problem.Task{}, fmt.Errorf("--radius: %w", err)
				}
				q.Limit = &limit
			}
			return problem.Task{Question: q, Solve: func(ctx context.Context) (_ problem.Answer, err error) {
				var cover *sphere.Cover
				if q.Limit == nil {
					cover, err = sphere.SolveCover(ctx, in.Places, sphere.Options(s.Solving))
				} else {
					cover, _, err = sphere.DecideCover(ctx, in.Places, *q.Limit, sphere.Options(s.Solving))
				}
				a := &coverAnswer{caps{Instance: in}, *radius}
				if cover != nil {
					a.radius, a.centers = cover.Radius, cover.Centers[:]
				}
				return a, err
			}}, nil
		})
	},
}

func readLimit(text string, opts table.Options) (sphere.Limit, error) {
	number, inKilometres := strings.CutSuffix(strings.ToLower(text), "km")
	radius, err := opts.Number(strings.TrimRight(number, " °"))
	if err == nil && radius.Sign() < 0 {
		err = predicates.ErrNegativeRadius
	}
	if inKilometres {
		return sphere.Kilometers(radius), err
	}
	return sphere.Degrees(radius), err
}

type coverAnswer struct {
	caps
	limit string // as the user gave it, or empty
}

func (a *coverAnswer) WriteText(t *report.Text) {
	switch {
	case a.centers == nil:
		t.Line("No: two caps of radius %s cannot hold all the places.", a.limit)
	case a.limit != "":
		t.Line("Yes: two caps of radius %s hold all the places, with centres at", a.limit)
	default:
		t.Line("The two smallest caps have radius %s, with centres at", placeset.SpellRadius(t, a.radius))
	}
	a.writeCenters(t)
}

func (a *coverAnswer) WriteJSON(w *jsonout.Writer) {
	if a.limit != "" {
		w.Bool("coverable", a.centers != nil)
	}
	if a.centers == nil {
		return
	}
	placeset.WriteRadius(w, a.radius)
	w.Array("centers", func() {
		for _, center := range a.centers {
			w.Object("", func() { placeset.WritePlace(w, center) })
		}
	})
}
