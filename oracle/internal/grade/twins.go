package grade

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/internal/unionfind"
)

// Twins gives each row the first row that a move can make it equal to, directly or through others.
type Twins struct {
	First []int
	count []int // by first row
}

// Twins finds the rows whose numbers are all within a few allowances of each other's.
func (g *Grader) Twins(n int, numbers func(row int) []float64) Twins {
	return Within(4*g.Allowance, n, numbers)
}

// Spaced reports that no two points are so near that a move turns the line between them.
func (g *Grader) Spaced(points []Vec) bool {
	return !Within(1<<14*g.Allowance, len(points), func(i int) []float64 { return points[i][:] }).Any()
}

// Within is Twins for a distance. Each row has at least two numbers.
func Within(distance float64, n int, numbers func(row int) []float64) Twins {
	type entry struct {
		along   float64 // a slanted line, since many rows of a grid have one x
		numbers []float64
		row     int32
	}
	entries, sets := make([]entry, n), unionfind.New(n)
	for row := range entries {
		x := numbers(row)
		entries[row] = entry{x[0] + float64(0.6180339887*x[1]), x, int32(row)}
	}
	slices.SortFunc(entries, func(p, q entry) int {
		return cmp.Or(cmp.Compare(p.along, q.along), slices.Compare(p.numbers, q.numbers))
	})
	near := func(a, b float64) bool { return math.Abs(a-b) <= distance }
	for i, p := range entries {
		for k := i + 1; k < n && entries[k].along-p.along <= 2*distance; k++ {
			if slices.EqualFunc(p.numbers, entries[k].numbers, near) {
				sets.Union(p.row, entries[k].row)
			}
			if slices.Equal(p.numbers, entries[k].numbers) {
				break // that one will find the rest
			}
		}
	}
	t := Twins{make([]int, n), make([]int, n)}
	for row := range n {
		t.First[row] = int(sets.Find(int32(row)))
		t.count[t.First[row]]++
	}
	return t
}

// Has reports whether a row has a twin.
func (t Twins) Has(row int) bool { return t.count[t.First[row]] > 1 }

// Any reports whether some row has one.
func (t Twins) Any() bool { return slices.Contains(t.count, 0) }

// Merge returns the distinct first rows of some rows, ascending.
func (t Twins) Merge(rows []int) []int {
	merged := make([]int, len(rows))
	for i, row := range rows {
		merged[i] = t.First[row]
	}
	slices.Sort(merged)
	return slices.Compact(merged)
}
