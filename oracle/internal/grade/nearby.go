package grade

import (
	"errors"
	"math"
	"math/rand/v2"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

const (
	// reach is how many allowances a nearby instance is moved. A random direction is far from the worst, and this makes up for it.
	reach = 64
	// pairs is how many directions are tried, each both ways.
	pairs = 4
)

// A Mover moves each number that it is given, in a direction that depends only on their order.
type Mover struct {
	*Grader
	random *rand.Rand
	sign   float64
}

// Random returns a number from −1 to 1, with few bits so that the moved numbers stay short.
func (m Mover) Random() float64 { return m.sign * (float64(2*m.random.IntN(1<<20)+1)/(1<<20) - 1) }

func powerOfTwo(x float64) float64 { return math.Ldexp(1, math.Ilogb(1.5*x)) }

// Step returns a move, in the chart's unit.
func (m Mover) Step() float64 { return m.Random() * powerOfTwo(reach*m.Allowance) }

// Shift moves a coordinate.
func (m Mover) Shift(x exact.Rat) exact.Rat { return x.Add(m.Unscale(m.Step())) }

// Move moves a point.
func (m Mover) Move(p predicates.Point) predicates.Point {
	return predicates.Point{X: m.Shift(p.X), Y: m.Shift(p.Y)}
}

// Radius moves a radius, given by its square, and keeps it from being negative.
func (m Mover) Radius(square exact.Rat) exact.Rat {
	return m.Unscale(max(0, math.Sqrt(m.Square(square))+m.Step()))
}

// Weight moves a weight by a share of itself.
func (m Mover) Weight(w exact.Rat) exact.Rat {
	share, _ := exact.FromFloat64(m.Random() * powerOfTwo(min(reach*m.Share, 0.5)))
	return w.Add(w.Mul(share))
}

// ErrRefused is for a moved instance that is no instance, as when segments have come to cross.
var ErrRefused = errors.New("the moved instance is refused")

// Nearby solves moved instances. Items 2k and 2k+1 are moved in opposite directions, and either may be left out if it is refused.
func Nearby[T any](g *Grader, solve func(Mover) (T, error)) (solved []T) {
	for i := 0; i < 16*pairs && (len(solved) < 2*pairs || i%2 == 1) && g.Err == nil; i++ {
		t, err := solve(Mover{g, rand.New(rand.NewPCG(uint64(i/2), 1)), float64(1 - i%2*2)})
		if !errors.Is(err, ErrRefused) && !g.Fail(err) {
			solved = append(solved, t)
		}
	}
	return solved
}

// Drift returns about how far the input must move for a number to be off by so much, given what it is in the nearby instances.
func (g *Grader) Drift(off, truth float64, nearby []float64) float64 {
	slope := 1.0
	for _, x := range nearby {
		slope = max(slope, 16*math.Abs(x-truth)/(reach*g.Allowance))
		if truth > 0 && math.Abs(x-truth) > truth/2 && math.Abs(x-truth) > g.Wide() {
			return 0 // a few samples of such wild changes bound nothing
		}
	}
	return math.Abs(off) / slope
}
