//go:build ignore

// The polynomials behind the events. go generate makes stages_gen.go of them.

package wavefront

type length = float64

// triple describes the points that sites a, b and c reach at one time. With the
// origin at a, the squared time T and the point p satisfy
//
//	|p|² = T·wa²,  2·cross·p = u − T·v.
//
// Up to two points do. The one where the sites' gradients turn the way o = ±1 says is
//
//	T = uu/(mid + o·cross·√disc) = (mid − o·cross·√disc)/vv,
//	p = (skew·v⊥ − (lift − o·√disc)·v)/(2·vv),  v⊥ = (−vy, vx).
func triple(ax, ay, wa, bx, by, wb, cx, cy, wc length) (bb, cc, bc, cross, skew, lift, mid, disc, ux, uy, vx, vy float64) {
	bx, by, cx, cy = bx-ax, by-ay, cx-ax, cy-ay
	bb, cc, cross = bx*bx+by*by, cx*cx+cy*cy, bx*cy-by*cx
	eb, ec := (wb-wa)*(wb+wa), (wc-wa)*(wc+wa)
	ux, uy, vx, vy = bb*cy-cc*by, cc*bx-bb*cx, eb*cy-ec*by, ec*bx-eb*cx
	ww2 := 2 * (wa * wa)
	skew, lift = cc*eb-bb*ec, cross*ww2
	uv := ux*vx + uy*vy
	mid = uv + cross*lift
	return bb, cc, bx*cx + by*cy, cross, skew, lift, mid, ww2*(uv+mid) - skew*skew, ux, uy, vx, vy
}

//stages:fixed
func cross(bx, by, cx, cy length) float64 { return bx*cy - by*cx }

// tripleFilter is what the filter needs of a triple. The point is to the left of the line
// a→b if ab + o·√disc·abRoot > 0, and likewise of c→a. Times 2·uu/T, the triangles that
// it makes with those two lines have the doubled areas bb·(ab + …) and cc·(ca + …).
//
//stages:interval static
func tripleFilter(ax, ay, wa, bx, by, wb, cx, cy, wc length) (disc, cross, ab, abRoot, ca, caRoot, bb, cc, mid, uu, vv float64) {
	bb, cc, bc, cross, skew, lift, mid, disc, ux, uy, vx, vy := triple(ax, ay, wa, bx, by, wb, cx, cy, wc)
	return disc, cross, skew*cross + lift*(cc-bc), cc - bc, lift*(bb-bc) - skew*cross, bb - bc, bb, cc, mid, ux*ux + uy*uy, vx*vx + vy*vy
}

// bearing gives the direction from a of a common point of the circles of a and b, at
// the time when a collides with c. In axes along and across a→c, it is
//
//	(h·along ∓ √disc·across, h·across ± √disc·along),
//
// where the upper sign is for the point at which a's circle leaves b's.
//
//stages:interval static dd
func bearing(ax, ay, wa, bx, by, wb, cx, cy, wc length) (along, across, h, disc float64) {
	bx, by, cx, cy = bx-ax, by-ay, cx-ax, cy-ay
	bb, cc, speed2 := bx*bx+by*by, cx*cx+cy*cy, (wa+wc)*(wa+wc)
	h = bb*speed2 + cc*((wa-wb)*(wa+wb))
	return bx*cx + by*cy, by*cx - bx*cy, h, 4*(bb*speed2)*(cc*(wa*wa)) - h*h
}

// tripleTime is what the two forms of a triple's time need, and the point that follows from it.
//
//stages:dd
func tripleTime(ax, ay, wa, bx, by, wb, cx, cy, wc length) (disc, cross, mid, uu, vv, ux, uy, vx, vy float64) {
	_, _, _, cross, _, _, mid, disc, ux, uy, vx, vy = triple(ax, ay, wa, bx, by, wb, cx, cy, wc)
	return disc, cross, mid, ux*ux + uy*uy, vx*vx + vy*vy, ux, uy, vx, vy
}

// triplePoint is what the point needs, given the time.
//
//stages:interval static
func triplePoint(ax, ay, wa, bx, by, wb, cx, cy, wc length) (cross2, ux, uy, vx, vy float64) {
	_, _, _, cross, _, _, _, _, ux, uy, vx, vy := triple(ax, ay, wa, bx, by, wb, cx, cy, wc)
	return cross + cross, ux, uy, vx, vy
}

// The next three give a meeting point: the x and y of a meeting from a, and its squared time. Each is
// (whole + o·root·√disc)/den, and den is positive.

// pairMeeting is where a collides with b. With wa negated, it is where b swallows a.
//
//stages:dd words rat
func pairMeeting(ax, ay, wa, bx, by, wb length) (x, y, time, den float64) {
	dx, dy, speed := bx-ax, by-ay, wb+wa
	return dx * (wa * speed), dy * (wa * speed), dx*dx + dy*dy, speed * speed
}

