package report

import (
	"context"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/stream"
	"github.com/unround/unround/cmd/unround/internal/table"
)

// A Sheet is the parts of an answer, one to a line.
type Sheet struct {
	Numbers, Texts []string // headings
	Members        string   // the heading of each record's list of rows or sites
	Name           func(member int) string
	Records        RecordList
	Rounded        bool // notes leave out the exact forms
}

// A Record is one part. Its numbers and texts follow the headings, and may stop short.
type Record struct {
	Kind    string
	Index   int
	Numbers []jsonout.Number
	Texts   []string
	Members []int
}

// A RecordList yields the functions that make records, so that the threads that write can share the work.
type RecordList = iter.Seq[func() Record]

// Numbers lists values of any types.
func Numbers(values ...jsonout.Number) []jsonout.Number { return values }

// NamesOf returns the names of rows, or nil if the input has none.
func NamesOf(t *table.Table) func(row int) string {
	if t.Names == nil {
		return nil
	}
	return func(row int) string { return t.Names[row] }
}

// IndexText leaves a negative index, which means none, empty.
func IndexText(index int) string {
	if index < 0 {
		return ""
	}
	return strconv.Itoa(index)
}

// inert keeps a spreadsheet from taking text for a formula.
func inert(text string) string {
	if start := strings.TrimSpace(text); start != "" && strings.ContainsRune("=+-@", rune(start[0])) {
		return "'" + text
	}
	return text
}

// JoinEach spells each member of a list.
func JoinEach(members []int, separator string, spell func(int) string) string {
	parts := make([]string, len(members))
	for i, member := range members {
		parts[i] = spell(member)
	}
	return strings.Join(parts, separator)
}

// A spelling is one form of numbers, with the ending of its columns' headings.
type spelling struct {
	suffix string
	spell  func([]byte, jsonout.Number) []byte
}

// Nearest spells a number as JSON does.
func Nearest(x jsonout.Number) string { return string(jsonout.AppendNumber(nil, x)) }

func spellings(opts jsonout.Options) []spelling {
	all := []spelling{{"", jsonout.AppendNumber}}
	if opts.Exact {
		all = append(all, spelling{"_exact", func(line []byte, x jsonout.Number) []byte { return appendCell(line, x.String()) }})
	}
	if opts.Digits > 0 {
		all = append(all, spelling{"_digits", func(line []byte, x jsonout.Number) []byte { return appendCell(line, x.Decimal(opts.Digits)) }})
	}
	return all
}

// WriteCSV writes the headings and the records.
func (s Sheet) WriteCSV(ctx context.Context, out io.Writer, opts jsonout.Options) error {
	forms := spellings(opts)
	if _, err := io.WriteString(out, strings.Join(s.headings(forms), ",")+"\n"); err != nil {
		return err
	}
	return stream.Write(ctx, out, opts.Jobs, s.Records, func(text []byte, r func() Record) []byte { return s.appendLine(text, r(), forms) })
}

func (s Sheet) headings(forms []spelling) []string {
	line := []string{"kind", "index"}
	for _, form := range forms {
		for _, heading := range s.Numbers {
			line = append(line, heading+form.suffix)
		}
	}
	if line = append(append(line, s.Texts...), s.Members); s.Name != nil {
		line = append(line, "names")
	}
	return line
}

func (s Sheet) appendLine(line []byte, r Record, forms []spelling) []byte {
	line = jsonout.AppendInt(append(append(line, r.Kind...), ','), r.Index)
	for _, form := range forms {
		for i := range s.Numbers {
			if line = append(line, ','); i < len(r.Numbers) && r.Numbers[i] != nil {
				line = form.spell(line, r.Numbers[i])
			}
		}
	}
	for i := range s.Texts {
		if line = append(line, ','); i < len(r.Texts) {
			line = appendCell(line, r.Texts[i])
		}
	}
	line = append(line, ',')
	for i, member := range r.Members {
		if i > 0 {
			line = append(line, ' ')
		}
		line = jsonout.AppendInt(line, member)
	}
	if s.Name != nil {
		line = appendCell(append(line, ','), JoinEach(r.Members, " | ", func(member int) string { return inert(s.Name(member)) }))
	}
	return append(line, '\n')
}

// appendCell quotes where encoding/csv would. That package's writer cannot share a table between threads.
func appendCell(line []byte, cell string) []byte {
	if first, _ := utf8.DecodeRuneInString(cell); !unicode.IsSpace(first) && !strings.ContainsAny(cell, ",\"\r\n") && cell != `\.` {
		return append(line, cell...)
	}
	return append(append(append(line, '"'), strings.ReplaceAll(cell, `"`, `""`)...), '"')
}

// Records makes a record of one kind of each item.
func Records[T any](kind string, items iter.Seq[T], describe func(T) Record) RecordList {
	return Numbered(items, func(index int, item T) (func() Record, bool) {
		return func() Record {
			r := describe(item)
			r.Kind, r.Index = kind, index
			return r
		}, true
	})
}

// Ready lists records that are already made.
func Ready(made iter.Seq[Record]) RecordList {
	return Numbered(made, func(_ int, r Record) (func() Record, bool) { return func() Record { return r }, true })
}

// LocatedRecords lists the answers to --locate.
func LocatedRecords(located [][]int) RecordList {
	return Records("located", slices.Values(located), func(members []int) Record { return Record{Members: members} })
}
