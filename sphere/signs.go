package sphere

// Each sign is that of a polynomial in formulas.go, and climbs until a stage proves it:
//
//  1. a float filter, on the unit vectors in float64;
//  2. double-doubles, which settle the near-ties of rounded input;
//  3. the symmetries in ties.go, which settle the common exact ties;
//  4. package trig, with big numbers.
//
// Among angles a tie is likelier than a near-tie and cheaper to find, so there 3 comes before 2.

//go:generate go run ../internal/stagegen formulas.go stages_gen.go

import (
	"context"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/trig"
	"github.com/unround/unround/predicates"
)

// A kernel decides signs on a set of places, for one goroutine.
//
// Once its context is done, it calls every sign zero that floats leave in doubt. So loops end
// soon, and their callers must check the context before they use a result.
type kernel struct {
	placeSet
	ctx   context.Context
	stats *predicates.Stats
}

// kernel counts into stats, which may be nil.
func (s *placeSet) kernel(ctx context.Context, stats *predicates.Stats) *kernel {
	if stats == nil {
		stats = new(predicates.Stats)
	}
	return &kernel{*s, ctx, stats}
}

func newKernel(j *job.Job, places []Place) (*kernel, error) {
	set, err := newPlaceSet(j, places)
	return set.kernel(j.Context(), j.Kernel().Stats), err
}

func (k *kernel) forChunk(chunk job.Chunk) *kernel { return k.kernel(k.ctx, chunk.Kernel.Stats) }

func (k *kernel) stopped() bool { return k.ctx.Err() != nil }

// sort ends in linear time once the context is done.
func (k *kernel) sort(places []int32, compare func(a, b int32) int) {
	slices.SortFunc(places, func(a, b int32) int {
		if k.stopped() {
			return 0
		}
		return compare(a, b)
	})
}

// byFilter is the float filter.
func (k *kernel) byFilter(x exact.Interval) (sign int, sure bool) {
	if sign, sure = x.Sign(); sure {
		k.stats.Filter++
	}
	return sign, sure
}

func (k *kernel) byDD(x dd.Interval) (sign int, sure bool) {
	if sign, sure = x.Sign(); sure {
		k.stats.DD++
	}
	return sign, sure
}

// bySymmetry counts a tie among angles, if there is one.
func (k *kernel) bySymmetry(tied bool) bool {
	if tied {
		k.stats.Words++
	}
	return tied
}

// byDirections counts a tie that a test of directions finds, under the last stage that it needed.
func (k *kernel) byDirections(tied func(predicates.Kernel) bool) bool {
	before := *k.stats
	found := tied(predicates.Kernel{Stats: k.stats})
	needsBig := k.stats.Big > before.Big
	if *k.stats = before; found && needsBig {
		k.stats.Big++
		return true
	}
	return k.bySymmetry(found)
}

// exactSign is the last stage. It counts an expression that its own enclosure settles under the second.
func (k *kernel) exactSign(x *trig.Number) int {
	if sign, sure := k.byDD(x.DD()); sure {
		return sign
	}
	k.stats.Big++
	return x.SignUnless(k.ctx)
}

// above is +1 if d is within the circle through a, b and c, on the side from which
// they turn counter-clockwise; that is, above their plane.
func (k *kernel) above(a, b, c, d int32) int {
	if sign, sure := k.byFilter(aboveFilter(&k.units[a], &k.units[b], &k.units[c], &k.units[d])); sure || k.stopped() {
		return sign
	}
	given, places := k.notation(a, b, c, d), [...]*Place{k.place(a), k.place(b), k.place(c), k.place(d)}
	if k.bySymmetry(d == a || d == b || d == c || given == byAngles && anglesCocircular(places)) {
		return 0
	}
	if sign, sure := k.byDD(aboveDD(k.unitDD(a), k.unitDD(b), k.unitDD(c), k.unitDD(d))); sure {
		return sign
	}
	if given == byDirections && k.byDirections(func(inner predicates.Kernel) bool { return directionsCocircular(inner, places) }) {
		return 0
	}
	return k.exactSign(aboveExact(k.vector(a), k.vector(b), k.vector(c), k.vector(d)))
}

