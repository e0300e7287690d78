package arrangement

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/distinct"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// frameBits keeps the predicates, of degree 6, within the range of float64.
const frameBits = 150

// index merges equal circles, drops empty ones and builds the spatial index.
func (a *Arrangement) index(j *job.Job, input []predicates.Circle) error {
	if err := j.CheckSize(int64(len(input)), "the input has", "circles"); err != nil {
		return err
	}
	a.frame = frame.Fit(len(input), func(row int) (predicates.Point, exact.Rat) {
		return input[row].Center(), input[row].SquaredRadius()
	}, frameBits)
	if a.frame.Moves() {
		input = slices.Clone(input)
		if err := j.For(len(input), 4096, func(chunk job.Chunk) error {
			for row := chunk.From; row < chunk.To; row++ {
				input[row] = a.frame.CircleIn(&input[row])
			}
			return nil
		}); err != nil {
			return err
		}
	}
	rows := a.mergeEqual(input)
	boxes := bulk.Of[kdtree.Box](len(rows))
	for i, row := range rows {
		boxes[i] = boxOf(&input[row])
	}
	a.tree = kdtree.New(boxes, 3, j.Workers())
	a.circles, a.firstRow = bulk.Of[predicates.Circle](len(rows)), make([]int32, len(rows))
	return j.For(len(rows), 4096, func(chunk job.Chunk) error {
		for c := chunk.From; c < chunk.To; c++ {
			a.firstRow[c] = rows[a.tree.Order[c]]
			a.circles[c] = input[a.firstRow[c]]
		}
		return nil
	})
}

// mergeEqual links the rows of equal circles, and returns the first row of each
// circle of positive radius.
func (a *Arrangement) mergeEqual(input []predicates.Circle) (rows []int32) {
	first := distinct.First(len(input),
		func(row int) uint64 {
			center := input[row].Center()
			return distinct.Hash(center.X, center.Y, input[row].SquaredRadius())
		},
		func(i, j int) bool { return predicates.Kernel{}.Relate(&input[i], &input[j]) == predicates.Equal })
	a.nextRow = slices.Repeat([]int32{none}, len(input))
	for row, head := range slices.Backward(first) {
		if int(head) != row {
			a.nextRow[row], a.nextRow[head], a.hasRepeats = a.nextRow[head], int32(row), true
		}
	}
	rows = first[:0]
	for row, head := range first {
		if int(head) == row && input[row].SquaredRadius().Sign() > 0 {
			rows = append(rows, head)
		}
	}
	return rows
}

func boxOf(c *predicates.Circle) kdtree.Box {
	center := c.Center()
	return kdtree.BoxOf(center.X.Interval(), center.Y.Interval(), c.SquaredRadius().Interval().Sqrt())
}

// appendRows appends all the rows of a circle.
func (a *Arrangement) appendRows(rows []int, circle int32) []int {
	if !a.hasRepeats {
		return append(rows, int(a.firstRow[circle]))
	}
	for row := a.firstRow[circle]; row != none; row = a.nextRow[row] {
		rows = append(rows, int(row))
	}
	return rows
}

// disksAt returns the circles that hold a point strictly, and those through it. It
// asks inside about those that the point's enclosure leaves in doubt.
func (a *Arrangement) disksAt(x, y exact.Interval, inside func(*predicates.Circle) predicates.Sign) (holding, through []int32) {
	box := kdtree.BoxOf(x, y, exact.Interval{})
	a.tree.Search(
		func(node int) bool { return kdtree.DisksMayMeet(&box, &a.tree.Nodes[node]) },
		func(from, to int) {
			for c := from; c < to; c++ {
				if !kdtree.DisksMayMeet(&box, &a.tree.Items[c]) {
					continue
				}
				if !kdtree.CirclesMayMeet(&box, &a.tree.Items[c]) {
					holding = append(holding, int32(c))
				} else if sign := inside(&a.circles[c]); sign > 0 {
					holding = append(holding, int32(c))
				} else if sign == 0 {
					through = append(through, int32(c))
				}
			}
		})
	return holding, through
}

// rowsOf returns all the rows of some circles, ascending.
func (a *Arrangement) rowsOf(circles []int32) []int {
	rows := make([]int, 0, len(circles))
	for _, c := range circles {
		rows = a.appendRows(rows, c)
	}
	slices.Sort(rows)
	return rows
}
