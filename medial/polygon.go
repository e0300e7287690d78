package medial

import (
	"errors"
	"fmt"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A Polygon is its outer ring, and then its holes. A ring may run either way, closed or not, and a corner that
// repeats the last is passed over. Rings may touch at points, but not cross or share a stretch.
type Polygon [][]predicates.Point

// PolygonFromFloat64 returns the polygon of some finite rings.
func PolygonFromFloat64(rings ...[][2]float64) (Polygon, error) {
	polygon, row := make(Polygon, len(rings)), 0
	for i, ring := range rings {
		for _, p := range ring {
			x, errX := exact.FromFloat64(p[0])
			y, errY := exact.FromFloat64(p[1])
			if errX != nil || errY != nil {
				return nil, fmt.Errorf("row %d: %w", row, exact.ErrNotFinite)
			}
			polygon[i], row = append(polygon[i], predicates.Point{X: x, Y: y}), row+1
		}
	}
	return polygon, nil
}

// The faults of an outline. All but the first come in an [OutlineError].
var (
	ErrEmpty    = errors.New("there are no corners")
	ErrFlat     = errors.New("a ring has fewer than three different corners")
	ErrCrossing = errors.New("the outline crosses itself")
	ErrOverlap  = errors.New("the outline runs along itself, and so is not simple")
	ErrHole     = errors.New("a hole lies outside its polygon, or in another hole")
)

// An OutlineError says where a polygon is not valid.
type OutlineError struct {
	Err  error
	Rows []int // of the corner at fault, or of those at which the two sides at fault start, ascending
	At   predicates.Point
}

func (e *OutlineError) Error() string {
	text := fmt.Sprintf("%v, at (%s, %s)", e.Err, spell(e.At.X), spell(e.At.Y))
	switch len(e.Rows) {
	case 0:
		return text
	case 1:
		return fmt.Sprintf("row %d: %s", e.Rows[0], text)
	}
	return fmt.Sprintf("row %d: %s, on the sides from rows %[1]d and %[3]d", e.Rows[0], text, e.Rows[1])
}

func (e *OutlineError) Unwrap() error { return e.Err }

// spell is exact where that is short.
func spell(x exact.Rat) string {
	if text := x.String(); len(text) <= 12 {
		return text
	}
	return x.Decimal(17)
}

const none = -1

// frameBits keeps the formulas, of degree at most 8, within float64.
const frameBits = 100

// A pointSet is the corners of one polygon in the numbers of each stage. A point is an index into it.
type pointSet struct {
	firstRow int
	frame    frame.Frame
	at       []predicates.Point
	coarse   [][2]exact.Interval
	fine     [][2]dd.Interval
}

func (p Polygon) size() (corners int) {
	for _, ring := range p {
		corners += len(ring)
	}
	return corners
}

func newPointSet(j *job.Job, polygon Polygon, firstRow int) (*pointSet, error) {
	n := polygon.size()
	s := &pointSet{firstRow: firstRow, at: make([]predicates.Point, 0, n), coarse: make([][2]exact.Interval, n), fine: make([][2]dd.Interval, n)}
	for _, ring := range polygon {
		s.at = append(s.at, ring...)
	}
	if s.enclose(j) {
		return s, j.Err()
	}
	s.frame = frame.Fit(n, func(i int) (predicates.Point, exact.Rat) {
		if j.Err() != nil {
			return predicates.Point{}, exact.Rat{}
		}
		return s.at[i], exact.Rat{}
	}, frameBits)
	for i := 0; i < n && j.Err() == nil; i++ {
		s.at[i] = s.frame.In(s.at[i])
	}
	s.enclose(j)
	return s, j.Err()
}

// enclose fills in the floats, and reports whether they are exact and of a size that needs no frame.
func (s *pointSet) enclose(j *job.Job) (suffice bool) {
	suffice = true
	var largest float64
	for i := 0; i < len(s.at) && j.Err() == nil; i++ {
		for axis, x := range [...]exact.Rat{s.at[i].X, s.at[i].Y} {
			pair := stage.DD(x)
			if s.fine[i][axis], s.coarse[i][axis] = pair, exact.Exactly(pair.Hi); pair != dd.Float(pair.Hi) {
				s.coarse[i][axis], suffice = x.Interval(), false
			}
			largest = max(largest, math.Abs(pair.Hi))
		}
	}
	return suffice && 0x1p-40 < largest && largest < 1<<frameBits
}

func (s *pointSet) samePlace(a, b int32) bool {
	return s.at[a].X.Cmp(s.at[b].X) == 0 && s.at[a].Y.Cmp(s.at[b].Y) == 0
}

func (s *pointSet) fault(err error, at predicates.Point, points ...int32) error {
	e := &OutlineError{Err: err, At: s.frame.Out(at)}
	for _, p := range points {
		e.Rows = append(e.Rows, s.firstRow+int(p))
	}
	return e
}

// A strand is a side as it was given, turned so that the inside is on its left.
type strand struct{ from, to, row int32 }

// strands returns those of all rings.
func (s *pointSet) strands(j *job.Job, polygon Polygon) ([]strand, error) {
	all, start := make([]strand, 0, len(s.at)), int32(0)
	for i, ring := range polygon {
		first, end := len(all), start+int32(len(ring))
		from := start
		for to := start + 1; to < end; to++ {
			if !s.samePlace(from, to) {
				all, from = append(all, strand{from, to, from}), to
			}
		}
		if len(ring) > 0 && !s.samePlace(from, start) {
			all = append(all, strand{from, start, from})
		}
		sides := all[first:]
		if len(ring) > 0 && len(sides) < 3 {
			return nil, s.fault(ErrFlat, s.at[start], start)
		}
		if len(ring) > 0 && s.isClockwise(j, sides) == (i == 0) {
			for k, side := range sides {
				sides[k].from, sides[k].to = side.to, side.from
			}
		}
		start = end
	}
	return all, j.Err()
}

// isClockwise goes by the area, since the turn at one corner misleads where a ring touches itself.
func (s *pointSet) isClockwise(j *job.Job, ring []strand) bool {
	var near dd.Interval
	for _, side := range ring {
		a, b := &s.fine[side.from], &s.fine[side.to]
		near = near.Add(a[0].Add(b[0]).Mul(b[1].Sub(a[1])))
	}
	if sign, sure := near.Sign(); sure {
		return sign < 0
	}
	var area exact.Rat
	for i := 0; i < len(ring) && j.Err() == nil; i++ {
		a, b := s.at[ring[i].from], s.at[ring[i].to]
		area = area.Add(a.X.Add(b.X).Mul(b.Y.Sub(a.Y)))
	}
	return area.Sign() < 0
}