// between is +1 if p is within the smallest cap through a and b.
func (k *kernel) between(a, b, p int32) int {
	if sign, sure := k.byFilter(betweenFilter(&k.units[a], &k.units[b], &k.units[p])); sure || k.stopped() {
		return sign
	}
	if sign, sure := k.byDD(betweenDD(k.unitDD(a), k.unitDD(b), k.unitDD(p))); sure {
		return sign
	}
	places := [...]*Place{k.place(a), k.place(b), k.place(p)}
	if k.bySymmetry(samePlace(places[0], places[2]) || samePlace(places[1], places[2]) || k.notation(a, b, p) == byAngles && anglesOnDiameter(places)) {
		return 0
	}
	return k.exactSign(betweenExact(k.vector(a), k.vector(b), k.vector(p)))
}

// turn is +1 if c is to the left of the great circle from a to b.
func (k *kernel) turn(a, b, c int32) int {
	if sign, sure := k.byFilter(turnFilter(&k.units[a], &k.units[b], &k.units[c])); sure || k.stopped() {
		return sign
	}
	given, places := k.notation(a, b, c), [...]*Place{k.place(a), k.place(b), k.place(c)}
	if k.bySymmetry(b == c || given == byAngles && anglesOnGreatCircle(places)) {
		return 0
	}
	if sign, sure := k.byDD(turnDD(k.unitDD(a), k.unitDD(b), k.unitDD(c))); sure {
		return sign
	}
	if given == byDirections && k.byDirections(func(inner predicates.Kernel) bool {
		return coplanar(inner, origin, places[0].direction, places[1].direction, places[2].direction)
	}) {
		return 0
	}
	return k.exactSign(turnExact(k.vector(a), k.vector(b), k.vector(c)))
}

// sameWay is +1 if, of places on one circle, o, p and q go round it as o, a and b do.
func (k *kernel) sameWay(o, p, q, a, b int32) int {
	if sign, sure := k.byFilter(sameWayFilter(&k.units[o], &k.units[p], &k.units[q], &k.units[a], &k.units[b])); sure || k.stopped() {
		return sign
	}
	if sign, sure := k.byDD(sameWayDD(k.unitDD(o), k.unitDD(p), k.unitDD(q), k.unitDD(a), k.unitDD(b))); sure {
		return sign
	}
	return k.exactSign(sameWayExact(k.vector(o), k.vector(p), k.vector(q), k.vector(a), k.vector(b)))
}

// sameBearing is +1 if a and b lie within a quarter turn of each other, as seen from o.
func (k *kernel) sameBearing(o, a, b int32) int {
	if sign, sure := k.byFilter(sameBearingFilter(&k.units[o], &k.units[a], &k.units[b])); sure || k.stopped() {
		return sign
	}
	if sign, sure := k.byDD(sameBearingDD(k.unitDD(o), k.unitDD(a), k.unitDD(b))); sure {
		return sign
	}
	return k.exactSign(sameBearingExact(k.vector(o), k.vector(a), k.vector(b)))
}

// longer is +1 if the chord from a to b is longer than that from c to d.
func (k *kernel) longer(a, b, c, d int32) int {
	if sign, sure := k.byFilter(longerFilter(&k.units[a], &k.units[b], &k.units[c], &k.units[d])); sure || k.stopped() {
		return sign
	}
	given, places := k.notation(a, b, c, d), [...]*Place{k.place(a), k.place(b), k.place(c), k.place(d)}
	if k.bySymmetry(given == byAngles && anglesEquallyApart(places)) {
		return 0
	}
	if sign, sure := k.byDD(longerDD(k.unitDD(a), k.unitDD(b), k.unitDD(c), k.unitDD(d))); sure {
		return sign
	}
	if given == byDirections && k.byDirections(func(inner predicates.Kernel) bool { return directionsEquallyApart(inner, places) }) {
		return 0
	}
	// The squared chord of unit vectors is 2 − 2a·b, which has fewer terms to expand.
	return k.exactSign(k.vector(c).dot(k.vector(d)).Sub(k.vector(a).dot(k.vector(b))))
}

// antipodal reports whether two places are opposite.
func (k *kernel) antipodal(a, b int32) bool {
	u, v := enclosure(&k.units[a]), enclosure(&k.units[b])
	for axis := range u {
		if _, apart := k.byFilter(u[axis].Add(v[axis])); apart {
			return false
		}
	}
	return k.bySymmetry(samePlace(k.place(a), k.place(b).antipode()))
}
