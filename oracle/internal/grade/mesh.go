package grade

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"sort"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/diagram"
	"github.com/unround/unround/oracle/internal/judge"
)

// A Mesh grades Delaunay triangles, in the plane or on the sphere.
//
// Each triangle's circle must be nearly empty. The edges that an odd number of triangles have must lie along the
// hull, so that all points inside are covered an odd number of times, or all an even. The total area then makes it once.
type Mesh struct {
	*Grader
	Twins
	Points   []Vec
	Weights  []float64 // in the plane, and nil on the sphere
	Polygons [][]int   // the true ones
	Hull     []int     // in the plane
	byX      []int
	heaviest float64
}

func (m *Mesh) onSphere() bool { return m.Weights == nil }

// measure returns the area and the perimeter of a triangle.
func (m *Mesh) measure(a, b, c int) (area, perimeter float64) {
	p, q, r := m.Points[a], m.Points[b], m.Points[c]
	return q.Sub(p).Cross(r.Sub(p)).Length() / 2, p.To(q) + q.To(r) + r.To(p)
}

// Triangles grades the field of that name.
func (m *Mesh) Triangles(v claim.Value) {
	triangles, bad := diagram.ReadTriangles(v, m.First)
	if !m.expect(!bad.Present(), bad, "three rows for each triangle") {
		return
	}
	m.byX = make([]int, len(m.Points))
	for row := range m.byX {
		if m.byX[row] = row; !m.onSphere() {
			m.heaviest = max(m.heaviest, m.Weights[row])
		}
	}
	slices.SortFunc(m.byX, func(a, b int) int { return cmp.Or(cmp.Compare(m.Points[a][0], m.Points[b][0]), a-b) })
	var listed, sides Claims
	var excess, perimeters float64
	for _, t := range triangles {
		rows := slices.Compact(slices.Sorted(slices.Values(t.Rows[:])))
		if len(rows) < 3 {
			m.Broken("%s repeats a row", t)
		}
		if m.Done() {
			return
		}
		area, perimeter := m.measure(rows[0], rows[1], rows[2])
		excess, perimeters = excess+area, perimeters+perimeter
		copies := m.circle(t, 2*area <= m.Limit()*perimeter)
		if listed.Add(rows) > copies {
			m.Broken("%s is given twice", t)
		}
		for _, side := range [][]int{rows[:2], rows[1:], {rows[0], rows[2]}} {
			if sides.Add(side) > 2*copies {
				m.Broken("more than two triangles have the side %s", judge.SpellRows(side))
			}
		}
	}
	for _, polygon := range m.Polygons {
		for k := 2; k < len(polygon); k++ {
			area, perimeter := m.measure(polygon[0], polygon[k-1], polygon[k])
			excess, perimeters = excess-area, perimeters+perimeter
		}
	}
	m.rim(v, triangles)
	m.Off(math.Abs(excess)/max(perimeters, 0x1p-500), "%s do not cover the hull just once", v)
}

// circle grades that a triangle's circle is empty, unless it is so thin that it has none. It returns how many
// times the triangle may be listed: on the sphere, twice if both sides of its circle are empty.
func (m *Mesh) circle(t diagram.Triangle, thin bool) (copies int) {
	if !m.onSphere() {
		if depth, row := m.deepest(t.Rows, 1, thin); !thin {
			m.Off(depth, "row %d is inside the circle of %s", row, t)
		}
		return 1
	}
	depth, row := m.deepest(t.Rows, 1, thin)
	other, _ := m.deepest(t.Rows, -1, thin)
	m.Off(min(depth, other), "row %d is inside the circle of %s", row, t)
	if max(depth, other) <= m.Limit() {
		return 2
	}
	return 1
}

// lift returns a site on the paraboloid about another, or on the sphere.
func (m *Mesh) lift(row, about int) Vec {
	p := m.Points[row].Sub(m.Points[about])
	if !m.onSphere() {
		p[2] = p.Dot(p) - (m.Weights[row] - m.Weights[about])
	}
	return p
}

