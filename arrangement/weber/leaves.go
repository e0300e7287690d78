package weber

import (
	"cmp"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// leafCircles is how many circles may cross a box whose covers are then enumerated.
const leafCircles = 4

// A leaf is the memory for trying the subsets of the few circles that cross a box.
type leaf struct {
	planes [leafCircles][4]exact.Interval
	// rest[i] is the least that the circles from i on can add at each corner.
	rest  [leafCircles + 1][4]exact.Interval
	found []subset
	rows  []int
}

// A subset has a bit for each crossing circle that it takes.
type subset struct {
	taken uint
	lower float64
}

// searchSubsetsIn tries every subset of the circles that cross a box, which is quicker than finding out which
// of them are regions. Any other does no harm: no set of rows has a value below the optimum.
func (s *search) searchSubsetsIn(b *box) error {
	l := &s.leaf
	l.rest[len(b.crossing)], l.found = [4]exact.Interval{}, l.found[:0]
	for i, row := range slices.Backward(b.crossing) {
		l.planes[i] = s.planeUnder(row, b).corners()
		for corner, height := range l.planes[i] {
			l.rest[i][corner] = l.rest[i+1][corner].Add(lesser(height, s.floats.sites[row].ceiling))
		}
	}
	s.branch(b, 0, 0, &b.corners)
	slices.SortStableFunc(l.found, func(p, q subset) int { return cmp.Compare(p.lower, q.lower) })
	for _, found := range l.found {
		if err := s.visitRegion(found.lower, func() ([]int, exact.Interval) {
			var outside exact.Interval
			l.rows = append(l.rows[:0], b.inside...)
			for i, row := range b.crossing {
				if found.taken>>i&1 == 1 {
					l.rows = append(l.rows, row)
				} else {
					outside = outside.Add(s.floats.sites[row].ceiling)
				}
			}
			slices.Sort(l.rows)
			return l.rows, b.outside.Add(outside)
		}); err != nil {
			return err
		}
	}
	return nil
}

// branch lists the subsets that no bound rules out, given the first few choices and what they cost at the corners.
func (s *search) branch(b *box, chosen int, taken uint, costs *[4]exact.Interval) {
	l := &s.leaf
	var totals [4]exact.Interval
	for corner := range totals {
		totals[corner] = costs[corner].Add(l.rest[chosen][corner])
	}
	if lower := least(totals); s.prunes(lower) {
		s.counts.Regions++
		s.counts.Pruned++
		return
	} else if chosen == len(b.crossing) {
		l.found = append(l.found, subset{taken, lower})
		return
	}
	for corner := range totals {
		totals[corner] = costs[corner].Add(l.planes[chosen][corner])
	}
	s.branch(b, chosen+1, taken|1<<chosen, &totals)
	for corner := range totals {
		totals[corner] = costs[corner].Add(s.floats.sites[b.crossing[chosen]].ceiling)
	}
	s.branch(b, chosen+1, taken, &totals)
}

func lesser(x, y exact.Interval) exact.Interval { return x.Neg().Max(y.Neg()).Neg() }

// searchRegionsIn enumerates the arrangement of the circles that cross a box. Each
// region is bounded by what its cover costs within the box, and the most promising
// are solved first.
func (s *search) searchRegionsIn(b *box) error {
	circles, planes := make([]predicates.Circle, len(b.crossing)), make([][4]exact.Interval, len(b.crossing))
	for i, row := range b.crossing {
		circles[i], planes[i] = s.circles[row], s.planeUnder(row, b).corners()
	}
	local, err := arrangement.Build(s.job.Context(), circles, s.arrangementOptions())
	if err != nil {
		return err
	}
	type region struct {
		cover   []int // indexes into crossing
		outside exact.Interval
		lower   float64
	}
	var regions []region
	add := func(cover []int) {
		totals, others := b.corners, s.solver.terms[0][:0]
		for i, row := range b.crossing {
			if _, covered := slices.BinarySearch(cover, i); !covered {
				others = append(others, s.floats.sites[row].ceiling)
				continue
			}
			for corner := range totals {
				totals[corner] = totals[corner].Add(planes[i][corner])
			}
		}
		outside := sumOf(others)
		if lower := exact.Exactly(least(totals)).Add(outside).Lo(); s.prunes(lower) {
			s.counts.Regions++
			s.counts.Pruned++
		} else {
			regions = append(regions, region{cover, b.outside.Add(outside), lower})
		}
	}
	add(nil)
	for _, cover := range local.Regions() {
		if add(cover.Rows()); s.job.Err() != nil {
			return s.job.Err()
		}
	}
	slices.SortStableFunc(regions, func(p, q region) int { return cmp.Compare(p.lower, q.lower) })
	for _, r := range regions {
		if err := s.visitRegion(r.lower, func() ([]int, exact.Interval) {
			rows := slices.Clone(b.inside)
			for _, i := range r.cover {
				rows = append(rows, b.crossing[i])
			}
			slices.Sort(rows)
			return rows, r.outside
		}); err != nil {
			return err
		}
	}
	return nil
}
