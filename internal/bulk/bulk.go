// Package bulk allocates the large arrays that solvers visit out of order.
package bulk

import "unsafe"

// hugePage is the size of a large page on the common processors.
const hugePage = 2 << 20

// Make is make([]T, length, capacity). For a large array it also asks the system
// for large pages, without which nearly every visit would miss the TLB.
func Make[T any](length, capacity int) []T {
	array := make([]T, length, capacity)
	var element T
	if size := uintptr(capacity) * unsafe.Sizeof(element); size >= hugePage {
		adviseHugePages(uintptr(unsafe.Pointer(unsafe.SliceData(array))), size)
	}
	return array
}

// Of is make([]T, n) in the way of Make.
func Of[T any](n int) []T { return Make[T](n, n) }

// Append is append in the way of Make, doubling the capacity when it runs out.
func Append[T any](array []T, element T) []T {
	if len(array) == cap(array) {
		array = append(Make[T](0, 2*len(array)+8), array...)
	}
	return append(array, element)
}

// A Store keeps copies of many small arrays in a few large ones. The zero value is ready.
type Store[T any] struct {
	room []T
	held int
}

// Keep returns a copy of an array.
func (s *Store[T]) Keep(array []T) []T {
	if len(array) > len(s.room) {
		var element T
		size := int(unsafe.Sizeof(element))
		// Past a few small pages, one large page is the cheaper.
		if s.held*size < hugePage/32 {
			s.room = Of[T](max(len(array), s.held))
		} else {
			s.room = Of[T](max(len(array), s.held/8, hugePage/size+1))
		}
	}
	kept := s.room[:len(array):len(array)]
	s.room, s.held = s.room[len(array):], s.held+copy(kept, array)
	return kept
}
