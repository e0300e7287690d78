package table

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"maps"
	"regexp"
	"slices"
	"strings"
)

// A jsonRecord is one row of JSON or GeoJSON, with its cells as text.
type jsonRecord struct {
	cells      map[string]string
	line       int
	geometry   *geometry // or nil
	properties map[string]any
}

// readJSON reads an array of objects or of arrays, a GeoJSON object, or one object a line.
// It goes over the text twice, because any record may bring a new column.
func (b *builder) readJSON(text string) error {
	var headings []string
	firstLine := 0
	if err := b.eachJSONRecord(text, func(r jsonRecord) error {
		firstLine, b.hasGeometry = cmp.Or(firstLine, r.line), b.hasGeometry || r.geometry != nil
		for _, key := range slices.Sorted(maps.Keys(r.cells)) {
			if !slices.Contains(headings, key) {
				headings = append(headings, key)
			}
		}
		if len(headings) > maxJSONKeys {
			return atLine(r.line, fmt.Errorf("more keys than the limit of %d", maxJSONKeys))
		}
		return nil
	}); err != nil || firstLine == 0 {
		return err
	}
	var err error
	if slices.Contains(headings, positionKey(0)) {
		slices.Sort(headings)
		err = b.setLayout(len(headings))
	} else {
		err = b.setHeader(headings)
	}
	if err != nil {
		return atLine(firstLine, err)
	}
	cells := make([]string, len(headings))
	return b.eachJSONRecord(text, func(r jsonRecord) error {
		for i, heading := range headings {
			cells[i] = r.cells[heading]
		}
		if b.opts.KeepProperties {
			var kept []Property
			for _, key := range slices.Sorted(maps.Keys(r.properties)) {
				kept = append(kept, Property{key, asJSON(r.properties[key])})
			}
			b.properties = append(b.properties, kept)
		}
		if r.geometry != nil {
			return b.addGeometry(cells, *r.geometry, r.line)
		}
		err := b.addRow(cells, nil, r.line)
		b.next.Feature++
		return err
	})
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

const maxJSONKeys = 1000

// positionKey names a cell of an array. No key of an object is taken for one, and they sort in order.
func positionKey(i int) string { return fmt.Sprintf("\x00%04d", i) }

type jsonWalker struct {
	*builder
	text         string
	offset, line int // the line is that of the offset
	visit        func(jsonRecord) error

	records, lastLine int // how many have been met, and where the last one started
}

func (b *builder) eachJSONRecord(text string, visit func(jsonRecord) error) error {
	w := &jsonWalker{builder: b, text: text, line: 1, visit: visit}
	for w.skipSpace(); w.offset < len(text); w.skipSpace() {
		if err := w.topLevel(); err != nil {
			return err
		}
	}
	return nil
}

func (w *jsonWalker) advance(to int) {
	to = min(max(to, w.offset), len(w.text))
	w.line, w.offset = w.line+strings.Count(w.text[w.offset:to], "\n"), to
}

func (w *jsonWalker) skipSpace() {
	w.advance(len(w.text) - len(strings.TrimLeft(w.text[w.offset:], " \t\n,")))
}

// A rationedReader lets its decoder get only so far past the last whole value. A decoded value
// takes many times the room of its text.
type rationedReader struct {
	*strings.Reader
	decoder *json.Decoder
}

func (r *rationedReader) Read(p []byte) (int, error) {
	ration := r.decoder.InputOffset() + maxRecordBytes - (r.Size() - int64(r.Len()))
	if ration <= 0 {
		return 0, fmt.Errorf("a record is longer than the limit of %d bytes", maxRecordBytes)
	}
	return r.Reader.Read(p[:min(int64(len(p)), ration)])
}

// topLevel reads one value. It streams an array, or the features of an object, so that
// each record has its line and the file is never all in memory twice.
func (w *jsonWalker) topLevel() error {
	start, startLine := w.offset, w.line
	source := &rationedReader{Reader: strings.NewReader(w.text[start:])}
	decoder := json.NewDecoder(source)
	source.decoder = decoder
	decoder.UseNumber()
	fail := func(err error) error {
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			w.advance(len(strings.TrimSpace(w.text)))
			return atLine(w.line, errors.New("the JSON ends too soon"))
		}
		w.advance(start + int(decoder.InputOffset()))
		w.skipSpace()
		return atLine(w.line, err)
	}
	elements := func() error {
		for decoder.More() {
			w.advance(start + int(decoder.InputOffset()))
			w.skipSpace()
			var value any
			if err := decoder.Decode(&value); err != nil {
				return fail(err)
			}
			if err := w.record(value, w.line); err != nil {
				return err
			}
		}
		if _, err := decoder.Token(); err != nil {
			return fail(err)
		}
		return nil
	}
	opening, err := decoder.Token()
	switch {
	case err != nil:
		return fail(err)
	case opening == json.Delim('['):
		err = elements()
	case opening == json.Delim('{'):
		object, streamed := map[string]any{}, false
		for err == nil && decoder.More() {
			key, keyErr := decoder.Token()
			var value any
			if keyErr == nil && key == "features" && (object["type"] == "FeatureCollection" || !w.isRow(w.text[start:])) {
				if value, keyErr = decoder.Token(); value == json.Delim('[') {
					streamed, err = true, elements()
				}
			} else if keyErr == nil {
				keyErr = decoder.Decode(&value)
			}
			if object[fmt.Sprint(key)] = value; keyErr != nil {
				return fail(keyErr)
			}
		}
		if err != nil {
			return err
		}
		if _, err = decoder.Token(); err != nil {
			return fail(err)
		}
		if err = w.setCRS(object["crs"], startLine); err == nil && !streamed {
			err = w.record(object, startLine)
		}
	default:
		return fail(errors.New("expected an array or an object"))
	}
	w.advance(start + int(decoder.InputOffset()))
	return err
}

