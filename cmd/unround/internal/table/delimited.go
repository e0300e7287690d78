package table

import (
	"context"
	"slices"
	"strconv"
	"strings"
)

// separators are tried in this order. A file that has the earlier ones may hold
// commas and spaces within its cells.
var separators = []byte{'\t', ';', '|', ',', spaces}

// readDelimited reads CSV and its relatives.
func (b *builder) readDelimited(ctx context.Context, text string) error {
	s := &scanner{rest: text}
	if err := b.findStart(s); err != nil {
		return err
	}
	b.skipUnits(s)
	b.marks.semicolonSource = s.separator == ';'
	b.reserve(min(strings.Count(s.rest, "\n")+1, len(s.rest)/(2*len(b.bindings))+1))
	if err := b.readPlain(ctx, s); err != nil {
		return err
	}
	for !s.done() {
		if first := s.rest[0]; (first < '0' || first > '9') && b.skipsComment(s) {
			continue
		}
		cells, line, err := s.record()
		if err == nil && !allEmpty(cells) {
			err = b.addRecord(cells, line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func isComment(line string) bool {
	line = strings.TrimLeft(line, " \t")
	return strings.HasPrefix(line, "#") || strings.HasPrefix(line, "//") || strings.HasPrefix(line, "```")
}

// skipsComment passes over the next line if it is a comment. A name may start with
// # too, so a line that reads as a whole row is one.
func (b *builder) skipsComment(s *scanner) bool {
	if !isComment(s.peekLine()) {
		return false
	}
	trial := *s
	cells, line, err := trial.record()
	switch {
	case err != nil:
	case len(cells) <= b.width && b.readsAsRow(cells):
		b.warnOnce("line %d starts like a comment but reads as a row, so it is taken as one", line)
		return false
	case b.readsAsRow(cells), len(cells) == b.width && s.separator != spaces && slices.ContainsFunc(cells, isNumber) && !strings.HasPrefix(cells[0], "# "):
		b.passedOver = append(b.passedOver, strconv.Itoa(line))
	}
	s.nextLine()
	return true
}

func (b *builder) readsAsRow(cells []string) bool {
	if b.hasGeometry {
		return startsGeometry(cellAt(cells, b.geometryAt))
	}
	return !slices.ContainsFunc(b.bindings, func(bound binding) bool {
		return bound.at >= len(cells) || !isNumber(cells[bound.at]) && (cells[bound.at] != "" || !bound.Optional)
	})
}

// skipUnits takes a row of units under the header as part of the headings.
func (b *builder) skipUnits(s *scanner) {
	after := *s
	cells, line, err := after.record()
	unitAt := func(bound binding) string {
		return strings.ToLower(strings.Trim(cellAt(cells, bound.at), brackets+")]）. "))
	}
	if err != nil || b.hasGeometry || slices.ContainsFunc(b.bindings, func(bound binding) bool {
		return isNumber(unitAt(bound)) || isCoordinate(bound.Name) && lengthUnits[unitAt(bound)] == ""
	}) {
		return
	}
	for i, bound := range b.bindings {
		if name, _ := cutUnit(bound.heading); unitAt(bound) != "" {
			b.bindings[i].heading = name + " (" + unitAt(bound) + ")"
		}
	}
	b.Warn("line %d is taken as the units of the columns", line)
	*s = after
}
