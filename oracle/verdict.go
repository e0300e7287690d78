package oracle

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/grade"
)

// A Grade says whether rounding explains how an answer differs from the truth.
//
// The allowance is the tolerance times the instance's extent, plus a few units in the last place of its largest
// coordinate. A weight may move by that share of itself. The exact answer of an input within the allowance is never
// Wrong, and an answer that lacks, adds or misplaces something far beyond it always is.
type Grade string

// The grades, from best to worst.
const (
	Exact    Grade = "exact"
	Rounding Grade = "rounding" // it differs, but no more than moving the input by the allowance explains
	Wrong    Grade = "wrong"    // no such move explains it, or its structure is broken, or a number is not finite
)

// A Verdict says how an answer differs from the truth.
type Verdict struct {
	Grade Grade
	// Error is the worst violation that was found, as a share of the instance's extent, to three digits. It
	// is 1 for a fault that has no size, such as a triangle that is listed twice.
	Error       float64
	Cause       string       // that violation in words, if the grade is Wrong
	Hint        string       // one cause of all the differences, if that shows
	Count       int          // of the differences
	Differences []Difference // the first 20
	NotJudged   []string     // keys, and other things that were passed over
	unknown     []string     // the keys among those that no true answer has
}

// A Difference is one way in which an answer is not the true one.
type Difference struct {
	Text string
	At   []exact.Rat // a point of the plane, a vector of the sphere, or nil
}

func (v *Verdict) setGrade(g *grade.Grader) {
	v.Error, _ = strconv.ParseFloat(strconv.FormatFloat(min(g.Worst, 1e300), 'e', 2, 64), 64)
	if v.Grade, v.Cause = Wrong, g.Cause; g.Wrong {
		return
	}
	v.Grade = Rounding
	for _, key := range g.Ungraded {
		v.NotJudged = append(v.NotJudged, "the grade of "+key)
	}
}

// Right reports whether all that was judged is right, which is the grade Exact.
func (v *Verdict) Right() bool { return v.Count == 0 }

// Fails reports whether the grade is a given one or worse. Any grade but Wrong stands for Rounding.
func (v *Verdict) Fails(on Grade) bool { return v.Grade == Wrong || !v.Right() && on != Wrong }

// String gives the verdict in a line, and then the differences and the grade.
func (v *Verdict) String() string {
	var text strings.Builder
	differences := fmt.Sprint(v.Count, " differences:")
	if v.Count == 1 {
		differences = "1 difference:"
	}
	switch {
	case v.Grade == Rounding && v.NotJudged != nil:
		text.WriteString("The answer is not exact. Rounding explains what was graded, which is not all. It has " + differences)
	case v.Grade == Rounding:
		text.WriteString("The answer is not exact, but rounding explains its " + differences)
	case v.Count > 0:
		text.WriteString("The answer is wrong, with " + differences)
	case v.NotJudged != nil:
		text.WriteString("Not all of the answer was judged. The rest is right.")
	default:
		text.WriteString("The answer is right.")
	}
	for _, d := range v.Differences {
		text.WriteString("\n  " + d.Text)
	}
	if more := v.Count - len(v.Differences); more > 0 {
		fmt.Fprintf(&text, "\n  … and %d more", more)
	}
	if v.Hint != "" {
		text.WriteString("\nHint: " + v.Hint + ".")
	}
	if v.Count > 0 {
		fmt.Fprintf(&text, "\nGrade: %s, with an error of %g of the extent", v.Grade, v.Error)
	}
	if v.Cause != "" {
		text.WriteString(": " + v.Cause)
	}
	if v.NotJudged != nil {
		fmt.Fprintf(&text, "\nNot judged: %q", v.NotJudged)
	}
	return text.String()
}
