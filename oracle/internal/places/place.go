// Package places judges and audits the kinds on the sphere: its Voronoi diagram, the smallest cap, and the cover by two.
package places

import (
	"fmt"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/portable"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/sphere"
)

// An Instance is places.
type Instance []sphere.Place

// Frame is that of the unit sphere.
func (Instance) Frame() judge.Frame {
	f := judge.Unit
	f.Locate = locate
	return f
}

type vector [3]float64

func vectorOf(p sphere.Point) vector {
	x, y, z := p.Vector()
	return vector{x.Float64(), y.Float64(), z.Float64()}
}

func (in Instance) vectors() []vector {
	vectors := make([]vector, len(in))
	for row := range in {
		vectors[row] = vectorOf(in[row].Point())
	}
	return vectors
}

func (v vector) antipode() vector { return vector{0 - v[0], 0 - v[1], 0 - v[2]} }

func (v vector) unit() (_ vector, ok bool) {
	length := portable.Length(v[:]...)
	return vector{v[0] / length, v[1] / length, v[2] / length}, length > 0 && !math.IsInf(length, 0)
}

func (v vector) degreesTo(u vector) float64 {
	return 2 * portable.Angle(portable.Length(v[0]-u[0], v[1]-u[1], v[2]-u[2]), portable.Length(v[0]+u[0], v[1]+u[1], v[2]+u[2]))
}

func (v vector) rats() []exact.Rat {
	at := make([]exact.Rat, 3)
	for i := range v {
		at[i], _ = exact.FromFloat64(v[i])
	}
	return at
}

// placeOf has a point's unit vector.
func placeOf(p sphere.Point) judge.Numbers {
	x, y, z := p.Vector()
	return judge.Numbers{Near: [3]float64{x.Float64(), y.Float64(), z.Float64()}, Exact: func(i int) judge.Real { return [...]sphere.Number{x, y, z}[i] }}
}

// claimedVector reads an item's x, y and z, or else its lat and lon.
func claimedVector(item claim.Value) (v vector, ok bool) {
	for i, key := range [...]string{"x", "y", "z"} {
		if v[i], ok = item.Get(key).Nearest(); !ok {
			return claimedDegrees(item)
		}
	}
	return v.unit()
}

func claimedDegrees(item claim.Value) (vector, bool) {
	lat, hasLat := item.Get("lat").Nearest()
	lon, hasLon := item.Get("lon").Nearest()
	if !hasLat || !hasLon || math.IsInf(lat, 0) || math.IsInf(lon, 0) {
		return vector{}, false
	}
	return portable.UnitVector(lat, lon), true
}

func locate(item claim.Value) []exact.Rat {
	if v, ok := claimedVector(item); ok {
		return v.rats()
	}
	return nil
}

var (
	halfTurn    = judge.SizeOf(exact.Int(180))
	halfEquator = judge.SizeOf(exact.Int(20_000))
)

// roundoff is about how many degrees the floats here can be off.
const roundoff = 1e-13

func allowedDegrees(j *judge.Judge) float64 { return float64(180*j.Tolerance) + roundoff }

func isPlaceField(key string) bool {
	return key == "x" || key == "y" || key == "z" || key == "lat" || key == "lon"
}

// placeField judges one of those against a true point.
func placeField(j *judge.Judge, key string, v claim.Value, p sphere.Point, place judge.Numbers) {
	if len(key) == 1 {
		j.Number(v, place, int(key[0]-'x'), judge.Unit.Size)
		return
	}
	// Most claims are settled by the unit vector, with no need to round an arctangent.
	got, ok := v.Nearest()
	x, y, z := place.Near[0], place.Near[1], place.Near[2]
	across := portable.Length(x, y)
	off := math.Abs(got - angle(z, across))
	if key == "lon" {
		off = math.Abs(math.Remainder(got-angle(y, x), 360)) * across
	}
	if ok && off+roundoff <= 180*j.Tolerance {
		j.Judged++
		return
	}
	want, lon := p.LatLon()
	if key == "lon" {
		want = lon
	}
	if key == "lon" && ok && math.Abs(math.Remainder(got-lon.Float64(), 360))*across <= 180*j.Tolerance {
		j.Judged++
		return
	}
	j.Number(v, numberOf(want), 0, halfTurn)
}

// angle returns the direction of (x, y) in degrees.
func angle(y, x float64) float64 {
	if x == 0 && y == 0 {
		return 0
	}
	degrees := portable.Angle(math.Abs(y), math.Abs(x))
	if x < 0 {
		degrees = 180 - degrees
	}
	return math.Copysign(degrees, y)
}

func numberOf(x sphere.Number) judge.Numbers {
	return judge.Numbers{Near: [3]float64{x.Float64()}, Exact: func(int) judge.Real { return x }}
}

func spell(p sphere.Point) (fields string, at []exact.Rat) {
	lat, lon := p.LatLon()
	return fmt.Sprintf(`"lat":%v,"lon":%v`, lat.Float64(), lon.Float64()), vectorOf(p).rats()
}

// radiusField judges radius or radius_km, and reports false for any other field.
func radiusField(j *judge.Judge, key string, v claim.Value, radius sphere.Angle) bool {
	switch key {
	case "radius":
		j.Number(v, numberOf(radius.Degrees()), 0, halfTurn)
	case "radius_km":
		j.Number(v, numberOf(radius.Kilometers()), 0, halfEquator)
	}
	return key == "radius" || key == "radius_km"
}
