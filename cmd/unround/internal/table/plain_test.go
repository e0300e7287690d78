package table

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

func BenchmarkReadPrintedFloats(b *testing.B) {
	const rows = 100_000
	random := rand.New(rand.NewPCG(1, 2))
	var text strings.Builder
	for range rows {
		fmt.Fprintf(&text, "%v,%v\n", random.Float64(), random.Float64())
	}
	for _, round := range []bool{false, true} {
		b.Run(fmt.Sprint("float64=", round), func(b *testing.B) {
			for b.Loop() {
				_, err := Read(b.Context(), strings.NewReader(text.String()), "in", testSchema, Options{Float64: round})
				require.NoError(b, err)
			}
			b.ReportMetric(float64(b.Elapsed())/float64(2*rows*b.N), "ns/number")
		})
	}
}

// A comment below the first row sends the whole of a file to the reader that knows every case.
func TestLongFilesAreReadAsShortOnesAre(t *testing.T) {
	for _, odd := range []string{
		"", "# note", "#1;2;3;4", "a;1,5;2;3", "a;1,234;2;3", "a;1.25;2;3", "a;1;2;", "a;1;2", "a;1;2;3;4", `"a` + "\n" + `b";1;2;3`, "a;x;2;3", "a;1e9999;2;3", "a;1;2;3",
	} {
		for _, at := range []int{10, 500, 999} {
			lines := make([]string, 1000)
			for i := range lines {
				lines[i] = fmt.Sprintf("name %300d; %d;-%d.125;1e-%d", i, i, 1+i%900, i%30)
			}
			lines[at] = odd
			var got [2]string
			for i, head := range []string{"# note\nname;x;y;w\nz;0;0;0\n", "name;x;y;w\nz;0;0;0\n# note\n"} {
				table, err := read(t, head+strings.Join(lines, "\n")+"\n", Options{Jobs: 3})
				if got[i] = fmt.Sprint(err); err == nil {
					got[i] = fmt.Sprint(spell(table), table.Names, table.lines[1:], table.Warnings)
				}
			}
			require.True(t, got[0] == got[1], "%q at %d", odd, at)
		}
	}
}
