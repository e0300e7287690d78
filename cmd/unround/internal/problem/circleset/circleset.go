// Package circleset reads and draws rows that are circles.
package circleset

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/report"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/predicates"
)

// Schema has the columns of circles.
var Schema = table.Schema{
	Fields:  []table.Field{{Name: "x"}, {Name: "y"}, {Name: "r", Optional: true}, {Name: "r2", Optional: true}, {Name: "w", Optional: true}},
	Needs:   [][]string{{"x", "y"}},
	Layouts: [][]string{{"x", "y"}, {"x", "y", "r"}, {"x", "y", "r", "w"}},
}

// BindRadius adds --radius.
func BindRadius(flags *pflag.FlagSet) *string {
	return flags.String("radius", "", "the radius `R` of every row that has none")
}

var errNoRadius = errors.New("no radius: add a column r or r2, or give --radius")

// Read makes a circle of each row, with radiusFlag where it has no radius.
func Read(t *table.Table, radiusFlag string, opts table.Options) ([]predicates.Circle, error) {
	var common exact.Rat
	if radiusFlag != "" {
		var err error
		if common, err = opts.Number(radiusFlag); err == nil && common.Sign() < 0 {
			err = predicates.ErrNegativeRadius
		}
		if err != nil && strings.HasSuffix(strings.ToLower(radiusFlag), "m") {
			err = fmt.Errorf("%w: it is in the units of x and y. If those are degrees, the units differ, so %s", err, table.ProjectFirst)
		}
		if err != nil {
			return nil, fmt.Errorf("--radius: %w", err)
		}
	}
	xs, ys, radii, squares := t.Column("x"), t.Column("y"), t.Column("r"), t.Column("r2")
	circles, usedCommon := bulk.Of[predicates.Circle](t.Len()), false
	for row := range circles {
		center := predicates.Point{X: xs.Value(row), Y: ys.Value(row)}
		r, hasRadius := radii.At(row)
		square, hasSquare := squares.At(row)
		var err error
		switch {
		case hasRadius && hasSquare && r.Mul(r).Cmp(square) != 0:
			err = errors.New("r2 is not the square of r; keep one of the two")
		case hasRadius:
			circles[row], err = predicates.NewCircle(center, r)
		case hasSquare:
			circles[row], err = predicates.NewCircleSquared(center, square)
		case radiusFlag != "":
			circles[row], err = predicates.NewCircle(center, common)
			usedCommon = true
		default:
			if err = errNoRadius; t.Geographic {
				err = errors.New("no radius; x and y are degrees, so for one in km or m, " + table.ProjectFirst)
			}
		}
		if err != nil {
			return nil, t.RowError(row, err)
		}
	}
	if usedCommon && common.Sign() > 0 && t.Geographic {
		t.Warn("--radius is taken in degrees, as x and y are; if it is a length, the units differ, so %s", table.ProjectFirst)
	}
	if radiusFlag != "" && !usedCommon {
		t.Warn("--radius is not used, because every row has its own")
	}
	return circles, nil
}

// A Picture is the circles of an instance as they are drawn.
type Picture struct {
	View    picture.View
	Box     picture.Box
	Centers []picture.Point
	Radii   []float64
}

// Draw fits a view to some circles.
func Draw(circles []predicates.Circle) Picture {
	p := Picture{Box: picture.EmptyBox()}
	p.View = picture.NewView(len(circles), func(row int) (predicates.Point, exact.Rat) {
		return circles[row].Center(), circles[row].SquaredRadius()
	})
	for row := range circles {
		center, radius := p.View.Point(circles[row].Center()), p.View.Radius(circles[row].SquaredRadius())
		p.Centers, p.Radii, p.Box = append(p.Centers, center), append(p.Radii, radius), p.Box.With(center, radius)
	}
	p.Box = p.Box.Padded(0.03)
	return p
}

// Outlines yields the circles that have a radius.
func (p Picture) Outlines(yield func(picture.Shape) bool) {
	for row, radius := range p.Radii {
		if radius > 0 && !yield(picture.Shape{Paths: []picture.Path{picture.Circle(p.Centers[row], radius)}}) {
			return
		}
	}
}

// CenterFeatures yields a point for each row.
func CenterFeatures(c *picture.Chart, input *table.Table, circles []predicates.Circle) report.Features {
	return report.Deferred(picture.Deferred, slices.Values(circles), func(row int, circle predicates.Circle) (picture.Feature, bool) {
		return c.Point(picture.View{}.Point(circle.Center()), report.RowProperties(input, "site", row))
	})
}
