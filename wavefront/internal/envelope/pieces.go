package envelope

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
)

// A piece is a stretch of a bisector between vertices, which its fronts reach first.
type piece struct {
	on     [2]surface
	ends   [2]int32 // vertices; none at infinity, and on a loop without any
	sites  []int32  // all that tie along it
	owners [2]int32 // the sites that own its left and its right
	closed bool     // whether the bisector is
	// Where fronts run together over the area on a side: all the sites that come first on each.
	sharers *[2][]int32
}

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
		m.zone = b.zoneOf(d.eventOf(v))
	}
	return m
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
	return b.at(between(lo, hi), z)
}

// appendPieces cuts a bisector at its vertices. What comes first changes only at a vertex, so
// one point speaks for each piece. A piece of more fronts belongs to the first pair of them.
func (d *Diagram) appendPieces(list []piece, f, g surface, vertices []int32) []piece {
	b := d.newBisector(f, g)
	if b == nil {
		return list
	}
	marks := make([]mark, 0, 4)
	for _, v := range vertices {
		if slices.Contains(d.vertices[v].ties, g) {
			marks = append(marks, d.markOf(b, v))
		}
	}
	slices.SortFunc(marks, compareMarks)
	for from, next := range b.gaps(marks) {
		if b.shape == ray && from == nil {
			continue // if it comes first from its start, that is a vertex
		}
		p := piece{on: b.on, ends: [2]int32{none, none}, closed: b.hi != nil}
		for i, end := range [...]*mark{from, next} {
			if end != nil {
				p.ends[i] = end.vertex
			}
		}
		e := b.sample(from, next)
		ties := d.tiesAt(e, b.on[:])
		if first, second := d.firstPair(ties); first != f || second != g {
			continue
		}
		p.sites = sitesOf(ties)
		d.findOwners(&p, b, e, ties)
		list = append(list, p)
	}
	return list
}

func (d *Diagram) findPieces(j *job.Job, candidates []triple) error {
	onFront := make([][]int32, partsPerSite/2*len(d.sites))
	slot := func(f surface) *[]int32 { return &onFront[partsPerSite/2*f.site()+int32(f.part())] }
	for i := range d.vertices {
		for _, f := range d.vertices[i].ties {
			if f.isFront() {
				*slot(f) = append(*slot(f), int32(i))
			}
		}
	}
	const grain = 256
	found := make([][]piece, job.Chunks(len(candidates), grain))
	err := j.For(len(candidates), grain, func(chunk job.Chunk) error {
		for _, c := range candidates[chunk.From:chunk.To] {
			if c[2] == none && j.Err() == nil {
				found[chunk.Index] = d.appendPieces(found[chunk.Index], c[0], c[1], *slot(c[0]))
			}
		}
		return j.Err()
	})
	d.pieces = slices.Concat(found...)
	return err
}
