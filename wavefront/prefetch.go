package wavefront

// cachedSites is about how many sites a processor's own cache holds with their rings.
const cachedSites = 2000

// A prefetcher reads what the next events will need. They come from all over the
// plane, so each would wait for memory a dozen times in a row. Here the reads of
// one loop do not depend on each other, and the processor waits for many at once.
type prefetcher struct {
	*simulation
	rings, sites []int32
	picked       []event
	sum          int32 // keeps the reads alive
}

// sift drops the events that are out of date.
func (p *prefetcher) sift(events []event) []event {
	ends, kept := p.ends, 0
	if len(ends) == 0 {
		return events
	}
	for i := range events {
		p.sum += ends[max(events[i].arc, 0)].site
	}
	for i := range events {
		e := &events[i]
		isDue := oneIf(e.arc == none) | oneIf(ends[max(e.arc, 0)].stamp == e.stamp)
		events[kept] = *e
		kept += isDue
	}
	return events[:kept]
}

// readAheadOf takes some of an instant's events, each named by the low half of a key.
func (p *prefetcher) readAheadOf(events []event, keys []uint64) {
	p.picked = p.picked[:0]
	for _, key := range keys {
		p.picked = append(p.picked, events[uint32(key)])
	}
	p.readAhead(p.picked)
}

// readSites reads what it takes to place some events.
func (p *prefetcher) readSites(events []event) {
	for i := range events {
		p.sum += p.circles[events[i].a].ring + p.circles[events[i].b].ring + p.circles[max(events[i].c, 0)].ring
	}
}

// readArcs reads what it takes to predict the events of some arcs.
func (p *prefetcher) readArcs(arcs []int32) {
	ends, sites := p.ends, p.sites[:0]
	for _, arc := range arcs {
		sites = append(sites, ends[arc].site, ends[arc^1].site, ends[ends[arc].next^1].site)
	}
	for _, site := range sites {
		p.sum += p.circles[max(site, 0)].ring
	}
	p.sites = sites
}

// readAhead takes the events in order of time.
func (p *prefetcher) readAhead(events []event) {
	ends, circles, sum := p.ends, p.circles, int32(0)
	if len(ends) == 0 {
		return
	}
	for i := range events {
		sum += circles[events[i].a].ring + circles[events[i].b].ring + circles[max(events[i].c, 0)].ring + ends[ends[max(events[i].arc, 0)].next].site
	}
	// An arc event changes the arcs beside its vertices, on all three circles. As a rule each
	// of those has an event of its own, or else only one does.
	beside, rings := p.sites[:0], p.rings[:0]
	for i := range events {
		e := &events[i]
		if e.arc == none {
			rings = append(rings, max(circles[e.a].ring, 0), max(circles[e.b].ring, 0))
			continue
		}
		first, last := e.arc, ends[e.arc].next
		beside = append(beside, ends[first].prev, ends[last].next)
		if (i == 0 || events[i-1].lo != e.lo) && (i+1 == len(events) || events[i+1].lo != e.lo) {
			beside = append(beside, ends[first^1].prev, ends[first^1].next, ends[last^1].prev, ends[last^1].next)
		}
	}
	// A collision walks one way or the other along two rings.
	beside = append(beside, rings...)
	rings = append(rings, rings...)
	ahead := len(rings) / 2
	for range 2 {
		for i := range ahead {
			rings[i], rings[ahead+i] = ends[rings[i]].next, ends[rings[ahead+i]].prev
		}
		beside = append(beside, rings...)
	}
	for i, e := range beside {
		beside[i] = max(ends[e^1].site, 0)
	}
	for _, site := range beside {
		sum += circles[site].ring
	}
	p.rings, p.sites, p.sum = rings, beside, sum
}
