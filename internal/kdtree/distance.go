package kdtree

import "math"

// Margins for comparing squared distances. Each is a sum of two squared
// differences, or a squared sum: at most 5 roundings deep, all on non-negative
// terms. So it is within 6·2⁻⁵³ of the truth, give or take 2⁻¹⁰⁷³ from underflow,
// and a comparison of two that survives these margins holds exactly.
const (
	relativeMargin = 1 + 0x1p-48
	absoluteMargin = 0x1p-1000
)

// SurelyGreater reports whether the true value of the squared distance a is
// greater than that of b.
func SurelyGreater(a, b float64) bool { return a > float64(b*relativeMargin)+absoluteMargin }

// Nearest returns the least squared distance in the plane between two boxes.
func Nearest(a, b *Box) float64 {
	dx, dy := gap(a, b, X), gap(a, b, Y)
	return float64(dx*dx) + float64(dy*dy)
}

// Farthest returns the greatest squared distance in the plane between two boxes.
func Farthest(a, b *Box) float64 {
	dx, dy := max(a.Hi[X]-b.Lo[X], b.Hi[X]-a.Lo[X]), max(a.Hi[Y]-b.Lo[Y], b.Hi[Y]-a.Lo[Y])
	return float64(dx*dx) + float64(dy*dy)
}

func gap(a, b *Box, axis int) float64 {
	return PositivePart(a.Lo[axis]-b.Hi[axis], b.Lo[axis]-a.Hi[axis])
}

// PositivePart is max(a, b, 0) for numbers that are not NaN. It compares bits as
// integers, which orders the positive floats and puts the others below them.
func PositivePart(a, b float64) float64 {
	return math.Float64frombits(uint64(max(int64(math.Float64bits(a)), int64(math.Float64bits(b)), 0)))
}

// DisksMayMeet is false only if no disk of a shares a point with a disk of b,
// where Z is the radius.
func DisksMayMeet(a, b *Box) bool {
	reach := a.Hi[Z] + b.Hi[Z]
	return !SurelyGreater(Nearest(a, b), reach*reach)
}

// CirclesMayMeet is DisksMayMeet for the circles, so it also rules out nested pairs.
func CirclesMayMeet(a, b *Box) bool {
	if !DisksMayMeet(a, b) {
		return false
	}
	ring := gap(a, b, Z)
	return ring == 0 || !SurelyGreater(ring*ring, Farthest(a, b))
}
