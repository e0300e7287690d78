package table

import (
	"encoding/json"
	"iter"
	"slices"
	"strings"
)

// A jsonValue is the text of one valid value, or empty if there is none. It is taken apart in place,
// which is many times quicker and smaller than decoding it.
type jsonValue string

type jsonMember struct {
	key   string
	value jsonValue
}

// A jsonObject has its members in the order of the text.
type jsonObject []jsonMember

// get returns the last value of a key.
func (o jsonObject) get(key string) jsonValue {
	for _, member := range slices.Backward(o) {
		if member.key == key {
			return member.value
		}
	}
	return ""
}

func isJSONSpace(c byte) bool { return c == ' ' || c == '\n' || c == '\t' || c == '\r' }

// firstJSON returns the value that starts a text. It goes by quotes and brackets alone, and checks no syntax.
func firstJSON(text string) jsonValue {
	for i, depth := 0, 0; i < len(text); i++ {
		switch c := text[i]; c {
		case '"':
			for i++; i < len(text) && text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
			if depth == 0 {
				return jsonValue(text[:min(i+1, len(text))])
			}
		case '[', '{':
			depth++
		case ']', '}':
			if depth--; depth <= 0 {
				return jsonValue(text[:i+1+depth])
			}
		default:
			if depth == 0 && (c == ',' || isJSONSpace(c)) {
				return jsonValue(text[:i])
			}
		}
	}
	return jsonValue(text)
}

func (v jsonValue) opens(c byte) bool { return v != "" && v[0] == c }

func (v jsonValue) isNull() bool { return v == "" || v == "null" }

// items yields the parts of an array, or the keys and values of an object by turns.
func (v jsonValue) items() iter.Seq2[int, jsonValue] {
	return func(yield func(int, jsonValue) bool) {
		for n, at := 0, 1; at < len(v)-1; at++ {
			if c := v[at]; c != ',' && c != ':' && !isJSONSpace(c) {
				item := firstJSON(string(v[at:]))
				if !yield(n, item) {
					return
				}
				n, at = n+1, at+len(item)-1
			}
		}
	}
}

// appendMembers appends none unless v is an object.
func (v jsonValue) appendMembers(members jsonObject) jsonObject {
	if !v.opens('{') {
		return members
	}
	for i, item := range v.items() {
		if i%2 == 0 {
			members = append(members, jsonMember{key: item.text()})
		} else {
			members[len(members)-1].value = item
		}
	}
	return members
}

// text returns what a string spells, and is empty for any other value.
func (v jsonValue) text() string {
	switch {
	case !v.opens('"'):
		return ""
	case !strings.Contains(string(v), `\`):
		return string(v[1 : len(v)-1])
	}
	var text string
	_ = json.Unmarshal([]byte(v), &text) // it is valid
	return text
}

// cell returns the value as a table would show it.
func (v jsonValue) cell() string {
	switch {
	case v.isNull():
		return ""
	case v.opens('{') || v.opens('['):
		return "(nested)"
	case v.opens('"'):
		return strings.TrimSpace(v.text())
	}
	return string(v)
}

// canonical returns a copy with no spaces and with its keys sorted, in which numbers keep their digits.
func (v jsonValue) canonical() string {
	switch {
	case v.opens('"'):
		return asJSON(v.text())
	case !v.opens('{') && !v.opens('['):
		return strings.Clone(string(v))
	}
	var decoded any
	decoder := json.NewDecoder(strings.NewReader(string(v)))
	decoder.UseNumber()
	_ = decoder.Decode(&decoded) // it is valid
	return asJSON(decoded)
}
