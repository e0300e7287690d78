package outlines

import (
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
)

// Check judges a claim.
func (t Axis) Check(j *judge.Judge, answer claim.Value) {
	shore := judge.Lazy(func() *shore { return t.newShore(planar.ChartOf(j.Frame)) })
	nodes := t.nodeList(j)
	j.Match(answer.Get("nodes"), nodes)
	for key, v := range answer.Fields {
		switch {
		case key == "nodes":
		case key == "counts":
			j.Counts(v, judge.Count{Key: "nodes", N: t.Counts().Nodes}, judge.Count{Key: "edges", N: t.Counts().Edges})
		case key == "edges":
			j.Match(v, t.edgeList(j, nodes))
		case key == "largest":
			t.checkLargest(j, v, t.Largest(), anyPolygon, shore)
		case key == "polygons":
			t.checkPolygons(j, v, shore)
		case key == "offset" && t.distance != nil:
			t.checkOffset(j, v)
		default:
			j.Other(key, v)
		}
	}
}

// fields judges those of an object that a function knows.
func fields(j *judge.Judge, v claim.Value, known func(key string, field claim.Value) bool) {
	if j.Object(v) {
		for key, field := range v.Fields {
			if !known(key, field) {
				j.Other(key, field)
			}
		}
	}
}

func circleField(j *judge.Judge, key string, v claim.Value, circle judge.Numbers) bool {
	if key == "radius" {
		j.Length(v, circle, 2)
	}
	return key == "radius" || j.PointField(key, v, circle)
}

func (t Axis) nodeList(j *judge.Judge) *judge.List {
	nodes := judge.Lazy(func() []medial.Node { return slices.Collect(t.Nodes()) })
	circle := judge.Memo(t.Counts().Nodes, func(i int) judge.Numbers { return circleNumbers(nodes()[i].Circle) })
	byX := judge.Lazy(func() judge.Index[float64] {
		return judge.NewIndex(t.Counts().Nodes, func(i int, add func(float64)) { add(circle(i).Near[0]) })
	})
	return &judge.List{
		Len:    t.Counts().Nodes,
		Narrow: func(item claim.Value) ([]int, bool) { return j.Near(byX(), item) },
		Describe: func(i int) (string, []exact.Rat) {
			place, at := circle(i).Spelt()
			return "{" + place + `,"radius":` + circle(i).Spell(2) + "}", at
		},
		Judge: func(item claim.Value, i int, _ bool) {
			fields(j, item, func(key string, v claim.Value) bool {
				switch row, isCorner := nodes()[i].Corner(); {
				case key == "polygon":
					j.Int(v, nodes()[i].Polygon())
				case key == "row" && isCorner:
					j.Int(v, row)
				case key == "row":
					j.Null(v)
				default:
					return circleField(j, key, v, circle(i))
				}
				return true
			})
		},
	}
}

func (t Axis) edgeList(j *judge.Judge, nodes *judge.List) *judge.List {
	edges := slices.Collect(t.Edges())
	byEnd := judge.NewIndex(len(edges), func(i int, add func(int)) {
		add(edges[i].From().Index())
		add(edges[i].To().Index())
	})
	return &judge.List{
		Len: len(edges), Reversible: true,
		Narrow: func(item claim.Value) (wants []int, ok bool) {
			for _, key := range [...]string{"from", "to"} {
				if ends, known := nodes.Wants(item.Get(key)); known {
					var found []int
					for _, end := range ends {
						found = append(found, byEnd.Find(end)...)
					}
					if slices.Sort(found); !ok || len(found) < len(wants) {
						wants, ok = slices.Compact(found), true
					}
				}
			}
			return wants, ok
		},
		Describe: func(i int) (string, []exact.Rat) {
			from, at := circleNumbers(edges[i].From().Circle).Spelt()
			to, _ := circleNumbers(edges[i].To().Circle).Spelt()
			return fmt.Sprintf("one from {%s} to {%s}", from, to), at
		},
		Judge: func(item claim.Value, i int, reversed bool) {
			fields(j, item, func(key string, v claim.Value) bool {
				switch end := edges[i].From(); key {
				case "from", "to":
					if key == "to" != reversed {
						end = edges[i].To()
					}
					if j.Fails(j.Refers(v, nodes, end.Index(), judge.EitherWay)) {
						place, _ := circleNumbers(end.Circle).Spelt()
						j.Mismatch(v, "the node at {"+place+"}")
					}
				case "pieces":
					if !j.Hopeless() {
						checkPieces(j, v, edges[i].Pieces(), reversed)
					}
				default:
					return false
				}
				return true
			})
		},
	}
}

