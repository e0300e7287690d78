package jsonout

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestEachWritesWhatTheStandardLibraryDoes(t *testing.T) {
	type item struct {
		N    int    `json:"n"`
		Text string `json:"text"`
	}
	var all, kept []item
	for i := range 30_000 {
		all = append(all, item{(i - 100) * i * (i % 3), "a" + string(rune(i%300)) + "b"})
		if i > 2000 && i%5 > 0 {
			kept = append(kept, all[i])
		}
	}
	all, kept = append(all, item{math.MaxInt, "\xff\u2028"}), append(kept, item{math.MaxInt, "\xff\u2028"})
	want, err := json.Marshal(map[string][]item{"items": kept, "none": {}})
	require.NoError(t, err)
	indexes := make([]int, len(all))
	for i := range indexes {
		indexes[i] = i
	}
	for jobs := range 4 {
		var got strings.Builder
		w := New(t.Context(), &got, Options{Jobs: jobs})
		Each(w, "items", slices.Values(indexes), func(w *Writer, i int) {
			if i > 2000 && i%5 > 0 || i == len(all)-1 {
				w.Object("", func() {
					w.Int("n", all[i].N)
					w.String("text", all[i].Text)
				})
			}
		})
		Each(w, "none", slices.Values(all), func(*Writer, item) {})
		require.NoError(t, w.Close())
		require.True(t, got.String() == string(want)+"\n", "%d jobs", jobs)
	}
}
