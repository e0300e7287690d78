package judge

import (
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
)

// An edge names its nodes by their positions in the claim's own list. Where a claimed node fits just one
// true node, that is simple to judge. But it may fit several: they may be within the tolerance of each other,
// or the claim may leave out their places, or the whole list. So an option records what it takes for
// granted, as links. Finish then strikes out, over and over, each option that no option of some
// other item bears out (arc consistency), and pairs the lists again. No option of a right answer is ever struck out.

// A link says that a claimed item is some true one.
type link struct {
	list      *List
	got, want int
	way       Way
}

// A Way says whether a claimed item runs as the true one does.
type Way int8

// The ways.
const (
	EitherWay Way = iota
	SameWay
	OtherWay
)

func (k link) allows(o option) bool {
	return o.want == k.want && (k.way == EitherWay || o.reversed == (k.way == OtherWay))
}

// item returns the claimed item at a position, or nil.
func (l *List) item(v claim.Value) (_ *claimedItem, got int) {
	if !l.claimed.Present() && l.items == nil {
		_, most := l.copies()
		l.items = slices.Repeat([]claimedItem{{open: true}}, most)
	}
	got, ok := v.Int()
	if !ok || got < 0 || got >= len(l.items) {
		return nil, 0
	}
	return &l.items[got], got
}

// Item returns the claimed item that a reference names, which is absent if the claim lacks the list.
func (l *List) Item(reference claim.Value) claim.Value {
	if item, _ := l.item(reference); item != nil {
		return item.Value
	}
	return claim.Value{}
}

// Wants returns the true items that a reference can stand for, unless it can be any.
func (l *List) Wants(reference claim.Value) (wants []int, ok bool) {
	item, _ := l.item(reference)
	if item == nil || item.open || len(item.options) > MostOptions {
		return nil, false
	}
	for _, o := range item.options {
		wants = append(wants, o.want)
	}
	return slices.Compact(wants), true
}

// Ambiguous reports whether a reference can stand for several true items.
func (l *List) Ambiguous(reference claim.Value) bool {
	item, _ := l.item(reference)
	return item != nil && (item.open || len(item.options) > 1)
}

// Refers reports whether a reference can stand for a true item. Null stands for a want of −1.
func (j *Judge) Refers(reference claim.Value, l *List, want int, way Way) bool {
	if want < 0 {
		return reference.IsNull()
	}
	item, got := l.item(reference)
	k := link{l, got, want, way}
	if item == nil || !item.bearsOut(k) {
		return false
	}
	if !l.claimed.Present() && !l.referredTo {
		l.referredTo, j.lists = true, append(j.lists, l)
	}
	if item.open || len(item.options) > 1 {
		j.links = append(j.links, k)
	}
	return true
}

func (item *claimedItem) bearsOut(k link) bool {
	return item.open || len(item.options) > MostOptions || slices.ContainsFunc(item.options, k.allows)
}

// Cycle reports whether a claimed list is a true one of n items, from any start.
func (j *Judge) Cycle(items []claim.Value, n int, fits func(item claim.Value, k int) bool) bool {
	if len(items) != n {
		return false
	}
	first, found := len(j.links), 0
	for start := 0; start < n && found < 2; start++ {
		before, i := len(j.links), 0
		for i < n && j.Try(func() { j.Fails(fits(items[i], (start+i)%n)) }) == 0 {
			i++
		}
		if i < n {
			j.links = j.links[:before]
		} else {
			found++
		}
	}
	if found > 1 { // then neither start's links need hold
		if slices.ContainsFunc(j.links[first:], func(k link) bool { return !k.list.claimed.Present() }) {
			j.Skip("the references to a list that is left out")
		}
		j.links = j.links[:first]
	}
	return found > 0 || n == 0
}

// Either reports whether one of two things holds. If both do, neither's links need hold.
func (j *Judge) Either(first, second func() bool) bool {
	before := len(j.links)
	a, b := first(), second()
	if a && b {
		j.links = j.links[:before]
	}
	return a || b
}

// MostOptions is how many true items a claimed one may fit, and still have its references followed up.
const MostOptions = 64

// Finish judges whether the lists agree about the items that they refer to.
func (j *Judge) Finish() {
	slices.Sort(j.Skipped)
	slices.Sort(j.Unknown)
	altered := false
	for changed := j.Wrong == 0; changed && !j.stopped(); altered = altered || changed {
		changed = false
		for _, l := range j.lists {
			for i := range l.items {
				changed = l.items[i].propagate() || changed
			}
		}
	}
	for _, l := range j.lists {
		if !altered || j.Wrong > 0 {
			return
		}
		unpaired := j.pair(l).unpaired
		if len(unpaired) == 0 {
			continue
		}
		if item := l.items[unpaired[0]].Value; item.Present() {
			j.About(item, func() {
				j.Differ("%s cannot be any true item, given how the lists refer to each other: %s", item, item.Brief())
			})
		} else {
			j.Differ("the references to item %d of a list that is left out cannot all be right", unpaired[0])
		}
	}
}

// propagate strikes out the item's options that others do not bear out, and theirs that it does not.
func (item *claimedItem) propagate() (changed bool) {
	if len(item.options) == 0 || len(item.options) > MostOptions {
		return false
	}
	changed = item.keep(func(o option) bool {
		return !slices.ContainsFunc(o.links, func(k link) bool { return !k.list.items[k.got].bearsOut(k) })
	})
	if len(item.options) == 0 {
		return changed
	}
	for _, k := range item.options[0].links {
		// What the item's options have the other be, unless one of them leaves that free.
		said := []link{k}
		for _, o := range item.options[1:] {
			at := slices.IndexFunc(o.links, func(other link) bool { return other.list == k.list && other.got == k.got })
			if at < 0 {
				said = nil
				break
			}
			said = append(said, o.links[at])
		}
		if said != nil {
			changed = k.list.items[k.got].confine(said) || changed
		}
	}
	return changed
}

// confine keeps the options that some link allows.
func (item *claimedItem) confine(links []link) (changed bool) {
	if changed = item.open; changed {
		for _, k := range links {
			item.options = append(item.options, option{want: k.want}, option{want: k.want, reversed: true})
		}
		item.options = slices.DeleteFunc(item.options, func(o option) bool { return o.reversed && !links[0].list.Reversible })
		slices.SortStableFunc(item.options, func(p, q option) int { return p.want - q.want })
		item.open = false
	}
	return item.keep(func(o option) bool { return slices.ContainsFunc(links, func(k link) bool { return k.allows(o) }) }) || changed
}

// keep does not write to the options, which other items may share.
func (item *claimedItem) keep(wanted func(option) bool) (changed bool) {
	unwanted := func(o option) bool { return !wanted(o) }
	if changed = slices.ContainsFunc(item.options, unwanted); changed {
		item.options = slices.DeleteFunc(slices.Clone(item.options), unwanted)
	}
	return changed
}
