//go:build ignore

// The polynomials behind the predicates. go generate makes stages_gen.go of them.

package predicates

type (
	length = float64
	area   = float64
)

func dot(ax, ay, bx, by length) area   { return ax*bx + ay*by }
func cross(ax, ay, bx, by length) area { return ax*by - ay*bx }

//stages:signs float
func orient2d(ax, ay, bx, by, cx, cy length) float64 {
	return cross(ax-cx, ay-cy, bx-cx, by-cy)
}

// triple is the determinant of the rows (x, y, z).
func triple(ax, ay, az, bx, by, bz, cx, cy, cz float64) float64 {
	return az*cross(bx, by, cx, cy) - bz*cross(ax, ay, cx, cy) + cz*cross(ax, ay, bx, by)
}

//stages:signs float
func orient3d(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz length) float64 {
	return triple(ax-dx, ay-dy, az-dz, bx-dx, by-dy, bz-dz, cx-dx, cy-dy, cz-dz)
}

func lifted(x, y length) (length, length, area) { return x, y, x*x + y*y }

//stages:signs float
func incircle(ax, ay, bx, by, cx, cy, dx, dy length) float64 {
	ax, ay, aLift := lifted(ax-dx, ay-dy)
	bx, by, bLift := lifted(bx-dx, by-dy)
	cx, cy, cLift := lifted(cx-dx, cy-dy)
	return triple(ax, ay, aLift, bx, by, bLift, cx, cy, cLift)
}

func lifted3(x, y, z length) (length, length, length, area) { return x, y, z, x*x + y*y + z*z }

//stages:signs float
func insphere(ax, ay, az, bx, by, bz, cx, cy, cz, dx, dy, dz, ex, ey, ez length) float64 {
	ax, ay, az, aLift := lifted3(ax-ex, ay-ey, az-ez)
	bx, by, bz, bLift := lifted3(bx-ex, by-ey, bz-ez)
	cx, cy, cz, cLift := lifted3(cx-ex, cy-ey, cz-ez)
	dx, dy, dz, dLift := lifted3(dx-ex, dy-ey, dz-ez)
	abc, abd := triple(ax, ay, az, bx, by, bz, cx, cy, cz), triple(ax, ay, az, bx, by, bz, dx, dy, dz)
	acd, bcd := triple(ax, ay, az, cx, cy, cz, dx, dy, dz), triple(bx, by, bz, cx, cy, cz, dx, dy, dz)
	return (dLift*abc - cLift*abd) + (bLift*acd - aLift*bcd)
}

// inside is positive for a point p within the circle.
//
//stages:signs
func inside(x, y length, r2 area, px, py length) area {
	return r2 - dot(px-x, py-y, px-x, py-y)
}

// chord describes how circle b meets circle a, with the origin at a's centre.
// Their common points lie on the line 2d·p = h, at
//
//	p = (h·d ± √disc·d⊥) / (2·dd),  d⊥ = (−dy, dx),
//
// where + is the point at which a, followed counter-clockwise, leaves b.
//
//stages:interval static rat
func chord(ax, ay length, ar2 area, bx, by length, br2 area) (dx, dy length, dd, h area, disc float64) {
	dx, dy = bx-ax, by-ay
	dd = dot(dx, dy, dx, dy)
	h = dd + (ar2 - br2)
	return dx, dy, dd, h, 4*ar2*dd - h*h
}

// relation adds gap, which tells circles side by side from nested ones when disc ≤ 0.
//
//stages:signs
func relation(ax, ay length, ar2 area, bx, by length, br2 area) (disc float64, gap area) {
	_, _, dd, _, disc := chord(ax, ay, ar2, bx, by, br2)
	return disc, dd - (ar2 + br2)
}

// againstLine places a common point p of circles a and b against the line 2n·p = m:
//
//	(2n·p − m)·dd = rational ± radical·√disc,  norm·dd = rational² − radical²·disc.
func againstLine(ax, ay length, ar2 area, bx, by length, br2 area, nx, ny length, m area) (dd, disc, rational, radical, norm float64) {
	dx, dy, dd, h, disc := chord(ax, ay, ar2, bx, by, br2)
	radical = cross(dx, dy, nx, ny)
	ux, uy := h*nx-m*dx, h*ny-m*dy
	return dd, disc, dot(ux, uy, dx, dy), radical, dot(ux, uy, ux, uy) - 4*ar2*(radical*radical)
}

// crossingInside is positive for a crossing of a and b within circle c.
//
//stages:signs
func crossingInside(ax, ay length, ar2 area, bx, by length, br2 area, cx, cy length, cr2 area) (dd, disc, rational, radical, norm float64) {
	nx, ny, _, m, _ := chord(ax, ay, ar2, cx, cy, cr2)
	return againstLine(ax, ay, ar2, bx, by, br2, nx, ny, m)
}

// oppositeOutside is positive if the point of a opposite the crossing is outside c.
//
//stages:signs
func oppositeOutside(ax, ay length, ar2 area, bx, by length, br2 area, cx, cy length, cr2 area) (dd, disc, rational, radical, norm float64) {
	nx, ny, nn, _, _ := chord(ax, ay, ar2, cx, cy, cr2)
	return againstLine(ax, ay, ar2, bx, by, br2, nx, ny, (cr2-ar2)-nn)
}

// crossingLeft is positive for a crossing to the left of the line from p to q.
//
//stages:signs
func crossingLeft(ax, ay length, ar2 area, bx, by length, br2 area, px, py, qx, qy length) (dd, disc, rational, radical, norm float64) {
	nx, ny := py-qy, qx-px
	return againstLine(ax, ay, ar2, bx, by, br2, nx, ny, 2*dot(nx, ny, px-ax, py-ay))
}

// crossingAbove is positive for a crossing higher than the centre of a.
//
//stages:signs
func crossingAbove(ax, ay length, ar2 area, bx, by length, br2 area) (dd, disc, rational, radical, norm float64) {
	dx, dy, dd, h, disc := chord(ax, ay, ar2, bx, by, br2)
	return dd, disc, h * dy, dx, h*h - 4*ar2*(dx*dx)
}

// concurrence compares the chords that b and c cut in circle a. They meet on the
// circle if norm is 0. That point is to the left of b's axis if alongB·turn < 0,
// and of c's if alongC·turn > 0. Parallel chords face the same way if aligned > 0.
//
//stages:signs
func concurrence(ax, ay length, ar2 area, bx, by length, br2 area, cx, cy length, cr2 area) (norm, turn, aligned, alongB, alongC, discB, discC, ddB, ddC float64) {
	dx, dy, ddB, h, discB := chord(ax, ay, ar2, bx, by, br2)
	nx, ny, ddC, m, discC := chord(ax, ay, ar2, cx, cy, cr2)
	_, _, alongB, turn, norm = againstLine(ax, ay, ar2, bx, by, br2, nx, ny, m)
	return norm, turn, dot(dx, dy, nx, ny), alongB, dot(m*dx-h*nx, m*dy-h*ny, nx, ny), discB, discC, ddB, ddC
}
