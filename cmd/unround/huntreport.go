package main

import (
	"encoding/json"
	"fmt"
	"io"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/cmd/unround/internal/process"
	"github.com/unround/unround/oracle"
)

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

// given spells the flags that the user has set.
func given(sets ...*pflag.FlagSet) (words []string) {
	for _, set := range sets {
		set.VisitAll(func(f *pflag.Flag) {
			if f.Changed {
				words = append(words, "--"+f.Name+"="+f.Value.String())
			}
		})
	}
	return words
}

// reproduction is a shell command that shows the failure again.
func (h *hunter) reproduction(failure *oracle.Failure) string {
	file := "failure.csv"
	for slices.ContainsFunc(h.from, func(path string) bool { return filepath.Base(path) == file }) {
		file = "shrunk-" + file
	}
	prefix := "printf " + shellWords(strings.ReplaceAll(string(process.CSV(failure.Instance)), "\n", `\n`)) + " > " + file + "; "
	if i := slices.IndexFunc(h.outputs, func(path string) bool { return !problem.IsPicture(path) }); i >= 0 {
		file, prefix = h.outputs[i], ""
	}
	if h.stream {
		again := []string{"unround", "hunt", h.problem.Name, "--stream", "--from", file, "--trials=1"}
		if h.cmd.Flags().Changed("timeout") {
			again = append(again, "--timeout="+h.timeout.String())
		}
		return prefix + shellWords(slices.Concat(again, given(h.judging, h.domain), []string{"--"}, h.command)...)
	}
	check := append([]string{"unround", "check", h.problem.Name, file, "-"}, given(h.judging)...)
	if box := process.Box(failure.Instance); h.problem.Clips {
		prefix, check = prefix+"UNROUND_BBOX="+box+" ", append(check, "--bbox="+box)
	}
	return prefix + shellWords(h.command...) + " < " + shellWords(file) + " | " + shellWords(check...)
}

// origin says where the failure was shrunk from: a command that prints that, or the user's file.
func (h *hunter) origin(t oracle.Trial) string {
	switch {
	case t.Family != oracle.FromFamily:
		return strings.TrimSpace(fmt.Sprintf("unround gen %s --family %s -n %d --seed %d %s", h.problem.Name, t.Family, t.Rows, t.Seed, shellWords(given(h.domain)...)))
	case t.Seed == 0:
		return h.from[t.From]
	}
	return "an instance near " + h.from[t.From]
}

func total(counts map[string]int) (sum int) {
	for _, n := range counts {
		sum += n
	}
	return sum
}

func (h *hunter) report(r *oracle.Result) error {
	if !h.json {
		_, err := io.WriteString(h.cmd.OutOrStdout(), h.text(r))
		return err
	}
	object := map[string]any{
		"trials": total(r.Tried), "tried": r.Tried, "failed": r.Failed, "rounding": r.Rounding, "wrong": r.Wrong,
		"declined": r.Declined, "unusable": r.Unusable, "failure": nil, "not_judged": append([]string{}, r.NotJudged...),
	}
	if f := r.Failure; f != nil {
		object["failure"] = map[string]any{
			"kind": f.Fault, "grade": f.Grade, "error": f.Size, "why": reasons(f), "csv": string(process.CSV(f.Instance)), "rows": f.Instance.Rows,
			"from": h.origin(r.Origin), "reproduce": h.reproduction(f),
		}
	}
	return json.NewEncoder(h.cmd.OutOrStdout()).Encode(object)
}

func reasons(f *oracle.Failure) []string {
	if f.Hint == "" {
		return f.Why
	}
	return append(slices.Clone(f.Why), "hint: "+f.Hint)
}

func (h *hunter) text(r *oracle.Result) string {
	text := new(strings.Builder)
	for _, name := range r.Families {
		if tried := r.Tried[name]; h.KeepGoing && tried == 0 {
			fmt.Fprintf(text, "%-22s none judged\n", name)
		} else if h.KeepGoing {
			fmt.Fprintf(text, "%-22s %d of %d failed (%.0f%%): %d wrong, %d rounding\n", name, r.Failed[name], tried, 100*float64(r.Failed[name])/float64(tried), r.Wrong[name], r.Rounding[name])
		}
	}
	if f := r.Failure; f != nil {
		h.writeFailure(text, f, r.Origin)
	} else if fmt.Fprintf(text, "No failure in %d instances.\n", total(r.Tried)); total(r.Rounding) > 0 {
		fmt.Fprintf(text, "The answers to %d of them differ by rounding.\n", total(r.Rounding))
	}
	for i, counts := range []map[string]int{r.Declined, r.Unusable} {
		var parts []string
		for _, name := range r.Families {
			if n := counts[name]; n > 0 {
				parts = append(parts, fmt.Sprintf("%s (%d of %d)", name, n, r.Tried[name]+r.Declined[name]+r.Unusable[name]))
			}
		}
		if parts != nil {
			fmt.Fprintf(text, []string{"The solver declined %d instances: %s.\n", "%d instances did not fit the domain or the kind: %s.\n"}[i], total(counts), strings.Join(parts, ", "))
		}
	}
	if len(r.NotJudged) > 0 {
		fmt.Fprintf(text, "Not judged: %q\n", r.NotJudged)
	}
	return text.String()
}

func (h *hunter) writeFailure(text *strings.Builder, f *oracle.Failure, origin oracle.Trial) {
	csv := process.CSV(f.Instance)
	rows, _ := json.Marshal(f.Instance.Rows) // the numbers are finite
	fmt.Fprintf(text, "Failure (%s) on this instance:\n\n%s\n  %s\n\nAs float64: %s\n", f.Fault, csv, strings.Join(reasons(f), "\n  "), rows)
	if f.Fault == oracle.WrongAnswer {
		fmt.Fprintf(text, "Grade: %s, with an error of %g of the extent%s\n", f.Grade, f.Size, map[oracle.Grade]string{oracle.Rounding: "; --fail-on wrong lets that pass"}[f.Grade])
	}
	fmt.Fprintf(text, "It was shrunk from: %s\nTo reproduce: %s\n", h.origin(origin), h.reproduction(f))
}
