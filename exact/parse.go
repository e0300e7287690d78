package exact

import (
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"strconv"
	"strings"
)

// Limits of Parse, for each side of a fraction. They keep one short string from
// costing minutes.
const (
	MaxDigits   = 2000
	MaxExponent = 2000
)

// Parse reads a number exactly. It takes integers and decimals with an optional
// exponent ("010" is ten, "0.1" one tenth, "1e-30"), hex floats ("0x1.8p-3"),
// and a fraction of two of those ("1/3"). It takes no spaces.
func Parse(s string) (Rat, error) {
	if x, ok := parseShort(s); ok {
		return x, nil
	}
	top, bottom, isFraction := strings.Cut(s, "/")
	x, err := parseFloat(top)
	if err == nil && isFraction {
		var y Rat
		if y, err = parseFloat(bottom); err == nil {
			x, err = x.Quo(y)
		}
	}
	if err != nil {
		return Rat{}, fmt.Errorf("%s: %w", quoteShort(s), err)
	}
	return x, nil
}

// MustParse is Parse for constants. It panics where Parse fails.
func MustParse(s string) Rat {
	x, err := Parse(s)
	if err != nil {
		panic(err)
	}
	return x
}

// MarshalText implements encoding.TextMarshaler with the form of String.
func (x Rat) MarshalText() ([]byte, error) { return []byte(x.String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler. It reads what Parse does, and
// the form of String at any length.
func (x *Rat) UnmarshalText(text []byte) error {
	parsed, err := Parse(string(text))
	if errors.Is(err, ErrTooLarge) {
		top, bottom, isFraction := strings.Cut(string(text), "/")
		if !isFraction {
			bottom = "1"
		}
		num, numOK := new(big.Int).SetString(top, 10)
		if den, denOK := new(big.Int).SetString(bottom, 10); numOK && denOK {
			parsed, err = reduced(num, nil).Quo(reduced(den, nil))
		}
	}
	if err == nil {
		*x = parsed
	}
	return err
}

// parseShort reads the decimals that fill most files, as a float64 is printed: those with up to
// 18 figures after their leading zeros. It allocates only for a value that words cannot hold.
func parseShort(s string) (Rat, bool) {
	s, negative := cutSign(s)
	var num uint64
	end, point := 0, -1
	for ; end < len(s); end++ {
		if digit := s[end] - '0'; digit < 10 && num < 1e17 {
			num = num*10 + uint64(digit)
		} else if s[end] == '.' && point < 0 {
			point = end
		} else {
			break
		}
	}
	if end == 0 || end == 1 && point == 0 || end > MaxDigits {
		return Rat{}, false
	}
	exp := 0
	if end < len(s) {
		var err error
		if s[end] != 'e' && s[end] != 'E' {
			return Rat{}, false
		} else if exp, err = parseExponent(s[end+1:]); err != nil {
			return Rat{}, false
		}
	}
	if point >= 0 {
		exp -= end - point - 1
	}
	return timesPowerOfTen(num, negative, exp)
}

// powersOfFive are those that an int64 holds.
var powersOfFive = func() (powers [28]int64) {
	powers[0] = 1
	for i := 1; i < len(powers); i++ {
		powers[i] = 5 * powers[i-1]
	}
	return powers
}()

// timesPowerOfTen returns ±n·10^exp for n < 2⁶³, unless the power of five is too long for a word.
func timesPowerOfTen(n uint64, negative bool, exp int) (Rat, bool) {
	if n == 0 || max(exp, -exp) >= len(powersOfFive) {
		return Rat{}, n == 0
	}
	// A power of ten has no other factors, so this is quicker than a general divisor.
	twos, fives := max(-exp, 0), max(-exp, 0)
	for fives > 0 && n%5 == 0 {
		n, fives = n/5, fives-1
	}
	common := min(bits.TrailingZeros64(n), twos)
	num, den, twos := int64(n>>common), powersOfFive[fives], twos-common
	if negative {
		num = -num
	}
	switch {
	case exp > 0:
		return Int(num).Mul(Int(powersOfFive[exp])).Shift(exp), true
	case bits.Len64(uint64(den))+twos < 64:
		return Rat{num: num, den1: den<<twos - 1}, true
	}
	long := big.NewInt(den)
	return reduced(big.NewInt(num), long.Lsh(long, uint(twos))), true
}

func parseFloat(s string) (Rat, error) {
	if x, ok := parseShort(s); ok {
		return x, nil
	}
	s, negative := cutSign(strings.ToLower(s))
	if s == "nan" || s == "inf" || s == "infinity" {
		return Rat{}, ErrNotFinite
	}
	base, alphabet, marker := 10, "0123456789", "e"
	if rest, isHex := strings.CutPrefix(s, "0x"); isHex {
		s, base, alphabet, marker = rest, 16, "0123456789abcdef", "p"
	}
	mantissa, expText, hasExp := strings.Cut(s, marker)
	whole, decimals, _ := strings.Cut(mantissa, ".")
	digits := whole + decimals
	if digits == "" || strings.Trim(digits, alphabet) != "" {
		return Rat{}, ErrSyntax
	}
	if len(digits) > MaxDigits {
		return Rat{}, fmt.Errorf("%w of %d digits", ErrTooLarge, MaxDigits)
	}
	exp := 0
	if hasExp {
		var err error
		if exp, err = parseExponent(expText); err != nil {
			return Rat{}, err
		}
	}
	num, _ := new(big.Int).SetString(digits, base)
	if negative {
		num.Neg(num)
	}
	if base == 16 || exp == 0 && decimals == "" {
		return reduced(num, nil).Shift(exp - 4*len(decimals)), nil
	}
	return reduced(num, nil).Mul(Int(10).power(int64(exp - len(decimals)))), nil
}

func parseExponent(s string) (int, error) {
	digits, _ := cutSign(s)
	if digits == "" || strings.Trim(digits, "0123456789") != "" {
		return 0, ErrSyntax
	}
	exp, err := strconv.Atoi(s)
	if err != nil || exp < -MaxExponent || exp > MaxExponent {
		return 0, fmt.Errorf("%w of ±%d for an exponent", ErrTooLarge, MaxExponent)
	}
	return exp, nil
}

func cutSign(s string) (rest string, negative bool) {
	if s != "" && (s[0] == '-' || s[0] == '+') {
		return s[1:], s[0] == '-'
	}
	return s, false
}

// quoteShort quotes as much of s as an error message can bear.
func quoteShort(s string) string {
	const most = 40
	if len(s) > most {
		s = strings.ToValidUTF8(s[:most], "") + "…"
	}
	return strconv.Quote(s)
}
