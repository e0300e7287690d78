package sphere

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/trig"
)

// ErrGreatCircle is returned for two places that do not fix a great circle.
var ErrGreatCircle = errors.New("the two places are the same or opposite, so they fix no great circle")

// SolveCapOn returns the smallest enclosing cap whose centre is on the great circle
// through two places, in O(n log n) time.
//
// Only the shadows of the places on that circle's plane matter. The best centre faces
// the shadows' convex hull: squarely at one of its sides, or at its nearest corner.
func SolveCapOn(ctx context.Context, places []Place, from, to Place, opts Options) (*Cap, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	j.Phase("shadows")
	set, err := newPlaceSet(j, places)
	if err != nil {
		return nil, err
	}
	pole := from.vector().cross(to.vector())
	if pole.isZero() {
		return nil, ErrGreatCircle
	}
	s := shadows{set, [2]vector{from.vector(), pole.cross(from.vector())}, make([][2]exact.Interval, len(places))}
	corners, err := s.hull(ctx)
	if err != nil {
		return nil, err
	}
	var options []facing
	finite := true
	for i, p := range corners {
		at, next, previous := s.vector(p), s.vector(corners[(i+1)%len(corners)]), s.vector(corners[(i+len(corners)-1)%len(corners)])
		if len(corners) > 1 {
			options = append(options, newFacing(pole.cross(next.minus(at)), at))
		}
		switch shadow := pole.cross(at).cross(pole); {
		case shadow.isZero():
			// A corner at the origin: a whole range of centres is a quarter turn from it.
			if finite = false; len(corners) == 1 {
				options = append(options, newFacing(from.vector(), at))
			}
		case len(corners) == 1 || shadow.dot(next.minus(at)).Sign() > 0 && shadow.dot(previous.minus(at)).Sign() > 0:
			options = append(options, newFacing(shadow, at))
		}
	}
	best := greatest(options, func(a, b facing) int {
		return a.signedSquare.Mul(b.norm).Sub(b.signedSquare.Mul(a.norm)).SignUnless(ctx)
	})
	c := &Cap{Radius: angleBetween(best[0].center, best[0].rim), Finite: finite, Hemisphere: best[0].signedSquare.Sign() >= 0, places: set.input}
	for _, f := range best {
		c.Centers = append(c.Centers, Center{Point{f.center}, s.rowsOf(s.firstOfEach(s.rimOf(f)))})
	}
	return c, j.Err()
}

// A facing is a centre and its farthest place. The cosine between them, squared and
// with its sign, is signedSquare/norm.
type facing struct {
	center, rim        vector
	signedSquare, norm *trig.Number
}

func newFacing(center, rim vector) facing {
	cos := center.dot(rim)
	return facing{center, rim, cos.Mul(cos).Mul(trig.Int(int64(cos.Sign()))), center.dot(center)}
}

type shadows struct {
	placeSet
	axes [2]vector
	at   [][2]exact.Interval
}

func (s *placeSet) roughDot(p int32, v vector) exact.Interval {
	unit := s.units[p].enclosure()
	return unit[0].Mul(v[0].Interval()).Add(unit[1].Mul(v[1].Interval())).Add(unit[2].Mul(v[2].Interval()))
}

func (s *shadows) offset(from, to int32) (x, y *trig.Number) {
	d := s.vector(to).minus(s.vector(from))
	return d.dot(s.axes[0]), d.dot(s.axes[1])
}

func (s *shadows) compare(a, b int32) int {
	if sign, sure := s.at[a][0].Sub(s.at[b][0]).Sign(); sure {
		return sign
	}
	x, y := s.offset(b, a)
	if sign := s.exactSign(x); sign != 0 {
		return sign
	}
	return s.exactSign(y)
}

func (s *shadows) turnsLeft(a, b, c int32) bool {
	p, q, r := s.at[a], s.at[b], s.at[c]
	sign, sure := q[0].Sub(p[0]).Mul(r[1].Sub(p[1])).Sub(q[1].Sub(p[1]).Mul(r[0].Sub(p[0]))).Sign()
	if !sure {
		ux, uy := s.offset(a, b)
		vx, vy := s.offset(a, c)
		sign = s.exactSign(ux.Mul(vy).Sub(uy.Mul(vx)))
	}
	return sign > 0
}

// hull returns the corners of the shadows' convex hull, counter-clockwise.
func (s *shadows) hull(ctx context.Context) (corners []int32, err error) {
	order := s.firstOfEach(s.all())
	for _, p := range order {
		s.at[p] = [2]exact.Interval{s.roughDot(p, s.axes[0]), s.roughDot(p, s.axes[1])}
	}
	slices.SortFunc(order, func(a, b int32) int {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return 0
		}
		return s.compare(a, b)
	})
	if err != nil {
		return nil, err
	}
	if order = slices.CompactFunc(order, func(a, b int32) bool { return s.compare(a, b) == 0 }); len(order) == 1 {
		return order, nil
	}
	for range 2 {
		start := len(corners)
		for _, p := range order {
			for n := len(corners); n >= start+2 && !s.turnsLeft(corners[n-2], corners[n-1], p); n-- {
				corners = corners[:n-1]
			}
			corners = append(corners, p)
		}
		corners = corners[:len(corners)-1]
		slices.Reverse(order)
	}
	return corners, ctx.Err()
}

func (s *shadows) rimOf(f facing) []int32 {
	level := f.center.dot(f.rim)
	return slices.DeleteFunc(s.all(), func(p int32) bool {
		_, apart := s.roughDot(p, f.center).Sub(level.Interval()).Sign()
		return apart || s.vector(p).dot(f.center).Sub(level).Sign() != 0
	})
}
