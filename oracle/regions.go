package oracle

import (
	"context"
	"errors"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/circles"
	"github.com/unround/unround/oracle/internal/family"
	"github.com/unround/unround/predicates"
)

// Regions asks for the arrangement of some circles.
type Regions struct{ Circles []predicates.Circle }

func (q Regions) solve(ctx context.Context, opts job.Options) (truth, error) {
	built, err := arrangement.Build(ctx, q.Circles, arrangement.Options(opts))
	return circles.Regions{Circles: q.Circles, Arrangement: built}, err
}

// A RegionsAnswer answers Regions.
type RegionsAnswer struct {
	Counts   Counts   `json:"counts,omitzero"`
	Depth    *int     `json:"depth,omitzero"`
	Vertices []Vertex `json:"vertices,omitzero"`
	Regions  []Region `json:"regions,omitzero"`
	Areas    Areas    `json:"areas,omitzero"`
}

// Areas are those of all the regions together.
type Areas struct {
	Union        *float64  `json:"union,omitzero"`
	Intersection *float64  `json:"intersection,omitzero"` // what all the circles hold
	ByDepth      []float64 `json:"by_depth,omitzero"`     // item k−1 is what exactly k distinct circles hold
}

// A Vertex is a point on two or more circles.
type Vertex struct {
	*Point
	Circles []int `json:"circles,omitzero"`
}

// A Region is a bounded face of an arrangement.
type Region struct {
	Cover    []int       `json:"cover,omitzero"`
	Witness  *[2]float64 `json:"witness,omitzero"` // a point strictly inside
	Boundary []Arc       `json:"boundary,omitzero"`
	Holes    [][]Arc     `json:"holes,omitzero"`
	Area     *float64    `json:"area,omitzero"`
}

// An Arc has its region on its left. The ends of a whole circle are None.
type Arc struct {
	Circle    int    `json:"circle"`
	From      *Index `json:"from,omitzero"`
	To        *Index `json:"to,omitzero"`
	Clockwise *bool  `json:"clockwise,omitzero"`
}

var circleLayouts = [][]string{{"x", "y"}, {"x", "y", "r"}, {"x", "y", "r", "w"}, {"x", "y", "w"}}

var regionsKind = &kind{"regions", family.Circles, circleLayouts, func(s *settings) func(table) (Question, error) {
	radius := radiusSetting(s)
	s.isSet("areas")
	return func(t table) (Question, error) {
		if radius == nil && !t.has("r") {
			return nil, errors.New("no radius: add a column r, or give --radius")
		}
		all, err := eachRow(t, func(r row) (predicates.Circle, error) { return circleOf(r, radius) })
		return Regions{all}, err
	}
}}

func radiusSetting(s *settings) *exact.Rat {
	radius := s.number("radius")
	if radius != nil && radius.Sign() < 0 {
		s.fail("radius", predicates.ErrNegativeRadius)
	}
	return radius
}

func circleOf(r row, radius *exact.Rat) (predicates.Circle, error) {
	if radius == nil {
		radius = new(exact.Rat)
	}
	return predicates.NewCircle(r.point("x", "y"), r.or("r", *radius))
}
