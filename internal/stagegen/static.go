package main

import (
	"fmt"
	"go/token"
	"strings"
)

// static writes a formula for inputs that are integers of at most 53 bits. It
// returns the same enclosures as the interval stage, a little wider and several
// times sooner.
//
// Beside each value it computes a size: the same formula with every term taken
// positive, starting from the inputs and from sums or differences of two inputs.
// If no term passes through more than d roundings, the error is at most
// ((1+u)^d − 1)·size, where u = 2⁻⁵³. The radius is (d+1)·u·size, and the extra u
// pays for the higher powers of u and for rounding the size. Integers cannot
// underflow, and up to degree 16 these cannot overflow. The bound holds for any other
// floats too, if the caller rules out underflow and overflow.
func (e *emitter) static(f *formula) error {
	e.line("func %sStatic(%s float64) (%s) {", f.name, each(f.params, "$", ", "), each(f.results, "exact.Interval", ", "))
	roundings := map[*step]int{}
	size := func(s *step) string {
		switch s.op {
		case token.INT:
			return s.name
		case token.IDENT:
			return "math.Abs(" + s.name + ")"
		}
		return s.name + "Size"
	}
	for _, s := range f.steps {
		left, right := roundings[s.left], roundings[s.right]
		e.line("%s := float64(%s %s %s)", s.name, s.left.name, s.op, s.right.name)
		switch {
		case s.degree > 16:
			return fmt.Errorf("degree %d could overflow in the static stage", s.degree)
		case left+right == 0:
			roundings[s] = 1
			e.line("%s := math.Abs(%s)", size(s), s.name)
		case s.op == token.MUL:
			roundings[s] = left + right + 1
			e.line("%s := float64(%s * %s)", size(s), size(s.left), size(s.right))
		default:
			roundings[s] = max(left, right) + 1
			e.line("%s := %s + %s", size(s), size(s.left), size(s.right))
		}
	}
	var results []string
	for _, s := range f.results {
		results = append(results, fmt.Sprintf("exact.Around(%s, %s*(%d*0x1p-53))", s.name, size(s), roundings[s]+1))
	}
	e.line("return %s\n}\n", strings.Join(results, ",\n"))
	return nil
}
