package grade

import (
	"math"
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// A Field says how nearly each site owns a point.
type Field interface {
	Owner(p Vec) (site int)
	// Gap returns about how far the input must move for a site to tie with the owner.
	Gap(p Vec, site, owner int) float64
}

// A Node is a point with its sites, ascending.
type Node struct {
	At    Vec
	Sites []int
	index int32 // in its list, once it is filed
}

// A Sketch is what grading needs of a solved diagram. Edges and faces are named by their sites.
type Sketch struct {
	Nodes        []Node
	Edges, Faces [][]int
	Other        [][]int // any further combinatorics, named in any way by sites
	// Areas, if not nil, returns those of the cells by site.
	Areas func() ([]float64, error)
}

// A Diagram grades claims about the nodes, edges and faces of a Voronoi diagram, or the vertices of an arrangement.
type Diagram struct {
	*Grader
	Field
	Twins
	Key      string   // under which a node lists its sites
	Degree   int      // the fewest that it has
	Sketches []Sketch // the true one, and then the nearby ones
	// Frail, if not nil, marks the sites that a move can hide, though no move at random does.
	Frail []bool
	// Restless counts the sites that a move can give items that none at random does, as when weights become equal.
	Restless int
	// Between returns a point where two sites tie, as near to them as may be. It is nil if there are no edges.
	Between func(a, b int) Vec
	// HasWedge, if not nil, reports whether a site clearly owns some ground beside a point. It is for
	// diagrams in which a site can tie at a node and own nothing there.
	HasWedge func(p Vec, site int) bool
	// Places, if not nil, are those of sites whose edges are straight, and so may come in from infinity.
	Places []Vec

	censuses  map[string]*Census
	indexes   []*nodeIndex
	survivors []survivor
	firmEdges []due
	byMember  map[int][][]int // all edges and faces that were seen, by each of their sites
}

func (d *Diagram) census(name string, items func(Sketch) [][]int) *Census {
	if d.censuses == nil {
		d.censuses = map[string]*Census{}
	}
	if d.censuses[name] == nil {
		d.censuses[name] = NewCensus(d.Twins, d.Sketches, items)
	}
	return d.censuses[name]
}

func (d *Diagram) edges() *Census {
	return d.census("edges", func(s Sketch) [][]int { return s.Edges })
}
func (d *Diagram) faces() *Census {
	return d.census("faces", func(s Sketch) [][]int { return s.Faces })
}

// Others is the census of Sketch.Other.
func (d *Diagram) Others() *Census {
	return d.census("other", func(s Sketch) [][]int { return s.Other })
}

func (d *Diagram) isFrail(sites ...int) bool {
	return d.Frail != nil && slices.ContainsFunc(sites, func(site int) bool { return d.Frail[site] })
}

// Calm reports that every answer within the allowance has the same combinatorics, and much the same nodes.
func (d *Diagram) Calm() bool {
	if slices.ContainsFunc(d.Sketches[0].Nodes, func(node Node) bool { return !d.staysWhole(node) }) {
		return false
	}
	return !d.Any() && d.Restless == 0 && !slices.Contains(d.Frail, true) && d.nodes().Calm && d.edges().Calm && d.faces().Calm && d.Others().Calm
}

// Apart returns about how far the input must move for some sites to own a point together. It looks at the
// nodes of the true and the nearby diagrams, since that is where a new tie can come.
func (d *Diagram) Apart(sites []int) float64 {
	merged := d.Merge(sites)
	if d.byMember == nil {
		d.byMember = map[int][][]int{}
		for _, rows := range slices.Concat(d.edges().All(), d.faces().All()) {
			for _, row := range rows {
				d.byMember[row] = append(d.byMember[row], rows)
			}
		}
	}
	if slices.ContainsFunc(d.byMember[merged[0]], func(rows []int) bool { return subset(merged, rows) }) {
		return 0
	}
	least := d.Extent
	for k := range d.Sketches {
		for _, site := range merged {
			for _, node := range d.index(k).with[site] {
				if least = min(least, d.worstGap(node.At, sites, node.Sites[0])); least <= d.Allowance || subset(merged, d.Merge(node.Sites)) {
					return 0
				}
			}
		}
	}
	if a, b := merged[0], merged[len(merged)-1]; d.Places != nil && a != b {
		for _, far := range []float64{-0x1p100, 0x1p100} {
			p := d.Places[a].Plus(far, d.Places[b].Sub(d.Places[a]).Cross(Vec{0, 0, 1}))
			least = min(least, d.worstGap(p, sites, d.Owner(p)))
		}
	}
	return least
}

// Doubted counts the sites that have a twin, or a node that comes and goes.
func (d *Diagram) Doubted() (n int) {
	for site := range d.First {
		if d.nodes().doubted[site] || d.Has(site) {
			n++
		}
	}
	return n
}

func subset(some, all []int) bool {
	return !slices.ContainsFunc(some, func(row int) bool { _, has := slices.BinarySearch(all, row); return !has })
}

func (d *Diagram) worstGap(p Vec, sites []int, owner int) (worst float64) {
	for _, site := range sites {
		worst = max(worst, d.Gap(p, site, owner))
	}
	return worst
}

// Touch grades that each two of some sites can be neighbours.
func (d *Diagram) Touch(item claim.Value, sites ...int) {
	for i, a := range sites {
		for _, b := range sites[i+1 : min(i+8, len(sites))] {
			d.Roughly(d.Apart([]int{a, b}), "%s has the sites %d and %d, which are nowhere the nearest together", item, a, b)
		}
	}
}

// A due is an item that survives, with how many of it do.
type due struct {
	sites []int
	n     int
}

// survivingEdges wants more than the census does. An edge may be in every nearby diagram and yet vanish at a tie, as
// when it goes off to infinity. So it must end at a node that survives, or have a point that no third site is near to owning.
func (d *Diagram) survivingEdges(yield func(sites []int, due int) bool) {
	if d.firmEdges == nil {
		d.firmEdges = []due{}
		anchors := map[int][]survivor{}
		for _, s := range d.survivingNodes() {
			for _, site := range s.sites {
				anchors[site] = append(anchors[site], s)
			}
		}
		for sites, n := range d.edges().Survivors {
			if len(sites) == 2 && !d.isFrail(sites...) && !d.Done() &&
				(slices.ContainsFunc(anchors[sites[0]], func(s survivor) bool { return d.leaves(s, sites) }) || d.isClear(sites)) {
				d.firmEdges = append(d.firmEdges, due{sites, d.atLeast(sites, n)})
			}
		}
	}
	for _, e := range d.firmEdges {
		if !yield(e.sites, e.n) {
			return
		}
	}
}

func (d *Diagram) isClear(pair []int) bool {
	p := d.Between(pair[0], pair[1])
	owner := d.Owner(p)
	for site, first := range d.First {
		if tied := d.Gap(p, site, owner) <= d.Wide(); tied != slices.Contains(pair, first) {
			return false
		}
	}
	return true
}

// survivingFaces likewise must be all there is, or have an edge or a node that survives.
func (d *Diagram) survivingFaces(yield func(sites []int, due int) bool) {
	held := map[int]bool{}
	for sites := range d.survivingEdges {
		held[sites[0]], held[sites[1]] = true, true
	}
	for _, s := range d.survivingNodes() {
		for _, site := range s.sites {
			held[site] = true
		}
	}
	for sites, due := range d.faces().Survivors {
		if (held[sites[0]] || d.Between == nil || len(d.Sketches[0].Faces) == 1) && !d.isFrail(sites...) && !yield(sites, d.atLeast(sites, due)) {
			return
		}
	}
}

func (d *Diagram) rangeOf(c *Census, survivors func(func([]int, int) bool)) Range {
	r := Range{0, c.Most + 2*d.Restless}
	for _, due := range survivors {
		r.Least += due
	}
	return r
}

// SiteRange says how many sites may have a face.
func (d *Diagram) SiteRange() (r Range) {
	for range d.survivingFaces {
		r.Least++
	}
	for _, shown := range d.showable() {
		if shown {
			r.Most++
		}
	}
	return r
}

func (d *Diagram) showable() []bool {
	shown := make([]bool, len(d.First))
	for site := range shown {
		shown[site] = d.Apart([]int{site}) <= d.Wide()
	}
	return shown
}

// Hidden grades the list of hidden rows.
func (d *Diagram) Hidden(v claim.Value) {
	hidden, ok := d.Rows(v, len(d.First))
	if !ok {
		return
	}
	var shown Claims
	for site := range d.First {
		if _, isHidden := slices.BinarySearch(hidden, site); !isHidden {
			shown.Add([]int{d.First[site]})
			d.Roughly(d.Apart([]int{site}), "%s lacks row %d, which is nowhere the nearest", v, site)
		}
	}
	for sites := range d.survivingFaces {
		if !shown.Take(sites, 1) {
			d.Broken("%s has row %d, which clearly has a face", v, sites[0])
		}
	}
}

// Edges grades the edges and their count.
func (d *Diagram) Edges(answer claim.Value) {
	list, count := answer.Get("edges"), answer.Get("counts").Get("edges")
	if !list.Present() && !count.Present() {
		return
	}
	d.Count(count, list, d.rangeOf(d.edges(), d.survivingEdges))
	items, ok := d.Objects(list)
	nodes := slices.Collect(answer.Get("nodes").Items)
	var plain, merged Claims
	for _, item := range items {
		sites, named := d.Rows(item.Get("sites"), len(d.First))
		for _, end := range []claim.Value{item.Get("from"), item.Get("to")} {
			if !end.IsNull() {
				d.Refers(end, answer.Get("nodes"), nodes, sites...)
			}
		}
		if !named {
			merged.Unnamed++
		} else if d.expect(len(sites) > 1, item.Get("sites"), "two or more sites") && !d.Done() {
			d.Touch(item, sites...)
			d.countOnce(item, sites, d.edges(), &plain)
			// An edge of three sites stands for that of any two.
			first := d.Merge(sites)
			merged.Add(first)
			for i := 0; len(first) > 2 && i < len(first)*len(first) && i < 1<<12; i++ {
				merged.Add([]int{first[i/len(first)], first[i%len(first)]})
			}
		}
	}
	for sites, due := range d.survivingEdges {
		if ok && !merged.Take(sites, due) {
			d.Broken("%s lacks one between the sites %s", list, judge.SpellRows(sites))
		}
	}
}

// isSettled reports that no move joins or parts the edges and faces of some sites.
func (d *Diagram) isSettled(sites []int) bool {
	return d.Restless == 0 && !slices.ContainsFunc(sites, func(site int) bool { return d.nodes().doubted[site] })
}

func (d *Diagram) atLeast(sites []int, n int) int {
	if d.isSettled(sites) {
		return n
	}
	return 1
}

func (d *Diagram) countOnce(item claim.Value, sites []int, c *Census, claims *Claims) {
	if most, firm := c.Firm(sites); firm && d.isSettled(sites) && claims.Add(sites) > most {
		d.Broken("%s is one too many of the sites %s", item, judge.SpellRows(sites))
	}
}

// Refers grades a position in a claimed list, which may be absent. The item there must have some sites.
func (d *Diagram) Refers(reference, list claim.Value, items []claim.Value, sites ...int) {
	n := len(items)
	if !list.Present() {
		n = math.MaxInt
	}
	if i, ok := d.Index(reference, n); ok && list.Present() {
		if has, named := items[i].Get(d.Key).Rows(nil); named && !subset(sites, has) {
			d.Broken("%s is %d, but %s lacks the sites %s", reference, i, items[i], judge.SpellRows(sites))
		}
	}
}

// Faces grades a list of faces or cells, and its count.
func (d *Diagram) Faces(list, count claim.Value) {
	if !list.Present() && !count.Present() {
		return
	}
	d.Count(count, list, d.rangeOf(d.faces(), d.survivingFaces))
	items, ok := d.Objects(list)
	var plain, merged Claims
	for _, item := range items {
		sites, named := d.Rows(item.Get("sites"), len(d.First))
		if site, has := d.Index(item.Get("site"), len(d.First)); has {
			sites, named = append(slices.DeleteFunc(sites, func(s int) bool { return s == site }), site), true
		}
		if !named || !d.expect(len(sites) > 0, item, "the face of a site") {
			merged.Unnamed++
			continue
		}
		d.countOnce(item, sites, d.faces(), &plain)
		for _, site := range d.Merge(sites) {
			d.Roughly(d.Apart([]int{site}), "%s is of site %d, which is nowhere the nearest", item, site)
			merged.Add([]int{site})
		}
	}
	for sites, due := range d.survivingFaces {
		if ok && !merged.Take(sites, due) {
			d.Broken("%s lacks one of site %d", list, sites[0])
		}
	}
}

// Boundaries grades that each edge round a face starts where the one before it ends.
func (d *Diagram) Boundaries(answer claim.Value) {
	edges := slices.Collect(answer.Get("edges").Items)
	ends := func(side claim.Value) (from, to claim.Value) {
		i, known := d.Index(side.Get("edge"), len(edges))
		reversed, told := d.Bool(side.Get("reversed"))
		if !known || !told {
			return from, to
		}
		if from, to = edges[i].Get("from"), edges[i].Get("to"); reversed {
			return to, from
		}
		return from, to
	}
	for face := range answer.Get("faces").Items {
		if answer.Get("edges").Present() {
			d.Cycles(face, ends)
		}
	}
}

// Cycles grades that the boundary and the holes of an item close.
func (g *Grader) Cycles(item claim.Value, ends func(side claim.Value) (from, to claim.Value)) {
	for _, cycle := range slices.AppendSeq([]claim.Value{item.Get("boundary")}, item.Get("holes").Items) {
		sides, _ := g.Objects(cycle)
		for i, side := range sides {
			_, to := ends(side)
			from, _ := ends(sides[(i+1)%len(sides)])
			a, _ := to.Int()
			if b, _ := from.Int(); to.Present() && from.Present() && (a != b || to.IsNull() != from.IsNull()) {
				g.Broken("%s does not end where the next starts", side)
			}
		}
	}
}
