package claim

import (
	"bytes"
	"encoding/json"
	"slices"
	"strconv"
	"strings"
)

// A Value is a part of a claim. The zero value is one that is absent.
type Value struct {
	doc   *document
	index int32
}

// Present reports whether the claim has the value, even as null.
func (v Value) Present() bool { return v.doc != nil }

// Text returns the value as it was written.
func (v Value) Text() string {
	if v.doc == nil {
		return ""
	}
	t := &v.doc.tokens[v.index]
	return v.doc.text[t.from:t.to]
}

func (v Value) first() byte {
	if v.doc == nil {
		return 0
	}
	return v.doc.text[v.doc.tokens[v.index].from]
}

// IsNull reports whether the value is null.
func (v Value) IsNull() bool { return v.first() == 'n' }

// IsObject reports whether the value is an object.
func (v Value) IsObject() bool { return v.first() == '{' }

// IsList takes null for an empty list, since Go writes a nil slice so.
func (v Value) IsList() bool { return v.first() == '[' || v.IsNull() }

// Items yields the values in a list.
func (v Value) Items(yield func(Value) bool) {
	if v.first() != '[' {
		return
	}
	for i, tokens := v.index+1, v.doc.tokens; i < tokens[v.index].next && yield(Value{v.doc, i}); {
		i = tokens[i].next
	}
}

// Len returns the number of values in a list.
func (v Value) Len() (n int) {
	for range v.Items {
		n++
	}
	return n
}

// Fields yields the keys and values of an object.
func (v Value) Fields(yield func(string, Value) bool) {
	if !v.IsObject() {
		return
	}
	for i, tokens := v.index+1, v.doc.tokens; i < tokens[v.index].next && yield(v.doc.key(i), Value{v.doc, i}); {
		i = tokens[i].next
	}
}

func (d *document) key(i int32) string {
	t := &d.tokens[i]
	if !d.escapes {
		return d.text[t.keyFrom+1 : t.keyTo-1]
	}
	return unquote(d.text[t.keyFrom:t.keyTo])
}

func unquote(quoted string) string {
	if strings.IndexByte(quoted, '\\') < 0 {
		return quoted[1 : len(quoted)-1]
	}
	var text string
	_ = json.Unmarshal([]byte(quoted), &text) // Parse has checked it
	return text
}

// Get returns a field of an object. Of repeated keys, it takes the first.
func (v Value) Get(key string) Value {
	for name, field := range v.Fields {
		if name == key {
			return field
		}
	}
	return Value{}
}

// Quoted returns a value that is a string.
func (v Value) Quoted() (_ string, ok bool) {
	if v.first() != '"' {
		return "", false
	}
	return unquote(v.Text()), true
}

// Bool returns a value that is true or false.
func (v Value) Bool() (value, ok bool) { return v.first() == 't', v.first() == 't' || v.first() == 'f' }

// AppendInts appends a list of whole numbers, in its own order.
func (v Value) AppendInts(ints []int) (_ []int, ok bool) {
	for item := range v.Items {
		n, ok := item.Int()
		if !ok {
			return nil, false
		}
		ints = append(ints, n)
	}
	return ints, v.IsList()
}

// Rows returns a list of whole numbers, ascending. It uses the memory of room if that will do.
func (v Value) Rows(room []int) (_ []int, ok bool) {
	rows, ok := v.AppendInts(room[:0])
	slices.Sort(rows)
	return rows, ok
}

// String says where the value is, such as nodes[3].x.
func (v Value) String() (path string) {
	if v.doc == nil {
		return ""
	}
	tokens := v.doc.tokens
	for at := int32(0); at != v.index; {
		child, position := at+1, 0
		for ; tokens[child].next <= v.index; position++ {
			child = tokens[child].next
		}
		if (Value{v.doc, at}).IsObject() {
			path += "." + v.doc.key(child)
		} else {
			path += "[" + strconv.Itoa(position) + "]"
		}
		at = child
	}
	return Shorten(strings.TrimPrefix(path, "."))
}

// Brief spells the value on one short line.
func (v Value) Brief() string {
	var text bytes.Buffer
	if json.Compact(&text, []byte(v.Text())) != nil { // it has a NaN
		return Shorten(strings.Join(strings.Fields(v.Text()), ""))
	}
	return Shorten(text.String())
}

// Shorten cuts a text down for a message.
func Shorten(text string) string {
	if len(text) > 240 {
		text = text[:240] + "…"
	}
	return strings.ToValidUTF8(text, "")
}

// RepeatedKey returns a field within the value whose key comes earlier in the same object, if there is one.
// It looks back over 16 fields, which is more than any kind has.
func (v Value) RepeatedKey() Value {
	tokens := v.doc.tokens
	for object := v.index; object < tokens[v.index].next; object++ {
		if v.doc.text[tokens[object].from] != '{' {
			continue
		}
		var keys [16]string
		for i, n := object+1, 0; i < tokens[object].next; i, n = tokens[i].next, n+1 {
			key := v.doc.text[tokens[i].keyFrom:tokens[i].keyTo]
			if slices.Contains(keys[:min(n, len(keys))], key) {
				return Value{v.doc, i}
			}
			keys[n%len(keys)] = key
		}
	}
	return Value{}
}

// Has reports whether any object within the value has a key.
func (v Value) Has(key string) bool {
	for i := v.index + 1; v.doc != nil && i < v.doc.tokens[v.index].next; i++ {
		if v.doc.tokens[i].keyTo > 0 && v.doc.key(i) == key {
			return true
		}
	}
	return false
}

// Without returns a copy of an object in which no object has any of some keys.
func (v Value) Without(keys ...string) Value {
	d := *v.doc
	d.tokens = nil
	var copyTree func(i int32)
	copyTree = func(i int32) {
		at, t := len(d.tokens), v.doc.tokens[i]
		d.tokens = append(d.tokens, t)
		for child := i + 1; child < t.next; child = v.doc.tokens[child].next {
			if v.doc.tokens[child].keyTo == 0 || !slices.Contains(keys, v.doc.key(child)) {
				copyTree(child)
			}
		}
		d.tokens[at].next = int32(len(d.tokens))
	}
	copyTree(v.index)
	return Value{&d, 0}
}
