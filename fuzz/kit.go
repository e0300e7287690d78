package fuzz

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/unround/unround/oracle"
)

// A Kind is a problem command or a predicate, and then any flags of check, and hunt's --family and flags for
// the solver's domain. Examples are "regions", "weber --power 2", "voronoi --split-nodes --family additive"
// and "delaunay --fail-on wrong --distinct --min-rows 3". A row holds:
//
//	regions                                   x, y, r
//	weber                                     x, y, r, w
//	voronoi                                   x, y, w; then a in the family additive, and a, x2, y2 in segments
//	delaunay, enclose                         x, y; then r in the families of disks
//	medial-axis                               x, y: the corners of one ring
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

// Box returns xmin, ymin, xmax and ymax of the box to which a solver clips its cells. It depends only on the rows.
func Box(rows [][]float64) [4]float64 { return oracle.Instance{Rows: rows}.Box() }

// A Failure is an instance on which a solver is wrong, with the reasons.
type Failure struct {
	Rows  [][]float64
	Why   []string
	Grade oracle.Grade
	Size  float64 // of the error, as a share of the extent
}

// Error gives the reasons, the grade, and the instance as a Go literal.
func (f *Failure) Error() string {
	return fmt.Sprintf("%s\nthe grade is %s, with an error of %g of the extent\non %#v", strings.Join(f.Why, "\n"), f.Grade, f.Size, f.Rows)
}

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
	for _, seed := range k.Seeds() {
		f.Add(seed)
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
// another error if none could be judged, or none of a named family. It looks at ctx between calls, so it cannot stop a solver that hangs.
func Hunt(ctx context.Context, kind Kind, solve Solver, trials int) error {
	return HuntFrom(ctx, kind, solve, trials)
}

// HuntFrom is Hunt on the user's own instances, and then on ones near them.
func HuntFrom(ctx context.Context, kind Kind, solve Solver, trials int, from ...[][]float64) error {
	k, err := kind.kit()
	if err != nil {
		return err
	}
	if trials < 1 {
		return errors.New("there must be at least one trial")
	}
	h := k.Hunt
	for _, rows := range from {
		h.From = append(h.From, oracle.Instance{Rows: rows})
	}
	h.Trials = trials
	result, err := h.Run(ctx, adapt(solve))
	if err != nil || result.Failure == nil {
		return err
	}
	return public(result.Failure)
}

// Check judges one answer. It returns a *Failure if that is wrong, and another error for a bad kind or instance.
func Check(ctx context.Context, kind Kind, rows [][]float64, answer any) error {
	k, err := kind.kit()
	if err != nil {
		return err
	}
	return public(k.Try(ctx, adapt(func([][]float64) any { return answer }), oracle.Instance{Rows: rows}))
}

// usable looks for one instance that the solver takes on, and one of each named family, since a target that skips all would pass.
func (k *kit) usable(ctx context.Context, solve Solver) error {
	groups := [][]string{nil}
	if k.Families != nil {
		groups = slices.Collect(slices.Chunk(k.Families, 1))
	}
	for _, families := range groups {
		h, err, tried := k.Hunt, oracle.ErrOutsideDomain, 0
		h.Families = families
		// A solver may take only the smallest instances.
		for h.MaxRows = max(h.Domain.MinRows, 1); errors.Is(err, oracle.ErrUnusable) && h.MaxRows <= k.Domain.MinRows+12; h.MaxRows++ {
			for _, in := range h.Instances() {
				if err, tried = h.Try(ctx, adapt(solve), in), tried+1; !errors.Is(err, oracle.ErrUnusable) || tried%50 == 0 {
					break
				}
			}
		}
		if errors.Is(err, oracle.ErrUnusable) {
			return fmt.Errorf("no instance%s could be judged; of the last, %w", strings.Join(append([]string{""}, families...), " of the family "), err)
		}
	}
	return nil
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
		why := slices.Clone(failure.Why)
		if failure.Hint != "" {
			why = append(why, "hint: "+failure.Hint)
		}
		return &Failure{failure.Instance.Rows, why, failure.Grade, failure.Size}
	}
	return err
}

func adapt(solve Solver) oracle.Solver {
	return func(_ context.Context, in oracle.Instance) (any, error) { return solve(in.Rows), nil }
}
