package problem

import (
	"context"
	"errors"
	"io"
	"iter"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/unround/unround/internal/jsonout"
	"github.com/unround/unround/internal/stream"
	"github.com/unround/unround/internal/table"
)

// A tabular is an Answer that fits one table.
type tabular interface {
	sheet() sheet
}

// A sheet is the parts of an answer, one to a line.
type sheet struct {
	numbers, texts []string // headings
	members        string   // the heading of each record's list of rows or sites
	name           func(member int) string
	records        recordList
	rounded        bool // notes leave out the exact forms
}

// A record is one part. Its numbers and texts follow the headings, and may stop short.
type record struct {
	kind    string
	index   int
	numbers []jsonout.Number
	texts   []string
	members []int
}

// A recordList yields the functions that make records, so that the threads that write can share the work.
type recordList = iter.Seq[func() record]

func numbers(values ...jsonout.Number) []jsonout.Number { return values }

// namesOf returns the names of rows, or nil if the input has none.
func namesOf(t *table.Table) func(row int) string {
	if t.Names == nil {
		return nil
	}
	return func(row int) string { return t.Names[row] }
}

// indexText leaves a negative index, which means none, empty.
func indexText(index int) string {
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

func joinEach(members []int, separator string, spell func(int) string) string {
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

func nearest(x jsonout.Number) string { return string(jsonout.AppendNumber(nil, x)) }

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

func writeCSV(ctx context.Context, out io.Writer, a Answer, s Settings) error {
	source, ok := a.(tabular)
	if !ok {
		return errors.New("this answer is not a table; write .json instead")
	}
	sh, forms := source.sheet(), spellings(s.Numbers)
	if _, err := io.WriteString(out, strings.Join(sh.headings(forms), ",")+"\n"); err != nil {
		return err
	}
	return stream.Write(ctx, out, s.Numbers.Jobs, sh.records, func(text []byte, r func() record) []byte { return sh.appendLine(text, r(), forms) })
}

func (s sheet) headings(forms []spelling) []string {
	line := []string{"kind", "index"}
	for _, form := range forms {
		for _, heading := range s.numbers {
			line = append(line, heading+form.suffix)
		}
	}
	if line = append(append(line, s.texts...), s.members); s.name != nil {
		line = append(line, "names")
	}
	return line
}

func (s sheet) appendLine(line []byte, r record, forms []spelling) []byte {
	line = jsonout.AppendInt(append(append(line, r.kind...), ','), r.index)
	for _, form := range forms {
		for i := range s.numbers {
			if line = append(line, ','); i < len(r.numbers) {
				line = form.spell(line, r.numbers[i])
			}
		}
	}
	for i := range s.texts {
		if line = append(line, ','); i < len(r.texts) {
			line = appendCell(line, r.texts[i])
		}
	}
	line = append(line, ',')
	for i, member := range r.members {
		if i > 0 {
			line = append(line, ' ')
		}
		line = jsonout.AppendInt(line, member)
	}
	if s.name != nil {
		line = appendCell(append(line, ','), joinEach(r.members, " | ", func(member int) string { return inert(s.name(member)) }))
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

// records makes a record of one kind of each item.
func records[T any](kind string, items iter.Seq[T], describe func(T) record) recordList {
	return numbered(items, func(index int, item T) (func() record, bool) {
		return func() record {
			r := describe(item)
			r.kind, r.index = kind, index
			return r
		}, true
	})
}

// ready lists records that are already made.
func ready(made iter.Seq[record]) recordList {
	return numbered(made, func(_ int, r record) (func() record, bool) { return func() record { return r }, true })
}
