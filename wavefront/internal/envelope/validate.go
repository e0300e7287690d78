package envelope

import (
	"context"
	"fmt"
	"slices"
)

// Validate checks the diagram against its sites, and returns the first fault or the context's
// error. Every vertex, and a point of every piece, is tried against all sites, which takes
// quadratic time. Each region's border must also leave a vertex as often as it arrives.
func (d *Diagram) Validate(ctx context.Context) error {
	check := func(what string, e event, want []int32) error {
		var first []int32
		for i := range d.sites {
			s := &d.sites[i]
			if positive(s.timeInterval(e.vector.interval()).Sub(e.t.Interval())) {
				continue
			}
			if _, lateness := s.compare(e); lateness < 0 {
				return fmt.Errorf("row %d comes sooner at a %s of rows %v", s.row, what, d.rowsOf(want))
			} else if lateness == 0 {
				first = append(first, int32(i))
			}
		}
		if !slices.Equal(first, want) {
			return fmt.Errorf("a %s of rows %v belongs to rows %v", what, d.rowsOf(want), d.rowsOf(first))
		}
		return ctx.Err()
	}
	for i := range d.vertices {
		if err := check("vertex", d.eventOf(&d.vertices[i]), sitesOf(d.vertices[i].ties)); err != nil {
			return err
		}
	}
	type corner struct{ vertex, region int32 }
	surplus := map[corner]int{}
	for i := range d.pieces {
		p := &d.pieces[i]
		if err := check("piece", d.pointOn(step(2*i)), p.sites); err != nil {
			return err
		}
		for side, r := range p.regions {
			surplus[corner{p.ends[side], r}]++
			surplus[corner{p.ends[1-side], r}]--
		}
	}
	for _, p := range d.pieces {
		for _, r := range p.regions {
			if surplus[corner{p.ends[0], r}] != 0 || surplus[corner{p.ends[1], r}] != 0 {
				return fmt.Errorf("the border of row %d does not close", d.sites[d.ownerOf(r)].row)
			}
		}
	}
	return nil
}
