package judge

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/predicates"
)

// Pair reads a list of two numbers.
func Pair(v claim.Value) (p predicates.Point, ok bool) {
	n := 0
	for item := range v.Items {
		if n++; n > 2 {
			return p, false
		}
		p.X = p.Y
		if p.Y, ok = item.Rat(); !ok {
			return p, false
		}
	}
	return p, n == 2
}

// PointOf reads the x and y of an item.
func PointOf(item claim.Value) (predicates.Point, bool) {
	return PointFrom(item.Get("x"), item.Get("y"))
}

// PointFrom reads a point from its coordinates.
func PointFrom(first, second claim.Value) (predicates.Point, bool) {
	x, hasX := first.Rat()
	y, hasY := second.Rat()
	return predicates.Point{X: x, Y: y}, hasX && hasY
}

// inPlane reads an item's witness, or else its x and y.
func inPlane(item claim.Value) []exact.Rat {
	p, ok := Pair(item.Get("witness"))
	if !ok {
		p, ok = PointOf(item)
	}
	if !ok {
		return nil
	}
	return []exact.Rat{p.X, p.Y}
}

// PointField judges a field if it is x or y, and reports whether it is.
func (j *Judge) PointField(key string, v claim.Value, point Numbers) bool {
	if key == "x" || key == "y" {
		j.Coordinate(v, point, int(key[0]-'x'))
	}
	return key == "x" || key == "y"
}

// Point judges an object that has x and y.
func (j *Judge) Point(v claim.Value, point Numbers) {
	if !j.Object(v) {
		return
	}
	for key, field := range v.Fields {
		if !j.PointField(key, field, point) {
			j.Other(key, field)
		}
	}
}

// Spelt returns the fields x and y of a point, and its place, for List.Describe.
func (n Numbers) Spelt() (fields string, at []exact.Rat) {
	return `"x":` + n.Spell(0) + `,"y":` + n.Spell(1), []exact.Rat{n.Rat(0), n.Rat(1)}
}

// IsNearest reports whether a value is absent, or else a given float64.
func IsNearest(v claim.Value, nearest float64) bool {
	got, ok := v.Float64()
	return !v.Present() || ok && got == nearest
}

// A Line has a point and a direction.
type Line struct {
	Near  [4]float64 // x, y, dx and dy
	Exact func() (through, direction predicates.Point)
}

// IsLineField reports whether Judge.Line takes a field.
func IsLineField(key string) bool { return key == "x" || key == "y" || key == "dx" || key == "dy" }

// Line judges the fields x, y, dx and dy. Any point of the line is right, and a direction of any length.
func (j *Judge) Line(v claim.Value, l Line, reversed bool) {
	j.Judged++
	sign := 1.0
	if reversed {
		sign = -1
	}
	x, y, dx, dy := v.Get("x"), v.Get("y"), v.Get("dx"), v.Get("dy")
	if !IsNearest(x, l.Near[0]) || !IsNearest(y, l.Near[1]) {
		j.onLine(v, x, y, l)
	}
	if !IsNearest(dx, sign*l.Near[2]) || !IsNearest(dy, sign*l.Near[3]) {
		j.alongLine(v, dx, dy, l, exact.Int(int64(sign)))
	}
}

// both reads two numbers that mean nothing apart.
func (j *Judge) both(x, y claim.Value, what string) (p predicates.Point, ok bool) {
	p.X, ok = j.Rat(x)
	if p.Y, _ = y.Rat(); y.Present() {
		_, isNumber := j.Rat(y)
		ok = ok && isNumber
	}
	if !x.Present() || !y.Present() {
		j.Skip(what)
		return p, false
	}
	return p, ok
}

// Rat reads a number. One that is present but is no number is a difference.
func (j *Judge) Rat(v claim.Value) (exact.Rat, bool) {
	x, ok := v.Rat()
	if !ok && v.Present() {
		j.Mismatch(v, "a number")
	}
	return x, ok
}

func cross(u, v predicates.Point) exact.Rat { return u.X.Mul(v.Y).Sub(u.Y.Mul(v.X)) }

func length(v predicates.Point) exact.Rat { return v.X.Abs().Add(v.Y.Abs()) }

func (j *Judge) onLine(v, x, y claim.Value, l Line) {
	p, ok := j.both(x, y, "x or y alone")
	if !ok {
		return
	}
	through, direction := l.Exact()
	off := cross(predicates.Point{X: p.X.Sub(through.X), Y: p.Y.Sub(through.Y)}, direction).Abs()
	if j.Fails(off.Cmp(j.Leeway(p, j.Size.Rat).Mul(length(direction))) <= 0) {
		fields, _ := Rats(through.X, through.Y).Spelt()
		j.Differ("%s is off the true line, which passes through {%s}", v, fields)
	}
}

func (j *Judge) alongLine(v, dx, dy claim.Value, l Line, sign exact.Rat) {
	// The product of a float64 pair and a factor is rounded, so even a tolerance of 0 leaves that much.
	tolerance, _ := exact.FromFloat64(math.Max(j.Tolerance, 0x1p-51))
	d, ok := j.both(dx, dy, "dx or dy alone")
	if !ok {
		return
	}
	_, direction := l.Exact()
	ahead := d.X.Mul(direction.X).Add(d.Y.Mul(direction.Y)).Mul(sign).Sign() > 0
	if j.Fails(ahead && cross(d, direction).Abs().Cmp(tolerance.Mul(length(d)).Mul(length(direction))) <= 0) {
		want := Rats(direction.X.Mul(sign), direction.Y.Mul(sign))
		j.Differ("%s has the direction (%s, %s), but should have (%s, %s)", v, dx.Brief(), dy.Brief(), want.Spell(0), want.Spell(1))
	}
}
