// Package circles judges and audits the kinds whose rows are circles: regions and weber.
package circles

import (
	"fmt"
	"slices"

	"github.com/unround/unround/arrangement"
	"github.com/unround/unround/exact"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
	"github.com/unround/unround/predicates"
)

// Regions is a solved arrangement.
type Regions struct {
	Circles []predicates.Circle
	*arrangement.Arrangement
}

func frameOf(circles []predicates.Circle) judge.Frame {
	return judge.FrameOf(len(circles), func(row int) (predicates.Point, exact.Rat) {
		return circles[row].Center(), circles[row].SquaredRadius()
	})
}

// Frame measures the circles.
func (t Regions) Frame() judge.Frame { return frameOf(t.Circles) }

func (t Regions) vertex(index int) arrangement.Vertex {
	v, _ := t.Vertex(index)
	return v
}

func (t Regions) place(index int) judge.Numbers {
	v := t.vertex(index)
	x, y := v.Float64()
	return judge.Numbers{Near: [3]float64{x, y}, Exact: func(axis int) judge.Real {
		x, y := v.Point()
		return [...]exact.Quad{x, y}[axis]
	}}
}

func (t Regions) depth() (depth int) {
	for _, cover := range t.Regions() {
		depth = max(depth, cover.Depth())
	}
	return depth
}

// Check judges a claim.
func (t Regions) Check(j *judge.Judge, answer claim.Value) {
	n := t.Counts()
	for key, v := range answer.Fields {
		switch key {
		case "counts":
			j.Counts(v, judge.Count{Key: "circles", N: n.Circles}, judge.Count{Key: "vertices", N: n.Vertices},
				judge.Count{Key: "edges", N: n.Edges}, judge.Count{Key: "regions", N: n.Regions})
		case "depth":
			j.Int(v, t.depth())
		case "areas":
			t.areas(j, v)
		case "vertices", "regions":
		default:
			j.Other(key, v)
		}
	}
	vertices := t.vertexList(j)
	j.Match(answer.Get("vertices"), vertices)
	if list := answer.Get("regions"); list.Present() {
		r := newRegionJudge(t, j, vertices)
		j.Match(list, &judge.List{Len: n.Regions, Judge: r.region, Narrow: r.narrow, Describe: r.describe})
	}
}

func (t Regions) vertexList(j *judge.Judge) *judge.List {
	n := t.Counts().Vertices
	place, rows := judge.Memo(n, t.place), judge.Memo(n, func(index int) []int { return t.vertex(index).Rows() })
	byRows := judge.Lazy(func() judge.Index[uint64] {
		return judge.NewIndex(n, func(index int, add func(uint64)) { add(judge.Hash(rows(index)...)) })
	})
	byX := judge.Lazy(func() judge.Index[float64] {
		return judge.NewIndex(n, func(index int, add func(float64)) { add(place(index).Near[0]) })
	})
	return &judge.List{
		Len: n,
		Judge: func(item claim.Value, index int, _ bool) {
			if !j.Object(item) {
				return
			}
			for key, v := range item.Fields {
				if j.Hopeless() {
					return
				} else if key == "circles" {
					j.Rows(v, rows(index))
				} else if !j.PointField(key, v, place(index)) {
					j.Other(key, v)
				}
			}
		},
		Narrow: func(item claim.Value) ([]int, bool) {
			if hash, ok := judge.HashOf(item.Get("circles")); ok {
				return byRows().Find(hash), true
			}
			return j.Near(byX(), item)
		},
		Describe: func(index int) (string, []exact.Rat) {
			fields, at := place(index).Spelt()
			return `{"circles":` + judge.SpellRows(rows(index)) + "," + fields + "}", at
		},
	}
}

// A regionJudge judges the items of the list of regions.
type regionJudge struct {
	*judge.Judge
	truth    Regions
	vertices *judge.List
	regions  func() []arrangement.Region
	covers   func() [][]int
	area     func(region int) judge.Numbers
	byCover  func() judge.Index[uint64]
	byVertex func() judge.Index[int]
	firstRow func() []int // by row: the first of the equal circles
	witness  claim.Value  // the last that was located
	holder   int
	fault    string
}

func newRegionJudge(t Regions, j *judge.Judge, vertices *judge.List) *regionJudge {
	r, n := &regionJudge{Judge: j, truth: t, vertices: vertices}, t.Counts().Regions
	r.regions = judge.Lazy(func() []arrangement.Region {
		regions := make([]arrangement.Region, n)
		for region := range t.Regions() {
			regions[region.Index()] = region
		}
		return regions
	})
	r.area = regionAreas(j, n, r.regions)
	r.covers = judge.Lazy(func() [][]int {
		covers := make([][]int, n)
		for region, cover := range t.Regions() {
			covers[region.Index()] = cover.Rows()
		}
		return covers
	})
	r.byCover = judge.Lazy(func() judge.Index[uint64] {
		return judge.NewIndex(n, func(region int, add func(uint64)) { add(judge.Hash(r.covers()[region]...)) })
	})
	r.byVertex = judge.Lazy(func() judge.Index[int] {
		return judge.NewIndex(n, func(region int, add func(int)) {
			for _, arc := range r.regions()[region].Boundary() {
				add(judge.IndexOf(arc.From()))
			}
		})
	})
	r.firstRow = judge.Lazy(func() []int {
		first := slices.Repeat([]int{-1}, len(t.Circles))
		for rows := range t.Arrangement.Circles() {
			for _, row := range rows {
				first[row] = rows[0]
			}
		}
		return first
	})
	return r
}

