package wavefront

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A Site is a point or a segment. It reaches a point at time (distance − offset)/weight.
type Site struct {
	point
	extra *extra // nil for a plain site: a point with no offset
}

// A point is a plain site, or the start of another.
type point struct{ x, y, w exact.Rat }

func (p *point) position() predicates.Point { return predicates.Point{X: p.x, Y: p.y} }

func (p *point) inDD() [3]dd.Interval {
	return [...]dd.Interval{stage.DD(p.x), stage.DD(p.y), stage.DD(p.w)}
}

type extra struct {
	end    predicates.Point
	offset exact.Rat
}

// ErrWeight is returned for a weight that is zero or negative.
var ErrWeight = errors.New("the weight is not positive")

// A TouchError is a segment and another site that share a point other than an end of each.
type TouchError struct{ Rows [2]int }

func (e *TouchError) Error() string {
	return fmt.Sprintf("rows %d and %d: a segment must not touch or cross another site, except at its ends", e.Rows[0], e.Rows[1])
}

// NewSite returns the site at a point. Its weight is the speed of its wavefront.
func NewSite(at predicates.Point, weight exact.Rat) (Site, error) {
	if weight.Sign() <= 0 {
		return Site{}, ErrWeight
	}
	return Site{point: point{at.X, at.Y, weight}}, nil
}

// NewSegment returns the site between two ends. If those are equal it is a point.
func NewSegment(from, to predicates.Point, weight exact.Rat) (Site, error) {
	s, err := NewSite(from, weight)
	return s.with(extra{end: to}), err
}

// SiteFromFloat64 returns the site with exactly this position and weight.
func SiteFromFloat64(x, y, weight float64) (Site, error) {
	return SegmentFromFloat64(x, y, x, y, weight)
}

// SegmentFromFloat64 returns the site with exactly these ends and this weight.
func SegmentFromFloat64(x1, y1, x2, y2, weight float64) (Site, error) {
	from, errFrom := predicates.PointFromFloat64(x1, y1)
	to, errTo := predicates.PointFromFloat64(x2, y2)
	w, err := exact.FromFloat64(weight)
	if err := cmp.Or(errFrom, errTo, err); err != nil {
		return Site{}, err
	}
	return NewSegment(from, to, w)
}

// WithOffset returns the site with an additive weight: a head start, or a delay if it is negative.
func (s Site) WithOffset(offset exact.Rat) Site { return s.with(extra{s.End(), offset}) }

func (s Site) with(more extra) Site {
	if s.extra = &more; more.offset.Sign() == 0 && !s.isSegment() {
		s.extra = nil
	}
	return s
}

// Point returns the position, or the start of a segment.
func (s Site) Point() predicates.Point { return s.position() }

// End returns the end of a segment, or else the position.
func (s Site) End() predicates.Point {
	if s.extra == nil {
		return s.position()
	}
	return s.extra.end
}

// Weight returns the multiplicative weight.
func (s Site) Weight() exact.Rat { return s.w }

// Offset returns the additive weight.
func (s Site) Offset() exact.Rat {
	if s.extra == nil {
		return exact.Rat{}
	}
	return s.extra.offset
}

// IsPlain reports whether the site is a point with no offset.
func (s Site) IsPlain() bool { return s.extra == nil }

func (s Site) isSegment() bool {
	return s.extra != nil && (s.extra.end.X.Cmp(s.x) != 0 || s.extra.end.Y.Cmp(s.y) != 0)
}

func allPlain(sites []Site) bool {
	return !slices.ContainsFunc(sites, func(s Site) bool { return !s.IsPlain() })
}

func checkSites(j *job.Job, sites []Site) error {
	for row := range sites {
		if sites[row].w.Sign() <= 0 {
			return fmt.Errorf("row %d: %w", row, ErrWeight)
		}
	}
	return cmp.Or(j.CheckSize(int64(len(sites)), "the input has", "sites"), j.Err())
}
