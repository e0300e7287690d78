package problem

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/spf13/pflag"

	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
)

var stab = Problem{
	Name:  "stab",
	Short: "Find the circles that hold exactly one end of every segment",
	Long: `Finds every class of stabbing circles, with its polygon of centres, and the smallest
and largest radius. A circle stabs if its closed disk holds exactly one end of every
segment, and a class is one choice of inside ends.

` + segmentsHelp,
	Examples: `  unround stab --example -o stab.svg --draw hausdorff
  unround stab segments.csv --json --exact
  unround stab segments.csv --circle 0,0,5 --center 1/2,3`,
	Schema:   segmentSchema,
	Families: family.Segments,
	Limited:  "segments or sides",
	Bind: func(flags *pflag.FlagSet) Solver {
		circle := flags.String("circle", "", "say whether the circle `X,Y,R` stabs, and in which class")
		center := flags.String("center", "", "give the radii that stab about the point `X,Y`")
		draw := flags.String("draw", "", "add the `DIAGRAM` hausdorff or farthest-color to pictures")
		return func(ctx context.Context, t *table.Table, s Settings) (_ Answer, err error) {
			a := &stabAnswer{segmentInput: readSegments(t, s)}
			if err := a.readQueries(*circle, *center, s.Reading); err != nil {
				return nil, err
			}
			build, known := clusterBuilders[*draw]
			if !known && *draw != "" {
				return nil, errors.New("--draw must be hausdorff or farthest-color")
			}
			if a.Solution, err = stabbing.Solve(ctx, a.segments, stabbing.Options(s.Solving)); err == nil && known {
				a.drawn, err = build(ctx, a.segments, stabbing.Options(s.Solving))
			}
			if err != nil {
				return nil, solverError(t, err)
			}
			return a, nil
		}
	},
}

type stabAnswer struct {
	segmentInput
	*stabbing.Solution
	circle *predicates.Circle
	center *predicates.Point
	drawn  *stabbing.Diagram
}

func (a *stabAnswer) readQueries(circle, center string, opts table.Options) error {
	if circle != "" {
		n, err := readNumbers(circle, "X,Y,R", opts)
		if a.circle = new(predicates.Circle); err == nil {
			*a.circle, err = predicates.NewCircle(predicates.Point{X: n[0], Y: n[1]}, n[2])
		}
		if err != nil {
			return fmt.Errorf("--circle: %w", err)
		}
	}
	if center != "" {
		n, err := readNumbers(center, "X,Y", opts)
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

func (a *stabAnswer) WriteText(t *Text) {
	if least, ok := a.Min(); ok {
		t.line("%s of stabbing circles", count(a.Counts().Classes, "class", "classes"))
		t.line("The smallest radius is %s, about %s; %s.", t.number(rootOf(least.SquaredRadius)), t.point(least.Center.X, least.Center.Y),
			map[bool]string{true: "that circle stabs", false: "that circle is only a limit"}[least.Attained])
		if most, ok := a.Max(); ok {
			t.line("Radii stay below %s, which they approach about %s.", t.number(rootOf(most.SquaredRadius)), t.point(most.Center.X, most.Center.Y))
		} else {
			t.line("Radii grow without bound.")
		}
	} else {
		t.line("No circle stabs the %s.", count(len(a.segments), "segment", "segments"))
	}
	a.writeQueries(t)
	if a.summary || a.Counts().Classes == 0 {
		return
	}
	t.line("\nClasses (0 where a row's first end is inside), and a centre of each:")
	for class := range a.Classes() {
		if class.Index() == listed {
			break
		}
		center := class.Witness().Center()
		t.line("  %s  (%s, %s)%s", spelt(class), center.X, center.Y, map[bool]string{false: "  unbounded"}[class.Bounded()])
	}
	t.more(a.Counts().Classes)
}

func (a *stabAnswer) writeQueries(t *Text) {
	if a.circle != nil {
		if class, ok := a.Stabs(*a.circle); ok {
			t.line("The given circle stabs, in class %s.", spelt(class))
		} else {
			t.line("The given circle does not stab.")
		}
	}
	if a.center != nil {
		if least, limit := a.Radii(*a.center); least.Cmp(limit) < 0 {
			t.line("About the given centre, radii stab from %s up to but not including %s.", t.number(rootOf(least)), t.number(rootOf(limit)))
		} else {
			t.line("No circle about the given centre stabs.")
		}
	}
}

func (a *stabAnswer) WriteJSON(w *jsonout.Writer) {
	w.Object("counts", func() { w.Int("classes", a.Counts().Classes) })
	writeExtreme := func(key string, find func() (stabbing.Extreme, bool)) {
		e, ok := find()
		if !ok {
			w.Null(key)
			return
		}
		w.Object(key, func() {
			w.Point(e.Center.X, e.Center.Y, jsonout.Field{Key: "radius", Value: rootOf(e.SquaredRadius)})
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
			w.Numbers(jsonout.Field{Key: "least", Value: rootOf(least)}, jsonout.Field{Key: "limit", Value: rootOf(limit)})
		})
	}
	if !a.summary {
		writeNames(w, a.input)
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
					if from, ok := side.From(); ok {
						w.Object("from", func() { w.Point(from.X, from.Y) })
					} else {
						w.Null("from")
					}
					w.Object("line", func() { writeLine(w, side.Line()) })
				})
			}
		})
	})
}

func (a *stabAnswer) Scene() picture.Scene {
	p := a.draw()
	const shades = 4
	polygons := func(yield func(picture.Shape) bool) {
		for class := range a.Classes() {
			shape := picture.Shape{Paths: []picture.Path{p.outline(classLegs(class))}, Shade: class.Index() % shades, Note: "class " + strconv.Itoa(class.Index())}
			if len(a.segments) <= 40 {
				shape.Note += ": " + class.Inside()
			}
			if !yield(shape) {
				return
			}
		}
	}
	layers := []picture.Layer{{Name: "centres of a class", Style: picture.Style{Kind: picture.Areas, Shades: picture.Ramp(shades, 0xcfe9f8, picture.SkyBlue)}, Shapes: polygons}}
	if a.drawn != nil {
		layers = append(layers, p.diagramLayers(a.drawn)...)
	}
	addCircle := func(name string, color picture.Color, find func() (stabbing.Extreme, bool)) {
		if e, ok := find(); ok {
			circle := picture.Circle(p.view.Point(e.Center), p.view.Radius(e.SquaredRadius))
			layers = append(layers, picture.Layer{
				Name: name, Style: picture.Style{Kind: picture.Lines, Color: color, Size: 2, Dashed: !e.Attained}, Shapes: slices.Values([]picture.Shape{{Paths: []picture.Path{circle}}}),
			})
		}
	}
	addCircle("smallest circle", picture.Green, a.Min)
	addCircle("largest circle", picture.Purple, a.Max)
	return p.scene("Stabbing circles", layers...)
}
