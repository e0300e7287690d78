package delaunay

import (
	"iter"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/internal/bulk"
	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/words"
	"github.com/unround/unround/predicates"
)

// findNodes gives one node to the triangles of each flat face of the lifted hull.
func (t *Triangulation) findNodes(j *job.Job) error {
	found := make([][]halfEdge, job.Chunks(len(t.triangles), grain))
	if err := j.For(len(t.triangles), grain, func(chunk job.Chunk) error {
		k := kernel{&t.siteSet, chunk.Kernel}
		for i := int32(chunk.From); i < int32(chunk.To) && j.Err() == nil; i++ {
			if !t.triangles[i].isReal() {
				continue
			}
			c := &t.triangles[i].corners
			for _, twin := range &t.triangles[i].twins {
				if twin.triangle() > i && t.apex(twin) != infinity && k.below(c[0], c[1], c[2], t.apex(twin)) == 0 {
					found[chunk.Index] = append(found[chunk.Index], twin)
				}
			}
		}
		return j.Err()
	}); err != nil {
		return err
	}
	diagonals := make([]uint8, len(t.triangles)) // a bit for each side
	for _, edges := range found {
		for _, h := range edges {
			diagonals[h.triangle()] |= 1 << h.side()
			diagonals[t.twin(h).triangle()] |= 1 << t.twin(h).side()
		}
	}
	t.numberNodes(diagonals)
	return nil
}

// numberNodes goes round the boundary of each face. No site is inside one, so that passes all its triangles.
func (t *Triangulation) numberNodes(diagonals []uint8) {
	t.nodeOf, t.nodes = bulk.Of[int32](len(t.triangles)), bulk.Make[halfEdge](0, len(t.triangles))
	const numbered = 1 << 3
	for i := range int32(len(t.triangles)) {
		if !t.triangles[i].isReal() {
			t.nodeOf[i] = none
			continue
		}
		if t.counts.Triangles++; diagonals[i]&numbered != 0 {
			continue
		}
		node, boundary := int32(len(t.nodes)), sideOf(i, 0)
		t.nodeOf[i] = node
		for h, first := boundary, true; diagonals[i] != 0 && (first || h != sideOf(i, 0)); h, first = h.next(), false {
			if diagonals[h.triangle()]>>h.side()&1 == 0 {
				boundary = h
			} else {
				h = t.twin(h)
				t.nodeOf[h.triangle()] = node
				diagonals[h.triangle()] |= numbered
			}
		}
		t.nodes = append(t.nodes, boundary)
	}
}

// isDiagonal reports whether a half-edge is within the polygon of a node. Its sites' cells then share only that point.
func (t *Triangulation) isDiagonal(h halfEdge) bool {
	node := t.nodeOf[h.triangle()]
	return node != none && node == t.nodeOf[t.twin(h).triangle()]
}

// A Node is a Voronoi vertex: a point where three or more cells meet.
type Node struct {
	t     *Triangulation
	index int32
}

// Nodes yields the nodes by ascending Index.
func (t *Triangulation) Nodes() iter.Seq[Node] {
	return func(yield func(Node) bool) {
		for i := range int32(len(t.nodes)) {
			if !yield(Node{t, i}) {
				return
			}
		}
	}
}

// Index returns the node's place in the order of Nodes.
func (n Node) Index() int { return int(n.index) }

// Rows returns the sites whose cells meet at the node, ascending.
func (n Node) Rows() []int {
	if n.t.Unique() {
		rows := n.Triangle()
		least, most := min(rows[0], rows[1], rows[2]), max(rows[0], rows[1], rows[2])
		return []int{least, rows[0] ^ rows[1] ^ rows[2] ^ least ^ most, most}
	}
	var room [8]int32
	return n.t.ascendingRows(n.appendSites(room[:0]))
}

// Triangle returns the rows of one of the node's triangles, counter-clockwise.
func (n Node) Triangle() [3]int { return n.t.cornerRows(n.t.nodes[n.index].triangle()) }

// appendSites adds the corners of the node's polygon, counter-clockwise.
func (n Node) appendSites(sites []int32) []int32 {
	for t, h := n.t, n.t.nodes[n.index]; ; {
		sites = append(sites, t.from(h))
		for h = h.next(); t.isDiagonal(h); {
			h = t.twin(h).next()
		}
		if h == t.nodes[n.index] {
			return sites
		}
	}
}

func (n Node) corners() [3]int32 { return n.t.triangles[n.t.nodes[n.index].triangle()].corners }

// Point works out the exact position.
func (n Node) Point() predicates.Point { return n.t.center(n.corners()) }

// Float64 returns the nearest float64s to the position, many times sooner than Point would.
func (n Node) Float64() (x, y float64) { return n.t.roundCenter(n.corners()) }

// Power works out the node's power from its sites. Without weights, that is the squared radius of their circle.
func (n Node) Power() exact.Rat {
	unit := n.t.frame.Unit()
	return n.t.centerPower(n.corners()).Mul(unit).Mul(unit)
}

// center returns the user's point where three sites that are not in line have equal power.
func (s *siteSet) center(sites [3]int32) predicates.Point {
	a, b, c := s.inRats(sites[0]), s.inRats(sites[1]), s.inRats(sites[2])
	x, y, den := centerRat(a.x, a.y, a.weight, b.x, b.y, b.weight, c.x, c.y, c.weight)
	return s.frame.Out(predicates.Point{X: x.MustQuo(den).Add(a.x), Y: y.MustQuo(den).Add(a.y)})
}

func (s *siteSet) roundCenter(sites [3]int32) (x, y float64) {
	ax, ay, aw := s.inDD(sites[0])
	bx, by, bw := s.inDD(sites[1])
	cx, cy, cw := s.inDD(sites[2])
	dx, dy, den := centerDD(ax, ay, aw, bx, by, bw, cx, cy, cw)
	x, sureX := s.frame.Round(0, dx.Quo(den).Add(ax))
	y, sureY := s.frame.Round(1, dy.Quo(den).Add(ay))
	if sureX && sureY {
		return x, y
	}
	return s.roundCenterInWords(sites)
}

// roundCenterInWords settles zeros and halves, which are the rule on a grid.
func (s *siteSet) roundCenterInWords(sites [3]int32) (x, y float64) {
	var in [9]words.Dyadic
	var offset [2]words.Dyadic
	var den, product words.Dyadic
	s.inWords(&in, sites)
	centerWords(&offset[0], &offset[1], &den, &in[0], &in[1], &in[2], &in[3], &in[4], &in[5], &in[6], &in[7], &in[8])
	var at [2]float64
	for axis := range at {
		var surd words.Surd
		var sure bool
		surd.A.Add(&offset[axis], product.Mul(&in[axis], &den))
		surd.C.Set(&den)
		if at[axis], sure = s.frame.RoundSurd(axis, &surd); !sure {
			p := s.center(sites)
			return p.X.Float64(), p.Y.Float64()
		}
	}
	return at[0], at[1]
}

// centerPower returns the power of that point, in the frame's units.
func (s *siteSet) centerPower(sites [3]int32) exact.Rat {
	a, b, c := s.inRats(sites[0]), s.inRats(sites[1]), s.inRats(sites[2])
	num, den := centerPowerRat(a.x, a.y, a.weight, b.x, b.y, b.weight, c.x, c.y, c.weight)
	return num.MustQuo(den)
}
