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

// rims is the field in which each circle owns the points on it.
type rims struct {
	center []grade.Vec
	radius []float64
}

func chartCircles(g *grade.Grader, circles []predicates.Circle) (f rims) {
	for _, c := range circles {
		f.center, f.radius = append(f.center, grade.Flat(g.Point(c.Center()))), append(f.radius, min(math.Sqrt(g.Square(c.SquaredRadius())), grade.Far))
	}
	return f
}

func (rims) Owner(grade.Vec) int { return 0 }

func (f rims) beyond(p grade.Vec, row int) float64 { return p.To(f.center[row]) - f.radius[row] }

func (f rims) Gap(p grade.Vec, row, _ int) float64 { return math.Abs(f.beyond(p, row)) / 2 }

// misfit returns how far the circles must move for a point to have a cover, or any number past enough.
func (f rims) misfit(p grade.Vec, cover []int, enough float64) (worst float64) {
	for row := 0; row < len(f.center) && worst <= enough; row++ {
		off := f.beyond(p, row) / 2
		if _, listed := slices.BinarySearch(cover, row); !listed {
			off = -off
		}
		worst = max(worst, off)
	}
	return worst
}

type regionGrader struct {
	*grade.Diagram
	rims
	truth Regions
}

// Grade grades a claim.
func (t Regions) Grade(g *grade.Grader, answer claim.Value) {
	f := chartCircles(g, t.Circles)
	r := regionGrader{&grade.Diagram{Grader: g, Field: f, Key: "circles", Degree: 2}, f, t}
	r.Twins = g.Twins(len(f.center), func(row int) []float64 { return []float64{f.center[row][0], f.center[row][1], f.radius[row]} })
	for _, radius := range f.radius {
		r.Frail = append(r.Frail, radius <= g.Limit())
	}
	r.areas(answer.Get("areas"))
	if v := answer.Get("depth"); v.Present() {
		g.Count(v, claim.Value{}, grade.Range{Least: r.resized(-1).depth(), Most: r.resized(1).depth()})
	}
	counts, vertices, regions := answer.Get("counts"), answer.Get("vertices"), answer.Get("regions")
	if g.Done() || !counts.Present() && !vertices.Present() && !regions.Present() {
		return
	}
	r.Restless = r.specksOnRims()
	r.Sketches = append([]grade.Sketch{r.sketch(t)}, grade.Nearby(g, r.moved)...)
	r.Nodes(vertices, counts.Get("vertices"), g.At)
	faces := r.regions(regions, vertices)
	g.Count(counts.Get("regions"), regions, faces)
	if g.Object(counts) {
		circles, nodes, edges := r.SiteRange(), r.NodeRange(), t.Counts().Edges
		// By Euler's formula, the edges change by no more than the rest can.
		doubt := 2 * (circles.Most - circles.Least + nodes.Most - nodes.Least + faces.Most - faces.Least)
		g.Count(counts.Get("circles"), claim.Value{}, circles)
		g.Count(counts.Get("edges"), claim.Value{}, grade.Range{Least: max(edges-doubt, 2*nodes.Least, faces.Least), Most: min(edges+doubt, nodes.Most+faces.Most)})
	}
	if !g.Done() {
		g.Rest(answer, r.Calm(), []string{"boundary", "holes"}, "witness", "area", "areas")
	}
}

// specksOnRims counts the pairs of a circle of no size and a rim through it. A move can make them cross, though few at random do.
func (r regionGrader) specksOnRims() (pairs int) {
	for speck, frail := range r.Frail {
		if !frail || r.Done() {
			continue
		}
		for row := range r.center {
			if row != speck && r.Gap(r.center[speck], row, 0) <= r.Limit() {
				pairs++
			}
		}
	}
	return pairs
}

// rebuilt solves the instance with each circle changed. After an error, it returns the true one.
func (r regionGrader) rebuilt(change func(row int, c predicates.Circle) (predicates.Point, exact.Rat)) Regions {
	circles := make([]predicates.Circle, len(r.truth.Circles))
	for row, c := range r.truth.Circles {
		circles[row], _ = predicates.NewCircle(change(row, c)) // no change makes a radius negative
	}
	built, err := arrangement.Build(r.Context, circles, arrangement.Options(r.Solving))
	if r.Fail(err) {
		return r.truth
	}
	return Regions{circles, built}
}

