// Package memory lets a command refuse work that needs too much memory, where it would
// otherwise be killed or crash. It acts on the whole process, so it is not for the library.
//
// The solvers' size limits count items, and cannot see long numbers or what is built from an answer.
package memory

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// Watch calls exceeded, on a goroutine of its own, once the process holds more than limit bytes.
// It has the collector work harder well before that, and before a cap of the system's.
func Watch(limit int64, exceeded func()) {
	soft := limit / 100 * 85
	if room, capped := roomUnderCap(); capped {
		// A cap counts address space, and so the gaps in the heap too.
		soft = min(soft, room/100*70)
	}
	debug.SetMemoryLimit(min(soft, debug.SetMemoryLimit(-1)))
	restorePace := relaxPace()
	go func() {
		// These count an array from when it is made, which is sooner than the system does.
		samples := []metrics.Sample{{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}}
		for range time.Tick(5 * time.Millisecond) {
			metrics.Read(samples)
			held := samples[0].Value.Uint64() - samples[1].Value.Uint64()
			if held > smallProcess {
				restorePace()
			}
			if held > uint64(limit) {
				exceeded()
				return
			}
		}
	}()
}

// smallProcess is the size up to which time matters more than memory.
const smallProcess = 32 << 20

// relaxPace halves how often the collector runs, unless the user has set GOGC. That saves up to a fifth of a small run.
func relaxPace() (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	usual := debug.SetGCPercent(200)
	return sync.OnceFunc(func() { debug.SetGCPercent(usual) })
}

// An Ending is how a supervised run ended.
type Ending struct {
	Process     int
	Status      int
	OutOfMemory bool
}
