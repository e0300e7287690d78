package sphere

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/trig"
	"github.com/unround/unround/predicates"
)

// A Cover is two caps of one radius that hold all the places between them.
type Cover struct {
	Radius  Angle
	Centers [2]Point
	// Support is the rows on the rim of the first cap, ascending. They fix the radius, unless
	// that is 90 degrees; then there are none.
	Support []int

	places placeSet
	disks  [2]disk // both empty for two hemispheres
}

// A Limit is the radius that DecideCover may use.
type Limit struct {
	value      exact.Rat
	kilometres bool
}

// Degrees returns a limit in degrees.
func Degrees(radius exact.Rat) Limit { return Limit{value: radius} }

// Kilometers returns a limit on the Earth, as for Angle.Kilometers.
func Kilometers(radius exact.Rat) Limit { return Limit{radius, true} }

// Degrees returns the limit in degrees, to within a few units in the last place.
func (l Limit) Degrees() float64 {
	if l.kilometres {
		return l.value.MustQuo(earthRadius).Float64() * (180 / math.Pi)
	}
	return l.value.Float64()
}

// cos returns the cosine of the limit, or 0 from a quarter turn up.
func (l Limit) cos() *trig.Number {
	cos := trig.Cos(exact.Min(l.value, exact.Int(90)))
	if l.kilometres {
		cos = trig.CosRadians(exact.Min(l.value.MustQuo(earthRadius), exact.Int(2)))
	}
	if cos.Sign() < 0 {
		return trig.Int(0)
	}
	return cos
}

// SolveCover returns the two smallest equal caps that hold all the places. The
// expected time is O(n³) at worst. In practice it is near linear for places within a region,
// and about quadratic for places all over the sphere.
func SolveCover(ctx context.Context, places []Place, opts Options) (*Cover, error) {
	s, err := newCoverSearch(ctx, places, opts)
	if err != nil {
		return nil, err
	}
	return s.run()
}

// DecideCover returns two caps that hold all the places and are no larger than a limit,
// if there are any. It is exact at equality.
func DecideCover(ctx context.Context, places []Place, limit Limit, opts Options) (cover *Cover, ok bool, err error) {
	if limit.value.Sign() < 0 {
		return nil, false, predicates.ErrNegativeRadius
	}
	s, err := newCoverSearch(ctx, places, opts)
	if err != nil {
		return nil, false, err
	}
	cos := limit.cos()
	if cos.Sign() == 0 {
		return s.cover(), true, nil
	}
	s.limit = trig.Int(1).Sub(cos.Mul(cos)).Mul(trig.Int(4))
	if cover, err = s.run(); err != nil || !s.found {
		return nil, false, err
	}
	return cover, true, nil
}

// Rival returns another cover that is no larger, unless one cap of this radius belongs to
// all of those. So for a smallest cover, it tells whether the optimum is tied. It costs about
// as much as SolveCover.
func (c *Cover) Rival(ctx context.Context, opts Options) (rival *Cover, ok bool, err error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	if c.disks[0] == emptyDisk {
		return c.places.hemispheres(c.Centers[0].vector().perpendicular()), true, nil
	}
	j.Phase("branch")
	k := c.places.kernel(ctx, j.Kernel().Stats)
	for _, d := range slices.Compact(slices.Clone(c.disks[:])) {
		if k.compareSizes(k.sized(d), k.sized(c.disks[0])) < 0 {
			break
		}
		s := k.searchCovers(j)
		s.rival = new(k.sized(d))
		if rival, err = s.run(); err != nil || !s.found {
			return nil, false, err
		}
	}
	if err := j.Err(); err != nil {
		return nil, false, err
	}
	return rival, true, nil
}

// A coverSearch looks for a split of the places into two sides with small disks. Two
// opposite hemispheres always do, so it need only consider sides within an open one.
type coverSearch struct {
	kernel
	job   *job.Job
	limit *trig.Number // if not nil, a size that is good enough
	rival *sizedDisk   // if not nil, any other disk that is no larger is good enough

	found bool
	best  [2]sizedDisk // the larger first

	everyone, core []int32 // the core is the places that have been branched on
	budget         int64   // of branches
}

