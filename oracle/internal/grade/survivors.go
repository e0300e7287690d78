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
		}
		for sites, n := range d.edges().Survivors {
			if len(sites) == 2 && !d.isFrail(sites...) && !d.Done() &&
				(slices.ContainsFunc(anchors[sites[0]], func(s survivor) bool { return d.leaves(s, sites) }) || d.isClear(sites)) {
				d.firmEdges = append(d.firmEdges, due{sites, d.atLeast(sites, n)})
			}
		}
	}
	for _, e := range d.firmEdges {
		if !yield(e.sites, e.n) {
			return
		}
	}
}

func (d *Diagram) isClear(pair []int) bool {
	p := d.Between(pair[0], pair[1])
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
