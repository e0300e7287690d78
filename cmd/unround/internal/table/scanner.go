package table

import (
	"errors"
	"fmt"
	"strings"
)

// spaces is the separator that stands for any run of blanks.
const spaces = ' '

// A scanner cuts text into records. Copying it saves its place.
type scanner struct {
	rest      string
	line      int // the last one consumed
	separator byte
	cells     []string
	roomy     bool // a line may be as long as a geometry
}

var errLongLine = fmt.Errorf("longer than the limit of %d bytes", MaxLineBytes)

func (s *scanner) longest() int {
	if s.roomy {
		return maxRecordBytes
	}
	return MaxLineBytes
}

func (s *scanner) done() bool { return s.rest == "" }

func (s *scanner) peekLine() string {
	line, _, _ := strings.Cut(s.rest, "\n")
	return line
}

func (s *scanner) nextLine() (line string) {
	line, s.rest, _ = strings.Cut(s.rest, "\n")
	s.line++
	return line
}

// record returns the trimmed cells of the next record, and its first line. The
// next call reuses the slice.
func (s *scanner) record() (cells []string, line int, err error) {
	text := s.rest
	plainLine := s.nextLine()
	line, s.cells = s.line, s.cells[:0]
	switch {
	case len(plainLine) > s.longest():
		return nil, line, atLine(line, fmt.Errorf("longer than the limit of %d bytes", s.longest()))
	case strings.IndexByte(plainLine, '"') >= 0:
		if err := s.quotedRecord(text); err != nil {
			return nil, line, atLine(line, err)
		}
	case s.separator == spaces:
		for cell := range strings.FieldsSeq(plainLine) {
			s.cells = append(s.cells, cell)
		}
	default:
		for end := 0; end >= 0; plainLine = plainLine[end+1:] {
			cell := plainLine
			if end = strings.IndexByte(plainLine, s.separator); end >= 0 {
				cell = plainLine[:end]
			}
			s.cells = append(s.cells, strings.TrimSpace(cell))
		}
	}
	return s.cells, line, nil
}

// quotedRecord reads a record that may go on over several lines. A quote has a
// meaning only at the start of a cell, so 51'24"N is plain text.
func (s *scanner) quotedRecord(text string) error {
	ends, blanks := string(s.separator)+"\n", " \t"
	switch s.separator {
	case spaces:
		ends = " \t\n"
	case '\t':
		blanks = " "
	}
	for {
		text = strings.TrimLeft(text, blanks)
		var quoted string
		if strings.HasPrefix(text, `"`) {
			end := closingQuote(text[:min(len(text), s.longest())])
			if end < 0 {
				return errors.New("a quote opens here and does not close")
			}
			quoted, text = strings.ReplaceAll(text[1:end], `""`, `"`), text[end+1:]
			s.line += strings.Count(quoted, "\n")
		}
		end := strings.IndexAny(text, ends)
		if end < 0 {
			end = len(text)
		}
		if strings.Contains(quoted, "\n") && strings.TrimSpace(text[:end]) != "" {
			return errors.New("a quote opens here and closes in the middle of a cell on a later line")
		}
		s.cells = append(s.cells, strings.TrimSpace(quoted+text[:end]))
		if end == len(text) || text[end] == '\n' {
			s.rest = text[min(end+1, len(text)):]
			return nil
		}
		text = text[end+1:]
	}
}

// closingQuote returns the index of the quote that ends the cell which starts text, or −1.
func closingQuote(text string) int {
	for i := 1; i < len(text); i++ {
		if text[i] != '"' {
			continue
		}
		if i+1 == len(text) || text[i+1] != '"' {
			return i
		}
		i++
	}
	return -1
}
