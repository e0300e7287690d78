// Package dd encloses real numbers in double-double arithmetic: a pair of floats
// that together hold about 106 bits, and a bound on what they miss.
//
// It is the stage between the float filter and exact arithmetic. Numbers of 53 bits
// that miss a tie by an ulp differ by about 2⁻⁵³ of a formula's terms, which a
// double-double resolves with 40 bits to spare. It also rounds nearly every output.
//
// The leading parts are added and multiplied without error (Knuth's and Dekker's
// error-free transformations), so only the trailing parts round. With u = 2⁻⁵³, each
// operation counts those roundings in units of u², adds what its operands' errors pass on, and
// multiplies by grow for the roundings of the bound itself. The term tiny pays for
// underflow. An overflow leaves a part infinite or NaN, which survives every later
// operation and fails every test. No product may be fused, so results are the same everywhere.
//
// In reading order: dd.go has the arithmetic, convert.go the ways in and the rounding
// out, and angle.go a sort key for directions.
//
// The package imports nothing of the project, so that package exact can use it.
package dd

import "math"

// An Interval holds the numbers within Err of Hi + Lo, where |Lo| ≤ u·|Hi|.
// The zero value is exactly 0.
type Interval struct{ Hi, Lo, Err float64 }

const (
	u    = 0x1p-53
	grow = 1 + 32*u
	tiny = 0x1p-1000
)

// Whole returns the interval that says nothing.
func Whole() Interval { return Interval{Err: math.Inf(1)} }

// Float returns exactly x.
func Float(x float64) Interval { return Interval{Hi: x} }

// Sum returns the numbers within err of a + b.
func Sum(a, b, err float64) Interval {
	hi, lo := TwoSum(a, b)
	return Interval{hi, lo, err}
}

// TwoSum returns a + b rounded, and exactly what the rounding lost.
func TwoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	moved := sum - a
	return sum, (a - (sum - moved)) + (b - moved)
}

// AddParts adds two double-doubles. It gives no bound and does not normalise the result.
func AddParts(xHi, xLo, yHi, yLo float64) (hi, lo float64) {
	hi = xHi + yHi
	moved := hi - xHi
	return hi, ((xHi - (hi - moved)) + (yHi - moved)) + (xLo + yLo)
}

// MulParts multiplies two double-doubles in the way of AddParts.
func MulParts(xHi, xLo, yHi, yLo float64) (hi, lo float64) {
	hi = float64(xHi * yHi)
	return hi, math.FMA(xHi, yHi, -hi) + (float64(xHi*yLo) + float64(xLo*yHi))
}

// Neg encloses −x.
func (x Interval) Neg() Interval { return Interval{-x.Hi, -x.Lo, x.Err} }

// Add encloses x + y.
func (x Interval) Add(y Interval) Interval {
	hi, lo := AddParts(x.Hi, x.Lo, y.Hi, y.Lo)
	rounded := float64((math.Abs(x.Lo+y.Lo) + math.Abs(lo)) * u)
	return Sum(hi, lo, float64((x.Err+y.Err+rounded)*grow)+tiny)
}

// Sub encloses x − y.
func (x Interval) Sub(y Interval) Interval { return x.Add(y.Neg()) }

// Mul encloses x·y.
func (x Interval) Mul(y Interval) Interval {
	// Lo·Lo is left out (1), and two products (1 each) and two sums (2 and 3) round.
	hi, lo := MulParts(x.Hi, x.Lo, y.Hi, y.Lo)
	passed := float64(math.Abs(x.Hi)*y.Err) + float64(x.Err*(math.Abs(y.Hi)+y.Err))
	return Sum(hi, lo, float64((passed+float64(math.Abs(hi)*(8*u*u)))*grow)+tiny)
}

// least is at most the magnitude of every number in x, to within one rounding.
func (x Interval) least() float64 { return math.Abs(x.Hi) - x.Radius() }

// Quo encloses x / y. It is the whole line if y may be zero.
func (x Interval) Quo(y Interval) Interval {
	least := y.least()
	if !(least > 0) {
		return Whole()
	}
	// The rest x − q·y is at most 3u·|x|, and its three roundings cost 6. Dividing it
	// costs 3, and doing so by Hi alone 3 more. The inner tinys are for underflows that a
	// large y.Err or a small y would magnify.
	q := x.Hi / y.Hi
	rest := (math.FMA(-q, y.Hi, x.Hi) + x.Lo) - float64(q*y.Lo)
	passed := (x.Err + float64((math.Abs(q)+tiny)*y.Err) + tiny) / least
	return Sum(q, rest/y.Hi, float64((passed+float64(math.Abs(q)*(12*u*u)))*grow)+tiny)
}

// Sqrt encloses the square roots of the part of x that is not negative.
func (x Interval) Sqrt() Interval {
	if !(x.Hi > 0x1p-900 && x.least() > 0) {
		return Interval{Err: float64(math.Sqrt(math.Abs(x.Hi)+math.Abs(x.Lo)+x.Err)*grow) + tiny}
	}
	// One Newton step. The rest x − r² is at most 3u·x, so its sum and quotient cost 1.5
	// each, and the step itself 9/8. An error e in x moves the root by at most e/√x.
	r := math.Sqrt(x.Hi)
	rest := math.FMA(-r, r, x.Hi) + x.Lo
	return Sum(r, rest/(r+r), float64((x.Err/r+float64(r*(5*u*u)))*grow)+tiny)
}

// Ldexp encloses x·2ⁿ. An exact x stays exact unless it underflows.
func (x Interval) Ldexp(n int) Interval {
	if n < -1000 || n > 1000 {
		return Whole()
	}
	scale := math.Float64frombits(uint64(n+1023) << 52)
	y := Interval{float64(x.Hi * scale), float64(x.Lo * scale), float64(x.Err * scale)}
	if n < 0 && (x.Err != 0 || x.Hi != 0 && math.Abs(y.Hi) < tiny || x.Lo != 0 && math.Abs(y.Lo) < tiny) {
		y.Err = float64(y.Err*grow) + tiny
	}
	y.Err += y.Hi - y.Hi // NaN after an overflow
	return y
}

// Sign returns the sign that all of x shares. It never proves that a number is zero.
func (x Interval) Sign() (sign int, sure bool) {
	if x.least() > 0 {
		return int(int64(math.Float64bits(x.Hi))>>63 | 1), true
	}
	return 0, false
}

// Abs encloses |x|.
func (x Interval) Abs() Interval {
	if x.Hi < 0 {
		return x.Neg()
	}
	return x
}

// Radius bounds the distance from Hi to the numbers in x.
func (x Interval) Radius() float64 { return float64((math.Abs(x.Lo) + x.Err) * grow) }
