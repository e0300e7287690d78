package points

import (
	"slices"

	"github.com/unround/unround/delaunay/enclose"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
	"github.com/unround/unround/predicates"
)

// Enclose is a solved smallest circle.
type Enclose struct {
	*enclose.Circle
	Disks []enclose.Disk
}

// Frame measures the disks.
func (t Enclose) Frame() judge.Frame {
	return judge.FrameOf(len(t.Disks), func(row int) (predicates.Point, exact.Rat) {
		return t.Disks[row].Center(), t.Disks[row].Radius().Mul(t.Disks[row].Radius())
	})
}

func (t Enclose) numbers() judge.Numbers {
	x, y := t.Center()
	all := [...]exact.Quad{x, y, t.Radius()}
	return judge.Numbers{Near: [3]float64{x.Float64(), y.Float64(), all[2].Float64()}, Exact: func(i int) judge.Real { return all[i] }}
}

// Check judges a claim.
func (t Enclose) Check(j *judge.Judge, answer claim.Value) {
	circle := t.numbers()
	j.About(answer, func() {
		for key, v := range answer.Fields {
			switch {
			case key == "radius":
				j.Length(v, circle, 2)
			case key == "support":
				t.support(j, v)
			case !j.PointField(key, v, circle):
				j.Other(key, v)
			}
		}
	})
}

// support lets one of several equal rows stand for all.
func (t Enclose) support(j *judge.Judge, v claim.Value) {
	want := t.Support()
	got, ok := v.Rows(nil)
	ok = ok && len(slices.Compact(slices.Clone(got))) == len(got)
	named := map[string]bool{}
	for _, row := range got {
		if _, touches := slices.BinarySearch(want, row); touches {
			named[t.Disks[row].String()] = true
		} else {
			ok = false
		}
	}
	if j.Fails(ok && !slices.ContainsFunc(want, func(row int) bool { return !named[t.Disks[row].String()] })) {
		j.Mismatch(v, judge.SpellRows(want))
	}
}

// Combinatorics adds the support.
func (t Enclose) Combinatorics(d *audit.Digest) { d.Add("support", t.Support()...) }

// Audit lists the degeneracies.
func (t Enclose) Audit(r *audit.Report) error {
	audit.AddGroups(r, "duplicate", len(t.Disks), func(row int) string { return t.Disks[row].String() })
	support := t.Support()
	distinct := audit.Groups(len(support), func(i int) string { return t.Disks[support[i]].String() })
	if len(distinct) > 3 || len(distinct) > 1 && t.hasSpare(r, support, distinct) {
		r.Add("crowded-rim", support...)
	}
	chart, circle := planar.ChartOf(t.Frame()), t.numbers()
	for row := 0; row < len(t.Disks) && r.Context.Err() == nil; row++ {
		if _, touches := slices.BinarySearch(support, row); !touches {
			if margin := clearance(t.Disks[row], circle, chart) / chart.Size; margin <= audit.NearMargin {
				r.AddNear("near-rim", margin, append(support[:min(len(support), 3):min(len(support), 3)], row)...)
			}
		}
	}
	return nil
}

// hasSpare reports whether the circle of two or three disks is also that of fewer.
func (t Enclose) hasSpare(r *audit.Report, support []int, distinct [][]int) bool {
	var disks []enclose.Disk
	for _, group := range distinct {
		disks = append(disks, t.Disks[support[group[0]]])
	}
	for spare := range disks {
		c, err := enclose.Solve(r.Context, slices.Delete(slices.Clone(disks), spare, spare+1), enclose.Options{Jobs: 1})
		if err == nil && c.Radius().Cmp(t.Radius()) == 0 {
			return true
		}
	}
	return false
}

// clearance returns how far a disk is inside the circle. Where floats cancel, it takes more digits.
func clearance(disk enclose.Disk, circle judge.Numbers, chart planar.Chart) float64 {
	gap := chart.Length(circle.Rat(2).Sub(disk.Radius())) - chart.Point(disk.Center()).To(chart.Numbers(circle))
	if gap > 0x1p-30*chart.Size {
		return gap
	}
	long := func(i int) exact.Rat { x, _ := claim.ParseLong(circle.Exact(i).Decimal(80)); return x }
	room := long(2).Sub(disk.Radius())
	excess := room.Mul(room).Sub(judge.SquaredDistance(disk.Center(), predicates.Point{X: long(0), Y: long(1)}))
	return max(chart.Square(excess)/(2*chart.Length(room)), 0x1p-1022*chart.Size)
}
