package sphere

// The ties of ties.go, for places that are given as directions.

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A direction is a vector of any length, as it was given.
type direction [3]exact.Rat

var origin = new(direction)

func equalDots(k predicates.Kernel, a, b, c, d *direction) bool {
	return dotGapSigns(k, &a[0], &a[1], &a[2], &b[0], &b[1], &b[2], &c[0], &c[1], &c[2], &d[0], &d[1], &d[2]) == 0
}

func equallyLong(k predicates.Kernel, a, b *direction) bool {
	return a == b || equalDots(k, a, a, b, b)
}

// parallel reports whether b − a and d − c are.
func parallel(k predicates.Kernel, a, b, c, d *direction) bool {
	x, y, z := skewSigns(k, &a[0], &a[1], &a[2], &b[0], &b[1], &b[2], &c[0], &c[1], &c[2], &d[0], &d[1], &d[2])
	return x|y|z == 0
}

func coplanar(k predicates.Kernel, a, b, c, d *direction) bool {
	return volumeSigns(k, &a[0], &a[1], &a[2], &b[0], &b[1], &b[2], &c[0], &c[1], &c[2], &d[0], &d[1], &d[2]) == 0
}

// directionsCocircular finds one great circle, a plane through directions of one length, and
// two parallel chords that each join directions of one length, as a mirror makes them.
func directionsCocircular(k predicates.Kernel, p [4]*Place) bool {
	for _, order := range pairings {
		a, b, c, d := p[order[0]].direction, p[order[1]].direction, p[order[2]].direction, p[order[3]].direction
		if equallyLong(k, a, b) && equallyLong(k, c, d) &&
			(parallel(k, a, b, c, d) || equallyLong(k, a, c) && coplanar(k, a, b, c, d)) {
			return true
		}
	}
	a, b, c, d := p[0].direction, p[1].direction, p[2].direction, p[3].direction
	if parallel(k, origin, a, origin, b) {
		return coplanar(k, origin, a, c, d)
	}
	return coplanar(k, origin, a, b, c) && coplanar(k, origin, a, b, d)
}

// directionsEquallyApart reports whether the first two directions have the lengths and the
// dot product of the last two.
func directionsEquallyApart(k predicates.Kernel, p [4]*Place) bool {
	a, b, c, d := p[0].direction, p[1].direction, p[2].direction, p[3].direction
	return (equallyLong(k, a, c) && equallyLong(k, b, d) || equallyLong(k, a, d) && equallyLong(k, b, c)) &&
		equalDots(k, a, b, c, d)
}
