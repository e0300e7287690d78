package picture

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/picture/snap"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A Window is a rectangle in the user's coordinates.
type Window struct{ Min, Max predicates.Point }

// MapOptions are the user's choices for GeoJSON.
type MapOptions struct {
	Window *Window   // in the plane, or nil for the frame of the picture
	Stray  exact.Rat // how far a chord may be from its arc, in the input's units or in degrees; 0 for the default
}

// A Chart turns the paths of a view into features: flattened, clipped, and in the
// user's coordinates.
type Chart struct {
	Box      Box // what is kept, in the view
	user     Box // the same, as the user knows it
	cell     float64
	x, y     axis
	Stray    float64 // how far a chord may be from its arc, in the view
	Chosen   bool    // by the user
	turn     float64 // the most that a chord may turn
	listsAll bool    // what is off the chart stays as a feature with no geometry
}

// NewChart returns a chart of a window, or else of box. Only a window leaves features out.
func NewChart(view View, box Box, opts MapOptions) (*Chart, error) {
	window := opts.Window
	c := &Chart{Box: box, user: Box{view.user(box.Min), view.user(box.Max)}, listsAll: window == nil}
	if window != nil {
		c.Box, c.user = Box{view.Point(window.Min), view.Point(window.Max)}, Box{View{}.Point(window.Min), View{}.Point(window.Max)}
	}
	for _, b := range []Box{c.Box, c.user} {
		if narrow := min(b.Max.X-b.Min.X, b.Max.Y-b.Min.Y); !(narrow > 1e-290 && b.size() < 1e290) {
			return c, errors.New("GeoJSON holds float64 coordinates, which cannot resolve this part of the plane; write .json with --exact instead")
		}
	}
	_, exponent := math.Frexp(max(-c.user.Min.X, -c.user.Min.Y, c.user.Max.X, c.user.Max.Y))
	c.cell, c.Stray, c.turn = math.Ldexp(1, exponent-snap.Bits), chordStray*min(c.Box.size(), box.size()), chordTurn
	if c.Chosen = opts.Stray.Sign() > 0; c.Chosen {
		c.Stray, c.turn = min(view.Length(opts.Stray.Algebraic()), box.size()), 16*chordTurn
		if least := finestStray * min(c.Box.size(), box.size()); c.Stray < least {
			return c, fmt.Errorf("--max-stray must be at least %s here; a smaller --bbox allows less", view.UserLength(1.1*least).Decimal(2))
		}
	}
	near := 0x1p-48 * max(-c.Box.Min.X, -c.Box.Min.Y, c.Box.Max.X, c.Box.Max.Y)
	c.x = newAxis(c.Box.Min.X, c.Box.Max.X, near, c.user.Min.X/c.cell, c.user.Max.X/c.cell)
	c.y = newAxis(c.Box.Min.Y, c.Box.Max.Y, near, c.user.Min.Y/c.cell, c.user.Max.Y/c.cell)
	return c, nil
}

func (v View) user(p Point) Point {
	origin, unit := v.frame.Out(predicates.Point{}), v.frame.Unit().Float64()
	return Point{origin.X.Float64() + float64(p.X*unit), origin.Y.Float64() + float64(p.Y*unit)}
}

func (b Box) size() float64 { return max(b.Max.X-b.Min.X, b.Max.Y-b.Min.Y) }

func (b Box) meets(c Box) bool {
	return b.Min.X <= c.Max.X && c.Min.X <= b.Max.X && b.Min.Y <= c.Max.Y && c.Min.Y <= b.Max.Y
}

// Around returns box, grown to hold the chart. A Pen of it is right in both.
func (c *Chart) Around(box Box) Box { return box.With(c.Box.Min, 0).With(c.Box.Max, 0) }

// An axis maps a coordinate of the chart to the user's, in cells.
type axis struct {
	from, to, near float64
	start, scale   float64
	first, last    int64
}

func newAxis(from, to, near, start, end float64) axis {
	return axis{from, to, near, start, (end - start) / (to - from), int64(math.RoundToEven(start)), int64(math.RoundToEven(end))}
}

// cell puts what is near a border exactly on it.
func (a *axis) cell(x float64) int64 {
	if !(x-a.from >= a.near) {
		return a.first
	} else if a.to-x < a.near {
		return a.last
	}
	return int64(math.RoundToEven(a.start + float64((x-a.from)*a.scale)))
}

