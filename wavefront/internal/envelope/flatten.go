package envelope

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// Flatten returns points along the piece, as wavefront.Piece.Flatten explains.
func (p Piece) Flatten(tolerance, reach exact.Rat) (points []predicates.Point) {
	b, from, to := p.d.extent(&p.d.pieces[p.step/2])
	s := newSketch(b, p.d.plane.LengthIn(tolerance).Float64(), p.d.plane.LengthIn(reach).Float64())
	s.trace(from, to)
	for i, m := range [...]*position{from, to} {
		if m != nil {
			s.pin(&s.points[i*(len(s.points)-1)], p.d, &p.d.vertices[m.vertex])
		}
	}
	for _, q := range s.points {
		at, err := predicates.PointFromFloat64(q[0], q[1])
		if err != nil {
			return nil
		}
		points = append(points, p.d.plane.Out(at))
	}
	if p.step%2 == 1 {
		slices.Reverse(points)
	}
	return points
}

// A sketch follows a bisector by an angle, which unlike the parameter is smooth where the
// branches meet. It is negative on the right branch, and nearest the sites at 0.
type sketch struct {
	*bisector
	tolerance, reach float64
	// The moving line has a normal of length 1. It and the base's radius are polynomials in
	// how far the parameter is past its least.
	x, y, nx, ny, scale float64
	c                   [3]float64
	radius              [2]float64
	span                float64 // of the parameter, on a closed curve
	points              [][2]float64
}

// estimate works a number out only if cancellation has left its enclosure wide.
func estimate(box exact.Interval, value func() number) float64 {
	if box.Radius() <= math.Abs(box.Mid())*0x1p-36 && !math.IsInf(box.Mid(), 0) {
		return box.Mid()
	}
	return value().Float64()
}

func newSketch(b *bisector, tolerance, reach float64) *sketch {
	float := func(x number) float64 { return estimate(x.Interval(), func() number { return x }) }
	length := b.line.normal.length()
	per := func(x number) float64 { return float(x.Mul(inverse(length))) }
	s := &sketch{
		bisector: b, tolerance: tolerance, reach: max(reach, 0),
		x: float(b.origin.x), y: float(b.origin.y), nx: per(b.line.normal.x), ny: per(b.line.normal.y), scale: float(length),
	}
	switch c := b.line.c; b.shape {
	case straight:
		s.c[0] = per(c[0])
	case ring:
		s.c, s.radius = [3]float64{float(*b.lo), 1}, [2]float64{float(*b.hi)}
	case chords, ray:
		s.c = [3]float64{per(b.line.at(*b.lo)), per(c[2].Add(c[2]).Mul(*b.lo).Add(c[1])), per(c[2])}
		s.radius = [2]float64{math.Abs(s.c[0]), float(b.base.w)} // the line touches the circle at first
	}
	if b.hi != nil {
		s.span = float(b.hi.Sub(*b.lo))
	}
	return s
}

func (s *sketch) point(angle float64) [2]float64 {
	past, aside := angle*angle, angle
	if s.hi != nil {
		past = s.span * math.Sin(angle/2) * math.Sin(angle/2)
	}
	c := s.c[0]
	if s.shape != straight {
		c, aside = c+(s.c[2]*past+s.c[1])*past, 0
	}
	if r := s.radius[0] + s.radius[1]*past; s.hasBranches() {
		aside = math.Copysign(math.Sqrt(max(r-c, 0))*math.Sqrt(max(r+c, 0)), angle)
	}
	return [2]float64{s.x + s.nx*c - s.ny*aside, s.y + s.ny*c + s.nx*aside}
}

// farthest is an angle that keeps an open curve within float64.
const farthest = 1e130

// anglePast returns the angle at which the parameter is some way past its least.
func (s *sketch) anglePast(past float64) float64 {
	if s.hi != nil {
		return 2 * math.Asin(min(math.Sqrt(past)/math.Sqrt(s.span), 1))
	}
	return min(math.Sqrt(past), farthest)
}

func (s *sketch) angle(m *position) float64 {
	switch {
	case s.shape == straight:
		return min(max(estimate(m.box, m.exact)/s.scale, -farthest), farthest)
	case m.zone == bottom:
		return 0
	case m.zone == top:
		return math.Pi
	}
	return float64(m.zone) * s.anglePast(estimate(m.box.Sub(s.lo.Interval()), func() number { return m.exact().Sub(*s.lo) }))
}

// outside returns a positive angle past which both branches are out of reach.
func (s *sketch) outside() float64 {
	distance := 1.25 * max(s.reach, math.Abs(s.c[0]))
	angle := min(distance, farthest)
	if s.shape != straight {
		angle = s.anglePast((distance - s.radius[0]) / s.radius[1])
	}
	if angle > 0 {
		return angle
	}
	return 1
}

func (s *sketch) trace(from, to *position) {
	outside := s.outside()
	start, end := -math.Pi, math.Pi
	if s.hi == nil {
		start, end = -outside, outside
	}
	if from != nil {
		start = s.angle(from)
	}
	if to != nil {
		end = s.angle(to)
	}
	// A ray from far away may pass the sites first, or else it only leads further out.
	if s.hi == nil && from == nil {
		start = min(start, 2*end)
	} else if s.hi == nil && to == nil {
		end = max(end, 2*start)
	}
	s.points = append(s.points, s.point(start))
	if from != nil && to != nil && comparePositions(*from, *to) >= 0 {
		s.sweep(start, math.Pi, outside)
		start = -math.Pi
	}
	s.sweep(start, end, outside)
}

// sweep stops at each scale of distance, since halving would not find the near part of a vast curve.
func (s *sketch) sweep(start, end, outside float64) {
	var stops []float64
	for angle := outside; angle < max(-start, end); angle *= 16 {
		stops = append(stops, -angle, angle)
	}
	slices.Sort(stops)
	for _, stop := range stops {
		if start < stop && stop < end {
			s.follow(start, stop, 0)
			start = stop
		}
	}
	s.follow(start, end, 0)
}

func (s *sketch) follow(start, end float64, depth int) {
	const deepest, farStray = 14, 0x1p-10
	p, q := s.point(start), s.point(end)
	length := max(math.Hypot(q[0]-p[0], q[1]-p[1]), math.SmallestNonzeroFloat64)
	dx, dy := (q[0]-p[0])/length, (q[1]-p[1])/length
	strays := func(share float64) bool {
		m := s.point(start + (end-start)*share)
		along := min(max((m[0]-p[0])*dx+(m[1]-p[1])*dy, 0), length)
		return math.Hypot(m[0]-p[0]-along*dx, m[1]-p[1]-along*dy) > max(s.tolerance, (math.Hypot(m[0]-s.x, m[1]-s.y)-2*s.reach)*farStray)
	}
	if depth < deepest && (strays(0.5) || strays(0.25) || strays(0.75)) {
		s.follow(start, (start+end)/2, depth+1)
		s.follow((start+end)/2, end, depth+1)
		return
	}
	s.points = append(s.points, q)
}

// pin moves an end to its vertex, so that all the pieces there meet.
func (s *sketch) pin(end *[2]float64, d *Diagram, v *vertex) {
	x, y := v.box.x.Mid(), v.box.y.Mid()
	if !(v.box.x.Radius()+v.box.y.Radius() <= s.tolerance/16) {
		e := d.eventOf(v)
		x, y = e.x.Float64(), e.y.Float64()
	}
	if math.Hypot(x, y) < farthest {
		*end = [2]float64{x, y}
	}
}
