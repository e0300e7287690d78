package table

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// A jsonWalker finds the records of a text, each with its line. It streams an array, or the
// features of an object, and takes any other value whole.
type jsonWalker struct {
	*builder
	text         string
	isValid      bool // an earlier walk has checked the syntax
	offset, line int  // the line is that of the offset
	visit        func(jsonRecord) error

	records, lastLine int // how many have been met, and where the last one started

	// These are reused from record to record.
	outer, members jsonObject
	bytes          []byte
}

func (w *jsonWalker) each(visit func(jsonRecord) error) (err error) {
	for w.visit, w.line = visit, 1; err == nil; {
		switch next := w.peek(); {
		case w.offset == len(w.text):
			return nil
		case next == ',':
			w.offset++
		case next == '[':
			err = w.elements()
		case next == '{':
			err = w.object()
		default:
			err = w.expected("an array or an object")
		}
	}
	return err
}

// peek passes over white space, and returns the next byte, or 0 at the end.
func (w *jsonWalker) peek() byte {
	for ; w.offset < len(w.text); w.offset++ {
		if c := w.text[w.offset]; c == '\n' {
			w.line++
		} else if !isJSONSpace(c) {
			return c
		}
	}
	return 0
}

func (w *jsonWalker) take(c byte) bool {
	if w.peek() != c {
		return false
	}
	w.offset++
	return true
}

func (w *jsonWalker) expected(what string) error {
	if w.offset == len(w.text) {
		return w.endsTooSoon()
	}
	return atLine(w.line, fmt.Errorf("expected %s, but found %.1q", what, w.text[w.offset:]))
}

func (w *jsonWalker) endsTooSoon() error {
	return atLine(1+strings.Count(strings.TrimRight(w.text, " \t\n"), "\n"), errors.New("the JSON ends too soon"))
}

// list calls item for each part of the array or object that opens at the offset.
func (w *jsonWalker) list(closing byte, item func() error) error {
	if w.offset++; w.take(closing) {
		return nil
	}
	for {
		w.peek()
		if err := item(); err != nil || w.take(closing) {
			return err
		}
		if !w.take(',') {
			return w.expected(fmt.Sprintf(`"," or "%c"`, closing))
		}
	}
}

// value takes the next value whole.
func (w *jsonWalker) value() (jsonValue, error) {
	w.peek()
	rest := w.text[w.offset:min(len(w.text), w.offset+maxRecordBytes+1)]
	value := firstJSON(rest)
	if !w.isValid && (len(value) > maxRecordBytes || !w.check(value)) {
		return "", w.syntaxError(rest)
	}
	w.offset, w.line = w.offset+len(value), w.line+strings.Count(string(value), "\n")
	return value, nil
}

func (w *jsonWalker) check(value jsonValue) bool {
	w.bytes = append(w.bytes[:0], value...)
	return json.Valid(w.bytes)
}

// syntaxError says what is wrong with the value that starts a text, which is at the offset.
func (w *jsonWalker) syntaxError(text string) error {
	var raw json.RawMessage
	err := json.NewDecoder(strings.NewReader(text)).Decode(&raw)
	syntax, isSyntax := errors.AsType[*json.SyntaxError](err)
	switch {
	case isSyntax:
		at := max(syntax.Offset-1, 0)
		for _, word := range []string{"NaN", "Infinity"} { // as Python writes them
			if strings.HasPrefix(text[at:], word) {
				err = fmt.Errorf("%s is not a finite number", word)
			}
		}
		return atLine(w.line+strings.Count(text[:at], "\n"), err)
	case err == nil && len(raw) <= maxRecordBytes:
		// A number or a word runs on into something else.
		w.offset += len(raw)
		return w.expected("the end of the value")
	case len(text) <= maxRecordBytes && (errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)):
		return w.endsTooSoon()
	}
	return atLine(w.line, fmt.Errorf("a record is longer than the limit of %d bytes", maxRecordBytes))
}

// elements reads an array of records.
func (w *jsonWalker) elements() error {
	return w.list(']', func() error {
		line := w.line
		value, err := w.value()
		if err == nil {
			err = w.row(value, line)
		}
		return w.count(err, line)
	})
}

// object reads one that is a record, or that has a list of features.
func (w *jsonWalker) object() error {
	start, line, streamed := w.offset, w.line, false
	w.outer = w.outer[:0]
	err := w.list('}', func() error {
		if w.peek() != '"' {
			return w.expected("a key in quotes")
		}
		quoted, err := w.value()
		if err != nil {
			return err
		}
		if !w.take(':') {
			return w.expected(`":"`)
		}
		key := quoted.text()
		if key == "features" && w.peek() == '[' && (streamed || w.outer.get("type").text() == "FeatureCollection" || !w.isRow(w.text[start:])) {
			streamed = true
			return w.elements()
		}
		value, err := w.value()
		w.outer = append(w.outer, jsonMember{key, value})
		return err
	})
	if err != nil {
		return err
	}
	if err := w.setCRS(w.outer, line); err != nil || streamed {
		return err
	}
	return w.count(w.objectRow(w.outer, line), line)
}

// isRow reports whether the object that starts a text has a row's fields, and is not just round a list of features.
func (w *jsonWalker) isRow(text string) bool {
	value := firstJSON(text[:min(len(text), MaxLineBytes)])
	if !w.check(value) {
		return false
	}
	var keys []string
	object := value.appendMembers(nil)
	for _, member := range object[:min(len(object), maxJSONKeys)] {
		keys = append(keys, member.key)
	}
	fields, _ := w.recognised(keys)
	return len(object) <= maxJSONKeys && (fields > 0 || object.get("geometry") != "" || object.get("coordinates") != "")
}

// count follows each record, and numbers it in its error if its line does not say which it is.
func (w *jsonWalker) count(err error, line int) error {
	if placed, ok := errors.AsType[*placedError](err); ok && line == w.lastLine {
		placed.place.record = w.records
	}
	w.records, w.lastLine = w.records+1, line
	return err
}
