package weber

import (
	"errors"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A Site is a weighted point, with the circle round it that limits its distance.
// The zero value costs nothing.
type Site struct {
	circle predicates.Circle
	weight exact.Rat
}

// ErrWeight is returned for a negative weight.
var ErrWeight = errors.New("the weight is negative")

// NewSite returns the site at the centre of a circle.
func NewSite(circle predicates.Circle, weight exact.Rat) (Site, error) {
	if weight.Sign() < 0 {
		return Site{}, ErrWeight
	}
	return Site{circle, weight}, nil
}

// SiteFromFloat64 returns the site with exactly this position, radius and weight.
func SiteFromFloat64(x, y, radius, weight float64) (Site, error) {
	circle, err := predicates.CircleFromFloat64(x, y, radius)
	if err != nil {
		return Site{}, err
	}
	w, err := exact.FromFloat64(weight)
	if err != nil {
		return Site{}, err
	}
	return NewSite(circle, w)
}

// Circle returns the circle.
func (s Site) Circle() predicates.Circle { return s.circle }

// Weight returns the weight.
func (s Site) Weight() exact.Rat { return s.weight }
