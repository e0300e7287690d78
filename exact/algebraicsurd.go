package exact

import (
	"math"

	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/words"
)

// A wordSurd is a dyadic number at level 0, or else a + b·z for the root z of its level, with b not nil.
// The parts are of lower levels, except for b where z is an unknown. Nil is 0. It never changes.
type wordSurd struct {
	level int
	a, b  *wordSurd
	value words.Dyadic
}

// A wordSurds makes wordSurd values, in memory that it reuses.
type wordSurds struct {
	made  []*wordSurd
	used  int
	roots []surdRoot // roots[i] is level i+1
	// declined says that something ran out. No result means anything after that.
	declined bool
}

// A surdRoot is the square root of a surd, or an unknown.
type surdRoot struct {
	radicand *wordSurd
	unknown  *algebraicLeaf
}

const mostSurds, mostRoots = 1 << 12, 6

func (w *wordSurds) reset() { w.used, w.roots, w.declined = 0, w.roots[:0], false }

func (w *wordSurds) next(level int, a, b *wordSurd) *wordSurd {
	if w.used == len(w.made) {
		w.made = append(w.made, new(wordSurd))
	}
	x := w.made[w.used]
	w.used++
	w.declined = w.declined || w.used > mostSurds
	x.level, x.a, x.b = level, a, b
	return x
}

// checked returns a dyadic whose value has just been set.
func (w *wordSurds) checked(x *wordSurd) *wordSurd {
	sign, sure := x.value.Sign()
	if w.declined = w.declined || !sure; sign == 0 {
		return nil
	}
	return x
}

func (w *wordSurds) float(f float64) *wordSurd {
	x := w.next(0, nil, nil)
	x.value.SetFloat(f)
	return w.checked(x)
}

// rat returns r as top/bottom. A nil bottom stands for 1.
func (w *wordSurds) rat(r Rat) (top, bottom *wordSurd) {
	top = w.next(0, nil, nil)
	if r.long == nil {
		top.value.SetFraction(r.num, r.den1+1)
	} else {
		top.value.SetBigFraction(&r.long.num, r.long.den)
	}
	if _, dyadic := top.value.Sign(); dyadic {
		return w.checked(top), nil
	}
	num, den := r.parts()
	bottom = w.next(0, nil, nil)
	top.value.SetBigFraction(num, nil)
	bottom.value.SetBigFraction(den, nil)
	return w.checked(top), w.checked(bottom)
}

func (w *wordSurds) join(level int, a, b *wordSurd) *wordSurd {
	if b == nil {
		return a
	}
	return w.next(level, a, b)
}

func (x *wordSurd) height() int {
	if x == nil {
		return 0
	}
	return x.level
}

// split writes x as a + b·z, for the root of a level that is at least its own.
func (x *wordSurd) split(level int) (a, b *wordSurd) {
	if x.height() < level {
		return x, nil
	}
	return x.a, x.b
}

func (w *wordSurds) add(x, y *wordSurd, subtract bool) *wordSurd {
	level := max(x.height(), y.height())
	switch {
	case w.declined:
		return nil
	case y == nil:
		return x
	case x == nil && !subtract:
		return y
	case level > 0:
		a, b := x.split(level)
		c, d := y.split(level)
		return w.join(level, w.add(a, c, subtract), w.add(b, d, subtract))
	}
	z := w.next(0, nil, nil)
	switch {
	case x == nil:
		z.value.Neg(&y.value)
	case subtract:
		z.value.Sub(&x.value, &y.value)
	default:
		z.value.Add(&x.value, &y.value)
	}
	return w.checked(z)
}

func (w *wordSurds) same(x, y *wordSurd) bool {
	return x == y || x.height() == y.height() && w.add(x, y, true) == nil
}

