package predicates

import "github.com/unround/unround/exact"

// A Point is a point of the plane.
type Point struct{ X, Y exact.Rat }

// A Point3 is a point of space.
type Point3 struct{ X, Y, Z exact.Rat }

// Orient2D is the function [Orient2D] for rationals.
func (k Kernel) Orient2D(a, b, c Point) Sign {
	return orient2dSigns(k, &a.X, &a.Y, &b.X, &b.Y, &c.X, &c.Y)
}

// Orient3D is the function [Orient3D] for rationals.
func (k Kernel) Orient3D(a, b, c, d Point3) Sign {
	return orient3dSigns(k, &a.X, &a.Y, &a.Z, &b.X, &b.Y, &b.Z, &c.X, &c.Y, &c.Z, &d.X, &d.Y, &d.Z)
}

// InCircle is the function [InCircle] for rationals.
func (k Kernel) InCircle(a, b, c, d Point) Sign {
	return incircleSigns(k, &a.X, &a.Y, &b.X, &b.Y, &c.X, &c.Y, &d.X, &d.Y)
}

// InSphere is the function [InSphere] for rationals.
func (k Kernel) InSphere(a, b, c, d, e Point3) Sign {
	return insphereSigns(k, &a.X, &a.Y, &a.Z, &b.X, &b.Y, &b.Z, &c.X, &c.Y, &c.Z, &d.X, &d.Y, &d.Z, &e.X, &e.Y, &e.Z)
}

// PointFromFloat64 returns the point with exactly these coordinates, which must
// be finite.
func PointFromFloat64(x, y float64) (p Point, err error) {
	if p.X, err = exact.FromFloat64(x); err != nil {
		return Point{}, err
	}
	if p.Y, err = exact.FromFloat64(y); err != nil {
		return Point{}, err
	}
	return p, nil
}
