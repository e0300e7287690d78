package oracle

import (
	"context"
	"encoding/json"
	"errors"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/family"
	"github.com/unround/unround/oracle/internal/segments"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/stabbing"
)

// Stab asks for the circles that stab some segments.
type Stab struct {
	Segments []stabbing.Segment
	Circle   *predicates.Circle // of the field "circle"
	Center   *predicates.Point  // of the field "center"
}

func (q Stab) solve(ctx context.Context, opts job.Options) (truth, error) {
	solution, err := stabbing.Solve(ctx, q.Segments, stabbing.Options(opts))
	return segments.Stab{Instance: q.Segments, Solution: solution, Circle: q.Circle, Center: q.Center}, err
}

// A StabAnswer answers Stab.
type StabAnswer struct {
	Counts  Counts   `json:"counts,omitzero"`
	Min     *Extreme `json:"min,omitzero"`
	Max     *Extreme `json:"max,omitzero"`
	Classes []Class  `json:"classes,omitzero"`
}

// An Extreme is the smallest or the largest circle.
type Extreme struct {
	*Point
	Radius   *float64 `json:"radius,omitzero"`
	Attained *bool    `json:"attained,omitzero"`
	Absent   bool     `json:"-"` // there is no such circle
}

// MarshalJSON writes an absent one as null.
func (e Extreme) MarshalJSON() ([]byte, error) {
	type fields Extreme
	if e.Absent {
		return []byte("null"), nil
	}
	return json.Marshal(fields(e))
}

// A Class is one choice of inside ends.
type Class struct {
	Inside  string      `json:"inside,omitzero"` // for each row, 0 if its first end is inside, and else 1
	Bounded *bool       `json:"bounded,omitzero"`
	Witness *[2]float64 `json:"witness,omitzero"` // a centre
}

// Hausdorff asks for that diagram of some segments, and takes a DiagramAnswer.
type Hausdorff struct {
	Segments []stabbing.Segment
	Locate   []predicates.Point // the points of the field "located"
}

func (q Hausdorff) solve(ctx context.Context, opts job.Options) (truth, error) {
	d, err := stabbing.BuildHausdorff(ctx, q.Segments, stabbing.Options(opts))
	return segments.Diagram{Instance: q.Segments, Diagram: d, Queries: q.Locate}, err
}

// FarthestColor asks for that diagram of some segments, and takes a DiagramAnswer.
type FarthestColor struct {
	Segments []stabbing.Segment
	Locate   []predicates.Point // the points of the field "located"
}

func (q FarthestColor) solve(ctx context.Context, opts job.Options) (truth, error) {
	d, err := stabbing.BuildFarthestColor(ctx, q.Segments, stabbing.Options(opts))
	return segments.Diagram{Instance: q.Segments, Diagram: d, FarthestColor: true, Queries: q.Locate}, err
}

func segmentKind(name string, bind func(*settings) func([]stabbing.Segment) Question) *kind {
	return &kind{name, family.Segments, [][]string{{"x1", "y1", "x2", "y2"}}, func(s *settings) func(table) (Question, error) {
		ask := bind(s)
		return func(t table) (Question, error) {
			all, err := eachRow(t, func(r row) (stabbing.Segment, error) {
				return stabbing.Segment{r.point("x1", "y1"), r.point("x2", "y2")}, nil
			})
			return ask(all), err
		}
	}}
}

var stabKind = segmentKind("stab", func(s *settings) func([]stabbing.Segment) Question {
	var q Stab
	if n := s.numbers("circle", "X,Y,R"); n != nil {
		circle, err := predicates.NewCircle(predicates.Point{X: n[0], Y: n[1]}, n[2])
		s.fail("circle", err)
		q.Circle = &circle
	}
	if n := s.numbers("center", "X,Y"); n != nil {
		q.Center = &predicates.Point{X: n[0], Y: n[1]}
	}
	if drawn := s.text("draw"); drawn != "" && drawn != "hausdorff" && drawn != "farthest-color" {
		s.fail("draw", errors.New("it must be hausdorff or farthest-color"))
	}
	return func(all []stabbing.Segment) Question { return Stab{all, q.Circle, q.Center} }
})

var hausdorffKind = segmentKind("hausdorff", func(s *settings) func([]stabbing.Segment) Question {
	s.noLocate()
	return func(all []stabbing.Segment) Question { return Hausdorff{Segments: all} }
})

var farthestColorKind = segmentKind("farthest-color", func(s *settings) func([]stabbing.Segment) Question {
	s.noLocate()
	return func(all []stabbing.Segment) Question { return FarthestColor{Segments: all} }
})
