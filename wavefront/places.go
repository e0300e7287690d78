package wavefront

// This file groups the events of one instant by their point. On a grid there are thousands of them, so
// an exact sort would be slow. Each point is enclosed in a box instead, and the boxes are split into
// runs that overlap in x, and those into runs that overlap in y. Equal points always stay in one run.
// Only within a run are points compared exactly.

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/radix"
	"github.com/unround/unround/internal/stage"
)

// A placeSorter is the memory for parting the events of an instant by their points.
type placeSorter struct {
	events      []event
	boxes       []gridBox
	keys, spare [2][]uint64 // by axis: the lower end of a box, over an index into events
	group       []event
}

// A gridBox holds an event's point, on a grid of 2³² steps across all of them.
type gridBox struct {
	ends   [2][2]float64 // by axis, before they are put on the grid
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
	p.events, p.boxes, p.keys[xAxis] = events, slices.Grow(p.boxes[:0], len(events))[:len(events)], p.keys[xAxis][:0]
	least, most := math.MaxFloat64, -math.MaxFloat64
	for i := range events {
		if ahead := s.timeline.coarse.prefetcher; ahead != nil && i%batchSize == 0 {
			ahead.readSites(events[i:min(i+batchSize, len(events))])
		}
		if i > 0 && events[i].sameAs(&events[i-1]) {
			p.boxes[i] = p.boxes[i-1]
		} else {
			x, y := s.pointOf(&events[i])
			p.boxes[i].ends = [2][2]float64{{x.Lo(), x.Hi()}, {y.Lo(), y.Hi()}}
			least, most = min(least, x.Lo(), y.Lo()), max(most, x.Hi(), y.Hi())
		}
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
	for i := range p.boxes {
		c := &p.boxes[i]
		c.lo, c.hi = [...]uint32{step(c.ends[xAxis][0]), step(c.ends[yAxis][0])}, [...]uint32{step(c.ends[xAxis][1]), step(c.ends[yAxis][1])}
	}
	return s.eachRun(xAxis)
}

// pointOf encloses an event's point: in floats, unless its sites are nearly in line.
func (s *simulation) pointOf(e *event) (x, y exact.Interval) {
	a, b := &s.circles[e.a], &s.circles[e.b]
	if e.isTriple() {
		var cross2, ux, uy, vx, vy exact.Interval
		if c := &s.circles[e.c]; s.smallIntegers {
			cross2, ux, uy, vx, vy = triplePointStatic(a.x.Mid(), a.y.Mid(), a.w.Mid(), b.x.Mid(), b.y.Mid(), b.w.Mid(), c.x.Mid(), c.y.Mid(), c.w.Mid())
		} else {
			cross2, ux, uy, vx, vy = triplePointInterval(a.x, a.y, a.w, b.x, b.y, b.w, c.x, c.y, c.w)
		}
		time := exact.Around(e.lo, 2*(e.hi()-e.lo))
		x, y = ux.Sub(time.Mul(vx)).Quo(cross2), uy.Sub(time.Mul(vy)).Quo(cross2)
	} else {
		w := timesSign(a.w, 1-2*oneIf(e.kind == Domination))
		share := w.Quo(b.w.Add(w))
		x, y = b.x.Sub(a.x).Mul(share), b.y.Sub(a.y).Mul(share)
	}
	if x.Radius()+y.Radius() < (math.Abs(x.Mid())+math.Abs(y.Mid()))*0x1p-20 {
		return x.Add(a.x), y.Add(a.y)
	}
	at := s.timeline.first.move(e.meeting())
	return stage.Coarse(at.along(xAxis)), stage.Coarse(at.along(yAxis))
}

// eachRun sorts the keys of an axis. Events whose boxes are apart on it are at different points.
func (s *simulation) eachRun(axis int) error {
	p := &s.places
	for i, key := range p.keys[axis] {
		p.keys[axis][i] = uint64(p.boxes[uint32(key)].lo[axis])<<32 | uint64(uint32(key))
	}
	p.keys[axis], p.spare[axis] = radix.SortByTop32(p.keys[axis], p.spare[axis])
	unread := p.keys[axis]
	for keys := unread; len(keys) > 0; {
		if ahead := s.timeline.coarse.prefetcher; axis == xAxis && ahead != nil && len(keys) <= len(unread) {
			count := min(len(keys), batchSize)
			ahead.readAheadOf(p.events, keys[:count])
			unread = keys[count:]
		}
		n, end := 1, p.boxes[uint32(keys[0])].hi[axis]
		for ; n < len(keys) && uint32(keys[n]>>32) <= end; n++ {
			end = max(end, p.boxes[uint32(keys[n])].hi[axis])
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
	// Those that need no arithmetic come first, as each can vouch for more.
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
