package weber

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
)

// promising returns the regions whose covers seem cheapest at the best point of all. Solving
// those first brings the cutoff close to its final value.
func (s *search) promising(whole *arrangement.Arrangement, rowsOf [][]int) (regions []int, err error) {
	single := *s.instance
	single.Top, single.Progress = 1, nil
	forBest := newSearch(s.job.Context(), &single)
	if err := forBest.searchBoxes(); err != nil || len(forBest.candidates) == 0 {
		return nil, err
	}
	at := slices.MinFunc(forBest.candidates, func(a, b *candidate) int { return cmp.Compare(a.sample.cost.Mid(), b.sample.cost.Mid()) }).sample.at
	entering := make([]float64, len(rowsOf))
	for first, rows := range rowsOf {
		for _, row := range rows {
			site := &s.floats.sites[row]
			d := minus(at, site.at)
			entering[first] += site.weight.Mul(dot(d, d).Pow(s.floats.halfPower)).Sub(site.ceiling).Mid()
		}
	}
	type estimate struct {
		cost   float64
		region int
	}
	var best []estimate
	// Twice as many as are wanted, because covers can repeat.
	wanted, cost, worst := 2*min(s.Top, whole.Counts().Regions), 0.0, math.Inf(1)
	trim := func() {
		slices.SortStableFunc(best, func(a, b estimate) int { return cmp.Compare(a.cost, b.cost) })
		best = best[:min(len(best), wanted)]
	}
	for region, cover := range whole.Regions() {
		for _, flip := range cover.Flips() {
			if flip.Enters {
				cost += entering[flip.Row]
			} else {
				cost -= entering[flip.Row]
			}
		}
		if cost < worst {
			if best = append(best, estimate{cost, region.Index()}); len(best) == 2*wanted {
				trim()
				worst = best[wanted-1].cost
			}
		}
	}
	trim()
	for _, e := range best {
		regions = append(regions, e.region)
	}
	slices.Sort(regions)
	return regions, nil
}

// An optimumSquare is a square outside which every point costs at least the cutoff. No cover costs
// less at a point than that point's own cover does, so one that beats the cutoff does so in
// the square, where planes bound its distance terms closely.
type optimumSquare struct {
	planes []plane // by first row of each distinct circle
	sum    plane   // over the current cover
}

// mostBoxes is how many boxes may survive before halving them again gains little.
const mostBoxes = 24

func (s *search) newOptimumSquare(rowsOf [][]int) *optimumSquare {
	boxes := []*box{s.newBox(&box{crossing: s.counted}, 0, 0, 1)}
	for len(boxes) <= mostBoxes && boxes[0].half > 0x1p-40 && s.job.Err() == nil {
		var next []*box
		for _, b := range boxes {
			for _, quarter := range s.quarters(b) {
				if s.counts.Boxes++; s.prunes(quarter.lower) {
					s.counts.BoxesPruned++
				} else {
					next = append(next, quarter)
				}
			}
		}
		if next == nil {
			break
		}
		boxes = next
	}
	// All these numbers are multiples of 2⁻⁴¹ that are at most 2, so none is rounded.
	west, east, south, north := 1.0, -1.0, 1.0, -1.0
	for _, b := range boxes {
		west, east, south, north = min(west, b.x), max(east, b.x), min(south, b.y), max(north, b.y)
	}
	square := &box{x: (west + east) / 2, y: (south + north) / 2, half: float64(max(east-west, north-south)/2) + boxes[0].half}
	f := &optimumSquare{planes: make([]plane, len(rowsOf))}
	for first, rows := range rowsOf {
		for _, row := range rows {
			f.planes[first] = f.planes[first].plus(s.planeUnder(row, square))
		}
	}
	return f
}

func (f *optimumSquare) flip(flip arrangement.Flip) {
	p := f.planes[flip.Row]
	if !flip.Enters {
		p = plane{p.height.Neg(), p.dx.Neg(), p.dy.Neg()}
	}
	f.sum = f.sum.plus(p)
}

// lower bounds the cover's distance terms within the square.
func (f *optimumSquare) lower() exact.Interval {
	return f.sum.height.Sub(f.sum.dx.Abs()).Sub(f.sum.dy.Abs())
}
