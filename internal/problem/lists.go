package problem

import (
	"iter"
	"sync"
)

// chain yields one sequence after another.
func chain[T any](parts ...iter.Seq[T]) iter.Seq[T] {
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

// numbered yields what convert makes of each item and its index, where it makes anything.
func numbered[T, U any](items iter.Seq[T], convert func(int, T) (U, bool)) iter.Seq[U] {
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

// deferred is numbered, but leaves convert to the threads that write, by way of standIn.
func deferred[T, U any](standIn func(func() (U, bool)) U, items iter.Seq[T], convert func(int, T) (U, bool)) iter.Seq[U] {
	return numbered(items, func(index int, item T) (U, bool) {
		return standIn(func() (U, bool) { return convert(index, item) }), true
	})
}

// A memo holds values that several threads share. The first to need one works it out.
type memo[T any] []struct {
	once  sync.Once
	value T
}

func (m memo[T]) get(index int, compute func() T) T {
	m[index].once.Do(func() { m[index].value = compute() })
	return m[index].value
}
