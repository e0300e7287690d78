package places

import (
	"context"
	"slices"

	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/sphere"
)

// audit finds the places that are equal or opposite. Their nearest floats are so too, and then a solver decides.
func (in Instance) audit(r *audit.Report) error {
	vectors, distinct := in.vectors(), map[vector][]int{}
	for _, rows := range audit.Groups(len(in), func(row int) vector { return vectors[row] }) {
		groups, err := in.equalAmong(r.Context, rows)
		if err != nil {
			return err
		}
		for _, group := range groups {
			if distinct[vectors[rows[0]]] = append(distinct[vectors[rows[0]]], group[0]); len(group) > 1 {
				r.Add("duplicate", group...)
			}
		}
	}
	for v, rows := range distinct {
		for _, other := range distinct[v.antipode()] {
			for _, row := range rows {
				if row > other {
					continue
				}
				// The centres of two places fill an arc only if those are opposite.
				if c, err := sphere.SolveCap(r.Context, []sphere.Place{in[row], in[other]}, sphere.Options{Jobs: 1}); err != nil {
					return err
				} else if !c.Finite {
					r.Add("antipodes", row, other)
				}
			}
		}
	}
	return nil
}

// equalAmong groups some rows by place.
func (in Instance) equalAmong(ctx context.Context, rows []int) ([][]int, error) {
	if len(rows) == 1 {
		return [][]int{rows}, nil
	}
	places := make([]sphere.Place, len(rows))
	for i, row := range rows {
		places[i] = in[row]
	}
	d, err := sphere.Build(ctx, places, sphere.Options{Jobs: 1, MaxSize: len(places)})
	if err != nil {
		return nil, err
	}
	groups := audit.Groups(len(rows), func(i int) int { return d.Locate(places[i])[0] })
	for _, group := range groups {
		for k, i := range group {
			group[k] = rows[i]
		}
	}
	return groups, nil
}

// Combinatorics adds the rows of each node and edge.
func (t Voronoi) Combinatorics(d *audit.Digest) {
	d.Add("sites", t.Counts().Sites)
	for node := range t.Nodes() {
		d.Add("node", node.Rows()...)
	}
	for e := range t.Edges() {
		left, right := e.Sides()
		d.Add("edge", min(left, right), max(left, right))
	}
}

// Audit lists the degeneracies.
func (t Voronoi) Audit(r *audit.Report) error {
	all := slices.Collect(t.Nodes())
	nodes := audit.Nodes{Len: len(all), Axes: 3, Place: func(i int) judge.Numbers { return placeOf(all[i].Point()) }, Rows: func(i int) []int { return all[i].Rows() }}
	r.Crowded(nodes, 3)
	r.Close("close-nodes", nodes, judge.Unit.Size)
	return t.audit(r)
}

// Combinatorics adds the first rim, and whether it is the only one.
func (t Cap) Combinatorics(d *audit.Digest) {
	if d.Add("support", t.Centers[0].Support...); t.Finite && len(t.Centers) == 1 {
		d.Add("unique")
	}
}

// Audit lists the degeneracies.
func (t Cap) Audit(r *audit.Report) error {
	var rows []int
	for _, center := range t.Centers {
		if rows = append(rows, center.Support...); len(center.Support) > 3 {
			r.Add("crowded-rim", center.Support...)
		}
	}
	if !t.Finite || len(t.Centers) > 1 {
		r.Add("tied-optima", rows...)
	}
	return t.audit(r)
}

// Combinatorics adds whether there is a cover.
func (t Cover) Combinatorics(d *audit.Digest) {
	if t.Cover != nil {
		d.Add("coverable")
	}
}

// Audit lists the degeneracies.
func (t Cover) Audit(r *audit.Report) error {
	if t.Limit != nil {
		return t.audit(r)
	}
	if len(t.Support) > 3 {
		r.Add("crowded-rim", t.Support...)
	}
	rival, tied, err := t.Rival(r.Context, sphere.Options(r.Options))
	if err != nil {
		return err
	}
	if tied {
		r.Add("tied-optima", slices.Concat(t.Support, rival.Support)...)
	}
	return t.audit(r)
}
