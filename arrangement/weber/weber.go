package weber

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// Options adjusts Solve. The zero value is ready to use.
type Options struct {
	// Power is P, from 1 to 1,000, with a denominator of at most 1,000; 0 means 1.
	Power exact.Rat
	// Gap is the most that (Upper − Lower)/Upper may be, at least 1e-2000; 0 means 1e-12.
	Gap exact.Rat
	// Unlimited ignores the radii, so that no distance is limited. With P = 1 the
	// optimum is then the geometric median.
	Unlimited bool
	// Top is how many of the best distinct covers to return; 0 means 1. More than
	// one takes the whole arrangement.
	Top int
	// Exhaustive solves every region of the whole arrangement, and prunes none.
	Exhaustive bool

	// These four are as in arrangement.Options. MaxSize bounds each arrangement built.
	Jobs     int
	MaxSize  int
	Progress func(phase string, done, total int)
	Stats    *predicates.Stats
}

// ErrOption is wrapped by the error for an option out of its range.
var ErrOption = errors.New("an option is out of range")

const maxPower = 1000

var defaultGap, leastGap = exact.MustParse("1e-12"), exact.MustParse("1e-2000")

func (o Options) withDefaults() (Options, error) {
	if o.Power.Sign() == 0 {
		o.Power = exact.Int(1)
	}
	if o.Gap.Sign() == 0 {
		o.Gap = defaultGap
	}
	switch {
	case o.Power.Cmp(exact.Int(1)) < 0 || o.Power.Cmp(exact.Int(maxPower)) > 0 || o.Power.Big().Denom().Cmp(big.NewInt(maxPower)) > 0:
		return o, fmt.Errorf("%w: the power must be from 1 to %d, with a denominator of at most %[2]d", ErrOption, maxPower)
	case o.Gap.Cmp(leastGap) < 0:
		return o, fmt.Errorf("%w: the gap must be at least 1e-2000", ErrOption)
	case o.Top < 0:
		return o, fmt.Errorf("%w: the number of covers to return must not be negative", ErrOption)
	}
	o.Top, o.Gap = max(o.Top, 1), exact.Min(o.Gap, exact.MustParse("1/2"))
	return o, nil
}

// A Problem is the geometry of an instance. It keeps whatever it has built, so
// solving again with other weights does not build it again.
type Problem struct {
	circles []predicates.Circle

	// Local coordinates put the centres within about 1 of the origin.
	origin predicates.Point
	unit   exact.Rat
	local  []predicates.Circle
	boxes  []kdtree.Box

	turn  chan struct{} // a lock that a caller can give up waiting for
	whole *arrangement.Arrangement
}

// NewProblem returns the problem on some circles, which it copies. Rows are their indexes.
func NewProblem(circles []predicates.Circle) *Problem {
	p := &Problem{circles: slices.Clone(circles), turn: make(chan struct{}, 1)}
	p.origin, p.unit = frame.UnitSquare(len(p.circles), func(row int) (predicates.Point, exact.Rat) {
		return p.circles[row].Center(), exact.Rat{}
	})
	scale := exact.Int(1).MustQuo(p.unit)
	p.local, p.boxes = make([]predicates.Circle, len(p.circles)), make([]kdtree.Box, len(p.circles))
	for row := range p.circles {
		c := &p.circles[row]
		center := predicates.Point{X: c.Center().X.Sub(p.origin.X).Mul(scale), Y: c.Center().Y.Sub(p.origin.Y).Mul(scale)}
		squared := c.SquaredRadius().Mul(scale).Mul(scale)
		p.local[row], _ = predicates.NewCircleSquared(center, squared)
		// Any radius past 8 holds all the centres alike, and this one fits a float.
		p.boxes[row] = kdtree.BoxOf(center.X.Interval(), center.Y.Interval(), exact.Min(squared, exact.Int(64)).Interval().Sqrt())
	}
	return p
}

// arrangement returns the arrangement of all the circles.
func (p *Problem) arrangement(ctx context.Context, opts arrangement.Options) (_ *arrangement.Arrangement, err error) {
	select {
	case p.turn <- struct{}{}:
		defer func() { <-p.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if p.whole == nil {
		p.whole, err = arrangement.Build(ctx, p.circles, opts)
	}
	return p.whole, err
}

// Solve minimises the cost of some sites, which it does not keep. Rows are their indexes.
func Solve(ctx context.Context, sites []Site, opts Options) (*Solution, error) {
	circles, weights := make([]predicates.Circle, len(sites)), make([]exact.Rat, len(sites))
	for row := range sites {
		circles[row], weights[row] = sites[row].circle, sites[row].weight
	}
	return NewProblem(circles).Solve(ctx, weights, opts)
}

// Solve minimises the cost with one weight per row; nil means that all are 1.
func (p *Problem) Solve(ctx context.Context, weights []exact.Rat, opts Options) (*Solution, error) {
	in, err := p.newInstance(weights, opts)
	if err != nil {
		return nil, err
	}
	s := newSearch(ctx, in)
	if err := s.run(); err != nil {
		return nil, err
	}
	s.job.Phase("certify")
	best, err := s.certify()
	if err != nil {
		return nil, err
	}
	return &Solution{best, s.counts}, nil
}
