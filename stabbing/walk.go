package stabbing

// The walk builds the Hausdorff diagram from one Voronoi vertex (node) to the next, as gift wrapping
// builds a Delaunay triangulation. It is the method for segments that are short beside the spread of them all.
//
// A point of the diagram is a disk that holds some segment, and none strictly. At a node, three or
// more owning places are on its circle, and their order there tells which edges leave. Along an
// edge, the circle keeps two places and swells to one side, until a place of an owner leaves
// the disk or a further segment fits. That is the next node, and a spatial index finds it.
//
// Infinity is one more place, which no disk holds, and the circles through it are lines.
// Turning a line once round the input gives every edge that comes from infinity. No face has a
// hole, so all else is reached from those.
//
// Where the index rules out too little, the walk could take quadratic time. So it has a
// linear budget, past which the diagram is left to the random sampling of sample.go.
//
// The invariant is that each node found so far has all its exits listed, and that an exit is
// marked as taken once its edge is in the graph. The walk ends when all are.
//
// This file has the nodes, walk_sweep.go follows one edge, and walk_index.go is the index.

import (
	"cmp"
	"math"
	"slices"

	"github.com/unround/unround/internal/job"
)

// infinity is a place like any other to the walk.
const infinity = -1

// An exit is an edge that leaves a circle or line, between two places.
type exit struct {
	left, right int32
	taken       bool // from either end
}

// A visit is what the walk knows of a node.
type visit struct {
	firstExit int32
	sameLeast int32 // the node before it with the same least place
}

type walker struct {
	sweep
	job    *job.Job
	graph  graph
	visits []visit // by node
	exits  []exit  // of each node in turn
	latest []int32 // by place: the last node whose least place it is
	open   []int32 // nodes with exits still to take
	listed int     // owners, of all nodes and edges
	budget func(edges int) int

	ring   []int32
	chords [][2]int
	room   []int32
}

// linearBudget returns the steps that n segments may take for the first so many edges. An edge
// beside a row of a grid takes about √n, and the sampling takes the time of some thousands a segment.
func linearBudget(n int) func(edges int) int {
	perEdge := 1024 + 32*int(math.Sqrt(float64(n)))
	return func(edges int) int {
		if edges > 24*n {
			return 0 // only the sampling foresees a quadratic size
		}
		return int(min(int64(8*n)+int64(edges+8)*int64(perEdge), 4000*int64(n), math.MaxInt/2))
	}
}

// walk returns the Hausdorff diagram, unless that is over the budget.
func walk(j *job.Job, set *ownership, budget func(edges int) int) (_ graph, ok bool, err error) {
	w := &walker{
		sweep: sweep{ownership: set, kernel: j.Kernel(), index: newMidpointIndex(set.endSet, j.Workers())},
		job:   j, budget: budget, latest: slices.Repeat([]int32{none}, len(set.exact)),
	}
	if !w.turnLine(1) || !w.turnLine(-1) {
		return graph{}, false, w.err()
	}
	for len(w.open) > 0 {
		node := w.open[len(w.open)-1]
		w.open = w.open[:len(w.open)-1]
		if !w.leave(node) {
			return graph{}, false, w.err()
		}
	}
	return w.graph, true, w.sortGraph(j, &w.graph)
}

func (w *walker) err() error {
	return cmp.Or(w.job.Err(), w.job.CheckSize(int64(len(w.graph.edges)+w.listed/32), "the diagram has", "pieces of edges"))
}

func (w *walker) mayGoOn() bool { return w.steps <= w.budget(len(w.graph.edges)) && w.err() == nil }

// turnLine turns the line by half a turn, from where its half-plane faces east (+1) or west (−1).
func (w *walker) turnLine(half int) bool {
	ends := w.uprightOwners(half)
	for upright := true; ; upright = false {
		// The half-plane is to the left of the line.
		w.placesOf(ends)
		slices.SortFunc(w.ring, func(a, b int32) int { return half * w.compareEnds(a, b) })
		if upright {
			slices.Reverse(w.ring)
		}
		w.ring = append(w.ring, infinity)
		line, pivot, third := slices.Clone(w.ring), int32(none), int32(none)
		exits, ok := w.appendExits(nil, ends)
		for i := 0; ok && i < len(exits); i++ {
			if e := exits[i]; e.right == infinity {
				pivot = e.left
			} else if e.left != infinity {
				ok = w.take(none, e, none, ends)
			}
		}
		if !ok || !w.mayGoOn() {
			return false
		}
		if !upright {
			third = line[bit(line[0] == pivot)]
		}
		if w.half = half; !w.follow(pivot, infinity, third, ends) {
			return true
		}
		ends = slices.Clone(w.atEnd)
	}
}

// uprightOwners returns the owners of the half-plane that faces east (+1) or west (−1).
func (w *walker) uprightOwners(half int) (ends []int32) {
	beyond := func(a, b int32) int { return half * w.exact[a].X.Cmp(w.exact[b].X) }
	for end := range int32(len(w.exact)) {
		if beyond(end, end^1) > 0 || ends != nil && beyond(end, ends[0]) < 0 {
			continue
		}
		if ends != nil && beyond(end, ends[0]) > 0 {
			ends = ends[:0]
		}
		ends = append(ends, end)
	}
	return ends
}

