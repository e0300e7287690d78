package segments

import (
	"context"
	"fmt"
	"iter"
	"slices"

	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/stabbing"
)

// Combinatorics adds the classes.
func (t Stab) Combinatorics(d *audit.Digest) {
	for class := range t.Classes() {
		d.Add(class.Inside())
	}
}

// Audit also names the rows with an end on the first two of the smallest circles, and of the largest.
func (t Stab) Audit(r *audit.Report) error {
	for _, extremes := range []iter.Seq[stabbing.Extreme]{t.Minima(), t.Maxima()} {
		tied := slices.Collect(extremes)
		if len(tied) < 2 {
			continue
		}
		var rows []int
		for site := range 2 * len(t.Instance) {
			if slices.ContainsFunc(tied[:2], func(e stabbing.Extreme) bool {
				return judge.SquaredDistance(t.end(site), e.Center).Cmp(e.SquaredRadius) == 0
			}) {
				rows = append(rows, site/2)
			}
		}
		r.Add("tied-optima", rows...)
	}
	return t.audit(r)
}

// Combinatorics adds the sites of each part.
func (t Diagram) Combinatorics(d *audit.Digest) {
	for node := range t.Nodes() {
		d.Add("node", node.Sites()...)
	}
	for h := range t.Edges() {
		d.Add("edge", h.Sites()...)
	}
	for face := range t.Faces() {
		d.Add("face", face.Sites()...)
	}
}

// Audit lists the degeneracies.
func (t Diagram) Audit(r *audit.Report) error {
	nodes := slices.Collect(t.Nodes())
	r.Close("close-nodes", audit.Nodes{
		Len: len(nodes), Axes: 2,
		Place: func(i int) judge.Numbers { return placeOf(nodes[i]) },
		Rows:  func(i int) []int { return rowsOf(nodes[i].Sites()) },
	}, t.Frame().Size)
	return t.audit(r)
}

func rowsOf(sites []int) []int {
	rows := make([]int, len(sites))
	for i, site := range sites {
		rows[i] = site / 2
	}
	return rows
}

// mostForTriples bounds the places of ends among which every triple is tried.
const mostForTriples = 100

func (in Instance) audit(r *audit.Report) error {
	sitesAt := audit.Groups(2*len(in), func(site int) string { return fmt.Sprint(in.end(site)) })
	placeOf := make([]int, 2*len(in))
	for place, sites := range sitesAt {
		for _, site := range sites {
			placeOf[site] = place
		}
		if sites[0]/2 != sites[len(sites)-1]/2 {
			r.Add("shared-end", rowsOf(sites)...)
		}
	}
	for row := range in {
		if placeOf[2*row] == placeOf[2*row+1] {
			r.Add("zero-length", row)
		}
	}
	audit.AddGroups(r, "duplicate", len(in), func(row int) [2]int {
		return [2]int{min(placeOf[2*row], placeOf[2*row+1]), max(placeOf[2*row], placeOf[2*row+1])}
	})
	if len(sitesAt) > mostForTriples {
		r.Notes = append(r.Notes, fmt.Sprintf("With more than %d ends, collinear ones are not looked for, and cocircular ones only at the diagrams' nodes.", mostForTriples))
		return in.findCocircularNodes(r, placeOf)
	}
	in.findAlignments(r, sitesAt)
	return nil
}

func (in Instance) findCocircularNodes(r *audit.Report, placeOf []int) error {
	for _, build := range []func(context.Context, []stabbing.Segment, stabbing.Options) (*stabbing.Diagram, error){stabbing.BuildHausdorff, stabbing.BuildFarthestColor} {
		d, err := build(r.Context, in, stabbing.Options(r.Options))
		if err != nil {
			return err
		}
		for node := range d.Nodes() {
			if sites := node.Sites(); len(sites) > 3 && len(audit.Groups(len(sites), func(i int) int { return placeOf[sites[i]] })) > 3 {
				r.Add("cocircular-ends", rowsOf(sites)...)
			}
		}
	}
	return nil
}

// findAlignments reports each line or circle from its first two places. Seen from those, the
// other places on it share the cotangent of their angle.
func (in Instance) findAlignments(r *audit.Report, sitesAt [][]int) {
	for i := range sitesAt {
		for k := i + 1; k < len(sitesAt) && r.Context.Err() == nil; k++ {
			p, q, sets := in.end(sitesAt[i][0]), in.end(sitesAt[k][0]), map[string][]int{}
			for m := range sitesAt {
				s := in.end(sitesAt[m][0])
				ux, uy, vx, vy, key := p.X.Sub(s.X), p.Y.Sub(s.Y), q.X.Sub(s.X), q.Y.Sub(s.Y), "line"
				if cotangent, err := ux.Mul(vx).Add(uy.Mul(vy)).Quo(ux.Mul(vy).Sub(uy.Mul(vx))); err == nil {
					key = cotangent.String()
				}
				if m != i && m != k {
					sets[key] = append(sets[key], m)
				}
			}
			for key, set := range sets {
				if set[0] < k || key != "line" && len(set) < 2 {
					continue
				}
				sites := slices.Concat(sitesAt[i], sitesAt[k])
				for _, m := range set {
					sites = append(sites, sitesAt[m]...)
				}
				r.Add(map[bool]string{true: "collinear-ends", false: "cocircular-ends"}[key == "line"], rowsOf(sites)...)
			}
		}
	}
}
