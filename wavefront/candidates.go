package wavefront

import (
	"cmp"
	"math"
	"slices"
	"sync/atomic"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/kdtree"
)

// findCollisions returns, in batches, a collision event for every pair that may
// collide on active arcs. It sets the deadlines too.
//
// A site's circle is active only within the convex set that no heavier site reaches
// sooner. Its collision with a heavier site lies on the segment between them, and
// matters only if it is in that set. So any one heavier site that surely reaches
// the point sooner rules the pair out, and nothing else does.
func (s *simulation) findCollisions() ([][]event, error) {
	// Chunks are short if the sites are few, so that the threads finish together.
	j, grain := s.job, min(max(len(s.exact)/16, 128), 512)
	heaviest := kdtree.Fold(s.tree, func(i int) int32 { return s.rank[i].order }, func(a, b int32) int32 { return max(a, b) })
	batches := make([][]event, job.Chunks(len(s.exact), grain))
	var total atomic.Int64
	return batches, j.For(len(s.exact), grain, func(chunk job.Chunk) error {
		search := partnerSearch{siteSet: s.siteSet, heaviest: heaviest}
		found, counted := make([]event, 0, 4*(chunk.To-chunk.From)), 0
		for i := chunk.From; i < chunk.To; i++ {
			for _, partner := range search.partners(int32(i)) {
				e := extend(&found)
				e.a, e.b, e.c, e.kind, e.arc = int32(i), partner, none, Collision, none
				s.timeDD(e)
				s.circles[i].shortenDeadline(&s.circles[partner])
			}
			if len(found)-counted > 1<<14 || i+1 == chunk.To {
				if err := cmp.Or(j.CheckSize(total.Add(int64(len(found)-counted)), "the wavefront has", "collisions"), j.Err()); err != nil {
					return err
				}
				counted = len(found)
			}
		}
		batches[chunk.Index] = found
		return nil
	})
}

// maxBlockers bounds the work per box. Forgetting a blocker only keeps more candidates.
const maxBlockers = 16

type partnerSearch struct {
	*siteSet
	heaviest []int32 // by tree node: the highest rank

	site     int32
	box      *kdtree.Box
	blockers []blocker // the most lately useful first
	found    []int32
}

// A blocker is a heavier site k. With the origin at the searching site, q = k's
// position and e = (its weight ratio)² − 1, it reaches x sooner exactly if
//
//	F(x) = e·|x|² + 2q·x − |q|² > 0.
//
// A smaller e ≥ 0 only lowers F. F is convex and negative at 0, so if it is
// positive at x it is positive at every longer multiple of x.
type blocker struct {
	// For a large e, F > 0 outside the disk of centre (x, y) = −q/e and squared radius
	// limit. For a small one take e = 0: then (x, y) = 2q, off by at most slack on
	// each axis, and limit is |q|².
	x, y, limit, slack float64
	isDisk             bool
}

// margin is 512 roundoffs. No bound below is more than a dozen roundings deep, each
// relative to a term that carries this margin; floor covers what underflows. The
// frames keep every length far from overflow.
const margin, floor = 0x1p-44, 0x1p-400

func (p *partnerSearch) blockerOf(other *kdtree.Box) blocker {
	// The true q is within slack of (x, y) on each axis.
	x, y := other.Lo[kdtree.X]-p.box.Lo[kdtree.X], other.Lo[kdtree.Y]-p.box.Lo[kdtree.Y]
	width := func(b *kdtree.Box) float64 {
		return (b.Hi[kdtree.X] - b.Lo[kdtree.X]) + (b.Hi[kdtree.Y] - b.Lo[kdtree.Y])
	}
	slack := float64((width(other)+width(p.box))*(1+margin)) + float64((math.Abs(x)+math.Abs(y))*margin) + floor
	distance := math.Sqrt(float64(x*x)+float64(y*y)) + 2*slack
	ratio := min(max(other.Lo[kdtree.Z], 0)/p.box.Hi[kdtree.Z], 0x1p30)
	if e := float64(ratio*ratio*(1-margin)) - 1; e > 0x1p-20 {
		// The radius is |q|·√(1+e)/e, and the centre may be off by slack·√2/e.
		radius := (float64(distance*math.Sqrt(1+e)) + 2*slack) / e
		return blocker{x: -x / e, y: -y / e, limit: radius * radius, isDisk: true}
	}
	return blocker{x: 2 * x, y: 2 * y, limit: distance * distance, slack: 2 * slack}
}

// blocked reports whether one blocker surely comes first at the collision points
// of all the sites in a box.
func (p *partnerSearch) blocked(box *kdtree.Box) bool {
	// A collision is at the share w/(w + w′) of the way. Test the least share.
	weight := max(p.box.Lo[kdtree.Z], 0)
	share := weight / (weight + box.Hi[kdtree.Z]) * (1 - margin)
	if !(share > floor) {
		return false
	}
	left, right := float64((box.Lo[kdtree.X]-p.box.Hi[kdtree.X])*share), float64((box.Hi[kdtree.X]-p.box.Lo[kdtree.X])*share)
	bottom, top := float64((box.Lo[kdtree.Y]-p.box.Hi[kdtree.Y])*share), float64((box.Hi[kdtree.Y]-p.box.Lo[kdtree.Y])*share)
	for i := range p.blockers {
		b := &p.blockers[i]
		var least float64
		if b.isDisk {
			dx, dy := kdtree.PositivePart(left-b.x, b.x-right), kdtree.PositivePart(bottom-b.y, b.y-top)
			least = float64(dx*dx) + float64(dy*dy)
		} else {
			x, y := left, bottom
			if b.x < 0 {
				x = right
			}
			if b.y < 0 {
				y = top
			}
			size := kdtree.PositivePart(-left, right) + kdtree.PositivePart(-bottom, top)
			least = float64(b.x*x) + float64(b.y*y) - float64(b.slack*size)
		}
		if least > b.limit {
			if i > 0 {
				p.blockers[i], p.blockers[i/2] = p.blockers[i/2], p.blockers[i]
			}
			return true
		}
	}
	return false
}

// partners returns the heavier sites that are not ruled out. The next call reuses the slice.
func (p *partnerSearch) partners(site int32) []int32 {
	p.site, p.box, p.blockers, p.found = site, &p.tree.Items[site], p.blockers[:0], p.found[:0]
	// Climbing from the site's own leaf meets near sites first, and they block the most.
	node := p.tree.LeafOf(int(site))
	for p.visit(node); node > 1; node /= 2 {
		p.visit(node ^ 1)
	}
	return slices.DeleteFunc(p.found, func(other int32) bool { return p.blocked(&p.tree.Items[other]) })
}

func (p *partnerSearch) visit(node int) {
	order := p.rank[p.site].order
	if p.heaviest[node] <= order || p.blocked(&p.tree.Nodes[node]) {
		return
	}
	if !p.tree.IsLeaf(node) {
		near := 2 * node
		if kdtree.Nearest(p.box, &p.tree.Nodes[near+1]) < kdtree.Nearest(p.box, &p.tree.Nodes[near]) {
			near++
		}
		p.visit(near)
		p.visit(near ^ 1)
		return
	}
	from, to := p.tree.Range(node)
	for other := from; other < to; other++ {
		if box := &p.tree.Items[other]; p.rank[other].order > order && !p.blocked(box) {
			p.found = append(p.found, int32(other))
			p.blockers = append(p.blockers[:min(len(p.blockers), maxBlockers-1)], p.blockerOf(box))
		}
	}
}
