package envelope

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/predicates"
)

// index builds the k-d tree, with weights on its third axis, and puts the sites in its order.
func (d *Diagram) index(sites []site, workers int) {
	boxes := make([]kdtree.Box, len(sites))
	for i := range sites {
		s := &sites[i]
		boxes[i] = kdtree.BoxOf(s.start.x, s.start.y, s.w.Interval())
		end := kdtree.BoxOf(s.ends[1].x.Interval(), s.ends[1].y.Interval(), s.w.Interval())
		boxes[i].Include(&end)
	}
	d.tree, d.sites = kdtree.New(boxes, 2, workers), make([]site, len(sites))
	for i, from := range d.tree.Order {
		d.sites[i] = sites[from]
	}
	d.offsets = kdtree.Fold(d.tree, func(i int) float64 { return d.sites[i].a.Interval().Hi() }, math.Max)
}

// reaching calls visit, until it returns false, on every site that may reach a place by
// a time. The flag tells whether the site surely comes sooner.
func (d *Diagram) reaching(e roughEvent, visit func(site int32, sooner bool) bool) {
	at, going := kdtree.BoxOf(e.x, e.y, e.t), true
	latest := at.Hi[kdtree.Z]
	var reach float64 // of any site under the node entered last
	d.tree.Search(func(node int) bool {
		box := &d.tree.Nodes[node]
		weight := box.Hi[kdtree.Z]
		if latest < 0 {
			weight = box.Lo[kdtree.Z]
		}
		reach = exact.Exactly(weight).Mul(exact.Exactly(latest)).Add(exact.Exactly(d.offsets[node])).Hi()
		return going && reach >= 0 && !kdtree.SurelyGreater(kdtree.Nearest(&at, box), reach*reach)
	}, func(from, to int) {
		for i := from; i < to && going; i++ {
			if kdtree.SurelyGreater(kdtree.Nearest(&at, &d.tree.Items[i]), reach*reach) {
				continue
			}
			if sign, _ := d.sites[i].roughTime(e.roughVector).Sub(e.t).Sign(); sign <= 0 {
				going = visit(int32(i), sign < 0)
			}
		}
	})
}

// tiesAt returns all the surfaces that hold at an event, ascending, or nil if a site comes
// sooner or one of the given surfaces does not hold. The event must satisfy their equations.
func (d *Diagram) tiesAt(e event, on []surface) []surface {
	if ties, beaten := d.surfacesAt(e, on); !beaten {
		return ties
	}
	return nil
}

// surfacesAt is tiesAt, except that once it has paid to prove a tie it goes on past a site that
// is sooner by a hair, so that the caller can remember the whole tie.
func (d *Diagram) surfacesAt(e event, on []surface) (ties []surface, beaten bool) {
	box := e.rough()
	for _, f := range on {
		if !d.sites[f.site()].partsNear(box.roughVector, 0).has(f.part()) {
			return nil, false
		}
	}
	rivals, proved := make([]int32, 0, 8), false
	d.reaching(box, func(site int32, sooner bool) bool {
		rivals, beaten = append(rivals, site), sooner
		return !sooner
	})
	if beaten {
		return nil, true
	}
	ties = make([]surface, 0, len(on))
	for _, i := range rivals {
		var known parts
		for _, f := range on {
			if f.site() == i {
				known |= 1 << f.part()
			}
		}
		holding, lateness := d.sites[i].compare(e, known)
		if beaten = beaten || lateness < 0; beaten && !proved || holding&known != known {
			return nil, beaten
		}
		if lateness == 0 {
			ties, proved = holding.appendTo(ties, i), proved || known == 0
		}
	}
	for _, f := range on {
		if !slices.Contains(ties, f) {
			return nil, beaten
		}
	}
	return ties, beaten
}

// compare returns the parts that hold at an event's place, and the sign of the site's time
// there less the event's. It spares the tests that the known equations settle.
func (s *site) compare(e event, known parts) (holding parts, lateness int) {
	if holding = s.partsNear(e.vector.rough(), 0); holding&(holding-1) != 0 {
		var signs [3]int
		for i, border := range [...]surface{startWall, endWall, spine} {
			if !known.has(border) && (border != spine || signs[0] >= 0 && signs[1] <= 0) {
				signs[i] = s.normal(border).dot(e.sub(s.anchor(border))).Sign()
			}
		}
		holding = partsAt(signs[0], signs[1], signs[2])
	}
	if known.has(spine) {
		return holding, 0
	}
	if known != 0 && positive(e.t.Interval().Sub(s.birth)) {
		return holding, 0
	}
	r := s.radius(e.t)
	switch {
	case r.Sign() < 0:
		return holding, 1
	case known != 0:
		return holding, 0
	}
	for _, side := range [...]surface{leftSide, rightSide} {
		if holding.has(side) {
			return holding, s.normal(side).dot(e.sub(s.ends[0])).Cmp(r.Mul(s.length))
		}
	}
	from := e.sub(s.ends[0])
	if holding.has(endCone) {
		from = e.sub(s.ends[1])
	}
	return holding, from.dot(from).Cmp(r.Mul(r))
}

// Locate returns the rows of the sites that reach a point first, ascending.
func (d *Diagram) Locate(p predicates.Point) (rows []int) {
	if len(d.sites) == 0 {
		return nil
	}
	at := vectorOf(d.plane.In(p))
	box := at.rough()
	// Any site's time bounds the search, and one nearby bounds it well.
	node, place := 1, kdtree.BoxOf(box.x, box.y, exact.Interval{})
	for !d.tree.IsLeaf(node) {
		if node *= 2; kdtree.Nearest(&place, &d.tree.Nodes[node+1]) < kdtree.Nearest(&place, &d.tree.Nodes[node]) {
			node++
		}
	}
	near, _ := d.tree.Range(node)
	var first number
	d.reaching(roughEvent{box, d.sites[near].roughTime(box)}, func(i int32, _ bool) bool {
		s := &d.sites[i]
		if rows != nil && positive(s.roughTime(box).Sub(first.Interval())) {
			return true
		}
		t, order := s.time(at), -1
		if rows != nil {
			order = t.Cmp(first)
		}
		if order < 0 {
			first, rows = t, rows[:0]
		}
		if order <= 0 {
			rows = append(rows, s.row)
		}
		return true
	})
	slices.Sort(rows)
	return rows
}

// covered reports whether another site is as fast as site i and reaches both its ends by
// its birth. By convexity it then reaches every point no later.
func (d *Diagram) covered(i int32) (covered bool) {
	s := &d.sites[i]
	d.reaching(roughEvent{s.start, s.birth}, func(k int32, _ bool) bool {
		other := &d.sites[k]
		if k == i || other.w.Cmp(s.w) < 0 {
			return true
		}
		birth := s.birthTime()
		start := other.time(s.ends[0]).Cmp(birth)
		covered = start <= 0 && (!s.segment || other.time(s.ends[1]).Cmp(birth) <= 0)
		if covered && start == 0 && other.row > s.row && other.w.Cmp(s.w) == 0 && other.a.Cmp(s.a) == 0 {
			covered = false // the first of identical sites stays
		}
		return !covered
	})
	return covered
}

func (s *site) birthTime() number { return s.a.Mul(inverse(s.w)).Neg() }
