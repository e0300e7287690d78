package fuzz

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/predicates"
)

// A naiveOutline is the sides of a polygon, with the inside on their left. It has no sweep, and no order among circles.
type naiveOutline struct {
	sides  [][2]predicates.Point
	reflex []predicates.Point
	flat   bool // a ring has under three corners
}

func turnOf(a, b, c predicates.Point) int { return twiceArea(a, b, c).Sign() }

func newNaiveOutline(polygon medial.Polygon) (o naiveOutline) {
	for i, ring := range polygon {
		if ring = slices.CompactFunc(slices.Clone(ring), samePoint); len(ring) > 1 && samePoint(ring[0], ring[len(ring)-1]) {
			ring = ring[1:]
		}
		if o.flat = o.flat || len(ring) < 3; twiceArea(ring...).Sign() < 0 == (i == 0) {
			slices.Reverse(ring)
		}
		for k, p := range ring {
			q, r := ring[(k+1)%len(ring)], ring[(k+2)%len(ring)]
			if o.sides = append(o.sides, [2]predicates.Point{p, q}); turnOf(p, q, r) < 0 {
				o.reflex = append(o.reflex, q)
			}
		}
	}
	return o
}

func liesWithin(p predicates.Point, side [2]predicates.Point) bool {
	a, b := side[0], side[1]
	return turnOf(a, b, p) == 0 && a.X.Sub(p.X).Mul(b.X.Sub(p.X)).Add(a.Y.Sub(p.Y).Mul(b.Y.Sub(p.Y))).Sign() < 0
}

// cut returns the sides, cut at every corner that lies within one.
func (o naiveOutline) cut() [][2]predicates.Point {
	parts := slices.Clone(o.sides)
	for _, s := range o.sides {
		for i, part := range parts {
			if liesWithin(s[0], part) {
				parts[i][1] = s[0]
				parts = append(parts, [2]predicates.Point{s[0], part[1]})
			}
		}
	}
	return parts
}

// isValid holds if no sides cross or overlap, and the rings wind once round what is just left of each.
func (o naiveOutline) isValid() bool {
	parts := o.cut()
	for i, a := range o.sides {
		for _, b := range o.sides[:i] {
			if turnOf(a[0], a[1], b[0])*turnOf(a[0], a[1], b[1]) < 0 && turnOf(b[0], b[1], a[0])*turnOf(b[0], b[1], a[1]) < 0 {
				return false
			}
		}
	}
	for i, a := range parts {
		for _, b := range parts[:i] {
			if samePoint(a[0], b[0]) && samePoint(a[1], b[1]) || samePoint(a[0], b[1]) && samePoint(a[1], b[0]) {
				return false
			}
		}
		// Far less than any gap that a disguise leaves.
		const hair = -1000
		x, y := a[0].X.Add(a[1].X).Shift(-1).Add(a[0].Y.Sub(a[1].Y).Shift(hair)), a[0].Y.Add(a[1].Y).Shift(-1).Add(a[1].X.Sub(a[0].X).Shift(hair))
		if o.winding(realPoint{x.Algebraic(), y.Algebraic()}) != 1 {
			return false
		}
	}
	return !o.flat
}

type realPoint struct{ x, y exact.Algebraic }

func realPointOf(p predicates.Point) realPoint { return realPoint{p.X.Algebraic(), p.Y.Algebraic()} }

func (p realPoint) to(q realPoint) realPoint          { return realPoint{q.x.Sub(p.x), q.y.Sub(p.y)} }
func (p realPoint) dot(q realPoint) exact.Algebraic   { return p.x.Mul(q.x).Add(p.y.Mul(q.y)) }
func (p realPoint) cross(q realPoint) exact.Algebraic { return p.x.Mul(q.y).Sub(p.y.Mul(q.x)) }
func (p realPoint) is(q realPoint) bool               { return p.x.Cmp(q.x) == 0 && p.y.Cmp(q.y) == 0 }

func (o naiveOutline) winding(p realPoint) (turns int) {
	for _, s := range o.sides {
		a, b := realPointOf(s[0]), realPointOf(s[1])
		if up := b.y.Cmp(p.y) > 0; up != (a.y.Cmp(p.y) > 0) {
			if side := a.to(b).cross(a.to(p)).Sign(); side > 0 == up {
				turns += side
			}
		}
	}
	return turns
}

// reachOf compares the distance from a point to a side with a radius. The end is the nearest point, if it is one.
// The circle is known to touch some corners and lines, which spares proving that.
func reachOf(side [2]predicates.Point, p realPoint, radius exact.Algebraic, known ...[2]predicates.Point) (sign int, end *predicates.Point) {
	a, b := realPointOf(side[0]), realPointOf(side[1])
	along := a.to(b)
	if a.to(p).dot(along).Sign() <= 0 {
		side, end = [...]predicates.Point{side[0], side[0]}, new(side[0])
	} else if b.to(p).dot(along).Sign() >= 0 {
		side, end = [...]predicates.Point{side[1], side[1]}, new(side[1])
	}
	if slices.ContainsFunc(known, func(k [2]predicates.Point) bool { return samePoint(k[0], side[0]) && samePoint(k[1], side[1]) }) {
		return 0, end
	} else if end != nil {
		gap := realPointOf(*end).to(p)
		return gap.dot(gap).Cmp(radius.Mul(radius)), end
	}
	height := along.cross(a.to(p))
	return height.Mul(height).Cmp(radius.Mul(radius).Mul(along.dot(along))), nil
}

