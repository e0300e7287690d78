// Package report has the parts from which each problem makes its answer: lines of text, records of a
// sheet, notes for the page and features for a map.
package report

import (
	"fmt"
	"iter"
	"strconv"
	"strings"
	"unicode"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/table"
)

// Listed is how many items of a list the answer for a person shows.
const Listed = 12

// A Text is an answer for a person.
type Text struct {
	strings.Builder
	Numbers jsonout.Options
}

// Line adds a line.
func (t *Text) Line(format string, args ...any) { fmt.Fprintf(t, format+"\n", args...) }

// More ends a list that was cut short.
func (t *Text) More(total int) {
	if total > Listed {
		t.Line("  … and %s more; --json lists them all", Grouped(total-Listed))
	}
}

// Number spells x as the flags ask.
func (t *Text) Number(x jsonout.Number) string {
	switch {
	case t.Numbers.Exact && t.Numbers.Digits > 0:
		return x.String() + " ≈ " + x.Decimal(t.Numbers.Digits)
	case t.Numbers.Exact:
		return x.String()
	case t.Numbers.Digits > 0:
		return x.Decimal(t.Numbers.Digits)
	}
	return string(jsonout.AppendNumber(nil, x))
}

// Point spells (x, y).
func (t *Text) Point(x, y jsonout.Number) string { return "(" + t.Number(x) + ", " + t.Number(y) + ")" }

// Grouped writes a count with commas.
func Grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", Grouped(n/1000), n%1000)
}

// Count writes "1 vertex" or "2 vertices".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Grouped(n) + " " + many
}

// RowName is a row's name, or its number if it has none. Control characters would
// act on a terminal, so they are replaced.
func RowName(t *table.Table, row int) string {
	if t.Names == nil || t.Names[row] == "" {
		return strconv.Itoa(row)
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, t.Names[row])
}

// RowSet writes rows as {0, 3}, or as {0 North, 3 Quay} if they have names.
func RowSet(t *table.Table, rows []int) string {
	var parts []string
	for _, row := range rows[:min(len(rows), Listed)] {
		part := strconv.Itoa(row)
		if name := RowName(t, row); !isDigits(name) {
			part += " " + name
		}
		parts = append(parts, part)
	}
	if len(rows) > Listed {
		parts = append(parts, "… "+Grouped(len(rows))+" in all")
	}
	return "{" + strings.Join(parts, ", ") + "}"
}

func isDigits(text string) bool { return strings.Trim(text, "0123456789") == "" }

// ListSome writes the first few of a number of items, unless there are none.
func ListSome[T any](t *Text, heading string, items iter.Seq[T], total int, spell func(T) string) {
	shown := 0
	for item := range items {
		if shown == 0 {
			t.Line("\n%s", heading)
		}
		t.Line("  %s", spell(item))
		if shown++; shown == Listed {
			break
		}
	}
	t.More(total)
}

// Located lists the answers to --locate, if it was given.
func (t *Text) Located(heading string, located [][]int, spell func([]int) string) {
	if located == nil {
		return
	}
	t.Line("\n%s", heading)
	for i, members := range located[:min(len(located), Listed)] {
		t.Line("  %d  %s", i, spell(members))
	}
	t.More(len(located))
}
