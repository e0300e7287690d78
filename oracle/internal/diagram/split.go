package diagram

import (
	"math/big"
	"slices"

	"github.com/unround/unround/oracle/internal/claim"
	"github.com/unround/unround/oracle/internal/judge"
)

// A crowd is a true node of k > 3 sites. A claim may give it whole, or as k − 2 parts of three sites that
// triangulate it. The k − 3 diagonals are then edges of length 0, which the list of edges has as one more true item.
type crowd struct {
	node  int
	sites []int
	sides map[[2]int]bool // pairs of sites with a true edge here
}

func (d *Diagram) findCrowds() {
	d.crowdAt = map[int]int{}
	for node := range d.Nodes {
		if sites := d.NodeSites(node); len(sites) > 3 {
			d.crowdAt[node], d.crowds = len(d.crowds), append(d.crowds, crowd{node, sites, map[[2]int]bool{}})
		}
	}
	for edge := 0; edge < d.Edges && d.crowds != nil; edge++ {
		e := d.Edge(edge)
		for _, node := range []int{e.From, e.To} {
			if c := d.crowd(node); c != nil && len(e.Sites) == 2 {
				c.sides[[2]int(e.Sites)] = true
			}
		}
	}
	d.NodeList.Copies = func(node int) (int, int) { return 1, max(len(d.NodeSites(node))-2, 1) }
	d.EdgeList.Len += len(d.crowds)
	d.EdgeList.Copies = func(edge int) (int, int) {
		if edge < d.Edges {
			return 1, 1
		}
		return 0, len(d.crowds[edge-d.Edges].sites) - 3
	}
}

func (d *Diagram) crowd(node int) *crowd {
	if c, ok := d.crowdAt[node]; ok {
		return &d.crowds[c]
	}
	return nil
}

// crowdFinder returns a function that adds to some candidates those of the crowds that have a claim's first site.
func (d *Diagram) crowdFinder(candidate func(crowd int) int) func(sites claim.Value, wants []int) []int {
	bySite := judge.Lazy(func() judge.Index[int] {
		return judge.NewIndex(len(d.crowds), func(c int, add func(int)) {
			for _, site := range d.crowds[c].sites {
				add(site)
			}
		})
	})
	return func(sites claim.Value, wants []int) []int {
		if d.crowds == nil {
			return wants
		}
		if rows, _ := sites.Rows(nil); len(rows) == 2 || len(rows) == 3 {
			for _, c := range bySite().Find(rows[0]) {
				wants = append(wants, candidate(c))
			}
			slices.Sort(wants)
		}
		return wants
	}
}

// subset returns a claimed list of sites if it is n distinct ones of the crowd.
func (c *crowd) subset(v claim.Value, n int) ([]int, bool) {
	sites, _ := v.Rows(nil)
	for i, site := range sites {
		if _, has := slices.BinarySearch(c.sites, site); !has || i > 0 && site == sites[i-1] {
			return nil, false
		}
	}
	return sites, len(sites) == n
}

// IsPart reports whether a list of sites can be those of a part of a node.
func (d *Diagram) IsPart(sites claim.Value, node int) (ok bool) {
	if c := d.crowd(node); c != nil {
		_, ok = c.subset(sites, 3)
	}
	return ok
}

// MaySplit reports whether a claim may split a node.
func (d *Diagram) MaySplit(node int) bool { return d.crowd(node) != nil }

// partHas reports false if an edge ends at a part that lacks one of its two sites.
func (d *Diagram) partHas(reference, sites claim.Value, node int) bool {
	if !d.MaySplit(node) {
		return true
	}
	part, listed := d.NodeList.Item(reference).Get("sites").Rows(nil)
	pair, _ := sites.Rows(nil)
	return !listed || len(pair) != 2 || slices.Contains(part, pair[0]) && slices.Contains(part, pair[1])
}

func (d *Diagram) diagonal(item claim.Value, c *crowd) {
	for key, v := range item.Fields {
		switch key {
		case "sites":
			pair, ok := c.subset(v, 2)
			d.Fails(ok && (len(c.sides) != len(c.sites) || !c.sides[[2]int(pair)]))
		case "from", "to":
			d.end(item, v, c.node)
		default:
			d.Skip("the curves of edges of length 0")
		}
	}
	from, hasFrom := item.Get("from").Int()
	to, hasTo := item.Get("to").Int()
	d.Fails(!hasFrom || !hasTo || from != to)
}

func (d *Diagram) withoutDiagonals(sides []claim.Value) (rest []claim.Value, sure bool) {
	for _, side := range sides {
		edges, ok := d.EdgeList.Wants(side.Get("edge"))
		if !ok || len(edges) == 0 || edges[0] < d.Edges != (edges[len(edges)-1] < d.Edges) {
			return nil, false
		}
		if edges[0] < d.Edges {
			rest = append(rest, side)
		}
	}
	return rest, true
}

// WithoutRepeats keeps one of each run of references to the parts of a node, in a cycle of n true nodes.
func (d *Diagram) WithoutRepeats(references []claim.Value, n int) (rest []claim.Value, sure bool) {
	if d.crowds == nil || len(references) <= n {
		return references, true
	}
	for i, reference := range references {
		nodes, ok := d.NodeList.Wants(reference)
		next, _ := d.NodeList.Wants(references[(i+1)%len(references)])
		if !ok || len(nodes) != 1 {
			return nil, false
		}
		if !d.MaySplit(nodes[0]) || !slices.Equal(nodes, next) {
			rest = append(rest, reference)
		}
	}
	return rest, true
}

