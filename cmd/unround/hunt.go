package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/process"
	"github.com/unround/unround/cmd/unround/internal/safefile"
	"github.com/unround/unround/oracle"
)

// A hunter is one run of hunt.
type hunter struct {
	oracle.Hunt
	kind, shard, output string
	command             []string
	timeout             time.Duration
	json                bool
	own, judging        *pflag.FlagSet // the kind's flags, and all that check needs too
}

func huntCommand() *cobra.Command {
	return forEachKind(&cobra.Command{
		Use:                   "hunt KIND [flags] -- SOLVER...",
		DisableFlagsInUseLine: true,
		Short:                 "Find the smallest input on which another solver fails",
		Long: `Runs SOLVER on degenerate instances, which it reads as CSV on standard input, and checks
the JSON that it prints. The first wrong answer, crash, hang or unreadable output is
shrunk and reported, and the exit status is then 1.`,
		Example: "  unround hunt regions -o failure.csv -- python3 solver.py\n  unround hunt voronoi --split-nodes --rates --time 5m --shard 1/4 -- ./solver",
	}, func(cmd *cobra.Command, p problem.Problem) {
		h, set := &hunter{kind: p.Name, own: pflag.NewFlagSet("", pflag.ContinueOnError), judging: pflag.NewFlagSet("", pflag.ContinueOnError)}, cmd.Flags()
		h.Kind, _ = oracle.NewKind(p.Name, nil) // a test runs every kind
		p.Bind(set)
		h.own.AddFlagSet(set)
		readRules := bindRules(cmd)
		h.judging.AddFlagSet(set)
		set.Uint64Var(&h.Seed, "seed", 1, "the seed `S`")
		set.DurationVar(&h.Time, "time", 30*time.Second, "search for this long, and shrink for as long again, or 20s if that is more")
		set.DurationVar(&h.timeout, "timeout", 5*time.Second, "call it a hang after this long on one instance")
		set.IntVar(&h.Trials, "trials", 0, "stop after judging `N` instances")
		set.IntVarP(&h.MaxRows, "rows", "n", 12, "make instances of at most `N` rows")
		set.StringSliceVar(&h.Families, "family", nil, "use only the family `F` (may repeat): "+h.Kind.DescribeFamilies())
		set.StringVar(&h.shard, "shard", "1/1", "take share `I/N` of the campaign, for I from 1 to N")
		set.BoolVar(&h.KeepGoing, "rates", false, "go on after a failure, and report the rate of each family")
		set.StringVarP(&h.output, "output", "o", "", "save the shrunk instance as CSV in `FILE`")
		set.BoolVar(&h.json, "json", false, "print one JSON object")
		cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
			if h.Options, err = readRules(); err != nil {
				return err
			}
			if err := h.prepare(cmd.Context(), args); err != nil {
				return usageError(cmd, err)
			}
			return h.run(cmd)
		}
	})
}

func (h *hunter) prepare(ctx context.Context, command []string) (err error) {
	h.command = command
	_, shardErr := fmt.Sscanf(h.shard+"\n", "%d/%d\n", &h.Shard, &h.Shards)
	switch {
	case len(command) == 0:
		return errors.New("name the solver's command after --")
	case shardErr != nil || h.Shards < 1 || h.Shard < 0 || h.Shard > h.Shards:
		return errors.New("--shard must be I/N, such as 1/4")
	case h.Time <= 0 || h.timeout <= 0 || h.Trials < 0:
		return errors.New("--time, --timeout and --trials must be positive")
	case h.MaxRows < 1 || h.MaxRows > oracle.MaxRows:
		return fmt.Errorf("-n must be from 1 to %d", oracle.MaxRows)
	case h.output != "" && !strings.EqualFold(filepath.Ext(h.output), ".csv") && slices.Contains(problem.Extensions(), strings.ToLower(filepath.Ext(h.output))):
		return fmt.Errorf("-o %s: the instance is saved as CSV, and --json prints the report", h.output)
	}
	settings := map[string]string{}
	h.own.VisitAll(func(f *pflag.Flag) {
		if f.Changed {
			settings[f.Name] = f.Value.String()
		}
	})
	if h.Kind, err = oracle.NewKind(h.kind, settings); err != nil {
		return err
	}
	if err := h.Validate(ctx); err != nil || h.output == "" {
		return err
	}
	return safefile.Check(h.output)
}

