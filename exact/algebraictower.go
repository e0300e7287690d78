package exact

import "slices"

// A tower writes an expression exactly in the field that its roots generate, to tell whether
// it is zero. Each root is a simple root of a monic polynomial over the roots before it.
// That polynomial need not be irreducible: when Euclid's algorithm finds a factor, the
// enclosures show which part has the root, and that part takes its place. This is the
// dynamic evaluation of Della Dora, Dicrescenzo and Duval.
type tower struct {
	numbers   *refinement
	precision uint
	floors    []floor // floors[i] is level i+1
}

type floor struct {
	root  *refinedTerm
	monic towerPolynomial
}

// A towerElement is a rational at level 0, or else a polynomial in the root of its level.
type towerElement struct {
	level int
	value Rat
	terms towerPolynomial
}

// A towerPolynomial has coefficients of lower levels, from the constant up.
type towerPolynomial []towerElement

var towerOne = towerElement{value: Int(1)}

func (x towerElement) plainlyZero() bool { return x.level == 0 && x.value.Sign() == 0 }

func (x towerElement) at(level int) towerPolynomial {
	if x.level == level {
		return x.terms
	}
	return towerPolynomial{x}
}

func (p towerPolynomial) element(level int) towerElement {
	for len(p) > 0 && p[len(p)-1].plainlyZero() {
		p = p[:len(p)-1]
	}
	switch len(p) {
	case 0:
		return towerElement{}
	case 1:
		return p[0]
	}
	return towerElement{level: level, terms: p}
}

// addScaled returns x + k·y.
func (x towerElement) addScaled(k Rat, y towerElement) towerElement {
	level := max(x.level, y.level)
	if level == 0 {
		return towerElement{value: x.value.Add(k.Mul(y.value))}
	}
	sum := make(towerPolynomial, max(len(x.terms), len(y.terms)))
	copy(sum, x.at(level))
	for i, term := range y.at(level) {
		sum[i] = sum[i].addScaled(k, term)
	}
	return sum.element(level)
}

func (w *tower) mul(x, y towerElement) towerElement {
	if x.level > y.level {
		x, y = y, x
	}
	if x.plainlyZero() {
		return x
	}
	if x.level == 0 {
		return towerElement{}.addScaled(x.value, y)
	}
	product := make(towerPolynomial, len(x.at(y.level))+len(y.terms)-1)
	for i, a := range x.at(y.level) {
		for j, b := range y.terms {
			product[i+j] = product[i+j].addScaled(Int(1), w.mul(a, b))
		}
	}
	_, rest := w.divide(product, w.floors[y.level-1].monic)
	return rest.element(y.level)
}

func (w *tower) divide(p, monic towerPolynomial) (quotient, rest towerPolynomial) {
	degree := len(monic) - 1
	if len(p) <= degree {
		return nil, p
	}
	p = slices.Clone(p)
	for top := len(p) - 1; top >= degree; top-- {
		for i, c := range monic[:degree] {
			p[top-degree+i] = p[top-degree+i].addScaled(Int(-1), w.mul(p[top], c))
		}
	}
	return p[degree:], p[:degree]
}

// monic divides p by its leading coefficient, and returns the inverse of that. It returns nil
// for the zero polynomial.
func (w *tower) monic(p towerPolynomial) (monic towerPolynomial, scale towerElement) {
	for ; len(p) > 0; p = p[:len(p)-1] {
		if scale, ok := w.inverse(p[len(p)-1]); ok {
			for _, c := range p[:len(p)-1] {
				monic = append(monic, w.mul(c, scale))
			}
			return append(monic, towerOne), scale
		}
	}
	return nil, scale
}

// inverse returns false if x is zero.
func (w *tower) inverse(x towerElement) (towerElement, bool) {
	if x.level == 0 {
		inverse, err := Int(1).Quo(x.value)
		return towerElement{value: inverse}, err == nil
	}
	// At the root, a equals u·x and b equals v·x.
	f := &w.floors[x.level-1]
	a, b, u, v := f.monic, x.terms, towerElement{}, towerOne
	for {
		monic, scale := w.monic(b)
		if monic == nil {
			break
		}
		if v = w.mul(v, scale); len(monic) == 1 {
			return v, true
		}
		quotient, rest := w.divide(a, monic)
		a, b, u, v = monic, rest, v, u.addScaled(Int(-1), w.mul(quotient.element(x.level), v))
	}
	// Now a divides both x and the root's polynomial. The root is simple, so it belongs to just
	// one of a and its cofactor.
	cofactor, _ := w.divide(f.monic, a)
	for ; !w.surelyNotZero(cofactor.element(x.level)); w.refine() {
		if w.surelyNotZero(a.element(x.level)) {
			f.monic = cofactor
			return w.inverse(x)
		}
	}
	f.monic = a
	return towerElement{}, false
}

func (w *tower) refine() {
	for ok := false; !ok; _, ok = w.numbers.enclose(w.precision) {
		w.precision *= 2
	}
}

func (w *tower) surelyNotZero(x towerElement) bool {
	sign, sure := w.enclose(x).sign()
	return sure && sign != 0
}

func (w *tower) enclose(x towerElement) enclosure {
	box := encloseRat(x.value, w.precision)
	for _, c := range slices.Backward(x.terms) {
		box = box.mul(w.floors[x.level-1].root.box, w.precision).add(w.enclose(c), w.precision)
	}
	return box
}

func (w *tower) adjoin(root *refinedTerm, p ...towerElement) towerElement {
	monic, _ := w.monic(p)
	w.floors = append(w.floors, floor{root, monic})
	return towerElement{level: len(w.floors), terms: towerPolynomial{{}, towerOne}}
}

// isZero needs the terms to be enclosed already, at the given precision.
func (r *refinement) isZero(precision uint) bool {
	w, value := r.inTower(precision)
	_, invertible := w.inverse(value)
	return !invertible
}

func (r *refinement) inTower(precision uint) (*tower, towerElement) {
	w := &tower{numbers: r, precision: precision}
	values := map[*refinedTerm]towerElement{}
	// The roots of rationals go lowest, where they are cheapest, and share a floor if they can.
	for _, t := range r.steps {
		if t.op != algebraicSqrt || t.operands[0].op != algebraicRat {
			continue
		}
		radicand := t.operands[0].value
		for _, f := range w.floors {
			if ratio, square := radicand.MustQuo(f.root.operands[0].value).Sqrt(); square {
				values[t] = towerElement{}.addScaled(ratio, values[f.root])
			}
		}
		if _, shared := values[t]; !shared {
			values[t] = w.adjoin(t, towerElement{value: radicand.Neg()}, towerElement{}, towerOne)
		}
	}
	for _, t := range r.steps {
		if _, done := values[t]; done {
			continue
		}
		in := make([]towerElement, len(t.operands))
		for i, operand := range t.operands {
			in[i] = values[operand]
		}
		switch t.op {
		case algebraicSum:
			values[t] = in[0].addScaled(Int(1), in[1])
		case algebraicDifference:
			values[t] = in[0].addScaled(Int(-1), in[1])
		case algebraicProduct:
			values[t] = w.mul(in[0], in[1])
		case algebraicInverse:
			values[t], _ = w.inverse(in[0])
		case algebraicSqrt:
			values[t] = w.adjoin(t, towerElement{}.addScaled(Int(-1), in[0]), towerElement{}, towerOne)
		case algebraicRoot:
			values[t] = w.adjoin(t, in...)
		default:
			values[t] = towerElement{value: t.value}
		}
	}
	return w, values[r.top]
}
