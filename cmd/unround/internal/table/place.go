package table

import (
	"fmt"
	"slices"
)

// A Place is where in a file something is.
type Place struct {
	line int
	// record counts from 0 through the file. It is set only after the first record of a line, for JSON is often all on one.
	record int
}

func (p Place) String() string {
	if p.record == 0 {
		return fmt.Sprintf("line %d", p.line)
	}
	return fmt.Sprintf("line %d, record %d", p.line, p.record)
}

// Place returns where a row starts.
func (t *Table) Place(row int) Place {
	p := Place{line: int(t.lines[row])}
	if first, _ := slices.BinarySearch(t.lines, t.lines[row]); t.recordOf(first) != t.recordOf(row) {
		p.record = t.recordOf(row)
	}
	return p
}

func (t *Table) recordOf(row int) int {
	if origin, ok := t.Origin(row); ok {
		return int(origin.Feature)
	}
	return row
}

// RowError adds the file and place of a row to err.
func (t *Table) RowError(row int, err error) error {
	return fmt.Errorf("%s: %w", t.Source, &placedError{t.Place(row), err})
}

type placedError struct {
	place Place
	err   error
}

func (e *placedError) Error() string { return fmt.Sprintf("%v: %v", e.place, e.err) }

func (e *placedError) Unwrap() error { return e.err }

func atLine(line int, err error) error { return &placedError{Place{line: line}, err} }
