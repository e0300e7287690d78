package jsonout

import (
	"cmp"
	"math"
	"math/big"
	"slices"
	"strconv"

	"github.com/unround/unround/exact"
)

// OverflowDigits is the length of a number that float64 cannot hold.
const OverflowDigits = 17

// A Number is an exact value that can be rounded and spelt out.
type Number interface {
	Float64() float64
	Decimal(digits int) string
	String() string
}

// A Field is a number with its key.
type Field struct {
	Key   string
	Value Number
}

// Numbers writes each field as its nearest float64. As the options ask, it adds
// the objects "exact" and "digits", which have the same keys.
func (w *Writer) Numbers(fields ...Field) {
	for _, f := range fields {
		w.Number(f.Key, f.Value)
	}
	w.Spellings(func(spell func(Number) string) {
		for _, f := range fields {
			w.String(f.Key, spell(f.Value))
		}
	})
}

// Spellings has fill write the objects "exact" and "digits", where the options ask for them.
func (w *Writer) Spellings(fill func(spell func(Number) string)) {
	if w.opts.Exact {
		w.Object("exact", func() { fill(Number.String) })
	}
	if w.opts.Digits > 0 {
		w.Object("digits", func() { fill(func(x Number) string { return x.Decimal(w.opts.Digits) }) })
	}
}

// Plain reports whether only floats are written, so that no exact value is needed for a finite one.
func (w *Writer) Plain() bool { return !w.opts.Exact && w.opts.Digits == 0 }

// Suffice reports whether these nearest floats are all that would be written of their numbers.
func (w *Writer) Suffice(nearest ...float64) bool {
	return w.Plain() && !slices.ContainsFunc(nearest, func(f float64) bool { return math.IsInf(f, 0) })
}

// Number writes the float64 nearest to x.
func (w *Writer) Number(key string, x Number) {
	w.key(key)
	w.buf = AppendNumber(w.buf, x)
}

// Float writes a finite float64.
func (w *Writer) Float(key string, f float64) {
	w.key(key)
	w.buf = AppendFloat(w.buf, f)
}

// Fraction writes a rational exactly, as a string.
func (w *Writer) Fraction(key string, x exact.Rat) {
	w.key(key)
	if n, ok := x.Int64(); ok && int64(int(n)) == n {
		w.buf = append(AppendInt(append(w.buf, '"'), int(n)), '"')
		return
	}
	w.buf = append(append(append(w.buf, '"'), x.String()...), '"')
}

// A Bound is a rational that rounds outward: down if Side is −1, and up if it is +1.
type Bound struct {
	exact.Rat
	Side int
}

// Float64 returns the nearest float64 that is on the bound's side, and whose shortest decimal is too.
func (b Bound) Float64() float64 {
	f := b.Rat.Float64()
	for !math.IsInf(f, 0) {
		binary, _ := exact.FromFloat64(f)
		if b.Cmp(binary) != b.Side && b.Cmp(exact.MustParse(strconv.FormatFloat(f, 'e', -1, 64))) != b.Side {
			break
		}
		f = math.Nextafter(f, math.Inf(b.Side))
	}
	return f
}

// Decimal returns the nearest decimal on the bound's side.
func (b Bound) Decimal(digits int) string {
	for x := b.Rat; ; {
		text := x.Decimal(digits)
		rounded, _ := new(big.Rat).SetString(text)
		if b.Cmp(exact.FromBig(rounded)) != b.Side {
			return text
		}
		// Double the distance from the decimal on the wrong side, until the next one is nearer.
		x = x.Shift(1).Sub(exact.FromBig(rounded))
	}
}

// AtLeastDigits makes the Writer add decimals of this many digits, if it adds none.
func (w *Writer) AtLeastDigits(digits int) { w.opts.Digits = cmp.Or(w.opts.Digits, digits) }

// Point writes the fields x and y.
func (w *Writer) Point(x, y Number, more ...Field) {
	w.Numbers(append([]Field{{"x", x}, {"y", y}}, more...)...)
}

// RoundedPoint is Point, but works out the exact value only if the nearest floats do not suffice.
func RoundedPoint[N Number](w *Writer, nearest func() (x, y float64), value func() (x, y N)) {
	if x, y := nearest(); w.Suffice(x, y) {
		w.Float("x", x)
		w.Float("y", y)
		return
	}
	x, y := value()
	w.Point(x, y)
}

// AppendNumber appends the shortest decimal that reads back as the float64 nearest
// to x. Past the range of float64 there is none, so it appends a decimal of x.
func AppendNumber(buf []byte, x Number) []byte {
	if f := x.Float64(); !math.IsInf(f, 0) {
		return AppendFloat(buf, f)
	}
	return append(buf, x.Decimal(OverflowDigits)...)
}

// AppendFloat appends a finite f as a JSON number, with no minus on zero.
func AppendFloat(buf []byte, f float64) []byte {
	switch size := math.Abs(f); {
	case size == 0:
		return append(buf, '0')
	case size < 1e-6 || size >= 1e15:
		// Readers with integers of their own would take long digit strings exactly.
		return strconv.AppendFloat(buf, f, 'e', -1, 64)
	}
	return appendShortest(buf, f)
}

// Digits returns how many the options ask for, or 0.
func (w *Writer) Digits() int { return w.opts.Digits }
