package envelope

import (
	"cmp"
	"fmt"
	"slices"
	"sort"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

func comparePoints(p, q predicates.Point) int {
	if order := p.X.Cmp(q.X); order != 0 {
		return order
	}
	return p.Y.Cmp(q.Y)
}

// A TouchError is two rows, ascending, that share a point although one is a segment.
type TouchError [2]int

func (e TouchError) Error() string { return fmt.Sprintf("rows %d and %d touch", e[0], e[1]) }

func touch(a, b int) error { return TouchError{min(a, b), max(a, b)} }

// checkDisjoint names a segment and a site that share a point, if there are any. It is
// Shamos and Hoey's sweep: segments that cross are neighbours before they do, and an
// end that lies on a segment is seen when it is located.
func checkDisjoint(j *job.Job, sites []Site) error {
	type stop struct {
		at  predicates.Point
		row int
	}
	var stops []stop
	ends := make([][2]predicates.Point, len(sites))
	for row, s := range sites {
		if ends[row] = [2]predicates.Point{s.From, s.To}; comparePoints(s.From, s.To) > 0 {
			ends[row] = [2]predicates.Point{s.To, s.From}
		}
		if stops = append(stops, stop{s.From, row}); s.isSegment() {
			stops = append(stops, stop{s.To, row})
		}
	}
	if len(stops) == len(sites) {
		return nil
	}
	slices.SortFunc(stops, func(a, b stop) int {
		if j.Err() != nil {
			return 0
		}
		return cmp.Or(comparePoints(a.at, b.at), a.row-b.row)
	})
	side := func(row int, p predicates.Point) int { return int(j.Kernel().Orient2D(ends[row][0], ends[row][1], p)) }
	straddles := func(a, b int) bool { return side(a, ends[b][0])*side(a, ends[b][1]) < 0 }
	var open []int // from the bottom up
	for i, s := range stops {
		if err := j.Err(); err != nil {
			return err
		}
		// An open segment is found below; this finds one that ended here.
		if i > 0 && comparePoints(stops[i-1].at, s.at) == 0 && (sites[s.row].isSegment() || sites[stops[i-1].row].isSegment()) {
			return touch(stops[i-1].row, s.row)
		}
		at := sort.Search(len(open), func(k int) bool { return side(open[k], s.at) <= 0 })
		for _, row := range open[at:min(at+2, len(open))] {
			if row != s.row && side(row, s.at) == 0 {
				return touch(row, s.row)
			}
		}
		if at < len(open) && open[at] == s.row {
			open = slices.Delete(open, at, at+1)
		} else if sites[s.row].isSegment() {
			open = slices.Insert(open, at, s.row)
		}
		for k := max(at, 1); k < min(at+2, len(open)); k++ {
			if straddles(open[k-1], open[k]) && straddles(open[k], open[k-1]) {
				return touch(open[k-1], open[k])
			}
		}
	}
	return nil
}
