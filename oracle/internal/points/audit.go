package points

import (
	"slices"

	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
)

// Combinatorics adds the rows of each part.
func (t Delaunay) Combinatorics(d *audit.Digest) {
	d.Add("hidden", t.Hidden()...)
	d.Add("hull", slices.Sorted(slices.Values(t.Hull()))...)
	for node := range t.Nodes() {
		d.Add("node", node.Rows()...)
	}
}

// Audit lists the degeneracies.
func (t Delaunay) Audit(r *audit.Report) error {
	first := t.firstRows()
	audit.AddGroups(r, "duplicate", len(first), func(row int) int { return first[row] })
	list := slices.Collect(t.Nodes())
	nodes := audit.Nodes{Len: len(list), Axes: 2, Place: func(i int) judge.Numbers { return place(list[i]) }, Rows: func(i int) []int { return list[i].Rows() }}
	frame := t.Frame()
	r.Crowded(nodes, 3)
	r.Close("close-nodes", nodes, frame.Size)
	t.auditHull(r, planar.ChartOf(frame))
	return nil
}

// auditHull finds the sites that are on a side of the hull, and those that are all but on one.
func (t Delaunay) auditHull(r *audit.Report, chart planar.Chart) {
	hull := t.Hull()
	if len(hull) < 3 {
		return
	}
	if t.Counts().Triangles == 0 {
		r.Add("collinear-hull", hull...)
		return
	}
	near := func(a, b, c int) {
		p := chart.Point(t.point(b))
		if margin := p.To(p.Foot(chart.Point(t.point(a)), chart.Point(t.point(c)))) / chart.Size; margin <= audit.NearMargin {
			r.AddNear("near-collinear-hull", max(margin, t.height(a, b, c, chart)), a, b, c)
		}
	}
	corners := t.corners(hull)
	at := slices.Index(hull, corners[0])
	for k, corner := range corners {
		side := []int{corner}
		for next := corners[(k+1)%len(corners)]; hull[at] != next; side = append(side, hull[at]) {
			at = (at + 1) % len(hull)
		}
		if len(side) > 2 {
			r.Add("collinear-hull", side...)
		}
		near(side[len(side)-2], hull[at], hull[(at+1)%len(hull)])
	}
	mesh := t.Mesh()
	for half, twin := range mesh.Twins {
		if rows, k := mesh.Corners[half/3*3:], half%3; twin < 0 {
			near(int(rows[k]), int(rows[(k+2)%3]), int(rows[(k+1)%3]))
		}
	}
}

// height returns how far b is from the line of a and c, as a share of the size, without cancellation.
func (t Delaunay) height(a, b, c int, chart planar.Chart) float64 {
	p, q, r := t.point(a), t.point(b), t.point(c)
	twiceArea := q.X.Sub(p.X).Mul(r.Y.Sub(p.Y)).Sub(q.Y.Sub(p.Y).Mul(r.X.Sub(p.X))).Abs()
	return chart.Square(twiceArea) / planar.Point{chart.Length(r.X.Sub(p.X)), chart.Length(r.Y.Sub(p.Y))}.Length() / chart.Size
}
