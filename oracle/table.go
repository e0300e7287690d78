package oracle

import (
	"errors"
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A table is an Instance in exact numbers.
type table struct {
	columns []string
	numbers []exact.Rat // row after row
	source  Instance
}

func newTable(in Instance) (table, error) {
	t := table{in.Columns, make([]exact.Rat, 0, len(in.Columns)*len(in.Rows)), in}
	for row, numbers := range in.Rows {
		if len(numbers) != len(in.Columns) {
			return t, fmt.Errorf("row %d has %d numbers, but needs %v", row, len(numbers), in.Columns)
		}
		for i, x := range numbers {
			value, err := exact.FromFloat64(x)
			if err != nil {
				return t, fmt.Errorf("row %d: %s: %w", row, in.Columns[i], err)
			}
			t.numbers = append(t.numbers, value)
		}
	}
	if len(t.numbers) == 0 {
		return t, errors.New("there are no rows")
	}
	return t, nil
}

func (t table) has(column string) bool { return slices.Contains(t.columns, column) }

// hasJust reports whether the table has these columns, in any order.
func (t table) hasJust(columns []string) bool {
	return len(columns) == len(t.columns) && !slices.ContainsFunc(columns, func(column string) bool { return !t.has(column) })
}

// A row is one of a table.
type row table

// or returns a number, or a default if there is no such column.
func (r row) or(column string, absent exact.Rat) exact.Rat {
	if i := slices.Index(r.columns, column); i >= 0 {
		return r.numbers[i]
	}
	return absent
}

func (r row) get(column string) exact.Rat { return r.or(column, exact.Rat{}) }

func (r row) point(x, y string) predicates.Point { return predicates.Point{X: r.get(x), Y: r.get(y)} }

// eachRow makes something of each row.
func eachRow[T any](t table, convert func(row) (T, error)) (_ []T, err error) {
	width := len(t.columns)
	items := make([]T, len(t.numbers)/width)
	for i := range items {
		if items[i], err = convert(row{columns: t.columns, numbers: t.numbers[i*width:][:width]}); err != nil {
			return nil, fmt.Errorf("row %d: %w", i, err)
		}
	}
	return items, nil
}
