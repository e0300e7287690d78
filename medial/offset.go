package medial

import (
	"context"
	"errors"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
)

// A Loop is a closed curve of an offset, with what is left of the inside on its left.
// Each stretch ends where the next starts.
type Loop struct {
	Polygon   int
	Stretches []Stretch
}

// A Stretch is parallel to a side, or is an arc of less than half a turn that runs clockwise round a reflex corner.
type Stretch struct {
	level *level
	start int32 // the half-edge that rises through the level there, which has the stretch's site on its right
}

// ErrNegativeOffset refuses an offset that is not inward.
var ErrNegativeOffset = errors.New("the offset must not be negative")

// Offset returns the outline moved inward by a distance: the border of the points that are farther than that from the outline.
// So what has no width, such as the middle of a corridor of just twice the distance, is gone. Loops may touch.
func (a *Axis) Offset(ctx context.Context, distance exact.Rat) ([]Loop, error) {
	if distance.Sign() < 0 {
		return nil, ErrNegativeOffset
	}
	j, loops := a.newJob(ctx), make([][]Loop, len(a.graphs))
	if err := j.For(len(a.graphs), 1, func(chunk job.Chunk) (err error) {
		g := a.graphs[chunk.From]
		loops[chunk.From], err = (&level{g, g.frame.LengthIn(distance)}).loops(j)
		return err
	}); err != nil {
		return nil, err
	}
	return slices.Concat(loops...), nil
}

// A level is one value of the distance from the outline of a polygon, in its frame.
type level struct {
	*graph
	distance exact.Rat
}

// loops follows the border of each cell. Between a rise through the level and the next fall, the cell has a stretch.
func (l *level) loops(j *job.Job) (loops []Loop, _ error) {
	high := make([]bool, len(l.vertices))
	for v := 0; v < len(high) && j.Err() == nil; v++ {
		high[v] = l.isHigh(int32(v))
	}
	onward := slices.Repeat([]int32{none}, len(l.halves))
	for start := range int32(len(l.halves)) {
		if l.vertices[l.halves[start].origin].point == none {
			continue
		}
		var rise int32
		for h := start; h != none && j.Err() == nil; h = l.halves[h].next {
			from, to := high[l.halves[h].origin], high[l.destination(h)]
			dips := from && to && l.dips(h)
			if from && !to || dips {
				onward[h^1] = rise
			}
			if to && !from || dips {
				rise = h
			}
		}
	}
	if err := j.Err(); err != nil {
		return nil, err
	}
	for start := range int32(len(onward)) {
		loop := Loop{Polygon: l.polygon}
		for h := start; onward[h] != none; h, onward[h] = onward[h], none {
			if s := (Stretch{l, h}); l.distance.Sign() > 0 || !s.Site().IsCorner() {
				loop.Stretches = append(loop.Stretches, s)
			}
		}
		if loop.Stretches != nil {
			loops = append(loops, loop)
		}
	}
	return loops, nil
}

func (l *level) isHigh(v int32) bool {
	if l.vertices[v].point != none {
		return false
	}
	if sign, sure := l.vertices[v].radius.Sub(l.distance.Interval()).Sign(); sure {
		return sign > 0
	}
	if sign, sure := l.fineCircle(v).r.Sub(stage.DD(l.distance)).Sign(); sure {
		return sign > 0
	}
	return l.exactly().circleOf(l.vertices[v].triple).r.Cmp(l.distance.Algebraic()) > 0
}

// dips reports whether a half-edge whose ends are above the level comes down to it between them.
func (l *level) dips(h int32) bool {
	left, right := l.halves[h].site, l.halves[h^1].site
	if !l.isOnAxis(h) || !l.sites[left].isCorner() && !l.sites[right].isCorner() {
		return false
	}
	coarse := geometry[exact.Interval]{arithmetic: &inFloats, shape: l.shape}
	if dips := dipsTo(&coarse, l.diagram, h, l.distance.Interval()); coarse.wasSure() {
		return dips
	}
	fine := geometry[dd.Interval]{arithmetic: &inDD, shape: l.shape}
	if dips := dipsTo(&fine, l.diagram, h, stage.DD(l.distance)); fine.wasSure() {
		return dips
	}
	return dipsTo(l.exactly(), l.diagram, h, l.distance.Algebraic())
}

func dipsTo[N number[N]](g *geometry[N], d *diagram, h int32, distance N) bool {
	left, right := g.figure(d.halves[h].site), g.figure(d.halves[h^1].site)
	pivot, other := &left, &right
	if pivot.isLine {
		pivot, other = other, pivot
	}
	if _, _, _, room := g.atRadius(pivot, other, distance); g.signOf(room) < 0 {
		return false
	}
	slope := func(v int32) int {
		c := g.circleOf(d.vertices[v].triple)
		a, b := g.spoke(&left, c), g.spoke(&right, c)
		return g.signOf(a.x.Mul(b.y).Sub(a.y.Mul(b.x)))
	}
	return slope(d.halves[h].origin) < 0 && slope(d.destination(h)) > 0
}

// atRadius is the line of the directions from a corner in which a circle of some radius touches a figure, as balance gives it.
func (g *geometry[N]) atRadius(pivot, f *figure[N], radius N) (x, y, w, square N) {
	c := g.curvature(pivot, f)
	wide := c.w.Mul(radius)
	w = wide.Sub(c.k)
	return c.x.Mul(radius), c.y.Mul(radius), w, c.g.Mul(radius).Mul(radius).Add(c.k.Mul(wide.Add(w)))
}

// rise returns where the radius grows through some value between a site on the left and one on the right.
func (g *geometry[N]) rise(left, right int32, radius N) (x, y N) {
	a, b := g.figure(left), g.figure(right)
	if a.isLine && b.isLine {
		m, n := a.normal, b.normal
		p, q := m.l.Mul(radius), g.inner(n.x, n.y, n.l, b.x.Sub(a.x), b.y.Sub(a.y), radius)
		scale := g.inverse(m.x.Mul(n.y).Sub(m.y.Mul(n.x)))
		return a.x.Add(p.Mul(n.y).Sub(q.Mul(m.y)).Mul(scale)), a.y.Add(q.Mul(m.x).Sub(p.Mul(n.x)).Mul(scale))
	}
	pivot, other := &a, &b
	if a.isLine {
		pivot, other = other, pivot
	}
	u := other.normal
	if !g.areJoined(left, right) {
		x, y, w, square := g.atRadius(pivot, other, radius)
		root := g.sqrt(square)
		if pivot == &a {
			root = root.Neg()
		}
		u.x, u.y, u.l = g.onUnitCircle(x, y, w, root)
	}
	scale := radius.Mul(g.inverse(u.l))
	return pivot.x.Add(u.x.Mul(scale)), pivot.y.Add(u.y.Mul(scale))
}

// Site returns the side or corner that the stretch keeps its distance from.
func (s Stretch) Site() Site { return s.level.named(s.level.halves[s.start^1].site) }

// Start returns where the stretch starts.
func (s Stretch) Start() (x, y exact.Algebraic) {
	l := s.level
	return l.pointOut(l.exactly().rise(l.halves[s.start].site, l.halves[s.start^1].site, l.distance.Algebraic()))
}

// StartFloat64 returns the floats nearest to that, which are infinite past the range of float64.
func (s Stretch) StartFloat64() (x, y float64) {
	l := s.level
	g := geometry[dd.Interval]{arithmetic: &inDD, shape: l.shape}
	fineX, fineY := g.rise(l.halves[s.start].site, l.halves[s.start^1].site, stage.DD(l.distance))
	return l.round(fineX, fineY, true, s.Start)
}
