// Package picture describes a drawing once, and writes it in each picture format.
// Its floats are for the eye: nothing here decides an answer.
package picture

import (
	"iter"
	"math"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/frame"
	"github.com/unround/unround/predicates"
)

// A Scene is layers of shapes, the lowest first, and the part of the plane to show.
type Scene struct {
	Title  string
	View   View
	Box    Box
	Layers []Layer
}

// A Layer is shapes of one style, with one line in the legend.
type Layer struct {
	Name   string
	Style  Style
	Shapes iter.Seq[Shape]
}

// A Style is how a layer is drawn. Sizes are in pixels of a picture 1,000 wide.
type Style struct {
	Kind   Kind
	Color  Color
	Shades []Color // for Areas: the colours that a Shape's Shade picks from
	Size   float64 // width of a line, or radius of a mark
	Dashed bool
}

// A Kind is what a layer's shapes are.
type Kind int

// Dots and Rings are drawn at a shape's At; the others along its Paths.
const (
	Areas Kind = iota
	Lines
	Dots
	Rings
)

// A Shape is one thing in a picture.
type Shape struct {
	Paths []Path // of an area: its outline, then its holes
	At    Point
	Shade int
	Label string // shown beside a mark, if there is room
	Note  string // shown on hovering
	later deferred[Shape]
}

// A Point is in the coordinates of a View, with y upward.
type Point struct{ X, Y float64 }

// A Path is a chain of straight and circular steps.
type Path struct {
	Start Point
	Steps []Step
}

// A Step goes to a point: straight if Sweep is 0, or else round Center by that
// angle, counter-clockwise if it is positive.
type Step struct {
	To, Center Point
	Sweep      float64
}

// Circle returns a whole circle, counter-clockwise.
func Circle(center Point, radius float64) Path {
	start := Point{center.X + radius, center.Y}
	return Path{start, []Step{{start, center, 2 * math.Pi}}}
}

// ArcStep returns the step between two points of a circle. Ends too close to tell
// apart make nearly a whole turn if long is set, and nearly none otherwise.
func ArcStep(from, to, center Point, clockwise bool, long func() bool) Step {
	ux, uy, vx, vy := from.X-center.X, from.Y-center.Y, to.X-from.X, to.Y-from.Y
	sweep := math.Atan2(ux*vy-uy*vx, ux*(ux+vx)+uy*(uy+vy))
	turn := 2 * math.Pi
	if clockwise {
		turn = -turn
	}
	if unclear := math.Abs(sweep) < 1e-7; unclear && long() || !unclear && sweep*turn < 0 {
		sweep += turn
	}
	return Step{to, center, sweep}
}

// along returns the point a fraction of the way through a circular step.
func (s Step) along(from Point, fraction float64) Point {
	// In this form a huge radius loses nothing.
	sin, half := math.Sin(s.Sweep*fraction), math.Sin(s.Sweep*fraction/2)
	dx, dy := from.X-s.Center.X, from.Y-s.Center.Y
	return Point{from.X - 2*half*half*dx - sin*dy, from.Y - 2*half*half*dy + sin*dx}
}

// shortSteps yields the steps with their starts, and cuts arcs to about a third of a
// turn at most. Near a half or whole turn, the ends of an arc say little about it.
func (p Path) shortSteps(yield func(Point, Step) bool) {
	from := p.Start
	for _, step := range p.Steps {
		start, pieces := from, max(math.Ceil(math.Abs(step.Sweep)/2.2), 1)
		for i := 1.0; i <= pieces; i++ {
			piece := Step{step.To, step.Center, step.Sweep / pieces}
			if i < pieces {
				piece.To = step.along(start, i/pieces)
			}
			if !yield(from, piece) {
				return
			}
			from = piece.To
		}
	}
}

// A Box is a rectangle. Start from EmptyBox.
type Box struct{ Min, Max Point }

// EmptyBox returns the box that holds nothing.
func EmptyBox() Box { return Box{Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}} }

// With returns the box grown to hold a disk.
func (b Box) With(p Point, radius float64) Box {
	return Box{
		Point{min(b.Min.X, p.X-radius), min(b.Min.Y, p.Y-radius)},
		Point{max(b.Max.X, p.X+radius), max(b.Max.Y, p.Y+radius)},
	}
}

// Padded returns the box with a margin, as a share of its longer side, and with
// neither side under a quarter of the other.
func (b Box) Padded(share float64) Box {
	width, height := b.Max.X-b.Min.X, b.Max.Y-b.Min.Y
	size := max(width, height)
	if size < 0 {
		return Box{Point{-1, -1}, Point{1, 1}}
	}
	if size == 0 {
		return b.With(b.Min, 1)
	}
	// Audit's findings rest on this box, so no product may fuse with a sum.
	pad := func(side float64) float64 { return float64(share*size) + float64(max(float64(size/4)-side, 0)/2) }
	padX, padY := pad(width), pad(height)
	return Box{Point{b.Min.X - padX, b.Min.Y - padY}, Point{b.Max.X + padX, b.Max.Y + padY}}
}

// A View maps exact coordinates to floats that resolve the instance, wherever it
// lies and whatever its scale.
type View struct{ frame frame.Frame }

// NewView returns a view of n items.
func NewView(n int, item frame.Item) View { return View{frame.Fit(n, item, 60)} }

// Moves reports whether the view's coordinates are other than the input's.
func (v View) Moves() bool { return v.frame.Moves() }

// Point maps a rational point.
func (v View) Point(p predicates.Point) Point {
	p = v.frame.In(p)
	return Point{p.X.Float64(), p.Y.Float64()}
}

// Quads maps a point with square roots.
func (v View) Quads(x, y exact.Quad) Point {
	x, y = v.frame.QuadsIn(x, y)
	return Point{x.Float64(), y.Float64()}
}

// Distance maps the length of a vector.
func (v View) Distance(d predicates.Point) float64 {
	return math.Hypot(Ratio(d.X, v.frame.Unit()), Ratio(d.Y, v.frame.Unit()))
}

// Ratio returns a/b to a few ulps, for numbers of any size and b ≠ 0.
func Ratio(a, b exact.Rat) float64 {
	normal := func(x float64) bool { return 1e-300 < math.Abs(x) && math.Abs(x) < 1e300 }
	if x, y := a.Float64(), b.Float64(); normal(y) && (normal(x) || a.Sign() == 0) {
		return x / y
	}
	return a.MustQuo(b).Float64()
}

// Radius maps a squared length to a length.
func (v View) Radius(squared exact.Rat) float64 {
	return math.Sqrt(v.frame.LengthIn(v.frame.LengthIn(squared)).Float64())
}

// Length maps a length of any degree and sign.
func (v View) Length(x exact.Algebraic) float64 {
	return x.Mul(v.frame.LengthIn(exact.Int(1)).Algebraic()).Float64()
}

// Algebraics maps a point of any degree.
func (v View) Algebraics(x, y exact.Algebraic) Point {
	if !v.frame.Moves() {
		return Point{x.Float64(), y.Float64()}
	}
	origin, factor := v.frame.Out(predicates.Point{}), v.frame.LengthIn(exact.Int(1)).Algebraic()
	return Point{x.Sub(origin.X.Algebraic()).Mul(factor).Float64(), y.Sub(origin.Y.Algebraic()).Mul(factor).Float64()}
}

// UserLength maps a finite length back.
func (v View) UserLength(length float64) exact.Rat {
	x, _ := exact.FromFloat64(length)
	return x.Mul(v.frame.Unit())
}
