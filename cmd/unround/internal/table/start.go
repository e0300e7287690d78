package table

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// maxPreamble is how many lines of title may stand above the header.
const maxPreamble = 50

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
	start := *s
	if _, isChosen := b.opts.Columns["geometry"]; isChosen {
		return cmp.Or(b.findGeometry(s), b.ifUnbound(errors.New("--column geometry=…: no such column has WKT in its first row")))
	}
	title, err := b.findHeader(s)
	if b.headings == nil && (err == nil || errors.Is(err, errLongLine)) {
		*s = start
		err = cmp.Or(b.findGeometry(s), b.ifUnbound(err))
	}
	if b.headings == nil && err == nil {
		*s, b.loose = start, true
		title, err = b.findHeader(s)
	}
	switch {
	case err != nil:
		return err
	case b.headings != nil:
		b.noteTitles(start, *s)
		return nil
	case title.line == 0:
		return errNoRows
	}
	if bad := slices.IndexFunc(title.headings, func(cell string) bool { return !isNumber(cell) }); bad >= 0 &&
		slices.ContainsFunc(title.headings, isNumber) && title.after.separator != spaces {
		return atLine(title.line, fmt.Errorf("%.40q is not a number, and no line above names the columns %s; with no header, choose them by --column FIELD=NUMBER",
			title.headings[bad], b.schema.describeNeeds()))
	}
	return b.useHeader(title)
}

func (b *builder) ifUnbound(err error) error {
	if b.headings == nil {
		return err
	}
	return nil
}

// noteTitles records the lines above the header that would have been rows below it.
func (b *builder) noteTitles(above, first scanner) {
	for above.separator, above.roomy = first.separator, first.roomy; len(above.rest) > len(first.rest); above.nextLine() {
		trial := above
		if cells, line, err := trial.record(); err == nil && len(cells) == b.width && b.readsAsRow(cells) {
			b.passedOver = append(b.passedOver, strconv.Itoa(line))
		}
	}
}

// geometryRecord cuts the next record so that just one cell is a whole geometry. It returns no cells if it cannot.
func geometryRecord(at scanner) (cells []string, column int, separator byte) {
	for _, separator := range separators[:len(separators)-1] {
		s := scanner{rest: at.rest, separator: separator, roomy: true}
		cells, _, err := s.record()
		column := slices.IndexFunc(cells, startsGeometry)
		if err != nil || column < 0 || column > 0 && strings.Contains(strings.ToUpper(cells[column-1]), "SRID=") || slices.ContainsFunc(cells[column+1:], startsGeometry) && s.separator == ',' && !strings.Contains(at.peekLine(), `"`) {
			continue
		}
		if _, err := parseGeometry(cells[column]); err == nil || errors.Is(err, errCurved) && (strings.HasSuffix(cells[column], ")")) {
			return cells, column, separator
		}
	}
	return nil, 0, 0
}

// findGeometry looks for the first row with a geometry. The line above that, if any, is the header.
func (b *builder) findGeometry(s *scanner) error {
	var above *scanner
	for titles := 0; !s.done() && titles <= maxPreamble; s.nextLine() {
		cells, column, separator := geometryRecord(*s)
		if cells == nil {
			if header, ok := geometryHeader(*s); ok {
				*s, b.hasGeometry, b.geometryAt = header.after, true, slices.IndexFunc(header.headings, namesGeometry)
				return b.useGeometryHeader(header)
			}
			if line := s.peekLine(); strings.TrimSpace(line) != "" && !isComment(line) {
				if above != nil && strings.ContainsAny(line, "0123456789") && strings.ContainsAny(above.peekLine(), ",;|\t") {
					return nil // a row with no geometry must not pass for the header
				}
				above, titles = new(*s), titles+1
			}
			continue
		}
		s.separator, s.roomy, b.hasGeometry, b.geometryAt = separator, true, true, column
		if above == nil {
			if at := columnNumber(b.opts.Columns["geometry"], len(cells)); at >= 0 {
				b.geometryAt = at
			}
			return b.setLayout(len(cells))
		}
		above.separator = separator
		headings, line, err := above.record()
		if err != nil {
			return err
		}
		return b.useGeometryHeader(candidate{headings: headings, line: line})
	}
	return nil
}

