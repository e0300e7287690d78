package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
)

// A builder turns the records of any format into a Table.
type builder struct {
	*Table
	schema   Schema
	opts     Options
	bindings []binding
	width    int // of the header
	nameAt   int // the column of names, or −1
	marks    decimalMarks

	warnedOfHash bool
	lastLead     string // the first cell of the last row
}

// A binding ties a field to a column of the file.
type binding struct {
	Field
	heading string
	at      int
	column  *Column
}

// reserve makes room for about this many rows.
func (b *builder) reserve(rows int) {
	rows = min(rows, MaxRows)
	b.lines = slices.Grow(b.lines, rows)
	for _, bound := range b.bindings {
		bound.column.values = bulk.Make[exact.Rat](0, rows)
	}
}

// addRow takes one record, whose cells are trimmed and in the order of the header.
func (b *builder) addRow(cells []string, line int) error {
	if b.Len() == MaxRows {
		return atLine(line, fmt.Errorf("more rows than the limit of %d", MaxRows))
	}
	if len(cells) > b.width && !allEmpty(cells[b.width:]) {
		return atLine(line, fmt.Errorf("%d fields, where the table has %d columns", len(cells), b.width))
	}
	b.lines = append(b.lines, int32(line))
	for i := range b.bindings {
		bound := &b.bindings[i]
		if bound.at >= len(cells) {
			return atLine(line, fmt.Errorf("%d fields, where the table has %d columns: %s is missing", len(cells), b.width, bound.heading))
		}
		if err := b.addCell(bound, cells[bound.at]); err != nil {
			return cellError(line, bound, err)
		}
	}
	if len(cells) > 0 {
		b.lastLead = cells[0]
	}
	if b.nameAt >= 0 {
		name := ""
		if b.nameAt < len(cells) {
			name = strings.Clone(cells[b.nameAt])
		}
		b.Names = append(b.Names, name)
	}
	return nil
}

func cellError(line int, bound *binding, err error) error {
	return atLine(line, fmt.Errorf("column %s: %w", bound.heading, err))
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
