package medial

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/predicates"
)

// A Circle is inscribed in a polygon, and has its centre on the axis.
type Circle struct {
	g      *graph
	vertex int32
}

// Exact returns the centre and the radius.
func (c Circle) Exact() (x, y, radius exact.Algebraic) {
	in := circleAt(c.g.exactly(), &c.g.vertices[c.vertex])
	x, y = c.g.pointOut(in.x, in.y)
	return x, y, c.g.lengthOut(in.r)
}

// Float64 returns the nearest floats, which are infinite past the range of float64.
func (c Circle) Float64() (x, y, radius float64) {
	in, frame := c.g.fineCircle(c.vertex), &c.g.frame
	x, sureX := frame.Round(0, in.x)
	y, sureY := frame.Round(1, in.y)
	radius, sure := frame.LengthOut(in.r).Round()
	if c.g.vertices[c.vertex].point != none {
		radius, sure = 0, true
	}
	if sureX && sureY && sure {
		return x, y, radius
	}
	exactX, exactY, exactRadius := c.Exact()
	return exactX.Float64(), exactY.Float64(), exactRadius.Float64()
}

func (c Circle) isLarger(other Circle) bool {
	radius := func(c Circle) exact.Algebraic { _, _, r := c.Exact(); return r }
	a, b := c.g.frame.LengthOut(c.g.fineCircle(c.vertex).r), other.g.frame.LengthOut(other.g.fineCircle(other.vertex).r)
	if sign, sure := a.Sub(b).Sign(); sure {
		return sign > 0
	}
	return radius(c).Cmp(radius(other)) > 0
}

func (s *pointSet) lengthOut(length exact.Algebraic) exact.Algebraic {
	if !s.frame.Moves() {
		return length
	}
	return length.Mul(s.frame.Unit().Algebraic())
}

func (s *pointSet) pointOut(x, y exact.Algebraic) (_, _ exact.Algebraic) {
	origin := s.frame.Out(predicates.Point{})
	return s.lengthOut(x).Add(origin.X.Algebraic()), s.lengthOut(y).Add(origin.Y.Algebraic())
}

// A Node is a convex corner, or a point with three or more nearest points on the outline.
type Node struct{ Circle }

// Index returns the position in Nodes.
func (n Node) Index() int { return n.g.firstNode + int(n.g.nodeOf[n.vertex]) }

// Polygon returns the index of the polygon that the node lies in.
func (n Node) Polygon() int { return n.g.polygon }

// Corner returns the row of a node that is a corner. Of several rows at one place it is the first.
func (n Node) Corner() (row int, ok bool) {
	if p := n.g.vertices[n.vertex].point; p != none {
		return n.g.firstRow + int(p), true
	}
	return 0, false
}

// An Edge runs from node to node.
type Edge struct {
	g      *graph
	halves []int32
}

// From returns the node at which the edge starts.
func (e Edge) From() Node { return Node{Piece{e.g, e.halves[0]}.From()} }

// To returns the node at which it ends.
func (e Edge) To() Node { return Node{Piece{e.g, e.halves[len(e.halves)-1]}.To()} }

// Pieces returns its pieces in order.
func (e Edge) Pieces() []Piece {
	pieces := make([]Piece, len(e.halves))
	for i, h := range e.halves {
		pieces[i] = Piece{e.g, h}
	}
	return pieces
}

// A Site is a part of the outline: the side between two rows, with the inside on its left, or a reflex corner, whose
// From and To are the same. A side goes on through straight corners, and ends where another ring touches it.
type Site struct{ From, To int }

// IsCorner tells a corner from a side.
func (s Site) IsCorner() bool { return s.From == s.To }

func (s *shape) named(site int32) Site {
	return Site{s.firstRow + int(s.sites[site].from), s.firstRow + int(s.sites[site].to)}
}

// A Piece is a stretch of an edge that has the same two nearest sites throughout.
type Piece struct {
	g    *graph
	half int32
}

// From returns the circle at the start.
func (p Piece) From() Circle { return Circle{p.g, p.g.halves[p.half].origin} }

// To returns the circle at the end.
func (p Piece) To() Circle { return Circle{p.g, p.g.destination(p.half)} }

// Sites returns the nearest sites on either hand.
func (p Piece) Sites() (left, right Site) {
	return p.g.named(p.g.halves[p.half].site), p.g.named(p.g.halves[p.half^1].site)
}

// IsParabola reports whether one site is a corner, which is the focus, and the other a side. Any other piece is straight.
func (p Piece) IsParabola() bool {
	left, right := p.Sites()
	return left.IsCorner() != right.IsCorner()
}

// Control returns the point that, with the two ends, makes the piece a quadratic Bézier curve.
func (p Piece) Control() (x, y exact.Algebraic) {
	return p.g.pointOut(controlOf(p.g.exactly(), p, exact.Int(1).Shift(-1).Algebraic()))
}

// ControlFloat64 returns the floats nearest to that, which are infinite past the range of float64.
func (p Piece) ControlFloat64() (x, y float64) {
	g := geometry[dd.Interval]{arithmetic: &inDD, shape: p.g.shape}
	fineX, fineY := controlOf(&g, p, dd.Float(0.5))
	return p.g.round(fineX, fineY, g.wasSure(), p.Control)
}

// round takes a point of the frame out, from its enclosures if they are sound and tell, and else from its value.
func (s *pointSet) round(fineX, fineY dd.Interval, sound bool, value func() (x, y exact.Algebraic)) (x, y float64) {
	x, sureX := s.frame.Round(0, fineX)
	if y, sureY := s.frame.Round(1, fineY); sound && sureX && sureY {
		return x, y
	}
	exactX, exactY := value()
	return exactX.Float64(), exactY.Float64()
}

func controlOf[N number[N]](g *geometry[N], p Piece, half N) (x, y N) {
	from, to := circleAt(g, &p.g.vertices[p.From().vertex]), circleAt(g, &p.g.vertices[p.To().vertex])
	x, y = from.x.Add(to.x).Mul(half), from.y.Add(to.y).Mul(half)
	if p.IsParabola() {
		focus, side := g.figure(p.g.halves[p.half].site), g.figure(p.g.halves[p.half^1].site)
		if focus.isLine {
			focus, side = side, focus
		}
		// The tangents meet below the middle of the chord, by its run squared over four times the height of the focus.
		n := side.normal
		run := to.x.Sub(from.x).Mul(n.y).Sub(to.y.Sub(from.y).Mul(n.x)).Mul(half)
		drop := run.Mul(run).Mul(g.inverse(g.curvature(&focus, &side).k.Mul(n.x.Mul(n.x).Add(n.y.Mul(n.y)))))
		x, y = x.Sub(n.x.Mul(drop)), y.Sub(n.y.Mul(drop))
	}
	return x, y
}
