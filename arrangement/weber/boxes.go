package weber

// The search by boxes is branch and bound on a quadtree. A box sorts the circles into those that
// hold all of it, those that miss it, and those that may cross it; only the last are passed on to
// be sorted again. Tangent planes give a lower bound on the cost in the box, which is dropped if that
// reaches the cutoff. Otherwise it is split, until so few circles cross it that its covers can be listed.

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/kdtree"
)

// A box is a square of the plane with the rows that matter in it.
type box struct {
	x, y, half float64 // exact: the halves of a power of two
	inside     []int   // circles that hold all of it
	crossing   []int   // circles that may pass through it
	outside    exact.Interval
	// corners bounds what the inside and outside rows cost together. That bound is
	// linear, so it is given by its values at the corners.
	corners [4]exact.Interval
	lower   float64
	stale   int // how many halvings have left crossing as it was
}

// searchBoxes halves the plane depth first, the most promising quarter first. Most of
// a large arrangement is never built, because whole boxes are proved too costly.
func (s *search) searchBoxes() error {
	// The optimum is in the hull of the centres.
	if err := s.searchBox(s.newBox(&box{crossing: s.counted}, 0, 0, 1)); err != nil {
		return err
	}
	return s.searchBatch()
}

func (s *search) searchBox(b *box) error {
	if s.prunes(b.lower) {
		s.counts.Boxes++
		s.counts.BoxesPruned++
		return nil
	}
	if s.defers(b) {
		return s.addToBatch(b)
	}
	s.counts.Boxes++
	if err := s.job.Err(); err != nil {
		return err
	}
	// Halving is no use at a vertex of many circles, or where floats have run out.
	stuck := b.stale > 4+2*bits.Len(uint(len(b.crossing))) || b.half < 0x1p-46 || !(b.lower > -math.MaxFloat64) || s.floatsFail(b)
	if len(b.crossing) <= leafCircles {
		return s.searchSubsetsIn(b)
	} else if stuck {
		return s.searchRegionsIn(b)
	}
	quarters := s.quarters(b)
	slices.SortStableFunc(quarters[:], func(p, q *box) int { return cmp.Compare(p.lower, q.lower) })
	for _, quarter := range quarters {
		if err := s.searchBox(quarter); err != nil {
			return err
		}
	}
	return nil
}

func (s *search) quarters(b *box) (quarters [4]*box) {
	for i := range quarters {
		x, y := cornerOf(i)
		quarters[i] = s.newBox(b, b.x+float64(x*b.half/2), b.y+float64(y*b.half/2), b.half/2)
	}
	return quarters
}

// floatsFail reports whether the costs in a box have underflowed.
func (s *search) floatsFail(b *box) bool {
	return !slices.ContainsFunc(b.crossing, func(row int) bool { return s.floats.sites[row].ceiling.Mid() > 0x1p-900 })
}

func cornerOf(i int) (x, y float64) { return float64(i&1*2 - 1), float64(i&2 - 1) }

// newBox sorts the parent's crossing circles and bounds the cost from below.
//
// A row's cost is at least the lesser of its ceiling and a tangent plane. Those are
// concave, and so is their sum, which therefore has its least value at a corner.
func (s *search) newBox(parent *box, x, y, half float64) *box {
	b := &box{x: x, y: y, half: half, inside: slices.Clip(parent.inside)}
	square := kdtree.Box{Lo: [3]float64{x - half, y - half}, Hi: [3]float64{x + half, y + half}}
	dropped, crossing := s.solver.terms[0][:0], s.leaf.rows[:0]
	for _, row := range parent.crossing {
		switch circle := &s.boxes[row]; {
		case !kdtree.DisksMayMeet(&square, circle):
			dropped = append(dropped, s.floats.sites[row].ceiling)
		case kdtree.CirclesMayMeet(&square, circle):
			crossing = append(crossing, row)
		default:
			b.inside = append(b.inside, row)
		}
	}
	s.solver.terms[0], b.outside = dropped, parent.outside.Add(sumOf(dropped))
	if s.leaf.rows, b.crossing = crossing, slices.Clone(crossing); len(b.crossing) == len(parent.crossing) {
		b.stale = parent.stale + 1
	}
	sum := plane{height: b.outside}
	for _, row := range b.inside {
		sum = sum.plus(s.planeUnder(row, b))
	}
	b.corners = sum.corners()
	totals := b.corners
	for _, row := range b.crossing {
		ceiling := s.floats.sites[row].ceiling.Neg()
		for i, height := range s.planeUnder(row, b).corners() {
			totals[i] = totals[i].Sub(height.Neg().Max(ceiling))
		}
	}
	b.lower = least(totals)
	return b
}

// A plane has a height at the middle of a box, and rises by dx and dy to its sides.
type plane struct{ height, dx, dy exact.Interval }

func (p plane) plus(q plane) plane {
	return plane{p.height.Add(q.height), p.dx.Add(q.dx), p.dy.Add(q.dy)}
}

func (p plane) corners() [4]exact.Interval {
	below, above := p.height.Sub(p.dy), p.height.Add(p.dy)
	return [4]exact.Interval{below.Sub(p.dx), below.Add(p.dx), above.Sub(p.dx), above.Add(p.dx)}
}

func least(corners [4]exact.Interval) float64 {
	return min(corners[0].Lo(), corners[1].Lo(), corners[2].Lo(), corners[3].Lo())
}

// planeUnder returns a plane that stays below weight·distance^P throughout a box.
func (s *search) planeUnder(row int, b *box) plane {
	site, half := &s.floats.sites[row], exact.Exactly(b.half)
	dx, dy := exact.Exactly(b.x).Sub(site.at.x), exact.Exactly(b.y).Sub(site.at.y)
	d2 := dx.Mul(dx).Add(dy.Mul(dy))
	if d2.Mid() < 3*b.half*b.half || b.half > s.boxes[row].Hi[kdtree.Z]/2 {
		// Close by, or in a large box, a tangent plane dips too far. A level one serves better.
		dx, dy = dx.Abs().Sub(half).Max(exact.Interval{}), dy.Abs().Sub(half).Max(exact.Interval{})
		return plane{height: site.weight.Mul(dx.Mul(dx).Add(dy.Mul(dy)).Pow(s.floats.halfPower))}
	}
	height := site.weight.Mul(d2.Pow(s.floats.halfPower))
	rate := height.Mul(s.floats.power).Mul(half).Quo(d2)
	return plane{height, rate.Mul(dx), rate.Mul(dy)}
}
