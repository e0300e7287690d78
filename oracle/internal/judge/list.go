package judge

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
)

// A List is a true list, whose items a claim may give in any order. They are numbered from 0 to Len−1.
type List struct {
	Len int
	// Copies says how many claimed items stand for a true one, at least and at most. If nil, one does.
	Copies func(want int) (least, most int)
	// Reversible items may be claimed either way round.
	Reversible bool
	// Judge holds a claimed item against a true one.
	Judge func(item claim.Value, want int, reversed bool)
	// Narrow, if not nil, returns the true items that a claimed one can be, unless it says too little. It only saves time.
	Narrow func(item claim.Value) (wants []int, ok bool)
	// Describe spells a true item, and gives its place if it has one.
	Describe func(want int) (text string, at []exact.Rat)

	claimed    claim.Value
	items      []claimedItem
	referredTo bool // as a list that the claim lacks
}

// A claimedItem has the true items that it fits. One that is open may be any, as far as references to it
// go: it has been blamed already, or the claim only refers to it.
type claimedItem struct {
	claim.Value
	options []option
	open    bool
}

// An option is a true item that a claimed one fits, if the items that it refers to are as the links say.
type option struct {
	want     int
	reversed bool
	links    []link
}

// Limits on the work for one list.
const (
	// narrowFrom is the length from which an index is quicker than trying all.
	narrowFrom = 5
	// mostTrials is how many pairs are tried beyond a few for each item.
	mostTrials = 30_000_000
	// lopsided is the length from which a claim that lacks half of a list is not gone through.
	lopsided = 1000
)

// Match judges a claimed list. Lists that others refer to must be matched first, and Finish comes last.
func (j *Judge) Match(v claim.Value, l *List) {
	if !v.Present() {
		return
	}
	n := v.Len()
	least, most := l.copies()
	if !v.IsList() || least >= lopsided && (n < least/2 || n > 2*most) {
		j.HasLength(v, least)
		return
	}
	j.Judged++
	l.claimed, l.items = v, make([]claimedItem, 0, n)
	for item := range v.Items {
		l.items = append(l.items, claimedItem{Value: item})
	}
	if !j.findOptions(l) {
		j.Skip("items that say too little to be told apart")
		j.HasLength(v, min(max(n, least), most))
		l.claimed, l.items = claim.Value{}, nil
		return
	}
	j.report(l, j.pair(l))
	if !j.trial {
		j.lists = append(j.lists, l)
		return
	}
	// A list within an item passes its references on to that item.
	for _, item := range l.items {
		if len(item.options) == 1 {
			j.links = append(j.links, item.options[0].links...)
		}
	}
}

func (l *List) copiesOf(want int) (least, most int) {
	if l.Copies == nil {
		return 1, 1
	}
	return l.Copies(want)
}

func (l *List) copies() (least, most int) {
	if l.Copies == nil {
		return l.Len, l.Len
	}
	for want := range l.Len {
		a, b := l.Copies(want)
		least, most = least+a, most+b
	}
	return least, most
}

// Fits yields each claimed item with the true ones that it fits, of which there may be none.
func (l *List) Fits(yield func(claim.Value, []int) bool) {
	var wants []int
	for _, item := range l.items {
		wants = wants[:0]
		for _, o := range item.options[:min(len(item.options), MostOptions+1)] {
			wants = append(wants, o.want)
		}
		if item.Present() && !yield(item.Value, slices.Compact(wants)) {
			return
		}
	}
}

// candidates returns what Narrow does, or nil and false for all.
func (l *List) candidates(item claim.Value) ([]int, bool) {
	if l.Narrow == nil || l.Len < narrowFrom {
		return nil, false
	}
	return l.Narrow(item)
}

func (l *List) eachCandidate(wants []int, narrowed bool, try func(want int, reversed bool)) {
	n := l.Len
	if narrowed {
		n = len(wants)
	}
	for want := range n {
		if narrowed {
			want = wants[want]
		}
		if try(want, false); l.Reversible {
			try(want, true)
		}
	}
}