// deepest returns the worst site inside a triangle's circle: on the sphere its smaller side, or with a side of −1 the other.
func (m *Mesh) deepest(rows [3]int, side float64, thin bool) (depth float64, worst int) {
	if thin {
		return 0, 0
	}
	u, v := m.lift(rows[1], rows[0]), m.lift(rows[2], rows[0])
	inward, origin := u.Cross(v), m.Points[rows[0]]
	var x, radius float64
	if m.onSphere() {
		inward = Vec{}.Plus(math.Copysign(1, inward.Dot(origin))*side, inward)
		center := Vec{}.Plus(1/inward.Length(), inward)
		x, radius = center[0], center.To(origin)
	} else {
		inward = Vec{}.Plus(-math.Copysign(1, inward[2]), inward)
		center := Vec{-inward[0] / inward[2] / 2, -inward[1] / inward[2] / 2}
		x, radius = origin[0]+center[0], math.Sqrt(max(0, center.Dot(center)-m.Weights[rows[0]]+m.heaviest))
	}
	radius += float64(0x1p-20*radius) + m.Limit()
	from := sort.Search(len(m.byX), func(i int) bool { return m.Points[m.byX[i]][0] >= x-radius })
	for _, row := range m.byX[from:] {
		if m.Points[row][0] > x+radius || side < 0 && depth > 1e3*m.Limit() && len(m.byX) > 1000 {
			break
		}
		q := m.lift(row, rows[0])
		if value := inward.Dot(q); value > 0 && !slices.Contains(rows[:], row) {
			if d := m.toWall(value, [4]int{rows[0], rows[1], rows[2], row}, [4]Vec{{}, u, v, q}); d > depth {
				depth, worst = d, row
			}
		}
	}
	return depth, worst
}

// toWall returns how far four sites must move to be on one circle, given the volume that their lifts span.
func (m *Mesh) toWall(volume float64, rows [4]int, lifts [4]Vec) float64 {
	var slope, span, height, weight float64
	for k, row := range rows {
		a, b, c := lifts[(k+1)%4], lifts[(k+2)%4], lifts[(k+3)%4]
		normal, p := b.Sub(a).Cross(c.Sub(a)), m.Points[row]
		span, height = max(span, p.To(m.Points[rows[0]])), max(height, math.Abs(lifts[k][2]))
		if m.onSphere() {
			slope += normal.Cross(p).Length()
			continue
		}
		weight = max(weight, math.Abs(m.Weights[row]))
		slope += normal.XY().Plus(2*normal[2], lifts[k].XY()).Length() + float64(2*math.Abs(normal[2])*math.Sqrt(math.Abs(m.Weights[row])))
	}
	square := float64(span * span)
	if m.onSphere() {
		return ToWall(volume-float64(0x1p-48*square), slope, 24*square)
	}
	return ToWall(volume-float64(0x1p-48*square*(square+weight)), slope, 24*(square+height+float64(span*math.Sqrt(weight))))
}

// rim grades the sides that an odd number of triangles have, once twins are merged.
func (m *Mesh) rim(v claim.Value, triangles []diagram.Triangle) {
	type use struct {
		count int
		rows  [][2]int
	}
	uses := map[[2]int]use{}
	for _, t := range triangles {
		for k, a := range t.Rows {
			b := t.Rows[(k+1)%3]
			if key := [2]int{min(m.First[a], m.First[b]), max(m.First[a], m.First[b])}; key[0] != key[1] {
				u := uses[key]
				if u.rows = append(u.rows, [2]int{a, b}); t.First[0] != t.First[1] && t.First[1] != t.First[2] {
					u.count++
				}
				uses[key] = u
			}
		}
	}
	for k, a := range m.Hull {
		b := m.Hull[(k+1)%len(m.Hull)]
		delete(uses, [2]int{min(m.First[a], m.First[b]), max(m.First[a], m.First[b])})
	}
	maps.DeleteFunc(uses, func(_ [2]int, u use) bool { return u.count%2 == 0 && (u.count > 0 || m.onSphere()) })
	for _, key := range slices.SortedFunc(maps.Keys(uses), func(p, q [2]int) int { return slices.Compare(p[:], q[:]) }) {
		depth := m.Points[key[0]].To(m.Points[key[1]]) / 2
		for _, side := range uses[key].rows {
			if !m.onSphere() && !m.Done() {
				depth = min(depth, m.inside(side))
			}
		}
		m.Off(depth, "%s leave a gap or overlap at the side %s", v, judge.SpellRows(key[:]))
	}
}

// inside returns how far the sites must move for a side to be on the hull.
func (m *Mesh) inside(side [2]int) float64 {
	var left, right float64
	for _, row := range m.Hull {
		a, b, p := m.Points[side[0]], m.Points[side[1]], m.Points[row]
		height := b.Sub(a).Cross(p.Sub(a))[2] / max(a.To(b)+b.To(p)+p.To(a), 0x1p-500)
		left, right = max(left, height), max(right, -height)
	}
	return min(left, right)
}
