package stage

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/dd"
)

// An Arena is reusable memory for one goroutine's algebraic numbers.
type Arena = bridge.Arena[exact.Algebraic]

var (
	// NewArena returns an empty Arena.
	NewArena = bridge.NewArena.(func() Arena)

	// AlgebraicDD encloses a number in a double-double.
	AlgebraicDD = bridge.AlgebraicDD.(func(exact.Algebraic) dd.Interval)

	// RootsWithin is exact.RealRoots for the roots strictly between two finite floats. It spends nothing on the others.
	RootsWithin = bridge.RootsWithin.(func(lo, hi float64, coefficients []exact.Algebraic) ([]exact.Algebraic, bool))
)
