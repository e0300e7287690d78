package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/exact"
)

// flags holds what all commands share.
type flags struct {
	problem.Settings
	json, stats, example bool
	outputs, columns     []string
	decimal, bbox        string
	clips                bool // as in problem.Problem
}

func bindFlags(cmd *cobra.Command) *flags {
	f, set := &flags{}, cmd.Flags()
	set.SortFlags = false
	set.BoolVar(&f.example, "example", false, "run on a bundled instance")
	set.BoolVar(&f.json, "json", false, "print one JSON object")
	set.BoolVar(&f.Summary, "summary", false, "do all the work, but leave the long lists out")
	set.BoolVar(&f.Numbers.Exact, "exact", false, "add the exact form of each number")
	set.IntVar(&f.Numbers.Digits, "digits", 0, "add decimals rounded to `N` significant digits")
	set.BoolVar(&f.Reading.Float64, "float64", false, "first round each input number to float64")
	set.StringArrayVarP(&f.outputs, "output", "o", nil, "write `FILE` by its extension: "+strings.Join(problem.Extensions(), " ")+" (may repeat)")
	set.BoolVar(&f.stats, "stats", false, "report times and arithmetic stages on standard error")
	set.IntVar(&f.Solving.Jobs, "jobs", 0, "use `N` threads (default all cores)")
	return f
}

// bindInput adds the flags of commands that read a file.
func (f *flags) bindInput(cmd *cobra.Command) {
	set := cmd.Flags()
	set.StringArrayVar(&f.columns, "column", nil, "take a field from another column, as `FIELD=NAME` (may repeat)")
	set.StringVar(&f.decimal, "decimal", "", "the file's decimal `MARK`, point or comma (default as the file shows)")
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc("decimal", cobra.FixedCompletions([]string{"point", "comma"}, cobra.ShellCompDirectiveNoFileComp))
}

// bindSize adds the size limit, if the problem has one.
func (f *flags) bindSize(cmd *cobra.Command, p problem.Problem) {
	if p.Limited != "" {
		cmd.Flags().IntVar(&f.Solving.MaxSize, "max-size", 0, "refuse more than `N` "+p.Limited+" (default what fits about 1 GB)")
	}
}

// settings checks the flags and completes the Settings.
func (f *flags) settings(cmd *cobra.Command) (problem.Settings, error) {
	s := f.Settings
	s.Drawn = slices.ContainsFunc(f.outputs, problem.IsPicture)
	s.Numbers.Jobs, s.Reading.Jobs, s.Reading.Memory = s.Solving.Jobs, s.Solving.Jobs, memoryLimit(cmd)
	switch {
	case cmd.Flags().Changed("digits") && (s.Numbers.Digits < 1 || s.Numbers.Digits > exact.MaxDecimalDigits):
		return s, fmt.Errorf("--digits must be from 1 to %d", exact.MaxDecimalDigits)
	case s.Solving.Jobs < 0:
		return s, errors.New("--jobs must not be negative")
	case cmd.Flags().Changed("max-size") && s.Solving.MaxSize < 1:
		return s, errors.New("--max-size must be positive")
	}
	var known bool
	if s.Reading.Decimal, known = map[string]byte{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}[f.decimal]; !known {
		return s, errors.New("--decimal must be point or comma")
	}
	if cmd.Flags().Changed("bbox") {
		var err error
		if s.Window, err = problem.ReadWindow(f.bbox); err != nil {
			return s, fmt.Errorf("--bbox: %w", err)
		}
		if !f.clips && !slices.ContainsFunc(f.outputs, func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".geojson") }) {
			return s, errors.New("--bbox clips GeoJSON only; add -o FILE.geojson")
		}
	}
	s.Reading.Columns = map[string]string{}
	for _, choice := range f.columns {
		field, column, _ := strings.Cut(choice, "=")
		if field = strings.ToLower(field); column == "" || s.Reading.Columns[field] != "" {
			return s, fmt.Errorf("--column %s: give each field once, as FIELD=NAME, such as w=population", choice)
		}
		s.Reading.Columns[field] = column
	}
	return s, nil
}
