package main

import (
	"fmt"
	"go/token"
	"strings"
)

// A ddValue is a value of the double-double stage: the names of its two floats and of its
// size S. With u = 2⁻⁵³ and to first order, |hi| ≤ S, |lo| ≤ tail·u·S, and hi + lo is
// within err·u²·S of the true value.
type ddValue struct {
	hi, lo, size string
	tail, err    int
}

// inputBits says how an input's own error e is carried: its size is |hi| + 2^inputBits·e.
// So the error keeps a fixed share of the size, even where a difference has cancelled.
const inputBits = 94

// doubleDouble writes a formula in double-double arithmetic, with one bound at the end.
//
// Sums and differences of two inputs come first, with their own bounds: near inputs cancel, and
// the sizes should not count what has. After that the size is the same formula with every term
// positive, and no result is normalised, which halves the work.
//
// A sum's leading parts lose at most u·S, exactly known, and two additions of trailing
// parts round. A product's do too; lo·lo is left out, and two products and two additions round.
// Counting those gives tail and err. The bound is twice err·u²·S, which pays for the higher
// powers of u and for rounding S. Each product's size is at least 2⁻⁹⁰⁰, so that what underflow
// takes from it is a negligible share. If any value overflows, so does the size.
func (e *emitter) doubleDouble(f *formula) error {
	e.line("func %sDD(%s dd.Interval) (%s) {", f.name, each(f.params, "$", ", "), each(f.results, "dd.Interval", ", "))
	values := map[*step]ddValue{}
	of := func(s *step) ddValue {
		if s.op == token.INT {
			return ddValue{hi: s.name, lo: "0", size: s.name}
		}
		if _, known := values[s]; !known {
			e.line("%[1]sSize := math.Abs(%[1]s.Hi) + float64(%[1]s.Err*0x1p%d)", s.name, inputBits)
			values[s] = ddValue{s.name + ".Hi", s.name + ".Lo", s.name + "Size", 1, 1 << (106 - inputBits)}
		}
		return values[s]
	}
	for _, s := range f.steps {
		if s.op != token.MUL && s.left.op == token.IDENT && s.right.op == token.IDENT {
			e.line("%s := %s.%s(%s)", s.name, s.left.name, methodNames[s.op], s.right.name)
			continue
		}
		x, y := of(s.left), of(s.right)
		z := ddValue{hi: s.name + "Hi", lo: s.name + "Lo", size: s.name + "Size"}
		if s.op == token.MUL {
			z.tail = x.tail + y.tail + 1
			z.err = x.err + y.err + x.tail*y.tail + 2*(x.tail+y.tail) + z.tail
			e.line("%s, %s := dd.MulParts(%s, %s, %s, %s)", z.hi, z.lo, x.hi, x.lo, y.hi, y.lo)
			e.line("%s := float64(%s*%s) + 0x1p-900", z.size, x.size, y.size)
		} else {
			z.tail = max(x.tail, y.tail) + 1
			z.err = max(x.err, y.err) + max(x.tail, y.tail) + z.tail
			e.line("%s, %s := dd.AddParts(%s, %s, %s%s, %[5]s%[7]s)", z.hi, z.lo, x.hi, x.lo, strings.Trim(s.op.String(), "+"), y.hi, y.lo)
			e.line("%s := %s + %s", z.size, x.size, y.size)
		}
		values[s] = z
	}
	var results []string
	for _, s := range f.results {
		if z := values[s]; z.hi == s.name+"Hi" {
			results = append(results, fmt.Sprintf("dd.Sum(%s, %s, float64(%s*(2*%d*0x1p-106))+0x1p-1000)", z.hi, z.lo, z.size, z.err))
		} else if s.op == token.INT {
			results = append(results, "dd.Float("+s.name+")")
		} else {
			results = append(results, s.name)
		}
	}
	e.line("return %s\n}\n", strings.Join(results, ",\n"))
	return nil
}
