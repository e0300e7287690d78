package wavefront

import (
	"math"
	"slices"

	"github.com/unround/unround/internal/radix"
)

// A placeSorter is the memory for parting the events of an instant by their points.
type placeSorter struct {
	events      []event
	cells       []cell
	keys, spare [2][]uint64 // by axis: the lower end of a cell, over an index into events
	group       []event
}

// A cell holds an event's point, on a grid of 2³² steps across all of them.
type cell struct {
	box    [2][2]float64 // by axis, the ends
	lo, hi [2]uint32
}

// eachPlace handles the events of an instant in groups that are at one point.
func (s *simulation) eachPlace(events []event) error {
	same := 1
	for same < len(events) && events[same].sameAs(&events[0]) {
		same++
	}
	if same == len(events) {
		return s.handlePlace(events)
	}
	p := &s.places
	p.events, p.cells, p.keys[xAxis] = events, slices.Grow(p.cells[:0], len(events))[:len(events)], p.keys[xAxis][:0]
	least, most := math.MaxFloat64, -math.MaxFloat64
	for i := range events {
		box := s.timeline.first.move(events[i].meeting()).box()
		p.cells[i].box = [2][2]float64{{box.Lo[xAxis], box.Hi[xAxis]}, {box.Lo[yAxis], box.Hi[yAxis]}}
		least, most = min(least, box.Lo[xAxis], box.Lo[yAxis]), max(most, box.Hi[xAxis], box.Hi[yAxis])
		if p.keys[xAxis] = append(p.keys[xAxis], uint64(i)); s.timeline.poll() != nil {
			return s.job.Err()
		}
	}
	// Both ends go through one monotone map, so boxes that overlap still do.
	step := func(x float64) uint32 {
		if share := (x - least) / (most - least); share > 0 && most-least < math.MaxFloat64 {
			return uint32(int64(share * math.MaxUint32))
		}
		return 0
	}
	for i := range p.cells {
		c := &p.cells[i]
		c.lo, c.hi = [...]uint32{step(c.box[xAxis][0]), step(c.box[yAxis][0])}, [...]uint32{step(c.box[xAxis][1]), step(c.box[yAxis][1])}
	}
	return s.eachRun(xAxis)
}

// eachRun sorts the keys of an axis. Events whose cells are apart on it are at different points.
func (s *simulation) eachRun(axis int) error {
	p := &s.places
	for i, key := range p.keys[axis] {
		p.keys[axis][i] = uint64(p.cells[uint32(key)].lo[axis])<<32 | uint64(uint32(key))
	}
	p.keys[axis], p.spare[axis] = radix.SortByTop32(p.keys[axis], p.spare[axis])
	for keys := p.keys[axis]; len(keys) > 0; {
		n, end := 1, p.cells[uint32(keys[0])].hi[axis]
		for ; n < len(keys) && uint32(keys[n]>>32) <= end; n++ {
			end = max(end, p.cells[uint32(keys[n])].hi[axis])
		}
		var err error
		if axis == xAxis {
			p.keys[yAxis] = append(p.keys[yAxis][:0], keys[:n]...)
			err = s.eachRun(yAxis)
		} else {
			err = s.eachPoint(keys[:n])
		}
		if keys = keys[n:]; err != nil {
			return err
		}
	}
	return nil
}

// eachPoint handles events that are very near each other, and as a rule at one point.
func (s *simulation) eachPoint(near []uint64) error {
	p := &s.places
	if s.takeFirstPoint(near); len(p.group) < len(near) {
		slices.SortFunc(near, func(a, b uint64) int { return s.comparePoints(&p.events[uint32(a)], &p.events[uint32(b)]) })
		s.takeFirstPoint(near)
	}
	for ; len(near) > 0; s.takeFirstPoint(near) {
		if err := s.handlePlace(p.group); err != nil {
			return err
		}
		near = near[len(p.group):]
	}
	return nil
}

func (s *simulation) takeFirstPoint(near []uint64) {
	p := &s.places
	p.group = p.group[:0]
	// Those that are plainly at the point come first, as each can vouch for more.
	for len(p.group) < len(near) {
		next := len(p.group)
		at := slices.IndexFunc(near[next:min(next+16, len(near))], func(key uint64) bool { return p.vouches(&p.events[uint32(key)]) })
		if at > 0 {
			key := near[next+at]
			copy(near[next+1:], near[next:next+at])
			near[next] = key
		} else if at < 0 && next > 0 && s.comparePoints(&p.events[uint32(near[next])], &p.group[0]) != 0 {
			return
		}
		p.group = append(p.group, p.events[uint32(near[next])])
	}
}

// vouches reports whether a recent event of the group shares two sites with e, and a side of their line.
// At one time two circles have at most one common point on each side, so e is at the group's point.
func (p *placeSorter) vouches(e *event) bool {
	for i := max(len(p.group)-16, 0); i < len(p.group); i++ {
		f := &p.group[i]
		hasA, hasB, hasC := f.has(e.a), f.has(e.b), e.isTriple() && f.has(e.c)
		from, to := e.a, e.b
		if !hasA {
			from = e.c
		} else if !hasB {
			to = e.c
		}
		if oneIf(hasA)+oneIf(hasB)+oneIf(hasC) >= 2 && e.side(from, to) == f.side(from, to) {
			return true
		}
	}
	return false
}

// comparePoints orders by x, then y.
func (s *simulation) comparePoints(e, f *event) int {
	if e.sameAs(f) {
		return 0
	}
	p, q := s.timeline.first.move(e.meeting()), s.timeline.second.move(f.meeting())
	if order := p.compare(q, xAxis); order != 0 {
		return order
	}
	return p.compare(q, yAxis)
}
