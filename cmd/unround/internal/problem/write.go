package problem

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A Format writes an answer.
type Format func(context.Context, io.Writer, Answer, Settings) error

// formats are by file extension.
var formats = map[string]Format{
	".json":    WriteJSON,
	".csv":     writeCSV,
	".geojson": writeGeoJSON,
	".html":    writeHTML,
	".ipe":     drawWith(picture.WriteIpe),
	".svg":     drawWith(picture.WriteSVG),
}

// FormatOf returns the format that a file's extension names.
func FormatOf(path string) (Format, error) {
	format, known := formats[strings.ToLower(filepath.Ext(path))]
	if !known {
		return nil, fmt.Errorf("cannot write %s: the name must end in one of %s", path, strings.Join(Extensions(), " "))
	}
	return format, nil
}

// IsPicture reports whether a file's extension names a picture.
func IsPicture(path string) bool {
	return slices.Contains([]string{".html", ".ipe", ".svg"}, strings.ToLower(filepath.Ext(path)))
}

// Extensions lists the formats.
func Extensions() []string { return slices.Sorted(maps.Keys(formats)) }

// WriteJSON writes an answer for a program.
func WriteJSON(ctx context.Context, out io.Writer, a Answer, s Settings) error {
	w := jsonout.New(ctx, out, s.Numbers)
	a.WriteJSON(w)
	return w.Close()
}

// WriteText writes an answer for a person.
func WriteText(_ context.Context, out io.Writer, a Answer, s Settings) error {
	text := report.Text{Numbers: s.Numbers}
	a.WriteText(&text)
	_, err := io.WriteString(out, text.String())
	return err
}

func writeGeoJSON(ctx context.Context, out io.Writer, a Answer, s Settings) (err error) {
	var all report.Features
	switch a := a.(type) {
	case chartable:
		if all, err = a.Chart(s.Map); err != nil {
			return err
		}
	case Mappable:
		all = a.Features(s.Map)
	default:
		return errors.New("this answer has no GeoJSON; write .json instead")
	}
	return picture.WriteGeoJSON(jsonout.New(ctx, out, s.Numbers), s.CRS, all)
}

var errNoPicture = errors.New("this command has no picture; write .json instead")

func drawWith(write func(context.Context, io.Writer, picture.Scene, int) error) Format {
	return func(ctx context.Context, out io.Writer, a Answer, s Settings) error {
		drawable, ok := a.(Drawable)
		if !ok {
			return errNoPicture
		}
		return write(ctx, out, drawable.Scene(), s.Numbers.Jobs)
	}
}

func writeHTML(ctx context.Context, out io.Writer, a Answer, s Settings) (err error) {
	drawable, ok := a.(Drawable)
	if !ok {
		return errNoPicture
	}
	tour := picture.Tour{Scene: drawable.Scene()}
	if a, ok := a.(annotated); ok {
		tour.Facts = a.Facts(tour.Scene)
	}
	if a, ok := a.(playable); ok {
		if tour.Timeline, err = a.Timeline(ctx, tour.Scene); err != nil {
			return err
		}
	}
	return picture.WriteHTML(ctx, out, tour, s.Numbers)
}

// ReadWindow reads the value of --bbox.
func ReadWindow(text string) (*picture.Window, error) {
	n, err := ReadNumbers(text, "XMIN,YMIN,XMAX,YMAX", table.Options{})
	if err != nil {
		return nil, err
	}
	if n[0].Cmp(n[2]) >= 0 || n[1].Cmp(n[3]) >= 0 {
		return nil, errors.New("XMIN must be below XMAX, and YMIN below YMAX, in XMIN,YMIN,XMAX,YMAX")
	}
	return &picture.Window{Min: predicates.Point{X: n[0], Y: n[1]}, Max: predicates.Point{X: n[2], Y: n[3]}}, nil
}

// A tabular is an Answer that fits one table.
type tabular interface {
	Sheet() report.Sheet
}

func writeCSV(ctx context.Context, out io.Writer, a Answer, s Settings) error {
	source, ok := a.(tabular)
	if !ok {
		return errors.New("this answer is not a table; write .json instead")
	}
	return source.Sheet().WriteCSV(ctx, out, s.Numbers)
}

// An annotated is a Drawable that gives its page the exact numbers of points in its scene.
type annotated interface {
	Facts(picture.Scene) report.Facts
}

// A chartable is an Answer in the plane with GeoJSON features, clipped to a window
// or, if that is nil, to the frame of its picture.
type chartable interface {
	Chart(picture.MapOptions) (report.Features, error)
}

// A playable is a Drawable whose page can play a wavefront.
type playable interface {
	Timeline(context.Context, picture.Scene) (*picture.Timeline, error)
}

// ReadStray reads the value of --max-stray. On the sphere it returns degrees.
func ReadStray(text string, onSphere bool) (exact.Rat, error) {
	unit := exact.Int(1)
	if number, inMetres := strings.CutSuffix(text, "m"); inMetres && onSphere {
		number, inKilometres := strings.CutSuffix(number, "k")
		if text, unit = number, exact.MustParse("1/111196"); inKilometres {
			unit = unit.Mul(exact.Int(1000))
		}
	}
	x, err := exact.Parse(strings.TrimSpace(text))
	switch x = x.Mul(unit); {
	case err != nil:
		return x, err
	case x.Sign() <= 0:
		return x, errors.New("it must be positive")
	case onSphere && x.Float64() < picture.FinestStray:
		return x, fmt.Errorf("it must be at least %g°, which is about a millimetre", picture.FinestStray)
	}
	return x, nil
}
