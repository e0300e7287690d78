package diagram

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// A Dual is the Delaunay subdivision of some sites: a convex polygon for each node of their diagram. Its
// triangulations are the Delaunay triangulations.
type Dual struct {
	Polygons [][]int // by node: its rows in order round it
	First    []int   // by row: the first row at its place
	// Place gives a point for a picture of a triangle.
	Place func(rows [3]int) []exact.Rat
}

// A Triangle is a claimed one.
type Triangle struct {
	Rows  [3]int // as claimed
	First [3]int // the rows that those stand for, ascending
}

func (t Triangle) String() string { return "the triangle " + judge.SpellRows(t.Rows[:]) }

// ReadTriangles takes lists of three rows, of four if closed, or one flat list. It names any item that is no triangle.
func ReadTriangles(v claim.Value, first []int) (triangles []Triangle, bad claim.Value) {
	add := func(rows []int) bool {
		if len(rows) == 4 && rows[0] == rows[3] {
			rows = rows[:3]
		}
		if len(rows) != 3 || slices.Min(rows) < 0 || slices.Max(rows) >= len(first) {
			return false
		}
		t := Triangle{[3]int(rows), [3]int{first[rows[0]], first[rows[1]], first[rows[2]]}}
		slices.Sort(t.First[:])
		triangles = append(triangles, t)
		return true
	}
	if flat, ok := v.AppendInts(nil); ok {
		for rows := range slices.Chunk(flat, 3) {
			if !add(rows) {
				return nil, v
			}
		}
		return triangles, claim.Value{}
	}
	if !v.IsList() {
		return nil, v
	}
	var room [4]int
	for item := range v.Items {
		if rows, ok := item.AppendInts(room[:0]); !ok || !add(rows) {
			return nil, item
		}
	}
	return triangles, claim.Value{}
}

// A corner is a row of a polygon.
type corner struct{ node, row int }

// A chord joins two corners of a polygon, by their positions in it.
type chord struct{ node, from, to int }

// Triangles judges that a claim triangulates each polygon.
func (d Dual) Triangles(j *judge.Judge, v claim.Value) {
	j.Judged++
	triangles, bad := ReadTriangles(v, d.First)
	if bad.Present() {
		j.Mismatch(bad, "three rows for each triangle")
		return
	}
	nodesOf, position := make([][]int, len(d.First)), map[corner]int{}
	for node, polygon := range d.Polygons {
		for k, row := range polygon {
			if nodesOf[row] = append(nodesOf[row], node); len(polygon) > 3 {
				position[corner{node, row}] = k
			}
		}
	}
	find := func(node, row int) int {
		if len(d.Polygons[node]) == 3 {
			return slices.Index(d.Polygons[node], row)
		}
		if k, ok := position[corner{node, row}]; ok {
			return k
		}
		return -1
	}
	// Each triangle waits under its outermost chord. Two polygons have the same rows only if those are all
	// on one circle of the sphere; their triangles then wait under the first, and both draw on them.
	type apex struct{ at, triangle int }
	waiting := make(map[chord][]apex, len(triangles))
	differ := func(rows [3]int, format string, args ...any) {
		if !j.Quiet() {
			j.At(d.Place(rows), func() { j.Differ(format, args...) })
		}
	}
claimed:
	for i, t := range triangles {
		rarest := slices.MinFunc(t.First[:], func(a, b int) int { return len(nodesOf[a]) - len(nodesOf[b]) })
		for _, node := range nodesOf[rarest] {
			at := []int{find(node, t.First[0]), find(node, t.First[1]), find(node, t.First[2])}
			if slices.Sort(at); 0 <= at[0] && at[0] < at[1] && at[1] < at[2] {
				c := chord{node, at[0], at[2]}
				waiting[c] = append(waiting[c], apex{at[1], i})
				continue claimed
			}
		}
		differ(t.Rows, "%s is in no Delaunay triangulation", t)
	}
	flat := len(d.Polygons) == 2 && !slices.ContainsFunc(d.Polygons[1], func(row int) bool { return find(0, row) < 0 })
	for node := range d.Polygons {
		if flat {
			node = 0
		}
		polygon := d.Polygons[node]
		for open := []chord{{node, 0, len(polygon) - 1}}; len(open) > 0; {
			c := open[len(open)-1]
			switch open = open[:len(open)-1]; {
			case c.to-c.from < 2:
			case len(waiting[c]) > 0:
				top := waiting[c][0].at
				waiting[c], open = waiting[c][1:], append(open, chord{node, c.from, top}, chord{node, top, c.to})
			case len(polygon) == 3:
				differ([3]int(polygon), "%s lacks %s", v, judge.SpellRows(polygon))
			default:
				differ([3]int{polygon[c.from], polygon[c.from+1], polygon[c.to]}, "%s do not fill the polygon %s along its chord [%d,%d]", v, judge.SpellRows(polygon), polygon[c.from], polygon[c.to])
			}
		}
	}
	var left []int
	for _, apexes := range waiting {
		for _, a := range apexes {
			left = append(left, a.triangle)
		}
	}
	slices.Sort(left)
	for _, i := range left {
		differ(triangles[i].Rows, "%s is given twice, or does not fit with the others of its circle", triangles[i])
	}
}
