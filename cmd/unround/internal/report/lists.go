package report

import (
	"iter"
	"sync"
)

// Chain yields one sequence after another.
func Chain[T any](parts ...iter.Seq[T]) iter.Seq[T] {
	return func(yield func(T) bool) {
		for _, part := range parts {
			for item := range part {
				if !yield(item) {
					return
				}
			}
		}
	}
}

// Numbered yields what convert makes of each item and its index, where it makes anything.
func Numbered[T, U any](items iter.Seq[T], convert func(int, T) (U, bool)) iter.Seq[U] {
	return func(yield func(U) bool) {
		index := 0
		for item := range items {
			if made, ok := convert(index, item); ok && !yield(made) {
				return
			}
			index++
		}
	}
}

// Deferred is numbered, but leaves convert to the threads that write, by way of standIn.
func Deferred[T, U any](standIn func(func() (U, bool)) U, items iter.Seq[T], convert func(int, T) (U, bool)) iter.Seq[U] {
	return Numbered(items, func(index int, item T) (U, bool) {
		return standIn(func() (U, bool) { return convert(index, item) }), true
	})
}

// A Memo holds values that several threads share. The first to need one works it out.
type Memo[T any] []struct {
	once  sync.Once
	value T
}

// Get returns a value, and computes it if no thread has.
func (m Memo[T]) Get(index int, compute func() T) T {
	m[index].once.Do(func() { m[index].value = compute() })
	return m[index].value
}

// IndexOf returns the index of an optional part, or −1, which is written as null.
func IndexOf[T interface{ Index() int }](part T, ok bool) int {
	if !ok {
		return -1
	}
	return part.Index()
}

// Indexes yields 0 to n−1.
func Indexes(n int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < n && yield(i); {
			i++
		}
	}
}
