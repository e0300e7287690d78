package picture

import (
	"context"
	"embed"
	"html"
	"io"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
)

// A Tour is a scene with what a page adds to it.
type Tour struct {
	Scene
	Facts    iter.Seq[Fact] // may be nil
	Timeline *Timeline      // may be nil
}

// A Fact is what the page tells about a point. Facts that floats cannot tell apart are shown together.
type Fact struct {
	At    Point
	Text  string
	later deferred[Fact]
}

// A Timeline is a wavefront to play. Its times are lengths of the view.
type Timeline struct {
	// Sources are by row. With none, the scene plots time upward, and the wavefront is a level line.
	Sources []Source
	Ridges  []Ridge // in place of sources, for an outline that moves inward
	Events  []Event // in order of time
	Start   float64
	Unit    float64 // the user's time that is 1 here
}

// A Source is a site whose front is Speed × time + Offset from the segment between At and To.
type Source struct {
	At, To        Point
	Speed, Offset float64
	Until         float64 // the last time at which it is on the wavefront
	Neighbours    []int   // the sources that it shares an edge with
}

// A Ridge is a piece of a medial axis, as a quadratic Bézier curve. Each of its two
// sites is a side with the inside on its left, or a corner whose ends are the same.
type Ridge struct {
	From, Control, To Point
	Sites             [2][2]Point
}

// An Event is a moment that the page can step to.
type Event struct {
	Fact
	Time float64
}

//go:embed web
var web embed.FS

// WriteHTML writes a page that needs no other file.
func WriteHTML(ctx context.Context, out io.Writer, tour Tour, opts jsonout.Options) error {
	asset := func(name string) string {
		text, _ := web.ReadFile("web/" + name) // a test loads the page
		return string(text)
	}
	head, tail, _ := strings.Cut(asset("page.html"), "{{scene}}")
	fill := strings.NewReplacer("{{title}}", html.EscapeString(tour.Title), "{{style}}", asset("page.css"),
		"{{script}}", asset("shapes.js")+asset("paint.js")+asset("wavefront.js")+asset("stadiums.js")+asset("grassfire.js")+asset("timeline.js")+asset("viewer.js"))
	if _, err := fill.WriteString(out, head); err != nil {
		return err
	}
	w := jsonout.New(ctx, out, opts)
	w.Array("box", func() { writeFloats(w, tour.Box.Min.X, tour.Box.Min.Y, tour.Box.Max.X, tour.Box.Max.Y) })
	w.Array("layers", func() {
		for _, layer := range tour.Layers {
			w.Object("", func() { writeLayer(w, layer) })
		}
	})
	if tour.Facts != nil {
		jsonout.Each(w, "facts", tour.Facts, func(w *jsonout.Writer, f Fact) {
			if f, kept := f.later.or(f); kept {
				w.Object("", func() { f.write(w) })
			}
		})
	}
	if tour.Timeline != nil {
		w.Object("timeline", func() { tour.Timeline.write(w) })
	}
	if err := w.Close(); err != nil {
		return err
	}
	_, err := fill.WriteString(out, tail)
	return err
}

// finite brings in what overflowed, which is far out of sight in any case.
func finite(x float64) float64 {
	if math.IsNaN(x) {
		return 1e300
	}
	return min(max(x, -1e300), 1e300)
}

func writeFloats(w *jsonout.Writer, values ...float64) {
	for _, x := range values {
		w.Float("", finite(x))
	}
}

func (p Point) write(w *jsonout.Writer) {
	w.Float("x", finite(p.X))
	w.Float("y", finite(p.Y))
}

func (f Fact) write(w *jsonout.Writer) {
	f.At.write(w)
	w.String("note", f.Text)
}

func writeLayer(w *jsonout.Writer, layer Layer) {
	style := layer.Style
	w.String("name", layer.Name)
	w.String("kind", [...]string{Areas: "areas", Lines: "lines", Dots: "dots", Rings: "rings"}[style.Kind])
	w.String("color", style.Color.String())
	w.Float("size", style.Size)
	w.Bool("dashed", style.Dashed)
	w.Array("shades", func() {
		for _, shade := range style.Shades {
			w.String("", shade.String())
		}
	})
	jsonout.Each(w, "shapes", layer.Shapes, func(w *jsonout.Writer, shape Shape) {
		if shape, kept := shape.later.or(shape); kept {
			w.Object("", func() { writeShape(w, style.Kind, shape) })
		}
	})
}

// writeShape writes a path as its start and then x, y and sweep for each step.
func writeShape(w *jsonout.Writer, kind Kind, shape Shape) {
	w.String("note", shape.Note)
	if kind == Dots || kind == Rings {
		if shape.At.write(w); shape.Label != "" {
			w.String("label", shape.Label)
		}
		return
	}
	if kind == Areas {
		w.Int("shade", shape.Shade)
	}
	w.Array("paths", func() {
		for _, path := range shape.Paths {
			w.Array("", func() {
				writeFloats(w, path.Start.X, path.Start.Y)
				for _, step := range path.shortSteps {
					writeFloats(w, step.To.X, step.To.Y, step.Sweep)
				}
			})
		}
	})
}

func (t *Timeline) write(w *jsonout.Writer) {
	w.Float("start", finite(t.Start))
	w.Float("unit", finite(t.Unit))
	jsonout.Each(w, "sources", slices.Values(t.Sources), func(w *jsonout.Writer, s Source) {
		w.Object("", func() {
			s.At.write(w)
			w.Float("x2", finite(s.To.X))
			w.Float("y2", finite(s.To.Y))
			w.Float("speed", s.Speed)
			w.Float("offset", finite(s.Offset))
			w.Float("until", finite(s.Until))
			w.Ints("neighbours", s.Neighbours)
		})
	})
	if t.Ridges != nil {
		jsonout.Each(w, "ridges", slices.Values(t.Ridges), func(w *jsonout.Writer, r Ridge) {
			w.Array("", func() {
				for _, p := range [...]Point{r.From, r.Control, r.To, r.Sites[0][0], r.Sites[0][1], r.Sites[1][0], r.Sites[1][1]} {
					writeFloats(w, p.X, p.Y)
				}
			})
		})
	}
	jsonout.Each(w, "events", slices.Values(t.Events), func(w *jsonout.Writer, e Event) {
		w.Object("", func() {
			e.write(w)
			w.Float("time", finite(e.Time))
		})
	})
}
