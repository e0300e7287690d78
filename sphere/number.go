package sphere

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/trig"
)

// A Number is an exact coordinate or angle.
type Number struct {
	nearest float64 // if rounded
	rounded bool
	// The exact value is a part of a point's vector, and is built only on demand.
	of   construction
	part func(vector) trig.Value
}

func numberOf(value trig.Value) Number {
	return Number{part: func(vector) trig.Value { return value }}
}

func (n Number) value() trig.Value { return n.part(n.of.vector()) }

// Float64 returns the nearest float64.
func (n Number) Float64() float64 {
	if n.rounded {
		return n.nearest
	}
	return n.value().Float64()
}

// Decimal returns the number rounded to some significant digits (from 1 to 100,000).
func (n Number) Decimal(digits int) string { return n.value().Decimal(digits) }

// String returns the exact form, in which cosd and atan2d work in degrees.
func (n Number) String() string { return n.value().String() }

// An Angle is a distance on the sphere.
type Angle struct{ sin, cos *trig.Number } // both times one positive factor

func angleBetween(v, w vector) Angle {
	normal := v.cross(w)
	return Angle{normal.dot(normal).Sqrt(), v.dot(w)}
}

// earthRadius is the mean radius, in kilometres.
var earthRadius = exact.MustParse("6371.0088")

// Degrees returns the angle, from 0 to 180.
func (a Angle) Degrees() Number { return numberOf(trig.Angle(a.sin, a.cos)) }

// Kilometers returns the distance on a sphere of the Earth's mean radius, 6,371.0088 km.
func (a Angle) Kilometers() Number { return numberOf(trig.Angle(a.sin, a.cos).Arc(earthRadius)) }

// Supplement returns 180 degrees less the angle.
func (a Angle) Supplement() Angle { return Angle{a.sin, a.cos.Neg()} }