func newCoverSearch(ctx context.Context, places []Place, opts Options) (*coverSearch, error) {
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	j.Phase("branch")
	k, err := newKernel(j, places)
	if err != nil {
		return nil, err
	}
	order := k.firstOfEach(k.all())
	if shuffle(rand.New(rand.NewPCG(uint64(len(order)), 2)), order); k.stopped() {
		return nil, j.Err()
	}
	k.permute(order)
	return k.searchCovers(j), j.Err()
}

func (k *kernel) searchCovers(j *job.Job) *coverSearch {
	n := int64(len(k.rows))
	return &coverSearch{kernel: *k, job: j, everyone: k.all(), budget: n*n + 1000}
}

func (s *coverSearch) run() (*Cover, error) {
	s.branch([2]side{s.newSide([]int32{0}, disk{0, none, none}), {sizedDisk: sizedDisk{disk: emptyDisk}}})
	if s.budget < 0 {
		s.job.Phase("splits")
		s.trySplits()
	}
	if err := s.job.Err(); err != nil {
		return nil, err
	}
	return finished(s.job, s.cover())
}

func (s *coverSearch) cover() *Cover {
	if !s.found {
		return s.hemispheres(vector{trig.Int(0), trig.Int(0), trig.Int(1)})
	}
	larger, smaller := s.best[0].disk, s.best[1].disk
	if larger == emptyDisk {
		larger = smaller
	} else if smaller == emptyDisk {
		smaller = larger
	}
	center, rim := s.center(larger), slices.DeleteFunc(s.all(), func(p int32) bool { return s.within(larger, p) != 0 })
	return &Cover{angleBetween(center, s.vector(larger.a)), [2]Point{pointOf(center), pointOf(s.center(smaller))}, s.rowsOf(rim), s.placeSet, [2]disk{larger, smaller}}
}

func (s *placeSet) hemispheres(pole vector) *Cover {
	return &Cover{Angle{trig.Int(1), trig.Int(0)}, [2]Point{pointOf(pole), pointOf(pole.neg())}, nil, *s, [2]disk{emptyDisk, emptyDisk}}
}

// done reports whether there is no point in going on.
func (s *coverSearch) done() bool {
	return s.found && (s.limit != nil || s.rival != nil) || s.job.Err() != nil
}

// improves reports whether a disk is smaller than the best so far, and within the limit.
func (s *coverSearch) improves(d sizedDisk) bool {
	switch {
	case s.found:
		return s.compareSizes(d, s.best[0]) < 0
	case s.rival != nil:
		// Of the same size, only the very same cap holds the places that fix a disk.
		order := s.compareSizes(d, *s.rival)
		return order < 0 || order == 0 && !s.holdsAll(s.rival.disk, d.places())
	case s.limit == nil:
		return true
	}
	return s.compareWithLimit(d, s.limit) <= 0
}

func (s *coverSearch) record(a, b sizedDisk) {
	if s.compareSizes(a, b) < 0 {
		a, b = b, a
	}
	s.found, s.best = true, [2]sizedDisk{a, b}
}

// Validate checks that each place is in one of the caps, and returns the first fault or
// the context's error.
func (c *Cover) Validate(ctx context.Context) error {
	k := c.places.kernel(ctx, nil)
	levels := [2]*trig.Number{trig.Int(0), trig.Int(0)}
	if c.disks[0] != emptyDisk {
		if k.compareSizes(k.sized(c.disks[0]), k.sized(c.disks[1])) < 0 {
			return cmp.Or(ctx.Err(), errors.New("validating the cover: the second cap needs a larger radius"))
		}
		for i, d := range c.disks {
			levels[i] = k.vector(d.a).dot(c.Centers[i].vector())
		}
	}
	for row := range k.input {
		if err := ctx.Err(); err != nil {
			return err
		}
		if at := k.input[row].vector(); at.dot(c.Centers[0].vector()).Sub(levels[0]).Sign() < 0 && at.dot(c.Centers[1].vector()).Sub(levels[1]).Sign() < 0 {
			return fmt.Errorf("validating the cover: row %d is in neither cap", row)
		}
	}
	return nil
}
