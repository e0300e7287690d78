package circles

import (
	"math"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// An area changes by at most the length of its boundary times the move.

func (r regionGrader) measure(t Regions) arrangement.Areas {
	areas, err := t.Areas(r.Context, arrangement.Options(r.Solving))
	r.Fail(err)
	return areas
}

// areas grades the field of that name.
func (r regionGrader) areas(v claim.Value) {
	if !r.Object(v) {
		return
	}
	perimeter := r.Limit()
	for _, radius := range r.radius {
		perimeter += float64(2 * math.Pi * radius)
	}
	truth := r.measure(r.truth)
	if area, ok := r.Number(v.Get("union"), 2); ok {
		r.Off(math.Abs(area-r.Area(truth.Union))/perimeter, "%s is off by more than a move changes it", v.Get("union"))
	}
	if area, ok := r.Number(v.Get("intersection"), 2); ok {
		off := math.Abs(area - r.Area(truth.Intersection))
		if slices.Contains(r.Frail, true) { // such a circle holds next to nothing, or is left out
			off = min(math.Abs(area), math.Abs(area-r.Area(r.measure(r.rebuilt(r.withoutFrail)).Intersection)))
		}
		r.Off(off/perimeter, "%s is off by more than a move changes it", v.Get("intersection"))
	}
	if list := v.Get("by_depth"); list.Present() {
		r.byDepth(list, truth, perimeter)
	}
}

func (r regionGrader) withoutFrail(row int, c predicates.Circle) (predicates.Point, exact.Rat) {
	if r.Frail[row] {
		return c.Center(), exact.Rat{}
	}
	return c.Center(), r.Unscale(r.radius[row])
}

// byDepth grades the area that is at least each depth. Twins count once or twice, so with them it has only bounds.
func (r regionGrader) byDepth(list claim.Value, truth arrangement.Areas, perimeter float64) {
	bounds := [2]arrangement.Areas{truth, truth}
	if r.Any() {
		bounds = [2]arrangement.Areas{r.measure(r.resized(-1)), r.measure(r.resized(1))}
	}
	items := slices.Collect(list.Items)
	if !list.IsList() {
		r.Broken("%s is not a list", list)
	}
	var claimed float64
	var sums [2]float64
	for k := max(len(items), len(bounds[1].ByDepth)) - 1; k >= 0; k-- {
		if k < len(items) {
			area, _ := r.Number(items[k], 2)
			claimed += area
			r.Off(-area/perimeter, "%s is negative", items[k])
		}
		for i, bound := range bounds {
			if k < len(bound.ByDepth) {
				sums[i] += r.Area(bound.ByDepth[k])
			}
		}
		r.Off(max(sums[0]-claimed, claimed-sums[1])/perimeter, "%s is off from depth %d on, by more than a move changes it", list, k+1)
	}
}

// regionAreas grades the total area of each cover, since a move can join or part its regions.
func (r regionGrader) regionAreas(list claim.Value) {
	type total struct {
		cover             []int
		excess, perimeter float64
	}
	var totals []*total
	byCover := map[string]*total{}
	totalOf := func(cover []int) *total {
		key := grade.Key(r.Merge(cover))
		if byCover[key] == nil {
			byCover[key] = &total{cover: cover, perimeter: r.Extent}
			totals = append(totals, byCover[key])
		}
		return byCover[key]
	}
	for item := range list.Items {
		cover, named := r.Rows(item.Get("cover"), len(r.center))
		area, ok := r.Number(item.Get("area"), 2)
		if !named || !ok {
			r.Skip(list, "area")
			return
		}
		r.Off(-area, "%s is negative", item.Get("area"))
		totalOf(cover).excess += area
	}
	if totals == nil {
		return
	}
	for region, cover := range r.truth.Regions() {
		area, err := region.Area(r.Context)
		r.Fail(err)
		t := totalOf(cover.Rows())
		t.excess -= r.Area(area)
		for _, arc := range slices.Concat(append(region.Holes(), region.Boundary())...) {
			t.perimeter += float64(2 * math.Pi * r.radius[arc.Row()])
		}
	}
	for _, t := range totals {
		// A hole may open to the outside.
		if len(t.cover) > 0 || r.Others().Calm {
			r.Off(math.Abs(t.excess)/t.perimeter, "the area with the cover %s is off by more than a move changes it", judge.SpellRows(t.cover))
		}
	}
}
