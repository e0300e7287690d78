package fuzz

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/unround/unround/delaunay/enclose"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

func FuzzEnclose(f *testing.F) {
	addSeeds(f, 300, 36)
	f.Fuzz(func(t *testing.T, data []byte) {
		disks := decodeDisks(data)
		got, err := enclose.Solve(t.Context(), disks, enclose.Options{})
		require.NoError(t, err)
		require.NoError(t, got.Validate(t.Context()), "%v", disks)
		want := naiveEnclose(disks)
		x, y := got.Center()
		require.Zero(t, want.x.Cmp(x.Algebraic())|want.y.Cmp(y.Algebraic())|want.radius.Cmp(got.Radius().Algebraic()), "%v", disks)
		require.Equal(t, want.support, got.Support(), "%v", disks)
	})
}

// decodeDisks decodes any bytes into one to nine disks. Repeats, nests, rows in line, many that
// touch one circle, and near misses are all likely.
func decodeDisks(data []byte) (disks []enclose.Disk) {
	s := &source{data}
	family, d := s.below(7), s.disguise()
	for disks == nil || !s.empty() && len(disks) < 9 {
		var center predicates.Point
		var radius exact.Rat
		switch family {
		case 0:
			center = s.latticePoint(3)
		case 1:
			center = s.spoke(exact.Int(1))
		case 2:
			center, radius = s.latticePoint(3), s.from(0, 3)
		case 3: // all touch the circle of radius 100
			factor := s.from(1, 4)
			center, radius = s.spoke(factor), exact.Int(4).Sub(factor).Mul(exact.Int(25))
		case 4:
			center, radius = predicates.Point{X: s.within(6)}, s.from(0, 5)
		case 5: // all touch one line
			radius = s.from(0, 8)
			center = predicates.Point{X: s.within(8), Y: radius}
		default:
			center, radius = s.latticePoint(50), s.from(0, 30)
		}
		if family > 1 {
			radius = d.number(s, radius).Abs().Mul(d.scale)
		}
		disk, _ := enclose.NewDisk(d.point(s, center), radius) // not negative
		disks = append(disks, disk)
	}
	return disks
}

type enclosingCircle struct {
	x, y, radius exact.Algebraic
	support      []int
}

// naiveEnclose tries the circles that touch every one, two and three of the disks.
func naiveEnclose(disks []enclose.Disk) (best enclosingCircle) {
	try := func(x, y, radius exact.Algebraic) {
		if best.support != nil && radius.Cmp(best.radius) >= 0 {
			return
		}
		c := enclosingCircle{x: x, y: y, radius: radius}
		for row, d := range disks {
			dx, dy, reach := x.Sub(d.Center().X.Algebraic()), y.Sub(d.Center().Y.Algebraic()), radius.Sub(d.Radius().Algebraic())
			if sign := reach.Mul(reach).Cmp(dx.Mul(dx).Add(dy.Mul(dy))); sign < 0 || reach.Sign() < 0 {
				return
			} else if sign == 0 {
				c.support = append(c.support, row)
			}
		}
		best = c
	}
	for i, a := range disks {
		ax, ay, ar := a.Center().X, a.Center().Y, a.Radius()
		try(ax.Algebraic(), ay.Algebraic(), ar.Algebraic())
		for j, b := range disks[:i] {
			dx, dy := b.Center().X.Sub(ax), b.Center().Y.Sub(ay)
			distance, _ := dx.Mul(dx).Add(dy.Mul(dy)).Algebraic().Sqrt()
			if inverse, apart := distance.Inverse(); apart {
				radius := distance.Add(ar.Add(b.Radius()).Algebraic()).Mul(exact.MustParse("1/2").Algebraic())
				share := radius.Sub(ar.Algebraic()).Mul(inverse)
				try(share.Mul(dx.Algebraic()).Add(ax.Algebraic()), share.Mul(dy.Algebraic()).Add(ay.Algebraic()), radius)
			}
			for _, c := range disks[:j] {
				apollonius(a, b, c, try)
			}
		}
	}
	return best
}

// apollonius yields the solutions of (x − xᵢ)² + (y − yᵢ)² = (radius − rᵢ)² for three disks, unless their centres are in line.
func apollonius(a, b, c enclose.Disk, yield func(x, y, radius exact.Algebraic)) {
	// Two of the equations less the first are linear: e[0]·x + e[1]·y = e[2]·radius + e[3].
	terms := func(d enclose.Disk) [4]exact.Rat {
		x, y, r := d.Center().X, d.Center().Y, d.Radius()
		return [...]exact.Rat{x, y, r, x.Mul(x).Add(y.Mul(y)).Sub(r.Mul(r)).Shift(-1)}
	}
	first, e, f := terms(a), terms(b), terms(c)
	for i := range first {
		e[i], f[i] = e[i].Sub(first[i]), f[i].Sub(first[i])
	}
	minor := func(i, j int) exact.Rat { return e[i].Mul(f[j]).Sub(e[j].Mul(f[i])) }
	det := minor(0, 1)
	if det.Sign() == 0 {
		return
	}
	xRate, x0, yRate, y0 := minor(2, 1).MustQuo(det), minor(3, 1).MustQuo(det), minor(0, 2).MustQuo(det), minor(0, 3).MustQuo(det)
	dx, dy, r := x0.Sub(first[0]), y0.Sub(first[1]), first[2]
	radii, _ := exact.RealRoots(
		dx.Mul(dx).Add(dy.Mul(dy)).Sub(r.Mul(r)).Algebraic(),
		dx.Mul(xRate).Add(dy.Mul(yRate)).Add(r).Shift(1).Algebraic(),
		xRate.Mul(xRate).Add(yRate.Mul(yRate)).Sub(exact.Int(1)).Algebraic())
	for _, radius := range radii {
		yield(radius.Mul(xRate.Algebraic()).Add(x0.Algebraic()), radius.Mul(yRate.Algebraic()).Add(y0.Algebraic()), radius)
	}
}
