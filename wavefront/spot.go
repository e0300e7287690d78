package wavefront

import (
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
)

// A surd is (a + b√disc)/den, where disc and den are kept elsewhere.
type surd struct{ a, b exact.Rat }

func (s surd) times(k exact.Rat) surd { return surd{s.a.Mul(k), s.b.Mul(k)} }

// A spot is a meeting worked out exactly. Its numbers are left unreduced, so that
// integer sites give integer arithmetic.
type spot struct {
	origin             *point
	x, y               surd      // from the origin
	time               surd      // squared
	disc, den, timeDen exact.Rat // the denominators are positive
}

// spotOf returns false for a triple with no such point. It sets the turn to 0 where
// the triple's two points are one.
func (s *siteSet) spotOf(m *meeting) (spot, bool) {
	a, b := &s.exact[m.a], &s.exact[m.b]
	if !m.isTriple() {
		dx, dy, speed := b.x.Sub(a.x), b.y.Sub(a.y), b.w.Add(a.w)
		share := a.w
		if m.kind == Domination {
			speed, share = b.w.Sub(a.w), a.w.Neg()
		}
		return spot{
			origin: a, x: surd{a: dx.Mul(share)}, y: surd{a: dy.Mul(share)}, den: speed,
			time: surd{a: squaredNorm(dx, dy)}, timeDen: speed.Mul(speed),
		}, true
	}
	c := &s.exact[m.c]
	_, _, _, cross, skew, lift, mid, disc, ux, uy, vx, vy := tripleRat(a.x, a.y, a.w, b.x, b.y, b.w, c.x, c.y, c.w)
	turn, vv := exact.Int(int64(m.turn)), squaredNorm(vx, vy)
	if vv.Sign() == 0 {
		// Equal weights: one point is the circumcentre, and the other at infinity.
		return spot{
			origin: a, x: surd{a: ux.Mul(turn)}, y: surd{a: uy.Mul(turn)}, den: cross.Abs().Shift(1),
			time: surd{a: squaredNorm(ux, uy)}, timeDen: mid.Shift(1),
		}, cross.Sign()*int(m.turn) > 0
	}
	if disc.Sign() == 0 {
		m.turn = 0
	}
	return spot{
		origin: a,
		x:      surd{skew.Mul(vy).Add(lift.Mul(vx)).Neg(), vx.Mul(turn)},
		y:      surd{skew.Mul(vx).Sub(lift.Mul(vy)), vy.Mul(turn)},
		time:   surd{mid, cross.Mul(turn).Neg()},
		disc:   disc, den: vv.Shift(1), timeDen: vv,
	}, disc.Sign() >= 0
}

func squaredNorm(x, y exact.Rat) exact.Rat { return x.Mul(x).Add(y.Mul(y)) }

func (p *spot) quad(s surd) exact.Quad { return exact.MustQuad(s.a, s.b, p.disc) }

func (p *spot) squaredTime() exact.Quad { return p.quad(p.time).Mul(exact.Int(1).MustQuo(p.timeDen)) }

func (p *spot) point() (x, y exact.Quad) {
	scale := exact.Int(1).MustQuo(p.den)
	return p.quad(p.x).Mul(scale).Add(p.origin.x), p.quad(p.y).Mul(scale).Add(p.origin.y)
}

func (p *spot) enclose(s surd, den exact.Rat) exact.Interval {
	return s.a.Interval().Add(s.b.Interval().Mul(p.disc.Interval().Sqrt())).Quo(den.Interval())
}

// box encloses the point.
func (p *spot) box() kdtree.Box {
	return kdtree.BoxOf(
		p.enclose(p.x, p.den).Add(p.origin.x.Interval()), p.enclose(p.y, p.den).Add(p.origin.y.Interval()), exact.Interval{})
}

// timeBounds encloses the squared time, tightly if float64 can hold it.
func (p *spot) timeBounds() (lo, hi float64) {
	time := p.enclose(p.time, p.timeDen)
	if !isTight(time) {
		// The nearest float is off by at most half a step.
		nearest := p.squaredTime().Float64()
		return math.Nextafter(nearest, 0), math.Nextafter(nearest, math.Inf(1))
	}
	return time.Lo(), time.Hi()
}

// isTight reports whether an enclosure is positive and narrow enough to sort by.
// A wider one would be just as right, but would send its neighbours to exact arithmetic.
func isTight(x exact.Interval) bool { return x.Radius() < x.Mid()*0x1p-30 && x.Mid() > 0x1p-900 }

func compareTimes(p, q *spot) int {
	return p.quad(p.time.times(q.timeDen)).Cmp(q.quad(q.time.times(p.timeDen)))
}

// comparePlaces orders by x, then y.
func comparePlaces(p, q *spot) int {
	compare := func(ofP, ofQ surd, offset exact.Rat) int {
		ofP.a = ofP.a.Add(offset.Mul(p.den))
		return p.quad(ofP.times(q.den)).Cmp(q.quad(ofQ.times(p.den)))
	}
	if order := compare(p.x, q.x, p.origin.x.Sub(q.origin.x)); order != 0 {
		return order
	}
	return compare(p.y, q.y, p.origin.y.Sub(q.origin.y))
}

// linear returns the sign of kx·x + ky·y + k0.
func (p *spot) linear(kx, ky, k0 exact.Rat) int {
	return p.quad(surd{kx.Mul(p.x.a).Add(ky.Mul(p.y.a)).Add(k0.Mul(p.den)), kx.Mul(p.x.b).Add(ky.Mul(p.y.b))}).Sign()
}

// side is +1 if the point is to the left of the line from a to b.
func (p *spot) side(a, b *point) int {
	return p.linear(sideLineRat(p.origin.x, p.origin.y, a.x, a.y, b.x, b.y))
}

// turn is the orientation of the gradients of three sites' arrival times at the point.
func (p *spot) turn(a, b, c *point) int {
	return p.linear(turnLineRat(p.origin.x, p.origin.y, a.x, a.y, a.w, b.x, b.y, b.w, c.x, c.y, c.w))
}

// slant returns (p − a)·(p − b)·den², for sites a and b.
func (p *spot) slant(a, b *point) surd {
	offset := func(s surd, origin, site exact.Rat) surd { return surd{s.a.Add(origin.Sub(site).Mul(p.den)), s.b} }
	product := func(s, t surd) surd {
		return surd{s.a.Mul(t.a).Add(s.b.Mul(t.b).Mul(p.disc)), s.a.Mul(t.b).Add(s.b.Mul(t.a))}
	}
	x := product(offset(p.x, p.origin.x, a.x), offset(p.x, p.origin.x, b.x))
	y := product(offset(p.y, p.origin.y, a.y), offset(p.y, p.origin.y, b.y))
	return surd{x.a.Add(y.a), x.b.Add(y.b)}
}

// compareArrivals is −1 if a reaches the point before b.
func (p *spot) compareArrivals(a, b *point) int {
	return p.quad(p.slant(a, a).times(b.w.Mul(b.w))).Cmp(p.quad(p.slant(b, b).times(a.w.Mul(a.w))))
}

// compareGradients is −1 if the gradient of a is nearer than that of b to the
// gradient of from. The three must be on one line, with from's the longest: then
// the product with from's gradient falls steadily along that line.
func (p *spot) compareGradients(from, a, b *point) int {
	return p.quad(p.slant(from, b).times(a.w.Mul(a.w))).Cmp(p.quad(p.slant(from, a).times(b.w.Mul(b.w))))
}
