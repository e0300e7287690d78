package table

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
)

// A builder turns the records of any format into a Table.
type builder struct {
	*Table
	schema     Schema
	opts       Options
	bindings   []binding
	headings   []string
	width      int           // of the header
	nameAt     int           // the column of names, or −1
	loose      bool          // a heading may hold a field's name among other words
	keeps      bool          // there are properties, and they are wanted
	numeric    []numberScore // by column
	marks      decimalMarks
	warned     []string // formats
	passedOver []string // the lines that look like rows, but are comments or titles
	lastLead   string   // the first cell of the last row

	hasGeometry bool
	geometryAt  int // its column in CSV, or −1
	next        Origin
	srid        int      // or 0
	empties     []string // the lines whose geometry has no position
	overruled   []string // the columns that differ from the geometry
}

// A binding ties a field to a column of the file.
type binding struct {
	Field
	heading    string
	at         int // or −1 if only the geometry gives it
	coordinate int // which of a geometry's x, y, x2 and y2 gives it, or −1
	column     *Column
}

// reserve makes room for about this many rows.
func (b *builder) reserve(rows int) {
	rows = min(rows, MaxRows)
	b.lines = slices.Grow(b.lines, rows)
	for _, bound := range b.bindings {
		bound.column.values = bulk.Make[exact.Rat](0, rows)
	}
}

// addRecord takes one record of CSV, whose cells are trimmed and in the order of the header.
func (b *builder) addRecord(cells []string, line int) error {
	if len(cells) > b.width && !allEmpty(cells[b.width:]) {
		return atLine(line, fmt.Errorf("%d fields, where the table has %d columns", len(cells), b.width))
	}
	if b.keeps {
		b.properties = append(b.properties, b.propertiesOf(cells))
	}
	if b.geometryAt < 0 {
		return b.addRow(cells, nil, line)
	}
	if b.geometryAt >= len(cells) || cells[b.geometryAt] == "" {
		return atLine(line, errors.New("the geometry is missing"))
	}
	g, err := parseGeometry(cells[b.geometryAt])
	if err != nil {
		return atLine(line, fmt.Errorf("column %s: %w", b.headings[b.geometryAt], err))
	}
	return b.addGeometry(cells, g, line)
}

// addRow takes one row. Its coordinates from a geometry, if any, come before its cells.
func (b *builder) addRow(cells, coordinates []string, line int) error {
	if b.Len() == MaxRows {
		return atLine(line, fmt.Errorf("more rows than the limit of %d", MaxRows))
	}
	b.lines = append(b.lines, int32(line))
	if b.hasGeometry {
		b.origins = append(b.origins, b.next)
	}
	for i := range b.bindings {
		var err error
		switch bound := &b.bindings[i]; {
		case 0 <= bound.coordinate && bound.coordinate < len(coordinates):
			err = b.addCoordinate(bound, coordinates[bound.coordinate], cells)
		case bound.at >= len(cells):
			return atLine(line, fmt.Errorf("%d fields, where the table has %d columns: %s is missing", len(cells), b.width, bound.heading))
		default:
			err = b.addCell(bound, cellAt(cells, bound.at))
		}
		if err != nil {
			return cellError(Place{line: line}, &b.bindings[i], err)
		}
	}
	if b.lastLead = cellAt(cells, 0); b.nameAt >= 0 {
		b.Names = append(b.Names, strings.Clone(cellAt(cells, b.nameAt)))
	}
	noteNumbers(b.numeric, cells)
	return nil
}

func cellAt(cells []string, at int) string {
	if at < 0 || at >= len(cells) {
		return ""
	}
	return cells[at]
}

// A numberScore is positive if a tenth or more of a column's filled cells are numbers. Far from 0, it is settled.
type numberScore int

const settledScore = 1000

func noteNumbers(scores []numberScore, cells []string) {
	for i, cell := range cells[:min(len(cells), len(scores))] {
		switch {
		case cell == "" || max(scores[i], -scores[i]) >= settledScore:
		case strings.Trim(cell, "0123456789+-−.,/ eE°'") == "" && isNumber(cell):
			scores[i] += 10
		default:
			scores[i]--
		}
	}
}

var jsonNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d{1,2})?$`)

// propertiesOf takes for a number only what JSON would, so that a code such as 0123 stays text.
func (b *builder) propertiesOf(cells []string) (properties []Property) {
	for i, cell := range cells[:min(len(cells), b.width)] {
		if i == b.geometryAt || b.headings[i] == "" || slices.ContainsFunc(b.bindings, func(bound binding) bool { return bound.at == i && isCoordinate(bound.Name) }) {
			continue
		}
		if cell == "" {
			cell = "null"
		} else if !jsonNumber.MatchString(cell) {
			cell = asJSON(cell)
		}
		properties = append(properties, Property{b.headings[i], cell})
	}
	return properties
}

func isCoordinate(field string) bool {
	return hemispheres[field] != "" || strings.ContainsAny(field, "xyz")
}

// asJSON takes a string, or what a decoder has made.
func asJSON(value any) string {
	text, _ := json.Marshal(value)
	return string(text)
}

func cellError(at Place, bound *binding, err error) error {
	return &placedError{at, fmt.Errorf("column %s: %w", bound.heading, err)}
}

func (b *builder) addCell(bound *binding, cell string) error {
	c := bound.column
	row := len(c.values)
	c.values = append(c.values, exact.Rat{})
	if cell != "" {
		return b.readNumber(bound, row, cell)
	}
	if !bound.Optional {
		return errors.New("the cell is empty")
	}
	c.empty = append(c.empty, make([]bool, row+1-len(c.empty))...)
	c.empty[row] = true
	return nil
}

// Number reads one number as the options say, for a cell or a flag.
func (opts Options) Number(text string) (exact.Rat, error) {
	if opts.Float64 && isShortDecimal(text) {
		// A zero may stand for an exponent past the limit, which Parse refuses.
		if f, err := strconv.ParseFloat(text, 64); err == nil && f != 0 {
			return exact.FromFloat64(f)
		}
	}
	x, err := exact.Parse(text)
	if err != nil || !opts.Float64 {
		return x, err
	}
	if x, err = exact.FromFloat64(x.Float64()); err != nil {
		return x, fmt.Errorf("%.40q is too large for float64", text)
	}
	return x, nil
}

// isShortDecimal rules out what strconv reads but exact.Parse does not, or reads otherwise.
func isShortDecimal(text string) bool {
	for i := range len(text) {
		if c := text[i]; c > '9' && c != 'e' && c != 'E' {
			return false
		}
	}
	return len(text) <= 100
}

func allEmpty(cells []string) bool {
	return !slices.ContainsFunc(cells, func(cell string) bool { return cell != "" })
}
