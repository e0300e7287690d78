package enclose

import (
	"cmp"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A basis is one, two or three disks, all of which their smallest circle needs. It stands for that circle.
type basis []*Disk

// slack is positive if the circle holds q strictly, zero if q touches it from inside, and
// negative if q sticks out. The radius of q must not exceed the circle's.
func (s basis) slack(k predicates.Kernel, q *Disk) predicates.Sign {
	a := s[0]
	if len(s) == 1 {
		return -apartSigns(k, &a.x, &a.y, &a.r, &q.x, &q.y, &q.r)
	}
	b := s[1]
	if len(s) == 2 {
		rational, radical := pairSlackSigns(k, &a.x, &a.y, &a.r, &b.x, &b.y, &b.r, &q.x, &q.y, &q.r)
		if rational*radical >= 0 {
			return cmp.Or(rational, radical)
		}
		return rational * pairNormSigns(k, &a.x, &a.y, &a.r, &b.x, &b.y, &b.r, &q.x, &q.y, &q.r)
	}
	// Three disks run counter-clockwise, so their cross product is positive.
	c := s[2]
	fixed, rate := tripleSlackSigns(k, &a.x, &a.y, &a.r, &b.x, &b.y, &b.r, &c.x, &c.y, &c.r, &q.x, &q.y, &q.r)
	if fixed*rate >= 0 {
		return cmp.Or(fixed, rate)
	}
	rational, norm := tripleNormSigns(k, &a.x, &a.y, &a.r, &b.x, &b.y, &b.r, &c.x, &c.y, &c.r, &q.x, &q.y, &q.r)
	if rational*fixed >= 0 {
		return fixed
	}
	return rational * norm
}

// holds reports whether none of some disks sticks out.
func (s basis) holds(k predicates.Kernel, disks ...*Disk) bool {
	return !slices.ContainsFunc(disks, func(q *Disk) bool { return !slices.Contains(s, q) && s.slack(k, q) < 0 })
}

// with returns a basis of s and a disk q that sticks out of it and is no larger than its circle.
//
// The new basis has q and one or two others. Each circle that is tried here holds a disk that the
// tested one does not, so the tested one cannot be round it, which is all that slack needs.
func (s basis) with(k predicates.Kernel, q *Disk) basis {
	// No disk of s holds q, so one that is not apart from q lies within it.
	others := slices.DeleteFunc(slices.Clone(s), func(a *Disk) bool { return apartSigns(k, &a.x, &a.y, &a.r, &q.x, &q.y, &q.r) <= 0 })
	for _, a := range others {
		if pair := (basis{q, a}); pair.holds(k, others...) {
			return pair
		}
	}
	for i, a := range others {
		for _, b := range others[:i] {
			if (basis{q, a}).holds(k, b) || (basis{q, b}).holds(k, a) || (basis{a, b}).holds(k, q) {
				continue
			}
			triple := basis{q, a, b}
			if k.Orient2D(q.Center(), a.Center(), b.Center()) < 0 {
				triple = basis{q, b, a}
			}
			if triple.holds(k, others...) {
				return triple
			}
		}
	}
	panic("enclose: four disks have no basis")
}

// circle works out the centre and the radius.
func (s basis) circle() (x, y, radius exact.Quad) {
	a, one := s[0], exact.Int(1)
	if len(s) == 1 {
		return a.x.Quad(), a.y.Quad(), a.r.Quad()
	}
	b := s[1]
	if len(s) == 2 {
		dx, dy := b.x.Sub(a.x), b.y.Sub(a.y)
		squared := dx.Mul(dx).Add(dy.Mul(dy))
		share := exact.MustQuad(one, b.r.Sub(a.r).MustQuo(squared), squared).Mul(one.Shift(-1))
		return share.Mul(dx).Add(a.x), share.Mul(dy).Add(a.y), exact.MustQuad(a.r.Add(b.r), one, squared).Mul(one.Shift(-1))
	}
	c := s[2]
	cross, ux, uy, vx, vy, uu, uv, lead := tripleRat(a.x, a.y, a.r, b.x, b.y, b.r, c.x, c.y, c.r)
	var twice exact.Quad // 2ρ
	if lead.Sign() == 0 {
		twice = uu.MustQuo(uv.Shift(1).Neg()).Quad()
	} else {
		// The square of cross divides the discriminant.
		disc := uv.Mul(uv).Sub(lead.Mul(uu)).MustQuo(cross.Mul(cross))
		twice = exact.MustQuad(uv, cross, disc).Mul(one.Neg().MustQuo(lead))
	}
	scale := one.MustQuo(cross.Shift(1))
	return twice.Mul(vx).Add(ux).Mul(scale).Add(a.x), twice.Mul(vy).Add(uy).Mul(scale).Add(a.y), twice.Mul(one.Shift(-1)).Add(a.r)
}
