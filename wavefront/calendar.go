package wavefront

import (
	"math"
	"math/bits"
	"slices"

	"github.com/unround/unround/internal/bulk"
)

// A calendar is a priority queue of events by their lower bound. It keeps the next
// few in order and files the rest by the leading bytes of their keys, which moves
// them through memory in runs and not at random.
type calendar struct {
	// Those whose key is at most limit: a sorted batch, and a heap of those that came after it.
	ready, soon   []event
	limit         uint64
	later         *[8][256]file // by the highest byte where a key differs from limit, and its value
	filled        [8][4]uint64  // which of those hold anything
	spare         [][]event
	slab          []event // not yet used
	slabSize      int
	prefetcher    *prefetcher // if not nil, it sees each batch a little before it is due
	batch, sorted []event
}

// A file is a list of sheets, of which only the last may have room.
type file struct {
	last  []event // a slice, because Go would read through a pointer to check it
	count uint
	full  [][]event
}

// sheet returns the events of the sheet that starts at an index.
func (f *file) sheet(from uint) []event {
	if from+sheetSize < f.count {
		return f.full[from/sheetSize]
	}
	return f.last[:f.count-from]
}

func (f *file) leastKey() uint64 {
	least := uint64(math.MaxUint64)
	for i := uint(0); i < f.count; i += sheetSize {
		for k, events := 0, f.sheet(i); k < len(events); k++ {
			least = min(least, events[k].key())
		}
	}
	return least
}

const (
	sheetSize = 64
	batchSize = 160 // the most events that are sorted at once; a byte counts them
)

func newCalendar(expected int) calendar {
	if expected <= 2*batchSize {
		return calendar{limit: math.MaxUint64}
	}
	return calendar{later: new([8][256]file)}
}

// push adds an event for an arc.
func (c *calendar) push(e *event, arc int32, stamp uint32) {
	if e.key() > c.limit {
		c.place(e.key()).set(e, arc, stamp)
		return
	}
	i := len(c.soon)
	extend(&c.soon)
	for ; i > 0 && c.soon[(i-1)/2].lo > e.lo; i = (i - 1) / 2 {
		c.soon[i] = c.soon[(i-1)/2]
	}
	c.soon[i].set(e, arc, stamp)
}

// place makes room in the file for a key above the limit.
func (c *calendar) place(key uint64) *event {
	level := (bits.Len64(key^c.limit) - 1) / 8
	digit := byte(key >> (8 * level))
	f := &c.later[level][digit]
	if f.count%sheetSize == 0 {
		if f.count > 0 {
			f.full = append(f.full, f.last)
		}
		f.last = c.newSheet()
		c.filled[level][digit/64] |= 1 << (digit % 64)
	}
	f.count++
	return &f.last[(f.count-1)%sheetSize]
}

func (c *calendar) newSheet() (fresh []event) {
	if n := len(c.spare); n > 0 {
		fresh, c.spare = c.spare[n-1], c.spare[:n-1]
		return fresh
	}
	if len(c.slab) == 0 {
		c.slabSize = min(2*c.slabSize+8, 1<<13)
		c.slab = bulk.Of[event](c.slabSize * sheetSize)
	}
	fresh, c.slab = c.slab[:sheetSize], c.slab[sheetSize:]
	return fresh
}

// donate takes over memory for its sheets.
func (c *calendar) donate(memory []event) {
	for memory = memory[:cap(memory)]; len(memory) >= sheetSize; memory = memory[sheetSize:] {
		c.spare = append(c.spare, memory[:sheetSize])
	}
}

// peek returns the first event, or nil. It is valid until the next push or pop.
func (c *calendar) peek() *event {
	for len(c.soon)+len(c.ready) == 0 {
		if !c.refill() {
			return nil
		}
	}
	if c.readyIsFirst() {
		return &c.ready[0]
	}
	return &c.soon[0]
}

func (c *calendar) readyIsFirst() bool {
	return len(c.soon) == 0 || len(c.ready) > 0 && c.ready[0].lo <= c.soon[0].lo
}

// pop removes the event that peek returned.
func (c *calendar) pop() {
	if c.readyIsFirst() {
		c.ready = c.ready[1:]
		return
	}
	n := len(c.soon) - 1
	last, i := &c.soon[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && c.soon[child+1].lo < c.soon[child].lo {
			child++
		}
		if c.soon[child].lo >= last.lo {
			break
		}
		c.soon[i], i = c.soon[child], child
	}
	c.soon[i] = *last
	c.soon = c.soon[:n]
}

// refill empties the earliest files into finer ones, until it has a batch to
// sort. It reports whether there was any file.
func (c *calendar) refill() (found bool) {
	batch := c.batch[:0]
	for level, digit, ok := c.earliest(); ok; level, digit, ok = c.earliest() {
		f := c.later[level][digit]
		fits := len(c.soon)+len(batch)+int(f.count) <= batchSize
		if found = true; !fits && len(c.soon)+len(batch) > 0 {
			break
		}
		c.later[level][digit] = file{}
		c.filled[level][digit/64] &^= 1 << (digit % 64)
		if fits {
			c.limit = (c.limit>>(8*level)&^0xff|uint64(digit))<<(8*level) | (1<<(8*level) - 1)
		} else {
			// On a grid most keys are equal, and would otherwise be filed once for each byte.
			c.limit = f.leastKey()
		}
		for i := uint(0); i < f.count; i += sheetSize {
			events := f.sheet(i)
			if !fits && c.prefetcher != nil {
				events = c.prefetcher.sift(events)
			}
			if fits {
				batch = append(batch, events...)
			} else {
				for i := range events {
					c.push(&events[i], events[i].arc, events[i].stamp)
				}
			}
			c.spare = append(c.spare, events[:sheetSize])
		}
	}
	if c.batch = batch; c.prefetcher == nil {
		c.sortIntoReady(batch)
	} else {
		c.sortIntoReady(c.prefetcher.sift(batch))
		c.prefetcher.readAhead(c.ready)
	}
	return found
}

// sortIntoReady deals a batch into 256 equal ranges of keys, which as a rule leaves an insertion sort little to do.
func (c *calendar) sortIntoReady(batch []event) {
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
	c.sorted = slices.Grow(c.sorted[:0], batchSize)
	ready := c.sorted[:len(batch)]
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
	c.ready = ready
}

func (c *calendar) earliest() (level, digit int, found bool) {
	for level := range c.filled {
		for i, word := range &c.filled[level] {
			if word != 0 {
				return level, 64*i + bits.TrailingZeros64(word), true
			}
		}
	}
	return 0, 0, false
}
