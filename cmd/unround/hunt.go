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

	"github.com/unround/unround/internal/family"
	"github.com/unround/unround/internal/hunt"
	"github.com/unround/unround/internal/problem"
	"github.com/unround/unround/internal/safefile"
)

// A hunter is one run of hunt.
type hunter struct {
	hunt.Oracle
	hunt.Campaign
	kind, shard, output string
	choices             family.Set
	names, command      []string
	span, timeout       time.Duration
	trials              int
	rates, json         bool
	judging             *pflag.FlagSet // the flags that check needs too
	tried, failed       map[string]int // by family
	notJudged           []string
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
		h, set := &hunter{kind: p.Name, choices: p.Families, judging: pflag.NewFlagSet("", pflag.ContinueOnError)}, cmd.Flags()
		h.Solve = p.Bind(set)
		readRules := bindRules(cmd)
		h.judging.AddFlagSet(set)
		set.Uint64Var(&h.Seed, "seed", 1, "the seed `S`")
		set.DurationVar(&h.span, "time", 30*time.Second, "search for this long, and shrink for as long again, or 20s if that is more")
		set.DurationVar(&h.timeout, "timeout", 5*time.Second, "call it a hang after this long on one instance")
		set.IntVar(&h.trials, "trials", 0, "stop after judging `N` instances")
		set.IntVarP(&h.MaxRows, "rows", "n", 12, "make instances of at most `N` rows")
		set.StringSliceVar(&h.names, "family", nil, "use only the family `F` (may repeat): "+p.Families.Summary())
		set.StringVar(&h.shard, "shard", "1/1", "take share `I/N` of the campaign, for I from 1 to N")
		set.BoolVar(&h.rates, "rates", false, "go on after a failure, and report the rate of each family")
		set.StringVarP(&h.output, "output", "o", "", "save the shrunk instance as CSV in `FILE`")
		set.BoolVar(&h.json, "json", false, "print one JSON object")
		cmd.RunE = func(cmd *cobra.Command, args []string) (err error) {
			if h.Rules, err = readRules(); err != nil {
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
	h.command, h.tried, h.failed = command, map[string]int{}, map[string]int{}
	h.Settings, h.notJudged = hunt.Settings(), []string{}
	h.NotJudged = func(keys []string) {
		// A solver may invent keys without end.
		if len(h.notJudged) < 100 {
			h.notJudged = append(h.notJudged, keys...)
			slices.Sort(h.notJudged)
			h.notJudged = slices.Compact(h.notJudged)
		}
	}
	_, shardErr := fmt.Sscanf(h.shard+"\n", "%d/%d\n", &h.Shard, &h.Shards)
	switch {
	case len(command) == 0:
		return errors.New("name the solver's command after --")
	case shardErr != nil || h.Shards < 1 || h.Shard < 0 || h.Shard > h.Shards:
		return errors.New("--shard must be I/N, such as 1/4")
	case h.span <= 0 || h.timeout <= 0 || h.trials < 0:
		return errors.New("--time, --timeout and --trials must be positive")
	case h.MaxRows < 1 || h.MaxRows > family.MaxRows:
		return fmt.Errorf("-n must be from 1 to %d", family.MaxRows)
	case h.output != "" && !strings.EqualFold(filepath.Ext(h.output), ".csv") && slices.Contains(problem.Extensions(), strings.ToLower(filepath.Ext(h.output))):
		return fmt.Errorf("-o %s: the instance is saved as CSV, and --json prints the report", h.output)
	}
	if err := h.Ready(ctx, h.choices); err != nil {
		return err
	}
	// Shares may also be counted from 0, since 0 and N are then the same.
	h.Shard %= h.Shards
	if h.Families, err = h.choices.Named(h.names...); err != nil || h.output == "" {
		return err
	}
	return safefile.Check(h.output)
}

func (h *hunter) run(cmd *cobra.Command) error {
	ctx, solver := cmd.Context(), hunt.Process(h.command, h.timeout)
	failure, origin, err := h.search(ctx, solver)
	if err != nil {
		return err
	}
	if failure != nil {
		limited, cancel := context.WithTimeout(ctx, max(h.span, 20*time.Second))
		defer cancel()
		failure = h.Shrink(limited, solver, failure)
	}
	var saveErr error
	if failure != nil && h.output != "" {
		saveErr = safefile.Write(h.output, func(out io.Writer) error {
			_, err := out.Write(failure.Instance.CSV())
			return err
		})
	}
	if err := cmp.Or(h.report(cmd, failure, origin), saveErr); err != nil || failure == nil {
		return err
	}
	return errFinding
}

// search returns the first failure. The trial under way when time is up is finished, so that a hang shows.
func (h *hunter) search(ctx context.Context, solver hunt.Solver) (first *hunt.Failure, origin hunt.Trial, _ error) {
	deadline, done, unusable := time.Now().Add(h.span), 0, 0
	for trial := range h.Trials {
		err := h.Try(ctx, solver, trial.Family.Make(trial.Rows, trial.Seed))
		if errors.Is(err, hunt.ErrInvalid) {
			if unusable++; time.Now().Before(deadline) && (done > 0 || unusable < h.Patience()) {
				continue
			}
			if done > 0 {
				break
			}
			return nil, origin, fmt.Errorf("none of %d instances could be judged; of the last, %w", unusable, err)
		}
		failure, failed := errors.AsType[*hunt.Failure](err)
		if err != nil && !failed {
			return nil, origin, err
		}
		if h.tried[trial.Family.Name]++; failed {
			if h.failed[trial.Family.Name]++; first == nil {
				first, origin = failure, trial
			}
		}
		if done++; failed && !h.rates || done == h.trials || time.Now().After(deadline) {
			break
		}
	}
	return first, origin, nil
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
func (h *hunter) reproduction(failure *hunt.Failure) string {
	file, prefix := h.output, ""
	if file == "" {
		file = "failure.csv"
		prefix = "printf " + shellWords(strings.ReplaceAll(string(failure.Instance.CSV()), "\n", `\n`)) + " > failure.csv; "
	}
	check := []string{"unround", "check", h.kind, file, "-"}
	h.judging.VisitAll(func(f *pflag.Flag) {
		if f.Changed {
			check = append(check, "--"+f.Name+"="+f.Value.String())
		}
	})
	return prefix + shellWords(h.command...) + " < " + shellWords(file) + " | " + shellWords(check...)
}

func (h *hunter) report(cmd *cobra.Command, failure *hunt.Failure, origin hunt.Trial) error {
	total, text := 0, new(strings.Builder)
	for _, f := range h.Families {
		if total += h.tried[f.Name]; h.rates && h.tried[f.Name] == 0 {
			fmt.Fprintf(text, "%-22s none judged\n", f.Name)
		} else if h.rates {
			fmt.Fprintf(text, "%-22s %d of %d failed (%.0f%%)\n", f.Name, h.failed[f.Name], h.tried[f.Name], 100*float64(h.failed[f.Name])/float64(h.tried[f.Name]))
		}
	}
	object := map[string]any{"trials": total, "tried": h.tried, "failed": h.failed, "failure": nil, "not_judged": h.notJudged}
	if failure == nil {
		fmt.Fprintf(text, "No failure in %d instances.\n", total)
	} else {
		gen := fmt.Sprintf("unround gen %s --family %s -n %d --seed %d", h.kind, origin.Family.Name, origin.Rows, origin.Seed)
		object["failure"] = map[string]any{"kind": failure.Fault, "why": failure.Why, "csv": string(failure.Instance.CSV()), "from": gen, "reproduce": h.reproduction(failure)}
		fmt.Fprintf(text, "Failure (%s) on this instance:\n\n%s\n  %s\n\nIt was shrunk from: %s\nTo reproduce: %s\n",
			failure.Fault, failure.Instance.CSV(), strings.Join(failure.Why, "\n  "), gen, h.reproduction(failure))
	}
	if len(h.notJudged) > 0 {
		fmt.Fprintf(text, "Not judged: %q\n", h.notJudged)
	}
	if h.json {
		return json.NewEncoder(cmd.OutOrStdout()).Encode(object)
	}
	_, err := io.WriteString(cmd.OutOrStdout(), text.String())
	return err
}
