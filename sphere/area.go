package sphere

// A cell is the set of directions in which its place is the furthest corner of the hull. So its area
// is the angle defect at that corner (Descartes): a whole turn less the angles of the faces there.
// That needs no Voronoi vertices, and holds for lunes too.
//
// For a small cell that difference would cancel. Its area is instead the sum of the right triangles
// between the place, a Voronoi vertex and the midpoint toward a neighbour.
//
// Both formulas are evaluated in interval arithmetic: in double-doubles first, and then in big
// numbers of more and more bits until the result is settled.

import (
	"context"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/measure"
)

// An Area is the size of a piece of the sphere, right to the last place however thin that is.
type Area struct{ steradians, squareKilometers exact.Computable }

// Steradians returns the area on a sphere of radius 1.
func (a Area) Steradians() exact.Computable { return a.steradians }

// SquareKilometers returns the area on a sphere of the Earth's mean radius, 6,371.0088 km.
func (a Area) SquareKilometers() exact.Computable { return a.squareKilometers }

// Area works out the cell's area.
func (c Cell) Area(ctx context.Context) (a Area, err error) {
	area := measure.Area{
		Near: c.d.measurerDD().cell(ctx, c),
		Enclose: func(ctx context.Context, bits int) exact.BigInterval {
			return measurer[exact.BigInterval]{measure.Bits(bits), func(place int32) intervalVector[exact.BigInterval] {
				v := c.d.vector(place)
				return intervalVector[exact.BigInterval]{v[0].BigInterval(bits), v[1].BigInterval(bits), v[2].BigInterval(bits)}
			}}.cell(ctx, c)
		},
	}
	if err := ctx.Err(); err != nil {
		return a, err
	}
	if a.steradians, err = area.In(ctx, exact.Int(1)); err != nil {
		return a, err
	}
	a.squareKilometers, err = area.In(ctx, earthRadius)
	return a, err
}

// A measurer measures cells in one arithmetic.
type measurer[T measure.Interval[T]] struct {
	in   measure.Arithmetic[T]
	unit func(place int32) intervalVector[T]
}

func (s *placeSet) measurerDD() measurer[dd.Interval] {
	return measurer[dd.Interval]{measure.DD, func(place int32) intervalVector[dd.Interval] { return *s.unitDD(place) }}
}

// A intervalVector is a vector in that arithmetic.
type intervalVector[T measure.Interval[T]] [3]T

func (v intervalVector[T]) minus(w intervalVector[T]) intervalVector[T] {
	return intervalVector[T]{v[0].Sub(w[0]), v[1].Sub(w[1]), v[2].Sub(w[2])}
}
func (v intervalVector[T]) dot(w intervalVector[T]) T {
	return v[0].Mul(w[0]).Add(v[1].Mul(w[1])).Add(v[2].Mul(w[2]))
}

func (v intervalVector[T]) cross(w intervalVector[T]) intervalVector[T] {
	return intervalVector[T]{v[1].Mul(w[2]).Sub(v[2].Mul(w[1])), v[2].Mul(w[0]).Sub(v[0].Mul(w[2])), v[0].Mul(w[1]).Sub(v[1].Mul(w[0]))}
}

// A corner is that of a triangle of the hull at a place. The sides u and v lead away from it, counter-clockwise.
type corner[T any] struct {
	uu, uv T
	size   T // |u × v|
	height T // place · (u × v), which is size times the cosine of the distance to the node
}

func (g measurer[T]) cell(ctx context.Context, c Cell) T {
	turn := g.in.Pi().Add(g.in.Pi())
	if len(c.d.rows) == 1 {
		return turn.Add(turn)
	}
	corners, small := g.corners(ctx, c)
	if small {
		return g.rightTriangles(ctx, corners)
	}
	for i := 0; i < len(corners) && ctx.Err() == nil; i++ {
		turn = turn.Sub(measure.Angle(g.in, corners[i].size, corners[i].uv))
	}
	return turn
}

// corners returns those at a cell's place in order, and whether all its nodes are clearly within 60° of it.
func (g measurer[T]) corners(ctx context.Context, c Cell) (corners []corner[T], small bool) {
	edges := c.d.edges
	if edges == nil {
		return nil, false
	}
	first, place := c.d.cells[c.place], g.unit(c.place)
	u := g.unit(edges[nextEdge(first)].from).minus(place)
	corners, small = make([]corner[T], 0, 8), true
	for e := first; (len(corners) == 0 || e != first) && ctx.Err() == nil; {
		back := edges[nextEdge(nextEdge(e))]
		v := g.unit(back.from).minus(place)
		normal := u.cross(v)
		at := corner[T]{u.dot(u), u.dot(v), g.in.Sqrt(normal.dot(normal)), place.dot(normal)}
		corners, small = append(corners, at), small && measure.IsPositive(at.height.Sub(g.in.Half(at.size)))
		e, u = back.twin, v
	}
	return corners, small
}

// rightTriangles sums those of a small cell. One with legs a and b has tan(area/2) = tan(a/2)·tan(b/2).
// A product of complex numbers adds these half areas, with a single arctangent.
func (g measurer[T]) rightTriangles(ctx context.Context, corners []corner[T]) T {
	one := g.in.Rat(exact.Int(1))
	x, y := one, *new(T)
	for i := 0; i < len(corners) && ctx.Err() == nil; i++ {
		// The leg a is half way along a side u, which lies between two triangles.
		before, after, vv := corners[(i+len(corners)-1)%len(corners)], corners[i], corners[(i+1)%len(corners)].uu
		squaredSin := g.in.Half(g.in.Half(after.uu))
		cos := g.in.Sqrt(one.Sub(squaredSin))
		scale := squaredSin.Quo(one.Add(cos))
		for _, t := range [...]T{
			before.uu.Sub(before.uv).Quo(before.size.Mul(cos).Add(before.height)).Mul(scale),
			vv.Sub(after.uv).Quo(after.size.Mul(cos).Add(after.height)).Mul(scale),
		} {
			x, y = x.Sub(y.Mul(t)), y.Add(x.Mul(t))
		}
	}
	half := measure.Angle(g.in, y, x)
	return half.Add(half)
}
