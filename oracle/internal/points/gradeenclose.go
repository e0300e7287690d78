package points

import (
	"math"
	"slices"

	"github.com/unround/unround/delaunay/enclose"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/oracle/internal/planar"
)

// Grade grades a claim. The radius moves no more than the input does, but the centre may move much more.
func (t Enclose) Grade(g *grade.Grader, answer claim.Value) {
	circle := t.numbers()
	truth, radius := g.Numbers(circle), g.Length(circle.Rat(2))
	if claimed, ok := g.Number(answer.Get("radius"), 1); ok {
		g.Off(math.Abs(claimed-radius), "radius is not that of the smallest circle")
	}
	at, placed := g.At(answer)
	center, play := at.XY(), 0.0 // how far the centre that the claim has in mind may be from that
	if !placed {
		center = truth
		for _, other := range grade.Nearby(g, t.movedCenter) {
			play = max(play, 2*other.To(truth))
		}
		t.coordinate(g, answer, circle, play)
	}
	toward := func(row int) planar.Point { return g.Point(t.Disks[row].Center()).Sub(center) }
	excess := func(row int) float64 { return toward(row).Length() + g.Length(t.Disks[row].Radius()) - radius }
	var touching []planar.Point
	for row := range t.Disks {
		if g.Off(excess(row), "row %d sticks out of the smallest circle about that centre", row); excess(row) >= -g.Limit() {
			touching = append(touching, toward(row))
		}
	}
	if !g.Wrong {
		g.Off(grade.Outside(touching), "the centre could move, and let the circle shrink")
	}
	if support, ok := g.Rows(answer.Get("support"), len(t.Disks)); ok {
		touching = nil
		for _, row := range support {
			g.Off(-excess(row)-play, "support has row %d, which is off the circle", row)
			touching = append(touching, toward(row))
		}
		g.Off(min(grade.Outside(touching), g.Extent)-play, "support lacks a row that holds the circle")
	}
}

// coordinate grades an x or a y that is alone.
func (t Enclose) coordinate(g *grade.Grader, answer claim.Value, circle judge.Numbers, play float64) {
	for axis, key := range []string{"x", "y"} {
		if x, ok := answer.Get(key).Rat(); ok {
			g.Off(math.Abs(g.Length(x.Sub(circle.Rat(axis))))-play, "%s is not that of the centre", key)
		}
	}
}

func (t Enclose) movedCenter(m grade.Mover) (_ planar.Point, err error) {
	t.Disks = slices.Clone(t.Disks)
	for row, disk := range t.Disks {
		t.Disks[row], _ = enclose.NewDisk(m.Move(disk.Center()), m.Radius(disk.Radius().Mul(disk.Radius()))) // which is not negative
	}
	if t.Circle, err = enclose.Solve(m.Context, t.Disks, enclose.Options(m.Solving)); err != nil {
		return planar.Point{}, err
	}
	return m.Numbers(t.numbers()), nil
}
