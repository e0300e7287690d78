package jsonout

import (
	"encoding/binary"
	"math"
	"math/bits"
	"slices"
	"strconv"
)

// powersOfFive reach the 22 decimals that a float64 above 10⁻⁶ can need.
var powersOfFive = func() (powers [23]uint64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 5 * powers[i-1]
	}
	return powers
}()

// shortest returns the decimal digits/10^places with the fewest figures that reads back as f, and
// of those the nearest. The digits have 16 or 17 figures, of which the last may be zeros.
// It needs 10⁻⁶ ≤ f < 10¹⁵, where 128 bits hold every step exactly.
//
// Scale f = m·2⁻ᵉ by the power of ten that makes its ulp 1 to 10. What reads back as f is then an
// interval of that width, whose ends are odd numbers over a power of two, and so never integers.
// It holds at most one multiple of ten, which is the answer if it is there. If not, the nearest
// integer is. A power of two has a narrower interval, but at these sizes is a multiple of ten itself.
func shortest(f float64) (digits uint64, places int) {
	word := math.Float64bits(f)
	m, e := word&(1<<52-1)|1<<52, 1075-int(word>>52)
	places = e*1233>>12 + 1 // 1233/4096 is just under log₁₀ 2
	ulp, shift := powersOfFive[places], uint(e-places+1)&63
	hi, lo := bits.Mul64(2*m, ulp)
	whole, rest := hi<<((64-shift)&63)|lo>>shift, lo&(1<<shift-1)
	below, above := whole+uint64(int64(rest-ulp)>>shift), whole+(rest+ulp)>>shift
	digits = whole + (rest+1<<((shift-1)&63)-1+whole&1)>>shift // a half goes to the even side
	if tens := above / 10 * 10; tens > below {
		digits = tens
	}
	return digits, places
}

// eightFigures spreads the figures of n < 10⁸ over the bytes of a word, with the first lowest.
// Each step halves all the groups at once, and divides by a multiplication.
func eightFigures(n uint64) uint64 {
	fours := n/10000 | n%10000<<32
	upper := fours * 10486 >> 20 & 0x7f_0000_007f
	twos := upper | (fours-100*upper)<<16
	upper = twos * 103 >> 10 & 0x000f_000f_000f_000f
	return upper | (twos-10*upper)<<8
}

// zeros turns the bytes of eightFigures into text.
const zeros = 0x3030_3030_3030_3030

// AppendInt appends an integer.
func AppendInt(buf []byte, n int) []byte {
	if n <= 0 || n >= 1e8 {
		return strconv.AppendInt(buf, int64(n), 10)
	}
	figures := eightFigures(uint64(n))
	blank := bits.TrailingZeros64(figures) / 8
	return binary.LittleEndian.AppendUint64(buf, (figures|zeros)>>(8*blank))[:len(buf)+8-blank]
}

// appendShortest appends the shortest decimal that reads back as f, with no exponent, for
// 10⁻⁶ ≤ |f| < 10¹⁵. It is strconv's text; BenchmarkShortest shows why it is not strconv.
func appendShortest(buf []byte, f float64) []byte {
	const width = 24
	digits, places := shortest(math.Abs(f))
	first, middle, last := digits/1e16, eightFigures(digits/1e8%1e8), eightFigures(digits%1e8)
	var figures [2 * width]byte // width of them, and room to copy past their end
	binary.LittleEndian.PutUint64(figures[0:], first<<56|zeros)
	binary.LittleEndian.PutUint64(figures[8:], middle|zeros)
	binary.LittleEndian.PutUint64(figures[16:], last|zeros)
	point, end := width-places, width-bits.LeadingZeros64(last)/8
	if last == 0 {
		end -= bits.LeadingZeros64(middle) / 8
	}
	start := min(8-int(min(first, 1)), point-1)

	buf = slices.Grow(buf, 2*width)
	out := buf[len(buf) : len(buf)+2*width]
	out[0] = '-'
	n := int(math.Float64bits(f) >> 63)
	*(*[16]byte)(out[n:]) = [16]byte(figures[start:])
	if n += point - start; end > point {
		out[n] = '.'
		*(*[width]byte)(out[n+1:]) = [width]byte(figures[point:])
		n += 1 + end - point
	}
	return buf[:len(buf)+n]
}
