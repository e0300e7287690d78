package outlines

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/planar"
	"github.com/unround/unround/predicates"
)

// Combinatorics adds the sites of each piece, and of each stretch of the offset with those of the next.
func (t Axis) Combinatorics(d *audit.Digest) {
	d.Add("counts", t.Counts().Nodes, t.Counts().Edges)
	for edge := range t.Edges() {
		for _, piece := range edge.Pieces() {
			left, right := piece.Sites()
			d.Add("piece", slices.MinFunc([][]int{{left.From, left.To, right.From, right.To}, {right.From, right.To, left.From, left.To}}, slices.Compare)...)
		}
	}
	for _, loop := range t.loops {
		for i, s := range loop.Stretches {
			next := loop.Stretches[(i+1)%len(loop.Stretches)].Site()
			d.Add("stretch", s.Site().From, s.Site().To, next.From, next.To)
		}
	}
}

// Audit lists the degeneracies.
func (t Axis) Audit(r *audit.Report) error {
	s := t.newShore(planar.ChartOf(t.Frame()))
	t.auditCorners(r, s)
	rows, degrees := make([][]int, t.Counts().Nodes), make([]int, t.Counts().Nodes)
	for edge := range t.Edges() {
		pieces := edge.Pieces()
		for k, node := range [...]medial.Node{edge.From(), edge.To()} {
			rows[node.Index()] = append(rows[node.Index()], pieceRows(pieces[k*(len(pieces)-1)])...)
			degrees[node.Index()]++
		}
		for _, piece := range pieces {
			if left, right := piece.Sites(); !left.IsCorner() && !right.IsCorner() && t.turn(left.From, left.To, right.From, right.To) == 0 {
				r.Add("parallel-sides", pieceRows(piece)...)
			}
		}
	}
	for edge := range t.Edges() {
		if r.Context.Err() != nil {
			return r.Context.Err()
		}
		from, to := edge.From(), edge.To()
		if gap := s.Numbers(circleNumbers(from.Circle)).To(s.Numbers(circleNumbers(to.Circle))) / s.Size; gap <= audit.NearMargin && from != to {
			r.AddNear("close-nodes", max(gap, 0x1p-53), slices.Concat(rows[from.Index()], rows[to.Index()])...)
		}
	}
	var tied []int
	_, _, largest := t.Largest().Exact()
	nearest := largest.Float64()
	for node := range t.Nodes() {
		if degrees[node.Index()] > 3 {
			r.Add("crowded-node", rows[node.Index()]...)
		}
		if _, _, radius := node.Float64(); radius == nearest && node != t.Largest() && r.Context.Err() == nil {
			if _, _, radius := node.Exact(); radius.Cmp(largest) == 0 {
				tied = append(tied, rows[node.Index()]...)
			}
		}
	}
	if tied != nil {
		r.Add("tied-optima", append(tied, rows[t.Largest().Index()]...)...)
	}
	return nil
}

func pieceRows(p medial.Piece) []int {
	left, right := p.Sites()
	return []int{left.From, left.To, right.From, right.To}
}

func (t Axis) cross(a, b, c, d int) exact.Rat {
	step := func(from, to int) predicates.Point {
		return predicates.Point{X: t.corners[to].X.Sub(t.corners[from].X), Y: t.corners[to].Y.Sub(t.corners[from].Y)}
	}
	u, v := step(a, b), step(c, d)
	return u.X.Mul(v.Y).Sub(u.Y.Mul(v.X))
}

func (t Axis) turn(a, b, c, d int) int { return t.cross(a, b, c, d).Sign() }

// auditCorners passes over a ring's last corner if that only closes it.
func (t Axis) auditCorners(r *audit.Report, s *shore) {
	first := 0
	for _, polygon := range t.polygons {
		places := map[[2]string][]int{}
		for _, ring := range polygon {
			var rows []int
			for i, p := range ring {
				if key := placeKey(p); i < len(ring)-1 || key != placeKey(ring[0]) {
					if places[key] = append(places[key], first+i); i == 0 || key != placeKey(ring[i-1]) {
						rows = append(rows, first+i)
					}
				}
			}
			for i, b := range rows {
				a, c := rows[(i+len(rows)-1)%len(rows)], rows[(i+1)%len(rows)]
				area, chord := t.cross(a, b, b, c), s.sides[a].from.To(s.sides[b].from)+s.sides[b].from.To(s.sides[c].from)
				if margin := math.Abs(s.Square(area)) / chord / s.Size; area.Sign() == 0 {
					r.Add("straight-corner", a, b, c)
				} else if margin <= audit.NearMargin {
					r.AddNear("near-straight-corner", max(margin, 0x1p-1022), a, b, c)
				}
			}
			first += len(ring)
		}
		for _, rows := range places {
			if len(rows) > 1 {
				r.Add("duplicate", rows...)
			}
		}
	}
}
