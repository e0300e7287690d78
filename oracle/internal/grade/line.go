package grade

import (
	"math"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// Direction reads an item's dx and dy as a unit vector, or as 0 if both are.
func (g *Grader) Direction(item claim.Value) (along Vec, ok bool) {
	g.Number(item.Get("dx"), 0)
	g.Number(item.Get("dy"), 0)
	d, ok := judge.PointFrom(item.Get("dx"), item.Get("dy"))
	size := d.X.Abs().Add(d.Y.Abs())
	if !ok || size.Sign() == 0 {
		return along, ok
	}
	along = Vec{d.X.MustQuo(size).Float64(), d.Y.MustQuo(size).Float64()}
	return Vec{}.Plus(1/along.Length(), along), true
}

// Bisector grades that a line's point and direction, of which either may be absent, are those of the bisector of a and b.
func (g *Grader) Bisector(line claim.Value, a, b Vec) {
	along, directed := g.Direction(line)
	if directed && along == (Vec{}) && g.InRange() {
		g.Off(a.To(b)/2, "%s has no direction", line)
	}
	g.Off(math.Abs(along.Dot(b.Sub(a)))/2, "%s does not run the way that its sites tie", line)
	if at, placed := g.At(line); placed {
		foot := at.Plus(a.Sub(at).Dot(along), along)
		g.Off(math.Abs(foot.Farther(a, b))/2-float64(0x1p-50*at.Length()), "%s is not where its sites tie", line)
	}
}