// contacts counts the points at which a circle touches the outline. It is 0 unless the circle is inscribed.
func (o naiveOutline) contacts(p realPoint, radius exact.Algebraic, known ...[2]predicates.Point) (count int) {
	// Enclosures go first, since most circles are cut, and each touch is slow to prove.
	smaller := radius.Mul(exact.MustParse("1023/1024").Algebraic())
	if slices.ContainsFunc(o.sides, func(s [2]predicates.Point) bool { sign, _ := reachOf(s, p, smaller); return sign < 0 }) || o.winding(p) != 1 {
		return 0
	}
	var ends []predicates.Point
	for _, s := range o.sides {
		switch sign, end := reachOf(s, p, radius, known...); {
		case sign < 0:
			return 0
		case sign == 0 && end == nil:
			count++
		case sign == 0 && !slices.ContainsFunc(ends, func(q predicates.Point) bool { return samePoint(q, *end) }):
			ends = append(ends, *end)
		}
	}
	return count + len(ends)
}

type naiveNode struct {
	at     realPoint
	radius exact.Algebraic
	degree int
}

// nodes returns the convex corners, and tries the circles that touch every three sides and reflex corners.
func (o naiveOutline) nodes() (nodes []naiveNode) {
	find := func(p realPoint) int { return slices.IndexFunc(nodes, func(n naiveNode) bool { return n.at.is(p) }) }
	parts := o.cut()
	for _, s := range parts {
		if slices.ContainsFunc(parts, func(t [2]predicates.Point) bool { return samePoint(t[1], s[0]) && turnOf(s[0], s[1], t[0]) > 0 }) {
			if find(realPointOf(s[0])) < 0 {
				nodes = append(nodes, naiveNode{at: realPointOf(s[0])})
			}
			nodes[find(realPointOf(s[0]))].degree++
		}
	}
	elements := slices.Clone(o.sides)
	for _, p := range o.reflex {
		elements = append(elements, [2]predicates.Point{p, p})
	}
	for i, a := range elements {
		for j, b := range elements[:i] {
			for _, c := range elements[:j] {
				for _, n := range tangentCircles(a, b, c) {
					if n.radius.Sign() > 0 && find(n.at) < 0 {
						if n.degree = o.contacts(n.at, n.radius, a, b, c); n.degree > 2 {
							nodes = append(nodes, n)
						}
					}
				}
			}
		}
	}
	return nodes
}

// tangentCircles solves for (x, y, r) by Cramer's rule. Corners come first among the elements. With one,
// the other two elements give a line of solutions, and its own distance a quadratic along that.
func tangentCircles(elements ...[2]predicates.Point) (circles []naiveNode) {
	var rows [3][4]exact.Algebraic
	one, first := exact.Int(1).Algebraic(), realPointOf(elements[0][0])
	for i, e := range elements {
		a, along := first.to(realPointOf(e[0])), realPointOf(e[0]).to(realPointOf(e[1]))
		if samePoint(e[0], e[1]) {
			rows[i] = [4]exact.Algebraic{a.x.Add(a.x), a.y.Add(a.y), {}, a.dot(a)}
			continue
		}
		// A corner on the line of a side could only touch where that does.
		if slices.ContainsFunc(elements, func(c [2]predicates.Point) bool { return samePoint(c[0], c[1]) && turnOf(e[0], e[1], c[0]) == 0 }) {
			return nil
		}
		length, _ := along.dot(along).Sqrt()
		rows[i] = [4]exact.Algebraic{along.y.Neg(), along.x, length.Neg(), along.cross(a)}
	}
	add := func(x, y, r exact.Algebraic) {
		circles = append(circles, naiveNode{at: realPoint{first.x.Add(x), first.y.Add(y)}, radius: r})
	}
	if !samePoint(elements[0][0], elements[0][1]) {
		if v, ok := cramer(rows); ok {
			add(v[0], v[1], v[2])
		}
		return circles
	}
	for free := range 3 {
		rows[0] = [4]exact.Algebraic{}
		rows[0][free] = one
		p, ok := cramer(rows)
		if !ok {
			continue
		}
		rows[0][3], rows[1][3], rows[2][3] = one, exact.Algebraic{}, exact.Algebraic{}
		d, _ := cramer(rows)
		cone := func(u, v [3]exact.Algebraic) exact.Algebraic {
			return u[0].Mul(v[0]).Add(u[1].Mul(v[1])).Sub(u[2].Mul(v[2]))
		}
		var roots []exact.Algebraic
		a, b, c := cone(d, d), cone(p, d), cone(p, p)
		if over, quadratic := a.Inverse(); quadratic {
			if root, ok := b.Mul(b).Sub(a.Mul(c)).Sqrt(); ok {
				roots = append(roots, root.Sub(b).Mul(over), root.Add(b).Mul(over).Neg())
			}
		} else if over, linear := b.Add(b).Inverse(); linear {
			roots = append(roots, c.Mul(over).Neg())
		}
		for _, t := range roots {
			add(p[0].Add(t.Mul(d[0])), p[1].Add(t.Mul(d[1])), p[2].Add(t.Mul(d[2])))
		}
		break
	}
	return circles
}

func cramer(rows [3][4]exact.Algebraic) (v [3]exact.Algebraic, ok bool) {
	minor := func(i, j, k int) (sum exact.Algebraic) {
		for n := range 3 {
			b, c := &rows[(n+1)%3], &rows[(n+2)%3]
			sum = sum.Add(rows[n][i].Mul(b[j].Mul(c[k]).Sub(b[k].Mul(c[j]))))
		}
		return sum
	}
	over, ok := minor(0, 1, 2).Inverse()
	if !ok {
		return v, false
	}
	return [...]exact.Algebraic{minor(3, 1, 2).Mul(over), minor(0, 3, 2).Mul(over), minor(0, 1, 3).Mul(over)}, true
}
