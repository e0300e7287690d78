package places

import (
	"context"
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/diagram"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/sphere"
)

// Voronoi is a solved diagram.
type Voronoi struct {
	Instance
	*sphere.Diagram
	Farthest bool
	Queries  []sphere.Place
}

type voronoiJudge struct {
	*diagram.Diagram
	truth Voronoi
	nodes func() []sphere.Node
	point func(node int) sphere.Point
	edges func() []sphere.Edge
}

// Check judges a claim.
func (t Voronoi) Check(j *judge.Judge, answer claim.Value) {
	n := t.Counts()
	s := &voronoiJudge{
		truth: t,
		nodes: judge.Lazy(func() []sphere.Node { return slices.AppendSeq(make([]sphere.Node, 0, n.Nodes), t.Nodes()) }),
		edges: judge.Lazy(func() []sphere.Edge { return slices.AppendSeq(make([]sphere.Edge, 0, n.Edges), t.Edges()) }),
	}
	s.point = judge.Memo(n.Nodes, func(node int) sphere.Point { return s.nodes()[node].Point() })
	s.Diagram = diagram.New(j, diagram.Graph{
		Nodes: n.Nodes, Edges: n.Edges, NodeField: s.nodeField, Way: s.way, X: claimedX,
		NodeSites: func(node int) []int { return s.nodes()[node].Rows() },
		Place:     func(node int) judge.Numbers { return placeOf(s.point(node)) },
		Spell:     func(node int) (string, []exact.Rat) { return spell(s.point(node)) },
		EdgeField: func(string, claim.Value, int, bool) bool { return false },
		Edge: func(edge int) diagram.Edge {
			e := s.edges()[edge]
			left, right := e.Sides()
			return diagram.Edge{Sites: []int{min(left, right), max(left, right)}, From: judge.IndexOf(e.From()), To: judge.IndexOf(e.To())}
		},
	}, answer)
	for key, v := range answer.Fields {
		switch key {
		case "counts":
			s.Counts(v, judge.Count{Key: "sites", N: n.Sites})
		case "located":
			judge.Located(j, v, t.Queries, t.Locate)
		case "triangles":
			t.dual(j).Triangles(j, v)
		case "nodes", "edges", "cells":
		default:
			j.Other(key, v)
		}
	}
	s.MatchGraph()
	if cells := answer.Get("cells"); cells.Present() {
		s.cells(cells)
	}
}

// claimedX returns the x of a claimed place, and how many tolerances that can be off.
func claimedX(item claim.Value) (x, slack float64, ok bool) {
	if x, ok := item.Get("x").Nearest(); ok {
		return x, 2, true
	}
	v, ok := claimedDegrees(item)
	return v[0], 8, ok
}

func (s *voronoiJudge) way(item claim.Value, edge int) judge.Way {
	var room [2]int
	left, _ := s.edges()[edge].Sides()
	switch rows, _ := item.Get("sites").AppendInts(room[:0]); {
	case len(rows) != 2:
		return judge.EitherWay
	case rows[0] == left:
		return judge.SameWay
	}
	return judge.OtherWay
}

func (s *voronoiJudge) nodeField(key string, v claim.Value, node int) bool {
	switch {
	case isPlaceField(key):
		placeField(s.Judge, key, v, s.point(node), s.Place(node))
	case key != "polygon":
		return false
	case s.IsPart(v, node):
		s.Judged++
	default:
		rows := s.nodes()[node].Polygon()
		if s.Fails(s.ring(slices.Collect(v.Items), len(rows), func(item claim.Value, k int) bool { row, ok := item.Int(); return ok && row == rows[k] })) {
			s.Mismatch(v, judge.SpellRows(rows))
		}
	}
	return true
}

// ring reports whether a claimed list is a true one from any start, either way round.
func (s *voronoiJudge) ring(items []claim.Value, n int, fits func(item claim.Value, k int) bool) bool {
	backward := func(item claim.Value, k int) bool { return fits(item, n-1-k) }
	return s.Either(func() bool { return s.Cycle(items, n, fits) }, func() bool { return s.Cycle(items, n, backward) })
}

