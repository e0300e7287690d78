package picture

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A Curve is a directed line or circle, described at one of its points. That keeps
// a huge circle accurate where it crosses the picture.
type Curve struct {
	Through, Tangent Point   // the tangent has length 1
	Bend             float64 // the curvature, positive to the left
}

// Length returns the length of a circle, or +Inf for a line.
func (c Curve) Length() float64 { return 2 * math.Pi / math.Abs(c.Bend) }

// Distance returns how far along the curve a point of it is, within half a turn.
func (c Curve) Distance(p Point) float64 {
	dx, dy := p.X-c.Through.X, p.Y-c.Through.Y
	ahead, left := dx*c.Tangent.X+dy*c.Tangent.Y, dy*c.Tangent.X-dx*c.Tangent.Y
	if c.Bend == 0 {
		return ahead
	}
	return math.Atan2(ahead*c.Bend, 1-left*c.Bend) / c.Bend
}

// Heading returns the tangent at a distance along the curve.
func (c Curve) Heading(distance float64) Point {
	sin, cos := math.Sincos(c.Bend * distance)
	return Point{c.Tangent.X*cos - c.Tangent.Y*sin, c.Tangent.X*sin + c.Tangent.Y*cos}
}

// Direction returns a vector that is not zero, of any size, scaled to length 1.
func Direction(v predicates.Point) Point {
	size := exact.Max(v.X.Abs(), v.Y.Abs())
	x, y := Ratio(v.X, size), Ratio(v.Y, size)
	return Point{x / math.Hypot(x, y), y / math.Hypot(x, y)}
}

// At returns the point at a distance along the curve.
func (c Curve) At(distance float64) Point {
	ahead, left := distance, 0.0
	if c.Bend != 0 {
		half := math.Sin(c.Bend * distance / 2)
		ahead, left = math.Sin(c.Bend*distance)/c.Bend, 2*half*half/c.Bend
	}
	return Point{c.Through.X + ahead*c.Tangent.X - left*c.Tangent.Y, c.Through.Y + ahead*c.Tangent.Y + left*c.Tangent.X}
}

// A Pen draws paths that may wander far outside a box, or to infinity. It squeezes
// the distant parts onto a wide horizon, which changes nothing within it.
type Pen struct {
	Horizon
	path Path
	down bool
}

// NewPen returns a pen for curves whose Through points are in the box.
func NewPen(box Box) *Pen {
	return &Pen{Horizon: Horizon{box.Middle(), 8 * box.Diagonal()}}
}

// Lift ends the path and returns it.
func (p *Pen) Lift() Path {
	path := p.path
	p.path, p.down = Path{}, false
	return path
}

// lineTo starts the path or goes straight on.
func (p *Pen) lineTo(to Point) {
	if far := math.Hypot(to.X-p.center.X, to.Y-p.center.Y) / p.radius; far > 1 {
		to = Point{p.center.X + (to.X-p.center.X)/far, p.center.Y + (to.Y-p.center.Y)/far}
	}
	if p.down {
		p.path.Steps = append(p.path.Steps, Step{To: to})
	} else {
		p.path.Start, p.down = to, true
	}
}

// Follow draws a curve between two distances along it, from ≤ to. On a line they may be infinite.
func (p *Pen) Follow(c Curve, from, to float64) {
	near := p.radius / 2 // of Through: well outside the box, and within the horizon
	if c.Bend == 0 {
		from, to = min(max(from, -1e6*near), 1e6*near), min(max(to, -1e6*near), 1e6*near)
	}
	if !p.down {
		p.lineTo(c.At(from))
	}
	// Each pass by Through is drawn as it is, and what lies between in coarse steps.
	for _, pass := range [...]float64{0, c.Length()} {
		start, end := max(from, pass-near), min(to, pass+near)
		if start >= end {
			continue
		}
		p.coarsely(c, from, start)
		step := Step{To: c.At(end)}
		if bend := c.Bend; math.Abs(bend)*p.radius > 1e-5 {
			step.Center, step.Sweep = Point{c.Through.X - c.Tangent.Y/bend, c.Through.Y + c.Tangent.X/bend}, (end-start)*bend
		}
		p.path.Steps, from = append(p.path.Steps, step), end
	}
	p.coarsely(c, from, to)
}

func (p *Pen) coarsely(c Curve, from, to float64) {
	const pieces = 12
	for i := 1; i <= pieces && from < to; i++ {
		share := float64(i) / pieces
		p.lineTo(c.At(from*(1-share) + to*share)) // ends just at to, however far off from is
	}
}

// RoundInfinity goes counter-clockwise from where one line runs off to where the next
// comes back.
func (p *Pen) RoundInfinity(leaving, returning Curve) {
	out, back := leaving.Tangent, Point{-returning.Tangent.X, -returning.Tangent.Y}
	turn := math.Atan2(out.X*back.Y-out.Y*back.X, out.X*back.X+out.Y*back.Y)
	// Between parallel lines the way is short if the second is on the left of the first.
	left := out.X*(returning.Through.Y-leaving.Through.Y) - out.Y*(returning.Through.X-leaving.Through.X)
	if parallel := math.Abs(turn) < 1e-12; parallel && left < -1e-12*p.radius || !parallel && turn < 0 {
		turn += 2 * math.Pi
	}
	for _, to := range p.along(math.Atan2(out.Y, out.X), turn)[1:] {
		p.lineTo(to)
	}
}
