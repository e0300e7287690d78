package claim

import (
	"errors"
	"math"
	"math/big"
	"regexp"
	"strconv"
	"strings"

	"github.com/unround/unround/exact"
)

// A bare number in a claim is the float64 that it parses to, since solvers print their floats in the
// shortest form. Only past the range of float64 is it taken as written. A string is always exact.

func (v Value) isBare() bool { return v.first() == '-' && v.Text()[1] != 'I' || v.first()-'0' < 10 }

// NotFinite returns the first NaN or Infinity in the claim, if there is one.
func (v Value) NotFinite() Value {
	if v.doc.firstNotFinite == 0 {
		return Value{}
	}
	return Value{v.doc, v.doc.firstNotFinite}
}

// Int returns a bare whole number, which may be written as 3.0.
func (v Value) Int() (n int, ok bool) {
	text := v.Text()
	for i := range len(text) {
		digit := text[i] - '0'
		if digit > 9 || i > 8 {
			x, ok := v.Float64()
			return int(x), ok && x == math.Trunc(x) && math.Abs(x) <= math.MaxInt32
		}
		n = 10*n + int(digit)
	}
	return n, text != ""
}

// Float64 returns a bare number within the range of float64.
func (v Value) Float64() (_ float64, ok bool) {
	if !v.isBare() {
		return 0, false
	}
	text := v.Text()
	x, err := strconv.ParseFloat(text, 64)
	if x == 0 {
		mantissa, _, _ := strings.Cut(strings.ToLower(text), "e")
		return 0, !strings.ContainsAny(mantissa, "123456789")
	}
	return x, err == nil
}

// Nearest returns the float64 nearest to any number.
func (v Value) Nearest() (_ float64, ok bool) {
	if x, ok := v.Float64(); ok {
		return x, true
	}
	x, ok := v.Rat()
	return x.Float64(), ok
}

// Rat returns any number exactly.
func (v Value) Rat() (_ exact.Rat, ok bool) {
	if x, ok := v.Float64(); ok {
		value, _ := exact.FromFloat64(x)
		return value, true
	}
	text, ok := v.Quoted()
	if v.isBare() {
		text, ok = v.Text(), true
	}
	if !ok {
		return exact.Rat{}, false
	}
	return ParseLong(text)
}

// An answer's numbers can be many times as long as those that an instance may have.
const longest = 200_000

var longNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(/[1-9]\d*|(\.\d+)?([eE][-+]?\d{1,5})?)$`)

// ParseLong is exact.Parse with wider limits.
func ParseLong(text string) (_ exact.Rat, ok bool) {
	x, err := exact.Parse(text)
	if !errors.Is(err, exact.ErrTooLarge) || len(text) > longest || !longNumber.MatchString(text) {
		return x, err == nil
	}
	long, ok := new(big.Rat).SetString(text)
	if !ok {
		return x, false
	}
	return exact.FromBig(long), true
}
