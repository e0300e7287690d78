package meter

import (
	"fmt"
	"io"
	"strings"
	"sync"
	"time"
)

const (
	barDelay = 500 * time.Millisecond // quick work shows no bar
	barTick  = 100 * time.Millisecond
	barWidth = 24
)

// A Bar shows progress on the last line of a terminal. Other text for that terminal
// goes through Write, which first takes the bar away.
type Bar struct {
	terminal io.Writer
	stop     chan struct{}
	ticker   sync.WaitGroup

	mu          sync.Mutex
	phase       string
	done, total int
	drawn       int // the length of the line on show
}

// StartBar returns a bar that runs until Stop.
func StartBar(terminal io.Writer) *Bar {
	b := &Bar{terminal: terminal, stop: make(chan struct{})}
	start := time.Now()
	b.ticker.Go(func() {
		for wait := barDelay; ; wait = barTick {
			select {
			case <-b.stop:
				return
			case <-time.After(wait):
				b.draw(time.Since(start))
			}
		}
	})
	return b
}

// Progress is the callback for a solver's options.
func (b *Bar) Progress(phase string, done, total int) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.phase, b.done, b.total = phase, done, total
}

func (b *Bar) draw(elapsed time.Duration) {
	b.mu.Lock()
	defer b.mu.Unlock()
	// With no total, a block travels along the bar.
	gap := int(elapsed/barTick) % (barWidth - 2)
	fill, share := strings.Repeat(" ", gap)+"===", ""
	if b.total > 0 {
		done := min(float64(b.done)/float64(b.total), 1)
		fill, share = strings.Repeat("=", int(done*barWidth)), fmt.Sprintf(" %d%%", int(done*100))
	}
	line := fmt.Sprintf("[%-*s] %d s, %.24s%s", barWidth, fill, elapsed/time.Second, b.phase, share)
	_, _ = fmt.Fprintf(b.terminal, "\r%-*s", b.drawn, line) // the work matters more than its bar
	b.drawn = max(b.drawn, len(line))
}

func (b *Bar) Write(text []byte) (int, error) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.drawn > 0 {
		_, _ = fmt.Fprintf(b.terminal, "\r%*s\r", b.drawn, "")
		b.drawn = 0
	}
	return b.terminal.Write(text)
}

// Stop takes the bar away for good.
func (b *Bar) Stop() {
	close(b.stop)
	b.ticker.Wait()
	_, _ = b.Write(nil)
}
