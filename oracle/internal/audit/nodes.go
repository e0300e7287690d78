package audit

import (
	"cmp"
	"slices"

	"github.com/unround/unround/internal/portable"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// Nodes are the distinct points of an answer.
type Nodes struct {
	Len, Axes int
	Place     func(node int) judge.Numbers
	Rows      func(node int) []int
}

// Crowded records the nodes that have more rows than is usual.
func (r *Report) Crowded(nodes Nodes, usual int) {
	for i := range nodes.Len {
		if rows := nodes.Rows(i); len(rows) > usual {
			r.Add("crowded-node", rows...)
		}
	}
}

// Close records each node that all but coincides with the next one along a slanted sweep.
func (r *Report) Close(kind string, nodes Nodes, size judge.Size) {
	at, along, order := make([][3]float64, nodes.Len), make([]float64, nodes.Len), make([]int, nodes.Len)
	for i := 0; i < nodes.Len && r.Context.Err() == nil; i++ {
		place := nodes.Place(i)
		for axis := range nodes.Axes {
			at[i][axis] = place.Share(axis, size)
		}
		along[i], order[i] = float64(0.61*at[i][0])+float64(0.53*at[i][1])+float64(0.47*at[i][2]), i
	}
	slices.SortStableFunc(order, func(p, q int) int { return cmp.Compare(along[p], along[q]) })
	for k, p := range order {
		for _, q := range order[k+1:] {
			if !(along[q]-along[p] <= NearMargin) || r.Context.Err() != nil {
				break
			}
			if portable.Length(at[p][0]-at[q][0], at[p][1]-at[q][1], at[p][2]-at[q][2]) > NearMargin {
				continue
			}
			// Far from the instance, floats may be equal though the nodes are not close.
			if margin := nodes.distance(p, q, size); margin <= NearMargin {
				r.AddNear(kind, margin, slices.Concat(nodes.Rows(p), nodes.Rows(q))...)
			}
			break
		}
	}
}

// distance takes more digits until they part the nodes, or the share is too small for float64.
func (nodes Nodes) distance(p, q int, size judge.Size) (share float64) {
	first, second := nodes.Place(p), nodes.Place(q)
	for digits := 40; share == 0 && digits <= 400; digits *= 10 {
		for axis := range nodes.Axes {
			x, _ := claim.ParseLong(first.Exact(axis).Decimal(digits))
			y, _ := claim.ParseLong(second.Exact(axis).Decimal(digits))
			if gap, err := x.Sub(y).Quo(size.Rat); err == nil {
				share = portable.Length(share, gap.Float64())
			}
		}
	}
	return share
}
