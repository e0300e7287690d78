package fuzz

import (
	"iter"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
	"github.com/unround/unround/wavefront"
)

// A generalSite is a segment, or a point if its ends are equal.
type generalSite struct {
	From, To       predicates.Point
	Weight, Offset exact.Rat
}

// naiveGeneral answers questions about points and segments by trying all of them.
type naiveGeneral struct {
	sites  []generalSite
	hidden []int
}

func isSegment(s generalSite) bool { return !samePoint(s.From, s.To) }

// sitesTouch reports whether two sites share a point within one that is a segment.
func sitesTouch(a, b generalSite) bool {
	side := func(s generalSite, p predicates.Point) int {
		return s.To.X.Sub(s.From.X).Mul(p.Y.Sub(s.From.Y)).Cmp(s.To.Y.Sub(s.From.Y).Mul(p.X.Sub(s.From.X)))
	}
	holds := func(s generalSite, p predicates.Point) bool {
		return !samePoint(p, s.From) && !samePoint(p, s.To) && squaredDistanceTo(s, p.X.Algebraic(), p.Y.Algebraic()).Sign() == 0
	}
	middle := predicates.Point{X: a.From.X.Add(a.To.X).Shift(-1), Y: a.From.Y.Add(a.To.Y).Shift(-1)}
	return holds(b, middle) || holds(a, b.From) || holds(a, b.To) || holds(b, a.From) || holds(b, a.To) ||
		side(a, b.From)*side(a, b.To) < 0 && side(b, a.From)*side(b, a.To) < 0
}

func squaredDistanceTo(s generalSite, x, y exact.Algebraic) exact.Algebraic {
	x, y = x.Sub(s.From.X.Algebraic()), y.Sub(s.From.Y.Algebraic())
	dx, dy := s.To.X.Sub(s.From.X).Algebraic(), s.To.Y.Sub(s.From.Y).Algebraic()
	if along, square := x.Mul(dx).Add(y.Mul(dy)), dx.Mul(dx).Add(dy.Mul(dy)); along.Cmp(square) >= 0 {
		x, y = x.Sub(dx), y.Sub(dy)
	} else if along.Sign() > 0 {
		across := x.Mul(dy).Sub(y.Mul(dx))
		inverse, _ := square.Inverse()
		return across.Mul(across).Mul(inverse)
	}
	return x.Mul(x).Add(y.Mul(y))
}

