package enclose

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// Options adjusts Solve. The zero value is ready to use, and no option changes an answer.
type Options struct {
	// Jobs is the number of threads; 0 means all cores.
	Jobs int
	// MaxSize is the most disks to allow; 0 means DefaultMaxSize. Past it, Solve
	// returns an error that wraps exact.ErrTooLarge.
	MaxSize int
	// Progress, if not nil, is called on the caller's goroutine as each phase
	// starts and advances. A total of 0 means unknown.
	Progress func(phase string, done, total int)
	// Stats, if not nil, has the decisions of each arithmetic stage added to it.
	Stats *predicates.Stats
}

// DefaultMaxSize keeps the copy of the input below 1 GB.
const DefaultMaxSize = 10_000_000

// ErrNoDisks is returned for an empty input, which has no smallest circle.
var ErrNoDisks = errors.New("there are no points or disks")

// A Circle is the smallest that holds some disks. There is only one.
type Circle struct {
	disks        diskSet
	basis        basis
	x, y, radius exact.Quad
	support      []int
}

// Center returns the centre. It is rational if all the radii are equal.
func (c *Circle) Center() (x, y exact.Quad) { return c.x, c.y }

// Radius returns the radius.
func (c *Circle) Radius() exact.Quad { return c.radius }

// Support returns every row that touches the circle, ascending.
func (c *Circle) Support() []int { return slices.Clone(c.support) }

// Solve returns the smallest circle that holds the disks, which it does not keep, in expected linear time.
func Solve(ctx context.Context, disks []Disk, opts Options) (*Circle, error) {
	if len(disks) == 0 {
		return nil, ErrNoDisks
	}
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, math.MaxInt32)
	if err := j.CheckSize(int64(len(disks)), "the input has", "rows"); err != nil {
		return nil, err
	}
	j.Phase("index")
	set, err := newDiskSet(j, disks)
	if err != nil {
		return nil, err
	}
	// The circle starts as the largest disk and only grows, so no disk is ever larger than it.
	largest, err := set.largest(j)
	if err != nil {
		return nil, err
	}
	j.Phase("circle")
	c := &Circle{disks: set, basis: basis{new(disks[largest])}}
	random := rand.New(rand.NewPCG(1, 1))
	chosen := slices.Clone(c.basis)
	// Each round chooses another disk of the final basis, so the fourth finds none outside.
	for {
		for range int(math.Sqrt(float64(len(disks)))) {
			chosen = append(chosen, new(disks[random.Uint64()%uint64(len(disks))]))
		}
		c.basis = c.basis.around(j, random, chosen)
		c.x, c.y, c.radius = c.basis.circle()
		var outside []int
		if c.support, outside, err = c.scan(j); err != nil {
			return nil, err
		}
		if len(outside) == 0 {
			return c, nil
		}
		for _, row := range outside {
			chosen = append(chosen, new(disks[row]))
		}
	}
}

// around returns a basis of the disks, among which are those of s. It reorders them, and gives up if the job ends.
func (s basis) around(j *job.Job, random *rand.Rand, disks []*Disk) basis {
	for i, d := range s {
		at := slices.Index(disks, d)
		disks[i], disks[at] = disks[at], disks[i]
	}
	rest := disks[len(s):]
	for i := range rest {
		// Not Shuffle, whose draws depend on the size of an int.
		other := random.Uint64() % uint64(i+1)
		rest[i], rest[other] = rest[other], rest[i]
	}
	for i := len(s); i < len(disks) && j.Err() == nil; i++ {
		if q := disks[i]; s.slack(j.Kernel(), q) < 0 {
			s = s.with(j.Kernel(), q).around(j, random, disks[:i+1])
		}
	}
	return s
}

// scan returns the rows that touch the circle and those that stick out of it. Enclosures
// of the circle itself settle all but the ties, at a fraction of the cost of its basis.
func (c *Circle) scan(j *job.Job) (touching, outside []int, err error) {
	ddX, ddY, ddR := stage.QuadDD(c.x), stage.QuadDD(c.y), stage.QuadDD(c.radius)
	nearX, nearY, nearR := stage.Coarse(ddX), stage.Coarse(ddY), stage.Coarse(ddR)
	slack := func(k predicates.Kernel, row int) int {
		x, y, r := c.disks.intervals(row)
		if sign, sure := apartInterval(nearX, nearY, nearR, x, y, r).Sign(); sure {
			(*stage.Stats)(k.Stats).ByFilter()
			return -sign
		}
		fineX, fineY, fineR := c.disks.inDD(row)
		if sign, sure := apartDD(ddX, ddY, ddR, fineX, fineY, fineR).Sign(); sure {
			(*stage.Stats)(k.Stats).ByDD()
			return -sign
		}
		q := c.disks.disk(row)
		return int(c.basis.slack(k, &q))
	}
	chunks := job.Chunks(c.disks.size(), grain)
	on, out := make([][]int, chunks), make([][]int, chunks)
	err = j.For(c.disks.size(), grain, func(chunk job.Chunk) error {
		for row := chunk.From; row < chunk.To; row++ {
			if row%16 == 0 && j.Err() != nil {
				break
			}
			if sign := slack(chunk.Kernel, row); sign == 0 {
				on[chunk.Index] = append(on[chunk.Index], row)
			} else if sign < 0 {
				out[chunk.Index] = append(out[chunk.Index], row)
			}
		}
		return j.Err()
	})
	return slices.Concat(on...), slices.Concat(out...), err
}
