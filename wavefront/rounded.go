package wavefront

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/internal/words"
	"github.com/unround/unround/predicates"
)

// A rounder is a geometry that can usually round its numbers without working them out.
type rounder interface {
	roundNode(node int32) (x, y, time float64, sure bool)
	roundBisector(left, right int32) (_ RoundedBisector, sure bool)
}

// Float64 returns the node's Place in the nearest float64s. It gives what the Float64
// methods of those numbers do, and for plain sites many times sooner.
func (n Node) Float64() (x, y, time float64) {
	if quick, ok := n.d.geometry.(rounder); ok {
		if x, y, time, sure := quick.roundNode(n.index); sure {
			return x, y, time
		}
	}
	at := n.Place()
	return at.X.Float64(), at.Y.Float64(), at.Time.Float64()
}

func (p *plain) roundNode(node int32) (x, y, time float64, sure bool) { return p.round(p.nodes[node]) }

func (s *siteSet) round(m meeting) (x, y, time float64, sure bool) {
	at := meetingPoint{sites: s, meeting: m, origin: &s.exact[m.a]}
	at.enclosure, _ = s.enclose(m)
	x, sureX := s.plane.Round(xAxis, at.along(xAxis))
	y, sureY := s.plane.Round(yAxis, at.along(yAxis))
	time, sureTime := at.enclosure[timeAxis].Sqrt().Mul(s.timeUnitDD).Round()
	if sureX && sureY && sureTime {
		return x, y, time, true
	}
	return s.roundInWords(&at)
}

// roundInWords settles zeros, halves, and numbers that are small beside their terms.
func (s *siteSet) roundInWords(at *meetingPoint) (x, y, time float64, sure bool) {
	var w meetingWords
	var surd words.Surd
	w.set(at)
	x, sureX := s.plane.RoundSurd(xAxis, w.surd(&surd, at.origin, xAxis))
	y, sureY := s.plane.RoundSurd(yAxis, w.surd(&surd, at.origin, yAxis))
	time, sureTime := w.surd(&surd, at.origin, timeAxis).Interval().Sqrt().Mul(s.timeUnitDD).Round()
	if !sureTime {
		unit := s.timeUnit()
		time, sureTime = surd.Scale(stage.Dyadic(&w.k[0], unit.Mul(unit))).RoundRoot()
	}
	return x, y, time, sureX && sureY && sureTime
}

// A RoundedBisector is a Bisector in the nearest float64s.
type RoundedBisector struct {
	// A straight one passes through (X, Y) and runs along (DX, DY).
	Straight bool
	X, Y     float64
	DX, DY   float64
	// Any other is the circle round (X, Y).
	Radius    float64
	Clockwise bool
}

// RoundedBisector is Bisector rounded, and many times quicker.
func (h HalfEdge) RoundedBisector() (_ RoundedBisector, ok bool) {
	if quick, ok := h.d.geometry.(rounder); ok {
		if b, sure := quick.roundBisector(h.site(), h.Twin().site()); sure {
			return b, true
		}
	}
	b, ok := h.Bisector()
	if b.Straight {
		return roundedLine(b.Through, b.Direction), true
	}
	radius := exact.MustQuad(exact.Rat{}, exact.Int(1), b.SquaredRadius)
	return RoundedBisector{X: b.Center.X.Float64(), Y: b.Center.Y.Float64(), Radius: radius.Float64(), Clockwise: b.Clockwise}, ok
}

func roundedLine(through, along predicates.Point) RoundedBisector {
	return RoundedBisector{Straight: true, X: through.X.Float64(), Y: through.Y.Float64(), DX: along.X.Float64(), DY: along.Y.Float64()}
}

func (s *siteSet) roundBisector(left, right int32) (_ RoundedBisector, sure bool) {
	p, q := &s.exact[left], &s.exact[right]
	if s.rank[left].class == s.rank[right].class {
		// These are short, and very often zeros or halves.
		unit := s.plane.Unit()
		middle := s.plane.Out(predicates.Point{X: p.x.Add(q.x).Shift(-1), Y: p.y.Add(q.y).Shift(-1)})
		return roundedLine(middle, predicates.Point{X: p.y.Sub(q.y).Mul(unit), Y: q.x.Sub(p.x).Mul(unit)}), true
	}
	a, b := p.inDD(), q.inDD()
	x, y, square, den := apolloniusDD(a[0], a[1], a[2], b[0], b[1], b[2])
	circle := RoundedBisector{Clockwise: s.rank[left].class > s.rank[right].class}
	var sureX, sureY bool
	circle.X, sureX = s.plane.Round(xAxis, x.Quo(den).Add(a[0]))
	circle.Y, sureY = s.plane.Round(yAxis, y.Quo(den).Add(a[1]))
	circle.Radius, sure = s.plane.LengthOut(square.Sqrt().Quo(den.Abs())).Round()
	if sure && sureX && sureY {
		return circle, true
	}
	circle.X, circle.Y, circle.Radius, sure = s.roundCircleInWords(p, q)
	return circle, sure
}

func (s *siteSet) roundCircleInWords(p, q *point) (x, y, radius float64, sure bool) {
	var w meetingWords
	var surd words.Surd
	in, square := w.load(p, q), &w.k[0]
	apolloniusWords(&w.whole[xAxis], &w.whole[yAxis], square, &w.den, &in[0], &in[1], &in[2], &in[3], &in[4], &in[5])
	x, sureX := s.plane.RoundSurd(xAxis, w.surd(&surd, p, xAxis))
	y, sureY := s.plane.RoundSurd(yAxis, w.surd(&surd, p, yAxis))
	surd.A.SetInt(0)
	sign, _ := w.den.Sign()
	surd.B.SetInt(int64(sign))
	surd.C.Set(&w.den)
	surd.D.Set(square)
	radius, sure = s.plane.RoundLength(&surd)
	return x, y, radius, sure && sureX && sureY
}
