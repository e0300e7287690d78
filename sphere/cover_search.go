package sphere

// Two caps are found by branch and bound. Each step takes a place that neither side's disk holds,
// and tries it on each side in turn. The invariant is that each side has the smallest disk of the
// places given to it, which is a lower bound for every cover that the branch can lead to. Once the
// two disks hold every place, they are a cover.
//
// That is quick in practice, but has no polynomial bound. So after about n² branches the search
// turns to trySplits, which takes O(n³) expected time, and keeps the best cover found so far.

import (
	"math"
	"slices"
)

// A side is the places given to one cap so far, with their smallest disk. The floats
// only choose what to try next.
type side struct {
	places []int32
	sizedDisk
	centerGuess floatVector // the centre
	cosRadius   float64     // the cosine of the radius
}

func (s *coverSearch) newSide(places []int32, d disk) side {
	a := &s.units[d.a]
	centerGuess := *a
	if d.c != none {
		x, y, z := normalFilter(a, &s.units[d.b], &s.units[d.c])
		centerGuess = floatVector{x.Mid(), y.Mid(), z.Mid()}
	} else if d.b != none {
		b := &s.units[d.b]
		centerGuess = floatVector{a[0] + b[0], a[1] + b[1], a[2] + b[2]}
	}
	if length := math.Sqrt(estimateDot(&centerGuess, &centerGuess)); length > 0 {
		centerGuess = floatVector{centerGuess[0] / length, centerGuess[1] / length, centerGuess[2] / length}
	}
	return side{places, s.sized(d), centerGuess, estimateDot(&centerGuess, a)}
}

// branch gives the farthest uncovered place to each side in turn. A side's disk only
// grows, so a branch ends as soon as it is no better than the best.
func (s *coverSearch) branch(sides [2]side) {
	if s.budget--; s.budget < 0 || s.done() {
		return
	}
	p := s.farthestUncovered(&sides)
	if p == none {
		// Only the first call comes here without having asked.
		if s.improves(sides[0].sizedDisk) {
			s.record(sides[0].sizedDisk, sides[1].sizedDisk)
		}
		return
	}
	var grown [2]side
	var possible [2]bool
	for i := range sides {
		var d disk
		if d, possible[i] = s.smallestThrough(p, sides[i].places); possible[i] {
			grown[i] = s.newSide(append([]int32{p}, sides[i].places...), d)
		}
	}
	first := 0
	if grown[1].cosRadius > grown[0].cosRadius {
		first = 1
	}
	for _, i := range [...]int{first, 1 - first} {
		if possible[i] && s.improves(grown[i].sizedDisk) && s.improves(sides[1-i].sizedDisk) {
			s.branch([2]side{grown[i], sides[1-i]})
		}
	}
}

// farthestUncovered returns a place outside both disks, or none. The core is small, and
// usually has one that is well outside.
func (s *coverSearch) farthestUncovered(sides *[2]side) int32 {
	first, second := &sides[0].centerGuess, &sides[1].centerGuess
	if sides[1].places == nil {
		second = first
	}
	farthest := func(places []int32, below float64) int32 {
		found := int32(none)
		for _, p := range places {
			unit := &s.units[p]
			if near := max(estimateDot(first, unit), estimateDot(second, unit)); near < below && s.within(sides[0].disk, p) < 0 && s.within(sides[1].disk, p) < 0 {
				found, below = p, near
			}
		}
		return found
	}
	outside := sides[0].cosRadius
	if sides[1].places != nil {
		outside = min(outside, sides[1].cosRadius)
	}
	p := farthest(s.core, outside)
	if p == none {
		if p = farthest(s.everyone, math.Inf(1)); p != none && !slices.Contains(s.core, p) {
			s.core = append(s.core, p)
		}
	}
	return p
}

// trySplits is the polynomial method, for when branching takes too long.
//
// The great circle midway between two centres splits their places, and can be turned
// until it passes through one place, the pivot. Sort the rest round the pivot into two
// half-turns: a side is then a tail of the first and a head of the second. One side
// shrinks as the other grows, so a staircase of O(n) splits finds the best.
func (s *coverSearch) trySplits() {
	for _, pivot := range s.everyone {
		if s.done() {
			return
		}
		s.job.Report(int(pivot), len(s.everyone))
		halves, opposite := s.sortAround(pivot)
		for _, extra := range [...][2][]int32{{{pivot}, opposite}, {opposite, {pivot}}} {
			for i, k := 0, 0; i <= len(halves[0]) && k <= len(halves[1]) && !s.done(); {
				if a, ok := s.improvingDisk(extra[0], halves[0][i:], halves[1][:k]); !ok {
					i++
				} else if b, ok := s.improvingDisk(extra[1], halves[0][:i], halves[1][k:]); !ok {
					k++
				} else {
					s.record(a, b)
				}
			}
		}
	}
}

func (s *coverSearch) improvingDisk(parts ...[]int32) (sizedDisk, bool) {
	member := make([]bool, len(s.everyone))
	for _, p := range slices.Concat(parts...) {
		member[p] = true
	}
	// The set's own order is random, as Welzl's method needs.
	d, ok := s.smallest(slices.DeleteFunc(s.all(), func(p int32) bool { return !member[p] }))
	sized := s.sized(d)
	return sized, ok && s.improves(sized)
}

// sortAround returns the other places counter-clockwise round a pivot, and its antipode apart.
func (s *coverSearch) sortAround(pivot int32) (halves [2][]int32, opposite []int32) {
	for _, p := range s.everyone {
		switch {
		case p == pivot:
		case s.antipodal(p, pivot):
			opposite = []int32{p}
		case halves[0] == nil:
			halves[0] = []int32{p}
		default:
			side := s.turn(pivot, halves[0][0], p)
			if side == 0 {
				side = s.sameBearing(pivot, halves[0][0], p)
			}
			halves[(1-side)/2] = append(halves[(1-side)/2], p)
		}
	}
	for _, half := range halves {
		s.sort(half, func(a, b int32) int { return s.turn(pivot, b, a) })
	}
	return halves, opposite
}
