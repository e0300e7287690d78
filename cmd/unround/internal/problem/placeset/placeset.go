// Package placeset reads and draws rows that are places on the sphere.
package placeset

import (
	"errors"
	"fmt"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
)

// Schema has the columns of places.
var Schema = table.Schema{
	Fields:  []table.Field{{Name: "lat"}, {Name: "lon"}, {Name: "x"}, {Name: "y"}, {Name: "z"}},
	Needs:   [][]string{{"lat", "lon"}, {"x", "y", "z"}},
	Layouts: [][]string{{"lat", "lon"}, {"x", "y", "z"}},
}

// Help describes them.
const Help = `FILE has the columns lat and lon in degrees, or x, y and z as a direction of any
length; or it is GeoJSON. Degrees mean the true angles. Rows at one place count once.`

// Read makes a place of each row.
func Read(t *table.Table) ([]sphere.Place, error) {
	lats, lons, xs, ys, zs := t.Column("lat"), t.Column("lon"), t.Column("x"), t.Column("y"), t.Column("z")
	places := bulk.Of[sphere.Place](t.Len())
	for row := range places {
		var err error
		if lats != nil {
			places[row], err = sphere.NewPlace(lats.Value(row), lons.Value(row))
		} else {
			places[row], err = sphere.NewDirection(predicates.Point3{X: xs.Value(row), Y: ys.Value(row), Z: zs.Value(row)})
		}
		if errors.Is(err, sphere.ErrLatitude) {
			err = fmt.Errorf("%w; if the columns are swapped, name them or use --column", err)
		}
		if err != nil {
			return nil, t.RowError(row, err)
		}
	}
	return places, nil
}

// An Instance is the places of an instance, and what all their pictures share.
type Instance struct {
	Input   *table.Table
	Places  []sphere.Place
	Summary bool
}

// Reader reads the places for a problem.
func Reader(read func(Instance, problem.Settings) (problem.Task, error)) problem.Reader {
	return func(t *table.Table, s problem.Settings) (task problem.Task, err error) {
		places, err := Read(t)
		if err == nil {
			task, err = read(Instance{t, places, s.Summary}, s)
		}
		task.Input = t
		return task, err
	}
}

// WritePlace writes a point as a vector and in degrees.
func WritePlace(w *jsonout.Writer, p sphere.Point) {
	x, y, z := p.Vector()
	lat, lon := p.LatLon()
	if w.Plain() {
		w.Float("x", x.Float64())
		w.Float("y", y.Float64())
		w.Float("z", z.Float64())
		w.Float("lat", lat.Float64())
		w.Float("lon", lon.Float64())
		return
	}
	w.Point(x, y, jsonout.Field{Key: "z", Value: z}, jsonout.Field{Key: "lat", Value: lat}, jsonout.Field{Key: "lon", Value: lon})
}

// WriteRadius writes an angle in degrees and kilometres.
func WriteRadius(w *jsonout.Writer, radius sphere.Angle) {
	w.Numbers(jsonout.Field{Key: "radius", Value: radius.Degrees()}, jsonout.Field{Key: "radius_km", Value: radius.Kilometers()})
}

// SpellPlace puts a point in words.
func SpellPlace(t *report.Text, p sphere.Point) string {
	lat, lon := p.LatLon()
	return "lat " + t.Number(lat) + ", lon " + t.Number(lon)
}

// SpellRadius puts an angle in words.
func SpellRadius(t *report.Text, r sphere.Angle) string {
	return t.Number(r.Degrees()) + "° (" + r.Kilometers().Decimal(7) + " km on the Earth)"
}

// VectorOf rounds a point.
func VectorOf(p sphere.Point) picture.Vector {
	x, y, z := p.Vector()
	return picture.Vector{x.Float64(), y.Float64(), z.Float64()}
}

// Vectors rounds the places.
func (in Instance) Vectors() []picture.Vector {
	vectors := make([]picture.Vector, len(in.Places))
	for row := range in.Places {
		vectors[row] = VectorOf(in.Places[row].Point())
	}
	return vectors
}

// SceneOf puts some layers between the graticule and the places.
func (in Instance) SceneOf(title string, layers func(picture.Atlas) []picture.Layer) picture.Scene {
	vectors := in.Vectors()
	atlas := picture.NewAtlas(vectors)
	var marks []picture.Shape
	for row, v := range vectors {
		for _, at := range atlas.Marks(v) {
			marks = append(marks, picture.Shape{At: at, Label: report.RowName(in.Input, row), Note: "row " + report.RowSet(in.Input, []int{row})})
		}
	}
	all := slices.Concat([]picture.Layer{atlas.Graticule()}, layers(atlas), []picture.Layer{
		{Name: "place", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * report.Crowding(len(vectors))}, Shapes: slices.Values(marks)},
	})
	return picture.Scene{Title: title + " of " + in.Input.Source, Box: atlas.Box(), Layers: all}
}

// PointFeature puts a point on a map.
func PointFeature(p sphere.Point, properties func(*jsonout.Writer)) picture.Feature {
	lat, lon := p.LatLon()
	return picture.Feature{Point: &picture.Point{X: lon.Float64(), Y: lat.Float64()}, Properties: properties}
}

// PlaceFeatures yields a point for each row.
func (in Instance) PlaceFeatures(yield func(picture.Feature) bool) {
	for row := range in.Places {
		if !yield(picture.Deferred(func() (picture.Feature, bool) {
			return PointFeature(in.Places[row].Point(), report.RowProperties(in.Input, "place", row)), true
		})) {
			return
		}
	}
}

// AtlasFacts tells of records on the map and on the globe.
func (in Instance) AtlasFacts(s report.Sheet, located report.RecordList, points []picture.Vector) report.Facts {
	s.Rounded = len(in.Places) > report.MostWithLongForms
	return func(yield func(picture.Fact) bool) {
		atlas := picture.NewAtlas(in.Vectors())
		for describe := range located {
			r := describe()
			text := s.Note(r)
			for _, at := range atlas.Marks(points[r.Index]) {
				if !yield(picture.Fact{At: at, Text: text}) {
					return
				}
			}
		}
	}
}

// PlaceFacts tells of each row.
func (in Instance) PlaceFacts() report.Facts {
	s := report.Sheet{Numbers: []string{"lat", "lon"}, Members: "rows", Name: report.NamesOf(in.Input)}
	if in.Input.Column("lat") == nil {
		s.Numbers = axes
	}
	return in.AtlasFacts(s, report.Records("place", report.Indexes(len(in.Places)), func(row int) report.Record {
		r := report.Record{Members: []int{row}}
		for _, field := range s.Numbers {
			r.Numbers = append(r.Numbers, in.Input.Column(field).Value(row))
		}
		return r
	}), in.Vectors())
}

var axes = []string{"x", "y", "z"}
