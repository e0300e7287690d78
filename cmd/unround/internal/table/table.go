// Package table reads an instance as columns of exact numbers, whatever its file format.
//
// Each format has a file that cuts its text into records, and hands the builder a header and then
// each record's cells, with its geometry if it has one. header.go binds the command's fields to
// columns, and geometry.go makes rows of a geometry's corners or sides. The rule for all of
// them is that every row and numeric column is used or is named in a warning; doubts.go has those.
package table

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/unround/unround/exact"
)

// Limits, checked before the work they bound.
const (
	MaxBytes       = 1 << 30
	MaxRows        = 10_000_000
	MaxLineBytes   = 1 << 20
	maxRecordBytes = 32 << 20 // in a record of JSON, or a line of CSV with a geometry
	maxNesting     = 100      // of geometry collections
)

// A Schema says which numbers a command reads from each row.
type Schema struct {
	Fields []Field
	// Needs lists sets of fields, of which a file must have one in full. The fields
	// of the other sets are then not read.
	Needs [][]string
	// Layouts are the orders of columns in a file with no header, one per width.
	Layouts [][]string
	// Framed allows a layout between a row number and one more column, as in the
	// published test files for predicates.
	Framed bool
	// Rings takes only polygons from a geometry, and keeps which ring each corner is of.
	Rings bool
}

// A Field is a column that a command understands.
type Field struct {
	Name     string
	Optional bool // a cell may be empty
}

// Options are the user's choices.
type Options struct {
	Columns        map[string]string // the column that holds a field
	Decimal        byte              // '.' or ',', or 0 to tell from the file
	Float64        bool              // round each number to float64
	Memory         int64             // the bytes that the whole command may use, or 0 for any number
	KeepProperties bool              // for Table.Properties
	Jobs           int               // threads, or 0 for all cores
}

// A Table is an instance. Rows are numbered from 0 in input order.
type Table struct {
	Source   string
	Names    []string // by row, or nil if the file has none
	Warnings []string
	// CRS is the GeoJSON object that names the reference system, or empty.
	CRS string
	// Geographic says that x and y are longitude and latitude.
	Geographic bool
	columns    map[string]*Column
	origins    []Origin     // by row, or nil if the file has no geometry
	properties [][]Property // by record
	lines      []int32
}

// An Origin says where in a file of geometries a row comes from. Each counts from 0 through the whole file.
type Origin struct{ Feature, Polygon, Ring int32 }

// Origin returns that of a row, if the file has geometries.
func (t *Table) Origin(row int) (_ Origin, ok bool) {
	if t.origins == nil {
		return Origin{}, false
	}
	return t.origins[row], true
}

// A Property is a further value of a row, as JSON.
type Property struct{ Key, JSON string }

// Properties returns all of a row but its coordinates, if the options said to keep that.
func (t *Table) Properties(row int) []Property {
	if record := t.recordOf(row); record < len(t.properties) {
		return t.properties[record]
	}
	return nil
}

// A Column holds one field of every row. A nil Column is one the file lacks.
type Column struct {
	values []exact.Rat
	empty  []bool // may be shorter than values
}

// At returns the value in a row, and false if the cell or the column is absent.
func (c *Column) At(row int) (exact.Rat, bool) {
	if c == nil || row < len(c.empty) && c.empty[row] {
		return exact.Rat{}, false
	}
	return c.values[row], true
}

// Or returns the value in a row, or fallback if there is none.
func (c *Column) Or(row int, fallback exact.Rat) exact.Rat {
	if x, ok := c.At(row); ok {
		return x
	}
	return fallback
}

// Value returns the value in a row, or 0 if there is none.
func (c *Column) Value(row int) exact.Rat { return c.Or(row, exact.Rat{}) }

// Len returns the number of rows.
func (t *Table) Len() int { return len(t.lines) }

// Column returns a field's column, or nil.
func (t *Table) Column(field string) *Column { return t.columns[field] }

// Warn records something that the user should know about the file.
func (t *Table) Warn(format string, args ...any) {
	t.Warnings = append(t.Warnings, t.Source+": "+fmt.Sprintf(format, args...))
}

// warnOnce is Warn, unless it has had this format before.
func (b *builder) warnOnce(format string, args ...any) {
	if !slices.Contains(b.warned, format) {
		b.warned = append(b.warned, format)
		b.Warn(format, args...)
	}
}

var errNoRows = errors.New("the file has no rows of data")

// Read reads a table. Source names the input in messages. If ctx ends first, Read
// returns at once, even while r blocks.
func Read(ctx context.Context, r io.Reader, source string, schema Schema, opts Options) (*Table, error) {
	b := &builder{Table: &Table{Source: source, columns: map[string]*Column{}}, schema: schema, opts: opts, geometryAt: -1}
	done := make(chan error, 1)
	go func() { done <- b.read(ctx, r) }()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err := <-done:
		if err != nil {
			return nil, fmt.Errorf("%s: %w", source, err)
		}
		return b.Table, nil
	}
}

func (b *builder) read(ctx context.Context, r io.Reader) error {
	if err := b.checkColumnOptions(); err != nil {
		return err
	}
	text, err := b.decode(r)
	if err != nil {
		return err
	}
	bare, isJSON := bareJSON(text)
	switch start := strings.TrimSpace(text); {
	case start == "":
		return errors.New("the file is empty")
	case xmlStart.MatchString(start[:min(len(start), 16)]):
		err = b.readGraphML(text)
	case isJSON:
		err = b.readJSON(bare)
	case isTSPLIB(start):
		err = b.readTSPLIB(text)
	case isQhull(text):
		err = b.readQhull(text)
	case b.isNodeFile(text):
		err = b.readNodeFile(text)
	case isWKT(text):
		err = b.readWKT(text)
	default:
		err = b.readDelimited(ctx, text)
	}
	if err != nil {
		return err
	}
	if b.Len() == 0 {
		return errNoRows
	}
	if err := cmp.Or(b.settleAmbiguous(), b.checkCRS(), b.checkUnits()); err != nil {
		return err
	}
	b.warnOfTotal()
	b.warnOfColumns()
	return nil
}
