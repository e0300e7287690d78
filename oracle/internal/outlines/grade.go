package outlines

import (
	"errors"
	"math"
	"slices"

	"github.com/unround/unround/internal/kdtree"
	"github.com/unround/unround/medial"
	"github.com/unround/unround/oracle/internal/audit"
	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/grade"
	"github.com/unround/unround/oracle/internal/planar"
	"github.com/unround/unround/predicates"
)

// The axis is not stable: a corner that is nearly straight has a long branch or none. But distances from the outline are.
// So a claimed node is held to those, and each true node only to being as near to a claimed one as moves of the input keep it.

type grader struct {
	*grade.Grader
	truth  Axis
	shore  *shore
	nodes  []planar.Point
	play   []float64 // by node
	nearby []Axis
	moved  bool  // some nearby instance is valid
	calm   bool  // and all have the same parts, in much the same places
	pinch  int   // how often the outline all but touches itself
	chains []int // by side: the first of those that no clearly convex corner parts from it
}

// Grade grades a claim.
func (t Axis) Grade(g *grade.Grader, answer claim.Value) {
	r := &grader{Grader: g, truth: t, shore: t.newShore(g.Chart)}
	r.largest(answer.Get("largest"), t.Largest(), anyPolygon)
	if items, ok := g.Objects(answer.Get("polygons")); ok {
		g.Count(claim.Value{}, answer.Get("polygons"), grade.Range{Least: len(t.polygons), Most: len(t.polygons)})
		for i, largest := range slices.Collect(t.LargestOfEach())[:min(len(items), len(t.polygons))] {
			r.largest(items[i].Get("largest"), largest, i)
		}
	}
	if !slices.ContainsFunc([]string{"counts", "nodes", "edges", "offset"}, func(key string) bool { return answer.Get(key).Present() }) {
		return
	}
	r.survey()
	r.counts(answer)
	r.edges(answer, r.claimedNodes(answer.Get("nodes")))
	r.pieces(answer)
	r.offset(answer.Get("offset"))
	g.Rest(answer, r.calm, []string{"pieces", "loops"}, "largest", "polygons")
}

// largest needs no nearby instance, since no depth changes by more than the corners move.
func (r *grader) largest(v claim.Value, largest medial.Node, polygon int) {
	if !v.Present() || !r.Object(v) {
		return
	}
	radius := r.Length(circleNumbers(largest.Circle).Rat(2))
	if claimed, ok := r.Number(v.Get("radius"), 1); ok {
		r.Off(math.Abs(claimed-radius), "%s is not that of the largest circle", v.Get("radius"))
	}
	if named, ok := r.Index(v.Get("polygon"), len(r.truth.polygons)); ok && polygon == anyPolygon {
		polygon = named
	}
	if at, ok := r.At(v); ok {
		r.Off(radius-r.shore.depth(at.XY(), polygon), "%s has no room for the largest circle", v)
	}
}

func (r *grader) places(t Axis) (places []planar.Point) {
	for node := range t.Nodes() {
		places = append(places, r.Numbers(circleNumbers(node.Circle)))
	}
	return places
}

func indexOf(places []planar.Point) spots {
	return newSpots(len(places), func(i int) kdtree.Box { return boxOf(places[i], places[i]) })
}

// move keeps the corners that are at one place together, as parting them would mostly make rings cross.
func (r *grader) move(m grade.Mover) (Axis, error) {
	moved, polygons := map[[2]string]predicates.Point{}, make([]medial.Polygon, len(r.truth.polygons))
	for i, polygon := range r.truth.polygons {
		for _, ring := range polygon {
			ring = slices.Clone(ring)
			for k, p := range ring {
				key := placeKey(p)
				if _, known := moved[key]; !known {
					moved[key] = m.Move(p)
				}
				ring[k] = moved[key]
			}
			polygons[i] = append(polygons[i], ring)
		}
	}
	t, err := Solve(r.Context, polygons, r.truth.distance, r.Solving)
	if _, invalid := errors.AsType[*medial.OutlineError](err); invalid {
		return t, grade.ErrRefused
	}
	return t, err
}

