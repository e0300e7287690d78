package snap

import (
	"cmp"
	"slices"
)

// An edge has the inside on its left.
type edge struct{ from, to Point }

// oddBelow tells whether an odd number of segments, which do not cross s, pass under its start.
func oddBelow(segments []segment, s segment) (odd bool) {
	for _, t := range segments {
		if compare(t.lo, s.lo) <= 0 && compare(s.lo, t.hi) < 0 && cmp.Or(cross(t.lo, t.hi, s.lo), cross(t.lo, t.hi, s.hi)) > 0 {
			odd = !odd
		}
	}
	return odd
}

// orient directs sorted segments, and returns them by their starts.
func orient(segments []segment) (edges []edge) {
	var open []segment
	next := 0
	for _, s := range segments {
		for ; next < len(segments) && segments[next].lo == s.lo; next++ {
			open = append(open, segments[next])
		}
		open = slices.DeleteFunc(open, func(t segment) bool { return compare(t.hi, s.lo) <= 0 })
		if oddBelow(open, s) {
			edges = append(edges, edge{s.hi, s.lo})
		} else {
			edges = append(edges, edge{s.lo, s.hi})
		}
	}
	slices.SortStableFunc(edges, func(e, f edge) int { return compare(e.from, f.from) })
	return edges
}

// successor returns the edge that turns farthest left after e, and so stays on the same face.
func successor(edges []edge, e edge) int {
	best, _ := slices.BinarySearchFunc(edges, e.to, func(f edge, p Point) int { return compare(f.from, p) })
	for i := best + 1; i < len(edges) && edges[i].from == e.to; i++ {
		left, bestLeft := cross(e.from, e.to, edges[i].to) > 0, cross(e.from, e.to, edges[best].to) > 0
		if left && !bestLeft || left == bestLeft && cross(e.to, edges[best].to, edges[i].to) > 0 {
			best = i
		}
	}
	return best
}

// trace walks round each face, and cuts off a ring wherever the walk meets itself.
func trace(edges []edge) (rings [][]Point) {
	walked := make([]bool, len(edges))
	for start := range edges {
		if walked[start] {
			continue
		}
		path, place := []Point{edges[start].from}, map[Point]int{edges[start].from: 0}
		for i := start; !walked[i]; i = successor(edges, edges[i]) {
			walked[i] = true
			at, met := place[edges[i].to]
			if !met {
				place[edges[i].to], path = len(path), append(path, edges[i].to)
				continue
			}
			rings = append(rings, slices.Clone(path[at:]))
			for _, p := range path[at+1:] {
				delete(place, p)
			}
			path = path[:at+1]
		}
	}
	return rings
}

// leftmost returns the side of a ring that starts at its least point and is the
// lower there, and whether the ring runs counter-clockwise.
func leftmost(ring []Point) (lower segment, counterClockwise bool) {
	i := slices.Index(ring, slices.MinFunc(ring, compare))
	before, after := ring[(i+len(ring)-1)%len(ring)], ring[(i+1)%len(ring)]
	if cross(ring[i], after, before) > 0 {
		return segment{ring[i], after}, true
	}
	return segment{ring[i], before}, false
}

// nest gives each hole to the innermost outline round it.
func nest(rings [][]Point) (polygons [][][]Point) {
	if len(rings) == 1 {
		return [][][]Point{rings}
	}
	var holes [][]Point
	var outlines [][]segment
	var starts []segment
	for _, ring := range rings {
		if start, outline := leftmost(ring); outline {
			polygons, outlines, starts = append(polygons, [][]Point{ring}), append(outlines, sides(ring)), append(starts, start)
		} else {
			holes = append(holes, ring)
		}
	}
	for _, hole := range holes {
		owner := -1
		for i, outline := range outlines {
			if len(outlines) == 1 || oddBelow(outline, between(hole[0], hole[1])) && (owner < 0 || oddBelow(outlines[owner], starts[i])) {
				owner = i
			}
		}
		polygons[owner] = append(polygons[owner], hole)
	}
	return polygons
}
