package medial

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A site is a side, which runs straight from one point to another with the inside on its left, or a reflex corner.
type site struct {
	from, to int32    // the same for a corner
	sides    [2]int32 // of a corner: those that meet there
}

func (s *site) isCorner() bool { return s.from == s.to }

// A corner is where the outline turns. Where rings touch, each wedge of the inside is one.
type corner struct {
	point   int32
	in, out int32   // sides
	site    int32   // or none if it is convex
	floor   int32   // the side next below it on the sweep line
	opens   [2]bool // whether in and out lie ahead of the sweep line
}

// A tracer is Shamos and Hoey's sweep for crossings. On its way it sorts the sides round each point, which pairs them into corners.
type tracer struct {
	*kernel
	status  forest[span] // what the sweep line meets, after a first item that stands for nothing
	corners []corner
	rays    []ray
	// misplaced waits for the end, since a crossing also turns a ring inside out and is the better thing to report.
	misplaced error
}

// A span is a strand by its earlier and later points.
type span struct {
	first, last, row int32
	forward          bool // it runs with the sweep, and so has the inside above
	side             int32
}

// A ray is a span as seen from a point on it.
type ray struct {
	span
	opens bool
}

func (r ray) leaves() bool { return r.opens == r.forward }

func (r ray) far() int32 {
	if r.opens {
		return r.last
	}
	return r.first
}

// traceOutline fills in the sites, and returns the corners in the order of the sweep.
func (k *kernel) traceOutline(strands []strand) ([]corner, error) {
	order, place := k.sortPoints()
	if err := k.err(); err != nil {
		return nil, err
	}
	rank := make([]int32, len(place))
	for i, p := range order {
		rank[p] = int32(i)
	}
	// The spans that start at each point are a linked list.
	spans, starts, next := make([]span, len(strands)), slices.Repeat([]int32{none}, len(place)), make([]int32, len(strands))
	for i, s := range strands {
		from, to := place[s.from], place[s.to]
		if spans[i] = (span{first: from, last: to, row: s.row, forward: true}); rank[from] > rank[to] {
			spans[i] = span{first: to, last: from, row: s.row}
		}
		next[i], starts[spans[i].first] = starts[spans[i].first], int32(i)
	}
	k.sites = make([]site, 0, 2*len(strands))
	t := tracer{kernel: k, corners: make([]corner, 0, len(strands))}
	bottom, ending := t.status.add(span{}), slices.Repeat([]int32{none}, len(place))
	for _, p := range order {
		t.rays = t.rays[:0]
		for i := starts[p]; i != none; i = next[i] {
			t.rays = append(t.rays, ray{spans[i], true})
		}
		floor := ending[p]
		if floor == none {
			floor = t.status.search(bottom, func(i int32) bool { return t.height(p, i) > 0 })
		}
		for floor != bottom && t.height(p, floor) == 0 {
			floor = t.status.beside(floor, below)
		}
		if err := cmp.Or(t.pass(p, floor, ending), k.err()); err != nil {
			return nil, err
		}
	}
	return t.corners, t.misplaced
}

// sortPoints returns the first point at each place in the order of the sweep, and that point for every other.
func (k *kernel) sortPoints() (order, place []int32) {
	type keyed struct {
		lo, hi float64
		point  int32
	}
	keys := make([]keyed, len(k.at))
	for p := range int32(len(keys)) {
		time := k.coarse.pointTime(p)
		keys[p] = keyed{time.Lo(), time.Hi(), p}
	}
	compare := func(a, b keyed) int {
		switch {
		case a.hi < b.lo:
			return -1
		case b.hi < a.lo:
			return 1
		case k.job.Err() != nil:
			return 0
		}
		p, q := &k.at[a.point], &k.at[b.point]
		return int(aheadSigns(k.signs, &k.heading[0], &k.heading[1], &p.X, &p.Y, &q.X, &q.Y))
	}
	slices.SortFunc(keys, func(a, b keyed) int { return cmp.Or(compare(a, b), cmp.Compare(a.point, b.point)) })
	order, place = make([]int32, 0, len(keys)), make([]int32, len(keys))
	for i, key := range keys {
		if i == 0 || compare(keys[i-1], key) != 0 {
			order = append(order, key.point)
		} else if !k.samePlace(keys[i-1].point, key.point) {
			k.unlucky = true
		}
		place[key.point] = order[len(order)-1]
	}
	return order, place
}

// height is positive if a point is above an item of the status.
func (t *tracer) height(p, i int32) int {
	s := t.status.at(i)
	return t.orient(s.first, s.last, p)
}

