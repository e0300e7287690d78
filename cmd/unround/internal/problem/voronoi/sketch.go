package voronoi

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/wavefront"
)

// bodies draws the segments, and the disks of positive additive weights.
func (p *planePicture) bodies(thin float64) (layers []picture.Layer) {
	var segments, disks []picture.Shape
	for row, s := range p.sites {
		if s.IsPlain() {
			continue
		}
		from, to, note := p.points[row], p.view.Point(s.End()), "row "+report.RowSet(p.input, []int{row})
		if from != to {
			segments = append(segments, picture.Shape{Paths: []picture.Path{picture.Polyline([]picture.Point{from, to})}, Note: note})
		} else if s.Offset().Sign() > 0 {
			disks = append(disks, picture.Shape{Paths: []picture.Path{picture.Circle(from, p.view.Radius(s.Offset().Mul(s.Offset())))}, Note: note})
		}
	}
	if disks != nil {
		layers = append(layers, picture.Layer{Name: "additive weight", Style: picture.Style{Kind: picture.Lines, Color: picture.Orange, Size: thin, Dashed: true}, Shapes: slices.Values(disks)})
	}
	if segments != nil {
		layers = append(layers, picture.Layer{Name: "segment", Style: picture.Style{Kind: picture.Lines, Color: picture.Orange, Size: 3 * thin}, Shapes: slices.Values(segments)})
	}
	return layers
}

// A sketch is a diagram whose edges are not all lines and circles, as chords.
type sketch struct {
	horizon picture.Horizon
	middle  picture.Point
	flatten func(wavefront.HalfEdge) []picture.Point
	lines   report.Memo[[]picture.Point] // by edge
	// The angle along the horizon, after each half-edge that runs to infinity.
	turns map[wavefront.HalfEdge]float64
}

// sketch follows the edges to within a fraction of a pixel of a chart, or as the user has chosen, and out of a box around it.
func (p *planePicture) sketch(c *picture.Chart, around picture.Box) *sketch {
	s := &sketch{horizon: around.Horizon(), middle: around.Middle(), turns: map[wavefront.HalfEdge]float64{}}
	// Whole edges are flattened, so a tiny window must not make the chords tiny.
	tolerance := p.view.UserLength(min(p.box.Diagonal(), max(c.Box.Diagonal(), p.box.Diagonal()/64))).Shift(-14)
	if c.Chosen {
		tolerance = p.view.UserLength(c.Stray)
	}
	reach := p.view.UserLength(around.Diagonal()).Shift(1)
	s.lines = make(report.Memo[[]picture.Point], p.Counts().Edges)
	s.flatten = func(h wavefront.HalfEdge) (line []picture.Point) {
		for _, piece := range h.Pieces() {
			for _, at := range piece.Flatten(tolerance, reach) {
				line = append(line, drawnIn(p.view.Point(at), around))
			}
		}
		for _, half := range [...]wavefront.HalfEdge{h, h.Twin()} {
			if half.Twin().FromInfinity() {
				line = s.horizon.Trim(line)
			}
			slices.Reverse(line)
		}
		return slices.Compact(line)
	}
	var leaving []wavefront.HalfEdge
	for h := range p.Edges() {
		for _, half := range [...]wavefront.HalfEdge{h, h.Twin()} {
			if half.Twin().FromInfinity() && s.line(half) != nil {
				leaving = append(leaving, half)
			}
		}
	}
	s.measureTurns(leaving, p.lead)
	return s
}

// drawnIn moves a point straight towards a box, if it is too far away for programs to draw.
func drawnIn(p picture.Point, box picture.Box) picture.Point {
	x, y := p.X-box.Min.X, p.Y-box.Min.Y
	if share := 256 * box.Diagonal() / math.Hypot(x, y); share < 1 {
		return picture.Point{X: box.Min.X + x*share, Y: box.Min.Y + y*share}
	}
	return p
}

// lead returns how far out a site's front is at time 0, in a direction of length 1.
func (p *planePicture) lead(row int, u picture.Point) float64 {
	site := p.sites[row]
	from, to, offset := p.points[row], p.view.Point(site.End()), p.view.Radius(site.Offset().Mul(site.Offset()))
	return max(from.X*u.X+from.Y*u.Y, to.X*u.X+to.Y*u.Y) + offset*float64(site.Offset().Sign())
}

// line returns the chords of a half-edge, which the caller must not change.
func (s *sketch) line(h wavefront.HalfEdge) []picture.Point {
	if !h.Reversed() {
		return s.lines.Get(h.Edge(), func() []picture.Point { return s.flatten(h) })
	}
	line := slices.Clone(s.line(h.Twin()))
	slices.Reverse(line)
	return line
}

// measureTurns uses that the gaps at infinity make a whole turn. A line ends within 30° of its
// direction at infinity, so a narrow gap can seem to turn back, but never by a right angle.
func (s *sketch) measureTurns(leaving []wavefront.HalfEdge, lead func(row int, u picture.Point) float64) {
	total, away := 0.0, picture.Point{}
	for _, h := range leaving {
		if back := s.line(h.Next()); back != nil {
			if s.turns[h] = s.horizon.Turn(s.line(h.Twin())[0], back[0]); s.turns[h] < -math.Pi/2 {
				s.turns[h] += 2 * math.Pi
			}
			length := math.Hypot(back[0].X-s.middle.X, back[0].Y-s.middle.Y)
			total, away = total+s.turns[h], picture.Point{X: (s.middle.X - back[0].X) / length, Y: (s.middle.Y - back[0].Y) / length}
		}
	}
	if leaving == nil || total > math.Pi {
		return
	}
	// All the lines leave much the same way, and the wide gap is that of the site that leads the other way.
	s.turns[slices.MinFunc(leaving, func(g, h wavefront.HalfEdge) int {
		return cmp.Or(cmp.Compare(lead(h.Row(), away), lead(g.Row(), away)), cmp.Compare(s.turns[g], s.turns[h]))
	})] += 2 * math.Pi
}

func (s *sketch) outline(face wavefront.Face) (paths []picture.Path) {
	for _, cycle := range append([][]wavefront.HalfEdge{face.Boundary()}, face.Holes()...) {
		var points []picture.Point
		for _, h := range cycle {
			points = append(points, s.line(h)...)
			if turn, leaves := s.turns[h]; leaves {
				points = append(points, s.horizon.Detour(points[len(points)-1], turn)...)
			}
		}
		if cycle == nil {
			paths = append(paths, s.horizon.Everything())
		} else if points != nil {
			paths = append(paths, picture.Polyline(points))
		}
	}
	return paths
}

// tracers returns how to outline a face and to draw an edge, so that they are right within a chart.
func (p *planePicture) tracers(c *picture.Chart) (outline func(wavefront.Face) []picture.Path, draw func(wavefront.HalfEdge) []picture.Path) {
	around := c.Around(p.box)
	if p.general {
		s := p.sketch(c, around)
		return s.outline, func(h wavefront.HalfEdge) []picture.Path {
			if line := s.line(h); line != nil {
				return []picture.Path{picture.Polyline(line)}
			}
			return nil
		}
	}
	return func(face wavefront.Face) []picture.Path { return p.paths(picture.NewPen(around), face) },
		func(h wavefront.HalfEdge) []picture.Path {
			pen := picture.NewPen(around)
			p.follow(pen, h)
			return []picture.Path{pen.Lift()}
		}
}
