package arrangement

// Areas follow Green's theorem: each edge adds the triangle that its chord makes with an origin,
// and the segment between the chord and itself. A region is measured from one of its own vertices,
// so that only a thin one loses bits.

import (
	"context"
	"errors"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/measure"
)

// A measurer measures an arrangement in one arithmetic.
type measurer[T measure.Interval[T]] struct {
	*Arrangement
	in measure.Arithmetic[T]
	// radial returns the vector from the centre of a circle to a cut on it.
	radial func(a *Arrangement, in measure.Arithmetic[T], circle int32, c cut) measure.Point[T]
}

func (a *Arrangement) measurerDD() measurer[dd.Interval] {
	return measurer[dd.Interval]{a, measure.DD, radialDD}
}

func (a *Arrangement) measurerBig(bits int) measurer[exact.BigInterval] {
	return measurer[exact.BigInterval]{a, measure.Bits(bits), radialBig}
}

func radialDD(a *Arrangement, _ measure.Arithmetic[dd.Interval], circle int32, c cut) measure.Point[dd.Interval] {
	on := circleDD(&a.circles[circle])
	x, y, den := a.offsetOf(&on, circle, c)
	return measure.Point[dd.Interval]{X: x.Quo(den), Y: y.Quo(den)}
}

func radialBig(a *Arrangement, in measure.Arithmetic[exact.BigInterval], circle int32, c cut) measure.Point[exact.BigInterval] {
	on, by := &a.circles[circle], &a.circles[c.by()]
	x, y, dx, dy, disc, den := offsetRat(on.Center().X, on.Center().Y, on.SquaredRadius(), by.Center().X, by.Center().Y, by.SquaredRadius())
	if c&leaves == 0 {
		dx, dy = dx.Neg(), dy.Neg()
	}
	root, divisor := in.Sqrt(in.Rat(disc)), in.Rat(den)
	return measure.Point[exact.BigInterval]{
		X: in.Rat(x).Sub(root.Mul(in.Rat(dy))).Quo(divisor),
		Y: in.Rat(y).Add(root.Mul(in.Rat(dx))).Quo(divisor),
	}
}

func (g measurer[T]) center(circle int32) measure.Point[T] {
	center := g.circles[circle].Center()
	return measure.Point[T]{X: g.in.Rat(center.X), Y: g.in.Rat(center.Y)}
}

func (g measurer[T]) squaredRadius(circle int32) T {
	return g.in.Rat(g.circles[circle].SquaredRadius())
}

// isWhole reports whether a circle is a single edge.
func (a *Arrangement) isWhole(circle int32) bool {
	return a.firstEdge[circle+1] == a.firstEdge[circle]+1
}

// corner returns the start of a half-edge, which must have one.
func (g measurer[T]) corner(h halfEdge) measure.Point[T] {
	e := h.edge()
	if h.isClockwise() {
		e = g.following(e)
	}
	circle := g.circleOf(e)
	return g.center(circle).Plus(g.radial(g.Arrangement, g.in, circle, g.edges[e].start))
}

// cycle encloses the area within a boundary, which is negative for that of a hole.
func (g measurer[T]) cycle(ctx context.Context, first halfEdge) (sum T) {
	var origin measure.Point[T]
	if g.next(first) != first {
		origin = g.corner(first)
	}
	from := origin
	for h := first; ctx.Err() == nil; {
		next, to := g.next(h), origin
		if next != first {
			if to = g.corner(next); h != first {
				sum = sum.Add(g.in.Half(from.Minus(origin).Cross(to.Minus(origin))))
			}
		}
		if h.isClockwise() {
			sum = sum.Sub(g.segment(h.edge(), to, from))
		} else {
			sum = sum.Add(g.segment(h.edge(), from, to))
		}
		if h, from = next, to; h == first {
			break
		}
	}
	return sum
}

func (g measurer[T]) segment(e int32, start, end measure.Point[T]) T {
	circle := g.circleOf(e)
	if g.isWhole(circle) {
		return g.in.Pi().Mul(g.squaredRadius(circle))
	}
	return measure.Segment(g.in, g.squaredRadius(circle), start.Minus(g.center(circle)), end.Minus(start))
}

func (g measurer[T]) region(ctx context.Context, r Region) T {
	sum := g.cycle(ctx, g.faces[r.face].entry)
	for _, h := range r.holes() {
		sum = sum.Add(g.cycle(ctx, h.boundary))
	}
	return sum
}

// ErrUnbounded is returned for the area of Outside.
var ErrUnbounded = errors.New("the region is unbounded")

// Area works out the area of a bounded region, right to the last place however thin it is.
func (r Region) Area(ctx context.Context) (exact.Computable, error) {
	if !r.Bounded() {
		return exact.Computable{}, ErrUnbounded
	}
	near := r.a.measurerDD().region(ctx, r)
	if err := ctx.Err(); err != nil {
		return exact.Computable{}, err
	}
	return measure.Area{Near: near, Enclose: func(ctx context.Context, bits int) exact.BigInterval {
		return r.a.measurerBig(bits).region(ctx, r)
	}}.In(ctx, r.a.frame.Unit())
}
