package oracle

import (
	"cmp"
	"context"
	"errors"
	"math"
	"math/bits"
	"slices"

	"github.com/unround/unround/oracle/internal/family"
)

// Shrink returns a failure with fewer rows, and then simpler numbers. It keeps the fault and the grade, keeps the
// error large, and stays in the domain. When ctx ends it returns the best so far.
func (h Hunt) Shrink(ctx context.Context, solver Solver, failure *Failure) *Failure {
	if failure == nil {
		return nil
	}
	first, least := failure, min(failure.Size/16, 1e-3)
	if failure.Grade != Wrong {
		least = 0 // the size of a rounding error says nothing
	}
	keeps := func(in Instance) bool {
		if ctx.Err() != nil || h.Domain.check(in) != nil {
			return false
		}
		smaller, ok := errors.AsType[*Failure](h.Try(ctx, solver, in))
		if ok = ok && smaller.Fault == first.Fault && (smaller.Grade == first.Grade || first.Grade == "") && smaller.Size >= least; ok {
			failure, smaller.Hint = smaller, cmp.Or(first.Hint, smaller.Hint)
		}
		return ok
	}
	for before := (*Failure)(nil); before != failure; {
		before = failure
		for size := len(failure.Instance.Rows) / 2; size > 0; size /= 2 {
			for from := 0; from < len(failure.Instance.Rows); {
				in := failure.Instance.clone()
				if in.Rows = slices.Delete(in.Rows, from, min(from+size, len(in.Rows))); len(in.Rows) == 0 || !keeps(in) {
					from += size
				}
			}
		}
		for _, move := range wholeMoves {
			in := failure.Instance.clone()
			if move(in); complexity(in) < complexity(failure.Instance) {
				keeps(in)
			}
		}
		for row := range failure.Instance.Rows {
			for column := range failure.Instance.Columns {
				x := failure.Instance.Rows[row][column]
				for _, simpler := range []float64{0, 1, math.Round(x / 2), math.Round(x), math.Round(16*x) / 16, float64(float32(x)), math.Abs(x)} {
					in := failure.Instance.clone()
					if in.Rows[row][column] = simpler; complexity(in) < complexity(failure.Instance) && keeps(in) {
						break
					}
				}
			}
		}
	}
	return failure
}

// complexity falls with each step that is kept, so shrinking ends.
func complexity(in Instance) int {
	total := 0
	for _, row := range in.Rows {
		for i, x := range row {
			// A radius or weight of 0 is a new question, which the solver may never have meant to answer.
			if math.IsInf(x, 0) || math.IsNaN(x) || x == 0 && (in.Columns[i] == "r" || in.Columns[i] == "w") {
				return math.MaxInt
			}
			if _, exponent := math.Frexp(x); x != 0 {
				total += 2*(53-bits.TrailingZeros64(math.Float64bits(x)|1<<52)+max(exponent, 2-exponent)) + int(math.Float64bits(x)>>63)
			}
		}
	}
	return total
}

// wholeMoves alter all rows alike, which keeps a degeneracy that altering one number would break.
var wholeMoves = []func(Instance){
	func(in Instance) { // take out the common factor of the lengths
		var common float64
		eachLength(in, func(_ string, x *float64) {
			for b := math.Abs(*x); b != 0; {
				common, b = b, math.Mod(common, b)
			}
		})
		eachLength(in, func(_ string, x *float64) { *x /= cmp.Or(common, 1) })
	},
	func(in Instance) { // bring the lengths near 1
		var largest float64
		eachLength(in, func(_ string, x *float64) { largest = max(largest, math.Abs(*x)) })
		_, exponent := math.Frexp(largest)
		eachLength(in, func(_ string, x *float64) { *x = math.Ldexp(*x, 3-exponent) })
	},
	moveToOrigin,
	func(in Instance) { eachLength(in, func(_ string, x *float64) { *x = math.Round(*x) }) },
}

// moveToOrigin puts the first point there.
func moveToOrigin(in Instance) {
	origin := map[int]float64{}
	eachLength(in, func(column string, x *float64) {
		axis := family.Axis(column)
		if _, seen := origin[axis]; !seen {
			origin[axis] = *x
		}
		if axis >= 0 {
			*x -= origin[axis]
		}
	})
}

func eachLength(in Instance, visit func(column string, x *float64)) {
	for _, row := range in.Rows {
		for i, column := range in.Columns {
			if column != "w" {
				visit(column, &row[i])
			}
		}
	}
}
