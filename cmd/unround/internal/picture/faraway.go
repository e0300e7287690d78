package picture

import (
	"math"
	"slices"
)

// Diagonal returns the length of the box's diagonal.
func (b Box) Diagonal() float64 { return math.Hypot(b.Max.X-b.Min.X, b.Max.Y-b.Min.Y) }

// Middle returns the centre of the box.
func (b Box) Middle() Point { return Point{(b.Min.X + b.Max.X) / 2, (b.Min.Y + b.Max.Y) / 2} }

// A Horizon is a circle well outside a box, along which a path can stand for one through infinity.
type Horizon struct {
	center Point
	radius float64
}

// Horizon returns the circle that is a diagonal from the middle of the box.
func (b Box) Horizon() Horizon { return Horizon{b.Middle(), b.Diagonal()} }

// Everything returns a path round the whole box.
func (h Horizon) Everything() Path { return Circle(h.center, h.radius) }

func (h Horizon) polar(p Point) (distance, angle float64) {
	return math.Hypot(p.X-h.center.X, p.Y-h.center.Y), math.Atan2(p.Y-h.center.Y, p.X-h.center.X)
}

// Trim ends a line where it last passes the horizon outward, if it does.
func (h Horizon) Trim(line []Point) []Point {
	for i, p := range slices.Backward(line) {
		distance, _ := h.polar(p)
		if !(distance < h.radius) {
			continue
		}
		if i == len(line)-1 {
			break
		}
		dx, dy := line[i+1].X-p.X, line[i+1].Y-p.Y
		dx, dy = dx/math.Hypot(dx, dy), dy/math.Hypot(dx, dy)
		ahead := (h.center.X-p.X)*dx + (h.center.Y-p.Y)*dy
		ahead += math.Sqrt(ahead*ahead + (h.radius-distance)*(h.radius+distance))
		return append(line[:i+1:i+1], Point{p.X + ahead*dx, p.Y + ahead*dy})
	}
	return line
}

// Turn returns the angle from one point to another as seen from the middle, within half a turn.
func (h Horizon) Turn(from, to Point) float64 {
	_, start := h.polar(from)
	_, end := h.polar(to)
	return math.Remainder(end-start, 2*math.Pi)
}

// Detour returns points that lead along the horizon, from the direction of a point through an angle.
func (h Horizon) Detour(from Point, turn float64) []Point {
	_, start := h.polar(from)
	return h.along(start, turn)
}

func (h Horizon) along(start, turn float64) (points []Point) {
	for i, steps := 0.0, max(math.Ceil(turn*4/math.Pi), 1); i <= steps; i++ {
		sin, cos := math.Sincos(start + turn*i/steps)
		points = append(points, Point{h.center.X + h.radius*cos, h.center.Y + h.radius*sin})
	}
	return points
}
