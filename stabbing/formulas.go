//go:build ignore

// The polynomials of the package. go generate makes stages_gen.go of them.

package stabbing

type (
	length = float64
	area   = float64
)

func dot(ax, ay, bx, by length) area   { return ax*bx + ay*by }
func cross(ax, ay, bx, by length) area { return ax*by - ay*bx }

// turn is positive if the way from c to d bends left of that from a to b.
//
//stages:signs
func turn(ax, ay, bx, by, cx, cy, dx, dy length) area { return cross(bx-ax, by-ay, dx-cx, dy-cy) }

// nearer is positive if the point is nearer to a than to b.
//
//stages:signs
func nearer(x, y, ax, ay, bx, by length) area {
	return dot(ax-bx, ay-by, (x-ax)+(x-bx), (y-ay)+(y-by))
}

// cotangent is along/across for the angle at r between p and q. The circle through the three has
// its centre that many half chords to the left of the middle of pq.
//
//stages:interval dd
func cotangent(px, py, qx, qy, rx, ry length) (along, across area) {
	return dot(rx-px, ry-py, rx-qx, ry-qy), cross(qx-px, qy-py, rx-px, ry-py)
}

// offset gives the centre of the circle through three points from p, as (x, y)/den.
//
//stages:interval dd
func offset(px, py, qx, qy, rx, ry length) (x, y, den float64) {
	qx, qy, rx, ry = qx-px, qy-py, rx-px, ry-py
	qq, rr, half := dot(qx, qy, qx, qy), dot(rx, ry, rx, ry), cross(qx, qy, rx, ry)
	return qq*ry - rr*qy, rr*qx - qq*rx, half + half
}

// circumcenter is offset from the origin.
//
//stages:words rat
func circumcenter(px, py, qx, qy, rx, ry length) (x, y, den float64) {
	x, y, den = offset(px, py, qx, qy, rx, ry)
	return x + px*den, y + py*den, den
}

// bisectorsMeet gives the crossing of the bisectors of ab and cd from a, as (x, y)/den.
//
//stages:dd
func bisectorsMeet(ax, ay, bx, by, cx, cy, dx, dy length) (x, y, den float64) {
	ux, uy, vx, vy := bx-ax, by-ay, dx-cx, dy-cy
	uu, vv, half := dot(ux, uy, ux, uy), dot(vx, vy, (cx-ax)+(dx-ax), (cy-ay)+(dy-ay)), cross(ux, uy, vx, vy)
	return uu*vy - vv*uy, vv*ux - uu*vx, half + half
}

// centerNearer is nearer for the centre of the circle through p, q and r, times the orientation.
//
//stages:signs
func centerNearer(px, py, qx, qy, rx, ry, ax, ay, bx, by length) (product, orientation float64) {
	x, y, den := offset(px, py, qx, qy, rx, ry)
	return dot(ax-bx, ay-by, (x+x)+((px-ax)+(px-bx))*den, (y+y)+((py-ay)+(py-by))*den), den
}

// midpointNearer is nearer for the midpoint of p and q.
//
//stages:signs
func midpointNearer(px, py, qx, qy, ax, ay, bx, by length) area {
	return dot(ax-bx, ay-by, (px-ax)+(qx-bx), (py-ay)+(qy-by))
}

// bisector gives twice the midpoint of two points, and a direction that has the first on its left.
//
//stages:dd words
func bisector(px, py, qx, qy length) (x, y, dx, dy length) { return px + qx, py + qy, py - qy, qx - px }

// image inverts p about the pole, as (x, y)/scale. Infinity is the pole with a lift of 1, and else that is 0.
func image(ox, oy, px, py length, lift area) (x, y length, scale area) {
	x, y = px-ox, py-oy
	return x, y, dot(x, y, x, y) + lift
}

// heading points from the pole to the centre of the circle through a and b. Both at infinity with
// an east of 1 give due east, and else that is 0.
//
//stages:signs
func heading(ox, oy, ax, ay length, aLift area, bx, by length, bLift area, east length) (x, y float64) {
	ax, ay, aa := image(ox, oy, ax, ay, aLift)
	bx, by, bb := image(ox, oy, bx, by, bLift)
	return ay*bb - (by-east)*aa, bx*aa - ax*bb
}

// twoHeadings gives the sine and cosine of the turn from one heading to another.
//
//stages:signs
func twoHeadings(ox, oy, ax, ay length, aLift area, bx, by length, bLift area, east, cx, cy length, cLift area, dx, dy length, dLift area, secondEast length) (sine, cosine float64) {
	x, y := heading(ox, oy, ax, ay, aLift, bx, by, bLift, east)
	toX, toY := heading(ox, oy, cx, cy, cLift, dx, dy, dLift, secondEast)
	return cross(x, y, toX, toY), dot(x, y, toX, toY)
}

// levels is positive where the level of p is above that of q: at a heading, and a quarter turn later.
//
//stages:signs
func levels(ox, oy, ax, ay length, aLift area, bx, by length, bLift area, east, px, py length, pLift area, qx, qy length, qLift area) (at, later float64) {
	x, y := heading(ox, oy, ax, ay, aLift, bx, by, bLift, east)
	px, py, pp := image(ox, oy, px, py, pLift)
	qx, qy, qq := image(ox, oy, qx, qy, qLift)
	dx, dy := px*qq-qx*pp, py*qq-qy*pp
	return dot(x, y, dx, dy), cross(x, y, dx, dy)
}
