// Command unround answers questions about circles with no rounding error in any decision.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"slices"
	"syscall"

	"github.com/spf13/cobra"

	"github.com/unround/unround/cmd/unround/internal/memory"
	"github.com/unround/unround/cmd/unround/internal/problem"
)

// Exit statuses.
const (
	exitDone        = 0
	exitFinding     = 1
	exitBadInput    = 2
	exitInterrupted = 130
)

func main() {
	// A hunt's solver is in a group of its own, so only we can pass these on. Under nohup, one is to stay ignored.
	signals := []os.Signal{os.Interrupt, syscall.SIGTERM, syscall.SIGQUIT}
	if !signal.Ignored(syscall.SIGHUP) {
		signals = append(signals, syscall.SIGHUP)
	}
	ctx, stop := signal.NotifyContext(context.Background(), signals...)
	// After one signal the next is no longer caught, so it ends the process at once.
	context.AfterFunc(ctx, stop)
	ctx, root := memory.Join(ctx), rootCommand(os.Args[1:])
	guardProcess(root)
	os.Exit(execute(ctx, root, os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// rootCommand leaves out the other commands if args name a problem. On a small
// instance, making their flags would take longer than solving it.
func rootCommand(args []string) *cobra.Command {
	root := &cobra.Command{
		Use:   "unround",
		Short: "Exact answers to questions about circles",
		Long: `unround answers questions about circles with no rounding error in any decision.

Numbers are read exactly: 0.1 is one tenth, and 1/3, 1e-30 and 0x1.8p-3 work too.
Rows are numbered from 0. FILE may be - for standard input.`,
		Example: `  unround regions --example -o regions.svg
  unround sign 'sqrt(2)+sqrt(3)-sqrt(5+2*sqrt(6))'
  echo 0 0 0.1 0.3 0.2 0.6 | unround predicate orient2d -`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	defer readIntegersAsDecimal(root)
	bindMemory(root)
	root.SetFlagErrorFunc(usageError)
	if i := slices.IndexFunc(problems, func(p problem.Problem) bool { return len(args) > 0 && args[0] == p.Name }); i >= 0 {
		root.AddCommand(problemCommand(problems[i]))
		return root
	}
	for _, p := range problems {
		root.AddCommand(problemCommand(p))
	}
	root.AddCommand(signCommand(), predicateCommand(), auditCommand(), checkCommand(), genCommand(), huntCommand())
	return root
}

func execute(ctx context.Context, root *cobra.Command, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root.SetArgs(protectExpression(args))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)
	switch err := root.ExecuteContext(ctx); {
	case err == nil:
		return exitDone
	case errors.Is(err, errFinding):
		return exitFinding
	case errors.Is(err, context.Canceled):
		root.PrintErrln(interrupted)
		return exitInterrupted
	default:
		root.PrintErrln("unround:", err)
		return exitBadInput
	}
}

// version is the module's version, which the Go tool takes from the tag or commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w (see '%s --help')", err, cmd.CommandPath())
}
