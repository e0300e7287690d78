package envelope

import (
	"cmp"

	"github.com/unround/unround/internal/bridge"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/stage"
	"github.com/unround/unround/predicates"
)

// A workspace is where one goroutine does its arithmetic. All numbers stem from those of the
// sites, so binding these to an arena makes the others there too, and counts their decisions.
type workspace struct {
	arena stage.Arena
	job   *job.Job // nil after the build
	// Work goes through the sites in the tree's order, so a few recent ones serve most of it.
	bound [1 << 8]struct {
		index int32
		*site
	}
}

// site returns one of the diagram's, for exact arithmetic.
func (d *Diagram) site(i int32) *site {
	if d.workspace == nil {
		return &d.sites[i]
	}
	slot := &d.bound[i%int32(len(d.bound))]
	if slot.site == nil || slot.index != i {
		s := d.sites[i]
		for _, x := range [...]*number{&s.ends[0].x, &s.ends[0].y, &s.ends[1].x, &s.ends[1].y, &s.along.x, &s.along.y, &s.length, &s.w, &s.a} {
			*x = d.arena.Bind(*x)
		}
		slot.index, slot.site = i, &s
	}
	return slot.site
}

// private returns the diagram with a workspace, for one goroutine and while the sites stay as they are.
func (d *Diagram) private(j *job.Job) *Diagram {
	own := *d
	own.workspace = &workspace{arena: stage.NewArena(), job: j}
	return &own
}

// isCancelled lets a long loop of exact tests give up. Its result is then never used.
func (d *Diagram) isCancelled() bool { return d.workspace != nil && d.job != nil && d.job.Err() != nil }

// countInto makes a private diagram count its decisions as a kernel does.
func (d *Diagram) countInto(k predicates.Kernel) {
	d.kernel = k
	d.arena.CountInto((*bridge.Counts)(k.Stats))
}

// grain is how many items make a chunk of forEach.
const grain = 256

// forEach calls work on items 0 to n−1, with a private diagram. No number
// that a call computes may outlive it.
func (d *Diagram) forEach(j *job.Job, n int, work func(d *Diagram, chunk job.Chunk, item int) error) error {
	workers := make([]*Diagram, j.Workers())
	return j.For(n, grain, func(chunk job.Chunk) error {
		if workers[chunk.Worker] == nil {
			workers[chunk.Worker] = d.private(j)
		}
		own := workers[chunk.Worker]
		own.countInto(chunk.Kernel)
		for i := chunk.From; i < chunk.To; i++ {
			own.arena.Reset()
			if err := work(own, chunk, i); err != nil || own.isCancelled() {
				return cmp.Or(j.Err(), err)
			}
		}
		return nil
	})
}
