//go:build ignore

// The polynomials behind the triangulation and its cells. go generate makes stages_gen.go of them.

package delaunay

type (
	length = float64
	area   = float64
)

func dot(ax, ay, bx, by length) area   { return ax*bx + ay*by }
func cross(ax, ay, bx, by length) area { return ax*by - ay*bx }

// orient is positive if a, b and c turn counter-clockwise.
//
//stages:static rat
func orient(ax, ay, bx, by, cx, cy length) area {
	return cross(ax-cx, ay-cy, bx-cx, by-cy)
}

// triple is the determinant of the rows (x, y, z).
func triple(ax, ay length, az area, bx, by length, bz area, cx, cy length, cz area) float64 {
	return az*cross(bx, by, cx, cy) - bz*cross(ax, ay, cx, cy) + cz*cross(ax, ay, bx, by)
}

// lifted is site b as seen from site a, with its height.
func lifted(ax, ay length, aw area, bx, by length, bw area) (x, y length, z area) {
	x, y = bx-ax, by-ay
	return x, y, dot(x, y, x, y) - (bw - aw)
}

// inCircle is positive if d is inside the circle of the counter-clockwise triangle abc.
//
//stages:static
func inCircle(ax, ay, bx, by, cx, cy, dx, dy length) float64 {
	ax, ay, bx, by, cx, cy = ax-dx, ay-dy, bx-dx, by-dy, cx-dx, cy-dy
	return triple(ax, ay, dot(ax, ay, ax, ay), bx, by, dot(bx, by, bx, by), cx, cy, dot(cx, cy, cx, cy))
}

// below is inCircle with weights: it is positive if d is below the plane of a, b and c, once all are lifted.
//
//stages:signs
func below(ax, ay length, aw area, bx, by length, bw area, cx, cy length, cw area, dx, dy length, dw area) float64 {
	ax, ay, az := lifted(dx, dy, dw, ax, ay, aw)
	bx, by, bz := lifted(dx, dy, dw, bx, by, bw)
	cx, cy, cz := lifted(dx, dy, dw, cx, cy, cw)
	return triple(ax, ay, az, bx, by, bz, cx, cy, cz)
}

// belowSplit is below for weights w + v. The square of a float is such a sum of two.
//
//stages:static dd words
func belowSplit(ax, ay length, aw, av area, bx, by length, bw, bv area, cx, cy length, cw, cv area, dx, dy length, dw, dv area) float64 {
	ax, ay, az := lifted(dx, dy, dw, ax, ay, aw)
	bx, by, bz := lifted(dx, dy, dw, bx, by, bw)
	cx, cy, cz := lifted(dx, dy, dw, cx, cy, cw)
	return triple(ax, ay, az-(av-dv), bx, by, bz-(bv-dv), cx, cy, cz-(cv-dv))
}

// belowChord is positive if b is below the chord from a to c, for lifted sites in this order along a line.
//
//stages:signs
func belowChord(ax, ay length, aw area, bx, by length, bw area, cx, cy length, cw area) float64 {
	dx, dy := cx-ax, cy-ay
	ax, ay, az := lifted(bx, by, bw, ax, ay, aw)
	cx, cy, cz := lifted(bx, by, bw, cx, cy, cw)
	return az*dot(cx, cy, dx, dy) - cz*dot(ax, ay, dx, dy)
}

// farther is positive if p has more power from b than from a.
//
//stages:signs
func farther(ax, ay length, aw area, bx, by length, bw area, px, py length) area {
	x, y, z := lifted(ax, ay, aw, bx, by, bw)
	return z - 2*dot(x, y, px-ax, py-ay)
}

// The rest have their origin at site a. A half-plane (u, v, c) is where u·x + v·y ≤ c.

// bisector is the half-plane where a has no more power than b.
//
//stages:dd rat
func bisector(ax, ay length, aw area, bx, by length, bw area) (u, v length, c area) {
	x, y, z := lifted(ax, ay, aw, bx, by, bw)
	return x + x, y + y, z
}

// meet is the point (x, y)/den on the borders of two half-planes. Den is not negative
// at a corner of a polygon whose sides come counter-clockwise.
//
//stages:dd rat
func meet(au, av length, ac area, bu, bv length, bc area) (x, y, den float64) {
	return ac*bv - bc*av, bc*au - ac*bu, cross(au, av, bu, bv)
}

// within is positive if such a corner is inside a third half-plane, even if it is at infinity.
//
//stages:signs
func within(au, av length, ac area, bu, bv length, bc area, cu, cv length, cc area) float64 {
	return triple(au, av, ac, bu, bv, bc, cu, cv, cc)
}

// center is the point (x, y)/den where three sites have equal power.
//
//stages:dd words rat
func center(ax, ay length, aw area, bx, by length, bw area, cx, cy length, cw area) (x, y, den float64) {
	bx, by, bz := lifted(ax, ay, aw, bx, by, bw)
	cx, cy, cz := lifted(ax, ay, aw, cx, cy, cw)
	x, y, den = meet(bx, by, bz, cx, cy, cz)
	return x, y, den + den
}

// centerPower is that power, as num/den.
//
//stages:dd words rat
func centerPower(ax, ay length, aw area, bx, by length, bw area, cx, cy length, cw area) (num, den float64) {
	x, y, root := center(ax, ay, aw, bx, by, bw, cx, cy, cw)
	den = root * root
	return (x*x + y*y) - aw*den, den
}
