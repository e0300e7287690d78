package delaunay

import (
	"cmp"
	"slices"

	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/radix"
)

// spatialOrder returns the rows along a Hilbert curve. Of those at one place only the
// heaviest and first is among the leading distinct ones, and the others come after them all.
func (s *siteSet) spatialOrder(j *job.Job) (rows []int32, distinct int, err error) {
	keys := bulk.Of[uint64](len(s.at))
	for row := range keys {
		keys[row] = uint64(row)
	}
	h := hilbertSorter{siteSet: s, job: j, spare: bulk.Of[uint64](len(keys)), rows: make([]int32, 0, len(keys))}
	err = h.sort(keys)
	return append(h.rows, h.repeats...), len(h.rows), err
}

// A hilbertSorter sorts keys that have a row in their lower half.
type hilbertSorter struct {
	*siteSet
	job           *job.Job
	spare         []uint64
	rows, repeats []int32
}

// sort lays a grid of 2¹⁶ steps a side over the sites, and again over those that share a
// square. So neither a cluster nor a distant site spoils the order.
func (h *hilbertSorter) sort(keys []uint64) error {
	if len(keys) <= 8 {
		return h.sortByPlace(keys)
	}
	lo, hi := h.at[uint32(keys[0])], h.at[uint32(keys[0])]
	for _, key := range keys {
		for axis, x := range &h.at[uint32(key)] {
			if x < lo[axis] {
				lo[axis] = x
			} else if x > hi[axis] {
				hi[axis] = x
			}
		}
	}
	width := max(hi[0]-lo[0], hi[1]-lo[1])
	if width == 0 {
		return h.sortByPlace(keys)
	}
	if err := h.job.For(len(keys), grain, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To; i++ {
			row := uint32(keys[i])
			x, y := (h.at[row][0]-lo[0])/width, (h.at[row][1]-lo[1])/width
			keys[i] = uint64(hilbertIndex(uint32(x*0xffff), uint32(y*0xffff)))<<32 | uint64(row)
		}
		return nil
	}); err != nil {
		return err
	}
	sorted, _ := radix.SortByTop32(keys, h.spare)
	for copy(keys, sorted); len(keys) > 0; {
		n := 1
		for n < len(keys) && keys[n]>>32 == keys[0]>>32 {
			n++
		}
		if n == 1 {
			h.rows = append(h.rows, int32(keys[0]))
		} else if err := h.sort(keys[:n]); err != nil {
			return err
		}
		keys = keys[n:]
	}
	return nil
}

func (h *hilbertSorter) sortByPlace(keys []uint64) error {
	sortUnlessStopped(h.job, keys, func(p, q uint64) int {
		a, b := int32(p), int32(q)
		return cmp.Or(h.comparePlaces(a, b), h.compareWeights(b, a), cmp.Compare(a, b))
	})
	for i, key := range keys {
		if i > 0 && h.comparePlaces(int32(keys[i-1]), int32(key)) == 0 {
			h.repeats = append(h.repeats, int32(key))
		} else {
			h.rows = append(h.rows, int32(key))
		}
	}
	return h.job.Err()
}

// sortUnlessStopped ends soon, in any order, once the job has stopped.
func sortUnlessStopped[T any](j *job.Job, items []T, compare func(a, b T) int) {
	slices.SortFunc(items, func(a, b T) int {
		if j.Err() != nil {
			return 0
		}
		return compare(a, b)
	})
}

// hilbertSteps takes a state and four bits each of x and y to eight bits of the index and the next state.
// The state says whether the axes are swapped (1) and reversed (2).
var hilbertSteps = func() (steps [4 << 8]uint16) {
	for entry := range steps {
		state, index := entry>>8, 0
		for bit := 3; bit >= 0; bit-- {
			x, y := (entry>>(4+bit)^state>>1)&1, (entry>>bit^state>>1)&1
			if state&1 == 1 {
				x, y = y, x
			}
			if index = index<<2 | (3*x ^ y); y == 0 {
				state ^= 1 | x<<1
			}
		}
		steps[entry] = uint16(state<<8 | index)
	}
	return steps
}()

// hilbertIndex returns how far along the curve a square is, for x and y below 2¹⁶.
func hilbertIndex(x, y uint32) (index uint32) {
	var step uint32
	for shift := 12; shift >= 0; shift -= 4 {
		step = uint32(hilbertSteps[step&0x300|x>>shift&15<<4|y>>shift&15])
		index = index<<8 | step&0xff
	}
	return index
}
