package circles

import (
	"fmt"
	"math"
	"slices"

	"github.com/unround/unround/arrangement/weber"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// Weber is a solved Weber problem. Any point, cover and bounds are right that are optimal to within the
// tolerance and the gap, so a claim is judged by what it costs.
type Weber struct {
	Sites   []weber.Site
	Options weber.Options // with a Power
	Top     []weber.Optimum
}

// Frame measures the sites. A radius only limits a cost, so it counts only where they are all at the origin.
func (t Weber) Frame() judge.Frame {
	f := judge.FrameOf(len(t.Sites), func(row int) (predicates.Point, exact.Rat) { return t.center(row), exact.Rat{} })
	if f.Size.Sign() > 0 {
		return f
	}
	return judge.FrameOf(len(t.Sites), func(row int) (predicates.Point, exact.Rat) {
		return t.center(row), t.Sites[row].Circle().SquaredRadius()
	})
}

func (t Weber) center(row int) predicates.Point { return t.Sites[row].Circle().Center() }

func siteOf(o weber.Optimum) int {
	if row, ok := o.Site(); ok {
		return row
	}
	return -1
}

type weberJudge struct {
	*judge.Judge
	Weber
}

// Check judges a claim.
func (t Weber) Check(j *judge.Judge, answer claim.Value) {
	w := weberJudge{j, t}
	j.About(answer, func() {
		w.fields(answer, t.Top[0], true)
		w.optimum(answer)
	})
	if top := answer.Get("top"); top.Present() {
		w.top(top)
	}
}

// fields judges the values of an optimum, and passes on the fields that it does not have.
func (w weberJudge) fields(item claim.Value, want weber.Optimum, outermost bool) {
	for key, v := range item.Fields {
		switch key {
		case "value", "lower", "upper":
			w.value(key, v, want)
		case "x", "y":
			w.Rat(v)
		case "site", "cover":
		case "witness", "counts":
			w.Skip(key)
		default:
			if key != "top" || !outermost {
				w.Other(key, v)
			}
		}
	}
}

// ceiling returns the most that something may cost and be as good as an optimum.
func (w weberJudge) ceiling(want weber.Optimum) exact.Rat {
	if want.Upper.Sign() == 0 {
		return w.cost(want.Point, nil, func(int) exact.Rat { return w.Leeway(want.Point, w.Size.Rat) })
	}
	return want.Upper.Add(w.Allowance(want.Upper))
}

func (w weberJudge) value(key string, v claim.Value, want weber.Optimum) {
	// Floats round the bounds outward, which can be far for want of range, and by one step more to hold as decimals.
	lower, upper := want.Lower.Float64(), want.Upper.Float64()
	for range map[string]int{"lower": 2, "upper": 2}[key] {
		lower, upper = math.Nextafter(lower, 0), math.Nextafter(upper, math.Inf(1))
	}
	if x, ok := v.Float64(); ok && lower <= x && x <= upper {
		w.Judged++
		return
	}
	x, ok := w.Rat(v)
	floor := want.Lower.Sub(w.Allowance(want.Lower))
	if ok && w.Fails((key == "lower" || x.Cmp(floor) >= 0) && (key == "upper" || x.Cmp(w.ceiling(want)) <= 0)) {
		w.Differ("%s is %s, but the minimum is at least %s and at most %s", v, v.Brief(), want.Lower.Decimal(15), want.Upper.Decimal(15))
	}
}

// A proposal is what a claim says of where an optimum is.
type proposal struct {
	point              predicates.Point
	cover              []int
	site               int // −1 for null
	hasPoint, hasCover bool
	hasSite            bool
}

// read returns false if the claim says just what the true optimum does, or is malformed.
func (w weberJudge) read(item claim.Value, want weber.Optimum) (p proposal, differs bool) {
	x, y, cover, site := item.Get("x"), item.Get("y"), item.Get("cover"), item.Get("site")
	if x.Present() || y.Present() || cover.Present() || site.Present() {
		w.Judged++
	}
	p.cover, p.hasCover = cover.Rows(nil)
	if n := len(p.cover); cover.Present() && (!p.hasCover || n > 0 && (p.cover[0] < 0 || p.cover[n-1] >= len(w.Sites)) || len(slices.Compact(slices.Clone(p.cover))) < n) {
		w.Differ("%s repeats a row, or has one that does not exist", cover)
		return p, false
	}
	if p.site, p.hasSite = site.Int(); site.IsNull() {
		p.site, p.hasSite = -1, true
	} else if site.Present() && (!p.hasSite || p.site < 0 || p.site >= len(w.Sites)) {
		w.Mismatch(site, "a row or null")
		return p, false
	}
	own := judge.IsNearest(x, want.Point.X.Float64()) && judge.IsNearest(y, want.Point.Y.Float64())
	if own && (!p.hasCover || slices.Equal(p.cover, want.Cover)) && (!p.hasSite || p.site == siteOf(want)) {
		return p, false
	}
	if p.point, p.hasPoint = judge.PointOf(item); p.hasPoint && own {
		p.point = want.Point // which its floats stand for, though they may be far off for want of range
	} else if !p.hasPoint && !own {
		w.Skip("x or y alone")
	}
	if p.hasSite && p.site >= 0 {
		if at := w.center(p.site); !p.hasPoint {
			p.point, p.hasPoint = at, true
		} else if !w.near(p.point, at) {
			w.Differ("%s is %d, but the point is not at that row", site, p.site)
		}
	}
	return p, true
}

func (w weberJudge) near(p, q predicates.Point) bool {
	leeway := w.Leeway(q, w.Size.Rat)
	return exact.Max(p.X.Sub(q.X).Abs(), p.Y.Sub(q.Y).Abs()).Cmp(leeway) <= 0
}

// optimum judges the point, cover and site of the best.
func (w weberJudge) optimum(answer claim.Value) {
	best := w.Top[0]
	p, differs := w.read(answer, best)
	if !differs {
		return
	}
	if p.hasSite && p.site < 0 && siteOf(best) >= 0 && (!p.hasPoint || w.near(p.point, best.Point)) && !w.hasTwin(best) {
		w.Mismatch(answer.Get("site"), fmt.Sprint(siteOf(best)))
	}
	if !p.hasPoint && !p.hasCover {
		return
	}
	if !p.hasPoint {
		p.point = w.bestOf(p.cover).Point
	}
	for row := 0; p.hasCover && row < len(w.Sites) && w.Err == nil; row++ {
		distance, radius := w.reach(row, p.point)
		onRim := !w.Options.Unlimited && distance.Sub(radius).Abs().Cmp(w.Leeway(p.point, exact.Max(radius, w.Size.Rat))) <= 0
		if _, listed := slices.BinarySearch(p.cover, row); w.Sites[row].Weight().Sign() > 0 && !onRim && listed != (w.Options.Unlimited || distance.Cmp(radius) < 0) {
			w.Differ("cover is wrong about row %d", row)
		}
	}
	w.costs(p.point, nil, best)
}

// costs judges that a point is as good as an optimum, if each distance is as short as the tolerance allows.
func (w weberJudge) costs(p predicates.Point, cover []int, want weber.Optimum) {
	// A row far away must not excuse an error among the near ones, so each has a leeway of its own.
	cost := w.cost(p, cover, func(row int) exact.Rat {
		return w.Leeway(p, exact.Max(w.center(row).X.Abs(), w.center(row).Y.Abs())).Neg()
	})
	if w.Fails(cost.Cmp(w.ceiling(want)) <= 0) {
		w.Differ("(%s, %s) is not optimal: it costs at least %s, but (%s, %s) costs %s",
			p.X.Decimal(12), p.Y.Decimal(12), cost.Decimal(12), want.Point.X.Decimal(12), want.Point.Y.Decimal(12), want.Upper.Decimal(12))
	}
}

// hasTwin reports whether a point that is no site is as good as an optimum at a site: the best of
// another cover, or one on the way to another site.
func (w weberJudge) hasTwin(best weber.Optimum) bool {
	ceiling := w.ceiling(best)
	if slices.ContainsFunc(w.ranking(2), func(o weber.Optimum) bool { return siteOf(o) < 0 && o.Lower.Cmp(ceiling) <= 0 }) {
		return true
	}
	var nearest predicates.Point
	var least exact.Rat
	for _, row := range best.Cover {
		if d := judge.SquaredDistance(w.center(row), best.Point); d.Sign() > 0 && (least.Sign() == 0 || d.Cmp(least) < 0) {
			nearest, least = w.center(row), d
		}
	}
	halfway := predicates.Point{X: nearest.X.Add(best.Point.X).Shift(-1), Y: nearest.Y.Add(best.Point.Y).Shift(-1)}
	return ceiling.Sign() == 0 || least.Sign() > 0 && w.cost(halfway, nil, func(int) exact.Rat { return exact.Rat{} }).Cmp(ceiling) <= 0
}

// top judges the best covers. Of those that tie for the last place, any may be listed.
func (w weberJudge) top(v claim.Value) {
	k, ranked := w.Options.Top, w.Top
	if k == 0 {
		k = max(v.Len(), 1)
		ranked = w.ranking(k)
	}
	list := func() *judge.List {
		return &judge.List{
			Len:   len(ranked),
			Judge: func(item claim.Value, i int, _ bool) { w.ranked(item, ranked[i]) },
			Narrow: func(item claim.Value) ([]int, bool) {
				cover, ok := item.Get("cover").Rows(nil)
				if i := slices.IndexFunc(ranked, func(o weber.Optimum) bool { return ok && slices.Equal(o.Cover, cover) }); i >= 0 {
					return []int{i}, true
				}
				return nil, ok
			},
			Describe: func(i int) (string, []exact.Rat) {
				return fmt.Sprintf(`{"cover":%s,"value":%s}`, judge.SpellRows(ranked[i].Cover), ranked[i].Upper.Decimal(12)), []exact.Rat{ranked[i].Point.X, ranked[i].Point.Y}
			},
		}
	}
	if w.Err != nil || !w.HasLength(v, len(ranked)) || w.Try(func() { w.Match(v, list()) }) == 0 {
		return
	}
	last := ranked[len(ranked)-1]
	ceiling, floor := w.ceiling(last), last.Lower.Sub(w.Allowance(last.Lower))
	for ; w.Err == nil && len(ranked) == k && ranked[k-1].Lower.Cmp(ceiling) <= 0; ranked = w.ranking(k) {
		k *= 4
	}
	ranked = slices.DeleteFunc(slices.Clone(ranked), func(o weber.Optimum) bool { return o.Lower.Cmp(ceiling) > 0 })
	all := list()
	all.Copies = func(i int) (int, int) {
		if ranked[i].Upper.Cmp(floor) < 0 {
			return 1, 1
		}
		return 0, 1
	}
	w.Match(v, all)
}

func (w weberJudge) ranked(item claim.Value, want weber.Optimum) {
	if !w.Object(item) {
		return
	}
	w.fields(item, want, false)
	p, differs := w.read(item, want)
	if differs && p.hasCover {
		w.Rows(item.Get("cover"), want.Cover)
	}
	if differs && p.hasPoint {
		w.costs(p.point, append([]int{}, want.Cover...), want)
	}
}
