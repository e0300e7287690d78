package measure

// A Point is a position or a vector.
type Point[T Interval[T]] struct{ X, Y T }

// Plus returns p + q.
func (p Point[T]) Plus(q Point[T]) Point[T] { return Point[T]{p.X.Add(q.X), p.Y.Add(q.Y)} }

// Minus returns p − q.
func (p Point[T]) Minus(q Point[T]) Point[T] { return Point[T]{p.X.Sub(q.X), p.Y.Sub(q.Y)} }

// Cross returns twice the signed area of the triangle that p and q make with the origin.
func (p Point[T]) Cross(q Point[T]) T { return p.X.Mul(q.Y).Sub(p.Y.Mul(q.X)) }

// Segment encloses the area between a chord and its arc, which runs counter-clockwise for less than a
// whole turn. The spoke leads from the centre to the start, and the chord from there to the end.
//
// By Green's theorem, what a closed curve holds is the polygon of its chords, plus the segments of the
// arcs that run counter-clockwise, less those of the others.
func Segment[T Interval[T]](in Arithmetic[T], squaredRadius T, spoke, chord Point[T]) T {
	// For an arc of angle θ these are r²(1 − cos θ) and r²·sin θ, so their quotient is tan(θ/2).
	// Neither cancels, however large the circle. The segment is r²(θ − sin θ)/2.
	y, x := in.Half(chord.X.Mul(chord.X).Add(chord.Y.Mul(chord.Y))), spoke.Cross(chord)
	if IsPositive(x.Sub(y)) {
		t := y.Quo(x)
		return in.Half(y.Mul(t)).Sub(squaredRadius.Mul(in.arctanDeficit(t)))
	}
	return squaredRadius.Mul(Angle(in, y, x)).Sub(in.Half(x))
}

// Angle encloses the direction of (x, y) from 0 to π, for a y that is not negative.
func Angle[T Interval[T]](in Arithmetic[T], y, x T) T {
	arctan := func(t T) T { return t.Sub(in.arctanDeficit(t)) }
	if IsPositive(x.Sub(y)) {
		return arctan(y.Quo(x))
	}
	if sign, _ := x.Add(y).Sign(); sign < 0 {
		return in.Pi().Add(arctan(y.Quo(x)))
	}
	return in.Half(in.Pi()).Sub(arctan(x.Quo(y)))
}

// IsPositive reports whether all of an interval is.
func IsPositive[T Interval[T]](x T) bool {
	sign, _ := x.Sign()
	return sign > 0
}
