package main

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/process"
	"github.com/unround/unround/cmd/unround/internal/safefile"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/oracle"
)

// A hunter is one run of hunt.
type hunter struct {
	oracle.Hunt
	cmd                    *cobra.Command
	problem                problem.Problem
	read                   problem.Reader
	shard                  string
	command, from, outputs []string
	timeout                time.Duration
	json, stream           bool
	own, judging, domain   *pflag.FlagSet // the kind's flags; those and the rest that check needs; and those of the domain
}

func huntCommand() *cobra.Command {
	return forEachKind(&cobra.Command{
		Use:                   "hunt KIND [flags] -- SOLVER...",
		DisableFlagsInUseLine: true,
		Short:                 "Find the smallest input on which another solver fails",
		Long: `Runs SOLVER on degenerate instances, which it reads as CSV on standard input, and checks
the JSON that it prints. With --stream it is started once, and each line that it reads is
an instance in JSON. The first wrong answer, crash, hang or unreadable output is shrunk
and reported, and the exit status is then 1.`,
		Example: `  unround hunt regions -o failure.csv -- python3 solver.py
  unround hunt delaunay --stream --fail-on wrong --min-rows 3 -o failure.csv -o failure.svg -- node solver.mjs
  unround hunt voronoi --split-nodes --rates --time 5m --shard 1/4 -- ./solver`,
	}, func(cmd *cobra.Command, p problem.Problem) {
		h, set := &hunter{cmd: cmd, problem: p, own: &pflag.FlagSet{}, judging: &pflag.FlagSet{}, domain: &pflag.FlagSet{}}, cmd.Flags()
		h.Kind, _ = oracle.NewKind(p.Name, nil) // a test runs every kind
		h.read = p.Bind(set)
		h.own.AddFlagSet(set)
		readRules, readDomain := bindRules(cmd), bindDomain(h.domain)
		h.judging.AddFlagSet(set)
		set.AddFlagSet(h.domain)
		h.bind(set)
		cmd.RunE = func(_ *cobra.Command, args []string) error {
			rules, err := readRules()
			if err != nil {
				return err
			}
			h.Options, h.FailOn, h.command = rules.Options, rules.failOn, args
			if h.Domain, err = readDomain(); err == nil {
				err = h.checkFlags()
			}
			if err != nil {
				return usageError(cmd, err)
			}
			return h.run()
		}
	})
}

func (h *hunter) bind(set *pflag.FlagSet) {
	set.BoolVar(&h.stream, "stream", false, "start the solver once, and exchange a line of JSON for each instance")
	set.IntVar(&h.Jobs, "jobs", 1, "run `N` solvers at once, or with 0 one for each core")
	set.Uint64Var(&h.Seed, "seed", 1, "the seed `S`")
	set.DurationVar(&h.Time, "time", 30*time.Second, "search for this long, and shrink for as long again, or 20s if that is more")
	set.DurationVar(&h.timeout, "timeout", 5*time.Second, "call it a hang after this long on one instance")
	set.IntVar(&h.Trials, "trials", 0, "stop after judging `N` instances")
	set.IntVarP(&h.MaxRows, "rows", "n", 12, "make instances of at most `N` rows")
	set.StringSliceVar(&h.Families, "family", nil, "use only the family `F` (may repeat): "+h.Kind.DescribeFamilies())
	set.StringArrayVar(&h.from, "from", nil, "try the instance in `FILE`, and search near it (may repeat)")
	set.StringVar(&h.shard, "shard", "1/1", "take share `I/N` of the campaign, for I from 1 to N")
	set.BoolVar(&h.KeepGoing, "rates", false, "go on after a failure, and report each family's rates by grade")
	set.StringArrayVarP(&h.outputs, "output", "o", nil, "save the shrunk instance as CSV in `FILE`, or as .svg, .ipe or .html draw the answer over the truth (may repeat)")
	set.BoolVar(&h.json, "json", false, "print one JSON object")
}