func (r regionGrader) moved(m grade.Mover) (grade.Sketch, error) {
	return r.sketch(r.rebuilt(func(_ int, c predicates.Circle) (predicates.Point, exact.Rat) {
		return m.Move(c.Center()), m.Radius(c.SquaredRadius())
	})), nil
}

// resized is nowhere deeper than any instance within the allowance if way is −1, and nowhere less deep if it is 1.
func (r regionGrader) resized(way float64) Regions {
	return r.rebuilt(func(row int, c predicates.Circle) (predicates.Point, exact.Rat) {
		if way < 0 && r.First[row] != row {
			return c.Center(), exact.Rat{}
		}
		step := way * r.Limit() * (1 + float64(row)/float64(len(r.radius))) / 2 // which parts equal circles
		return c.Center(), exact.Max(r.Unscale(r.radius[row]).Add(r.Unscale(step)), exact.Rat{})
	})
}

// sturdy leaves out of a cover the circles that a move can shrink to nothing.
func (r regionGrader) sturdy(cover []int) []int {
	return slices.DeleteFunc(slices.Clone(cover), func(row int) bool { return r.Frail[row] })
}

// sketch has the circles as faces, and the covers as the rest.
func (r regionGrader) sketch(t Regions) (s grade.Sketch) {
	for index := range t.Counts().Vertices {
		s.Nodes = append(s.Nodes, grade.Node{At: grade.Flat(r.Numbers(t.place(index))), Sites: t.vertex(index).Rows()})
	}
	for rows := range t.Arrangement.Circles() {
		s.Faces = append(s.Faces, rows[:1])
	}
	for _, cover := range t.Regions() {
		s.Other = append(s.Other, cover.Rows())
	}
	return s
}

// regions grades the list, and returns how long it may be.
func (r regionGrader) regions(list, vertices claim.Value) grade.Range {
	items, ok := r.Objects(list)
	var plain, merged grade.Claims
	located, corners := map[int]bool{}, slices.Collect(vertices.Items)
	for _, item := range items {
		cover, named := r.cover(item, located)
		if r.arcs(item, vertices, corners, cover, named); r.Done() {
			break
		}
		if !named {
			merged.Unnamed++
			continue
		}
		merged.Add(r.Merge(cover))
		if most, firm := r.Others().Firm(cover); firm && r.KeepNodes(cover) && plain.Add(cover) > most {
			r.Broken("%s is one too many with the cover %s", item, judge.SpellRows(cover))
		}
	}
	r.regionAreas(list)
	// A cover may be that of one sliver or another in every nearby instance, so it survives only where it is wide.
	witnesses, tries := map[string][]predicates.Point{}, 8
	width, span := map[string][]float64{}, grade.Range{Most: r.Others().Most + 2*r.Restless}
	for region, cover := range r.truth.Regions() {
		p, least := grade.Flat(r.Point(region.Witness())), r.Extent
		for _, arc := range slices.Concat(append(region.Holes(), region.Boundary())...) {
			least = min(least, r.Gap(p, arc.Row(), 0))
		}
		if key := grade.Key(r.Merge(cover.Rows())); least > r.Limit() {
			width[key], witnesses[key] = append(width[key], least), append(witnesses[key], region.Witness())
		}
	}
	for cover, due := range r.Others().Survivors {
		widths := width[grade.Key(cover)]
		if len(cover) == 0 && !r.Others().Calm && !r.holeSurvives() {
			continue
		}
		due = min(due, len(widths))
		if ok && len(cover) > 0 && max(due, merged.Of(cover)+merged.Unnamed) < len(widths) && tries > 0 && !r.Done() {
			due, tries = max(due, r.stayApart(cover, witnesses[grade.Key(cover)])), tries-1
		}
		if span.Least += due; ok && !merged.Take(cover, due) {
			r.Lacks(slices.Min(widths), "%s lacks one with the cover %s", list, judge.SpellRows(cover))
		}
	}
	return span
}

