// Package pointsign gives the four predicates on points one signature, so that a name can pick one.
package pointsign

import "github.com/unround/unround/predicates"

// A Predicate takes points of two or three coordinates. In the plane, Z is unused.
type Predicate struct {
	Points, Axes int
	Sign         func(predicates.Kernel, []predicates.Point3) predicates.Sign
}

func flat(p predicates.Point3) predicates.Point { return predicates.Point{X: p.X, Y: p.Y} }

// ByName has each under the name that the command and the oracle give it.
var ByName = map[string]Predicate{
	"orient2d": {3, 2, func(k predicates.Kernel, p []predicates.Point3) predicates.Sign {
		return k.Orient2D(flat(p[0]), flat(p[1]), flat(p[2]))
	}},
	"orient3d": {4, 3, func(k predicates.Kernel, p []predicates.Point3) predicates.Sign {
		return k.Orient3D(p[0], p[1], p[2], p[3])
	}},
	"incircle": {4, 2, func(k predicates.Kernel, p []predicates.Point3) predicates.Sign {
		return k.InCircle(flat(p[0]), flat(p[1]), flat(p[2]), flat(p[3]))
	}},
	"insphere": {5, 3, func(k predicates.Kernel, p []predicates.Point3) predicates.Sign {
		return k.InSphere(p[0], p[1], p[2], p[3], p[4])
	}},
}
