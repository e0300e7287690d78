package picture

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
)

// ipeScale is the points in a pixel, which makes a page as wide as a paper's text.
const ipeScale = 0.5

// WriteIpe draws a scene for the Ipe editor, with true arcs and a layer for each layer.
func WriteIpe(ctx context.Context, out io.Writer, scene Scene, jobs int) error {
	d := ipe{out: bufio.NewWriter(out), page: newPage(scene.Box)}
	var entries []Point
	entries, d.top = d.legend(scene.Layers)
	d.printf("<?xml version=\"1.0\"?>\n<!DOCTYPE ipe SYSTEM \"ipe.dtd\">\n<ipe version=\"70218\" creator=\"unround\">\n")
	d.printf("<info title=\"%s\"/>\n<ipestyle name=\"unround\">\n", escapeXML(scene.Title))
	d.printf("<layout paper=\"%[1]s\" origin=\"0 0\" frame=\"%[1]s\"/>\n</ipestyle>\n<page>\n", d.pair(Point{d.width, 0}))
	names := make([]string, len(scene.Layers), len(scene.Layers)+1)
	for i, layer := range scene.Layers {
		// Ipe lists layers with spaces between them.
		names[i] = escapeXML(fmt.Sprint(i+1, "_", strings.Join(strings.Fields(layer.Name), "_")))
	}
	names = append(names, "legend")
	for _, name := range names {
		d.printf("<layer name=\"%s\"/>\n", name)
	}
	d.printf("<view layers=\"%s\" active=\"legend\"/>\n", strings.Join(names, " "))
	for i, layer := range scene.Layers {
		d.printf("<group layer=\"%s\" clip=\"%s\">\n", names[i], d.rectangle(Point{}, d.width, d.height))
		if err := d.layer(ctx, layer, jobs); err != nil {
			return err
		}
		d.printf("</group>\n")
	}
	d.printf("<group layer=\"legend\">\n")
	for i, layer := range scene.Layers {
		d.legendEntry(layer, entries[i])
	}
	d.printf("</group>\n</page>\n</ipe>\n")
	return d.out.Flush()
}

type ipe struct {
	out *bufio.Writer
	*page
	top float64 // the page's height, as Ipe's y runs upward
}

// printf leaves errors to Flush, which reports the first.
func (d ipe) printf(format string, args ...any) { _, _ = fmt.Fprintf(d.out, format, args...) }

// appendPoint appends a point of the page, and then an operator.
func (d ipe) appendPoint(text []byte, p Point, operator string) []byte {
	return append(appendPair(text, p.X*ipeScale, (d.top-p.Y)*ipeScale), operator...)
}

func (d ipe) pair(p Point) string { return string(d.appendPoint(nil, p, "")) }

func (d ipe) rectangle(corner Point, width, height float64) string {
	x, y := corner.X+width, corner.Y+height
	return fmt.Sprintf("%s m %s l %s l %s l h", d.pair(corner), d.pair(Point{x, corner.Y}), d.pair(Point{x, y}), d.pair(Point{corner.X, y}))
}

// appendEllipse appends the matrix of a circle on the page, which is mirrored if turn is negative.
func (d ipe) appendEllipse(text []byte, center Point, radius, turn float64, operator string) []byte {
	text = appendPixels(append(appendPixels(text, radius*ipeScale), " 0 0 "...), math.Copysign(radius*ipeScale, turn))
	return d.appendPoint(append(text, ' '), center, operator)
}

func (c Color) ipe() string {
	return fmt.Sprintf("%.3f %.3f %.3f", float64(c>>16)/255, float64(c>>8&0xff)/255, float64(c&0xff)/255)
}

func (style Style) ipeTag(shade int) string {
	attributes := fmt.Sprintf(`stroke="%s" pen="%s"`, style.Color.ipe(), pixels(style.Size*ipeScale))
	switch {
	case style.Kind == Areas:
		attributes = fmt.Sprintf(`fill="%s" fillrule="eofill"`, style.Shades[shade].ipe())
	case style.Kind == Dots:
		attributes = fmt.Sprintf(`fill="%s"`, style.Color.ipe())
	case style.Kind == Rings:
		attributes = fmt.Sprintf(`stroke="%s" pen="%s"`, style.Color.ipe(), pixels(style.Size*ipeScale/3))
	case style.Dashed:
		attributes += ` dash="[3 2] 0"`
	}
	return "<path " + attributes + ">\n"
}

