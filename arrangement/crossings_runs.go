package arrangement

import (
	"cmp"
	"slices"

	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A run is cuts of one circle whose float keys overlap. Among small integers it is nearly always one
// point. Among floats it is more often several that miss each other by an ulp, and keys in
// double-doubles part those. Only what overlaps then is left to the exact predicates.

// A ddKey bounds the angle key of a cut, less that of the run's first.
type ddKey struct {
	lo, hi float64
	key    uint64
}

func (s *circleSorter) addRun(run []uint64) {
	// If the last run was a single point, this one is likely to be, and that is cheap to prove.
	if s.tied && s.sameAsFirst(run) == len(run) {
		s.addPoint(run)
		return
	}
	ddKeys := s.keysDD(run)
	slices.SortFunc(ddKeys, func(p, q ddKey) int { return cmp.Compare(p.lo, q.lo) })
	for i := range ddKeys {
		run[i] = ddKeys[i].key
	}
	edges := len(s.edges)
	for len(run) > 0 {
		n, end := 1, ddKeys[0].hi
		for ; n < len(ddKeys) && ddKeys[n].lo <= end; n++ {
			end = max(end, ddKeys[n].hi)
		}
		s.addTies(run[:n])
		if run, ddKeys = run[n:], ddKeys[n:]; len(run) > 0 {
			(*stage.Stats)(s.kernel.Stats).ByDD()
		}
	}
	s.tied = len(s.edges) == edges+1
}

// keysDD encloses the keys of predicates.Meet again.
func (s *circleSorter) keysDD(run []uint64) []ddKey {
	on := circleDD(&s.a.circles[s.circle])
	var first float64
	s.ddKeys = s.ddKeys[:0]
	for i, key := range run {
		x, y, _ := s.a.offsetOf(&on, s.circle, s.cutAt(key).cut)
		// The key jumps from 4 to 0 at the rightmost point. Meet has decided that side exactly: right
		// of the centre, a float key starts below 1 in the upper half, and at 2 or more in the lower.
		angle := dd.Angle(x, y, cmp.Compare(quantize(1.5), uint32(key>>32)))
		if i == 0 {
			first = angle.Hi
		}
		bounds := stage.Coarse(angle.Sub(dd.Float(first)))
		s.ddKeys = append(s.ddKeys, ddKey{bounds.Lo(), bounds.Hi(), key})
	}
	return s.ddKeys
}

// addTies orders cuts exactly, and starts an edge at each distinct point.
func (s *circleSorter) addTies(run []uint64) {
	n := s.sameAsFirst(run)
	if n < len(run) {
		slices.SortFunc(run, func(p, q uint64) int { return int(s.kernel.CompareCrossings(s.crossingAt(p), s.crossingAt(q))) })
		n = s.sameAsFirst(run)
	}
	for ; len(run) > 0; n = s.sameAsFirst(run) {
		s.addPoint(run[:n])
		run = run[n:]
	}
}

func (s *circleSorter) crossingAt(key uint64) predicates.Crossing {
	return s.a.crossing(s.circle, s.cutAt(key).cut)
}

func (s *circleSorter) sameAsFirst(run []uint64) (n int) {
	for n = 1; n < len(run) && s.kernel.Coincide(s.crossingAt(run[0]), s.crossingAt(run[n])); {
		n++
	}
	return n
}

// addPoint starts an edge at cuts that coincide.
func (s *circleSorter) addPoint(cuts []uint64) {
	lowest := s.cutAt(cuts[0]).cut
	for _, key := range cuts {
		s.cutAt(key).edge = int32(len(s.edges))
		lowest = min(lowest, s.cutAt(key).cut)
	}
	if len(cuts) > 1 {
		lowest |= degenerate
	}
	s.edges = append(s.edges, edge{lowest, none})
}
