package envelope

import (
	"cmp"
	"iter"
	"math"

	"github.com/unround/unround/exact"
)

// A mark is a place on a bisector, such as a vertex. Its exact parameter is worked out on demand.
type mark struct {
	vertex int32
	zone   zone
	box    exact.Interval
	exact  func() number
}

func (d *Diagram) markOf(b *bisector, i int32) mark {
	v := &d.vertices[i]
	m := mark{vertex: i, zone: left, box: v.box.t, exact: func() number { return b.parameterOf(d.eventOf(v)) }}
	from := v.box.sub(b.origin.rough())
	aside := b.line.normal.rough().cross(from)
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
// Between parallel segments such a vertex is the very bottom, which is dear to prove otherwise.
func (d *Diagram) zoneOfVertex(b *bisector, v *vertex) zone {
	for _, f := range b.on {
		s, holding := d.shell(f), partsAmong(v.ties, f.site())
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

// markAt is for a point of the bisector that need not be a vertex.
func (b *bisector) markAt(e event) mark {
	parameter := b.parameterOf(e)
	return mark{none, b.zoneOf(e), parameter.Interval(), func() number { return parameter }}
}

func boundMark(bound *number) *mark {
	if bound == nil {
		return nil
	}
	return &mark{box: bound.Interval(), exact: func() number { return *bound }}
}

func compareMarks(a, b mark) int {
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
func between(lo, hi *mark) number {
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

// gaps yields the stretches between marks that are in order, where nil is an end of the bisector.
func (b *bisector) gaps(marks []mark) iter.Seq2[*mark, *mark] {
	return func(yield func(from, next *mark) bool) {
		var from *mark
		closes := b.hi != nil && len(marks) > 0
		if closes {
			from = &marks[len(marks)-1]
		}
		for i := range marks {
			if !yield(from, &marks[i]) {
				return
			}
			from = &marks[i]
		}
		if !closes {
			yield(from, nil)
		}
	}
}

// sample returns a point between a mark and the next, where nil is an end of the bisector.
func (b *bisector) sample(from, next *mark) event {
	if from != nil && next != nil && from.zone == next.zone && compareMarks(*from, *next) >= 0 {
		next = nil // the way leads all round
	}
	lo, hi, z := boundMark(b.lo), boundMark(b.hi), left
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
