package fuzz

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/unround/unround/oracle"
)

// A Kind is a problem command or a predicate, and then any flags of check and hunt's --family, such
// as "regions", "orient2d", "weber --power 2" or "voronoi --split-nodes --family additive". A row holds:
//
//	regions                                   x, y, r
//	weber                                     x, y, r, w
//	voronoi                                   x, y, w; then a in the family additive, and a, x2, y2 in segments
//	delaunay, enclose                         x, y; then r in the families of disks
//	stab, hausdorff, farthest-color           x1, y1, x2, y2
//	sphere-voronoi, sphere-cap, sphere-cover  lat, lon
//	orient2d, orient3d, incircle, insphere    ax, ay, …
//
// Check also takes every other row that the command reads from a file with no header, such as x, y, z on the sphere.
type Kind string

// A Solver answers an instance, with one of the answer types of package oracle, or anything else that marshals to the
// shape of the kind's JSON. Any fields may be left out. A field that the JSON lacks is a failure, and so is a panic. The answer
// {"declined": true} passes over an instance that the solver does not claim to handle.
type Solver func(rows [][]float64) (answer any)

// A Failure is an instance on which a solver is wrong, with the reasons.
type Failure struct {
	Rows [][]float64
	Why  []string
}

// Error gives the reasons, and the instance as a Go literal.
func (f *Failure) Error() string { return fmt.Sprintf("%s\non %#v", strings.Join(f.Why, "\n"), f.Rows) }

// Run makes a native fuzz target that holds a solver against the exact one. It seeds the corpus,
// and shrinks a failure before reporting it. It fails if the solver declines everything.
func Run(f *testing.F, kind Kind, solve Solver) {
	f.Helper()
	k, err := kind.kit()
	if err != nil {
		f.Fatal(err)
	}
	if err := k.usable(f.Context(), solve); err != nil {
		f.Fatal(err)
	}
	for i := range 3 * len(k.families) {
		f.Add([]byte{byte(i % len(k.families)), byte(3 + i%7), byte(i), 0})
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		in, err := k.Decode(data)
		if err == nil {
			err = k.try(t.Context(), solve, in)
		}
		if errors.Is(err, oracle.ErrUnusable) {
			t.Skip(err)
		} else if err != nil {
			t.Fatal(err)
		}
	})
}

// Hunt tries a solver on a number of seeded instances. It returns the first *Failure, shrunk, or nil; and
// another error if none could be judged. It looks at ctx between calls, so it cannot stop a solver that hangs.
func Hunt(ctx context.Context, kind Kind, solve Solver, trials int) error {
	k, err := kind.kit()
	if err != nil {
		return err
	}
	unused := errors.New("there must be at least one trial") // until some instance has been judged
	for _, in := range k.Instances() {
		if trials--; trials < 0 {
			break
		}
		if err := k.try(ctx, solve, in); err == nil {
			unused = nil
		} else if !errors.Is(err, oracle.ErrUnusable) {
			return err
		} else if unused != nil {
			unused = err
		}
	}
	return unused
}

// Check judges one answer. It returns a *Failure if that is wrong, and another error for a bad kind or instance.
func Check(ctx context.Context, kind Kind, rows [][]float64, answer any) error {
	k, err := kind.kit()
	if err != nil {
		return err
	}
	return public(k.Try(ctx, adapt(func([][]float64) any { return answer }), oracle.Instance{Rows: rows}))
}

// usable looks for one instance that the solver takes on, since a target that skips all would pass.
func (k *kit) usable(ctx context.Context, solve Solver) (err error) {
	for rows := 1; rows <= 12; rows++ {
		for _, name := range k.families {
			in, _ := k.Kind.Generate(name, rows, 1) // the hunt is valid
			if err = k.Try(ctx, adapt(solve), in); !errors.Is(err, oracle.ErrUnusable) {
				return nil
			}
		}
	}
	return fmt.Errorf("no instance could be judged; of the last, %w", err)
}

func (k *kit) try(ctx context.Context, solve Solver, in oracle.Instance) error {
	err := k.Try(ctx, adapt(solve), in)
	if failure, ok := errors.AsType[*oracle.Failure](err); ok {
		// The fuzzing engine takes ten seconds on one input for a hang.
		limited, cancel := context.WithTimeout(ctx, 5*time.Second)
		defer cancel()
		err = k.Shrink(limited, adapt(solve), failure)
	}
	return public(err)
}

func public(err error) error {
	if failure, ok := errors.AsType[*oracle.Failure](err); ok {
		return &Failure{failure.Instance.Rows, failure.Why}
	}
	return err
}

func adapt(solve Solver) oracle.Solver {
	return func(_ context.Context, in oracle.Instance) (any, error) { return solve(in.Rows), nil }
}
