package points

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/unround/unround/delaunay"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
)

// ErrNoBox says why clipped cells cannot be judged.
var ErrNoBox = errors.New("the answer has cells with polygons or areas, so give the box that they are clipped to, with --bbox")

// IsClipped reports whether any claimed cell has a polygon or an area.
func IsClipped(cells claim.Value) bool {
	for item := range cells.Items {
		if item.Get("polygon").Present() || item.Get("area").Present() {
			return true
		}
	}
	return false
}

// A cellJudge has a true item for every row. Those of hidden rows need not be claimed.
type cellJudge struct {
	*judge.Judge
	truth   Delaunay
	first   []int
	chart   planar.Chart
	polygon func(row int) delaunay.Polygon
}

func (t Delaunay) clipper() (func(row int) delaunay.Polygon, error) {
	if t.Box == nil {
		return nil, ErrNoBox
	}
	box, err := delaunay.NewBox(t.Box[0], t.Box[1])
	return judge.Memo(len(t.Sites), func(row int) (p delaunay.Polygon) {
		if cell, ok := t.Cell(row); ok {
			p = cell.Clip(box)
		}
		return p
	}), err
}

// CheckCells judges the field "cells".
func (t Delaunay) CheckCells(j *judge.Judge, v claim.Value) {
	c := cellJudge{Judge: j, truth: t, first: t.firstRows(), chart: planar.ChartOf(j.Frame)}
	clipped := IsClipped(v)
	if clipped {
		var err error
		if c.polygon, err = t.clipper(); j.Fail(err) {
			return
		}
	}
	// The copies of a site are one true item, of which the first is due and the rest may be claimed too.
	copies := judge.NewIndex(len(t.Sites), func(row int, add func(int)) { add(c.first[row]) })
	j.Match(v, &judge.List{
		Len: len(t.Sites),
		Copies: func(row int) (least, most int) {
			if _, ok := t.Cell(row); ok && (!clipped || len(c.polygon(row).Float64()) > 0) {
				return 1, 1
			}
			return 0, 1
		},
		Judge: c.cell,
		Narrow: func(item claim.Value) ([]int, bool) {
			row, ok := item.Get("site").Int()
			if !ok || row < 0 || row >= len(t.Sites) {
				return nil, ok
			}
			if c.first[row] == row {
				return copies.Find(row), true
			}
			return []int{c.first[row], row}, true
		},
		Describe: func(row int) (string, []exact.Rat) {
			return fmt.Sprintf(`{"site":%d}`, row), []exact.Rat{t.point(row).X, t.point(row).Y}
		},
	})
	seen := map[int]bool{}
	for item := range v.Items {
		if row, ok := item.Get("site").Int(); ok {
			if seen[row] && j.Wrong == 0 {
				j.Differ("%s is a second cell of site %d", item, row)
			}
			seen[row] = true
		}
	}
}

// cell judges an item. The cell of a copy may be empty, or the same as that of the first.
func (c cellJudge) cell(item claim.Value, row int, _ bool) {
	if !c.Object(item) {
		return
	}
	first := c.first[row]
	if first != row && c.Try(func() { c.fields(item, row) }) > 0 {
		row = first
	}
	c.fields(item, row)
}

func (c cellJudge) fields(item claim.Value, row int) {
	cell, isShown := c.truth.Cell(row)
	if !isShown && !item.Get("polygon").Present() && !item.Get("area").Present() && !item.Get("neighbors").Present() {
		c.Differ("%s is the cell of a hidden site", item)
	}
	for key, v := range item.Fields {
		switch key {
		case "site":
			if got, ok := v.Int(); c.Fails(ok && 0 <= got && got < len(c.first) && c.first[got] == c.first[row]) {
				c.Mismatch(v, fmt.Sprint(row))
			}
		case "neighbors":
			var want []int
			if isShown {
				want = cell.Neighbors()
			}
			if c.Fails(sameRows(v, want, c.first)) {
				c.Mismatch(v, judge.SpellRows(want))
			}
		case "polygon":
			c.ring(v, c.polygon(row))
		case "area":
			c.Area(v, areaOf(c.polygon(row)))
		default:
			c.Other(key, v)
		}
	}
}

func areaOf(p delaunay.Polygon) judge.Numbers {
	return judge.Numbers{Near: [3]float64{p.AreaFloat64()}, Exact: func(int) judge.Real { return p.Area() }}
}

func ringOf(p delaunay.Polygon, chart planar.Chart) (r planar.Ring) {
	if chart.InRange() {
		for _, corner := range p.Float64() {
			r = append(r, chart.Float64(corner))
		}
		return r.Compact()
	}
	for _, corner := range p.Corners() {
		r = append(r, chart.Point(corner))
	}
	return r.Compact()
}

// ring judges a polygon as a shape, so it may have further points along its sides.
func (c cellJudge) ring(v claim.Value, polygon delaunay.Polygon) {
	got, ok := c.chart.Ring(v)
	want := ringOf(polygon, c.chart)
	if !ok || len(got) == 0 || len(want) == 0 {
		if c.Fails(ok && len(got) == len(want)) {
			c.Mismatch(v, spellRing(polygon))
		}
		return
	}
	farthest := slices.MaxFunc(want, func(p, q planar.Point) int { return cmp.Compare(p.Length(), q.Length()) })
	allowed := c.chart.Length(c.Leeway(c.chart.Unchart(farthest), c.Size.Rat))
	// The second term is what the measuring itself may lose.
	apart := got.Apart(want, allowed)
	if !c.Fails(apart <= allowed+float64(0x1p-50*farthest.Length()) || isNearest(v, polygon)) {
		return
	}
	off := "far off"
	if !math.IsInf(apart, 0) && !math.IsNaN(apart) {
		off = fmt.Sprintf("off by %s, where %s is allowed", judge.Rough(c.chart.Unscale(apart)), judge.Rough(c.chart.Unscale(allowed)))
	}
	c.Differ("%s is %s, but should be %s: %s", v, v.Brief(), spellRing(polygon), off)
}

// isNearest reports whether a claim has the nearest float64s to the corners, which are right even where they lack the range.
func isNearest(v claim.Value, polygon delaunay.Polygon) bool {
	var plain planar.Chart
	got, _ := plain.Ring(v)
	want := ringOf(polygon, plain)
	return len(got) == len(want) && got.Apart(want, 0) == 0
}

func spellRing(p delaunay.Polygon) string {
	var corners []string
	for _, corner := range p.Corners() {
		n := judge.Rats(corner.X, corner.Y)
		if corners = append(corners, "["+n.Spell(0)+","+n.Spell(1)+"]"); len(corners) == 20 {
			break
		}
	}
	return claim.Shorten("[" + strings.Join(corners, ",") + "]")
}
