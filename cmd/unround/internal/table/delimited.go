package table

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"
)

// separators are tried in this order. A file that has the earlier ones may hold
// commas and spaces within its cells.
var separators = []byte{'\t', ';', '|', ',', spaces}

// maxPreamble is how many lines of title may stand above the header.
const maxPreamble = 50

// readDelimited reads CSV and its relatives.
func (b *builder) readDelimited(ctx context.Context, text string) error {
	s := &scanner{rest: text}
	if err := b.findStart(s); err != nil {
		return err
	}
	b.marks.semicolonSource = s.separator == ';'
	b.reserve(min(strings.Count(s.rest, "\n")+1, len(s.rest)/(2*len(b.bindings))+1))
	if err := b.readPlain(ctx, s); err != nil {
		return err
	}
	for !s.done() {
		if first := s.rest[0]; (first < '0' || first > '9') && b.skipsComment(s) {
			continue
		}
		cells, line, err := s.record()
		if err == nil && !allEmpty(cells) {
			err = b.addRow(cells, line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isComment(line string) bool {
	line = strings.TrimLeft(line, " \t")
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "```")
}

// skipsComment passes over the next line if it is a comment. A name may start with
// # too, so a line that reads as a whole row is one.
func (b *builder) skipsComment(s *scanner) bool {
	if !isComment(s.peekLine()) {
		return false
	}
	trial := *s
	cells, line, err := trial.record()
	notNumber := func(bound binding) bool {
		return !isNumber(cells[bound.at]) && (cells[bound.at] != "" || !bound.Optional)
	}
	if err == nil && len(cells) == b.width && !slices.ContainsFunc(b.bindings, notNumber) {
		if !b.warnedOfHash {
			b.Warn("line %d starts like a comment but reads as a row, so it is taken as one", line)
		}
		b.warnedOfHash = true
		return false
	}
	s.nextLine()
	return true
}

// A candidate is a line taken as the header, under its best separator.
type candidate struct {
	headings []string
	after    scanner
	line     int
	fields   int  // that it names
	enough   bool // for the command
}

func (c candidate) betterThan(other candidate) bool {
	return c.fields > other.fields || c.fields == other.fields && len(c.headings) > len(other.headings)
}

func (c candidate) fitsNextRow() bool {
	cells, _, err := c.after.record()
	return err == nil && len(cells) == len(c.headings)
}

// findStart finds the separator and the header, and leaves s at the first row.
func (b *builder) findStart(s *scanner) error {
	// Lines above the header are its title. If no header comes, the one most like
	// a header is blamed. A header may also be a comment, as NumPy writes it.
	var title, comment candidate
	for titles := 0; !s.done() && titles <= maxPreamble; s.nextLine() {
		line := s.peekLine()
		if len(line) > MaxLineBytes {
			return atLine(s.line+1, errLongLine)
		}
		if strings.Trim(line, " \t;|,\"") == "" {
			continue
		}
		header := b.asHeader(*s)
		switch width, separator := asNumbers(*s); {
		case isComment(line):
			if header.enough && header.betterThan(comment) {
				comment = header
			}
		case header.enough:
			*s = header.after
			return b.useHeader(header)
		case comment.enough && title.line == 0 && (width == len(comment.headings) || width == 0 && header.after.separator == comment.after.separator):
			s.separator = cmp.Or(separator, comment.after.separator)
			return b.useHeader(comment)
		case width > 0 && title.line == 0:
			s.separator = separator
			if err := b.setLayout(width); err != nil {
				return atLine(s.line+1, err)
			}
			return nil
		case width > 1:
			titles = maxPreamble + 1
		default:
			if titles++; title.line == 0 || header.betterThan(title) {
				title = header
			}
		}
	}
	if title.line == 0 {
		return errNoRows
	}
	if bad := slices.IndexFunc(title.headings, func(cell string) bool { return !isNumber(cell) }); bad >= 0 &&
		slices.ContainsFunc(title.headings, isNumber) && title.after.separator != spaces {
		return atLine(title.line, fmt.Errorf("%.40q is not a number, and no line above names the columns %s",
			title.headings[bad], b.schema.describeNeeds()))
	}
	return b.useHeader(title)
}

func (b *builder) useHeader(header candidate) error {
	if err := b.setHeader(header.headings); err != nil {
		return atLine(header.line, err)
	}
	return nil
}

func (b *builder) asHeader(at scanner) (best candidate) {
	if isComment(at.peekLine()) && at.peekLine() != "#" && !strings.ContainsAny(at.rest[1:2], "\t;|,") {
		at.rest = strings.TrimLeft(at.rest, " \t#/")
	}
	best.line = at.line + 1
	for _, separator := range separators {
		s := scanner{rest: at.rest, line: at.line, separator: separator}
		if cells, line, err := s.record(); err == nil {
			c := candidate{headings: slices.Clone(cells), after: s, line: line}
			c.fields, c.enough = b.recognised(cells)
			// A heading may hold spaces, so those must name more fields and fit the first row.
			if c.betterThan(best) && (separator != spaces || !best.enough || c.fields > best.fields && c.fitsNextRow()) {
				best = c
			}
		}
	}
	return best
}

// asNumbers returns the width of the next line if it is all numbers, or else 0.
func asNumbers(at scanner) (width int, separator byte) {
	for _, separator := range separators {
		if separator != spaces && !strings.Contains(at.peekLine(), string(separator)) {
			continue
		}
		s := scanner{rest: at.rest, separator: separator}
		cells, _, err := s.record()
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if err == nil && !slices.ContainsFunc(cells, func(cell string) bool { return !isNumber(cell) }) {
			return len(cells), separator
		}
	}
	return 0, 0
}
