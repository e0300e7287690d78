package weber

import (
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/predicates"
)

// An instance is a problem with its weights and options.
type instance struct {
	*Problem
	Options
	weights    []exact.Rat
	weightUnit exact.Rat // the user's weight that is 1 locally
	counted    []int     // the rows that can affect the cost
	floats     *model[exact.Interval]
}

func (p *Problem) newInstance(weights []exact.Rat, opts Options) (_ *instance, err error) {
	in := &instance{Problem: p, weights: slices.Clone(weights)}
	if in.Options, err = opts.withDefaults(); err != nil {
		return nil, err
	}
	if weights == nil {
		in.weights = slices.Repeat([]exact.Rat{exact.Int(1)}, len(p.circles))
	}
	if len(in.weights) != len(p.circles) {
		return nil, fmt.Errorf("there are %d weights for %d rows", len(weights), len(p.circles))
	}
	heaviest := exact.Rat{}
	for row, w := range in.weights {
		if w.Sign() < 0 {
			return nil, fmt.Errorf("row %d: %w", row, ErrWeight)
		}
		if in.counts(row) {
			in.counted, heaviest = append(in.counted, row), exact.Max(heaviest, w)
		}
	}
	in.weightUnit = exact.Int(1).Shift(frame.Log2(heaviest))
	in.floats = newModel(in, 53, exact.Rat.Interval)
	return in, nil
}

func (in *instance) counts(row int) bool {
	return in.weights[row].Sign() > 0 && (in.Unlimited || in.circles[row].SquaredRadius().Sign() > 0)
}

func (in *instance) isQuadratic() bool { return in.Power.Cmp(exact.Int(2)) == 0 }
func (in *instance) isLinear() bool    { return in.Power.Cmp(exact.Int(1)) == 0 }

func squaredDistance(p, q predicates.Point) exact.Rat {
	dx, dy := p.X.Sub(q.X), p.Y.Sub(q.Y)
	return dx.Mul(dx).Add(dy.Mul(dy))
}

// raised returns a squared length to the power exponent/2.
func raised(squared, exponent exact.Rat) exact.Real {
	if length, rational := squared.Sqrt(); rational {
		return length.Real().Pow(exponent)
	}
	return squared.Real().Pow(exponent.Shift(-1))
}

// sumOf adds in a balanced tree, which keeps expressions shallow and errors small.
func sumOf[T interface{ Add(T) T }](terms []T) (sum T) {
	switch half := len(terms) / 2; len(terms) {
	case 0:
		return sum
	case 1:
		return terms[0]
	default:
		return sumOf(terms[:half]).Add(sumOf(terms[half:]))
	}
}

// cost is in the user's units.
func (in *instance) cost(at predicates.Point, cover []int) exact.Real {
	var terms []exact.Real
	for _, row := range in.counted {
		squared := in.circles[row].SquaredRadius()
		if _, covered := slices.BinarySearch(cover, row); covered {
			squared = squaredDistance(at, in.circles[row].Center())
		}
		terms = append(terms, in.weights[row].Real().Mul(raised(squared, in.Power)))
	}
	return sumOf(terms)
}

// coverAt returns the rows of the circles that hold a point.
func (in *instance) coverAt(at predicates.Point) []int {
	rows := []int{}
	for row := range in.circles {
		if in.Unlimited || (predicates.Kernel{}).Inside(&in.circles[row], at) > 0 {
			rows = append(rows, row)
		}
	}
	return rows
}

// An enclosure is exact.Interval or exact.BigInterval. The zero value is 0.
type enclosure[T any] interface {
	Add(T) T
	Sub(T) T
	Mul(T) T
	Quo(T) T
	Max(T) T
	Pow(exact.Rat) T
	Center() T
	Sign() (sign int, sure bool)
	Bounds() (lo, hi exact.Rat, ok bool)
}

// A model is an instance in local units, at one precision.
type model[T enclosure[T]] struct {
	*instance
	enclose     func(exact.Rat) T
	halfPower   exact.Rat
	power, bend T         // P and P − 2
	blur2       T         // the square of a few ulps at this precision
	sites       []term[T] // by row; only those that count are set
}

type term[T any] struct {
	at      vector[T]
	weight  T
	ceiling T // what it costs outside its circle
}

type vector[T any] struct{ x, y T }

func newModel[T enclosure[T]](in *instance, bits int, enclose func(exact.Rat) T) *model[T] {
	m := &model[T]{
		instance: in, enclose: enclose, halfPower: in.Power.Shift(-1), power: enclose(in.Power), bend: enclose(in.Power.Sub(exact.Int(2))),
		blur2: enclose(exact.Int(1).Shift(2 * (6 - bits))), sites: make([]term[T], len(in.circles)),
	}
	scale := exact.Int(1).MustQuo(in.weightUnit)
	for _, row := range in.counted {
		c, weight := &in.local[row], enclose(in.weights[row].Mul(scale))
		at := vector[T]{enclose(c.Center().X), enclose(c.Center().Y)}
		if m.sites[row] = (term[T]{at: at, weight: weight}); !in.Unlimited {
			m.sites[row].ceiling = weight.Mul(enclose(c.SquaredRadius()).Pow(m.halfPower))
		}
	}
	return m
}

// outside returns what the rows that are not in an ascending cover cost.
func (m *model[T]) outside(cover []int) T {
	var terms []T
	for _, row := range m.counted {
		if _, covered := slices.BinarySearch(cover, row); !covered {
			terms = append(terms, m.sites[row].ceiling)
		}
	}
	return sumOf(terms)
}

// positive reports whether x is surely above zero.
func positive[T enclosure[T]](x T) bool {
	sign, _ := x.Sign()
	return sign > 0
}

// seemsLess compares midpoints. It may guide a proposal, and nothing else.
func seemsLess[T enclosure[T]](x, y T) bool { return positive(y.Center().Sub(x.Center())) }

func minus[T enclosure[T]](a, b vector[T]) vector[T] { return vector[T]{a.x.Sub(b.x), a.y.Sub(b.y)} }
func dot[T enclosure[T]](a, b vector[T]) T           { return a.x.Mul(b.x).Add(a.y.Mul(b.y)) }
func cross[T enclosure[T]](a, b vector[T]) T         { return a.x.Mul(b.y).Sub(a.y.Mul(b.x)) }
func centered[T enclosure[T]](a vector[T]) vector[T] { return vector[T]{a.x.Center(), a.y.Center()} }

// along returns a + share·b.
func along[T enclosure[T]](a vector[T], share T, b vector[T]) vector[T] {
	return vector[T]{a.x.Add(share.Mul(b.x)), a.y.Add(share.Mul(b.y))}
}
