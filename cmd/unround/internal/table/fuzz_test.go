package table

import (
	"encoding/json"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/unicode"

	"github.com/unround/unround/exact"
)

const tsplibSample = "NAME : a\nDIMENSION: 2\nNODE_COORD_SECTION\n1 -1.5 0\n2 1234.5 3\nEOF\n"

// FuzzRead gives any text to the readers of every format, in the plane and on the sphere.
func FuzzRead(f *testing.F) {
	for _, text := range spellings {
		f.Add(text)
	}
	f.Add(tsplibSample)
	f.Add("lat,lon\n48°51'24\"N,33.9 W\n")
	f.Add("2\n1\n0 0\n")
	f.Add("3 2 0 0\n1 0 1\n2 2 3\n3 4 5\n")
	f.Add("SRID=4326;MULTIPOLYGON Z (((0 0 1, 4 0 1, 0 3 1, 0 0 1)), EMPTY) MULTILINESTRING ((0 0, 1 1, 1 1))")
	f.Add("01030000000100000001000000000000000000F8BF0000000000000000")
	segments := Schema{Fields: []Field{{Name: "x"}, {Name: "y"}, {"x2", true}, {"y2", true}}, Needs: [][]string{{"x"}}, Layouts: [][]string{{"x"}}}
	places := Schema{Fields: []Field{{Name: "lat"}, {Name: "lon"}}, Needs: [][]string{{"lat", "lon"}}, Layouts: [][]string{{"lat", "lon"}}}
	f.Fuzz(func(t *testing.T, text string) {
		for _, schema := range []Schema{testSchema, places, segments} {
			table, err := Read(t.Context(), strings.NewReader(text), "in", schema, Options{KeepProperties: true})
			if err != nil {
				require.ErrorContains(t, err, "in: ")
				continue
			}
			require.Positive(t, table.Len())
			require.True(t, table.Names == nil || len(table.Names) == table.Len())
			for _, p := range table.Properties(table.Len() - 1) {
				require.True(t, json.Valid([]byte(p.JSON)), p)
			}
			for _, column := range table.columns {
				require.Len(t, column.values, table.Len())
			}
		}
	})
}

// FuzzFormatsKeepEveryDigit writes two numbers in each format, and reads them back.
func FuzzFormatsKeepEveryDigit(f *testing.F) {
	f.Add(int64(-15), uint64(1<<64-1), int8(-7))
	f.Add(int64(1), uint64(234), int8(0))
	f.Fuzz(func(t *testing.T, whole int64, fraction uint64, exponent int8) {
		x, y := fmt.Sprintf("%d.%de%d", whole, fraction, exponent), fmt.Sprintf("%d.%04d", whole, fraction)
		want := fmt.Sprint(exact.MustParse(x), " ", exact.MustParse(y), " _")
		for _, layout := range []string{
			"x,y\n%s,%s\n", "%s %s", `[{"x": %s, "y": %s}]`, `{"type": "Point", "coordinates": [%s, %s]}`, "NODE_COORD_SECTION\n1 %s %s\n",
			"POINT (%s %s)", "n;WKT\na;MULTIPOINT (%s %s)", "2\n1\n%s %s",
			`<graphml><key id="x"/><key id="y"/><node><data key="x">%s</data><data key="y">%s</data></node></graphml>`,
		} {
			text := fmt.Sprintf(layout, x, y)
			for _, encoded := range []string{text, utf16(text, unicode.BigEndian, unicode.UseBOM)} {
				table, err := read(t, encoded, Options{})
				require.NoError(t, err, text)
				require.Equal(t, want, spell(table), text)
			}
		}
	})
}

// FuzzFloat64IsTheNearest holds the quick way of rounding a number to the exact one.
func FuzzFloat64IsTheNearest(f *testing.F) {
	for _, text := range []string{"0.1", "-5.000000000000001e-07", "9007199254740993", "1e-2001", "1e-400", "1e400", "2.5e-324", "1_0", "inf", "0x1p3", "1/3", "."} {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		got, err := Options{Float64: true}.Number(text)
		want, wantErr := exact.Parse(text)
		if wantErr == nil {
			want, wantErr = exact.FromFloat64(want.Float64())
		}
		require.Equal(t, wantErr == nil, err == nil)
		require.Equal(t, want.String(), got.String())
	})
}
