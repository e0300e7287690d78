package main

import (
	"fmt"
	"strings"
)

// signs writes the climb for rationals. Each rung is a function of its own, so that
// the common case pays nothing for the room that the later ones take.
func (e *emitter) signs(f *formula) error {
	params, sign := each(f.params, "$", ", "), e.public("Sign")
	plain, typed := each(f.results, "s#", ", "), each(f.results, sign+"(s#)", ", ")
	allSure := each(f.results, "sure#", " && ")

	e.line("func %sSigns(k %s, %s *exact.Rat) (%s) {", f.name, e.public("Kernel"), params, each(f.results, sign, ", "))
	e.line("%s := %sInterval(%s)", each(f.results, "e#", ", "), f.name, each(f.params, "$.Interval()", ", "))
	e.line("%s", each(f.results, "s#, sure# := e#.Sign()", "\n"))
	e.line("if stats := (*stage.Stats)(k.Stats); %s {\nstats.ByFilter()\n} else {", allSure)
	e.line("%s = %sPastFilter(stats, %s)\n}\nreturn %s\n}\n", plain, f.name, params, typed)

	e.line("func %sPastFilter(stats *stage.Stats, %s *exact.Rat) (%s) {", f.name, params, each(f.results, "int", ", "))
	for i, p := range f.params {
		e.line("n%d, fits%[1]d := stage.%s(%s)", i, [...]string{1: "Length", 2: "Area"}[p.degree], p.name)
	}
	e.line("if %s {\nstats.ByWords()\nreturn %sFixed(%s)\n}", each(f.params, "fits#", " && "), f.name, each(f.params, "n#", ", "))
	e.line("%s := %sDD(%s)", each(f.results, "e#", ", "), f.name, each(f.params, "stage.Pair(*$)", ", "))
	e.line("%s", each(f.results, "s#, sure# := e#.Sign()", "\n"))
	e.line("if %s {\nstats.ByPairs()\nreturn %s\n}\nreturn %sPastPairs(stats, %s)\n}\n", allSure, plain, f.name, params)

	e.line("func %sPastPairs(stats *stage.Stats, %s *exact.Rat) (%s) {", f.name, params, each(f.results, "int", ", "))
	e.inWords(f, "stage.Dyadic(&in[#], *$)")
	e.line("if %s {\nstats.ByWords()\nreturn %s\n}\nstats.ByBig()\nreturn %sBig(%s)\n}\n", allSure, plain, f.name, params)
	return nil
}

// inWords sets s# and sure# by the words stage, given how to load a parameter.
func (e *emitter) inWords(f *formula, load string) {
	e.line("var in [%d]words.Dyadic\nvar out [%d]words.Dyadic", len(f.params), len(f.results))
	e.line("%sWords(%s, %s)", f.name, each(f.results, "&out[#]", ", "), each(f.params, load, ", "))
	e.line("%s", each(f.results, "s#, sure# := out[#].Sign()", "\n"))
}

// floatClimb writes what follows the filter of a float64 predicate. The formula depends on
// its differences alone, so the stage of fixed width starts from those.
func (e *emitter) floatClimb(f *formula, differences []*step, head, args, load string) {
	e.line("func %sPastFloat%s Sign {\n%s", f.name, head, load)
	var ends []string
	limbs := limbWriter{emitter: e, values: map[*step]fixedInt{}}
	for i, d := range differences {
		ends = append(ends, d.left.name, d.right.name)
		limbs.values[d] = fixedInt{limbs: []string{fmt.Sprintf("uint64(n[%d])", i)}, bound: 2 * lengthBound}
	}
	e.line("var n [%d]int64\nif !stage.Differences(n[:], []float64{%s}) {", len(differences), strings.Join(ends, ", "))
	e.line("return %sPastFixed(%s)\n}", f.name, args)
	e.line("return Sign(%s)\n}\n", limbs.signs(f))

	e.line("func %sPastFixed%s Sign {\n%s", f.name, head, load)
	e.line("if sign, sure := %sDD(%s).Sign(); sure {\nreturn Sign(sign)\n}", f.name, each(f.params, "dd.Float($)", ", "))
	e.inWords(f, "in[#].SetFloat($)")
	e.line("if sure0 {\nreturn Sign(s0)\n}\nvar rats [%d]exact.Rat", len(f.params))
	e.line("for i, x := range [...]float64{%s} {\nvar err error", each(f.params, "$", ", "))
	e.line("if rats[i], err = exact.FromFloat64(x); err != nil {\nreturn Undefined\n}\n}")
	e.line("return Sign(%sBig(%s))\n}\n", f.name, each(f.params, "&rats[#]", ", "))
}
