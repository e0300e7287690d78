//go:build ignore

// The polynomials behind the medial axis. go generate makes stages_gen.go of them.

package medial

type (
	length = float64
	area   = float64
)

func dot(ax, ay, bx, by length) area   { return ax*bx + ay*by }
func cross(ax, ay, bx, by length) area { return ax*by - ay*bx }

// turn is positive if the direction from c to d is counter-clockwise of that from a to b.
//
//stages:signs
func turn(ax, ay, bx, by, cx, cy, dx, dy length) area { return cross(bx-ax, by-ay, dx-cx, dy-cy) }

// ahead is positive if a is farther than b in the direction (x, y).
//
//stages:signs
func ahead(x, y, ax, ay, bx, by length) area { return dot(x, y, ax-bx, ay-by) }

// normal points to the left of the side from a to b, and is as long.
//
//stages:interval running algebraic
func normal(ax, ay, bx, by length) (x, y length, squared area) {
	x, y = ay-by, bx-ax
	return x, y, dot(x, y, x, y)
}

// winding is positive if three directions (x, y), each with its length l, come counter-clockwise.
//
//stages:interval running algebraic
func winding(ax, ay, al, bx, by, bl, cx, cy, cl length) float64 {
	return al*cross(bx, by, cx, cy) + bl*cross(cx, cy, ax, ay) + cl*cross(ax, ay, bx, by)
}

// bisector is the line u·x + v·y = k of the points that are as far left of two lines, with its origin at a. Each line
// is a point, a normal and the normal's length. Taking these differences first keeps the bounds tight on nearly parallel lines.
//
//stages:interval running algebraic
func bisector(ax, ay, au, av, al, bx, by, bu, bv, bl length) (u, v, k float64) {
	return al*bu - bl*au, al*bv - bl*av, al * dot(bu, bv, bx-ax, by-ay)
}

// meet is the point (x, y)/den on two such lines. If they share their a, den has the sign of the winding of the three normals.
//
//stages:interval running algebraic
func meet(au, av length, ak area, bu, bv length, bk area) (x, y, den float64) {
	return ak*bv - bk*av, bk*au - ak*bu, cross(au, av, bu, bv)
}

// A circle through a corner has its centre in some unit direction u from there. It touches another
// site if its curvature is ((x, y)·u + w)/k, for four numbers of that site, with g = x² + y² − w².

// balance is the line (x, y)·u + w = 0 on which two such curvatures are equal, and its own g.
//
//stages:interval running algebraic
func balance(ax, ay, aw length, ak, ag area, bx, by, bw length, bk, bg area) (x, y, w, g float64) {
	g = bk*bk*ag + ak*ak*bg + 2*(ak*bk)*(aw*bw-dot(ax, ay, bx, by))
	return bk*ax - ak*bx, bk*ay - ak*by, bk*aw - ak*bw, g
}

// onUnitCircle is the point (ux, uy)/l where such a line meets the unit circle, given a square root
// of its g. With the positive root, (x, y)·u grows as u turns counter-clockwise.
//
//stages:interval running algebraic
func onUnitCircle(x, y, w, root length) (ux, uy, l area) {
	return root*y - w*x, -(root*x + w*y), dot(x, y, x, y)
}

// inner is the product of two vectors of three numbers.
//
//stages:interval running algebraic
func inner(ax, ay, az, bx, by, bz length) area { return dot(ax, ay, bx, by) + az*bz }