func (b *builder) useGeometryHeader(header candidate) error {
	if _, isChosen := b.opts.Columns["geometry"]; isChosen {
		b.geometryAt = append(b.find(header.headings, "geometry"), -1)[0]
	}
	if b.geometryAt < 0 || b.geometryAt >= len(header.headings) {
		return atLine(header.line, fmt.Errorf("there is no column for the geometry among %s", quoteAll(header.headings)))
	}
	return b.useHeader(header)
}

func namesGeometry(heading string) bool {
	return slices.Contains([]string{"wkt", "ewkt", "geom", "geometry", "thegeom", "wkbgeometry", "stastext", "stasewkt"}, plain(heading))
}

// geometryHeader takes the next line as a header, if it has a usual name for a column of geometries.
func geometryHeader(at scanner) (_ candidate, ok bool) {
	for _, separator := range separators[:len(separators)-1] {
		s := scanner{rest: at.rest, line: at.line, separator: separator, roomy: true}
		if cells, line, err := s.record(); err == nil && !isComment(at.peekLine()) && slices.ContainsFunc(cells, namesGeometry) {
			return candidate{headings: slices.Clone(cells), after: s, line: line}, true
		}
	}
	return candidate{}, false
}

// byNumber returns the width of the next line if --column finds all that is needed in it by number, and it has numbers there.
func (b *builder) byNumber(at scanner) (width int, separator byte) {
	for _, separator := range separators {
		s := scanner{rest: at.rest, separator: separator}
		cells, _, err := s.record()
		if err == nil && (separator == spaces || len(cells) > 1) && b.schema.satisfiedBy(func(field string) bool {
			return isNumber(cellAt(cells, columnNumber(b.opts.Columns[field], len(cells))))
		}) {
			return len(cells), separator
		}
	}
	return 0, 0
}

// findHeader binds the fields if it finds a header or a row of numbers. Else it returns the line most like a header.
func (b *builder) findHeader(s *scanner) (title candidate, _ error) {
	// Lines above the header are its title. A header may also be a comment, as NumPy writes it.
	var comment candidate
	for titles := 0; !s.done() && titles <= maxPreamble; s.nextLine() {
		line := s.peekLine()
		if len(line) > MaxLineBytes {
			return title, atLine(s.line+1, errLongLine)
		}
		if strings.Trim(line, " \t;|,\"") == "" {
			continue
		}
		if width, separator := b.byNumber(*s); width > 0 && !strings.HasPrefix(line, "# ") {
			s.separator = separator
			return title, b.setLayout(width)
		}
		header := b.asHeader(*s)
		switch width, separator := asNumbers(*s); {
		case isComment(line):
			if header.enough && !b.choosesByNumber(header.headings) && header.betterThan(comment) {
				comment = header
			}
		case header.enough && (!b.choosesByNumber(header.headings) || header.fitsNextRow()):
			if b.choosesByNumber(header.headings) {
				b.Warn("line %d is taken as the header", header.line)
			}
			*s = header.after
			return title, b.useHeader(header)
		case comment.enough && title.line == 0 && (width == len(comment.headings) || width == 0 && header.after.separator == comment.after.separator):
			s.separator = cmp.Or(separator, comment.after.separator)
			return title, b.useHeader(comment)
		case width > 0 && title.line == 0:
			s.separator = separator
			if err := b.setLayout(width); err != nil {
				return title, atLine(s.line+1, err)
			}
			return title, nil
		case width > 1:
			titles = maxPreamble + 1
		default:
			if titles++; title.line == 0 || header.betterThan(title) {
				title = header
			}
		}
	}
	return title, nil
}

// choosesByNumber reports whether a line would be a header with no regard to what it says.
func (b *builder) choosesByNumber(headings []string) bool {
	return b.schema.satisfiedBy(func(field string) bool { return columnNumber(b.opts.Columns[field], len(headings)) >= 0 })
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
