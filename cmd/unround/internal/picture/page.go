package picture

import (
	"context"
	"io"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/unround/unround/cmd/unround/internal/jsonout"
	"github.com/unround/unround/cmd/unround/internal/stream"
)

// The page, in pixels.
const (
	pageSize   = 1000 // the longer side of the drawing
	fontSize   = 13
	legendStep = 22
	maxLabels  = 150 // with more marks than this, a layer has no labels
)

// A page places a scene on paper, with y downward and the legend underneath.
type page struct {
	box           Box
	scale         float64
	width, height float64 // of the drawing
	labelled      []Box   // the room that labels have taken
}

func newPage(box Box) *page {
	width, height := box.Max.X-box.Min.X, box.Max.Y-box.Min.Y
	scale := pageSize / max(width, height)
	return &page{box: box, scale: scale, width: math.Round(width * scale), height: math.Round(height * scale)}
}

func (p *page) place(at Point) Point {
	return Point{(at.X - p.box.Min.X) * p.scale, (p.box.Max.Y - at.Y) * p.scale}
}

// radius returns that of a circular step, in pixels.
func (p *page) radius(from Point, s Step) float64 {
	return math.Hypot(from.X-s.Center.X, from.Y-s.Center.Y) * p.scale
}

func (p *page) shows(at Point) bool {
	return p.box.Min.X <= at.X && at.X <= p.box.Max.X && p.box.Min.Y <= at.Y && at.Y <= p.box.Max.Y
}

// drawLayer writes the text that draw appends for each shape in sight, and returns the marks to label.
func (p *page) drawLayer(ctx context.Context, out io.Writer, jobs int, layer Layer, draw func([]byte, Shape) []byte) (labelled []Shape, err error) {
	marks := layer.Style.Kind == Dots || layer.Style.Kind == Rings
	shapes := func(yield func(Shape) bool) {
		for shape := range layer.Shapes {
			if marks && shape.Label != "" && len(labelled) <= maxLabels && p.shows(shape.At) {
				labelled = append(labelled, shape)
			}
			if !yield(shape) {
				return
			}
		}
	}
	err = stream.Write(ctx, out, jobs, shapes, func(text []byte, shape Shape) []byte {
		if shape, kept := shape.later.or(shape); kept && (!marks || p.shows(shape.At)) {
			return draw(text, shape)
		}
		return text
	})
	if len(labelled) > maxLabels {
		return nil, err
	}
	return labelled, err
}

// appendPixels appends a length on paper, to a thousandth.
func appendPixels(text []byte, x float64) []byte {
	if x = math.Round(x*1000) / 1000; math.Abs(x) < 1e15 {
		return jsonout.AppendFloat(text, x)
	}
	return strconv.AppendFloat(text, x, 'f', -1, 64)
}

func appendPair(text []byte, x, y float64) []byte {
	return appendPixels(append(appendPixels(text, x), ' '), y)
}

func pixels(x float64) string { return string(appendPixels(nil, x)) }

func textWidth(text string) float64 { return 0.6 * fontSize * float64(utf8.RuneCountInString(text)) }

// placeLabel returns where a mark's label starts, or false if it would cover another.
func (p *page) placeLabel(mark Point, text string) (Point, bool) {
	at := Point{min(mark.X+6, p.width-textWidth(text)), max(mark.Y-6, fontSize)}
	room := Box{Point{at.X, at.Y - fontSize}, Point{at.X + textWidth(text), at.Y}}
	for _, taken := range p.labelled {
		if room.Min.X < taken.Max.X && taken.Min.X < room.Max.X && room.Min.Y < taken.Max.Y && taken.Min.Y < room.Max.Y {
			return at, false
		}
	}
	p.labelled = append(p.labelled, room)
	return at, true
}

// swatchWidth is the room that a legend entry's sample takes.
const swatchWidth = 34

// legend returns the left middle of each layer's entry, and the height of the whole page.
func (p *page) legend(layers []Layer) (entries []Point, height float64) {
	at := Point{10, p.height + legendStep}
	for _, layer := range layers {
		width := swatchWidth + textWidth(layer.Name) + 16
		if at.X > 10 && at.X+width > p.width {
			at = Point{10, at.Y + legendStep}
		}
		entries = append(entries, at)
		at.X += width
	}
	return entries, at.Y + legendStep
}
