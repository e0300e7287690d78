// Package exact provides numbers whose signs are decided without rounding error.
//
// # Which type to use
//
// Four types hold a number exactly. Take the first that can hold yours, since each costs more than the last.
//
//   - [Rat] is a rational. It is for input, since every float64 and every decimal is one, and for all
//     that + − × ÷ make of input. It allocates nothing while it fits in machine words.
//   - [Quad] is a + b√c with rational a, b and c. It is for results with one square root, such as
//     the crossing of two circles. Any two can be compared, but not added or multiplied.
//   - [Algebraic] is an expression in square roots and in real roots of polynomials. It is for a
//     formula with a handful of roots that is evaluated many times, such as a Voronoi vertex of segments.
//   - [Real] is any expression in + − × ÷ and rational powers. It is for one large question, such as
//     a sum of hundreds of square roots or a formula that a user typed, so it has limits and can be cancelled.
//
// Three types only enclose a number, and so cannot prove that two numbers are equal.
//
//   - [Interval] is an enclosure in float64. It is for filters: it gives a sign at once, or says that it is unsure.
//   - [BigInterval] is the same at any precision.
//   - [Computable] is for a result that has no exact form, such as the area within some arcs.
//     It can be rounded to any number of digits, but not compared.
//
// All are immutable values. They are passed and returned by value, their
// zero value is the number 0, and any number of goroutines may share them.
// Compare them with their methods, never with ==.
//
// No number or text makes a function panic, unless its name begins with Must. As in
// math/big, a result must fit in memory and a destination must not be nil.
//
// # Method
//
// A sign or a rounding is tried in up to four stages, and the first that proves it answers: a float
// filter, double-double, exact arithmetic in machine words, and big numbers. The first two
// are interval arithmetic, whose invariant is that the true value is always within the enclosure.
//
// An Algebraic or a Real keeps the expression that made it, so that it can be enclosed again with more
// bits. That finds every sign but zero. Where doubt remains, an exact algebraic test says whether
// the value is zero, and if it is not, doubling the bits must end.
//
// The files of each type, in reading order:
//
//   - Interval and BigInterval: interval.go, intervalpow.go, enclosure.go and biginterval.go.
//   - Rat and Quad: rat.go, ratarith.go, dyadic.go, parse.go, round.go, dd.go and quad.go.
//   - Algebraic: algebraic.go builds expressions, and its Sign calls the stages in turn. They are
//     algebraicdd.go, algebraicwords.go with algebraicsurd.go, and algebraicrefine.go with the zero test of
//     algebraictower.go. Then algebraicroots.go and algebraicbracket.go isolate the roots of a
//     polynomial, and algebraictext.go and algebraicform.go round and print.
//   - Real: real.go builds expressions and evaluate.go encloses them. The zero test is in
//     expand.go, radical.go and iszero.go, and the parser in realtext.go.
//   - Computable: computable.go.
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
