package table

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/unround/unround/exact"
)

// decimalMarks gathers what a file shows about its way of writing decimals, for
// the cells such as 1,234 that could be read two ways.
type decimalMarks struct {
	point, comma    bool // seen where it can only be the decimal mark
	doubtfulPoint   *doubt
	doubtfulCommas  []doubt
	semicolonSource bool
}

type doubt struct {
	bound *binding
	row   int
	text  string
}

var (
	typography = strings.NewReplacer("−", "-", "–", "-", "‐", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'",
		"\u200b", "", "\u200e", "", "\u200f", "", "\ufeff", "")
	spacedGroups = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}([ ']\d{3})+([.,]\d*)?$`)
	commaGroups  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`)
	pointGroups  = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`)
)

// withMark rewrites a number for exact.Parse, given its decimal mark. It fails if
// the other mark is there but does not set off thousands.
func withMark(text string, mark byte) (string, bool) {
	other, groups := ",", commaGroups
	if mark == ',' {
		other, groups = ".", pointGroups
	}
	if strings.Contains(text, other) {
		if !groups.MatchString(text) {
			return "", false
		}
		text = strings.ReplaceAll(text, other, "")
	}
	return strings.ReplaceAll(text, ",", "."), true
}

// tidy undoes what word processors and spreadsheets do to a number.
func tidy(text string) string {
	text = strings.TrimSpace(typography.Replace(text))
	if spacedGroups.MatchString(text) {
		return strings.NewReplacer(" ", "", "'", "").Replace(text)
	}
	return text
}

// couldBeThousands reports whether the mark at an index of text could be either kind.
func couldBeThousands(text string, at int) bool {
	whole := strings.TrimLeft(text[:at], "+-")
	return len(text)-at == 4 && 0 < len(whole) && len(whole) <= 3 && whole[0] != '0' &&
		strings.Trim(whole+text[at+1:], "0123456789") == ""
}

// isNumber reports whether a cell is a number under either mark, or fails to be
// one only by its value.
func isNumber(cell string) bool {
	if strings.ContainsAny(cell, "°NSEWd") && sexagesimal.MatchString(withSecondsSign(tidy(cell))) {
		return true
	}
	for _, mark := range []byte{'.', ','} {
		if text, ok := withMark(tidy(cell), mark); ok {
			if _, err := exact.Parse(text); !errors.Is(err, exact.ErrSyntax) {
				return true
			}
		}
	}
	return false
}

func (b *builder) readNumber(bound *binding, row int, text string) error {
	m := &b.marks
	if b.opts.Decimal != ',' {
		x, err := b.opts.Number(text)
		if err == nil || !errors.Is(err, exact.ErrSyntax) {
			bound.column.values[row] = x
			m.notePoint(doubt{bound, row, text})
			return err
		}
	}
	text = tidy(text)
	fraction, isDegrees, err := readDegrees(bound.Name, text)
	if isDegrees {
		bound.column.values[row], err = b.opts.Number(fraction)
	}
	if isDegrees || err != nil {
		return err
	}
	mark := b.opts.Decimal
	if mark == 0 {
		switch comma, point := strings.LastIndexByte(text, ','), strings.LastIndexByte(text, '.'); {
		case comma >= 0 && couldBeThousands(text, comma):
			m.doubtfulCommas = append(m.doubtfulCommas, doubt{bound, row, text})
			return nil
		case comma > point && strings.Count(text, ",") == 1, strings.Count(text, ".") > 1:
			mark, m.comma = ',', true
		default:
			mark, m.point = '.', m.point || comma >= 0
			m.notePoint(doubt{bound, row, text})
		}
	}
	return b.store(doubt{bound, row, text}, mark)
}

func (m *decimalMarks) notePoint(cell doubt) {
	if m.point {
		return
	}
	switch at := strings.IndexByte(cell.text, '.'); {
	case at < 0:
	case !couldBeThousands(cell.text, at):
		m.point = true
	case m.doubtfulPoint == nil:
		first := cell
		m.doubtfulPoint = &first
	}
}

func (b *builder) store(cell doubt, mark byte) (err error) {
	text, ok := withMark(cell.text, mark)
	if ok {
		cell.bound.column.values[cell.row], err = b.opts.Number(text)
	}
	if !ok || errors.Is(err, exact.ErrSyntax) {
		return fmt.Errorf("%.40q is %w", cell.text, exact.ErrSyntax)
	}
	return err
}

// settleAmbiguous reads the cells in doubt as the rest of the file shows, or asks.
func (b *builder) settleAmbiguous() error {
	m := &b.marks
	ask := func(cell doubt) error {
		return cellError(b.Place(cell.row), cell.bound, fmt.Errorf(
			"%q could be a decimal or have a thousands separator; say which with --decimal point or --decimal comma", cell.text))
	}
	if first := m.doubtfulPoint; first != nil && !m.point && b.opts.Decimal == 0 {
		if m.comma {
			return ask(*first)
		}
		if m.semicolonSource {
			b.Warn("%v: the point in %q is taken as the decimal mark; if it sets off thousands, add --decimal comma", b.Place(first.row), first.text)
		}
	}
	for _, cell := range m.doubtfulCommas {
		if m.point == m.comma {
			return ask(cell)
		}
		mark := byte('.')
		if m.comma {
			mark = ','
		}
		if err := b.store(cell, mark); err != nil {
			return cellError(b.Place(cell.row), cell.bound, err)
		}
	}
	return nil
}
