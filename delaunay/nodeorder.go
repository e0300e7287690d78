package delaunay

import (
	"cmp"
	"context"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/radix"
	"github.com/unround/unround/internal/words"
)

// NodesByPower returns the nodes in exact order of Power, and equal ones in that of Float64. It is
// the order in which disks that grow from the sites reach them, and in which triangles join an alpha shape.
func (t *Triangulation) NodesByPower(ctx context.Context) ([]Node, error) {
	// Rounding is monotone, so the powers need an exact look only where they round alike.
	j, rounded := t.newJob(ctx), bulk.Of[uint64](len(t.nodes))
	if err := each(j, len(rounded), func(i int) { rounded[i] = sortable(Node{t, int32(i)}.roundPower()) }); err != nil || len(rounded) == 0 {
		return nil, err
	}
	keys, least := bulk.Of[uint64](len(rounded)), slices.Min(rounded)
	shift := max(bits.Len64(slices.Max(rounded)-least)-32, 0)
	for i, power := range rounded {
		keys[i] = (power-least)>>shift<<32 | uint64(i)
	}
	keys, _ = radix.SortByTop32(keys, bulk.Of[uint64](len(keys)))
	nodes := bulk.Of[Node](len(keys))
	err := j.For(len(keys), grain, func(chunk job.Chunk) error {
		// A chunk takes the runs of equal keys that start in it.
		from := chunk.From
		for 0 < from && from < chunk.To && keys[from]>>32 == keys[from-1]>>32 {
			from++
		}
		for to := from; from < chunk.To; from = to {
			for ; to < len(keys) && keys[to]>>32 == keys[from]>>32; to++ {
				nodes[to] = Node{t, int32(keys[to])}
			}
			if to-from > 1 {
				sortRun(j, nodes[from:to], rounded)
			}
		}
		return j.Err()
	})
	if err != nil {
		return nil, err
	}
	return nodes, nil
}

// sortable returns an integer with the order of a float.
func sortable(x float64) uint64 {
	if x < 0 {
		return ^math.Float64bits(x)
	}
	return math.Float64bits(x) | 1<<63
}

func (n Node) powerInDD() dd.Interval {
	sites := n.corners()
	ax, ay, aw := n.t.inDD(sites[0])
	bx, by, bw := n.t.inDD(sites[1])
	cx, cy, cw := n.t.inDD(sites[2])
	num, den := centerPowerDD(ax, ay, aw, bx, by, bw, cx, cy, cw)
	return num.Quo(den)
}

func (n Node) powerInWords(num, den *words.Dyadic) {
	var in [9]words.Dyadic
	n.t.inWords(&in, n.corners())
	centerPowerWords(num, den, &in[0], &in[1], &in[2], &in[3], &in[4], &in[5], &in[6], &in[7], &in[8])
}

// roundPower returns the float64 nearest to the node's power, in the frame's units.
func (n Node) roundPower() float64 {
	if power, sure := n.powerInDD().Round(); sure {
		return power
	}
	var surd words.Surd
	n.powerInWords(&surd.A, &surd.C)
	if power, sure := surd.Round(); sure {
		return power
	}
	return n.t.centerPower(n.corners()).Float64()
}

// A tiedNode has a power that rounds like that of others.
type tiedNode struct {
	Node
	power dd.Interval
	x, y  float64
}

func sortRun(j *job.Job, nodes []Node, rounded []uint64) {
	sortUnlessStopped(j, nodes, func(a, b Node) int { return cmp.Compare(rounded[a.index], rounded[b.index]) })
	for n := 0; len(nodes) > 0; nodes = nodes[n:] {
		for n = 1; n < len(nodes) && rounded[nodes[n].index] == rounded[nodes[0].index]; {
			n++
		}
		if n == 1 {
			continue
		}
		tied := make([]tiedNode, n)
		for i := 0; i < n && j.Err() == nil; i++ {
			tied[i] = tiedNode{Node: nodes[i], power: nodes[i].powerInDD()}
		}
		sortTied(j, tied, rand.NewPCG(uint64(n), 1))
		for i := range tied {
			nodes[i] = tied[i].Node
		}
	}
}

// sortTied is a quicksort in three parts. Most nodes equal their pivot, and so meet exact arithmetic only once.
func sortTied(j *job.Job, nodes []tiedNode, random *rand.PCG) {
	if len(nodes) < 2 || j.Err() != nil {
		return
	}
	compare := nodes[random.Uint64()%uint64(len(nodes))].asPivot()
	less, more := 0, len(nodes)
	for i := 0; i < more && j.Err() == nil; {
		switch order := compare(&nodes[i]); {
		case order < 0:
			nodes[i], nodes[less] = nodes[less], nodes[i]
			i, less = i+1, less+1
		case order > 0:
			more--
			nodes[i], nodes[more] = nodes[more], nodes[i]
		default:
			nodes[i].x, nodes[i].y = nodes[i].Float64()
			i++
		}
	}
	sortUnlessStopped(j, nodes[less:more], func(a, b tiedNode) int {
		return cmp.Or(cmp.Compare(a.x, b.x), cmp.Compare(a.y, b.y), cmp.Compare(a.index, b.index))
	})
	sortTied(j, nodes[:less], random)
	sortTied(j, nodes[more:], random)
}

// asPivot returns a function that gives the sign of a node's power less that of the pivot.
func (pivot tiedNode) asPivot() func(*tiedNode) int {
	var w struct{ pivotNum, pivotDen, num, den, left, right words.Dyadic }
	pivot.powerInWords(&w.pivotNum, &w.pivotDen)
	return func(n *tiedNode) int {
		if sign, sure := n.power.Sub(pivot.power).Sign(); sure || n.index == pivot.index {
			return sign
		}
		n.powerInWords(&w.num, &w.den)
		if sign, sure := w.num.Sub(w.left.Mul(&w.num, &w.pivotDen), w.right.Mul(&w.pivotNum, &w.den)).Sign(); sure {
			return sign
		}
		return n.t.centerPower(n.corners()).Cmp(n.t.centerPower(pivot.corners()))
	}
}
