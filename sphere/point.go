package sphere

// A coordinate is rounded in up to three stages. A double-double enclosure settles nearly all.
// It cannot settle a zero, or a value half-way between two floats, and regular input is
// full of both; but those come from a symmetry of the places, which comparing them shows.
// Only what is left becomes an exact expression.

import (
	"cmp"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/trig"
)

// A Point is an exact point of the sphere, such as a node or a centre.
type Point struct {
	near ddVector // encloses the construction's vector
	construction
}

// A construction says how to build a vector, which need not have length 1.
type construction struct {
	// One place stands for itself, two for the first less the second, and three for the
	// normal of their plane.
	places   [3]*Place
	opposite bool
	built    *vector // if not nil, the vector; then there need be no places
}

func pointOf(v vector) Point { return Point{v.inDD(), construction{built: &v}} }

// withVector builds the vector once, for a point that will be asked for it often.
func (p Point) withVector() Point {
	p.built = new(p.vector())
	return p
}

func (c construction) vector() (v vector) {
	switch a, b, third := c.places[0], c.places[1], c.places[2]; {
	case c.built != nil:
		return *c.built
	case third != nil:
		v[0], v[1], v[2] = normalExact(a.vector(), b.vector(), third.vector())
	case b != nil:
		v = a.vector().minus(b.vector())
	case a != nil:
		v = a.vector()
	default:
		return v
	}
	if c.opposite {
		return v.neg()
	}
	return v
}

// zeros returns the axes on which the vector is plainly zero.
func (c construction) zeros() (zero axes) {
	switch p := c.places; {
	case p[2] != nil:
		sides := [3]axes{agreeOn(p[0], p[1]), agreeOn(p[1], p[2]), agreeOn(p[2], p[0])}
		for i, u := range sides {
			// Any two sides have the normal as their cross product.
			v := sides[(i+1)%3]
			zero |= (u.next() | v.next().next()) & (u.next().next() | v.next())
		}
		if cmp.Or(p[0].direction, p[1].direction, p[2].direction) == nil && onOneMeridian(p[:]) {
			zero |= zAxis
		}
	case p[1] != nil:
		zero = agreeOn(p[0], p[1])
	case p[0] != nil:
		zero = p[0].zeros()
	}
	return zero
}

// Antipode returns the opposite point.
func (p Point) Antipode() Point {
	p.near, p.opposite = ddVector{p.near[0].Neg(), p.near[1].Neg(), p.near[2].Neg()}, !p.opposite
	if p.built != nil {
		p.built = new(p.built.neg())
	}
	return p
}

// number rounds an enclosure of a part, if that is narrow enough.
func (c construction) number(part func(vector) trig.Value, near dd.Interval) Number {
	nearest, sure := near.Round()
	return Number{nearest, sure, c, part}
}

func (n *Number) settle(nearest float64) { n.nearest, n.rounded = nearest, true }

// shareVector builds one exact vector for those of a point's numbers that will need it.
func shareVector(numbers []Number) {
	var built *vector
	for i := range numbers {
		if n := &numbers[i]; !n.rounded {
			if built == nil {
				built = new(n.of.vector())
			}
			n.of.built = built
		}
	}
}

var coordinateParts = [3]func(vector) trig.Value{
	func(v vector) trig.Value { return trig.Quotient(v[0], v.dot(v).Sqrt()) },
	func(v vector) trig.Value { return trig.Quotient(v[1], v.dot(v).Sqrt()) },
	func(v vector) trig.Value { return trig.Quotient(v[2], v.dot(v).Sqrt()) },
}

// Vector returns the unit vector: x points to longitude 0, and z north.
func (p Point) Vector() (x, y, z Number) { return p.coordinates(unit(&p.near)) }

// coordinates takes an enclosure of the unit vector.
func (c construction) coordinates(near ddVector) (x, y, z Number) {
	var n [3]Number
	for axis := range n {
		n[axis] = c.number(coordinateParts[axis], near[axis])
	}
	if !n[0].rounded || !n[1].rounded || !n[2].rounded {
		zero := c.zeros()
		for axis := range n {
			if zero.has(xAxis << axis) {
				n[axis].settle(0)
			}
		}
		shareVector(n[:])
	}
	return n[0], n[1], n[2]
}

func latitudeOf(v vector) trig.Value {
	return trig.Angle(v[2], v[0].Mul(v[0]).Add(v[1].Mul(v[1])).Sqrt())
}

func longitudeOf(v vector) trig.Value { return trig.Angle(v[1], v[0]) }

// LatLon returns degrees. A pole has longitude 0, and the date line 180.
func (p Point) LatLon() (lat, lon Number) {
	if place := p.places[0]; place != nil && p.places[1] == nil && place.direction == nil && !p.opposite {
		return Number{place.lat.Float64(), true, p.construction, latitudeOf}, Number{place.lon.Float64(), true, p.construction, longitudeOf}
	}
	x, y, z := p.near[0], p.near[1], p.near[2]
	nearLon := trig.AngleDD(y, x)
	lat, lon = p.number(latitudeOf, trig.AngleDD(z, x.Mul(x).Add(y.Mul(y)).Sqrt())), p.number(longitudeOf, nearLon)
	if lat.rounded && lon.rounded {
		return lat, lon
	}
	// An angle that is enclosed at all has a y that is not zero.
	if meridian, ok := p.meridian(); ok && !lon.rounded && nearLon.Err < 1 {
		halfTurns := math.Round((nearLon.Hi - meridian.Float64()) / 180)
		if lon.settle(meridian.Add(exact.Int(180 * int64(halfTurns))).Float64()); lat.rounded {
			return lat, lon
		}
	}
	zero := p.zeros()
	if zero.has(zAxis) {
		lat.settle(0)
	}
	if north, sure := z.Sign(); sure && zero.has(xAxis|yAxis) {
		lat.settle(float64(90 * north))
		lon.settle(0)
	} else if ahead, sure := x.Sign(); sure && zero.has(yAxis) {
		lon.settle(float64(90 - 90*ahead))
	}
	both := [...]Number{lat, lon}
	shareVector(both[:])
	return both[0], both[1]
}

// meridian returns a normal's longitude, give or take half turns, if two of its places
// are on one parallel. It is then midway between theirs.
func (c construction) meridian() (lon exact.Rat, ok bool) {
	if c.places[2] == nil {
		return lon, false
	}
	for i, a := range c.places {
		if b := c.places[(i+1)%3]; a.direction == nil && b.direction == nil && equal(a.lat, b.lat) {
			return a.lon.Add(b.lon).Shift(-1), true
		}
	}
	return lon, false
}
