package report

import (
	"sync"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/exact"
)

// A lazy is a number whose nearest float is known, and whose value is worked out only if it is asked for.
type lazy struct {
	nearest float64
	value   func() exact.Algebraic
}

func (x lazy) Float64() float64          { return x.nearest }
func (x lazy) Decimal(digits int) string { return x.value().Decimal(digits) }
func (x lazy) String() string            { return x.value().String() }

// Lazy returns three such numbers that are worked out together, as a point and its time or radius are.
func Lazy(nearest [3]float64, exactly func() (x, y, z exact.Algebraic)) []jsonout.Number {
	all := sync.OnceValue(func() [3]exact.Algebraic { x, y, z := exactly(); return [...]exact.Algebraic{x, y, z} })
	numbers := make([]jsonout.Number, len(nearest))
	for i, x := range nearest {
		numbers[i] = lazy{x, func() exact.Algebraic { return all()[i] }}
	}
	return numbers
}
