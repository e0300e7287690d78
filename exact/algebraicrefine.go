package exact

const firstBits = 128

// A refinement encloses one Algebraic ever more tightly. It lists the expression's
// distinct terms, operands first, with all that is rational worked out.
type refinement struct {
	steps []*refinedTerm
	seen  map[*algebraicTerm]*refinedTerm
	top   *refinedTerm
}

type refinedTerm struct {
	op       algebraicOp
	operands []*refinedTerm
	value    Rat // of an algebraicRat
	root     *algebraicLeaf
	box      enclosure
	listed   bool
}

func newRefinement(x Algebraic) *refinement {
	r := &refinement{seen: map[*algebraicTerm]*refinedTerm{}}
	r.top = r.simplify(x.algebraicTerm)
	r.list(r.top)
	return r
}

func rationalTerm(value Rat) *refinedTerm { return &refinedTerm{op: algebraicRat, value: value} }

func (r *refinement) simplify(x *algebraicTerm) *refinedTerm {
	if x == nil {
		return rationalTerm(Rat{})
	}
	if t := r.seen[x]; t != nil {
		return t
	}
	t := &refinedTerm{op: x.op}
	switch x.op {
	case algebraicFloat:
		t.op = algebraicRat
		t.value, _ = FromFloat64(x.box.mid) // finite
	case algebraicRat:
		t.value = x.leaf.lo
	case algebraicQuad:
		t = r.simplify(x.leaf.quad.expanded().algebraicTerm)
	case algebraicRoot:
		t.root, t.box = x.leaf, x.leaf.fine
		for _, c := range x.leaf.polynomial {
			t.operands = append(t.operands, r.simplify(c.algebraicTerm))
		}
	case algebraicInverse, algebraicSqrt:
		t.operands = []*refinedTerm{r.simplify(x.a)}
		t.fold()
	default:
		t.operands = []*refinedTerm{r.simplify(x.a), r.simplify(x.b)}
		t.fold()
	}
	r.seen[x] = t
	return t
}

func (t *refinedTerm) isZero() bool { return t.op == algebraicRat && t.value.Sign() == 0 }

// fold replaces an operation by its value, where that is plainly rational.
func (t *refinedTerm) fold() {
	a, b := t.operands[0], t.operands[len(t.operands)-1]
	var value Rat
	switch {
	case t.op == algebraicProduct && (a.isZero() || b.isZero()):
	case a.op != algebraicRat || b.op != algebraicRat:
		return
	case t.op == algebraicSum:
		value = a.value.Add(b.value)
	case t.op == algebraicDifference:
		value = a.value.Sub(b.value)
	case t.op == algebraicProduct:
		value = a.value.Mul(b.value)
	case t.op == algebraicInverse:
		value = Int(1).MustQuo(a.value)
	default:
		var square bool
		if value, square = a.value.Sqrt(); !square {
			return
		}
	}
	*t = refinedTerm{op: algebraicRat, value: value}
}

// list adds a term after its operands.
func (r *refinement) list(t *refinedTerm) {
	if t.listed {
		return
	}
	for _, operand := range t.operands {
		r.list(operand)
	}
	t.listed, r.steps = true, append(r.steps, t)
}

func (r *refinement) sign() int {
	if r.top.op == algebraicRat {
		return r.top.value.Sign()
	}
	for precision, tested := uint(firstBits), false; ; precision *= 2 {
		box, ok := r.enclose(precision)
		if !ok {
			continue
		}
		if sign, sure := box.sign(); sure {
			return sign
		}
		// A near miss is seldom nearer than twice the inputs' length, and more bits cost less than the test.
		if !tested && precision >= 2*r.longest() {
			if tested = true; r.isZero(precision) {
				return 0
			}
		}
	}
}

// longest returns the most bits that a rational of the expression takes.
func (r *refinement) longest() (bits uint) {
	for _, t := range r.steps {
		num, den := t.value.parts()
		bits = max(bits, uint(num.BitLen()), uint(den.BitLen()))
	}
	return bits
}

