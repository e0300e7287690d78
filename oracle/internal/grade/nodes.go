package grade

import (
	"math"
	"slices"

	"github.com/unround/unround/internal/unionfind"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// nowhere is the place of what has none.
var nowhere = Vec{math.NaN()}

func (n Node) isPlaced() bool { return !math.IsNaN(n.At[0]) }

// scale is what a node's moves are a share of, since one far away moves far.
func (n Node) scale() float64 { return max(1, n.At.Length()) }

// steady is the most that a node may move in the nearby diagrams and be the same one, as a share of its scale.
const steady = 0.05

// A nodeIndex has nodes by each of their sites, with twins merged.
type nodeIndex struct{ with map[int][]Node }

func (d *Diagram) newIndex(nodes []Node) *nodeIndex {
	x := &nodeIndex{map[int][]Node{}}
	for i, node := range nodes {
		node.index = int32(i)
		d.file(x, node)
	}
	return x
}

func (d *Diagram) file(x *nodeIndex, node Node) {
	for _, site := range d.Merge(node.Sites) {
		x.with[site] = append(x.with[site], node)
	}
}

func (d *Diagram) index(sketch int) *nodeIndex {
	for len(d.indexes) <= sketch {
		d.indexes = append(d.indexes, d.newIndex(d.Sketches[len(d.indexes)].Nodes))
	}
	return d.indexes[sketch]
}

func (d *Diagram) nodes() *Census {
	return d.census("nodes", func(s Sketch) (items [][]int) {
		for _, node := range s.Nodes {
			items = append(items, node.Sites)
		}
		return items
	})
}

// standsFor reports whether a node can be a true one, or a part that a move has split off it, and how far away it is.
func (d *Diagram) standsFor(node, truth Node) (distance float64, ok bool) {
	if !slices.Equal(node.Sites, truth.Sites) {
		tied := slices.DeleteFunc(slices.Clone(node.Sites), func(site int) bool { return d.Gap(truth.At, site, truth.Sites[0]) > 4*d.Wide() })
		if len(d.Merge(tied)) < d.Degree {
			return 0, false
		}
	}
	if !node.isPlaced() {
		return 0, true
	}
	return node.At.To(truth.At), true
}

// nearest returns the distance to the nearest node that has a site and stands for a true one, and how many do.
func (d *Diagram) nearest(x *nodeIndex, truth Node, site int) (least float64, n int) {
	least = math.Inf(1)
	for _, node := range x.with[site] {
		if distance, ok := d.standsFor(node, truth); ok {
			least, n = min(least, distance), n+1
		}
	}
	return least, n
}

// A survivor is a true node where every nearby diagram has nodes too, though maybe of other sets of sites.
type survivor struct {
	Node
	sites  []int   // those that have a node there in all
	spread float64 // how far those nodes are
	first  bool    // no survivor before it can merge with it
}

func (s survivor) reach(d *Diagram) float64 {
	return min(float64(reach*s.spread), s.scale()/4) + 4*d.Wide()
}

func (d *Diagram) survivingNodes() []survivor {
	if d.survivors != nil || len(d.Sketches) == 1 {
		return d.survivors
	}
	d.survivors = []survivor{}
	clusters := unionfind.New(len(d.Sketches[0].Nodes))
	for i, node := range d.Sketches[0].Nodes {
		if d.Done() {
			break
		}
		node.index = int32(i)
		s := d.survivorOf(node)
		if s.sites != nil {
			d.survivors = append(d.survivors, s)
		}
		for _, site := range d.Merge(node.Sites) {
			for _, other := range d.index(0).with[site] {
				if distance, ok := d.standsFor(other, node); ok && distance <= s.reach(d) {
					clusters.Union(node.index, other.index)
				}
			}
		}
	}
	counted := map[int32]bool{}
	for i, s := range d.survivors {
		d.survivors[i].first, counted[clusters.Find(s.index)] = !counted[clusters.Find(s.index)], true
	}
	return d.survivors
}

// staysWhole reports whether every nearby diagram has a true node, with just its sites.
func (d *Diagram) staysWhole(node Node) bool {
	for k := 1; k < len(d.Sketches); k++ {
		if !slices.ContainsFunc(d.index(k).with[d.First[node.Sites[0]]], func(other Node) bool {
			return slices.Equal(other.Sites, node.Sites) && other.At.To(node.At) <= steady*node.scale()
		}) {
			return false
		}
	}
	return true
}

// leaves reports whether the edge of two sites leaves a surviving node in every diagram. One that has both ends there has no length.
func (d *Diagram) leaves(s survivor, pair []int) bool {
	for k := 0; k < len(d.Sketches) && subset(pair, s.sites); k++ {
		ends := 0
		for _, node := range d.index(k).with[pair[0]] {
			if merged := d.Merge(node.Sites); node.At.To(s.At) <= s.reach(d) && len(merged) >= d.Degree && subset(pair, merged) {
				ends++
			}
		}
		if ends != 1 {
			return false
		}
	}
	return subset(pair, s.sites)
}

// survivorOf has no sites if the node does not survive.
func (d *Diagram) survivorOf(node Node) survivor {
	s, sturdy := survivor{Node: node}, slices.DeleteFunc(d.Merge(node.Sites), func(site int) bool { return d.isFrail(site) })
	// Where fronts all but touch, each nearby diagram may have one node or another, and yet a move can undo them all.
	// Such nodes are as far off as the square root of the move.
	most := min(steady, math.Sqrt(reach*d.Allowance)/16)
	whole := d.staysWhole(node)
	if whole {
		most = steady
	}
	// Too few sites with ground about a crowded node can part it into a mere edge.
	if d.HasWedge != nil && (!whole || slices.ContainsFunc(node.Sites, d.Has)) {
		sturdy = slices.DeleteFunc(sturdy, func(site int) bool {
			return !d.HasWedge(node.At, site) || d.HasHalf != nil && len(node.Sites) > d.Degree && d.HasHalf(node.At, site)
		})
	}
	for i := 0; i < len(sturdy) && len(sturdy) >= d.Degree; i++ {
		spread := 0.0
		for k := 1; k < len(d.Sketches); k++ {
			distance, _ := d.nearest(d.index(k), node, sturdy[i])
			spread = max(spread, distance)
		}
		if spread <= most*node.scale() {
			s.sites, s.spread = append(s.sites, sturdy[i]), max(s.spread, spread)
		}
	}
	if s.sites == nil {
		s.spread = node.scale()
	}
	return s
}

// NodeRange says how many nodes there may be.
func (d *Diagram) NodeRange() Range {
	r := Range{0, d.nodes().Most + 2*d.Restless}
	if d.Convex {
		r.Most = min(r.Most, max(2*len(d.First)-4, 0))
	}
	for _, s := range d.survivingNodes() {
		if s.first {
			r.Least++
		}
	}
	return r
}

// Nodes grades a list of nodes and its count. Place reads all of an item but its sites.
func (d *Diagram) Nodes(list, count claim.Value, place func(item claim.Value) (Vec, bool)) {
	if !list.Present() && !count.Present() {
		return
	}
	items, ok := d.Objects(list)
	claimed, unnamed := d.newIndex(nil), 0
	var plain Claims
	for _, item := range items {
		node, named := d.readNode(item, place)
		if d.Done() {
			return
		}
		if named {
			d.countOnce(item, node.Sites, d.nodes(), &plain)
			d.distinct(item, node, claimed)
		} else if !node.isPlaced() {
			unnamed++
		} else if len(node.Sites) > 0 {
			d.uncrowded(item, node, claimed)
		}
		d.file(claimed, node)
	}
	if ok && unnamed == 0 {
		d.findMissing(list, claimed)
	}
	d.Count(count, list, d.NodeRange())
}

// readNode grades an item by the definition of a node. One with no sites gets all that nearly tie at its place.
func (d *Diagram) readNode(item claim.Value, place func(claim.Value) (Vec, bool)) (node Node, named bool) {
	key := d.Key
	node.Sites, named = d.Rows(item.Get(key), len(d.First))
	if !named || !d.expect(len(node.Sites) >= d.Degree, item.Get(key), "enough sites for a node") {
		node.Sites, named = nil, false
	}
	var placed bool
	switch node.At, placed = place(item); {
	case !placed:
		if node.At = nowhere; named {
			d.Roughly(d.Apart(node.Sites), "%s has sites that are nowhere the nearest together", item)
		}
	case named && slices.ContainsFunc(d.index(0).with[d.First[node.Sites[0]]], func(truth Node) bool {
		return truth.At == node.At && subset(node.Sites, truth.Sites)
	}): // which spares looking at all the sites
	case named:
		d.Off(d.worstGap(node.At, node.Sites, d.Owner(node.At)), "%s is not where its %s meet", item, key)
	default:
		owner, gaps := d.Owner(node.At), make([]float64, max(len(d.First), d.Degree))
		for site := range gaps {
			if gaps[site] = d.Extent; site < len(d.First) {
				gaps[site] = d.Gap(node.At, site, owner)
			}
			if gaps[site] <= d.Limit() && site < len(d.First) {
				node.Sites = append(node.Sites, site)
			}
		}
		slices.Sort(gaps)
		d.Off(gaps[d.Degree-1], "%s is not where %d %s meet", item, d.Degree, key)
	}
	return node, named
}

// distinct grades that a node is not listed twice. Two of the same sites can all but coincide only at a near tangent,
// or round a site of no size.
func (d *Diagram) distinct(item claim.Value, node Node, claimed *nodeIndex) {
	first, scale := d.First[node.Sites[0]], node.scale()
	if !slices.ContainsFunc(claimed.with[first], func(other Node) bool { return other.At == node.At && slices.Equal(other.Sites, node.Sites) }) {
		return
	}
	for k := range d.Sketches {
		var near Claims
		for _, other := range d.index(k).with[first] {
			if other.At.To(node.At) <= scale*max(loose, 4*math.Sqrt(d.Wide())) && near.Add(d.Merge(other.Sites)) > 1 && len(d.Merge(other.Sites)) >= d.Degree {
				return
			}
		}
	}
	if len(d.Merge(node.Sites)) >= d.Degree && !d.isFrail(node.Sites...) {
		d.Broken("%s is listed twice", item)
	}
}

// uncrowded grades that a place has no more nodes than the sites that tie there can make.
func (d *Diagram) uncrowded(item claim.Value, node Node, claimed *nodeIndex) {
	k := len(node.Sites)
	room := k * (k - 1)
	if d.Convex && !slices.ContainsFunc(node.Sites, d.Has) {
		room = k - 2
	}
	for _, other := range claimed.with[d.First[node.Sites[0]]] {
		if other.At.To(node.At) <= d.Allowance {
			room--
		}
	}
	if room <= 0 {
		d.Broken("%s is one too many at its place", item)
	}
}

func (d *Diagram) findMissing(list claim.Value, claimed *nodeIndex) {
	var alike Claims // without places, the two nodes of the same sites are told apart only by their number
	for _, s := range d.survivingNodes() {
		due := 1
		if _, firm := d.nodes().Firm(s.Sites); firm && s.first {
			due = alike.Add(d.Merge(s.Sites))
		}
		for _, site := range s.sites {
			if distance, n := d.nearest(claimed, s.Node, site); distance > s.reach(d) || n < due {
				d.Broken("%s lacks one of row %d, where the rows %s meet", list, site, judge.SpellRows(s.Sites))
			}
		}
	}
}
