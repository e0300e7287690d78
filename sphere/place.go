package sphere

import (
	"errors"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/stage"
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
	lat, lon  exact.Rat  // a pole has longitude 0, and the date line 180
	direction *direction // if not nil, this is the place; its largest part is from 2⁻⁶⁴ to 2⁶⁴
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
	if v.X.Sign() == 0 && v.Y.Sign() == 0 && v.Z.Sign() == 0 {
		return Place{}, ErrDirection
	}
	p := Place{direction: &direction{v.X, v.Y, v.Z}}
	// Scaling makes short numbers long, so it is only for lengths that would overflow or underflow.
	largest := max(math.Abs(v.X.Interval().Mid()), math.Abs(v.Y.Interval().Mid()), math.Abs(v.Z.Interval().Mid()))
	if !(0x1p-63 < largest && largest < 0x1p63) {
		*p.direction = p.scaledDirection()
	}
	return p, nil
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
func (p Place) Point() Point { return Point{p.unitDD(), construction{places: [3]*Place{&p}}} }

func (p *Place) antipode() *Place {
	if d := p.direction; d != nil {
		return &Place{direction: &direction{d[0].Neg(), d[1].Neg(), d[2].Neg()}}
	}
	opposite, _ := NewPlace(p.lat.Neg(), p.lon.Add(exact.Int(180))) // the latitude is as good as before
	return &opposite
}

// scaledDirection returns the direction whose largest part is ±1.
func (p *Place) scaledDirection() direction {
	d := p.direction
	scale := exact.Int(1).MustQuo(exact.Max(d[0].Abs(), exact.Max(d[1].Abs(), d[2].Abs())))
	return direction{d[0].Mul(scale), d[1].Mul(scale), d[2].Mul(scale)}
}

// vector returns the unit vector.
func (p *Place) vector() vector {
	if p.direction == nil {
		cos := trig.Cos(p.lat)
		return vector{cos.Mul(trig.Cos(p.lon)), cos.Mul(trig.Sin(p.lon)), trig.Sin(p.lat)}
	}
	d := p.scaledDirection()
	squared := d[0].Mul(d[0]).Add(d[1].Mul(d[1])).Add(d[2].Mul(d[2]))
	return vector{trig.Of(d[0]), trig.Of(d[1]), trig.Of(d[2])}.times(trig.Of(exact.Int(1).MustQuo(squared)).Sqrt())
}

// unitDD encloses the unit vector.
func (p *Place) unitDD() ddVector {
	if d := p.direction; d != nil {
		return unit(&ddVector{stage.DD(d[0]), stage.DD(d[1]), stage.DD(d[2])})
	}
	sinLat, cosLat := trig.SinCosDD(p.lat)
	sinLon, cosLon := trig.SinCosDD(p.lon)
	return ddVector{cosLat.Mul(cosLon), cosLat.Mul(sinLon), sinLat}
}

// unitFloats approximates the unit vector. It has the same bits on every platform, and for a direction at every length.
func (p *Place) unitFloats() floatVector {
	if p.direction != nil {
		return p.nearest()
	}
	sinLat, cosLat := trig.SinCos(p.lat)
	sinLon, cosLon := trig.SinCos(p.lon)
	return floatVector{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// nearest returns the unit vector's nearest floats.
func (p *Place) nearest() floatVector {
	x, y, z := construction{places: [3]*Place{p}}.coordinates(p.unitDD())
	return floatVector{x.Float64(), y.Float64(), z.Float64()}
}
