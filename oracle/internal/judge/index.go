package judge

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/unround/unround/oracle/internal/claim"
)

// An Index finds the true items that have a key. The zero value is empty.
type Index[K cmp.Ordered] struct {
	keys  []K
	wants []int
}

// NewIndex takes each true item under any number of keys.
func NewIndex[K cmp.Ordered](n int, fill func(want int, add func(K))) Index[K] {
	type entry struct {
		key  K
		want int
	}
	entries, want := make([]entry, 0, n), 0
	add := func(key K) { entries = append(entries, entry{key, want}) }
	for ; want < n; want++ {
		fill(want, add)
	}
	slices.SortFunc(entries, func(p, q entry) int { return cmp.Or(cmp.Compare(p.key, q.key), p.want-q.want) })
	entries = slices.Compact(entries)
	x := Index[K]{make([]K, len(entries)), make([]int, len(entries))}
	for i, e := range entries {
		x.keys[i], x.wants[i] = e.key, e.want
	}
	return x
}

// Find returns the items that have a key, ascending.
func (x Index[K]) Find(key K) []int { return x.Between(key, key) }

// Between returns the items whose keys are in a range.
func (x Index[K]) Between(lo, hi K) []int {
	from, _ := slices.BinarySearch(x.keys, lo)
	n := sort.Search(len(x.keys)-from, func(i int) bool { return x.keys[from+i] > hi })
	return slices.Clip(x.wants[from : from+n])
}

// Hash is a key for a set of rows in any order.
func Hash(rows ...int) (sum uint64) {
	for _, row := range rows {
		h := (uint64(row) + 1) * 0x9e3779b97f4a7c15
		sum += (h ^ h>>29) * 0xbf58476d1ce4e5b9
	}
	return sum
}

// HashOf is Hash of a claimed list.
func HashOf(v claim.Value) (_ uint64, ok bool) {
	var room [16]int
	rows, ok := v.AppendInts(room[:0])
	return Hash(rows...), ok
}

// Near returns the items of an index by x that a claimed point can be, unless it lacks a coordinate or floats lack the range.
func (j *Judge) Near(byX Index[float64], item claim.Value) (wants []int, ok bool) {
	x, hasX := item.Get("x").Nearest()
	y, hasY := item.Get("y").Nearest()
	if !hasX || !hasY {
		return nil, false
	}
	return j.Around(byX, [2]float64{x, y})
}

// Around is Near for a point that has been read.
func (j *Judge) Around(byX Index[float64], p [2]float64) (wants []int, ok bool) {
	// The true point is on a scale of at most twice the claimed one's, and both are rounded.
	scale := j.scaleAt(p)
	reach := float64(2*j.Tolerance*scale) + float64(0x1p-50*math.Abs(p[0])) + 0x1p-1000
	if j.Tolerance*farBeyond > 0.25 || !comfortable(scale) {
		return nil, false
	}
	return byX.Between(p[0]-reach, p[0]+reach), true
}
