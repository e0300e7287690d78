package table

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

var wktStart = regexp.MustCompile(`(?i)^(SRID=\d+;\s*)?((MULTI)?(POINT|LINESTRING|POLYGON|CURVE|SURFACE)|GEOMETRYCOLLECTION|LINEARRING|TRIANGLE|CIRCULARSTRING|COMPOUNDCURVE|CURVEPOLYGON)\s*Z?M?\s*(\(|EMPTY\b)`)

func startsGeometry(text string) bool {
	return wktStart.MatchString(text[:min(len(text), 100)]) || isWKB(text)
}

// parseGeometry reads a whole cell of WKT, EWKT or hexadecimal WKB.
func parseGeometry(text string) (geometry, error) {
	p := &wktParser{rest: text}
	err := p.read()
	if p.skipSpace(); err == nil && p.rest != "" {
		err = p.expected("the end of the geometry")
	}
	return p.geometry, err
}

// skipComments leaves a scanner at the first line that says something.
func skipComments(s *scanner) *scanner {
	for !s.done() && (isComment(s.peekLine()) || strings.TrimSpace(s.peekLine()) == "") {
		s.nextLine()
	}
	return s
}

// isWKT reports whether a text is just geometries, with no further columns.
func isWKT(text string) bool {
	s := skipComments(&scanner{rest: text})
	if !startsGeometry(strings.TrimLeft(s.rest, " \t\"")) {
		return false
	}
	cells, _, _ := geometryRecord(*s)
	return len(cells) < 2
}

// readWKT takes each geometry as a feature, however the lines are broken.
func (b *builder) readWKT(text string) error {
	b.hasGeometry = true
	if err := b.setHeader(nil); err != nil {
		return err
	}
	for line := 1; ; {
		rest := strings.TrimLeft(text, " \t\n\",;")
		if line += strings.Count(text[:len(text)-len(rest)], "\n"); rest == "" {
			return nil
		} else if isComment(rest) {
			_, text, _ = strings.Cut(rest, "\n")
			line++
			continue
		}
		p := &wktParser{rest: rest}
		err := p.read()
		last := line + strings.Count(rest[:len(rest)-len(p.rest)], "\n")
		if err != nil {
			return atLine(last, err)
		}
		if err := b.addGeometry(nil, p.geometry, line); err != nil {
			return err
		}
		text, line = p.rest, last
	}
}

type wktParser struct {
	geometry
	rest string
}

func (p *wktParser) skipSpace() { p.rest = strings.TrimLeft(p.rest, " \t\n") }

func (p *wktParser) take(token string) bool {
	rest := strings.TrimLeft(p.rest, " \t\n")
	found := len(rest) >= len(token) && strings.EqualFold(rest[:len(token)], token)
	if found {
		p.rest = rest[len(token):]
	}
	return found
}

// word reads a keyword or a number, which is empty at any punctuation.
func (p *wktParser) word() (word string) {
	p.skipSpace()
	end := 0
	for end < len(p.rest) && strings.IndexByte(" \t\n(),;\"", p.rest[end]) < 0 {
		end++
	}
	word, p.rest = p.rest[:end], p.rest[end:]
	return word
}

func (p *wktParser) expected(what string) error {
	if strings.TrimSpace(p.rest) == "" {
		return fmt.Errorf("the geometry ends too soon: %s is missing", what)
	}
	p.skipSpace()
	return fmt.Errorf("the geometry needs %s at %.20q", what, p.rest)
}

func (p *wktParser) read() (err error) {
	if isWKB(p.rest) {
		p.geometry, err = parseWKB(p.word())
		return err
	}
	if p.take("SRID=") {
		if p.srid, err = strconv.Atoi(p.word()); err != nil || !p.take(";") {
			return p.expected("a number and a semicolon after SRID=")
		}
	}
	return p.tagged(0)
}

// list reads EMPTY, or items in brackets.
func (p *wktParser) list(item func(i int) error) error {
	if p.take("EMPTY") {
		return nil
	}
	if !p.take("(") {
		return p.expected("an opening bracket")
	}
	for i := 0; i == 0 || p.take(","); i++ {
		if err := item(i); err != nil {
			return err
		}
	}
	if !p.take(")") {
		return p.expected("a comma or a closing bracket")
	}
	return nil
}

func (p *wktParser) position() (at [2]string, err error) {
	if at = [2]string{p.word(), p.word()}; at[1] == "" {
		return at, p.expected("two coordinates")
	}
	for range 2 {
		before := p.rest
		if word := p.word(); word != "" && !isNumber(word) {
			p.rest = before
		} else if word != "" {
			p.hasHeight = true
		}
	}
	return at, nil
}

func (p *wktParser) positions(shape shape) error {
	var corners [][2]string
	err := p.list(func(int) error {
		at, err := p.position()
		corners = append(corners, at)
		return err
	})
	if err == nil && shape == point && len(corners) > 1 {
		return errors.New("a POINT has one position; more make a MULTIPOINT")
	}
	p.parts = append(p.parts, part{shape, corners})
	return err
}

var errCurved = errors.New("curves are not read; ogr2ogr -nlt CONVERT_TO_LINEAR turns them into lines")

var errDeep = fmt.Errorf("collections are nested deeper than the limit of %d", maxNesting)

func (p *wktParser) tagged(depth int) error {
	before := p.rest
	tag := strings.TrimRight(strings.ToUpper(p.word()), "ZM")
	p.take("Z")
	p.take("M")
	polygon := func(int) error { return p.list(func(i int) error { return p.positions(ringShape(i)) }) }
	switch tag {
	case "POINT":
		return p.positions(point)
	case "LINESTRING":
		return p.positions(polyline)
	case "LINEARRING":
		return p.positions(shell)
	case "POLYGON", "TRIANGLE":
		return polygon(0)
	case "MULTIPOINT":
		return p.list(p.memberPoint)
	case "MULTILINESTRING":
		return p.list(func(int) error { return p.positions(polyline) })
	case "MULTIPOLYGON":
		return p.list(polygon)
	case "GEOMETRYCOLLECTION":
		if depth == maxNesting {
			return errDeep
		}
		return p.list(func(int) error { return p.tagged(depth + 1) })
	case "CIRCULARSTRING", "COMPOUNDCURVE", "CURVEPOLYGON", "MULTICURVE", "MULTISURFACE":
		return errCurved
	}
	p.rest = before
	return p.expected("a type such as POINT")
}

// memberPoint reads a point of a MULTIPOINT, which may lack its brackets.
func (p *wktParser) memberPoint(int) error {
	if trial := *p; trial.take("(") || trial.take("EMPTY") {
		return p.positions(point)
	}
	at, err := p.position()
	p.parts = append(p.parts, part{point, [][2]string{at}})
	return err
}
