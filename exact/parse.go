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

// parseShort reads the plain decimals that fill most files, without allocating.
func parseShort(s string) (Rat, bool) {
	s, negative := cutSign(s)
	if len(s) > 18 || s == "" || s == "." {
		return Rat{}, false
	}
	var num, den int64
	for i := range len(s) {
		switch digit := s[i] - '0'; {
		case digit < 10:
			num, den = num*10+int64(digit), den*10
		case s[i] == '.' && den == 0:
			den = 1
		default:
			return Rat{}, false
		}
	}
	if negative {
		num = -num
	}
	if den <= 1 || num == 0 {
		return Rat{num: num}, true
	}
	// A power of ten has no other factors, so this is quicker than a general divisor.
	for num%5 == 0 && den%5 == 0 {
		num, den = num/5, den/5
	}
	twos := bits.TrailingZeros64(uint64(num | den))
	return Rat{num: num >> twos, den1: den>>twos - 1}, true
}

func parseFloat(s string) (Rat, error) {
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
	if base == 16 {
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