func (h *hunter) checkFlags() (err error) {
	_, shardErr := fmt.Sscanf(h.shard+"\n", "%d/%d\n", &h.Shard, &h.Shards)
	switch {
	case len(h.command) == 0:
		return errors.New("name the solver's command after --")
	case shardErr != nil || h.Shards < 1 || h.Shard < 0 || h.Shard > h.Shards:
		return errors.New("--shard must be I/N, such as 1/4")
	case h.Time <= 0 || h.timeout <= 0 || h.Trials < 0:
		return errors.New("--time, --timeout and --trials must be positive")
	case h.MaxRows < 1 || h.MaxRows > oracle.MaxRows:
		return fmt.Errorf("-n must be from 1 to %d", oracle.MaxRows)
	case h.Jobs < 0 || h.Jobs > 1024:
		return errors.New("--jobs must be from 0 to 1024")
	}
	if h.Jobs = cmp.Or(h.Jobs, runtime.GOMAXPROCS(0)); !h.cmd.Flags().Changed("rows") {
		h.MaxRows = 0 // which follows --min-rows
	}
	for _, path := range h.outputs {
		_, isCSV := strings.CutSuffix(strings.ToLower(path), ".csv")
		if isPicture := problem.IsPicture(path); isPicture && h.problem.Short == "" {
			return fmt.Errorf("-o %s: a predicate has no picture", path)
		} else if !isCSV && !isPicture && slices.Contains(problem.Extensions(), strings.ToLower(filepath.Ext(path))) {
			return fmt.Errorf("-o %s: the instance is saved as CSV, and --json prints the report", path)
		}
		if err := safefile.Check(path); err != nil {
			return err
		}
	}
	settings := map[string]string{}
	h.own.VisitAll(func(f *pflag.Flag) {
		if f.Changed {
			settings[f.Name] = f.Value.String()
		}
	})
	if h.Kind, err = oracle.NewKind(h.problem.Name, settings); err != nil {
		return err
	}
	return h.Validate(h.cmd.Context())
}

// readStart reads an instance of --from, rounded to float64 as a solver would have it.
func (h *hunter) readStart(path string) (in oracle.Instance, err error) {
	t, err := new(flags).readFurther(h.cmd, path, h.problem.Schema, table.Options{Float64: true, Memory: memoryLimit(h.cmd)})
	if err != nil {
		return in, err
	}
	return problem.InstanceOf(t, h.problem.Schema)
}

func (h *hunter) run() error {
	for _, path := range h.from {
		in, err := h.readStart(path)
		if err != nil {
			return err
		}
		h.From = append(h.From, in)
	}
	solver := process.PerTrial(h.command, h.timeout)
	if h.stream {
		stream := &process.Stream{Command: h.command, Timeout: h.timeout}
		defer stream.Close()
		solver, h.Again = stream.Solve, stream.Alone()
	}
	result, err := h.Run(h.cmd.Context(), solver)
	if start, ok := errors.AsType[*oracle.StartError](err); ok {
		return fmt.Errorf("--from %s: %w", h.from[start.Index], start.Cause)
	} else if err != nil {
		return err
	}
	if result.Failure == nil {
		return h.report(result)
	}
	saveErr := h.save(result.Failure)
	return cmp.Or(h.report(result), saveErr, errFinding)
}

func (h *hunter) save(failure *oracle.Failure) error {
	var pictures []string
	for _, path := range h.outputs {
		if problem.IsPicture(path) {
			pictures = append(pictures, path)
		} else if err := safefile.Write(path, func(out io.Writer) error { return process.WriteCSV(out, failure.Instance) }); err != nil {
			return err
		}
	}
	if pictures == nil {
		return nil
	}
	return h.draw(failure, pictures)
}

// draw does what check does with the instance on its standard input, but prints nothing. After a crash there is only the truth to draw.
func (h *hunter) draw(failure *oracle.Failure, pictures []string) error {
	out := h.cmd.OutOrStdout()
	defer h.cmd.SetOut(out)
	h.cmd.SetOut(io.Discard)
	h.cmd.SetIn(bytes.NewReader(process.CSV(failure.Instance)))
	f := &flags{outputs: pictures}
	if h.problem.Clips {
		f.Map.Window, _ = problem.ReadWindow(process.Box(failure.Instance)) // which is never empty
	}
	return f.solveFile(h.cmd, h.problem, func(ctx context.Context, t *table.Table, s problem.Settings) (problem.Answer, error) {
		s.ForOracle, t.Source = true, "the failure"
		task, err := h.read(t, s)
		if err != nil {
			return nil, err
		}
		if failure.Answer == nil {
			return task.Answer(ctx)
		}
		return problem.Check(ctx, task, failure.Answer, h.Options, s)
	}, []string{"-"})
}
