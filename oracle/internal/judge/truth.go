package judge

import (
	"github.com/unround/unround/oracle/internal/claim"
)

// A Truth is a solved instance.
type Truth interface {
	Frame() Frame
	// Check judges each field of a claim, and passes those that it does not know to Judge.Other.
	Check(j *Judge, answer claim.Value)
}

// Lazy returns a function that calls compute at most once. It is not for concurrent use.
func Lazy[T any](compute func() T) func() T {
	var value T
	return func() T {
		if compute != nil {
			value, compute = compute(), nil
		}
		return value
	}
}

// Memo is Lazy for n values.
func Memo[T any](n int, compute func(i int) T) func(i int) T {
	type entry struct {
		value T
		known bool
	}
	var entries []entry
	return func(i int) T {
		if entries == nil {
			entries = make([]entry, n)
		}
		if !entries[i].known {
			entries[i] = entry{compute(i), true}
		}
		return entries[i].value
	}
}

// IndexOf returns the index of an optional part, or −1.
func IndexOf[T interface{ Index() int }](part T, ok bool) int {
	if !ok {
		return -1
	}
	return part.Index()
}

// Located judges the field of that name.
func Located[T any](j *Judge, v claim.Value, queries []T, locate func(T) []int) {
	if queries == nil {
		j.Other("located", v)
		return
	}
	j.InOrder(v, len(queries), func(item claim.Value, i int) {
		if !j.stopped() {
			j.Rows(item, locate(queries[i]))
		}
	})
}
