package sites

import (
	"fmt"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/wavefront"
)

func (in Instance) audit(r *audit.Report, nodes audit.Nodes) {
	audit.AddGroups(r, "duplicate", len(in.Sites), func(row int) string { return fmt.Sprint(slices.Sorted(slices.Values(in.ends(row)))) })
	r.Crowded(nodes, nodes.Axes+1)
	r.Close("close-nodes", nodes, in.Frame().Size)
}

func (in Instance) ends(row int) []string {
	return []string{fmt.Sprint(in.Sites[row].Point()), fmt.Sprint(in.Sites[row].End())}
}

// auditCorners lists the ends that segments share. It returns a test for two rows among some that share one, for they always tie beyond it.
func (in Instance) auditCorners(r *audit.Report) (shareAnEnd func(rows []int) bool) {
	corners := map[int][]int{} // by row
	for corner, ends := range audit.Groups(2*len(in.Sites), func(end int) string { return in.ends(end / 2)[end%2] }) {
		var rows []int
		isCorner := false
		for _, end := range ends {
			rows, isCorner = append(rows, end/2), isCorner || !in.Sites[end/2].WithOffset(exact.Rat{}).IsPlain()
		}
		if rows = slices.Compact(rows); isCorner && len(rows) > 1 {
			r.Add("shared-end", rows...)
			for _, row := range rows {
				corners[row] = append(corners[row], corner)
			}
		}
	}
	return func(rows []int) bool {
		var all []int
		for _, row := range rows {
			all = append(all, corners[row]...)
		}
		slices.Sort(all)
		return len(all) > len(slices.Compact(all))
	}
}

// Combinatorics adds the rows of each part.
func (t Plane) Combinatorics(d *audit.Digest) {
	d.Add("hidden", t.Hidden()...)
	for node := range t.Nodes() {
		d.Add("node", node.Rows()...)
	}
	for h := range t.Edges() {
		d.Add("edge", h.Rows()...)
	}
	for face := range t.Faces() {
		d.Add("face", append([]int{face.Row()}, face.Rows()...)...)
	}
}

// Audit lists the degeneracies.
func (t Plane) Audit(r *audit.Report) error {
	nodes := slices.Collect(t.Nodes())
	t.audit(r, audit.Nodes{Len: len(nodes), Axes: 2, Place: func(i int) judge.Numbers { return place(nodes[i]) }, Rows: func(i int) []int { return nodes[i].Rows() }})
	shareAnEnd := t.auditCorners(r)
	for h := range t.Edges() {
		if rows := h.Rows(); (len(rows) > 2 || h.Row() == h.Twin().Row()) && !shareAnEnd(rows) {
			r.Add("tied-edge", rows...)
		}
	}
	for face := range t.Faces() {
		if rows := face.Rows(); len(rows) > 1 && !shareAnEnd(rows) {
			r.Add("tied-face", rows...)
		}
	}
	return t.findSimultaneous(r)
}

// findSimultaneous also finds the two mirrored nodes of three sites in a line, which is a degeneracy too.
func (t Plane) findSimultaneous(r *audit.Report) error {
	var time exact.Algebraic
	var together [][]int
	flush := func() {
		if len(together) > 1 {
			r.Add("simultaneous-events", slices.Concat(together...)...)
		}
		together = nil
	}
	for event, err := range t.Events(r.Context) {
		if err != nil {
			return err
		}
		if event.Kind != wavefront.ArcEvent || !event.OnWavefront {
			continue
		}
		if now := event.Place().Time; now.Cmp(time) != 0 {
			flush()
			time = now
		}
		together = append(together, event.Rows)
	}
	flush()
	return nil
}

// Combinatorics adds the rows of each part.
func (t Line) Combinatorics(d *audit.Digest) {
	d.Add("hidden", t.Hidden()...)
	for node := range t.Nodes() {
		d.Add("node", node.Rows...)
	}
	for row := range t.Faces() {
		d.Add("face", row)
	}
}

// Audit lists the degeneracies.
func (t Line) Audit(r *audit.Report) error {
	nodes := slices.Collect(t.Nodes())
	t.audit(r, audit.Nodes{Len: len(nodes), Axes: 1, Place: func(i int) judge.Numbers { return linePlace(nodes[i]) }, Rows: func(i int) []int { return nodes[i].Rows }})
	return nil
}
