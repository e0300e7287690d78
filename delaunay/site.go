package delaunay

import (
	"cmp"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A Site is a point with a weight. The zero value is the origin, with the weight 0.
type Site struct {
	at     [2]float64
	weight [2]float64 // their sum, the first being the float nearest to it
	rats   *ratSite   // if not nil, the floats cannot hold the site
}

type ratSite struct{ x, y, weight exact.Rat }

func (r *ratSite) point() predicates.Point { return predicates.Point{X: r.x, Y: r.y} }

// NewSite returns the site at a point. Its weight is 0 for the Delaunay triangulation.
func NewSite(at predicates.Point, weight exact.Rat) Site {
	if s, ok := inFloats(at, weight); ok {
		return s
	}
	return Site{rats: &ratSite{at.X, at.Y, weight}}
}

// NewDisk returns the site whose weight is the square of a radius. A negative one gives predicates.ErrNegativeRadius.
func NewDisk(center predicates.Point, radius exact.Rat) (Site, error) {
	if radius.Sign() < 0 {
		return Site{}, predicates.ErrNegativeRadius
	}
	if r, ok := asFloat(radius); ok && isStaticLength(r) {
		if s, ok := inFloats(center, exact.Rat{}); ok {
			s.weight = square(r)
			return s, nil
		}
	}
	return NewSite(center, radius.Mul(radius)), nil
}

// SiteFromFloat64 returns the site with exactly this position and weight, which must be finite.
func SiteFromFloat64(x, y, weight float64) (Site, error) {
	if !isFinite(x) || !isFinite(y) || !isFinite(weight) {
		return Site{}, exact.ErrNotFinite
	}
	return Site{at: [2]float64{x, y}, weight: [2]float64{weight}}, nil
}

// DiskFromFloat64 returns the site whose weight is exactly the square of a radius.
func DiskFromFloat64(x, y, radius float64) (Site, error) {
	s, err := SiteFromFloat64(x, y, radius)
	if err == nil && radius >= 0 && isStaticLength(radius) {
		s.weight = square(radius)
		return s, nil
	}
	r, radiusErr := exact.FromFloat64(radius)
	if err := cmp.Or(err, radiusErr); err != nil {
		return Site{}, err
	}
	return NewDisk(s.Point(), r)
}

// Point returns the position.
func (s Site) Point() predicates.Point {
	if s.rats != nil {
		return s.rats.point()
	}
	return predicates.Point{X: ratOf(s.at[0]), Y: ratOf(s.at[1])}
}

// Weight returns the weight.
func (s Site) Weight() exact.Rat {
	if s.rats != nil {
		return s.rats.weight
	}
	if s.weight[1] == 0 {
		return ratOf(s.weight[0])
	}
	return ratOf(s.weight[0]).Add(ratOf(s.weight[1]))
}

func (s Site) inRats() ratSite {
	at := s.Point()
	return ratSite{at.X, at.Y, s.Weight()}
}

func inFloats(at predicates.Point, weight exact.Rat) (s Site, ok bool) {
	if s.at[0], ok = asFloat(at.X); !ok {
		return s, false
	}
	if s.at[1], ok = asFloat(at.Y); !ok || weight.Sign() == 0 {
		return s, ok
	}
	w := stage.DD(weight)
	s.weight = [2]float64{w.Hi, w.Lo}
	return s, w.Err == 0
}

func asFloat(x exact.Rat) (_ float64, exactly bool) {
	pair := stage.DD(x)
	return pair.Hi, pair.Lo == 0 && pair.Err == 0
}

func ratOf(finite float64) exact.Rat {
	if finite == 0 {
		return exact.Rat{}
	}
	x, _ := exact.FromFloat64(finite)
	return x
}

// square is exact if isStaticLength(r).
func square(r float64) [2]float64 {
	rounded := float64(r * r)
	return [2]float64{rounded, math.FMA(r, r, -rounded)}
}

func isFinite(x float64) bool { return x-x == 0 }

// These are the ranges in which the static filters apply. A length in range is a multiple of 2⁻²⁰², and
// an area of 2⁻⁴⁵⁶. So nothing underflows or overflows in a formula of degree 4, as their bounds require.
func isStaticLength(length float64) bool { return isZeroOrWithin(length, 0x1p-150, 0x1p150) }
func isStaticArea(area float64) bool     { return isZeroOrWithin(area, 0x1p-404, 0x1p300) }

func isZeroOrWithin(x, least, most float64) bool {
	return least <= math.Abs(x) && math.Abs(x) <= most || x == 0
}
