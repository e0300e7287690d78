package grade

import (
	"encoding/binary"
	"slices"
)

// A Census counts one type of item, each named by its ascending rows, in the true answer and the nearby ones.
type Census struct {
	Twins
	Most int  // how many items any answer within the allowance can have
	Calm bool // all the answers have the same items

	plain, merged tally
	doubted       map[int]bool // the rows of items that come and go
}

// A tally has how often each item occurs in each answer, of which the first is the true one.
type tally struct {
	rows   [][]int
	counts [][]int32
	index  map[string]int
}

// Key names a list of rows.
func Key(rows []int) string {
	key := make([]byte, 0, 32)
	for _, row := range rows {
		key = binary.AppendUvarint(key, uint64(row))
	}
	return string(key)
}

func (t *tally) add(rows []int, answer, answers int) {
	key := Key(rows)
	i, seen := t.index[key]
	if !seen {
		i, t.index[key] = len(t.rows), len(t.rows)
		t.rows, t.counts = append(t.rows, rows), append(t.counts, make([]int32, answers))
	}
	t.counts[i][answer]++
}

// NewCensus takes the items of each answer, the true one first.
func NewCensus[T any](twins Twins, answers []T, items func(T) [][]int) *Census {
	c := &Census{Twins: twins, Calm: len(answers) > 1, plain: tally{index: map[string]int{}}, merged: tally{index: map[string]int{}}, doubted: map[int]bool{}}
	for i, answer := range answers {
		for _, rows := range items(answer) {
			c.plain.add(rows, i, len(answers))
			c.merged.add(twins.Merge(rows), i, len(answers))
		}
	}
	for i, counts := range c.plain.counts {
		// One of a pair crosses each near-tie, so together they show what crossing all can add. Twice
		// that allows for an item that takes several at once, such as the hole in a ring of near tangents.
		var gain int32
		for k := 1; k < len(counts); k += 2 {
			gain = max(gain, max(counts[k]-counts[0], 0)+max(counts[min(k+1, len(counts)-1)]-counts[0], 0))
		}
		if c.Most += int(counts[0] + 2*gain); slices.Min(counts) != slices.Max(counts) {
			c.Calm = false
			for _, row := range c.plain.rows[i] {
				c.doubted[row] = true
			}
		}
	}
	return c
}

// Seen reports whether some answer has an item, or one that differs only by twins.
func (c *Census) Seen(rows []int) bool {
	_, seen := c.merged.index[Key(c.Merge(rows))]
	return seen
}

// All yields the items that any answer has, with twins merged.
func (c *Census) All() [][]int { return c.merged.rows }

// Survivors yields the items that every answer has, with twins merged, and how many of each are due.
func (c *Census) Survivors(yield func(rows []int, due int) bool) {
	for i, counts := range c.merged.counts {
		rows, due := c.merged.rows[i], int(slices.Min(counts))
		if _, firm := c.Firm(rows); !firm {
			due = min(due, 1)
		}
		if due > 0 && len(counts) > 1 && !yield(rows, due) {
			return
		}
	}
}

// Firm returns how often an item occurs, if no near-tie touches any of its rows.
func (c *Census) Firm(rows []int) (n int, firm bool) {
	i, seen := c.plain.index[Key(rows)]
	if !seen || len(rows) == 0 && !c.Calm || slices.ContainsFunc(rows, func(row int) bool { return c.doubted[row] || c.Has(row) }) {
		return 0, false
	}
	return int(c.plain.counts[i][0]), len(c.plain.counts[i]) > 1
}

// Claims counts the items of a claimed list by name.
type Claims struct {
	Unnamed int
	byName  map[string]int
}

// Add counts an item, and returns how many of its name there now are.
func (c *Claims) Add(rows []int) int {
	if c.byName == nil {
		c.byName = map[string]int{}
	}
	c.byName[Key(rows)]++
	return c.byName[Key(rows)]
}

// Of returns how many items have a name.
func (c *Claims) Of(rows []int) int { return c.byName[Key(rows)] }

// Take reports whether there are enough items of a name, if need be with some that have none.
func (c *Claims) Take(rows []int, due int) bool {
	c.Unnamed -= max(due-c.Of(rows), 0)
	enough := c.Unnamed >= 0
	c.Unnamed = max(c.Unnamed, 0)
	return enough
}
