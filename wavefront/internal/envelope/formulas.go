//go:build ignore

// The polynomials of the envelope. go generate makes stages_gen.go of them.
//
// A site has the weight w and the offset a, so its front has come w·t + a at time t. A moving
// line is n·p = c0 + c1·t + c2·t², with p taken from the anchor of a base.

package envelope

type (
	length = float64
	area   = float64
)

// radicalAxis gives the moving line through the common points of two cones' circles, the second
// at (x, y) from the first. Its normal is (x, y), and c0 and c2 are doubled.
//
//stages:algebraic
func radicalAxis(x, y, w0, a0, w1, a1 length) (c0, c1, c2 float64) {
	return (x*x + y*y) + (a0-a1)*(a0+a1), a0*w0 - a1*w1, (w0 - w1) * (w0 + w1)
}

// sideLine gives the moving line that is the front of a side through (x, y), whose normal n is size long.
//
//stages:algebraic
func sideLine(x, y, nx, ny, size, w, a length) (c0, c1 float64) {
	return (nx*x + ny*y) + size*a, size * w
}

// cramer gives (l × m)·p for the point with l·p = cl and m·p = cm.
//
//stages:algebraic
func cramer(lx, ly, mx, my length, cl, cm area) (x, y float64) {
	return cl*my - cm*ly, cm*lx - cl*mx
}

// quartic gives, from the constant up, |p0 + p1·t + p2·t²|² − (a + w·t)², which is zero when
// the point is on a cone.
//
//stages:algebraic
func quartic(x0, y0, x1, y1, x2, y2, w, a length) (c0, c1, c2, c3, c4 float64) {
	odd, across, high := (x0*x1+y0*y1)-a*w, x0*x2+y0*y2, x1*x2+y1*y2
	return (x0*x0 + y0*y0) - a*a, odd + odd, ((x1*x1 + y1*y1) + (across + across)) - w*w, high + high, x2*x2 + y2*y2
}

// power is how much the power of a point p grows, from a circle of radius r about the origin
// to one about z whose radius is greater by gain. The squares of p and r cancel, so it keeps its
// precision however far away p is.
//
//stages:interval algebraic
func power(px, py, r, zx, zy, gain length) float64 {
	return zx*(zx-(px+px)) + zy*(zy-(py+py)) - gain*((r+r)+gain)
}
