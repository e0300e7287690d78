package fuzz_test

import (
	"cmp"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/fuzz"
)

func FuzzOrientation(f *testing.F) {
	fuzz.Run(f, "orient2d --fail-on wrong --range 1e-9,1e9", func(rows [][]float64) any {
		var signs []int
		for _, p := range rows {
			signs = append(signs, cmp.Compare((p[2]-p[0])*(p[5]-p[1]), (p[3]-p[1])*(p[4]-p[0])))
		}
		return map[string]any{"signs": signs}
	})
}

func TestTheReadmeShowsThatTarget(t *testing.T) {
	readme, err := os.ReadFile("../README.md")
	require.NoError(t, err)
	source, err := os.ReadFile("readme_test.go")
	require.NoError(t, err)
	_, shown, found := strings.Cut(string(readme), "```go\n")
	shown, _, _ = strings.Cut(shown, "```")
	require.True(t, found)
	require.Contains(t, string(source), shown)
}
