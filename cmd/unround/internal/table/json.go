package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"
)

const maxJSONKeys = 1000

// A jsonRecord is one row of JSON or GeoJSON. Its cells last only until the next record is read.
type jsonRecord struct {
	cells     jsonObject
	line      int
	isArray   bool
	isLocated bool       // it is a feature or a geometry
	geometry  jsonObject // of such a one
}

// readJSON reads an array of objects or of arrays, a GeoJSON object, or one object a line.
// It goes over the text twice, because any record may bring a new column.
func (b *builder) readJSON(text string) error {
	headings, err := b.readJSONHeader(text)
	if err != nil {
		return err
	}
	columns, cells := map[string]int{}, make([]string, len(headings))
	for i, heading := range headings {
		columns[heading] = i
	}
	return (&jsonWalker{builder: b, text: text, isValid: true}).each(func(r jsonRecord) error {
		clear(cells)
		for _, cell := range r.cells {
			cells[columns[r.heading(cell)]] = cell.value.cell()
		}
		if b.opts.KeepProperties {
			b.properties = append(b.properties, r.properties())
		}
		if r.isLocated {
			var g geometry
			if err := g.addObject(r.geometry, 0); err != nil {
				return atLine(r.line, err)
			}
			return b.addGeometry(cells, g, r.line)
		}
		err := b.addRow(cells, nil, r.line)
		b.next.Feature++
		return err
	})
}

// readJSONHeader checks the syntax of the whole text, and binds the fields to the keys that it has.
func (b *builder) readJSONHeader(text string) (headings []string, _ error) {
	lastSeen, firstLine := map[string]*int{}, 0 // by heading, the last record that has it
	w := &jsonWalker{builder: b, text: text}
	err := w.each(func(r jsonRecord) error {
		firstLine, b.hasGeometry = cmp.Or(firstLine, r.line), b.hasGeometry || r.isLocated
		known := len(headings)
		for _, cell := range r.cells {
			heading := r.heading(cell)
			switch last := lastSeen[heading]; {
			case last == nil && len(headings) == maxJSONKeys:
				return atLine(r.line, fmt.Errorf("more keys than the limit of %d", maxJSONKeys))
			case last == nil:
				lastSeen[heading], headings = new(w.records), append(headings, strings.Clone(heading))
			case *last == w.records:
				b.warnOnce("line %d: the key %.40q is repeated in a record, and only its last value is read", r.line, heading)
			default:
				*last = w.records
			}
		}
		slices.Sort(headings[known:])
		return nil
	})
	if err != nil || firstLine == 0 {
		return nil, err
	}
	if slices.Contains(headings, positionKeys()[0]) {
		slices.Sort(headings)
		err = b.setLayout(len(headings))
	} else {
		err = b.setHeader(headings)
	}
	if err != nil {
		return nil, atLine(firstLine, err)
	}
	b.reserve(w.records)
	return headings, nil
}

// positionKeys name the cells of an array. They sort in order, and no key of an object has their heading.
var positionKeys = sync.OnceValue(func() []string {
	keys := make([]string, maxJSONKeys+1)
	for i := range keys {
		keys[i] = fmt.Sprintf("\x00%04d", i)
	}
	return keys
})

func (r *jsonRecord) heading(cell jsonMember) string {
	if r.isArray {
		return cell.key
	}
	return strings.TrimLeft(cell.key, "\x00")
}

// properties returns the cells in the order of their keys. They do not hold on to the file's text.
func (r *jsonRecord) properties() (kept []Property) {
	if r.isArray {
		return nil
	}
	for _, cell := range slices.Backward(r.cells) {
		kept = append(kept, Property{strings.Clone(cell.key), cell.value.canonical()})
	}
	slices.SortStableFunc(kept, func(p, q Property) int { return cmp.Compare(p.Key, q.Key) })
	return slices.CompactFunc(kept, func(p, q Property) bool { return p.Key == q.Key })
}

// row visits a value as a record.
func (w *jsonWalker) row(value jsonValue, line int) error {
	w.members = w.members[:0]
	switch value[0] {
	case '{':
		w.members = value.appendMembers(w.members)
		return w.objectRow(w.members, line)
	case '[':
		for i, cell := range value.items() {
			if w.members = append(w.members, jsonMember{positionKeys()[i], cell}); i == maxJSONKeys {
				break
			}
		}
		return w.visit(jsonRecord{cells: w.members, line: line, isArray: true})
	}
	return atLine(line, errors.New("a row must be an object or an array"))
}

func (w *jsonWalker) objectRow(object jsonObject, line int) error {
	if isGeometry(object) || isFeature(object) {
		return w.feature(object, line)
	}
	return w.visit(jsonRecord{cells: object, line: line})
}

// jsonStart tells JSON from a title in brackets.
var jsonStart = regexp.MustCompile(`^(\{\s*["}]|\[\s*[\[{\]])`)

// jsonPreamble is comments, or the opening of a Markdown fence, above JSON.
var jsonPreamble = regexp.MustCompile("^(\\s*(//|#|```).*\n)*\\s*")

// bareJSON returns the JSON in a text, on the lines where it was, and false if there is none.
func bareJSON(text string) (string, bool) {
	preamble := jsonPreamble.FindString(text[:min(len(text), 1<<13)])
	rest := strings.TrimSpace(text[len(preamble):])
	switch {
	case !jsonStart.MatchString(rest[:min(len(rest), 256)]):
		return "", false
	case strings.TrimSpace(preamble) == "":
		return text, true
	}
	return strings.Repeat("\n", strings.Count(preamble, "\n")) + strings.TrimSuffix(rest, "```"), true
}
