package report

import (
	"slices"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/table"
)

// WriteLocated writes the answers to --locate, if it was given.
func WriteLocated(w *jsonout.Writer, located [][]int) {
	if located != nil {
		jsonout.Each(w, "located", slices.Values(located), func(w *jsonout.Writer, rows []int) { w.Ints("", rows) })
	}
}

// WriteNames carries the input's names into an answer.
func WriteNames(w *jsonout.Writer, t *table.Table) {
	if t.Names != nil {
		w.Strings("names", t.Names...)
	}
}
