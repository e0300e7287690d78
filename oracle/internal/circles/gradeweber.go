package circles

import (
	"math"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// A weberGrader compares costs as lengths. The weighted power mean of the distances moves no more than they do, by Minkowski's inequality.
type weberGrader struct {
	*grade.Grader
	rims
	exact       weberJudge
	total       exact.Rat // of the weights
	least, most float64   // the mean of an optimum, allowing for the gap
}

func (w weberGrader) mean(cost exact.Rat) float64 {
	if cost.Sign() == 0 || w.total.Sign() == 0 {
		return float64(cost.Sign())
	}
	return float64(cost.Sign()) * w.Length(lowerPower(cost.Abs().MustQuo(w.total), exact.Int(1).MustQuo(w.exact.Options.Power)))
}

// Grade grades a claim.
func (t Weber) Grade(g *grade.Grader, answer claim.Value) {
	w := weberGrader{Grader: g, exact: weberJudge{&judge.Judge{Context: g.Context}, t}}
	var circles []predicates.Circle
	for _, site := range t.Sites {
		circles, w.total = append(circles, site.Circle()), w.total.Add(site.Weight())
	}
	w.rims = chartCircles(g, circles)
	gap := exact.Min(t.Options.Gap, exact.Int(1).Shift(-1))
	w.least, w.most = w.mean(t.Top[0].Lower.Mul(exact.Int(1).Sub(gap))), w.mean(t.Top[0].Upper.MustQuo(exact.Int(1).Sub(gap)))
	w.optimum(answer, true)
	w.top(answer.Get("top"))
	g.Skip(answer, "top")
	g.Fail(w.exact.Err)
}

// top grades distinct covers, of which one is the best. A move can make or undo any other, so none of those is due.
func (w weberGrader) top(list claim.Value) {
	items, ok := w.Objects(list)
	if !ok {
		return
	}
	if k := w.exact.Options.Top; len(items) == 0 || k > 0 && len(items) > k {
		w.Broken("%s is empty, or longer than was asked for", list)
	}
	var covers grade.Claims
	best := math.Inf(1)
	for _, item := range items {
		w.optimum(item, false)
		if cover, named := w.Rows(item.Get("cover"), len(w.center)); named && covers.Add(cover) > 1 {
			w.Broken("%s has the cover of another", item)
		}
		value, _ := item.Get("value").Rat()
		best = min(best, w.mean(value))
	}
	if len(items) > 0 {
		w.Off(best-w.most, "%s lacks the best", list)
	}
}

// optimum grades the best, or else one that need only be no better and cost what it says.
func (w weberGrader) optimum(item claim.Value, isBest bool) {
	cover, hasCover := w.Rows(item.Get("cover"), len(w.center))
	_, placed := w.At(item)
	point, _ := judge.PointOf(item)
	if v := item.Get("site"); !v.IsNull() {
		if site, ok := w.Index(v, len(w.center)); ok && placed {
			w.Off(grade.Flat(w.Point(point)).To(w.center[site]), "%s is %d, but the point is not at that row", v, site)
		} else if ok {
			point, placed = w.exact.center(site), true
		}
	}
	for row := 0; hasCover && w.exact.Options.Unlimited && row < len(w.center); row++ {
		if _, listed := slices.BinarySearch(cover, row); !listed && w.exact.Sites[row].Weight().Sign() > 0 {
			w.Broken("%s lacks row %d, though distances are not limited", item.Get("cover"), row)
		}
	}
	if w.Done() {
		return
	}
	least, most, unchanged := w.least, w.most, func(int) exact.Rat { return exact.Rat{} }
	switch {
	case !isBest && placed && hasCover:
		most = w.mean(w.exact.cost(point, append([]int{}, cover...), unchanged))
		// Its radii may dwarf the extent, and then a move of the weights changes its cost by more than the allowance.
		play := float64(2 * w.Share * most)
		least, most = max(least, most-play-float64((w.most-w.least)*max(1, most/max(w.most, w.Limit())))), most+play
	case !isBest:
		most = math.Inf(1)
	case placed:
		w.Off(w.mean(w.exact.cost(point, nil, unchanged))-most, "the point costs more than the optimum")
		if hasCover && !w.exact.Options.Unlimited {
			w.Off(w.coverMisfit(grade.Flat(w.Point(point)), cover), "the point does not have that cover")
		}
	case hasCover:
		w.Off(w.mean(w.exact.cost(w.exact.bestOf(cover).Point, append([]int{}, cover...), unchanged))-most, "that cover costs more than the optimum")
	}
	for _, key := range []string{"value", "lower", "upper"} {
		if _, ok := w.Number(item.Get(key), 0); ok {
			x, _ := item.Get(key).Rat()
			// A cost may be 0 for want of range.
			if key != "lower" && (x.Sign() != 0 || w.exact.Top[0].Lower.Float64() != 0) {
				w.Off(least-w.mean(x), "%s is too low", item.Get(key))
			}
			if key != "upper" {
				w.Off(w.mean(x)-most, "%s is too high", item.Get(key))
			}
		}
	}
}

// coverMisfit passes over the rows of no weight.
func (w weberGrader) coverMisfit(p grade.Vec, cover []int) (worst float64) {
	for row, site := range w.exact.Sites {
		off := w.beyond(p, row) / 2 / max(1, w.radius[row])
		if _, listed := slices.BinarySearch(cover, row); !listed {
			off = -off
		}
		if site.Weight().Sign() > 0 {
			worst = max(worst, off)
		}
	}
	return worst
}