func placeKey(p predicates.Point) [2]string { return [...]string{p.X.String(), p.Y.String()} }

// playOf returns some points of the true answer, and how far off the nearest such point of an instance within the allowance may be.
func (r *grader) playOf(points func(Axis) []planar.Point) (truth []planar.Point, play []float64) {
	truth = points(r.truth)
	play = slices.Repeat([]float64{r.Wide()}, len(truth))
	for _, t := range r.nearby {
		places := points(t)
		index := indexOf(places)
		for i, p := range truth {
			play[i] = max(play[i], 4*index.nearest(p, func(k int) float64 { return p.To(places[k]) }))
		}
	}
	return truth, play
}

// covers grades that some claimed place is within the play of each true one.
func (r *grader) covers(list claim.Value, claimed, truth []planar.Point, play []float64) {
	index := indexOf(claimed)
	for i, p := range truth {
		if r.moved && !r.Done() && play[i] < r.Extent && len(index.within(boxOf(p, p), play[i])) == 0 {
			at := r.Unchart(p)
			r.Lacks(index.nearest(p, func(k int) float64 { return p.To(claimed[k]) }), "%s lacks a point at (%s, %s)", list, at.X.Decimal(9), at.Y.Decimal(9))
		}
	}
}

// survey finds what moves of the input can do.
func (r *grader) survey() {
	r.nearby = grade.Nearby(r.Grader, r.move)
	r.nodes, r.play = r.playOf(r.places)
	r.moved, r.calm = len(r.nearby) > 0, len(r.nearby) > 0
	var digest audit.Digest
	r.truth.Combinatorics(&digest)
	for _, t := range r.nearby {
		var other audit.Digest
		t.Combinatorics(&other)
		r.calm = r.calm && other == digest
	}
	s := r.shore
	r.chains = make([]int, len(s.sides))
	for row, side := range s.sides {
		r.pinch += max(s.runs(s.near(side.from, r.Wide(), side.polygon), func(int) bool { return true })-1, 0)
		r.calm = r.calm && math.Abs(s.bend(row)) > r.Wide()
		if r.chains[row] = row; side.previous < row && s.bend(row) <= r.Limit() {
			r.chains[row] = r.chains[side.previous]
		}
	}
	for row, side := range s.sides { // a chain may go on past the start of its ring
		if chain := r.chains[side.previous]; side.previous > row && s.bend(row) <= r.Limit() {
			for k := row; k <= side.previous && r.chains[k] == row; k++ {
				r.chains[k] = chain
			}
		}
	}
	r.calm = r.calm && r.pinch == 0 && slices.Max(r.play) < 1e-3
}

// counts knows that each corner that may be convex is a leaf, and that the other nodes have three edges or more.
func (r *grader) counts(answer claim.Value) {
	n, counts := r.truth.Counts(), answer.Get("counts")
	cycles := n.Edges - n.Nodes // less the components, and so the same in any axis of like polygons
	nodes := grade.Range{Most: 2*cycles + 6*r.pinch}
	for row := range r.shore.sides {
		if r.shore.bend(row) >= -r.Limit() {
			nodes.Most += 2
		}
	}
	nodes.Most = max(nodes.Most, n.Nodes)
	// Each node that is clear of the others, by their play, needs a node of its own.
	index, crowded := indexOf(r.nodes), make([]bool, len(r.nodes))
	for i, p := range r.nodes {
		for _, k := range index.within(boxOf(p, p), 2*r.play[i]) {
			crowded[i] = crowded[i] || k != i && (r.play[k] < r.play[i] || r.play[k] == r.play[i] && k < i)
		}
		if !crowded[i] && r.moved {
			nodes.Least++
		}
	}
	if counts.Present() {
		r.Object(counts)
	}
	r.Count(counts.Get("nodes"), answer.Get("nodes"), nodes)
	if claimed, ok := counts.Get("nodes").Int(); ok {
		nodes = grade.Range{Least: claimed, Most: claimed}
	} else if answer.Get("nodes").IsList() {
		nodes = grade.Range{Least: answer.Get("nodes").Len(), Most: answer.Get("nodes").Len()}
	}
	if !r.Wrong {
		r.Count(counts.Get("edges"), answer.Get("edges"), grade.Range{Least: nodes.Least + cycles - r.pinch, Most: nodes.Most + cycles + r.pinch})
	}
}

