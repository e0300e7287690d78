package medial

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
)

// A number is what a stage computes with.
type number[N any] interface {
	Add(N) N
	Sub(N) N
	Mul(N) N
	Neg() N
}

// An arithmetic is one stage of formulas.go, with what is not a polynomial.
type arithmetic[N any] struct {
	point   func(s *pointSet, p int32) (x, y N)
	sign    func(N) (sign int, sure bool)
	sqrt    func(N) N // of what is not negative
	inverse func(N) N // of what is not zero

	normal       func(ax, ay, bx, by N) (x, y, squared N)
	winding      func(ax, ay, al, bx, by, bl, cx, cy, cl N) N
	bisector     func(ax, ay, au, av, al, bx, by, bu, bv, bl N) (u, v, k N)
	meet         func(au, av, ak, bu, bv, bk N) (x, y, den N)
	balance      func(ax, ay, aw, ak, ag, bx, by, bw, bk, bg N) (x, y, w, g N)
	onUnitCircle func(x, y, w, root N) (ux, uy, l N)
	inner        func(ax, ay, az, bx, by, bz N) N
}

var inFloats = arithmetic[exact.Interval]{
	func(s *pointSet, p int32) (x, y exact.Interval) { return s.coarse[p][0], s.coarse[p][1] },
	exact.Interval.Sign, exact.Interval.Sqrt, exact.Exactly(1).Quo,
	normalInterval, windingInterval, bisectorInterval, meetInterval, balanceInterval, onUnitCircleInterval, innerInterval,
}

var inDD = arithmetic[dd.Interval]{
	func(s *pointSet, p int32) (x, y dd.Interval) { return s.fine[p][0], s.fine[p][1] },
	dd.Interval.Sign, dd.Interval.Sqrt, dd.Float(1).Quo,
	normalRunning, windingRunning, bisectorRunning, meetRunning, balanceRunning, onUnitCircleRunning, innerRunning,
}

var inAlgebraics = arithmetic[exact.Algebraic]{
	func(s *pointSet, p int32) (x, y exact.Algebraic) { return s.at[p].X.Algebraic(), s.at[p].Y.Algebraic() },
	func(x exact.Algebraic) (int, bool) { return x.Sign(), true },
	func(x exact.Algebraic) exact.Algebraic { root, _ := x.Sqrt(); return root },
	func(x exact.Algebraic) exact.Algebraic { inverse, _ := x.Inverse(); return inverse },
	normalAlgebraic, windingAlgebraic, bisectorAlgebraic, meetAlgebraic, balanceAlgebraic, onUnitCircleAlgebraic, innerAlgebraic,
}

// A geometry constructs circles in one stage.
type geometry[N number[N]] struct {
	*arithmetic[N]
	*shape
	toward vector[N] // the direction of the sweep
	unsure bool      // a sign was in doubt, so all since is void
}

// A vector has its length.
type vector[N any] struct{ x, y, l N }

type circle[N any] struct{ x, y, r N }

// A figure is a site in numbers: a corner, or a point on a line with the normal that points inside.
type figure[N any] struct {
	x, y   N
	normal vector[N]
	isLine bool
}

func (g *geometry[N]) signOf(x N) int {
	sign, sure := g.sign(x)
	g.unsure = g.unsure || !sure
	return sign
}

func (g *geometry[N]) figure(i int32) (f figure[N]) {
	s := &g.sites[i]
	if f.x, f.y = g.point(g.pointSet, s.from); !s.isCorner() {
		x, y := g.point(g.pointSet, s.to)
		x, y, squared := g.normal(f.x, f.y, x, y)
		f.normal, f.isLine = vector[N]{x, y, g.sqrt(squared)}, true
	}
	return f
}

// A curvature is that of the circles through a corner that touch a figure. formulas.go explains it.
type curvature[N any] struct{ x, y, w, k, g N }

func (g *geometry[N]) curvature(pivot, f *figure[N]) (c curvature[N]) {
	dx, dy := f.x.Sub(pivot.x), f.y.Sub(pivot.y)
	if f.isLine {
		c.x, c.y, c.w = f.normal.x.Neg(), f.normal.y.Neg(), f.normal.l
		c.k = c.x.Mul(dx).Add(c.y.Mul(dy))
		return c
	}
	c.x, c.y, c.k = dx.Add(dx), dy.Add(dy), dx.Mul(dx).Add(dy.Mul(dy))
	twice := c.k.Add(c.k)
	c.g = twice.Add(twice)
	return c
}

// touching returns the circle that touches three figures in clockwise order, of which there is at most one. Joined is
// the first of two neighbours that are a corner and its own side, or none. Any other corner must be strictly inside each line.
func (g *geometry[N]) touching(f *[3]figure[N], joined int) (_ circle[N], ok bool) {
	first := max(joined, 0)
	for first < 3 && f[first].isLine {
		first++
	}
	if first == 3 {
		return g.touchingLines(&f[0], &f[1], &f[2])
	}
	pivot := &f[first]
	var u vector[N]
	var limit curvature[N]
	if joined != none {
		u, limit = f[2*joined+1-first].normal, g.curvature(pivot, &f[(joined+2)%3])
	} else {
		u, limit = g.balanced(pivot, &f[(first+1)%3], &f[(first+2)%3])
	}
	bend := g.inner(limit.x, limit.y, limit.w, u.x, u.y, u.l)
	if g.signOf(bend) <= 0 {
		return circle[N]{}, false
	}
	scale := limit.k.Mul(g.inverse(bend))
	return circle[N]{pivot.x.Add(u.x.Mul(scale)), pivot.y.Add(u.y.Mul(scale)), u.l.Mul(scale)}, true
}

