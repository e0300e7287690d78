package table

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
)

func TestBrokenJSONIsPlaced(t *testing.T) {
	for text, want := range map[string]string{
		"[[1, 2],\n[3,\n4 5]]":                     "line 3: invalid character '5' after array element",
		"[[1, 2]\n\n[3, 4]]":                       `line 3: expected "," or "]", but found "["`,
		"[[1, 2], [3, 4], [5, .6]]":                "line 1, record 2: invalid character '.' looking for beginning of value",
		"[[1, 2],\n[-Infinity, NaN]]":              "line 2: Infinity is not a finite number",
		"[[1, 2],\n]":                              "line 2: invalid character ']' looking for beginning of value",
		"{\"x\": 1,\ny: 2}":                        `line 2: expected a key in quotes, but found "y"`,
		"{\"x\" 1}":                                `line 1: expected ":", but found "1"`,
		"{\"x\": 1, \"y\": 2px}":                   `line 1: expected the end of the value, but found "p"`,
		"{\"x\": 1, \"y\": 2}\nthat is all":        `line 2: expected an array or an object, but found "t"`,
		"{\"x\": 1, \"y\": 2,\n\"name\": \"a\n\"}": `line 2: invalid character '\n' in string literal`,
		"{\"x\": 1,\n\"name\": \"a\\":              "line 2: the JSON ends too soon",
		"[[1, 2],\n[3, 4]\n\n":                     "line 2: the JSON ends too soon",
	} {
		_, err := read(t, text, Options{})
		require.EqualError(t, err, "in: "+want, text)
	}
}

func TestARepeatedKeyIsNamed(t *testing.T) {
	table, err := read(t, "{\"x\": 1, \"y\": 2}\n"+`{"x": 3, "y": 4, "\u0078": 5}`, Options{KeepProperties: true})
	require.NoError(t, err)
	require.Equal(t, "1 2 _; 5 4 _", spell(table))
	require.Equal(t, []Property{{"x", "5"}, {"y", "4"}}, table.Properties(1))
	require.Equal(t, []string{`in: line 2: the key "x" is repeated in a record, and only its last value is read`}, table.Warnings)
}

// FuzzJSONInPlace holds the walker and the parts of a value against encoding/json.
func FuzzJSONInPlace(f *testing.F) {
	for _, text := range []string{
		`{"a\"]": [1, -2.5e3, null, true], "b" : {"c": "\\", "c": "\u00e9,:"}, "": [[], {}]}`, "[ 1 ,\t\"x\"\r\n]", `[1 2]`, `{"a":1,}`, `[1}`, `["a]`,
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = "[[" + text + "]]"
		w := &jsonWalker{builder: &builder{Table: &Table{}}, text: text, line: 1}
		err := w.list(']', func() error { _, err := w.value(); return err })
		valid := json.Valid([]byte(text))
		if w.peek(); strings.Count(text, "[")+strings.Count(text, "{") < 10_000 {
			require.Equal(t, valid, err == nil && w.offset == len(text), err)
		}
		if valid && utf8.ValidString(text) {
			require.Equal(t, jsonValue(text).canonical(), asJSON(takeApart(jsonValue(text))))
		}
	})
}

func takeApart(v jsonValue) any {
	switch v[0] {
	case '[':
		list := []any{}
		for _, item := range v.items() {
			list = append(list, takeApart(item))
		}
		return list
	case '{':
		object := map[string]any{}
		for _, member := range v.appendMembers(nil) {
			object[member.key] = takeApart(member.value)
		}
		return object
	case '"':
		return v.text()
	}
	return json.RawMessage(v)
}
