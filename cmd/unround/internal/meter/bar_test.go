package meter

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/require"
)

// screen returns the lines that a terminal shows after some output.
func screen(b *Bar, output *strings.Builder) string {
	b.mu.Lock()
	defer b.mu.Unlock()
	var lines []string
	for line := range strings.SplitSeq(output.String(), "\n") {
		shown := ""
		for pass := range strings.SplitSeq(line, "\r") {
			shown = pass + shown[min(len(pass), len(shown)):]
		}
		lines = append(lines, strings.TrimRight(shown, " "))
	}
	return strings.Join(lines, "\n")
}

func TestBarShowsOnLongWorkAndLeavesNoTrace(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var output strings.Builder
		b := StartBar(&output)
		b.Progress("crossings", 1, 4)
		time.Sleep(barDelay - barTick/2)
		require.Empty(t, screen(b, &output))
		time.Sleep(2 * time.Second)
		require.Equal(t, "[======                  ] 2 s, crossings 25%", screen(b, &output))
		_, err := b.Write([]byte("warning\n"))
		require.NoError(t, err)
		b.Progress("write", 0, 0)
		time.Sleep(barTick)
		require.Equal(t, "warning\n[   ===                  ] 2 s, write", screen(b, &output))
		b.Stop()
		require.Equal(t, "warning\n", screen(b, &output))
	})
}
