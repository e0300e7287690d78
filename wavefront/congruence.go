package wavefront

import (
	"math/bits"

	"github.com/unround/unround/internal/stage"
)

// A congruence is all that the time of a meeting depends on: the sites' weights, the distances between
// them, and which of a triple's two points is meant. Meetings with equal ones are simultaneous,
// which settles most ties on a grid with no formula at all.
type congruence struct {
	corners [3]corner // ascending; a pair has two
	way     int32     // of a pair, its kind; of a triple, +1 at the sooner point, −1 at the later, and 0 if they are simultaneous
}

// A corner is a site's class of weight, with the squared distance between the others.
type corner struct {
	hi, lo uint64
	class  int64
}

func (c corner) before(d corner) bool {
	return c.hi < d.hi || c.hi == d.hi && (c.lo < d.lo || c.lo == d.lo && c.class < d.class)
}

func cornerOf(dx, dy int64, class int32) corner {
	x, y := uint64(max(dx, -dx)), uint64(max(dy, -dy))
	xHi, xLo := bits.Mul64(x, x)
	yHi, yLo := bits.Mul64(y, y)
	lo, carry := bits.Add64(xLo, yLo, 0)
	return corner{xHi + yHi + carry, lo, int64(class)}
}

// offset returns the way from one site to another, if it is whole and short.
func (s *simulation) offset(from, to int32) (x, y int64, ok bool) {
	if s.smallIntegers { // the circles are likelier to be in the cache
		a, b := &s.circles[from], &s.circles[to]
		return int64(b.x.Mid()) - int64(a.x.Mid()), int64(b.y.Mid()) - int64(a.y.Mid()), true
	}
	a, b := &s.exact[from], &s.exact[to]
	x, okX := stage.Length(new(b.x.Sub(a.x)))
	y, okY := stage.Length(new(b.y.Sub(a.y)))
	return x, y, okX && okY
}

// congruenceOf fails unless the sites are a whole and short way apart.
func (s *simulation) congruenceOf(e *event, c *congruence) (ok bool) {
	bx, by, okB := s.offset(e.a, e.b)
	if !e.isTriple() {
		*c = congruence{[3]corner{cornerOf(bx, by, s.circles[e.a].class), {class: int64(s.circles[e.b].class)}}, 2 + int32(e.kind)}
		return okB
	}
	cx, cy, okC := s.offset(e.a, e.c)
	p, q, r := cornerOf(cx-bx, cy-by, s.circles[e.a].class), cornerOf(cx, cy, s.circles[e.b].class), cornerOf(bx, by, s.circles[e.c].class)
	if q.before(p) {
		p, q = q, p
	}
	if r.before(q) {
		if q, r = r, q; q.before(p) {
			p, q = q, p
		}
	}
	*c = congruence{[3]corner{p, q, r}, int32(e.turn) * int32(crossFixed(bx, by, cx, cy))}
	return okB && okC
}

func (c *congruence) hash() (h uint64) {
	h = uint64(c.way)
	for _, corner := range c.corners {
		hi, lo := bits.Mul64(h^corner.lo^bits.RotateLeft64(corner.hi, 17)^uint64(corner.class)<<40, 0x9e3779b97f4a7c15)
		h = hi ^ lo
	}
	return h
}