// locate returns the region that holds a witness, or says why there is none.
func (r *regionJudge) locate(witness claim.Value) (region int, fault string) {
	if witness != r.witness {
		r.witness = witness
		r.holder, r.fault = r.find(witness)
	}
	return r.holder, r.fault
}

func (r *regionJudge) find(witness claim.Value) (region int, fault string) {
	p, ok := judge.Pair(witness)
	if !ok {
		return -1, "is not a pair of numbers"
	}
	// Most covers belong to one region, which spares shooting a ray.
	inside, on := r.truth.Cover(p)
	if len(on) > 0 {
		return -1, "is on a circle"
	}
	if alike := r.byCover().Find(judge.Hash(inside...)); len(inside) > 0 && len(alike) == 1 {
		return alike[0], ""
	}
	if holder, _ := r.truth.Locate(p); holder.Bounded() {
		return holder.Index(), ""
	}
	return -1, "is in no bounded region"
}

func (r *regionJudge) narrow(item claim.Value) ([]int, bool) {
	if witness := item.Get("witness"); witness.Present() && !witness.IsNull() {
		if region, _ := r.locate(witness); region >= 0 {
			return []int{region}, true
		}
	}
	if hash, ok := judge.HashOf(item.Get("cover")); ok {
		return r.byCover().Find(hash), true
	}
	for arc := range item.Get("boundary").Items {
		if vertices, ok := r.vertices.Wants(arc.Get("from")); ok && len(vertices) == 1 {
			return r.byVertex().Find(vertices[0]), true
		}
	}
	return nil, false
}

func (r *regionJudge) describe(region int) (string, []exact.Rat) {
	p := r.regions()[region].Witness()
	return fmt.Sprintf(`{"cover":%s,"witness":["%s","%s"]}`, judge.SpellRows(r.covers()[region]), p.X, p.Y), []exact.Rat{p.X, p.Y}
}

func (r *regionJudge) region(item claim.Value, region int, _ bool) {
	if !r.Object(item) {
		return
	}
	for key, v := range item.Fields {
		switch {
		case key == "cover":
			r.Rows(v, r.covers()[region])
		case key == "witness" && !v.IsNull():
			if holder, fault := r.locate(v); !r.Fails(holder == region) {
				continue
			} else if fault != "" {
				r.Differ("the witness of %s %s", item, fault)
			} else {
				text, _ := r.describe(region)
				r.Differ("the witness of %s is in a region with the cover %s, and the answer lacks %s", item, judge.SpellRows(r.covers()[holder]), claim.Shorten(text))
			}
		case key == "area":
			r.Area(v, r.area(region))
		case key == "boundary":
			r.cycle(v, r.regions()[region].Boundary())
		case key == "holes":
			r.holes(v, r.regions()[region].Holes())
		case key == "region":
			r.Skip(key)
		default:
			r.Other(key, v)
		}
	}
}

func (r *regionJudge) holes(v claim.Value, holes [][]arrangement.Arc) {
	byRow := judge.Lazy(func() judge.Index[int] {
		return judge.NewIndex(len(holes), func(hole int, add func(int)) {
			for _, arc := range holes[hole] {
				add(arc.Row())
			}
		})
	})
	r.Match(v, &judge.List{
		Len:   len(holes),
		Judge: func(item claim.Value, hole int, _ bool) { r.cycle(item, holes[hole]) },
		Narrow: func(item claim.Value) ([]int, bool) {
			for arc := range item.Items {
				if row := r.circle(arc.Get("circle")); row >= 0 {
					return byRow().Find(row), true
				}
			}
			return nil, false
		},
		Describe: func(hole int) (string, []exact.Rat) { return "a hole along the circles " + spellArcs(holes[hole]), nil },
	})
}

// circle returns the first row that is equal to a claimed one, or −1.
func (r *regionJudge) circle(v claim.Value) int {
	if row, ok := v.Int(); ok && 0 <= row && row < len(r.truth.Circles) {
		return r.firstRow()[row]
	}
	return -1
}

func spellArcs(arcs []arrangement.Arc) string {
	rows := make([]int, len(arcs))
	for i, arc := range arcs {
		rows[i] = arc.Row()
	}
	return judge.SpellRows(rows)
}

func (r *regionJudge) cycle(v claim.Value, arcs []arrangement.Arc) {
	var room [12]claim.Value
	if r.Fails(v.IsList() && r.Cycle(slices.AppendSeq(room[:0], v.Items), len(arcs), func(item claim.Value, k int) bool { return r.arc(item, arcs[k]) })) {
		r.Mismatch(v, "arcs of the circles "+spellArcs(arcs)+" from vertex to vertex, with the region on their left")
	}
}

func (r *regionJudge) arc(item claim.Value, arc arrangement.Arc) bool {
	for key, v := range item.Fields {
		fits := true
		switch key {
		case "circle":
			fits = r.circle(v) == arc.Row()
		case "from":
			fits = r.Refers(v, r.vertices, judge.IndexOf(arc.From()), judge.EitherWay)
		case "to":
			fits = r.Refers(v, r.vertices, judge.IndexOf(arc.To()), judge.EitherWay)
		case "clockwise":
			clockwise, ok := v.Bool()
			fits = ok && clockwise == arc.Clockwise()
		default:
			r.Other(key, v)
		}
		if !fits {
			return false
		}
	}
	return item.IsObject()
}
