// Package job runs the phases of a solver on several threads, with cancellation,
// progress reports and a size limit.
package job

import (
	"context"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// Options has the fields that every solver's Options has, so each converts to it.
type Options struct {
	Jobs     int
	MaxSize  int
	Progress func(phase string, done, total int)
	Stats    *predicates.Stats
}

// A Job is one run of a solver. Its methods are for the goroutine that made it,
// except Err and CheckSize.
type Job struct {
	ctx   context.Context
	opts  Options
	phase string
}

// New starts a job. A MaxSize that is not positive becomes defaultSize, and none
// may pass largestSize.
func New(ctx context.Context, opts Options, defaultSize, largestSize int) *Job {
	if opts.Jobs <= 0 || opts.Jobs > runtime.GOMAXPROCS(0)*4 {
		opts.Jobs = runtime.GOMAXPROCS(0)
	}
	if opts.MaxSize <= 0 {
		opts.MaxSize = defaultSize
	}
	opts.MaxSize = min(opts.MaxSize, largestSize)
	return &Job{ctx: ctx, opts: opts}
}

// Workers returns the number of threads.
func (j *Job) Workers() int { return j.opts.Jobs }

// Options returns those of the job, for a solver that it calls.
func (j *Job) Options() Options { return j.opts }

// Context returns the context of the job.
func (j *Job) Context() context.Context { return j.ctx }

// Err returns the context's error.
func (j *Job) Err() error { return j.ctx.Err() }

// Kernel returns a kernel for the job's own goroutine.
func (j *Job) Kernel() predicates.Kernel { return predicates.Kernel{Stats: j.opts.Stats} }

// CheckSize refuses a size past the limit. The words complete "… more than N …".
func (j *Job) CheckSize(size int64, subject, unit string) error {
	if size <= int64(j.opts.MaxSize) {
		return nil
	}
	return fmt.Errorf("%w: %s more than %d %s", exact.ErrTooLarge, subject, j.opts.MaxSize, unit)
}

// Phase announces the next phase.
func (j *Job) Phase(name string) {
	j.phase = name
	j.Report(0, 0)
}

// Report announces progress within the phase. A total of 0 means unknown.
func (j *Job) Report(done, total int) {
	if j.opts.Progress != nil {
		j.opts.Progress(j.phase, done, total)
	}
}

// A Chunk is a run of items for one worker.
type Chunk struct {
	Index    int // of the chunk, which starts at item Index·grain
	From, To int
	Worker   int // below Workers; no two chunks of one worker run at once
	Kernel   predicates.Kernel
}

// Chunks returns the number of chunks that For makes.
func Chunks(n, grain int) int { return (n + grain - 1) / grain }

// For calls work on items 0 to n−1 in chunks of grain, and stops at an error.
// A single chunk starts no goroutine.
func (j *Job) For(n, grain int, work func(Chunk) error) error {
	chunks := Chunks(n, grain)
	if chunks <= 1 {
		if err := j.Err(); err != nil || n == 0 {
			return err
		}
		return work(Chunk{To: n, Kernel: j.Kernel()})
	}
	// The padding keeps each worker's counters on cache lines of their own.
	workers := make([]struct {
		stats predicates.Stats
		err   error
		_     [128]byte
	}, min(j.opts.Jobs, chunks))
	var next atomic.Int64
	run := func(worker int) {
		w := &workers[worker]
		for i := int(next.Add(1) - 1); i < chunks; i = int(next.Add(1) - 1) {
			if worker == 0 {
				j.Report(i*grain, n)
			}
			if w.err = j.Err(); w.err == nil {
				w.err = work(Chunk{i, i * grain, min(n, (i+1)*grain), worker, predicates.Kernel{Stats: &w.stats}})
			}
			if w.err != nil {
				next.Store(int64(chunks))
				return
			}
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < len(workers); worker++ {
		others.Go(func() { run(worker) })
	}
	run(0)
	others.Wait()
	for i := range workers {
		if workers[i].err != nil {
			return workers[i].err
		}
		if j.opts.Stats != nil {
			j.opts.Stats.Add(workers[i].stats)
		}
	}
	return nil
}
