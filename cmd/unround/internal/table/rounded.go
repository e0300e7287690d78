package table

import (
	"github.com/unround/unround/exact"
)

// Rounded returns a copy with each number rounded to float64.
func (t *Table) Rounded() (_ *Table, err error) {
	rounded := new(*t)
	rounded.columns = map[string]*Column{}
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
