package grade

import (
	"slices"
)

// A due is an item that survives, with how many of it do.
type due struct {
	sites []int
	n     int
}

// survivingEdges wants more than the census does. An edge may be in every nearby diagram and yet vanish at a tie, as
// when it goes off to infinity. So it must end at a node that survives, or have a point that no third site is near to owning.
func (d *Diagram) survivingEdges(yield func(sites []int, due int) bool) {
	if d.firmEdges == nil {
		d.firmEdges = []due{}
		anchors := map[int][]survivor{}
		for _, s := range d.survivingNodes() {
			for _, site := range s.sites {
				anchors[site] = append(anchors[site], s)
			}
			d.countEnds(s)
		}
		for sites, n := range d.edges().Survivors {
			if len(sites) == 2 && !d.isFrail(sites...) && !d.Done() &&
				(slices.ContainsFunc(anchors[sites[0]], func(s survivor) bool { return d.leaves(s, sites) }) || d.hasClearPoint(sites)) {
				// However near-ties elsewhere join them, an edge has only two ends.
				d.firmEdges = append(d.firmEdges, due{sites, max(d.atLeast(sites, n), (d.firmEnds.Of(sites)+1)/2)})
			}
		}
	}
	for _, e := range d.firmEdges {
		if !yield(e.sites, e.n) {
			return
		}
	}
}

// countEnds counts the three edges that end at a node, if no move changes that.
func (d *Diagram) countEnds(s survivor) {
	if !s.first || len(s.Sites) != 3 || len(s.sites) != 3 || slices.ContainsFunc(s.Sites, d.Has) || !d.staysWhole(s.Node) {
		return
	}
	for _, pair := range [][]int{s.sites[:2], s.sites[1:], {s.sites[0], s.sites[2]}} {
		if d.leaves(s, pair) {
			d.firmEnds.Add(pair)
		}
	}
}

// hasClearPoint tries the point between two sites, and the middle of their edge.
func (d *Diagram) hasClearPoint(pair []int) bool {
	if d.isClear(d.Between(pair[0], pair[1]), pair) {
		return true
	}
	var ends []Vec
	for _, node := range d.index(0).with[pair[0]] {
		if d.Halfway != nil && subset(pair, d.Merge(node.Sites)) {
			ends = append(ends, node.At)
		}
	}
	return len(ends) > 1 && d.isClear(d.Halfway(ends[0], ends[len(ends)-1]), pair)
}

func (d *Diagram) isClear(p Vec, pair []int) bool {
	owner := d.Owner(p)
	for site, first := range d.First {
		if tied := d.Gap(p, site, owner) <= d.Wide(); tied != slices.Contains(pair, first) {
			return false
		}
	}
	return d.HasWedge == nil || d.HasWedge(p, pair[0]) && d.HasWedge(p, pair[1])
}

// survivingFaces likewise must be all there is, or have an edge or a node that survives.
func (d *Diagram) survivingFaces(yield func(sites []int, due int) bool) {
	held := map[int]bool{}
	for sites := range d.survivingEdges {
		held[sites[0]], held[sites[1]] = true, true
	}
	for _, s := range d.survivingNodes() {
		for _, site := range s.sites {
			held[site] = true
		}
	}
	for sites, due := range d.faces().Survivors {
		if (held[sites[0]] || d.Between == nil || len(d.Sketches[0].Faces) == 1) && !d.isFrail(sites...) && !yield(sites, d.atLeast(sites, due)) {
			return
		}
	}
}

func (d *Diagram) rangeOf(c *Census, survivors func(func([]int, int) bool)) Range {
	r := Range{0, c.Most + 2*d.Restless}
	if d.Convex {
		r.Most = min(r.Most, max(3*len(d.First)-6, 3))
	}
	for _, due := range survivors {
		r.Least += due
	}
	return r
}

// SiteRange says how many sites may have a face.
func (d *Diagram) SiteRange() (r Range) {
	for range d.survivingFaces {
		r.Least++
	}
	for site := range d.First {
		if d.Apart([]int{site}) <= d.Wide() {
			r.Most++
		}
	}
	return r
}
