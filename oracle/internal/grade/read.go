package grade

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
	"github.com/unround/unround/predicates"
)

// These read a field that is present, and record one that is malformed.

func (g *Grader) expect(ok bool, v claim.Value, what string) bool {
	if !ok && v.Present() {
		g.Broken("%s is %s, which is not %s", v, v.Brief(), what)
	}
	return ok
}

// Number reads a length, with a power of 2 an area, or with 0 a number that has no unit.
func (g *Grader) Number(v claim.Value, power int) (x float64, ok bool) {
	x, ok = g.Claimed(v, power)
	return max(-Far, min(x, Far)), g.expect(ok, v, "a number")
}

// Area charts a true area.
func (g *Grader) Area(x exact.Computable) float64 {
	speller := judge.Judge{Context: g.Context}
	area := g.Square(speller.Computed(x).Rat(0))
	g.Fail(speller.Err)
	return area
}

// Far is where anything farther is taken to be, so that squares stay finite.
const Far = 0x1p200

// Bool reads true or false.
func (g *Grader) Bool(v claim.Value) (value, ok bool) {
	value, ok = v.Bool()
	return value, g.expect(ok, v, "true or false")
}

// Index reads a row, or a position in a list, below n.
func (g *Grader) Index(v claim.Value, n int) (i int, ok bool) {
	i, ok = v.Int()
	return i, g.expect(ok && 0 <= i && i < n, v, "one that exists")
}

// Rows reads distinct rows below n, ascending. It returns none if any is amiss.
func (g *Grader) Rows(v claim.Value, n int) (rows []int, ok bool) {
	rows, ok = v.Rows(nil)
	for i, row := range rows {
		ok = ok && 0 <= row && row < n && (i == 0 || row != rows[i-1])
	}
	if !g.expect(ok, v, "a list of distinct rows") {
		return nil, false
	}
	return rows, true
}

// Objects reads a list of objects.
func (g *Grader) Objects(v claim.Value) (items []claim.Value, ok bool) {
	items = slices.Collect(v.Items)
	return items, g.expect(v.IsList() && !slices.ContainsFunc(items, func(item claim.Value) bool { return !item.IsObject() }), v, "a list of objects")
}

// Object reports whether a value is one.
func (g *Grader) Object(v claim.Value) bool { return g.expect(v.IsObject(), v, "an object") }

// At reads an item's x and y, if it has both.
func (g *Grader) At(item claim.Value) (_ Vec, ok bool) {
	g.Number(item.Get("x"), 1)
	g.Number(item.Get("y"), 1)
	p, ok := g.Place(item)
	return Flat(p), ok
}

// Witness reads a pair of numbers, unless it is null.
func (g *Grader) Witness(v claim.Value) (_ Vec, ok bool) {
	p, ok := g.Pair(v)
	return Flat(p), !v.IsNull() && g.expect(ok, v, "a pair of numbers")
}

// A Range is how many items there may be.
type Range struct{ Least, Most int }

// Count grades a count, and the length of the list that it counts. Either may be absent.
func (g *Grader) Count(count, list claim.Value, r Range) {
	n, ok := count.Int()
	g.expect(ok, count, "a whole number")
	switch length := list.Len(); {
	case ok && list.Present() && n != length:
		g.Broken("%s is %d, but %s has %d items", count, n, list, length)
	case ok && (n < r.Least || n > r.Most):
		g.Broken("%s is %d, but near-ties explain only %d to %d", count, n, r.Least, r.Most)
	case list.Present() && (length < r.Least || length > r.Most):
		g.Lacks(0, "%s has %d items, but near-ties explain only %d to %d", list, length, r.Least, r.Most)
	}
}

// A Vec is a point of the chart with z = 0, or a unit vector.
type Vec [3]float64

// Flat returns a point of the chart, drawn in along its direction if it is past Far.
func Flat(p planar.Point) Vec {
	x, y := max(-math.MaxFloat64, min(p[0], math.MaxFloat64)), max(-math.MaxFloat64, min(p[1], math.MaxFloat64))
	over := max(math.Abs(x)/Far, math.Abs(y)/Far, 1)
	return Vec{x / over, y / over}
}

// XY drops z.
func (p Vec) XY() planar.Point { return planar.Point{p[0], p[1]} }

// Sub returns p − q.
func (p Vec) Sub(q Vec) Vec { return Vec{p[0] - q[0], p[1] - q[1], p[2] - q[2]} }

// Plus returns p + t·d.
func (p Vec) Plus(t float64, d Vec) Vec {
	return Vec{p[0] + float64(t*d[0]), p[1] + float64(t*d[1]), p[2] + float64(t*d[2])}
}

// Dot rounds each product, so that no platform fuses it with a sum.
func (p Vec) Dot(q Vec) float64 { return float64(p[0]*q[0]) + float64(p[1]*q[1]) + float64(p[2]*q[2]) }

// Cross is the vector product.
func (p Vec) Cross(q Vec) Vec {
	return Vec{float64(p[1]*q[2]) - float64(p[2]*q[1]), float64(p[2]*q[0]) - float64(p[0]*q[2]), float64(p[0]*q[1]) - float64(p[1]*q[0])}
}

// Length is the distance from the origin.
func (p Vec) Length() float64 { return math.Sqrt(p.Dot(p)) }

// To returns the distance to q.
func (p Vec) To(q Vec) float64 { return p.Sub(q).Length() }

// Farther returns how much farther p is from a than from b, which stays accurate when p is very far from both.
func (p Vec) Farther(a, b Vec) float64 {
	return b.Sub(a).Dot(p.Sub(a).Plus(1, p.Sub(b))) / max(p.To(a)+p.To(b), 0x1p-500)
}

// ToWall returns about how far some numbers must move to bring a polynomial in them to zero, given its value, the sum
// of the sizes of its derivatives, and a bound on its terms of second order.
func ToWall(value, slope, bend float64) float64 {
	if value <= 0 {
		return 0
	}
	return 2 * value / (slope + math.Sqrt(float64(slope*slope)+float64(4*bend*value)))
}

// Points charts some points.
func (g *Grader) Points(points []predicates.Point) (charted []Vec) {
	for _, p := range points {
		charted = append(charted, Flat(g.Point(p)))
	}
	return charted
}