// stayApart returns how many regions some points of one cover are sure to lie in. With its circles
// grown and the others shrunk, the cover has all the ground that any move can give it.
func (r regionGrader) stayApart(cover []int, points []predicates.Point) int {
	widest := r.rebuilt(func(row int, c predicates.Circle) (predicates.Point, exact.Rat) {
		step := -r.Limit() / 2
		if _, inside := slices.BinarySearch(cover, r.First[row]); inside {
			step = -step
		}
		return c.Center(), exact.Max(r.Unscale(r.radius[row]).Add(r.Unscale(step)), exact.Rat{})
	})
	held := map[int]bool{}
	for _, p := range points {
		if region, ok := widest.Locate(p); ok && region.Bounded() {
			held[region.Index()] = true
		}
	}
	return len(held)
}

// holeSurvives reports whether some wide hole stays closed when all the circles shrink.
func (r regionGrader) holeSurvives() bool {
	shrunk := r.resized(-1)
	for region, cover := range r.truth.Regions() {
		if cover.Depth() == 0 && r.isClear(grade.Flat(r.Point(region.Witness()))) {
			if holder, _ := shrunk.Locate(region.Witness()); holder.Bounded() {
				return true
			}
		}
	}
	return false
}

func (r regionGrader) isClear(p grade.Vec) bool {
	for row := range r.center {
		if r.Gap(p, row, 0) <= r.Limit() {
			return false
		}
	}
	return true
}

// cover grades an item's cover and witness, and returns the cover if either tells it.
func (r regionGrader) cover(item claim.Value, located map[int]bool) (cover []int, named bool) {
	cover, named = r.Rows(item.Get("cover"), len(r.center))
	p, placed := r.Witness(item.Get("witness"))
	if !placed {
		if named {
			r.Roughly(r.unlikely(cover), "no place has nearly the cover of %s", item)
		}
		return cover, named
	}
	if named {
		r.Off(r.misfit(p, cover, math.Inf(1)), "the witness of %s does not have its cover", item)
	}
	if !r.isClear(p) {
		return cover, named
	}
	witness, _ := judge.Pair(item.Get("witness"))
	cover, _ = r.truth.Cover(witness)
	if _, firm := r.Others().Firm(cover); firm || r.Others().Calm {
		region, _ := r.truth.Locate(witness)
		if !region.Bounded() || located[region.Index()] {
			r.Broken("the witness of %s is in no bounded region, or in that of another", item)
		} else {
			located[region.Index()] = true
		}
	}
	return cover, true
}

// unlikely returns about how far the circles must move for a cover to be that of a region. A new one
// comes at a vertex, or between twins, or inside a circle of no size.
func (r regionGrader) unlikely(cover []int) float64 {
	census, sturdy := r.Others(), r.sturdy(cover)
	whole := slices.DeleteFunc(slices.Clone(sturdy), func(row int) bool {
		for twin := r.First[row]; r.Has(row) && twin < len(r.First); twin++ {
			if r.First[twin] == r.First[row] && !slices.Contains(cover, twin) {
				return true
			}
		}
		return false
	})
	if len(cover) == 0 && !census.Calm || census.Seen(cover) && (len(whole) == len(sturdy) || len(whole) == 0 || census.Seen(whole)) {
		return 0
	}
	least := r.Extent
	if len(cover) == 0 {
		return least
	}
	for _, sketch := range r.Sketches {
		for i := 0; i < len(sketch.Nodes) && least > r.Allowance; i++ {
			least = min(least, r.misfit(sketch.Nodes[i].At, cover, least))
		}
	}
	for _, row := range cover {
		least = min(least, r.misfit(r.center[row].Plus(r.radius[row], grade.Vec{1}), cover, least))
	}
	return least
}

// arcs knows that a region is on their left, so an arc runs clockwise just if the region is outside its circle.
func (r regionGrader) arcs(item, vertices claim.Value, corners []claim.Value, cover []int, named bool) {
	r.Cycles(item, func(arc claim.Value) (from, to claim.Value) {
		row, ok := r.Index(arc.Get("circle"), len(r.center))
		if ok && !arc.Get("from").IsNull() {
			r.Refers(arc.Get("from"), vertices, corners, row)
		}
		_, inside := slices.BinarySearch(cover, row)
		if clockwise, told := r.Bool(arc.Get("clockwise")); told && ok && named && !r.Has(row) && clockwise == inside {
			r.Broken("%s does not have its region on the left", arc)
		}
		return arc.Get("from"), arc.Get("to")
	})
}