// placesOf sets the ring to the places of some ends, ascending.
func (w *walker) placesOf(ends []int32) {
	w.ring = w.ring[:0]
	for _, end := range ends {
		w.ring = append(w.ring, w.placeOf[end])
	}
	slices.Sort(w.ring)
	w.ring = slices.Compact(w.ring)
}

// appendExits adds the edges that leave a circle, given its owners, and their places in the
// ring, counter-clockwise. It fails if that is over the budget.
//
// Along an edge, the arc from the right place round to the left one goes inside. So that arc has
// no owner wholly within it, and with its ends it has one that touches each.
func (w *walker) appendExits(exits []exit, ends []int32) (_ []exit, ok bool) {
	n := len(w.ring)
	if n > 3 {
		if w.steps += min(n, 1<<15) * min(len(ends), 1<<15) / 8; !w.mayGoOn() {
			return nil, false
		}
	}
	// An owner is a chord of the ring, of no length if only one end is on the circle.
	w.chords = w.chords[:0]
	for i, end := range ends {
		if at := slices.Index(w.ring, w.placeOf[end]); i > 0 && ends[i-1] == end^1 {
			w.chords[len(w.chords)-1][1] = at
		} else {
			w.chords = append(w.chords, [2]int{at, at})
		}
	}
	if w.ring[n-1] == infinity {
		w.chords = append(w.chords, [2]int{n - 1, n - 1})
	}
	for from, right := range w.ring {
		limit, touching := n, w.room[:0]
		for _, chord := range w.chords {
			a, b := chord[0]-from+n*bit(chord[0] < from), chord[1]-from+n*bit(chord[1] < from)
			if min(a, b) > 0 {
				limit = min(limit, max(a, b))
			} else {
				touching = append(touching, int32(max(a, b)))
			}
		}
		if int(slices.Min(touching)) <= limit {
			touching = append(touching, int32(limit))
		}
		slices.Sort(touching)
		for _, span := range slices.Compact(touching) {
			if span := int(span); 0 < span && span <= min(limit, n-1) {
				exits = append(exits, exit{left: w.ring[(from+span)%n], right: right})
			}
		}
		w.room = touching
	}
	return exits, true
}

func (w *walker) exitsOf(node int32) []exit {
	if int(node)+1 < len(w.visits) {
		return w.exits[w.visits[node].firstExit:w.visits[node+1].firstExit]
	}
	return w.exits[w.visits[node].firstExit:]
}

// leave takes the exits of a node that no edge has come in by.
func (w *walker) leave(node int32) bool {
	at := w.graph.nodes[node]
	for i := range w.exitsOf(node) {
		if e := &w.exitsOf(node)[i]; !e.taken {
			e.taken = true
			third := slices.IndexFunc(at.circle[:], func(place int32) bool { return place != e.left && place != e.right })
			if !w.take(node, *e, at.circle[third], at.ends) {
				return false
			}
		}
	}
	return true
}

// take adds the edge that leaves a circle with some owners, and the node at its end if that is new.
func (w *walker) take(from int32, e exit, third int32, ends []int32) bool {
	to := int32(none)
	if w.follow(e.left, e.right, third, ends) {
		if to = w.arrive(); to == none {
			return false
		}
		exits := w.exitsOf(to)
		exits[slices.Index(exits, exit{left: e.right, right: e.left})].taken = true
	} else if e.left > e.right {
		return w.mayGoOn() // a whole line is found from both ends
	}
	w.listed += len(w.along)
	w.graph.edges = append(w.graph.edges, diagramEdge{[2]int32{e.left, e.right}, [2]int32{from, to}, w.graph.keep(w.along)})
	if len(w.graph.edges)%4096 == 0 {
		w.job.Report(len(w.graph.edges), 0)
	}
	return w.mayGoOn()
}

// arrive returns the node where the sweep has stopped, or none if that is over the budget.
// Its three least places name it.
func (w *walker) arrive() int32 {
	w.placesOf(w.atEnd)
	circle := triple(w.ring)
	for node := w.latest[circle[0]]; node != none; node = w.visits[node].sameLeast {
		if w.steps++; w.graph.nodes[node].circle == circle {
			return node
		}
	}
	slices.SortFunc(w.ring[1:], func(a, b int32) int { return -w.turn(w.kernel, circle[0], a, circle[0], b) })
	node := int32(len(w.visits))
	w.visits = append(w.visits, visit{int32(len(w.exits)), w.latest[circle[0]]})
	w.graph.nodes = append(w.graph.nodes, diagramNode{circle, w.graph.keep(w.atEnd)})
	w.latest[circle[0]], w.open, w.listed = node, append(w.open, node), w.listed+len(w.atEnd)
	var ok bool
	if w.exits, ok = w.appendExits(w.exits, w.atEnd); !ok {
		return none
	}
	return node
}
