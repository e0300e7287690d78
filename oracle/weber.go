package oracle

import (
	"context"
	"errors"
	"slices"

	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/circles"
	"github.com/unround/unround/oracle/internal/family"
)

// Weber asks for the point of least cost.
type Weber struct {
	Sites   []weber.Site
	Options weber.Options // but for the four fields that this package's Options has too
}

func (q Weber) solve(ctx context.Context, opts job.Options) (truth, error) {
	q.Options.Jobs, q.Options.MaxSize, q.Options.Progress, q.Options.Stats = opts.Jobs, opts.MaxSize, opts.Progress, opts.Stats
	if q.Options.Power.Sign() == 0 {
		q.Options.Power = exact.Int(1)
	}
	solution, err := weber.Solve(ctx, q.Sites, q.Options)
	if err != nil {
		return nil, err
	}
	return circles.Weber{Sites: q.Sites, Options: q.Options, Top: slices.Collect(solution.Top())}, nil
}

// A WeberAnswer answers Weber.
type WeberAnswer struct {
	*Point
	Value *float64      `json:"value,omitzero"`
	Lower *float64      `json:"lower,omitzero"`
	Upper *float64      `json:"upper,omitzero"`
	Site  *Index        `json:"site,omitzero"`
	Cover []int         `json:"cover,omitzero"`
	Top   []WeberAnswer `json:"top,omitzero"`
}

var weberKind = &kind{"weber", family.WeightedCircles, circleLayouts, func(s *settings) func(table) (Question, error) {
	radius := radiusSetting(s)
	top, whole := s.positive("top").Int64()
	if !whole || top > MaxRows {
		s.fail("top", errors.New("it must be a whole number, up to a million"))
	}
	opts := weber.Options{Power: s.positive("power"), Gap: s.positive("gap"), Top: int(top), Exhaustive: s.isSet("exhaustive")}
	return func(t table) (_ Question, err error) {
		q := Weber{Options: opts}
		q.Options.Unlimited = radius == nil && !t.has("r")
		q.Sites, err = eachRow(t, func(r row) (weber.Site, error) {
			circle, err := circleOf(r, radius)
			if err != nil {
				return weber.Site{}, err
			}
			return weber.NewSite(circle, r.or("w", exact.Int(1)))
		})
		return q, err
	}
}}
