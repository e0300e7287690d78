// Package stab is the command stab.
package stab

import (
	"context"
	_ "embed"
	"errors"
	"fmt"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/segmentset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
)

//go:embed example.csv
var example []byte

// Problem is the command.
var Problem = problem.Problem{
	Name:  "stab",
	Short: "Find the circles that hold exactly one end of every segment",
	Long: `Finds every class of stabbing circles, with its polygon of centres, and the smallest
and largest radius. A circle stabs if its closed disk holds exactly one end of every
segment, and a class is one choice of inside ends.

` + segmentset.Help,
	Examples: `  unround stab --example -o stab.svg --draw hausdorff
  unround stab segments.csv --json --exact
  unround stab segments.csv --circle 0,0,5 --center 1/2,3`,
	Schema:  segmentset.Schema,
	Limited: "segments or sides",
	Example: example,
	Bind: func(flags *pflag.FlagSet) problem.Reader {
		circle := flags.String("circle", "", "say whether the circle `X,Y,R` stabs, and in which class")
		center := flags.String("center", "", "give the radii that stab about the point `X,Y`")
		draw := flags.String("draw", "", "add the `DIAGRAM` hausdorff or farthest-color to pictures")
		return func(t *table.Table, s problem.Settings) (task problem.Task, err error) {
			a := &answer{Instance: segmentset.Read(t, s)}
			if err := a.readQueries(*circle, *center, s.Reading); err != nil {
				return task, err
			}
			build, known := segmentset.Builders[*draw]
			if !known && *draw != "" {
				return task, errors.New("--draw must be hausdorff or farthest-color")
			}
			return problem.Task{Input: t, Question: oracle.Stab{Segments: a.Segments, Circle: a.circle, Center: a.center}, Solve: func(ctx context.Context) (_ problem.Answer, err error) {
				if a.Solution, err = stabbing.Solve(ctx, a.Segments, stabbing.Options(s.Solving)); err == nil && known {
					a.drawn, err = build(ctx, a.Segments, stabbing.Options(s.Solving))
				}
				return a, err
			}}, nil
		}
	},
}

type answer struct {
	segmentset.Instance
	*stabbing.Solution
	circle *predicates.Circle
	center *predicates.Point
	drawn  *stabbing.Diagram
}

func (a *answer) readQueries(circle, center string, opts table.Options) error {
	if circle != "" {
		n, err := problem.ReadNumbers(circle, "X,Y,R", opts)
		if a.circle = new(predicates.Circle); err == nil {
			*a.circle, err = predicates.NewCircle(predicates.Point{X: n[0], Y: n[1]}, n[2])
		}
		if err != nil {
			return fmt.Errorf("--circle: %w", err)
		}
	}
	if center != "" {
		n, err := problem.ReadNumbers(center, "X,Y", opts)
		if err != nil {
			return fmt.Errorf("--center: %w", err)
		}
		a.center = &predicates.Point{X: n[0], Y: n[1]}
	}
	return nil
}

// spelt shortens a long class for a person.
func spelt(class stabbing.Class) string {
	inside := class.Inside()
	if len(inside) > 40 {
		return inside[:40] + "…"
	}
	return inside
}

func (a *answer) WriteText(t *report.Text) {
	if least, ok := a.Min(); ok {
		t.Line("%s of stabbing circles", report.Count(a.Counts().Classes, "class", "classes"))
		t.Line("The smallest radius is %s, about %s; %s.", t.Number(report.RootOf(least.SquaredRadius)), t.Point(least.Center.X, least.Center.Y),
			map[bool]string{true: "that circle stabs", false: "that circle is only a limit"}[least.Attained])
		if most, ok := a.Max(); ok {
			t.Line("Radii stay below %s, which they approach about %s.", t.Number(report.RootOf(most.SquaredRadius)), t.Point(most.Center.X, most.Center.Y))
		} else {
			t.Line("Radii grow without bound.")
		}
	} else {
		t.Line("No circle stabs the %s.", report.Count(len(a.Segments), "segment", "segments"))
	}
	a.writeQueries(t)
	if a.Summary || a.Counts().Classes == 0 {
		return
	}
	t.Line("\nClasses (0 where a row's first end is inside), and a centre of each:")
	for class := range a.Classes() {
		if class.Index() == report.Listed {
			break
		}
		center := class.Witness().Center()
		t.Line("  %s  (%s, %s)%s", spelt(class), center.X, center.Y, map[bool]string{false: "  unbounded"}[class.Bounded()])
	}
	t.More(a.Counts().Classes)
}

func (a *answer) writeQueries(t *report.Text) {
	if a.circle != nil {
		if class, ok := a.Stabs(*a.circle); ok {
			t.Line("The given circle stabs, in class %s.", spelt(class))
		} else {
			t.Line("The given circle does not stab.")
		}
	}
	if a.center != nil {
		if least, limit := a.Radii(*a.center); least.Cmp(limit) < 0 {
			t.Line("About the given centre, radii stab from %s up to but not including %s.", t.Number(report.RootOf(least)), t.Number(report.RootOf(limit)))
		} else {
			t.Line("No circle about the given centre stabs.")
		}
	}
}

func (a *answer) WriteJSON(w *jsonout.Writer) {
	w.Object("counts", func() { w.Int("classes", a.Counts().Classes) })
	writeExtreme := func(key string, find func() (stabbing.Extreme, bool)) {
		e, ok := find()
		if !ok {
			w.Null(key)
			return
		}
		w.Object(key, func() {
			w.Point(e.Center.X, e.Center.Y, jsonout.Field{Key: "radius", Value: report.RootOf(e.SquaredRadius)})
			w.Bool("attained", e.Attained)
		})
	}
	writeExtreme("min", a.Min)
	writeExtreme("max", a.Max)
	if a.circle != nil {
		w.Object("circle", func() {
			class, ok := a.Stabs(*a.circle)
			if w.Bool("stabs", ok); ok {
				w.Int("class", class.Index())
				w.String("inside", class.Inside())
			}
		})
	}
	if a.center != nil {
		w.Object("center", func() {
			least, limit := a.Radii(*a.center)
			w.Bool("stabs", least.Cmp(limit) < 0)
			w.Numbers(jsonout.Field{Key: "least", Value: report.RootOf(least)}, jsonout.Field{Key: "limit", Value: report.RootOf(limit)})
		})
	}
	if !a.Summary {
		report.WriteNames(w, a.Input)
		jsonout.Each(w, "classes", a.Classes(), writeClass)
	}
}

func writeClass(w *jsonout.Writer, class stabbing.Class) {
	witness := class.Witness()
	w.Object("", func() {
		w.String("inside", class.Inside())
		w.Bool("bounded", class.Bounded())
		w.Strings("witness", witness.Center().X.String(), witness.Center().Y.String())
		w.String("witness_r2", witness.SquaredRadius().String())
		w.Array("polygon", func() {
			for _, side := range class.Polygon() {
				w.Object("", func() {
					inside, outside := side.Sites()
					w.Ints("sites", []int{inside, outside})
					writeCorner(w, side)
					w.Object("line", func() { segmentset.WriteLine(w, side.Line()) })
				})
			}
		})
	})
}

func writeCorner(w *jsonout.Writer, side stabbing.Side) {
	x, y, ok := side.FromFloat64()
	if !ok {
		w.Null("from")
		return
	}
	w.Object("from", func() {
		jsonout.RoundedPoint(w, func() (float64, float64) { return x, y }, func() (x, y jsonout.Number) { from, _ := side.From(); return from.X, from.Y })
	})
}
