package judge

import (
	"math"
	"strconv"
	"strings"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
)

// A Real is an exact number of any solver.
type Real interface{ Decimal(digits int) string }

// Numbers are up to three true numbers, of which the first two may be a point.
type Numbers struct {
	Near  [3]float64       // the nearest float64s
	Exact func(i int) Real // called only where float64 lacks the range
}

// Rats returns rationals as Numbers.
func Rats(values ...exact.Rat) (n Numbers) {
	for i, x := range values {
		n.Near[i] = x.Float64()
	}
	n.Exact = func(i int) Real { return values[i] }
	return n
}

// Root returns the square root of a rational as Numbers.
func Root(square exact.Rat) Numbers {
	root := exact.MustQuad(exact.Rat{}, exact.Int(1), square)
	return Numbers{[3]float64{root.Float64()}, func(int) Real { return root }}
}

// comfortable reports whether a size, and any share of it that matters, is a normal float64.
func comfortable(size float64) bool { return 0x1p-900 < size && size < 0x1p900 }

// Rat returns a number to 17 digits or so, at any scale.
func (n Numbers) Rat(i int) exact.Rat {
	if n.Exact == nil || comfortable(math.Abs(n.Near[i])) {
		x, _ := exact.FromFloat64(n.Near[i])
		return x
	}
	x, _ := claim.ParseLong(n.Exact(i).Decimal(20))
	return x
}

// Spell writes a number as the true answer would, or in full where that would be 0 for want of range.
func (n Numbers) Spell(i int) string {
	if comfortable(math.Abs(n.Near[i])) {
		return strconv.FormatFloat(n.Near[i], 'g', -1, 64)
	}
	if x := n.Rat(i); x.Sign() != 0 {
		return x.Decimal(17)
	}
	return "0"
}

// Allowance returns how far a number may be off, given its scale.
func (j *Judge) Allowance(scale exact.Rat) exact.Rat {
	tolerance, _ := exact.FromFloat64(j.Tolerance)
	return tolerance.Mul(scale)
}

// Number judges number i, on the scale of itself or a size.
func (j *Judge) Number(v claim.Value, n Numbers, i int, size Size) {
	j.number(v, n, i, i, size, max(size.near, math.Abs(n.Near[i])))
}

// Length judges number i, on the scale of itself or the instance.
func (j *Judge) Length(v claim.Value, n Numbers, i int) {
	j.number(v, n, i, i, j.Size, min(max(j.Size.near, n.Near[i]), j.limit(n.Near[i])))
}

// Coordinate judges x or y, on the scale of the point or the instance.
func (j *Judge) Coordinate(v claim.Value, point Numbers, axis int) {
	j.number(v, point, axis, 1-axis, j.Size, j.scaleAt([2]float64(point.Near[:2])))
}

// number takes the scale as a float64, and the means to work it out where that lacks the range.
func (j *Judge) number(v claim.Value, n Numbers, i, beside int, size Size, scale float64) {
	j.Judged++
	got, isFloat := v.Float64()
	// The nearest float64 is always right, even where it is 0 for want of range.
	if isFloat && got == n.Near[i] {
		return
	}
	inFloats := isFloat && comfortable(scale)
	if inFloats && (math.Abs(got-n.Near[i]) <= j.Tolerance*scale || j.Quiet()) {
		return
	}
	claimed, ok := v.Rat()
	if !ok {
		j.Mismatch(v, n.Spell(i))
		return
	}
	want := n.Rat(i)
	if inFloats {
		want, _ = exact.FromFloat64(n.Near[i])
	}
	off, allowed := claimed.Sub(want).Abs(), j.Allowance(exact.Max(size.Rat, exact.Max(want.Abs(), n.Rat(beside).Abs())))
	if comfortable(scale) {
		allowed, _ = exact.FromFloat64(j.Tolerance * scale)
	}
	if !isFloat { // the claim is not rounded, but the truth here is
		allowed = exact.Max(allowed, want.Abs().Shift(-52))
	}
	if inFloats || off.Cmp(allowed) > 0 && !j.Quiet() {
		// In the last places, the decimals that are shown differ by another amount than the floats do.
		if shown, ok := claim.ParseLong(strings.Trim(v.Text(), `"`)); ok {
			spelt, _ := claim.ParseLong(n.Spell(i))
			off = shown.Sub(spelt).Abs()
		}
		j.Differ("%s is %s, but should be %s: off by %s, where %s is allowed", v, v.Brief(), n.Spell(i), Rough(off), Rough(allowed))
	}
}

// Rough writes a size in three digits.
func Rough(x exact.Rat) string {
	if near := x.Float64(); x.Sign() == 0 || comfortable(math.Abs(near)) {
		return strconv.FormatFloat(near, 'g', 3, 64)
	}
	return x.Decimal(3)
}

// Share returns a number over a size, at any scale.
func (n Numbers) Share(i int, size Size) float64 {
	if comfortable(size.near) && !math.IsInf(n.Near[i], 0) {
		return n.Near[i] / size.near
	}
	share, _ := n.Rat(i).Quo(size.Rat) // 0 for an instance of no size
	return share.Float64()
}

// computable spells an area, which may take long.
type computable struct {
	exact.Computable
	judge *Judge
}

func (x computable) Decimal(digits int) string {
	text, err := x.Computable.Decimal(x.judge.Context, digits)
	if x.judge.Fail(err) {
		return "0"
	}
	return text
}

// Computed returns an area as Numbers.
func (j *Judge) Computed(x exact.Computable) Numbers {
	return Numbers{[3]float64{x.Float64()}, func(int) Real { return computable{x, j} }}
}

// Area judges an area, on the scale of itself or the square of the instance's extent.
func (j *Judge) Area(v claim.Value, area Numbers) {
	if j.square.Sign() == 0 {
		j.square = SizeOf(j.Extent.Mul(j.Extent.Rat))
	}
	j.Number(v, area, 0, j.square)
}
