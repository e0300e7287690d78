package wavefront

import (
	"math"

	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

func (s *siteSet) locate(p predicates.Point) []int {
	return s.rowsOf(s.nearest(queryPoint(s.plane.In(p))))
}

// nearest returns the sites that reach a meeting point first.
func (s *siteSet) nearest(at *meetingPoint) (sites []int32) {
	if len(s.exact) == 0 {
		return nil
	}
	place, soonest := at.box(), math.Inf(1)
	// Bounds on the squared time. A squared distance is within 6 roundoffs, and the
	// two quotients add 2; floor covers underflow, in them or in the distance.
	earliest := func(b *kdtree.Box) float64 {
		distance := min(kdtree.Nearest(&place, b), math.MaxFloat64)
		return min((float64(distance*(1-margin))-floor)/b.Hi[kdtree.Z]/b.Hi[kdtree.Z], math.MaxFloat64/2) - floor
	}
	latest := func(b *kdtree.Box) float64 {
		weight := max(b.Lo[kdtree.Z], 0)
		return (float64(kdtree.Farthest(&place, b)*(1+margin))+floor)/weight/weight + floor
	}
	var candidates []int32
	var visit func(node int)
	visit = func(node int) {
		if !s.tree.IsLeaf(node) {
			children, bounds := [2]int{2 * node, 2*node + 1}, [2]float64{earliest(&s.tree.Nodes[2*node]), earliest(&s.tree.Nodes[2*node+1])}
			first := 0
			if bounds[1] < bounds[0] {
				first = 1
			}
			for _, i := range [...]int{first, 1 - first} {
				if bounds[i] <= soonest {
					visit(children[i])
				}
			}
			return
		}
		from, to := s.tree.Range(node)
		for site := from; site < to; site++ {
			if box := &s.tree.Items[site]; earliest(box) <= soonest {
				candidates, soonest = append(candidates, int32(site)), min(soonest, latest(box))
			}
		}
	}
	visit(1)
	for _, site := range candidates {
		if earliest(&s.tree.Items[site]) > soonest {
			continue
		}
		order := 0
		if sites != nil {
			order = at.sign(&arrivals, &s.exact[site], &s.exact[sites[0]], &s.exact[site])
		}
		if order < 0 {
			sites = sites[:0]
		}
		if order <= 0 {
			sites = append(sites, site)
		}
	}
	return sites
}
