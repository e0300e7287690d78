package fuzz

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/spf13/pflag"

	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/hunt"
	"github.com/unround/unround/internal/problem"
)

// A Kind is a problem command or a predicate, and then any flags of check and hunt's --family, such
// as "regions", "orient2d", "weber --power 2" or "voronoi --split-nodes --family additive". A row holds:
//
//	regions                                   x, y, r
//	weber                                     x, y, r, w
//	voronoi                                   x, y, w; then a in the family additive, and a, x2, y2 in segments
//	stab, hausdorff, farthest-color           x1, y1, x2, y2
//	sphere-voronoi, sphere-cap, sphere-cover  lat, lon
//	orient2d, orient3d, incircle, insphere    ax, ay, …
//
// Check also takes every other row that the command reads from a file with no header, such as x, y, z on the sphere.
type Kind string

// A Solver answers an instance. What it returns must marshal to the shape of the kind's JSON,
// with any fields left out. A field that the JSON lacks is a failure, and so is a panic. The answer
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
		if err := k.try(t.Context(), solve, k.decode(data)); errors.Is(err, hunt.ErrInvalid) {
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
	for trial := range (hunt.Campaign{Families: k.families, Seed: 1, MaxRows: maxRows, Shards: 1}).Trials {
		if trials--; trials < 0 {
			break
		}
		if err := k.try(ctx, solve, trial.Family.Make(trial.Rows, trial.Seed)); err == nil {
			unused = nil
		} else if !errors.Is(err, hunt.ErrInvalid) {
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
	in := family.Instance{Columns: k.families[0].Columns, Rows: rows}
	if i := slices.IndexFunc(k.layouts, func(layout []string) bool { return len(rows) > 0 && len(layout) == len(rows[0]) }); i >= 0 {
		in.Columns = k.layouts[i]
	}
	return public(k.Try(ctx, adapt(func([][]float64) any { return answer }), in))
}

type kit struct {
	hunt.Oracle
	families []family.Family
	layouts  [][]string
}

var kits sync.Map // by Kind

func (kind Kind) kit() (*kit, error) {
	if k, ok := kits.Load(kind); ok {
		return k.(*kit), nil
	}
	name, flags, _ := strings.Cut(string(kind), " ")
	kinds := problem.Kinds()
	i := slices.IndexFunc(kinds, func(p problem.Problem) bool { return p.Name == name })
	if i < 0 {
		return nil, fmt.Errorf("there is no kind %q", name)
	}
	k, err := newKit(kinds[i], strings.Fields(flags))
	if err != nil {
		return nil, fmt.Errorf("the kind %q: %w", kind, err)
	}
	kits.Store(kind, k)
	return k, nil
}

func newKit(p problem.Problem, flags []string) (_ *kit, err error) {
	set := pflag.NewFlagSet(p.Name, pflag.ContinueOnError)
	set.SetOutput(io.Discard)
	k := &kit{Oracle: hunt.Oracle{Solve: p.Bind(set), Settings: hunt.Settings(), Strict: true}, layouts: p.Schema.Layouts}
	problem.BindRules(set, &k.Rules)
	names := set.StringSlice("family", nil, "")
	if err := set.Parse(flags); err != nil || set.NArg() > 0 {
		return nil, cmp.Or(err, errors.New("only flags may follow the name"))
	}
	k.families, err = p.Families.Named(*names...)
	return k, cmp.Or(err, problem.CheckRules(k.Rules), k.Ready(context.Background(), p.Families))
}

// usable looks for one instance that the solver takes on, since a target that skips all would pass.
func (k *kit) usable(ctx context.Context, solve Solver) (err error) {
	for rows := 1; rows <= maxRows; rows++ {
		for _, f := range k.families {
			if err = k.Try(ctx, adapt(solve), f.Make(rows, 1)); !errors.Is(err, hunt.ErrInvalid) {
				return nil
			}
		}
	}
	return fmt.Errorf("no instance could be judged; of the last, %w", err)
}

// decode picks a family, a size and a seed. Further bytes edit single numbers, which gives the fuzzer small steps.
func (k *kit) decode(data []byte) family.Instance {
	s := &source{data}
	in := k.families[s.below(len(k.families))].Make(1+s.below(maxRows), uint64(s.below(256)+256*s.below(256)))
	for edits := 0; !s.empty() && edits < 2*maxRows; edits++ {
		row, column := in.Rows[s.below(len(in.Rows))], s.below(len(in.Columns))
		switch edit := s.below(12); {
		case edit < 4:
			row[column] = family.Nudge(row[column], edit-2+edit/2)
		case edit < 8:
			row[column] = in.Rows[s.below(len(in.Rows))][column]
		default:
			row[column] = float64(1 + s.below(8))
		}
	}
	return in
}

func (k *kit) try(ctx context.Context, solve Solver, in family.Instance) error {
	err := k.Try(ctx, adapt(solve), in)
	if failure, ok := errors.AsType[*hunt.Failure](err); ok {
		// The fuzzing engine takes ten seconds on one input for a hang.
		limited, cancel := context.WithTimeout(ctx, 5*time.Second)
		defer cancel()
		err = k.Shrink(limited, adapt(solve), failure)
	}
	return public(err)
}

func public(err error) error {
	if failure, ok := errors.AsType[*hunt.Failure](err); ok {
		return &Failure{failure.Instance.Rows, failure.Why}
	}
	return err
}

func adapt(solve Solver) hunt.Solver {
	return func(_ context.Context, in family.Instance) (text []byte, err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = &hunt.Failure{Fault: hunt.Crash, Why: []string{fmt.Sprint("the solver panics: ", cause)}}
			}
		}()
		if text, err = json.Marshal(solve(in.Clone().Rows)); err != nil {
			return nil, &hunt.Failure{Fault: hunt.Unreadable, Why: []string{err.Error()}}
		}
		return text, nil
	}
}