// tiedAt returns the sites that reach a place just at its time, or nil if any, even a hidden
// one, comes sooner.
func (n naiveGeneral) tiedAt(at wavefront.Place) (rows []int) {
	gaps := make([]exact.Algebraic, len(n.sites))
	for row, s := range n.sites {
		gaps[row] = exact.Int(1).Algebraic()
		if r := at.Time.Mul(s.Weight.Algebraic()).Add(s.Offset.Algebraic()); r.Sign() >= 0 {
			gaps[row] = squaredDistanceTo(s, at.X, at.Y).Sub(r.Mul(r))
		}
		if sign, _ := gaps[row].Interval().Sign(); sign < 0 {
			return nil
		}
	}
	for row, gap := range gaps {
		if sign := gap.Sign(); sign < 0 {
			return nil
		} else if sign == 0 && !slices.Contains(n.hidden, row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// nearest returns the sites that reach a point first, less the hidden ones.
func (n naiveGeneral) nearest(p predicates.Point) []int {
	at := wavefront.Place{X: p.X.Algebraic(), Y: p.Y.Algebraic()}
	for row, s := range n.sites {
		distance, _ := squaredDistanceTo(s, at.X, at.Y).Sqrt()
		if t := distance.Sub(s.Offset.Algebraic()).Mul(exact.Int(1).MustQuo(s.Weight).Algebraic()); row == 0 || t.Cmp(at.Time) < 0 {
			at.Time = t
		}
	}
	return n.tiedAt(at)
}

// gradient returns that of a site's time at a place that it reaches after its birth.
// It also reports whether the place is square to an end of a segment.
func gradient(s generalSite, at wavefront.Place) (x, y exact.Algebraic, onWall bool) {
	x, y = at.X.Sub(s.From.X.Algebraic()), at.Y.Sub(s.From.Y.Algebraic())
	dx, dy := s.To.X.Sub(s.From.X).Algebraic(), s.To.Y.Sub(s.From.Y).Algebraic()
	along, square := x.Mul(dx).Add(y.Mul(dy)), dx.Mul(dx).Add(dy.Mul(dy))
	if inverse, isSegment := square.Inverse(); isSegment {
		if onWall = along.Sign() == 0 || along.Cmp(square) == 0; along.Cmp(square) >= 0 {
			x, y = x.Sub(dx), y.Sub(dy)
		} else if share := along.Mul(inverse); along.Sign() > 0 {
			x, y = x.Sub(dx.Mul(share)), y.Sub(dy.Mul(share))
		}
	}
	scale, _ := at.Time.Mul(s.Weight.Algebraic()).Add(s.Offset.Algebraic()).Mul(s.Weight.Algebraic()).Inverse()
	return x.Mul(scale), y.Mul(scale), onWall
}

// mustBeNode reports whether three or more sites that tie at a place cannot do so along one edge through it,
// or all round it. That is so if their gradients are on no line, or if two that arrive as one
// part along a wall there, which a third crosses.
func (n naiveGeneral) mustBeNode(at wavefront.Place, rows []int) bool {
	xs, ys, onWall := make([]exact.Algebraic, len(rows)), make([]exact.Algebraic, len(rows)), make([]bool, len(rows))
	for i, row := range rows {
		if n.isBornAt(row, at) {
			return false
		}
		xs[i], ys[i], onWall[i] = gradient(n.sites[row], at)
	}
	for i := range rows {
		for j := range rows {
			for k := 0; k < len(rows) && i != j; k++ {
				x, y, u, v := xs[j].Sub(xs[i]), ys[j].Sub(ys[i]), xs[k].Sub(xs[i]), ys[k].Sub(ys[i])
				if k == i || k == j {
					continue
				}
				if i < j && j < k && x.Mul(v).Cmp(y.Mul(u)) != 0 {
					return true
				}
				if onWall[i] && n.sites[rows[i]].Offset.Cmp(n.sites[rows[j]].Offset) == 0 &&
					x.Sign() == 0 && y.Sign() == 0 && u.Mul(xs[i]).Add(v.Mul(ys[i])).Sign() != 0 {
					return true
				}
			}
		}
	}
	return false
}

func (n naiveGeneral) isBornAt(row int, at wavefront.Place) bool {
	return at.Time.Mul(n.sites[row].Weight.Algebraic()).Add(n.sites[row].Offset.Algebraic()).Sign() == 0
}

// probes returns the sites' ends, and points between and beyond each two.
func (n naiveGeneral) probes() (points []predicates.Point) {
	for _, a := range n.sites {
		for _, b := range n.sites {
			for _, k := range []exact.Rat{{}, exact.Int(1).Shift(-1), exact.Int(-1)} {
				points = append(points, predicates.Point{X: a.From.X.Add(b.To.X.Sub(a.From.X).Mul(k)), Y: a.From.Y.Add(b.To.Y.Sub(a.From.Y).Mul(k))})
			}
		}
	}
	return points
}

// A frontEquation has the coefficients of x² + y², x, y, 1, t and t² in a sum that is zero.
type frontEquation [6]exact.Algebraic

func frontEquations(s generalSite) (fronts []frontEquation) {
	w, a := s.Weight, s.Offset
	for _, p := range []predicates.Point{s.From, s.To} {
		var cone frontEquation
		for i, c := range []exact.Rat{
			exact.Int(-1), p.X.Shift(1), p.Y.Shift(1), a.Mul(a).Sub(p.X.Mul(p.X)).Sub(p.Y.Mul(p.Y)), a.Mul(w).Shift(1), w.Mul(w),
		} {
			cone[i] = c.Algebraic()
		}
		if fronts = append(fronts, cone); !isSegment(s) {
			return fronts
		}
	}
	nx, ny := s.From.Y.Sub(s.To.Y), s.To.X.Sub(s.From.X)
	length, _ := nx.Mul(nx).Add(ny.Mul(ny)).Algebraic().Sqrt()
	for _, l := range []exact.Algebraic{length, length.Neg()} {
		constant := l.Mul(a.Algebraic()).Sub(nx.Mul(s.From.X).Add(ny.Mul(s.From.Y)).Algebraic())
		fronts = append(fronts, frontEquation{1: nx.Algebraic(), ny.Algebraic(), constant, l.Mul(w.Algebraic())})
	}
	return fronts
}

// meetings yields the isolated solutions of every three fronts of different sites.
func (n naiveGeneral) meetings() iter.Seq[wavefront.Place] {
	var fronts []frontEquation
	var rows []int
	for row, s := range n.sites {
		for _, front := range frontEquations(s) {
			if !slices.Contains(n.hidden, row) {
				fronts, rows = append(fronts, front), append(rows, row)
			}
		}
	}
	return func(yield func(wavefront.Place) bool) {
		for i := range fronts {
			for j := range i {
				for k := 0; k < j && rows[k] != rows[j] && rows[j] != rows[i]; k++ {
					for _, at := range eliminate([3]frontEquation{fronts[i], fronts[j], fronts[k]}) {
						if !yield(at) {
							return
						}
					}
				}
			}
		}
	}
}

// eliminate solves three equations by Gauss and Jordan's method, as if x² + y² were an unknown.
func eliminate(rows [3]frontEquation) (places []wavefront.Place) {
	var pivots []int
	for column := range 3 {
		at := len(pivots)
		found := slices.IndexFunc(rows[at:], func(row frontEquation) bool { return row[column].Sign() != 0 })
		if found < 0 {
			continue
		}
		rows[at], rows[at+found], pivots = rows[at+found], rows[at], append(pivots, column)
		inverse, _ := rows[at][column].Inverse()
		for k := column + 1; k < len(rows[at]); k++ {
			rows[at][k] = rows[at][k].Mul(inverse)
			for i := range rows {
				if i != at {
					rows[i][k] = rows[i][k].Sub(rows[i][column].Mul(rows[at][k]))
				}
			}
		}
	}
	if len(pivots) < 2 {
		return nil
	}
	condition := rows[2][3:]
	if len(pivots) == 3 {
		condition = append(slices.Clone(rows[0][3:]), exact.Algebraic{}, exact.Algebraic{})
		for i := range 9 {
			a, b := 3+i/3, 3+i%3
			condition[a+b-6] = condition[a+b-6].Add(rows[1][a].Mul(rows[1][b])).Add(rows[2][a].Mul(rows[2][b]))
		}
	}
	times, _ := exact.RealRoots(condition...)
	for _, t := range times {
		rest := func(i int) exact.Algebraic { return rows[i][5].Mul(t).Add(rows[i][4]).Mul(t).Add(rows[i][3]) }
		if last := len(pivots) - 1; last == 2 || pivots[0] == 1 {
			places = append(places, wavefront.Place{X: rest(last - 1).Neg(), Y: rest(last).Neg(), Time: t})
			continue
		}
		// One coordinate u is free; the other is −(slope·u + c).
		free, c, one := 3-pivots[1], rest(1), exact.Int(1).Algebraic()
		slope := rows[1][free]
		us, _ := exact.RealRoots(c.Mul(c).Add(rest(0)), slope.Mul(c.Add(c)).Add(rows[0][free]), slope.Mul(slope).Add(one))
		for _, u := range us {
			at := wavefront.Place{X: u, Y: slope.Mul(u).Add(c).Neg(), Time: t}
			if free == 2 {
				at.X, at.Y = at.Y, at.X
			}
			places = append(places, at)
		}
	}
	return places
}
