//go:build ignore

// The polynomials of the sphere. go generate makes stages_gen.go of them.

package sphere

type (
	length = float64
	area   = float64
)

func dot(ax, ay, az, bx, by, bz float64) float64 { return ax*bx + ay*by + az*bz }

func cross(ax, ay, az, bx, by, bz length) (x, y, z area) {
	return ay*bz - az*by, az*bx - ax*bz, ax*by - ay*bx
}

// These take unit vectors, or others with no part larger than 1.

// normal points to the side from which a, b and c turn counter-clockwise.
//
//stages:units
func normal(ax, ay, az, bx, by, bz, cx, cy, cz length) (x, y, z area) {
	return cross(bx-ax, by-ay, bz-az, cx-ax, cy-ay, cz-az)
}

// projectedTurn is positive if a, b and c turn counter-clockwise as seen from far off towards v.
//
//stages:units
func projectedTurn(ax, ay, az, bx, by, bz, cx, cy, cz, vx, vy, vz length) float64 {
	x, y, z := normal(ax, ay, az, bx, by, bz, cx, cy, cz)
	return dot(x, y, z, vx, vy, vz)
}

// ahead is positive if a is farther than b towards v.
//
//stages:units
func ahead(ax, ay, az, bx, by, bz, vx, vy, vz length) area {
	return dot(ax-bx, ay-by, az-bz, vx, vy, vz)
}

// above is positive if d is on the side of their plane that the normal points to.
//
//stages:units
func above(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz length) float64 {
	return projectedTurn(ax, ay, az, bx, by, bz, cx, cy, cz, dx-ax, dy-ay, dz-az)
}

// between is positive if p is within the smallest cap through a and b.
//
//stages:units
func between(ax, ay, az, bx, by, bz, px, py, pz length) area {
	return dot(ax-px, ay-py, az-pz, px-bx, py-by, pz-bz)
}

// turn is positive if c is to the left of the great circle from a to b.
//
//stages:units
func turn(ax, ay, az, bx, by, bz, cx, cy, cz length) float64 {
	return projectedTurn(ax, ay, az, bx, by, bz, cx, cy, cz, ax, ay, az)
}

// sameWay is positive if, of places on one circle, o, p and q go round it as o, a and b do.
//
//stages:units
func sameWay(ox, oy, oz, px, py, pz, qx, qy, qz, ax, ay, az, bx, by, bz length) float64 {
	x, y, z := normal(ox, oy, oz, px, py, pz, qx, qy, qz)
	return projectedTurn(ox, oy, oz, ax, ay, az, bx, by, bz, x, y, z)
}

// sameBearing is positive if a and b lie within a quarter turn of each other, as seen from o.
//
//stages:units
func sameBearing(ox, oy, oz, ax, ay, az, bx, by, bz length) float64 {
	ux, uy, uz := cross(ox, oy, oz, ax-ox, ay-oy, az-oz)
	vx, vy, vz := cross(ox, oy, oz, bx-ox, by-oy, bz-oz)
	return dot(ux, uy, uz, vx, vy, vz)
}

//stages:units
func squaredChord(ax, ay, az, bx, by, bz length) area {
	return dot(ax-bx, ay-by, az-bz, ax-bx, ay-by, az-bz)
}

// longer is positive if the chord from a to b is longer than that from c to d.
//
//stages:units
func longer(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz length) area {
	return squaredChord(ax, ay, az, bx, by, bz) - squaredChord(cx, cy, cz, dx, dy, dz)
}

// squaredDiameter is that of the circle through a, b and c, as a fraction.
//
//stages:units
func squaredDiameter(ax, ay, az, bx, by, bz, cx, cy, cz length) (num, den float64) {
	ab, bc, ca := squaredChord(bx, by, bz, ax, ay, az), squaredChord(cx, cy, cz, bx, by, bz), squaredChord(cx, cy, cz, ax, ay, az)
	x, y, z := normal(ax, ay, az, bx, by, bz, cx, cy, cz)
	return ab * bc * ca, dot(x, y, z, x, y, z)
}

// These take directions as they were given, of any length.

//stages:signs
func dotGap(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz length) area {
	return dot(ax, ay, az, bx, by, bz) - dot(cx, cy, cz, dx, dy, dz)
}

//stages:signs
func skew(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz length) (x, y, z area) {
	return cross(bx-ax, by-ay, bz-az, dx-cx, dy-cy, dz-cz)
}

//stages:signs
func volume(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz length) float64 {
	return above(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz)
}
