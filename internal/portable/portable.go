// Package portable has float functions that give the same bits on every platform, for the
// numbers that audit and check print. Those of package math do not: some are assembly, and
// in the rest a compiler may fuse a product with a sum. Here each product is rounded first.
package portable

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/trig"
)

// Length returns the length of a vector, with no needless overflow or underflow.
func Length(parts ...float64) float64 {
	largest := 0.0
	for _, x := range parts {
		largest = max(largest, math.Abs(x))
	}
	if largest == 0 || math.IsInf(largest, 0) {
		return largest
	}
	sum := 0.0
	for _, x := range parts {
		x /= largest
		sum += float64(x * x)
	}
	return float64(largest * math.Sqrt(sum))
}

// SinCos takes degrees. Both results are NaN if the angle is not finite.
func SinCos(degrees float64) (sin, cos float64) {
	angle, err := exact.FromFloat64(degrees)
	if err != nil {
		return math.NaN(), math.NaN()
	}
	return trig.SinCos(trig.Wrap(angle))
}

// Angle returns the direction of (x, y) in degrees, for parts that are not negative, nor both zero.
func Angle(y, x float64) float64 {
	// Each step halves the angle. After three, the tangent is below 0.2.
	for range 3 {
		x += Length(x, y)
	}
	tangent, series := y/x, 0.0
	for k := 25.0; k > 0; k -= 2 {
		series = 1/k - float64(series*tangent*tangent)
	}
	return float64(series * tangent * (8 * 180 / math.Pi))
}

// UnitVector returns the one at a latitude and longitude in degrees.
func UnitVector(lat, lon float64) [3]float64 {
	up, across := SinCos(lat)
	y, x := SinCos(lon)
	return [3]float64{x * across, y * across, up}
}
