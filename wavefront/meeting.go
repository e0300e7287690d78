package wavefront

import (
	"math"
	"math/bits"
)

// A meeting names a point and a time by two or three sites that are there, so that no coordinate is
// stored. A pair meets twice, at its collision and at its domination, and a triple at most twice. A site's
// gradient at a point is that of its arrival time: it points away from the site, and has length 1/weight.
type meeting struct {
	a, b, c int32 // of a triple, ascending; of a pair, a is the lighter and c is none
	kind    EventKind
	turn    int8 // of a triple: the orientation of the sites' gradients, which tells its two points apart
}

func (m meeting) isTriple() bool { return m.c != none }

// parityOf returns +1 if three sites are a rotation of their ascending order, and else −1.
func parityOf(a, b, c int32) int8 { return int8(1 - 2*(oneIf(a > b)^oneIf(a > c)^oneIf(b > c))) }

// An event is a meeting that is due, unless the arc that predicted it changes first.
type event struct {
	lo      float64 // a lower bound on the squared time, not negative
	a, b, c int32   // as in meeting, whose fields are repeated so that an event is half a cache line
	kind    EventKind
	turn    int8
	sides   sides  // of a triple
	width   uint8  // the upper bound is 2^width floats above lo
	arc     int32  // that shrinks to a point, or none for a collision
	stamp   uint32 // of the arc when it was scheduled
}

func (e *event) meeting() meeting { return meeting{e.a, e.b, e.c, e.kind, e.turn} }
func (e *event) isTriple() bool   { return e.c != none }

// has reports whether a site is one of the event's.
func (e *event) has(site int32) bool {
	return min(uint32(e.a^site), uint32(e.b^site), uint32(e.c^site)) == 0
}

// sameAs reports, without arithmetic, whether two events name one meeting.
func (e *event) sameAs(f *event) bool {
	return (e.a^f.a)|(e.b^f.b)|(e.c^f.c)|int32(e.kind^f.kind)|int32(e.turn^f.turn) == 0
}

// set copies an event for an arc. A plain copy would stall on fields that were just written.
func (e *event) set(from *event, arc int32, stamp uint32) {
	e.lo, e.a, e.kind, e.b, e.turn = from.lo, from.a, from.kind, from.b, from.turn
	e.c, e.sides, e.arc, e.width, e.stamp = from.c, from.sides, arc, from.width, stamp
}

// sides packs the sides of a triple's point from the lines a→b, b→c and c→a.
type sides uint8

func sidesOf(ab, bc, ca int) sides { return sides((ab + 1) | (bc+1)<<2 | (ca+1)<<4) }

// side is +1 if the point is to the left of the line from one of its sites to another.
func (e *event) side(from, to int32) int {
	if !e.isTriple() {
		return 0
	}
	// The line a→b lacks c, b→c lacks a, and c→a runs downward.
	lacksC, lacksA := oneIf(max(from, to) != e.c), oneIf(min(from, to) != e.a)
	line := 2 - 2*lacksC - lacksA
	return (int(e.sides>>(2*line)&3) - 1) * (2*(lacksA^lacksC^oneIf(from > to)) - 1)
}

// orderToOwnPair compares the time of a triple with that of an event of two of its sites, or returns 0 if that takes
// arithmetic. By the triangle inequality, two sites tie off their line only after their collision and before their domination.
func (e *event) orderToOwnPair(pair *event) int {
	if !e.isTriple() || pair.isTriple() || !e.has(pair.a) || !e.has(pair.b) || e.side(pair.a, pair.b) == 0 {
		return 0
	}
	return 1 - 2*oneIf(pair.kind == Domination)
}

func (e *event) setTime(lo, hi float64) {
	e.lo, e.width = lo, uint8(bits.Len64(math.Float64bits(hi)-math.Float64bits(lo)))
}

// hi returns an upper bound on the squared time.
func (e *event) hi() float64 {
	const infinity = 0x7ff << 52
	return math.Float64frombits(min(e.key()+1<<(e.width&63), infinity))
}

func (e *event) key() uint64 { return math.Float64bits(e.lo) }
