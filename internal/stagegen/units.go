package main

import (
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strings"

	support "github.com/unround/unround/internal/stage"
)

// The stages here are for unit vectors. Those are irrational, so every input has an error,
// and there is no exact stage in words. Parameters come in threes, as in ax, ay, az.

// vectorHead starts a function of vectors, and names their parts as the formula does.
func (e *emitter) vectorHead(f *formula, name, vector, result string) error {
	if len(f.params)%3 != 0 || slices.ContainsFunc(f.steps, func(s *step) bool { return s.left.op == token.INT || s.right.op == token.INT || s.degree > 16 }) {
		return errors.New("a formula of unit vectors has its parameters in threes, no constant, and a degree of at most 16")
	}
	var vectors, parts []string
	for three := range slices.Chunk(f.params, 3) {
		v := strings.TrimSuffix(three[0].name, "x")
		vectors, parts = append(vectors, v), append(parts, v+"[0]", v+"[1]", v+"[2]")
	}
	e.line("func %s%s(%s %s) (%s) {", f.name, name, strings.Join(vectors, ", "), vector, each(f.results, result, ", "))
	e.line("%s := %s", each(f.params, "$", ", "), strings.Join(parts, ", "))
	return nil
}

// A vectorArithmetic is a type of values with methods. Each step has its own bound, if any, which
// suits close vectors: their errors are then a far larger share of their differences than rounding is.
type vectorArithmetic struct{ name, vector, result string }

func (a vectorArithmetic) write(e *emitter, f *formula) error {
	if err := e.vectorHead(f, a.name, a.vector, a.result); err != nil {
		return err
	}
	for _, s := range f.steps {
		e.line("%s := %s.%s(%s)", s.name, s.left.name, methodNames[s.op], s.right.name)
	}
	e.line("return %s\n}\n", each(f.results, "$", ", "))
	return nil
}

// A polynomial in m has no negative coefficient, and the constant first.
type polynomial [17]float64

func (p polynomial) plus(q polynomial) polynomial {
	for i := range p {
		p[i] += q[i]
	}
	return p
}

func (p polynomial) times(q polynomial) (product polynomial) {
	for i := range product {
		for j := range i + 1 {
			product[i] += float64(p[j] * q[i-j])
		}
	}
	return product
}

// horner spells the polynomial, a thousandth larger.
func (p polynomial) horner() (text string) {
	for _, c := range slices.Backward(p[:]) {
		if text != "" {
			text = fmt.Sprintf("%.4g + float64(m*(%s))", c*1.002, text)
		} else if c != 0 {
			text = fmt.Sprintf("%.4g", c*1.002)
		}
	}
	return text
}

// unitFilter writes the float filter, for inputs that are at most 1 + e in size and within e
// of the truth, where e is stage.UnitError.
//
// Let m be the root of the sum of the squares of the differences of two inputs, so that none
// is larger. Each step has two polynomials in m: a size that its float does not exceed, and a
// bound on that float's error. A sum adds both. A product's error is each size times
// the other's error, plus the product of the errors. Rounding adds 2⁻⁵³ of the size.
//
// The spare thousandth pays for rounding the sizes, m and the bound. It also pays for
// underflow, since m is at least 2⁻¹⁰⁰ and every error bound at least e¹⁶. Nothing can overflow.
func (e *emitter) unitFilter(f *formula) error {
	if err := e.vectorHead(f, "Filter", "*[3]float64", "exact.Interval"); err != nil {
		return err
	}
	size, bound := map[*step]polynomial{}, map[*step]polynomial{}
	for _, s := range f.params {
		size[s], bound[s] = polynomial{1 + support.UnitError}, polynomial{support.UnitError}
	}
	var differences []*step
	for _, s := range f.steps {
		x, y := s.left, s.right
		e.line("%s := float64(%s %s %s)", s.name, x.name, s.op, y.name)
		switch size[s], bound[s] = size[x].plus(size[y]), bound[x].plus(bound[y]); {
		case s.op == token.MUL:
			size[s], bound[s] = size[x].times(size[y]), size[x].plus(bound[x]).times(bound[y]).plus(size[y].times(bound[x]))
		case s.op == token.SUB && x.op == token.IDENT && y.op == token.IDENT:
			size[s], differences = polynomial{0, 1}, append(differences, s)
		}
		bound[s] = bound[s].plus(size[s].times(polynomial{0x1p-53}))
	}
	if differences != nil {
		var groups []string
		for three := range slices.Chunk(differences, 3) {
			groups = append(groups, "("+each(three, "float64($*$)", " + ")+")")
		}
		e.line("m := math.Sqrt(0x1p-200 +\n%s)", strings.Join(groups, " +\n"))
	}
	var results []string
	for _, s := range f.results {
		results = append(results, fmt.Sprintf("exact.Around(%s, %s)", s.name, bound[s].horner()))
	}
	e.line("return %s\n}\n", strings.Join(results, ",\n"))
	return nil
}
