package sphere

import (
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/trig"
)

// An axis is a direction at every stage. No part of it is larger than 1.
type axis struct {
	floats floatVector
	dd     ddVector
	exact  vector
	zeros  axes
}

// newAxis takes a vector of length at most 2.
func newAxis(v vector) *axis {
	a := &axis{exact: v.times(trig.Of(exact.Int(1).Shift(-1))), zeros: axesWhere(v[0].Sign() == 0, v[1].Sign() == 0, v[2].Sign() == 0)}
	a.dd = a.exact.inDD()
	for i, part := range a.dd {
		// The float filters need each part to within unitError. An enclosure is far narrower than
		// that, unless some number in it is beyond the range of double-doubles.
		if a.floats[i] = part.Hi; !(part.Radius() <= unitError) {
			a.floats[i] = trig.Quotient(a.exact[i], trig.Int(1)).Float64()
		}
	}
	return a
}

// ahead is +1 if a is farther along an axis than b.
func (k *kernel) ahead(a, b int32, v *axis) int {
	if sign, sure := k.byFilter(aheadFilter(&k.units[a], &k.units[b], &v.floats)); sure || k.stopped() {
		return sign
	}
	if k.bySymmetry(a == b || (agreeOn(k.place(a), k.place(b)) | v.zeros).has(allAxes)) {
		return 0
	}
	if sign, sure := k.byDD(aheadDD(k.unitDD(a), k.unitDD(b), &v.dd)); sure {
		return sign
	}
	return k.exactSign(aheadExact(k.vector(a), k.vector(b), v.exact))
}

// tiedAlong returns those of some places that are just as far along an axis as a given one.
func (k *kernel) tiedAlong(places []int32, p int32, v *axis) []int32 {
	return slices.DeleteFunc(slices.Clone(places), func(q int32) bool { return k.ahead(q, p, v) != 0 })
}

// A projection is the orthogonal projection of the places onto the plane of a great circle.
type projection struct {
	*kernel
	across, up, pole *axis
}

func (s *projection) compare(a, b int32) int {
	if sign := s.ahead(a, b, s.across); sign != 0 {
		return sign
	}
	return s.ahead(a, b, s.up)
}

// turn is +1 if the projections of three places turn counter-clockwise.
func (s *projection) turn(a, b, c int32) int {
	if sign, sure := s.byFilter(projectedTurnFilter(&s.units[a], &s.units[b], &s.units[c], &s.pole.floats)); sure || s.stopped() {
		return sign
	}
	normal := construction{places: [3]*Place{s.place(a), s.place(b), s.place(c)}}
	if s.bySymmetry((normal.zeros() | s.pole.zeros).has(allAxes)) {
		return 0
	}
	if sign, sure := s.byDD(projectedTurnDD(s.unitDD(a), s.unitDD(b), s.unitDD(c), &s.pole.dd)); sure {
		return sign
	}
	return s.exactSign(projectedTurnExact(s.vector(a), s.vector(b), s.vector(c), s.pole.exact))
}

// hullCandidates returns, ascending, the places that floats do not show to be inside the hull of a
// sample. That spares the sort most places, and with them most ties.
func (s *projection) hullCandidates(j *job.Job) ([]int32, error) {
	const grain = 1 << 14
	n := len(s.rows)
	sample := s.sample(rand.New(rand.NewPCG(uint64(n), 3)))
	slices.Sort(sample)
	fan := s.hull(sample)
	if len(fan) < 3 {
		return s.all(), j.Err()
	}
	kept := make([][]int32, job.Chunks(n, grain))
	err := j.For(n, grain, func(chunk job.Chunk) error {
		k := s.forChunk(chunk)
		left := func(a, b, p int32) bool {
			sign, _ := k.byFilter(projectedTurnFilter(&k.units[a], &k.units[b], &k.units[p], &s.pole.floats))
			return sign > 0
		}
		for p := int32(chunk.From); p < int32(chunk.To); p++ {
			// The search only proposes a triangle.
			i := 1 + sort.Search(len(fan)-3, func(i int) bool { return !left(fan[0], fan[i+2], p) })
			if !left(fan[i], fan[i+1], p) || !left(fan[0], fan[i], p) || !left(fan[i+1], fan[0], p) {
				kept[chunk.Index] = append(kept[chunk.Index], p)
			}
		}
		return nil
	})
	return slices.Concat(kept...), err
}

// hull takes places in ascending order, and returns the corners of the convex hull of their projections, counter-clockwise.
func (s *projection) hull(places []int32) (corners []int32) {
	order := s.firstOfEach(places)
	s.sort(order, s.compare)
	if order = slices.CompactFunc(order, func(a, b int32) bool { return s.compare(a, b) == 0 }); len(order) <= 1 {
		return order
	}
	for range 2 {
		start := len(corners)
		for _, p := range order {
			if s.stopped() {
				return nil
			}
			for n := len(corners); n >= start+2 && s.turn(corners[n-2], corners[n-1], p) <= 0; n-- {
				corners = corners[:n-1]
			}
			corners = append(corners, p)
		}
		corners = corners[:len(corners)-1]
		slices.Reverse(order)
	}
	return corners
}
