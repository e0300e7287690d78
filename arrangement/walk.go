package arrangement

import (
	"iter"
	"slices"
)

// Regions yields each bounded region once, with its cover. A step costs O(1) on
// average, because the cover is changed in place: it is valid until the next step.
func (a *Arrangement) Regions() iter.Seq2[Region, *Cover] {
	return func(yield func(Region, *Cover) bool) {
		cover := &Cover{a: a, slots: make([]int32, len(a.circles))}
		type step struct{ from, circle int32 }
		var path []step // to the current face from the unbounded one
		for face := int32(1); int(face) < len(a.faces); face++ {
			next := step{a.faces[face].from, a.circleOf(a.faces[face].entry.edge())}
			cover.flips, cover.age = cover.flips[:0], cover.age+1
			for at := face - 1; at != next.from; path = path[:len(path)-1] {
				at = path[len(path)-1].from
				cover.flip(path[len(path)-1].circle)
			}
			cover.flip(next.circle)
			path = append(path, next)
			if !yield(Region{a, face}, cover) {
				return
			}
		}
	}
}

// A Cover is the set of circles that hold the current region of a walk.
type Cover struct {
	a       *Arrangement
	circles []int32
	slots   []int32 // by circle: 1 + its place in circles, or 0
	flips   []Flip
	rows    []int // of the cover, ascending, as it was
	age     int   // that many steps ago
}

// A Flip is a step into or out of a circle, which is named by its first row.
type Flip struct {
	Row    int
	Enters bool
}

func (c *Cover) flip(circle int32) {
	slot := c.slots[circle]
	c.flips = append(c.flips, Flip{int(c.a.firstRow[circle]), slot == 0})
	if slot == 0 {
		c.circles = append(c.circles, circle)
		c.slots[circle] = int32(len(c.circles))
		return
	}
	last := c.circles[len(c.circles)-1]
	c.circles[slot-1], c.slots[last] = last, slot
	c.circles, c.slots[circle] = c.circles[:len(c.circles)-1], 0
}

// Flips returns the steps from the previous region, or at first from outside all
// circles. A whole walk has fewer than two per region. The next step reuses the slice.
func (c *Cover) Flips() []Flip { return c.flips }

// Depth returns the number of distinct circles in the cover.
func (c *Cover) Depth() int { return len(c.circles) }

// Rows returns all the rows of the cover, ascending, in a new slice.
func (c *Cover) Rows() []int {
	// Mending the last region's list is quicker than sorting anew, unless the two differ much.
	if c.age > 1 || len(c.flips) > 32 || c.a.hasRepeats {
		c.rows = c.a.rowsOf(c.circles)
	} else if c.age == 1 {
		for _, flip := range c.flips {
			if at, _ := slices.BinarySearch(c.rows, flip.Row); flip.Enters {
				c.rows = slices.Insert(c.rows, at, flip.Row)
			} else {
				c.rows = slices.Delete(c.rows, at, at+1)
			}
		}
	}
	c.age = 0
	return append([]int{}, c.rows...)
}
