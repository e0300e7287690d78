package delaunay

import (
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// A siteIndex finds a site near a point, from which an exact walk is short. It decides nothing.
type siteIndex struct {
	tree   *kdtree.Tree
	points [][3]float64 // in the order of the tree
	sites  []int32      // in the order that the tree was given
}

func (t *Triangulation) indexSites() *siteIndex {
	index := &siteIndex{points: make([][3]float64, 0, t.counts.Sites), sites: make([]int32, 0, t.counts.Sites)}
	for site, at := range t.at {
		if !t.isHidden(int32(site)) {
			index.points, index.sites = append(index.points, [3]float64{at[0], at[1]}), append(index.sites, int32(site))
		}
	}
	index.tree = kdtree.SortPoints(index.points, 1)
	return index
}

func (index *siteIndex) near(p predicates.Point) int32 {
	x, y, node := p.X.Float64(), p.Y.Float64(), 1
	distance := func(lo, hi *[3]float64) float64 { return max(lo[0]-x, x-hi[0], lo[1]-y, y-hi[1]) }
	for boxes := index.tree.Nodes; !index.tree.IsLeaf(node); {
		if node *= 2; distance(&boxes[node+1].Lo, &boxes[node+1].Hi) < distance(&boxes[node].Lo, &boxes[node].Hi) {
			node++
		}
	}
	best, end := index.tree.Range(node)
	for i := best + 1; i < end; i++ {
		if at := index.points; distance(&at[i], &at[i]) < distance(&at[best], &at[best]) {
			best = i
		}
	}
	return index.sites[index.tree.Order[best]]
}

// Locate returns the rows whose cells hold p, ascending: one within a cell, two on an edge, and more at a node.
// The first call of this or LocateTriangle builds an index.
func (t *Triangulation) Locate(p predicates.Point) []int {
	if t.counts.Sites == 0 {
		return nil
	}
	p = t.frame.In(p)
	// A point outside a cell is beyond one of its edges, so some neighbour has less power.
	var room [16]int32
	site, ring := t.nearest().near(p), room[:0]
	for {
		best, tie, a := site, int32(none), t.inRats(site)
		ring = withoutInfinity(Cell{t, site}.appendRing(ring[:0]))
		for _, other := range ring {
			b := t.inRats(other)
			if sign := fartherSigns(predicates.Kernel{}, &a.x, &a.y, &a.weight, &b.x, &b.y, &b.weight, &p.X, &p.Y); sign < 0 {
				best, a = other, b
			} else if sign == 0 {
				tie = other
			}
		}
		switch {
		case best != site:
			site = best
		case tie == none:
			return []int{int(t.rows[site])}
		default:
			return t.rowsOnEdge(site, tie, p)
		}
	}
}

// rowsOnEdge is Locate for a point on the edge between two cells, which may be at an end.
func (t *Triangulation) rowsOnEdge(site, other int32, p predicates.Point) []int {
	h, a := t.leaving[site], t.inRats(site)
	for t.to(h) != other {
		h = t.turn(h)
	}
	for _, h := range [...]halfEdge{h, t.twin(h)} {
		if third := t.apex(h); third != infinity {
			if b := t.inRats(third); fartherSigns(predicates.Kernel{}, &a.x, &a.y, &a.weight, &b.x, &b.y, &b.weight, &p.X, &p.Y) == 0 {
				return Node{t, t.nodeOf[h.triangle()]}.Rows()
			}
		}
	}
	return t.ascendingRows([]int32{site, other})
}

// LocateTriangle returns the rows of a triangle that holds p, within it or on its boundary, as
// Triangles gives them. There is none outside the hull, or if all the sites are on one line.
func (t *Triangulation) LocateTriangle(p predicates.Point) (rows [3]int, ok bool) {
	if t.counts.Triangles == 0 {
		return rows, false
	}
	p = t.frame.In(p)
	found := t.walk(t.leaving[t.nearest().near(p)].triangle(), t.all(), func(a, b int32) bool {
		return predicates.Kernel{}.Orient2D(t.point(a), t.point(b), p) < 0
	})
	if t.triangles[found].isGhost() {
		return rows, false
	}
	return t.cornerRows(found), true
}

func (s *siteSet) point(site int32) predicates.Point {
	if s.rats != nil {
		return s.rats[site].point()
	}
	return Site{at: s.at[site]}.Point()
}
