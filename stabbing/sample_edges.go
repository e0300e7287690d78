package stabbing

// The trapezoids show the borders of the cells, but not every edge: the bisector of a segment's
// own ends can run through a cell, and a further end that ties on a border makes a Voronoi vertex.
// So each bisector of the pole is followed through each trapezoid. Its owners can change only at
// a breakpoint, where the level of a place in the conflict list crosses it. The stretches between
// Voronoi vertices are the edges, and vertices that several cells have found are then merged.

import (
	"cmp"
	"maps"
	"slices"
	"sort"
	"sync/atomic"

	"github.com/unround/unround/internal/job"
)

// A foundEdge is a diagramEdge whose nodes have no numbers yet.
type foundEdge struct {
	pole, other int32
	ends        []int32
	nodes       [2]*diagramNode // nil at infinity
}

// trace returns the graph that the trapezoids of the whole input make.
func (b *sampler) trace() (g graph, err error) {
	var cells [][]trapezoid
	for rest := b.trapezoids; len(rest) > 0; {
		n := sort.Search(len(rest), func(i int) bool { return rest[i].pole != rest[0].pole })
		cells, rest = append(cells, rest[:n]), rest[n:]
	}
	found := make([][]foundEdge, len(cells))
	var size atomic.Int64
	if err := b.job.For(len(cells), 16, func(chunk job.Chunk) (err error) {
		for i := chunk.From; i < chunk.To && err == nil; i++ {
			t := tracer{sampler: b, inversion: inversion{endSet: b.endSet, kernel: chunk.Kernel, pole: cells[i][0].pole}, size: &size}
			found[i], err = t.traceCell(cells[i])
		}
		return err
	}); err != nil {
		return g, err
	}
	b.trapezoids = nil
	for _, e := range slices.Concat(found...) {
		edge := diagramEdge{[2]int32{e.pole, e.other}, [2]int32{none, none}, e.ends}
		for i, node := range e.nodes {
			if node != nil {
				edge.nodes[i], g.nodes = int32(len(g.nodes)), append(g.nodes, *node)
			}
		}
		g.edges = append(g.edges, edge)
	}
	if err := b.mergeNodes(b.job, &g); err != nil || !b.thinned.Load() {
		return g, err
	}
	return g, b.job.For(len(g.nodes), 16, func(chunk job.Chunk) error {
		for i := chunk.From; i < chunk.To && b.job.Err() == nil; i++ {
			g.nodes[i].ends = b.centerOwners(chunk.Kernel, b.kind, g.nodes[i].circle)
		}
		return b.job.Err()
	})
}

// A breakpoint is a heading on one bisector, with who owns there and just after.
type breakpoint struct {
	heading
	at, after []int32 // the owning ends, or nil unless the pole and the other place both own
	known     bool    // whether after is
}

// A tracer finds the edges of one pole's cell.
type tracer struct {
	*sampler
	inversion inversion
	size      *atomic.Int64 // of the whole diagram

	places []int32    // of the current trapezoid's segments, ascending and with zeroLevel first
	local  [][2]int32 // by segment of its list: where the ends are in places
	sides  []sides    // by index in places
	ends   []int32
}

// sides tells whether a place is inside the circle (+1) at a heading, and just after.
type sides [2]int8

// traceCell returns the edges where exactly the pole and one other place own. Those are the
// cell's borders, and its segments' own bisectors, which run through it if it has several.
func (t *tracer) traceCell(trapezoids []trapezoid) (edges []foundEdge, err error) {
	breakpoints, pole := map[int32][]breakpoint{}, t.inversion.pole
	for i := range trapezoids {
		others := []int32{trapezoids[i].lower, trapezoids[i].upper}
		for _, segment := range trapezoids[i].conflicts {
			if first, second := t.placeOf[2*segment], t.placeOf[2*segment+1]; first == pole || second == pole {
				others = append(others, first+second-pole)
			}
		}
		slices.Sort(others)
		t.numberPlaces(trapezoids[i].conflicts)
		for _, other := range slices.Compact(others) {
			if other < 0 || other == pole {
				continue
			}
			more, listed := t.breakpointsIn(&trapezoids[i], other), 0
			for _, m := range more {
				listed += len(m.at) + len(m.after)
			}
			// An edge takes about the room of 32 of its owners.
			if err := t.grow(listed / 32); err != nil {
				return nil, err
			}
			breakpoints[other] = append(breakpoints[other], more...)
		}
	}
	for _, other := range slices.Sorted(maps.Keys(breakpoints)) {
		edges = t.joinBreakpoints(edges, &t.inversion, other, breakpoints[other])
	}
	return edges, t.grow(len(edges))
}

func (t *tracer) grow(edges int) error {
	return cmp.Or(t.job.CheckSize(t.size.Add(int64(edges)), "the diagram needs the room of", "edges"), t.job.Err())
}

func (t *tracer) numberPlaces(segments []int32) {
	t.places, t.local = append(t.places[:0], zeroLevel), t.local[:0]
	for _, segment := range segments {
		t.places = append(t.places, t.placeOf[2*segment:2*segment+2]...)
	}
	slices.Sort(t.places)
	t.places = slices.Compact(t.places)
	for _, segment := range segments {
		first, _ := slices.BinarySearch(t.places, t.placeOf[2*segment])
		second, _ := slices.BinarySearch(t.places, t.placeOf[2*segment+1])
		t.local = append(t.local, [2]int32{int32(first), int32(second)})
	}
}

