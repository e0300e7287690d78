package stabbing

import (
	"cmp"
	"slices"
)

// fewTies is how many ties at a trapezoid's corners are cheaper to list than to prove.
const fewTies = 8

// dropCornerTies drops most of the segments that reach a trapezoid only by a tie at a corner of
// its border. Where many ends are on one circle or line, every trapezoid would list them all.
//
// Such a tie bounds no cell. At infinity it means nothing, and elsewhere only that the
// corner is a node. Owners at three places go on showing that, whatever edge passes
// there later, and the rest are found again once for each node.
func (c *cellBuilder) dropCornerTies(of *trapezoid, segments []int32) []int32 {
	if len(segments) <= c.fewTies {
		return segments
	}
	border, suspects := c.border(of), 0
	corners := [2]poleCircle{c.circleAt(c.inversion.vectorInterval(&of.from), border), c.circleAt(c.inversion.vectorInterval(cmp.Or(of.to, &heading{})), border)}
	for i, segment := range segments {
		if c.mayTie(2*segment, border, &corners) || c.mayTie(2*segment+1, border, &corners) {
			segments[suspects], segments[i] = segment, segments[suspects]
			suspects++
		}
	}
	if suspects <= c.fewTies {
		return segments
	}
	b := c.exactBorderOf(of)
	kept := slices.DeleteFunc(segments[:suspects], func(segment int32) bool { return !b.needs(segment) })
	if len(kept) < suspects {
		c.thinned.Store(true)
	}
	return append(kept, segments[suspects:]...)
}

// mayTie reports whether an end at a third place may be on the circle of a corner.
func (c *cellBuilder) mayTie(end, border int32, corners *[2]poleCircle) bool {
	if place := c.placeOf[end]; place == c.inversion.pole || place == border {
		return false
	}
	d, dd := c.inversion.imageInterval(end)
	_, first := corners[0].holds(d, dd).Sign()
	_, second := corners[1].holds(d, dd).Sign()
	return !first || !second
}

// An exactBorder is the border of a trapezoid, as headings from one corner to the other: the
// first, some quarter turns from it, and the last. Each is less than half a turn from the next.
type exactBorder struct {
	*cellBuilder
	from, to *heading
	place    int32
	last     int        // the index of the last heading
	finite   [2]bool    // whether each corner is
	owners   [2][]int32 // the places that are known to tie at each corner
}

func (c *cellBuilder) exactBorderOf(of *trapezoid) *exactBorder {
	b := &exactBorder{cellBuilder: c, from: &of.from, to: cmp.Or(of.to, &heading{}), place: c.border(of), last: 1}
	for sine, cosine := c.inversion.turnBetween(b.from, b.to); sine <= 0; sine, cosine = -cosine, sine {
		b.last++
	}
	b.finite = [2]bool{c.inversion.above(b.from, b.place, zeroLevel)[0] != 0, c.inversion.above(b.to, b.place, zeroLevel)[0] != 0}
	return b
}

// needs reports whether a segment may reach the border between its corners, or adds to
// the three owners of one.
func (b *exactBorder) needs(segment int32) (needed bool) {
	var sides [2][5]int // positive where the end is on the safe side
	last, cornersOnly := b.last, false
	for e := range sides {
		side := sides[e][:last+1]
		if place := b.placeOf[2*segment+int32(e)]; place != b.inversion.pole && place != b.place {
			copy(side, new(b.inversion.above(b.from, place, b.place))[:])
			side[last] = b.inversion.above(b.to, place, b.place)[0]
		}
		for i := range side {
			side[i] *= int(b.kind)
		}
		// Between two headings, the side is a sum of theirs with positive weights.
		cornersOnly = cornersOnly || slices.Min(side) >= 0 && slices.Max(side) > 0 && !slices.Contains(side[1:last], 0)
	}
	if !cornersOnly {
		return true
	}
	for corner, i := range [...]int{0, last} {
		if !b.finite[corner] || max(sides[0][i], sides[1][i]) > 0 {
			continue
		}
		for e, place := range b.placeOf[2*segment : 2*segment+2] {
			if owners := &b.owners[corner]; sides[e][i] == 0 && len(*owners) < 3 && !slices.Contains(*owners, place) {
				*owners, needed = append(*owners, place), true
			}
		}
	}
	return needed
}
