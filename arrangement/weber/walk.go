package weber

import (
	"math"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
)

// searchAllRegions builds the whole arrangement, and takes up the promising regions before the rest.
func (s *search) searchAllRegions() error {
	opts := s.arrangementOptions()
	opts.Progress = s.Progress
	whole, err := s.arrangement(s.job.Context(), opts)
	if err != nil {
		return err
	}
	s.job.Phase("search")
	rowsOf := make([][]int, len(s.circles))
	for rows := range whole.Circles() {
		rowsOf[rows[0]] = s.countedOf(rows)
	}
	var early []int
	bySquare := len(s.circles) > fewCircles && !s.Exhaustive
	if !bySquare {
		early = s.deepening(whole, rowsOf)
	} else if early, err = s.promising(whole, rowsOf); err != nil {
		return err
	}
	if err := s.walk(whole, rowsOf, nil, early, true); err != nil {
		return err
	}
	var near *optimumSquare
	if bySquare {
		near = s.newOptimumSquare(rowsOf)
	}
	return s.walk(whole, rowsOf, near, early, false)
}

// deepening returns the regions whose other rows cost less than those of all before them.
func (s *search) deepening(whole *arrangement.Arrangement, rowsOf [][]int) (regions []int) {
	outside, least := s.newOutsideSum(rowsOf), math.Inf(1)
	for region, cover := range whole.Regions() {
		for _, flip := range cover.Flips() {
			outside.flip(flip)
		}
		if rest := outside.total().Mid(); rest < least {
			regions, least = append(regions, region.Index()), rest
		}
	}
	return regions
}

// walk takes up the regions of an ascending list, or else all the others. It keeps bounds up
// from the flips: what the circles outside the cover cost, and planes under the rest.
func (s *search) walk(whole *arrangement.Arrangement, rowsOf [][]int, near *optimumSquare, list []int, listed bool) error {
	outside := s.newOutsideSum(rowsOf)
	var plane *tangent
	for region, cover := range whole.Regions() {
		for _, flip := range cover.Flips() {
			if outside.flip(flip); plane != nil && !plane.flip(s.floats, rowsOf[flip.Row], flip.Enters) {
				plane = nil
			}
			if near != nil {
				near.flip(flip)
			}
		}
		inList := len(list) > 0 && list[0] == region.Index()
		if inList {
			list = list[1:]
		} else if listed && len(list) == 0 {
			break
		}
		if cover.Depth() == 0 || inList != listed {
			continue
		}
		if !listed && region.Index()%1024 == 0 {
			s.job.Report(region.Index(), whole.Counts().Regions)
		}
		rest := outside.total()
		lower := rest.Lo()
		if near != nil {
			if lower = max(lower, rest.Add(near.lower()).Lo()); lower >= s.cutoff {
				plane = nil // it is not worth keeping up out here
			}
		}
		if s.start, s.hasSampled = nil, false; plane != nil {
			lower, s.start = max(lower, rest.Add(plane.lower(s.Power)).Lo()), &plane.at
		}
		if err := s.visitRegion(lower, func() ([]int, exact.Interval) { return cover.Rows(), rest }); err != nil {
			return err
		}
		if s.hasSampled && cover.Depth() > deepCover {
			plane = s.tangentAt(s.sampled.at, s.solver.rows)
		}
	}
	return nil
}

// deepCover is the depth from which a tangent saves more than it costs to keep up.
const deepCover = 8

// A tangent is the distance terms of a cover and their gradient, at a point where an
// earlier cover was solved. It bounds the value as a sample does.
type tangent struct {
	at, gradient    vector[exact.Interval]
	cost, farthest2 exact.Interval
}

func (s *search) tangentAt(at vector[exact.Interval], rows []int) *tangent {
	if t := (&tangent{at: at}); t.flip(s.floats, rows, true) {
		return t
	}
	return nil
}

// flip adds or takes away some rows. It fails at a site, where there is no gradient.
func (t *tangent) flip(m *model[exact.Interval], rows []int, enters bool) bool {
	for _, row := range rows {
		d := minus(t.at, m.sites[row].at)
		d2 := dot(d, d)
		if !positive(d2) {
			return false
		}
		cost := m.sites[row].weight.Mul(d2.Pow(m.halfPower))
		if !enters {
			cost = cost.Neg()
		}
		t.cost, t.gradient, t.farthest2 = t.cost.Add(cost), along(t.gradient, cost.Quo(d2), d), t.farthest2.Max(d2)
	}
	return true
}

func (t *tangent) lower(power exact.Rat) exact.Interval {
	return t.cost.Sub(power.Interval().Mul(dot(t.gradient, t.gradient).Mul(t.farthest2).Sqrt()))
}

// An outsideSum is a tree of partial sums. It never subtracts, so nothing cancels.
type outsideSum struct {
	ceilings []exact.Interval // by first row of each distinct circle
	tree     []exact.Interval
}

func (s *search) newOutsideSum(rowsOf [][]int) outsideSum {
	n := len(s.circles)
	o := outsideSum{make([]exact.Interval, n), make([]exact.Interval, 2*n+2)}
	for first, rows := range rowsOf {
		for _, row := range rows {
			o.ceilings[first] = o.ceilings[first].Add(s.floats.sites[row].ceiling)
		}
	}
	copy(o.tree[n:], o.ceilings)
	for node := n - 1; node > 0; node-- {
		o.tree[node] = o.tree[2*node].Add(o.tree[2*node+1])
	}
	return o
}

func (o outsideSum) flip(flip arrangement.Flip) {
	node := len(o.ceilings) + flip.Row
	if o.tree[node] = o.ceilings[flip.Row]; flip.Enters {
		o.tree[node] = exact.Interval{}
	}
	for node /= 2; node > 0; node /= 2 {
		o.tree[node] = o.tree[2*node].Add(o.tree[2*node+1])
	}
}

func (o outsideSum) total() exact.Interval { return o.tree[1] }