// A claimedNode has the sides that its circle all but touches, if it has a place.
type claimedNode struct {
	sides    []int
	contacts int // the most points at which a move can make it touch them
	isSmall  bool
}

func (r *grader) claimedNodes(list claim.Value) []claimedNode {
	items, ok := r.Objects(list)
	if !ok {
		return nil
	}
	var places []planar.Point
	var placed []int
	nodes, truth := make([]claimedNode, len(items)), indexOf(r.nodes)
	for i, item := range items {
		at, ok := r.At(item)
		if r.Number(item.Get("radius"), 1); !ok || r.Done() {
			continue
		}
		p := at.XY()
		places, placed = append(places, p), append(placed, i)
		if nodes[i] = r.node(item, p); nodes[i].contacts < 2 || nodes[i].contacts == 2 && !nodes[i].isSmall {
			r.Lacks(truth.nearest(p, func(k int) float64 { return p.To(r.nodes[k]) }), "%s is neither a convex corner nor as near to three parts of the outline", item)
		}
	}
	index := indexOf(places)
	for k, i := range placed {
		most := nodes[i].contacts - 2
		if nodes[i].isSmall {
			most = max(2*nodes[i].contacts-3, 1)
		}
		if !r.Wrong && len(index.within(boxOf(places[k], places[k]), r.Allowance)) > most {
			r.Broken("%s is one of too many at its place", items[i])
		}
	}
	if len(places) == len(items) {
		r.covers(list, places, r.nodes, r.play)
	}
	return nodes
}

// node grades the radius, and counts the contacts in every polygon in which the circle is inscribed.
func (r *grader) node(item claim.Value, p planar.Point) (n claimedNode) {
	s := r.shore
	polygons := s.holders(p)
	for _, i := range s.near(p, r.Limit(), anyPolygon) {
		polygons = append(polygons, s.sides[i].polygon)
	}
	slices.Sort(polygons)
	radius, hasRadius := r.Number(item.Get("radius"), 1)
	off := math.Inf(1)
	for _, polygon := range slices.Compact(polygons) {
		room := s.clearance(p, polygon)
		if !hasRadius {
			radius = room
		}
		if off = min(off, math.Abs(room-radius)); math.Abs(room-radius) <= r.Limit() {
			sides := s.near(p, room+r.Limit(), polygon)
			n.sides, n.isSmall = append(n.sides, sides...), n.isSmall || room <= r.Limit()
			n.contacts += s.runs(sides, func(row int) bool { return s.bend(row) < -r.Limit() })
		}
	}
	if len(polygons) == 0 {
		r.Off(-s.depth(p, anyPolygon), "%s is outside", item)
	} else {
		r.Off(off, "%s is not the distance from there to the outline", item.Get("radius"))
	}
	return n
}

// edges knows that each hand of an edge keeps to one chain of sides, and that a node has an edge for each contact.
func (r *grader) edges(answer claim.Value, nodes []claimedNode) {
	items, complete := r.Objects(answer.Get("edges"))
	degrees, most := make([]int, len(nodes)), len(nodes)
	if !answer.Get("nodes").Present() {
		most = math.MaxInt
	}
	for _, item := range items {
		from, hasFrom := r.Index(item.Get("from"), most)
		to, hasTo := r.Index(item.Get("to"), most)
		if complete = complete && hasFrom && hasTo; !hasFrom || !hasTo || len(nodes) == 0 || r.Done() {
			continue
		}
		degrees[from]++
		degrees[to]++
		if a, b := nodes[from].sides, nodes[to].sides; a != nil && b != nil && r.pinch == 0 && min(r.shared(a, b), r.shared(b, a)) < 2 {
			r.Broken("%s joins nodes that do not lie between the same parts of the outline", item)
		}
	}
	for i, node := range nodes {
		least := 3
		if node.isSmall {
			least = 1
		}
		if complete && node.sides != nil && !r.Wrong && (degrees[i] < least || degrees[i] > node.contacts) {
			r.Broken("node %d has %d edges, which its contacts with the outline do not allow", i, degrees[i])
		}
	}
}

