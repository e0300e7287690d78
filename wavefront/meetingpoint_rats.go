package wavefront

import "github.com/unround/unround/exact"

// meetingRats has each number of a meeting point as (whole + root·√disc)/den. They are
// left unreduced, so that integer sites give integer arithmetic.
type meetingRats struct {
	whole, root [3]exact.Rat
	den, disc   exact.Rat
}

func (p *meetingPoint) inRats() *meetingRats {
	if p.rats != nil {
		return p.rats
	}
	r, a := &meetingRats{den: exact.Int(1)}, p.origin
	switch p.rats = r; {
	case p.sites == nil:
	case !p.isTriple():
		b, speed := &p.sites.exact[p.b], a.w
		if p.kind == Domination {
			speed = speed.Neg()
		}
		r.whole[xAxis], r.whole[yAxis], r.whole[timeAxis], r.den = pairMeetingRat(a.x, a.y, speed, b.x, b.y, b.w)
	case p.isCenter():
		b, c := &p.sites.exact[p.b], &p.sites.exact[p.c]
		r.whole[xAxis], r.whole[yAxis], r.whole[timeAxis], r.den = centerMeetingRat(a.x, a.y, a.w, b.x, b.y, c.x, c.y)
	default:
		b, c := &p.sites.exact[p.b], &p.sites.exact[p.c]
		r.whole[xAxis], r.whole[yAxis], r.whole[timeAxis], r.den, r.root[xAxis], r.root[yAxis], r.root[timeAxis], r.disc = tripleMeetingRat(
			a.x, a.y, a.w, b.x, b.y, b.w, c.x, c.y, c.w)
		for axis := 0; axis < len(r.root) && p.turn < 0; axis++ {
			r.root[axis] = r.root[axis].Neg()
		}
	}
	return r
}

// quad returns a coordinate, or the squared time.
func (p *meetingPoint) quad(axis int) exact.Quad {
	r := p.inRats()
	return exact.MustQuad(r.whole[axis], r.root[axis], r.disc).Mul(exact.Int(1).MustQuo(r.den)).Add(p.origin.zero(axis))
}

func (p *meetingPoint) signInRats(l *locus, a, b, c *point) int {
	r, o := p.inRats(), p.origin
	kx, ky, kt, k0 := l.inRats(o.x, o.y, o.w, a.x, a.y, a.w, b.x, b.y, b.w, c.x, c.y, c.w)
	sum := func(of *[3]exact.Rat) exact.Rat {
		return kx.Mul(of[xAxis]).Add(ky.Mul(of[yAxis])).Add(kt.Mul(of[timeAxis]))
	}
	return exact.MustQuad(sum(&r.whole).Add(k0.Mul(r.den)), sum(&r.root), r.disc).Sign()
}

func (p *meetingPoint) compareInRats(q *meetingPoint, axis int) int {
	r, s := p.inRats(), q.inRats()
	moved := r.whole[axis].Add(p.origin.zero(axis).Sub(q.origin.zero(axis)).Mul(r.den))
	left := exact.MustQuad(moved.Mul(s.den), r.root[axis].Mul(s.den), r.disc)
	return left.Cmp(exact.MustQuad(s.whole[axis].Mul(r.den), s.root[axis].Mul(r.den), s.disc))
}

func squaredNorm(x, y exact.Rat) exact.Rat { return x.Mul(x).Add(y.Mul(y)) }
