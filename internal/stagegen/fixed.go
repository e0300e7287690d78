package main

import (
	"fmt"
	"go/token"
	"math"
	"slices"
	"strconv"
	"strings"
)

// lengthBound is 2^stage.LengthBits. The generator imports no package that it writes for.
const lengthBound = 0x1p61

// A fixedInt is an integer in two's complement, as the names of its words from the lowest up.
type fixedInt struct {
	limbs       []string
	bound       float64 // on its magnitude
	nonNegative bool
}

// signWord is the word that extends x upward.
func (x fixedInt) signWord() string {
	if x.nonNegative {
		return "0"
	}
	return "uint64(int64(" + x.limbs[len(x.limbs)-1] + ")>>63)"
}

// fixed writes a formula for integers of bounded size, with no loop and no branch. Each step
// gets as many words as its greatest possible magnitude needs, so nothing can overflow.
func (e *emitter) fixed(f *formula) error {
	w := limbWriter{emitter: e, values: map[*step]fixedInt{}}
	var params []string
	for _, p := range f.params {
		if p.degree == 1 {
			params, w.values[p] = append(params, p.name+" int64"), fixedInt{limbs: []string{"uint64(" + p.name + ")"}, bound: lengthBound}
		} else {
			params, w.values[p] = append(params, p.name+" stage.Int128"), fixedInt{limbs: []string{p.name + ".Lo", p.name + ".Hi"}, bound: lengthBound * lengthBound}
		}
	}
	for _, s := range f.steps {
		if s.degree > 15 {
			return fmt.Errorf("degree %d is too high for the stage of fixed width", s.degree)
		}
	}
	e.line("func %sFixed(%s) (%s) {", f.name, strings.Join(params, ", "), each(f.results, "int", ", "))
	e.line("return %s\n}\n", w.signs(f))
	return nil
}

type limbWriter struct {
	*emitter
	values map[*step]fixedInt
	named  int
}

// signs writes the steps that have no value yet, and spells the signs of the results.
func (w *limbWriter) signs(f *formula) string {
	for _, s := range f.steps {
		if _, known := w.values[s]; !known {
			w.values[s] = w.step(s)
		}
	}
	var signs []string
	for _, s := range f.results {
		limbs := w.values[s].limbs
		signs = append(signs, fmt.Sprintf("stage.WordsSign(%s, %s)", limbs[len(limbs)-1], strings.Join(limbs, "|")))
	}
	return strings.Join(signs, ",\n")
}

func (w *limbWriter) operand(s *step) fixedInt {
	if s.op == token.INT {
		value, _ := strconv.ParseFloat(s.name, 64)
		return fixedInt{[]string{s.name}, value, true}
	}
	return w.values[s]
}

func (w *limbWriter) step(s *step) fixedInt {
	x, y := w.operand(s.left), w.operand(s.right)
	z := fixedInt{bound: x.bound + y.bound, nonNegative: s.op != token.SUB && x.nonNegative && y.nonNegative}
	if s.op == token.MUL {
		z.bound, z.nonNegative = x.bound*y.bound, z.nonNegative || s.left == s.right
	}
	// The bound is below 2^exp even after its own roundings, and the sign takes one more bit.
	_, exp := math.Frexp(z.bound * (1 + 0x1p-40))
	if width := exp/64 + 1; s.op == token.MUL {
		z.limbs = w.product(x, y, min(width, len(x.limbs)+len(y.limbs)))
	} else {
		z.limbs = w.chain(s.op, w.widened(x, width), w.widened(y, width))
	}
	return z
}

func (w *limbWriter) name() string {
	w.named++
	return fmt.Sprint("w", w.named)
}

// define gives a value a name, so that no other work comes between the steps of a carry chain.
func (w *limbWriter) define(value string) string {
	name := w.name()
	w.line("%s := %s", name, value)
	return name
}

func (w *limbWriter) widened(x fixedInt, width int) []string {
	above := x.signWord()
	if width > len(x.limbs) && !x.nonNegative {
		above = w.define(above)
	}
	return padded(x.limbs, above, width)
}

func padded(limbs []string, with string, width int) []string {
	return slices.Concat(limbs, slices.Repeat([]string{with}, width))[:width]
}

// chain adds or subtracts numbers of one width, and drops the last carry.
func (w *limbWriter) chain(op token.Token, x, y []string) (z []string) {
	if len(x) == 1 {
		return []string{w.define(x[0] + op.String() + y[0])}
	}
	carry := "0"
	for i := range x {
		sum, out := w.name(), "carry"+fmt.Sprint(w.named)
		if i == len(x)-1 {
			out = "_"
		}
		w.line("%s, %s := bits.%s64(%s, %s, %s)", sum, out, methodNames[op], x[i], y[i], carry)
		z, carry = append(z, sum), out
	}
	return z
}

// product multiplies the words as if they had no sign. A negative factor of n words then
// counts 2^(64n) too much, so the other factor is taken off there.
func (w *limbWriter) product(x, y fixedInt, width int) (z []string) {
	if len(x.limbs) > len(y.limbs) {
		x, y = y, x
	}
	for i, a := range x.limbs {
		row := w.row(a, y.limbs, width-i)
		if i > 0 {
			row = w.chain(token.ADD, padded(z[i:], "0", len(row)), row)
		}
		z = append(z[:i], row...)
	}
	for _, factors := range [][2]fixedInt{{x, y}, {y, x}} {
		signed, other := factors[0], factors[1]
		if at := len(signed.limbs); at < width && !signed.nonNegative {
			var excess []string
			for _, limb := range other.limbs[:width-at] {
				excess = append(excess, w.define(limb+"&"+signed.signWord()))
			}
			z = append(z[:at], w.chain(token.SUB, z[at:], excess)...)
		}
	}
	return z
}

// row multiplies by one word, and keeps at most width words.
func (w *limbWriter) row(a string, y []string, width int) []string {
	var lows, highs []string
	for j, b := range y[:min(len(y), width)] {
		if j == width-1 {
			lows = append(lows, w.define(a+"*"+b))
			break
		}
		highs, lows = append(highs, w.name()), append(lows, w.name())
		w.line("%s, %s := bits.Mul64(%s, %s)", highs[j], lows[j], a, b)
	}
	if len(lows) == 1 {
		return append(lows, highs...)
	}
	return append(lows[:1:1], w.chain(token.ADD, padded(lows[1:], "0", len(highs)), highs)...)
}
