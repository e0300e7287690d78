// Package caps is the commands sphere-cap and sphere-cover.
package caps

import (
	"iter"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/problem/placeset"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/sphere"
)

// caps is some caps of one radius.
type caps struct {
	placeset.Instance
	radius  sphere.Angle
	centers []sphere.Point
}

func (c caps) writeCenters(t *report.Text) {
	for _, center := range c.centers[:min(len(c.centers), report.Listed)] {
		t.Line("  %s", placeset.SpellPlace(t, center))
	}
	t.More(len(c.centers))
}

func (c caps) Scene() picture.Scene {
	return c.SceneOf("Caps", func(atlas picture.Atlas) []picture.Layer {
		var rims, centers []picture.Shape
		for _, center := range c.centers {
			rims = append(rims, picture.Shape{Paths: atlas.Curve(picture.Rim(placeset.VectorOf(center), c.radius.Degrees().Float64(), picture.UnseenStray))})
			for _, at := range atlas.Marks(placeset.VectorOf(center)) {
				centers = append(centers, picture.Shape{At: at})
			}
		}
		return []picture.Layer{
			{Name: "rim", Style: picture.Style{Kind: picture.Lines, Color: picture.Blue, Size: 2}, Shapes: slices.Values(rims)},
			{Name: "centre", Style: picture.Style{Kind: picture.Rings, Color: picture.Vermillion, Size: 7}, Shapes: slices.Values(centers)},
		}
	})
}

func (c caps) Features(opts picture.MapOptions) iter.Seq[picture.Feature] {
	return func(yield func(picture.Feature) bool) {
		describe := func(kind string) func(*jsonout.Writer) {
			return func(w *jsonout.Writer) {
				w.String("kind", kind)
				placeset.WriteRadius(w, c.radius)
			}
		}
		for _, center := range c.centers {
			v, radius := placeset.VectorOf(center), c.radius.Degrees().Float64()
			// A cap under a millimetre wide has no area in floats.
			if radius > 1e-9 && !yield(picture.Feature{Polygons: picture.CapPolygons(v, radius, opts.Degrees()), Properties: describe("cap")}) ||
				!yield(placeset.PointFeature(center, describe("center"))) {
				return
			}
		}
		c.PlaceFeatures(yield)
	}
}

func (c caps) centerFacts(s report.Sheet) report.Facts {
	var centers []picture.Vector
	for _, center := range c.centers {
		centers = append(centers, placeset.VectorOf(center))
	}
	return report.Chain(c.AtlasFacts(s, s.Records, centers), c.PlaceFacts())
}

// sheetWith lists the centres, each with the rows on its rim.
func (c caps) sheetWith(support func(center int) []int) report.Sheet {
	return report.Sheet{Numbers: []string{"lat", "lon", "radius", "radius_km"}, Members: "rows", Name: report.NamesOf(c.Input),
		Records: report.Records("center", report.Indexes(len(c.centers)), func(i int) report.Record {
			lat, lon := c.centers[i].LatLon()
			return report.Record{Numbers: report.Numbers(lat, lon, c.radius.Degrees(), c.radius.Kilometers()), Members: support(i)}
		}),
	}
}
