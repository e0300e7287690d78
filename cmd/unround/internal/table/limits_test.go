package table

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestTextIsRefusedPastItsShareOfMemory(t *testing.T) {
	schema := Schema{Fields: []Field{{Name: "x"}}, Needs: [][]string{{"x"}}}
	text := "x\n" + strings.Repeat("1\n", 49)
	_, err := Read(t.Context(), strings.NewReader(text), "in", schema, Options{Memory: 400})
	require.NoError(t, err)
	_, err = Read(t.Context(), strings.NewReader(text+"1"), "in", schema, Options{Memory: 400})
	require.EqualError(t, err, "in: the file is larger than the limit of 100 bytes; --max-memory raises it")
}

func TestEachJSONRecordHasItsOwnRation(t *testing.T) {
	records, padding := 0, strings.Repeat(" ", maxRecordBytes/2)
	text := "[[1" + padding + "],[2" + padding + "],\n[3" + padding + padding + "]]"
	err := (&jsonWalker{builder: new(builder), text: text}).each(func(jsonRecord) error { records++; return nil })
	require.Equal(t, 2, records)
	require.ErrorContains(t, err, "line 2: a record is longer than the limit")
}
