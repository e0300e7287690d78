package arrangement

import (
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/words"
	"github.com/unround/unround/predicates"
)

// A ddCircle is a circle in double-doubles.
type ddCircle struct{ x, y, r2 dd.Interval }

func circleDD(c *predicates.Circle) ddCircle {
	center := c.Center()
	return ddCircle{stage.DD(center.X), stage.DD(center.Y), stage.DD(c.SquaredRadius())}
}

// offsetOf encloses the offset of a cut from the centre of on, times den.
func (a *Arrangement) offsetOf(on *ddCircle, circle int32, c cut) (x, y, den dd.Interval) {
	by := circleDD(&a.circles[c.by()])
	x, y, dx, dy, disc, den := offsetDD(on.x, on.y, on.r2, by.x, by.y, by.r2)
	// The root of a zero in doubt would lose half the bits.
	if _, sure := disc.Sign(); !sure && (predicates.Kernel{}).Relate(&a.circles[circle], &a.circles[c.by()]) != predicates.Cross {
		return x, y, den
	}
	root := disc.Sqrt()
	if c&leaves == 0 {
		root = root.Neg()
	}
	return x.Sub(root.Mul(dy)), y.Add(root.Mul(dx)), den
}

// enclose encloses the position of a cut.
func (a *Arrangement) enclose(on *ddCircle, circle int32, c cut) (x, y dd.Interval) {
	x, y, den := a.offsetOf(on, circle, c)
	return x.Quo(den).Add(on.x), y.Quo(den).Add(on.y)
}

// Float64 returns the position in the nearest float64s. It gives what the Float64 methods
// of Point's numbers do, many times sooner.
func (v Vertex) Float64() (x, y float64) {
	a, e := v.a, v.a.vertices[v.index]
	circle := a.circleOf(e)
	on := circleDD(&a.circles[circle])
	nearX, nearY := a.enclose(&on, circle, a.edges[e].start)
	x, sureX := a.frame.Round(0, nearX)
	y, sureY := a.frame.Round(1, nearY)
	if sureX && sureY {
		return x, y
	}
	if x, y, sure := a.roundInWords(a.startOf(e)); sure {
		return x, y
	}
	exactX, exactY := v.Point()
	return exactX.Float64(), exactY.Float64()
}

func (a *Arrangement) roundInWords(p predicates.Crossing) (x, y float64, sure bool) {
	var in [6]words.Dyadic
	for i, c := range [...]*predicates.Circle{p.On, p.By} {
		stage.Dyadic(&in[3*i], c.Center().X)
		stage.Dyadic(&in[3*i+1], c.Center().Y)
		stage.Dyadic(&in[3*i+2], c.SquaredRadius())
	}
	var exactX, exactY words.Surd
	positionWords(&exactX.A, &exactY.A, &exactY.B, &exactX.B, &exactX.D, &exactX.C, &in[0], &in[1], &in[2], &in[3], &in[4], &in[5])
	exactY.C.Set(&exactX.C)
	exactY.D.Set(&exactX.D)
	if p.Leaves {
		exactX.B.Neg(&exactX.B)
	} else {
		exactY.B.Neg(&exactY.B)
	}
	x, sureX := a.frame.RoundSurd(0, &exactX)
	y, sureY := a.frame.RoundSurd(1, &exactY)
	return x, y, sureX && sureY
}