func (d ipe) path(style Style, shade int, data string) {
	d.printf("%s%s\n</path>\n", style.ipeTag(shade), data)
}

func (d ipe) layer(ctx context.Context, layer Layer, jobs int) error {
	style := layer.Style
	tags := make([]string, max(len(style.Shades), 1))
	for shade := range tags {
		tags[shade] = style.ipeTag(shade)
	}
	labelled, err := d.drawLayer(ctx, d.out, jobs, layer, func(text []byte, shape Shape) []byte {
		switch {
		case style.Kind == Dots || style.Kind == Rings:
			text = d.appendEllipse(append(text, tags[0]...), d.place(shape.At), style.Size, 1, " e\n")
		case slices.ContainsFunc(shape.Paths, func(path Path) bool { return len(path.Steps) > 0 }):
			text = append(text, tags[shape.Shade]...)
			for _, path := range shape.Paths {
				text = d.appendPath(text, path, style.Kind == Areas)
			}
		default:
			return text
		}
		return append(text, "</path>\n"...)
	})
	for _, shape := range labelled {
		if at, ok := d.placeLabel(d.place(shape.At), shape.Label); ok {
			d.text(at, shape.Label)
		}
	}
	return err
}

func (d ipe) appendPath(text []byte, path Path, closed bool) []byte {
	if len(path.Steps) == 0 {
		return text
	}
	if only := path.Steps[0]; len(path.Steps) == 1 && math.Abs(only.Sweep) == 2*math.Pi {
		return d.appendEllipse(text, d.place(only.Center), d.radius(path.Start, only), 1, " e\n")
	}
	text = d.appendPoint(text, d.place(path.Start), " m\n")
	for from, step := range path.shortSteps {
		// Ipe finds the sweep from the rounded ends, and could take a tiny arc for a whole turn.
		if r := d.radius(from, step); r*step.Sweep*step.Sweep < 0.02 {
			text = d.appendPoint(text, d.place(step.To), " l\n")
		} else {
			text = d.appendPoint(d.appendEllipse(text, d.place(step.Center), r, step.Sweep, " "), d.place(step.To), " a\n")
		}
	}
	if closed {
		text = append(text, "h\n"...)
	}
	return text
}

// escapeTeX keeps text from acting as LaTeX, which is what Ipe sets it with.
var escapeTeX = strings.NewReplacer(
	`\`, `\textbackslash{}`, `^`, `\textasciicircum{}`, `~`, `\textasciitilde{}`, `<`, `\textless{}`, `>`, `\textgreater{}`, `|`, `\textbar{}`,
	`{`, `\{`, `}`, `\}`, `$`, `\$`, `&`, `\&`, `#`, `\#`, `%`, `\%`, `_`, `\_`,
).Replace

func (d ipe) text(at Point, text string) {
	// Ipe reads only the named entities.
	plain := strings.NewReplacer("&#34;", "&quot;", "&#39;", "&apos;").Replace(escapeXML(escapeTeX(text)))
	d.printf("<text pos=\"%s\" stroke=\"%s\" type=\"label\" valign=\"baseline\" size=\"%g\">%s</text>\n", d.pair(at), Ink.ipe(), fontSize*ipeScale, plain)
}

func (d ipe) legendEntry(layer Layer, at Point) {
	switch style := layer.Style; style.Kind {
	case Areas:
		shown := min(len(style.Shades), 4)
		for i := range shown {
			width := 28 / float64(shown)
			d.path(style, i*(len(style.Shades)-1)/max(shown-1, 1), d.rectangle(Point{at.X + float64(i)*width, at.Y - 6}, width, 12))
		}
	case Lines:
		d.path(style, 0, d.pair(at)+" m "+d.pair(Point{at.X + 28, at.Y})+" l")
	default:
		d.path(style, 0, string(d.appendEllipse(nil, Point{at.X + 20, at.Y}, max(style.Size, 2), 1, " e")))
	}
	d.text(Point{at.X + swatchWidth, at.Y + 4.5}, layer.Name)
}
