package predicates

import (
	"errors"

	"github.com/unround/unround/exact"
)

// A Circle has a rational centre and a rational squared radius. The zero value is
// the point at the origin. Predicates take circles by pointer and never change them;
// nil is the zero value.
type Circle struct{ x, y, r2 exact.Rat }

var zeroCircle Circle

func orZero(c *Circle) *Circle {
	if c == nil {
		return &zeroCircle
	}
	return c
}

// ErrNegativeRadius is returned for a negative radius or squared radius.
var ErrNegativeRadius = errors.New("the radius is negative")

// NewCircle returns the circle of a given radius.
func NewCircle(center Point, radius exact.Rat) (Circle, error) {
	if radius.Sign() < 0 {
		return Circle{}, ErrNegativeRadius
	}
	return Circle{center.X, center.Y, radius.Mul(radius)}, nil
}

// NewCircleSquared returns the circle of a given squared radius.
func NewCircleSquared(center Point, squaredRadius exact.Rat) (Circle, error) {
	if squaredRadius.Sign() < 0 {
		return Circle{}, ErrNegativeRadius
	}
	return Circle{center.X, center.Y, squaredRadius}, nil
}

// CircleFromFloat64 returns the circle with exactly this centre and radius.
func CircleFromFloat64(x, y, radius float64) (Circle, error) {
	center, err := PointFromFloat64(x, y)
	if err != nil {
		return Circle{}, err
	}
	r, err := exact.FromFloat64(radius)
	if err != nil {
		return Circle{}, err
	}
	return NewCircle(center, r)
}

// Center returns the centre.
func (c Circle) Center() Point { return Point{c.x, c.y} }

// SquaredRadius returns the square of the radius.
func (c Circle) SquaredRadius() exact.Rat { return c.r2 }

// Inside is Positive if p is inside c, Zero if it is on c, and Negative if outside.
func (k Kernel) Inside(c *Circle, p Point) Sign {
	c = orZero(c)
	return insideSigns(k, &c.x, &c.y, &c.r2, &p.X, &p.Y)
}

// A Relation is the way two circles lie.
type Relation int

// In TouchInside and Nested, the circle of the larger radius is the outer one.
const (
	Apart        Relation = iota // the disks are disjoint
	TouchOutside                 // the disks share one point, and neither holds the other
	Cross                        // the circles share two points
	TouchInside                  // one disk holds the other, and the circles share one point
	Nested                       // one disk holds the other, and the circles share no point
	Equal
)

// Relate returns the relation of two circles. It is symmetric.
func (k Kernel) Relate(a, b *Circle) Relation {
	a, b = orZero(a), orZero(b)
	disc, gap := relationSigns(k, &a.x, &a.y, &a.r2, &b.x, &b.y, &b.r2)
	switch {
	case disc > 0:
		return Cross
	case disc < 0 && gap > 0:
		return Apart
	case disc < 0:
		return Nested
	case gap > 0:
		return TouchOutside
	case a.r2.Cmp(b.r2) == 0:
		return Equal
	}
	return TouchInside
}
