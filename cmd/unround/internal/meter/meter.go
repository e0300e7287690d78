// Package meter times the phases of a run and reports on it.
package meter

import (
	"fmt"
	"strings"
	"time"

	"github.com/unround/unround/predicates"
)

// A Meter follows one run. Its zero value is ready.
type Meter struct {
	Signs  predicates.Stats
	phases []phase
}

type phase struct {
	name  string
	start time.Time
}

// A Tally is a count that a solver keeps, such as of one kind of event.
type Tally struct {
	Name  string
	Count int
}

// Progress is the callback for a solver's options.
func (m *Meter) Progress(name string, _, _ int) {
	if n := len(m.phases); n == 0 || m.phases[n-1].name != name {
		m.phases = append(m.phases, phase{name, time.Now()})
	}
}

// Report ends the last phase and describes the run.
func (m *Meter) Report(tallies []Tally) string {
	var text strings.Builder
	m.Progress("", 0, 0)
	for i, p := range m.phases[:len(m.phases)-1] {
		fmt.Fprintf(&text, "%-34s %10.3f s\n", "phase "+p.name, m.phases[i+1].start.Sub(p.start).Seconds())
	}
	for _, t := range tallies {
		fmt.Fprintf(&text, "%-34s %10d\n", t.Name, t.Count)
	}
	fmt.Fprintf(&text, "%-34s %10d\n", "signs by the float filter", m.Signs.Filter)
	fmt.Fprintf(&text, "%-34s %10d\n", "signs by pairs of floats", m.Signs.DD)
	fmt.Fprintf(&text, "%-34s %10d\n", "signs by machine integers", m.Signs.Words)
	fmt.Fprintf(&text, "%-34s %10d\n", "signs by big numbers", m.Signs.Big)
	return text.String()
}
