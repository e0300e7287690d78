package envelope

//go:generate go run ../../../internal/stagegen formulas.go stages_gen.go

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A Site is a segment, or a point if its ends are equal. It reaches a point at time
// (distance − Offset)/Weight.
type Site struct {
	From, To       predicates.Point
	Weight, Offset exact.Rat
}

func (s *Site) isSegment() bool { return comparePoints(s.From, s.To) != 0 }

type number = exact.Algebraic

type vector struct{ x, y number }

func vectorOf(p predicates.Point) vector { return vector{p.X.Algebraic(), p.Y.Algebraic()} }

func (u vector) add(v vector) vector   { return vector{u.x.Add(v.x), u.y.Add(v.y)} }
func (u vector) sub(v vector) vector   { return vector{u.x.Sub(v.x), u.y.Sub(v.y)} }
func (u vector) times(k number) vector { return vector{u.x.Mul(k), u.y.Mul(k)} }
func (u vector) dot(v vector) number   { return u.x.Mul(v.x).Add(u.y.Mul(v.y)) }
func (u vector) cross(v vector) number { return u.x.Mul(v.y).Sub(u.y.Mul(v.x)) }
func (u vector) left() vector          { return vector{u.y.Neg(), u.x} }
func (u vector) isZero() bool          { return u.x.Sign() == 0 && u.y.Sign() == 0 }

// inverse is for a number known not to be zero.
func inverse(x number) number {
	y, _ := x.Inverse()
	return y
}

func (u vector) length() number {
	root, _ := u.dot(u).Sqrt()
	return root
}

// An event is a place and a time.
type event struct {
	vector
	t number
}

// A site is a Site in the frames.
type site struct {
	ends   [2]vector
	along  vector // from the first end to the second
	length number
	w, a   number
	row    int
	given  *Site
	siteIntervals
}

func newSite(s Site, row int) site {
	made := site{ends: [2]vector{vectorOf(s.From), vectorOf(s.To)}, w: s.Weight.Algebraic(), a: s.Offset.Algebraic(), row: row, given: &s}
	if made.segment = s.isSegment(); made.segment {
		made.along = made.ends[1].sub(made.ends[0])
		made.length = made.along.length()
	}
	made.enclose()
	return made
}

// radius returns how far the front has come at a time. It is negative before the site's birth.
func (s *site) radius(t number) number { return s.w.Mul(t).Add(s.a) }

func (s *site) distance(p vector) number {
	from := p.sub(s.ends[0])
	if !s.segment || from.dot(s.along).Sign() <= 0 {
		return from.length()
	}
	if to := p.sub(s.ends[1]); to.dot(s.along).Sign() >= 0 {
		return to.length()
	}
	across := s.along.cross(from)
	if across.Sign() < 0 {
		across = across.Neg()
	}
	return across.Mul(inverse(s.length))
}

// wayTo returns the vector to a point from the site's nearest.
func (s *site) wayTo(p vector) vector {
	from := p.sub(s.ends[0])
	if !s.segment || from.dot(s.along).Sign() <= 0 {
		return from
	}
	if to := p.sub(s.ends[1]); to.dot(s.along).Sign() >= 0 {
		return to
	}
	return s.along.left().times(s.along.cross(from).Mul(inverse(s.along.dot(s.along))))
}

func (s *site) time(p vector) number { return s.distance(p).Sub(s.a).Mul(inverse(s.w)) }

// A surface is a part of a site, as 8·site + part.
type surface int32

// The first four parts are fronts. The others are the upright planes that part them: a
// wall across each end of a segment, and the spine along it. A point has only a startCone.
const (
	startCone surface = iota
	endCone
	leftSide
	rightSide
	startWall
	endWall
	spine
	partsPerSite = 8
)

func surfaceOf(site int32, part surface) surface { return surface(site)*partsPerSite + part }

func (f surface) site() int32   { return int32(f / partsPerSite) }
func (f surface) part() surface { return f % partsPerSite }
func (f surface) isCone() bool  { return f.part() <= endCone }
func (f surface) isSide() bool  { return f.isFront() && !f.isCone() }
func (f surface) isFront() bool { return f.part() <= rightSide }

// anchor returns the apex of a cone, or a point of the segment that a plane is built on.
func (s *site) anchor(part surface) vector {
	if part == endCone || part == endWall {
		return s.ends[1]
	}
	return s.ends[0]
}

// normal returns the normal of a plane, as long as the segment. A side's points outward.
func (s *site) normal(part surface) vector {
	switch part {
	case leftSide, spine:
		return s.along.left()
	case rightSide:
		return vector{s.along.y, s.along.x.Neg()}
	default:
		return s.along
	}
}
