package trig

import (
	"math"
	"math/big"
	"sync"
	"sync/atomic"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/distinct"
)

// SinCosError bounds the error of both results of SinCos.
//
// In units of u = 2⁻⁵³: rounding an angle below 256 degrees moves it by 2⁻⁴⁶ degrees,
// or 2.3u radians. Taking off quarter turns is exact, and leaves |x| ≤ π/4, which the
// constant and the product move by 1.6u. Each Horner step below shrinks the error so
// far by x²/2 < 0.31 and adds under 1.75u, so the series are within 2.6u, and the last
// product of the sine adds under u. The terms left out are below 2⁻⁶⁷. That is 7.5u.
const SinCosError = 0x1p-50

// SinCos takes degrees from −180 to 180. Its results are the same on every platform.
func SinCos(degrees exact.Rat) (sin, cos float64) {
	angle := degrees.Float64()
	quarters := math.Round(angle / 90)
	x := float64((angle - 90*quarters) * (math.Pi / 180))
	x2 := float64(x * x)
	sin, cos = 1, 1
	for _, step := range &hornerSteps {
		sin, cos = 1-float64(x2*step[0]*sin), 1-float64(x2*step[1]*cos)
	}
	switch sin = float64(sin * x); int(quarters) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

var hornerSteps = func() (steps [9][2]float64) {
	for i := range steps {
		k := float64(2 * (len(steps) - i))
		steps[i] = [2]float64{1 / (k * (k + 1)), 1 / (k * (k - 1))}
	}
	return steps
}()

// guardBits are carried beyond those asked for, in the fixed-point numbers below.
const guardBits = 32

// recentCosines saves work, because neighbouring nodes share their places.
var recentCosines [1 << 12]atomic.Pointer[knownCosine]

type knownCosine struct {
	degrees exact.Rat
	bits    int
	box     exact.BigInterval
}

// bigCosDegrees takes degrees from −180 to 180.
func bigCosDegrees(degrees exact.Rat, bits int) exact.BigInterval {
	slot := &recentCosines[distinct.Hash(degrees)>>52]
	if known := slot.Load(); known != nil && known.bits == bits && known.degrees.Cmp(degrees) == 0 {
		return known.box
	}
	var num, den big.Int
	degrees.Fraction(&num, &den)
	// π is within 2 units, so this is within 3.
	num.Quo(num.Mul(&num, fixedPi(bits+guardBits)), den.Mul(&den, big.NewInt(180)))
	found := &knownCosine{degrees, bits, fixedCos(&num, bits)}
	slot.Store(found)
	return found.box
}

func bigCosRadians(radians exact.Rat, bits int) exact.BigInterval {
	var num, den big.Int
	radians.Fraction(&num, &den)
	return fixedCos(num.Quo(num.Lsh(&num, uint(bits+guardBits)), &den), bits)
}

// fixedCos sums Taylor's series for an angle of at most 4 radians that is within 3 units.
//
// Against the series in the truncated square, each term takes on under 2 units of its
// own, and passes them on with the factors 16/12, 16/30, …: under 8 in all. The square
// and the angle account for under 4, and the tail from the first term that truncates to
// 0 for under 16. So 8 units a term, and 32 besides, bound the error.
func fixedCos(angle *big.Int, bits int) exact.BigInterval {
	point := uint(bits + guardBits)
	square := angle.Rsh(angle.Mul(angle, angle), point)
	term := new(big.Int).Lsh(big.NewInt(1), point)
	sum, terms := new(big.Int).Set(term), int64(0)
	var product, divisor, remainder big.Int
	for k := int64(2); term.Sign() != 0; k, terms = k+2, terms+1 {
		term.QuoRem(product.Rsh(product.Mul(term, square), point), divisor.SetInt64(k*(k-1)), &remainder)
		if k%4 == 0 {
			sum.Add(sum, term)
		} else {
			sum.Sub(sum, term)
		}
	}
	return fromFixed(sum, 8*terms+32, bits)
}

func fromFixed(x *big.Int, units int64, bits int) exact.BigInterval {
	point := bits + guardBits
	return exact.FromBigInt(x).Shift(-point).BigInterval(bits).Widen(exact.Int(units).Shift(-point).BigInterval(32))
}

var piCache struct {
	sync.Mutex
	value *big.Int
	point int
}

// fixedPi returns π·2^point, to within 2 units, by Machin's formula. The 64 further
// bits absorb the truncations, of which there are fewer than 2⁴⁰ units.
func fixedPi(point int) *big.Int {
	piCache.Lock()
	defer piCache.Unlock()
	if piCache.point < point+64 {
		piCache.point = 2*point + 64
		arctan := func(inverse, factor int64) *big.Int {
			sum, power := new(big.Int), new(big.Int).Lsh(big.NewInt(factor*inverse), uint(piCache.point))
			for k := int64(1); power.Sign() != 0; k += 2 {
				power.Quo(power, big.NewInt(-inverse*inverse))
				sum.Sub(sum, new(big.Int).Quo(power, big.NewInt(k)))
			}
			return sum
		}
		piCache.value = new(big.Int).Sub(arctan(5, 16), arctan(239, 4))
	}
	return new(big.Int).Rsh(piCache.value, uint(piCache.point-point))
}

// Pi encloses π.
func Pi(bits int) exact.BigInterval { return fromFixed(fixedPi(bits+guardBits), 2, bits) }