// enclose returns false if the precision cannot yet tell a divisor or radicand from zero.
func (r *refinement) enclose(precision uint) (enclosure, bool) {
	for _, t := range r.steps {
		switch in := t.operands; t.op {
		case algebraicRat:
			t.box = encloseRat(t.value, precision)
		case algebraicSum:
			t.box = in[0].box.add(in[1].box, precision)
		case algebraicDifference:
			t.box = in[0].box.sub(in[1].box, precision)
		case algebraicProduct:
			t.box = in[0].box.mul(in[1].box, precision)
		case algebraicRoot:
			t.narrowRoot(precision)
		default:
			if _, sure := in[0].box.sign(); !sure {
				return enclosure{}, false
			}
			if t.op == algebraicInverse {
				t.box = in[0].box.inverse(precision)
			} else {
				t.box = in[0].box.power(1, 2, precision)
			}
		}
	}
	return r.top.box, true
}

// narrowRoot tightens a root's enclosure by bisection and the interval Newton step. A root with
// another close by lies hard against one end, so the trial points gallop toward an end that stays.
func (t *refinedTerm) narrowRoot(precision uint) {
	lo, hi := t.root.lo, t.root.hi
	if t.box.lo == nil {
		// The ends are dyadic, so enough bits hold them exactly.
		loNum, _ := lo.parts()
		hiNum, _ := hi.parts()
		t.box = enclosure{encloseRat(lo, uint(loNum.BitLen()+1)).lo, encloseRat(hi, uint(hiNum.BitLen()+1)).hi}
	}
	finest := encloseRat(Max(lo.Abs(), hi.Abs()), 32).hi.MantExp(nil) - int(precision) + 4
	for doubts, run := 0, 0; doubts < 2; { // run counts the latest moves of lo, or if negative of hi
		width := roundingDown(precision).Sub(t.box.hi, t.box.lo)
		if width.Sign() == 0 || width.MantExp(nil) < finest {
			return
		}
		// After a doubt, try off centre: the centre may be the root itself.
		leap := 1 << min(max(run-2, -run-2, 0), 16)
		from, way := t.box.lo, width.SetMantExp(width, -leap-doubts)
		if leap > 1 && run > 0 {
			from, way = t.box.hi, way.Neg(way)
		}
		trial := roundingDown(precision).Add(from, way)
		if trial.Cmp(t.box.lo) <= 0 || trial.Cmp(t.box.hi) >= 0 {
			if run = 0; leap == 1 {
				return
			}
			continue
		}
		at := enclosure{trial, trial}
		value, slope := t.valueAndSlope(at, precision)
		switch sign, sure := value.sign(); {
		case !sure && leap > 1:
			run = 0
		case !sure:
			doubts++
		case sign == t.root.rising:
			t.box.hi, run = trial, min(run, 0)-1
		case sign == 0:
			t.box = at
		default:
			t.box.lo, run = trial, max(run, 0)+1
		}
		if sign, sure := slope.sign(); sure && sign != 0 {
			step := at.sub(value.mul(slope.inverse(precision), precision), precision)
			if step.lo.Cmp(t.box.lo) > 0 {
				t.box.lo = step.lo
			}
			if step.hi.Cmp(t.box.hi) < 0 {
				t.box.hi = step.hi
			}
		}
	}
}

// valueAndSlope encloses a root's polynomial at a point, and its derivative over the root's box.
func (t *refinedTerm) valueAndSlope(at enclosure, precision uint) (value, slope enclosure) {
	n := len(t.operands) - 1
	value = t.operands[n].box
	over, slope := value, value
	for i := n - 1; i >= 0; i-- {
		value = value.mul(at, precision).add(t.operands[i].box, precision)
		if i > 0 {
			over = over.mul(t.box, precision).add(t.operands[i].box, precision)
			slope = slope.mul(t.box, precision).add(over, precision)
		}
	}
	return value, slope
}
