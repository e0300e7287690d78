package picture

import (
	"iter"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
)

// A Feature is a point, some lines, some polygons or none of these, in the user's own coordinates.
type Feature struct {
	Point      *Point
	Lines      [][]Point
	Polygons   [][][]Point // each an outline and then its holes; no ring repeats its start
	Properties func(*jsonout.Writer)
	later      deferred[Feature]
}

// WriteGeoJSON writes a feature collection, and closes w. The crs is JSON, or empty.
func WriteGeoJSON(w *jsonout.Writer, crs string, features iter.Seq[Feature]) error {
	if w.String("type", "FeatureCollection"); crs != "" {
		w.Raw("crs", crs)
	}
	jsonout.Each(w, "features", features, func(w *jsonout.Writer, f Feature) {
		f, kept := f.later.or(f)
		if !kept {
			return
		}
		w.Object("", func() {
			w.String("type", "Feature")
			w.Object("properties", func() { f.Properties(w) })
			if f.Point == nil && f.Lines == nil && f.Polygons == nil {
				w.Null("geometry")
			} else {
				w.Object("geometry", func() { writeGeometry(w, f) })
			}
		})
	})
	return w.Close()
}

func writeGeometry(w *jsonout.Writer, f Feature) {
	lines := func(key string, lines [][]Point, closed bool) {
		w.Array(key, func() {
			for _, line := range lines {
				w.Array("", func() {
					for _, p := range line {
						w.Position("", p.X, p.Y)
					}
					if closed {
						w.Position("", line[0].X, line[0].Y)
					}
				})
			}
		})
	}
	switch {
	case f.Point != nil:
		w.String("type", "Point")
		w.Position("coordinates", f.Point.X, f.Point.Y)
	case f.Lines != nil:
		w.String("type", "MultiLineString")
		lines("coordinates", f.Lines, false)
	default:
		w.String("type", "MultiPolygon")
		w.Array("coordinates", func() {
			for _, polygon := range f.Polygons {
				lines("", polygon, true)
			}
		})
	}
}

// Polyline returns the path through some points.
func Polyline(points []Point) Path {
	path := Path{Start: points[0], Steps: make([]Step, len(points)-1)}
	for i, p := range points[1:] {
		path.Steps[i].To = p
	}
	return path
}
