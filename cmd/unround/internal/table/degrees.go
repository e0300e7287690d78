package table

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/unround/unround/exact"
)

// sexagesimal matches 48°51'24"N, N 48 51.4, 33.9S, 48:51:24 and -12.5°.
var sexagesimal = regexp.MustCompile(`(?i)^([NSEW]?)\s*([-+]?)(\d+(?:[.,]\d+)?)(?:(?:\s*[°º˚:d]\s*|\s+)` +
	`(?:(\d+(?:[.,]\d+)?)(?:(?:\s*['′:m]\s*|\s+)(?:(\d+(?:[.,]\d+)?)\s*(?:"|″|”|'')?)?)?)?)?\s*([NSEW]?)$`)

// After seconds, the letter s means seconds where m marks the minutes in the same case. It may mean south
// where that is in the other case, or where it is small and the minutes have a sign.
var (
	letteredSeconds = regexp.MustCompile(`(m\s*[\d.,]+\s*)s|(M\s*[\d.,]+\s*)S`)
	doubtfulSeconds = regexp.MustCompile(`(m\s*[\d.,]+S|[M'′]\s*[\d.,]+s)$`)
)

func withSecondsSign(text string) string { return letteredSeconds.ReplaceAllString(text, `$1$2"`) }

// hemispheres are the letters of each field that holds degrees, the positive one first.
var hemispheres = map[string]string{"lat": "NS", "lon": "EW"}

// readDegrees rewrites degrees, minutes and seconds as a fraction. It reports false for
// any other text, a plain number included.
func readDegrees(field, text string) (fraction string, ok bool, err error) {
	letters := hemispheres[field]
	if letters == "" || !strings.ContainsAny(text, "NSEWnsew°º˚:d'′ ") {
		return "", false, nil
	}
	if doubtfulSeconds.MatchString(text) {
		return "", false, fmt.Errorf("%.40q is ambiguous: its last letter may mean seconds or south; end the seconds with \", and then put S for south", text)
	}
	parts := sexagesimal.FindStringSubmatch(withSecondsSign(text))
	if parts == nil {
		return "", false, nil
	}
	letter := strings.ToUpper(parts[1] + parts[6])
	if len(letter) > 1 || !strings.Contains(letters, letter) || letter != "" && parts[2] != "" {
		return "", false, fmt.Errorf("%.40q may have one sign, or one of the letters %c and %c; are the columns swapped?", text, letters[0], letters[1])
	}
	var degrees exact.Rat
	for i, perDegree := range [...]int64{1, 60, 3600} {
		part, err := exact.Parse(cmp.Or(strings.Replace(parts[3+i], ",", ".", 1), "0"))
		if err != nil {
			return "", false, err
		}
		if i > 0 && part.Cmp(exact.Int(60)) >= 0 || i < 2 && !part.IsInt() && parts[4+i] != "" {
			return "", false, fmt.Errorf("%.40q: minutes and seconds must be below 60, and only the last part may have decimals", text)
		}
		degrees = degrees.Add(part.MustQuo(exact.Int(perDegree)))
	}
	if parts[2] == "-" || letter == letters[1:] {
		degrees = degrees.Neg()
	}
	return degrees.String(), true, nil
}