// findOptions fails if that would take too long.
func (j *Judge) findOptions(l *List) (ok bool) {
	trials, options, links := 0, make([]option, 0, len(l.items)), []link(nil)
	outer := j.hopeless
	j.hopeless = j.Wrong + 1
	defer func() { j.hopeless = outer }()
	var alike map[string][]option // for items that say little, and so repeat
	for i := range l.items {
		item := &l.items[i]
		wants, narrowed := l.candidates(item.Value)
		if known, seen := alike[item.Text()]; !narrowed && seen {
			item.options = known
			continue
		}
		first := len(options)
		l.eachCandidate(wants, narrowed, func(want int, reversed bool) {
			trials++
			start := len(j.links)
			if j.Try(func() { l.Judge(item.Value, want, reversed) }) == 0 {
				links = append(links, j.links[start:]...)
				options = append(options, option{want, reversed, links[len(links)-(len(j.links)-start):]})
			}
			j.links = j.links[:start]
		})
		if item.options = slices.Clip(options[first:]); !narrowed && l.Len >= narrowFrom {
			if alike == nil {
				alike = map[string][]option{}
			}
			alike[item.Text()] = item.options
		}
		if trials > mostTrials+64*l.Len || len(options) > mostTrials/8+4*l.Len || i%256 == 255 && j.stopped() {
			return false
		}
	}
	return true
}

func (j *Judge) stopped() bool {
	if j.Err == nil {
		j.Err = j.Context.Err()
	}
	return j.Err != nil
}

// report words what a pairing has left over.
func (j *Judge) report(l *List, p *pairing) {
	outer := j.at
	defer func() { j.at = outer }()
	describe := func(want int) (text string) {
		text, at := l.Describe(want)
		if at != nil {
			j.at = func() []exact.Rat { return at }
		}
		return text
	}
	for _, got := range p.unpaired {
		item := &l.items[got]
		if j.at, item.open = outer, true; j.Quiet() {
			continue
		}
		j.at = func() []exact.Rat { return j.Locate(item.Value) }
		want, reversed, ok := j.likeliest(l, p, item.Value)
		if !ok {
			j.Differ("%s is extra: %s", item.Value, item.Brief())
			continue
		}
		p.room[want]--
		describe(want)
		start := len(j.links)
		l.Judge(item.Value, want, reversed)
		j.links = j.links[:start]
	}
	// Past the first few, an item that is wrong would also count as one that is lacking.
	least, _ := l.copies()
	lacking := least - len(l.items)
	for want := 0; want < l.Len && (len(j.Differences) < listed || lacking > 0); want++ {
		for range p.room[want] {
			if j.at, lacking = outer, lacking-1; !j.Quiet() {
				j.Differ("%s lacks %s", l.claimed, claim.Shorten(describe(want)))
			}
		}
	}
}

// likeliest finds the unpaired true item that a claimed one was meant to be, so that the report can say how they differ.
func (j *Judge) likeliest(l *List, p *pairing, item claim.Value) (best int, bestReversed, ok bool) {
	fewest := 0
	try := func(want int, reversed bool) {
		if p.room[want] == 0 {
			return
		}
		start := len(j.links)
		if wrong := j.Try(func() { l.Judge(item, want, reversed) }); wrong > 0 && (!ok || wrong < fewest) {
			best, bestReversed, fewest, ok = want, reversed, wrong, true
		}
		j.links = j.links[:start]
	}
	if l.Narrow != nil {
		if wants, narrowed := l.Narrow(item); narrowed {
			l.eachCandidate(wants, true, try)
		}
	}
	if least, _ := l.copies(); !ok && len(l.items) == least {
		l.eachCandidate(nil, false, try)
	}
	return best, bestReversed, ok
}
