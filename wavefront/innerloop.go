package wavefront

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
)

// These helpers spare the event loop mispredicted branches, and loads that must wait for stores.

// extend appends a zero element, to be filled in place. Appending a literal would write it in small
// parts and read it back in large ones.
func extend[T any](list *[]T) *T {
	var zero T
	*list = bulk.Append(*list, zero)
	return &(*list)[len(*list)-1]
}

// signOf is the sign of x, or 0 if that is unsure. It does not branch, as the signs here follow no pattern.
func signOf(x exact.Interval) int { return oneIf(x.Mid() > x.Radius()) - oneIf(-x.Mid() > x.Radius()) }

// timesSign multiplies by ±1, which is exact.
func timesSign(x exact.Interval, sign int) exact.Interval {
	return exact.Around(x.Mid()*float64(sign), x.Radius())
}

// oneIf compiles without a branch.
func oneIf(holds bool) int {
	if holds {
		return 1
	}
	return 0
}