func (w *wordSurds) mul(x, y *wordSurd) *wordSurd {
	if x == nil || y == nil || w.declined {
		return nil
	}
	if x.level < y.level {
		x, y = y, x
	}
	switch {
	case x.level == 0:
		z := w.next(0, nil, nil)
		z.value.Mul(&x.value, &y.value)
		return w.checked(z)
	case y.level < x.level:
		return w.join(x.level, w.mul(x.a, y), w.mul(x.b, y))
	}
	if radicand := w.roots[x.level-1].radicand; radicand != nil {
		whole := w.add(w.mul(x.a, y.a), w.mul(w.mul(x.b, y.b), radicand), false)
		return w.join(x.level, whole, w.add(w.mul(x.a, y.b), w.mul(x.b, y.a), false))
	}
	return w.add(w.mul(x.a, y), w.join(x.level, nil, w.mul(x.b, y)), false)
}

// sqrt returns the root of a positive radicand.
func (w *wordSurds) sqrt(radicand *wordSurd) *wordSurd { return w.root(surdRoot{radicand: radicand}) }

func (w *wordSurds) unknown(leaf *algebraicLeaf) *wordSurd { return w.root(surdRoot{unknown: leaf}) }

func (w *wordSurds) root(z surdRoot) *wordSurd {
	i := 0
	for i < len(w.roots) && (w.roots[i].unknown != z.unknown || !w.same(w.roots[i].radicand, z.radicand)) {
		i++
	}
	if i == len(w.roots) {
		w.roots = append(w.roots, z)
	}
	w.declined = w.declined || i == mostRoots
	return w.join(i+1, nil, w.float(1))
}

// enclose returns x to about 80 bits or more, with a mantissa of 0 just if x is 0.
func (w *wordSurds) enclose(x *wordSurd) scaledDD {
	switch {
	case x == nil || w.declined:
		return scaledDD{}
	case x.level == 0:
		mantissa, exp := x.value.Frexp()
		return scaledDD{mantissa, exp}
	}
	radicand := w.roots[x.level-1].radicand
	if radicand == nil {
		w.declined = true
		return scaledDD{}
	}
	a, b := w.enclose(x.a), w.enclose(x.b)
	if b.mantissa.Hi == 0 {
		return a
	}
	if b = b.mul(w.enclose(radicand).sqrt()); a.mantissa.Hi == 0 {
		return b
	}
	if sum := a.add(b); (a.mantissa.Hi > 0) == (b.mantissa.Hi > 0) || sum.mantissa.Err < math.Abs(sum.mantissa.Hi)*0x1p-90 {
		return sum
	}
	// The conjugate does not cancel, and its product with x is of a lower level.
	norm := w.enclose(w.add(w.mul(x.a, x.a), w.mul(w.mul(x.b, x.b), radicand), true))
	if b.mantissa = b.mantissa.Neg(); norm.mantissa.Hi == 0 {
		return norm
	}
	return norm.quo(a.add(b))
}

// A scaledDD is mantissa·2^exp. Numerators soon pass the range of float64.
type scaledDD struct {
	mantissa dd.Interval
	exp      int
}

// shifted is Ldexp for a mantissa of ordinary size, with no limit downward.
func shifted(mantissa dd.Interval, by int) dd.Interval {
	const lowest = -900
	if by < lowest {
		return dd.Interval{Err: intervalOf(mantissa.Ldexp(lowest)).Abs().Hi()}
	}
	return mantissa.Ldexp(by)
}

func (x scaledDD) unscaled() dd.Interval { return shifted(x.mantissa, x.exp) }

func normalised(mantissa dd.Interval, exp int) scaledDD {
	_, size := math.Frexp(mantissa.Hi)
	return scaledDD{mantissa.Ldexp(-size), exp + size}
}

func (x scaledDD) add(y scaledDD) scaledDD {
	exp := max(x.exp, y.exp)
	return normalised(shifted(x.mantissa, x.exp-exp).Add(shifted(y.mantissa, y.exp-exp)), exp)
}

func (x scaledDD) mul(y scaledDD) scaledDD {
	return normalised(x.mantissa.Mul(y.mantissa), x.exp+y.exp)
}

func (x scaledDD) quo(y scaledDD) scaledDD {
	return normalised(x.mantissa.Quo(y.mantissa), x.exp-y.exp)
}

func (x scaledDD) sqrt() scaledDD { return normalised(x.mantissa.Ldexp(x.exp&1).Sqrt(), x.exp>>1) }
