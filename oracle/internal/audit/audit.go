// Package audit has the record in which each kind lists the degeneracies of an instance.
package audit

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"github.com/unround/unround/internal/job"
)

// A Subject is a solved instance.
type Subject interface {
	// Audit adds the degeneracies.
	Audit(r *Report) error
	// Combinatorics adds all of the answer that is not a coordinate.
	Combinatorics(d *Digest)
}

// A Finding is a degeneracy, or a near one with its margin as a share of the instance's size.
type Finding struct {
	Kind   string
	Rows   []int
	Margin float64
}

// NearMargin is the widest margin that is reported.
const NearMargin = 1e-6

// A Report is the record of one instance.
type Report struct {
	Context        context.Context
	Options        job.Options // for any further solving
	Findings, Near []Finding
	Notes          []string
}

// Add records a degeneracy.
func (r *Report) Add(kind string, rows ...int) {
	r.Findings = append(r.Findings, Finding{kind, distinct(rows), 0})
}

// AddNear records a near one.
func (r *Report) AddNear(kind string, margin float64, rows ...int) {
	r.Near = append(r.Near, Finding{kind, distinct(rows), margin})
}

// AddGroups records each set of rows that share a key.
func AddGroups[K comparable](r *Report, kind string, n int, key func(row int) K) {
	for _, rows := range Groups(n, key) {
		if len(rows) > 1 {
			r.Add(kind, rows...)
		}
	}
}

// Sort puts the closest first.
func (r *Report) Sort() {
	order := func(p, q Finding) int {
		return cmp.Or(cmp.Compare(p.Margin, q.Margin), cmp.Compare(p.Kind, q.Kind), slices.Compare(p.Rows, q.Rows))
	}
	slices.SortFunc(r.Findings, order)
	slices.SortFunc(r.Near, order)
}

func distinct(rows []int) []int { return slices.Compact(slices.Sorted(slices.Values(rows))) }

// Groups sorts the numbers below n by a key, in order of first appearance.
func Groups[K comparable](n int, key func(int) K) (sets [][]int) {
	at := map[K]int{}
	for i := range n {
		k := key(i)
		if set, seen := at[k]; seen {
			sets[set] = append(sets[set], i)
		} else {
			at[k], sets = len(sets), append(sets, []int{i})
		}
	}
	return sets
}

// A Digest stands for a multiset of parts: it is the sum of their SHA-256 hashes.
type Digest [4]uint64

// Add adds a part.
func (d *Digest) Add(kind string, rows ...int) {
	text := append(append(make([]byte, 0, 128), kind...), 0)
	for _, row := range rows {
		text = binary.AppendVarint(text, int64(row))
	}
	sum := sha256.Sum256(text)
	for i := range d {
		d[i] += binary.LittleEndian.Uint64(sum[8*i:])
	}
}
