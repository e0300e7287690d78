package stabbing

// The classes are found by lifting circles to points of space. The circle with centre c and
// radius r becomes (c, r² − |c|²). It holds an end p just when r² − |c|² ≥ |p|² − 2p·c, so each end
// has a plane, and the circles that hold it lie on or above that plane. A choice of inside ends
// is an intersection of half-spaces, two for each segment, and is a class if that has volume.
//
// The half-spaces are intersected by randomised incremental construction, after Clarkson and
// Shor. It starts from a box that holds every circumcentre, and takes the segments in random
// order. Where the polytope allows either end of a segment to be inside, it forks into two.
//
// The invariant is that each pending segment has, for each of six linear tests that still
// matters to it, one vertex that passes the test, or the knowledge that none does. That is its
// conflict vertex, and each vertex has a conflict list that leads back. The conflicts show
// without a search which ends can be inside, and where a cut must start.
//
// This file has the polytope and its predicates, polytope_cut.go cuts it by a plane and restores
// the invariant, and solve.go drives the forks and projects each finished polytope to a polygon.

import (
	"math/big"
	"slices"

	"github.com/unround/unround/exact"
	"github.com/unround/unround/predicates"
)

// A polytope is a convex set of lifted circles.
//
// Ties are broken by symbolic perturbation: each plane is moved outward by an infinitesimal
// that is far larger than those of the planes before it. So a vertex on a new
// plane stays, however many planes meet there. Every vertex then has three planes and three
// edges, though some edges have no length.
type polytope struct {
	vertices []vertex
	free     []int32
	pending  []pendingSegment // in the order to cut by
}

// A plane is 2·end for an end that is inside, 2·end+1 for one that is outside, or a wall
// of the starting box, which holds every true vertex.
type plane int32

const (
	west plane = -1 - iota
	east
	south
	north
	floor
	ceiling
	gone // marks a free vertex
)

func (p plane) end() int32      { return int32(p / 2) }
func (p plane) isInside() bool  { return p >= 0 && p&1 == 0 }
func (p plane) isOutside() bool { return p >= 0 && p&1 == 1 }

type vertex struct {
	intervalPoint
	planes        [3]plane
	neighbors     [3]int32 // each along the edge that leaves the plane of that index
	firstConflict int32    // the head of its conflict list, which goes on in pendingSegment.linked
	stamp         uint64
}

// A pendingSegment has not yet been cut by. For each of six tests it keeps a conflict
// vertex, which passes the test, or none if no vertex does. Conflict 6i+t is test t of segment i.
type pendingSegment struct {
	segment        int32
	possible       [2]bool  // that this end is the inside one
	vertex, linked [6]int32 // by test: the conflict vertex, and the next conflict in its list
}

// For end e to be the inside one, some vertex must pass each of the tests 3e + these.
const (
	holdsEnd    = iota // its circle holds e
	missesOther        // its circle misses the other end
	isNearer           // its centre is nearer to e
)

// A cutter holds the box and the scratch memory that all the polytopes of a run share.
type cutter struct {
	*endSet
	kernel       predicates.Kernel
	wallDistance exact.Rat         // how far out the box is
	walls        [2]exact.Interval // the same, each way
	stamps       uint64
	waiting      []int32 // by plane − gone: 4·vertex + slot of a new edge that has one end so far
	removed      []int32
	stack        []int32
}

func newCutter(set *endSet, kernel predicates.Kernel) *cutter {
	// Coordinates are below 2^size, with denominators of at most 2^fine. Two bisectors have eight of
	// those, so by Cramer's rule they cross below 2^(3·size + 8·fine + 2), if at all.
	size, fine := 0, 0
	var num, den big.Int
	for _, p := range set.exact {
		for _, x := range [...]exact.Rat{p.X, p.Y} {
			x.Fraction(&num, &den)
			size, fine = max(size, num.BitLen()-den.BitLen()+1), max(fine, den.BitLen()-1+min(den.BitLen()-1, 1))
		}
	}
	wall := exact.Int(1).Shift(3*size + 8*fine + 8)
	return &cutter{
		endSet: set, kernel: kernel, wallDistance: wall, walls: [2]exact.Interval{wall.Neg().Interval(), wall.Interval()},
		waiting: slices.Repeat([]int32{none}, 2*len(set.exact)-int(gone)),
	}
}

