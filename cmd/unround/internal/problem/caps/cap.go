package caps

import (
	"context"
	_ "embed"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/placeset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/sphere"
)

//go:embed cap.csv
var capExample []byte

func (a *capAnswer) Facts(picture.Scene) report.Facts { return a.centerFacts(a.Sheet()) }

func (a *capAnswer) Sheet() report.Sheet {
	return a.sheetWith(func(center int) []int { return a.Centers[center].Support })
}

// Cap is the command sphere-cap.
var Cap = problem.Problem{
	Name:  "sphere-cap",
	Short: "Find the smallest cap that holds places on the sphere",
	Long:  "Finds the smallest enclosing cap with all its centres, and the largest empty cap.\n\n" + placeset.Help,
	Examples: `  unround sphere-cap --example -o cap.svg
  unround sphere-cap cities.geojson --json
  unround sphere-cap cities.csv --on=0,0,0,90`,
	Schema:  placeset.Schema,
	Limited: "places",
	Example: capExample,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		on := flags.String("on", "", "keep the centre on the great circle through `LAT,LON,LAT,LON`")
		return placeset.Reader(func(in placeset.Instance, s problem.Settings) (problem.Task, error) {
			q := oracle.SphereCap{Places: in.Places}
			if *on != "" {
				ends, err := readGreatCircle(*on, s.Reading)
				if err != nil {
					return problem.Task{}, fmt.Errorf("--on: %w", err)
				}
				q.On = &ends
			}
			return problem.Task{Question: q, Solve: func(ctx context.Context) (problem.Answer, error) {
				return solveCap(ctx, in, q.On, sphere.Options(s.Solving))
			}}, nil
		})
	},
}

func solveCap(ctx context.Context, in placeset.Instance, on *[2]sphere.Place, opts sphere.Options) (_ problem.Answer, err error) {
	var c *sphere.Cap
	if on == nil {
		c, err = sphere.SolveCap(ctx, in.Places, opts)
	} else {
		c, err = sphere.SolveCapOn(ctx, in.Places, on[0], on[1], opts)
	}
	if err != nil {
		return nil, err
	}
	a := &capAnswer{caps{in, c.Radius, nil}, c}
	for _, center := range c.Centers {
		a.centers = append(a.centers, center.Point)
	}
	return a, nil
}

func readGreatCircle(text string, opts table.Options) (ends [2]sphere.Place, err error) {
	n, err := problem.ReadNumbers(text, "LAT,LON,LAT,LON", opts)
	for i := 0; i < len(ends) && err == nil; i++ {
		ends[i], err = sphere.NewPlace(n[2*i], n[2*i+1])
	}
	return ends, err
}

type capAnswer struct {
	caps
	*sphere.Cap
}

func (a *capAnswer) WriteText(t *report.Text) {
	t.Line("The smallest cap has radius %s.", placeset.SpellRadius(t, a.Radius))
	if a.Finite {
		t.Line("It has %s:", report.Count(len(a.Centers), "centre", "centres"))
	} else {
		t.Line("Its centre can be anywhere on an arc, which holds:")
	}
	a.writeCenters(t)
	t.Line("On the rim of the first: %s", report.RowSet(a.Input, a.Centers[0].Support))
	t.Line("The largest empty cap is the rest of the sphere, with radius %s.", placeset.SpellRadius(t, a.Radius.Supplement()))
}

func (a *capAnswer) WriteJSON(w *jsonout.Writer) {
	centers := func(turn func(sphere.Point) sphere.Point) {
		jsonout.Each(w, "centers", slices.Values(a.Centers), func(w *jsonout.Writer, center sphere.Center) {
			w.Object("", func() {
				if placeset.WritePlace(w, turn(center.Point)); !a.Summary {
					w.Ints("support", center.Support)
				}
			})
		})
	}
	placeset.WriteRadius(w, a.Radius)
	centers(func(p sphere.Point) sphere.Point { return p })
	if !a.Summary {
		w.Ints("support", a.Centers[0].Support)
		report.WriteNames(w, a.Input)
	}
	w.Bool("unique", a.Finite && len(a.Centers) == 1)
	w.Bool("finite", a.Finite)
	w.Bool("hemisphere", a.Hemisphere)
	w.Object("empty", func() {
		placeset.WriteRadius(w, a.Radius.Supplement())
		centers(sphere.Point.Antipode)
	})
}
