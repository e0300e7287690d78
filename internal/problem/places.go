package problem

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/picture"
	"github.com/unround/unround/internal/table"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/sphere"
)

var placeSchema = table.Schema{
	Fields:  []table.Field{{Name: "lat"}, {Name: "lon"}, {Name: "x"}, {Name: "y"}, {Name: "z"}},
	Needs:   [][]string{{"lat", "lon"}, {"x", "y", "z"}},
	Layouts: [][]string{{"lat", "lon"}, {"x", "y", "z"}},
}

const placesHelp = `FILE has the columns lat and lon in degrees, or x, y and z as a direction of any
length; or it is GeoJSON. Degrees mean the true angles. Rows at one place count once.`

func readPlaces(t *table.Table) ([]sphere.Place, error) {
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

// An atlasInput is the places of an instance, and what all their pictures share.
type atlasInput struct {
	input   *table.Table
	places  []sphere.Place
	summary bool
}

// onSphere adapts a solver of places.
func onSphere(solve func(context.Context, atlasInput, Settings) (Answer, error)) Solver {
	return func(ctx context.Context, t *table.Table, s Settings) (Answer, error) {
		places, err := readPlaces(t)
		if err != nil {
			return nil, err
		}
		return solve(ctx, atlasInput{t, places, s.Summary}, s)
	}
}

func writePlace(w *jsonout.Writer, p sphere.Point) {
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

func writeRadius(w *jsonout.Writer, radius sphere.Angle) {
	w.Numbers(jsonout.Field{Key: "radius", Value: radius.Degrees()}, jsonout.Field{Key: "radius_km", Value: radius.Kilometers()})
}

func (t *Text) place(p sphere.Point) string {
	lat, lon := p.LatLon()
	return "lat " + t.number(lat) + ", lon " + t.number(lon)
}

func (t *Text) radius(r sphere.Angle) string {
	return t.number(r.Degrees()) + "° (" + r.Kilometers().Decimal(7) + " km on the Earth)"
}

func vectorOf(p sphere.Point) picture.Vector {
	x, y, z := p.Vector()
	return picture.Vector{x.Float64(), y.Float64(), z.Float64()}
}

func (in atlasInput) vectors() []picture.Vector {
	vectors := make([]picture.Vector, len(in.places))
	for row := range in.places {
		vectors[row] = vectorOf(in.places[row].Point())
	}
	return vectors
}

// scene puts some layers between the graticule and the places.
func (in atlasInput) scene(title string, layers func(picture.Atlas) []picture.Layer) picture.Scene {
	vectors := in.vectors()
	atlas := picture.NewAtlas(vectors)
	var marks []picture.Shape
	for row, v := range vectors {
		for _, at := range atlas.Marks(v) {
			marks = append(marks, picture.Shape{At: at, Label: rowName(in.input, row), Note: "row " + rowSet(in.input, []int{row})})
		}
	}
	all := slices.Concat([]picture.Layer{atlas.Graticule()}, layers(atlas), []picture.Layer{
		{Name: "place", Style: picture.Style{Kind: picture.Dots, Color: picture.Orange, Size: 4 * crowding(len(vectors))}, Shapes: slices.Values(marks)},
	})
	return picture.Scene{Title: title + " of " + in.input.Source, Box: atlas.Box(), Layers: all}
}

func pointFeature(p sphere.Point, properties func(*jsonout.Writer)) picture.Feature {
	lat, lon := p.LatLon()
	return picture.Feature{Point: &picture.Point{X: lon.Float64(), Y: lat.Float64()}, Properties: properties}
}

// rowProperties describes a feature that belongs to one row.
func rowProperties(t *table.Table, kind string, row int) func(*jsonout.Writer) {
	return func(w *jsonout.Writer) {
		w.String("kind", kind)
		if w.Int("row", row); t.Names != nil {
			w.String("name", t.Names[row])
		}
	}
}

func (in atlasInput) placeFeatures(yield func(picture.Feature) bool) {
	for row := range in.places {
		if !yield(picture.Deferred(func() (picture.Feature, bool) {
			return pointFeature(in.places[row].Point(), rowProperties(in.input, "place", row)), true
		})) {
			return
		}
	}
}
