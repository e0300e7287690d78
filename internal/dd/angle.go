package dd

// Angle encloses a number in [0, 4] that grows with the angle of (x, y), counter-clockwise from the
// positive x axis, by 1 for each quarter turn. On that axis it jumps. If y is in doubt
// there, half says whether the angle is at or just after 0 (+1), just before it (−1), or unknown.
func Angle(x, y Interval, half int) Interval {
	size := x.Abs().Add(y.Abs())
	across, _ := x.Sign()
	if across < 0 {
		return Float(2).Sub(y.Quo(size))
	}
	if sign, sure := y.Sign(); sure || across == 0 {
		half = sign
	}
	switch half {
	case 1:
		return Float(1).Sub(x.Quo(size))
	case -1:
		return Float(3).Add(x.Quo(size))
	}
	return Whole()
}
