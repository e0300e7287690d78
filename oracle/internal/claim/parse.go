// Package claim reads the JSON of another solver's answer. It keeps the text and a flat list of its
// values, and converts a value only when the judge asks for it.
package claim

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strings"
)

// A token is one value. Those within a list or object follow it, up to next.
type token struct {
	from, to       int32 // in the text
	keyFrom, keyTo int32 // with its quotes, if it is a field
	next           int32
}

type document struct {
	text    string
	tokens  []token
	escapes bool // some string has one
	at      int  // while parsing

	firstNotFinite int32 // a token, or 0
}

// deepest is far more nesting than any answer has.
const deepest = 200

// Parse reads one JSON object.
func Parse(text string) (Value, error) {
	if len(text) >= math.MaxInt32 {
		return Value{}, errors.New("it is longer than 2 GB")
	}
	// Every value but the whole follows a comma or an opening bracket.
	head := text[:min(len(text), 1<<19)]
	values := 1 + strings.Count(head, ",") + strings.Count(head, "[") + strings.Count(head, "{")
	d := &document{text: strings.TrimPrefix(text, "\ufeff"), tokens: make([]token, 0, values)}
	ok := d.value(0, 0, 0)
	if d.peek(); ok && d.at == len(d.text) && d.text[d.tokens[0].from] == '{' {
		return Value{d, 0}, nil
	}
	return Value{}, explain(d.text)
}

// explain leaves the wording of a syntax error to encoding/json.
func explain(text string) error {
	if strings.TrimSpace(text) == "" {
		return errors.New("it is empty")
	}
	var first json.RawMessage
	decoder := json.NewDecoder(strings.NewReader(text))
	err := decoder.Decode(&first)
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		err = fmt.Errorf("line %d: %w", 1+strings.Count(text[:min(int(syntax.Offset), len(text))], "\n"), err)
	}
	switch {
	case err != nil:
		return fmt.Errorf("it is not JSON: %w", err)
	case first[0] == '{' && strings.TrimSpace(text[decoder.InputOffset():]) == "":
		return fmt.Errorf("it is nested more than %d deep", deepest)
	}
	return errors.New("it is not one JSON object")
}

// peek passes over spaces, and returns the next byte or 0.
func (d *document) peek() byte {
	for ; d.at < len(d.text); d.at++ {
		if c := d.text[d.at]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

// take passes over the next byte if it is c.
func (d *document) take(c byte) bool {
	if d.at < len(d.text) && d.text[d.at] == c {
		d.at++
		return true
	}
	return false
}

func (d *document) punctuation(c byte) bool { return d.peek() == c && d.take(c) }

func (d *document) word(word string) bool {
	ok := strings.HasPrefix(d.text[d.at:], word)
	d.at = min(d.at+len(word), len(d.text))
	return ok
}

func (d *document) value(keyFrom, keyTo, depth int) (ok bool) {
	first, index := d.peek(), len(d.tokens)
	d.tokens = append(d.tokens, token{from: int32(d.at), keyFrom: int32(keyFrom), keyTo: int32(keyTo)})
	switch first {
	case '{', '[':
		ok = depth < deepest && d.members(first+2, depth+1) // in ASCII, that closes it
	case '"':
		ok = d.quoted()
	case 't':
		ok = d.word("true")
	case 'f':
		ok = d.word("false")
	case 'n':
		ok = d.word("null")
	case 'N', 'I':
		ok = d.notFinite()
	default:
		ok = d.number()
	}
	d.tokens[index].to, d.tokens[index].next = int32(d.at), int32(len(d.tokens))
	return ok
}

func (d *document) members(closing byte, depth int) bool {
	if d.at++; d.punctuation(closing) {
		return true
	}
	for {
		var keyFrom, keyTo int
		if closing == '}' {
			d.peek()
			if keyFrom = d.at; !d.quoted() {
				return false
			}
			if keyTo = d.at; !d.punctuation(':') {
				return false
			}
		}
		if !d.value(keyFrom, keyTo, depth) {
			return false
		}
		if !d.punctuation(',') {
			return d.take(closing)
		}
	}
}

func (d *document) quoted() bool {
	from, plain := d.at, true
	if !d.take('"') {
		return false
	}
	for ; d.at < len(d.text); d.at++ {
		switch c := d.text[d.at]; {
		case c == '"':
			d.at++
			return plain || json.Valid([]byte(d.text[from:d.at]))
		case c == '\\':
			d.at, plain, d.escapes = d.at+1, false, true
		case c < ' ':
			return false
		}
	}
	d.at = len(d.text)
	return false
}

func (d *document) digits() bool {
	first := d.at
	for d.at < len(d.text) && d.text[d.at]-'0' < 10 {
		d.at++
	}
	return d.at > first
}

// notFinite takes the words that Python and others print, though JSON has none, so that they can be judged wrong.
func (d *document) notFinite() bool {
	if d.firstNotFinite == 0 {
		d.firstNotFinite = int32(len(d.tokens) - 1)
	}
	if d.text[d.at] == 'N' {
		return d.word("NaN")
	}
	return d.word("Infinity")
}

func (d *document) number() bool {
	if d.take('-') && d.at < len(d.text) && d.text[d.at] == 'I' {
		return d.notFinite()
	}
	ok := d.take('0') || d.digits()
	if ok && d.take('.') {
		ok = d.digits()
	}
	if ok && (d.take('e') || d.take('E')) {
		_ = d.take('+') || d.take('-')
		ok = d.digits()
	}
	return ok
}
