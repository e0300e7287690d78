// Package stream formats a long list on several threads and writes it in order.
//
// The caller's goroutine makes the items and gathers them into batches. Workers turn batches into
// text, and one more goroutine writes the texts in the order of the list, so the three overlap.
// A fixed number of batches go round, which bounds the memory and lets their buffers be used again.
// Where the list is cut depends on timing, so an item's text must depend on that item alone.
package stream

import (
	"context"
	"io"
	"iter"
	"sync"
	"time"

	"github.com/unround/unround/internal/job"
)

// A Format appends the text of an item. One thread at a time calls it.
type Format[T any] func(text []byte, item T) ([]byte, error)

const (
	// batchBytes is the text that a batch aims at: few system calls, yet it stays in the cache.
	batchBytes = 256 << 10
	// batchTime keeps a batch of slow items short, so that the threads finish together.
	batchTime = 2 * time.Millisecond
	// mostItems bounds a batch, should the items suddenly grow.
	mostItems = 1024
	// aloneTime is how long the caller works by itself. A short list then starts no goroutine.
	aloneTime = 200 * time.Microsecond
)

// Each formats the items on up to jobs threads, or on all cores for 0, each with a Format of its own.
// It passes write the texts of whole items, in order, and stops at the first error or when ctx ends.
func Each[T any](ctx context.Context, jobs int, items iter.Seq[T], newFormat func() Format[T], write func([]byte) error) (err error) {
	workers := job.New(ctx, job.Options{Jobs: jobs}, 0, 0).Workers()
	format, start := newFormat(), time.Now()
	var text []byte
	var p *pipeline[T]
	for item := range items {
		if p != nil {
			if !p.add(item) {
				break
			}
			continue
		}
		if err = ctx.Err(); err == nil {
			text, err = format(text, item)
		}
		long := workers > 1 && time.Since(start) > aloneTime
		if err == nil && (long || len(text) >= batchBytes) {
			text, err = text[:0], write(text)
		}
		if err != nil {
			return err
		}
		if long {
			p = startPipeline(ctx, workers, newFormat, write)
		}
	}
	if p != nil {
		return p.finish()
	}
	return write(text)
}

// Write is Each for a format that keeps no state and cannot fail.
func Write[T any](ctx context.Context, out io.Writer, jobs int, items iter.Seq[T], format func([]byte, T) []byte) error {
	shared := Format[T](func(text []byte, item T) ([]byte, error) { return format(text, item), nil })
	return Each(ctx, jobs, items, func() Format[T] { return shared }, func(text []byte) error {
		_, err := out.Write(text)
		return err
	})
}

// A batch is a run of items on its way round.
type batch[T any] struct {
	items     []T
	room      int // how many items it should take
	text      []byte
	formatted chan error
}

type pipeline[T any] struct {
	filling                 *batch[T]
	free, waiting, inFlight chan *batch[T]
	ctx                     context.Context // also ends at the first error
	cancel                  context.CancelFunc
	threads                 sync.WaitGroup
	err                     error // the writing goroutine's
}

func startPipeline[T any](ctx context.Context, workers int, newFormat func() Format[T], write func([]byte) error) *pipeline[T] {
	batches := 3*workers + 2
	p := &pipeline[T]{free: make(chan *batch[T], batches), waiting: make(chan *batch[T], batches), inFlight: make(chan *batch[T], batches)}
	p.ctx, p.cancel = context.WithCancel(ctx)
	for range batches {
		p.free <- &batch[T]{room: 1, formatted: make(chan error, 1)}
	}
	p.filling = <-p.free
	for range workers {
		format := newFormat()
		p.threads.Go(func() {
			for b := range p.waiting {
				b.formatted <- b.format(p.ctx, format)
			}
		})
	}
	p.threads.Go(func() { p.writeInOrder(write) })
	return p
}

// add takes the next item, and reports whether to go on.
func (p *pipeline[T]) add(item T) bool {
	b := p.filling
	if b.items = append(b.items, item); len(b.items) >= b.room {
		p.send()
		p.filling = <-p.free
	}
	return p.ctx.Err() == nil
}

func (p *pipeline[T]) send() {
	p.inFlight <- p.filling
	p.waiting <- p.filling
}

func (p *pipeline[T]) finish() error {
	p.send()
	close(p.waiting)
	close(p.inFlight)
	p.threads.Wait()
	p.cancel()
	return p.err
}

// writeInOrder goes on handing batches back after an error, so that nothing waits for ever.
func (p *pipeline[T]) writeInOrder(write func([]byte) error) {
	for b := range p.inFlight {
		if err := <-b.formatted; p.err == nil {
			if p.err = err; err == nil {
				p.err = write(b.text)
			}
			if p.err != nil {
				p.cancel()
			}
		}
		p.free <- b
	}
}

// format makes the batch's text, and sizes its next round by what this one took.
func (b *batch[T]) format(ctx context.Context, format Format[T]) (err error) {
	start, text, items := time.Now(), b.text[:0], b.items
	b.items = items[:0]
	defer clear(items)
	for _, item := range items {
		if err = ctx.Err(); err == nil {
			text, err = format(text, item)
		}
		if err != nil {
			return err
		}
	}
	growth := min(batchBytes/float64(len(text)+1), float64(batchTime)/float64(time.Since(start)+1), 4)
	b.text, b.room = text, min(max(int(float64(len(items))*growth), 1), mostItems)
	return ctx.Err()
}
