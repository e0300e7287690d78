package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/problem"
	"github.com/unround/unround/exact"
)

// flags holds what all commands share.
type flags struct {
	problem.Settings
	json, stats, example bool
	outputs, columns     []string
	decimal, bbox, stray string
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
	set.StringArrayVar(&f.columns, "column", nil, "take a field from another column, as `FIELD=NAME` or FIELD=NUMBER (may repeat)")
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
	s.Reading.KeepProperties = slices.ContainsFunc(f.outputs, func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".geojson") })
	s.Filed = f.outputs != nil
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
		if s.Map.Window, err = problem.ReadWindow(f.bbox); err != nil {
			return s, fmt.Errorf("--bbox: %w", err)
		}
		if !f.clips && !s.Reading.KeepProperties {
			return s, errors.New("--bbox clips GeoJSON only; add -o FILE.geojson")
		}
	}
	if cmd.Flags().Changed("max-stray") {
		var err error
		if s.Map.Stray, err = problem.ReadStray(f.stray, cmd.Flags().Lookup("bbox") == nil); err != nil {
			return s, fmt.Errorf("--max-stray: %w", err)
		}
		if !s.Reading.KeepProperties {
			return s, errors.New("--max-stray is for GeoJSON only; add -o FILE.geojson")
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

// A decimalValue reads 010 as ten, where pflag would take it for octal.
type decimalValue struct{ pflag.Value }

var leadingZeros = regexp.MustCompile(`^([-+]?)0+(\d)`)

func (v decimalValue) Set(text string) error {
	return v.Value.Set(leadingZeros.ReplaceAllString(text, "$1$2"))
}

func readIntegersAsDecimal(cmd *cobra.Command) {
	cmd.Flags().VisitAll(func(f *pflag.Flag) {
		if strings.Contains(f.Value.Type(), "int") {
			f.Value = decimalValue{f.Value}
		}
	})
	for _, sub := range cmd.Commands() {
		readIntegersAsDecimal(sub)
	}
}
