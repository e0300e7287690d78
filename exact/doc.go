// Package exact provides numbers whose signs are decided without rounding error.
//
// The types form a ladder, cheapest first:
//
//   - [Interval] is a float64 enclosure. It answers at once or says it is unsure.
//     [BigInterval] is the same at any precision.
//   - [Rat] is a rational, which allocates nothing while it fits in machine words.
//   - [Quad] is a + b√c with rational a, b and c.
//   - [Algebraic] is a real root of a polynomial, or an expression in such roots.
//   - [Real] is any expression in + − × ÷ and rational powers.
//   - [Computable] is a number that can only be rounded, such as an area.
//
// All are immutable values. They are passed and returned by value, their
// zero value is the number 0, and any number of goroutines may share them.
// Compare them with their methods, never with ==.
//
// No number or text makes a function panic, unless its name begins with Must. As in
// math/big, a result must fit in memory and a destination must not be nil.
package exact

import "errors"

// The errors of this package wrap one of these.
var (
	ErrSyntax       = errors.New("not a number")
	ErrNotFinite    = errors.New("NaN and infinity are not allowed")
	ErrTooLarge     = errors.New("past the size limit")
	ErrDivideByZero = errors.New("division by zero")
	ErrNegativeRoot = errors.New("even root of a negative number")
)
