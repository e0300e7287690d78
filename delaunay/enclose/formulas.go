//go:build ignore

// The polynomials behind the circle. go generate makes stages_gen.go of them.
//
// The circle touches disk a, and every disk is measured from that one: its centre from a's, and its
// radius s less a's. The circle is then (p, ρ) with |p| = ρ. It holds a disk q that is no larger than itself if
//
//	slack = (ρ − s)² − |p − q|² = 2p·q − 2ρs − (|q|² − s²)
//
// is not negative, and touches it if that is zero.

package enclose

type length = float64

// from measures a disk from a. Its m = |q|² − s² is positive unless one of the two holds the other.
func from(ax, ay, ar, qx, qy, qr length) (x, y, s, m float64) {
	x, y, s = qx-ax, qy-ay, qr-ar
	return x, y, s, x*x + y*y - s*s
}

// apart is positive if neither disk holds the other.
//
//stages:signs interval dd
func apart(ax, ay, ar, bx, by, br length) float64 {
	_, _, _, m := from(ax, ay, ar, bx, by, br)
	return m
}

// pairSlack is for the smallest circle round a and b, which has ρ = (|b| + sb)/2 and p = ρ·b/|b|:
//
//	|b|·slack = rational + radical·|b|.
//
//stages:signs
func pairSlack(ax, ay, ar, bx, by, br, qx, qy, qr length) (rational, radical float64) {
	bx, by, bs, _ := from(ax, ay, ar, bx, by, br)
	qx, qy, qs, qm := from(ax, ay, ar, qx, qy, qr)
	bq := bx*qx + by*qy
	return bs*bq - (bx*bx+by*by)*qs, bq - qm - bs*qs
}

// pairNorm compares the squares of the two terms of pairSlack.
//
//stages:signs
func pairNorm(ax, ay, ar, bx, by, br, qx, qy, qr length) float64 {
	rational, radical := pairSlack(ax, ay, ar, bx, by, br, qx, qy, qr)
	bx, by = bx-ax, by-ay
	return rational*rational - radical*radical*(bx*bx+by*by)
}

// axis gives the centres for which the slacks of b and c are zero: cross·p = u/2 + ρ·v.
func axis(ax, ay, ar, bx, by, br, cx, cy, cr length) (cross, ux, uy, vx, vy float64) {
	bx, by, bs, bm := from(ax, ay, ar, bx, by, br)
	cx, cy, cs, cm := from(ax, ay, ar, cx, cy, cr)
	return bx*cy - by*cx, bm*cy - cm*by, cm*bx - bm*cx, bs*cy - cs*by, cs*bx - bs*cx
}

// triple adds |p| = ρ. The smallest circle that touches a, b and c from outside has
//
//	2ρ = uu/(√disc − uv),  disc = uv² − lead·uu.
//
//stages:rat
func triple(ax, ay, ar, bx, by, br, cx, cy, cr length) (cross, ux, uy, vx, vy, uu, uv, lead float64) {
	cross, ux, uy, vx, vy = axis(ax, ay, ar, bx, by, br, cx, cy, cr)
	return cross, ux, uy, vx, vy, ux*ux + uy*uy, ux*vx + uy*vy, vx*vx + vy*vy - cross*cross
}

// tripleSlack is for that circle: cross·slack = fixed + 2ρ·rate. With equal radii, rate is zero.
//
//stages:signs
func tripleSlack(ax, ay, ar, bx, by, br, cx, cy, cr, qx, qy, qr length) (fixed, rate float64) {
	cross, ux, uy, vx, vy := axis(ax, ay, ar, bx, by, br, cx, cy, cr)
	qx, qy, qs, qm := from(ax, ay, ar, qx, qy, qr)
	return ux*qx + uy*qy - cross*qm, vx*qx + vy*qy - cross*qs
}

// tripleNorm puts ρ into tripleSlack. That has the sign of rational + fixed·√disc, and norm compares the squares of those terms.
//
//stages:signs
func tripleNorm(ax, ay, ar, bx, by, br, cx, cy, cr, qx, qy, qr length) (rational, norm float64) {
	_, _, _, _, _, uu, uv, lead := triple(ax, ay, ar, bx, by, br, cx, cy, cr)
	fixed, rate := tripleSlack(ax, ay, ar, bx, by, br, cx, cy, cr, qx, qy, qr)
	rational = rate*uu - fixed*uv
	return rational, rate*rational + fixed*(fixed*lead-rate*uv)
}
