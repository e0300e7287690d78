package picture

import (
	"bufio"
	"context"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"strings"
)

// WriteSVG draws a scene, with true arcs.
func WriteSVG(ctx context.Context, out io.Writer, scene Scene, jobs int) error {
	s := svg{bufio.NewWriter(out), newPage(scene.Box)}
	entries, height := s.legend(scene.Layers)
	s.printf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]g %[2]g" width="%[1]g" height="%[2]g" `+
		`font-family="Helvetica, Arial, sans-serif" font-size="%[3]d">`+"\n", s.width, height, fontSize)
	s.printf("<title>%s</title>\n<rect width=\"100%%\" height=\"100%%\" fill=\"%s\"/>\n", escapeXML(scene.Title), White)
	s.printf("<svg width=\"%g\" height=\"%g\">\n", s.width, s.height)
	for _, layer := range scene.Layers {
		if err := s.layer(ctx, layer, jobs); err != nil {
			return err
		}
	}
	s.printf("</svg>\n")
	for i, layer := range scene.Layers {
		s.legendEntry(layer, entries[i])
	}
	s.printf("</svg>\n")
	return s.out.Flush()
}

type svg struct {
	out *bufio.Writer
	*page
}

// printf leaves errors to Flush, which reports the first.
func (s svg) printf(format string, args ...any) { _, _ = fmt.Fprintf(s.out, format, args...) }

func escapeXML(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool {
		return r < ' ' || r > '~' || r == '<' || r == '>' || r == '&' || r == '"' || r == '\''
	}) {
		return text
	}
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(text)) // a Builder does not fail
	return escaped.String()
}

func (style Style) svgAttributes() string {
	switch {
	case style.Kind == Areas:
		return `fill-rule="evenodd"`
	case style.Kind == Dots:
		return fmt.Sprintf(`fill="%s"`, style.Color)
	case style.Kind == Rings:
		return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%.3g"`, style.Color, style.Size/3)
	case style.Dashed:
		return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%.3g" stroke-dasharray="6 4"`, style.Color, style.Size)
	}
	return fmt.Sprintf(`fill="none" stroke="%s" stroke-width="%.3g" stroke-linecap="round"`, style.Color, style.Size)
}

func (s svg) layer(ctx context.Context, layer Layer, jobs int) error {
	style := layer.Style
	s.printf("<g %s>\n", style.svgAttributes())
	radius, fills := fmt.Sprintf(`" r="%.3g`, style.Size), make([]string, len(style.Shades))
	for i, shade := range style.Shades {
		fills[i] = `" fill="` + shade.String()
	}
	labelled, err := s.drawLayer(ctx, s.out, jobs, layer, func(text []byte, shape Shape) []byte {
		end := "</path>\n"
		switch style.Kind {
		case Areas:
			text = append(s.appendPaths(append(text, `<path d="`...), shape.Paths), fills[shape.Shade]...)
		case Lines:
			text = s.appendPaths(append(text, `<path d="`...), shape.Paths)
		default:
			at := s.place(shape.At)
			text = appendPixels(append(text, `<circle cx="`...), at.X)
			text, end = append(appendPixels(append(text, `" cy="`...), at.Y), radius...), "</circle>\n"
		}
		if text = append(text, `">`...); shape.Note != "" {
			text = append(append(append(text, "<title>"...), escapeXML(shape.Note)...), "</title>"...)
		}
		return append(text, end...)
	})
	s.printf("</g>\n")
	for _, shape := range labelled {
		if at, ok := s.placeLabel(s.place(shape.At), shape.Label); ok {
			s.text(at, shape.Label)
		}
	}
	return err
}

func (s svg) text(at Point, text string) {
	s.printf("<text x=\"%s\" y=\"%s\" fill=\"%s\">%s</text>\n", pixels(at.X), pixels(at.Y), Ink, escapeXML(text))
}

func (s svg) appendPaths(text []byte, paths []Path) []byte {
	move := func(command string, to Point) {
		to = s.place(to)
		text = appendPair(append(text, command...), to.X, to.Y)
	}
	for _, path := range paths {
		move("M", path.Start)
		for from, step := range path.shortSteps {
			command := " 0 0 0 "
			if step.Sweep < 0 {
				command = " 0 0 1 "
			}
			if radius := s.radius(from, step); math.Abs(step.Sweep) > 0 {
				text = appendPair(append(text, 'A'), radius, radius)
			} else {
				command = "L"
			}
			move(command, step.To)
		}
	}
	return text
}

func (s svg) legendEntry(layer Layer, at Point) {
	style := layer.Style
	s.printf("<g %s>", style.svgAttributes())
	switch style.Kind {
	case Areas:
		shown := min(len(style.Shades), 4)
		for i := range shown {
			width := 28 / float64(shown)
			s.printf(`<rect x="%.5g" y="%g" width="%.3g" height="12" fill="%s" stroke="%s" stroke-width="0.3"/>`,
				at.X+float64(i)*width, at.Y-6, width, style.Shades[i*(len(style.Shades)-1)/max(shown-1, 1)], Ink)
		}
	case Lines:
		s.printf(`<path d="M%.5g %gh28"/>`, at.X, at.Y)
	default:
		s.printf(`<circle cx="%.5g" cy="%g" r="%.3g"/>`, at.X+20, at.Y, max(style.Size, 2))
	}
	s.printf("</g>\n")
	s.text(Point{at.X + swatchWidth, at.Y + 4.5}, layer.Name)
}
