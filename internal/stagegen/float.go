package main

import (
	"errors"
	"fmt"
	"go/token"
	"slices"
	"strings"
)

// float writes the cascade for float64 inputs. Its first stage computes the value
// in plain floats, and a bound such that value² > bound proves the sign.
//
// Let u = 2⁻⁵³, let N be the sum of the squared differences, and let the formula
// multiply out to m monomials of degree k in those differences, none of which
// passes through more than d roundings. No monomial exceeds N^(k/2), so without
// underflow the error is at most ((1+u)^d − 1)·m·N^(k/2). Fusing a multiply with
// an add only removes a rounding. The bound is (2·d·m·u)²·Nᵏ + 2⁻⁸⁰⁰.
//
// The factor 2 pays for the higher powers of u and for rounding N, the bound and
// value². It also pays for underflow, which adds under 2⁻¹⁰⁶⁰·max(1, N)^(k/2):
// for N ≥ 1 that is far below u·N^(k/2), and otherwise far below |value| > 2⁻⁴⁰⁰.
// If any step overflows or is NaN then so is Nᵏ, and the comparison fails.
//
// A difference of two products p − q has a cheaper stand-in for Nᵏ, (p + q)². If
// p and q have one sign, that is the squared sum of the monomials' sizes. If not,
// nothing cancels and the sign is right anyway. A product that overflows makes it
// infinite or NaN, unless the sum is fused and the signs differ.
func (e *emitter) float(f *formula) error {
	monomials, roundings := map[*step]int{}, map[*step]int{}
	var differences []*step
	for _, s := range f.steps {
		switch {
		case s.op == token.SUB && s.left.op == token.IDENT && s.right.op == token.IDENT && s.degree == 1:
			monomials[s], roundings[s] = 1, 1
			differences = append(differences, s)
		case monomials[s.left] == 0 || monomials[s.right] == 0 || len(f.results) != 1:
			return errors.New("the float stage needs one result, built from differences of lengths alone")
		case s.op == token.MUL:
			monomials[s], roundings[s] = monomials[s.left]*monomials[s.right], roundings[s.left]+roundings[s.right]+1
		default:
			monomials[s], roundings[s] = monomials[s.left]+monomials[s.right], max(roundings[s.left], roundings[s.right])+1
		}
	}
	value := f.results[0]
	m, d := monomials[value], roundings[value]
	// Points come by pointer, so that the quick path need not save them for the slow one.
	axes := slices.IndexFunc(f.params, func(s *step) bool { return s.name[0] != f.params[0].name[0] })
	var points, loads []string
	for i, s := range f.params {
		if i%axes == 0 {
			points = append(points, s.name[:1])
		}
		loads = append(loads, fmt.Sprintf("%s[%d]", s.name[:1], i%axes))
	}
	params, args := each(f.params, "$", ", "), strings.Join(points, ", ")
	load := params + " := " + strings.Join(loads, ", ")
	head := fmt.Sprintf("(%s *[%d]float64)", args, axes)
	e.line("func %sFloat%s Sign {", f.name, head)
	e.line("if %s == nil {\nreturn Undefined\n}\n%s", strings.Join(points, " == nil || "), load)
	for _, s := range f.steps {
		e.line("%s := %s %s %s", s.name, s.left.name, s.op, s.right.name)
	}
	e.line("// %d monomials of degree %d, %d roundings deep. The proof is in internal/stagegen/float.go.", m, value.degree, d)
	e.line("const relative = 2 * %d * %d * 0x1p-53", d, m)
	if m == 2 && value.op == token.SUB && value.degree == 2 {
		e.line("size := %s + %s\nbound := size*size*(relative*relative) + 0x1p-800", value.left.name, value.right.name)
	} else {
		e.line("n := %s", sumOfSquares(f, slices.Clone(differences)))
		e.line("bound := %s*(relative*relative) + 0x1p-800", balanced(slices.Repeat([]string{"n"}, value.degree), "*"))
	}
	e.line("if %[1]s*%[1]s > bound {\nreturn floatSign(%[1]s)\n}", value.name)
	e.line("return %sPastFloat(%s)\n}\n", f.name, args)
	e.floatCascade(f, differences, m, head, args, load)
	return nil
}

// balanced joins operands as a tree, whose halves the processor can work on at once.
func balanced(operands []string, operator string) string {
	if len(operands) == 1 {
		return operands[0]
	}
	half := len(operands) / 2
	return "(" + balanced(operands[:half], operator) + operator + balanced(operands[half:], operator) + ")"
}

// sumOfSquares spells N, from the partial sums that the formula has anyway.
func sumOfSquares(f *formula, differences []*step) string {
	var parts []string
	for _, s := range slices.Backward(f.steps) {
		squared := squaresIn(s)
		missing := func(d *step) bool { return !slices.Contains(differences, d) }
		if squared != nil && !slices.ContainsFunc(squared, missing) {
			parts = append(parts, s.name)
			differences = slices.DeleteFunc(differences, func(d *step) bool { return slices.Contains(squared, d) })
		}
	}
	for _, d := range differences {
		parts = append(parts, d.name+"*"+d.name)
	}
	return balanced(parts, "+")
}

// squaresIn returns the steps whose squares add up to s, or nil.
func squaresIn(s *step) []*step {
	if s.op == token.MUL && s.left == s.right {
		return []*step{s.left}
	}
	if s.op == token.ADD {
		if left, right := squaresIn(s.left), squaresIn(s.right); left != nil && right != nil {
			return append(left, right...)
		}
	}
	return nil
}
