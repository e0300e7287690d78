// Package diagram judges what all Voronoi diagrams share: nodes, the edges between them, and the cycles of
// edges round faces. Each kind adds its own fields. split.go has the rules for nodes that a claim has split.
package diagram

import (
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// An Edge has ascending sites, and −1 for an end that is no node.
type Edge struct {
	Sites    []int
	From, To int
}

// A Graph is a true diagram.
type Graph struct {
	Nodes, Edges int
	NodeSites    func(node int) []int // ascending
	Place        func(node int) judge.Numbers
	Edge         func(edge int) Edge
	// NodeField and EdgeField judge the kind's own fields, and report false for one that they do not know.
	NodeField func(key string, v claim.Value, node int) bool
	EdgeField func(key string, v claim.Value, edge int, reversed bool) bool
	// Way says which way a claimed edge must run, from the order of its sites. If nil, either will do.
	Way func(item claim.Value, edge int) judge.Way
	// Spell, if not nil, replaces Numbers.Spelt.
	Spell func(node int) (fields string, at []exact.Rat)
	// X, if not nil, replaces Judge.Near. It reads a claimed x, and says by how many tolerances that can be off.
	X func(item claim.Value) (x, slack float64, ok bool)
}

// A Diagram is a claim about a Graph.
type Diagram struct {
	*judge.Judge
	Graph
	NodeList, EdgeList judge.List
	answer             claim.Value
	crowds             []crowd
	crowdAt            map[int]int // by node
}

// New prepares to judge an answer.
func New(j *judge.Judge, g Graph, answer claim.Value) *Diagram {
	g.NodeSites, g.Place, g.Edge = judge.Memo(g.Nodes, g.NodeSites), judge.Memo(g.Nodes, g.Place), judge.Memo(g.Edges, g.Edge)
	d := &Diagram{Judge: j, Graph: g, answer: answer}
	d.NodeList = judge.List{Len: g.Nodes, Judge: d.node, Narrow: d.nodeFinder(), Describe: d.describeNode}
	d.EdgeList = judge.List{Len: g.Edges, Reversible: true, Judge: d.edge, Narrow: d.edgeFinder(), Describe: d.describeEdge}
	if j.SplitNodes {
		d.findCrowds()
	}
	return d
}

// MatchGraph judges the nodes and edges. It must come before any faces.
func (d *Diagram) MatchGraph() {
	before := d.Wrong
	d.Match(d.answer.Get("nodes"), &d.NodeList)
	d.Match(d.answer.Get("edges"), &d.EdgeList)
	if d.Wrong == before {
		d.judgeSplits()
		d.judgeDegrees()
	}
}

// MatchNodes is MatchGraph for a kind that lists no edges.
func (d *Diagram) MatchNodes() {
	before := d.Wrong
	if d.Match(d.answer.Get("nodes"), &d.NodeList); d.Wrong == before {
		d.judgeSplits()
	}
}

func (d *Diagram) node(item claim.Value, node int, _ bool) {
	if !d.Object(item) {
		return
	}
	for key, v := range item.Fields {
		switch {
		case key == "sites" && d.IsPart(v, node):
			d.Judged++
		case key == "sites":
			d.Rows(v, d.NodeSites(node))
		case !d.NodeField(key, v, node):
			d.Other(key, v)
		}
	}
}

func (d *Diagram) nodeFinder() func(claim.Value) ([]int, bool) {
	bySites := judge.Lazy(func() judge.Index[uint64] {
		return judge.NewIndex(d.Nodes, func(node int, add func(uint64)) { add(judge.Hash(d.NodeSites(node)...)) })
	})
	byX := judge.Lazy(func() judge.Index[float64] {
		return judge.NewIndex(d.Nodes, func(node int, add func(float64)) { add(d.Place(node).Near[0]) })
	})
	crowdsOf := d.crowdFinder(func(c int) int { return d.crowds[c].node })
	return func(item claim.Value) ([]int, bool) {
		sites := item.Get("sites")
		if hash, ok := judge.HashOf(sites); ok {
			return crowdsOf(sites, bySites().Find(hash)), true
		}
		if d.X == nil {
			return d.Near(byX(), item)
		}
		x, slack, ok := d.X(item)
		reach := slack * (d.Tolerance + 0x1p-50)
		return byX().Between(x-reach, x+reach), ok
	}
}

func (d *Diagram) describeNode(node int) (string, []exact.Rat) {
	spell := d.Spell
	if spell == nil {
		spell = func(node int) (string, []exact.Rat) { return d.Place(node).Spelt() }
	}
	fields, at := spell(node)
	return `{"sites":` + judge.SpellRows(d.NodeSites(node)) + "," + fields + "}", at
}

func (d *Diagram) edge(item claim.Value, edge int, reversed bool) {
	if !d.Object(item) {
		return
	}
	if edge >= d.Edges {
		d.diagonal(item, &d.crowds[edge-d.Edges])
		return
	}
	e := d.Edge(edge)
	if reversed {
		e.From, e.To = e.To, e.From
	}
	if d.Way != nil {
		if way := d.Way(item, edge); way != judge.EitherWay && reversed != (way == judge.OtherWay) && !d.Quiet() {
			d.Differ("%s runs the wrong way: its first site must be on its left", item)
		}
	}
	for key, v := range item.Fields {
		if d.Hopeless() {
			return
		}
		switch key {
		case "sites":
			d.Rows(v, e.Sites)
		case "from":
			d.end(item, v, e.From)
		case "to":
			d.end(item, v, e.To)
		default:
			if !d.EdgeField(key, v, edge, reversed) {
				d.Other(key, v)
			}
		}
	}
}

// end judges one end of an edge.
func (d *Diagram) end(edge, v claim.Value, node int) {
	if !d.Fails(d.Refers(v, &d.NodeList, node, judge.EitherWay) && d.partHas(v, edge.Get("sites"), node)) {
		return
	}
	want := "null"
	if node >= 0 {
		want, _ = d.describeNode(node)
	}
	d.Differ("%s has the wrong ends: %s is %s, but should stand for %s", edge, v, v.Brief(), want)
}

func (d *Diagram) edgeFinder() func(claim.Value) ([]int, bool) {
	bySites := judge.Lazy(func() judge.Index[uint64] {
		return judge.NewIndex(d.Edges, func(edge int, add func(uint64)) { add(judge.Hash(d.Edge(edge).Sites...)) })
	})
	byNode := judge.Lazy(func() judge.Index[int] {
		return judge.NewIndex(d.EdgeList.Len, func(edge int, add func(int)) {
			if edge >= d.Edges {
				add(d.crowds[edge-d.Edges].node)
				return
			}
			add(d.Edge(edge).From)
			add(d.Edge(edge).To)
		})
	})
	crowdsOf := d.crowdFinder(func(c int) int { return d.Edges + c })
	return func(item claim.Value) (edges []int, ok bool) {
		sites := item.Get("sites")
		if hash, ok := judge.HashOf(sites); ok {
			return crowdsOf(sites, bySites().Find(hash)), true
		}
		for _, key := range []string{"from", "to"} {
			if nodes, ok := d.NodeList.Wants(item.Get(key)); ok {
				for _, node := range nodes {
					edges = append(edges, byNode().Find(node)...)
				}
				slices.Sort(edges)
				return slices.Compact(edges), true
			}
		}
		return nil, false
	}
}

func (d *Diagram) describeEdge(edge int) (text string, at []exact.Rat) {
	e := d.Edge(edge)
	if node := max(e.From, e.To); node >= 0 {
		_, at = d.describeNode(node)
	}
	return `{"sites":` + judge.SpellRows(e.Sites) + "}", at
}

// judgeDegrees counts the ends at each claimed node, which tells even where nodes cannot be told apart.
func (d *Diagram) judgeDegrees() {
	edges := d.answer.Get("edges")
	if edges.Len() != d.Edges || d.crowds != nil {
		return
	}
	got, want := make([]int, d.Nodes), make([]int, d.Nodes)
	for item := range edges.Items {
		for _, end := range []claim.Value{item.Get("from"), item.Get("to")} {
			if node, ok := end.Int(); ok && 0 <= node && node < d.Nodes {
				got[node]++
			} else if !end.IsNull() {
				return
			}
		}
	}
	for edge := range d.Edges {
		for _, node := range []int{d.Edge(edge).From, d.Edge(edge).To} {
			if node >= 0 {
				want[node]++
			}
		}
	}
	slices.Sort(got)
	if slices.Sort(want); !slices.Equal(got, want) {
		d.Differ("the numbers of edges at the nodes are %s, but should be %s", judge.SpellRows(got), judge.SpellRows(want))
	}
}

// A Side is an edge as a face's boundary has it.
type Side struct {
	Edge     int
	Reversed bool
}

// Boundary judges a cycle of sides, from any start.
func (d *Diagram) Boundary(v claim.Value, sides []Side) {
	items := slices.Collect(v.Items)
	if len(items) > len(sides) && d.crowds != nil {
		var sure bool
		if items, sure = d.withoutDiagonals(items); !sure {
			d.Skip("boundaries through split nodes")
			return
		}
	}
	if d.Fails(v.IsList() && d.Cycle(items, len(sides), func(item claim.Value, k int) bool { return d.side(item, sides[k]) })) {
		pairs := ""
		for _, side := range sides[:min(len(sides), 20)] {
			pairs += " " + judge.SpellRows(d.Edge(side.Edge).Sites)
		}
		d.Mismatch(v, fmt.Sprintf("%d edges with the face on their left, between the sites%s", len(sides), pairs))
	}
}

func (d *Diagram) side(item claim.Value, want Side) bool {
	way := judge.EitherWay
	for key, v := range item.Fields {
		if key == "reversed" {
			reversed, ok := v.Bool()
			if way = judge.SameWay; !ok {
				return false
			} else if reversed != want.Reversed {
				way = judge.OtherWay
			}
		} else if key != "edge" {
			d.Other(key, v)
		}
	}
	edge := item.Get("edge")
	return item.IsObject() && (!edge.Present() || d.Refers(edge, &d.EdgeList, want.Edge, way))
}

// Holes judges a list of cycles.
func (d *Diagram) Holes(v claim.Value, holes [][]Side) {
	byEdge := ByEdge(len(holes), func(hole int) []Side { return holes[hole] })
	d.Match(v, &judge.List{
		Len:    len(holes),
		Judge:  func(item claim.Value, hole int, _ bool) { d.Boundary(item, holes[hole]) },
		Narrow: func(item claim.Value) ([]int, bool) { return d.ByFirstEdge(item, byEdge) },
		Describe: func(hole int) (string, []exact.Rat) {
			text, at := d.describeEdge(holes[hole][0].Edge)
			return "the hole with the edge " + text, at
		},
	})
}

// ByEdge indexes n cycles when that is first needed.
func ByEdge(n int, cycle func(i int) []Side) func() judge.Index[int] {
	return judge.Lazy(func() judge.Index[int] {
		return judge.NewIndex(n, func(i int, add func(int)) {
			for _, side := range cycle(i) {
				add(side.Edge)
			}
		})
	})
}

// ByFirstEdge looks a claimed cycle up in an index by edge.
func (d *Diagram) ByFirstEdge(cycle claim.Value, index func() judge.Index[int]) (wants []int, ok bool) {
	for side := range cycle.Items {
		edges, ok := d.EdgeList.Wants(side.Get("edge"))
		if !ok || len(edges) > 0 && edges[len(edges)-1] >= d.Edges {
			continue
		}
		for _, edge := range edges {
			wants = append(wants, index().Find(edge)...)
		}
		slices.Sort(wants)
		return slices.Compact(wants), true
	}
	return nil, false
}
