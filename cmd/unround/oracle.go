package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/process"
	"github.com/unround/unround/cmd/unround/internal/safefile"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
)

// errFinding sets the exit status after a finding has been printed.
var errFinding = errors.New("a finding was reported")

// forEachKind gives a command one subcommand for each problem and predicate.
func forEachKind(parent *cobra.Command, fill func(*cobra.Command, problem.Problem)) *cobra.Command {
	name, operands, _ := strings.Cut(parent.Use, " KIND")
	var names []string
	for _, p := range kinds() {
		cmd := &cobra.Command{Use: p.Name + operands, Short: cmp.Or(p.Short, "The predicate "+p.Name), Long: parent.Long, Example: parent.Example}
		cmd.DisableFlagsInUseLine = parent.DisableFlagsInUseLine
		fill(cmd, p)
		parent.AddCommand(cmd)
		names = append(names, p.Name)
	}
	parent.FParseErrWhitelist.UnknownFlags = true
	parent.RunE = func(cmd *cobra.Command, _ []string) error {
		return usageError(cmd, fmt.Errorf("%s needs a KIND, one of %s", name, strings.Join(names, ", ")))
	}
	return parent
}

func auditCommand() *cobra.Command {
	return forEachKind(&cobra.Command{
		Use:   "audit KIND FILE",
		Short: "List the degeneracies of an instance",
		Long: `Lists each degeneracy of an instance with its rows, then the near ones with their
margins, and says if rounding to float64 changes the combinatorial answer. KIND is
a problem command, and takes its flags. The exit status is 1 if it is degenerate.`,
		Example: "  unround audit regions --example\n  unround audit voronoi sites.csv --json",
	}, func(cmd *cobra.Command, p problem.Problem) {
		read, f := p.Bind(cmd.Flags()), bindFlags(cmd)
		f.bindInput(cmd)
		f.bindSize(cmd, p)
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			var audit *problem.Audit
			err := f.solveFile(cmd, p, func(ctx context.Context, t *table.Table, s problem.Settings) (_ problem.Answer, err error) {
				audit, err = problem.NewAudit(ctx, t, read, s)
				return audit, err
			}, args)
			if err == nil && audit.Degenerate() {
				return errFinding
			}
			return err
		}
	})
}

// rules say how to judge.
type rules struct {
	oracle.Options
	failOn oracle.Grade
}

// bindRules adds their flags.
func bindRules(cmd *cobra.Command) func() (rules, error) {
	var r rules
	r.Tolerance = cmd.Flags().Float64("tolerance", oracle.DefaultTolerance, "how far a number may be off, as a `SHARE` of its size or the instance's")
	cmd.Flags().BoolVar(&r.SplitNodes, "split-nodes", false, "accept a node of many sites as coincident nodes of three")
	cmd.Flags().StringVar((*string)(&r.failOn), "fail-on", string(oracle.Rounding), "the best `GRADE` that fails: rounding, or wrong to let harmless ties pass")
	return func() (rules, error) {
		if !(*r.Tolerance >= 0 && *r.Tolerance <= 1) {
			return r, usageError(cmd, errors.New("--tolerance must be from 0 to 1"))
		}
		if r.failOn != oracle.Rounding && r.failOn != oracle.Wrong {
			return r, usageError(cmd, errors.New("--fail-on must be rounding or wrong"))
		}
		return r, nil
	}
}

// bindDomain adds the flags that say which instances a solver claims to handle.
func bindDomain(set *pflag.FlagSet) func() (oracle.Domain, error) {
	var d oracle.Domain
	set.BoolVar(&d.Integers, "integers", false, "use only whole numbers")
	magnitudes := set.String("range", "", "use only 0 and magnitudes in `LO,HI`")
	set.BoolVar(&d.Distinct, "distinct", false, "repeat no place")
	set.Float64Var(&d.MinGap, "min-gap", 0, "keep places at least the share `G` of the extent apart")
	set.IntVar(&d.MinRows, "min-rows", 0, "make instances of at least `N` rows")
	return func() (oracle.Domain, error) {
		if !set.Changed("range") {
			return d, nil
		}
		if err := d.SetRange(*magnitudes); err != nil {
			return d, fmt.Errorf("--range: %w", err)
		}
		return d, nil
	}
}

