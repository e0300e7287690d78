package oracle

import (
	"cmp"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/family"
	"github.com/unround/unround/predicates"
)

// A Box is a rectangle with level and upright sides.
type Box struct{ Min, Max predicates.Point }

func (b *Box) corners() *[2]predicates.Point {
	if b == nil {
		return nil
	}
	return &[2]predicates.Point{b.Min, b.Max}
}

// Box returns xmin, ymin, xmax and ymax of the box to which a solver clips its cells. It depends only on the
// rows. It leaves at least half their extent on each side, and its numbers are short, and whole if theirs are.
func (in Instance) Box() (box [4]float64) {
	lo, hi, whole := [2]float64{math.Inf(1), math.Inf(1)}, [2]float64{math.Inf(-1), math.Inf(-1)}, true
	for _, row := range in.Rows {
		for i, x := range row {
			if axis := in.axis(i); axis == 0 || axis == 1 {
				lo[axis], hi[axis], whole = min(lo[axis], x), max(hi[axis], x), whole && x == math.Floor(x)
			}
		}
	}
	var half, size float64
	for axis := range lo {
		if lo[axis] > hi[axis] {
			lo[axis], hi[axis] = 0, 0
		}
		half, size = max(half, hi[axis]/2-lo[axis]/2), max(size, -lo[axis], hi[axis])
	}
	if half == 0 {
		half = cmp.Or(size, 1)
	}
	if half = max(half, 0x1p-50*size, 0x1p-1022); whole {
		half = max(half, 1)
	}
	margin := math.Ldexp(1, min(math.Ilogb(math.Nextafter(half, 0))+1, 1023))
	for axis := range lo {
		box[axis] = max((math.Floor(lo[axis]/margin)-1)*margin, -math.MaxFloat64)
		box[2+axis] = min((math.Ceil(hi[axis]/margin)+1)*margin, math.MaxFloat64)
	}
	return box
}

// axis returns 0, 1 or 2 for a column that is a coordinate, and else −1.
func (in Instance) axis(column int) int {
	if in.Columns == nil && column < 2 {
		return column
	}
	if column >= len(in.Columns) {
		return -1
	}
	return family.Axis(in.Columns[column])
}

func (t table) box() *Box {
	var at [4]exact.Rat
	for i, x := range t.source.Box() {
		at[i], _ = exact.FromFloat64(x)
	}
	return &Box{predicates.Point{X: at[0], Y: at[1]}, predicates.Point{X: at[2], Y: at[3]}}
}
