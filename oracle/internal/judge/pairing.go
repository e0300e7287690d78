package judge

import "slices"

// A pairing is a maximum bipartite matching of claimed items with true ones, by augmenting paths.
type pairing struct {
	items    []claimedItem
	room     []int // by true item: how many more it takes
	last     []int // by true item: the last claimed one that was paired with it, plus 1
	earlier  []int // by claimed item: the one before it there, plus 1
	visited  []int // by true item: the last search that passed it
	search   int
	unpaired []int
}

// pair leaves out the items that are open.
func (j *Judge) pair(l *List) *pairing {
	memory := make([]int, 3*l.Len+len(l.items))
	p := &pairing{items: l.items, room: memory[:l.Len], last: memory[l.Len : 2*l.Len], visited: memory[2*l.Len : 3*l.Len], earlier: memory[3*l.Len:], search: 1}
	for want := range p.room {
		p.room[want], _ = l.copiesOf(want)
	}
	// Items that say the same share their options, and each goes on from where the last stopped.
	var rest map[*option][]option
	var left []int
	for got, item := range l.items {
		options, shared := item.options, len(item.options) > 8
		if shared && rest == nil {
			rest = map[*option][]option{}
		}
		if shared {
			if later, seen := rest[&options[0]]; seen {
				options = later
			}
		}
		for len(options) > 0 && p.room[options[0].want] == 0 {
			options = options[1:]
		}
		if shared {
			rest[&item.options[0]] = options
		}
		if len(options) > 0 {
			p.add(got, options[0].want)
		} else if !item.open {
			left = append(left, got)
		}
	}
	if p.place(j, left); l.Copies == nil || p.unpaired == nil {
		return p
	}
	// The copies that may be left out come second. An augmenting path empties no place that is filled.
	lacking := slices.Clone(p.room)
	for want := range p.room {
		least, most := l.Copies(want)
		p.room[want] += most - least
	}
	left, p.unpaired = p.unpaired, nil
	p.search++
	p.place(j, left)
	p.room = lacking
	return p
}

func (p *pairing) place(j *Judge, items []int) {
	for _, got := range items {
		// After a failure, what was visited still leads nowhere.
		if p.augment(got) {
			p.search++
		} else {
			p.unpaired = append(p.unpaired, got)
		}
		if j.stopped() {
			return
		}
	}
}

func (p *pairing) add(got, want int) {
	p.room[want]--
	p.earlier[got], p.last[want] = p.last[want], got+1
}

// augment pairs a claimed item, moving others if it must.
func (p *pairing) augment(got int) bool {
	for _, o := range p.items[got].options {
		if p.room[o.want] > 0 {
			p.add(got, o.want)
			return true
		}
	}
	for _, o := range p.items[got].options {
		if p.visited[o.want] == p.search {
			continue
		}
		p.visited[o.want] = p.search
		for slot := &p.last[o.want]; *slot > 0; slot = &p.earlier[*slot-1] {
			if other, next := *slot-1, p.earlier[*slot-1]; p.augment(other) {
				*slot = next
				p.room[o.want]++
				p.add(got, o.want)
				return true
			}
		}
	}
	return false
}
