package report

import (
	"fmt"
	"iter"
	"strconv"
	"strings"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// Facts are the notes of a page.
type Facts = iter.Seq[picture.Fact]

// noteMembers is how many rows a note lists.
const noteMembers = 200

// MostWithLongForms is the most rows whose page has exact forms, where each takes a thousand characters.
const MostWithLongForms = 500

// MemberList writes rows or sites as "0 North, 3 Quay".
func MemberList(members []int, name func(int) string) string {
	list := JoinEach(members[:min(len(members), noteMembers)], ", ", func(member int) string {
		if name == nil || isDigits(name(member)) {
			return strconv.Itoa(member)
		}
		return strconv.Itoa(member) + " " + name(member)
	})
	if len(members) > noteMembers {
		list += ", … " + Grouped(len(members)) + " in all"
	}
	return "{" + list + "}"
}

// Equation writes a number exactly, and rounded as well if that differs.
func Equation(name string, x jsonout.Number) string {
	form, rounded := x.String(), Nearest(x)
	if form != rounded {
		return name + " = " + form + " ≈ " + rounded
	}
	return name + " = " + rounded
}

// Note tells all that a record says.
func (s Sheet) Note(r Record) string {
	lines := []string{fmt.Sprint(r.Kind, " ", r.Index)}
	if len(r.Members) > 0 {
		lines[0] += ", " + s.Members + " " + MemberList(r.Members, s.Name)
	}
	for i, text := range r.Texts {
		lines = append(lines, s.Texts[i]+": "+text)
	}
	for i, x := range r.Numbers {
		if s.Rounded {
			lines = append(lines, s.Numbers[i]+" ≈ "+Nearest(x))
		} else {
			lines = append(lines, Equation(s.Numbers[i], x))
		}
	}
	return strings.Join(lines, "\n")
}

// inView maps a point whose coordinates are both a Rat, a Quad or an Algebraic.
func inView(view picture.View, x, y jsonout.Number) picture.Point {
	switch x := x.(type) {
	case exact.Rat:
		return view.Point(predicates.Point{X: x, Y: y.(exact.Rat)})
	case lazy:
		return view.Algebraics(x.value(), y.(lazy).value())
	case exact.Quad:
		return view.Quads(x, y.(exact.Quad))
	default:
		return view.Algebraics(x.(exact.Algebraic), y.(exact.Algebraic))
	}
}

// PlanarFacts tells of records whose first numbers are x and y.
func (s Sheet) PlanarFacts(view picture.View, located RecordList) Facts {
	return Deferred(picture.DeferredFact, located, func(_ int, describe func() Record) (picture.Fact, bool) {
		r := describe()
		return picture.Fact{At: inView(view, r.Numbers[0], r.Numbers[1]), Text: s.Note(r)}, true
	})
}

// RowFacts tells of each row, at the point that its first two fields give.
func RowFacts(view picture.View, t *table.Table, fields ...string) Facts {
	return Deferred(picture.DeferredFact, Indexes(t.Len()), func(_, row int) (picture.Fact, bool) {
		at := predicates.Point{X: t.Column(fields[0]).Value(row), Y: t.Column(fields[1]).Value(row)}
		return picture.Fact{At: view.Point(at), Text: RowNote(t, row, fields...)}, true
	})
}

// RowNote gives some fields of a row exactly.
func RowNote(t *table.Table, row int, fields ...string) string {
	text := "row " + strings.Trim(MemberList([]int{row}, NamesOf(t)), "{}")
	for _, field := range fields {
		if x, ok := t.Column(field).At(row); ok {
			text += "\n" + Equation(field, x)
		}
	}
	return text
}