// pieces grades that each starts on the axis, and that the middle of each parabola is on it too.
func (r *grader) pieces(answer claim.Value) {
	onAxis := func(v claim.Value, p planar.Point) {
		if n := r.node(v, p); n.contacts < 2 && !n.isSmall && !r.Wrong {
			r.Broken("%s is off the axis", v)
		}
	}
	nodes := slices.Collect(answer.Get("nodes").Items)
	for edge := range answer.Get("edges").Items {
		var next claim.Value
		if to, ok := edge.Get("to").Int(); ok && 0 <= to && to < len(nodes) {
			next = nodes[to]
		}
		pieces, _ := r.Objects(edge.Get("pieces"))
		for i := len(pieces) - 1; i >= 0 && !r.Done(); i-- {
			start, control := pieces[i].Get("start"), pieces[i].Get("control")
			from, hasFrom := r.At(start)
			to, hasTo := r.At(next)
			if next = start; hasFrom {
				onAxis(start, from.XY())
			} else {
				r.Skip(pieces[i], "start")
			}
			if pull, ok := r.At(control); ok && hasFrom && hasTo {
				onAxis(control, grade.Vec{}.Plus(0.25, from).Plus(0.5, pull).Plus(0.25, to).XY())
			} else {
				r.Skip(pieces[i], "control")
			}
		}
	}
}

// shared counts the sides of one list that are in a chain with some side of another.
func (r *grader) shared(some, others []int) (n int) {
	chains := map[int]bool{}
	for _, side := range others {
		chains[r.chains[side]] = true
	}
	for _, side := range some {
		if chains[r.chains[side]] {
			n++
		}
	}
	return n
}

// offset grades that each stretch starts at the right depth, and that none is missing.
func (r *grader) offset(v claim.Value) {
	if !v.Present() || r.truth.distance == nil || !r.Object(v) {
		return
	}
	distance := r.Length(*r.truth.distance)
	if claimed, ok := r.Number(v.Get("t"), 1); ok {
		r.Off(math.Abs(claimed-min(distance, grade.Far)), "%s is not the distance that was asked for", v.Get("t"))
	}
	var starts []planar.Point
	loops, complete := r.Objects(v.Get("loops"))
	for _, loop := range loops {
		polygon, named := r.Index(loop.Get("polygon"), len(r.truth.polygons))
		if !named {
			polygon = anyPolygon
		}
		stretches, listed := r.Objects(loop.Get("stretches"))
		complete = complete && listed
		for _, item := range stretches {
			at, placed := r.At(item)
			if complete = complete && placed; placed && !r.Done() {
				starts = append(starts, at.XY())
				r.Off(math.Abs(r.shore.depth(at.XY(), polygon)-distance), "%s is not at that distance from the outline", item)
			}
			if center, ok := r.At(item.Get("center")); ok && !r.Done() {
				r.Off(r.shore.clearance(center.XY(), polygon), "%s is not on the outline", item.Get("center"))
				if placed {
					r.Off(math.Abs(center.To(at)-distance), "%s is not at that distance from its arc", item.Get("center"))
				}
			}
		}
	}
	if complete {
		truth, play := r.playOf(r.starts)
		// A corner that is exactly straight starts no stretch, though it does when it is moved either way.
		for i, p := range truth {
			if reach := distance + r.Wide(); slices.ContainsFunc(r.shore.near(p, reach, anyPolygon), func(row int) bool {
				return math.Abs(r.shore.bend(row)) <= r.Wide() && p.To(r.shore.sides[row].from) <= reach
			}) {
				play[i] = r.Extent
			}
		}
		r.covers(v.Get("loops"), starts, truth, play)
	}
}

func (r *grader) starts(t Axis) (starts []planar.Point) {
	for _, loop := range t.loops {
		for _, s := range loop.Stretches {
			starts = append(starts, r.Numbers(pointNumbers(s.StartFloat64, s.Start)))
		}
	}
	return starts
}
