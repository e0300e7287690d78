package main

import (
	"context"
	"errors"
	"regexp"
	"slices"

	"github.com/spf13/cobra"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/problem/predicate"
	"github.com/unround/unround/cmd/unround/internal/problem/sign"
)

func problemCommand(p problem.Problem) *cobra.Command {
	cmd := &cobra.Command{Use: p.Name + " FILE", Short: p.Short, Long: p.Long, Example: p.Examples}
	solve := solving(p.Bind(cmd.Flags()))
	f := bindFlags(cmd)
	f.bindInput(cmd)
	f.bindSize(cmd, p)
	f.clips = p.Clips
	if p.Clips {
		cmd.Flags().StringVar(&f.bbox, "bbox", "", "clip the cells and their areas to `XMIN,YMIN,XMAX,YMAX`")
	} else if !p.Schema.Has("lat") {
		cmd.Flags().StringVar(&f.bbox, "bbox", "", "clip GeoJSON to `XMIN,YMIN,XMAX,YMAX` (default the picture's frame)")
	}
	cmd.Flags().StringVar(&f.stray, "max-stray", "", "keep the chords in GeoJSON within `D` of their curves, in the input's units; on the sphere, also as 5m or 2km")
	cmd.RunE = func(cmd *cobra.Command, args []string) error { return f.solveFile(cmd, p, solve, args) }
	return cmd
}

func predicateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "predicate NAME FILE",
		Short: "Evaluate orient2d, orient3d, incircle or insphere on each row",
		Long: `Prints the exact sign, -1, 0 or 1, of a predicate on each row of coordinates.

NAME is orient2d, orient3d, incircle or insphere, with Shewchuk's signs. A row
holds the points one after another: ax, ay, bx, by, … or ax, ay, az, bx, ….`,
		Example: `  echo 0 0 0.1 0.3 0.3 0.9 | unround predicate orient2d -
  echo 0 0 0.1 0.3 0.3 0.9 | unround predicate orient2d - --float64
  unround predicate incircle --example`,
		ValidArgsFunction: func(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
			if len(args) == 0 {
				return predicate.Names(), cobra.ShellCompDirectiveNoFileComp
			}
			return nil, cobra.ShellCompDirectiveDefault
		},
	}
	f := bindFlags(cmd)
	f.bindInput(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) == 0 && f.example {
			args = []string{"orient2d"}
		}
		if len(args) == 0 {
			return usageError(cmd, errors.New("name a predicate and a file"))
		}
		p, err := predicate.Named(args[0])
		if err != nil {
			return err
		}
		return f.solveFile(cmd, p, solving(p.Bind(cmd.Flags())), args[1:])
	}
	return cmd
}

const exampleExpression = "sqrt(10^40+1) - 10^20 - 1/(2*10^20)"

func signCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "sign EXPR",
		Short: "Decide the sign of an expression with roots",
		Long: `Decides whether an expression is negative, positive or exactly zero.

EXPR has numbers, + - * /, brackets, sqrt(), and ^ with a rational exponent.`,
		Example: `  unround sign '0.1 + 0.2 - 0.3'
  unround sign '(2+sqrt(5))^(1/3) - (1+sqrt(5))/2'
  unround sign '` + exampleExpression + `' --digits 30`,
	}
	f := bindFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if f.example && len(args) == 0 {
			args = []string{exampleExpression}
			cmd.PrintErrln(exampleExpression)
		}
		if len(args) != 1 {
			return usageError(cmd, errors.New("give one expression, in quotes"))
		}
		return f.answer(cmd, nil, func(ctx context.Context, s problem.Settings) (problem.Answer, error) {
			s.Solving.Progress("sign", 0, 0)
			return sign.Evaluate(ctx, args[0], s)
		})
	}
	return cmd
}

var negativeExpression = regexp.MustCompile(`^-[-+ ]*([0-9.(]|sqrt)`)

// protectExpression keeps an expression that starts with a minus from being read
// as a flag, by putting a space before it.
func protectExpression(args []string) []string {
	args = slices.Clone(args)
	for i, arg := range args {
		if args[0] == "sign" && negativeExpression.MatchString(arg) && args[i-1] != "--digits" && args[i-1] != "--jobs" {
			args[i] = " " + arg
		}
	}
	return args
}
