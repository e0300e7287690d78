// Package outlines judges, grades and audits the medial axis of polygons.
//
// In reading order: axis.go solves an instance, check.go is the exact judge, shore.go measures the outline in
// floats, grade.go says what rounding explains, and audit.go lists the degeneracies.
package outlines

import (
	"context"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// An Axis is a solved instance.
type Axis struct {
	*medial.Axis
	polygons  []medial.Polygon
	corners   []predicates.Point // by row
	firstRows []int              // by polygon
	distance  *exact.Rat         // of the offset, if there is one
	loops     []medial.Loop
}

// Solve builds the axis, and the offset at a distance unless that is nil.
func Solve(ctx context.Context, polygons []medial.Polygon, distance *exact.Rat, opts job.Options) (t Axis, err error) {
	t.polygons, t.distance = polygons, distance
	for _, polygon := range polygons {
		t.firstRows, t.corners = append(t.firstRows, len(t.corners)), append(t.corners, slices.Concat(polygon...)...)
	}
	if t.Axis, err = medial.Build(ctx, polygons, medial.Options(opts)); err == nil && distance != nil {
		t.loops, err = t.Offset(ctx, *distance)
	}
	return t, err
}

// Frame measures the corners.
func (t Axis) Frame() judge.Frame {
	return judge.FrameOf(len(t.corners), func(row int) (predicates.Point, exact.Rat) { return t.corners[row], exact.Rat{} })
}

func circleNumbers(c medial.Circle) judge.Numbers {
	x, y, radius := c.Float64()
	return judge.Numbers{Near: [3]float64{x, y, radius}, Exact: func(i int) judge.Real {
		x, y, radius := c.Exact()
		return [...]exact.Algebraic{x, y, radius}[i]
	}}
}

func pointNumbers(nearest func() (x, y float64), value func() (x, y exact.Algebraic)) judge.Numbers {
	x, y := nearest()
	return judge.Numbers{Near: [3]float64{x, y}, Exact: func(i int) judge.Real {
		x, y := value()
		return [...]exact.Algebraic{x, y, {}}[i]
	}}
}

// rowsOf returns one row for a corner and two for a side, ascending.
func rowsOf(s medial.Site) []int { return slices.Compact([]int{min(s.From, s.To), max(s.From, s.To)}) }
