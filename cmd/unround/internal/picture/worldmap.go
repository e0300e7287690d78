package picture

import (
	"cmp"
	"math"

	"github.com/unround/unround/cmd/unround/internal/picture/snap"
)

// A GIS joins the corners of a polygon by lines that are straight in longitude and latitude. These
// stray from the great circles, so a curve is halved until they stray by little enough.

const radian = math.Pi / 180

// How far a drawn line may stray from its curve, in degrees of arc.
const (
	DefaultStray = 0.001 // 111 m on the Earth
	FinestStray  = 1e-8
	UnseenStray  = 0.05 // in a picture
)

// Degrees returns the stray on the sphere.
func (o MapOptions) Degrees() float64 { return cmp.Or(min(o.Stray.Float64(), 1), DefaultStray) }

// stray bounds, in radians, how far the straight line between two close points of the map is from their great
// circle. That is an eighth of its largest acceleration along the sphere, and a tenth more is allowed for the curvature.
func stray(from, to Vector, a, b Point) float64 {
	across := math.Abs(b.X - a.X)
	east, north := min(across, 360-across)*radian, math.Abs(b.Y-a.Y)*radian
	sin := max(math.Abs(from[2]), math.Abs(to[2]))
	cos := math.Sqrt(max(from[0]*from[0]+from[1]*from[1], to[0]*to[0]+to[1]*to[1])) + north*north
	// Next to a pole, no line goes further from the curve than that is from the pole.
	return min(1.1*east*sin*(east*cos+2*north)/8, 3*cos)
}

// mapLines returns a curve of short steps in longitude and latitude, cut at the date line. Each step is halved
// until it strays by no more than is allowed. The result is the same from either end, so neighbours agree.
func mapLines(curve []Vector, allowed func(from, to Vector) float64) [][]Point {
	lines := [][]Point{append(make([]Point, 0, 2*len(curve)), curve[0].LonLat())}
	var step func(from, to Vector, b Point, depth int)
	step = func(from, to Vector, b Point, depth int) {
		last := &lines[len(lines)-1]
		a := (*last)[len(*last)-1]
		if depth < 50 && stray(from, to, a, b) > allowed(from, to) {
			middle := from.mix(1, to, 1).unit()
			step(from, middle, middle.LonLat(), depth+1)
			step(middle, to, b, depth+1)
			return
		}
		if math.Abs(b.X-a.X) <= 180 {
			*last = append(*last, b)
			return
		}
		east, west := a, b
		if a.X < 0 {
			east, west = b, a
		}
		lat := east.Y
		if gap := (180 - east.X) + (180 + west.X); gap > 0 {
			lat += (west.Y - east.Y) * (180 - east.X) / gap
		}
		*last = append(*last, Point{math.Copysign(180, a.X), lat})
		lines = append(lines, []Point{{math.Copysign(180, b.X), lat}, b})
	}
	for i := 1; i < len(curve); i++ {
		step(curve[i-1], curve[i], curve[i].LonLat(), 0)
	}
	return lines
}

var world = []Point{{-180, -90}, {180, -90}, {180, 90}, {-180, 90}}

// CellPolygons returns the Voronoi cell to the left of a closed curve, or the whole world if that is empty.
//
// Its site is the nearest to every point of the curve. So a line that strays by an eighth of its
// distance from that site passes on the right side of every site.
func CellPolygons(ring []Vector, site Vector, stray float64) [][][]Point {
	if len(ring) == 0 {
		return [][][]Point{{world}}
	}
	return fill(mapLines(ring, func(from, to Vector) float64 {
		return min(stray*radian, max(clearance(from, to, site)/8, 1e-16))
	}), math.Pi)
}

// clearance is a lower bound on the distance from a short arc to a point.
func clearance(from, to, p Vector) float64 {
	along, toFrom, toTo := to.mix(1, from, -1), p.mix(1, from, -1), p.mix(1, to, -1)
	bound := math.Sqrt(min(toFrom.dot(toFrom), toTo.dot(toTo))) - math.Sqrt(along.dot(along))/2
	if pole := from.cross(along); pole.dot(pole) > 0 {
		return max(bound, math.Abs(toFrom.dot(pole))/math.Sqrt(pole.dot(pole)))
	}
	return bound
}

// CapPolygons returns a cap, whose radius is in degrees.
func CapPolygons(center Vector, radius, stray float64) [][][]Point {
	allowed := min(stray/2, min(radius, 180-radius)/100) * radian
	return fill(mapLines(Rim(center, radius, stray), func(_, _ Vector) float64 { return allowed }), 2*math.Pi*(1-math.Cos(radius*radian)))
}

// mapCell is the step of the grid that corners lie on.
const mapCell = 0x1p8 / (1 << snap.Bits)

// fill returns valid polygons for what is left of the pieces of a closed curve, given its area to within 2π.
//
// A point is within the curve if a ray south from it crosses an odd number of pieces, unless the south
// pole is within, when it is the other way round. So each piece is closed along the foot of the map.
func fill(pieces [][]Point, area float64) (polygons [][][]Point) {
	var rings [][]snap.Point
	add := func(ring []Point) {
		cells := make([]snap.Point, len(ring))
		for i, p := range ring {
			cells[i] = snap.Point{X: int64(math.RoundToEven(p.X / mapCell)), Y: int64(math.RoundToEven(p.Y / mapCell))}
		}
		rings = append(rings, cells)
	}
	swept := 0.0 // is the area, less 4π if the south pole is within
	for _, piece := range pieces {
		for i, p := range piece[1:] {
			swept += (piece[i].X - p.X) * radian * (1 + math.Sin((piece[i].Y+p.Y)/2*radian))
		}
		if len(pieces) > 1 {
			piece = append(piece, Point{piece[len(piece)-1].X, -90}, Point{piece[0].X, -90})
		}
		add(piece)
	}
	if swept < area-2*math.Pi {
		add(world)
	}
	for _, polygon := range snap.Polygons(rings) {
		var outlines [][]Point
		for _, ring := range polygon {
			points := make([]Point, len(ring))
			for i, p := range ring {
				points[i] = Point{float64(p.X) * mapCell, float64(p.Y) * mapCell}
			}
			outlines = append(outlines, points)
		}
		polygons = append(polygons, outlines)
	}
	return polygons
}
