package grade

import (
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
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
	Convex   bool     // so are the cells, and so a site has one face, and two sites one edge
	Sketches []Sketch // the true one, and then the nearby ones
	// Frail, if not nil, marks the sites that a move can hide, though no move at random does.
	Frail []bool
	// Restless counts the sites that a move can give items that none at random does, as when weights become equal.
	Restless int
	// Between returns a point where two sites tie, as near to them as may be. It is nil if there are no edges.
	Between func(a, b int) Vec
	// Halfway, if not nil, returns the middle of an edge from its ends.
	Halfway func(from, to Vec) Vec
	// HasWedge, if not nil, reports whether a site clearly owns some ground beside a point. It is for
	// diagrams in which a site can tie at a node and own nothing there.
	HasWedge func(p Vec, site int) bool
	// HasHalf, if not nil, reports whether that ground is about a half-plane. Its border may then pass a node by.
	HasHalf func(p Vec, site int) bool
	// Places, if not nil, are those of sites whose edges are straight, and so may come in from infinity.
	Places []Vec
	// Weighted sites tie far away if they are all but the heaviest, though moves at random seldom make just those tie.
	Weighted bool

	censuses  map[string]*Census
	indexes   []*nodeIndex
	survivors []survivor
	crowded   []Node
	firmEdges []due
	firmEnds  Claims          // how many ends those of each pair of sites are sure to have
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
	// A site that is hidden in all of them may yet come out where many tie, if each tie falls its way.
	if d.byMember[merged[0]] == nil {
		for _, node := range d.crowdedNodes() {
			least = min(least, d.worstGap(node.At, sites, node.Sites[0]))
		}
	}
	for _, p := range d.meetings(merged) {
		least = min(least, d.worstGap(p, sites, d.Owner(p)))
	}
	return least
}

// crowdedNodes returns true nodes that a move can part, and not so many that trying each for every site takes long.
func (d *Diagram) crowdedNodes() []Node {
	if d.crowded == nil {
		d.crowded = []Node{}
		for _, node := range d.Sketches[0].Nodes {
			if len(d.crowded)*len(d.First) < 1<<24 && !d.staysWhole(node) {
				d.crowded = append(d.crowded, node)
			}
		}
	}
	return d.crowded
}

// meetings returns further points where sites with straight edges may tie: the centre of three, or both far ends of the line of two.
// For weighted sites it is any point far away.
func (d *Diagram) meetings(sites []int) (points []Vec) {
	if d.Weighted {
		return []Vec{{0x1p100}}
	}
	if d.Places == nil || len(sites) < 2 {
		return nil
	}
	a, b, thirds := sites[0], sites[len(sites)-1], []int{sites[len(sites)/2]}
	// Twins tie over whole areas, so two sites may meet where a twin does.
	for site, first := range d.First {
		if first != site && len(thirds) < 32 && !slices.Contains(thirds, first) {
			thirds = append(thirds, first)
		}
	}
	on, along := d.Between(a, b), d.Places[b].Sub(d.Places[a]).Cross(Vec{0, 0, 1})
	points = []Vec{on, on.Plus(0x1p100, along), on.Plus(-0x1p100, along)}
	for _, c := range thirds {
		if across := d.Places[c].Sub(d.Places[a]); c != b && across.Dot(along) != 0 {
			points = append(points, Flat(on.Plus(across.Dot(d.Between(a, c).Sub(on))/across.Dot(along), along).XY()))
		}
	}
	return points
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
