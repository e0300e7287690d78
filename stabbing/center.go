package stabbing

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/words"
	"github.com/unround/unround/predicates"
)

// A triple is three ends that are not on a line. It stands for the circle through them.
type triple [3]int32

func (s *endSet) endDD(end int32) (x, y dd.Interval) {
	return stage.DD(s.exact[end].X), stage.DD(s.exact[end].Y)
}

func (s *endSet) endWords(to *[2]words.Dyadic, end int32) {
	stage.Dyadic(&to[0], s.exact[end].X)
	stage.Dyadic(&to[1], s.exact[end].Y)
}

func (s *endSet) centerOf(t triple) predicates.Point {
	p, q, r := &s.exact[t[0]], &s.exact[t[1]], &s.exact[t[2]]
	x, y, den := circumcenterRat(p.X, p.Y, q.X, q.Y, r.X, r.Y)
	return predicates.Point{X: x.MustQuo(den), Y: y.MustQuo(den)}
}

func (s *endSet) centerDD(t triple) (x, y dd.Interval) {
	px, py := s.endDD(t[0])
	qx, qy := s.endDD(t[1])
	rx, ry := s.endDD(t[2])
	x, y, den := offsetDD(px, py, qx, qy, rx, ry)
	return x.Quo(den).Add(px), y.Quo(den).Add(py)
}

// centerInterval encloses a centre. Any enclosure is right, but a wide one would leave many tests in doubt.
func (s *endSet) centerInterval(t triple) intervalPoint {
	p, q, r := &s.intervals[t[0]], &s.intervals[t[1]], &s.intervals[t[2]]
	if x, y, den := offsetInterval(p.x, p.y, q.x, q.y, r.x, r.y); isNarrow(den) {
		return intervalPoint{x.Quo(den).Add(p.x), y.Quo(den).Add(p.y)}
	}
	x, y := s.centerDD(t)
	if center := (intervalPoint{stage.Coarse(x), stage.Coarse(y)}); isNarrow(center.x.Abs().Add(center.y.Abs())) {
		return center
	}
	return intervalsOf(s.centerOf(t))
}

func isNarrow(x exact.Interval) bool { return x.Radius() < 0x1p-24*x.Abs().Mid() }

// roundCenter returns the float64s nearest to a centre, once it has left a frame.
func (s *endSet) roundCenter(out *frame.Frame, t triple) (x, y float64) {
	nearX, nearY := s.centerDD(t)
	x, sureX := out.Round(0, nearX)
	y, sureY := out.Round(1, nearY)
	if sureX && sureY {
		return x, y
	}
	var p, q, r [2]words.Dyadic
	s.endWords(&p, t[0])
	s.endWords(&q, t[1])
	s.endWords(&r, t[2])
	var exactX, exactY words.Surd
	circumcenterWords(&exactX.A, &exactY.A, &exactX.C, &p[0], &p[1], &q[0], &q[1], &r[0], &r[1])
	exactY.C.Set(&exactX.C)
	x, sureX = out.RoundSurd(0, &exactX)
	if y, sureY = out.RoundSurd(1, &exactY); sureX && sureY {
		return x, y
	}
	center := out.Out(s.centerOf(t))
	return center.X.Float64(), center.Y.Float64()
}
