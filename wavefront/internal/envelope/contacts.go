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

// A TouchError is two rows, ascending, that share a point within one that is a segment.
type TouchError [2]int

func (e TouchError) Error() string { return fmt.Sprintf("rows %d and %d touch", e[0], e[1]) }

func touch(a, b int) error { return TouchError{min(a, b), max(a, b)} }

// checkContacts names two sites that share a point within a segment, if there are any, and else
// reports whether a segment shares an end. It is Shamos and Hoey's sweep: segments that cross are
// neighbours before they do, and an end that lies on a segment is seen when it is located.
func checkContacts(j *job.Job, sites []Site) (shared bool, err error) {
	type stop struct {
		at     predicates.Point
		row    int
		starts bool // a segment
	}
	var stops []stop
	ends := make([][2]predicates.Point, len(sites))
	for row, s := range sites {
		if ends[row] = [2]predicates.Point{s.From, s.To}; comparePoints(s.From, s.To) > 0 {
			ends[row] = [2]predicates.Point{s.To, s.From}
		}
		if stops = append(stops, stop{ends[row][1], row, false}); s.isSegment() {
			stops = append(stops, stop{ends[row][0], row, true})
		}
	}
	if len(stops) == len(sites) {
		return false, nil
	}
	slices.SortFunc(stops, func(a, b stop) int {
		if j.Err() != nil {
			return 0
		}
		return cmp.Or(comparePoints(a.at, b.at), a.row-b.row)
	})
	side := func(row int, p predicates.Point) int { return int(j.Kernel().Orient2D(ends[row][0], ends[row][1], p)) }
	straddles := func(a, b int) bool { return side(a, ends[b][0])*side(a, ends[b][1]) < 0 }
	var open, starting []int // from the bottom up
	for len(stops) > 0 {
		if err := j.Err(); err != nil {
			return false, err
		}
		first, here := stops[0], 0
		for starting = starting[:0]; here < len(stops) && comparePoints(stops[here].at, first.at) == 0; here++ {
			if stops[here].starts {
				starting = append(starting, stops[here].row)
			}
		}
		from := sort.Search(len(open), func(k int) bool { return side(open[k], first.at) <= 0 })
		to := from
		for ; to < len(open) && side(open[to], first.at) == 0; to++ {
			if comparePoints(ends[open[to]][1], first.at) != 0 {
				return false, touch(open[to], first.row)
			}
		}
		slices.SortStableFunc(starting, func(a, b int) int { return side(b, ends[a][1]) })
		for k := 1; k < len(starting); k++ {
			if side(starting[k-1], ends[starting[k]][1]) == 0 {
				return false, touch(starting[k-1], starting[k])
			}
		}
		open = slices.Replace(open, from, to, starting...)
		for _, k := range [...]int{from, from + len(starting)} {
			if 0 < k && k < len(open) && straddles(open[k-1], open[k]) && straddles(open[k], open[k-1]) {
				return false, touch(open[k-1], open[k])
			}
		}
		shared, stops = shared || here > 1 && to-from+len(starting) > 0, stops[here:]
	}
	return shared, nil
}
