package bridge

// Counts has the fields of predicates.Stats, so that a pointer to one converts to this.
type Counts struct{ Filter, Words, Big, DD int64 }

// An Arena lets one goroutine compute with N, which is exact.Algebraic, in memory that it reuses.
type Arena[N any] interface {
	// Bind returns x, such that all that is computed from it is made and counted in the arena.
	// Only the arena's goroutine may use such values. A bound x itself outlives a Reset.
	Bind(x N) N
	// Reset reuses the memory of all that was computed so far, which must not be used again.
	Reset()
	// CountInto says where to count decisions from now on. Nil counts nothing.
	CountInto(*Counts)
}

// NewArena is a func() Arena[exact.Algebraic].
var NewArena any

// AlgebraicDD is a func(exact.Algebraic) dd.Interval.
var AlgebraicDD any

// RootsWithin is a func(lo, hi float64, coefficients []exact.Algebraic) ([]exact.Algebraic, bool).
var RootsWithin any
