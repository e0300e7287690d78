package wavefront

import (
	"context"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// An Arc is a piece of the wavefront. It runs counter-clockwise about its site, at a distance of
// time·weight + offset: round a point or a segment's end, and straight beside a segment's line.
type Arc struct {
	Focus
	// Whole is set for a whole circle, which has no ends. Ends that coincide mean a
	// whole turn too.
	Whole    bool
	From, To ArcEnd
}

// An ArcEnd is where the wavefront passes from one focus to another.
type ArcEnd struct {
	X, Y  exact.Algebraic
	other int // a row plus 1, or 0
}

// Other returns the row of the site beyond the end, unless the wavefront only passes to another part of a segment.
func (e ArcEnd) Other() (row int, ok bool) { return max(e.other-1, 0), e.other > 0 }

// At returns the wavefront at a time, by ascending row: the arcs of the points that are first
// reached just then. Isolated points are left out. Where two fronts coincide, both are listed.
func (d *Diagram) At(ctx context.Context, time exact.Rat) ([]Arc, error) {
	return d.at(d.newJob(ctx), time)
}

// at runs the wavefront again, as far as the time.
func (s *siteSet) at(j *job.Job, time exact.Rat) ([]Arc, error) {
	if time.Sign() <= 0 {
		return nil, nil
	}
	fronts, err := newSimulation(j, s)
	if err != nil {
		return nil, err
	}
	return fronts.arcsAt(time.MustQuo(s.timeUnit()))
}

// arcsAt takes a time in the frames.
func (s *simulation) arcsAt(time exact.Rat) ([]Arc, error) {
	squared := time.Mul(time)
	onInstant, err := s.run(&squared)
	if err != nil {
		return nil, err
	}
	circleOf := func(site int32) *predicates.Circle {
		c, _ := predicates.NewCircle(s.exact[site].position(), time.Mul(s.exact[site].w))
		return &c
	}
	endOf := func(e int32) ArcEnd {
		x, y, _ := predicates.Crossing{On: circleOf(s.ends[e].site), By: circleOf(s.across(e)), Leaves: !enters(e)}.Coordinates()
		x, y = s.plane.QuadsOut(x, y)
		return ArcEnd{x.Algebraic(), y.Algebraic(), int(s.rows[s.across(e)]) + 1}
	}
	var arcs []Arc
	for site := range s.circles {
		if s.circles[site].ring == whole {
			arcs = append(arcs, Arc{Focus: Focus{int(s.rows[site]), PointPart}, Whole: true})
		}
	}
	for e := int32(1); int(e) < len(s.ends); e += 2 {
		if err := s.job.Err(); err != nil {
			return nil, err
		}
		if end := s.ends[e]; end.half != none && (!onInstant || end.stamp != pinched) {
			arcs = append(arcs, Arc{Focus: Focus{int(s.rows[end.site]), PointPart}, From: endOf(e), To: endOf(end.next)})
		}
	}
	slices.SortStableFunc(arcs, func(a, b Arc) int { return a.Row - b.Row })
	return arcs, nil
}
