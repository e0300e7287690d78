package wavefront

import (
	"math"
	"math/bits"
	"slices"

	"github.com/unround/unround/internal/bulk"
)

// A radixHeap is a priority queue of events by their lower bound, after the radix heap of Ahuja,
// Mehlhorn, Orlin and Tarjan. A key is the bits of that bound, which order as the float does. The
// events up to a limit are kept in order. The rest lie in buckets by the highest byte in which their
// key differs from the limit, so they move through memory in runs and not at random. When the ordered
// events run out, the limit rises and the earliest bucket is sorted or split. Unlike the published
// heap, it takes a key below the last one popped, as the lower bound of a later time may be.
type radixHeap struct {
	// Those whose key is at most limit: a sorted batch, and a heap of those that came after it.
	ready, soon   []event
	limit         uint64
	later         *[8][256]bucket // by the highest byte where a key differs from limit, and its value
	filled        [8][4]uint64    // which of those hold anything
	spare         [][]event
	slab          []event // not yet used
	slabSize      int
	prefetcher    *prefetcher // if not nil, it sees each batch a little before it is due
	batch, sorted []event
}

// A bucket is a list of blocks, of which only the last may have room.
type bucket struct {
	last  []event // a slice, because Go would read through a pointer to check it
	count uint
	full  [][]event
}

// block returns the events of the block that starts at an index.
func (b *bucket) block(from uint) []event {
	if from+blockSize < b.count {
		return b.full[from/blockSize]
	}
	return b.last[:b.count-from]
}

func (b *bucket) leastKey() uint64 {
	least := uint64(math.MaxUint64)
	for i := uint(0); i < b.count; i += blockSize {
		for k, events := 0, b.block(i); k < len(events); k++ {
			least = min(least, events[k].key())
		}
	}
	return least
}

const (
	blockSize = 64
	batchSize = 160 // the most events that are sorted at once; a byte counts them
)

func newRadixHeap(expected int) radixHeap {
	if expected <= 2*batchSize {
		return radixHeap{limit: math.MaxUint64}
	}
	return radixHeap{later: new([8][256]bucket)}
}

// push adds an event for an arc.
func (h *radixHeap) push(e *event, arc int32, stamp uint32) {
	if e.key() > h.limit {
		h.place(e.key()).set(e, arc, stamp)
		return
	}
	i := len(h.soon)
	extend(&h.soon)
	for ; i > 0 && h.soon[(i-1)/2].lo > e.lo; i = (i - 1) / 2 {
		h.soon[i] = h.soon[(i-1)/2]
	}
	h.soon[i].set(e, arc, stamp)
}

// place makes room in the bucket for a key above the limit.
func (h *radixHeap) place(key uint64) *event {
	level := (bits.Len64(key^h.limit) - 1) / 8
	digit := byte(key >> (8 * level))
	b := &h.later[level][digit]
	if b.count%blockSize == 0 {
		if b.count > 0 {
			b.full = append(b.full, b.last)
		}
		b.last = h.newBlock()
		h.filled[level][digit/64] |= 1 << (digit % 64)
	}
	b.count++
	return &b.last[(b.count-1)%blockSize]
}

func (h *radixHeap) newBlock() (fresh []event) {
	if n := len(h.spare); n > 0 {
		fresh, h.spare = h.spare[n-1], h.spare[:n-1]
		return fresh
	}
	if len(h.slab) == 0 {
		h.slabSize = min(2*h.slabSize+8, 1<<13)
		h.slab = bulk.Of[event](h.slabSize * blockSize)
	}
	fresh, h.slab = h.slab[:blockSize], h.slab[blockSize:]
	return fresh
}

// donate takes over memory for its blocks.
func (h *radixHeap) donate(memory []event) {
	for memory = memory[:cap(memory)]; len(memory) >= blockSize; memory = memory[blockSize:] {
		h.spare = append(h.spare, memory[:blockSize])
	}
}