// box returns the starting polytope, with every segment pending. Its floor and ceiling
// are below and above every plane.
func (c *cutter) box() *polytope {
	p := &polytope{pending: make([]pendingSegment, len(c.rows))}
	for i := range int32(8) {
		v := vertex{planes: [3]plane{west - plane(i&1), south - plane(i>>1&1), floor - plane(i>>2)}, neighbors: [3]int32{i ^ 1, i ^ 2, i ^ 4}, firstConflict: none}
		c.place(&v)
		p.vertices = append(p.vertices, v)
	}
	for i := range p.pending {
		p.pending[i] = pendingSegment{segment: int32(i), possible: [2]bool{true, true}}
		for test := range int32(6) {
			p.setConflict(6*int32(i)+test, int32(slices.IndexFunc(p.vertices, func(v vertex) bool { return c.passes(&v, int32(i), test) })))
		}
	}
	return p
}

// setConflict puts a conflict in the list of a vertex. With none, it rules out the end that the test is for.
func (p *polytope) setConflict(id, at int32) {
	s := &p.pending[id/6]
	if s.vertex[id%6] = at; at != none {
		s.linked[id%6], p.vertices[at].firstConflict = p.vertices[at].firstConflict, id
	} else {
		s.possible[id%6/3] = false
	}
}

// pivot returns the index of the plane that gives a vertex its height: an end if it has one.
func (v *vertex) pivot() int {
	for i, p := range v.planes {
		if p >= 0 {
			return i
		}
	}
	return 2
}

// lines returns the two lines that a vertex's centre is on.
func (c *cutter) lines(v *vertex) (lines [2]line) {
	pivot := v.pivot()
	for i := range lines {
		switch p := v.planes[(pivot+1+i)%3]; p {
		case west, east:
			lines[i] = line{predicates.Point{X: exact.Int(int64(2*(west-p) - 1))}, c.wallDistance}
		case south, north:
			lines[i] = line{predicates.Point{Y: exact.Int(int64(2*(south-p) - 1))}, c.wallDistance}
		default:
			lines[i] = c.bisector(v.planes[pivot].end(), p.end())
		}
	}
	return lines
}

func (c *cutter) center(v *vertex) predicates.Point {
	lines := c.lines(v)
	return lines[0].corner(lines[1])
}

// circle returns a vertex's three ends, unless it is on the box.
func (v *vertex) circle() (_ triple, ok bool) {
	return triple{v.planes[0].end(), v.planes[1].end(), v.planes[2].end()}, min(v.planes[0], v.planes[1], v.planes[2]) >= 0
}

// onBox sorts the planes of a vertex that is on the box. If p is an end, then q is one too, and the vertex is on a side wall.
func (v *vertex) onBox() (wall, p, q plane) {
	a, b, c := v.planes[0], v.planes[1], v.planes[2]
	wall, q = min(a, b, c), max(a, b, c)
	return wall, a + b + c - wall - q, q
}

// wallAcross returns the one of two opposite walls that a vertex on an upright edge of the box is on.
func (v *vertex) wallAcross(low, high plane) plane {
	if slices.Contains(v.planes[:], low) {
		return low
	}
	return high
}

// outward is −1 for the west and south walls, and +1 for the other two.
func (p plane) outward() int { return 2*int((west-p)&1) - 1 }

func (c *cutter) wallAt(wall plane) exact.Interval { return c.walls[(west-wall)&1] }

// placeOnWall encloses the point where the bisector of two ends meets a wall, unless floats cannot do that well.
func (c *cutter) placeOnWall(v *vertex, wall plane, p, q intervalPoint) bool {
	across, along := &v.x, &v.y
	if wall == south || wall == north {
		across, along, p.x, p.y, q.x, q.y = along, across, p.y, p.x, q.y, q.x
	}
	half, rise := exact.Exactly(0.5), q.y.Sub(p.y)
	*across = c.wallAt(wall)
	*along = p.y.Add(q.y).Mul(half).Add(p.x.Add(q.x).Mul(half).Sub(*across).Mul(q.x.Sub(p.x)).Quo(rise))
	return isNarrow(rise)
}

// place encloses a vertex's centre.
func (c *cutter) place(v *vertex) {
	if circle, ok := v.circle(); ok {
		v.intervalPoint = c.centerInterval(circle)
		return
	}
	switch wall, p, q := v.onBox(); {
	case p < 0:
		v.x, v.y = c.wallAt(v.wallAcross(west, east)), c.wallAt(v.wallAcross(south, north))
		return
	case c.placeOnWall(v, wall, c.intervals[p.end()], c.intervals[q.end()]):
		return
	}
	lines := c.lines(v)
	p, scale := lines[0].meet(lines[1])
	v.x, v.y = p.X.Interval().Quo(scale.Interval()), p.Y.Interval().Quo(scale.Interval())
}

