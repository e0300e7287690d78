package points

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// readHull drops a row that stands for the one before it, and so one that closes the ring.
func readHull(v claim.Value, first []int) (_ []int, ok bool) {
	rows, isList := v.AppendInts(nil)
	rows, ok = standingFor(rows, first)
	if rows = slices.Compact(rows); len(rows) > 1 && rows[0] == rows[len(rows)-1] {
		rows = rows[:len(rows)-1]
	}
	return rows, isList && ok
}

// corners returns those rows of the hull at which it turns.
func (t Delaunay) corners(hull []int) (corners []int) {
	for k, row := range hull {
		isEnd := t.Counts().Triangles == 0 && (k == 0 || k == len(hull)-1)
		if isEnd || t.turn(hull[(k+len(hull)-1)%len(hull)], row, hull[(k+1)%len(hull)]) != 0 {
			corners = append(corners, row)
		}
	}
	return corners
}

// hull judges that a claim has every corner and only rows of the boundary, in order either way round.
func (t Delaunay) hull(j *judge.Judge, v claim.Value, first []int) {
	want := t.Hull()
	rows, ok := readHull(v, first)
	if j.Fails(ok) {
		j.Mismatch(v, judge.SpellRows(want))
	}
	if !ok {
		return
	}
	differ := func(row int, format string) {
		if p := t.point(row); !j.Quiet() {
			j.At([]exact.Rat{p.X, p.Y}, func() { j.Differ(format+"; the hull is %s", v, row, judge.SpellRows(want)) })
		}
	}
	position, listed, before := map[int]int{}, map[int]bool{}, j.Wrong
	for k, row := range want {
		position[row] = k
	}
	rises := 0
	for k, row := range rows {
		if at, onHull := position[row]; !onHull {
			differ(row, "%s has row %d, which is not on the boundary")
		} else if listed[row] {
			differ(row, "%s has row %d twice")
		} else if position[rows[(k+1)%len(rows)]] > at {
			rises++
		}
		listed[row] = true
	}
	for _, row := range t.corners(want) {
		if !listed[row] {
			differ(row, "%s lacks the corner %d")
		}
	}
	if j.Wrong == before && rises > 1 && rises != len(rows)-1 {
		j.Differ("%s is out of order; the hull is %s", v, judge.SpellRows(want))
	}
}
