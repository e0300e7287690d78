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
//
//stages:rat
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

// outlook is what the filter needs of a triple. The point is to the left of the line
// a→b if ab + o·√disc·abRoot > 0, and likewise of c→a. Times 2·uu/T, the triangles that
// it makes with those two lines have the doubled areas bb·(ab + …) and cc·(ca + …).
//
//stages:interval static
func outlook(ax, ay, wa, bx, by, wb, cx, cy, wc length) (disc, cross, ab, abRoot, ca, caRoot, bb, cc, mid, uu, vv float64) {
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
//stages:interval static
func bearing(ax, ay, wa, bx, by, wb, cx, cy, wc length) (along, across, h, disc float64) {
	bx, by, cx, cy = bx-ax, by-ay, cx-ax, cy-ay
	bb, cc, speed2 := bx*bx+by*by, cx*cx+cy*cy, (wa+wc)*(wa+wc)
	h = bb*speed2 + cc*((wa-wb)*(wa+wb))
	return bx*cx + by*cy, by*cx - bx*cy, h, 4*(bb*speed2)*(cc*(wa*wa)) - h*h
}

// sideLine gives Orient2D(a, b, p) as kx·x + ky·y + k0, for p = o + (x, y).
//
//stages:rat
func sideLine(ox, oy, ax, ay, bx, by length) (kx, ky, k0 float64) {
	return ay - by, bx - ax, (ax-ox)*(by-oy) - (ay-oy)*(bx-ox)
}

// turnLine gives, in the same way, the orientation of the gradients (p − s)/w² of
// sites a, b and c. The terms in p² cancel.
//
//stages:rat
func turnLine(ox, oy, ax, ay, wa, bx, by, wb, cx, cy, wc length) (kx, ky, k0 float64) {
	bx, by, cx, cy = bx-ax, by-ay, cx-ax, cy-ay
	eb, ec := (wb-wa)*(wb+wa), (wc-wa)*(wc+wa)
	vx, vy := eb*cy-ec*by, ec*bx-eb*cx
	return vx, vy, (bx*cy-by*cx)*(wa*wa) + (vx*(ox-ax) + vy*(oy-ay))
}
