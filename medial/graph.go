package medial

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
)

// A graph is the axis of one polygon: its diagram without normals, and with the edges joined where just two meet.
type graph struct {
	*diagram
	polygon, firstNode int
	nodes              []int32 // vertices: the convex corners by row, and then the rest
	nodeOf             []int32 // by vertex, or none
	pieces             []int32 // half-edges, edge after edge
	ends               []int32 // by edge: where its pieces end
	largest            int32   // a vertex
}

func (d *diagram) destination(h int32) int32 { return d.halves[h^1].origin }

func (d *diagram) isOnAxis(h int32) bool {
	return d.halves[h].origin != d.destination(h) && !d.areJoined(d.halves[h].site, d.halves[h^1].site)
}

func newGraph(d *diagram) *graph {
	g := &graph{diagram: d, nodeOf: slices.Repeat([]int32{none}, len(d.vertices))}
	// Where two half-edges leave a vertex, either tells the other from their exclusive or.
	degree, both := make([]int32, len(d.vertices)), make([]int32, len(d.vertices))
	for h := range int32(len(d.halves)) {
		if v := d.halves[h].origin; d.isOnAxis(h) {
			degree[v], both[v] = degree[v]+1, both[v]^h
		}
	}
	var inner []int32
	for v, n := range degree {
		if d.vertices[v].point != none && n > 0 {
			g.nodes = append(g.nodes, int32(v))
		} else if n > 2 {
			inner = append(inner, int32(v))
		}
	}
	slices.SortFunc(g.nodes, func(a, b int32) int { return cmp.Compare(d.vertices[a].point, d.vertices[b].point) })
	g.nodes = append(g.nodes, inner...)
	for node, v := range g.nodes {
		g.nodeOf[v] = int32(node)
	}
	taken := make([]bool, len(d.halves)/2)
	for start := range int32(len(d.halves)) {
		if taken[start/2] || g.nodeOf[d.halves[start].origin] == none || !d.isOnAxis(start) {
			continue
		}
		for h := start; ; h = both[d.destination(h)] ^ h ^ 1 {
			if g.pieces, taken[h/2] = append(g.pieces, h), true; g.nodeOf[d.destination(h)] != none {
				break
			}
		}
		g.ends = append(g.ends, int32(len(g.pieces)))
	}
	return g
}

// findLargest looks only at nodes. Along an edge the radius has no maximum, unless it is constant up to a node.
func (g *graph) findLargest(k *kernel) error {
	least := math.Inf(-1)
	for _, v := range g.nodes {
		least = max(least, g.vertices[v].radius.Lo())
	}
	g.largest = none
	var best dd.Interval
	for _, v := range g.nodes {
		if g.vertices[v].point != none || g.vertices[v].radius.Hi() < least {
			continue
		}
		if err := k.job.Err(); err != nil {
			return err
		}
		radius := g.fineCircle(v).r
		sign, sure := radius.Sub(best).Sign()
		if !sure && g.largest != none {
			k.arena.Reset()
			sign = k.precise.circleOf(g.vertices[v].triple).r.Cmp(k.precise.circleOf(g.vertices[g.largest].triple).r)
		}
		if sign > 0 || g.largest == none {
			g.largest, best = v, radius
		}
	}
	if g.largest == none {
		return errBroken
	}
	return nil
}

// circleAt returns the circle of a vertex, in the frame.
func circleAt[N number[N]](g *geometry[N], v *vertex) (c circle[N]) {
	if v.point == none {
		return g.circleOf(v.triple)
	}
	c.x, c.y = g.point(g.pointSet, v.point)
	return c
}

func (d *diagram) fineCircle(v int32) circle[dd.Interval] {
	g := geometry[dd.Interval]{arithmetic: &inDD, shape: d.shape}
	if c := circleAt(&g, &d.vertices[v]); g.wasSure() {
		return c
	}
	c := circleAt(d.exactly(), &d.vertices[v])
	return circle[dd.Interval]{stage.AlgebraicDD(c.x), stage.AlgebraicDD(c.y), stage.AlgebraicDD(c.r)}
}

// exactly returns a geometry whose numbers may be kept and shared.
func (d *diagram) exactly() *geometry[exact.Algebraic] {
	return &geometry[exact.Algebraic]{arithmetic: &inAlgebraics, shape: d.shape}
}
