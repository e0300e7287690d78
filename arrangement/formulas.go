//go:build ignore

// The polynomials behind the vertices. go generate makes stages_gen.go of them.

package arrangement

type (
	length = float64
	area   = float64
)

// offset gives the common points of circles a and b from the centre of a, as
//
//	(x ∓ √disc·dy, y ± √disc·dx) / den,
//
// where the upper signs are for the point at which a, followed counter-clockwise, leaves b.
//
//stages:dd rat
func offset(ax, ay length, ar2 area, bx, by length, br2 area) (x, y, dx, dy, disc, den float64) {
	dx, dy = bx-ax, by-ay
	dd := dx*dx + dy*dy
	h := dd + (ar2 - br2)
	return h * dx, h * dy, dx, dy, 4*ar2*dd - h*h, dd + dd
}

// position is offset from the origin.
//
//stages:words
func position(ax, ay length, ar2 area, bx, by length, br2 area) (x, y, dx, dy, disc, den float64) {
	x, y, dx, dy, disc, den = offset(ax, ay, ar2, bx, by, br2)
	return x + ax*den, y + ay*den, dx, dy, disc, den
}

// halfChord is the square of half the chord that the line at a height cuts in a circle.
//
//stages:dd
func halfChord(y length, r2 area, height length) area { return r2 - (height-y)*(height-y) }
