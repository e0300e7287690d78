package arrangement

// The total areas need no regions. What k or more circles hold is bounded by just the edges that
// have depth k on their inner side, so one pass along the circles measures every depth.

import (
	"context"
	"slices"
	"sync"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/dd"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/measure"
)

// Areas are those of all the regions together. Equal circles count once.
type Areas struct {
	Union        exact.Computable   // what any circle holds
	Intersection exact.Computable   // what all the circles hold, which is 0 if there are none
	ByDepth      []exact.Computable // ByDepth[k−1] is what exactly k circles hold, up to the greatest depth
}

// Areas works out the areas, right to the last place, in one pass along the edges. Of the options, it uses Jobs and Progress.
func (a *Arrangement) Areas(ctx context.Context, opts Options) (Areas, error) {
	if len(a.circles) == 0 {
		return Areas{}, ctx.Err()
	}
	j := job.New(ctx, job.Options(opts), DefaultMaxSize, largestSize)
	j.Phase("areas")
	l, err := a.measureLevels(j)
	if err != nil {
		return Areas{}, err
	}
	// A step across an edge changes the depth by one, so no depth up to the greatest has the area 0.
	all := make([]exact.Computable, len(l.atLeast)-1)
	if err := j.For(len(all), 16, func(chunk job.Chunk) (err error) {
		for depth := chunk.From; depth < chunk.To && err == nil; depth++ {
			if depth == 0 {
				all[0], err = l.between(1, len(all)).In(ctx, a.frame.Unit())
			} else {
				all[depth], err = l.between(depth, depth+1).In(ctx, a.frame.Unit())
			}
		}
		return err
	}); err != nil {
		return Areas{}, err
	}
	areas := Areas{Union: all[0], ByDepth: all[1:]}
	if len(areas.ByDepth) == len(a.circles) {
		areas.Intersection = all[len(a.circles)]
	}
	return areas, nil
}

// The levels of an arrangement are the sets that k or more circles hold, from k = 1 to the first that is empty.
type levels struct {
	a        *Arrangement
	atLeast  []dd.Interval    // the area, by k
	outlines func() [][]int32 // the edges round it, by k
}

func (a *Arrangement) measureLevels(j *job.Job) (*levels, error) {
	depths := make([]int32, len(a.faces))
	for face := 1; face < len(depths); face++ {
		if depths[face] = depths[a.faces[face].from] + 1; a.faces[face].entry.isClockwise() {
			depths[face] -= 2
		}
	}
	levelOf := func(e int32) int32 { return depths[a.faceOf(counterClockwise(e))] }
	l := &levels{a: a, atLeast: make([]dd.Interval, slices.Max(depths)+2)}
	l.outlines = sync.OnceValue(func() [][]int32 {
		outlines := make([][]int32, len(l.atLeast))
		for e := range int32(len(a.edges)) {
			outlines[levelOf(e)] = append(outlines[levelOf(e)], e)
		}
		return outlines
	})
	// The threads change these enclosures, but not what they round to.
	sums := make([][]dd.Interval, j.Workers())
	err := j.For(len(a.edges), 4096, func(chunk job.Chunk) error {
		if sums[chunk.Worker] == nil {
			sums[chunk.Worker] = make([]dd.Interval, len(l.atLeast))
		}
		sum, area := sums[chunk.Worker], a.measurerDD().edgeAreas()
		for e := int32(chunk.From); e < int32(chunk.To); e++ {
			level := levelOf(e)
			sum[level] = sum[level].Add(area(e))
		}
		return nil
	})
	for _, sum := range sums {
		for level := range sum {
			l.atLeast[level] = l.atLeast[level].Add(sum[level])
		}
	}
	return l, err
}

// between returns the area of what is in one level, and not in a higher one.
func (l *levels) between(level, higher int) measure.Area {
	return measure.Area{Near: l.atLeast[level].Sub(l.atLeast[higher]), Enclose: func(ctx context.Context, bits int) exact.BigInterval {
		area := l.a.measurerBig(bits).edgeAreas()
		within := func(outline []int32) (sum exact.BigInterval) {
			for i := 0; i < len(outline) && ctx.Err() == nil; i++ {
				sum = sum.Add(area(outline[i]))
			}
			return sum
		}
		return within(l.outlines()[level]).Sub(within(l.outlines()[higher]))
	}}
}

// edgeAreas returns a function for what an edge adds to an area on its inner side, measured from the frame's origin.
func (g measurer[T]) edgeAreas() func(e int32) T {
	// An edge starts where the one before it ended, which saves half of the square roots.
	known, end := int32(none), measure.Point[T]{}
	return func(e int32) T {
		circle := g.circleOf(e)
		if g.isWhole(circle) {
			return g.in.Pi().Mul(g.squaredRadius(circle))
		}
		start := end
		if known != e {
			start = g.radial(g.Arrangement, g.in, circle, g.edges[e].start)
		}
		known = g.following(e)
		end = g.radial(g.Arrangement, g.in, circle, g.edges[known].start)
		chord := end.Minus(start)
		return g.in.Half(g.center(circle).Plus(start).Cross(chord)).Add(measure.Segment(g.in, g.squaredRadius(circle), start, chord))
	}
}
