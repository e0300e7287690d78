// Package grade says whether rounding explains an answer that is not exactly right.
//
// The allowance is how far each number of the input may move. An answer is graded by two tests, neither of
// which looks at how it differs from the truth:
//
//   - Each claimed item must nearly meet its definition. A node's sites are nearly the nearest at its place, and
//     a triangle's circle is nearly empty. The violation is about how far the input must move to make it so.
//   - Each true item that survives every such move must be claimed. Survival is tried on a few exact solutions of
//     the instance moved much farther, in opposite pairs, so that one of each pair crosses any near-tie.
//
// So a near-tie in one place excuses nothing in another. What these tests do not reach, such as the order of
// a boundary, goes back to the exact judge with a loose tolerance if the instance has no near-tie at all.
//
// All lengths are those of a planar.Chart, in which the extent is about 1. No grade decides a solver's answer.
//
// In reading order: grade.go keeps the record; nearby.go moves the instance; twins.go and census.go say which
// items survive; read.go and line.go read a claim. Any Voronoi diagram is graded by diagram.go, nodes.go, survivors.go, edges.go
// and cells.go. Triangles are graded by mesh.go, and a smallest circle with the help of rim.go.
package grade

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
)

// A Subject is a solved instance that can grade a claim.
type Subject interface {
	Grade(g *Grader, answer claim.Value)
}

// A Grader holds the record of one claim.
type Grader struct {
	Context context.Context
	planar.Chart
	Allowance float64
	Share     float64 // by which a weight may move
	Solving   job.Options
	// Judge returns the first difference that the exact judge finds at a tolerance, if any.
	Judge func(answer claim.Value, tolerance float64) (difference string)

	Wrong    bool
	Worst    float64  // the violation, as a share of the extent; if Wrong, of those that make it so
	Cause    string   // that violation in words, if Wrong
	Ungraded []string // keys that differ or not, but could not be graded
	Err      error
}

// New returns a Grader whose allowance is a share of the extent, and a few units in the last place.
func New(ctx context.Context, frame judge.Frame, tolerance float64) *Grader {
	chart := planar.ChartOf(frame)
	// The floor is what the measuring here may lose.
	share := tolerance + 0x1p-46
	return &Grader{Context: ctx, Chart: chart, Share: share, Allowance: float64(share*chart.Extent) + float64(0x1p-50*chart.Size)}
}

// Limit is the most that a violation may be. It leaves room for several numbers that each move by the allowance.
func (g *Grader) Limit() float64 { return 8 * g.Allowance }

// Wide is the limit for a violation that is measured on a moved instance.
func (g *Grader) Wide() float64 { return 4 * reach * g.Allowance }

// Off records a violation of some size.
func (g *Grader) Off(size float64, format string, args ...any) {
	g.record(size, g.Limit(), format, args)
}

// Roughly is Off, within the Wide limit.
func (g *Grader) Roughly(size float64, format string, args ...any) {
	g.record(size, g.Wide(), format, args)
}

// Broken records a fault that has no size, and so counts as the whole extent.
func (g *Grader) Broken(format string, args ...any) { g.record(g.Extent, -1, format, args) }

// Lacks records that something of a size is missing, although it survives.
func (g *Grader) Lacks(size float64, format string, args ...any) {
	g.record(min(max(size, g.Limit()), g.Extent), -1, format, args)
}

func (g *Grader) record(size, limit float64, format string, args []any) {
	if math.IsNaN(size) {
		size = math.Inf(1)
	}
	wrong, share := size > limit, min(size/g.Extent, math.MaxFloat64)
	switch {
	case wrong && (!g.Wrong || share > g.Worst):
		g.Wrong, g.Worst, g.Cause = true, share, fmt.Sprintf(format, args...)
	case !g.Wrong:
		g.Worst = max(g.Worst, share)
	}
}

// Fail keeps the first error that stops the grading, and reports whether this is one.
func (g *Grader) Fail(err error) bool {
	g.Err = cmp.Or(g.Err, err)
	return err != nil
}

// Done reports that going on is of no use: the answer is as wrong as the instance is large, or the work is cancelled.
func (g *Grader) Done() bool {
	return g.Wrong && g.Worst >= 1 || g.Fail(g.Context.Err()) || g.Err != nil
}

// loose is far more than a number moves in an instance without near-ties.
const loose = 1e-2

// Rest grades the fields with some keys, which no test of their own has reached, and leaves out the keys that
// a loose judge cannot take. Only a calm instance has the same combinatorics as all that are near it.
func (g *Grader) Rest(answer claim.Value, calm bool, keys []string, without ...string) {
	if g.Wrong {
		return
	}
	if !calm {
		g.Skip(answer, keys...)
	} else if difference := g.Judge(answer.Without(without...), max(loose, g.Wide())); difference != "" {
		g.Broken("no near-tie explains that %s", difference)
	}
}

// Skip notes those of some keys that the claim has.
func (g *Grader) Skip(answer claim.Value, keys ...string) {
	for _, key := range keys {
		if answer.Has(key) && !slices.Contains(g.Ungraded, key) {
			g.Ungraded = append(g.Ungraded, key)
		}
	}
}
