package signs

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/predicates"
)

func axes(p predicates.Point3) [3]exact.Rat { return [3]exact.Rat{p.X, p.Y, p.Z} }

// measure returns the longest side of the box round some points, and their largest coordinate.
func (t Signs) measure(points []predicates.Point3) (extent, size exact.Rat) {
	for axis := range t.Axes {
		lo, hi := axes(points[0])[axis], axes(points[0])[axis]
		for _, p := range points {
			lo, hi = exact.Min(lo, axes(p)[axis]), exact.Max(hi, axes(p)[axis])
		}
		extent, size = exact.Max(extent, hi.Sub(lo)), exact.Max(size, exact.Max(hi, lo.Neg()))
	}
	return extent, size
}

// determinant is the predicate's, up to its sign, of the coordinates of all points but the first, which is at the origin.
func (t Signs) determinant(x []float64) float64 {
	var rows [][]float64
	for p := range slices.Chunk(x, t.Axes) {
		square := 0.0
		for _, c := range p {
			square += float64(c * c)
		}
		rows = append(rows, append(slices.Clone(p), square)[:t.Points-1])
	}
	return expand(rows)
}

func expand(rows [][]float64) (sum float64) {
	if len(rows) == 0 {
		return 1
	}
	for i, row := range rows {
		sum = float64(row[len(rows)-1]*expand(slices.Delete(slices.Clone(rows), i, i+1))) - sum
	}
	return sum
}

// toZero returns about how far a row's points must move for its sign to be zero, as a share of an extent.
func (t Signs) toZero(row int, extent exact.Rat) float64 {
	points := t.Rows[row]
	span, _ := t.measure(points)
	if t.Signs[row] == predicates.Zero {
		return 0
	}
	var x []float64
	for _, p := range points[1:] {
		for axis := range t.Axes {
			x = append(x, axes(p)[axis].Sub(axes(points[0])[axis]).MustQuo(span).Float64())
		}
	}
	// The determinant is at most quadratic in each coordinate, so a central difference of any width is its
	// derivative. That by the first point is at most the sum of the others.
	slope := 0.0
	for i, c := range x {
		x[i] = c + 1
		above := t.determinant(x)
		x[i] = c - 1
		slope += math.Abs(above - t.determinant(x))
		x[i] = c
	}
	return grade.ToWall(math.Abs(t.determinant(x))-0x1p-44, slope, 1000) * span.MustQuo(extent).Float64()
}

// Grade grades a claim.
func (t Signs) Grade(g *grade.Grader, answer claim.Value) {
	var extent, size exact.Rat
	if len(t.Rows) > 0 {
		extent, size = t.measure(slices.Concat(t.Rows...))
	}
	if extent.Sign() > 0 {
		g.Allowance = g.Share + float64(0x1p-50*size.MustQuo(extent).Float64())
	}
	list, counts := answer.Get("signs"), answer.Get("counts")
	g.Count(claim.Value{}, list, grade.Range{Least: len(t.Signs), Most: len(t.Signs)})
	var ranges [3]grade.Range
	for row, item := range slices.Collect(list.Items) {
		if sign, ok := item.Int(); !ok || sign < -1 || sign > 1 || row >= len(t.Signs) {
			g.Broken("%s is %s, which is no sign", item, item.Brief())
		} else if ranges[sign+1].Least, ranges[sign+1].Most = ranges[sign+1].Least+1, ranges[sign+1].Most+1; sign != int(t.Signs[row]) && !g.Done() {
			g.Off(t.toZero(row, extent), "%s is %d, but the row is not near a tie", item, sign)
		}
	}
	if !g.Object(counts) {
		return
	}
	for row := 0; !list.Present() && row < len(t.Signs) && !g.Done(); row++ {
		near := t.toZero(row, extent) <= g.Limit()
		for i := range ranges {
			if isTrue := i == int(t.Signs[row])+1; isTrue && !near {
				ranges[i].Least++
				ranges[i].Most++
			} else if near {
				ranges[i].Most++
			}
		}
	}
	for i, key := range []string{"negative", "zero", "positive"} {
		g.Count(counts.Get(key), claim.Value{}, ranges[i])
	}
}
