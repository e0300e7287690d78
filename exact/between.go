package exact

import "math"

// Between returns a rational with few bits, well inside the open interval from x
// to y. Where x equals y there is none, and ok is false.
func (x Quad) Between(y Quad) (r Rat, ok bool) {
	switch x.Cmp(y) {
	case 0:
		return Rat{}, false
	case 1:
		x, y = y, x
	}
	if r, ok := betweenEnclosures(x.Interval(), y.Interval()); ok {
		return r, true
	}
	for bits := 128; ; bits *= 2 {
		xLo, xHi := x.bounds(bits)
		yLo, yHi := y.bounds(bits)
		if gap := yLo.Sub(xHi); gap.Shift(1).Cmp(yHi.Sub(xLo)) > 0 {
			num, den := gap.parts()
			step := num.BitLen() - den.BitLen() - 2 // 2^step < gap/2
			return xHi.Add(yLo).Shift(-1 - step).Add(oneHalf).Floor().Shift(step), true
		}
	}
}

var oneHalf = Rat{num: 1, den1: 1}

// betweenEnclosures is the quick way of Between. Floats propose a point, and it
// is taken only if it lies strictly between the two enclosures.
func betweenEnclosures(x, y Interval) (Rat, bool) {
	lo, hi := x.Hi(), y.Lo()
	if !(hi-lo > 4*(x.rad+y.rad)) {
		return Rat{}, false
	}
	_, exp := math.Frexp(hi - lo)
	step := exp - 2
	proposal := math.Ldexp(math.Round(math.Ldexp(lo+hi, -1-step)), step)
	r, err := FromFloat64(proposal)
	return r, err == nil && lo < proposal && proposal < hi
}