// judgeSplits judges each crowd whose parts and diagonals can be told from those of all others.
func (d *Diagram) judgeSplits() {
	if d.crowds == nil {
		return
	}
	parts := d.gather(&d.NodeList, func(node int) (int, bool) { c, ok := d.crowdAt[node]; return c, ok })
	diagonals := d.gather(&d.EdgeList, func(edge int) (int, bool) { return edge - d.Edges, edge >= d.Edges })
	for i := range d.crowds {
		c := &d.crowds[i]
		if !c.triangulatedBy(parts[i]) || !c.cutBy(diagonals[i]) {
			text, _ := d.describeNode(c.node)
			d.About(slices.Concat(parts[i], diagonals[i])[0], func() {
				d.Differ("the answer lacks a triangulation of the node %s: its parts overlap, or leave a gap", claim.Shorten(text))
			})
		}
	}
	if nodes, edges := d.answer.Get("nodes"), d.answer.Get("edges"); nodes.Present() && edges.Present() {
		d.HasLength(edges, d.Edges+nodes.Len()-d.Nodes)
	}
}

// gather returns the claimed items of each crowd, or nil where one of them may belong elsewhere.
func (d *Diagram) gather(l *judge.List, crowdOf func(want int) (int, bool)) [][]claim.Value {
	items, unsure := make([][]claim.Value, len(d.crowds)), map[int]bool{}
	for item, wants := range l.Fits {
		if len(wants) > judge.MostOptions/2 {
			return make([][]claim.Value, len(d.crowds))
		}
		for _, want := range wants {
			if c, ok := crowdOf(want); ok {
				items[c], unsure[c] = append(items[c], item), unsure[c] || len(wants) > 1
			}
		}
	}
	for c := range items {
		if unsure[c] {
			items[c] = nil
		}
	}
	return items
}

func (c *crowd) triangulatedBy(parts []claim.Value) bool {
	triples, used, pairs := map[[3]int]bool{}, map[int]bool{}, map[[2]int]int{}
	for _, part := range parts {
		sites := part.Get("sites")
		t, isTriple := c.subset(sites, 3)
		if !isTriple && sites.Present() && len(parts) > 1 || isTriple && (len(parts) == 1 || triples[[3]int(t)]) {
			return false
		}
		if isTriple {
			triples[[3]int(t)], used[t[0]], used[t[1]], used[t[2]] = true, true, true, true
			pairs[[2]int{t[0], t[1]}]++
			pairs[[2]int{t[0], t[2]}]++
			pairs[[2]int{t[1], t[2]}]++
		}
	}
	whole := len(triples) == len(c.sites)-2
	for pair, n := range pairs {
		// Where some site has no face at the node, there is no polygon to hold the pairs against.
		if n > 2 || len(c.sides) == len(c.sites) && (n == 2 && c.sides[pair] || whole && n == 1 && !c.sides[pair]) {
			return false
		}
	}
	return len(parts) <= 1 || len(parts) == len(c.sites)-2 && (!whole || len(used) == len(c.sites))
}

func (c *crowd) cutBy(diagonals []claim.Value) bool {
	seen := map[[2]int]bool{}
	for _, edge := range diagonals {
		if pair, ok := c.subset(edge.Get("sites"), 2); ok {
			if seen[[2]int(pair)] {
				return false
			}
			seen[[2]int(pair)] = true
		}
	}
	return len(diagonals) == 0 || len(diagonals) == len(c.sites)-3
}

// Counts judges that object, with the kind's further counts. Splitting adds as many edges as nodes.
func (d *Diagram) Counts(v claim.Value, further ...judge.Count) {
	surplus := 0
	if d.crowds != nil {
		surplus = d.surplus(v)
	}
	d.Judge.Counts(v, append(further, judge.Count{Key: "nodes", N: d.Nodes + surplus}, judge.Count{Key: "edges", N: d.Edges + surplus})...)
}

// surplus returns how many nodes the claim has gained by splitting, or 0 if no choice of crowds gives that many.
func (d *Diagram) surplus(counts claim.Value) int {
	var claimed int
	nodes, hasNodes := counts.Get("nodes").Int()
	edges, _ := counts.Get("edges").Int()
	switch {
	case d.answer.Get("nodes").Present():
		claimed = d.answer.Get("nodes").Len() - d.Nodes
	case d.answer.Get("edges").Present():
		claimed = d.answer.Get("edges").Len() - d.Edges
	case hasNodes:
		claimed = nodes - d.Nodes
	default:
		claimed = edges - d.Edges
	}
	bySize, sums := map[int]int{}, big.NewInt(1) // bit s of sums says that some crowds give s
	for _, c := range d.crowds {
		bySize[len(c.sites)-3]++
	}
	for size, n := range bySize {
		for step := 1; n > 0; n, step = n-step, 2*step {
			sums.Or(sums, new(big.Int).Lsh(sums, uint(size*min(step, n))))
		}
	}
	if claimed < 0 || sums.Bit(claimed) == 0 {
		return 0
	}
	return claimed
}