func (h *hunter) run(cmd *cobra.Command) error {
	result, err := h.Run(cmd.Context(), process.PerTrial(h.command, h.timeout))
	if err != nil {
		return err
	}
	var saveErr error
	if result.Failure != nil && h.output != "" {
		saveErr = safefile.Write(h.output, func(out io.Writer) error { return process.WriteCSV(out, result.Failure.Instance) })
	}
	if err := cmp.Or(h.report(cmd, result), saveErr); err != nil || result.Failure == nil {
		return err
	}
	return errFinding
}

var plainWord = regexp.MustCompile(`^[\w./=:,+@%-]+$`)

func shellWords(words ...string) string {
	words = slices.Clone(words)
	for i, word := range words {
		if !plainWord.MatchString(word) {
			words[i] = "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
		}
	}
	return strings.Join(words, " ")
}

// reproduction is a shell command that shows the failure again.
func (h *hunter) reproduction(failure *oracle.Failure) string {
	file, prefix := h.output, ""
	if file == "" {
		file = "failure.csv"
		prefix = "printf " + shellWords(strings.ReplaceAll(string(process.CSV(failure.Instance)), "\n", `\n`)) + " > failure.csv; "
	}
	check := []string{"unround", "check", h.kind, file, "-"}
	h.judging.VisitAll(func(f *pflag.Flag) {
		if f.Changed {
			check = append(check, "--"+f.Name+"="+f.Value.String())
		}
	})
	return prefix + shellWords(h.command...) + " < " + shellWords(file) + " | " + shellWords(check...)
}

func (h *hunter) report(cmd *cobra.Command, r *oracle.Result) error {
	total, text, failure, origin, families := 0, new(strings.Builder), r.Failure, r.Origin, h.Families
	if families == nil {
		families, _ = h.Kind.Families()
	}
	for _, name := range families {
		if total += r.Tried[name]; h.KeepGoing && r.Tried[name] == 0 {
			fmt.Fprintf(text, "%-22s none judged\n", name)
		} else if h.KeepGoing {
			fmt.Fprintf(text, "%-22s %d of %d failed (%.0f%%)\n", name, r.Failed[name], r.Tried[name], 100*float64(r.Failed[name])/float64(r.Tried[name]))
		}
	}
	object := map[string]any{"trials": total, "tried": r.Tried, "failed": r.Failed, "failure": nil, "not_judged": append([]string{}, r.NotJudged...)}
	if failure == nil {
		fmt.Fprintf(text, "No failure in %d instances.\n", total)
	} else {
		gen := fmt.Sprintf("unround gen %s --family %s -n %d --seed %d", h.kind, origin.Family, origin.Rows, origin.Seed)
		object["failure"] = map[string]any{"kind": failure.Fault, "why": failure.Why, "csv": string(process.CSV(failure.Instance)), "from": gen, "reproduce": h.reproduction(failure)}
		fmt.Fprintf(text, "Failure (%s) on this instance:\n\n%s\n  %s\n\nIt was shrunk from: %s\nTo reproduce: %s\n",
			failure.Fault, process.CSV(failure.Instance), strings.Join(failure.Why, "\n  "), gen, h.reproduction(failure))
	}
	if len(r.NotJudged) > 0 {
		fmt.Fprintf(text, "Not judged: %q\n", r.NotJudged)
	}
	if h.json {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(object)
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text.String())
	return err
}
