package table

import (
	"fmt"
	"slices"
	"strings"
)

// likelyWords hint that a column was meant for a field. The first may be misspelt.
var likelyWords = []struct {
	field string
	words []string
}{{"w", []string{"weight", "pop", "demand"}}, {"r", []string{"radius", "range", "reach"}}}

// warnOfHeadings speaks up where a header can be read, but perhaps not as it was meant.
func (b *builder) warnOfHeadings(headings []string) {
	var ignored []string
	for i, heading := range headings {
		at := slices.IndexFunc(b.bindings, func(bound binding) bool { return bound.at == i })
		if at < 0 && i != b.nameAt {
			ignored = append(ignored, heading)
		} else if at >= 0 && b.bindings[at].Name == "y" && strings.HasPrefix(plain(heading), "lat") && b.opts.Columns["y"] == "" {
			b.Warn("longitude and latitude are taken as x and y of a flat plane")
		}
	}
	for _, likely := range likelyWords {
		at := slices.IndexFunc(ignored, func(heading string) bool {
			return resembles(plain(heading), likely.words[0]) || slices.ContainsFunc(likely.words, func(word string) bool { return strings.HasPrefix(plain(heading), word) })
		})
		if at >= 0 && b.schema.Has(likely.field) && b.columns[likely.field] == nil {
			b.Warn("column %q is ignored; if it holds the %s, add --column %s=%s", ignored[at], likely.words[0], likely.field, ignored[at])
		}
	}
	if ignored != nil && b.schema.Has("y") && b.columns["x"] != nil && b.columns["y"] == nil {
		b.Warn("there is no column y, so the rows lie on a line; if one of %s is y, add --column y=NAME", quoteAll(ignored))
	}
}

func (b *builder) warnOfTotal() {
	last, labels := b.Len()-1, []string{b.lastLead}
	if b.Names != nil {
		labels = append(labels, b.Names[last])
	}
	isTotal := func(label string) bool {
		return slices.Contains([]string{"total", "totals", "grandtotal", "sum"}, plain(label))
	}
	if at := slices.IndexFunc(labels, isTotal); at >= 0 {
		b.Warn("line %d, %q, looks like a total but is taken as a row", b.Line(last), labels[at])
	}
}

// lengthUnits gives the short form of each unit that a heading may have in brackets.
var lengthUnits = map[string]string{
	"mm": "mm", "cm": "cm", "m": "m", "km": "km", "in": "in", "ft": "ft", "mi": "mi", "px": "px", "deg": "deg", "°": "deg",
	"metres": "m", "meters": "m", "kilometres": "km", "kilometers": "km", "inches": "in", "feet": "ft", "miles": "mi", "pixels": "px", "degrees": "deg",
}

func unitOf(heading string) string {
	at := strings.IndexAny(heading, brackets)
	if at <= 0 {
		return ""
	}
	return strings.ToLower(strings.Trim(heading[at:], brackets+")]）. "))
}

// checkUnits compares the units in brackets, since no number is converted.
func (b *builder) checkUnits() error {
	var first string
	for _, bound := range b.bindings {
		unit := unitOf(bound.heading)
		if hemispheres[bound.Name] != "" && slices.Contains([]string{"rad", "radian", "radians"}, unit) {
			return fmt.Errorf("column %q is in radians, but degrees are needed", bound.heading)
		}
		switch {
		case lengthUnits[unit] == "" || bound.Name == "w":
		case first == "":
			first = bound.heading
		case lengthUnits[unit] != lengthUnits[unitOf(first)]:
			b.Warn("columns %q and %q have different units, and neither is converted", first, bound.heading)
			return nil
		}
	}
	return nil
}

// resembles reports whether a heading holds a word or is within two edits of it.
func resembles(heading, word string) bool {
	if strings.Contains(heading, word) {
		return true
	}
	edits := make([]int, len(word)+1)
	for j := range edits {
		edits[j] = j
	}
	for i := range len(heading) {
		diagonal := edits[0]
		edits[0] = i + 1
		for j := range len(word) {
			if heading[i] != word[j] {
				diagonal++
			}
			diagonal, edits[j+1] = edits[j+1], min(diagonal, edits[j]+1, edits[j+1]+1)
		}
	}
	return edits[len(word)] <= 2
}
