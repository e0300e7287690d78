package sphere

// Nearly every exact tie comes from a symmetry. The tests here find the common ones from the
// places' own rationals, with no sine and no root. A "no" from any of them proves nothing.

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/trig"
	"github.com/unround/unround/predicates"
)

func equal(x, y exact.Rat) bool { return x.Cmp(y) == 0 }

func equalInSize(x, y exact.Rat) bool { return equal(x.Abs(), y.Abs()) }

func sameAngle(x, y exact.Rat) bool { return trig.Wrap(x.Sub(y)).Sign() == 0 }

func (p *Place) isPole() bool { return equalInSize(p.lat, exact.Int(90)) }

// axes is a set of axes.
type axes uint8

const (
	xAxis axes = 1 << iota
	yAxis
	zAxis
	allAxes = xAxis | yAxis | zAxis
)

func (a axes) has(all axes) bool { return a&all == all }

// next has each axis whose successor is in the set, in the cycle x, y, z.
func (a axes) next() axes { return a>>1 | a&xAxis<<2 }

func axesWhere(x, y, z bool) (set axes) {
	for axis, in := range [...]bool{x, y, z} {
		if in {
			set |= xAxis << axis
		}
	}
	return set
}

// zeros returns the axes on which a place's vector is zero.
func (p *Place) zeros() axes {
	if d := p.direction; d != nil {
		return axesWhere(d[0].Sign() == 0, d[1].Sign() == 0, d[2].Sign() == 0)
	}
	return axesWhere(p.isPole() || equalInSize(p.lon, exact.Int(90)), p.lon.Sign() == 0 || equal(p.lon, exact.Int(180)), p.lat.Sign() == 0)
}

// agreeOn returns the axes on which the unit vectors of two places are plainly equal.
func agreeOn(p, q *Place) axes {
	agree := p.zeros() & q.zeros()
	switch a, b := p.direction, q.direction; {
	case a == nil && b == nil && equalInSize(p.lat, q.lat):
		agree |= axesWhere(equalInSize(p.lon, q.lon), equal(p.lon, q.lon) || equalInSize(p.lon.Add(q.lon), exact.Int(180)), equal(p.lat, q.lat))
	case a != nil && b != nil && equallyLong(predicates.Kernel{}, a, b):
		agree |= axesWhere(equal(a[0], b[0]), equal(a[1], b[1]), equal(a[2], b[2]))
	}
	return agree
}

// pairings are the ways to make two pairs of four.
var pairings = [...][4]int{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}}

// anglesCocircular finds a repeated place, one parallel, one meridian, and two pairs that
// mirror each other in a meridian or in the equator.
func anglesCocircular(p [4]*Place) bool {
	for _, order := range pairings {
		a, b, c, d := p[order[0]], p[order[1]], p[order[2]], p[order[3]]
		firstLevel, secondLevel := equal(a.lat, b.lat), equal(c.lat, d.lat)
		if firstLevel && secondLevel && (equal(a.lat, c.lat) || equal(a.lon, c.lon) && equal(b.lon, d.lon) ||
			equal(a.lon, d.lon) && equal(b.lon, c.lon) || sameAngle(a.lon.Add(b.lon), c.lon.Add(d.lon))) {
			return true
		}
		firstUpright, secondUpright := equal(a.lon, b.lon), equal(c.lon, d.lon)
		if firstLevel && firstUpright || secondLevel && secondUpright ||
			firstUpright && secondUpright && equalInSize(a.lat, b.lat) && equalInSize(c.lat, d.lat) {
			return true
		}
	}
	return onOneMeridian(p[:])
}

func onOneMeridian(places []*Place) bool {
	var first *Place
	for _, p := range places {
		if p.isPole() {
			continue
		}
		if first = cmp.Or(first, p); !equal(p.lon, first.lon) && !equalInSize(p.lon.Sub(first.lon), exact.Int(180)) {
			return false
		}
	}
	return true
}

// anglesOnGreatCircle finds the equator, and a meridian with its opposite.
func anglesOnGreatCircle(p [3]*Place) bool {
	return !slices.ContainsFunc(p[:], func(q *Place) bool { return q.lat.Sign() != 0 }) || onOneMeridian(p[:])
}

// anglesOnDiameter finds three places on one parallel, the first two half a turn apart.
func anglesOnDiameter(p [3]*Place) bool {
	return equal(p[0].lat, p[1].lat) && equal(p[0].lat, p[2].lat) && equalInSize(p[0].lon.Sub(p[1].lon), exact.Int(180))
}

// anglesEquallyApart reports whether a turn about the poles, with or without mirrors in a
// meridian and in the equator, takes the first two places to the last two.
func anglesEquallyApart(p [4]*Place) bool {
	a, b, c, d := p[0], p[1], p[2], p[3]
	matches := func(x, y exact.Rat) bool {
		return equal(x, c.lat) && equal(y, d.lat) || equal(x, d.lat) && equal(y, c.lat)
	}
	return (matches(a.lat, b.lat) || matches(a.lat.Neg(), b.lat.Neg())) &&
		(a.isPole() || b.isPole() || equalInSize(trig.Wrap(a.lon.Sub(b.lon)), trig.Wrap(c.lon.Sub(d.lon))))
}

func samePlace(p, q *Place) bool {
	switch a, b := p.direction, q.direction; {
	case a == nil && b == nil:
		return equal(p.lat, q.lat) && equal(p.lon, q.lon)
	case a != nil && b != nil:
		return a[0].Sign() == b[0].Sign() && a[1].Sign() == b[1].Sign() && a[2].Sign() == b[2].Sign() && parallel(predicates.Kernel{}, origin, a, origin, b)
	}
	return p.vector().minus(q.vector()).isZero()
}
