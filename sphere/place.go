package sphere

import (
	"errors"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/trig"
	"github.com/unround/unround/predicates"
)

// Options adjusts a run. The zero value is ready to use, and no option changes an answer.
type Options struct {
	// Jobs is the number of threads; 0 means all cores.
	Jobs int
	// MaxSize is the most places to allow; 0 means DefaultMaxSize. Past it, the run
	// stops with an error that wraps exact.ErrTooLarge.
	MaxSize int
	// Progress, if not nil, is called on the caller's goroutine as each phase
	// starts and advances. A total of 0 means unknown.
	Progress func(phase string, done, total int)
	// Stats, if not nil, has the decisions of each arithmetic stage added to it.
	Stats *predicates.Stats
}

// DefaultMaxSize keeps a diagram near 1 GB.
const DefaultMaxSize = 3_000_000

// largestSize lets an int32 count the half-edges.
const largestSize = 1 << 28

// Errors of the constructors and solvers.
var (
	ErrLatitude  = errors.New("the latitude is past ±90")
	ErrDirection = errors.New("the direction is zero")
	ErrNoPlaces  = errors.New("there are no places")
)

// A Place is a point of the sphere. The zero value is latitude 0, longitude 0.
type Place struct {
	lat, lon  exact.Rat     // a pole has longitude 0, and the date line 180
	direction *[3]exact.Rat // if not nil, this is the place; its largest part is ±1
}

// NewPlace returns the place at a latitude and longitude in degrees.
func NewPlace(lat, lon exact.Rat) (Place, error) {
	switch lat.Abs().Cmp(exact.Int(90)) {
	case 1:
		return Place{}, ErrLatitude
	case 0:
		return Place{lat: lat}, nil
	}
	return Place{lat: lat, lon: trig.Wrap(lon)}, nil
}

// PlaceFromFloat64 returns the place at exactly these degrees.
func PlaceFromFloat64(lat, lon float64) (Place, error) {
	p, err := predicates.PointFromFloat64(lat, lon)
	if err != nil {
		return Place{}, err
	}
	return NewPlace(p.X, p.Y)
}

// NewDirection returns the place that a vector of any length points to.
func NewDirection(v predicates.Point3) (Place, error) {
	scale, err := exact.Int(1).Quo(exact.Max(v.X.Abs(), exact.Max(v.Y.Abs(), v.Z.Abs())))
	if err != nil {
		return Place{}, ErrDirection
	}
	return Place{direction: &[3]exact.Rat{v.X.Mul(scale), v.Y.Mul(scale), v.Z.Mul(scale)}}, nil
}

// DirectionFromFloat64 returns the place that exactly this vector points to.
func DirectionFromFloat64(x, y, z float64) (Place, error) {
	p, err := predicates.PointFromFloat64(x, y)
	if err != nil {
		return Place{}, err
	}
	height, err := exact.FromFloat64(z)
	if err != nil {
		return Place{}, err
	}
	return NewDirection(predicates.Point3{X: p.X, Y: p.Y, Z: height})
}

// Point returns the place as a Point.
func (p Place) Point() Point { return Point{p.vector()} }

// A vector is exact, and need not have length 1.
type vector [3]*trig.Number

func (p *Place) vector() vector {
	if p.direction == nil {
		cos := trig.Cos(p.lat)
		return vector{cos.Mul(trig.Cos(p.lon)), cos.Mul(trig.Sin(p.lon)), trig.Sin(p.lat)}
	}
	d := p.direction
	squared := d[0].Mul(d[0]).Add(d[1].Mul(d[1])).Add(d[2].Mul(d[2]))
	return vector{trig.Of(d[0]), trig.Of(d[1]), trig.Of(d[2])}.times(trig.Of(exact.Int(1).MustQuo(squared)).Sqrt())
}

func (v vector) plus(w vector) vector  { return vector{v[0].Add(w[0]), v[1].Add(w[1]), v[2].Add(w[2])} }
func (v vector) minus(w vector) vector { return vector{v[0].Sub(w[0]), v[1].Sub(w[1]), v[2].Sub(w[2])} }
func (v vector) neg() vector           { return vector{v[0].Neg(), v[1].Neg(), v[2].Neg()} }
func (v vector) isZero() bool          { return v[0].Sign() == 0 && v[1].Sign() == 0 && v[2].Sign() == 0 }

func (v vector) times(k *trig.Number) vector { return vector{v[0].Mul(k), v[1].Mul(k), v[2].Mul(k)} }

func (v vector) dot(w vector) *trig.Number {
	return v[0].Mul(w[0]).Add(v[1].Mul(w[1])).Add(v[2].Mul(w[2]))
}

func (v vector) cross(w vector) vector {
	return vector{v[1].Mul(w[2]).Sub(v[2].Mul(w[1])), v[2].Mul(w[0]).Sub(v[0].Mul(w[2])), v[0].Mul(w[1]).Sub(v[1].Mul(w[0]))}
}

// perpendicular returns some vector at right angles to a v that is not zero.
func (v vector) perpendicular() vector {
	if v[0].Sign() == 0 {
		return vector{trig.Int(1), trig.Int(0), trig.Int(0)}
	}
	return vector{v[1].Neg(), v[0], trig.Int(0)}
}

// A Point is an exact point of the sphere, such as a node or a centre.
type Point struct{ v vector }

// A Number is an exact coordinate or angle.
type Number struct{ value trig.Value }

// Float64 returns the nearest float64.
func (n Number) Float64() float64 { return n.value.Float64() }

// Decimal returns the number rounded to some significant digits (from 1 to 100,000).
func (n Number) Decimal(digits int) string { return n.value.Decimal(digits) }

// String returns the exact form, in which cosd and atan2d work in degrees.
func (n Number) String() string { return n.value.String() }

// Vector returns the unit vector: x points to longitude 0, and z north.
func (p Point) Vector() (x, y, z Number) {
	length := p.v.dot(p.v).Sqrt()
	return Number{trig.Quotient(p.v[0], length)}, Number{trig.Quotient(p.v[1], length)}, Number{trig.Quotient(p.v[2], length)}
}

// LatLon returns degrees. A pole has longitude 0, and the date line 180.
func (p Point) LatLon() (lat, lon Number) {
	return Number{trig.Angle(p.v[2], p.v[0].Mul(p.v[0]).Add(p.v[1].Mul(p.v[1])).Sqrt())}, Number{trig.Angle(p.v[1], p.v[0])}
}

// Antipode returns the opposite point.
func (p Point) Antipode() Point { return Point{p.v.neg()} }

// An Angle is a distance on the sphere.
type Angle struct{ sin, cos *trig.Number } // both times one positive factor

func angleBetween(v, w vector) Angle {
	normal := v.cross(w)
	return Angle{normal.dot(normal).Sqrt(), v.dot(w)}
}

// earthRadius is the mean radius, in kilometres.
var earthRadius = exact.MustParse("6371.0088")

// Degrees returns the angle, from 0 to 180.
func (a Angle) Degrees() Number { return Number{trig.Angle(a.sin, a.cos)} }

// Kilometers returns the distance on a sphere of the Earth's mean radius, 6,371.0088 km.
func (a Angle) Kilometers() Number { return Number{trig.Angle(a.sin, a.cos).Arc(earthRadius)} }

// Supplement returns 180 degrees less the angle.
func (a Angle) Supplement() Angle { return Angle{a.sin, a.cos.Neg()} }
