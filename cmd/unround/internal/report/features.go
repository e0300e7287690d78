package report

import (
	"iter"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/table"
)

// Features are those of a GeoJSON file.
type Features = iter.Seq[picture.Feature]

// Properties describes a part with the same words as its line of CSV.
func (s Sheet) Properties(r Record, more ...func(*jsonout.Writer)) func(*jsonout.Writer) {
	return func(w *jsonout.Writer) {
		w.String("kind", r.Kind)
		w.Int("index", r.Index)
		var fields []jsonout.Field
		for i, x := range r.Numbers {
			fields = append(fields, jsonout.Field{Key: s.Numbers[i], Value: x})
		}
		if fields != nil {
			w.Numbers(fields...)
		}
		if w.Ints(s.Members, r.Members); s.Name != nil {
			w.Array("names", func() {
				for _, member := range r.Members {
					w.String("", s.Name(member))
				}
			})
		}
		for _, write := range more {
			write(w)
		}
	}
}

// Points puts records whose first numbers are x and y on a chart.
func (s Sheet) Points(c *picture.Chart, located RecordList) Features {
	return Deferred(picture.Deferred, located, func(_ int, describe func() Record) (picture.Feature, bool) {
		r := describe()
		return c.Point(picture.Point{X: r.Numbers[0].Float64(), Y: r.Numbers[1].Float64()}, s.Properties(r))
	})
}

// RowProperties describes a feature that belongs to one row, and adds what that had in the input.
func RowProperties(t *table.Table, kind string, row int, more ...func(*jsonout.Writer)) func(*jsonout.Writer) {
	return func(w *jsonout.Writer) {
		w.Foreign(func() {
			w.String("kind", kind)
			if w.Int("row", row); t.Names != nil {
				w.String("name", t.Names[row])
			}
			if origin, ok := t.Origin(row); ok {
				w.Int("feature", int(origin.Feature))
			}
			for _, write := range more {
				write(w)
			}
		}, func(yield func(key, value string) bool) {
			for _, p := range t.Properties(row) {
				if !yield(p.Key, p.JSON) {
					return
				}
			}
		})
	}
}
