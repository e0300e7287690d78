package claim

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// rebuild turns a value into what encoding/json makes of it.
func rebuild(v Value) any {
	switch text, isText := v.Quoted(); {
	case isText:
		return strings.ToValidUTF8(text, "")
	case v.IsObject():
		object := map[string]any{}
		for key, field := range v.Fields {
			object[key] = rebuild(field)
		}
		return object
	case v.IsNull():
		return nil
	case v.IsList():
		list := []any{}
		for item := range v.Items {
			list = append(list, rebuild(item))
		}
		return list
	}
	if value, ok := v.Bool(); ok {
		return value
	}
	return json.Number(v.Text())
}

func FuzzParse(f *testing.F) {
	for _, text := range []string{
		` {"a": [1, -0.5e+3, {}, [], null], "b\u00e9": {"c": "x\"y"}, "d": true} `, `{"a":01}`, `{"a":1,}`, `{"a":[1,]}`, `{"a":"\q"}`, `{"a":"\`, `{"a" 1}`, `{} {}`, `[]`, `{"a":tru}`, `{"a":1.}`, `{"a":[1}}`, "",
	} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		text = strings.ToValidUTF8(text, "")
		v, err := Parse(text)
		bare := strings.TrimPrefix(text, "\ufeff")
		isObject := json.Valid([]byte(bare)) && strings.HasPrefix(strings.TrimSpace(bare), "{")
		if err != nil {
			require.True(t, !isObject || strings.Count(text, "[")+strings.Count(text, "{") > deepest, err)
			return
		}
		var want any
		decoder := json.NewDecoder(strings.NewReader(bare))
		decoder.UseNumber()
		require.True(t, isObject && decoder.Decode(&want) == nil)
		require.Equal(t, want, rebuild(v))
	})
}

func TestBareNumbersAreFloatsAndStringsAreExact(t *testing.T) {
	for text, want := range map[string]string{
		`0.1`: "3602879701896397/36028797018963968", `"0.1"`: "1/10", `"1/3"`: "1/3", `-0.0e5`: "0", `1e-400`: "1/1" + strings.Repeat("0", 400),
		`1e4000`: "1" + strings.Repeat("0", 4000), `1e999999999`: "", `"one"`: "", `null`: "", `"1/0"`: "",
	} {
		v, err := Parse(`{"n":[0,` + text + `]}`)
		require.NoError(t, err)
		for v = range v.Get("n").Items {
			continue
		}
		x, ok := v.Rat()
		require.True(t, ok == (want != "") && (!ok || x.String() == want), text)
		require.Equal(t, "n[1]", v.String())
	}
}
