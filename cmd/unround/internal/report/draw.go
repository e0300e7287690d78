package report

import (
	"iter"
	"math"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/table"
)

// RowMarks draws a labelled mark for each row.
func RowMarks(input *table.Table, points []picture.Point) iter.Seq[picture.Shape] {
	return func(yield func(picture.Shape) bool) {
		for row, at := range points {
			if !yield(picture.Shape{At: at, Label: RowName(input, row), Note: "row " + RowSet(input, []int{row})}) {
				return
			}
		}
	}
}

// Crowding returns a factor that thins lines and marks as a picture fills up.
func Crowding(items int) float64 { return min(max(10/math.Sqrt(float64(items)+1), 0.15), 1) }

// GoesRound tells whether an arc goes all the way round, where floats cannot tell its
// ends apart. It does unless its end lies ahead of its start.
func GoesRound[T interface{ Cmp(T) int }](heading picture.Point, from, to func() (x, y T)) bool {
	fromX, fromY := from()
	toX, toY := to()
	if math.Abs(heading.X) > math.Abs(heading.Y) {
		return heading.X*float64(toX.Cmp(fromX)) <= 0
	}
	return heading.Y*float64(toY.Cmp(fromY)) <= 0
}
