package sites

import (
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// Line is a solved diagram on a line.
type Line struct {
	Instance
	*wavefront.Line
}

// Check judges a claim.
func (t Line) Check(j *judge.Judge, answer claim.Value) {
	n := t.Counts()
	for key, v := range answer.Fields {
		switch {
		case key == "counts":
			j.Counts(v, judge.Count{Key: "sites", N: n.Sites}, judge.Count{Key: "nodes", N: n.Nodes}, judge.Count{Key: "edges", N: n.Edges}, judge.Count{Key: "faces", N: n.Faces})
		case key == "hidden":
			j.Rows(v, t.Hidden())
		case key == "edges":
			j.HasLength(v, 0)
		case key == "located":
			judge.Located(j, v, t.Queries, func(p predicates.Point) []int { return t.Locate(p.X) })
		case key == "wavefront" && t.Time != nil:
			t.front(j, v, "points", func(points claim.Value) { t.frontPoints(j, points) })
		case key != "nodes" && key != "faces":
			j.Other(key, v)
		}
	}
	if faces := answer.Get("faces"); faces.Present() || answer.Get("nodes").Present() {
		nodes := t.pointList(j, slices.Collect(t.Nodes()))
		j.Match(answer.Get("nodes"), nodes)
		j.Match(faces, t.faceList(j, nodes))
	}
}

func (t Line) frontPoints(j *judge.Judge, v claim.Value) {
	xs, err := t.At(j.Context, *t.Time)
	if err != nil {
		j.Err = err
		return
	}
	points := make([]wavefront.LineNode, len(xs))
	for i, x := range xs {
		points[i] = wavefront.LineNode{X: x, Time: *t.Time, Rows: t.Locate(x)}
	}
	j.Match(v, t.pointList(j, points))
}

func linePlace(p wavefront.LineNode) judge.Numbers { return judge.Rats(p.X, exact.Rat{}, p.Time) }

func (t Line) pointList(j *judge.Judge, points []wavefront.LineNode) *judge.List {
	place, timeSize := judge.Memo(len(points), func(i int) judge.Numbers { return linePlace(points[i]) }), t.timeSize()
	bySites := judge.NewIndex(len(points), func(i int, add func(uint64)) { add(judge.Hash(points[i].Rows...)) })
	byX := judge.NewIndex(len(points), func(i int, add func(float64)) { add(place(i).Near[0]) })
	return &judge.List{
		Len: len(points),
		Judge: func(item claim.Value, i int, _ bool) {
			if !j.Object(item) {
				return
			}
			for key, v := range item.Fields {
				switch key {
				case "x":
					j.Coordinate(v, place(i), 0)
				case "t":
					j.Number(v, place(i), 2, timeSize)
				case "sites":
					j.Rows(v, points[i].Rows)
				default:
					j.Other(key, v)
				}
			}
		},
		Narrow: func(item claim.Value) ([]int, bool) {
			if hash, ok := judge.HashOf(item.Get("sites")); ok {
				return bySites.Find(hash), true
			}
			if x, ok := item.Get("x").Nearest(); ok {
				return j.Around(byX, [2]float64{x, 0})
			}
			return nil, false
		},
		Describe: func(i int) (string, []exact.Rat) {
			return `{"sites":` + judge.SpellRows(points[i].Rows) + `,"x":` + place(i).Spell(0) + "}", []exact.Rat{points[i].X, {}}
		},
	}
}

// faceList has face i between the nodes i − 1 and i.
func (t Line) faceList(j *judge.Judge, nodes *judge.List) *judge.List {
	owners := slices.Collect(t.Faces())
	bySite := judge.NewIndex(len(owners), func(i int, add func(int)) { add(owners[i]) })
	return &judge.List{
		Len: len(owners),
		Judge: func(item claim.Value, i int, _ bool) {
			if !j.Object(item) {
				return
			}
			for key, v := range item.Fields {
				switch key {
				case "site":
					j.Int(v, owners[i])
				case "from", "to":
					node := i - 1
					if key == "to" {
						node = (i+1)%len(owners) - 1
					}
					if j.Fails(j.Refers(v, nodes, node, judge.EitherWay)) {
						j.Differ("%s has the wrong ends: a face runs from left to right", item)
					}
				default:
					j.Other(key, v)
				}
			}
		},
		Narrow: func(item claim.Value) ([]int, bool) {
			if wants, ok := nodes.Wants(item.Get("to")); ok {
				return wants, true
			}
			row, ok := item.Get("site").Int()
			return bySite.Find(row), ok
		},
		Describe: func(i int) (string, []exact.Rat) { return fmt.Sprintf(`{"site":%d}`, owners[i]), nil },
	}
}