func checkCommand() *cobra.Command {
	return forEachKind(&cobra.Command{
		Use:   "check KIND FILE ANSWER",
		Short: "Judge another solver's answer",
		Long: `Judges an ANSWER that has the shape of KIND's JSON, with any fields left out and lists in
any order. Combinatorics must be exact, and numbers within the tolerance. Any of several
optima is right. An answer that differs is graded rounding if a tiny move of the input
explains it, and else wrong. The exit status is 1 for either, or with --fail-on wrong for
the latter. -o draws the answer over the truth.`,
		Example: `  echo '{"counts": {"regions": 20}}' | unround check regions --example -
  unround check voronoi sites.csv answer.json --split-nodes -o wrong.svg`,
	}, func(cmd *cobra.Command, p problem.Problem) {
		read, readRules, f := p.Bind(cmd.Flags()), bindRules(cmd), bindFlags(cmd)
		f.bindInput(cmd)
		f.bindSize(cmd, p)
		if f.clips = p.Clips; p.Clips {
			cmd.Flags().StringVar(&f.bbox, "bbox", "", "the box `XMIN,YMIN,XMAX,YMAX` that the answer's cells are clipped to")
		}
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 || len(args) != 2 && !f.example || slices.Equal(args, []string{"-", "-"}) {
				return usageError(cmd, errors.New("give FILE and ANSWER, of which one may be - for standard input"))
			}
			rules, err := readRules()
			if err != nil {
				return err
			}
			claim, source, err := f.readClaim(cmd, args[len(args)-1])
			if err != nil {
				return err
			}
			var verdict *problem.Verdict
			err = f.solveFile(cmd, p, func(ctx context.Context, t *table.Table, s problem.Settings) (problem.Answer, error) {
				s.Summary, s.ForOracle = false, true
				task, err := read(t, s)
				if err != nil {
					return nil, err
				}
				verdict, err = problem.Check(ctx, task, claim, rules.Options, s)
				if errors.Is(err, oracle.ErrNoField) {
					err = fmt.Errorf("%w; see 'unround %s --example --json' for the fields", err, p.Name)
				}
				if _, unreadable := errors.AsType[*oracle.UnreadableError](err); unreadable {
					err = fmt.Errorf("%s: %w", source, err)
				}
				return verdict, err
			}, args[:len(args)-1])
			if err == nil && verdict.Fails(rules.failOn) {
				return errFinding
			}
			return err
		}
	})
}

// claimGrowth is about how many bytes of memory it takes to judge a byte of JSON.
const claimGrowth = 10

func (f *flags) readClaim(cmd *cobra.Command, path string) (claim json.RawMessage, source string, err error) {
	input, source, err := openFile(cmd, path)
	if err != nil {
		return nil, "", err
	}
	defer input.close()
	for _, output := range f.outputs {
		if err := safefile.Check(output, input.info...); err != nil {
			return nil, "", err
		}
	}
	text, err := table.ReadAll(input.Reader, memoryLimit(cmd)/claimGrowth)
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", source, err)
	}
	return json.RawMessage(text), source, nil
}

func genCommand() *cobra.Command {
	return forEachKind(&cobra.Command{
		Use:     "gen KIND",
		Short:   "Print a degenerate or nearly degenerate instance",
		Long:    "Prints a seeded instance as CSV. Every number is a float64, spelt in full.",
		Example: "  unround gen regions --family concurrent -n 8 --seed 3\n  unround gen voronoi --family lattice-nudged -n 1000 | unround audit voronoi -",
	}, func(cmd *cobra.Command, p problem.Problem) {
		kind, _ := oracle.NewKind(p.Name, nil) // a test runs every kind
		usual, _ := kind.Families()
		name := cmd.Flags().String("family", usual[0], "the family `F`: "+kind.DescribeFamilies())
		n := cmd.Flags().IntP("rows", "n", 10, "make `N` rows")
		seed := cmd.Flags().Uint64("seed", 1, "the seed `S`")
		readDomain := bindDomain(cmd.Flags())
		cmd.Args = cobra.NoArgs
		cmd.RunE = func(cmd *cobra.Command, _ []string) error {
			if *n < 1 || *n > oracle.MaxRows {
				return usageError(cmd, fmt.Errorf("-n must be from 1 to %d", oracle.MaxRows))
			}
			in, err := kind.Generate(*name, *n, *seed)
			domain, domainErr := readDomain()
			if err = cmp.Or(err, domainErr); err == nil {
				in, err = domain.Fit(in)
			}
			if err != nil {
				return usageError(cmd, err)
			}
			return process.WriteCSV(cmd.OutOrStdout(), in)
		}
	})
}