func checkPieces(j *judge.Judge, list claim.Value, pieces []medial.Piece, reversed bool) {
	if reversed {
		slices.Reverse(pieces)
	}
	j.InOrder(list, len(pieces), func(item claim.Value, i int) {
		p := pieces[i]
		left, right := p.Sites()
		start := p.From()
		if reversed {
			left, right, start = right, left, p.To()
		}
		fields(j, item, func(key string, v claim.Value) bool {
			switch key {
			case "kind":
				j.Text(v, map[bool]string{false: "line", true: "parabola"}[p.IsParabola()])
			case "left":
				j.Rows(v, rowsOf(left))
			case "right":
				j.Rows(v, rowsOf(right))
			case "start":
				circle := circleNumbers(start)
				fields(j, v, func(key string, v claim.Value) bool { return circleField(j, key, v, circle) })
			case "control":
				j.Point(v, pointNumbers(p.ControlFloat64, p.Control))
			default:
				return false
			}
			return true
		})
	})
}

// checkLargest takes any centre that is as deep within the polygon, or within any.
func (t Axis) checkLargest(j *judge.Judge, v claim.Value, largest medial.Node, polygon int, shore func() *shore) {
	circle := circleNumbers(largest.Circle)
	isOurs := func() {
		for _, key := range [...]string{"x", "y"} {
			if v.Get(key).Present() {
				j.PointField(key, v.Get(key), circle)
			}
		}
		if v.Get("polygon").Present() {
			j.Int(v.Get("polygon"), largest.Polygon())
		}
	}
	j.About(v, func() {
		fields(j, v, func(key string, field claim.Value) bool {
			return key == "x" || key == "y" || key == "polygon" || circleField(j, key, field, circle)
		})
		if j.Try(isOurs) == 0 {
			return
		}
		if named, ok := v.Get("polygon").Int(); ok && 0 <= named && named < len(t.polygons) && polygon == anyPolygon {
			polygon = named
		} else if v.Get("polygon").Present() {
			j.Int(v.Get("polygon"), largest.Polygon())
		}
		j.Rat(v.Get("x"))
		j.Rat(v.Get("y"))
		center, placed := judge.PointOf(v)
		if !placed {
			j.Skip("x or y alone")
			return
		}
		// Each coordinate may be off by the leeway, and both the claim and this measure are rounded.
		s := shore()
		depth := s.depth(s.Point(center), polygon)
		allowed := float64(1.5*s.Length(j.Leeway(center, j.Size.Rat))) + float64(0x1p-49*s.Size)
		if j.Fails(s.Length(circle.Rat(2))-depth <= allowed) {
			if place, _ := circle.Spelt(); depth > 0 {
				j.Differ("%s has room for a radius of only %s, but {%s} has room for %s", v, s.Unscale(depth).Decimal(12), place, circle.Spell(2))
			} else {
				j.Differ("%s has its centre outside, but {%s} has room for a radius of %s", v, place, circle.Spell(2))
			}
		}
	})
}

func (t Axis) checkPolygons(j *judge.Judge, list claim.Value, shore func() *shore) {
	largest := slices.Collect(t.LargestOfEach())
	j.InOrder(list, len(largest), func(item claim.Value, i int) {
		fields(j, item, func(key string, v claim.Value) bool {
			switch key {
			case "row":
				j.Int(v, t.firstRows[i])
			case "largest":
				t.checkLargest(j, v, largest[i], i, shore)
			default:
				return false
			}
			return true
		})
	})
}

func (t Axis) checkOffset(j *judge.Judge, offset claim.Value) {
	start := func(s medial.Stretch) judge.Numbers { return pointNumbers(s.StartFloat64, s.Start) }
	loops := &judge.List{
		Len: len(t.loops),
		Describe: func(i int) (string, []exact.Rat) {
			place, at := start(t.loops[i].Stretches[0]).Spelt()
			return fmt.Sprintf("a loop of %d stretches through {%s}", len(t.loops[i].Stretches), place), at
		},
		Judge: func(item claim.Value, i int, _ bool) {
			fields(j, item, func(key string, v claim.Value) bool {
				switch want := t.loops[i].Stretches; key {
				case "polygon":
					j.Int(v, t.loops[i].Polygon)
				case "stretches":
					if j.HasLength(v, len(want)) && j.Fails(j.Cycle(slices.Collect(v.Items), len(want), func(item claim.Value, k int) bool {
						t.checkStretch(j, item, want[k], start(want[k]))
						return true
					})) {
						j.Differ("%s are not those of the true loop, from any start", v)
					}
				default:
					return false
				}
				return true
			})
		},
	}
	fields(j, offset, func(key string, v claim.Value) bool {
		switch key {
		case "t":
			j.Length(v, judge.Rats(*t.distance), 0)
		case "loops":
			j.Match(v, loops)
		default:
			return false
		}
		return true
	})
}

func (t Axis) checkStretch(j *judge.Judge, item claim.Value, s medial.Stretch, start judge.Numbers) {
	fields(j, item, func(key string, v claim.Value) bool {
		switch corner := t.corners[s.Site().From]; {
		case key == "kind":
			j.Text(v, map[bool]string{false: "segment", true: "arc"}[s.Site().IsCorner()])
		case key == "site":
			j.Rows(v, rowsOf(s.Site()))
		case key == "center" && s.Site().IsCorner():
			j.Point(v, judge.Rats(corner.X, corner.Y))
		case key == "center":
			j.Null(v)
		default:
			return j.PointField(key, v, start)
		}
		return true
	})
}
