package problem

import (
	"encoding/json"
	"regexp"
	"slices"
	"strings"

	"github.com/unround/unround/cmd/unround/internal/picture"
	"github.com/unround/unround/cmd/unround/internal/table"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/portable"
	"github.com/unround/unround/predicates"
)

// A claimPen draws the parts of a claim that have places. It passes over whatever is malformed, which the verdict names.
type claimPen struct {
	view   picture.View
	input  *table.Table
	places []picture.Vector // on the sphere
	atlas  picture.Atlas

	lines, marks []picture.Shape
}

// A claimedItem is an object anywhere in a claim.
type claimedItem struct {
	X, Y, Z, Lat, Lon, Radius claimedNumber
	Witness                   claimedPoint
	Polygon                   []claimedPoint
}

// A claimedNumber is a bare number, or an exact one in a string. Anything else is not given.
type claimedNumber struct {
	value exact.Rat
	given bool
}

// UnmarshalJSON never fails, so that the rest of the claim is read.
func (n *claimedNumber) UnmarshalJSON(text []byte) error {
	value, err := exact.Parse(strings.Trim(string(text), `"`))
	*n = claimedNumber{value, err == nil}
	return nil
}

type claimedPoint []claimedNumber

func (c claimedPoint) malformed() bool { return len(c) != 2 || !c[0].given || !c[1].given }

// notFinite matches the words that broken solvers print, though JSON has none.
var notFinite = regexp.MustCompile(`NaN|-?Infinity`)

func (p *claimPen) layers(text json.RawMessage) []picture.Layer {
	text = notFinite.ReplaceAllLiteral(text, []byte("null"))
	var claim struct {
		claimedItem
		Nodes, Vertices, Centers, Regions, Classes, Cells []claimedItem
		Min, Max, Largest                                 claimedItem
		Hull                                              []int
		Triangles                                         [][]int
	}
	var flat struct{ Triangles []int }
	// Each fills in what it can.
	if _ = json.Unmarshal(text, &claim); json.Unmarshal(text, &flat) == nil {
		claim.Triangles = slices.Collect(slices.Chunk(flat.Triangles, 3))
	}
	for _, item := range slices.Concat(claim.Nodes, claim.Vertices, claim.Centers, claim.Regions, claim.Classes, claim.Cells) {
		item.Radius = claimedNumber{}
		p.item(item)
	}
	for _, item := range []claimedItem{claim.claimedItem, claim.Min, claim.Max, claim.Largest} {
		p.item(item)
	}
	for _, rows := range append(claim.Triangles, claim.Hull) {
		p.through(rows)
	}
	var layers []picture.Layer
	if p.lines != nil {
		layers = append(layers, picture.Layer{Name: "claimed outline", Style: picture.Style{Kind: picture.Lines, Color: picture.Purple, Size: 2, Dashed: true}, Shapes: slices.Values(p.lines)})
	}
	if p.marks != nil {
		layers = append(layers, picture.Layer{Name: "claimed point", Style: picture.Style{Kind: picture.Dots, Color: picture.Purple, Size: 3}, Shapes: slices.Values(p.marks)})
	}
	return layers
}

func (p *claimPen) point(x, y claimedNumber) picture.Point {
	return p.view.Point(predicates.Point{X: x.value, Y: y.value})
}

func (p *claimPen) mark(points ...picture.Point) {
	for _, at := range points {
		p.marks = append(p.marks, picture.Shape{At: at})
	}
}

func (p *claimPen) ring(corners []picture.Point) {
	if len(corners) > 1 {
		p.lines = append(p.lines, picture.Shape{Paths: []picture.Path{picture.Polyline(append(corners, corners[0]))}})
	}
}

func (p *claimPen) item(item claimedItem) {
	switch {
	case p.places != nil && item.X.given && item.Y.given && item.Z.given:
		p.mark(p.atlas.Marks(picture.Vector{item.X.value.Float64(), item.Y.value.Float64(), item.Z.value.Float64()})...)
	case p.places != nil && item.Lat.given && item.Lon.given:
		p.mark(p.atlas.Marks(portable.UnitVector(item.Lat.value.Float64(), item.Lon.value.Float64()))...)
	case p.places != nil:
	case item.X.given && item.Y.given:
		center, radius := p.point(item.X, item.Y), item.Radius.value
		if p.mark(center); item.Radius.given {
			p.lines = append(p.lines, picture.Shape{Paths: []picture.Path{picture.Circle(center, p.view.Radius(radius.Mul(radius)))}})
		}
	case !item.Witness.malformed():
		p.mark(p.point(item.Witness[0], item.Witness[1]))
	case !slices.ContainsFunc(item.Polygon, claimedPoint.malformed):
		var corners []picture.Point
		for _, corner := range item.Polygon {
			corners = append(corners, p.point(corner[0], corner[1]))
		}
		p.ring(corners)
	}
}

// through draws a ring of rows.
func (p *claimPen) through(rows []int) {
	if len(rows) == 0 || slices.Min(rows) < 0 || slices.Max(rows) >= p.input.Len() {
		return
	}
	var corners []picture.Point
	var curve []picture.Vector
	for i, row := range rows {
		if p.places == nil {
			corners = append(corners, p.view.Point(predicates.Point{X: p.input.Column("x").Or(row, exact.Rat{}), Y: p.input.Column("y").Or(row, exact.Rat{})}))
			continue
		}
		const steps = 16
		from, to := p.places[row], p.places[rows[(i+1)%len(rows)]]
		for step := range steps + 1 {
			var v picture.Vector
			for axis := range v {
				v[axis] = float64(from[axis]*float64(steps-step)) + float64(to[axis]*float64(step))
			}
			if length := portable.Length(v[:]...); length > 0 {
				curve = append(curve, picture.Vector{v[0] / length, v[1] / length, v[2] / length})
			}
		}
	}
	if p.ring(corners); curve != nil {
		p.lines = append(p.lines, picture.Shape{Paths: p.atlas.Curve(curve)})
	}
}