// centerMeeting is the circumcentre, for equal weights. The triple's other point is at infinity.
//
//stages:words rat
func centerMeeting(ax, ay, wa, bx, by, cx, cy length) (x, y, time, den float64) {
	_, _, _, cross, _, lift, _, _, ux, uy, _, _ := triple(ax, ay, wa, bx, by, wa, cx, cy, wa)
	return ux * lift, uy * lift, ux*ux + uy*uy, 2 * cross * lift
}

// tripleMeeting is for all other triples.
//
//stages:dd words rat
func tripleMeeting(ax, ay, wa, bx, by, wb, cx, cy, wc length) (x, y, time, den, xRoot, yRoot, timeRoot, disc float64) {
	_, _, _, cross, skew, lift, mid, disc, _, _, vx, vy := triple(ax, ay, wa, bx, by, wb, cx, cy, wc)
	return -(skew*vy + lift*vx), skew*vx - lift*vy, mid + mid, 2 * (vx*vx + vy*vy), vx, vy, -(cross + cross), disc
}

// apollonius is the bisector of unequal weights: the circle round a + (x, y)/den, of radius √square/|den|.
//
//stages:dd words
func apollonius(ax, ay, wa, bx, by, wb length) (x, y, square, den float64) {
	dx, dy := bx-ax, by-ay
	return dx * (wa * wa), dy * (wa * wa), (dx*dx + dy*dy) * ((wa * wb) * (wa * wb)), (wa - wb) * (wa + wb)
}

// The rest are loci. Each gives a question about a point p = o + (x, y), which site o reaches at
// the squared time T, as the sign of kx·x + ky·y + kt·T + k0. They use that |p − o|² = T·wo².

// sideLocus is Orient2D(a, b, p).
//
//stages:dd words rat
func sideLocus(ox, oy, wo, ax, ay, wa, bx, by, wb, cx, cy, wc length) (kx, ky, kt, k0 float64) {
	return ay - by, bx - ax, 0, (ax-ox)*(by-oy) - (ay-oy)*(bx-ox)
}

// turnLocus is the orientation of the gradients (p − s)/w² of sites a, b and c.
//
//stages:dd words rat
func turnLocus(ox, oy, wo, ax, ay, wa, bx, by, wb, cx, cy, wc length) (kx, ky, kt, k0 float64) {
	_, _, _, cross, _, _, _, _, _, _, vx, vy := triple(ax, ay, wa, bx, by, wb, cx, cy, wc)
	return vx, vy, 0, cross*(wa*wa) + (vx*(ox-ax) + vy*(oy-ay))
}

// slantLocus is (p − a)·(p − b).
//
//stages:dd words rat
func slantLocus(ox, oy, wo, ax, ay, wa, bx, by, wb, cx, cy, wc length) (kx, ky, kt, k0 float64) {
	ax, ay, bx, by = ox-ax, oy-ay, ox-bx, oy-by
	return ax + bx, ay + by, wo * wo, ax*bx + ay*by
}

// slantsApart is (p − a)·(p − b)·wc² − (p − c)·(p − d)·wb².
func slantsApart(ox, oy, wo, ax, ay, bx, by, wb, cx, cy, wc, dx, dy length) (kx, ky, kt, k0 float64) {
	px, py, pt, p0 := slantLocus(ox, oy, wo, ax, ay, wo, bx, by, wo, ox, oy, wo)
	qx, qy, _, q0 := slantLocus(ox, oy, wo, cx, cy, wo, dx, dy, wo, ox, oy, wo)
	return px*(wc*wc) - qx*(wb*wb), py*(wc*wc) - qy*(wb*wb), pt * ((wc - wb) * (wc + wb)), p0*(wc*wc) - q0*(wb*wb)
}

// arrivalLocus is negative where a arrives before b.
//
//stages:dd words rat
func arrivalLocus(ox, oy, wo, ax, ay, wa, bx, by, wb, cx, cy, wc length) (kx, ky, kt, k0 float64) {
	return slantsApart(ox, oy, wo, ax, ay, ax, ay, wa, bx, by, wb, bx, by)
}

// gradientLocus is negative where the gradient of b is nearer than that of c to the
// gradient of a. The three must be on one line, with a's the longest: then
// the product with a's gradient falls steadily along that line.
//
//stages:dd words rat
func gradientLocus(ox, oy, wo, ax, ay, wa, bx, by, wb, cx, cy, wc length) (kx, ky, kt, k0 float64) {
	return slantsApart(ox, oy, wo, ax, ay, cx, cy, wc, bx, by, wb, ax, ay)
}

// circumradius is √num/den for a counter-clockwise triangle. Sites of one weight reach its centre together.
//
//stages:dd
func circumradius(ax, ay, bx, by, cx, cy length) (num, den float64) {
	bx, by, cx, cy, ax, ay = bx-ax, by-ay, cx-ax, cy-ay, cx-bx, cy-by
	return (ax*ax + ay*ay) * (bx*bx + by*by) * (cx*cx + cy*cy), 2 * (bx*cy - by*cx)
}
