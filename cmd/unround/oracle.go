package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/judge"
	"github.com/unround/unround/internal/problem"
	"github.com/unround/unround/internal/safefile"
	"github.com/unround/unround/internal/table"
)

// errFinding sets the exit status after a finding has been printed.
var errFinding = errors.New("a finding was reported")

// forEachKind gives a command one subcommand for each problem and predicate.
func forEachKind(parent *cobra.Command, fill func(*cobra.Command, problem.Problem)) *cobra.Command {
	name, operands, _ := strings.Cut(parent.Use, " KIND")
	var names []string
	for _, p := range problem.Kinds() {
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
		solve, f := p.Bind(cmd.Flags()), bindFlags(cmd)
		f.bindInput(cmd)
		f.bindSize(cmd, p)
		cmd.RunE = func(cmd *cobra.Command, args []string) error {
			var audit *problem.Audit
			err := f.solveFile(cmd, p, func(ctx context.Context, t *table.Table, s problem.Settings) (_ problem.Answer, err error) {
				audit, err = problem.NewAudit(ctx, t, solve, s)
				return audit, err
			}, args)
			if err == nil && audit.Found() {
				return errFinding
			}
			return err
		}
	})
}

func bindRules(cmd *cobra.Command) func() (judge.Judge, error) {
	var rules judge.Judge
	problem.BindRules(cmd.Flags(), &rules)
	return func() (judge.Judge, error) {
		if err := problem.CheckRules(rules); err != nil {
			return rules, usageError(cmd, err)
		}
		return rules, nil
	}
}

func checkCommand() *cobra.Command {
	return forEachKind(&cobra.Command{
		Use:   "check KIND FILE ANSWER",
		Short: "Judge another solver's answer",
		Long: `Judges an ANSWER that has the shape of KIND's JSON, with any fields left out and lists in
any order. Combinatorics must be exact, and numbers within the tolerance. Any of several
optima is right. The exit status is 1 if it is wrong, and -o draws where.`,
		Example: `  echo '{"counts": {"regions": 20}}' | unround check regions --example -
  unround check voronoi sites.csv answer.json --split-nodes -o wrong.svg`,
	}, func(cmd *cobra.Command, p problem.Problem) {
		solve, readRules, f := p.Bind(cmd.Flags()), bindRules(cmd), bindFlags(cmd)
		f.bindInput(cmd)
		f.bindSize(cmd, p)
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
				s.Summary = false
				truth, err := solve(ctx, t, s)
				if err != nil {
					return nil, err
				}
				if verdict, err = problem.Check(ctx, t, truth, claim, rules, s); errors.Is(err, judge.ErrNothing) {
					err = fmt.Errorf("%s: %w; see 'unround %s --example --json' for the fields", source, err, p.Name)
				}
				return verdict, err
			}, args[:len(args)-1])
			if err == nil && verdict.Found() {
				return errFinding
			}
			return err
		}
	})
}

func (f *flags) readClaim(cmd *cobra.Command, path string) (claim judge.Object, source string, err error) {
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
	text, err := table.ReadAll(input.Reader, memoryLimit(cmd)/problem.TreeGrowth)
	if err == nil {
		claim, err = judge.Parse([]byte(text))
	}
	if err != nil {
		return nil, "", fmt.Errorf("%s: %w", source, err)
	}
	return claim, source, nil
}

func genCommand() *cobra.Command {
	return forEachKind(&cobra.Command{
		Use:     "gen KIND",
		Short:   "Print a degenerate or nearly degenerate instance",
		Long:    "Prints a seeded instance as CSV. Every number is a float64, spelt in full.",
		Example: "  unround gen regions --family concurrent -n 8 --seed 3\n  unround gen voronoi --family lattice-nudged -n 1000 | unround audit voronoi -",
	}, func(cmd *cobra.Command, p problem.Problem) {
		name := cmd.Flags().String("family", p.Families.Usual()[0].Name, "the family `F`: "+p.Families.Summary())
		n := cmd.Flags().IntP("rows", "n", 10, "make `N` rows")
		seed := cmd.Flags().Uint64("seed", 1, "the seed `S`")
		cmd.Args = cobra.NoArgs
		cmd.RunE = func(cmd *cobra.Command, _ []string) error {
			families, err := p.Families.Named(*name)
			if err == nil && (*n < 1 || *n > family.MaxRows) {
				err = fmt.Errorf("-n must be from 1 to %d", family.MaxRows)
			}
			if err != nil {
				return usageError(cmd, err)
			}
			return families[0].Make(*n, *seed).WriteCSV(cmd.OutOrStdout())
		}
	})
}
