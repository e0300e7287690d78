package snap

import (
	"slices"
	"sort"
)

// Most rings need no mending, and showing that takes about one cross product a point. Each ring is cut
// into monotone chains, which cannot meet themselves. Two chains are apart if, wherever one has a
// point within the other's span, the same chain is on top.

// A chain is a stretch of a closed ring whose points increase, read forward or backward.
type chain struct {
	ring              []Point
	owner             int // the ring's index
	first, step, size int
}

func (c *chain) at(i int) Point { return c.ring[c.first+i*c.step] }

// joins tells whether two chains of a ring start at the same place in it, or else end so.
func (c *chain) joins(d *chain, atStart bool) bool {
	i, j := c.first, d.first
	if !atStart {
		i, j = i+(c.size-1)*c.step, j+(d.size-1)*d.step
	}
	return c.owner == d.owner && (i-j)%(len(c.ring)-1) == 0
}

// closed returns a ring from its least point round to that again, with no point twice in a row.
func closed(ring []Point) []Point {
	least := 0
	for i, p := range ring {
		if less(p, ring[least]) {
			least = i
		}
	}
	return slices.Compact(slices.Concat(ring[least:], ring[:least+1]))
}

func appendChains(chains []chain, ring []Point, owner int) []chain {
	for start, rising := 0, true; start < len(ring)-1; rising = !rising {
		end := start + 1
		for end+1 < len(ring) && less(ring[end], ring[end+1]) == rising {
			end++
		}
		if rising {
			chains = append(chains, chain{ring, owner, start, 1, end - start + 1})
		} else {
			chains = append(chains, chain{ring, owner, end, -1, end - start + 1})
		}
		start = end
	}
	return chains
}

// over tells whether c, which starts within the span of other, is above other. It is not apart
// if the two meet anywhere but at an end where they join.
func (c *chain) over(other *chain) (above, apart bool) {
	i, j := 1, 0
	if start := c.at(0); less(other.at(1), start) {
		i = sort.Search(other.size, func(i int) bool { return !less(other.at(i), start) })
	}
	var below bool
	for i < other.size && j < c.size {
		var height int64
		if p, q := other.at(i), c.at(j); less(p, q) {
			height, i = -cross(c.at(j-1), q, p), i+1
		} else if height, j = cross(other.at(i-1), p, q), j+1; height == 0 && (j == 1 && other.joins(c, true) || j == c.size && other.joins(c, false)) {
			continue
		}
		if above, below = above || height >= 0, below || height <= 0; above && below {
			return false, false
		}
	}
	return above, true
}

// untangled returns the rings in order and directed as trace would, if none meets itself or another.
func untangled(rings [][]Point) (directed [][]Point, ok bool) {
	chains := make([]chain, 0, 8)
	for _, ring := range rings {
		if len(ring) < 3 {
			continue // it encloses nothing
		}
		if ring = closed(ring); len(ring) > 3 {
			chains, directed = appendChains(chains, ring, len(directed)), append(directed, ring[:len(ring)-1])
		}
	}
	slices.SortFunc(chains, func(c, d chain) int { return compare(c.at(0), d.at(0)) })
	isHole := make([]bool, len(directed))
	for i := range chains {
		c := &chains[i]
		end := c.at(c.size - 1)
		for j := i + 1; j < len(chains) && !less(end, chains[j].at(0)); j++ {
			d := &chains[j]
			above, apart := d.over(c)
			if !apart {
				return nil, false
			}
			// A hole has an odd number of other rings' chains under its least point.
			if above && d.first == 0 && d.owner != c.owner {
				isHole[d.owner] = !isHole[d.owner]
			}
		}
	}
	for i, ring := range directed {
		if counterClockwise := cross(ring[0], ring[1], ring[len(ring)-1]) > 0; counterClockwise == isHole[i] {
			slices.Reverse(ring[1:])
		}
	}
	slices.SortFunc(directed, func(r, s []Point) int { return compare(r[0], s[0]) })
	return directed, true
}
