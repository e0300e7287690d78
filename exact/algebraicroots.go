package exact

import (
	"cmp"
	"slices"
)

// RealRoots returns the distinct real roots of a polynomial in ascending order, given
// its coefficients from the constant up. It returns false for the zero polynomial.
func RealRoots(coefficients ...Algebraic) (roots []Algebraic, ok bool) {
	return realRoots(coefficients, nil, nil)
}

func rootsWithin(lo, hi float64, p []Algebraic) (roots []Algebraic, ok bool) {
	in := arenaOf(p)
	ends := [...]Algebraic{in.float(lo), in.float(hi)}
	return realRoots(p, &ends[0], &ends[1])
}

func arenaOf(p []Algebraic) (in *algebraicArena) {
	for _, c := range p {
		in = cmp.Or(in, c.arena)
	}
	return in
}

// realRoots returns those strictly between two ends, which are both nil for the whole line.
func realRoots(p []Algebraic, lo, hi *Algebraic) (roots []Algebraic, ok bool) {
	lead := 0
	for ; len(p) > 0; p = p[:len(p)-1] {
		if lead = p[len(p)-1].Sign(); lead != 0 {
			break
		}
	}
	switch len(p) {
	case 0, 1:
		return nil, len(p) == 1
	case 2:
		inverse, _ := p[1].Inverse()
		roots = []Algebraic{p[0].Neg().Mul(inverse)}
	case 3:
		roots = quadraticRoots(p[2], p[1], p[0], lead)
	default:
		if p[0].Sign() == 0 { // no bracket of floats is narrow beside a root at 0
			roots, _ = realRoots(p[1:], lo, hi)
			if at, found := slices.BinarySearchFunc(roots, Algebraic{}, Algebraic.Cmp); !found {
				roots = slices.Insert(roots, at, Algebraic{arena: arenaOf(p)})
			}
			break
		}
		sharp := make([]Algebraic, len(p))
		for i, c := range p {
			sharp[i] = c.sharpened(loose)
		}
		return rootsBetweenCriticalPoints(sharp, lead, lo, hi), true
	}
	return slices.DeleteFunc(roots, func(x Algebraic) bool { return lo != nil && (x.Cmp(*lo) <= 0 || x.Cmp(*hi) >= 0) }), true
}

func quadraticRoots(a, b, c Algebraic, lead int) []Algebraic {
	twice := a.Add(a)
	root, ok := b.Mul(b).Sub(twice.Mul(c.Add(c))).Sqrt()
	if !ok {
		return nil
	}
	inverse, _ := twice.Neg().Inverse()
	if root.algebraicTerm == nil {
		return []Algebraic{b.Mul(inverse)}
	}
	if lead < 0 {
		root = root.Neg()
	}
	sums := [...]Algebraic{b.Add(root), b.Sub(root)}
	roots := []Algebraic{sums[0].Mul(inverse), sums[1].Mul(inverse)}
	// Where a is small, one sum cancels. The product of the roots then gives that one from the other.
	for i, sum := range sums {
		if other := sums[1-i]; !sum.Interval().isWithin(veryLoose) && other.Interval().isWithin(loose) {
			if perOther, ok := other.Inverse(); ok {
				roots[i] = c.Add(c).Neg().Mul(perOther)
			}
		}
	}
	return roots
}

func horner(p []Algebraic, x Algebraic) (value Algebraic) {
	for _, c := range slices.Backward(p) {
		value = value.Mul(x).Add(c)
	}
	return value
}

func hornerInterval(p []Algebraic, x Interval) Interval {
	value := p[len(p)-1].Interval()
	for i := len(p) - 2; i >= 0; i-- {
		value = value.Mul(x).Add(p[i].Interval())
	}
	return value
}

func signAt(p []Algebraic, x Algebraic) int {
	if sign, sure := hornerInterval(p, x.Interval()).Sign(); sure {
		return sign
	}
	return horner(p, x).Sign()
}

// rootsBetweenCriticalPoints uses that p is monotone between the roots of its derivative. A
// multiple root is one of those, and so comes out with a lower degree.
func rootsBetweenCriticalPoints(p []Algebraic, lead int, lo, hi *Algebraic) (roots []Algebraic) {
	derivative := make([]Algebraic, len(p)-1)
	for i := range derivative {
		derivative[i] = p[i+1].Mul(p[i+1].arena.float(float64(i + 1)))
	}
	criticals, _ := realRoots(derivative, lo, hi)
	left, before, last := lo, lead*(len(p)%2*2-1), lead
	if lo != nil {
		before, last = signAt(p, *lo), signAt(p, *hi)
	}
	for i := range criticals {
		sign := signAt(p, criticals[i])
		switch sign {
		case 0:
			roots = append(roots, criticals[i])
		case -before:
			roots = append(roots, simpleRoot(p, left, &criticals[i], sign))
		}
		left, before = &criticals[i], sign
	}
	if before*last < 0 {
		roots = append(roots, simpleRoot(p, left, hi, last))
	}
	return roots
}
