package main

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"
)

// signs writes the cascade for rationals, which tries one stage after another. It is cut into
// three functions, so that the common case pays nothing for the room that the later stages take.
func (e *emitter) signs(f *formula) error {
	params, sign := each(f.params, "$", ", "), e.public("Sign")
	signs, typed := each(f.results, "s#", ", "), each(f.results, sign+"(s#)", ", ")
	allSure := each(f.results, "sure#", " && ")

	e.line("func %sSigns(k %s, %s *exact.Rat) (%s) {", f.name, e.public("Kernel"), params, each(f.results, sign, ", "))
	e.line("%s := %sInterval(%s)", each(f.results, "e#", ", "), f.name, each(f.params, "$.Interval()", ", "))
	e.line("%s", each(f.results, "s#, sure# := e#.Sign()", "\n"))
	e.line("if stats := (*stage.Stats)(k.Stats); %s {\nstats.ByFilter()\n} else {", allSure)
	e.line("%s = %sPastFilter(stats, %s)\n}\nreturn %s\n}\n", signs, f.name, params, typed)

	e.line("func %sPastFilter(stats *stage.Stats, %s *exact.Rat) (%s) {", f.name, params, each(f.results, "int", ", "))
	for i, p := range f.params {
		e.line("n%d, fits%[1]d := stage.%s(%s)", i, [...]string{1: "Length", 2: "Area"}[p.degree], p.name)
	}
	e.line("if %s {\nstats.ByWords()\nreturn %sFixed(%s)\n}", each(f.params, "fits#", " && "), f.name, each(f.params, "n#", ", "))
	e.line("%s := %sDD(%s)", each(f.results, "e#", ", "), f.name, each(f.params, "stage.DD(*$)", ", "))
	e.line("%s", each(f.results, "s#, sure# := e#.Sign()", "\n"))
	e.line("if %s {\nstats.ByDD()\nreturn %s\n}\nreturn %sPastDD(stats, %s)\n}\n", allSure, signs, f.name, params)

	e.line("func %sPastDD(stats *stage.Stats, %s *exact.Rat) (%s) {", f.name, params, each(f.results, "int", ", "))
	e.inWords(f, "stage.Dyadic(&in[#], *$)")
	e.line("if %s {\nstats.ByWords()\nreturn %s\n}\nstats.ByBig()\nreturn %sBig(%s)\n}\n", allSure, signs, f.name, params)
	return nil
}

// inWords sets s# and sure# by the words stage, given how to load a parameter.
func (e *emitter) inWords(f *formula, load string) {
	e.line("var in [%d]words.Dyadic\nvar out [%d]words.Dyadic", len(f.params), len(f.results))
	e.line("%sWords(%s, %s)", f.name, each(f.results, "&out[#]", ", "), each(f.params, load, ", "))
	e.line("%s", each(f.results, "s#, sure# := out[#].Sign()", "\n"))
}

// floatCascade writes what follows the filter of a float64 predicate. The formula depends on
// its differences alone, so the stage of fixed width starts from those.
func (e *emitter) floatCascade(f *formula, differences []*step, monomials int, head, args, load string) {
	e.line("func %sPastFloat%s Sign {\n%s", f.name, head, load)
	var ends, scaled, short []string
	limbs := limbWriter{emitter: e, values: map[*step]fixedInt{}}
	for i, d := range differences {
		ends, short = append(ends, d.left.name, d.right.name), append(short, fmt.Sprintf("n[%d]>>zeros", i))
		scaled = append(scaled, fmt.Sprintf("n[%d] = %sInt-%sInt", i, d.left.name, d.right.name))
		limbs.values[d] = fixedInt{limbs: []string{fmt.Sprintf("uint64(n[%d])", i)}, bound: 2 * lengthBound}
	}
	// Floats of about one size become integers together, which is quicker than taking their differences first.
	e.line("scale := stage.Scale(max(%s))", each(f.params, "stage.Size($)", ", "))
	e.line("%s\nvar n [%d]int64", each(f.params, "$Int := int64($*scale)", "\n"), len(differences))
	e.line("if %s {\n%s", each(f.params, "float64($Int) == $*scale", " && "), strings.Join(scaled, "\n"))
	e.line("} else if !stage.Differences(n[:], []float64{%s}) {", strings.Join(ends, ", "))
	e.line("return %sPastFixed(%s)\n}", f.name, args)
	value := f.results[0]
	e.line("// The monomials of short integers add up to less than 2⁶³.")
	e.line("if zeros, length := stage.Span(%s, %s); length <= %d {", each(differences, "n[#]", "|"), each(differences, "(n[#]^n[#]>>63)", "|"), (63-bits.Len(uint(monomials)))/value.degree)
	e.line("%s := %s", each(differences, "$", ", "), strings.Join(short, ", "))
	for _, s := range f.steps {
		if !slices.Contains(differences, s) {
			e.line("%s := %s %s %s", s.name, s.left.name, s.op, s.right.name)
		}
	}
	e.line("return Sign(stage.WordsSign(uint64(%[1]s), uint64(%[1]s)))\n}", value.name)
	e.line("return Sign(%s)\n}\n", limbs.signs(f))

	e.line("func %sPastFixed%s Sign {\n%s", f.name, head, load)
	e.line("if sign, sure := %sDD(%s).Sign(); sure {\nreturn Sign(sign)\n}", f.name, each(f.params, "dd.Float($)", ", "))
	e.inWords(f, "in[#].SetFloat($)")
	e.line("if sure0 {\nreturn Sign(s0)\n}\nvar rats [%d]exact.Rat", len(f.params))
	e.line("for i, x := range [...]float64{%s} {\nvar err error", each(f.params, "$", ", "))
	e.line("if rats[i], err = exact.FromFloat64(x); err != nil {\nreturn Undefined\n}\n}")
	e.line("return Sign(%sBig(%s))\n}\n", f.name, each(f.params, "&rats[#]", ", "))
}
