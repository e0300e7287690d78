package stabbing

import (
	"cmp"
	"context"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/predicates"
)

// A Solution is all the classes of stabbing circles.
type Solution struct {
	*endSet
	sides    []side    // of each class in turn, counter-clockwise
	ends     []int32   // class i has the sides up to ends[i]
	min, max []Extreme // in the frame; the first of min is attained if any is
}

// A side of a polygon of centres is the bisector of an inside and an outside end.
type side struct{ inside, outside int32 }

// An Extreme is the infimum or supremum of the stabbing circles by radius.
type Extreme struct {
	Center        predicates.Point
	SquaredRadius exact.Rat
	// Attained is set if this circle stabs, and is not only a limit of some that do.
	// The largest never is.
	Attained bool
}

// Solve finds every class.
//
// The circles of a class form a convex polytope. Starting from all circles, the segments
// cut it down in random order, and it forks where either end can be the inside one.
func Solve(ctx context.Context, segments []Segment, opts Options) (*Solution, error) {
	j, set, err := start(ctx, segments, opts)
	if err != nil {
		return nil, err
	}
	j.Phase("classes")
	var trend growth
	for sample, n := 32, len(set.rows); 8*sample <= n; sample *= 3 {
		part, err := solve(j, set.prefix(int32(sample)))
		if err == nil {
			err = trend.check(j, len(part.sides), sample, n, "the polygons have", "sides")
		}
		if err != nil {
			return nil, err
		}
		if len(part.sides) < 4*sample {
			break
		}
	}
	return solve(j, set)
}

func solve(j *job.Job, set *endSet) (*Solution, error) {
	s := &solver{cutter: newCutter(set, j.Kernel()), job: j, solution: &Solution{endSet: set}}
	for s.open = []*polytope{s.box()}; len(s.open) > 0; {
		p := s.open[len(s.open)-1]
		s.open = s.open[:len(s.open)-1]
		if s.finish(p) {
			s.addClass(p)
		}
		if err := cmp.Or(j.Err(), j.CheckSize(int64(len(s.solution.sides)), "the polygons have", "sides")); err != nil {
			return nil, err
		}
	}
	if s.settleExtremes(); j.Err() != nil {
		return nil, j.Err()
	}
	return s.solution, nil
}

type solver struct {
	*cutter
	job      *job.Job
	solution *Solution
	open     []*polytope

	unbounded         bool
	smallest, largest extremes
}

// finish cuts by the pending segments. It fails if nothing is left, or if it forks.
func (s *solver) finish(p *polytope) bool {
	for i := range p.pending {
		switch segment := &p.pending[i]; {
		case segment.possible == [2]bool{} || i%1024 == 1023 && s.job.Err() != nil:
			return false
		case segment.possible == [2]bool{true, true}:
			s.open = append(s.open, p.fork(i, 1), p.fork(i, 0))
			return false
		default:
			inside := int32(slices.Index(segment.possible[:], true))
			end, wrong := 2*segment.segment+inside, segment.vertex[3*(1-inside):]
			if wrong[missesOther] != none && !s.cut(p, plane(2*end), wrong[missesOther]) ||
				wrong[holdsEnd] != none && !s.cut(p, plane(2*(end^1)+1), wrong[holdsEnd]) {
				return false
			}
		}
	}
	return true
}

// addClass records a finished polytope. Its outline from above is its edges between an
// inside and an outside plane.
func (s *solver) addClass(p *polytope) {
	first := len(s.solution.sides)
	for i := range p.vertices {
		v := &p.vertices[i]
		if v.planes[0] == gone {
			continue
		}
		if slices.Min(v.planes[:]) < 0 {
			s.unbounded = true
		} else {
			s.considerVertex(v)
		}
		for slot, next := range v.neighbors {
			a, b := v.planes[(slot+1)%3], v.planes[(slot+2)%3]
			if int(next) < i || a < 0 || b < 0 {
				continue
			}
			s.considerEdge(v, &p.vertices[next], a.end(), b.end())
			if b.isInside() {
				a, b = b, a
			}
			if a.isInside() && b.isOutside() && s.apart(v, slot, &p.vertices[next]) {
				s.solution.sides = append(s.solution.sides, side{a.end(), b.end()})
			}
		}
	}
	sides := s.solution.sides[first:]
	slices.SortFunc(sides, s.compareSides)
	sides = slices.CompactFunc(sides, func(a, b side) bool { return s.compareSides(a, b) == 0 })
	// An unbounded polygon starts with the side that comes from infinity.
	for i := range sides {
		if before := sides[(i+len(sides)-1)%len(sides)]; s.turn(s.kernel, before.inside, before.outside, sides[i].inside, sides[i].outside) <= 0 {
			copy(sides, slices.Concat(sides[i:], sides[:i]))
			break
		}
	}
	s.solution.sides = s.solution.sides[:first+len(sides)]
	s.solution.ends = append(s.solution.ends, int32(len(s.solution.sides)))
	if len(s.solution.ends)%1024 == 0 {
		s.job.Report(len(s.solution.ends), 0)
	}
}

// compareSides orders sides by their directions, counter-clockwise from the east.
func (s *solver) compareSides(a, b side) int {
	return s.compareBisectors(s.kernel, a.inside, a.outside, b.inside, b.outside)
}

// apart reports whether an edge has length: whether its far end is off the plane that it leaves.
func (s *solver) apart(v *vertex, slot int, next *vertex) bool {
	if left := v.planes[slot]; left >= 0 {
		return s.holds(next, left.end()) != 0
	}
	return !samePoint(s.center(v), s.center(next))
}
