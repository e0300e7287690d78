package envelope

import (
	"cmp"
	"iter"
	"math"

	"github.com/unround/unround/exact"
)

// A position is a place on a bisector, such as a vertex. Its exact parameter is worked out on demand.
type position struct {
	vertex int32
	zone   zone
	box    exact.Interval
	exact  func() number
}

func (d *Diagram) positionOf(b *bisector, i int32) position {
	v := &d.vertices[i]
	m := position{vertex: i, zone: left, box: v.box.t, exact: func() number { return b.parameterOf(d.eventOf(v)) }}
	from := v.box.sub(b.origin.interval())
	aside := b.line.normal.interval().cross(from)
	if b.shape == straight {
		m.box = aside
		return m
	}
	if b.shape == ray {
		return m
	}
	if b.shape == ring {
		m.box = from.x
	}
	side, sure := aside.Sign()
	if m.zone = zone(side); !sure {
		m.zone = d.zoneOfVertex(b, v)
	}
	return m
}

// zoneOfVertex spares solving for a vertex on a wall of one of the two fronts. The way to it
// from that end of the segment is along the side's normal, so the sites alone give the branch.
// Between parallel segments such a vertex is the very bottom, which is costly to prove otherwise.
func (d *Diagram) zoneOfVertex(b *bisector, v *vertex) zone {
	for _, f := range b.on {
		s, holding := d.sitePart(f), partsAmong(v.ties, f.site())
		for end, wall := range [...]surface{startWall, endWall} {
			if !holding.has(wall) || holding.has(spine) || b.shape != chords || f.isCone() && s.part != surface(end) {
				continue
			}
			way := s.ends[end].sub(b.origin)
			if f.isCone() {
				way = s.normal((holding &^ (1<<startCone | 1<<endCone)).first())
			}
			if z := zone(b.line.normal.cross(way).Sign()); z != bottom || b.hi == nil {
				return z
			}
		}
	}
	return b.zoneOf(d.eventOf(v))
}

// positionAt is for a point of the bisector that need not be a vertex.
func (b *bisector) positionAt(e event) position {
	parameter := b.parameterOf(e)
	return position{none, b.zoneOf(e), parameter.Interval(), func() number { return parameter }}
}

func boundPosition(bound *number) *position {
	if bound == nil {
		return nil
	}
	return &position{box: bound.Interval(), exact: func() number { return *bound }}
}

func comparePositions(a, b position) int {
	if a.zone != b.zone || a.vertex == b.vertex && a.vertex != none {
		return cmp.Compare(a.zone, b.zone)
	}
	order, sure := a.box.Sub(b.box).Sign()
	if !sure {
		order = a.exact().Cmp(b.exact())
	}
	return order * int(a.zone)
}

// between returns a parameter strictly between two different ones, where nil is no bound.
func between(lo, hi *position) number {
	if lo == nil && hi == nil {
		return number{}
	}
	var guess float64
	switch {
	case lo == nil:
		guess = hi.box.Lo() - math.Abs(hi.box.Lo()) - 1
	case hi == nil:
		guess = lo.box.Hi() + math.Abs(lo.box.Hi()) + 1
	default:
		guess = (lo.box.Hi() + hi.box.Lo()) / 2
	}
	if value, err := exact.FromFloat64(guess); err == nil && (lo == nil || lo.box.Hi() < guess) && (hi == nil || guess < hi.box.Lo()) {
		return value.Algebraic()
	}
	var from, to number
	switch {
	case lo == nil:
		to = hi.exact()
		from = to.Sub(one)
	case hi == nil:
		from = lo.exact()
		to = from.Add(one)
	default:
		from, to = lo.exact(), hi.exact()
	}
	value, _ := from.Between(to)
	return value.Algebraic()
}

// gaps yields the stretches between positions that are in order, where nil is an end of the bisector.
func (b *bisector) gaps(positions []position) iter.Seq2[*position, *position] {
	return func(yield func(from, next *position) bool) {
		var from *position
		closes := b.hi != nil && len(positions) > 0
		if closes {
			from = &positions[len(positions)-1]
		}
		for i := range positions {
			if !yield(from, &positions[i]) {
				return
			}
			from = &positions[i]
		}
		if !closes {
			yield(from, nil)
		}
	}
}

// sample returns a point between a position and the next, where nil is an end of the bisector.
func (b *bisector) sample(from, next *position) event {
	if from != nil && next != nil && from.zone == next.zone && comparePositions(*from, *next) >= 0 {
		next = nil // the way leads all round
	}
	lo, hi, z := boundPosition(b.lo), boundPosition(b.hi), left
	if b.hasBranches() && (from == nil || from.zone == right || from.zone == top) {
		z = right
	}
	near, far := &lo, &hi
	if z == right {
		near, far = far, near
	}
	if from != nil && from.zone == z {
		*near = from
	}
	if next != nil && next.zone == z {
		*far = next
	}
	// Beside a turn the parameter hardly changes, so there the turn itself is the simpler point.
	if b.shape == chords && from != nil && from.zone == z && (next == nil || next.zone == -z) && lo != nil && hi != nil &&
		!positive(hi.box.Sub(lo.box)) {
		return b.turn(-int(z))
	}
	return b.at(between(lo, hi), z)
}