// isRow reports whether the object that starts a text has a row's fields, and is not just round a list of features.
func (w *jsonWalker) isRow(text string) bool {
	var object map[string]json.RawMessage
	if json.NewDecoder(strings.NewReader(text[:min(len(text), MaxLineBytes)])).Decode(&object) != nil || len(object) > maxJSONKeys {
		return false
	}
	fields, _ := w.recognised(slices.Collect(maps.Keys(object)))
	return fields > 0 || object["geometry"] != nil || object["coordinates"] != nil
}

func (w *jsonWalker) setCRS(value any, line int) error {
	crs, ok := value.(map[string]any)
	if !ok {
		return nil
	}
	if w.CRS != "" && w.CRS != asJSON(crs) {
		return atLine(line, errors.New("the crs here differs from another in the file; transform all the rows to one"))
	}
	w.CRS = asJSON(crs)
	return nil
}

func cellText(value any) string {
	switch value := value.(type) {
	case nil:
		return ""
	case map[string]any, []any:
		return "(nested)"
	default:
		return strings.TrimSpace(fmt.Sprint(value))
	}
}

// record visits a value as a row, and numbers it in an error if its line does not say which it is.
func (w *jsonWalker) record(value any, line int) error {
	err := w.row(value, line)
	if placed, ok := errors.AsType[*placedError](err); ok && line == w.lastLine {
		placed.place.record = w.records
	}
	w.records, w.lastLine = w.records+1, line
	return err
}

func (w *jsonWalker) row(value any, line int) error {
	cells := map[string]string{}
	properties, _ := value.(map[string]any)
	switch value := value.(type) {
	case []any:
		for i, cell := range value[:min(len(value), maxJSONKeys+1)] {
			cells[positionKey(i)] = cellText(cell)
		}
	case map[string]any:
		if isGeometry(value) || isFeature(value) {
			return w.feature(value, line)
		}
		for key, cell := range value {
			cells[strings.TrimLeft(key, "\x00")] = cellText(cell)
		}
	default:
		return atLine(line, errors.New("a row must be an object or an array"))
	}
	return w.visit(jsonRecord{cells: cells, line: line, properties: properties})
}
