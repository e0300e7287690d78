package oracle

import (
	"context"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/oracle/internal/family"
	"github.com/unround/unround/oracle/internal/outlines"
	"github.com/unround/unround/predicates"
)

// MedialAxis asks for the medial axis of some polygons, and their largest inscribed circle.
type MedialAxis struct {
	Polygons []medial.Polygon
	At       *exact.Rat // the distance of the field "offset"
}

func (q MedialAxis) solve(ctx context.Context, opts job.Options) (truth, error) {
	return outlines.Solve(ctx, q.Polygons, q.At, opts)
}

// A MedialAnswer answers MedialAxis. A solver may give Largest alone, and any of the largest circles is right.
type MedialAnswer struct {
	Counts  Counts            `json:"counts,omitzero"`
	Largest *InscribedCircle  `json:"largest,omitzero"`
	Nodes   []InscribedCircle `json:"nodes,omitzero"`
	Edges   []Edge            `json:"edges,omitzero"` // with From and To
}

// An InscribedCircle has its centre on a medial axis.
type InscribedCircle struct {
	*Point
	Radius *float64 `json:"radius,omitzero"`
}

var medialKind = &kind{"medial-axis", family.Outlines, [][]string{{"x", "y"}}, func(s *settings) func(table) (Question, error) {
	at := s.number("at")
	if at != nil && at.Sign() < 0 {
		s.fail("at", medial.ErrNegativeOffset)
	}
	return func(t table) (Question, error) {
		ring, err := eachRow(t, func(r row) (predicates.Point, error) { return r.point("x", "y"), nil })
		return MedialAxis{Polygons: []medial.Polygon{{ring}}, At: at}, err
	}
}}
