package envelope

// The finished graph of insertion.go is read as the vertices and pieces that the subdivision would
// have found. Adjacent triangles with the same disk merge into one vertex, and each other edge of
// the graph gives a piece, unless it only separates two parts of one region.

import (
	"slices"

	"github.com/unround/unround/internal/job"
	"github.com/unround/unround/internal/unionfind"
)

// dual returns the vertices and pieces of the graph's diagram.
func (g *graph) dual(j *job.Job) (vertices []vertex, pieces []piece, err error) {
	vertices, vertexOf, err := g.dualVertices(j)
	if err != nil {
		return nil, nil, err
	}
	pieces = make([]piece, 0, len(g.triangles)*3/2)
	walls := make([][]int32, len(g.shared)) // pieces
	for s := range slot(3 * len(g.triangles)) {
		if err := j.Err(); err != nil {
			return nil, nil, err
		}
		right, left := g.edge(s)
		ends := [...]int32{vertexOf[s/3], vertexOf[g.twin(s)/3]}
		if right == infinity || left == infinity || g.twin(s) < s || ends[0] == ends[1] && ends[0] != none ||
			g.regionOf(right) == g.regionOf(left) || right.isSide() && left.isSide() && right.site() == left.site() {
			continue
		}
		// A wall leads away from its end, and any other bisector has a side on its left if it has one at all.
		isWall := g.adjoin(left, right)
		if isWall && !g.isAtEnd(s) || !isWall && left.isCone() && right.isSide() {
			left, right, ends[0], ends[1] = right, left, ends[1], ends[0]
		}
		p := piece{on: [2]surface{right, left}, ends: ends, regions: [2]region{g.regionOf(left), g.regionOf(right)}}
		if left.isCone() {
			p.on = [2]surface{left, right}
		}
		if isWall {
			g.arena.Reset()
			at := g.sharedAt(p.on[0])
			// At a straight corner the end has no area, and its two walls are one piece.
			if i := slices.IndexFunc(walls[at], func(k int32) bool { return g.runTogether(pieces[k].on[1], p.on[1]) }); i >= 0 {
				first := &pieces[walls[at][i]]
				first.regions[slices.Index(first.regions[:], g.regionOf(p.on[0]))] = p.on[1].site()
				continue
			}
			walls[at] = append(walls[at], int32(len(pieces)))
		}
		p.sites = slices.Compact(slices.Sorted(slices.Values(slices.Concat(g.sitesOfElement(left), g.sitesOfElement(right)))))
		pieces = append(pieces, p)
	}
	return vertices, pieces, j.CheckSize(int64(len(pieces)), "the diagram has", "pieces of edges")
}

func (g *graph) sitesOfElement(f surface) []int32 {
	if at := g.sharedAt(f); at != none {
		return g.shared[at].sites
	}
	return []int32{f.site()}
}

// isAtEnd reports whether the disk of a slot's triangle has no radius.
func (g *graph) isAtEnd(s slot) bool {
	t := &g.triangles[s/3]
	return t.solution == none && !slices.Contains(t.elements[:], infinity)
}

// dualVertices makes one vertex of the triangles that have one disk, and returns that of each triangle.
// There is none at infinity, or at an end that is not shared.
func (g *graph) dualVertices(j *job.Job) (vertices []vertex, vertexOf []int32, err error) {
	same := unionfind.New(len(g.triangles))
	for s := range slot(3 * len(g.triangles)) {
		if err := j.Err(); err != nil {
			return nil, nil, err
		}
		if g.twin(s) > s && g.hasNoLength(s) {
			same.Union(int32(s/3), int32(g.twin(s)/3))
		}
	}
	vertices, vertexOf = make([]vertex, 0, len(g.triangles)), slices.Repeat([]int32{none}, len(g.triangles))
	for _, at := range g.shared {
		v := vertex{on: triple{at.cones[0]}, solution: none}
		for _, cone := range at.cones {
			v.ties = (parts(1<<leftSide|1<<rightSide|1<<spine) | parts(1|1<<startWall)<<cone.part()).appendTo(v.ties, cone.site())
		}
		g.arena.Reset()
		v.box = g.eventOf(&v).interval()
		vertices = append(vertices, v)
	}
	for i := range int32(len(g.triangles)) {
		switch t, first := &g.triangles[i], same.Find(i); {
		case g.isAtEnd(slot(3 * i)):
			cone, _, _ := g.wallIn(t.elements)
			vertexOf[i] = g.sharedAt(cone)
		case t.solution == none || t.elements[0] == none:
		case first == i:
			vertexOf[i] = int32(len(vertices))
			vertices = append(vertices, vertex{box: t.box, ties: slices.Clone(t.elements[:]), on: g.equations(t.elements), solution: t.solution})
		default:
			vertexOf[i] = vertexOf[first]
			v := &vertices[vertexOf[i]]
			v.ties = append(v.ties, t.elements[:]...)
		}
	}
	for i := range vertices {
		if i >= len(g.shared) {
			vertices[i].ties = g.tiesOf(vertices[i].ties)
		}
		slices.Sort(vertices[i].ties)
	}
	return vertices, vertexOf, j.Err()
}

// hasNoLength reports whether the triangles on an edge have one disk, whose radius is positive and finite.
func (g *graph) hasNoLength(edge slot) bool {
	a, b := int32(edge/3), int32(g.twin(edge)/3)
	if s, t := &g.triangles[a], &g.triangles[b]; s.solution == none || t.solution == none || s.elements[0] == none || s.box.isApartFrom(t.box) {
		return false
	}
	g.arena.Reset()
	// Across the cell of a straight corner that is evident, but would be costly to prove.
	from, to := g.edge(edge)
	for _, cone := range [...]surface{from, to} {
		if f, h := g.element(edge), g.element(g.twin(edge)); g.endAt(cone, f) != none && g.endAt(cone, h) != none && g.runTogether(f, h) {
			return true
		}
	}
	e, f := g.centre(a), g.centre(b)
	for _, gap := range [...]number{e.x.Sub(f.x), e.y.Sub(f.y)} {
		if positive(intervalByDD(gap).Abs()) {
			return false
		}
	}
	return e.x.Cmp(f.x) == 0 && e.y.Cmp(f.y) == 0
}

// tiesOf returns all the surfaces that hold at the centre of a disk, given all the elements that it touches.
func (g *graph) tiesOf(elements []surface) []surface {
	slices.Sort(elements)
	elements = slices.Compact(elements)
	ties := append(make([]surface, 0, len(elements)+3), elements...)
	for _, f := range elements {
		if at := g.sharedAt(f); at != none {
			ties = append(ties, g.shared[at].cones[1:]...)
		}
		for end := startCone; end <= endCone && f.isSide(); end++ {
			if _, touched := slices.BinarySearch(elements, g.leading(surfaceOf(f.site(), end))); touched {
				ties = append(ties, surfaceOf(f.site(), startWall+end))
			}
		}
	}
	return ties
}
