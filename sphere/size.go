package sphere

import (
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/trig"
)

// A sizedDisk has an enclosure of its size: the squared diameter of its rim in the rim's
// own plane. That is four times the squared sine of its radius, so it orders disks up to a hemisphere.
type sizedDisk struct {
	disk
	size exact.Interval
}

func (s *placeSet) sized(d disk) sizedDisk {
	switch {
	case d.b == none:
		return sizedDisk{disk: d}
	case d.c == none:
		return sizedDisk{d, squaredChordFilter(&s.units[d.a], &s.units[d.b])}
	}
	num, den := squaredDiameterFilter(&s.units[d.a], &s.units[d.b], &s.units[d.c])
	return sizedDisk{d, num.Quo(den)}
}

func (s *placeSet) sizeDD(d disk) dd.Interval {
	switch {
	case d.b == none:
		return dd.Interval{}
	case d.c == none:
		return squaredChordDD(s.unitDD(d.a), s.unitDD(d.b))
	}
	num, den := squaredDiameterDD(s.unitDD(d.a), s.unitDD(d.b), s.unitDD(d.c))
	return num.Quo(den)
}

// exactSize returns a fraction with a positive denominator.
func (s *placeSet) exactSize(d disk) (num, den *trig.Number) {
	switch {
	case d.b == none:
		return trig.Int(0), trig.Int(1)
	case d.c == none:
		return squaredChordExact(s.vector(d.a), s.vector(d.b)), trig.Int(1)
	}
	return squaredDiameterExact(s.vector(d.a), s.vector(d.b), s.vector(d.c))
}

// compareSizes is −1 if the first disk's rim is the smaller.
func (k *kernel) compareSizes(d, e sizedDisk) int {
	if sign, sure := k.byFilter(d.size.Sub(e.size)); sure || d.disk == e.disk || k.stopped() {
		return sign
	}
	if sign, sure := k.byDD(k.sizeDD(d.disk).Sub(k.sizeDD(e.disk))); sure {
		return sign
	}
	// Nearly every tie is congruent figures, or one circle named twice. Those are far
	// cheaper to prove.
	if k.congruent(d.disk, e.disk) || k.onRim(d.disk, e.disk) || k.onRim(e.disk, d.disk) {
		return 0
	}
	dNum, dDen := k.exactSize(d.disk)
	eNum, eDen := k.exactSize(e.disk)
	return k.exactSign(dNum.Mul(eDen).Sub(eNum.Mul(dDen)))
}

// compareWithLimit is compareSizes against a given size.
func (k *kernel) compareWithLimit(d sizedDisk, limit *trig.Number) int {
	if sign, sure := k.byFilter(d.size.Sub(limit.Interval())); sure || k.stopped() {
		return sign
	}
	if sign, sure := k.byDD(k.sizeDD(d.disk).Sub(limit.DD())); sure {
		return sign
	}
	num, den := k.exactSize(d.disk)
	return k.exactSign(num.Sub(den.Mul(limit)))
}

// onRim reports whether a disk has three places, all on the rim of another.
func (k *kernel) onRim(triple, circle disk) bool {
	return circle.b != none && triple.c != none &&
		k.within(circle, triple.a) == 0 && k.within(circle, triple.b) == 0 && k.within(circle, triple.c) == 0
}

// A chord joins two places.
type chord [2]int32

func (d disk) chords() []chord {
	switch {
	case d.b == none:
		return nil
	case d.c == none:
		return []chord{{d.a, d.b}}
	}
	return []chord{{d.a, d.b}, {d.b, d.c}, {d.c, d.a}}
}

// congruent reports whether the chords between the places of two disks pair off by length.
func (k *kernel) congruent(d, e disk) bool {
	ours, others := d.chords(), e.chords()
	if len(ours) != len(others) {
		return false
	}
	for _, ends := range ours {
		match := slices.IndexFunc(others, func(other chord) bool { return k.longer(ends[0], ends[1], other[0], other[1]) == 0 })
		if match < 0 {
			return false
		}
		others = slices.Delete(others, match, match+1)
	}
	return true
}
