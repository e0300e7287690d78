// Package judge holds a claimed answer against the true one. Both are JSON trees. The
// claim may leave out any field, and have its lists in any order.
package judge

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"
)

// An Object is a JSON object, whose numbers are json.Number. In a true answer, a value may
// be a func() any, which is called only if the claim has that key.
type Object = map[string]any

// Parse reads one JSON object.
func Parse(text []byte) (Object, error) {
	if object, ok := parsePlain(text); ok {
		return object, nil
	}
	return parseAny(text)
}

func parseAny(text []byte) (Object, error) {
	decoder := json.NewDecoder(bytes.NewReader(bytes.TrimPrefix(text, []byte("\ufeff"))))
	decoder.UseNumber()
	var value any
	if err := decoder.Decode(&value); errors.Is(err, io.EOF) {
		return nil, errors.New("it is empty")
	} else if err != nil {
		var syntax *json.SyntaxError
		if errors.As(err, &syntax) {
			err = fmt.Errorf("line %d: %w", 1+bytes.Count(text[:min(int(syntax.Offset), len(text))], []byte("\n")), err)
		}
		return nil, fmt.Errorf("it is not JSON: %w", err)
	}
	object, ok := value.(Object)
	if _, err := decoder.Token(); !ok || !errors.Is(err, io.EOF) {
		return nil, errors.New("it is not one JSON object")
	}
	return object, nil
}

// Get returns a field, working it out first if it is lazy.
func Get(o Object, key string) (value any, ok bool) {
	value, ok = o[key]
	if lazy, isLazy := value.(func() any); isLazy {
		value = lazy()
		o[key] = value
	}
	return value, ok
}

// Items returns the objects in a field that is a list.
func Items(o Object, key string) (items []Object) {
	value, _ := Get(o, key)
	list, _ := value.([]any)
	items = slices.Grow(items, len(list))
	for _, element := range list {
		if item, ok := element.(Object); ok {
			items = append(items, item)
		}
	}
	return items
}

// Float returns a field that is a number. Past the range of float64 it is infinite.
func Float(o Object, key string) (float64, bool) {
	value, _ := Get(o, key)
	return floatOf(value)
}

func floatOf(value any) (float64, bool) {
	number, ok := value.(json.Number)
	if !ok {
		return 0, false
	}
	x, _ := number.Float64()
	return x, true
}

// Rows returns a field that is a list of whole numbers, ascending.
func Rows(o Object, key string) ([]int, bool) {
	value, has := Get(o, key)
	rows, ok := rowsOf(value)
	return rows, has && ok
}

// listOf takes null for an empty list, since Go writes a nil slice so.
func listOf(value any) ([]any, bool) {
	list, ok := value.([]any)
	return list, ok || value == nil
}

func rowsOf(value any) ([]int, bool) {
	list, ok := listOf(value)
	rows := make([]int, len(list))
	for i, element := range list {
		if rows[i], ok = wholeOf(element); !ok {
			return nil, false
		}
	}
	slices.Sort(rows)
	return rows, ok
}

func wholeOf(value any) (int, bool) {
	number, _ := value.(json.Number)
	if n, err := strconv.Atoi(string(number)); err == nil {
		return n, true
	}
	x, ok := floatOf(value)
	if !ok || x != math.Trunc(x) || math.Abs(x) > math.MaxInt32 {
		return 0, false
	}
	return int(x), true
}

// Int returns n as a JSON value.
func Int(n int) any {
	if 0 <= n && n < len(smallInts) {
		return smallInts[n]
	}
	return json.Number(strconv.Itoa(n))
}

// List returns rows as a JSON value.
func List(rows []int) any {
	list := make([]any, len(rows))
	for i, row := range rows {
		list[i] = Int(row)
	}
	return list
}

// describe spells a value briefly, as JSON does.
func describe(value any) string {
	if item, ok := value.(Object); ok {
		brief := Object{}
		for _, key := range slices.Concat(identities, []string{"x", "y", "z", "radius", "witness", "bounded", "from", "to"}) {
			if field, ok := Get(item, key); ok {
				brief[key] = field
			}
		}
		value = brief
	}
	text, _ := json.Marshal(value)
	if len(text) > 240 {
		return strings.ToValidUTF8(string(text[:240]), "") + "…"
	}
	return string(text)
}
