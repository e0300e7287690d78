package sphere

import (
	"context"
	"errors"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/trig"
)

// ErrGreatCircle is returned for two places that do not fix a great circle.
var ErrGreatCircle = errors.New("the two places are the same or opposite, so they fix no great circle")

// SolveCapOn returns the smallest enclosing cap whose centre is on the great circle
// through two places, in O(n log n) time.
//
// Only the projections of the places onto that circle's plane matter. The best centre faces
// their convex hull: squarely at one of its sides, or at its nearest corner.
func SolveCapOn(ctx context.Context, places []Place, from, to Place, opts Options) (*Cap, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	j.Phase("shadows")
	k, err := newKernel(j, places)
	if err != nil {
		return nil, err
	}
	pole := from.vector().cross(to.vector())
	if pole.isZero() {
		return nil, ErrGreatCircle
	}
	s := projection{k, newAxis(from.vector()), newAxis(pole.cross(from.vector())), newAxis(pole)}
	outer, err := s.hullCandidates(j)
	if err != nil {
		return nil, err
	}
	corners := s.hull(outer)
	var options []candidateCenter
	finite := true
	for i, p := range corners {
		if k.stopped() {
			break
		}
		at, next, previous := s.vector(p), s.vector(corners[(i+1)%len(corners)]), s.vector(corners[(i+len(corners)-1)%len(corners)])
		if len(corners) > 1 {
			options = append(options, newCandidateCenter(pole.cross(next.minus(at)), at, p))
		}
		switch projected := pole.cross(at).cross(pole); {
		case projected.isZero():
			// A corner at the origin: a whole range of centres is a quarter turn from it.
			if finite = false; len(corners) == 1 {
				options = append(options, newCandidateCenter(from.vector(), at, p))
			}
		case len(corners) == 1 || k.exactSign(projected.dot(next.minus(at))) > 0 && k.exactSign(projected.dot(previous.minus(at))) > 0:
			options = append(options, newCandidateCenter(projected, at, p))
		}
	}
	best := greatest(options, func(a, b candidateCenter) int {
		if k.stopped() {
			return 0
		}
		return k.exactSign(a.signedSquare.Mul(b.norm).Sub(b.signedSquare.Mul(a.norm)))
	})
	if err := j.Err(); err != nil {
		return nil, err
	}
	c := &Cap{Radius: angleBetween(best[0].center, s.vector(best[0].rim)), Finite: finite, Hemisphere: best[0].signedSquare.Sign() >= 0, places: k.input}
	for _, f := range best {
		if k.stopped() {
			break
		}
		c.Centers = append(c.Centers, Center{pointOf(f.center), s.rowsOf(s.firstOfEach(s.tiedAlong(outer, f.rim, newAxis(f.center))))})
	}
	return finished(j, c)
}

// A candidateCenter is a centre and its farthest place. The cosine between them, squared and
// with its sign, is signedSquare/norm.
type candidateCenter struct {
	center             vector
	rim                int32
	signedSquare, norm *trig.Number
}

func newCandidateCenter(center, at vector, rim int32) candidateCenter {
	cos := center.dot(at)
	return candidateCenter{center, rim, cos.Mul(cos).Mul(trig.Int(int64(cos.Sign()))), center.dot(center)}
}