func (c *Chart) fromGrid(cells []snap.Point) []Point {
	points := make([]Point, len(cells))
	for i, p := range cells {
		points[i] = Point{float64(p.X) * c.cell, float64(p.Y) * c.cell}
	}
	return points
}

// borders returns how far a point is within each side of the chart.
func (c *Chart) borders() [4]func(Point) float64 {
	return [...]func(Point) float64{
		func(p Point) float64 { return p.X - c.Box.Min.X }, func(p Point) float64 { return c.Box.Max.X - p.X },
		func(p Point) float64 { return p.Y - c.Box.Min.Y }, func(p Point) float64 { return c.Box.Max.Y - p.Y },
	}
}

// cut returns the stretches of a line that are within one border.
func cut(line []Point, depth func(Point) float64) (stretches [][]Point) {
	var stretch []Point
	for i, p := range line {
		if in, out := p, line[max(i-1, 0)]; depth(in) < 0 != (depth(out) < 0) {
			if depth(in) < 0 {
				in, out = out, in
			}
			share := depth(in) / (depth(in) - depth(out))
			stretch = append(stretch, Point{in.X + share*(out.X-in.X), in.Y + share*(out.Y-in.Y)})
		}
		if depth(p) >= 0 {
			stretch = append(stretch, p)
		}
		if (depth(p) < 0 || i == len(line)-1) && stretch != nil {
			stretches, stretch = append(stretches, stretch), nil
		}
	}
	return stretches
}

// clip returns what is within the chart of a ring. Parts that this cuts apart stay joined along the border.
func (c *Chart) clip(ring []Point) []Point {
	if !slices.ContainsFunc(ring, func(p Point) bool { return !c.Box.meets(Box{p, p}) }) {
		return ring
	}
	for _, border := range c.borders() {
		if len(ring) > 0 {
			ring = slices.Concat(cut(append(ring, ring[0]), border)...)
		}
	}
	return ring
}

// appendCells puts a line on the grid.
func (c *Chart) appendCells(cells []snap.Point, line []Point) []snap.Point {
	for _, p := range line {
		cells = append(cells, snap.Point{X: c.x.cell(p.X), Y: c.y.cell(p.Y)})
	}
	return cells
}

// A draft has the arrays that an area passes through.
type draft struct {
	points []Point
	cells  []snap.Point
	rings  [][]snap.Point
}

var drafts = sync.Pool{New: func() any { return new(draft) }}

// Area returns an outline with its holes as valid polygons, and false if it is
// left out. One that is too thin for float64 has no geometry.
func (c *Chart) Area(paths []Path, properties func(*jsonout.Writer)) (Feature, bool) {
	d := drafts.Get().(*draft)
	defer drafts.Put(d)
	d.cells, d.rings = d.cells[:0], d.rings[:0]
	for _, path := range paths {
		start := len(d.cells)
		d.points = c.flatten(d.points[:0], path)
		d.cells = c.appendCells(d.cells, c.clip(d.points))
		d.rings = append(d.rings, d.cells[start:])
	}
	f := Feature{Properties: properties}
	for _, polygon := range snap.Polygons(d.rings) {
		var outlines [][]Point
		for _, ring := range polygon {
			outlines = append(outlines, c.fromGrid(ring))
		}
		f.Polygons = append(f.Polygons, outlines)
	}
	if c.listsAll || f.Polygons != nil {
		return f, true
	}
	outside := func(border func(Point) float64) bool { return border(paths[0].Start) < 1e-9*c.Box.size() }
	borders := c.borders()
	return f, paths != nil && !slices.ContainsFunc(borders[:], outside)
}

// Line is Area for a path that is not filled.
func (c *Chart) Line(path Path, properties func(*jsonout.Writer)) (Feature, bool) {
	lines := [][]Point{c.flatten(nil, path)}
	for _, border := range c.borders() {
		var kept [][]Point
		for _, line := range lines {
			kept = append(kept, cut(line, border)...)
		}
		lines = kept
	}
	f := Feature{Properties: properties}
	for _, line := range lines {
		if cells := slices.Compact(c.appendCells(nil, line)); len(cells) > 1 {
			f.Lines = append(f.Lines, c.fromGrid(cells))
		}
	}
	return f, c.listsAll || lines != nil
}

// Point is Area for a point in the user's coordinates.
func (c *Chart) Point(at Point, properties func(*jsonout.Writer)) (Feature, bool) {
	if c.user.meets(Box{at, at}) {
		return Feature{Point: &at, Properties: properties}, true
	}
	return Feature{Properties: properties}, c.listsAll
}
