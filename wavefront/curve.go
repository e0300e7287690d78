package wavefront

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront/internal/envelope"
)

// A Bisector is the whole line or circle that a half-edge runs along, with its direction.
type Bisector struct {
	// Straight is set where the weights are equal. The line passes through Through
	// and runs along Direction.
	Straight           bool
	Through, Direction predicates.Point
	// Otherwise the curve is a circle round the lighter site. Through and Direction
	// are then its point between the two sites, and its tangent there.
	Center        predicates.Point
	SquaredRadius exact.Rat
	Clockwise     bool
}

// Bisector returns the curve of a half-edge between two plain sites, and false for any other.
func (h HalfEdge) Bisector() (_ Bisector, ok bool) {
	left, right := h.d.site(h.site()), h.d.site(h.Twin().site())
	if left.extra != nil || right.extra != nil || h.site() == h.Twin().site() {
		return Bisector{}, false
	}
	return bisectorOf(&left.point, &right.point), true
}

func bisectorOf(left, right *point) Bisector {
	dx, dy := right.x.Sub(left.x), right.y.Sub(left.y)
	toward := func(share exact.Rat) predicates.Point {
		return predicates.Point{X: left.x.Add(dx.Mul(share)), Y: left.y.Add(dy.Mul(share))}
	}
	b := Bisector{Through: toward(left.w.MustQuo(left.w.Add(right.w))), Direction: predicates.Point{X: dy.Neg(), Y: dx}}
	excess := left.w.Mul(left.w).Sub(right.w.Mul(right.w))
	if b.Straight, b.Clockwise = excess.Sign() == 0, excess.Sign() > 0; !b.Straight {
		stretch := left.w.Mul(right.w).MustQuo(excess)
		b.Center, b.SquaredRadius = toward(left.w.Mul(left.w).MustQuo(excess)), squaredNorm(dx, dy).Mul(stretch).Mul(stretch)
	}
	return b
}

// A Part is what of a site a distance is measured from.
type Part string

// A point has one part, and a segment three.
const (
	PointPart Part = "point"
	StartPart Part = "start"
	EndPart   Part = "end"
	LinePart  Part = "line" // the line through the segment
)

// A Focus is a part of a site.
type Focus struct {
	Row  int
	Part Part
}

func focusOf(f envelope.Focus) Focus { return Focus{f.Row, Part(f.Part)} }

// A CurveKind is the shape of the set that two foci reach at the same time.
type CurveKind string

// The shapes of a piece.
const (
	LineCurve CurveKind = "line"
	Circle    CurveKind = "circle"
	Parabola  CurveKind = "parabola"
	Ellipse   CurveKind = "ellipse"
	Hyperbola CurveKind = "hyperbola"
	Oval      CurveKind = "oval" // a Cartesian oval
)

// A Piece is a stretch of a half-edge that lies on one curve.
type Piece struct{ piece envelope.Piece }

// Pieces returns the pieces of the half-edge, in order. Between plain sites there is one.
func (h HalfEdge) Pieces() (pieces []Piece) {
	for _, p := range h.d.pieces(h) {
		pieces = append(pieces, Piece{p})
	}
	return pieces
}

// Kind returns the shape of the curve.
func (p Piece) Kind() CurveKind { return CurveKind(p.piece.Kind()) }

// Foci returns two that reach the piece together, by ascending row. They define its curve.
func (p Piece) Foci() [2]Focus {
	foci := p.piece.Foci()
	return [2]Focus{focusOf(foci[0]), focusOf(foci[1])}
}

// From returns the start, and false at infinity or on a whole closed curve.
func (p Piece) From() (_ Place, ok bool) {
	at, ok := p.piece.From()
	return Place(at), ok
}

// To returns the end, and false at infinity or on a whole closed curve.
func (p Piece) To() (_ Place, ok bool) {
	at, ok := p.piece.To()
	return Place(at), ok
}

// Through returns a place strictly between the ends.
func (p Piece) Through() Place { return Place(p.piece.Through()) }

// Flatten returns points along the piece, for drawing. A chord is halved until the curve
// is within tolerance of it at three points between, which is an estimate in float64 and
// no proof. An end at infinity is cut once it leads away and is over reach from the sites of
// the piece. Beyond twice that, the tolerance grows to a thousandth of the distance.
// The list is empty if float64 cannot hold the curve.
func (p Piece) Flatten(tolerance, reach exact.Rat) []predicates.Point {
	return p.piece.Flatten(tolerance, reach)
}
