package picture

import (
	"math"
	"slices"
)

// A Vector is a point of the unit sphere, or a direction.
type Vector [3]float64

func (v Vector) dot(w Vector) float64 { return v[0]*w[0] + v[1]*w[1] + v[2]*w[2] }

func (v Vector) cross(w Vector) Vector {
	return Vector{v[1]*w[2] - v[2]*w[1], v[2]*w[0] - v[0]*w[2], v[0]*w[1] - v[1]*w[0]}
}

// mix returns a·v + b·w.
func (v Vector) mix(a float64, w Vector, b float64) Vector {
	return Vector{a*v[0] + b*w[0], a*v[1] + b*w[1], a*v[2] + b*w[2]}
}

func (v Vector) unit() Vector { return v.mix(1/math.Sqrt(v.dot(v)), v, 0) }

// LonLat returns degrees east and north.
func (v Vector) LonLat() Point {
	return Point{math.Atan2(v[1], v[0]) * (180 / math.Pi), math.Atan2(v[2], math.Hypot(v[0], v[1])) * (180 / math.Pi)}
}

// aside returns a unit vector at right angles: east, except at a pole.
func (v Vector) aside() Vector {
	if math.Hypot(v[0], v[1]) < 1e-9 {
		return Vector{0, v[2], -v[1]}.unit()
	}
	return Vector{-v[1], v[0], 0}.unit()
}

// arcStep is the most that one straight step turns, in radians.
const arcStep = math.Pi / 90

// OneStep reports whether two points are so close that the GreatArc between them is just the two.
func OneStep(from, to Vector) bool { return from.dot(to) > 1-0.49*arcStep*arcStep }

// GreatArc returns points counter-clockwise round a pole, over at most half a turn.
func GreatArc(from, to, pole Vector) []Vector {
	ahead := pole.cross(from)
	angle := math.Abs(math.Atan2(to.dot(ahead), to.dot(from)))
	points, steps := []Vector{from}, math.Ceil(angle/arcStep)
	for i := 1.0; i < steps; i++ {
		sin, cos := math.Sincos(angle * i / steps)
		points = append(points, from.mix(cos, ahead, sin))
	}
	return append(points, to)
}

// Rim returns a closed curve counter-clockwise round a cap, whose radius is in degrees.
// No step strays from the rim by more than half of stray.
func Rim(center Vector, radius, stray float64) (points []Vector) {
	east := center.aside()
	north := center.cross(east)
	sinRadius, cosRadius := math.Sincos(radius * math.Pi / 180)
	steps := max(180, int(math.Ceil(math.Pi*math.Sqrt(math.Abs(sinRadius*cosRadius)/(stray*radian)))))
	for i := range steps + 1 {
		sin, cos := math.Sincos((float64(i%steps) + 0.3) * 2 * math.Pi / float64(steps))
		points = append(points, center.mix(cosRadius, east.mix(cos, north, sin), sinRadius))
	}
	return points
}

// An Atlas draws the sphere twice: as a globe, and beneath that as a world map in degrees.
type Atlas struct{ facing, east, north Vector }

const globeRadius, globeHeight = 100, 200

// NewAtlas returns an atlas whose globe shows the side with the most places.
func NewAtlas(places []Vector) Atlas {
	facing := Vector{1e-3, 0, 4e-4}
	for _, v := range places {
		facing = facing.mix(1, v, 1)
	}
	facing = facing.unit()
	return Atlas{facing, facing.aside(), facing.cross(facing.aside())}
}

// Box returns the room that the atlas takes.
func (Atlas) Box() Box { return Box{Point{-185, -95}, Point{185, globeHeight + globeRadius + 5}} }

func (a Atlas) onGlobe(v Vector) Point {
	return Point{globeRadius * v.dot(a.east), globeHeight + globeRadius*v.dot(a.north)}
}

// Marks returns where a point shows.
func (a Atlas) Marks(v Vector) []Point {
	if v.dot(a.facing) < 0 {
		return []Point{v.LonLat()}
	}
	return []Point{v.LonLat(), a.onGlobe(v)}
}

// Curve returns the paths of a curve.
func (a Atlas) Curve(curve []Vector) (paths []Path) {
	for _, line := range mapLines(curve, func(_, _ Vector) float64 { return UnseenStray * radian }) {
		paths = append(paths, Polyline(line))
	}
	var seen []Point
	for i, v := range curve {
		height := v.dot(a.facing)
		if before := curve[max(i-1, 0)]; before.dot(a.facing) < 0 != (height < 0) {
			seen = append(seen, a.onGlobe(before.mix(math.Abs(height), v, math.Abs(before.dot(a.facing))).unit()))
		}
		if height >= 0 {
			seen = append(seen, a.onGlobe(v))
		}
		if (height < 0 || i == len(curve)-1) && seen != nil {
			paths, seen = append(paths, Polyline(seen)), nil
		}
	}
	return paths
}

// Graticule returns the layer of outlines, parallels and meridians.
func (a Atlas) Graticule() Layer {
	paths := []Path{Circle(Point{0, globeHeight}, globeRadius), Polyline(append(slices.Clone(world), world[0]))}
	for degrees := 30.0; degrees < 180; degrees += 30 {
		paths = append(paths, a.Curve(Rim(Vector{0, 0, 1}, degrees, UnseenStray))...)
	}
	for degrees := -150.0; degrees <= 180; degrees += 30 {
		sin, cos := math.Sincos(degrees * math.Pi / 180)
		meridian := GreatArc(Vector{1e-9 * cos, 1e-9 * sin, -1}, Vector{1e-9 * cos, 1e-9 * sin, 1}, Vector{sin, -cos, 0})
		paths = append(paths, a.Curve(meridian)...)
	}
	return Layer{"graticule, every 30°", Style{Kind: Lines, Color: Ink.Toward(White, 0.7), Size: 0.7}, slices.Values([]Shape{{Paths: paths}})}
}
