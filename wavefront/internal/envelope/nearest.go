package envelope

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// index builds the k-d tree, with weights on its third axis, and puts the sites in its order.
func (d *Diagram) index(j *job.Job, sites []site) error {
	boxes := make([]kdtree.Box, len(sites))
	for i := range sites {
		s := &sites[i]
		boxes[i] = kdtree.BoxOf(s.start.x, s.start.y, s.w.Interval())
		end := kdtree.BoxOf(s.ends[1].x.Interval(), s.ends[1].y.Interval(), s.w.Interval())
		boxes[i].Include(&end)
	}
	d.tree, d.sites = kdtree.New(boxes, 2, j.Workers()), make([]site, len(sites))
	for i, from := range d.tree.Order {
		if err := j.Err(); err != nil {
			return err
		}
		d.sites[i] = sites[from]
	}
	d.offsets = kdtree.Fold(d.tree, func(i int) float64 { return d.sites[i].a.Interval().Hi() }, math.Max)
	d.fastest = kdtree.Fold(d.tree, func(i int) int32 { return int32(i) }, func(a, b int32) int32 {
		if d.sites[a].given.Weight.Cmp(d.sites[b].given.Weight) < 0 {
			return b
		}
		return a
	})
	return nil
}

// reaching calls visit, until it returns false, on every site that may reach a place by
// a time. The flag tells whether the site surely comes sooner. A reference, which may be nil,
// rules out more.
func (d *Diagram) reaching(e intervalEvent, ref *reference, visit func(site int32, sooner bool) bool) {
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
		if !going || !(reach >= 0) || kdtree.SurelyGreater(kdtree.Nearest(&at, box), reach*reach) {
			return false
		}
		return ref == nil || !isFar(reach, box.Hi[kdtree.X]-box.Lo[kdtree.X]+box.Hi[kdtree.Y]-box.Lo[kdtree.Y]) ||
			!ref.outruns(box, &d.sites[d.fastest[node]], d.offsets[node])
	}, func(from, to int) {
		for i := from; i < to && going; i++ {
			if kdtree.SurelyGreater(kdtree.Nearest(&at, &d.tree.Items[i]), reach*reach) {
				continue
			}
			if ref != nil && partsAmong(ref.on, int32(i)) != 0 {
				going = visit(int32(i), false)
				continue
			}
			sign, sure := d.sites[i].timeInterval(e.intervalVector).Sub(e.t).Sign()
			if !sure && ref != nil {
				sign = ref.latenessFilter(&d.sites[i])
			}
			if sign != 0 {
				(*stage.Stats)(d.kernel.Stats).ByFilter()
			}
			if sign <= 0 {
				going = visit(int32(i), sign < 0)
			}
		}
	})
}

// Locate returns the rows of the sites that reach a point first, ascending.
func (d *Diagram) Locate(p predicates.Point) (rows []int) {
	if len(d.sites) == 0 {
		return nil
	}
	at := vectorOf(d.plane.In(p))
	box := at.interval()
	// Any site's time bounds the search, and one nearby bounds it well.
	node, place := 1, kdtree.BoxOf(box.x, box.y, exact.Interval{})
	for !d.tree.IsLeaf(node) {
		if node *= 2; kdtree.Nearest(&place, &d.tree.Nodes[node+1]) < kdtree.Nearest(&place, &d.tree.Nodes[node]) {
			node++
		}
	}
	near, _ := d.tree.Range(node)
	var first number
	d.reaching(intervalEvent{box, d.sites[near].timeInterval(box)}, nil, func(i int32, _ bool) bool {
		s := d.site(i)
		if rows != nil && positive(s.timeInterval(box).Sub(first.Interval())) {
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
	s := d.site(i)
	d.reaching(intervalEvent{s.start, s.birth}, nil, func(k int32, _ bool) bool {
		other := d.site(k)
		if k == i || other.w.Cmp(s.w) < 0 {
			return true
		}
		birth := s.birthTime()
		start := other.time(s.ends[0]).Cmp(birth)
		covered = start <= 0 && (!s.segment || other.time(s.ends[1]).Cmp(birth) <= 0)
		if covered && start == 0 && !other.segment && other.row > s.row && other.w.Cmp(s.w) == 0 && other.a.Cmp(s.a) == 0 {
			covered = false // the first of identical sites stays
		}
		return !covered
	})
	return covered
}

func (s *site) birthTime() number { return s.a.Mul(inverse(s.w)).Neg() }