// breakpointsIn returns the breakpoints of a bisector: at the ends of a trapezoid, and wherever a third place crosses it.
func (t *tracer) breakpointsIn(of *trapezoid, other int32) (breakpoints []breakpoint) {
	type crossing struct {
		heading
		place int
		after int8
	}
	var crossings []crossing
	p, to, atEnd := &t.inversion, cmp.Or(of.to, &heading{}), make([]sides, len(t.places))
	t.sides = make([]sides, len(t.places))
	for i, place := range t.places {
		if place == p.pole || place == other {
			continue
		}
		rises, falls := p.crossings(place, other)
		t.sides[i], atEnd[i] = p.sidesAt(&of.from, &rises, &falls), p.sidesAt(to, &rises, &falls)
		for _, c := range [...]crossing{{rises, i, 1}, {falls, i, -1}} {
			if p.compare(&c.heading, &of.from) > 0 && (of.to == nil || p.compare(&c.heading, of.to) < 0) {
				crossings = append(crossings, c)
			}
		}
	}
	slices.SortFunc(crossings, func(g, h crossing) int { return p.compare(&g.heading, &h.heading) })
	for at := of.from; t.job.Err() == nil; {
		breakpoints = append(breakpoints, breakpoint{at, t.ownersAt(of, other, 0), t.ownersAt(of, other, 1), true})
		if len(crossings) == 0 {
			break
		}
		for i := range t.sides {
			t.sides[i][0] = t.sides[i][1]
		}
		for at = crossings[0].heading; len(crossings) > 0 && p.compare(&at, &crossings[0].heading) == 0; crossings = crossings[1:] {
			t.sides[crossings[0].place] = sides{0, crossings[0].after}
		}
	}
	t.sides = atEnd
	return append(breakpoints, breakpoint{heading: *to, at: t.ownersAt(of, other, 0)})
}

// sidesAt is for a place that is inside from where its level rises until it falls.
func (p *inversion) sidesAt(h, rises, falls *heading) sides {
	sinceRise, sinceFall := int8(p.compare(h, rises)), int8(p.compare(h, falls))
	switch {
	case sinceRise == 0:
		return sides{0, 1}
	case sinceFall == 0:
		return sides{0, -1}
	case sinceRise != sinceFall:
		return sides{sinceRise, sinceRise}
	}
	wraps := int8(p.compare(rises, falls))
	return sides{wraps, wraps}
}

// ownersAt returns the ends that own a circle through the pole and another place, if both of those do.
func (t *tracer) ownersAt(of *trapezoid, other int32, when int) []int32 {
	if t.sides[0][when] >= 0 {
		return nil
	}
	var poleOwns, otherOwns bool
	t.ends = t.ends[:0]
	for i, places := range t.local {
		safe := [2]int8{int8(t.kind) * t.sides[places[0]][when], int8(t.kind) * t.sides[places[1]][when]}
		if max(safe[0], safe[1]) < 0 {
			return nil
		}
		for e, side := range safe {
			if side == 0 && safe[1-e] <= 0 {
				place := t.places[places[e]]
				t.ends, poleOwns, otherOwns = append(t.ends, 2*of.conflicts[i]+int32(e)), poleOwns || place == t.inversion.pole, otherOwns || place == other
			}
		}
	}
	if !poleOwns || !otherOwns {
		return nil
	}
	return slices.Clone(t.ends)
}

// joinBreakpoints cuts a bisector into edges at its nodes. The breakpoints are in order of heading.
func (b *sampler) joinBreakpoints(edges []foundEdge, p *inversion, other int32, breakpoints []breakpoint) []foundEdge {
	// Neighbouring trapezoids both have the heading between them, and only the later knows what follows.
	var joined []breakpoint
	for i, m := range breakpoints {
		if next := &breakpoints[(i+1)%len(breakpoints)]; m.known || p.compare(&m.heading, &next.heading) != 0 {
			joined = append(joined, m)
		}
	}
	nodeAt := func(m *breakpoint) *diagramNode {
		third := slices.IndexFunc(m.at, func(end int32) bool { return b.placeOf[end] != p.pole && b.placeOf[end] != other })
		if third < 0 {
			return nil
		}
		return &diagramNode{triple{p.pole, other, b.placeOf[m.at[third]]}, m.at}
	}
	goesOn := func(m *breakpoint) bool {
		return m.at != nil && !slices.ContainsFunc(m.at, func(end int32) bool { return b.placeOf[end] != p.pole && b.placeOf[end] != other })
	}
	for i := range joined {
		m := &joined[i]
		if m.after == nil || goesOn(m) {
			continue
		}
		// The cell on the other side finds the edge too, unless that is this cell.
		if !b.isPole(m.after, p.pole, other) {
			continue
		}
		last := (i + 1) % len(joined)
		for goesOn(&joined[last]) {
			last = (last + 1) % len(joined)
		}
		edges = append(edges, foundEdge{p.pole, other, m.after, [2]*diagramNode{nodeAt(m), nodeAt(&joined[last])}})
	}
	return edges
}