func (s *voronoiJudge) cells(v claim.Value) {
	cells := slices.Collect(s.truth.Cells())
	bySite := judge.NewIndex(len(cells), func(cell int, add func(int)) { add(cells[cell].Row()) })
	s.Match(v, &judge.List{
		Len: len(cells),
		Judge: func(item claim.Value, cell int, _ bool) {
			if s.Object(item) {
				s.cell(item, cells[cell])
			}
		},
		Narrow: func(item claim.Value) ([]int, bool) {
			row, ok := item.Get("site").Int()
			return bySite.Find(row), ok
		},
		Describe: func(cell int) (string, []exact.Rat) {
			return fmt.Sprintf(`{"site":%d}`, cells[cell].Row()), vectorOf(s.truth.Instance[cells[cell].Row()].Point()).rats()
		},
	})
}

func (s *voronoiJudge) cell(item claim.Value, cell sphere.Cell) {
	var nodes, neighbors []int
	for _, e := range cell.Edges() {
		if from, ok := e.From(); ok {
			nodes = append(nodes, from.Index())
		}
		_, right := e.Sides()
		neighbors = append(neighbors, right)
	}
	for key, v := range item.Fields {
		switch key {
		case "site":
			s.Int(v, cell.Row())
		case "nodes":
			s.corners(v, nodes)
		case "area", "area_km2":
			s.area(v, cell, key == "area_km2")
		case "neighbors":
			s.neighbors(v, cell.Row(), neighbors, nodes)
		default:
			s.Other(key, v)
		}
	}
}

// squareRadius is about that of the Earth, in square kilometres. It is only the scale of a tolerance.
var squareRadius = judge.SizeOf(exact.Int(6371 * 6371))

func (s *voronoiJudge) area(v claim.Value, cell sphere.Cell, inKilometers bool) {
	switch area, err := cell.Area(s.Context); {
	case s.Fail(err):
	case inKilometers:
		s.Number(v, s.Computed(area.SquareKilometers()), 0, squareRadius)
	default:
		s.Area(v, s.Computed(area.Steradians()))
	}
}

// firstRows returns for each row the first that is at its place.
func (in Instance) firstRows(ctx context.Context) ([]int, error) {
	vectors, first := in.vectors(), make([]int, len(in))
	for _, rows := range audit.Groups(len(in), func(row int) vector { return vectors[row] }) {
		groups, err := in.equalAmong(ctx, rows)
		if err != nil {
			return first, err
		}
		for _, group := range groups {
			for _, row := range group {
				first[row] = group[0]
			}
		}
	}
	return first, nil
}

func (t Voronoi) dual(j *judge.Judge) diagram.Dual {
	first, err := t.firstRows(j.Context)
	j.Fail(err)
	d := diagram.Dual{First: first, Place: func(rows [3]int) []exact.Rat { return vectorOf(t.Instance[rows[0]].Point()).rats() }}
	for node := range t.Nodes() {
		d.Polygons = append(d.Polygons, node.Polygon())
	}
	return d
}

func (s *voronoiJudge) corners(v claim.Value, nodes []int) {
	items, sure := s.WithoutRepeats(slices.Collect(v.Items), len(nodes))
	if !sure {
		s.Skip("boundaries through split nodes")
	} else if s.Fails(v.IsList() && s.ring(items, len(nodes), func(item claim.Value, k int) bool { return s.Refers(item, &s.NodeList, nodes[k], judge.EitherWay) })) {
		s.Mismatch(v, fmt.Sprintf("the %d nodes round the cell, in order", len(nodes)))
	}
}

// neighbors may also have the sites that a split node makes so.
func (s *voronoiJudge) neighbors(v claim.Value, row int, want, nodes []int) {
	slices.Sort(want)
	got, _ := v.Rows(nil)
	all := slices.Clone(want)
	for _, other := range slices.Compact(got) {
		if other != row && !slices.Contains(want, other) && slices.ContainsFunc(nodes, func(node int) bool { return s.MaySplit(node) && slices.Contains(s.NodeSites(node), other) }) {
			all = append(all, other)
		}
	}
	slices.Sort(all)
	s.Rows(v, all)
}