// peek returns the first event, or nil. It is valid until the next push or pop.
func (h *radixHeap) peek() *event {
	for len(h.soon)+len(h.ready) == 0 {
		if !h.refill() {
			return nil
		}
	}
	if h.readyIsFirst() {
		return &h.ready[0]
	}
	return &h.soon[0]
}

func (h *radixHeap) readyIsFirst() bool {
	return len(h.soon) == 0 || len(h.ready) > 0 && h.ready[0].lo <= h.soon[0].lo
}

// pop removes the event that peek returned.
func (h *radixHeap) pop() {
	if h.readyIsFirst() {
		h.ready = h.ready[1:]
		return
	}
	n := len(h.soon) - 1
	last, i := &h.soon[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && h.soon[child+1].lo < h.soon[child].lo {
			child++
		}
		if h.soon[child].lo >= last.lo {
			break
		}
		h.soon[i], i = h.soon[child], child
	}
	h.soon[i] = *last
	h.soon = h.soon[:n]
}

// refill empties the earliest buckets into finer ones, until it has a batch to
// sort. It reports whether there was any bucket.
func (h *radixHeap) refill() (found bool) {
	batch := h.batch[:0]
	for level, digit, ok := h.earliest(); ok; level, digit, ok = h.earliest() {
		b := h.later[level][digit]
		fits := len(h.soon)+len(batch)+int(b.count) <= batchSize
		if found = true; !fits && len(h.soon)+len(batch) > 0 {
			break
		}
		h.later[level][digit] = bucket{}
		h.filled[level][digit/64] &^= 1 << (digit % 64)
		if fits {
			h.limit = (h.limit>>(8*level)&^0xff|uint64(digit))<<(8*level) | (1<<(8*level) - 1)
		} else {
			// On a grid most keys are equal, and would otherwise be moved once for each byte.
			h.limit = b.leastKey()
		}
		for i := uint(0); i < b.count; i += blockSize {
			events := b.block(i)
			if !fits && h.prefetcher != nil {
				events = h.prefetcher.sift(events)
			}
			if fits {
				batch = append(batch, events...)
			} else {
				for i := range events {
					h.push(&events[i], events[i].arc, events[i].stamp)
				}
			}
			h.spare = append(h.spare, events[:blockSize])
		}
	}
	if h.batch = batch; h.prefetcher == nil {
		h.sortIntoReady(batch)
	} else {
		h.sortIntoReady(h.prefetcher.sift(batch))
		h.prefetcher.readAhead(h.ready)
	}
	return found
}

// sortIntoReady deals a batch into 256 equal ranges of keys, which as a rule leaves an insertion sort little to do.
func (h *radixHeap) sortIntoReady(batch []event) {
	least, most := uint64(math.MaxUint64), uint64(0)
	for i := range batch {
		least, most = min(least, batch[i].key()), max(most, batch[i].key())
	}
	shift := max(bits.Len64(most-least)-8, 0) & 63
	var ends [256]uint8
	for i := range batch {
		ends[byte((batch[i].key()-least)>>shift)]++
	}
	sum := uint8(0)
	for i := range ends {
		sum += ends[i]
		ends[i] = sum
	}
	h.sorted = slices.Grow(h.sorted[:0], batchSize)
	ready := h.sorted[:len(batch)]
	for i := range batch {
		end := &ends[byte((batch[i].key()-least)>>shift)]
		*end--
		ready[*end] = batch[i]
	}
	for i := 1; i < len(ready); i++ {
		for k := i; k > 0 && ready[k].lo < ready[k-1].lo; k-- {
			ready[k], ready[k-1] = ready[k-1], ready[k]
		}
	}
	h.ready = ready
}

func (h *radixHeap) earliest() (level, digit int, found bool) {
	for level := range h.filled {
		for i, word := range &h.filled[level] {
			if word != 0 {
				return level, 64*i + bits.TrailingZeros64(word), true
			}
		}
	}
	return 0, 0, false
}