// balanced returns the direction from a corner in which one circle touches two figures, and the curvature of one of them.
func (g *geometry[N]) balanced(pivot, left, right *figure[N]) (u vector[N], limit curvature[N]) {
	a, b := g.curvature(pivot, left), g.curvature(pivot, right)
	x, y, w, square := g.balance(a.x, a.y, a.w, a.k, a.g, b.x, b.y, b.w, b.k, b.g)
	if !left.isLine && !right.isLine {
		return vector[N]{y, x.Neg(), g.sqrt(x.Mul(x).Add(y.Mul(y)))}, a // so the centre has no root
	}
	u.x, u.y, u.l = g.onUnitCircle(x, y, w, g.sqrt(square))
	if left.isLine {
		return u, b // a corner's cancels less
	}
	return u, a
}

func (g *geometry[N]) touchingLines(a, b, c *figure[N]) (_ circle[N], ok bool) {
	n := a.normal
	bu, bv, bk := g.bisector(a.x, a.y, n.x, n.y, n.l, b.x, b.y, b.normal.x, b.normal.y, b.normal.l)
	cu, cv, ck := g.bisector(a.x, a.y, n.x, n.y, n.l, c.x, c.y, c.normal.x, c.normal.y, c.normal.l)
	x, y, den := g.meet(bu, bv, bk, cu, cv, ck)
	height := n.x.Mul(x).Add(n.y.Mul(y))
	if g.signOf(den) >= 0 || g.signOf(height) >= 0 {
		return circle[N]{}, false
	}
	scale := g.inverse(den)
	return circle[N]{a.x.Add(x.Mul(scale)), a.y.Add(y.Mul(scale)), height.Mul(scale).Mul(g.inverse(n.l))}, true
}

// A triple is three sites in the order of a beach line, which is clockwise round their circle.
type triple [3]int32

func (g *geometry[N]) figures(t triple) (f [3]figure[N], joined int) {
	joined = none
	for i, s := range t {
		if f[i] = g.figure(s); i > 0 && g.areJoined(t[i-1], s) {
			joined = i - 1
		}
	}
	return f, joined
}

// circleOf is for a triple that is known to have one. It is void if unsure is set.
func (g *geometry[N]) circleOf(t triple) circle[N] {
	f, joined := g.figures(t)
	c, _ := g.touching(&f, joined)
	return c
}

// spoke is the direction to the centre of a circle from where it touches a figure.
func (g *geometry[N]) spoke(f *figure[N], c circle[N]) vector[N] {
	if f.isLine {
		return f.normal
	}
	return vector[N]{c.x.Sub(f.x), c.y.Sub(f.y), c.r}
}

// converge returns the circle at which the middle arc of a triple vanishes. The sign is positive if there is one, and 0
// if the direction of the sweep is unlucky. The sweep line must leave the circle between the last site and the first.
func (g *geometry[N]) converge(t triple) (c circle[N], sign int) {
	f, joined := g.figures(t)
	c, ok := g.touching(&f, joined)
	if !ok {
		return c, -1
	}
	a, b := g.spoke(&f[0], c), g.spoke(&f[2], c)
	return c, -g.signOf(g.winding(a.x, a.y, a.l, b.x, b.y, b.l, g.toward.x.Neg(), g.toward.y.Neg(), g.toward.l))
}

// time is when the sweep line leaves a circle.
func (g *geometry[N]) time(c circle[N]) N {
	return g.inner(g.toward.x, g.toward.y, g.toward.l, c.x, c.y, c.r)
}

func (g *geometry[N]) pointTime(p int32) N {
	var c circle[N]
	c.x, c.y = g.point(g.pointSet, p)
	return g.time(c)
}

// pastBreakpoint is positive if a point of the sweep line is above where the arcs of two sites meet.
// That is the centre of the circle that touches both and the line.
func (g *geometry[N]) pastBreakpoint(p, lower, upper int32) int {
	x, y := g.point(g.pointSet, p)
	f, joined := [3]figure[N]{g.figure(lower), g.figure(upper), {x, y, vector[N]{g.toward.x.Neg(), g.toward.y.Neg(), g.toward.l}, true}}, none
	if g.areJoined(lower, upper) {
		joined = 0
	}
	c, ok := g.touching(&f, joined)
	if !ok {
		return 0
	}
	return g.signOf(g.toward.x.Mul(y.Sub(c.y)).Sub(g.toward.y.Mul(x.Sub(c.x))))
}

// clearance is 0 if a circle touches a figure, and positive if it keeps away.
func (g *geometry[N]) clearance(f *figure[N], c circle[N]) N {
	dx, dy := c.x.Sub(f.x), c.y.Sub(f.y)
	if f.isLine {
		return g.inner(f.normal.x, f.normal.y, f.normal.l, dx, dy, c.r.Neg())
	}
	return g.inner(dx, dy, c.r, dx, dy, c.r.Neg())
}