// pass moves the sweep line over a point. The rays hold the spans that start there, and floor is the item below it.
func (t *tracer) pass(p, floor int32, ending []int32) error {
	ceiling, through := t.status.beside(floor, above), int32(none)
	for ceiling != none && t.height(p, ceiling) == 0 {
		s := *t.status.at(ceiling)
		if t.rays = append(t.rays, ray{s, false}); s.last != p {
			if through != none {
				return t.fault(ErrCrossing, t.at[p], min(through, s.row), max(through, s.row))
			}
			t.rays, through = append(t.rays, ray{s, true}), s.row
		}
		t.status.remove(ceiling)
		ceiling = t.status.beside(floor, above)
	}
	if err := t.sortRays(p); err != nil {
		return err
	}
	under := *t.status.at(floor)
	if !t.rays[len(t.rays)-1].opens || t.rays[0].forward != under.forward {
		t.addCorners(p, under.side)
	} else if t.misplaced == nil {
		t.misplaced = t.fault(ErrHole, t.at[p], p)
	}
	top := floor
	for _, r := range t.rays {
		if r.opens {
			top = t.status.insert(top, above, r.span)
			ending[r.last] = top
		}
	}
	if err := t.checkAbove(floor); err != nil || top == floor {
		return err
	}
	return t.checkAbove(top)
}

// sortRays puts them counter-clockwise from below. They must enter and leave by turns.
func (t *tracer) sortRays(p int32) error {
	slices.SortFunc(t.rays, func(a, b ray) int {
		switch {
		case a.opens == b.opens:
			return t.orient(p, b.far(), a.far())
		case a.opens:
			return -1
		}
		return 1
	})
	for i, b := range t.rays[1:] {
		if a := t.rays[i]; a.opens && b.opens && t.orient(p, a.last, b.last) == 0 {
			return t.fault(ErrOverlap, t.at[p], min(a.row, b.row), max(a.row, b.row))
		}
	}
	for i, b := range t.rays[1:] {
		if a := t.rays[i]; a.leaves() == b.leaves() {
			return t.fault(ErrCrossing, t.at[p], min(a.row, b.row), max(a.row, b.row))
		}
	}
	return nil
}

// addCorners pairs each ray that leaves with the next, and gives a side to each that opens.
func (t *tracer) addCorners(p, floor int32) {
	if t.misplaced != nil {
		return
	}
	for i := range t.rays {
		out, in := &t.rays[i], &t.rays[(i+1)%len(t.rays)]
		if !out.leaves() {
			continue
		}
		bend := t.orient(in.far(), p, out.far())
		switch {
		case bend == 0 && out.opens:
			out.side = in.side
			continue
		case bend == 0:
			in.side = out.side
			continue
		}
		for _, r := range [...]*ray{in, out} {
			if r.opens {
				r.side = t.addSite(site{})
			}
		}
		t.sites[in.side].to, t.sites[out.side].from = p, p
		c := corner{p, in.side, out.side, none, floor, [...]bool{in.opens, out.opens}}
		if bend < 0 {
			c.site = t.addSite(site{p, p, [...]int32{in.side, out.side}})
		}
		t.corners = append(t.corners, c)
	}
}

func (t *tracer) addSite(s site) int32 {
	t.sites = append(t.sites, s)
	return int32(len(t.sites) - 1)
}

// checkAbove refuses an item that crosses the next within both. Any other contact is at a point that the sweep will pass.
func (t *tracer) checkAbove(i int32) error {
	j := t.status.beside(i, above)
	if j == none || t.status.beside(i, below) == none {
		return nil
	}
	a, b := t.status.at(i), t.status.at(j)
	if t.height(b.first, i)*t.height(b.last, i) >= 0 || t.height(a.first, j)*t.height(a.last, j) >= 0 {
		return nil
	}
	p, q, r, s := t.at[a.first], t.at[a.last], t.at[b.first], t.at[b.last]
	across := func(from, to predicates.Point) exact.Rat {
		return to.X.Sub(from.X).Mul(s.Y.Sub(r.Y)).Sub(to.Y.Sub(from.Y).Mul(s.X.Sub(r.X)))
	}
	share := across(p, r).MustQuo(across(p, q))
	at := predicates.Point{X: p.X.Add(share.Mul(q.X.Sub(p.X))), Y: p.Y.Add(share.Mul(q.Y.Sub(p.Y)))}
	return t.fault(ErrCrossing, at, min(a.row, b.row), max(a.row, b.row))
}