func (c *cutter) filterNearer(v *vertex, a, b int32) (sign int, sure bool) {
	p, q := &c.intervals[a], &c.intervals[b]
	if sign, sure = nearerInterval(v.x, v.y, p.x, p.y, q.x, q.y).Sign(); sure {
		countFilter(c.kernel)
	}
	return sign, sure
}

// nearer is +1 if a vertex's centre is nearer to end a than to end b.
func (c *cutter) nearer(v *vertex, a, b int32) int {
	if a == b {
		return 0
	}
	if sign, sure := c.filterNearer(v, a, b); sure {
		return sign
	}
	if circle, ok := v.circle(); ok {
		return c.centerNearer(c.kernel, circle, a, b)
	}
	// The walls are beyond every crossing of two bisectors. So the direction decides, and if that
	// ties, any point on the way will do. Neither needs the long number that a wall is at.
	wall, p, q := v.onBox()
	if p < 0 {
		dx, dy := c.exact[a].X.Sub(c.exact[b].X), c.exact[a].Y.Sub(c.exact[b].Y)
		x, y := v.wallAcross(west, east).outward(), v.wallAcross(south, north).outward()
		if x == y {
			dy = dy.Neg()
		}
		if sign := x * dx.Cmp(dy); sign != 0 {
			return sign
		}
		return c.pointNearer(c.kernel, &predicates.Point{}, a, b)
	}
	if a == p.end() && b == q.end() || a == q.end() && b == p.end() {
		return 0
	}
	// For a wall across the y axis, the axes change places.
	at := func(end int32) (x, y *exact.Rat) {
		if wall == west || wall == east {
			return &c.exact[end].X, &c.exact[end].Y
		}
		return &c.exact[end].Y, &c.exact[end].X
	}
	px, py := at(p.end())
	qx, qy := at(q.end())
	ax, ay := at(a)
	bx, by := at(b)
	rise := qy.Cmp(*py)
	if sign := int(turnSigns(c.kernel, bx, by, ax, ay, px, py, qx, qy)); sign != 0 {
		return sign * rise * wall.outward()
	}
	return int(midpointNearerSigns(c.kernel, px, py, qx, qy, ax, ay, bx, by))
}

// holds is +1 if a vertex's circle holds an end strictly, and 0 if it passes through it.
func (c *cutter) holds(v *vertex, end int32) int {
	switch p := v.planes[v.pivot()]; p {
	case floor:
		return -1
	case ceiling:
		return 1
	default:
		if v.planes[0]>>1 == plane(end) || v.planes[1]>>1 == plane(end) || v.planes[2]>>1 == plane(end) {
			return 0
		}
		if sign, sure := c.filterNearer(v, end, p.end()); sure {
			return sign
		}
		if min(v.planes[0], v.planes[1], v.planes[2]) < 0 {
			return c.nearer(v, end, p.end())
		}
		// The circle's own three ends give a sharper filter than its centre, and a cheaper proof.
		k, first, second, third := c.kernel, c.exact[p.end()], c.exact[v.planes[1].end()], c.exact[v.planes[2].end()]
		return int(k.Orient2D(first, second, third) * k.InCircle(first, second, third, c.exact[end]))
	}
}

func (c *cutter) passes(v *vertex, segment, test int32) bool {
	switch end := 2*segment + test/3; test % 3 {
	case holdsEnd:
		return c.holds(v, end) > 0
	case missesOther:
		return c.holds(v, end^1) < 0
	default:
		return c.nearer(v, end, end^1) > 0
	}
}

// fork returns a compact copy, with the unsettled segments from one on. In it, that one
// has a given end inside.
func (p *polytope) fork(from, inside int) *polytope {
	q, moved := &polytope{vertices: make([]vertex, 0, len(p.vertices)-len(p.free)+8)}, make([]int32, len(p.vertices))
	for i, v := range p.vertices {
		if v.planes[0] != gone {
			v.firstConflict = none
			moved[i], q.vertices = int32(len(q.vertices)), append(q.vertices, v)
		}
	}
	for i := range q.vertices {
		for slot, next := range q.vertices[i].neighbors {
			q.vertices[i].neighbors[slot] = moved[next]
		}
	}
	for i := from; i < len(p.pending); i++ {
		if s := &p.pending[i]; !s.isSettled() {
			q.pending = append(q.pending, *s)
			for test, at := range s.vertex {
				if at != none {
					q.setConflict(int32(6*len(q.pending)-6+test), moved[at])
				}
			}
		}
	}
	q.pending[0].possible[1-inside] = false
	return q
}
