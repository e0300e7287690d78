// Command stagegen turns each polynomial of a formula file into one function per
// arithmetic stage, so that a formula is written once.
//
//	stagegen formulas.go stages_gen.go
//
// The stages are a float filter, double-double, machine words and big numbers. The first two return an
// enclosure, whose error bound is derived here from the shape of the formula, and the others are exact. So no
// solver derives a bound for a polynomial by hand. Meyer and Pion's FPG and Lévy's PCK generate filters likewise.
//
// A formula file is Go that is left out of the build. Its functions take
// parameters of type length (degree 1) or area (degree 2), use + − * and integer
// constants, call one another, and must be homogeneous. A comment "//stages:"
// before a function F lists what to generate. These return its values:
//
//	interval  FInterval, over exact.Interval
//	static    FStatic, the same enclosures sooner, for inputs that are small integers
//	dd        FDD, in double-double, with a bound derived from the formula
//	running   FRunning, the same with a running bound, which is slower but stays tight where one formula feeds another
//	words     FWords, over words.Dyadic, with pointers to the results first
//	rat       FRat, over exact.Rat
//	units     for unit vectors: the float filter FFilter, FDD in double-double, and FExact over any ring
//	algebraic FAlgebraic, over exact.Algebraic, whose values go through the stages themselves
//
// These return its signs:
//
//	fixed     FFixed, in as many machine words as the formula needs for inputs of 61 bits
//	signs     FSigns, for rationals. It tries interval, fixed, dd, words and big.Int in turn
//	float     FFloat, the same cascade for float64 inputs, behind a quicker filter
//
// The stage of fixed width comes before double-double because, where the inputs fit, it is
// about as quick and never unsure. Beside the output goes a test of each stage against big.Rat.
//
// In reading order: formula.go expands a function into steps; emit.go writes the stages that need no
// bound; static.go, dd.go, fixed.go, float.go and units.go each derive the bound of one stage; and
// cascade.go joins the stages. Package stage has what the generated code calls.
package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, "stagegen:", err)
		os.Exit(1)
	}
}

func run(args []string) error {
	if len(args) != 2 {
		return errors.New("usage: stagegen FORMULAS OUTPUT")
	}
	source, err := os.ReadFile(args[0])
	if err != nil {
		return err
	}
	code, test, err := generate(source)
	if err != nil {
		return fmt.Errorf("%s: %w", args[0], err)
	}
	return errors.Join(os.WriteFile(args[1], code, 0o644), os.WriteFile(strings.TrimSuffix(args[1], ".go")+"_test.go", test, 0o644))
}

func generate(source []byte) (code, test []byte, err error) {
	pkg, formulas, err := parseFormulas(source)
	if err != nil {
		return nil, nil, err
	}
	out, checks := emitter{pkg: pkg}, emitter{pkg: pkg}
	checks.line("var generatedStages = []stagetest.Formula{")
	for _, f := range formulas {
		written, err := out.formula(f)
		if err != nil {
			return nil, nil, fmt.Errorf("%s: %w", f.name, err)
		}
		units := ""
		if slices.Contains(f.stages, "units") {
			units = ", Units: true"
		}
		checks.line("{Name: %q, Stages: []any{%s}%s},", f.name, strings.Join(written, ", "), units)
	}
	checks.line("}\n\nfunc TestStagesHoldTheirValues(t *testing.T) { stagetest.Test(t, generatedStages) }")
	checks.line("\nfunc FuzzStages(f *testing.F) { stagetest.Fuzz(f, generatedStages) }")
	code, err = out.file()
	test, testErr := checks.file()
	return code, test, errors.Join(err, testErr)
}
