package medial

import (
	"errors"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A shape is a polygon as sites.
type shape struct {
	*pointSet
	sites []site
}

// areJoined reports whether two sites are a corner and one of its sides.
func (s *shape) areJoined(a, b int32) bool {
	if !s.sites[a].isCorner() {
		a, b = b, a
	}
	c := &s.sites[a]
	return c.isCorner() && (c.sides[0] == b || c.sides[1] == b)
}

// A heading is a direction with its length, in integers below 2⁵³.
type heading [3]int64

// headingFor returns the Pythagorean triple of an attempt.
func headingFor(attempt int) heading {
	random := rand.NewPCG(uint64(attempt), 1)
	m, n := int64(random.Uint64()>>39|1<<25), int64(random.Uint64()>>39|1)
	return heading{m*m - n*n, 2 * m * n, m*m + n*n}
}

var errUnlucky = errors.New("the direction of the sweep is special to the input")

// A kernel takes each decision in the first stage that is sure of it, on one goroutine.
type kernel struct {
	*shape
	job     *job.Job
	signs   predicates.Kernel
	heading [2]exact.Rat
	unlucky bool // something tied that would not in another direction

	coarse  geometry[exact.Interval]
	fine    geometry[dd.Interval]
	precise geometry[exact.Algebraic]
	arena   stage.Arena
}

func newKernel(j *job.Job, signs predicates.Kernel, arena stage.Arena, s *shape, h heading) *kernel {
	k := &kernel{shape: s, job: j, signs: signs, heading: [...]exact.Rat{exact.Int(h[0]), exact.Int(h[1])}, arena: arena}
	arena.CountInto((*bridge.Counts)(signs.Stats))
	bound := inAlgebraics
	bound.point = func(s *pointSet, p int32) (x, y exact.Algebraic) {
		x, y = inAlgebraics.point(s, p)
		return arena.Bind(x), arena.Bind(y)
	}
	k.coarse = newGeometry(&inFloats, s, h, func(n int64) exact.Interval { return exact.Exactly(float64(n)) })
	k.fine = newGeometry(&inDD, s, h, dd.Int)
	k.precise = newGeometry(&bound, s, h, func(n int64) exact.Algebraic { return arena.Bind(exact.Int(n).Algebraic()) })
	return k
}

func newGeometry[N number[N]](a *arithmetic[N], s *shape, h heading, of func(int64) N) geometry[N] {
	return geometry[N]{arithmetic: a, shape: s, toward: vector[N]{of(h[0]), of(h[1]), of(h[2])}}
}

func (k *kernel) stats() *stage.Stats { return (*stage.Stats)(k.signs.Stats) }

func (k *kernel) err() error {
	if err := k.job.Err(); err != nil || !k.unlucky {
		return err
	}
	return errUnlucky
}

// wasSure reports whether the stage was sure of all since the last call.
func (g *geometry[N]) wasSure() bool {
	sure := !g.unsure
	g.unsure = false
	return sure
}

// generic passes on a sign that is zero only in an unlucky direction.
func (k *kernel) generic(sign int) int {
	k.unlucky = k.unlucky || sign == 0
	return sign
}

func (k *kernel) turn(a, b, c, d int32) int {
	// The cascade would enclose the points again, which is slow for long fractions.
	t, u, v, w := &k.pointSet.coarse[a], &k.pointSet.coarse[b], &k.pointSet.coarse[c], &k.pointSet.coarse[d]
	if sign, sure := turnInterval(t[0], t[1], u[0], u[1], v[0], v[1], w[0], w[1]).Sign(); sure {
		k.stats().ByFilter()
		return sign
	}
	p, q, r, s := &k.at[a], &k.at[b], &k.at[c], &k.at[d]
	return int(turnSigns(k.signs, &p.X, &p.Y, &q.X, &q.Y, &r.X, &r.Y, &s.X, &s.Y))
}

// orient is positive if three points turn counter-clockwise.
func (k *kernel) orient(a, b, c int32) int {
	if c == a || c == b || a == b {
		return 0
	}
	return k.turn(a, b, a, c)
}

// mayShareCircle reports whether some circle of the inside could touch two sites at different points.
func (k *kernel) mayShareCircle(i, j int32) bool {
	a, b := &k.sites[i], &k.sites[j]
	switch {
	case i == j:
		return false
	case a.isCorner() && b.isCorner():
		return true
	case a.isCorner():
		return k.orient(b.from, b.to, a.from) > 0
	case b.isCorner():
		return k.orient(a.from, a.to, b.from) > 0
	}
	return k.turn(a.from, a.to, b.from, b.to) != 0 || k.orient(a.from, a.to, b.from) > 0 && k.orient(b.from, b.to, a.from) > 0
}

// An event is the circle of a triple, which the sweep line has yet to leave.
type event struct {
	triple
	arc, slot int32 // in the beach line, and in the queue
	time      exact.Interval
	radius    exact.Interval
	fineTime  *dd.Interval // once it has been needed
	same      *event       // one that is known to be the same circle, or nil
}

// predict returns the event of a triple, or nil.
func (k *kernel) predict(t triple) *event {
	if !k.mayShareCircle(t[0], t[2]) {
		return nil
	}
	for i := range 2 {
		if !k.areJoined(t[i], t[i+1]) && !k.mayShareCircle(t[i], t[i+1]) {
			return nil
		}
	}
	if k.areJoined(t[0], t[1]) && k.areJoined(t[1], t[2]) {
		return nil
	}
	if c, sign := k.coarse.converge(t); k.coarse.wasSure() {
		if k.stats().ByFilter(); sign < 0 {
			return nil
		}
		return &event{triple: t, time: k.coarse.time(c), radius: c.r}
	}
	var time, radius dd.Interval
	c, sign := k.fine.converge(t)
	if k.fine.wasSure() {
		k.stats().ByDD()
		time, radius = k.fine.time(c), c.r
	} else {
		k.arena.Reset()
		var c circle[exact.Algebraic]
		if c, sign = k.precise.converge(t); k.generic(sign) > 0 {
			time, radius = stage.AlgebraicDD(k.precise.time(c)), stage.AlgebraicDD(c.r)
		}
	}
	if sign <= 0 {
		return nil
	}
	return &event{triple: t, time: stage.Coarse(time), radius: stage.Coarse(radius), fineTime: new(time)}
}

func (k *kernel) fineTime(e *event) dd.Interval {
	if e.fineTime == nil {
		if e.fineTime = new(k.fine.time(k.fine.circleOf(e.triple))); k.fine.wasSure() {
			e.time = stage.Coarse(*e.fineTime)
		} else {
			*e.fineTime = dd.Whole()
		}
	}
	return *e.fineTime
}

// first returns the event that stands for all that are known to be the same.
func (e *event) first() *event {
	for ; e.same != nil; e = e.same {
		if e.same.same != nil {
			e.same = e.same.same
		}
	}
	return e
}

// compare orders events by time, and is 0 just for the same circle.
func (k *kernel) compare(a, b *event) int {
	if sign, sure := a.time.Sub(b.time).Sign(); sure {
		k.stats().ByFilter()
		return sign
	}
	if a, b = a.first(), b.first(); a == b {
		return 0
	}
	if sign, sure := k.fineTime(a).Sub(k.fineTime(b)).Sign(); sure {
		k.stats().ByDD()
		return sign
	}
	// Asking whether one circle touches the other's sites takes half the roots that comparing times does.
	k.arena.Reset()
	g := &k.precise
	c := g.circleOf(a.triple)
	misses := func(s int32) bool {
		if slices.Contains(a.triple[:], s) {
			return false
		}
		f := g.figure(s)
		return g.clearance(&f, c).Sign() != 0
	}
	if !slices.ContainsFunc(b.triple[:], misses) && g.isCircleOf(b.triple, c) {
		b.same = a
		return 0
	}
	return k.generic(g.time(c).Cmp(g.time(g.circleOf(b.triple))))
}

// isCircleOf tells the circle of a triple from the other that may touch all three, which does so counter-clockwise.
func (g *geometry[N]) isCircleOf(t triple, c circle[N]) bool {
	f, joined := g.figures(t)
	if joined != none {
		return true
	}
	u, v, w := g.spoke(&f[0], c), g.spoke(&f[1], c), g.spoke(&f[2], c)
	return g.signOf(g.winding(u.x, u.y, u.l, v.x, v.y, v.l, w.x, w.y, w.l)) < 0
}

// isBefore reports whether an event comes before the sweep line reaches a point.
func (k *kernel) isBefore(e *event, p int32) bool {
	if sign, sure := e.time.Sub(k.coarse.pointTime(p)).Sign(); sure {
		k.stats().ByFilter()
		return sign < 0
	}
	if sign, sure := k.fineTime(e).Sub(k.fine.pointTime(p)).Sign(); sure {
		k.stats().ByDD()
		return sign < 0
	}
	k.arena.Reset()
	return k.generic(k.precise.time(k.precise.circleOf(e.triple)).Cmp(k.precise.pointTime(p))) < 0
}

func (k *kernel) isPastBreakpoint(p, lower, upper int32) bool {
	if sign := k.coarse.pastBreakpoint(p, lower, upper); k.coarse.wasSure() {
		k.stats().ByFilter()
		return sign > 0
	}
	if sign := k.fine.pastBreakpoint(p, lower, upper); k.fine.wasSure() {
		k.stats().ByDD()
		return sign > 0
	}
	k.arena.Reset()
	return k.generic(k.precise.pastBreakpoint(p, lower, upper)) > 0
}
