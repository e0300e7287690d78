package delaunay

import (
	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/predicates"
)

// Corners works out the exact corners, counter-clockwise. The first is not repeated.
func (p Polygon) Corners() []predicates.Point {
	corners := make([]predicates.Point, len(p.sides))
	for i := range corners {
		corners[i] = p.corner(i)
	}
	return corners
}

// Float64 returns the nearest float64s to the Corners, many times sooner. Cells that
// share a corner round it alike, and corners that are very close may round to one point.
func (p Polygon) Float64() [][2]float64 {
	if len(p.sides) == 0 {
		return nil
	}
	t, corners := p.cell.t, make([][2]float64, len(p.sides))
	siteX, siteY, _ := t.inDD(p.cell.site)
	for i := range corners {
		at := &corners[i]
		if before, after := p.sidesAt(i); before.beyond >= 0 && after.beyond >= 0 {
			at[0], at[1] = t.roundCenter([3]int32{p.cell.site, before.beyond, after.beyond})
			continue
		}
		dx, dy := p.offsetInDD(i)
		x, sureX := t.frame.Round(0, dx.Add(siteX))
		y, sureY := t.frame.Round(1, dy.Add(siteY))
		if *at = [2]float64{x, y}; !sureX || !sureY {
			corner := p.corner(i)
			*at = [2]float64{corner.X.Float64(), corner.Y.Float64()}
		}
	}
	return corners
}

// Area works out the exact area. Its digits grow with the number of corners, and the time with their square.
func (p Polygon) Area() exact.Rat {
	return sum(p.fan(), exact.Rat.Add)
}

// AreaFloat64 returns the float64 nearest to the area, however thin the polygon, and many times sooner than Area.
func (p Polygon) AreaFloat64() float64 {
	if len(p.sides) == 0 {
		return 0
	}
	var twice dd.Interval
	fromX, fromY := p.offsetInDD(len(p.sides) - 1)
	for i := range p.sides {
		x, y := p.offsetInDD(i)
		twice, fromX, fromY = twice.Add(fromX.Mul(y).Sub(fromY.Mul(x))), x, y
	}
	frame := &p.cell.t.frame
	if area, sure := frame.LengthOut(frame.LengthOut(twice.Ldexp(-1))).Round(); sure {
		return area
	}
	// No triangle of the fan is negative, so their sum loses nothing in rounded arithmetic.
	fan := p.fan()
	near := make([]exact.BigInterval, len(fan))
	for i, area := range fan {
		near[i] = area.BigInterval(256)
	}
	if lo, hi, ok := sum(near, exact.BigInterval.Add).Bounds(); ok && lo.Float64() == hi.Float64() {
		return lo.Float64()
	}
	return sum(fan, exact.Rat.Add).Float64()
}

// fan returns the areas of the triangles from the first corner to the other sides.
func (p *Polygon) fan() (areas []exact.Rat) {
	corners := p.Corners()
	for i := 2; i < len(corners); i++ {
		a, b, c := corners[0], corners[i-1], corners[i]
		areas = append(areas, orientRat(b.X, b.Y, c.X, c.Y, a.X, a.Y).Shift(-1))
	}
	return areas
}

// sum adds by halves, so that few of the sums are long.
func sum[T any](terms []T, add func(T, T) T) (total T) {
	switch half := len(terms) / 2; len(terms) {
	case 0:
		return total
	case 1:
		return terms[0]
	default:
		return add(sum(terms[:half], add), sum(terms[half:], add))
	}
}

// offsetInDD encloses a corner as seen from the site.
func (p *Polygon) offsetInDD(corner int) (x, y dd.Interval) {
	a, b := p.sidesAt(corner)
	x, y, den := meetDD(a.u, a.v, a.c, b.u, b.v, b.c)
	return x.Quo(den), y.Quo(den)
}

func (p *Polygon) corner(i int) predicates.Point {
	a, b := p.sidesAt(i)
	au, av, ac := p.sideInRats(a.beyond)
	bu, bv, bc := p.sideInRats(b.beyond)
	x, y, den := meetRat(au, av, ac, bu, bv, bc)
	site := p.cell.t.inRats(p.cell.site)
	return p.cell.t.frame.Out(predicates.Point{X: x.MustQuo(den).Add(site.x), Y: y.MustQuo(den).Add(site.y)})
}
