package table

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// writers spell a header and rows, whose first three columns are a name, x and y.
var writers = []func(rows [][]string) string{
	func(rows [][]string) string { return delimited(rows, ",") },
	func(rows [][]string) string { return delimited(rows, "\t") },
	func(rows [][]string) string { return delimited(rows, " ") },
	func(rows [][]string) string {
		for i, row := range rows {
			rows[i] = append([]string{row[0], map[bool]string{true: "WKT", false: `"POINT (` + row[1] + " " + row[2] + `)"`}[i == 0]}, row[3:]...)
		}
		return delimited(rows, ",")
	},
	func(rows [][]string) string { return objects(rows, func(o map[string]any) any { return o }) },
	func(rows [][]string) string {
		return objects(rows, func(o map[string]any) any {
			at := []any{o["x"], o["y"]}
			delete(o, "x")
			delete(o, "y")
			return map[string]any{"type": "Feature", "properties": o, "geometry": map[string]any{"type": "Point", "coordinates": at}}
		})
	},
}

func delimited(rows [][]string, separator string) (text string) {
	for _, row := range rows {
		text += strings.Join(row, separator) + "\n"
	}
	return text
}

func objects(rows [][]string, wrap func(map[string]any) any) (text string) {
	for _, row := range rows[1:] {
		object := map[string]any{"name": row[0], "features": []int{}}
		for i := 1; i < len(row); i++ {
			object[rows[0][i]] = json.Number(row[i])
		}
		text += asJSON(wrap(object)) + "\n"
	}
	return text
}

// FuzzNothingIsLostInSilence requires that every row is read, and every numeric column is used or named in a warning.
func FuzzNothingIsLostInSilence(f *testing.F) {
	for seed := range uint64(600) {
		f.Add(seed)
	}
	names := strings.Fields(`a #2 # //x 1 2 x y name Total features -`)
	further := strings.Fields(`w z r x2 y2 a radius_km population elevation 2020 type coordinates X_utm lat`)
	f.Fuzz(func(t *testing.T, seed uint64) {
		random := rand.New(rand.NewPCG(seed, 0))
		rows := [][]string{{"name", "x", "y"}}
		for _, i := range random.Perm(len(further))[:random.IntN(4)] {
			rows[0] = append(rows[0], further[i])
		}
		for range 1 + random.IntN(5) {
			row := []string{names[random.IntN(len(names))]}
			for range rows[0][1:] {
				row = append(row, strconv.Itoa(random.IntN(4)))
			}
			rows = append(rows, row)
		}
		text, opts, columns := writers[seed%uint64(len(writers))](slices.Clone(rows)), Options{}, rows[0]
		if seed%uint64(len(writers)) < 3 && random.IntN(2) == 0 && rows[1][0] != "#" {
			_, text, _ = strings.Cut(text, "\n")
			opts.Columns, columns = map[string]string{"x": "2", "y": "3"}, strings.Fields("1 2 3 4 5 6")[:len(columns)]
		}
		table, err := read(t, text, opts)
		if err != nil {
			require.ErrorContains(t, err, "line ", text)
			return
		}
		require.Equal(t, len(rows)-1, table.Len(), text)
		for i, column := range columns[1:] {
			used := slices.ContainsFunc(testSchema.Fields, func(f Field) bool {
				for row, cells := range rows[1:] {
					if x, ok := table.Column(f.Name).At(row); !ok || x.String() != cells[i+1] {
						return false
					}
				}
				return true
			})
			require.True(t, used || strings.Contains(fmt.Sprint(table.Warnings), strconv.Quote(column)), "%s of\n%s%v", column, text, table.Warnings)
		}
	})
}
