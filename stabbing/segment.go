package stabbing

import (
	"cmp"
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// A Segment is its two ends, which may coincide.
type Segment [2]predicates.Point

// SegmentFromFloat64 returns the segment with exactly these ends.
func SegmentFromFloat64(x1, y1, x2, y2 float64) (s Segment, err error) {
	if s[0], err = predicates.PointFromFloat64(x1, y1); err != nil {
		return s, err
	}
	s[1], err = predicates.PointFromFloat64(x2, y2)
	return s, err
}

// Options adjusts a run. The zero value is ready to use, and no option changes an answer.
type Options struct {
	// Jobs is the number of threads; 0 means all cores.
	Jobs int
	// MaxSize is the most segments, sides of polygons or pieces of edges to allow; 0 means
	// DefaultMaxSize. Past it, the run stops with an error that wraps exact.ErrTooLarge.
	MaxSize int
	// Progress, if not nil, is called on the caller's goroutine as each phase
	// starts and advances. A total of 0 means unknown.
	Progress func(phase string, done, total int)
	// Stats, if not nil, has the decisions of each arithmetic stage added to it.
	Stats *predicates.Stats
}

// DefaultMaxSize allows all the classes of a thousand segments.
const DefaultMaxSize = 5_000_000

// largestSize lets an int32 hold six counters for each segment.
const largestSize = 1 << 28

// ErrNoSegments is returned for an empty input.
var ErrNoSegments = errors.New("there are no segments")

const none = -1

// frameBits keeps circumcentres and the tests on them within the range of float64.
const frameBits = 80

// An endSet is the ends of the segments, moved into a frame. Within the package the
// segments are in a random order that is the same on every run, and segment s has the
// ends 2s and 2s+1.
type endSet struct {
	frame     frame.Frame
	rows      []int32
	exact     []predicates.Point
	intervals []intervalPoint
	index     func() *segmentIndex // built when first needed
}

type intervalPoint struct{ x, y exact.Interval }

func intervalsOf(p predicates.Point) intervalPoint {
	return intervalPoint{p.X.Interval(), p.Y.Interval()}
}

func (p intervalPoint) left() intervalPoint { return intervalPoint{p.y.Neg(), p.x} }
func (p intervalPoint) minus(q intervalPoint) intervalPoint {
	return intervalPoint{p.x.Sub(q.x), p.y.Sub(q.y)}
}
func (p intervalPoint) dot(q intervalPoint) exact.Interval   { return p.x.Mul(q.x).Add(p.y.Mul(q.y)) }
func (p intervalPoint) cross(q intervalPoint) exact.Interval { return p.x.Mul(q.y).Sub(p.y.Mul(q.x)) }

func minus(p, q predicates.Point) predicates.Point {
	return predicates.Point{X: p.X.Sub(q.X), Y: p.Y.Sub(q.Y)}
}
func plus(p, q predicates.Point) predicates.Point {
	return predicates.Point{X: p.X.Add(q.X), Y: p.Y.Add(q.Y)}
}
func leftOf(p predicates.Point) predicates.Point { return predicates.Point{X: p.Y.Neg(), Y: p.X} }
func dot(p, q predicates.Point) exact.Rat        { return p.X.Mul(q.X).Add(p.Y.Mul(q.Y)) }
func cross(p, q predicates.Point) exact.Rat      { return p.X.Mul(q.Y).Sub(p.Y.Mul(q.X)) }

func scaled(p predicates.Point, k exact.Rat) predicates.Point {
	return predicates.Point{X: p.X.Mul(k), Y: p.Y.Mul(k)}
}

func midpoint(p, q predicates.Point) predicates.Point {
	return predicates.Point{X: p.X.Add(q.X).Shift(-1), Y: p.Y.Add(q.Y).Shift(-1)}
}

func squaredDistance(p, q predicates.Point) exact.Rat {
	d := minus(p, q)
	return dot(d, d)
}

func samePoint(p, q predicates.Point) bool { return p.X.Cmp(q.X) == 0 && p.Y.Cmp(q.Y) == 0 }

func start(ctx context.Context, segments []Segment, opts Options) (*job.Job, *endSet, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	if len(segments) == 0 {
		return nil, nil, ErrNoSegments
	}
	if err := cmp.Or(j.CheckSize(int64(len(segments)), "the input has", "segments"), j.Err()); err != nil {
		return nil, nil, err
	}
	s := &endSet{frame: frame.Fit(2*len(segments), func(site int) (predicates.Point, exact.Rat) {
		return segments[site/2][site%2], exact.Rat{}
	}, frameBits)}
	s.exact, s.intervals = make([]predicates.Point, 0, 2*len(segments)), make([]intervalPoint, 0, 2*len(segments))
	for _, row := range rand.New(rand.NewPCG(uint64(len(segments)), 4)).Perm(len(segments)) {
		s.rows = append(s.rows, int32(row))
		for _, end := range segments[row] {
			end = s.frame.In(end)
			s.exact, s.intervals = append(s.exact, end), append(s.intervals, intervalsOf(end))
		}
	}
	s.index = sync.OnceValue(s.newIndex)
	return j, s, nil
}

// prefix returns the first n segments as a set of their own.
func (s *endSet) prefix(n int32) *endSet {
	part := &endSet{frame: s.frame, rows: s.rows[:n], exact: s.exact[:2*n], intervals: s.intervals[:2*n]}
	part.index = sync.OnceValue(part.newIndex)
	return part
}

func (s *endSet) siteOf(end int32) int { return int(2*s.rows[end/2] + end&1) }

// sitesOf returns the user's numbers of some ends, ascending.
func (s *endSet) sitesOf(ends []int32) []int {
	sites := make([]int, len(ends))
	for i, end := range ends {
		sites[i] = s.siteOf(end)
	}
	slices.Sort(sites)
	return sites
}

// squareOut maps a squared length back to the user's units.
func (s *endSet) squareOut(squared exact.Rat) exact.Rat {
	return squared.Mul(s.frame.Unit()).Mul(s.frame.Unit())
}

// A line is the points p with normal·p = offset. Its positive side is where normal·p is greater.
type line struct {
	normal predicates.Point
	offset exact.Rat
}

// bisector is positive where near is nearer than far.
func (s *endSet) bisector(near, far int32) line {
	p, q := s.exact[near], s.exact[far]
	d := minus(p, q)
	return line{plus(d, d), dot(d, plus(p, q))}
}

// direction has the positive side on its left.
func (l line) direction() predicates.Point {
	return predicates.Point{X: l.normal.Y, Y: l.normal.X.Neg()}
}

// meet returns the common point of two lines as p/scale. The scale is 0 if they are parallel.
func (l line) meet(m line) (p predicates.Point, scale exact.Rat) {
	return minus(scaled(m.direction(), l.offset), scaled(l.direction(), m.offset)), cross(l.normal, m.normal)
}

// corner needs lines that are not parallel.
func (l line) corner(m line) predicates.Point {
	p, scale := l.meet(m)
	return predicates.Point{X: p.X.MustQuo(scale), Y: p.Y.MustQuo(scale)}
}
