package circles

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/portable"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// Combinatorics adds the counts, and the rows of each vertex and region.
func (t Regions) Combinatorics(d *audit.Digest) {
	n := t.Counts()
	d.Add("counts", n.Circles, n.Vertices, n.Edges, n.Regions)
	for v := range t.Vertices() {
		d.Add("vertex", v.Rows()...)
	}
	for _, cover := range t.Regions() {
		d.Add("region", cover.Rows()...)
	}
}

// Audit lists the degeneracies.
func (t Regions) Audit(r *audit.Report) error {
	vertices := audit.Nodes{Len: t.Counts().Vertices, Axes: 2, Place: t.place, Rows: func(index int) []int { return t.vertex(index).Rows() }}
	r.Close("close-vertices", vertices, t.Frame().Size)
	return t.auditCircles(r)
}

func (t Regions) auditCircles(r *audit.Report) error {
	var distinct []int
	isFirst := make([]bool, len(t.Circles))
	for rows := range t.Arrangement.Circles() {
		if isFirst[rows[0]], distinct = true, append(distinct, rows[0]); len(rows) > 1 {
			r.Add("duplicate", rows...)
		}
	}
	for row := range t.Circles {
		if t.Circles[row].SquaredRadius().Sign() == 0 {
			r.Add("zero-radius", row)
		}
	}
	for v := range t.Vertices() {
		if rows := slices.DeleteFunc(slices.Clone(v.Rows()), func(row int) bool { return !isFirst[row] }); len(rows) > 2 {
			r.Add("concurrent", rows...)
		}
	}
	return t.findTangents(r, distinct)
}

// findTangents sweeps the pairs whose floats are within twice the margin of touching, and measures those
// exactly. Each float is a share of the instance's size, and is within 2⁻⁵⁰ of its true value.
func (t Regions) findTangents(r *audit.Report, rows []int) error {
	const reach = 2 * audit.NearMargin
	size, disks := t.Frame().Size, make([]struct{ x, y, r float64 }, len(t.Circles))
	for _, row := range rows {
		center := judge.Rats(t.Circles[row].Center().X, t.Circles[row].Center().Y)
		disks[row].x, disks[row].y, disks[row].r = center.Share(0, size), center.Share(1, size), judge.Root(t.Circles[row].SquaredRadius()).Share(0, size)
	}
	slices.SortFunc(rows, func(i, k int) int { return cmp.Compare(disks[i].x-disks[i].r, disks[k].x-disks[k].r) })
	for at, i := range rows {
		for _, k := range rows[at+1:] {
			p, q := disks[i], disks[k]
			if q.x-q.r > p.x+p.r+reach {
				break
			}
			apart := portable.Length(p.x-q.x, p.y-q.y)
			if min(math.Abs(apart-p.r-q.r), math.Abs(apart-math.Abs(p.r-q.r))) > reach {
				continue
			}
			if err := t.measureTangency(r, i, k, size.Mul(size.Rat)); err != nil {
				return err
			}
		}
		if err := r.Context.Err(); err != nil {
			return err
		}
	}
	return nil
}

func (t Regions) measureTangency(r *audit.Report, i, k int, squaredSize exact.Rat) error {
	dd, rr, ss := judge.SquaredDistance(t.Circles[i].Center(), t.Circles[k].Center()), t.Circles[i].SquaredRadius(), t.Circles[k].SquaredRadius()
	if rest := dd.Sub(rr).Sub(ss); rest.Mul(rest).Cmp(rr.Mul(ss).Shift(2)) == 0 {
		r.Add("tangent", i, k)
		return nil
	}
	root := func(square exact.Rat) exact.Real { return square.MustQuo(squaredSize).Real().Sqrt() }
	apart, larger, smaller := root(dd), root(exact.Max(rr, ss)), root(exact.Min(rr, ss))
	outer, outerErr := apart.Sub(larger).Sub(smaller).Float64(r.Context)
	inner, innerErr := apart.Sub(larger).Add(smaller).Float64(r.Context)
	if margin := min(math.Abs(outer), math.Abs(inner)); margin <= audit.NearMargin {
		r.AddNear("near-tangent", margin, i, k)
	}
	return cmp.Or(outerErr, innerErr)
}

// Combinatorics adds the cover of the optimum.
func (t Weber) Combinatorics(d *audit.Digest) { d.Add("cover", t.Top[0].Cover...) }

// mostForTies bounds the rows for which the two best covers are compared, which needs every region.
const mostForTies = 300

// Audit lists the degeneracies.
func (t Weber) Audit(r *audit.Report) error {
	circles := make([]predicates.Circle, len(t.Sites))
	for row, site := range t.Sites {
		circles[row] = site.Circle()
	}
	if t.Options.Unlimited {
		audit.AddGroups(r, "duplicate", len(circles), func(row int) string { return fmt.Sprint(circles[row].Center()) })
		return nil
	}
	built, err := arrangement.Build(r.Context, circles, arrangement.Options(r.Options))
	if err != nil {
		return err
	}
	if err := (Regions{circles, built}).auditCircles(r); err != nil || len(circles) > mostForTies {
		r.Notes = append(r.Notes, fmt.Sprintf("Tied optima are looked for only among at most %d rows.", mostForTies))
		return err
	}
	solution, err := weber.Solve(r.Context, t.Sites, weber.Options{Power: t.Options.Power, Gap: exact.MustParse("1e-60"), Top: 2, Jobs: r.Options.Jobs})
	if err != nil {
		return err
	}
	top := slices.Collect(solution.Top())
	if len(top) < 2 {
		return nil
	}
	first, second := top[0], top[1]
	if lead := second.Lower.Sub(first.Upper); lead.Sign() <= 0 {
		r.Add("tied-optima", slices.Concat(first.Cover, second.Cover)...)
	} else if margin := lead.MustQuo(second.Lower).Float64(); margin <= audit.NearMargin {
		r.AddNear("near-tie", margin, slices.Concat(first.Cover, second.Cover)...)
	}
	return nil
}
