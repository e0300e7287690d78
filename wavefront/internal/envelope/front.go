package envelope

import (
	"context"
	"math"
	"slices"

	"github.com/unround/unround/exact"
)

// An Arc is a part of the wavefront: points that one focus reaches first, just at some time.
// It is round about a point or a segment's end, and straight beside a segment. It runs
// counter-clockwise about its site.
type Arc struct {
	Focus
	Whole    bool // a whole circle, which has no ends
	From, To ArcEnd
}

// An ArcEnd is a place, with the lowest other row that reaches it first, or −1.
type ArcEnd struct {
	Place
	Row int
}

// At returns the wavefront at a time, in order of rows. A site born at just that time has no arcs.
func (d *Diagram) At(ctx context.Context, time exact.Rat) (arcs []Arc, err error) {
	t := time.Sub(d.epoch).MustQuo(d.timeUnit()).Algebraic()
	rivals := make([][]surface, len(d.sites))
	note := func(sites []int32, ties []surface) {
		ties = d.distinct(ties)
		for _, i := range sites {
			rivals[i] = append(rivals[i], ties...)
		}
	}
	for _, v := range d.vertices {
		if !d.haveOneApex(v.ties) { // else none of them has arcs at its time
			note(sitesOf(v.ties), v.ties)
		}
	}
	for i := range d.pieces {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p := &d.pieces[i]
		ties := p.on[:]
		if slices.ContainsFunc(p.sites, func(site int32) bool { return d.knownParts(ties, site) == 0 }) {
			ties = d.tiesAt(d.pointOn(step(2*i)), ties)
		}
		note(p.sites, ties)
	}
	own := d.private(nil)
	for i := range d.sites {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s := d.site(int32(i))
		if s.radius(t).Sign() <= 0 {
			continue
		}
		cutters := slices.DeleteFunc(rivals[i], func(f surface) bool { return int(f.site()) == i || !f.isFront() })
		fronts := []surface{startCone}
		if s.segment {
			fronts = []surface{startCone, rightSide, endCone, leftSide}
			cutters = append(cutters, surfaceOf(int32(i), startWall), surfaceOf(int32(i), endWall))
		}
		cutters = slices.Compact(slices.Sorted(slices.Values(cutters)))
		for _, part := range fronts {
			own.arena.Reset()
			arcs = own.appendArcs(arcs, d, surfaceOf(int32(i), part), t, cutters)
		}
	}
	slices.SortStableFunc(arcs, func(a, b Arc) int { return a.Row - b.Row })
	return arcs, nil
}

// appendArcs treats a front at one time as its bisector with that moment, and cuts it likewise.
// The diagram is a private copy, so the ends that last are worked out again in the original.
func (d *Diagram) appendArcs(arcs []Arc, original *Diagram, f surface, t number, cutters []surface) []Arc {
	s, moment := d.sitePart(f), sitePart{&site{length: one, w: one, a: t.Neg()}, leftSide}
	moment.birth = t.Interval()
	r := s.radius(t)
	b := &bisector{on: [2]surface{f}, base: s.site, origin: s.anchor(s.part)}
	if f.isCone() {
		b.makeRing(t, r)
	} else {
		b.shape, b.line = straight, movingLine{s.normal(s.part), [3]number{r.Mul(s.length)}}
	}
	var positions []position
	var ends []func() ArcEnd
	for _, g := range cutters {
		found, _ := meet([3]sitePart{s, d.sitePart(g), moment}, math.Inf(1))
		for i, e := range found {
			e.t = t
			ties := d.tiesAt(e, []surface{f, g})
			if ties == nil {
				continue
			}
			others := slices.DeleteFunc(d.rowsOf(sitesOf(ties)), func(row int) bool { return row == s.row })
			m := b.positionAt(e)
			m.vertex, ends = int32(len(ends)), append(ends, func() ArcEnd {
				again, _ := meet([3]sitePart{original.sitePart(f), original.sitePart(g), moment}, math.Inf(1))
				return ArcEnd{original.placeOf(event{again[i].vector, t}), append(others, none)[0]}
			})
			positions = append(positions, m)
		}
	}
	slices.SortFunc(positions, comparePositions)
	for from, to := range b.gaps(slices.CompactFunc(positions, func(a, b position) bool { return comparePositions(a, b) == 0 })) {
		if d.tiesAt(event{b.sample(from, to).vector, t}, b.on[:1]) == nil {
			continue
		}
		arc := Arc{Focus: d.focusOf(f), Whole: from == nil}
		if f.isCone() {
			from, to = to, from // a ring runs clockwise
		}
		if !arc.Whole {
			arc.From, arc.To = ends[from.vertex](), ends[to.vertex]()
		}
		arcs = append(arcs, arc)
	}
	return arcs
}
