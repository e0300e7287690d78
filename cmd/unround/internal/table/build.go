package table

import (
	"fmt"

	"github.com/unround/unround/exact"
)

// FromFloats returns the table with exactly these numbers, as if a header came first.
func FromFloats(source string, fields []string, rows [][]float64) (*Table, error) {
	t := &Table{Source: source, columns: map[string]*Column{}, lines: make([]int32, len(rows))}
	for i, field := range fields {
		column := &Column{values: make([]exact.Rat, len(rows))}
		for row, numbers := range rows {
			if len(numbers) != len(fields) {
				return nil, fmt.Errorf("%s: row %d has %d numbers, but needs %v", source, row, len(numbers), fields)
			}
			var err error
			if column.values[row], err = exact.FromFloat64(numbers[i]); err != nil {
				return nil, fmt.Errorf("%s: row %d: %s: %w", source, row, field, err)
			}
			t.lines[row] = int32(row + 2)
		}
		t.columns[field] = column
	}
	if len(rows) == 0 {
		return nil, fmt.Errorf("%s: there are no rows", source)
	}
	return t, nil
}

// Rounded returns a copy with each number rounded to float64.
func (t *Table) Rounded() (_ *Table, err error) {
	rounded := &Table{Source: t.Source, Names: t.Names, columns: map[string]*Column{}, lines: t.lines}
	for field, column := range t.columns {
		values := make([]exact.Rat, len(column.values))
		for row, x := range column.values {
			if values[row], err = exact.FromFloat64(x.Float64()); err != nil {
				return nil, t.RowError(row, err)
			}
		}
		rounded.columns[field] = &Column{values, column.empty}
	}
	return rounded, nil
}
