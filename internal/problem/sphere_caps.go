package problem

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
)

var sphereCap = Problem{
	Name:  "sphere-cap",
	Short: "Find the smallest cap that holds places on the sphere",
	Long:  "Finds the smallest enclosing cap with all its centres, and the largest empty cap.\n\n" + placesHelp,
	Examples: `  unround sphere-cap --example -o cap.svg
  unround sphere-cap cities.geojson --json
  unround sphere-cap cities.csv --on=0,0,0,90`,
	Schema:   placeSchema,
	Families: family.Places,
	Limited:  "places",
	Bind: func(flags *pflag.FlagSet) Solver {
		on := flags.String("on", "", "keep the centre on the great circle through `LAT,LON,LAT,LON`")
		return onSphere(func(ctx context.Context, in atlasInput, s Settings) (_ Answer, err error) {
			var c *sphere.Cap
			var pole *picture.Vector
			if *on == "" {
				c, err = sphere.SolveCap(ctx, in.places, sphere.Options(s.Solving))
			} else if ends, flagErr := readGreatCircle(*on, s.Reading); flagErr != nil {
				return nil, fmt.Errorf("--on: %w", flagErr)
			} else {
				pole = poleOf(ends)
				c, err = sphere.SolveCapOn(ctx, in.places, ends[0], ends[1], sphere.Options(s.Solving))
			}
			if err != nil {
				return nil, solverError(in.input, err)
			}
			a := &capAnswer{caps{in, c.Radius, nil}, c, pole}
			for _, center := range c.Centers {
				a.centers = append(a.centers, center.Point)
			}
			return a, nil
		})
	},
}

func readGreatCircle(text string, opts table.Options) (ends [2]sphere.Place, err error) {
	n, err := readNumbers(text, "LAT,LON,LAT,LON", opts)
	for i := 0; i < len(ends) && err == nil; i++ {
		ends[i], err = sphere.NewPlace(n[2*i], n[2*i+1])
	}
	return ends, err
}

// caps is some caps of one radius.
type caps struct {
	atlasInput
	radius  sphere.Angle
	centers []sphere.Point
}

func (c caps) writeCenters(t *Text) {
	for _, center := range c.centers[:min(len(c.centers), listed)] {
		t.line("  %s", t.place(center))
	}
	t.more(len(c.centers))
}

func (c caps) Scene() picture.Scene {
	return c.scene("Caps", func(atlas picture.Atlas) []picture.Layer {
		var rims, centers []picture.Shape
		for _, center := range c.centers {
			rims = append(rims, picture.Shape{Paths: atlas.Curve(picture.Rim(vectorOf(center), c.radius.Degrees().Float64()))})
			for _, at := range atlas.Marks(vectorOf(center)) {
				centers = append(centers, picture.Shape{At: at})
			}
		}
		return []picture.Layer{
			{Name: "rim", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 2}, Shapes: slices.Values(rims)},
			{Name: "centre", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7}, Shapes: slices.Values(centers)},
		}
	})
}

func (c caps) Features() iter.Seq[picture.Feature] {
	return func(yield func(picture.Feature) bool) {
		describe := func(kind string) func(*jsonout.Writer) {
			return func(w *jsonout.Writer) {
				w.String("kind", kind)
				writeRadius(w, c.radius)
			}
		}
		for _, center := range c.centers {
			v, radius := vectorOf(center), c.radius.Degrees().Float64()
			// A cap under a millimetre wide has no area in floats.
			if radius > 1e-9 && !yield(picture.Feature{Polygons: picture.MapPolygons(picture.Rim(v, radius), v), Properties: describe("cap")}) ||
				!yield(pointFeature(center, describe("center"))) {
				return
			}
		}
		c.placeFeatures(yield)
	}
}

type capAnswer struct {
	caps
	*sphere.Cap
	pole *picture.Vector // of the great circle of --on
}

func (a *capAnswer) WriteText(t *Text) {
	t.line("The smallest cap has radius %s.", t.radius(a.Radius))
	if a.Finite {
		t.line("It has %s:", count(len(a.Centers), "centre", "centres"))
	} else {
		t.line("Its centre can be anywhere on an arc, which holds:")
	}
	a.writeCenters(t)
	t.line("On the rim of the first: %s", rowSet(a.input, a.Centers[0].Support))
	t.line("The largest empty cap is the rest of the sphere, with radius %s.", t.radius(a.Radius.Supplement()))
}

func (a *capAnswer) WriteJSON(w *jsonout.Writer) {
	centers := func(turn func(sphere.Point) sphere.Point) {
		jsonout.Each(w, "centers", slices.Values(a.Centers), func(w *jsonout.Writer, center sphere.Center) {
			w.Object("", func() {
				if writePlace(w, turn(center.Point)); !a.summary {
					w.Ints("support", center.Support)
				}
			})
		})
	}
	writeRadius(w, a.Radius)
	centers(func(p sphere.Point) sphere.Point { return p })
	if !a.summary {
		w.Ints("support", a.Centers[0].Support)
		writeNames(w, a.input)
	}
	w.Bool("unique", a.Finite && len(a.Centers) == 1)
	w.Bool("finite", a.Finite)
	w.Bool("hemisphere", a.Hemisphere)
	w.Object("empty", func() {
		writeRadius(w, a.Radius.Supplement())
		centers(sphere.Point.Antipode)
	})
}

var sphereCover = Problem{
	Name:  "sphere-cover",
	Short: "Cover places on the sphere by two equal caps",
	Long:  "Finds the two smallest equal caps that hold all the places, or decides whether two\nof a given radius can.\n\n" + placesHelp,
	Examples: `  unround sphere-cover --example -o cover.svg
  unround sphere-cover cities.csv --radius 60
  unround sphere-cover cities.csv --radius 2500km --json`,
	Schema:   placeSchema,
	Families: family.Places,
	Limited:  "places",
	Bind: func(flags *pflag.FlagSet) Solver {
		radius := flags.String("radius", "", "decide whether caps of radius `R` are enough, in degrees or as 500km")
		return onSphere(func(ctx context.Context, in atlasInput, s Settings) (_ Answer, err error) {
			var cover *sphere.Cover
			if *radius == "" {
				cover, err = sphere.SolveCover(ctx, in.places, sphere.Options(s.Solving))
			} else if limit, flagErr := readLimit(*radius, s.Reading); flagErr != nil {
				return nil, fmt.Errorf("--radius: %w", flagErr)
			} else {
				cover, _, err = sphere.DecideCover(ctx, in.places, limit, sphere.Options(s.Solving))
			}
			if err != nil {
				return nil, solverError(in.input, err)
			}
			a := &coverAnswer{caps{atlasInput: in}, *radius, cover, sphere.Options(s.Solving)}
			if cover != nil {
				a.radius, a.centers = cover.Radius, cover.Centers[:]
			}
			return a, nil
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
	limit   string // as the user gave it, or empty
	cover   *sphere.Cover
	options sphere.Options
}

func (a *coverAnswer) WriteText(t *Text) {
	switch {
	case a.centers == nil:
		t.line("No: two caps of radius %s cannot hold all the places.", a.limit)
	case a.limit != "":
		t.line("Yes: two caps of radius %s hold all the places, with centres at", a.limit)
	default:
		t.line("The two smallest caps have radius %s, with centres at", t.radius(a.radius))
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
	writeRadius(w, a.radius)
	w.Array("centers", func() {
		for _, center := range a.centers {
			w.Object("", func() { writePlace(w, center) })
		}
	})
}
